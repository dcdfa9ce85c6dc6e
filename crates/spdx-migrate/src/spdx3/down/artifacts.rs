//! Packages, files and snippets.

use spdx_format::references::listed_reference_type;
use spdx_format::text::quote;
use spdx_model::{
    Agent, AgentKind, Checksum, ExternalRef, File, FileType, LicenseExpression, Package, Purpose,
    ReferenceCategory, Snippet, SnippetRange, Text, VerificationCode,
};
use spdx_v3::Node;

use super::{Builder, Facts};
use crate::spdx3::manifests::checksum;
use crate::spdx3::tables::{EMPTY_CODE, FILE_TYPES, HOLDERS, Holder, REFERENCE_MARK};

impl<'g> Builder<'g> {
    pub(super) fn package(&mut self, node: Node<'g>) {
        let facts = self.facts.remove(&node.index()).unwrap_or_default();
        let mut package = Package::default();
        package.id = self.ids[node.index()].clone().unwrap_or_default();
        let texts = [
            (&mut package.name, "name"),
            (&mut package.version, "software_packageVersion"),
            (&mut package.download_location, "software_downloadLocation"),
            (&mut package.homepage, "software_homePage"),
            (&mut package.source_info, "software_sourceInfo"),
            (&mut package.copyright_text, "software_copyrightText"),
            (&mut package.summary, "summary"),
            (&mut package.description, "description"),
            (&mut package.comment, "comment"),
        ];
        self.taken.fill(node, texts);
        for (field, property) in [
            (&mut package.release_date, "releaseTime"),
            (&mut package.built_date, "builtTime"),
            (&mut package.valid_until_date, "validUntilTime"),
        ] {
            *field = self.taken.text(node, property).map(Into::into);
        }
        for url in package.download_location.iter_mut().chain(&mut package.homepage) {
            self.encode_spaces(url);
        }
        (package.supplier, package.originator) =
            (self.party(node, "suppliedBy"), self.party(node, "originatedBy"));
        package.attribution_texts = self.taken.texts(node, "software_attributionText");
        package.primary_purpose =
            self.taken.text(node, "software_primaryPurpose").map(|word| match Purpose::from(word) {
                Purpose::Unknown(word) => {
                    self.report.dropped(
                        "package",
                        format!("SPDX 2.3 has no purpose {}: it becomes OTHER", quote(&word)),
                    );
                    Purpose::Other
                }
                known => known,
            });
        (package.checksums, package.verification_code) = self.integrity(node, true);
        package.files_analyzed = Some(facts.has_files || package.verification_code.is_some());
        package.external_refs = self.references(node);
        (package.license_concluded, package.license_declared) =
            (self.all_of(facts.concluded), self.all_of(facts.declared));
        package.file_name = facts.file_name;
        self.document.packages.push(package);
    }

    fn encode_spaces(&mut self, locator: &mut Text) {
        if locator.contains(char::is_whitespace) {
            self.report
                .changed("value", "a URL or a locator holds no white space in SPDX 2.3, so it becomes `%20`");
            *locator = locator.replaced_by(locator.trim().replace(char::is_whitespace, "%20"));
        }
    }

    fn party(&mut self, node: Node<'g>, property: &str) -> Option<Agent> {
        self.taken.whole(node, &[property]);
        let mut values = node.values(property);
        let agent = self.agent(node, values.next()?)?;
        for _ in values {
            self.report.dropped("value", format!("SPDX 2.3 has one `{property}`, and the first is kept"))
        }
        if agent.kind() == Some(AgentKind::Tool) {
            self.report.dropped("value", format!("SPDX 2.3 allows no tool as `{property}`"));
            return None;
        }
        Some(if agent.name() == "NOASSERTION" { "NOASSERTION".into() } else { agent })
    }

    fn integrity(&mut self, node: Node<'g>, takes_code: bool) -> (Vec<Checksum>, Option<VerificationCode>) {
        self.taken.whole(node, &["verifiedUsing"]);
        let (mut checksums, mut code) = (Vec::with_capacity(node.values("verifiedUsing").count()), None);
        for method in node.nodes("verifiedUsing") {
            let is_code = takes_code && method.is_a("PackageVerificationCode");
            let sum = checksum(method).filter(|sum| {
                if is_code {
                    sum.algorithm().as_str() == "SHA1" && code.is_none()
                } else {
                    sum.algorithm().term().is_some()
                }
            });
            let Some(sum) = sum else {
                let by =
                    method.text("algorithm").map(|name| format!(" by {}", quote(name))).unwrap_or_default();
                self.report.dropped(
                    "value",
                    format!(
                        "SPDX 2.3 has no place for {}{by}",
                        quote(method.class().unwrap_or("verifiedUsing"))
                    ),
                );
                continue;
            };
            self.taken.whole(method, &["algorithm", "hashValue"]);
            if is_code {
                let value = if sum.value().bytes().all(|digit| digit == b'0') && sum.value().len() < 40 {
                    EMPTY_CODE.into()
                } else {
                    sum.value().clone()
                };
                code.insert(VerificationCode::new(value)).excluded_files =
                    self.taken.texts(method, "packageVerificationCodeExcludedFile");
            } else {
                checksums.push(sum);
            }
        }
        (checksums, code)
    }

    fn references(&mut self, node: Node<'g>) -> Vec<ExternalRef> {
        let purl = self
            .taken
            .text(node, "software_packageUrl")
            .map(|purl| ExternalRef::new(ReferenceCategory::PackageManager, "purl", purl));
        let mut references: Vec<ExternalRef> = purl.into_iter().collect();
        for holder in &HOLDERS {
            self.taken.whole(node, &[holder.property]);
            for inner in node.nodes(holder.property) {
                self.reference_in(holder, inner, &mut references);
            }
        }
        references
    }

    fn reference_in(&mut self, holder: &Holder, node: Node<'g>, references: &mut Vec<ExternalRef>) {
        let word = self.taken.text(node, holder.kind).unwrap_or_else(|| "other".into());
        let listed = HOLDERS
            .iter()
            .flat_map(|holder| holder.types)
            .find(|row| word == row.1)
            .and_then(|row| Some((listed_reference_type(row.0)?.0.clone(), Text::from(row.0))));
        let (mut category, mut kind) = listed.unwrap_or((ReferenceCategory::Other, word));
        let mut comment = self.taken.text(node, "comment");
        if let Some(marked) =
            comment.clone().as_ref().and_then(|comment| comment.strip_prefix(REFERENCE_MARK))
        {
            let (line, rest) = marked.split_once('\n').unwrap_or((marked, ""));
            let (first, second) = line.split_once(' ').unwrap_or(("OTHER", line));
            (category, kind, comment) =
                (first.into(), second.into(), Some(rest).filter(|rest| !rest.is_empty()).map(Into::into));
        }
        let locators = self.taken.texts(node, holder.locator);
        if locators.is_empty() {
            self.report.dropped("value", "SPDX 2.3 has no reference without a locator");
        }
        for mut locator in locators {
            self.encode_spaces(&mut locator);
            references.push_mut(ExternalRef::new(category.clone(), &kind, locator)).comment = comment.clone();
        }
    }

    pub(super) fn file(&mut self, node: Node<'g>) {
        let Facts { concluded, declared, .. } = self.facts.remove(&node.index()).unwrap_or_default();
        let mut file = File::default();
        file.id = self.ids[node.index()].clone().unwrap_or_default();
        self.taken.fill(
            node,
            [
                (&mut file.name, "name"),
                (&mut file.copyright_text, "software_copyrightText"),
                (&mut file.comment, "comment"),
            ],
        );
        for property in ["software_primaryPurpose", "software_additionalPurpose", "contentType"] {
            for word in self.taken.texts(node, property) {
                let kind = self.file_type(&word);
                file.types.extend(kind.filter(|kind| !file.types.contains(kind)));
            }
        }
        if node.text("software_fileKind").is_some_and(|kind| kind == "file") {
            self.taken.whole(node, &["software_fileKind"]);
        }
        file.checksums = self.integrity(node, false).0;
        file.attribution_texts = self.taken.texts(node, "software_attributionText");
        if node.values("originatedBy").next().is_some()
            && node
                .values("originatedBy")
                .all(|value| node.resolve(value).is_some_and(|agent| agent.name().is_some()))
        {
            self.taken.whole(node, &["originatedBy"]);
            file.contributors =
                node.nodes("originatedBy").filter_map(|agent| self.taken.text(agent, "name")).collect();
        }
        (file.license_concluded, file.license_info) =
            (self.all_of(concluded), declared.into_iter().map(Into::into).collect());
        self.document.files.push(file);
    }

    fn file_type(&mut self, word: &Text) -> Option<FileType> {
        if let Some(row) = FILE_TYPES.iter().find(|row| *word == row.1) {
            return Some(row.0.clone());
        }
        let family =
            word.split_once('/').map(|parts| FileType::from(parts.0)).filter(|kind| kind.term().is_some());
        let outcome = family.as_ref().map(|kind| format!(": it becomes {kind}")).unwrap_or_default();
        self.report.dropped("file", format!("SPDX 2.3 has no file type {}{outcome}", quote(word)));
        family
    }

    pub(super) fn snippet(&mut self, node: Node<'g>) {
        let Facts { concluded, declared, .. } = self.facts.remove(&node.index()).unwrap_or_default();
        let mut snippet = Snippet::default();
        snippet.id = self.ids[node.index()].clone().unwrap_or_default();
        self.taken.fill(
            node,
            [
                (&mut snippet.name, "name"),
                (&mut snippet.copyright_text, "software_copyrightText"),
                (&mut snippet.comment, "comment"),
            ],
        );
        self.taken.whole(node, &["software_snippetFromFile", "software_byteRange", "software_lineRange"]);
        snippet.file =
            node.values("software_snippetFromFile").next().and_then(|value| self.reference(node, value));
        for (field, property) in
            [(&mut snippet.byte_range, "software_byteRange"), (&mut snippet.line_range, "software_lineRange")]
        {
            let ends = |range: Node<'g>| {
                ["beginIntegerRange", "endIntegerRange"].map(|end| range.text(end).map_or("", Text::as_str))
            };
            *field = node.nodes(property).next().map(|range| SnippetRange::join(ends(range)).into());
        }
        snippet.attribution_texts = self.taken.texts(node, "software_attributionText");
        (snippet.license_concluded, snippet.license_info) =
            (self.all_of(concluded), declared.into_iter().map(Into::into).collect());
        self.document.snippets.push(snippet);
    }

    /// One expression for a field that takes one.
    fn all_of(&mut self, mut licenses: Vec<Text>) -> Option<LicenseExpression> {
        licenses.dedup();
        if licenses.len() > 1 {
            self.report.changed("element", "several licences for one field are joined by AND");
            let first = licenses[0].clone();
            licenses.retain(|license| license.keyword().is_none());
            licenses = vec![if licenses.is_empty() {
                first
            } else {
                super::licenses::join(&licenses, " AND ").into()
            }];
        }
        licenses.pop().map(Into::into)
    }
}

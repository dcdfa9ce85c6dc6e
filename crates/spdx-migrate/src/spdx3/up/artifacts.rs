//! Packages, files and snippets.

use spdx_format::codes;
use spdx_format::references::listed_reference_type;
use spdx_model::{Agent, AgentKind, ExternalRef, File, Keyword, Package, Snippet, Text};
use spdx_v3::NodeMut;

use super::{Builder, add_hashes};
use crate::report::Report;
use crate::spdx3::tables::{ARCHIVE, EMPTY_CODE, FILE_TYPES, HOLDERS, REFERENCE_MARK};

impl<'a> Builder<'a> {
    pub(super) fn package(&mut self, package: &'a Package, has_files: bool) {
        let id = self.define(&package.id);
        let agents = [("suppliedBy", &package.supplier), ("originatedBy", &package.originator)]
            .map(|(name, agent)| (name, self.party(name, agent.as_ref())));
        let times = [
            ("releaseTime", &package.release_date),
            ("builtTime", &package.built_date),
            ("validUntilTime", &package.valid_until_date),
        ];
        let times = times.map(|(name, time)| (name, time.as_ref().map(|time| self.time(time))));
        let report = &mut self.report;
        let mut node = self.graph.add("software_Package", &id);
        node.add("creationInfo", &self.creation)
            .add_all("name", &package.name)
            .add_all("software_packageVersion", &package.version);
        for (name, uri) in [
            ("software_downloadLocation", &package.download_location),
            ("software_homePage", &package.homepage),
        ] {
            node.add_all(name, uri.as_ref().filter(|uri| is_value(name, uri.keyword(), report)));
        }
        for (name, value) in agents.into_iter().chain(times) {
            node.add_all(name, value);
        }
        node.add_all("summary", &package.summary)
            .add_all("description", &package.description)
            .add_all("software_sourceInfo", &package.source_info);
        add_texts(
            &mut node,
            "package",
            [&package.comment, &package.license_comments, &package.copyright_text],
            &package.attribution_texts,
            report,
        );
        match package.primary_purpose.as_ref().map(|purpose| purpose.term()) {
            Some(None) => report.dropped("package", "an unknown purpose is left out"),
            purpose => _ = node.add_all("software_primaryPurpose", purpose.flatten().map(|term| term.rdf)),
        }
        add_hashes(&mut node, &package.checksums, report);
        if let Some(code) = &package.verification_code {
            let is_empty = code.value == EMPTY_CODE;
            report.count(
                codes::CHANGED,
                "package",
                is_empty.into(),
                "the verification code of no files is `0` in SPDX 3.0.1",
            );
            let mut method = node.add_inline("verifiedUsing", "PackageVerificationCode");
            method
                .add("algorithm", "sha1")
                .add("hashValue", if is_empty { "0".into() } else { code.value.clone() });
            method.add_all("packageVerificationCodeExcludedFile", &code.excluded_files);
        }
        add_references(&mut node, &package.external_refs, report);
        self.beside_package(package, &id, has_files);
    }

    /// What 2.3 has as fields of a package, and 3.0.1 does not.
    fn beside_package(&mut self, package: &'a Package, id: &Text, has_files: bool) {
        let report = &mut self.report;

        // Going down, a package counts as analysed if it has a code or files.
        let is_evident =
            package.files_analyzed.unwrap_or(true) == (has_files || package.verification_code.is_some());
        match (is_evident, package.files_analyzed) {
            (true, None) => {}
            (true, Some(_)) => report.changed(
                "package",
                "SPDX 3.0.1 has no `filesAnalyzed`; it shows in whether there are files or a code",
            ),
            (false, _) => report.dropped("package", "SPDX 3.0.1 has no `filesAnalyzed`"),
        }
        report.count(
            codes::DROPPED,
            "value",
            package.license_info_from_files.len(),
            "SPDX 3.0.1 has no `licenseInfoFromFiles` for a package",
        );
        self.licenses(id, &package.license_concluded, package.license_declared.as_slice());
        if let Some(name) = &package.file_name {
            self.report.changed(
                "package",
                "`packageFileName` becomes a file that is the package's distribution artifact",
            );
            let (archive, node) = self.element("software_File", ARCHIVE, &[&package.id, name]);
            if let Some(mut node) = node {
                node.add("name", name);
            }
            self.relate(id, "hasDistributionArtifact", &[archive], None, None);
        }
    }

    fn party(&mut self, property: &str, agent: Option<&Agent>) -> Option<Text> {
        let agent = agent.filter(|agent| is_value(property, agent.keyword(), &mut self.report))?;
        Some(if agent.kind() == Some(AgentKind::Tool) {
            self.named_agent("SoftwareAgent", agent.name(), agent.email())
        } else {
            self.agent(agent)
        })
    }

    pub(super) fn file(&mut self, file: &'a File) {
        let id = self.define(&file.id);
        let contributors: Vec<Text> =
            file.contributors.iter().map(|name| self.named_agent("Agent", name, None)).collect();
        let report = &mut self.report;
        let mut node = self.graph.add("software_File", &id);
        node.add("creationInfo", &self.creation)
            .add_all("name", &file.name)
            .add_all("originatedBy", contributors);
        let (mut has_purpose, mut has_content_type) = (false, false);
        for kind in &file.types {
            match FILE_TYPES.iter().find(|row| row.0 == *kind).map(|row| row.1) {
                Some(word) if !word.contains('/') => {
                    node.add(
                        if std::mem::replace(&mut has_purpose, true) {
                            "software_additionalPurpose"
                        } else {
                            "software_primaryPurpose"
                        },
                        word,
                    );
                }
                Some(content_type) if !std::mem::replace(&mut has_content_type, true) => {
                    _ = node.add("contentType", content_type)
                }
                _ => report.dropped(
                    "value",
                    "a file type that is unknown, or would be a second content type, is left out",
                ),
            }
        }
        add_hashes(&mut node, &file.checksums, report);
        add_texts(
            &mut node,
            "file",
            [&file.comment, &file.license_comments, &file.copyright_text],
            &file.attribution_texts,
            report,
        );
        if let Some(notice) = &file.notice {
            report.changed("file", "`noticeText` becomes an attribution text");
            node.add("software_attributionText", notice);
        }
        if !file.dependencies.is_empty() {
            report.count(
                codes::DROPPED,
                "value",
                file.dependencies.len(),
                "a file dependency that names no file of the document is left out",
            );
        }
        self.licenses(&id, &file.license_concluded, &file.license_info);
    }

    pub(super) fn snippet(&mut self, snippet: &'a Snippet) {
        let (id, file) = (self.define(&snippet.id), snippet.file.as_ref().map(|file| self.iri(file)));
        let mut node = self.graph.add("software_Snippet", &id);
        node.add("creationInfo", &self.creation)
            .add_all("name", &snippet.name)
            .add_all("software_snippetFromFile", file);
        for (name, range) in
            [("software_byteRange", &snippet.byte_range), ("software_lineRange", &snippet.line_range)]
        {
            if let Some((start, end)) = range.as_ref().map(|range| range.ends()) {
                node.add_inline(name, "PositiveIntegerRange")
                    .add("beginIntegerRange", start)
                    .add("endIntegerRange", end);
            }
        }
        add_texts(
            &mut node,
            "snippet",
            [&snippet.comment, &snippet.license_comments, &snippet.copyright_text],
            &snippet.attribution_texts,
            &mut self.report,
        );
        self.licenses(&id, &snippet.license_concluded, &snippet.license_info);
    }
}

/// Whether there is a value and no keyword, which agents and URIs do not take in 3.0.1.
fn is_value(property: &str, keyword: Option<Keyword>, report: &mut Report) -> bool {
    match keyword {
        Some(Keyword::NoAssertion) => report.changed(
            "package",
            format!("`{property}` takes no NOASSERTION, and says the same by being absent"),
        ),
        Some(_) => report.dropped("package", format!("`{property}` takes no NONE")),
        None => {}
    }
    keyword.is_none()
}

fn add_texts(
    node: &mut NodeMut<'_>,
    noun: &'static str,
    [comment, on_license, copyright]: [&Option<Text>; 3],
    attributions: &[Text],
    report: &mut Report,
) {
    let mut comment = comment.clone();
    if let Some(on_license) = on_license {
        report.changed(noun, "`licenseComments` is added to the comment");
        let before = comment.map(|comment| format!("{comment}\n\n")).unwrap_or_default();
        comment = Some(format!("{before}License comments: {on_license}").into());
    }
    node.add_all("comment", comment)
        .add_all("software_copyrightText", copyright)
        .add_all("software_attributionText", attributions);
}

fn add_references(node: &mut NodeMut<'_>, references: &[ExternalRef], report: &mut Report) {
    let purls = references.iter().filter(|reference| reference.kind == "purl").count();
    for reference in references {
        let is_usual = listed_reference_type(&reference.kind)
            .is_some_and(|(category, _)| *category == reference.category);
        if is_usual && purls == 1 && reference.kind == "purl" && reference.comment.is_none() {
            node.add("software_packageUrl", &reference.locator);
            continue;
        }
        let known = HOLDERS
            .iter()
            .find_map(|holder| Some((holder, holder.types.iter().find(|row| reference.kind == row.0)?.1)));
        let (holder, kind) = known.unwrap_or((&HOLDERS[2], "other"));
        let mut comment = reference.comment.clone();
        if !is_usual {
            report.changed(
                "reference",
                "a category and type that SPDX 3.0.1 has no name for are named in the comment",
            );
            let rest = comment.map(|comment| format!("\n{comment}")).unwrap_or_default();
            comment = Some(format!("{REFERENCE_MARK}{} {}{rest}", reference.category, reference.kind).into());
        }
        node.add_inline(holder.property, holder.class)
            .add(holder.kind, kind)
            .add(holder.locator, &reference.locator)
            .add_all("comment", comment);
    }
}

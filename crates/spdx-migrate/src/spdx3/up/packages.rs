//! Packages, with their archives and their references.

use spdx_format::ledger::Ledger;
use spdx_format::report::Report;
use spdx_model::{Agent, AgentKind, ExternalRef, Keyword, Package, Text, VerificationCode, codes};
use spdx_v3::word::{external_ref_type, hash_algorithm, relationship_type};
use spdx_v3::{NodeMut, class, property};
use spdx_values::references::listed_reference_type;

use super::Upgrade;
use super::artifacts::{Texts, add_hashes};
use crate::spdx3::tables::{ARCHIVE, EMPTY_CODE, HOLDERS, REFERENCE_MARK};

impl<'a> Upgrade<'a> {
    pub(super) fn package(&mut self, package: &'a Package) {
        let taken = self.taken;
        let id = self.define(taken.take(&package.id));
        let agents = [
            (property::SUPPLIED_BY, taken.take(&package.supplier)),
            (property::ORIGINATED_BY, taken.take(&package.originator)),
        ]
        .map(|(name, agent)| (name, self.party(name, agent.as_ref())));
        let times = [
            (property::RELEASE_TIME, taken.take(&package.release_date)),
            (property::BUILT_TIME, taken.take(&package.built_date)),
            (property::VALID_UNTIL_TIME, taken.take(&package.valid_until_date)),
        ];
        let times = times.map(|(name, time)| (name, time.as_ref().map(|time| self.time(time))));
        let report = &mut self.report;
        let mut node = self.graph.add(class::SOFTWARE_PACKAGE, &id);
        node.add(property::CREATION_INFO, &self.creation)
            .add_all(property::NAME, taken.take(&package.name))
            .add_all(property::SOFTWARE_PACKAGE_VERSION, taken.take(&package.version));
        for (name, uri) in [
            (property::SOFTWARE_DOWNLOAD_LOCATION, taken.take(&package.download_location)),
            (property::SOFTWARE_HOME_PAGE, taken.take(&package.homepage)),
        ] {
            match uri.as_ref().and_then(Text::keyword) {
                Some(keyword) => report_keyword(name, keyword, report),
                None => _ = node.add_all(name, uri),
            }
        }
        for (name, value) in agents.into_iter().chain(times) {
            node.add_all(name, value);
        }
        node.add_all(property::SUMMARY, taken.take(&package.summary))
            .add_all(property::DESCRIPTION, taken.take(&package.description))
            .add_all(property::SOFTWARE_SOURCE_INFO, taken.take(&package.source_info));
        let texts = Texts {
            noun: "package",
            comment: taken.take(&package.comment),
            license_comments: taken.take(&package.license_comments),
            copyright: taken.take(&package.copyright_text),
            attributions: taken.take(&package.attribution_texts).as_slice(),
        };
        texts.add_to(&mut node, report);
        if let Some(purpose) = taken.take(&package.primary_purpose) {
            match purpose.term() {
                Some(term) => _ = node.add(property::SOFTWARE_PRIMARY_PURPOSE, term.rdf),
                None => report.fold(codes::DROPPED, "SPDX 3.0.1 has no such purposes", purpose.as_str()),
            }
        }
        add_hashes(&mut node, &package.checksums, taken, &mut self.words, report);
        if let Some(code) = &package.verification_code {
            add_code(&mut node, code, taken, report);
        }
        add_references(&mut node, &package.external_refs, taken, report);
        self.licenses(
            &id,
            taken.take(&package.license_concluded),
            taken.take(&package.license_declared).as_slice(),
        );
        self.licenses_from_files(&id, package);
        if let Some(name) = taken.take(&package.file_name) {
            self.archive(&id, package, name);
        }
    }

    fn archive(&mut self, id: &Text, package: &Package, name: &Text) {
        self.report.changed(
            "package",
            "`packageFileName` becomes a file that is the package's distribution artifact",
        );
        let archive = self.new_id(ARCHIVE, &[&package.id, name]);
        if archive.is_first {
            self.graph
                .add(class::SOFTWARE_FILE, &archive.iri)
                .add(property::CREATION_INFO, &self.creation)
                .add(property::NAME, name);
        }
        self.relate(id, relationship_type::HAS_DISTRIBUTION_ARTIFACT, &[archive.iri], None, None);
    }

    fn party(&mut self, property: &str, agent: Option<&Agent>) -> Option<Text> {
        let agent = agent?;
        if let Some(keyword) = agent.keyword() {
            report_keyword(property, keyword, &mut self.report);
            return None;
        }
        if agent.kind() == Some(AgentKind::Tool) {
            return Some(self.named_agent(class::SOFTWARE_AGENT, agent.name(), agent.email()));
        }
        Some(self.agent(agent))
    }
}

/// Agents and URIs take no keyword in 3.0.1.
fn report_keyword(property: &str, keyword: Keyword, report: &mut Report) {
    if keyword == Keyword::NoAssertion {
        report.changed(
            "package",
            format!("`{property}` takes no NOASSERTION, and says the same by being absent"),
        );
    } else {
        report.dropped("package", format!("`{property}` takes no NONE"));
    }
}

fn add_code(node: &mut NodeMut<'_>, code: &VerificationCode, taken: &Ledger, report: &mut Report) {
    let mut value = taken.take(&code.value).clone();
    if value == EMPTY_CODE {
        report.changed("package", "the verification code of no files is `0` in SPDX 3.0.1");
        value = "0".into();
    }
    node.add_inline(property::VERIFIED_USING, class::PACKAGE_VERIFICATION_CODE)
        .add(property::ALGORITHM, hash_algorithm::SHA1)
        .add(property::HASH_VALUE, value)
        .add_all(property::PACKAGE_VERIFICATION_CODE_EXCLUDED_FILE, taken.take(&code.excluded_files));
}

fn add_references(node: &mut NodeMut<'_>, references: &[ExternalRef], taken: &Ledger, report: &mut Report) {
    let first_purl = references.iter().find(|reference| reference.kind == "purl");
    let [.., general] = &HOLDERS;
    for reference in references {
        let (category, kind) = (taken.take(&reference.category), taken.take(&reference.kind));
        let is_usual = listed_reference_type(kind).is_some_and(|(usual, _)| usual == category);
        if is_usual
            && first_purl.is_some_and(|first| std::ptr::eq(first, reference))
            && reference.comment.is_none()
        {
            node.add(property::SOFTWARE_PACKAGE_URL, taken.take(&reference.locator));
            continue;
        }
        let known = HOLDERS.iter().find_map(|holder| {
            let (_, word) = holder.types.iter().find(|(listed, _)| kind == listed)?;
            Some((holder, *word))
        });
        let (holder, word) = known.unwrap_or((general, external_ref_type::OTHER));
        let mut comment = taken.take(&reference.comment).clone();
        if !is_usual {
            report.changed(
                "reference",
                "a category and type that SPDX 3.0.1 has no name for are named in the comment",
            );
            let rest = comment.map(|comment| format!("\n{comment}")).unwrap_or_default();
            comment = Some(format!("{REFERENCE_MARK}{category} {kind}{rest}").into());
        }
        node.add_inline(holder.property, holder.class)
            .add(holder.kind, word)
            .add(holder.locator, taken.take(&reference.locator))
            .add_all(property::COMMENT, comment);
    }
}

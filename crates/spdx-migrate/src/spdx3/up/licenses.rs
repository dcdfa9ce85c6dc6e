//! Licences, which are elements in 3.0.1, joined to what they apply to by relationships.

use spdx_format::write::spell_license;
use spdx_model::{Keyword, LicenseExpression, Package, Text, Version};
use spdx_support::HashSet;
use spdx_v3::word::{annotation_type, external_ref_type, relationship_type};
use spdx_v3::{class, individual, property};

use super::Upgrade;
use crate::spdx3::tables::LICENSES_FROM_FILES;

impl<'a> Upgrade<'a> {
    pub(super) fn licenses(
        &mut self,
        subject: &Text,
        concluded: &'a Option<LicenseExpression>,
        declared: &'a [LicenseExpression],
    ) {
        for (kind, expressions) in [
            (relationship_type::HAS_CONCLUDED_LICENSE, concluded.as_slice()),
            (relationship_type::HAS_DECLARED_LICENSE, declared),
        ] {
            if !expressions.is_empty() {
                let licenses: Vec<Text> =
                    expressions.iter().map(|expression| self.license(expression)).collect();
                self.relate(subject, kind, &licenses, None, None);
            }
        }
    }

    pub(super) fn licenses_from_files(&mut self, subject: &Text, package: &Package) {
        let found = self.taken.take(&package.license_info_from_files);
        if found.is_empty() {
            return;
        }
        if found.iter().all(|license| license.keyword() == Some(Keyword::NoAssertion)) {
            return self.report.changed("package", "`licenseInfoFromFiles` says NOASSERTION by being absent");
        }
        self.report.changed("package", "`licenseInfoFromFiles` becomes an annotation");
        let list: Vec<_> = found.iter().map(|license| spell_license(license, Version::V2_3)).collect();
        let statement = format!("{LICENSES_FROM_FILES}{}", list.join(", "));
        let id = self.new_id(class::ANNOTATION, &[&package.id, &statement]);
        if id.is_first {
            self.graph
                .add(class::ANNOTATION, id.iri)
                .add(property::CREATION_INFO, &self.creation)
                .add(property::ANNOTATION_TYPE, annotation_type::OTHER)
                .add(property::SUBJECT, subject)
                .add(property::STATEMENT, statement);
        }
    }

    /// The id of the one element for this expression.
    pub(super) fn license(&mut self, expression: &'a LicenseExpression) -> Text {
        if let Some(id) = self.expressions.get(expression.as_str()) {
            return id.clone();
        }
        let id = match expression.keyword() {
            Some(Keyword::None) => individual::EXPANDEDLICENSING_NONE_LICENSE.into(),
            Some(_) => individual::EXPANDEDLICENSING_NO_ASSERTION_LICENSE.into(),
            None => self.expression_element(expression),
        };
        self.expressions.insert(expression, id.clone());
        id
    }

    fn expression_element(&mut self, expression: &'a LicenseExpression) -> Text {
        let mut seen = HashSet::default();
        let mut custom: Vec<(&str, Text)> = Vec::new();
        for term in expression.parse().iter().flat_map(|tree| tree.terms()) {
            if term.is_custom() && seen.insert(term.id) {
                // A use may be in another case than its definition, and IRIs compare exactly.
                let defined = self
                    .license_ids
                    .get(term.id)
                    .or_else(|| self.license_ids.get(&term.id.to_lowercase()))
                    .copied();
                custom.push((term.id, self.iri(defined.unwrap_or(term.id))));
            }
        }
        let text = spell_license(expression, Version::V2_3);
        let id = self.new_id("License", &[&text]);
        if id.is_first {
            let version = self.list_version();
            let mut node = self.graph.add(class::SIMPLELICENSING_LICENSE_EXPRESSION, &id.iri);
            node.add(property::CREATION_INFO, &self.creation)
                .add(property::SIMPLELICENSING_LICENSE_EXPRESSION, &*text)
                .add_all(property::SIMPLELICENSING_LICENSE_LIST_VERSION, version);
            for (key, iri) in custom {
                node.add_inline(property::SIMPLELICENSING_CUSTOM_ID_TO_URI, class::DICTIONARY_ENTRY)
                    .add(property::KEY, key)
                    .add(property::VALUE, iri);
            }
        }
        id.iri
    }

    /// The version of the licence list. 3.0.1 wants three numbers where the list itself has two.
    fn list_version(&self) -> Option<Text> {
        let version = self.document.creation_info.license_list_version.as_ref()?;
        let is_number = |part: &str| part.parse::<u32>().is_ok_and(|number| number.to_string() == part);
        if !version.split('.').all(is_number) {
            return None;
        }
        match version.split('.').count() {
            2 => Some(format!("{version}.0").into()),
            3 => Some(version.clone()),
            _ => None,
        }
    }

    pub(super) fn report_list_version(&mut self) {
        if self.taken.take(&self.document.creation_info.license_list_version).is_none() {
            return;
        }
        if self.list_version().is_none() {
            self.report.dropped("", "`licenseListVersion` is no semantic version, and is left out");
        } else if self.expressions.keys().all(|expression| Keyword::of(expression).is_some()) {
            self.report.changed("", "`licenseListVersion` is left out, as no expression uses the list");
        }
    }

    pub(super) fn custom_licenses(&mut self) {
        let taken = self.taken;
        for license in &self.document.extracted_licenses {
            let mut id = self.own_iri(taken.take(&license.id).as_str());
            if !self.defined.insert(&license.id) {
                self.report.dropped(
                    "licence",
                    "an id names one element in SPDX 3, so a later licence with the same id is renamed",
                );
                id = format!("{id}-{}", self.nodes_emitted + self.graph.nodes().len()).into();
            }
            if license.text.is_none() {
                self.report.missing(
                    "licence",
                    "SPDX 3.0.1 requires the text of a licence, and there is no data for it",
                );
            }
            let mut node = self.graph.add(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT, id);
            node.add(property::CREATION_INFO, &self.creation)
                .add_all(property::NAME, taken.take(&license.name))
                .add_all(property::SIMPLELICENSING_LICENSE_TEXT, taken.take(&license.text))
                .add_all(property::COMMENT, taken.take(&license.comment));
            for url in taken
                .take(&license.see_also)
                .iter()
                .chain(license.cross_refs.iter().map(|reference| taken.take(&reference.url)))
            {
                node.add_inline(property::EXTERNAL_REF, class::EXTERNAL_REF)
                    .add(property::EXTERNAL_REF_TYPE, external_ref_type::ALT_WEB_PAGE)
                    .add(property::LOCATOR, url);
            }
        }
    }
}

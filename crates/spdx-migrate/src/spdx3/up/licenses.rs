//! Licences, which are elements in 3.0.1, joined to what they apply to by relationships.

use spdx_format::write::spell_license;
use spdx_format::{HashSet, codes};
use spdx_model::{Keyword, LicenseExpression, Text, Version};

use super::Builder;
use crate::spdx3::tables::{NO_ASSERTION_LICENSE, NONE_LICENSE};

impl<'a> Builder<'a> {
    pub(super) fn licenses(
        &mut self,
        subject: &Text,
        concluded: &'a Option<LicenseExpression>,
        declared: &'a [LicenseExpression],
    ) {
        for (kind, expressions) in
            [("hasConcludedLicense", concluded.as_slice()), ("hasDeclaredLicense", declared)]
        {
            if !expressions.is_empty() {
                let licenses: Vec<Text> =
                    expressions.iter().map(|expression| self.license(expression)).collect();
                self.relate(subject, kind, &licenses, None, None);
            }
        }
    }

    /// The id of the one element for this expression.
    pub(super) fn license(&mut self, expression: &'a LicenseExpression) -> Text {
        if let Some(id) = self.expressions.get(expression.as_str()) {
            return id.clone();
        }
        let id = match expression.keyword() {
            Some(Keyword::None) => NONE_LICENSE.into(),
            Some(_) => NO_ASSERTION_LICENSE.into(),
            None => self.expression_element(expression),
        };
        self.expressions.insert(expression, id.clone());
        id
    }

    fn expression_element(&mut self, expression: &'a LicenseExpression) -> Text {
        let mut seen = HashSet::default();
        let tree = expression.parse().ok();
        let custom =
            tree.iter().flat_map(|tree| tree.terms()).filter(|term| term.is_custom() && seen.insert(term.id));
        let custom: Vec<(&str, Text)> = custom.map(|term| (term.id, self.iri(term.id))).collect();
        // 3.0.1 wants three numbers where the list itself has two.
        let list = self.document.creation_info.license_list_version.as_ref();
        let list = list.map(|version| {
            if version.matches('.').count() == 1 { format!("{version}.0").into() } else { version.clone() }
        });
        let is_semantic = |version: &Text| {
            version.split('.').count() == 3
                && version
                    .split('.')
                    .all(|part| part.parse::<u32>().is_ok_and(|number| number.to_string() == part))
        };
        if list.as_ref().is_some_and(|version| !is_semantic(version)) {
            self.report
                .dropped("", "the version of the licence list is no semantic version, and is left out");
        }
        let text = spell_license(expression, Version::V2_3);
        let (id, node) = self.element("simplelicensing_LicenseExpression", "License", &[&text]);
        if let Some(mut node) = node {
            node.add("simplelicensing_licenseExpression", &*text)
                .add_all("simplelicensing_licenseListVersion", list.filter(is_semantic));
            for (key, iri) in custom {
                node.add_inline("simplelicensing_customIdToUri", "DictionaryEntry")
                    .add("key", key)
                    .add("value", iri);
            }
        }
        id
    }

    pub(super) fn custom_licenses(&mut self) {
        for license in &self.document.extracted_licenses {
            let mut id = self.iri(&license.id);
            if !self.defined.insert(&license.id) {
                self.report.dropped(
                    "licence",
                    "an id names one element in SPDX 3, so a later licence with the same id is renamed",
                );
                id = format!("{id}-{}", self.graph.nodes().len()).into();
            }
            self.report.count(
                codes::STILL_MISSING,
                "licence",
                license.text.is_none().into(),
                "SPDX 3.0.1 requires the text of a licence, and there is no data for it",
            );
            self.report.count(
                codes::DROPPED,
                "value",
                license.cross_refs.len(),
                "a checked cross-reference keeps only its URL",
            );
            let mut node = self.graph.add("simplelicensing_SimpleLicensingText", id);
            node.add("creationInfo", &self.creation)
                .add_all("name", &license.name)
                .add_all("simplelicensing_licenseText", &license.text)
                .add_all("comment", &license.comment);
            for url in
                license.see_also.iter().chain(license.cross_refs.iter().map(|reference| &reference.url))
            {
                node.add_inline("externalRef", "ExternalRef")
                    .add("externalRefType", "altWebPage")
                    .add("locator", url);
            }
        }
    }
}

//! Licences. An expression is never split into a list, as CycloneDX does not say what a list means.

use spdx_format::write::spell_license;
use spdx_model::{Keyword, LicenseExpression, LicenseTree, Package, Version};
use spdx_values::expressions::{Operator, join};

use super::custom::{Custom, LicenseChoice, are_apart, has_room};
use super::losses::Loss;
use super::output::Output;
use super::values::iri;
use crate::{SpecVersion, property};

impl<'a> Output<'a> {
    pub(super) fn licenses(
        &mut self,
        number: usize,
        concluded: Option<&'a LicenseExpression>,
        declared: Option<&'a LicenseExpression>,
    ) {
        let (fields, version) = (Package::FIELDS, self.plan.version);
        let concluded = self.asserted(
            fields.license_concluded,
            concluded.map(LicenseExpression::as_str),
            Some(property::CONCLUDED),
        );
        let declared = self.asserted(
            fields.license_declared,
            declared.map(LicenseExpression::as_str),
            Some(property::DECLARED),
        );
        let mut entries = Vec::with_capacity(2);
        let concluded_form = concluded.map(LicenseChoice::of);
        entries.extend(concluded_form.map(|form| (form, "concluded")));
        if let Some(concluded) = concluded
            && version < SpecVersion::V1_6
        {
            self.property(property::CONCLUDED, concluded);
        }
        if let Some(declared) = declared {
            let form = LicenseChoice::of(declared);
            if concluded_form.is_none_or(|concluded| has_room(version, concluded, form)) {
                entries.push((form, "declared"));
            } else {
                self.property(property::DECLARED, declared);
            }
        }
        self.objects("licenses", entries, |out, (form, role)| {
            out.entry(number, form, (version >= SpecVersion::V1_6).then_some(role))
        });
    }

    pub(super) fn evidence(&mut self, number: usize, found: &'a [LicenseExpression]) {
        let field = spdx_model::File::FIELDS.license_info;
        let found: Vec<&str> =
            found.iter().filter_map(|license| self.asserted(field, Some(license), None)).collect();
        if found.is_empty() {
            return;
        }
        self.object(Some("evidence"), |out| {
            if are_apart(out.plan.version, &found) {
                return out.objects("licenses", found, |out, license| {
                    out.entry(number, LicenseChoice::of(license), None)
                });
            }
            out.losses.add(Loss::Values, "the bounds between the licences found in files", 1);
            out.objects("licenses", [join(Operator::And, &found)], |out, all| {
                out.entry(number, LicenseChoice::of(&all), None)
            });
        });
    }

    fn entry(&mut self, number: usize, form: LicenseChoice<'_>, role: Option<&str>) {
        let acknowledge = |out: &mut Self| {
            if let Some(role) = role {
                out.text("acknowledgement", role);
            }
        };
        match form {
            LicenseChoice::Id(id) => self.object(Some("license"), |out| {
                out.text("id", id);
                acknowledge(out);
            }),
            LicenseChoice::Name(name) => self.object(Some("license"), |out| {
                out.named(number, name);
                acknowledge(out);
            }),
            LicenseChoice::Expression(expression) => {
                self.text("expression", &spell_license(expression, Version::V2_3));
                acknowledge(self);
                if self.plan.version >= SpecVersion::V1_7 {
                    self.expression_details(number, expression);
                }
            }
        }
    }

    fn named(&mut self, number: usize, name: &str) {
        let version = self.plan.version;
        let Some(custom) = self.plan.licenses.0.get(&name.to_lowercase()) else {
            return self.text("name", name);
        };
        self.text("name", custom.name(version).unwrap_or(&custom.license.id));
        self.details(number, custom);
        if version >= SpecVersion::V1_5 {
            let id = custom.name(version).map(|_| (property::ID, &custom.license.id));
            let comment = custom.license.comment.as_ref().map(|comment| (property::COMMENT, comment));
            self.objects("properties", id.into_iter().chain(comment), |out, (name, value)| {
                out.text("name", name);
                out.text("value", value);
            });
        }
    }

    fn details(&mut self, number: usize, custom: &Custom<'_>) {
        let license = custom.license;
        // Reading lets the name stand in for a missing text, and that need not be written back.
        let is_stand_in = |text: &&spdx_model::Text| {
            custom.has_entry && custom.name(self.plan.version) == Some(text.as_str())
        };
        if number <= custom.last_with_text
            && let Some(text) = license
                .text
                .as_ref()
                .filter(|text| text.keyword() != Some(Keyword::NoAssertion) && !is_stand_in(text))
        {
            self.object(Some("text"), |out| out.text("content", text));
        }
        if let Some(url) = license.see_also.first().and_then(|url| iri(url)) {
            self.text("url", &url);
        }
    }

    fn expression_details(&mut self, number: usize, expression: &str) {
        let all = &self.plan.licenses.0;
        let mut ids: Vec<&str> =
            LicenseTree::parse(expression).iter().flat_map(LicenseTree::terms).map(|term| term.id).collect();
        ids.sort_unstable();
        ids.dedup();
        let known = ids
            .into_iter()
            .filter_map(|id| Some((id, all.get(&id.to_lowercase())?)))
            .filter(|(_, custom)| number <= custom.last_with_text);
        self.objects("expressionDetails", known, |out, (id, custom)| {
            out.text("licenseIdentifier", id);
            out.details(number, custom);
        });
    }
}

//! Licences. An expression is never split into a list, as CycloneDX does not say what a list means.

use spdx_format::expressions::{Operator, id_for_name, join};
use spdx_format::write::spell_license;
use spdx_format::{HashMap, license_list};
use spdx_model::{Document, ExtractedLicense, Keyword, LicenseExpression, LicenseTree, Package, Version};

use super::losses::{Loss, Losses};
use super::output::Output;
use super::references::iri;
use crate::SpecVersion;
use crate::tables::{is_schema_license, property};

/// The text of a licence is written with this many of its uses. Later ones have only its name.
const USES_WITH_TEXT: usize = 100;

/// What an expression is written as.
#[derive(Clone, Copy)]
enum Form<'a> {
    Id(&'a str),
    Name(&'a str),
    Expression(&'a str),
}

impl<'a> Form<'a> {
    fn of(expression: &'a str) -> Self {
        match LicenseTree::parse(expression) {
            Ok(LicenseTree::Term(term)) if !term.or_later && term.exception.is_none() => {
                match license_list::license(term.id) {
                    Some(entry) if is_schema_license(entry.id) => Self::Id(entry.id),
                    _ => Self::Name(term.id),
                }
            }
            Ok(_) => Self::Expression(expression),
            Err(_) => Self::Name(expression),
        }
    }

    fn is_expression(self) -> bool {
        matches!(self, Self::Expression(_))
    }
}

/// Whether the declared licence has an entry beside the concluded one. Up to 1.6 an expression must stand alone, and
/// up to 1.5 nothing says which entry is which.
fn has_room(version: SpecVersion, concluded: Form<'_>, declared: Form<'_>) -> bool {
    version >= SpecVersion::V1_7
        || (version == SpecVersion::V1_6 && !concluded.is_expression() && !declared.is_expression())
}

/// Whether each licence that was found has an entry of its own.
fn are_apart(version: SpecVersion, found: &[&str]) -> bool {
    version >= SpecVersion::V1_7
        || found.len() < 2
        || found.iter().all(|license| !Form::of(license).is_expression())
}

fn asserted(license: &LicenseExpression) -> Option<&str> {
    license.keyword().is_none().then_some(license.as_str())
}

struct Custom<'a> {
    license: &'a ExtractedLicense,
    uses: usize,
    /// The last component that has its text.
    last_with_text: usize,
    /// Whether it has an entry of its own somewhere, with room for its name and its comment.
    has_entry: bool,
}

/// The extracted licences, by their ids in lower case.
pub(super) struct CustomLicenses<'a>(HashMap<String, Custom<'a>>);

impl<'a> CustomLicenses<'a> {
    pub(super) fn new(document: &'a Document, version: SpecVersion, losses: &mut Losses) -> Self {
        let custom = |license: &'a ExtractedLicense| {
            (license.id.to_lowercase(), Custom { license, uses: 0, last_with_text: 0, has_entry: false })
        };
        let mut all = Self(document.extracted_licenses.iter().rev().map(custom).collect());
        if all.0.is_empty() {
            return all;
        }
        let packages = document.packages.iter().map(|package| {
            (&package.license_concluded, &package.license_declared, &package.license_info_from_files)
        });
        let files = document.files.iter().map(|file| (&file.license_concluded, &None, &file.license_info));
        for ((concluded, declared, found), number) in packages.chain(files).zip(1..) {
            let concluded = concluded.as_ref().and_then(asserted).map(Form::of);
            let mut declared = declared.as_ref().and_then(asserted).map(Form::of);
            declared.take_if(|declared| {
                concluded.is_some_and(|concluded| !has_room(version, concluded, *declared))
            });
            let mut found: Vec<&str> = found.iter().filter_map(asserted).collect();
            if !are_apart(version, &found) {
                found.clear();
            }
            for form in concluded.into_iter().chain(declared).chain(found.into_iter().map(Form::of)) {
                all.count_uses(form, number, version);
            }
        }
        losses.add(
            Loss::Elements,
            "repeated licence definitions",
            document.extracted_licenses.len() - all.0.len(),
        );
        for custom in all.0.values() {
            custom.report(version, losses);
        }
        all
    }

    fn count_uses(&mut self, form: Form<'_>, number: usize, version: SpecVersion) {
        let (ids, has_entry) = match form {
            Form::Name(name) => (vec![name], true),
            Form::Expression(expression) if version >= SpecVersion::V1_7 => (
                LicenseTree::parse(expression)
                    .iter()
                    .flat_map(LicenseTree::terms)
                    .map(|term| term.id)
                    .collect(),
                false,
            ),
            _ => return,
        };
        for id in ids {
            let Some(custom) = self.0.get_mut(&id.to_lowercase()) else { continue };
            custom.uses += 1;
            custom.has_entry |= has_entry;
            if custom.uses <= USES_WITH_TEXT {
                custom.last_with_text = number;
            }
        }
    }
}

impl Custom<'_> {
    /// Its name, if that can stand for it. A name that is a licence id would be read as that licence.
    fn name(&self, version: SpecVersion) -> Option<&str> {
        let name = self.license.name.as_deref().filter(|name| Keyword::of(name).is_none())?;
        let is_plain = LicenseTree::parse(name).map_or(true, |tree| {
            !tree.terms().all(|term| term.is_custom() || license_list::license(term.id).is_some())
        });
        (is_plain && (version >= SpecVersion::V1_5 || self.license.id == id_for_name(name).as_str()))
            .then_some(name)
    }

    fn report(&self, version: SpecVersion, losses: &mut Losses) {
        let license = self.license;
        if self.uses == 0 {
            return losses.add(
                Loss::Elements,
                "extracted licences that are unused or only within expressions",
                1,
            );
        }
        let has_name =
            license.name.as_ref().is_some_and(|name| name.keyword().is_none() && *name != license.id);
        if has_name && !(self.has_entry && self.name(version).is_some()) {
            losses.add(Loss::Values, "name of a licence", 1);
        }
        if license.comment.is_some() && !(self.has_entry && version >= SpecVersion::V1_5) {
            losses.add(Loss::Values, "comment of a licence", 1);
        }
        let written_urls = license.see_also.first().and_then(|url| iri(url)).iter().count();
        losses.add(
            Loss::Values,
            "URL of a licence",
            license.see_also.len() + license.cross_refs.len() - written_urls,
        );
    }
}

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
        let concluded_form = concluded.map(Form::of);
        entries.extend(concluded_form.map(|form| (form, "concluded")));
        if let Some(concluded) = concluded
            && version < SpecVersion::V1_6
        {
            self.property(property::CONCLUDED, concluded);
        }
        if let Some(declared) = declared {
            let form = Form::of(declared);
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
                return out
                    .objects("licenses", found, |out, license| out.entry(number, Form::of(license), None));
            }
            out.losses.add(Loss::Values, "the bounds between the licences found in files", 1);
            out.objects("licenses", [join(Operator::And, &found)], |out, all| {
                out.entry(number, Form::of(&all), None)
            });
        });
    }

    fn entry(&mut self, number: usize, form: Form<'_>, role: Option<&str>) {
        let acknowledge = |out: &mut Self| {
            if let Some(role) = role {
                out.text("acknowledgement", role);
            }
        };
        match form {
            Form::Id(id) => self.object(Some("license"), |out| {
                out.text("id", id);
                acknowledge(out);
            }),
            Form::Name(name) => self.object(Some("license"), |out| {
                out.named(number, name);
                acknowledge(out);
            }),
            Form::Expression(expression) => {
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

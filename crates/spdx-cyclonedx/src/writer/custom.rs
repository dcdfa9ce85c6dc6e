//! The form of each licence in CycloneDX, and where the extracted ones have room for their texts.

use std::cell::LazyCell;

use spdx_format::ledger::Ledger;
use spdx_model::{Document, ExtractedLicense, Keyword, LicenseExpression, LicenseTree};
use spdx_support::{HashMap, HashSet};
use spdx_values::expressions::id_for_name;
use spdx_values::license_list;

use super::losses::{Loss, Losses};
use super::values::iri;
use crate::SpecVersion;
use crate::tables::is_schema_license;

/// The text of a licence is written with this many of its uses. Later ones have only its name.
const USES_WITH_TEXT: usize = 100;

/// What an expression is written as.
#[derive(Clone, Copy)]
pub(super) enum LicenseChoice<'a> {
    Id(&'a str),
    Name(&'a str),
    Expression(&'a str),
}

impl<'a> LicenseChoice<'a> {
    pub(super) fn of(expression: &'a str) -> Self {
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
pub(super) fn has_room(
    version: SpecVersion,
    concluded: LicenseChoice<'_>,
    declared: LicenseChoice<'_>,
) -> bool {
    version >= SpecVersion::V1_7
        || (version == SpecVersion::V1_6 && !concluded.is_expression() && !declared.is_expression())
}

/// Whether each licence that was found has an entry of its own.
pub(super) fn are_apart(version: SpecVersion, found: &[&str]) -> bool {
    version >= SpecVersion::V1_7
        || found.len() < 2
        || found.iter().all(|license| !LicenseChoice::of(license).is_expression())
}

fn asserted(license: &LicenseExpression) -> Option<&str> {
    license.keyword().is_none().then_some(license.as_str())
}

pub(super) struct Custom<'a> {
    pub(super) license: &'a ExtractedLicense,
    uses: usize,
    /// The last component that has its text.
    pub(super) last_with_text: usize,
    /// Whether it has an entry of its own somewhere, with room for its name and its comment.
    pub(super) has_entry: bool,
}

/// The extracted licences, by their ids in lower case.
pub(super) struct CustomLicenses<'a>(pub(super) HashMap<String, Custom<'a>>);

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
            let concluded = concluded.as_ref().and_then(asserted).map(LicenseChoice::of);
            let mut declared = declared.as_ref().and_then(asserted).map(LicenseChoice::of);
            declared.take_if(|declared| {
                concluded.is_some_and(|concluded| !has_room(version, concluded, *declared))
            });
            let mut found: Vec<&str> = found.iter().filter_map(asserted).collect();
            if !are_apart(version, &found) {
                found.clear();
            }
            for form in concluded.into_iter().chain(declared).chain(found.into_iter().map(LicenseChoice::of))
            {
                all.count_uses(form, number, version);
            }
        }
        losses.add(
            Loss::Elements,
            "repeated licence definitions",
            document.extracted_licenses.len() - all.0.len(),
        );
        let named = LazyCell::new(|| ids_in_expressions(document));
        for (id, custom) in &all.0 {
            // Reading defines such a licence again, from the expression that names it.
            if custom.uses == 0 && custom.has_only_id() && named.contains(id) {
                losses.add(Loss::Unasserted, ExtractedLicense::FIELDS.text.name, 1);
            } else {
                custom.report(version, losses);
            }
        }
        all
    }

    fn count_uses(&mut self, form: LicenseChoice<'_>, number: usize, version: SpecVersion) {
        let (ids, has_entry) = match form {
            LicenseChoice::Name(name) => (vec![name], true),
            LicenseChoice::Expression(expression) if version >= SpecVersion::V1_7 => (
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

/// Each id that the licence of a package or a file has in it, in lower case.
fn ids_in_expressions(document: &Document) -> HashSet<String> {
    let of_packages = document.packages.iter().flat_map(|package| {
        let stated = package.license_concluded.iter().chain(&package.license_declared);
        stated.chain(&package.license_info_from_files)
    });
    let of_files =
        document.files.iter().flat_map(|file| file.license_concluded.iter().chain(&file.license_info));
    let distinct: HashSet<&str> = of_packages.chain(of_files).filter_map(asserted).collect();
    let mut ids = HashSet::default();
    for tree in distinct.into_iter().flat_map(LicenseTree::parse) {
        ids.extend(tree.terms().map(|term| term.id.to_lowercase()));
    }
    ids
}

impl Custom<'_> {
    fn has_only_id(&self) -> bool {
        *self.license == ExtractedLicense::new(self.license.id.clone(), Keyword::NoAssertion)
    }

    /// Its name, if that can stand for it. A name that is a licence id would be read as that licence.
    pub(super) fn name(&self, version: SpecVersion) -> Option<&str> {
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
        let taken = Ledger::default();
        taken.take(&license.id);
        taken.take(&license.text);
        let has_name =
            license.name.as_ref().is_some_and(|name| name.keyword().is_none() && *name != license.id);
        if !has_name || (self.has_entry && self.name(version).is_some()) {
            taken.take(&license.name);
        }
        if self.has_entry && version >= SpecVersion::V1_5 {
            taken.take(&license.comment);
        }
        let written_urls = usize::from(license.see_also.first().is_some_and(|url| iri(url).is_some()));
        for left in taken.sweep(license) {
            let written = if left.field == ExtractedLicense::FIELDS.see_also { written_urls } else { 0 };
            losses.add(Loss::Values, format!("{} of a licence", left.field.name), left.count - written);
        }
    }
}

//! The licences in the rows of a Lite sheet, each of which belongs to the package of its row.

use spdx_format::elements::UniqueIds;
use spdx_format::read::Assembly;
use spdx_format::tables::{Record, Value};
use spdx_model::{Diagnostic, Diagnostics, ExtractedLicense, Package, Text, codes};
use spdx_support::HashMap;
use spdx_support::text::{add_paragraph, quote};
use spdx_values::license_list;

/// A package and a licence that share a row, by their places in the document.
pub(super) struct Tie {
    pub(super) package: usize,
    pub(super) license: usize,
}

/// Keeps one of the licences that several rows repeat, gives an id to each that has none, and makes each package
/// name the licence of its row.
pub(super) fn settle(assembly: &mut Assembly, ties: &[Tie]) {
    let Assembly { document, diagnostics, .. } = assembly;
    let mut by_content: HashMap<String, usize> = HashMap::default();
    let mut places = Vec::new();
    for license in std::mem::take(&mut document.extracted_licenses) {
        let next = document.extracted_licenses.len();
        let place = *by_content.entry(Value::Record(&license).content()).or_insert(next);
        if place == next {
            document.extracted_licenses.push(license);
        }
        places.push(place);
    }
    give_ids(&mut document.extracted_licenses, diagnostics);
    for tie in ties {
        let license = &document.extracted_licenses[places[tie.license]];
        refer(&mut document.packages[tie.package], license, diagnostics);
    }
}

fn give_ids(licenses: &mut [ExtractedLicense], diagnostics: &mut Diagnostics) {
    let mut ids = UniqueIds::ignoring_case(licenses.iter().map(|license| license.id.as_str()));
    for (index, license) in licenses.iter_mut().enumerate().filter(|(_, license)| license.id.is_empty()) {
        let position = (&*license as &dyn Record).first_text().and_then(Text::position);
        license.id = Text::derived(ids.claim(format!("LicenseRef-{}", index + 1)), position);
        let message = format!("this licence has no id, and is given `{}`", license.id);
        diagnostics.push(Diagnostic::new(codes::MISSING_ID, message).with_element(&license.id));
    }
}

fn refer(package: &mut Package, license: &ExtractedLicense, diagnostics: &mut Diagnostics) {
    let mut is_named = false;
    for expression in package.license_concluded.iter_mut().chain(&mut package.license_declared) {
        let is_its_name =
            license.name.as_ref().is_some_and(|name| name.trim().eq_ignore_ascii_case(expression));
        let is_listed = expression.keyword().is_some() || license_list::license(expression).is_some();
        if is_its_name && !is_listed && *expression != license.id.as_str() {
            let message = format!(
                "{} is the name of the licence in this row, and is read as `{}`",
                quote(expression),
                license.id
            );
            diagnostics
                .push(Diagnostic::new(codes::SUPPLIED_VALUE, message).with_value(expression.as_text()));
            *expression = expression.as_text().replaced_by(license.id.as_str()).into();
        }
        is_named |= expression.split([' ', '(', ')']).any(|word| word.eq_ignore_ascii_case(&license.id));
    }
    if !is_named {
        add_paragraph(
            &mut package.license_comments,
            &format!("The sheet gives {} with this package.", license.id),
        );
        let message =
            format!("the package does not name the licence `{}` in its row, so a comment does", license.id);
        let supplied = Diagnostic::new(codes::SUPPLIED_VALUE, message).at(license.id.position());
        diagnostics.push(supplied.with_field(Package::FIELDS.license_comments.name));
    }
}

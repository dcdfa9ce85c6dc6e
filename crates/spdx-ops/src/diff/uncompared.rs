//! What a comparison could not look at. It stands in the way of "no differences", unless both sides have the same.

use spdx_format::compare::difference;
use spdx_io::{Input, Sbom};
use spdx_model::{Diagnostic, Diagnostics, Difference, DifferenceKind, has_password, hide_passwords};
use spdx_support::HashSet;

/// What SPDX 2.3 cannot say of either document. Two of different forms are compared as that.
pub(super) fn of_forms(old: &Sbom, new: &Sbom) -> Vec<Difference> {
    if std::mem::discriminant(old) == std::mem::discriminant(new) {
        return Vec::new();
    }
    let mut differences = Vec::new();
    for (sbom, change) in [(old, DifferenceKind::Removed), (new, DifferenceKind::Added)] {
        let report = match sbom {
            Sbom::Document(_) => Diagnostics::new(),
            Sbom::Graph(graph) => spdx_migrate::downgrade(graph).diagnostics,
            Sbom::Bom(bom) => bom.mapping().report(),
        };
        let losses = report.iter().filter(|found| found.is_loss());
        differences.extend(losses.map(|loss| difference(change, "not compared", &loss.message, None)));
    }
    differences
}

/// The values that reading skipped in only one of the inputs, as far as they `matter`.
pub(super) fn of_reading(old: &Input, new: &Input, matters: impl Fn(&Diagnostic) -> bool) -> Vec<Difference> {
    // A node of RDF that belongs to no element says nothing about the document, and no other syntax can hold one.
    let matters = |found: &Diagnostic| {
        matters(found) && (found.code != spdx_model::codes::UNATTACHED_NODE || old.format == new.format)
    };
    let [old_values, new_values] = [old, new].map(|input| {
        let skipped = input.diagnostics.skipped().filter(|skipped| skipped.diagnostic.is_none_or(&matters));
        let values = skipped.map(|skipped| {
            let element = skipped.diagnostic.and_then(|found| found.element.as_deref());
            let text = skipped
                .text
                .map(|text| text.as_str())
                .or(skipped.diagnostic.map(|found| found.message.as_str()));
            (element, text.unwrap_or_default())
        });
        Vec::from_iter(values)
    });
    let mut differences = Vec::new();
    for (values, others, change) in [
        (&old_values, &new_values, DifferenceKind::Removed),
        (&new_values, &old_values, DifferenceKind::Added),
    ] {
        let mut seen: HashSet<_> = others.iter().collect();
        for (element, text) in values.iter().filter(|value| seen.insert(value)) {
            differences.push(difference(change, "unread value", text, *element));
        }
    }
    differences.iter_mut().for_each(hide_passwords_in);
    differences
}

/// Two values may differ in nothing but their passwords, so the words say where one was.
pub(super) fn hide_passwords_in(difference: &mut Difference) {
    for value in
        [&mut difference.old, &mut difference.new].into_iter().flatten().filter(|value| has_password(value))
    {
        *value = format!("{} (with a password)", hide_passwords(value));
    }
    for name in [&mut difference.name].into_iter().chain(&mut difference.id).filter(|name| has_password(name))
    {
        *name = hide_passwords(name).into_owned();
    }
}

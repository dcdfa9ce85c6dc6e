//! The steps between neighbouring versions. What only takes the field tables is in `fields`.

use spdx_format::report::Report;
use spdx_model::Version::{self, V1_0, V1_1, V2_0, V2_1, V2_2, V2_3};
use spdx_model::{Document, FileType, ReferenceCategory, RelationshipType};
use spdx_support::text::quote;
use spdx_values::references::listed_reference_type;

use crate::{codes, deprecated, fields, identity, legacy, license_ids};

type Step = fn(&mut Document, Version, &mut Report);

/// A step that runs when a document from before `needless_from` goes up to `first_target` or past it.
struct UpStep {
    first_target: Version,
    needless_from: Version,
    run: Step,
}

const UP: [UpStep; 5] = [
    UpStep { first_target: V1_0, needless_from: V2_3, run: data_license },
    UpStep { first_target: V2_0, needless_from: V2_0, run: identity::add },
    UpStep { first_target: V2_0, needless_from: V2_3, run: deprecated::reviews_to_annotations },
    UpStep { first_target: V2_1, needless_from: V2_3, run: deprecated::projects_to_packages },
    UpStep { first_target: V2_2, needless_from: V2_3, run: deprecated::dependencies_to_relationships },
];

/// Each step runs when a document goes down from the version, or past it.
const DOWN: [(Version, Step); 5] = [
    (V2_3, newer_terms),
    (V2_2, keyword_relationships),
    (V2_0, legacy::reduce),
    (V2_0, legacy::simplify_licenses),
    (V1_1, data_license),
];

pub(crate) fn run(document: &mut Document, target: Version, report: &mut Report) {
    let source = document.version;
    if let Some(stated) = document.unknown_version.take() {
        report.changed("", format!("the version {} is replaced", quote(&stated)));
    }
    if target > source {
        for step in UP.iter().filter(|step| target >= step.first_target && source < step.needless_from) {
            (step.run)(document, target, report);
        }
        license_ids::restate(document, target, report);
    } else {
        for (_, step) in DOWN.iter().filter(|(version, _)| target < *version) {
            step(document, target, report);
        }
        fields::drop_undefined(document, target, report);
    }
    codes::restate(document, target, report);
    fields::fill_required(document, target, report);
    document.version = target;
}

/// 1.0 prescribes PDDL-1.0, and later versions CC0-1.0. Any other is its author's choice, and stays.
fn data_license(document: &mut Document, target: Version, report: &mut Report) {
    let (wanted, other) = if target == V1_0 { ("PDDL-1.0", "CC0-1.0") } else { ("CC0-1.0", "PDDL-1.0") };
    match document.data_license.as_deref() {
        Some(stated) if stated.eq_ignore_ascii_case(wanted) => return,
        Some(stated) if !stated.eq_ignore_ascii_case(other) => {
            return report.missing(
                "",
                format!("SPDX {target} requires the data licence {wanted}, but {} is kept", quote(stated)),
            );
        }
        Some(_) => report
            .changed("", format!("the data licence {other} becomes {wanted}, as SPDX {target} requires")),
        None => report.added("", format!("the data licence {wanted} is added")),
    }
    document.data_license = Some(wanted.into());
}

/// A word that the target lacks becomes `OTHER` where there is one, so that the rest of the fact stays.
fn newer_terms(document: &mut Document, target: Version, report: &mut Report) {
    let is_newer = |term: Option<&spdx_format::tables::Term>| term.is_some_and(|term| term.since > target);
    for link in
        document.relationships.iter_mut().filter(|link| !target.is_legacy() && is_newer(link.kind.term()))
    {
        let kind = std::mem::replace(&mut link.kind, RelationshipType::Other);
        report.dropped(
            "relationship",
            format!("SPDX {target} has no {kind}: it becomes OTHER, and the comment names it"),
        );
        link.comment = Some(
            link.comment.as_ref().map_or(kind.to_string(), |comment| format!("{kind}: {comment}")).into(),
        );
    }
    for reference in document.packages.iter_mut().flat_map(|package| &mut package.external_refs) {
        let is_listed_later = listed_reference_type(&reference.kind).is_some_and(|(_, since)| since > target);
        if target >= V2_1
            && (is_listed_later || is_newer(reference.category.term()))
            && reference.category != ReferenceCategory::Other
        {
            report.changed(
                "reference",
                format!("SPDX {target} does not list {}: its category becomes OTHER", quote(&reference.kind)),
            );
            reference.category = ReferenceCategory::Other;
        }
    }
    for file in document
        .files
        .iter_mut()
        .filter(|file| !file.types.is_empty() && file.types.iter().all(|kind| is_newer(kind.term())))
    {
        report.dropped("file", format!("SPDX {target} has no file type {}: it becomes OTHER", file.types[0]));
        file.types[0] = FileType::Other;
    }
}

fn keyword_relationships(document: &mut Document, target: Version, report: &mut Report) {
    let message = format!("SPDX {target} has no relationship to NONE or NOASSERTION");
    report.retain(&mut document.relationships, "relationship", &message, |link| link.to.keyword().is_none());
}

//! A document and its conversion give the same rows and the same verdicts, unless the conversion reports the value.

use anyhow::{Result, ensure};
use spdx_io::model::{Diagnostics, Severity, Text};
use spdx_io::sbom::{ElementId, ElementKind, Form, Key, Stated, View};
use spdx_io::{Format, Sbom, Writer};
use spdx_validate::{Profile, Validator};

/// The words of which a report about `key` has one, in lower case. An empty list means that the forms spell it apart.
fn words_for(key: &Key) -> &'static [&'static str] {
    match key {
        Key::Name => &["name", "group"],
        Key::Version => &["version`", "versioninfo"],
        Key::Purl | Key::Cpe | Key::Identifier => {
            &["reference", "locator", "purl", "cpe", "identifier", "group"]
        }
        Key::Supplier | Key::Originator | Key::Producer => {
            &["suppli", "originat", "author", "manufactur", "publisher", "agent", "e-mail"]
        }
        Key::License | Key::LicenseConcluded | Key::LicenseDeclared => &["licen"],
        Key::Checksum(_) | Key::Hash | Key::Integrity => {
            &["checksum", "hash", "digest", "code", "distribution_artifact"]
        }
        Key::Copyright => &["copyright"],
        Key::DownloadLocation | Key::Homepage => &["location", "home", "url", "reference"],
        Key::Description | Key::Summary => &["description", "summary"],
        Key::ArtifactName => &["artifact", "filename"],
        Key::Ships | Key::Dependencies => &["relationship", "edge", "build", "scope", "dependen"],
        Key::Authors | Key::Tools | Key::Creators => &["creator", "author", "tool", "agent"],
        Key::Describes => &["describ", "root"],
        Key::SbomType => &["type", "lifecycle", "sbom"],
        _ => &[],
    }
}

/// The letters and the digits of a value, without what a form has to put before it.
fn plain(value: &Text) -> String {
    let name = value.rsplit_once("SPDXRef-").map_or(value.as_str(), |(_, name)| name);
    let bare = ["organization:", "person:", "licenseref-"]
        .iter()
        .fold(name.to_lowercase(), |text, prefix| text.replace(prefix, ""));
    bare.chars().filter(|sign| sign.is_alphanumeric()).collect()
}

/// The known values of each element, in no order.
fn rows(view: &View<'_>, kind: ElementKind, key: &Key) -> Option<Vec<Vec<String>>> {
    let mut rows = Vec::new();
    for element in view.elements(kind) {
        let mut stated = Some(view.get(element, key))
            .filter(|stated| !matches!(stated, Stated::NoPlace | Stated::Placeholder))?;
        // CycloneDX has one member for both.
        if *key == Key::Description && !stated.is_known() {
            stated = view.get(element, &Key::Summary);
        }
        let values = stated.values().iter().filter(|value| value.keyword().is_none());
        let row = rows.push_mut(Vec::from_iter(values.map(plain)));
        row.sort();
        row.dedup();
    }
    rows.sort();
    Some(rows)
}

pub(super) fn give_the_same_answers(sbom: &Sbom) -> Result<usize> {
    let (view, mut compared) = (sbom.view(), 0);
    // No form can take over a value that is not valid as it is.
    let findings = Validator::new().validate(sbom, Diagnostics::new());
    let faults = Vec::from_iter(
        findings
            .iter()
            .filter(|found| found.severity == Severity::Error)
            .map(|found| format!("{} {}", found.code, found.field.unwrap_or_default())),
    );
    for (form, format) in
        [(Form::Spdx2, Format::TagValue), (Form::Spdx3, Format::JsonLd), (Form::CycloneDx, Format::CycloneDx)]
    {
        if form == sbom.form() {
            continue;
        }
        let written = Writer::new(format).write_string(sbom.clone())?;
        let converted = spdx_io::from_bytes(written.text)?.document;
        let messages = written.diagnostics.iter().map(|found| found.message.to_lowercase());
        let report = Vec::from_iter(messages.chain(faults.iter().cloned())).join("\n");
        let is_excused =
            |key: &Key| words_for(key).is_empty() || words_for(key).iter().any(|word| report.contains(word));
        let other = converted.view();
        // A file without a SHA1 is a package in CycloneDX, and the conversion says so.
        if view.packages().len() != other.packages().len() {
            ensure!(
                report.contains("file") || report.contains("package"),
                "as {format}, the number of packages differs"
            );
            continue;
        }
        for kind in [ElementKind::Document, ElementKind::Package] {
            // A BOM without a name of its own goes by that of its primary component.
            let is_derived =
                |key: &Key| kind == ElementKind::Document && *key == Key::Name && form == Form::CycloneDx;
            for column in kind.columns().iter().filter(|column| {
                !is_excused(&column.key) && !is_derived(&column.key) && column.key != Key::Describes
            }) {
                let (Some(before), Some(after)) =
                    (rows(&view, kind, &column.key), rows(&other, kind, &column.key))
                else {
                    continue;
                };
                let lost = before.iter().zip(&after).find(|(old, new)| old != new);
                ensure!(lost.is_none(), "as {format}, `{}` differs: {lost:?}\n{report}", column.name);
                compared += 1;
            }
        }
        compared += same_verdicts(sbom, &converted, &is_excused)
            .map_err(|error| error.context(format!("as {format}")))?;
    }
    Ok(compared)
}

fn same_verdicts(sbom: &Sbom, converted: &Sbom, is_excused: &dyn Fn(&Key) -> bool) -> Result<usize> {
    // The other profiles tell the forms apart.
    let validator =
        Validator::new().profile(Profile::Ntia).profile(Profile::Cisa2026).profile(Profile::Fsct3);
    let [before, after] =
        [sbom, converted].map(|sbom| validator.assess(sbom, &Diagnostics::new()).assessments);
    let mut compared = 0;
    for (old, new) in before.iter().zip(&after) {
        for old in &old.requirements {
            let kind = if old.total.is_some() { ElementKind::Package } else { ElementKind::Document };
            let key = kind
                .columns()
                .iter()
                .find(|column| Some(column.name) == old.column)
                .map(|column| &column.key);
            // An id within the document serves as an identifier, and not every form can say that a value is unknown.
            let has_same_subjects = !is_excused(&Key::Describes)
                || old.total.is_none_or(|total| total == sbom.view().packages().len());
            let is_supplied =
                key.is_some_and(|key| sbom.view().get(ElementId::DOCUMENT, key) == Stated::Placeholder);
            let is_comparable = !is_supplied
                && has_same_subjects
                && key
                    .is_some_and(|key| !is_excused(key) && !matches!(key, Key::Identifier | Key::Describes));
            let Some(new) = new
                .requirements
                .iter()
                .find(|new| new.name == old.name && is_comparable && old.unknown + new.unknown == 0)
            else {
                continue;
            };
            ensure!(
                (old.is_met, old.count, old.total) == (new.is_met, new.count, new.total),
                "`{old}` becomes `{new}`"
            );
            compared += 1;
        }
    }
    Ok(compared)
}

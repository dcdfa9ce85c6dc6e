//! The property of a repair: it leaves only the errors that need data, and a second one changes nothing.

use anyhow::{Result, ensure};
use fastrand::Rng;
use spdx_io::{Format, Input, Sbom, Writer};
use spdx_model::{Diagnostic, Diagnostics, Severity};
use spdx_validate::Validator;

use super::damage::damage;

/// The fields whose values nobody may make up.
const DATA: [&str; 11] = [
    "created",
    "creators",
    "name",
    "fileName",
    "checksum",
    "checksums",
    "algorithm",
    "checksumValue",
    "packageVerificationCode",
    "byteRange",
    "snippetFromFile",
];

fn needs_data(error: &Diagnostic) -> bool {
    error.code == "legacy-structure" || error.field.is_some_and(|field| DATA.contains(&field))
}

/// Damages `sbom` in `count` ways, and returns how many changes it took to repair them.
pub(crate) fn leaves_only_what_needs_data(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<usize> {
    let (mut changes, mut failures) = (0, Vec::new());
    for _ in 0..count {
        let mut damaged = sbom.as_document().into_owned();
        let done: Vec<String> = (0..rng.usize(1..6)).map(|_| damage(&mut damaged, rng)).collect();
        let text = Writer::new(Format::TagValue).write_string(damaged)?.text;
        let input = spdx_io::from_bytes(text)?;
        let mut repaired = input.document.clone();
        changes += spdx_edit::repair(&mut repaired).len();
        failures.extend(
            wrong_forecast(&input, &repaired).map(|fault| format!("{fault}, after {}", done.join(", "))),
        );
        let mut back =
            spdx_io::from_bytes(Writer::new(Format::TagValue).write_string(repaired)?.text)?.document;
        let found = Validator::new().validate(&back.as_document(), Diagnostics::new());
        let left = found.iter().filter(|found| found.severity == Severity::Error && !needs_data(found));
        let again = spdx_edit::repair(&mut back);
        let faults = left
            .map(ToString::to_string)
            .chain(again.iter().map(|repair| format!("again: {}", repair.message())));
        failures.extend(faults.take(1).map(|fault| format!("{fault}, after {}", done.join(", "))));
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(changes)
}

/// A code that `validate` counts as mended without trying, and that the repair has left.
fn wrong_forecast(input: &Input, repaired: &Sbom) -> Option<String> {
    let before = Validator::new().validate(&input.document.as_document(), input.diagnostics.clone());
    let after = Validator::new().validate(&repaired.as_document(), Diagnostics::new());
    let is_promised = |left: &&Diagnostic| {
        left.severity > Severity::Note
            && before.iter().any(|found| (found.code, found.field) == (left.code, left.field))
            && spdx_edit::forecast(&input.document, &before, left.code).is_some_and(|count| count > 0)
    };
    after.iter().find(is_promised).map(|left| format!("forecast as mended: {left}"))
}

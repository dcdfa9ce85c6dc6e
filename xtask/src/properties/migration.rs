//! The properties for the moves between 2.3 and 3.0.1.

use anyhow::{Result, bail, ensure};
use fastrand::Rng;
use spdx_io::{Format, Reader, Sbom, Writer};
use spdx_model::{Diagnostics, Severity, Version};
use spdx_validate::Validator;

use super::members;

/// Keys that are about the notation of SPDX 3, and say nothing of the software. An id counts only if something
/// refers to it, and then the reference counts.
const NOTATION: [&str; 6] =
    ["@context", "spdxId", "@id", "specVersion", "profileConformance", "externalRefType"];

/// Tries `count` edits. Each must change the migrated document or the report.
pub(crate) fn every_value_counts(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<usize> {
    // An edit within what is dropped anyway cannot show, so only what survives the way there and back is edited.
    let survivor = sbom.clone().into_graph().document;
    let survivor = Sbom::from(survivor).into_document().document;
    let from = match sbom {
        Sbom::Document(_) | Sbom::Bom(_) => Format::Json,
        Sbom::Graph(_) => Format::JsonLd,
    };
    let to = other_generation(sbom);
    let text = Writer::new(from).write_string(survivor)?.text;
    let before = observe(&text, from, to);
    let mut edits = members::edits(&text, from);
    edits.retain(|edit| !edit.is_repeat && !NOTATION.contains(&edit.key.as_str()));
    rng.shuffle(&mut edits);
    edits.truncate(count);
    let unseen = edits.iter().filter(|edit| observe(&edit.apply(&text), from, to) == before);
    let failures: Vec<String> = unseen
        .map(|edit| format!("for SPDX {to}, it makes no difference to {}", edit.describe(&text)))
        .collect();
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(edits.len())
}

fn other_generation(sbom: &Sbom) -> Version {
    match sbom {
        Sbom::Document(_) | Sbom::Bom(_) => Version::V3_0_1,
        Sbom::Graph(_) => Version::V2_3,
    }
}

fn observe(text: &str, format: Format, version: Version) -> Vec<String> {
    let input = match Reader::new().format(format).read_bytes(text) {
        Ok(input) => input,
        Err(error) => return vec![error.to_string()],
    };
    let mut seen: Vec<String> = input.diagnostics.iter().map(|found| found.message.clone()).collect();
    if let Ok(written) = Writer::new(Format::Json).version(version).write_string(input.document) {
        seen.extend(written.diagnostics.iter().map(|found| found.message.clone()));
        seen.push(written.text);
    }
    seen
}

fn findings(sbom: &Sbom) -> Diagnostics {
    Validator::new().validate(sbom, Diagnostics::new())
}

/// A valid document stays valid on the way to the other generation and back, unless data is said to be missing.
pub(crate) fn stays_valid(sbom: &Sbom) -> Result<()> {
    let mut sbom = sbom.clone();
    if findings(&sbom).count(Severity::Error) > 0 {
        return Ok(());
    }
    for _ in 0..2 {
        let version = other_generation(&sbom);
        let output = Writer::new(Format::Json).version(version).prepare(sbom)?;
        if output.diagnostics().iter().any(|found| found.code == "still-missing") {
            return Ok(());
        }
        sbom = output.document().clone();
        if let Some(error) = findings(&sbom).iter().find(|found| found.severity == Severity::Error) {
            bail!("it is valid, and as SPDX {version} it is not: {error}");
        }
    }
    Ok(())
}

//! The properties for the way to CycloneDX and back.

use anyhow::{Result, bail, ensure};
use fastrand::Rng;
use spdx_io::{CycloneDxVersion, Format, Reader, Sbom, Writer};
use spdx_model::{Diagnostics, Severity};
use spdx_validate::Validator;

use super::damage::damage;
use super::members;

/// Tries `count` edits in each direction. Each must change the output or the report.
pub(crate) fn every_value_counts(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<usize> {
    // An edit within what is dropped anyway cannot show, so only what survives the way there and back is edited.
    // It goes twice: a file without a SHA1 comes back as a package, and then no longer nests in its owner.
    let there_and_back = |sbom: Sbom| -> Result<Sbom> {
        Ok(spdx_io::from_bytes(Writer::new(Format::CycloneDx).write_string(sbom)?.text)?
            .document
            .into_document()
            .document
            .into())
    };
    let survivor = there_and_back(there_and_back(sbom.clone())?)?;
    let (mut tried, mut failures) = (0, Vec::new());
    for (from, to) in [(Format::Json, Format::CycloneDx), (Format::CycloneDx, Format::Json)] {
        let text = Writer::new(from).write_string(survivor.clone())?.text;
        let before = observe(&text, from, to);
        let mut edits = members::edits(&text, from);
        edits.retain(|edit| !edit.is_repeat);
        rng.shuffle(&mut edits);
        for edit in edits.iter().take(count) {
            tried += 1;
            if observe(&edit.apply(&text), from, to) == before {
                failures.push(format!(
                    "for {}, it makes no difference to {}",
                    to.title(),
                    edit.describe(&text)
                ));
            }
        }
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(tried)
}

fn observe(text: &str, from: Format, to: Format) -> Vec<String> {
    let input = match Reader::new().format(from).read_bytes(text) {
        Ok(input) => input,
        Err(error) => return vec![error.to_string()],
    };
    let mut seen: Vec<String> = input.diagnostics.iter().map(|found| found.message.clone()).collect();
    if let Ok(written) = Writer::new(to).write_string(input.document) {
        seen.extend(written.diagnostics.iter().map(|found| found.message.clone()));
        seen.push(written.text);
    }
    seen
}

/// Damages `sbom` in `count` ways. In every version, the BOM of each must be read as valid SPDX.
pub(crate) fn damaged_documents_read_as_valid(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<()> {
    for _ in 0..count {
        let mut damaged = sbom.as_document().into_owned();
        let done: Vec<String> = (0..rng.usize(1..4)).map(|_| damage(&mut damaged, rng)).collect();
        for version in CycloneDxVersion::all() {
            let bom =
                Writer::new(Format::CycloneDx).cyclonedx_version(version).write_string(damaged.clone())?;
            let back = spdx_io::from_bytes(bom.text)?.document;
            let findings = Validator::new().validate(&back.as_document(), Diagnostics::new());
            // A purl goes through byte for byte, even a malformed one.
            let mut errors = findings.iter().filter(|found| found.severity == Severity::Error);
            if let Some(error) = errors.find(|error| error.code != "malformed-locator") {
                bail!("by way of CycloneDX {version}, after {}: {error}", done.join(", "));
            }
        }
    }
    Ok(())
}

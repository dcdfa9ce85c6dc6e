//! Two properties that every reader and writer has. The tests check them on `testdata`, and `corpus` on real
//! documents.
//!
//! 1. Every value counts: an input with one more or one other value gives another output, or a diagnostic.
//! 2. What is written comes back, also for an invalid document, unless the writer reports a loss.

pub(crate) mod boms;
pub(crate) mod cyclonedx;
mod damage;
pub(crate) mod markers;
mod members;
pub(crate) mod migration;
pub(crate) mod repair;
pub(crate) mod view;

use anyhow::{Result, bail, ensure};
use fastrand::Rng;
use spdx_io::{Format, Input, Reader, Sbom, Writer};

/// Tries `count` of the edits of `input`, and returns how many there were to try.
pub(crate) fn every_value_counts(input: &Input, count: usize, rng: &mut Rng) -> Result<usize> {
    let (text, format) = editable(input)?;
    let before = observe(&text, format);
    let mut edits = members::edits(&text, format);
    rng.shuffle(&mut edits);
    edits.truncate(count);
    let mut failures = Vec::new();
    for edit in &edits {
        if observe(&edit.apply(&text), format) == before {
            failures.push(format!(
                "in {}, it makes no difference to {}",
                format.title(),
                edit.describe(&text)
            ));
        }
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(edits.len())
}

/// The text to edit. A change within what is skipped anyway cannot show, so such an input is written anew.
fn editable(input: &Input) -> Result<(String, Format)> {
    let skips = input
        .diagnostics
        .iter()
        .any(|found| found.is_loss() || found.code == "ignored-notation" || found.code == "joined-node");
    let format = match input.format {
        Format::Turtle => Format::NTriples,
        Format::Xlsx => Format::TagValue,
        format => format,
    };
    if skips || format != input.format {
        return Ok((Writer::new(format).write_string(input.document.clone())?.text, format));
    }
    Ok((input.source.as_str().to_owned(), format))
}

/// What a user sees of a conversion to RDF, which has a place for everything.
fn observe(text: &str, format: Format) -> Vec<String> {
    let input = match Reader::new().format(format).read_bytes(text) {
        Ok(input) => input,
        Err(error) => return vec![error.to_string()],
    };
    let mut seen: Vec<String> = input.diagnostics.iter().map(|found| found.message.clone()).collect();
    // SPDX 3 may have keys that stand for no IRI, which only JSON-LD has a place for.
    let output = match &input.document {
        Sbom::Document(_) => Format::RdfXml,
        Sbom::Graph(_) => Format::JsonLd,
        Sbom::Bom(_) => Format::CycloneDx,
    };
    if let Ok(written) = Writer::new(output).write_string(input.document) {
        seen.extend(written.diagnostics.iter().map(|found| found.message.clone()));
        seen.push(written.text);
    }
    seen
}

/// Damages `sbom` in `count` ways, and returns how many of their conversions came back with no difference.
pub(crate) fn damaged_documents_come_back(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<usize> {
    let document = sbom.as_document();
    let (mut exact, mut failures) = (0, Vec::new());
    for _ in 0..count {
        let mut damaged = document.clone().into_owned();
        let done: Vec<String> = (0..rng.usize(1..4)).map(|_| damage::damage(&mut damaged, rng)).collect();
        let mut damaged = Sbom::from(damaged);
        if damaged.version().is_legacy() {
            // No 1.x file can lack the relationships that its layout implies, so reading puts them back.
            damaged =
                spdx_io::from_bytes(Writer::new(Format::TagValue).write_string(damaged)?.text)?.document;
        }
        match sbom {
            Sbom::Document(_) | Sbom::Bom(_) => {}
            Sbom::Graph(_) => damaged = damaged.into_graph().document.into(),
        }
        for format in crate::text_formats().filter(|format| format.supports(damaged.version())) {
            match comes_back(&damaged, format) {
                Ok(Some(_)) => exact += 1,
                Ok(None) => {}
                Err(error) => failures.push(format!("as {format}, after {}: {error:#}", done.join(", "))),
            }
        }
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(exact)
}

/// What reading the output gives, or `None` if the writer reports a loss or moves to another version.
pub(crate) fn comes_back(sbom: &Sbom, format: Format) -> Result<Option<Input>> {
    let written = Writer::new(format).write_string(sbom.clone())?;
    let back = spdx_io::from_bytes(written.text)?;
    if written.diagnostics.has_losses() || back.document.version() != sbom.version() {
        return Ok(None);
    }
    if let Some(difference) = sbom.diff(&back.document).first() {
        bail!("no loss was reported, yet {difference:?}");
    }
    if let Some(loss) = back.diagnostics.iter().find(|found| found.is_loss()) {
        bail!("reading our own output lost something: {loss}");
    }
    Ok(Some(back))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [&str; 3] = ["every-field-2.3.spdx", "every-field-1.2.spdx", "every-field-1.0.spdx"];

    fn sample(name: &str) -> Sbom {
        Reader::new().read_path(crate::root().join("testdata").join(name)).unwrap().document
    }

    #[test]
    fn every_value_of_every_syntax_counts() {
        for sbom in SAMPLES[..2].iter().map(|name| sample(name)) {
            for format in crate::text_formats()
                .filter(|format| format.supports(sbom.version()) && *format != Format::Turtle)
            {
                let input = spdx_io::from_bytes(Writer::new(format).write_string(sbom.clone()).unwrap().text)
                    .unwrap();
                let tried = every_value_counts(&input, usize::MAX, &mut Rng::with_seed(1)).unwrap();
                assert!(tried > 150, "only {tried} edits of {format}");
            }
        }
    }

    #[test]
    fn every_value_of_spdx_3_counts() {
        let graph = Sbom::from(sample(SAMPLES[0]).into_graph().document);
        for format in [Format::JsonLd, Format::NTriples, Format::RdfXml] {
            let input =
                spdx_io::from_bytes(Writer::new(format).write_string(graph.clone()).unwrap().text).unwrap();
            assert!(every_value_counts(&input, 400, &mut Rng::with_seed(1)).unwrap() > 150);
        }
        assert!(damaged_documents_come_back(&graph, 50, &mut Rng::with_seed(1)).unwrap() > 100);
    }

    #[test]
    fn every_value_counts_in_both_migrations() {
        let document = sample(SAMPLES[0]);
        let graph = Sbom::from(document.clone().into_graph().document);
        for sbom in [document, graph] {
            assert!(migration::every_value_counts(&sbom, 1200, &mut Rng::with_seed(1)).unwrap() > 300);
        }
    }

    #[test]
    fn every_value_counts_to_and_from_cyclonedx() {
        let tried = cyclonedx::every_value_counts(&sample(SAMPLES[0]), usize::MAX, &mut Rng::with_seed(1));
        assert!(tried.unwrap() > 800);
    }

    #[test]
    fn the_bom_of_an_invalid_document_reads_as_valid() {
        let count = std::env::var("DAMAGES").map_or(300, |count| count.parse().unwrap());
        cyclonedx::damaged_documents_read_as_valid(&sample(SAMPLES[0]), count, &mut Rng::with_seed(1))
            .unwrap();
    }

    #[test]
    fn a_valid_document_stays_valid_up_and_down() {
        for name in SAMPLES {
            migration::stays_valid(&sample(name)).unwrap();
        }
    }

    #[test]
    fn a_repair_leaves_only_what_needs_data() {
        let count = std::env::var("DAMAGES").map_or(400, |count| count.parse().unwrap());
        for name in SAMPLES {
            assert!(
                repair::leaves_only_what_needs_data(&sample(name), count, &mut Rng::with_seed(1)).unwrap()
                    > count
            );
        }
    }

    #[test]
    fn what_is_written_of_an_invalid_document_comes_back() {
        let count = std::env::var("DAMAGES").map_or(150, |count| count.parse().unwrap());
        let outcomes =
            SAMPLES.map(|name| damaged_documents_come_back(&sample(name), count, &mut Rng::with_seed(1)));
        let enough_without_loss =
            |outcome: &Result<usize>| outcome.as_ref().is_ok_and(|exact| *exact > 2 * count);
        assert!(outcomes.iter().all(enough_without_loss), "{outcomes:?}");
    }
}

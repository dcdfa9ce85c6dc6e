//! Round-trips a folder of documents through every syntax.
//!
//! A conversion that reports no loss and no change of version must give a document with no difference, and
//! converting that again must give the same bytes. Some edits of each document must have the
//! [`properties`](crate::properties) too. If the folder has a `MANIFEST.tsv` with the columns
//! `file`, `expect`, `packages` and `files`, those are checked too.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use spdx_io::{Format, Input, Reader, Sbom, Writer};
use spdx_support::threads::map_each;

use crate::properties::{self, boms, markers};

const BYTES_TO_EDIT: usize = 1 << 20;

type Row = HashMap<String, String>;

pub(crate) fn run(folder: &Path) -> Result<()> {
    let cases = cases(folder)?;
    let threads = std::thread::available_parallelism()?.get();
    let outcomes =
        map_each(&cases, threads, |(path, row)| check(path, row).with_context(|| path.display().to_string()));
    let failures: Vec<&anyhow::Error> =
        outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    for failure in &failures {
        println!("{failure:#}");
    }
    let counts: Vec<&Counts> = outcomes.iter().flatten().flatten().collect();
    let sum = |count: fn(&Counts) -> usize| counts.iter().map(|counts| count(counts)).sum::<usize>();
    println!(
        "{} documents read; {} of their conversions came back with no difference",
        counts.len(),
        sum(|counts| counts.exact)
    );
    println!(
        "{} edits each made a difference; {} conversions of damaged documents came back",
        sum(|counts| counts.edits),
        sum(|counts| counts.damaged)
    );
    println!("{} marked values and edges were each kept or reported", sum(|counts| counts.markers));
    println!("{} answers of the view held across forms and edits", sum(|counts| counts.answers));
    println!("corpus: {} passed, {} failed", cases.len() - failures.len(), failures.len());
    ensure!(failures.is_empty() && !cases.is_empty(), "the corpus run failed");
    Ok(())
}

fn cases(folder: &Path) -> Result<Vec<(PathBuf, Row)>> {
    let Ok(manifest) = std::fs::read_to_string(folder.join("MANIFEST.tsv")) else {
        let entries = walkdir::WalkDir::new(folder).into_iter().collect::<Result<Vec<_>, _>>()?;
        return Ok(entries
            .iter()
            .filter(|entry| entry.file_type().is_file())
            .map(|entry| (entry.path().into(), Row::new()))
            .collect());
    };
    let mut lines = manifest.lines().map(|line| line.split('\t').map(String::from));
    let columns: Vec<String> = lines.next().context("the manifest is empty")?.collect();
    let rows = lines.map(|cells| columns.iter().cloned().zip(cells).collect::<Row>());
    rows.map(|row| Ok((folder.join(row.get("file").context("a row names no file")?), row))).collect()
}

struct Counts {
    exact: usize,
    edits: usize,
    damaged: usize,
    markers: usize,
    answers: usize,
}

/// `None` for a document that was rightly refused.
fn check(path: &Path, row: &Row) -> Result<Option<Counts>> {
    let input = match (Reader::new().read_path(path), row.get("expect").map_or("read", String::as_str)) {
        (Ok(_), "refuse") => bail!("it should have been refused"),
        (Ok(input), _) => input,
        (Err(error), "read") => bail!(error),
        (Err(_), _) => return Ok(None),
    };
    let (packages, files) = match &input.document {
        Sbom::Document(document) => (document.packages.len(), document.files.len()),
        Sbom::Bom(bom) => (bom.document().packages.len(), bom.document().files.len()),
        Sbom::Graph(graph) => (graph.packages().count(), graph.files().count()),
    };
    for (column, count) in [("packages", packages), ("files", files)] {
        let stated = row.get(column).filter(|_| row.get("expect").is_some_and(|expect| expect == "read"));
        ensure!(
            stated.is_none_or(|stated| *stated == count.to_string()),
            "{count} {column}, and the manifest says {stated:?}"
        );
    }
    // Each document gets about the same time.
    let tries = (BYTES_TO_EDIT / input.source.as_str().len()).clamp(1, 100);
    let mut rng = fastrand::Rng::with_seed(input.source.as_str().len() as u64);
    let answers = properties::view::hold(&input.document, tries, &mut rng.clone())?;
    let markers = markers::in_conversions(&input.document)?
        + markers::in_repairs(&input.document, 1 + tries / 20, &mut rng.clone())?
        + markers::in_notice(&input.document)?
        + markers::in_merge(&input.document, false)?
        + markers::in_merge(&input.document, true)?;
    if let Sbom::Bom(bom) = &input.document {
        boms::moves_soundly(bom)?;
        boms::a_repair_leaves_only_what_needs_data(bom, tries / 4, &mut rng)?;
        return Ok(Some(Counts { exact: 0, edits: 0, damaged: 0, markers, answers }));
    }
    let mut exact = 0;
    for format in crate::text_formats() {
        if round_trip(&input, format).with_context(|| format!("as {format}"))? {
            exact += 1;
        }
    }
    let edits = properties::every_value_counts(&input, tries, &mut rng)?
        + properties::migration::every_value_counts(&input.document, tries / 4, &mut rng)?
        + properties::cyclonedx::every_value_counts(&input.document, tries / 8, &mut rng)?;
    properties::cyclonedx::damaged_documents_read_as_valid(&input.document, tries / 20, &mut rng)?;
    properties::migration::stays_valid(&input.document)?;
    properties::repair::leaves_only_what_needs_data(&input.document, tries / 10, &mut rng)?;
    let damaged = properties::damaged_documents_come_back(&input.document, tries / 10, &mut rng)?;
    Ok(Some(Counts { exact, edits, damaged, markers, answers }))
}

/// Whether the conversion was exact.
fn round_trip(input: &Input, format: Format) -> Result<bool> {
    let Some(back) = properties::comes_back(&input.document, format)? else { return Ok(false) };
    let write = |document: Sbom| Writer::new(format).write_string(document);
    let second = write(back.document)?.text;
    let third = write(spdx_io::from_bytes(second.clone())?.document)?.text;
    ensure!(second == third, "converting again gives other bytes");
    Ok(true)
}

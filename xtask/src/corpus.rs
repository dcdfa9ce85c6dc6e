//! Round-trips a folder of documents through every syntax.
//!
//! A conversion that reports no loss and no change of version must give a document with no difference, and
//! converting that again must give the same bytes. If the folder has a `MANIFEST.tsv` with the columns
//! `file`, `expect`, `packages` and `files`, those are checked too.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use spdx_io::{Format, Input, Reader, Sbom, Writer};
use spdx_model::internal::map_each;

type Row = HashMap<String, String>;

pub(crate) fn run(folder: &Path) -> Result<()> {
    let cases = cases(folder)?;
    let threads = std::thread::available_parallelism()?.get();
    let outcomes =
        map_each(&cases, threads, |(path, row)| check(path, row).with_context(|| path.display().to_string()));
    let failures: Vec<&anyhow::Error> =
        outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    failures.iter().for_each(|failure| println!("{failure:#}"));
    let counts: Vec<usize> = outcomes.iter().flatten().flatten().copied().collect();
    println!(
        "{} documents read; {} of their conversions came back with no difference",
        counts.len(),
        counts.iter().sum::<usize>()
    );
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

/// How many conversions were exact, or `None` for a document that was rightly refused.
fn check(path: &Path, row: &Row) -> Result<Option<usize>> {
    let input = match (Reader::new().read_path(path), row.get("expect").map_or("read", String::as_str)) {
        (Ok(_), "refuse") => bail!("it should have been refused"),
        (Ok(input), _) => input,
        (Err(error), "read") => bail!(error),
        (Err(_), _) => return Ok(None),
    };
    let document = input.document.clone().into_document().document;
    for (column, count) in [("packages", document.packages.len()), ("files", document.files.len())] {
        let stated = row.get(column).filter(|_| row.get("expect").is_some_and(|expect| expect == "read"));
        ensure!(
            stated.is_none_or(|stated| *stated == count.to_string()),
            "{count} {column}, and the manifest says {stated:?}"
        );
    }
    Format::all()
        .map(|format| round_trip(&input, format).with_context(|| format!("as {format}")).map(usize::from))
        .sum::<Result<usize>>()
        .map(Some)
}

fn round_trip(input: &Input, format: Format) -> Result<bool> {
    let write = |document: &Sbom| Writer::new(format).write_string(document.clone());
    let first = write(&input.document)?;
    let back = spdx_io::from_bytes(first.text.clone())?;
    if first.diagnostics.has_losses() || back.document.version() != input.document.version() {
        return Ok(false);
    }
    ensure!(
        !back.diagnostics.has_losses(),
        "reading our own output lost something: {:?}",
        back.diagnostics.iter().find(|diagnostic| diagnostic.is_loss())
    );
    if let Some(difference) = input.document.diff(&back.document).first() {
        bail!("no loss was reported, yet {difference:?}");
    }
    let second = write(&back.document)?;
    let third = write(&spdx_io::from_bytes(second.text.clone())?.document)?;
    ensure!(second.text == third.text, "converting again gives other bytes");
    Ok(true)
}

//! The names of the outputs of a batch.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use spdx_format::{HashMap, HashSet};
use spdx_ops::Format;
use unicode_normalization::UnicodeNormalization;

use crate::input::is_standard;

/// The endings of the compressions that are read, and not written.
const UNWRITTEN_ENDINGS: [&str; 3] = ["zst", "xz", "bz2"];
/// The endings of the workbooks that are read, and written as xlsx.
const OTHER_WORKBOOKS: [&str; 5] = ["xls", "xlsm", "xltx", "ods", "ots"];

/// A name for each input. No two are the same, whatever the case, and none is another input.
pub(super) fn outputs_in(
    inputs: &[PathBuf],
    folder: &Path,
    format: Option<Format>,
) -> anyhow::Result<Vec<Option<PathBuf>>> {
    ensure!(!inputs.iter().any(|input| is_standard(input)), "standard input has no name for --out-dir");
    std::fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let real =
        folder.canonicalize().with_context(|| format!("cannot open the folder {}", folder.display()))?;
    let real_inputs = inputs.iter().filter_map(|input| input.canonicalize().ok());
    let neighbours = real_inputs.filter(|input| input.parent() == Some(&real));
    let mut taken: HashSet<String> = neighbours.filter_map(|input| input.file_name().map(folded)).collect();
    // Each stem goes on from its last number, so that many inputs of one name take no longer than others.
    let mut last_numbers: HashMap<String, usize> = HashMap::default();
    let name = |input: &PathBuf| {
        let (stem, ending) = split_name(input, format);
        let numbered = |number: usize| {
            let mut name = stem.clone();
            name.push(if number == 1 { String::new() } else { format!("-{number}") });
            name.push(&ending);
            name
        };
        let number = last_numbers.entry(folded(&numbered(1))).or_default();
        loop {
            *number += 1;
            if taken.insert(folded(&numbered(*number))) {
                return Some(folder.join(numbered(*number)));
            }
        }
    };
    Ok(inputs.iter().map(name).collect())
}

/// A text that is the same for names that macOS or Windows take for one.
fn folded(name: &OsStr) -> String {
    name.to_string_lossy().to_uppercase().to_lowercase().nfd().collect()
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// The name of `input` without the endings of formats, and the ending that its output gets.
fn split_name(input: &Path, format: Option<Format>) -> (OsString, String) {
    let mut stem = PathBuf::from(input.file_name().unwrap_or_default());
    if has_ending(&stem, &UNWRITTEN_ENDINGS) {
        stem.set_extension("");
    }
    let mut own = String::new();
    if has_ending(&stem, &OTHER_WORKBOOKS) {
        stem.set_extension("xlsx");
    }
    let is_format = |stem: &Path| has_ending(stem, &["gz", "spdx3"]) || Format::from_path(stem).is_some();
    while is_format(&stem) {
        own.insert_str(0, &format!(".{}", stem.extension().unwrap_or_default().display()));
        stem.set_extension("");
    }
    // `sbom.spdx.json` becomes `sbom.spdx.yaml`, and `sbom.spdx` becomes `sbom.yaml`.
    let keeps_infix = own.starts_with(".spdx.")
        && own != ".spdx.gz"
        && format.is_some_and(|format| !format.ending().starts_with(".spdx"));
    (
        stem.into(),
        format.map_or(own, |format| format!("{}{}", if keeps_infix { ".spdx" } else { "" }, format.ending())),
    )
}

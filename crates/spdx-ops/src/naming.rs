//! The name of an output that is made from an input.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use spdx_io::Format;

use crate::ending;

/// The endings of the compressions that are read, but not written.
pub(crate) const UNWRITTEN_ENDINGS: [&str; 3] = ["zst", "xz", "bz2"];

/// The endings of the workbooks that are read, and written as xlsx.
const OTHER_WORKBOOKS: [&str; 5] = ["xls", "xlsm", "xltx", "ods", "ots"];
/// Which ending an output gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// That of its input, if that fits what is written.
    AsInput,
    /// The usual one of its format.
    ByFormat,
}

/// The name for what is written in `format`, without compression, of the file that is called `input`.
///
/// ```
/// use spdx_ops::{Format, Naming, output_name};
///
/// assert_eq!(output_name("build/bom.xml", Format::CycloneDx, Naming::AsInput), "bom.cdx.json");
/// assert_eq!(output_name("app.spdx.json.gz", Format::Yaml, Naming::ByFormat), "app.spdx.yaml");
/// ```
pub fn output_name(input: &str, format: Format, naming: Naming) -> String {
    let (stem, endings) = split_name(Path::new(input));
    format!("{}{}", stem.display(), output_ending(endings.trim_end_matches(".gz"), format, naming))
}

pub(crate) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|extension| endings.iter().any(|ending| extension.eq_ignore_ascii_case(ending)))
}

/// The name of `input` without the endings of formats, and those endings.
pub(crate) fn split_name(input: &Path) -> (OsString, String) {
    let mut stem = PathBuf::from(input.file_name().unwrap_or_default());
    // The second document of `a.json` is called `a.json#2`, and its output `a-2.json`.
    let numbered = stem.to_str().and_then(|name| name.rsplit_once('#'));
    if let Some((name, _)) = numbered.filter(|(_, number)| number.parse::<usize>().is_ok()) {
        stem = name.into();
    }
    if has_ending(&stem, &UNWRITTEN_ENDINGS) {
        stem.set_extension("");
    }
    if has_ending(&stem, &OTHER_WORKBOOKS) {
        stem.set_extension("xlsx");
    }
    if stem.to_string_lossy().to_lowercase().ends_with(".cdx.xml") {
        stem.set_extension("json");
    }
    let mut endings = String::new();
    while has_ending(&stem, &["gz", "spdx3"]) || Format::from_path(&stem).is_some() {
        endings.insert_str(0, &format!(".{}", stem.extension().unwrap_or_default().display()));
        stem.set_extension("");
    }
    (stem.into(), endings)
}

pub(crate) fn output_ending(input_ending: &str, format: Format, naming: Naming) -> String {
    if naming == Naming::AsInput && ending::allows(Path::new(&format!("input{input_ending}")), format) {
        return input_ending.into();
    }
    // `sbom.spdx.json` becomes `sbom.spdx.yaml`, and `sbom.spdx` becomes `sbom.yaml`.
    let keeps_infix = input_ending.starts_with(".spdx.")
        && input_ending != ".spdx.gz"
        && !format.ending().starts_with(".spdx");
    format!("{}{}", if keeps_infix { ".spdx" } else { "" }, format.ending())
}

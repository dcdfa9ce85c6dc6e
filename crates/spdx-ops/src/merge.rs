//! Merging what was gathered.

use std::path::PathBuf;

use spdx_edit::MergeOptions;
use spdx_io::{Format, Sbom};
use spdx_model::{Diagnostics, WriteError};

use crate::convert::{Conversion, remove_passwords};
use crate::gather::{Gathered, part_of};
use crate::remnants::Remnants;
use crate::{ConvertOptions, Layout};

/// The result of [`merge`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merger {
    /// The one document, ready to be written. `None` if an input is broken, or none is a document.
    pub conversion: Option<Conversion>,
    /// What there is to say of each file.
    pub files: Vec<MergedFile>,
    /// How many of the files are documents.
    pub documents: usize,
    /// How many cannot be read.
    pub broken: usize,
}

/// One input of a merge.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MergedFile {
    /// Where it lies.
    pub path: PathBuf,
    /// What reading and merging have to say of it.
    pub diagnostics: Diagnostics,
}

/// Merges documents of any versions and syntaxes. Without a format in `output`, the result is JSON.
///
/// # Errors
///
/// When the format does not exist for the version, or the name or the namespace is not fit for a document.
pub fn merge(
    gathered: Vec<Gathered>,
    options: &MergeOptions,
    output: &ConvertOptions,
) -> Result<Merger, WriteError> {
    options.check().map_err(|error| WriteError::Unsupported(error.to_string()))?;
    let mut merger = Merger { conversion: None, files: Vec::new(), documents: 0, broken: 0 };
    let (mut parts, mut places) = (Vec::new(), Vec::new());
    for file in gathered {
        match file {
            Gathered::Document { path, mut input, original } => {
                let mut read = std::mem::take(&mut input.diagnostics);
                read.extend(remove_passwords(&mut input.document));
                parts.push(part_of(&path, *input, original));
                places.push(merger.files.len());
                merger.files.push(MergedFile { path, diagnostics: read });
            }
            Gathered::Skipped { path, note } => {
                merger.files.push(MergedFile { path, diagnostics: Diagnostics::from_iter([*note]) })
            }
            Gathered::Broken { path, error } => {
                merger.broken += 1;
                let diagnostics = Diagnostics::from_iter([error.diagnostic().clone()]);
                merger.files.push(MergedFile { path, diagnostics });
            }
        }
    }
    merger.documents = parts.len();
    if merger.broken > 0 || parts.is_empty() {
        return Ok(merger);
    }
    let mut output = output.clone();
    let versions = parts
        .iter()
        .filter_map(|part| if let Sbom::Bom(bom) = &part.document { Some(bom.rules()) } else { None });
    output.cyclonedx_version = output.cyclonedx_version.or(versions.max());
    let mut merged = spdx_edit::merge(parts, options);
    for (place, diagnostics) in places.into_iter().zip(merged.of_parts) {
        merger.files[place].diagnostics.append(diagnostics);
    }
    let prepared = output.writer_for(&merged.document, Format::Json)?.prepare(merged.document)?;
    merged.diagnostics.append(prepared.diagnostics().clone());
    merger.conversion = Some(Conversion::new(prepared, merged.diagnostics, Remnants::default(), &output)?);
    Ok(merger)
}

impl Merger {
    /// What there is to say of the files. Of many with the same kinds of remark, only the first few are shown.
    pub fn render(&self, layout: &Layout) -> String {
        const FILES_OF_A_KIND: usize = 3;
        let mut met: spdx_support::HashMap<spdx_model::Code, usize> = Default::default();
        let (mut text, mut hidden) = (String::new(), 0);
        for MergedFile { path, diagnostics } in self.files.iter().filter(|file| !file.diagnostics.is_empty())
        {
            let name = path.to_string_lossy();
            if let Some(error) =
                diagnostics.iter().find(|found| found.severity == spdx_model::Severity::Error)
            {
                text += &layout.diagnostic(&name, error);
                continue;
            }
            let mut is_news = layout.detail == crate::Detail::All;
            for code in diagnostics.iter().map(|found| found.code).collect::<spdx_support::HashSet<_>>() {
                let count = met.entry(code).or_default();
                *count += 1;
                is_news |= *count <= FILES_OF_A_KIND;
            }
            if is_news {
                text += &layout.diagnostics(&name, diagnostics);
            } else {
                hidden += 1;
            }
        }
        if hidden > 0 && layout.detail != crate::Detail::None {
            text += &format!(
                "and remarks of the same kinds on {}{}\n",
                spdx_support::text::plural(hidden, "more file"),
                layout.way_to_rest()
            );
        }
        text
    }
}

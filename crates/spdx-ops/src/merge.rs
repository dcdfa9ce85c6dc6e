//! Merging what was gathered.

use std::path::PathBuf;

use spdx_edit::{MergeOptions, Merged, Part};
use spdx_io::{Format, Sbom};
use spdx_model::{Diagnostics, WriteError};

use crate::convert::{Conversion, CycloneDxVersion, remove_passwords};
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

/// Merges documents of any versions and syntaxes. Without a format in `output` the result is JSON, which is CycloneDX if all
/// inputs are. BOMs that are merged into CycloneDX keep all that they say.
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
    let mut output = output.keeping_form();
    let is_bom = |part: &Part| matches!(part.document, Sbom::Bom(_));
    let usual = if parts.iter().all(is_bom) { Format::CycloneDx } else { Format::Json };
    let versions = parts
        .iter()
        .filter_map(|part| if let Sbom::Bom(bom) = &part.document { Some(bom.rules()) } else { None });
    output.cyclonedx_version = output.cyclonedx_version.or(versions.max());
    let mut merged = match output.cyclonedx_version {
        Some(version) if output.format_for(usual) == Format::CycloneDx && parts.iter().any(is_bom) => {
            as_boms(parts, version, options)?
        }
        _ => spdx_edit::merge(parts, options),
    };
    for (place, diagnostics) in places.into_iter().zip(merged.of_parts) {
        merger.files[place].diagnostics.append(diagnostics);
    }
    let prepared = output.writer_for(&merged.document, usual)?.prepare(merged.document)?;
    merged.diagnostics.append(prepared.diagnostics().clone());
    merger.conversion = Some(Conversion::new(prepared, merged.diagnostics, Remnants::default(), &output)?);
    Ok(merger)
}

/// Merges the trees of the BOMs. The parts in SPDX become one BOM first, so that the links between them are followed.
fn as_boms(
    parts: Vec<Part>,
    version: CycloneDxVersion,
    options: &MergeOptions,
) -> Result<Merged, WriteError> {
    let mut of_parts = vec![Diagnostics::new(); parts.len()];
    let (boms, others): (Vec<_>, Vec<_>) =
        parts.into_iter().enumerate().partition(|(_, part)| matches!(part.document, Sbom::Bom(_)));
    let (mut places, mut boms): (Vec<usize>, Vec<Part>) = boms.into_iter().unzip();
    let (other_places, mut others): (Vec<usize>, Vec<Part>) = others.into_iter().unzip();
    if let Some(&first) = other_places.first() {
        let path = others[0].path.clone();
        let document = if others.len() == 1 {
            others.remove(0).document
        } else {
            let mut plain = MergeOptions::new(options.name.as_str());
            (plain.threads, plain.time_source) = (options.threads, options.time_source.clone());
            let merged = spdx_edit::merge(others, &plain);
            other_places.iter().zip(merged.of_parts).for_each(|(&place, found)| of_parts[place] = found);
            of_parts[first].append(merged.diagnostics);
            merged.document
        };
        let mut output = ConvertOptions::default();
        output.set_cyclonedx_version(version).map_err(|error| WriteError::Unsupported(error.to_string()))?;
        let mut bytes = Vec::new();
        of_parts[first].append(output.writer_for(&document, Format::CycloneDx)?.write(document, &mut bytes)?);
        let input = spdx_io::from_bytes(bytes).map_err(|error| WriteError::Unsupported(error.to_string()))?;
        let rank = places.partition_point(|&place| place < first);
        places.insert(rank, first);
        boms.insert(rank, Part::new(path, input.document, input.source));
    }
    let mut merged = spdx_edit::merge_boms(boms, version, options);
    for (place, found) in places.into_iter().zip(std::mem::take(&mut merged.of_parts)) {
        of_parts[place].append(found);
    }
    merged.of_parts = of_parts;
    Ok(merged)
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

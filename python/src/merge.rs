//! Merging files, folders, archives and documents that were read already.

use std::path::PathBuf;

use pyo3::prelude::*;
use spdx_ops::edit::MergeOptions;
use spdx_ops::gather::Gathered;
use spdx_ops::io::Reader;

use crate::errors::{from_read, from_write, value_error};
use crate::input::Input;
use crate::options::{Reading, Writing, threads_or_all};
use crate::reports::Remarks;

#[derive(FromPyObject)]
pub(crate) enum Part {
    Read(Py<Input>),
    Path(PathBuf),
}

/// `spdxkit._options.Merging`
#[derive(FromPyObject)]
pub(crate) struct Merging {
    name: String,
    namespace: Option<String>,
    root: Option<String>,
    supplier: Option<String>,
    dedupe: bool,
}

pub(crate) fn gather(parts: Vec<Part>, reader: &Reader) -> PyResult<Vec<Gathered>> {
    let mut gathered = Vec::new();
    for part in parts {
        match part {
            Part::Read(input) => gathered.push(input.get().to_gathered()),
            Part::Path(path) => {
                gathered.extend(spdx_ops::candidates(&[path]).iter().flat_map(|file| file.read(reader)));
            }
        }
    }
    for file in &gathered {
        if let Gathered::Broken { path, error, .. } = file {
            return Err(from_read(error, path));
        }
    }
    Ok(gathered)
}

/// The merged document, and the remarks on each input and then on the result.
#[pyfunction]
pub(crate) fn merge(
    py: Python<'_>,
    parts: Vec<Part>,
    merging: Merging,
    reading: Reading,
    writing: Writing,
) -> PyResult<(Vec<u8>, Vec<Remarks>)> {
    let mut options = MergeOptions::new(merging.name);
    options.namespace = merging.namespace;
    options.root = merging.root.as_deref().map(Into::into);
    options.supplier = merging.supplier;
    options.dedupe = merging.dedupe;
    options.threads = threads_or_all(reading.threads);
    options.check().map_err(value_error)?;
    let (reader, output) = (reading.reader()?, writing.options(options.threads)?);
    py.detach(|| {
        let merger = spdx_ops::merge(gather(parts, &reader)?, &options, &output).map_err(from_write)?;
        let Some(mut conversion) = merger.conversion else {
            return Err(value_error("the inputs hold no SPDX document"));
        };
        let mut bytes = Vec::new();
        conversion.write(&mut bytes).map_err(from_write)?;

        let of_inputs = merger.files.into_iter();
        let of_inputs = of_inputs.map(|file| Remarks::new(&file.path.to_string_lossy(), file.diagnostics));
        let of_result = Remarks::new(&options.name, conversion.diagnostics().clone());
        Ok((bytes, of_inputs.chain([of_result]).collect()))
    })
}

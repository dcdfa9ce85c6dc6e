//! The jobs that take several documents, or none.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;
use spdx_ops::NoticeOptions;
use spdx_ops::gather::Gathered;
use spdx_ops::validate::ValidationReport;

use crate::errors::{from_read, value_error};
use crate::input::Input;
use crate::merge::{Part, gather};
use crate::options::{Reading, Validating, parse, parse_all, threads_or_all};
use crate::reports::{Rendered, layout, to_json};

/// The documents in a file, a folder or an archive.
#[pyfunction]
pub(crate) fn load_all(py: Python<'_>, path: PathBuf, reading: Reading) -> PyResult<Vec<Input>> {
    let (reader, mut inputs) = (reading.reader()?, Vec::new());
    for file in py.detach(|| gather(vec![Part::Path(path)], &reader))? {
        if let Gathered::Document { path, input, original } = file {
            inputs.push(Input::of_gathered(*input, &path, original, threads_or_all(reading.threads)));
        }
    }
    Ok(inputs)
}

#[pyfunction]
pub(crate) fn validate_set(
    py: Python<'_>,
    parts: Vec<Part>,
    validating: Validating,
    reading: Reading,
) -> PyResult<String> {
    let (options, reader) = (validating.options()?, reading.reader()?);
    py.detach(|| {
        let report = spdx_ops::validate::validate_set(gather(parts, &reader)?, &options);
        let rendered = report.documents.iter().map(|data| Rendered { data, text: data.render(&layout()) });
        to_json(&Vec::from_iter(rendered))
    })
}

#[pyfunction]
pub(crate) fn sarif(
    py: Python<'_>,
    inputs: Vec<Py<Input>>,
    validating: Validating,
    root: PathBuf,
) -> PyResult<String> {
    let options = validating.options()?;
    py.detach(|| {
        to_json(
            &ValidationReport::new(inputs.iter().map(|input| input.get().judge(&options)).collect())
                .to_sarif(&root),
        )
    })
}

#[pyfunction]
pub(crate) fn notice(
    py: Python<'_>,
    inputs: Vec<Py<Input>>,
    format: &str,
    conditions: Vec<String>,
    title: Option<String>,
) -> PyResult<String> {
    let (mut options, format) = (NoticeOptions::default(), parse(format)?);
    options.conditions = parse_all(&conditions)?;
    options.title = title;
    py.detach(|| {
        let documents: Vec<_> = inputs.iter().map(|input| (input.get().name(), input.get().document())).collect();
        let notice = spdx_ops::notice(&documents, &options).map_err(value_error)?;
        to_json(&json!({ "text": notice.write(format), "packages": notice.packages, "leftOut": notice.left_out, "gaps": notice.gaps }))
    })
}

#[pyfunction]
pub(crate) fn match_license(py: Python<'_>, data: PyBackedBytes, name: &str) -> PyResult<String> {
    py.detach(|| {
        let found =
            spdx_ops::match_license(name, &*data).map_err(|error| from_read(&error, Path::new(name)))?;
        to_json(&Rendered { data: &found, text: found.render(&layout()) })
    })
}

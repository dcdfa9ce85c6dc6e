//! The jobs that take several documents, or none.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;
use spdx_ops::NoticeOptions;
use spdx_ops::gather::Gathered;
use spdx_ops::notice::notice_of_inputs;
use spdx_ops::validate::ValidationReport;

use crate::errors::{from_read, value_error};
use crate::input::Input;
use crate::merge::{Part, gather};
use crate::options::{Judging, Reading, Validating, parse, parse_all, threads_or_all};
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
    sources: Vec<PathBuf>,
) -> PyResult<String> {
    let (mut options, format) = (NoticeOptions::default(), parse(format)?);
    options.conditions = parse_all(&conditions)?;
    options.title = title;
    options.sources = sources;
    py.detach(|| {
        let notice = notice_of_inputs(&named(&inputs), &options).map_err(value_error)?;
        to_json(&json!({
            "text": notice.write(format),
            "packages": notice.packages,
            "leftOut": notice.left_out,
            "gaps": notice.gaps,
            "remarks": notice.remarks,
            "lacksDocuments": notice.lacks_documents(),
        }))
    })
}

fn named(inputs: &[Py<Input>]) -> Vec<(&str, &spdx_ops::Input)> {
    inputs.iter().map(|input| input.get().named()).collect()
}

#[pyfunction]
pub(crate) fn check_licenses(
    py: Python<'_>,
    inputs: Vec<Py<Input>>,
    judging: Judging,
    root: PathBuf,
) -> PyResult<(String, String)> {
    let options = judging.options()?;
    py.detach(|| {
        let check = spdx_ops::check_licenses(&named(&inputs), &options).map_err(value_error)?;
        let text = check.render(&layout());
        let report =
            json!({ "data": check.report, "packages": check.packages, "failed": check.failed, "text": text });
        Ok((to_json(&report)?, to_json(&check.report.to_sarif(&root))?))
    })
}

#[pyfunction]
pub(crate) fn why(py: Python<'_>, inputs: Vec<Py<Input>>, pattern: &str) -> PyResult<String> {
    py.detach(|| {
        let documents = named(&inputs).into_iter().map(|(name, input)| (name, &input.document));
        to_json(&spdx_ops::why(&Vec::from_iter(documents), pattern))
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

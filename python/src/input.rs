//! A document that was read, and the jobs on it.

use std::io::Write;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;
use spdx_ops::attest::Attested;
use spdx_ops::convert::Conversion;
use spdx_ops::destination::InputFiles;
use spdx_ops::gather::Gathered;
use spdx_ops::intoto::Subject;
use spdx_ops::io::{Original, Reader};
use spdx_ops::list::Listing;
use spdx_ops::model::WriteError;
use spdx_ops::validate::Validation;
use spdx_ops::{ConvertOptions, Destination, ListOptions, ValidateOptions};

use crate::errors::{from_read, from_verify, from_write, os_error, value_error};
use crate::options::{
    Editing, Provenance, Reading, Validating, Verifying, Writing, parse, parse_all, scanner, threads_or_all,
};
use crate::reports::{Items, Remarks, Rendered, layout, to_json};

/// The result of an edit or a repair: the document, the report, the remarks, and the first thing that it lost.
type Changed = (Vec<u8>, String, Remarks, Option<String>);

#[pyclass(frozen, module = "spdxkit._native")]
pub(crate) struct Input {
    input: spdx_ops::Input,
    name: String,
    /// A pickle holds these bytes, and is read from them again.
    original: Original,
    threads: usize,
}

impl Input {
    fn read(bytes: Vec<u8>, name: &Path, reader: &Reader, threads: usize) -> PyResult<Self> {
        let (outcome, original) = reader.read_keeping(bytes);
        let input = outcome.map_err(|error| from_read(&error, name))?;
        Ok(Self { input, name: name.to_string_lossy().into(), original, threads })
    }

    pub(crate) fn of_gathered(
        input: spdx_ops::Input,
        path: &Path,
        original: Original,
        threads: usize,
    ) -> Self {
        Self { input, name: path.to_string_lossy().into(), original, threads }
    }

    /// A copy for a job that takes its documents as they are gathered.
    pub(crate) fn to_gathered(&self) -> Gathered {
        Gathered::Document {
            path: self.name.clone().into(),
            input: Box::new(self.input.clone()),
            original: self.original.clone(),
        }
    }

    pub(crate) fn named(&self) -> (&str, &spdx_ops::Input) {
        (&self.name, &self.input)
    }

    fn listing(&self, kind: &str, columns: Vec<String>, conditions: &[String]) -> PyResult<Listing> {
        let mut options = ListOptions::default();
        options.kind = parse(kind)?;
        options.columns = columns;
        options.conditions = parse_all(conditions)?;
        spdx_ops::list(&[(&self.name, &self.input.document)], &options).map_err(value_error)
    }

    pub(crate) fn judge(&self, options: &ValidateOptions) -> Validation {
        let mut options = options.clone();
        options.threads = self.threads;
        spdx_ops::validate(&self.name, &self.input, &options)
    }

    fn changed(&self, mut conversion: Conversion, report: String) -> PyResult<Changed> {
        let mut bytes = Vec::new();
        conversion.write(&mut bytes).map_err(from_write)?;
        let first_loss = conversion.first_loss_in(&bytes);
        Ok((bytes, report, Remarks::new(&self.name, conversion.diagnostics().clone()), first_loss))
    }

    /// Writes the document, and returns what there is to say of that, and whether it was refused for a loss.
    fn write_to(&self, output: impl Write, options: &ConvertOptions) -> Result<(Remarks, bool), WriteError> {
        let written = spdx_ops::convert_ref(&self.input, options, output)?;
        Ok((Remarks::new(&self.name, written.diagnostics), written.is_refused))
    }
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn from_path(py: Python<'_>, path: PathBuf, reading: Reading) -> PyResult<Self> {
        let reader = reading.reader()?;
        py.detach(|| {
            let bytes = reader.load_path(&path).map_err(|error| from_read(&error, &path))?;
            Self::read(bytes, &path, &reader, threads_or_all(reading.threads))
        })
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: PyBackedBytes, name: PathBuf, reading: Reading) -> PyResult<Self> {
        let reader = reading.reader()?;
        py.detach(|| Self::read(data.to_vec(), &name, &reader, threads_or_all(reading.threads)))
    }

    /// Raises an error if its file holds other documents too.
    fn require_one(&self) -> PyResult<()> {
        self.input.require_one().map_err(|error| from_read(&error, self.name.as_ref()))
    }

    /// The first document of its file, as if that had no other.
    fn first(&self, reading: Reading) -> PyResult<Option<Self>> {
        if self.input.require_one().is_ok() {
            return Ok(None);
        }
        let (outcome, original) = reading.reader()?.read_all(self.original().to_vec()).swap_remove(0);
        let input = outcome.map_err(|error| from_read(&error, self.name.as_ref()))?;
        Ok(Some(Self::of_gathered(input, self.name.as_ref(), original, self.threads)))
    }

    fn original(&self) -> &[u8] {
        self.original.as_bytes()
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn format(&self) -> &'static str {
        self.input.format.as_str()
    }

    fn spec(&self) -> &str {
        self.input.document.version_name()
    }

    fn diagnostics(&self, py: Python<'_>) -> Items {
        py.detach(|| self.input.diagnostics_as_spdx().iter().cloned().collect())
    }

    fn show(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| to_json(&spdx_ops::show(&self.input)))
    }

    /// The rows, and the remarks on those whose version cannot be compared.
    fn list(
        &self,
        py: Python<'_>,
        kind: &str,
        columns: Vec<String>,
        conditions: Vec<String>,
    ) -> PyResult<(String, String)> {
        py.detach(|| {
            let listing = self.listing(kind, columns, &conditions)?;
            let remarks = listing.remarks.iter().map(|(name, doubts)| layout().diagnostics(name, doubts));
            Ok((to_json(&listing)?, remarks.collect()))
        })
    }

    /// The cells of each row.
    fn cells(&self, py: Python<'_>, kind: &str, columns: Vec<String>) -> PyResult<Items> {
        py.detach(|| Ok(Items::from_iter(self.listing(kind, columns, &[])?.rows)))
    }

    fn validate(&self, py: Python<'_>, validating: Validating) -> PyResult<String> {
        let options = validating.options()?;
        py.detach(|| {
            let validation = self.judge(&options);
            to_json(&Rendered { data: &validation, text: validation.render(&layout()) })
        })
    }

    fn diff_packages(&self, py: Python<'_>, new: &Self) -> PyResult<String> {
        py.detach(|| {
            let comparison = spdx_ops::diff::diff_packages_of_inputs(&self.input, &new.input);
            let (text, markdown) = (comparison.render(&layout()), comparison.to_markdown());
            to_json(&json!({ "data": comparison, "text": text, "markdown": markdown }))
        })
    }

    fn diff_markdown(&self, py: Python<'_>, new: &Self) -> String {
        py.detach(|| spdx_ops::diff::diff_inputs(&self.input, &new.input).to_markdown())
    }

    fn edit(&self, py: Python<'_>, editing: Editing, writing: Writing) -> PyResult<Changed> {
        let (options, output) = (editing.options()?, writing.options(self.threads)?);
        py.detach(|| {
            let edited =
                spdx_ops::edit(&self.name, self.input.clone(), &options, &output).map_err(value_error)?;
            if edited.report.selected == 0 && !options.conditions.is_empty() {
                return Err(value_error("`where` selects nothing"));
            }
            let report = Rendered { data: &edited.report, text: edited.report.render(&layout()) };
            self.changed(edited.conversion, to_json(&report)?)
        })
    }

    fn diff(&self, py: Python<'_>, new: &Self) -> PyResult<String> {
        py.detach(|| to_json(&spdx_ops::diff::diff_inputs(&self.input, &new.input)))
    }

    fn verify(&self, py: Python<'_>, verifying: Verifying) -> PyResult<String> {
        let options = verifying.into_options(self.threads)?;
        py.detach(|| {
            let verification = spdx_ops::verify(&self.input, &options).map_err(from_verify)?;
            to_json(&Rendered { data: &verification, text: verification.render(&layout()) })
        })
    }

    fn attest(
        &self,
        py: Python<'_>,
        subjects: Vec<PathBuf>,
        predicate_type: Option<&str>,
        follow_symlinks: bool,
    ) -> PyResult<(Vec<u8>, Remarks)> {
        let predicate_type = predicate_type.map(parse).transpose()?;
        let scanner = scanner(Some(follow_symlinks), Some(self.threads));
        py.detach(|| {
            let subjects: Result<_, _> =
                subjects.iter().map(|path| Subject::from_path(path, &scanner)).collect();
            let Attested { mut statement, diagnostics, .. } =
                spdx_ops::attest(&self.input, subjects.map_err(from_verify)?).map_err(value_error)?;
            if let Some(predicate_type) = predicate_type {
                statement = statement.predicate_type(predicate_type);
            }
            let mut bytes = Vec::new();
            statement.write(&mut bytes).map_err(from_write)?;
            Ok((bytes, Remarks::new(&self.name, diagnostics)))
        })
    }

    /// `judge` is called with the report before a file is replaced. If it raises, the file stays as it was.
    fn write_path(
        &self,
        py: Python<'_>,
        path: PathBuf,
        writing: Writing,
        provenance: Provenance,
        judge: Py<PyAny>,
    ) -> PyResult<Py<PyAny>> {
        let refusal = |error: WriteError| value_error(format!("cannot write {}: {error}", path.display()));
        Destination::path(&path).check().map_err(refusal)?;
        let mut options = writing.options_for(Some(&path), self.threads)?;
        options.keeps_form = provenance.keeps_form;
        let first_loss = || match provenance.first_loss {
            None => spdx_ops::convert(self.input.clone(), &options)?.first_loss(),
            earlier => Ok(earlier),
        };
        let source = provenance.path.unwrap_or_default();
        let others = InputFiles::new(provenance.other_inputs);
        let destination = py
            .detach(|| Destination::path(&path).replacing(&source, &others, first_loss))
            .map_err(refusal)?;
        let mut raised = None;
        let outcome = py.detach(|| {
            destination.write(|output| {
                let report = self.write_to(output, &options)?;
                Python::attach(|py| judge.call1(py, report)).map_err(|error| {
                    raised = Some(error);
                    WriteError::Unsupported("the caller refused it".into())
                })
            })
        });
        outcome.map_err(|error| match error {
            WriteError::Io(error) => os_error(&error, &path),
            other => raised.unwrap_or_else(|| from_write(other)),
        })
    }

    fn write_bytes(&self, py: Python<'_>, writing: Writing) -> PyResult<(Vec<u8>, Remarks, bool)> {
        let (mut bytes, options) = (Vec::new(), writing.options(self.threads)?);
        let (remarks, is_refused) = py.detach(|| self.write_to(&mut bytes, &options)).map_err(from_write)?;
        Ok((bytes, remarks, is_refused))
    }

    fn repair(&self, py: Python<'_>, writing: Writing) -> PyResult<Changed> {
        let options = writing.options(self.threads)?;
        py.detach(|| {
            let repaired = spdx_ops::repair(&self.name, self.input.clone(), &options).map_err(from_write)?;
            let report = Rendered { data: &repaired.report, text: repaired.report.render(&layout()) };
            self.changed(repaired.conversion, to_json(&report)?)
        })
    }
}

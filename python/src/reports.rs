//! Reports as the JSON that the Python half reads.

use std::ops::Range;
use std::sync::Arc;

use pyo3::prelude::*;
use serde::Serialize;
use spdx_ops::Layout;
use spdx_ops::model::{Diagnostic, Diagnostics};

use crate::errors::value_error;

pub(crate) fn to_json(report: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(report).map_err(value_error)
}

/// Makes the values of a whole document. Its keys repeat, and this parser makes each of them once.
#[pyfunction]
pub(crate) fn parse_json<'py>(py: Python<'py>, data: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    jiter::PythonParse::default().python_parse(py, data).map_err(|error| value_error(error.description(data)))
}

pub(crate) fn layout() -> Layout {
    let mut layout = Layout::default();
    layout.way_to_repair = "`repair()`";
    layout
}

/// A report both as data and as text.
#[derive(Serialize)]
pub(crate) struct Rendered<'a, T> {
    pub(crate) data: &'a T,
    pub(crate) text: String,
}

/// A list that may be long. It stays on this side, and crosses in the pieces that are asked for.
#[pyclass(frozen, module = "spdxkit._native")]
#[derive(Clone)]
pub(crate) struct Items {
    #[pyo3(get)]
    count: usize,
    piece: Arc<dyn Fn(Range<usize>) -> PyResult<String> + Send + Sync>,
}

impl<T: Serialize + Send + Sync + 'static> FromIterator<T> for Items {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items = Vec::from_iter(items);
        let count = items.len();
        Self { count, piece: Arc::new(move |range| to_json(&items.get(range).unwrap_or_default())) }
    }
}

#[pymethods]
impl Items {
    fn json(&self, start: usize, stop: usize) -> PyResult<String> {
        (self.piece)(start..stop.min(self.count))
    }
}

/// What one step has to say of one document.
#[pyclass(frozen, get_all, module = "spdxkit._native")]
pub(crate) struct Remarks {
    name: String,
    diagnostics: Items,
    losses: Items,
    text_of_losses: String,
}

impl Remarks {
    pub(crate) fn new(name: &str, diagnostics: Diagnostics) -> Self {
        let mut losses = diagnostics.clone();
        losses.retain(Diagnostic::is_loss);
        // A warning may end up in a log, and a line of the input may hold a password.
        let mut layout = layout();
        layout.shows_source = false;
        Self {
            name: name.into(),
            text_of_losses: layout.diagnostics(name, &losses),
            diagnostics: Items::from_iter(diagnostics),
            losses: Items::from_iter(losses),
        }
    }
}

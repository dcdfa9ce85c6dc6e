//! Reports as the JSON that the Python half reads.

use pyo3::prelude::*;
use serde::Serialize;
use spdx_ops::Layout;
use spdx_ops::model::{Diagnostic, Diagnostics};

use crate::errors::value_error;

pub(crate) fn to_json(report: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(report).map_err(value_error)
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

/// What one step has to say of one document.
#[derive(Serialize)]
pub(crate) struct Remarks<'a> {
    name: &'a str,
    diagnostics: &'a Diagnostics,
    losses: Diagnostics,
    text_of_losses: String,
}

impl<'a> Remarks<'a> {
    pub(crate) fn new(name: &'a str, diagnostics: &'a Diagnostics) -> Self {
        let mut losses = diagnostics.clone();
        losses.retain(Diagnostic::is_loss);
        // A warning may end up in a log, and a line of the input may hold a password.
        let mut layout = layout();
        layout.shows_source = false;
        Self { name, diagnostics, text_of_losses: layout.diagnostics(name, &losses), losses }
    }
}

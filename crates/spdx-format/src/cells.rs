//! The cells of a table, whether it came as a workbook or as text.

use spdx_model::Text;

/// What a cell holds, apart from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    /// A text.
    Text,
    /// A number.
    Number,
    /// True or false.
    Bool,
    /// A date or a time of day. A date has the form that SPDX requires.
    Date,
    /// An error such as `#N/A`, or a formula whose result was not saved.
    Error,
}

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub struct PlainCell {
    /// Its row, from 0.
    pub row: usize,
    /// Its column, from 0.
    pub column: usize,
    /// What it holds.
    pub kind: CellKind,
    /// Its text, with its position.
    pub text: Text,
}

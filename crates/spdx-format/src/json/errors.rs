//! The reports on JSON that cannot be read.

use std::fmt::Display;

use spdx_model::{Diagnostic, ReadError, Source, codes, limits};

/// An error of serde_json in `source`, with its place.
pub fn failure(source: &Source, error: serde_json::Error) -> ReadError {
    // serde_json counts columns in bytes, and its message ends with the place.
    let mut line_ends = memchr::memchr_iter(b'\n', source.as_str().as_bytes());
    let line_start =
        error.line().checked_sub(2).and_then(|line| line_ends.nth(line)).map_or(0, |end| end + 1);
    let message = error.to_string();
    let place = format!(" at line {} column {}", error.line(), error.column());
    let cause = message.strip_suffix(&place).unwrap_or(&message);
    let diagnostic = if error.is_eof() { cut_off(cause) } else { malformed(cause) };
    diagnostic.at(source.position(line_start + error.column().saturating_sub(1))).into()
}

/// The report for input that nests beyond the limit.
pub fn too_deep() -> Diagnostic {
    Diagnostic::new(
        codes::LIMIT_EXCEEDED,
        format!("the input nests more than {} levels deep", limits::NESTING),
    )
}

pub(super) fn cut_off(cause: impl Display) -> Diagnostic {
    Diagnostic::new(codes::CUT_OFF, format!("the JSON is cut off: {cause}"))
}

pub(super) fn malformed(cause: impl Display) -> Diagnostic {
    Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed JSON: {cause}"))
}

//! How the lines of an input end.

use memchr::{memchr_iter, memmem};
use spdx_model::{Diagnostic, Source, codes};

use crate::lexer::{CLOSE, OPEN};

/// Whether a CR without an LF ends a line. One that stands only within `<text>` is part of that text.
pub(crate) fn ends_lines_with_cr(text: &str) -> bool {
    let bytes = text.as_bytes();
    let (mut searched, mut is_in_text) = (0, false);
    for at in memchr_iter(b'\r', bytes) {
        // Converting line ends twice leaves several CRs before one LF.
        if matches!(bytes.get(at + 1), Some(b'\n' | b'\r')) {
            continue;
        }
        let since = &bytes[searched..at];
        let (opened, closed) =
            (memmem::rfind(since, OPEN.as_bytes()), memmem::rfind(since, CLOSE.as_bytes()));
        if opened != closed {
            is_in_text = opened > closed;
        }
        if !is_in_text {
            return true;
        }
        searched = at;
    }
    false
}

/// Tag-value has no end mark, so a missing line end is the only sign that a value was cut short.
pub(crate) fn check_last_line(source: &Source) -> Option<Diagnostic> {
    let last = source
        .as_str()
        .rsplit(['\n', '\r'])
        .next()?
        .trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
    if last.is_empty() || last.ends_with(CLOSE) {
        return None;
    }
    let message = "the last line has no line end, so the input may have been cut off";
    Some(Diagnostic::new(codes::NO_FINAL_LINE_END, message).at(source.position_of(last)))
}

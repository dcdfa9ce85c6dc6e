//! How the lines of an input end.

use memchr::{memchr_iter, memrchr_iter};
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
        let mut marks = memrchr_iter(b'<', since).map(|start| &since[start..]);
        if let Some(last) =
            marks.find(|mark| [OPEN, CLOSE].iter().any(|tag| mark.starts_with(tag.as_bytes())))
        {
            is_in_text = last.starts_with(OPEN.as_bytes());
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

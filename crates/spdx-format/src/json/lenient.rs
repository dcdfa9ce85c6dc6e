//! What real JSON has in and around it, and serde_json refuses.

use serde::de::IgnoredAny;
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};

use super::errors::{failure, malformed};
use crate::detect::starts_value;

const ESCAPE_BYTES: usize = r"\uD800".len();

/// `source` with U+FFFD for each escape of half a surrogate pair. Tools that cut a text to length leave those.
pub fn mend_surrogates(source: Source, diagnostics: &mut Diagnostics) -> Source {
    let text = source.as_str();
    let mut mended: Option<String> = None;
    let mut end_of_pair = 0;
    for start in memchr::memchr_iter(b'\\', text.as_bytes()) {
        let Some(unit @ 0xD800..=0xDFFF) = code_unit(text, start) else { continue };
        let backslashes_before = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        if start < end_of_pair || backslashes_before % 2 == 1 {
            continue;
        }
        let end = start + ESCAPE_BYTES;
        if unit < 0xDC00 && matches!(code_unit(text, end), Some(0xDC00..=0xDFFF)) {
            end_of_pair = end + ESCAPE_BYTES;
            continue;
        }
        let message = format!("`{}` is half a surrogate pair, and is read as U+FFFD", &text[start..end]);
        diagnostics.push(Diagnostic::new(codes::UNDECODABLE, message).at(source.position(start)));
        mended.get_or_insert_with(|| text.to_owned()).replace_range(start..end, r"\uFFFD");
    }
    match mended {
        Some(text) => source.rewritten(&text),
        None => source,
    }
}

fn code_unit(text: &str, start: usize) -> Option<u16> {
    let digits = text.get(start..start + ESCAPE_BYTES)?.strip_prefix(r"\u")?;
    u16::from_str_radix(digits, 16).ok()
}

/// Judges the text after the one value of an input, which ends at `end`. More JSON may be part of the document, and is
/// an error. Anything else is litter from a download or a log.
pub fn skip_litter(source: &Source, end: usize, diagnostics: &mut Diagnostics) -> Result<(), ReadError> {
    let rest = source.as_str()[end..].trim_start_matches([' ', '\t', '\n', '\r']);
    if rest.is_empty() {
        return Ok(());
    }
    let position = source.position_of(rest);
    if rest.starts_with(['"', ',', '}', ']', '{']) || starts_value(rest) {
        return Err(malformed("trailing characters").at(position).into());
    }
    let litter = source.text(rest.trim_end());
    let message = "the text after the end of the JSON is skipped";
    diagnostics.push(Diagnostic::new(codes::STRAY_TEXT, message).at(position).skipping(litter));
    Ok(())
}

/// The text of each value of an input that may hold several, such as JSON Lines. A line that is no JSON is
/// reported and skipped.
pub fn values<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> Result<Vec<&'a str>, ReadError> {
    let mut values = Vec::new();
    let mut rest = source.as_str().trim_start();
    while !rest.is_empty() {
        let length = if starts_value(rest) {
            let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
            stream.next().transpose().map_err(|error| failure(&source.narrow(rest), error))?;
            values.push(&rest[..stream.byte_offset()]);
            stream.byte_offset()
        } else {
            let message = "this line is no JSON, and is skipped";
            diagnostics.push(Diagnostic::new(codes::SURROUNDING_TEXT, message).at(source.position_of(rest)));
            rest.find('\n').unwrap_or(rest.len())
        };
        rest = rest[length..].trim_start();
    }
    Ok(values)
}

/// A text that is the same for JSON that differs only in layout and the order of keys. Other text stays.
pub fn canonical(text: &str) -> String {
    match serde_json::from_str::<serde_json::Value>(text) {
        Ok(mut value) => {
            value.sort_all_objects();
            value.to_string()
        }
        Err(_) => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_halves_of_surrogate_pairs_are_mended() {
        let mut diagnostics = Diagnostics::new();
        let mended = mend_surrogates(
            r"\ud83d\ude00 \\ud83d \ud83d\ud83d\ude00 \\\uDE00 \ud8".into(),
            &mut diagnostics,
        );
        assert_eq!(mended.as_str(), r"\ud83d\ude00 \\ud83d \uFFFD\ud83d\ude00 \\\uFFFD \ud8");
        assert_eq!(diagnostics.len(), 2);
    }
}

//! From a file or a stream to bytes, and from bytes to text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};

use crate::detect::other_binary;

/// The error for an input of more than `limit` bytes.
pub fn too_large(limit: u64) -> ReadError {
    Diagnostic::new(codes::LIMIT_EXCEEDED, format!("the input is larger than the limit of {limit} bytes"))
        .with_hint("the limit is an option of the reader")
        .into()
}

/// All of `input`, of which `expected` bytes are likely.
///
/// # Errors
/// When reading fails, or there are more than `limit` bytes.
pub fn read_to_end(input: impl Read, expected: u64, limit: u64) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    // Room that stays unused costs no memory, whereas growing would copy the bytes and leave the old copies behind.
    drop(bytes.try_reserve_exact(expected.min(limit) as usize));
    input.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(too_large(limit)) } else { Ok(bytes) }
}

/// The bytes of the file at `path`.
///
/// # Errors
/// When reading fails, or it has more than `limit` bytes.
pub fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limit { Err(too_large(limit)) } else { read_to_end(file, size, limit) }
}

/// `bytes` as text. UTF-8 is taken without a copy. Any other encoding is the one that a byte order mark or an XML
/// declaration names, or else the one that chardetng finds, and it is reported.
///
/// # Errors
/// When the bytes are no text.
pub fn decode(bytes: Vec<u8>, diagnostics: &mut Diagnostics) -> Result<Source, ReadError> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return accept_utf8(text.into(), diagnostics),
        Err(error) => error.into_bytes(),
    };
    refuse_binary(&bytes)?;
    let stated =
        Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| declared_encoding(&bytes));
    let (text, encoding, is_damaged) = stated.unwrap_or_else(|| detect_encoding(&bytes)).decode(&bytes);
    let source = Source::from(text.into_owned());
    let position_of =
        |is_meant: fn(char) -> bool| source.as_str().find(is_meant).map(|at| source.position(at));
    if stated.is_none() {
        let message = format!("the input is not UTF-8, and is read as {}", encoding.name());
        let guess = Diagnostic::new(codes::NOT_UTF8, message).at(position_of(|c| !c.is_ascii()));
        diagnostics.push(guess.with_hint("if this character is wrong, save the file as UTF-8"));
    } else if encoding != UTF_8 {
        let message = format!("the input is read as {}, which it states", encoding.name());
        diagnostics.push(Diagnostic::new(codes::STATED_ENCODING, message).at(source.position(0)));
    }
    if is_damaged {
        let message = format!("bytes that are no text in {} are read as U+FFFD", encoding.name());
        let first = position_of(|c| c == char::REPLACEMENT_CHARACTER);
        diagnostics.push(Diagnostic::new(codes::UNDECODABLE, message).at(first));
    }
    Ok(source)
}

/// What [`decode`] does with bytes that are UTF-8.
///
/// # Errors
/// When they are no text all the same.
pub fn accept_utf8(source: Source, diagnostics: &mut Diagnostics) -> Result<Source, ReadError> {
    refuse_binary(source.as_bytes())?;
    // ISO-2022-JP is all ASCII, with escapes.
    let is_affected = |c: char| !c.is_ascii() || c == '\u{1b}';
    if let Some(declared) = declared_encoding(source.as_bytes())
        && let Some(first) = source.as_str().find(is_affected)
    {
        let message =
            format!("the input declares {}, but is valid UTF-8 and is read as that", declared.name());
        diagnostics.push(
            Diagnostic::new(codes::DOUBTFUL_ENCODING, message)
                .at(source.position(first))
                .with_hint("if this character is wrong, correct the declaration or save the file as UTF-8"),
        );
    }
    Ok(source)
}

fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    other_binary(bytes).map_or(Ok(()), |other| Err(other.refusal().into()))
}

/// The encoding that an XML declaration names, unless that is UTF-8. One that can be read as ASCII is not in UTF-16,
/// whatever it says.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let attribute = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = attribute.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Some(Encoding::for_label(label)?.output_encoding()).filter(|&encoding| encoding != UTF_8)
}

fn detect_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, and learns nothing from a line of ASCII.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(10_000) {
        detector.feed(line, false);
    }
    detector.feed(&[], true);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> (String, Vec<String>) {
        let mut diagnostics = Diagnostics::new();
        let source = decode(bytes.into(), &mut diagnostics).unwrap();
        (source.as_str().into(), diagnostics.iter().map(|found| found.message.clone()).collect())
    }

    #[test]
    fn an_encoding_that_is_not_utf8_is_found_and_named() {
        let samples = [
            (encoding_rs::SHIFT_JIS, "name,supplier\r\nburner,Organization: 株式会社やかん\r\n"),
            (
                encoding_rs::WINDOWS_1251,
                "name,supplier\nburner,Organization: Общество с ограниченной ответственностью Ромашка\n",
            ),
            (encoding_rs::WINDOWS_1252, "PackageSupplier: Person: Jürgen Müller\n"),
            (encoding_rs::KOI8_R, "<?xml version='1.0' encoding='koi8-r'?><a>я</a>"),
        ];
        for (encoding, text) in samples {
            let (decoded, messages) = read(&encoding.encode(text).0);
            assert_eq!(decoded, text);
            assert!(messages.len() == 1 && messages[0].contains(encoding.name()), "{messages:?}");
        }
    }

    #[test]
    fn wide_text_that_is_not_read_is_named() {
        for bytes in [&b"S\0P\0D\0X\0"[..], b"\0S\0P\0D\0X", b"\xff\xfe\0\0S\0\0\0"] {
            let error = decode(bytes.into(), &mut Diagnostics::new()).unwrap_err();
            assert!(error.to_string().contains("UTF-32, or in UTF-16 without a byte order mark"), "{error}");
        }
    }
}

//! From bytes to text: compression and encodings.

use std::io::{self, Read};
use std::string::FromUtf8Error;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use spdx_format::codes;
use spdx_format::compression::Compression;
use spdx_format::text::{plural, quote};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source};

use crate::detect::{not_spdx, other_binary};

pub(crate) fn too_large(limit: u64) -> ReadError {
    Diagnostic::new(codes::LIMIT_EXCEEDED, format!("the input is larger than the limit of {limit} bytes"))
        .with_hint("the limit is an option of the reader")
        .into()
}

/// Takes off any compression.
pub(crate) fn unpack(mut bytes: Vec<u8>, limit: u64) -> Result<Vec<u8>, ReadError> {
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    // A server may compress a file that is compressed already.
    for _ in 0..2 {
        if let Some(compression) = Compression::of(&bytes) {
            bytes = decompress(compression, &bytes, limit)?;
        }
    }
    Ok(bytes)
}

/// The text, if `bytes` are just that: UTF-8 that [`unpack`] and [`decode`] would leave as it is. Otherwise they
/// come back.
pub(crate) fn plain_text(bytes: Vec<u8>) -> Result<Source, Vec<u8>> {
    // A byte order mark, and text in wider units, have other bytes at the start.
    let starts_plainly = bytes.iter().take(4).all(|byte| (1..=0x7f).contains(byte));
    let declares_another =
        declared_label(&bytes).is_some_and(|label| Encoding::for_label_no_replacement(label) != Some(UTF_8));
    if !starts_plainly
        || declares_another
        || Compression::of(&bytes).is_some()
        || other_binary(&bytes).is_some()
    {
        return Err(bytes);
    }
    String::from_utf8(bytes).map(Source::from).map_err(FromUtf8Error::into_bytes)
}

pub(crate) fn decode(bytes: Vec<u8>, diagnostics: &mut Diagnostics) -> Result<Source, ReadError> {
    if let Some(what) = other_binary(&bytes) {
        return Err(not_spdx(what).into());
    }
    let (text, is_damaged) = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes),
        // Without a byte order mark, the NULs between ASCII characters give UTF-16 away.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => with(UTF_16LE, &bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => with(UTF_16BE, &bytes),
        _ => match String::from_utf8(bytes) {
            Ok(text) => return Ok(from_utf8(text, diagnostics)),
            Err(error) => match declared_label(error.as_bytes()).and_then(legacy_encoding) {
                Some(encoding) => with(encoding, error.as_bytes()),
                None => return Ok(repair(error.as_bytes(), diagnostics)),
            },
        },
    };
    let source = Source::from(text);
    if is_damaged && let Some(offset) = source.as_str().find(char::REPLACEMENT_CHARACTER) {
        diagnostics.push(
            Diagnostic::new(codes::UNDECODABLE, "bytes that are no text in this encoding are read as U+FFFD")
                .at(source.position(offset)),
        );
    }
    Ok(source)
}

fn decompress(compression: Compression, packed: &[u8], limit: u64) -> Result<Vec<u8>, ReadError> {
    let unpack = |most: u64| compression.decoder(packed).take(most.saturating_add(1));
    let failed = |error: io::Error| unpacking_error(compression, error);
    // Real documents shrink far less, and few are this long. Anything else is measured before it is given
    // memory.
    let plausible = limit.min(packed.len() as u64 * 50 + (1 << 20)).min(250 << 20);
    // Room that stays unused costs no memory, whereas growing would copy the text and leave the old copies behind.
    let mut bytes = Vec::new();
    drop(bytes.try_reserve_exact(plausible as usize + 1));
    unpack(plausible).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() as u64 > plausible {
        bytes = Vec::new();
        let size = io::copy(&mut unpack(limit), &mut io::sink()).map_err(failed)?;
        if size > limit {
            return Err(too_large(limit));
        }
        bytes.try_reserve_exact(size as usize).map_err(io::Error::from)?;
        unpack(limit).read_to_end(&mut bytes).map_err(failed)?;
    }
    Ok(bytes)
}

fn unpacking_error(compression: Compression, error: io::Error) -> ReadError {
    if error.kind() == io::ErrorKind::OutOfMemory {
        return error.into();
    }
    if error.kind() == io::ErrorKind::QuotaExceeded {
        return Diagnostic::new(codes::LIMIT_EXCEEDED, error.to_string()).into();
    }
    if error.kind() == io::ErrorKind::Unsupported {
        return Diagnostic::new(codes::NOT_SPDX, error.to_string()).into();
    }
    let message = format!("the {} data is damaged or cut off: {error}", compression.name());
    ReadError::from(Diagnostic::new(codes::CUT_OFF, message))
}

fn with(encoding: &'static Encoding, bytes: &[u8]) -> (String, bool) {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    (text.into_owned(), is_damaged)
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> (String, bool) {
    let characters = || bytes.chunks(4).map(|unit| char::from_u32(number(unit.try_into().ok()?)));
    (
        characters().map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(),
        characters().any(|c| c.is_none()),
    )
}

/// Text that is valid UTF-8 may declare another encoding. Tools often write UTF-8 under the label of a code
/// page, and text in a code page is hardly ever valid UTF-8. Text in GBK or the like often is.
fn from_utf8(text: String, diagnostics: &mut Diagnostics) -> Source {
    let Some(label) = declared_label(text.as_bytes()) else { return text.into() };
    let encoding = Encoding::for_label_no_replacement(label);
    // ISO-2022-JP is all ASCII, with escapes.
    if encoding == Some(UTF_8) || (text.is_ascii() && !text.contains('\u{1b}')) {
        return text.into();
    }
    let label = quote(&String::from_utf8_lossy(label));
    let multi_byte =
        encoding.filter(|encoding| !encoding.is_single_byte() && ![UTF_16LE, UTF_16BE].contains(encoding));
    let declared = multi_byte
        .and_then(|encoding| encoding.decode_without_bom_handling_and_without_replacement(text.as_bytes()));
    let (source, message) = match declared.map(String::from) {
        Some(decoded) => (
            Source::from(decoded),
            format!("the input is read as {label}, as it declares, although it is valid UTF-8 too"),
        ),
        None => (
            Source::from(text),
            format!("the input declares {label}, but is valid UTF-8 and is read as that"),
        ),
    };
    let first = source.as_str().find(|c: char| !c.is_ascii());
    diagnostics.push(
        Diagnostic::new(codes::DOUBTFUL_ENCODING, message)
            .at(first.map(|offset| source.position(offset)))
            .with_hint("if this character is wrong, correct the declaration or save the file as UTF-8"),
    );
    source
}

/// The encoding that an XML declaration names. After a byte order mark, there is none.
fn declared_label(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    after.split(|byte| b"\"'".contains(byte)).nth(1)
}

fn legacy_encoding(label: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label)
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// Keeps what is UTF-8, and reads each stray byte as Windows-1252: scanners paste both into one file.
fn repair(bytes: &[u8], diagnostics: &mut Diagnostics) -> Source {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let (mut text, mut first, mut count) = (String::with_capacity(bytes.len()), None, 0);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first = first.or(Some(text.len()));
        count += chunk.invalid().len();
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let source = Source::from(text);
    let message = format!(
        "the input is not all UTF-8, so Windows-1252 is assumed for {}, from here on",
        plural(count, "byte")
    );
    diagnostics.push(
        Diagnostic::new(codes::NOT_UTF8, message)
            .at(first.map(|offset| source.position(offset)))
            .with_hint("if the character is wrong, save the file as UTF-8"),
    );
    source
}

#[cfg(test)]
mod tests {
    use spdx_model::ReadErrorKind;

    use super::*;

    #[test]
    fn a_lack_of_memory_is_no_fault_of_the_input() {
        let kinds = [io::ErrorKind::OutOfMemory, io::ErrorKind::UnexpectedEof];
        assert_eq!(
            kinds.map(|kind| unpacking_error(Compression::Gzip, kind.into()).kind()),
            [ReadErrorKind::Io, ReadErrorKind::Syntax]
        );
    }
}

//! Inputs that are known, and are no document.

use encoding_rs::Encoding;
use spdx_model::{Diagnostic, codes};

/// Something that people take for an SPDX document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Other<'a> {
    /// What it is, such as `a PDF file`.
    name: &'a str,
    hint: &'static str,
}

const UNPACK: &str = "unpack it first";

impl<'a> Other<'a> {
    pub(super) const SPREADSHEET: Self = Self {
        name: "a spreadsheet",
        hint: "a spreadsheet is read from xls, xlsx or ods, and as no other format",
    };
    pub(super) const TABLE: Self = Self { name: "a spreadsheet saved as text", ..Self::SPREADSHEET };
    pub(super) const HTML: Self = Self {
        name: "an HTML page",
        hint: "if this was a download, fetch the raw file; RDFa within HTML is not read",
    };

    /// Something for which the best hint is the list of formats.
    pub const fn named(name: &'a str) -> Self {
        let hint = "SPDX is read as tag-value, RDF/XML, Turtle, N-Triples, JSON, JSON-LD, YAML, XML or a spreadsheet, and CycloneDX as JSON or XML";
        Self { name, hint }
    }

    /// The error for it.
    pub fn refusal(self) -> Diagnostic {
        let message = format!("this is {}, and not an SPDX document that can be read", self.name);
        Diagnostic::new(codes::NOT_SPDX, message).with_hint(self.hint)
    }
}

/// Whether `bytes` are likely to be a workbook.
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    let has = |name: &[u8]| memchr::memmem::find(bytes, name).is_some();
    let is_zip = bytes.starts_with(b"PK\x03\x04");
    bytes.starts_with(b"\xd0\xcf\x11\xe0")
        || (is_zip && (has(b"xl/workbook") || has(b"opendocument.spreadsheet")))
}

/// What `bytes` are, if they are a well-known kind of file that cannot be read as text.
pub fn other_binary(bytes: &[u8]) -> Option<Other<'static>> {
    Some(match bytes {
        _ if is_spreadsheet(bytes) => Other::SPREADSHEET,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Other { name: "a zip archive", hint: UNPACK },
        [0x1f, 0x8b, ..] => Other { name: "compressed with gzip", hint: UNPACK },
        _ if bytes.starts_with(b"%PDF-") => Other::named("a PDF file"),
        _ if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) => {
            Other { name: "a tar archive", hint: UNPACK }
        }
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0x7f, 0, 1..=0x7f, 0, ..]
        | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Other {
            name: "text in UTF-32, or in UTF-16 without a byte order mark",
            hint: "save the file as UTF-8",
        },
        _ if is_binary(&bytes[..bytes.len().min(1024)]) => Other::named("binary data"),
        _ => return None,
    })
}

/// No text in an encoding of single bytes has many control characters, whereas a tenth of random bytes are such.
fn is_binary(start: &[u8]) -> bool {
    let is_not_utf8 = std::str::from_utf8(start).is_err_and(|error| error.error_len().is_some());
    let controls =
        || start.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    is_not_utf8 && Encoding::for_bom(start).is_none() && controls() > start.len() / 32
}

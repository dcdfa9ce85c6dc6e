//! The values that pack a whole record into one line, as tag-value and spreadsheets do.

use spdx_model::{
    Algorithm, Checksum, ExternalDocumentRef, ExternalRef, Relationship, RelationshipType, Text,
    VerificationCode,
};
use spdx_support::text::{first_byte, trim};

use crate::tables::Record;

/// A record with a form of one line.
pub trait Compound: Record + PartialEq + Sized {
    /// What the line looks like.
    const FORM: &str;

    /// Reads the line, if it has the form.
    fn parse(text: &Text) -> Option<Self>;

    /// Appends the line.
    fn print(&self, line: &mut String);

    /// Whether the line is sure to be read back as it was meant.
    fn is_plain(&self) -> bool {
        false
    }

    /// Whether the two agree in all that the line holds.
    fn same_line(&self, other: &Self) -> bool {
        self == other
    }
}

/// As `u8::is_ascii_whitespace`, without a branch.
#[inline(always)]
fn is_space(byte: u8) -> bool {
    (byte == b' ') | ((b'\t'..=b'\r').contains(&byte) & (byte != 0x0B))
}

/// The first word and the rest.
#[inline(always)]
fn word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    let (word, rest) = text.split_at(first_byte(text, is_space).unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

#[inline]
fn is_word(text: &[u8]) -> bool {
    !text.is_empty() && !spdx_support::text::any_byte(text, |byte| !byte.is_ascii_graphic())
}

/// Keeps the other parts in their places when one is missing.
fn or_unknown(part: &str) -> &str {
    if part.is_empty() { "NOASSERTION" } else { part }
}

impl Compound for Checksum {
    const FORM: &str = "ALGORITHM: DIGEST";

    #[inline]
    fn parse(text: &Text) -> Option<Self> {
        let line = text.as_str();
        let (name, digest) = match first_byte(line, |byte| byte == b':') {
            Some(at) => (trim(&line[..at]), trim(line[at + 1..].trim_ascii_start())),
            None => match word(line) {
                (digest, "") => ("", digest),
                parts => parts,
            },
        };
        Some(Self::new(Algorithm::from_part(text, name), text.slice(digest)))
    }

    fn print(&self, line: &mut String) {
        line.push_str(self.algorithm().as_str());
        line.push_str(": ");
        line.push_str(self.value());
    }

    fn is_plain(&self) -> bool {
        self.algorithm().term().is_some() && is_word(self.value().as_bytes())
    }
}

impl Compound for VerificationCode {
    const FORM: &str = "DIGEST (excludes: FILE,FILE)";

    fn parse(text: &Text) -> Option<Self> {
        let (digest, list) = text.split_once('(').unwrap_or((text, ""));
        let list = list.trim();
        let list = list.strip_suffix(')').unwrap_or(list);
        let list = list.strip_prefix("excludes:").unwrap_or(list);
        let mut code = Self::new(text.slice(digest.trim()));
        for mut names in list.split(',').map(str::trim).filter(|names| !names.is_empty()) {
            // tools-python puts spaces between the names.
            while let Some(at) = names.find(" ./") {
                code.excluded_files.push(text.slice(names[..at].trim_end()));
                names = &names[at + 1..];
            }
            code.excluded_files.push(text.slice(names));
        }
        Some(code)
    }

    fn print(&self, line: &mut String) {
        line.push_str(&self.value);
        if !self.excluded_files.is_empty() {
            line.extend([" (excludes: ", &self.excluded_files.join(","), ")"]);
        }
    }
}

impl Compound for ExternalRef {
    const FORM: &str = "CATEGORY TYPE LOCATOR";

    fn parse(text: &Text) -> Option<Self> {
        let (category, rest) = word(text);
        let (kind, locator) = word(rest);
        (!kind.is_empty())
            .then(|| Self::new(text.slice(category).into(), text.slice(kind), text.slice(locator)))
    }

    fn print(&self, line: &mut String) {
        line.extend([or_unknown(self.category.as_str()), " ", or_unknown(&self.kind), " ", &self.locator]);
    }

    fn same_line(&self, other: &Self) -> bool {
        (&self.category, &self.kind, &self.locator) == (&other.category, &other.kind, &other.locator)
    }
}

impl Compound for ExternalDocumentRef {
    const FORM: &str = "DocumentRef-NAME NAMESPACE SHA1: DIGEST";

    fn parse(text: &Text) -> Option<Self> {
        let (id, rest) = word(text);
        let (namespace, checksum) = word(rest);
        let mut reference = Self::default();
        reference.id = text.slice(id);
        reference.namespace = (!namespace.is_empty()).then(|| text.slice(namespace));
        if !checksum.is_empty() {
            reference.checksum = Checksum::parse(&text.slice(checksum));
        }
        Some(reference)
    }

    fn print(&self, line: &mut String) {
        line.extend([
            or_unknown(&self.id),
            " ",
            or_unknown(self.namespace.as_deref().unwrap_or_default()),
            " ",
        ]);
        if let Some(checksum) = &self.checksum {
            checksum.print(line);
        }
    }

    fn same_line(&self, other: &Self) -> bool {
        (&self.id, &self.namespace, &self.checksum) == (&other.id, &other.namespace, &other.checksum)
    }
}

impl Compound for Relationship {
    const FORM: &str = "ID TYPE ID";

    #[inline]
    fn parse(text: &Text) -> Option<Self> {
        let line = trim(text);
        let (mut from, rest) = word(line);
        let (mut kind, mut to) = word(rest);
        if spdx_support::text::any_byte(to, is_space) {
            // An id with a space in it: the type shows where the sides meet.
            kind = line
                .split_ascii_whitespace()
                .skip(1)
                .find(|word| RelationshipType::all().any(|kind| kind.as_str() == *word))?;
            let at = kind.as_ptr().addr() - line.as_ptr().addr();
            (from, to) = (line[..at].trim(), line[at + kind.len()..].trim());
        }
        (!to.is_empty())
            .then(|| Self::new(text.slice(from), RelationshipType::from_part(text, kind), text.slice(to)))
    }

    fn print(&self, line: &mut String) {
        line.extend([self.from.as_str(), " ", self.kind.as_str(), " ", &self.to]);
    }

    fn is_plain(&self) -> bool {
        is_word(self.from.as_bytes()) && is_word(self.to.as_bytes()) && self.kind.term().is_some()
    }

    fn same_line(&self, other: &Self) -> bool {
        (&self.from, &self.kind, &self.to) == (&other.from, &other.kind, &other.to)
    }
}

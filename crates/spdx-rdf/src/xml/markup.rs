//! Cuts the input into tags. The ordinary ones are read here at a glance, and quick-xml reads all other markup.

use quick_xml::errors::{Error, IllFormedError, SyntaxError};
use quick_xml::events::{BytesStart, Event};
use spdx_format::codes;
use spdx_format::text::{first_byte, quote};
use spdx_model::ReadError;

use super::{Parser, Tag};
use crate::target::Target;

/// A start tag with at most one attribute, in double quotes and with nothing to unescape.
#[inline(always)]
fn plain_tag(input: &str, start: usize) -> Option<Tag<'_>> {
    let ends_name =
        |byte: u8| (byte <= b'/') & (byte != b'-') & (byte != b'.') | (byte == b'=') | (byte == b'>');
    let inside = &input[start + 1..];
    let (name, rest) = inside.split_at(first_byte(inside, ends_name)?);
    if name.is_empty() || name.starts_with('?') {
        return None;
    }
    let Some(rest) = rest.strip_prefix(' ') else {
        return Some(Tag { start, content: name, name, plain_attribute: None });
    };
    let (key, rest) = rest.split_at(first_byte(rest, ends_name)?);
    let rest = rest.strip_prefix("=\"")?;
    let (value, rest) =
        rest.split_at(first_byte(rest, |byte| (byte == b'"') | (byte == b'&') | (byte < b' '))?);
    let rest = rest.strip_prefix('"')?;
    // A name that starts with `xml` may declare something.
    if matches!(key.as_bytes().first()?, b'x' | b'X') {
        return None;
    }
    Some(Tag {
        start,
        content: &inside[..inside.len() - rest.len()],
        name,
        plain_attribute: Some((key, value)),
    })
}

impl<'a, T: Target> Parser<'a, '_, T> {
    /// Reads the markup that starts before `limit`.
    pub(super) fn read_until(&mut self, limit: usize) -> Result<(), ReadError> {
        while let Some(start) = self.next_markup().filter(|&start| start < limit) {
            if let Some(end) = self.plain_end_tag(start) {
                self.end_tag(start, end)?;
                continue;
            }
            let Some(tag) = plain_tag(self.input, start) else {
                self.any_markup(start)?;
                continue;
            };
            let after = start + 1 + tag.content.len();
            match self.input.as_bytes()[after..] {
                [b'>', ..] => self.start_tag(tag, after + 1)?,
                [b'/', b'>', ..] => {
                    self.start_tag(tag, after + 2)?;
                    self.end_tag(after + 2, after + 2)?;
                }
                _ => self.any_markup(start)?,
            }
        }
        Ok(())
    }

    /// Moves to the next `<`, and returns its offset. Text is cut from the input between two tags, so here it is only
    /// noted.
    #[inline(always)]
    pub(super) fn next_markup(&mut self) -> Option<usize> {
        let mut rest = &self.input.as_bytes()[self.offset..];
        let is_content = |byte: u8| (byte != b' ') & (byte != b'\n') & (byte != b'\t') & (byte != b'\r');
        rest = &rest[first_byte(rest, is_content).unwrap_or(rest.len())..];
        if rest.first().is_some_and(|&byte| byte != b'<') {
            self.content.is_filled = true;
            rest = &rest[first_byte(rest, |byte| byte == b'<').unwrap_or(rest.len())..];
        }
        self.offset = self.input.len() - rest.len();
        (!rest.is_empty()).then_some(self.offset)
    }

    /// The end of the tag at `start`, if that closes the open element.
    #[inline(always)]
    fn plain_end_tag(&self, start: usize) -> Option<usize> {
        let bytes = self.input.as_bytes();
        let written = bytes[start..].strip_prefix(b"</")?;
        let open = self.open.last()?;
        let rest = written.strip_prefix(&bytes[open.start + 1..][..open.name_bytes])?.strip_prefix(b">")?;
        Some(bytes.len() - rest.len())
    }

    #[inline(never)]
    fn any_markup(&mut self, start: usize) -> Result<(), ReadError> {
        let mut reader = quick_xml::Reader::from_str(&self.input[start..]);
        // It sees one piece of markup, so the names of end tags are compared here.
        reader.config_mut().allow_unmatched_ends = true;
        let event = match reader.read_event() {
            Ok(event) => event,
            Err(error) => return Err(self.malformed(error, start + reader.error_position() as usize)),
        };
        let end = start + reader.buffer_position() as usize;
        match event {
            Event::Start(tag) => self.start_tag(self.tag(&tag, start), end),
            Event::Empty(tag) => {
                self.start_tag(self.tag(&tag, start), end)?;
                self.end_tag(end, end)
            }
            Event::End(tag) => {
                self.check_end(tag.name().0).map_err(|error| self.malformed(error.into(), start))?;
                self.end_tag(start, end)
            }
            Event::CData(text) => {
                self.interrupt_text(start, end)?;
                self.content.pieces.push_str(&text);
                self.content.is_filled = true;
                Ok(())
            }
            Event::DocType(text) => self.doctype(end - text.len() - ">".len(), end),
            Event::Comment(_) | Event::PI(_) | Event::Decl(_) => self.interrupt_text(start, end),
            Event::Text(_) | Event::GeneralRef(_) | Event::Eof => {
                Err(self.malformed(SyntaxError::UnclosedTag.into(), start))
            }
        }
    }

    /// The tag at `start`, as slices of the input.
    fn tag(&self, tag: &BytesStart<'_>, start: usize) -> Tag<'a> {
        let content = &self.input[start + 1..][..tag.len()];
        Tag { start, content, name: &content[..tag.name().0.len()], plain_attribute: None }
    }

    fn check_end(&self, found: &str) -> Result<(), IllFormedError> {
        let Some(open) = self.open.last() else { return Err(IllFormedError::UnmatchedEndTag(found.into())) };
        let expected = &self.input[open.start + 1..][..open.name_bytes];
        if expected != found {
            return Err(IllFormedError::MismatchedEndTag { expected: expected.into(), found: found.into() });
        }
        Ok(())
    }

    #[cold]
    fn malformed(&self, error: Error, offset: usize) -> ReadError {
        let unclosed = |what: &str| (codes::CUT_OFF, format!("the input ends before this {what} is closed"));
        let (code, message) = match &error {
            Error::Syntax(SyntaxError::UnclosedCData) => unclosed("CDATA section"),
            Error::Syntax(SyntaxError::UnclosedComment) => unclosed("comment"),
            Error::Syntax(SyntaxError::InvalidBangMarkup) => {
                (codes::SYNTAX_ERROR, "this `<!` starts no comment, CDATA section or DOCTYPE".into())
            }
            Error::Syntax(_) => unclosed("markup"),
            Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found }) => {
                let line = self.open.last().map_or(1, |open| self.source.position(open.start).line());
                (
                    codes::SYNTAX_ERROR,
                    format!(
                        "this closes {}, but {} from line {line} is still open",
                        quote(found),
                        quote(expected)
                    ),
                )
            }
            other => {
                let cause = other.to_string();
                (
                    codes::SYNTAX_ERROR,
                    format!("this is not well-formed XML: {}", &cause[..cause.floor_char_boundary(200)]),
                )
            }
        };
        self.error(code, offset, message).caused_by(error)
    }
}

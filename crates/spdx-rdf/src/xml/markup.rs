//! Follows the events of quick-xml.

use quick_xml::errors::{Error, IllFormedError, SyntaxError};
use quick_xml::events::{BytesStart, Event};
use spdx_model::{ReadError, codes};
use spdx_support::text::{quote, start_of};

use super::{Parser, Tag};
use crate::target::TripleSink;

impl<'a, T: TripleSink> Parser<'a, '_, T> {
    pub(super) fn read_markup(&mut self) -> Result<(), ReadError> {
        let mut reader = quick_xml::Reader::from_str(self.input);
        let config = reader.config_mut();
        // The open elements are kept here anyway, and the unescaper judges references.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        // Indentation then costs no event. Text is cut from the input between two tags, so it keeps its space.
        config.trim_text_start = true;
        config.trim_markup_names_in_closing_tags = false;
        loop {
            let before = reader.buffer_position() as usize;
            let event = match reader.read_event() {
                Ok(event) => event,
                Err(error) => return Err(self.malformed(error, reader.error_position() as usize)),
            };
            let end = reader.buffer_position() as usize;
            match event {
                Event::Start(tag) => self.start_tag(self.tag(&tag, end - "<>".len() - tag.len(), end))?,
                Event::Empty(tag) => {
                    self.start_tag(self.tag(&tag, end - "</>".len() - tag.len(), end))?;
                    self.end_tag(end, end)?;
                }
                Event::End(tag) => {
                    let (name, start) = (tag.name().0, end - "</>".len() - tag.len());
                    self.check_end(name.trim_ascii_end())
                        .map_err(|error| self.malformed(error.into(), start))?;
                    self.end_tag(start, end)?;
                }
                Event::Text(_) | Event::GeneralRef(_) => self.content.is_filled = true,
                Event::CData(text) => {
                    self.interrupt_text(self.markup_after(before), end)?;
                    self.content.pieces.push_str(&text);
                    self.content.is_filled = true;
                }
                Event::DocType(text) => self.doctype(end - text.len() - ">".len(), end)?,
                Event::Comment(_) | Event::PI(_) | Event::Decl(_) => {
                    self.interrupt_text(self.markup_after(before), end)?
                }
                Event::Eof => return Ok(()),
            }
        }
    }

    fn markup_after(&self, offset: usize) -> usize {
        self.input.len() - self.input[offset..].trim_ascii_start().len()
    }

    /// The tag from `start` to `end`, as slices of the input.
    #[inline(always)]
    fn tag(&self, tag: &BytesStart<'_>, start: usize, end: usize) -> Tag<'a> {
        let content = &self.input[start + 1..][..tag.len()];
        Tag { start, content, name: &content[..tag.name().0.len()], end }
    }

    #[inline(always)]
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
                (codes::SYNTAX_ERROR, format!("this is not well-formed XML: {}", start_of(&cause, 200)))
            }
        };
        self.error(code, offset, message)
    }
}

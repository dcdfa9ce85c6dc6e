//! Splits the input into tags and values.

use std::ops::Range;

use memchr::memmem;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::space0;
use nom::combinator::{cut, verify};
use nom::error::{Error, ErrorKind};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};
use spdx_format::codes;
use spdx_format::text::{any_byte, first_byte, quote, trim};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, Text};

use crate::tags::{self, Meaning};

pub(crate) const OPEN: &str = "<text>";
pub(crate) const CLOSE: &str = "</text>";

/// A tag, its value, and whether that is a block.
type Field<'a> = (&'a str, (&'a str, bool));

/// A tag with its value, or a line that has no tag.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    /// Empty for a line without one.
    pub(crate) tag: &'a str,
    /// `None` unless the tag is spelt as SPDX has it.
    pub(crate) meaning: Option<Meaning>,
    pub(crate) value: &'a str,
    pub(crate) is_block: bool,
    /// Whether a blank line or a comment comes before it.
    pub(crate) starts_paragraph: bool,
}

impl Entry<'_> {
    #[inline(always)]
    pub(crate) fn text(&self, source: &Source) -> Text {
        if self.is_block && any_byte(self.value, |byte| byte == b'\r') {
            return self.text_with_line_feeds(source);
        }
        source.text(self.value)
    }

    #[cold]
    fn text_with_line_feeds(&self, source: &Source) -> Text {
        Text::derived(self.value.replace("\r\n", "\n"), source.position_of(self.value))
    }

    /// The tag with the value.
    #[cold]
    pub(crate) fn whole(&self, source: &Source) -> Text {
        match (source.offset_of(self.tag), source.offset_of(self.value)) {
            (Some(start), Some(value)) if !self.is_block => {
                source.text(&source.as_str()[start..value + self.value.len()])
            }
            _ => format!("{}: {}", self.tag, self.text(source)).into(),
        }
    }
}

/// The first line without the space around it, and what follows its end.
#[inline(always)]
fn split_line(input: &str) -> (&str, &str) {
    match first_byte(input, |byte| byte == b'\n') {
        Some(end) => (trim(input[..end].trim_ascii_end()), &input[end + 1..]),
        None => (trim(input), ""),
    }
}

fn rest_of_line(input: &str) -> IResult<&str, &str> {
    let (line, rest) = split_line(input.trim_start_matches([' ', '\t', '\r', '\x0C']));
    Ok((rest, line))
}

fn until_close(input: &str) -> IResult<&str, &str> {
    let closes = |&at: &usize| input.as_bytes()[at..].starts_with(CLOSE.as_bytes());
    match memchr::memchr_iter(b'<', input.as_bytes()).find(closes) {
        Some(at) if swallowed_block(&input[..at]).is_none() => Ok((&input[at + CLOSE.len()..], &input[..at])),
        _ => Err(nom::Err::Error(Error::new(input, ErrorKind::TakeUntil))),
    }
}

/// The offset of a `<text>` that a known tag opens on a later line of `content`. It shows that the
/// block was never closed, and has run on into another field.
pub(crate) fn swallowed_block(content: &str) -> Option<usize> {
    memchr::memchr(b'<', content.as_bytes())?;
    memmem::find_iter(content.as_bytes(), OPEN).find(|&at| {
        let Some(before) = content[..at].trim_end_matches([' ', '\t']).strip_suffix(':') else {
            return false;
        };
        let ahead_of_tag = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        ahead_of_tag.trim_end_matches([' ', '\t']).ends_with('\n')
            && tags::exact(&before[ahead_of_tag.len()..]).is_some()
    })
}

fn name(input: &str) -> IResult<&str, &str> {
    take_while1(|c: char| c.is_ascii_alphanumeric() || matches!(c, '/' | '-' | '_')).parse(input)
}

/// A known tag with spaces in or after it.
fn spaced_name(input: &str) -> IResult<&str, &str> {
    let words =
        take_while1(|c: char| c.is_ascii_alphanumeric() || matches!(c, ' ' | '\u{a0}')).map(str::trim_end);
    verify(words, |words: &str| tags::loose(words).is_some()).parse(input)
}

/// White space of any kind, and the invisible characters that come with text pasted from a web page.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// A value, and whether it is a block.
#[inline]
fn value(input: &str) -> IResult<&str, (&str, bool)> {
    let block = preceded((take_while(is_space), tag(OPEN)), cut(until_close));
    alt((block.map(|content| (content, true)), rest_of_line.map(|line| (line, false)))).parse(input)
}

#[inline]
fn field(input: &str) -> IResult<&str, Field<'_>> {
    let colon = || (space0, tag(":"));
    (alt((terminated(name, colon()), terminated(spaced_name, colon()))), value).parse(input)
}

/// What [`field`] gives for nearly every line, without trying its alternatives, and the input after that line.
#[inline(always)]
fn plain_field(input: &str, starts_paragraph: bool) -> Option<(Entry<'_>, &str)> {
    let (tag, after) = input.split_at(first_byte(input, |byte| (byte == b':') | (byte == b'\n'))?);
    let meaning = Some(tags::exact(tag)?);
    let after = after.strip_prefix(": ")?;
    if let Some(content) = after.strip_prefix(OPEN) {
        let (value, close) = content.split_at(first_byte(content, |byte| byte == b'<')?);
        let rest = close.strip_prefix("</text>\n")?;
        return Some((Entry { tag, meaning, value, is_block: true, starts_paragraph }, rest));
    }
    if !after.as_bytes().first()?.is_ascii_graphic() {
        return None;
    }
    let (value, rest) = split_line(after);
    Some((Entry { tag, meaning, value, is_block: false, starts_paragraph }, rest))
}

fn field_without_colon(input: &str) -> IResult<&str, Field<'_>> {
    let known = verify(name, |name: &str| tags::exact(name).is_some());
    (terminated(known, nom::character::complete::space1), value).parse(input)
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    source: &'a Source,
    rest: &'a str,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        Self::within(source, 0..source.as_str().len())
    }

    pub(crate) fn within(source: &'a Source, range: Range<usize>) -> Self {
        Self { source, end: range.end, rest: &source.as_str()[range] }
    }

    /// Where the next entry starts, or any place beyond `limit` if that is passed: a long run of blank lines
    /// must not be skipped again for each part of the block before it.
    #[inline]
    pub(crate) fn ahead(mut self, limit: usize) -> usize {
        if self.end - self.rest.len() <= limit {
            self.skip_filler();
        }
        self.end - self.rest.len()
    }

    pub(crate) fn next(&mut self, diagnostics: &mut Diagnostics) -> Result<Option<Entry<'a>>, ReadError> {
        self.next_before(self.end, diagnostics)
    }

    /// The next entry, if it starts before `limit`.
    #[inline(always)]
    pub(crate) fn next_before(
        &mut self,
        limit: usize,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Entry<'a>>, ReadError> {
        let (before, beyond) = (self.rest, self.end - limit);
        if before.len() <= beyond {
            return Ok(None);
        }
        let starts_paragraph = self.skip_filler();
        if self.rest.len() <= beyond {
            self.rest = before;
            return Ok(None);
        }
        if let Some((entry, rest)) = plain_field(self.rest, starts_paragraph) {
            self.rest = rest;
            return Ok(Some(entry));
        }
        self.any_entry(starts_paragraph, diagnostics).map(Some)
    }

    #[inline(never)]
    fn any_entry(
        &mut self,
        starts_paragraph: bool,
        diagnostics: &mut Diagnostics,
    ) -> Result<Entry<'a>, ReadError> {
        let (rest, (tag, (value, is_block))) = match field(self.rest) {
            Err(nom::Err::Error(_)) => self.recover(diagnostics)?,
            other => other.map_err(|error| self.unclosed(&error))?,
        };
        self.rest = rest;
        if is_block && let Ok((after, "")) = rest_of_line(rest) {
            self.rest = after;
        }
        Ok(Entry { tag, meaning: tags::exact(tag), value, is_block, starts_paragraph })
    }

    /// Moves past blank lines, comments and indentation, and says whether it passed a whole line.
    #[inline(always)]
    fn skip_filler(&mut self) -> bool {
        let after_blank = self.rest.strip_prefix('\n');
        let mut passed_line = after_blank.is_some();
        self.rest = after_blank.unwrap_or(self.rest);
        while !self.rest.as_bytes().first().is_some_and(u8::is_ascii_alphabetic) {
            let content = self
                .rest
                .trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'));
            passed_line |= self.rest[..self.rest.len() - content.len()].contains('\n');
            self.rest = content;
            match rest_of_line(content) {
                Ok((rest, _)) if content.starts_with('#') => (self.rest, passed_line) = (rest, true),
                _ => break,
            }
        }
        passed_line
    }

    #[cold]
    fn recover(&self, diagnostics: &mut Diagnostics) -> Result<(&'a str, Field<'a>), ReadError> {
        let position = self.source.position_of(self.rest);
        match field_without_colon(self.rest) {
            Ok(parsed) => {
                let message = format!("`{}` lacks its colon", parsed.1.0);
                diagnostics.push(Diagnostic::new(codes::REPAIRED_SYNTAX, message).at(position));
                Ok(parsed)
            }
            Err(error @ nom::Err::Failure(_)) => Err(self.unclosed(&error)),
            Err(_) if tags::names().any(|name| name.starts_with(self.rest)) => {
                let message = format!("the input ends in the middle of a tag, at {}", quote(self.rest));
                Err(Diagnostic::new(codes::CUT_OFF, message).at(position).into())
            }
            Err(_) => {
                let (rest, line) = rest_of_line(self.rest).unwrap_or_default();
                Ok((rest, ("", (line, false))))
            }
        }
    }

    #[cold]
    fn unclosed(&self, error: &nom::Err<Error<&str>>) -> ReadError {
        let content = match error {
            nom::Err::Error(error) | nom::Err::Failure(error) => error.input,
            nom::Err::Incomplete(_) => self.rest,
        };
        let offset = self.source.offset_of(content).unwrap_or_default();
        let hint = match swallowed_block(content).map(|at| self.source.position(offset + at)) {
            Some(next) => format!("add `{CLOSE}` before the next block, which opens on line {}", next.line()),
            None => format!("add `{CLOSE}`, or check whether the file was cut off"),
        };
        Diagnostic::new(codes::CUT_OFF, format!("this `{OPEN}` is never closed"))
            .at(self.source.position(offset.saturating_sub(OPEN.len())))
            .with_hint(hint)
            .into()
    }
}

//! Splits the input into tags and values.

use std::ops::Range;

use memchr::memmem;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, space1};
use nom::combinator::{fail, map_opt, opt};
use nom::error::{Error, ErrorKind};
use nom::sequence::terminated;
use nom::{IResult, Parser};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, Text, codes};
use spdx_support::text::{any_byte, first_byte, quote, trim};

use crate::tags::{self, Meaning};

pub(crate) const OPEN: &str = "<text>";
pub(crate) const CLOSE: &str = "</text>";

/// The name before a value.
#[derive(Clone, Copy, Default)]
struct Tag<'a> {
    name: &'a str,
    meaning: Option<Meaning>,
}

#[derive(Clone, Copy)]
struct Value<'a> {
    text: &'a str,
    /// Whether it stands between `<text>` and `</text>`.
    is_block: bool,
}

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

/// As nom's `take_till`, which decodes each character. This looks at sixteen bytes at a time.
#[inline(always)]
fn take_till_byte(input: &str, is_end: impl Fn(u8) -> bool) -> IResult<&str, &str> {
    let (taken, rest) = input.split_at(first_byte(input, is_end).unwrap_or(input.len()));
    Ok((rest, taken))
}

/// The rest of the line without the space around it. It takes the line end too.
#[inline(always)]
fn rest_of_line(input: &str) -> IResult<&str, &str> {
    let (rest, line) = take_till_byte(input, |byte| byte == b'\n')?;
    Ok((rest.strip_prefix('\n').unwrap_or(rest), trim(line.trim_ascii())))
}

/// The content of a block. It takes `</text>` too.
#[inline(always)]
fn until_close(input: &str) -> IResult<&str, &str> {
    let mut rest = input;
    loop {
        let (markup, _) = take_till_byte(rest, |byte| byte == b'<')?;
        let content = &input[..input.len() - markup.len()];
        if let Some(after) = markup.strip_prefix(CLOSE) {
            return Ok((after, content));
        }
        if markup.is_empty() || (markup.starts_with(OPEN) && ends_with_tag(content)) {
            return Err(nom::Err::Failure(Error::new(input, ErrorKind::TakeUntil)));
        }
        rest = &markup[1..];
    }
}

/// Whether the last line of `text` is a known tag and its colon, and is not the first line.
fn ends_with_tag(text: &str) -> bool {
    let Some(before) = text.trim_end_matches([' ', '\t']).strip_suffix(':') else { return false };
    let ahead_of_tag = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    ahead_of_tag.trim_end_matches([' ', '\t']).ends_with('\n')
        && tags::exact(&before[ahead_of_tag.len()..]).is_some()
}

/// The offset of a `<text>` that a known tag opens on a later line of `content`. It shows that the
/// block was never closed, and has run on into another field.
pub(crate) fn swallowed_block(content: &str) -> Option<usize> {
    memmem::find_iter(content.as_bytes(), OPEN).find(|&at| ends_with_tag(&content[..at]))
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '/' | '-' | '_')
}

/// White space of any kind, and the invisible characters that come with text pasted from a web page.
#[inline(always)]
pub(crate) fn is_space(c: char) -> bool {
    !c.is_ascii_graphic() && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}

impl<'a> Tag<'a> {
    #[inline(always)]
    fn known(name: &'a str) -> Option<Self> {
        Some(Self { name, meaning: Some(tags::exact(name)?) })
    }

    /// Any one word may be a tag. Several are one only if they spell a tag of SPDX, since prose has colons too.
    #[cold]
    fn odd(written: &'a str) -> Option<Self> {
        let name = written.trim_end_matches([' ', '\t', '\u{a0}']);
        let is_word = !name.is_empty() && name.chars().all(is_name_character);
        let is_spaced =
            name.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ') && tags::loose(name).is_some();
        (is_word || is_spaced).then(|| Self { name, meaning: tags::exact(name) })
    }
}

/// What follows `<text>`.
#[inline(always)]
fn block(input: &str) -> IResult<&str, Value<'_>> {
    let (rest, text) = until_close(input)?;
    // Whatever else follows `</text>` on its line is an entry of its own.
    let (next_line, after) = rest_of_line(rest)?;
    Ok((if after.is_empty() { next_line } else { rest }, Value { text, is_block: true }))
}

#[inline(always)]
fn value(input: &str) -> IResult<&str, Value<'_>> {
    let (input, _) = opt(char(' ')).parse_complete(input)?;
    // A block may also start on a later line.
    let (start, _) = take_while(is_space).parse_complete(input)?;
    if let Some(content) = start.strip_prefix(OPEN) {
        return block(content);
    }
    let (rest, text) = rest_of_line(input)?;
    Ok((rest, Value { text, is_block: false }))
}

#[inline(always)]
fn field(input: &str) -> IResult<&str, (Tag<'_>, Value<'_>)> {
    let (rest, name) = take_till_byte(input, |byte| (byte == b':') | (byte == b'\n'))?;
    let (rest, _) = char(':').parse_complete(rest)?;
    let Some(tag) = Tag::known(name).or_else(|| Tag::odd(name)) else { return fail().parse_complete(input) };
    let (rest, value) = value(rest)?;
    Ok((rest, (tag, value)))
}

fn field_without_colon(input: &str) -> IResult<&str, (Tag<'_>, Value<'_>)> {
    (terminated(map_opt(take_while1(is_name_character), Tag::known), space1), value).parse(input)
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
        let (rest, (tag, value)) = match field(self.rest) {
            Ok(parsed) => parsed,
            Err(nom::Err::Error(_)) => self.recover(diagnostics)?,
            Err(error) => return Err(self.unclosed(&error)),
        };
        self.rest = rest;
        let (Tag { name: tag, meaning }, Value { text: value, is_block }) = (tag, value);
        Ok(Some(Entry { tag, meaning, value, is_block, starts_paragraph }))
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
    fn recover(&self, diagnostics: &mut Diagnostics) -> Result<(&'a str, (Tag<'a>, Value<'a>)), ReadError> {
        let position = self.source.position_of(self.rest);
        match field_without_colon(self.rest) {
            Ok(parsed @ (_, (tag, _))) => {
                let message = format!("`{}` lacks its colon", tag.name);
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
                Ok((rest, (Tag::default(), Value { text: line, is_block: false })))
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

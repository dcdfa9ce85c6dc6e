//! The text of an input, shared by every value read from it, and places in it.

use std::fmt;
use std::io::Read;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::internal::codes;
use crate::{Diagnostic, ReadError, Text, limits};

/// The text of one input.
pub(crate) struct Input {
    text: String,
    marks: OnceLock<Vec<Mark>>,
}

/// What a [`Text`] is a part of.
pub(crate) enum Buffer {
    /// An input, so that an offset is a position. Each thread can have its own, and count references alone.
    Input(Arc<Input>),
    /// A text that was made, say by undoing escapes, and the place of what it was made from.
    Derived(Box<str>, Option<Position>),
}

impl Buffer {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Input(input) => &input.text,
            Self::Derived(text, _) => text,
        }
    }

    pub(crate) fn position(&self, offset: usize) -> Option<Position> {
        match self {
            Self::Input(input) => Some(Position { input: Arc::clone(input), offset }),
            Self::Derived(_, position) => position.clone(),
        }
    }
}

/// The line and column at every `STRIDE`th byte. With these a position costs the same in a file of
/// a million lines and in a file of one huge line.
#[derive(Clone, Copy)]
struct Mark {
    line: usize,
    column: usize,
}

const STRIDE: usize = 1024;

impl Mark {
    const START: Self = Self { line: 1, column: 1 };

    fn after(self, bytes: &[u8]) -> Self {
        let characters = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match memchr::memrchr(b'\n', bytes) {
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', bytes).count(),
                column: 1 + characters(&bytes[last + 1..]),
            },
            None => Self { line: self.line, column: self.column + characters(bytes) },
        }
    }
}

/// The text of an input. Every reader takes `impl Into<Source>`: pass a `String` to avoid a copy.
///
/// The values of a document are slices of their source, which lives as long as any of them.
#[derive(Clone)]
pub struct Source {
    input: Arc<Input>,
    buffer: Arc<Buffer>,
    view: Range<usize>,
}

impl Source {
    /// Reads UTF-8 to its end, up to [`limits::INPUT_BYTES`].
    ///
    /// # Errors
    /// When reading fails, or the input is too large or not UTF-8.
    pub fn from_reader(reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.take(limits::INPUT_BYTES + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limits::INPUT_BYTES {
            let message = format!("the input is larger than {} bytes", limits::INPUT_BYTES);
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).into());
        }
        String::from_utf8(bytes).map(Self::from).map_err(|error| {
            let lossy = Self::from(String::from_utf8_lossy(error.as_bytes()).into_owned());
            let diagnostic = Diagnostic::new(codes::SYNTAX_ERROR, "the input is not UTF-8")
                .at(lossy.position(error.utf8_error().valid_up_to()))
                .with_hint("the crate spdx-io also reads UTF-16 and Windows-1252");
            ReadError::from(diagnostic).caused_by(error.utf8_error())
        })
    }

    /// The text, without a byte order mark.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.input.text[self.view.clone()]
    }

    /// The place `offset` bytes into [`Self::as_str`].
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.view.start.saturating_add(offset).min(self.view.end);
        Position { input: Arc::clone(&self.input), offset: self.input.text.floor_char_boundary(offset) }
    }

    /// The offset of `part`, if it was borrowed from [`Self::as_str`].
    #[doc(hidden)]
    #[inline]
    pub fn offset_of(&self, part: &str) -> Option<usize> {
        let offset = part.as_ptr().addr().checked_sub(self.input.text.as_ptr().addr() + self.view.start)?;
        (offset + part.len() <= self.view.len()).then_some(offset)
    }

    /// The place of `part`, if it was borrowed from [`Self::as_str`].
    #[doc(hidden)]
    pub fn position_of(&self, part: &str) -> Option<Position> {
        self.offset_of(part).map(|offset| self.position(offset))
    }

    /// `part` as a value, without a copy if it was borrowed from [`Self::as_str`].
    #[doc(hidden)]
    #[inline]
    pub fn text(&self, part: &str) -> Text {
        Text::share(&self.buffer, part)
    }

    /// A source for `part` alone, whose positions still count from the start of this one.
    #[doc(hidden)]
    pub fn narrow(&self, part: &str) -> Self {
        match self.offset_of(part).map(|offset| self.view.start + offset) {
            Some(start) => Self { view: start..start + part.len(), ..self.clone() },
            None => part.into(),
        }
    }

    /// The same source for another thread. Threads that made values of one would fight over its count.
    #[doc(hidden)]
    #[must_use]
    pub fn fork(&self) -> Self {
        Self { buffer: Arc::new(Buffer::Input(Arc::clone(&self.input))), ..self.clone() }
    }

    /// The same source with CRLF and CR turned into LF, as XML requires.
    #[doc(hidden)]
    pub fn with_line_feeds(self) -> Self {
        match memchr::memchr(b'\r', self.as_str().as_bytes()) {
            Some(_) => self.as_str().replace("\r\n", "\n").replace('\r', "\n").into(),
            None => self,
        }
    }
}

impl From<String> for Source {
    fn from(mut text: String) -> Self {
        let marks = text.len() - text.trim_start_matches('\u{feff}').len();
        text.drain(..marks);
        let view = 0..text.len();
        let input = Arc::new(Input { text, marks: OnceLock::new() });
        Self { buffer: Arc::new(Buffer::Input(Arc::clone(&input))), input, view }
    }
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Source {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Source({} bytes)", self.view.len())
    }
}

/// A place in an input. Displays as `line:column`.
#[derive(Clone)]
pub struct Position {
    input: Arc<Input>,
    offset: usize,
}

impl Position {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.mark().line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.mark().column
    }

    /// The bytes of decoded text before this place.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The text of this line before and from this place, each at most `reach` characters long.
    pub fn excerpt(&self, reach: usize) -> (&str, &str) {
        let (before, after) = self.input.text.split_at(self.offset);
        let on_line = |c: &char| !matches!(c, '\n' | '\r');
        let back: usize = before.chars().rev().take_while(on_line).take(reach).map(char::len_utf8).sum();
        let ahead: usize = after.chars().take_while(on_line).take(reach).map(char::len_utf8).sum();
        (&before[before.len() - back..], &after[..ahead])
    }

    fn mark(&self) -> Mark {
        let bytes = self.input.text.as_bytes();
        let marks = self.input.marks.get_or_init(|| {
            let later = bytes.chunks(STRIDE).scan(Mark::START, |mark, chunk| {
                *mark = mark.after(chunk);
                Some(*mark)
            });
            std::iter::once(Mark::START).chain(later).collect()
        });
        let block = self.offset / STRIDE;
        marks[block].after(&bytes[block * STRIDE..self.offset])
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mark { line, column } = self.mark();
        write!(f, "{line}:{column}")
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_columns_count_characters_across_marks() {
        let source = Source::from(format!("\u{feff}a\n{}x\nlast", "é".repeat(2000)));
        let position = source.position(source.as_str().find('x').unwrap());
        assert_eq!(position.to_string(), "2:2001");
        assert_eq!(position.excerpt(3), ("ééé", "x"));
        assert_eq!(source.position(usize::MAX).to_string(), "3:5");
    }

    #[test]
    fn a_narrowed_source_keeps_positions() {
        let source = Source::from("one\ntwo three");
        let inner = source.narrow(&source.as_str()[4..]);
        assert_eq!(inner.text(&inner.as_str()[4..]).position().unwrap().to_string(), "2:5");
    }

    #[test]
    fn bytes_that_are_not_utf8_are_located() {
        let error = Source::from_reader(&b"ok\nab\xff"[..]).unwrap_err();
        assert_eq!(error.position().unwrap().to_string(), "2:3");
    }
}

//! The text of an input, shared by every value read from it.

mod cells;
mod position;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::internal::start_of;

pub use self::cells::{CellAddress, CellMap};
pub(crate) use self::position::Input;
pub use self::position::Position;
use crate::text::Buffer;
use crate::{Diagnostic, ReadError, Text, codes};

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
    /// A source whose positions are the cells of a spreadsheet.
    #[doc(hidden)]
    pub fn of_cells(text: String, cells: CellMap) -> Self {
        let view = 0..text.len();
        let input = Arc::new(Input { text, marks: OnceLock::new(), cells });
        Self { buffer: Arc::new(Buffer::Input(Arc::clone(&input))), input, view }
    }

    /// The text, without a byte order mark.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.input.text[self.view.clone()]
    }

    /// The bytes of [`Self::as_str`].
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.input.text.as_bytes()[self.view.clone()]
    }

    /// The place `offset` bytes into [`Self::as_str`].
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.view.start.saturating_add(offset).min(self.view.end);
        Position { input: Arc::clone(&self.input), offset: start_of(&self.input.text, offset).len() }
    }

    /// All of the input that this is a part of.
    #[must_use]
    pub fn whole(&self) -> Self {
        Self { view: 0..self.input.text.len(), ..self.clone() }
    }

    /// The text from `position` on, which is a place in this source.
    pub fn rest_from(&self, position: &Position) -> &str {
        self.input.text.get(position.offset..self.view.end).unwrap_or_default()
    }

    /// Fails if there is nothing but white space.
    ///
    /// # Errors
    /// With the code `empty-input`.
    pub fn require_content(&self) -> Result<(), ReadError> {
        let is_empty = self.as_str().trim_start().is_empty();
        if is_empty { Err(Diagnostic::new(codes::EMPTY_INPUT, "the input is empty").into()) } else { Ok(()) }
    }

    /// The offset of `part`, if it was borrowed from [`Self::as_str`].
    #[inline]
    pub fn offset_of(&self, part: &str) -> Option<usize> {
        let offset = part.as_ptr().addr().checked_sub(self.input.text.as_ptr().addr() + self.view.start)?;
        (offset + part.len() <= self.view.len()).then_some(offset)
    }

    /// The place of `part`, if it was borrowed from [`Self::as_str`].
    pub fn position_of(&self, part: &str) -> Option<Position> {
        self.offset_of(part).map(|offset| self.position(offset))
    }

    /// `part` as a value, without a copy if it was borrowed from [`Self::as_str`].
    #[inline]
    pub fn text(&self, part: &str) -> Text {
        Text::share(&self.buffer, part)
    }

    /// A source for `part` alone, whose positions still count from the start of this one.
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
    pub fn with_line_feeds(self) -> Self {
        match memchr::memchr(b'\r', self.as_str().as_bytes()) {
            Some(_) => self.rewritten(&self.as_str().replace("\r\n", "\n").replace('\r', "\n")),
            None => self,
        }
    }

    /// A source of `text` that stands in this one's place, so that its lines count from the same start.
    #[doc(hidden)]
    #[must_use]
    pub fn rewritten(&self, text: &str) -> Self {
        let before = &self.input.text[..self.view.start];
        let whole = Self::from([before, text].concat());
        Self { view: before.len()..whole.view.end, ..whole }
    }
}

impl From<String> for Source {
    fn from(mut text: String) -> Self {
        let marks = text.len() - text.trim_start_matches('\u{feff}').len();
        text.drain(..marks);
        Self::of_cells(text, CellMap::default())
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

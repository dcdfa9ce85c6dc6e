//! The string type of the model.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::Position;
use crate::source::Input;

/// What a [`Text`] is a part of.
pub(crate) enum Buffer {
    /// An input, so that an offset is a position. Each thread can have its own, and count references alone.
    Input(Arc<Input>),
    /// A text that was made, say by undoing escapes.
    Derived {
        text: Box<str>,
        /// The place of what it was made from.
        position: Option<Position>,
        is_supplied: bool,
    },
}

impl Buffer {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Input(input) => &input.text,
            Self::Derived { text, .. } => text,
        }
    }

    pub(crate) fn position(&self, offset: usize) -> Option<Position> {
        match self {
            Self::Input(input) => Some(Position { input: Arc::clone(input), offset }),
            Self::Derived { position, .. } => position.clone(),
        }
    }
}

/// An immutable string that is cheap to clone and remembers where it was read.
///
/// It dereferences to `str`, and compares by content alone.
#[derive(Clone, Default)]
pub struct Text {
    /// `None` for the empty default, which is made very often.
    buffer: Option<Arc<Buffer>>,
    start: u32,
    len: u16,
    /// A text that is too long for `len` has a buffer to itself. The spare values of this flag also keep
    /// `Option<Text>` and the enums that hold a text at its size.
    is_long: bool,
}

/// A word that stands in place of a value. An absent value is a third thing: `Option::None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keyword {
    /// `NONE`: there is no such value.
    None,
    /// `NOASSERTION`: the author does not say.
    NoAssertion,
}

crate::display_as_str!(Keyword);

impl Keyword {
    /// `NONE` or `NOASSERTION`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::None => "NONE",
            Self::NoAssertion => "NOASSERTION",
        }
    }

    /// The keyword that `text` is, if any.
    #[inline]
    pub fn of(text: &str) -> Option<Self> {
        [Self::None, Self::NoAssertion].into_iter().find(|keyword| keyword.as_str() == text)
    }
}

impl Text {
    /// The text itself.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.buffer {
            None => "",
            Some(buffer) if self.is_long => buffer.as_str(),
            Some(buffer) => {
                &buffer.as_str()[self.start as usize..self.start as usize + usize::from(self.len)]
            }
        }
    }

    /// The bytes of the text.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        // Unlike `as_str`, this does not look for the boundaries of characters.
        match &self.buffer {
            None => &[],
            Some(buffer) if self.is_long => buffer.as_str().as_bytes(),
            Some(buffer) => &buffer.as_str().as_bytes()[self.start as usize..][..usize::from(self.len)],
        }
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        if self.is_long { self.as_bytes().len() } else { usize::from(self.len) }
    }

    /// Whether it has no characters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Where the text was read, if it was read.
    pub fn position(&self) -> Option<Position> {
        self.buffer.as_ref()?.position(self.start as usize)
    }

    /// The keyword that this text is, if any.
    #[inline]
    pub fn keyword(&self) -> Option<Keyword> {
        [Keyword::None, Keyword::NoAssertion].into_iter().find(|keyword| self == keyword.as_str())
    }

    /// A text made from what stands at `position`.
    pub fn derived(text: impl Into<Box<str>>, position: Option<Position>) -> Self {
        Self::of_own_buffer(Buffer::Derived { text: text.into(), position, is_supplied: false })
    }

    /// A value that a reader had to supply, because SPDX requires one and the input has none.
    pub fn supplied(text: impl Into<Box<str>>, position: Option<Position>) -> Self {
        Self::of_own_buffer(Buffer::Derived { text: text.into(), position, is_supplied: true })
    }

    /// Whether a reader had to supply it, so that it is no statement of the document's author.
    pub fn is_supplied(&self) -> bool {
        matches!(self.buffer.as_deref(), Some(Buffer::Derived { is_supplied: true, .. }))
    }

    #[inline]
    fn of_own_buffer(buffer: Buffer) -> Self {
        let len = u16::try_from(buffer.as_str().len());
        Self { buffer: Some(Arc::new(buffer)), start: 0, len: len.unwrap_or(u16::MAX), is_long: len.is_err() }
    }

    /// `part` as a value, without a copy if it was borrowed from this text.
    #[inline]
    pub fn slice(&self, part: &str) -> Self {
        self.buffer.as_ref().map_or_else(|| part.into(), |buffer| Self::share(buffer, part))
    }

    /// Another text that stands in this one's place.
    pub fn replaced_by(&self, text: impl Into<Box<str>>) -> Self {
        Self::derived(text, self.position())
    }

    #[inline(always)]
    pub(crate) fn share(buffer: &Arc<Buffer>, part: &str) -> Self {
        let whole = buffer.as_str();
        let start = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr());
        match (u32::try_from(start), u16::try_from(part.len())) {
            (Ok(start), Ok(len)) if (start as usize).saturating_add(part.len()) <= whole.len() => {
                Self { buffer: Some(Arc::clone(buffer)), start, len, is_long: false }
            }
            _ => Self::copy(buffer, start, part),
        }
    }

    /// For a `part` that is not within `buffer`, or is too long to share it.
    #[inline(never)]
    fn copy(buffer: &Buffer, start: usize, part: &str) -> Self {
        let is_within = start.saturating_add(part.len()) <= buffer.as_str().len();
        Self::derived(part, if is_within { buffer.position(start) } else { None })
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self::derived(text, None)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::derived(text, None)
    }
}

impl From<Keyword> for Text {
    fn from(keyword: Keyword) -> Self {
        keyword.as_str().into()
    }
}

/// The traits that make a type with `as_str` behave as that string.
macro_rules! string_traits {
    ($name:ident) => {
        $crate::text_type::serde_as_string!($name, |text| Ok(text.into()));
        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl std::borrow::Borrow<str> for $name {
            #[inline]
            fn borrow(&self) -> &str {
                self.as_str()
            }
        }

        impl From<&String> for $name {
            fn from(text: &String) -> Self {
                text.as_str().into()
            }
        }

        impl From<$name> for String {
            fn from(text: $name) -> Self {
                text.as_str().into()
            }
        }

        impl PartialEq<$name> for &str {
            #[inline]
            fn eq(&self, other: &$name) -> bool {
                other == *self
            }
        }

        impl PartialEq<str> for $name {
            #[inline]
            fn eq(&self, other: &str) -> bool {
                self.len() == other.len() && self.as_bytes() == other.as_bytes()
            }
        }

        impl PartialEq<&str> for $name {
            #[inline]
            fn eq(&self, other: &&str) -> bool {
                self == *other
            }
        }

        impl From<&$name> for $name {
            fn from(other: &$name) -> Self {
                other.clone()
            }
        }

        $crate::display_as_str!($name);
    };
}
pub(crate) use string_traits;
string_traits!(Text);

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Text {}

impl Ord for Text {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other)
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Algorithm, Source};

    #[test]
    fn a_text_of_any_length_keeps_its_content_and_its_place() {
        for length in [0, 1, 65_535, 65_536, 70_000] {
            let source = Source::from(format!("a\n{}b", "x".repeat(length)));
            let text = source.fork().text(&source.as_str()[2..2 + length]);
            assert_eq!((text.len(), text.is_empty()), (length, length == 0));
            assert_eq!(text.slice(&text).position().unwrap().to_string(), "2:1");
        }
    }

    #[test]
    fn what_holds_a_text_is_no_larger() {
        assert_eq!([size_of::<Option<Text>>(), size_of::<Algorithm>()], [size_of::<Text>(); 2]);
    }
}

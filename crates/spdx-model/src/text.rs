//! The string type of the model.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::Position;
use crate::source::{Buffer, Origin};

/// An immutable string that is cheap to clone and remembers where it was read.
///
/// It dereferences to `str`, and compares by content alone.
#[derive(Clone, Default)]
pub struct Text(Repr);

#[derive(Clone, Default)]
struct Repr {
    /// `None` would cost `Option<Text>` its niche, so the empty text shares one static buffer.
    buffer: Shared,
    start: u32,
    /// `WHOLE` stands for the whole buffer, which may be longer than a `u32` can say.
    end: u32,
}

const WHOLE: u32 = u32::MAX;

#[derive(Clone)]
struct Shared(Arc<Buffer>);

impl Default for Shared {
    fn default() -> Self {
        // One for each thread, so that threads do not fight over its reference count.
        thread_local!(static EMPTY: Arc<Buffer> = Arc::new(Buffer { text: String::new(), origin: Origin::Nowhere }));
        Self(EMPTY.with(Arc::clone))
    }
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

impl Keyword {
    /// `NONE` or `NOASSERTION`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::None => "NONE",
            Self::NoAssertion => "NOASSERTION",
        }
    }

    /// The keyword that `text` is, if any.
    pub fn of(text: &str) -> Option<Self> {
        [Self::None, Self::NoAssertion].into_iter().find(|keyword| keyword.as_str() == text)
    }
}

impl Text {
    /// The text itself.
    #[inline]
    pub fn as_str(&self) -> &str {
        let Repr { buffer, start, end } = &self.0;
        if *end == WHOLE { &buffer.0.text } else { &buffer.0.text[*start as usize..*end as usize] }
    }

    /// Where the text was read, if it was read.
    pub fn position(&self) -> Option<Position> {
        let buffer = &self.0.buffer.0;
        match &buffer.origin {
            Origin::Input(_) => Some(Position { buffer: Arc::clone(buffer), offset: self.0.start as usize }),
            Origin::Derived(position) => Some(position.clone()),
            Origin::Nowhere => None,
        }
    }

    /// The keyword that this text is, if any.
    pub fn keyword(&self) -> Option<Keyword> {
        Keyword::of(self)
    }

    /// A text made from what stands at `position`.
    #[doc(hidden)]
    pub fn derived(text: impl Into<String>, position: Option<Position>) -> Self {
        let buffer = Buffer { text: text.into(), origin: position.map_or(Origin::Nowhere, Origin::Derived) };
        Self(Repr { buffer: Shared(Arc::new(buffer)), start: 0, end: WHOLE })
    }

    /// `part` as a value, without a copy if it was borrowed from this text.
    #[doc(hidden)]
    #[inline]
    pub fn slice(&self, part: &str) -> Self {
        Self::share(&self.0.buffer.0, part)
    }

    /// Another text that stands in this one's place.
    #[doc(hidden)]
    pub fn replaced_by(&self, text: impl Into<String>) -> Self {
        Self::derived(text, self.position())
    }

    #[inline]
    pub(crate) fn share(buffer: &Arc<Buffer>, part: &str) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(buffer.text.as_ptr().addr());
        let end = start.saturating_add(part.len());
        if end > buffer.text.len() {
            return part.into();
        }
        if end >= WHOLE as usize {
            return Self::derived(part, Some(Position { buffer: Arc::clone(buffer), offset: start }));
        }
        Self(Repr { buffer: Shared(Arc::clone(buffer)), start: start as u32, end: end as u32 })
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
        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl PartialEq<str> for $name {
            fn eq(&self, other: &str) -> bool {
                self.as_str() == other
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, other: &&str) -> bool {
                self.as_str() == *other
            }
        }

        impl From<&$name> for $name {
            fn from(other: &$name) -> Self {
                other.clone()
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
pub(crate) use string_traits;
string_traits!(Text);

impl Borrow<str> for Text {
    fn borrow(&self) -> &str {
        self
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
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

/// Declares a value that is kept as written, whether or not it is well formed.
macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident, $shape:ident) => {
        $(#[$doc])*
        #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name($crate::Text);

        impl $name {
            /// The value as written.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// The value as written, with its position.
            pub fn as_text(&self) -> &$crate::Text {
                &self.0
            }
        }

        impl std::ops::Deref for $name {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.0, f)
            }
        }

        $crate::text::text_type!(@from $name: $crate::Text, String, &str, $crate::Keyword);
        $crate::text::string_traits!($name);

        impl $crate::internal::schema::Item for $name {
            const SHAPE: Option<$crate::internal::Shape> = Some($crate::internal::Shape::$shape);

            fn value(&self) -> $crate::internal::Value<'_> {
                $crate::internal::Value::Text(&self.0)
            }

            fn from_text(text: $crate::Text) -> Option<Self> {
                Some(Self(text))
            }
        }
    };
    (@from $name:ident: $($from:ty),*) => {$(
        impl From<$from> for $name {
            fn from(text: $from) -> Self {
                Self(text.into())
            }
        }
    )*};
}
pub(crate) use text_type;

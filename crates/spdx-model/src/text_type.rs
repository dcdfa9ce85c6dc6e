//! The types that are a text with a grammar.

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

            /// The bytes of the value.
            #[inline]
            pub fn as_bytes(&self) -> &[u8] {
                self.0.as_bytes()
            }

            /// Its length in bytes.
            #[inline]
            pub fn len(&self) -> usize {
                self.0.len()
            }

            /// Whether it has no characters.
            #[inline]
            pub fn is_empty(&self) -> bool {
                self.0.is_empty()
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

        $crate::text_type::text_type!(@from $name: $crate::Text, &$crate::Text, String, &str, $crate::Keyword);
        $crate::text::string_traits!($name);

        impl From<$name> for $crate::Text {
            fn from(typed: $name) -> Self {
                typed.0
            }
        }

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

/// With the feature `serde`, makes a type a string there. `$parse` makes it of a `String`, and gives a `Result`.
macro_rules! serde_as_string {
    ($name:ty, $parse:expr) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let parse: fn(String) -> Result<Self, $crate::ValueError> = $parse;
                parse(String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use serde_as_string;

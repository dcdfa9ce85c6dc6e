//! The types of JSON, of which both a tree and a schema speak.

/// The kind of a [`Value`](crate::Value).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are the types of JSON")]
pub enum JsonType {
    Object,
    List,
    String,
    Number,
    Bool,
    Null,
}

impl JsonType {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Object => "an object",
            Self::List => "a list",
            Self::String => "a string",
            Self::Number => "a number",
            Self::Bool => "a boolean",
            Self::Null => "null",
        }
    }

    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Object | Self::List)
    }
}

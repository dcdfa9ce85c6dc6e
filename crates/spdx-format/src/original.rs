//! The bytes of an input, kept beside its document.

use spdx_model::Source;

/// The bytes that a document was read from.
#[derive(Clone, Debug)]
pub struct Original(Content);

#[derive(Clone, Debug)]
enum Content {
    Text(Source),
    Bytes(Vec<u8>),
}

impl Original {
    /// Bytes that are this text.
    pub fn of_text(text: Source) -> Self {
        Self(Content::Text(text))
    }

    /// Bytes that are compressed, or in another encoding than their text.
    pub fn of_bytes(bytes: Vec<u8>) -> Self {
        Self(Content::Bytes(bytes))
    }

    /// The bytes, just as they came.
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Content::Text(text) => text.as_str().as_bytes(),
            Content::Bytes(bytes) => bytes,
        }
    }
}

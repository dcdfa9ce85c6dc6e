//! The key of a member.

use std::borrow::Cow;

use serde::de::{DeserializeSeed, Deserializer};
use spdx_format::json;

use crate::reader::state::State;

/// Reads a key without a copy, and keeps the cursor in step.
pub(in crate::reader) struct Key<'a>(pub(in crate::reader) &'a mut State);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Cow<'de, str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let key = json::Key.deserialize(deserializer)?;
        if self.0.is_json() {
            self.0.cursor.pass_string(&key);
        }
        Ok(key)
    }
}

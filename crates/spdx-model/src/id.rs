//! Identifiers of elements.

use crate::internal::{first_outside_idstring, quote};
use crate::text_type::text_type;
use crate::{Keyword, ValueError};

text_type! {
    /// The id of an element, such as `SPDXRef-zlib`, or a reference to one.
    ///
    /// A reference may point into another document, as `DocumentRef-libs:SPDXRef-zlib` does, and the
    /// right side of a relationship may be `NONE` or `NOASSERTION`.
    SpdxId, Id
}

impl SpdxId {
    /// `SPDXRef-DOCUMENT`, the id that every document should have.
    pub fn document() -> Self {
        "SPDXRef-DOCUMENT".into()
    }

    /// The keyword that stands in place of an id, if any.
    pub fn keyword(&self) -> Option<Keyword> {
        self.0.keyword()
    }

    /// The `DocumentRef-` part and the id within that document, if this points into another one.
    pub fn external(&self) -> Option<(&str, &str)> {
        self.split_once(':').filter(|(document, _)| document.starts_with("DocumentRef-"))
    }

    /// Checks that this can be the id of an element.
    ///
    /// # Errors
    /// Unless it is `SPDXRef-` followed by letters, digits, `.` and `-`.
    pub fn check(&self) -> Result<(), ValueError> {
        check_id(self)
    }
}

/// As [`SpdxId::check`], for any text.
pub fn check_id(id: &str) -> Result<(), ValueError> {
    const PREFIX: &str = "SPDXRef-";
    let Some(name) = id.strip_prefix(PREFIX).filter(|name| !name.is_empty()) else {
        return Err(ValueError::new("an id is `SPDXRef-` and a name", 0));
    };
    first_outside_idstring(name).map_or(Ok(()), |(offset, c)| {
        let reason =
            format!("an id may hold letters, digits, `.` and `-`, but not {}", quote(&c.to_string()));
        Err(ValueError::new(reason, PREFIX.len() + offset))
    })
}

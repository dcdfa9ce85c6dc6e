//! What a document says on one point.

use spdx_model::{Agent, Keyword, Text};

/// What a document says of one [`Key`](crate::Key) of one element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stated {
    /// This form cannot say it.
    NoPlace,
    /// It says nothing.
    Absent,
    /// It has a value that a reader or a repair had to supply.
    Placeholder,
    /// Its author says that the value is not known, in these words.
    Unknown(Text),
    /// One value or more. NONE is a value.
    Values(Vec<Text>),
}

impl Stated {
    /// What `texts` say. A blank one says nothing.
    pub(crate) fn of(texts: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        let is_filled = |text: &Text| !spdx_support::text::trim(text).is_empty();
        let mut values: Vec<Text> = texts.into_iter().map(Into::into).filter(is_filled).collect();
        if values.is_empty() {
            Self::Absent
        } else if values.iter().all(Text::is_supplied) {
            Self::Placeholder
        } else if values.iter().all(|value| value.keyword() == Some(Keyword::NoAssertion)) {
            Self::Unknown(values.swap_remove(0))
        } else {
            Self::Values(values)
        }
    }

    /// NOASSERTION.
    pub(crate) fn unknown() -> Self {
        Self::Unknown(Keyword::NoAssertion.into())
    }

    /// Scanners also write `unknown` for a version or a name, and `Organization: NOASSERTION` for an agent.
    pub(crate) fn unless_named_unknown(self) -> Self {
        let is_nameless = |text: &Text| text.trim_end().ends_with(':') && Agent::from(text).name().is_empty();
        let is_unknown = |text: &Text| {
            let agent = Agent::from(text);
            ["unknown", "NOASSERTION"].iter().any(|word| word.eq_ignore_ascii_case(agent.name()))
        };
        match self {
            Self::Values(values) if values.iter().any(is_nameless) => {
                Self::of(values.into_iter().filter(|text| !is_nameless(text))).unless_named_unknown()
            }
            Self::Values(mut values) if values.iter().all(is_unknown) => Self::Unknown(values.swap_remove(0)),
            other => other,
        }
    }

    /// The values, if it has any that are known.
    pub fn values(&self) -> &[Text] {
        if let Self::Values(values) = self { values } else { &[] }
    }

    /// The first of [`Self::values`].
    pub fn first(&self) -> Option<&Text> {
        self.values().first()
    }

    /// Whether it has values that are known. Any other cell is one that a fill may set.
    pub fn is_known(&self) -> bool {
        matches!(self, Self::Values(_))
    }

    /// What the author wrote: the values, or the word for not knowing them.
    pub fn into_texts(self) -> Vec<Text> {
        match self {
            Self::NoPlace | Self::Absent | Self::Placeholder => Vec::new(),
            Self::Unknown(word) => vec![word],
            Self::Values(values) => values,
        }
    }

    /// Whichever of the two says more. Of equals, that is this one.
    pub(crate) fn or(self, other: impl FnOnce() -> Self) -> Self {
        let weight = |stated: &Self| match stated {
            Self::NoPlace => 0,
            Self::Absent => 1,
            Self::Placeholder => 2,
            Self::Unknown(_) => 3,
            Self::Values(_) => 4,
        };
        if self.is_known() {
            return self;
        }
        let other = other();
        if weight(&other) > weight(&self) { other } else { self }
    }
}

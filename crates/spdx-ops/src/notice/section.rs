//! What a notice says of one licence text.

use spdx_model::Text;

use super::entry::{Distinct, NOT_STATED};

/// One licence text, with all ids that stand for it.
#[derive(Clone, Debug, Default)]
pub(super) struct Section {
    pub(super) ids: Distinct,
    pub(super) name: Option<String>,
    /// `None` if nothing has it.
    pub(super) text: Option<String>,
    /// The line that a document has in the place of a text.
    pub(super) stand_in: Option<String>,
    pub(super) urls: Distinct,
    /// Where the text came from.
    pub(super) origins: Distinct,
    /// The places of its users among the entries.
    pub(super) users: Vec<usize>,
    /// The first input that needs it, and the expression there.
    pub(super) input: usize,
    pub(super) source: Text,
}

impl Section {
    pub(super) fn title(&self) -> String {
        match (&self.name, &self.ids.texts[..]) {
            (Some(name), [id]) if name != id.as_str() => format!("{name} ({id})"),
            (Some(name), []) => name.clone(),
            (_, ids) => ids.join(", "),
        }
    }

    /// A sentence on where its text came from, or that it has none.
    pub(super) fn origin(&self) -> String {
        match (&self.text, &self.stand_in, &self.origins.texts[..]) {
            (None, Some(line), _) => format!("Text: {NOT_STATED}. The document says only: {line}"),
            (None, None, _) | (_, _, []) => format!("Text: {NOT_STATED}"),
            (_, _, [only]) => format!("Text from: {only}"),
            (_, _, [first, others @ ..]) => format!("Text from: {first}, and {} more", others.len()),
        }
    }
}

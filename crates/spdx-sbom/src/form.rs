//! What the view asks of each of the three forms, and what it asks them to change.

use spdx_model::{EdgeKind, ExtractedLicense, Text};

use crate::{ElementId, ElementKind, End, Key, Relation, Stated};

/// The three forms of an SBOM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// SPDX from the draft to 2.3.
    Spdx2,
    /// SPDX 3.
    Spdx3,
    /// CycloneDX.
    CycloneDx,
}

/// One form, for reading. `get` matches on the key without a wildcard, so a new key does not compile until all three
/// answer it.
pub(crate) trait FormView {
    /// The elements of one kind, in the order of the document.
    fn elements(&self, kind: ElementKind) -> Vec<ElementId>;
    /// One more than the highest number of an element.
    fn count(&self) -> usize;
    fn id(&self, element: ElementId) -> Option<Text>;
    fn get(&self, element: ElementId, key: &Key) -> Stated;
    /// Only SPDX 3 can state a key several times over.
    fn count_statements(&self, _element: ElementId, _key: &Key) -> usize {
        1
    }
    fn relations(&self) -> Vec<Relation>;
    /// Where the relation that has this [`Relation::place`] stands in the input.
    fn position(&self, _place: usize) -> Option<spdx_model::Position> {
        None
    }
    fn custom_licenses(&self) -> Vec<ExtractedLicense>;
    /// Only CycloneDX has a place for these.
    fn attached_licenses(&self, _element: ElementId) -> Vec<ExtractedLicense> {
        Vec::new()
    }

    /// Where [`End::Elsewhere`] is, if `reference` says that it is in another document.
    fn address(&self, reference: &Text) -> Option<Address>;
}

/// An element of another document.
pub(crate) struct Address {
    /// The namespace of that, or its BOM-Link.
    pub(crate) document: Text,
    /// The id within that. Without one, the whole document is meant.
    pub(crate) element: Option<Text>,
}

/// New values for a key that the form itself answers. They are checked, and differ from the old ones.
pub(crate) struct NewValues {
    pub(crate) element: ElementId,
    pub(crate) key: Key,
    /// None at all unsets the key.
    pub(crate) values: Vec<Text>,
}

/// An edge to add.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct NewEdge {
    pub(crate) from: End,
    pub(crate) kind: EdgeKind,
    pub(crate) to: End,
}

/// All that one form has to change. The caller has listed each of these changes, and the form lists what they entail.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) values: Vec<NewValues>,
    pub(crate) added_edges: Vec<NewEdge>,
    pub(crate) cut_edges: Vec<Relation>,
    /// What the document is to be about.
    pub(crate) described: Option<Vec<ElementId>>,
    pub(crate) removed: Vec<ElementId>,
    /// The elements that lose a part or a dependency with those.
    pub(crate) shortened: Vec<ElementId>,
}

/// A change cannot be made.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot {}: {reason}", .column.map_or("make that change".into(), |column| format!("set `{column}`")))]
#[non_exhaustive]
pub struct Refusal {
    /// The column, if one is the cause.
    pub column: Option<&'static str>,
    /// The value, if one is the cause.
    pub value: Option<Text>,
    /// Why, or what to do.
    pub reason: String,
}

impl Refusal {
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self { column: None, value: None, reason: reason.into() }
    }
}

impl NewValues {
    /// The value of a key that takes one.
    pub(crate) fn value(&self) -> Option<&Text> {
        self.values.first()
    }

    /// The value, unless it is NOASSERTION.
    pub(crate) fn known(&self) -> Option<&Text> {
        self.known_values().first()
    }

    /// The values, unless they are NOASSERTION.
    pub(crate) fn known_values(&self) -> &[Text] {
        if self.is_unknown() { &[] } else { &self.values }
    }

    pub(crate) fn is_unknown(&self) -> bool {
        self.value().and_then(Text::keyword) == Some(spdx_model::Keyword::NoAssertion)
    }

    pub(crate) fn refusal(&self, reason: impl Into<String>) -> Refusal {
        Refusal { column: self.key.column(self.element.kind), value: None, reason: reason.into() }
    }
}

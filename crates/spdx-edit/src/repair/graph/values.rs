//! Each value of a graph against the tables of the model.

use std::collections::BTreeSet;

use spdx_model::{Code, Keyword, Text, Timestamp, codes};
use spdx_support::HashSet;
use spdx_support::text::same_name;
use spdx_v3::schema::{self, Range, Resolved, Usage};
use spdx_v3::{Graph, Node, Value, class, property};
use spdx_values::locations::{check_url, encode, has_credentials, without_credentials};
use spdx_values::time;

use crate::changes::{Changes, Revision};
use crate::values;

/// What becomes of the values of one property of one node.
struct PropertyRevision {
    element: Text,
    node: usize,
    property: Text,
    revisions: Vec<Revision>,
}

#[derive(Default)]
struct Review {
    imported: HashSet<Text>,
    /// The IRIs that are used, and neither defined nor imported.
    unknown: BTreeSet<Text>,
    edits: Vec<PropertyRevision>,
}

fn restated(code: Code, new: impl Into<Text>) -> Revision {
    Revision::Restated(code.into(), new.into())
}

fn evicted(code: Code) -> Revision {
    Revision::Evicted(code.into(), None)
}

pub(super) fn repair(graph: &mut Graph, changes: &mut Changes) {
    let imported = graph
        .document()
        .into_iter()
        .flat_map(|document| document.node().nodes(property::IMPORT))
        .filter_map(|map| graph.imported_iri(map))
        .collect();
    let mut review = Review { imported, ..Review::default() };
    for node in graph.nodes().filter(|node| !node.is_inline()) {
        review.node(node, &Text::default());
    }
    let Review { unknown, edits, .. } = review;
    for edit in edits {
        let mut revisions = edit.revisions.into_iter();
        changes.about(&edit.element);
        changes.revise(graph, edit.node, &edit.property, |_| revisions.next().unwrap_or(Revision::Stays));
    }
    license_texts(graph, changes);
    // An IRI that this document does not define can only be that of an element elsewhere.
    let Some(mut document) =
        graph.document().map(|document| document.node().index()).and_then(|index| graph.node_mut(index))
    else {
        return;
    };
    changes.about(&document.id().cloned().unwrap_or_default());
    for iri in unknown {
        changes.added(codes::UNRESOLVED_REFERENCE, property::IMPORT, &iri);
        document.add_inline(property::IMPORT, class::EXTERNAL_MAP).add(property::EXTERNAL_SPDX_ID, iri);
    }
}

fn license_texts(graph: &mut Graph, changes: &mut Changes) {
    const TEXT: &str = property::SIMPLELICENSING_LICENSE_TEXT;
    let licenses = graph.nodes_of(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT);
    let lacking: Vec<usize> = licenses.filter(|node| node.text(TEXT).is_none()).map(Node::index).collect();
    for index in lacking {
        let Some(mut node) = graph.node_mut(index) else { continue };
        changes.about(&node.id().cloned().unwrap_or_default());
        changes.added(codes::MISSING_FIELD, TEXT, &Keyword::NoAssertion.into());
        node.add(TEXT, Keyword::NoAssertion);
    }
}

/// The verdict on a URI or an identifier. `unfit` is that on one which cannot be mended.
fn judge_text(owner: Node<'_>, usage: Usage, text: &Text, unfit: impl Fn(Code) -> Revision) -> Revision {
    let name = usage.property.name;
    if let Some(kind) = spdx_validate::locator_type(owner, name) {
        return match values::locator(kind, text) {
            Some(new) if *text == new.as_str() => Revision::Stays,
            Some(new) => restated(codes::MALFORMED_LOCATOR, new),
            None => unfit(codes::MALFORMED_LOCATOR),
        };
    }
    if !matches!(usage.property.range, Range::Uri) {
        return Revision::Stays;
    }
    let has_secret = name == property::SOFTWARE_DOWNLOAD_LOCATION && has_credentials(text);
    if !has_secret && spdx_validate::is_uri_reference(text) {
        return Revision::Stays;
    }
    let plain = if has_secret { without_credentials(text) } else { text.to_string() };
    let new = encode(&plain);
    let is_sound = new == plain || (check_url(&new).is_ok() && values::is_one_url(&plain));
    match (is_sound && spdx_validate::is_uri_reference(&new), has_secret) {
        (false, _) => unfit(codes::MALFORMED_URL),
        (true, true) => Revision::Concealed(codes::CREDENTIALS_IN_LOCATION, new.into()),
        (true, false) => restated(codes::MALFORMED_URL, new),
    }
}

impl<'g> Review {
    /// Nodes nest no deeper than their reader allows.
    fn node(&mut self, node: Node<'g>, owner: &Text) {
        let Some(class) = node.schema() else { return };
        let element = if class.is_element { node.id().unwrap_or(owner) } else { owner };
        let mut seen = HashSet::default();
        for (name, _) in node.properties().filter(|(name, _)| *name != "type" && seen.insert(*name)) {
            self.property(node, class, name, element);
        }
    }

    fn property(&mut self, node: Node<'g>, class: &Resolved, name: &str, element: &Text) {
        let usage = schema::property(name).and_then(|property| class.usage(property));
        let (mut revisions, mut parts) = (Vec::new(), Vec::new());
        for (rank, value) in node.values(name).enumerate() {
            let revision = match usage {
                None => evicted(codes::WRONG_PROPERTY),
                Some(usage) if rank >= usage.most => evicted(codes::TOO_MANY_VALUES),
                Some(usage) => self.judge(node, usage, value),
            };
            if let (Revision::Stays, Value::Node(part)) = (&revision, value) {
                parts.push(part);
            }
            revisions.push(revision);
        }
        if revisions.iter().any(|revision| !matches!(revision, Revision::Stays)) {
            self.edits.push(PropertyRevision {
                element: element.clone(),
                node: node.index(),
                property: name.into(),
                revisions,
            });
        }
        for part in parts {
            self.node(part, element);
        }
    }

    fn judge(&mut self, node: Node<'g>, usage: Usage, value: Value<'g>) -> Revision {
        // A required value that cannot be restated says more than none.
        let unfit = |code: Code| if usage.least > 0 { Revision::Stays } else { evicted(code) };
        match (usage.property.range, value) {
            (Range::Class(_), Value::Reference(id))
                if node.resolve(value).is_none()
                    && schema::individual(id).is_none()
                    && !self.imported.contains(id) =>
            {
                // The other ends of a relationship stand without this one.
                if !super::is_iri(id) && usage.property.name == property::TO {
                    return evicted(codes::UNRESOLVED_REFERENCE);
                }
                if !super::is_iri(id) {
                    return unfit(codes::UNRESOLVED_REFERENCE);
                }
                if !id.contains("://spdx.org/licenses/") && !id.contains("/terms/Licensing/") {
                    self.unknown.insert(id.clone());
                }
                Revision::Stays
            }
            (Range::Class(wanted), _)
                if node.resolve(value).and_then(Node::schema).is_some_and(|actual| !actual.is_a(wanted)) =>
            {
                unfit(codes::WRONG_TARGET)
            }
            (Range::DateTime, Value::Text(text)) if Timestamp::from(text).check().is_err() => {
                match time::restate(text) {
                    Some(exact) => restated(codes::MALFORMED_DATE, exact.time.as_text().clone()),
                    None => unfit(codes::MALFORMED_DATE),
                }
            }
            (Range::Vocabulary(name), Value::Text(word)) if !schema::words(name).contains(&word.as_str()) => {
                let words = schema::words(name);
                match words.iter().find(|known| same_name(known, word)) {
                    Some(known) => restated(codes::UNKNOWN_TERM, *known),
                    None if words.contains(&"other") => {
                        Revision::Evicted(codes::UNKNOWN_TERM.into(), Some("other"))
                    }
                    None => unfit(codes::UNKNOWN_TERM),
                }
            }
            (Range::SemVer, Value::Text(text))
                if text.split('.').count() == 2
                    && text.split('.').all(|part| part.parse::<u32>().is_ok()) =>
            {
                let is_spec = usage.property.name == property::SPEC_VERSION;
                restated(codes::WRONG_VALUE, if is_spec { "3.0.1".into() } else { format!("{text}.0") })
            }
            (Range::String | Range::Uri, Value::Text(text)) => judge_text(node, usage, text, unfit),
            // Adding the text again gives it the JSON type of its property.
            (Range::String | Range::Uri, Value::Native(text)) => restated(codes::WRONG_VALUE, text.clone()),
            (Range::Boolean, Value::Text(text)) if text.to_lowercase().parse::<bool>().is_ok() => {
                restated(codes::WRONG_VALUE, text.to_lowercase())
            }
            (Range::PositiveInteger | Range::NonNegativeInteger, Value::Text(text))
                if let Ok(number) = text.trim().parse::<u32>() =>
            {
                restated(codes::WRONG_VALUE, number.to_string())
            }
            (Range::MediaType, Value::Text(text)) if text.split('/').count() != 2 => {
                unfit(codes::WRONG_VALUE)
            }
            (Range::Boolean | Range::PositiveInteger | Range::NonNegativeInteger, Value::Text(_)) => {
                unfit(codes::WRONG_VALUE)
            }
            _ => Revision::Stays,
        }
    }
}

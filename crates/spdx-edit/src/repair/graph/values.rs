//! Each value of a graph against the tables of the model.

use std::collections::BTreeSet;

use spdx_format::text::same_name;
use spdx_format::{HashSet, codes as reading, time};
use spdx_model::{Code, Keyword, Text, Timestamp};
use spdx_v3::schema::{self, Range, Resolved, Usage};
use spdx_v3::{Graph, Node, Value, class, property};
use spdx_validate::codes;

use crate::repair::Log;
use crate::spell::spell_value as spell;

/// What becomes of one value.
enum Verdict {
    Sound,
    /// It says the same in another spelling.
    Restated(Code, Text),
    /// It goes into the comment, and this may stand in for it.
    Evicted(Code, Option<&'static str>),
}

/// The new values of one property of one node.
struct Edit {
    node: usize,
    property: Text,
    /// For each old value, whether it stays.
    stays: Vec<bool>,
    added: Vec<Text>,
}

struct Review<'l> {
    log: &'l mut Log,
    imported: HashSet<Text>,
    /// The IRIs that are used, and neither defined nor imported.
    unknown: BTreeSet<Text>,
    edits: Vec<Edit>,
}

pub(super) fn repair(graph: &mut Graph, log: &mut Log) {
    let imported = graph
        .document()
        .into_iter()
        .flat_map(|document| document.node().nodes(property::IMPORT))
        .filter_map(|map| graph.imported_iri(map))
        .collect();
    let mut review = Review { log, imported, unknown: BTreeSet::new(), edits: Vec::new() };
    for node in graph.nodes().filter(|node| !node.is_inline()) {
        review.node(node, &Text::default());
    }
    let Review { unknown, edits, .. } = review;
    for edit in edits {
        let Some(mut node) = graph.node_mut(edit.node) else { continue };
        let mut stays = edit.stays.into_iter();
        node.retain(&edit.property, |_| stays.next() == Some(true)).add_all(&edit.property, edit.added);
    }
    // An IRI that this document does not define can only be that of an element elsewhere.
    let Some(mut document) =
        graph.document().map(|document| document.node().index()).and_then(|index| graph.node_mut(index))
    else {
        return;
    };
    log.about(&document.id().cloned().unwrap_or_default());
    for iri in unknown {
        log.note(codes::UNRESOLVED_REFERENCE, property::IMPORT, None, Some(&iri)).position = iri.position();
        document.add_inline(property::IMPORT, class::EXTERNAL_MAP).add(property::EXTERNAL_SPDX_ID, iri);
    }
}

impl<'g> Review<'_> {
    /// Nodes nest no deeper than their reader allows.
    fn node(&mut self, node: Node<'g>, owner: &Text) {
        let Some(class) = node.schema() else { return };
        let element = if class.is_element { node.id().unwrap_or(owner) } else { owner };
        let mut seen = HashSet::default();
        for (name, _) in node.properties().filter(|(name, _)| *name != "type" && seen.insert(*name)) {
            self.log.about(element);
            self.property(node, class, name, element);
        }
        if class.is_a(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT)
            && node.text(property::SIMPLELICENSING_LICENSE_TEXT).is_none()
        {
            self.log.about(element);
            let text = self.log.supply(
                codes::MISSING_FIELD,
                property::SIMPLELICENSING_LICENSE_TEXT,
                Keyword::NoAssertion.as_str(),
            );
            self.edits.push(Edit {
                node: node.index(),
                property: property::SIMPLELICENSING_LICENSE_TEXT.into(),
                stays: Vec::new(),
                added: vec![text],
            });
        }
    }

    fn property(&mut self, node: Node<'g>, class: &Resolved, name: &str, element: &Text) {
        let usage = schema::property(name).and_then(|property| class.usage(property));
        let field = usage.map_or("property", |usage| usage.property.name);
        let (mut stays, mut added, mut parts) = (Vec::new(), Vec::new(), Vec::new());
        for (rank, value) in node.values(name).enumerate() {
            let verdict = match usage {
                None => Verdict::Evicted(codes::WRONG_PROPERTY, None),
                Some(usage) if rank >= usage.most => Verdict::Evicted(codes::TOO_MANY_VALUES, None),
                Some(usage) => self.judge(node, usage, value),
            };
            stays.push(matches!(verdict, Verdict::Sound));
            match verdict {
                Verdict::Sound => {
                    if let Value::Node(part) = value {
                        parts.push(part);
                    }
                }
                Verdict::Restated(code, new) => {
                    added.push(self.log.restate(code, field, &spell(value), &new))
                }
                Verdict::Evicted(code, new) => {
                    let old = spell(value);
                    let old = if usage.is_some() { old } else { old.replaced_by(format!("{name} {old}")) };
                    added.extend(self.log.evict(code, field, &old, new));
                }
            }
        }
        if stays.contains(&false) {
            self.edits.push(Edit { node: node.index(), property: name.into(), stays, added });
        }
        for part in parts {
            self.node(part, element);
        }
    }

    fn judge(&mut self, node: Node<'g>, usage: Usage, value: Value<'g>) -> Verdict {
        // A required value that cannot be restated says more than none.
        let unfit = |code: Code| if usage.least > 0 { Verdict::Sound } else { Verdict::Evicted(code, None) };
        match (usage.property.range, value) {
            (Range::Class(_), Value::Reference(id))
                if node.resolve(value).is_none()
                    && schema::individual(id).is_none()
                    && !self.imported.contains(id) =>
            {
                // The other ends of a relationship stand without this one.
                if !super::is_iri(id) && usage.property.name == property::TO {
                    return Verdict::Evicted(codes::UNRESOLVED_REFERENCE, None);
                }
                if !super::is_iri(id) {
                    return unfit(codes::UNRESOLVED_REFERENCE);
                }
                if !id.contains("://spdx.org/licenses/") && !id.contains("/terms/Licensing/") {
                    self.unknown.insert(id.clone());
                }
                Verdict::Sound
            }
            (Range::Class(wanted), _)
                if node.resolve(value).and_then(Node::schema).is_some_and(|actual| !actual.is_a(wanted)) =>
            {
                unfit(codes::WRONG_TARGET)
            }
            (Range::DateTime, Value::Text(text)) if Timestamp::from(text).check().is_err() => {
                match time::restate(text) {
                    Some(restated) => {
                        Verdict::Restated(reading::MALFORMED_DATE, restated.time.as_text().clone())
                    }
                    None => unfit(reading::MALFORMED_DATE),
                }
            }
            (Range::Vocabulary(name), Value::Text(word)) if !schema::words(name).contains(&word.as_str()) => {
                let words = schema::words(name);
                match words.iter().find(|known| same_name(known, word)) {
                    Some(known) => Verdict::Restated(reading::UNKNOWN_TERM, (*known).into()),
                    None if words.contains(&"other") => {
                        Verdict::Evicted(reading::UNKNOWN_TERM, Some("other"))
                    }
                    None => unfit(reading::UNKNOWN_TERM),
                }
            }
            (Range::SemVer, Value::Text(text))
                if text.split('.').count() == 2
                    && text.split('.').all(|part| part.parse::<u32>().is_ok()) =>
            {
                let is_spec = usage.property.name == property::SPEC_VERSION;
                Verdict::Restated(
                    codes::WRONG_VALUE,
                    if is_spec { "3.0.1".into() } else { format!("{text}.0").into() },
                )
            }
            // Adding the text again gives it the JSON type of its property.
            (Range::String | Range::Uri, Value::Native(text)) => {
                Verdict::Restated(codes::WRONG_VALUE, text.clone())
            }
            (Range::Boolean, Value::Text(text)) if text.to_lowercase().parse::<bool>().is_ok() => {
                Verdict::Restated(codes::WRONG_VALUE, text.to_lowercase().into())
            }
            (Range::PositiveInteger | Range::NonNegativeInteger, Value::Text(text))
                if let Ok(number) = text.trim().parse::<u32>() =>
            {
                Verdict::Restated(codes::WRONG_VALUE, number.to_string().into())
            }
            (Range::MediaType, Value::Text(text)) if text.split('/').count() != 2 => {
                unfit(codes::WRONG_VALUE)
            }
            (Range::Boolean | Range::PositiveInteger | Range::NonNegativeInteger, Value::Text(_)) => {
                unfit(codes::WRONG_VALUE)
            }
            _ => Verdict::Sound,
        }
    }
}

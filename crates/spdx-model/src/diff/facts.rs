//! The meaning of each value, apart from its spelling.

use std::borrow::Cow;

use super::Side;
use crate::internal::compare::{
    Fact, license_meaning, path_without_version, prose_meaning, settle, time_meaning,
};
use crate::internal::{Equivalence, Field, Record, Shape, Value, normalize_path};
use crate::{Agent, Document, ExternalRef, File, Keyword, Package, Project, SnippetRange};

/// What 1.x writes for a URL that is not known.
const UNKNOWN: &str = "UNKNOWN";

/// The values of `record`, without its id and its lists of elements.
pub(super) fn facts_of<'a>(record: &'a dyn Record, side: &Side<'a>) -> Vec<Fact<'a>> {
    let mut facts = Vec::new();
    record.for_each(&mut |field, value| match (field.shape, value) {
        _ if says_nothing(field, value) => {}
        (_, Value::Record(inner)) if field == Document::FIELDS.creation_info => {
            for fact in facts_of(inner, side) {
                facts.push(Fact { field: format!("{}.{}", field.name, fact.field).into(), ..fact });
            }
        }
        (_, Value::Record(inner)) => facts.push(summarize(field.name, inner, side)),
        (Shape::Reference, _) => {
            let target = side.resolve(value.as_str());
            facts.push(Fact {
                field: field.name.into(),
                meaning: target.token.to_owned().into(),
                shown: target.name.into(),
            });
        }
        _ => {
            let shown = value.as_str();
            facts.push(Fact {
                field: field.name.into(),
                meaning: meaning(field, shown, side),
                shown: shown.into(),
            });
        }
    });
    facts
}

fn says_nothing(field: &Field, value: Value<'_>) -> bool {
    match value {
        _ if field.section || matches!(field.shape, Shape::Id) => true,
        Value::Record(inner) => inner.is_blank(),
        Value::Bool(truth) => truth && field.sense == Equivalence::TrueByDefault,
        _ => field == Project::FIELDS.uri && value.as_str() == UNKNOWN,
    }
}

/// A whole record as one fact.
pub(super) fn summarize<'a>(field: &'static str, record: &'a dyn Record, side: &Side<'a>) -> Fact<'a> {
    let mut parts = facts_of(record, side);
    let shown = parts.iter().map(|part| &*part.shown).collect::<Vec<_>>().join(" ");
    settle(&mut parts);
    let meaning: String = parts.iter().flat_map(|part| [&*part.field, "\0", &*part.meaning, "\0"]).collect();
    Fact { field: field.into(), meaning: meaning.into(), shown: shown.into() }
}

fn meaning<'a>(field: &Field, text: &'a str, side: &Side<'a>) -> Cow<'a, str> {
    match (field.shape, field.sense) {
        (Shape::License, _) => license_meaning(text),
        (Shape::Timestamp, _) => time_meaning(text),
        (Shape::Agent, _) => {
            let agent = Agent::from(text);
            let words: Vec<&str> = agent.name().split_whitespace().collect();
            format!("{:?} {words:?} {:?}", agent.kind(), agent.email()).into()
        }
        (Shape::Range, _) => format!("{:?}", SnippetRange::from(text).ends()).into(),
        (_, Equivalence::Digest) => prose_meaning(text).to_ascii_lowercase().into(),
        // JSON and RDF name the file by its id.
        _ if field == File::FIELDS.dependencies => {
            normalize_path(side.file_name(text).unwrap_or(text).trim())
        }
        _ if field == File::FIELDS.name => path_without_version(text.trim(), &side.versions),
        (_, Equivalence::Path) => normalize_path(text.trim()),
        _ if field == Package::FIELDS.download_location
            && text == UNKNOWN
            && side.document.version.is_legacy() =>
        {
            Keyword::NoAssertion.as_str().into()
        }
        _ if field == ExternalRef::FIELDS.kind => {
            let namespace = side.document.namespace.as_deref().unwrap_or_default();
            text.strip_prefix(namespace).and_then(|rest| rest.strip_prefix('#')).unwrap_or(text).into()
        }
        _ => prose_meaning(text),
    }
}

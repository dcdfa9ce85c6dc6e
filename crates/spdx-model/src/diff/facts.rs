//! The meaning of each value, apart from its spelling.

use std::borrow::Cow;

use super::Side;
use crate::internal::compare::{Fact, license_meaning, prose_meaning, settle, time_meaning};
use crate::internal::{Field, Record, Shape, Value, normalize_path};
use crate::{Agent, CreationInfo, SnippetRange};

/// The values of `record`, without its id and its lists of elements.
pub(super) fn facts_of<'a>(record: &'a dyn Record, side: &Side<'a>) -> Vec<Fact<'a>> {
    let mut facts = Vec::new();
    record.for_each(&mut |field, value| match (field.shape, value) {
        _ if field.section => {}
        (_, Value::Record(inner)) if inner.is_blank() => {}
        // 7.8: absent means true.
        (Shape::Id, _) | (_, Value::Bool(true))
            if field.name == "SPDXID" || field.name == "filesAnalyzed" => {}
        // So 1.x says that there is none.
        (_, Value::Text(uri)) if field.name == "projectUri" && uri == "UNKNOWN" => {}
        (_, Value::Record(inner)) if inner.downcast::<CreationInfo>().is_some() => {
            let within =
                |fact: Fact<'a>| Fact { field: format!("creationInfo.{}", fact.field).into(), ..fact };
            facts.extend(facts_of(inner, side).into_iter().map(within));
        }
        (_, Value::Record(inner)) => facts.push(summarize(field.name, inner, side)),
        (Shape::Reference, _) => {
            let (token, name) = side.resolve(value.as_str());
            facts.push(Fact {
                field: field.name.into(),
                meaning: token.to_owned().into(),
                shown: name.into(),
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

/// A whole record as one fact.
pub(super) fn summarize<'a>(field: &'static str, record: &'a dyn Record, side: &Side<'a>) -> Fact<'a> {
    let mut parts = facts_of(record, side);
    let shown = parts.iter().map(|part| &*part.shown).collect::<Vec<_>>().join(" ");
    settle(&mut parts);
    let meaning: String = parts.iter().flat_map(|part| [&*part.field, "\0", &*part.meaning, "\0"]).collect();
    Fact { field: field.into(), meaning: meaning.into(), shown: shown.into() }
}

fn meaning<'a>(field: &Field, text: &'a str, side: &Side<'a>) -> Cow<'a, str> {
    match (field.shape, field.name) {
        (Shape::License, _) => license_meaning(text),
        (Shape::Timestamp, _) => time_meaning(text),
        (Shape::Agent, _) => {
            let agent = Agent::from(text);
            let words: Vec<&str> = agent.name().split_whitespace().collect();
            format!("{:?} {words:?} {:?}", agent.kind(), agent.email()).into()
        }
        (Shape::Range, _) => format!("{:?}", SnippetRange::from(text).ends()).into(),
        (_, "checksumValue" | "packageVerificationCodeValue") => {
            prose_meaning(text).to_ascii_lowercase().into()
        }
        (_, "downloadLocation") if text == "UNKNOWN" && side.document.version.is_legacy() => {
            "NOASSERTION".into()
        }
        // JSON and RDF name the file by its id.
        (_, "fileDependencies")
            if let Some((token, name)) = side.elements.get(text)
                && token.starts_with("file ") =>
        {
            normalize_path(name.trim())
        }
        (_, "fileName" | "fileDependencies" | "packageVerificationCodeExcludedFiles") => {
            normalize_path(text.trim())
        }
        (_, "referenceType") => {
            let namespace = side.document.namespace.as_deref().unwrap_or_default();
            text.strip_prefix(namespace).and_then(|rest| rest.strip_prefix('#')).unwrap_or(text).into()
        }
        _ => prose_meaning(text),
    }
}

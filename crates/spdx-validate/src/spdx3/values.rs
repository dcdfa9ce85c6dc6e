//! Whether a value is of the type that its property takes.

use spdx_model::{Severity, Text, Timestamp};
use spdx_support::HashSet;
use spdx_support::text::{did_you_mean, quote};
use spdx_v3::schema::{self, Property, Range};
use spdx_v3::{Node, Value, property};

use crate::codes;
use crate::findings::Findings;

pub(super) fn check(
    owner: Node<'_>,
    class: &'static str,
    property: &'static Property,
    value: Value<'_>,
    imported: &HashSet<&str>,
    findings: &mut Findings,
) {
    let name = property.name;
    let expected = match (property.range, value) {
        (Range::Class(wanted), Value::Reference(_) | Value::Node(_)) => {
            return target(owner, class, name, wanted, value, imported, findings);
        }
        (Range::Vocabulary(vocabulary), Value::Text(word)) => {
            let words = schema::words(vocabulary);
            if !words.contains(&word.as_str()) {
                let message = format!("{} is not a word of `{vocabulary}`", quote(word));
                findings
                    .add_named(codes::UNKNOWN_TERM, name, message)
                    .clause(class)
                    .value(word)
                    .hint(did_you_mean(word, words.iter().copied()))
                    .severity(Severity::Error);
            }
            return;
        }
        (Range::DateTime, Value::Text(text)) => {
            if let Err(error) = Timestamp::from(text.clone()).check() {
                findings
                    .add_named(
                        codes::MALFORMED_DATE,
                        name,
                        format!("{} is not a valid time: {error}", quote(text)),
                    )
                    .clause(class)
                    .value(text)
                    .severity(Severity::Error);
            }
            return;
        }
        (Range::String | Range::Uri, Value::Text(text)) => {
            return super::identifiers::check(owner, class, property, text, findings);
        }
        (Range::String | Range::Uri | Range::DateTime | Range::Vocabulary(_), _) => "a string",
        (Range::Class(_), _) => "an id or an object",
        (Range::MediaType, Value::Text(text))
            if text.split('/').count() == 2 && !text.split('/').any(str::is_empty) =>
        {
            return;
        }
        (Range::MediaType, _) => "a media type, such as `text/plain`",
        (Range::SemVer, Value::Text(text)) if is_semantic(text) => return,
        (Range::SemVer, _) => "a version of three numbers, such as `3.0.1`",
        (Range::Boolean, Value::Native(text)) if text.parse::<bool>().is_ok() => return,
        (Range::Boolean, _) => "true or false",
        (Range::Decimal, Value::Native(text) | Value::Text(text))
            if text.parse::<f64>().is_ok_and(f64::is_finite) =>
        {
            return;
        }
        (Range::Decimal, _) => "a number",
        (Range::PositiveInteger, Value::Native(text))
            if text.parse::<u128>().is_ok_and(|number| number > 0) =>
        {
            return;
        }
        (Range::PositiveInteger, _) => "a whole number from 1",
        (Range::NonNegativeInteger, Value::Native(text)) if text.parse::<u128>().is_ok() => return,
        (Range::NonNegativeInteger, _) => "a whole number from 0",
    };
    let shown = value.text().map_or("an object".into(), |text| quote(text));
    findings
        .add_named(codes::WRONG_VALUE, name, format!("`{name}` takes {expected}, not {shown}"))
        .clause(class)
        .value(value.text())
        .at(owner.position());
}

fn is_semantic(version: &Text) -> bool {
    let core = version.split(['-', '+']).next().unwrap_or_default();
    core.split('.').count() == 3
        && core.split('.').all(|part| part.parse::<u64>().is_ok_and(|number| number.to_string() == part))
}

fn target(
    owner: Node<'_>,
    class: &'static str,
    name: &'static str,
    wanted: &str,
    value: Value<'_>,
    imported: &HashSet<&str>,
    findings: &mut Findings,
) {
    let (node, id) = (owner.resolve(value), value.text());
    match (node.map_or_else(|| schema::individual(id?), Node::schema), id) {
        (Some(actual), _) if !actual.is_a(wanted) => {
            findings
                .add_named(
                    codes::WRONG_TARGET,
                    name,
                    format!("`{name}` takes `{wanted}`, and this is `{}`", actual.class.name),
                )
                .clause(class)
                .value(id)
                .at(node.and_then(Node::position));
        }
        (None, Some(id)) if node.is_none() && !imported.contains(id.as_str()) => {
            let is_known = id.contains("://spdx.org/licenses/") || id.contains("/terms/Licensing/");
            let code = if is_known { codes::UNDECLARED_LISTED_LICENSE } else { codes::UNRESOLVED_REFERENCE };
            findings
                .add_named(code, name, format!("{} is neither defined nor imported", quote(id)))
                .clause(class)
                .value(id)
                .advise("define it, or list it under `import` in the SpdxDocument");
        }
        _ => {}
    }
    if name == property::TO
        && let Some(node) = node
    {
        super::classes::check_target(owner, node, findings);
    }
}

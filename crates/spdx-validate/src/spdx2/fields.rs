//! What the model's field tables say: which fields and terms a version has, requires and lets repeat.

use spdx_model::internal::{Field, Record, Shape, Value, any_byte, quote};
use spdx_model::{Agent, AgentKind, Checksum, Document, Text, VerificationCode, Version};

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn cardinalities(context: &Context<'_>, findings: &mut Findings) {
    check(context.document, context, findings);
}

fn check(record: &dyn Record, context: &Context<'_>, findings: &mut Findings) {
    let (class, version) = (record.class(), context.version);
    let is_document = record.downcast::<Document>().is_some();
    let mut counts = [0_usize; 32];
    let is_relationship = class.name == "relationship";
    if record.label().is_some() && !is_relationship {
        findings.about(record.label());
    }
    record.for_each(&mut |field, value| {
        let count = &mut counts[class.fields.element_offset(field).unwrap_or_default()];
        *count += 1;
        if is_document
            && (!field.section
                || value
                    .record()
                    .is_some_and(|inner| inner.label().is_none() || inner.class().name == "relationship"))
        {
            findings.about(value.record().and_then(Record::label).or(record.label()));
        }
        if *count == 1 || field.repeats_since > version {
            check_count(field, *count, value, record, version, findings);
        }
        match value {
            Value::Record(inner) => check(inner, context, findings),
            // 1.x states these two by position, and the reader has made relationships of them.
            Value::Term(term)
                if term.since > version
                    && field.since <= version
                    && !(is_relationship && matches!(term.tag, "DESCRIBES" | "CONTAINS")) =>
            {
                let message = format!("{} came with SPDX {}, and this is {version}", term.tag, term.since);
                findings
                    .add(codes::NOT_IN_VERSION, field.name, field.clause, message)
                    .near(record.first_text())
                    .advise("declare a later version");
            }
            Value::Text(text) if matches!(field.shape, Shape::Agent) && version == Version::V1_0 => {
                agent_syntax(field, text, findings)
            }
            Value::Text(text)
                if matches!(field.shape, Shape::Line | Shape::Agent) && has_line_break(text) =>
            {
                let message = format!("`{}` takes a single line", field.name);
                findings.add(codes::SEVERAL_LINES, field.name, field.clause, message).value(text);
            }
            _ => {}
        }
    });
    if is_document {
        findings.about(record.label());
    }
    for (field, _) in
        class.fields.iter().zip(counts).filter(|(field, count)| *count == 0 && field.is_required_in(version))
    {
        let hint = if field.keywords {
            Some("if it is not known, write NOASSERTION".into())
        } else {
            (!field.tag.is_empty()).then(|| format!("its tag is `{}`", field.tag))
        };
        let message = format!("the {} has no `{}`, which SPDX {version} requires", class.name, field.name);
        findings
            .add(codes::MISSING_FIELD, field.name, field.clause, message)
            .near(record.first_text().filter(|_| !is_document))
            .hint(hint);
    }
    digest_case(record, findings);
}

#[inline]
fn has_line_break(text: &str) -> bool {
    any_byte(text.trim(), |byte| (byte == b'\n') | (byte == b'\r'))
}

#[inline]
fn check_count(
    field: &'static Field,
    count: usize,
    value: Value<'_>,
    owner: &dyn Record,
    version: Version,
    findings: &mut Findings,
) {
    let place = || value.text().or_else(|| value.record()?.first_text());
    // What is within a snippet or a quoted licence is not reported again.
    if count == 1
        && field.since > version
        && !(owner.class().name == "snippet" && version < Version::V2_1)
        && !owner.class().name.starts_with("listed ")
    {
        let message = format!("`{}` came with SPDX {}, and this is {version}", field.name, field.since);
        findings
            .add(codes::NOT_IN_VERSION, field.name, field.clause, message)
            .near(place())
            .advise("declare a later version");
    } else if count == 2 && field.repeats_since > version {
        let message = format!("SPDX {version} allows one `{}` for a {}", field.name, owner.class().name);
        findings.add(codes::TOO_MANY_VALUES, field.name, field.clause, message).near(place());
    }
}

#[inline]
fn digest_case(record: &dyn Record, findings: &mut Findings) {
    let checksum = record.downcast::<Checksum>().filter(|checksum| checksum.algorithm().term().is_some());
    let digest = checksum.map(|checksum| (checksum.value(), "checksumValue", "8.4"));
    let digest = digest.or_else(|| {
        Some((&record.downcast::<VerificationCode>()?.value, "packageVerificationCodeValue", "7.9"))
    });
    if let Some((digest, field, clause)) = digest.filter(|digest| {
        any_byte(digest.0, |byte| byte.is_ascii_uppercase())
            && digest.0.bytes().all(|byte| byte.is_ascii_hexdigit())
    }) {
        findings
            .add(codes::UPPER_CASE_DIGEST, field, clause, "a digest is written in lower case")
            .value(digest)
            .hint(format!("write {}", quote(&digest.to_ascii_lowercase())));
    }
}

/// In 1.0 a name has no bracket unless it is quoted, and what follows in brackets is an e-mail address.
fn agent_syntax(field: &'static Field, text: &Text, findings: &mut Findings) {
    let agent = Agent::from(text.clone());
    let is_quoted = agent.name().starts_with('"') && agent.name().ends_with('"');
    let is_address = |email: &str| {
        email.split_once('@').is_some_and(|(_, domain)| domain.contains('.')) && !email.contains(' ')
    };
    let has_prefix = agent.kind().is_none_or(|kind| text[kind.as_str().len()..].starts_with(": "));
    let is_sound = has_prefix
        && (is_quoted || !agent.name().contains('('))
        && agent.email().is_none_or(is_address)
        && !text.ends_with("()");
    if agent.check().is_ok() && agent.kind() != Some(AgentKind::Tool) && !is_sound {
        let message = format!("{} does not follow the agent syntax of SPDX 1.0", quote(text));
        findings
            .add(codes::LEGACY_AGENT_SYNTAX, field.name, field.clause, message)
            .value(text)
            .advise("write `Person: name (user@example.org)`, and quote a name that has brackets");
    }
}

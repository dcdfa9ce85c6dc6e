//! What the model's field tables say: which fields and terms a version has, requires and lets repeat.

use spdx_format::tables::{
    Class, ClassId, Field, FieldSet, FieldVisitor, Item, Necessity, Record, Shape, Table, Term, Value,
    Visitor,
};
use spdx_model::{Agent, AgentKind, Checksum, Relationship, Text, VerificationCode, Version};
use spdx_support::text::{any_byte, quote};

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn cardinalities(context: &Context<'_>, findings: &mut Findings) {
    let mut demands = Demands { version: context.version, required: Vec::new() };
    check(context.document, &mut demands, findings);
}

/// What one version demands.
struct Demands {
    version: Version,
    /// The required fields by the number of their class, for the classes that have come up.
    required: Vec<Option<Vec<&'static Field>>>,
}

impl Demands {
    #[inline]
    fn required_of(&mut self, record: &dyn Record, class: &'static Class) -> &[&'static Field] {
        let number = class.id as usize;
        if self.required.len() <= number {
            self.required.resize(number + 1, None);
        }
        let is_required = |field: &&Field| field.necessity(record, self.version) == Necessity::Required;
        self.required[number].get_or_insert_with(|| class.fields.iter().filter(is_required).collect())
    }
}

fn check<R: Table>(record: &R, demands: &mut Demands, findings: &mut Findings) {
    let (class, version) = (record.class(), demands.version);
    // The label of a relationship is its left side, which the document has set already.
    if class.id != ClassId::Relationship
        && let Some(label) = record.label()
    {
        findings.about(Some(label));
    }
    let mut fields = FieldCheck { owner: record, present: FieldSet::default(), demands, findings };
    record.visit(&mut fields);
    let present = fields.present;
    if class.id == ClassId::Document {
        findings.about(record.label());
    }
    for field in demands.required_of(record, class) {
        if !present.contains(field.index) {
            report_missing(record, field, version, findings);
        }
    }
    if matches!(class.id, ClassId::Checksum | ClassId::VerificationCode) {
        digest_case(record, findings);
    }
}

/// Checks the fields of one record.
struct FieldCheck<'c> {
    owner: &'c dyn Record,
    present: FieldSet,
    demands: &'c mut Demands,
    findings: &'c mut Findings,
}

impl<'a> FieldVisitor<'a> for FieldCheck<'_> {
    #[inline(always)]
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]) {
        let (owner, version) = (self.owner, self.demands.version);
        for (place, item) in items.iter().enumerate() {
            self.present.insert(field.index);
            if field.class == ClassId::Document {
                self.findings.about(item.value().record().and_then(Record::label).or(owner.label()));
            }
            if field.since > version && place == 0 {
                report_version(field, item.value(), version, self.findings);
            } else if field.repeats_since > version && place == 1 {
                report_repeat(owner, field, item.value(), version, self.findings);
            }
            item.accept(field, &mut ValueCheck { owner, demands: self.demands, findings: self.findings });
        }
    }
}

/// Checks one value.
struct ValueCheck<'c> {
    owner: &'c dyn Record,
    demands: &'c mut Demands,
    findings: &'c mut Findings,
}

impl<'a> Visitor<'a> for ValueCheck<'_> {
    #[inline(always)]
    fn value(&mut self, field: &'static Field, value: Value<'a>) {
        let version = self.demands.version;
        match value {
            Value::Term(term) if term.since > version => {
                report_term(self.owner, field, term, version, self.findings)
            }
            Value::Text(text) => check_text(field, text, version, self.findings),
            _ => {}
        }
    }

    #[inline(always)]
    fn record<R: Table>(&mut self, _: &'static Field, record: &'a R) {
        check(record, self.demands, self.findings);
    }
}

#[cold]
fn report_repeat(
    owner: &dyn Record,
    field: &'static Field,
    value: Value<'_>,
    version: Version,
    findings: &mut Findings,
) {
    let message = format!("SPDX {version} allows one `{}` for a {}", field.name, owner.class().name);
    findings.add(codes::TOO_MANY_VALUES, field, message).near(value.first_text());
}

#[cold]
fn report_missing(record: &dyn Record, field: &'static Field, version: Version, findings: &mut Findings) {
    let class = record.class();
    let message = format!("the {} has no `{}`, which SPDX {version} requires", class.name, field.name);
    let mut finding = findings.add(codes::MISSING_FIELD, field, message);
    if class.id != ClassId::Document {
        finding = finding.near(record.first_text());
    }
    if field.keywords {
        finding.advise("if it is not known, write NOASSERTION");
    } else if !field.tag.is_empty() {
        finding.hint(format!("its tag is `{}`", field.tag));
    }
}

/// The fields that the prose requires, and the schemas or the official tools do not.
pub(super) fn expected(record: &dyn Record, version: Version, findings: &mut Findings) {
    for (field, slot) in record.slots() {
        if !slot.is_empty() || field.necessity(record, version) != Necessity::Expected {
            continue;
        }
        if field.needs_analysis() {
            let message = format!("a package whose files were analysed should have `{}`", field.name);
            findings
                .add(codes::EXPECTED_FIELD, field, message)
                .advise("add it, or set `filesAnalyzed` to false");
        } else {
            let message = format!("an extracted {} should have a {}", record.class().name, field.name);
            findings.add(codes::EXPECTED_FIELD, field, message).advise("if it has none, write NOASSERTION");
        }
    }
}

#[cold]
fn report_term(
    owner: &dyn Record,
    field: &'static Field,
    term: &Term,
    version: Version,
    findings: &mut Findings,
) {
    // 1.x states these two by position, and the reader has made relationships of them.
    let is_implied = field == Relationship::FIELDS.kind && matches!(term.tag, "DESCRIBES" | "CONTAINS");
    if field.since <= version && !is_implied {
        let message = format!("{} came with SPDX {}, and this is {version}", term.tag, term.since);
        findings
            .add(codes::NOT_IN_VERSION, field, message)
            .near(owner.first_text())
            .advise("declare a later version");
    }
}

#[inline(always)]
fn check_text(field: &'static Field, text: &Text, version: Version, findings: &mut Findings) {
    match field.shape {
        Shape::Agent if version == Version::V1_0 => agent_syntax(field, text, findings),
        Shape::Line | Shape::Agent if has_line_break(text) => report_lines(field, text, findings),
        _ => {}
    }
}

#[cold]
fn report_lines(field: &'static Field, text: &Text, findings: &mut Findings) {
    findings.add(codes::SEVERAL_LINES, field, format!("`{}` takes a single line", field.name)).value(text);
}

#[inline]
fn has_line_break(text: &Text) -> bool {
    let is_break = |byte: u8| (byte == b'\n') | (byte == b'\r');
    any_byte(text.as_bytes(), is_break) && any_byte(text.trim(), is_break)
}

#[cold]
fn report_version(field: &'static Field, value: Value<'_>, version: Version, findings: &mut Findings) {
    // What is within a snippet or a quoted licence is not reported again.
    let is_reported = field.class.is_quoted() || (field.class == ClassId::Snippet && version < Version::V2_1);
    if !is_reported {
        let message = format!("`{}` came with SPDX {}, and this is {version}", field.name, field.since);
        findings
            .add(codes::NOT_IN_VERSION, field, message)
            .near(value.first_text())
            .advise("declare a later version");
    }
}

#[inline]
fn digest_case(record: &dyn Record, findings: &mut Findings) {
    let (digest, field) = if let Some(checksum) = record.downcast::<Checksum>()
        && checksum.algorithm().term().is_some()
    {
        (checksum.value(), Checksum::FIELDS.value)
    } else if let Some(code) = record.downcast::<VerificationCode>() {
        (&code.value, VerificationCode::FIELDS.value)
    } else {
        return;
    };
    if any_byte(digest.as_bytes(), |byte| byte.is_ascii_uppercase())
        && digest.bytes().all(|byte| byte.is_ascii_hexdigit())
    {
        findings
            .add(codes::UPPER_CASE_DIGEST, field, "a digest is written in lower case")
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
            .add(codes::LEGACY_AGENT_SYNTAX, field, message)
            .value(text)
            .advise("write `Person: name (user@example.org)`, and quote a name that has brackets");
    }
}

//! Makes a tree fit a rule, with the least change. It knows no cases: the schema says what is wrong.

use spdx_model::{Change, Code, codes, limits};
use spdx_support::text::same_name;
use spdx_values::locations::encode;
use spdx_values::time;

use crate::json_type::JsonType;
use crate::names::json_number;
use crate::revision::{NewValue, Revision, revise};
use crate::schema::{Cause, Form, Rule};
use crate::schema_check::{Breach, breaches};
use crate::tree::{Tree, Value};

/// What is supplied where the schema requires a word: the one that claims the least, and that scanners do not skip.
const NEUTRAL_WORDS: [&str; 5] = ["other", "library", "not_specified", "unknown", "CycloneDX"];

impl Breach<'_> {
    pub(crate) fn code(&self) -> Code {
        match self.cause {
            Cause::Type(_) | Cause::Fraction => codes::WRONG_TYPE,
            Cause::Missing(_) | Cause::Fewer(_) => codes::MISSING_FIELD,
            Cause::Unknown(_) => codes::UNKNOWN_FIELD,
            Cause::Word(_) if self.rule.has_word("MIT") => codes::UNKNOWN_LICENSE,
            Cause::Word(_) => codes::UNKNOWN_TERM,
            Cause::Form(Form::DateTime | Form::Date) => codes::MALFORMED_DATE,
            Cause::Form(Form::IriReference | Form::Uri) => codes::MALFORMED_URL,
            Cause::Form(Form::Digest) => codes::MALFORMED_CHECKSUM,
            Cause::Surplus(_) | Cause::Repeat | Cause::Excluded => codes::TOO_MANY_VALUES,
            Cause::Form(_) | Cause::Shorter(_) | Cause::Longer(_) | Cause::Below(_) | Cause::Above(_) => {
                codes::WRONG_VALUE
            }
        }
    }
}

/// What [`fit`] did, and whether it sufficed.
pub(crate) struct Fitted {
    pub(crate) changes: Vec<Change>,
    pub(crate) breaches_left: usize,
}

/// Mends each breach that `is_wanted`. To take out a value may leave its object incomplete, so this goes in rounds.
pub(crate) fn fit(tree: &mut Tree, rule: &'static Rule, is_wanted: impl Fn(&Breach<'_>) -> bool) -> Fitted {
    let mut fitted = Fitted { changes: Vec::new(), breaches_left: 0 };
    for _ in 0..2 * limits::NESTING {
        let round = revise(tree, |revision, root| {
            let found = breaches(root, rule);
            fitted.breaches_left = found.len();
            for breach in found.iter().filter(|breach| is_wanted(breach)) {
                mend(revision, breach);
            }
        });
        if round.is_empty() {
            break;
        }
        fitted.changes.extend(round);
    }
    fitted
}

fn mend<'t>(revision: &mut Revision<'t>, breach: &Breach<'t>) {
    let (value, code) = (breach.value, breach.code());
    let is_item = revision.parents().of(value).is_some_and(|owner| owner.kind() == JsonType::List);
    let restated = match breach.cause {
        Cause::Missing(key) => return supply(revision, breach, key),
        Cause::Repeat => return revision.discard(code, value),
        Cause::Word(words) => return mend_word(revision, breach, words),
        Cause::Type(_) if value.kind() == JsonType::List && is_item => {
            Some(NewValue::Several(value.children().map(NewValue::Kept).collect()))
        }
        Cause::Type(wanted) if value.kind() == JsonType::List && wanted != JsonType::List => {
            let mut items = value.children();
            match (items.next(), items.next()) {
                (Some(first), Some(_)) => return revision.displace(code, value, NewValue::Kept(first)),
                (only, _) => only.map(NewValue::Kept),
            }
        }
        Cause::Type(wanted) => as_type(value, wanted),
        Cause::Form(form) => in_form(value.text(), form).map(NewValue::string),
        _ => None,
    };
    match restated {
        Some(new) => revision.restate(code, value, new),
        None => revision.remove(code, value),
    }
}

fn as_type(value: Value<'_>, wanted: JsonType) -> Option<NewValue<'_>> {
    let text = value.text().trim();
    match (value.kind(), wanted) {
        (JsonType::Null, _) => None,
        (_, JsonType::List) => Some(NewValue::List(vec![NewValue::Kept(value)])),
        (JsonType::Number | JsonType::Bool, JsonType::String) => Some(NewValue::string(text)),
        (JsonType::String, JsonType::Number) => Some(NewValue::Scalar(wanted, json_number(text)?)),
        (JsonType::String, JsonType::Bool) => {
            Some(NewValue::Scalar(wanted, text.to_lowercase().parse::<bool>().ok()?.to_string()))
        }
        _ => None,
    }
}

/// Another spelling of `text` that has `form`.
fn in_form(text: &str, form: Form) -> Option<String> {
    let text = text.trim();
    let spelling = match form {
        _ if form.accepts(text) => text.into(),
        Form::DateTime => time::restate(text)?.time.to_string(),
        Form::IriReference | Form::Uri => encode(text),
        Form::SerialNumber => format!("urn:uuid:{}", text.to_lowercase().trim_start_matches("urn:uuid:")),
        Form::MediaType => text.to_lowercase(),
        _ => return None,
    };
    form.accepts(&spelling).then_some(spelling)
}

fn mend_word<'t>(revision: &mut Revision<'t>, breach: &Breach<'t>, words: &[&str]) {
    let (value, code) = (breach.value, breach.code());
    let is_license = code == codes::UNKNOWN_LICENSE;
    let is_meant = |word: &&&str| {
        if is_license { word.eq_ignore_ascii_case(value.text()) } else { same_name(word, value.text()) }
    };
    if let Some(word) = words.iter().find(is_meant) {
        return revision.restate(code, value, NewValue::string(*word));
    }
    match revision.parents().of(value) {
        // A licence may have any name.
        Some(license) if is_license && license.get("name").is_none() => {
            let members = license.children().map(|member| {
                (if member.has_key("id") { "name" } else { member.key() }, NewValue::Kept(member))
            });
            revision.restate(code, license, NewValue::Object(members.collect()));
        }
        _ => revision.remove(code, value),
    }
}

fn supply<'t>(revision: &mut Revision<'t>, breach: &Breach<'t>, key: &'static str) {
    let (object, code) = (breach.value, breach.code());
    let neutral =
        breach.rule.member(key).and_then(|rule| NEUTRAL_WORDS.into_iter().find(|word| rule.has_word(word)));
    let is_whole = object.index() == 0 || ["components", "component", "services"].contains(&object.key());
    if let Some(word) = neutral {
        revision.add(code, object, key, NewValue::string(word));
    } else if object.index() == 0 && key == "version" {
        revision.add(code, object, key, NewValue::Scalar(JsonType::Number, "1".into()));
    } else if !is_whole {
        // A component stays even without a name, as scanners go by its purl.
        revision.remove(code, object);
    }
}

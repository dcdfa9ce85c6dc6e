//! One Statement, bare or in its envelope. No signature is checked.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use spdx_format::json::{failure, mend_surrogates};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};
use spdx_support::text::quote;

use crate::statement::STATEMENT_TYPES;
use crate::{Attestation, Subject};

/// The fields of a Statement, a DSSE envelope and a Sigstore bundle at once.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Wrapper<'a> {
    #[serde(rename = "_type")]
    statement_type: Option<Value>,
    /// What protobuf's JSON calls `_type`.
    #[serde(rename = "type")]
    protobuf_type: Option<Value>,
    /// Any JSON, as a fault in a subject must not keep anyone from the document.
    #[serde(default)]
    subject: Value,
    #[serde(alias = "predicate_type")]
    predicate_type: Option<String>,
    #[serde(borrow)]
    predicate: Option<&'a RawValue>,
    payload: Option<String>,
    payload_type: Option<String>,
    signatures: Option<Vec<serde::de::IgnoredAny>>,
    #[serde(borrow)]
    dsse_envelope: Option<Box<Wrapper<'a>>>,
}

/// Reads one JSON value. The error has the code `not-spdx` if the value is about something else.
pub(crate) fn open(
    source: Source,
    wanted: &str,
    diagnostics: &mut Diagnostics,
) -> Result<Attestation, ReadError> {
    let source = mend_surrogates(source, diagnostics);
    let mut wrapper: Wrapper<'_> = serde_json::from_str(source.as_str()).map_err(|error| {
        if error.is_data() {
            not_spdx("this JSON is no in-toto attestation".into())
        } else {
            failure(&source, error)
        }
    })?;
    if let Some(envelope) = wrapper.dsse_envelope.take() {
        wrapper = *envelope;
    }
    let Some(payload) = &wrapper.payload else {
        return from_statement(wrapper, wanted, &source, diagnostics);
    };
    let kind = wrapper.payload_type.as_deref().unwrap_or_default();
    if !kind.starts_with("application/vnd.in-toto") {
        return Err(not_spdx(format!("this DSSE envelope holds {}, not an in-toto Statement", quote(kind))));
    }
    let inner = mend_surrogates(decode_payload(payload, diagnostics)?, diagnostics);
    let statement = serde_json::from_str(inner.as_str()).map_err(|error| failure(&inner, error))?;
    let mut attestation = from_statement(statement, wanted, &inner, diagnostics)?;
    attestation.signatures = wrapper.signatures.map_or(0, |list| list.len());
    Ok(attestation)
}

fn decode_payload(payload: &str, diagnostics: &mut Diagnostics) -> Result<Source, ReadError> {
    // DSSE allows both alphabets, and is silent on padding.
    let standard = payload.replace('-', "+").replace('_', "/").replace(['=', '\n', '\r'], "");
    let bytes = STANDARD_NO_PAD.decode(standard).map_err(|error| {
        let message = format!("the payload of the envelope is not base64: {error}");
        ReadError::from(Diagnostic::new(codes::SYNTAX_ERROR, message))
    })?;
    spdx_format::input::decode(bytes, diagnostics)
}

fn from_statement(
    statement: Wrapper<'_>,
    wanted: &str,
    source: &Source,
    diagnostics: &mut Diagnostics,
) -> Result<Attestation, ReadError> {
    let predicate_type = statement.predicate_type.unwrap_or_default();
    let version = predicate_type.strip_prefix(wanted);
    if !version.is_some_and(|version| version.is_empty() || version.starts_with('/')) {
        return Err(not_spdx(format!(
            "this in-toto Statement holds {}, not an SPDX document",
            quote(&predicate_type)
        )));
    }
    let Some(predicate) = statement.predicate else {
        return Err(not_spdx("this in-toto Statement has no predicate".into()));
    };
    let mut subjects: Vec<Subject> =
        statement.subject.as_array().into_iter().flatten().map(subject).collect();
    let doubt = match statement.statement_type.or(statement.protobuf_type) {
        Some(Value::String(kind)) if STATEMENT_TYPES.contains(&kind.as_str()) => None,
        Some(kind) => {
            subjects.clear();
            let kind = kind.as_str().map_or(kind.to_string(), String::from);
            Some(format!(
                "{} is no known type of in-toto Statement, so its subjects do not count",
                quote(&kind)
            ))
        }
        None => {
            subjects.clear();
            Some(
                "this has no `_type`, so it is read as an in-toto Statement whose subjects do not count"
                    .into(),
            )
        }
    };
    if let Some(message) = doubt {
        diagnostics.push(Diagnostic::new(codes::UNKNOWN_STATEMENT, message).at(source.position(0)));
    }
    let predicate = predicate_text(predicate.get(), source);
    Ok(Attestation {
        subjects,
        predicate_type,
        predicate,
        signatures: 0,
        others: Vec::new(),
        unopened: Vec::new(),
    })
}

fn subject(json: &Value) -> Subject {
    let mut subject = Subject {
        name: json["name"].as_str().map(String::from),
        uri: json["uri"].as_str().and_then(|uri| uri.parse().ok()),
        ..Subject::default()
    };
    for (algorithm, digest) in json["digest"].as_object().into_iter().flatten() {
        if let Some(digest) = digest.as_str() {
            subject.digest.0.insert(algorithm.clone(), digest.into());
        }
    }
    subject
}

/// cosign puts the document's text in a string, and its early versions put that under `Data`.
fn predicate_text(raw: &str, source: &Source) -> Source {
    #[derive(Deserialize)]
    struct Early<'a> {
        #[serde(borrow, rename = "Data")]
        data: &'a RawValue,
    }
    let is_early = raw.trim_start_matches(['{', ' ', '\n', '\r', '\t']).starts_with("\"Data\"");
    let raw = if is_early {
        serde_json::from_str::<Early<'_>>(raw).map_or(raw, |early| early.data.get())
    } else {
        raw
    };
    serde_json::from_str::<String>(raw).map_or_else(|_| source.narrow(raw), Source::from)
}

fn not_spdx(message: String) -> ReadError {
    Diagnostic::new(codes::NOT_SPDX, message).into()
}

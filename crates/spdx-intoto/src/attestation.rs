//! Reading a Statement, bare or in its envelope. No signature is checked.

use std::collections::BTreeMap;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::Deserialize;
use serde_json::value::RawValue;
use spdx_model::internal::json::failure;
use spdx_model::internal::{codes, quote};
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, Source};
use spdx_verify::{Check, CheckKind, Outcome, Report, Scanner, VerifyError};

use crate::statement::SPDX_PREDICATE;
use crate::{Accepted, DigestAlgorithm, DigestSet, Subject};

/// An SPDX document as an in-toto Statement carries it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attestation {
    /// What the statement is about.
    pub subjects: Vec<Subject>,
    /// The type of the predicate, as written.
    pub predicate_type: String,
    /// The text of the SPDX document, in whatever syntax it has.
    pub predicate: Source,
    /// How many signatures the envelope has. None of them was checked.
    pub signatures: usize,
}

/// The fields of a Statement, a DSSE envelope and a Sigstore bundle at once.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Wrapper<'a> {
    subject: Option<Vec<LooseSubject>>,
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

/// A fault in a subject must not keep anyone from the document.
#[derive(Deserialize)]
struct LooseSubject {
    name: Option<String>,
    uri: Option<String>,
    digest: Option<BTreeMap<String, String>>,
}

impl Attestation {
    /// Reads a Statement of v0.1 or v1, a DSSE envelope, a Sigstore bundle, or JSON lines of them, of which
    /// the first about SPDX counts.
    ///
    /// # Errors
    /// When the input is malformed, or its predicate is not SPDX.
    pub fn read_str(input: impl Into<Source>) -> Result<Parsed<Self>, ReadError> {
        let source: Source = input.into();
        let (mut found, mut refusal, mut diagnostics) = (None, None, Diagnostics::new());
        let mut wrappers = serde_json::Deserializer::from_str(source.as_str()).into_iter::<Wrapper<'_>>();
        while let Some(wrapper) = wrappers.next() {
            match Self::unwrap(wrapper.map_err(|error| failure(&source, error))?, &source) {
                Ok(_) if found.is_some() => {
                    let message =
                        "only the first SPDX attestation is read, so the one that ends here is skipped";
                    diagnostics.push(
                        Diagnostic::new(codes::STRAY_TEXT, message)
                            .at(source.position(wrappers.byte_offset())),
                    );
                }
                Ok(attestation) => found = Some(attestation),
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        let attestation = found.ok_or_else(|| {
            refusal.unwrap_or_else(|| Diagnostic::new(codes::EMPTY_INPUT, "the input is empty").into())
        })?;
        let state = if attestation.signatures == 0 {
            "it has no signature, so none was checked"
        } else {
            "its signature was not checked"
        };
        diagnostics.push(Diagnostic::new(
            codes::SIGNATURE_UNCHECKED,
            format!("the document is inside an in-toto attestation; {state}"),
        ));
        Ok(Parsed::new(attestation, diagnostics))
    }

    fn unwrap(mut wrapper: Wrapper<'_>, source: &Source) -> Result<Self, ReadError> {
        if let Some(envelope) = wrapper.dsse_envelope.take() {
            wrapper = *envelope;
        }
        let Some(payload) = &wrapper.payload else { return Self::from_statement(wrapper, source) };
        let kind = wrapper.payload_type.as_deref().unwrap_or_default();
        if !kind.starts_with("application/vnd.in-toto") {
            return Err(not_spdx(format!(
                "this DSSE envelope holds {}, not an in-toto Statement",
                quote(kind)
            )));
        }
        // DSSE allows both alphabets, and is silent on padding.
        let standard = payload.replace('-', "+").replace('_', "/").replace(['=', '\n', '\r'], "");
        let bytes = STANDARD_NO_PAD.decode(standard).map_err(|error| {
            ReadError::from(Diagnostic::new(
                codes::SYNTAX_ERROR,
                format!("the payload of the envelope is not base64: {error}"),
            ))
            .caused_by(error)
        })?;
        let inner = Source::from_reader(&bytes[..])?;
        let statement = serde_json::from_str(inner.as_str()).map_err(|error| failure(&inner, error))?;
        Ok(Self {
            signatures: wrapper.signatures.map_or(0, |list| list.len()),
            ..Self::from_statement(statement, &inner)?
        })
    }

    fn from_statement(statement: Wrapper<'_>, source: &Source) -> Result<Self, ReadError> {
        let predicate_type = statement.predicate_type.unwrap_or_default();
        if !predicate_type
            .strip_prefix(SPDX_PREDICATE)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        {
            return Err(not_spdx(format!(
                "this in-toto Statement holds {}, not an SPDX document",
                quote(&predicate_type)
            )));
        }
        let raw = statement
            .predicate
            .ok_or_else(|| not_spdx("this in-toto Statement has no predicate".into()))?
            .get();
        let subjects = statement.subject.into_iter().flatten().map(|subject| Subject {
            name: subject.name,
            uri: subject.uri.and_then(|uri| uri.parse().ok()),
            digest: DigestSet(subject.digest.unwrap_or_default()),
        });
        Ok(Self {
            subjects: subjects.collect(),
            predicate_type,
            predicate: predicate_text(raw, source),
            signatures: 0,
        })
    }

    /// Whether any subject has a digest of a tree of files, which a folder can be held against.
    pub fn describes_tree(&self) -> bool {
        let all: Accepted = DigestAlgorithm::all().collect();
        self.subjects
            .iter()
            .any(|subject| subject.digest.accepted(&all).any(|(algorithm, _)| algorithm.function().is_none()))
    }

    /// Checks whether `path` is one of the subjects.
    ///
    /// # Errors
    /// When `path` cannot be read.
    pub fn check_subjects(
        &self,
        path: impl AsRef<Path>,
        accepted: &Accepted,
        scanner: &Scanner,
    ) -> Result<Report, VerifyError> {
        let path = path.as_ref();
        let is_folder = std::fs::metadata(path).map_err(|error| VerifyError::reading(path, error))?.is_dir();
        let is_used = |algorithm: &DigestAlgorithm| {
            self.subjects
                .iter()
                .any(|subject| subject.digest.accepted(accepted).any(|pair| pair.0 == *algorithm))
        };
        let (of_bytes, of_trees): (Vec<_>, Vec<_>) =
            DigestAlgorithm::all().filter(is_used).partition(|algorithm| algorithm.function().is_some());
        let mut actual = DigestSet::compute(path, if is_folder { &of_trees } else { &of_bytes }, scanner)?;
        if !is_folder && !of_trees.is_empty() && !scanner.scan(path, &[])?.is_single_file() {
            actual.0.append(&mut DigestSet::compute(path, &of_trees, scanner)?.0);
        }
        let mut report = Report::default();
        report.checks.extend(self.subjects.iter().map(|subject| check_subject(subject, &actual, accepted)));
        // The file need only be one of them.
        if report.checks.iter().any(|check| check.outcome == Outcome::Match) {
            report.checks.retain(|check| check.outcome == Outcome::Match);
        }
        Ok(report)
    }
}

fn check_subject(subject: &Subject, actual: &DigestSet, accepted: &Accepted) -> Check {
    let (kind, name) = (CheckKind::Attested, subject.name.as_deref().unwrap_or("(no name)"));
    let compare = |(algorithm, expected): (DigestAlgorithm, &str)| {
        Some(Check::compare(kind, name, algorithm.as_str(), expected, actual.get(algorithm.as_str())?))
    };
    let (agreeing, differing): (Vec<Check>, Vec<Check>) = subject
        .digest
        .accepted(accepted)
        .filter_map(compare)
        .partition(|check| check.outcome == Outcome::Match);
    match (agreeing.into_iter().next(), differing.into_iter().next()) {
        (Some(mut check), conflict) => {
            check.reason = conflict
                .and_then(|conflict| conflict.algorithm)
                .map(|algorithm| format!("yet its {algorithm} digest differs"));
            check
        }
        (None, Some(check)) => check,
        (None, None) => {
            let keys: Vec<&str> = subject.digest.iter().map(|(key, _)| key).collect();
            Check::unchecked(
                kind,
                name,
                format!(
                    "none of its digests ({}) is of an accepted algorithm for this path",
                    keys.join(", ")
                ),
            )
        }
    }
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

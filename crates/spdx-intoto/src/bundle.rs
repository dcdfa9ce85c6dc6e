//! Reading an attestation, or a bundle of them.

use spdx_format::json;
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, ReadErrorKind, Source, codes};
use spdx_support::{HashMap, HashSet};

use crate::{Attestation, envelope};

impl Attestation {
    /// Reads a Statement of v0.1 or v1, a DSSE envelope, a Sigstore bundle, or JSON lines of them. Lines about
    /// something other than SPDX are ignored.
    ///
    /// # Errors
    /// When the input is malformed, or no predicate is SPDX.
    pub fn read_str(input: impl Into<Source>) -> Result<Parsed<Self>, ReadError> {
        let source: Source = input.into();
        source.require_content()?;
        let mut skipped = Diagnostics::new();
        let values = json::values(&source, &mut skipped)?;
        let mut parsed =
            Self::read_all(values.into_iter().map(|value| source.narrow(value)), crate::SPDX_PREDICATE)?;
        parsed.diagnostics.append(skipped);
        Ok(parsed)
    }

    /// As [`Self::read_str`], for JSON values that were found one by one, and for any type of predicate.
    pub fn read_all(
        values: impl Iterator<Item = Source>,
        predicate_type: &str,
    ) -> Result<Parsed<Self>, ReadError> {
        let (mut found, mut refusals, mut remarks) = (Vec::new(), Vec::new(), Diagnostics::new());
        let mut unopened = Vec::new();
        for value in values {
            match envelope::open(value.clone(), predicate_type, &mut remarks) {
                Ok(attestation) => found.push((value, attestation)),
                Err(error) => {
                    let remark = skipped_value(&value, &error);
                    if remark.is_loss() {
                        unopened.push(remark.clone());
                    }
                    remarks.push(remark);
                    refusals.push(error);
                }
            }
        }
        let mut distinct = join_same_documents(found, &mut remarks).into_iter();
        let Some(mut attestation) = distinct.next() else {
            // A broken attestation says more than one about something else.
            let worst = refusals.into_iter().min_by_key(|error| error.kind() == ReadErrorKind::NotSpdx);
            return Err(worst.unwrap_or_else(|| {
                Diagnostic::new(codes::NOT_SPDX, "this is no in-toto attestation").into()
            }));
        };
        attestation.others = distinct.collect();
        attestation.unopened = unopened;
        let state = match attestation.signatures {
            0 => "it has no signature, so none was checked",
            _ => "its signature was not checked",
        };
        let message = format!("the document is inside an in-toto attestation; {state}");
        let mut diagnostics = Diagnostics::from_iter([Diagnostic::new(codes::SIGNATURE_UNCHECKED, message)]);
        diagnostics.append(remarks);
        Ok(Parsed::new(attestation, diagnostics))
    }
}

fn skipped_value(value: &Source, error: &ReadError) -> Diagnostic {
    // What cannot be opened may have held SPDX.
    let code =
        if error.kind() == ReadErrorKind::NotSpdx { codes::IGNORED_NOTATION } else { codes::STRAY_TEXT };
    Diagnostic::new(code, format!("this part of the bundle is skipped: {}", error.diagnostic().message))
        .at(value.position(0))
        .skipping(value.text(value.as_str()))
}

/// One attestation for each distinct document, with the subjects of all that hold it.
fn join_same_documents(found: Vec<(Source, Attestation)>, diagnostics: &mut Diagnostics) -> Vec<Attestation> {
    if found.len() == 1 {
        return found.into_iter().map(|(_, attestation)| attestation).collect();
    }
    let mut distinct: Vec<Attestation> = Vec::new();
    let mut places: HashMap<String, usize> = HashMap::default();
    for (value, attestation) in found {
        let place = *places.entry(json::canonical(attestation.predicate.as_str())).or_insert(distinct.len());
        if let Some(earlier) = distinct.get_mut(place) {
            earlier.subjects.extend(attestation.subjects);
            earlier.signatures += attestation.signatures;
            let message = "this attestation holds the same document as an earlier one";
            diagnostics.push(Diagnostic::new(codes::IGNORED_NOTATION, message).at(value.position(0)));
            continue;
        }
        if place > 0 {
            let document = attestation.predicate.text(attestation.predicate.as_str());
            let message = "this attestation holds another SPDX document, and only the first is read";
            diagnostics
                .push(Diagnostic::new(codes::STRAY_TEXT, message).at(value.position(0)).skipping(document));
        }
        distinct.push(attestation);
    }
    for attestation in &mut distinct {
        let mut seen = HashSet::default();
        attestation.subjects.retain(|subject| seen.insert(subject.clone()));
    }
    distinct
}

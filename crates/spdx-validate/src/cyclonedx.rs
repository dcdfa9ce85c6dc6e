//! The findings for a CycloneDX BOM, under the codes that the same faults have in SPDX.

use spdx_cyclonedx::{Bom, Fault, FaultKind};
use spdx_format::codes as reading;
use spdx_model::{Code, Diagnostic, Diagnostics};

use crate::profile::bom::BomFinder;
use crate::profile::survey;
use crate::{Assessed, Validator, codes, findings};

/// The code of a kind of fault.
#[doc(hidden)]
pub fn code_of(kind: FaultKind) -> Code {
    match kind {
        FaultKind::MissingField => codes::MISSING_FIELD,
        FaultKind::UnknownField => reading::UNKNOWN_FIELD,
        FaultKind::RepeatedField => reading::REPEATED_FIELD,
        FaultKind::WrongType => reading::WRONG_TYPE,
        FaultKind::WrongValue => codes::WRONG_VALUE,
        FaultKind::TooManyValues => codes::TOO_MANY_VALUES,
        FaultKind::UnknownTerm => reading::UNKNOWN_TERM,
        FaultKind::UnknownLicense => codes::UNKNOWN_LICENSE,
        FaultKind::MalformedLicense => reading::MALFORMED_LICENSE,
        FaultKind::MalformedDate => reading::MALFORMED_DATE,
        FaultKind::MalformedUrl => codes::MALFORMED_URL,
        FaultKind::MalformedChecksum => reading::MALFORMED_CHECKSUM,
        FaultKind::MalformedLocator => codes::MALFORMED_LOCATOR,
        FaultKind::Credentials => codes::CREDENTIALS_IN_LOCATION,
        FaultKind::DuplicateId => codes::DUPLICATE_ID,
        FaultKind::UnresolvedReference => codes::UNRESOLVED_REFERENCE,
        FaultKind::Unreached => codes::UNREACHED_COMPONENT,
        FaultKind::OlderVersion => reading::ASSUMED,
        FaultKind::StaleSignature => reading::DROPPED,
    }
}

fn finding(fault: Fault) -> Diagnostic {
    let mut finding = Diagnostic::new(code_of(fault.kind), fault.message).at(fault.place.position);
    finding.severity = fault.severity;
    finding.element = fault.place.element;
    finding.field = fault.place.field;
    finding.value = fault.value;
    finding.hint = fault.hint;
    finding
}

impl Validator {
    /// Every finding for a CycloneDX BOM, as [`Self::validate`] gives them. A breach of its JSON schema is an error,
    /// and what the schema cannot see is a warning.
    pub fn validate_bom(&self, bom: &Bom, read: Diagnostics) -> Diagnostics {
        let mut found: Diagnostics = bom.faults().into_iter().map(finding).collect();
        found.append(self.assess_bom(bom).findings);
        findings::merge(read, found)
    }

    /// As [`Self::assess`], for a CycloneDX BOM as it stands.
    pub fn assess_bom(&self, bom: &Bom) -> Assessed {
        if self.profiles.is_empty() {
            return Assessed::default();
        }
        survey::assess(&BomFinder::new(bom), self)
    }
}

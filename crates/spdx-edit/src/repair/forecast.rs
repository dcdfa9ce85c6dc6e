//! Tells how many findings a repair would mend, where that is known without trying.

use spdx_model::{Code, Diagnostic, Diagnostics, Package, Version, codes};
use spdx_sbom::Sbom;

use super::{Remedy, remedy};

/// In SPDX 2, whether these can be mended depends on the rest of the document.
const DOUBTFUL_IN_DOCUMENT: [Code; 6] = [
    codes::DEPRECATED_FIELD,
    codes::IMPOSSIBLE_RANGE,
    codes::MISPLACED_EXPRESSION,
    codes::SEVERAL_LINES,
    codes::WRONG_TARGET,
    codes::MALFORMED_RANGE,
];

/// With one of these, a verification code may not follow from the checksums of the files.
const OBSTACLES_TO_A_CODE: [Code; 4] =
    [codes::MISSING_SHA1, codes::MALFORMED_CHECKSUM, codes::DUPLICATE_ID, codes::UNRESOLVED_REFERENCE];

/// These can be mended, unless they are about one of [`DATA`].
const DOUBTFUL_FOR_DATA: [Code; 4] =
    [codes::MISSING_FIELD, codes::UNRESOLVED_REFERENCE, codes::MALFORMED_AGENT, codes::MALFORMED_DATE];

/// The required fields that have no placeholder.
const DATA: [&str; 13] = [
    "algorithm",
    "byteRange",
    "checksum",
    "checksumValue",
    "created",
    "creators",
    "fileName",
    "licenseId",
    "name",
    "packageVerificationCode",
    "packageVerificationCodeValue",
    "snippetFromFile",
    "spdxDocument",
];

/// In SPDX 3, only these are sure to be mended.
const SURE_IN_GRAPH: [Code; 9] = [
    codes::CREDENTIALS_IN_LOCATION,
    codes::PASSWORD_IN_URL,
    codes::MALFORMED_IRI,
    codes::OPERATOR_SPELLING,
    codes::SEVERAL_DOCUMENTS,
    codes::TOO_MANY_VALUES,
    codes::UNKNOWN_LICENSE,
    codes::WRONG_PROPERTY,
    codes::MALFORMED_LICENSE,
];

/// In CycloneDX, only these are.
const SURE_IN_BOM: [Code; 4] =
    [codes::DUPLICATE_ID, codes::UNRESOLVED_REFERENCE, codes::REPEATED_FIELD, codes::UNKNOWN_FIELD];

/// Whether `locator` is a purl that a repair keeps, and that still breaks a rule of its type.
fn stays_doubtful(locator: &str) -> bool {
    crate::values::locator("purl", locator).is_some_and(|new| spdx_values::purl::doubt(&new).is_some())
}

/// How many of the `findings` of `code` a repair of `sbom` would mend. `None` if only a repair can tell.
pub fn forecast(sbom: &Sbom, findings: &Diagnostics, code: Code) -> Option<usize> {
    let mut found = findings.iter().filter(|found| found.code == code);
    let is_whole = findings.omitted().all(|(omitted, _)| omitted != code);
    let is_sure = match (sbom, remedy(code)) {
        (_, Some(Remedy::Left(_))) => return Some(0),
        (Sbom::Graph(graph), _) if graph.later_version().is_some() => return Some(0),
        // A BOM is written as it was read, so writing it mends nothing.
        (Sbom::Bom(_), _) => SURE_IN_BOM.contains(&code),
        (_, Some(Remedy::Rewritten)) => true,
        (Sbom::Graph(_), _) => SURE_IN_GRAPH.contains(&code),
        (Sbom::Document(document), _) if document.version == Version::Draft => true,
        // The checksum of another document has to stay, whatever it is.
        (Sbom::Document(document), _) if [codes::MALFORMED_CHECKSUM, codes::UNKNOWN_TERM].contains(&code) => {
            document.external_document_refs.is_empty()
        }
        (Sbom::Document(_), _) if code == codes::MALFORMED_LOCATOR => {
            let is_mended = |found: &&Diagnostic| !found.value.as_deref().is_some_and(stays_doubtful);
            return is_whole.then(|| found.filter(is_mended).count());
        }
        (Sbom::Document(_), _) if code == codes::EXPECTED_FIELD => {
            let of_files = [Package::FIELDS.verification_code, Package::FIELDS.license_info_from_files]
                .map(|field| Some(field.name));
            let has_obstacle = OBSTACLES_TO_A_CODE.iter().any(|&other| findings.count_of(other) > 0);
            is_whole && !has_obstacle && found.all(|found| of_files.contains(&found.field))
        }
        (Sbom::Document(_), _) if DOUBTFUL_FOR_DATA.contains(&code) => {
            is_whole && found.all(|found| found.field.is_some_and(|field| !DATA.contains(&field)))
        }
        (Sbom::Document(_), _) => !DOUBTFUL_IN_DOCUMENT.contains(&code),
    };
    is_sure.then(|| findings.count_of(code))
}

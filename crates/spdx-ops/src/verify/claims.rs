//! All that an input claims about software, with what reading could not take in.

use spdx_format::read::Skipped;
use spdx_io::{Input, Sbom};
use spdx_model::{Document, File, Package, Purpose, RelationshipType, SpdxId, Text, codes};
use spdx_support::{HashMap, HashSet};
use spdx_verify::{Check, CheckKind, Manifest};

/// The fields that say which files there are, and what their digests are.
const CLAIM_FIELDS: [&str; 14] = [
    "algorithm",
    "checksum",
    "checksums",
    "checksumValue",
    "fileName",
    "files",
    "hasFiles",
    "packages",
    "packageVerificationCode",
    "packageVerificationCodeValue",
    "packageVerificationCodeExcludedFiles",
    "relatedSpdxElement",
    "relationships",
    "spdxElementId",
];

/// The hexadecimal digits of MD5, which is the shortest digest in common use.
const DIGEST_DIGITS: usize = 32;

pub(super) struct Claims {
    pub(super) manifests: Vec<Manifest>,
    /// The claims that reading left out, and that belong to no one package.
    pub(super) unread: Vec<Check>,
}

pub(super) fn of(input: &Input) -> Claims {
    let mut manifests = match &input.document {
        Sbom::Bom(bom) => Manifest::all_in(&with_file_components(bom.document())),
        Sbom::Document(document) => Manifest::all_in(document),
        Sbom::Graph(graph) => spdx_migrate::manifests(graph),
    };
    let mut places: HashMap<Text, Vec<usize>> = HashMap::default();
    for (place, manifest) in manifests.iter().enumerate() {
        places.entry(manifest.id.clone().unwrap_or_default()).or_default().push(place);
    }
    let mut unread = Vec::new();
    let read = input.diagnostics_as_spdx();
    for skipped in read.skipped().filter(|skipped| may_be_claim(skipped) && !is_line(input, skipped)) {
        let element = skipped.diagnostic.and_then(|found| found.element.as_ref());
        match element.and_then(|id| places.get(id)).map(Vec::as_slice) {
            Some(&[place]) => manifests[place].unread.push(reason(&skipped)),
            _ => unread.push(Check::unchecked(CheckKind::Input, place_of(&skipped), reason(&skipped))),
        }
    }
    Claims { manifests, unread }
}

/// The lines of a bundle that cannot be opened. Any of them may have said something else.
pub(super) fn unread_lines(input: &Input) -> impl Iterator<Item = Check> {
    let unopened = input.attestation.iter().flat_map(|attestation| &attestation.unopened);
    unopened.map(|found| {
        let line = found.position.as_ref().map_or(1, spdx_model::Position::line);
        Check::unchecked(CheckKind::Input, format!("line {line}"), &found.message)
    })
}

/// Whether it is another line of the bundle, which has a check of its own.
fn is_line(input: &Input, skipped: &Skipped<'_>) -> bool {
    let Some((attestation, text)) = input.attestation.as_ref().zip(skipped.text) else { return false };
    skipped.code == codes::STRAY_TEXT
        && (input.further_documents().any(|other| *text == other.as_str())
            || attestation.unopened.iter().any(|found| found.skipped.as_ref() == Some(text)))
}

fn may_be_claim(skipped: &Skipped<'_>) -> bool {
    let has_digest =
        |text: &Text| text.split(|c: char| !c.is_ascii_hexdigit()).any(|run| run.len() >= DIGEST_DIGITS);
    match skipped.diagnostic.and_then(|found| found.field) {
        Some(field) => CLAIM_FIELDS.contains(&field),
        None => skipped.text.is_some_and(has_digest),
    }
}

fn reason(skipped: &Skipped<'_>) -> String {
    skipped.diagnostic.map_or(skipped.code.summary().into(), |found| found.message.clone())
}

fn place_of(skipped: &Skipped<'_>) -> String {
    let position = skipped.diagnostic.and_then(|found| found.position.clone());
    match position.or_else(|| skipped.text?.position()) {
        Some(position) => format!("the value at {position}"),
        None => "a value".into(),
    }
}

/// A file of SPDX needs a SHA1, so a file component without one is read as a package. It is a listed file all the
/// same.
fn with_file_components(document: &Document) -> Document {
    let mut holders: HashSet<&SpdxId> =
        document.related(RelationshipType::Contains).map(|(from, _)| from).collect();
    // A file that the whole BOM is about is checked whatever its name, as a package is.
    if document.files.is_empty() && document.described().count() == 1 {
        holders.extend(document.described());
    }
    let is_file = |package: &mut Package| {
        package.primary_purpose == Some(Purpose::File)
            && package.verification_code.is_none()
            && package.purl().is_none()
            && !holders.contains(&package.id)
    };
    let mut restated = document.clone();
    for package in restated.packages.extract_if(.., is_file) {
        let mut file = File::new(package.id, package.name.unwrap_or_default());
        file.checksums = package.checksums;
        restated.files.push(file);
    }
    restated
}

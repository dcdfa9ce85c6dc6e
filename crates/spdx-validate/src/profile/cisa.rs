//! The 2026 Minimum Elements for an SBOM (CISA, July 2026). The clauses are the names of its data fields.
//!
//! The text marks no field as optional, so each is a "must". It lets the author declare a value unknown, which meets all
//! but those that an author cannot fail to know.

use spdx_model::Version;
use spdx_sbom::Key;

use super::Profile;
use super::checks::{
    Answer, Question, has_package, has_sbom_type, has_strong_hash, have_versions, is_composition, is_named,
    is_time, states_parts,
};
use super::table::{Envelope, ProfileTable, Subject, must, should};

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Cisa2026,
    name: "cisa-2026",
    title: "the CISA 2026 minimum elements",
    code: crate::codes::CISA_MISSING,
    rows: &[
        must("author that is no tool", "SBOM Author").document(&Key::Authors).by(is_named),
        must("signature", "SBOM Author Signature").by(is_signed).of(Subject::DocumentOrBeyond),
        must("released format and version", "SBOM Data Format Version").of(Subject::Envelope(is_released, "convert it to a released version")),
        must("SBOM type", "SBOM Generation Context").document(&Key::SbomType).by(has_sbom_type).or_unknown(),
        must("time of creation", "SBOM Timestamp").document(&Key::Created).by(is_time),
        must("tool", "SBOM Tool Name").document(&Key::Tools).or_unknown(),
        must("version of each tool", "SBOM Tool Version").document(&Key::Tools).by(have_versions).or_unknown(),
        must("SBOM version", "SBOM Version").document(&Key::Namespace).by(has_sbom_version),
        must("package", "Component Name").whole(has_package),
        must("name", "Component Name").each(&Key::Name).by(is_named),
        must("version", "Component Version").each(&Key::Version).by(is_named).or_unknown(),
        must("producer", "Component Producer").each(&Key::Producer).by(is_named).or_unknown(),
        must("dependency relationship", "Component Dependency Relationship").each(&Key::Dependencies).by(is_related).or_unknown(),
        must("hash", "Component Hash Value").each(&Key::Hash).or_unknown(),
        should("no weak hash without a strong one", "Component Hash Algorithm").each(&Key::Checksum(spdx_model::Algorithm::Sha256)).by(has_strong_hash).ban(),
        must("identifier", "Component Identifiers").each(&Key::Identifier).or_unknown(),
        must("licence", "Component License").each(&Key::License).or_unknown(),
        must("that a signature holds, and is the author's", "SBOM Author Signature"),
        must("that the version of the format is not deprecated", "SBOM Data Format Version"),
        must("coverage, frequency, delivery and updates", "Practices and Processes"),
    ],
};

fn is_released(envelope: Envelope<'_>) -> Option<bool> {
    Some(match envelope.sbom.bom_header() {
        Some(header) => header.spec_version.is_some(),
        None => envelope.sbom.version() != Version::Draft,
    })
}

fn is_signed(question: &Question<'_>) -> Answer {
    question.view.sbom().bom_header().is_some_and(|header| header.is_signed).into()
}

/// A BOM may tell its versions apart by a serial number, or by counting them.
fn has_sbom_version(question: &Question<'_>) -> Answer {
    let is_counted = question.view.sbom().bom_header().is_some_and(|header| header.has_version);
    (is_counted || question.stated.is_known()).into()
}

fn is_related(question: &Question<'_>) -> Answer {
    let is_used = question
        .view
        .backward(question.element)
        .any(|link| link.from.element().is_some() && is_composition(link));
    states_parts(question).max(is_used.into())
}

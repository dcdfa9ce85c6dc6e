//! Framing Software Component Transparency, third edition (CISA, September 2024): the "minimum expected" of its 2.2.

use spdx_model::Algorithm;
use spdx_sbom::Key;

use super::Profile;
use super::checks::{
    Answer, BEYOND_SPDX_2, Question, describes_package, has_strong_hash, is_identified, is_named, is_time,
    states_parts,
};
use super::table::{ProfileTable, Subject, must, should};

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Fsct3,
    name: "fsct3",
    title: "the minimum of FSCT3",
    code: crate::codes::FSCT3_MISSING,
    rows: &[
        must("author that is no tool", "2.2, author").document(&Key::Authors).by(is_named),
        should("tool", "2.2, author").document(&Key::Tools),
        must("time of creation", "2.2, timestamp").document(&Key::Created).by(is_time),
        must("primary component", "2.2, primary component").document(&Key::Describes).by(describes_package),
        must("name", "2.2, name").each(&Key::Name).by(is_named),
        must("version", "2.2, version").each(&Key::Version).by(is_named),
        must("supplier", "2.2, supplier").each(&Key::Supplier).by(is_named).or_unknown(),
        must("identifier", "2.2, identifier").each(&Key::Identifier).by(is_identified),
        must("hash", "2.2, hash").each(&Key::Integrity).by(has_any_hash).or_unknown(),
        should("no weak hash without a strong one", "2.2, hash").each(&Key::Checksum(Algorithm::Sha256)).by(has_strong_hash).ban(),
        must("statement of dependencies", "2.2, relationship").each(&Key::Dependencies).by(states_parts).or_unknown().of(Subject::Direct),
        must("statement of completeness", "2.2, relationship").each(&Key::Completeness).or_unknown().of(Subject::Direct).only_in(BEYOND_SPDX_2),
        must("licence", "2.2, licence").each(&Key::License).of(Subject::Primary),
        must("copyright notice", "2.2, copyright").each(&Key::Copyright).of(Subject::Primary),
        must("a contact of the author, if there is one", "2.2, author"),
        must("that the lists of dependencies are whole", "2.2, relationship"),
    ],
};

/// That of its artifact counts too.
pub(super) fn has_any_hash(question: &Question<'_>) -> Answer {
    if question.stated.is_known() { Answer::Stated } else { (&question.get(&Key::Hash)).into() }
}

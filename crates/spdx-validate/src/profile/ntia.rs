//! The Minimum Elements for an SBOM (NTIA, July 2021), as annex K.2 of SPDX 2.3 maps them.

use spdx_sbom::Key;

use super::Profile;
use super::checks::{
    Answer, CYCLONEDX, Question, SPDX, describes_package, has_package, is_composition, is_identified,
    is_named, is_time,
};
use super::table::{ProfileTable, must, should};

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Ntia,
    name: "ntia",
    title: "the NTIA minimum elements",
    code: crate::codes::NTIA_MISSING,
    rows: &[
        must("author", "K.2").document(&Key::Creators).by(is_named),
        must("time of creation", "K.2").document(&Key::Created).by(is_time),
        must("dependency relationship", "K.2").document(&Key::Describes).by(relates_or_describes_package).only_in(SPDX),
        must("dependency relationship", "K.2").whole(relates_or_is_one_package).only_in(CYCLONEDX),
        must("package", "K.2").whole(has_package),
        must("name", "K.2").each(&Key::Name).by(is_named),
        must("version", "K.2").each(&Key::Version).by(is_named),
        must("supplier", "K.2").each(&Key::Supplier).by(is_named),
        must("identifier", "K.2").each(&Key::Identifier).by(is_identified),
        should("other identifiers, where they exist", "Data Fields"),
        must("all top-level dependencies, or that some are unknown", "Practices and Processes"),
        must("frequency, delivery, access control and corrections", "Practices and Processes"),
    ],
};

fn relates_package(question: &Question<'_>) -> Answer {
    question.view.relations().iter().any(|link| link.from.element().is_some() && is_composition(link)).into()
}

/// Annex K.2 lets DESCRIBES count. A BOM always has its primary component, which tells nothing of the others.
fn relates_or_is_one_package(question: &Question<'_>) -> Answer {
    relates_package(question)
        .max(describes_package(question).min((question.view.packages().len() == 1).into()))
}

fn relates_or_describes_package(question: &Question<'_>) -> Answer {
    describes_package(question).max(relates_package(question))
}

//! BSI TR-03183-2, version 2.1.0 (August 2025).
//!
//! It asks less of a component that is only a product or lies outside the delivery. No field says which those are,
//! so every package is asked for everything.

use spdx_model::{LicenseTerm, LicenseTree};
use spdx_sbom::{Form, Key, SbomRef};
use spdx_v3::{class, property};
use spdx_values::license_list;

use super::checks::{
    Answer, BEYOND_SPDX_2, CYCLONEDX, Question, SPDX, has_package, is_named, is_organization, is_time,
    states_parts,
};
use super::table::{Envelope, ProfileTable, Row, Subject, must, should};
use super::{Profile, Syntax};

/// A data field of each component.
const fn field(name: &'static str, key: &'static Key) -> Row {
    must(name, "5.2.2").each(key).of(Subject::Components)
}

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Bsi,
    name: "bsi",
    title: "BSI TR-03183-2 2.1.0",
    code: crate::codes::BSI_MISSING,
    rows: &[
        must("admitted format and version", "4").of(Subject::Envelope(is_admitted, "convert it to SPDX 3.0.1 or CycloneDX 1.6, in JSON or XML")),
        must("no information on vulnerabilities", "3").whole(has_no_vulnerability).ban(),
        must("e-mail address or URL of its creator", "5.2.1").document(&Key::Authors).by(has_contact),
        must("time of creation", "5.2.1").document(&Key::Created).by(is_time),
        should("time in UTC", "5.2.1").document(&Key::Created).by(is_in_utc),
        must("package", "5.2.2").whole(has_package),
        field("e-mail address or URL of its maker", &Key::Originator).by(has_contact),
        field("name", &Key::Name).by(is_named),
        field("version", &Key::Version).by(is_named),
        field("file name", &Key::ArtifactName).by(is_file_name),
        field("statement of dependencies", &Key::Dependencies).by(states_parts).or_unknown(),
        field("completeness of dependencies", &Key::Completeness).or_unknown().only_in(BEYOND_SPDX_2),
        field("distribution licence", &Key::LicenseConcluded).by(is_of_ids),
        field("SHA-512 of its deployable file", &Key::ArtifactSha512),
        field("executable property", &Key::Executable).only_in(CYCLONEDX),
        field("archive property", &Key::Archive).only_in(CYCLONEDX),
        field("structured property", &Key::Structured).only_in(BEYOND_SPDX_2),
        must("the executable and archive properties, whose \"no\" is silence in SPDX", "5.2.2").only_in(SPDX),
        must("the depth of the dependencies", "5.1"),
        must("URI of the SBOM", "5.2.3").document(&Key::Namespace).of(Subject::DocumentOrBeyond),
        must("URIs, identifiers and original licences of components, where they exist", "5.2.4"),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    let has_version = match envelope.sbom {
        SbomRef::Graph(graph) => graph
            .nodes_of(class::CREATION_INFO)
            .flat_map(|info| info.texts(property::SPEC_VERSION))
            .all(|version| version == "3.0.1"),
        other => other
            .bom_header()
            .is_some_and(|header| matches!(header.spec_version.as_deref(), Some("1.6" | "1.7"))),
    };
    Some(has_version && matches!(envelope.syntax, None | Some(Syntax::Json | Syntax::Xml)))
}

fn has_no_vulnerability(question: &Question<'_>) -> Answer {
    let view = question.view;

    let mut references =
        view.packages().into_iter().flat_map(|package| view.get(package, &Key::ExternalRefs).into_texts());
    (!view.sbom().has_vulnerabilities()
        && !references.any(|reference| matches!(reference.split(' ').nth(1), Some("advisory" | "fix"))))
    .into()
}

/// For CycloneDX the guideline names the member `manufacturer`, which is an organization.
fn has_contact(question: &Question<'_>) -> Answer {
    let mut agents =
        question.agents().filter(|agent| question.view.form() != Form::CycloneDx || is_organization(agent));
    agents.any(|agent| agent.email().is_some() || agent.contains("://")).into()
}

fn is_in_utc(question: &Question<'_>) -> Answer {
    question.stated.first().is_none_or(|time| time.ends_with('Z') || time.ends_with("+00:00")).into()
}

/// A name without a path.
fn is_file_name(question: &Question<'_>) -> Answer {
    question.any(|name| name.keyword().is_none() && !name.trim_start_matches("./").contains(['/', '\\']))
}

/// Each licence has an id that the author gave it, and not only a name or a text.
fn is_of_ids(question: &Question<'_>) -> Answer {
    let is_made_up = |id: &str| {
        question.view.custom_licenses().iter().any(|license| license.id.is_supplied() && license.id == id)
    };
    let is_id = |term: LicenseTerm<'_>| {
        license_list::license(term.id).is_some() || (term.is_custom() && !is_made_up(term.id))
    };
    question.any(|expression| LicenseTree::parse(expression).is_ok_and(|tree| tree.terms().all(is_id)))
}

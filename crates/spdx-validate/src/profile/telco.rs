//! The OpenChain Telco SBOM Guide, version 1.2. All its demands are in its section 3.

use spdx_model::{EdgeClass, Version};
use spdx_sbom::{End, Form, Key, Relation, SbomRef};
use spdx_v3::property;

use super::checks::{
    Answer, Question, SPDX_2, SPDX_3, has_package, has_sbom_type, have_versions, is_composition, is_named,
    is_organization, is_time,
};
use super::table::{Envelope, ProfileTable, Subject, must, should};
use super::{Profile, Syntax};

const BUILD: &str = "3, build information";

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Telco,
    name: "telco",
    title: "the OpenChain Telco SBOM Guide 1.2",
    code: crate::codes::TELCO_MISSING,
    rows: &[
        must("admitted format and version", "3, data format").of(Subject::Envelope(is_admitted, "convert it to SPDX 2.2 or 2.3 in tag-value or JSON, or to 3.0.1 in JSON-LD")),
        must("file name that ends as JSON does", "3, file name").of(Subject::Envelope(ends_as_json, "name it `.json`, or in SPDX 3 also `.jsonld`")),
        should("file name with the usual ending", "3, file name").of(Subject::Envelope(has_usual_ending, "name it `.spdx`, `.spdx.json` or `.spdx3.json`")),
        must("time of creation", "3.2").document(&Key::Created).by(is_time),
        must("SBOM version", "3.2").document(&Key::Namespace),
        must("organization among its creators", BUILD).document(&Key::Authors).by(has_organization),
        must("tool", BUILD).document(&Key::Tools),
        must("version of each tool", BUILD).document(&Key::Tools).by(have_versions),
        should("tool in the form `name-version`", BUILD).document(&Key::Tools).by(have_one_hyphen).only_in(SPDX_2),
        must("SBOM type", BUILD).document(&Key::SbomType).by(has_sbom_type),
        should("line such as `SBOM Type: Build`", BUILD).document(&Key::SbomType).only_in(SPDX_2),
        must("package", "3.2").whole(has_package),
        must("name", "3.2").each(&Key::Name).by(is_named),
        must("version", "3.2").each(&Key::Version).by(is_named),
        must("producer", "3.2").each(&Key::Producer).by(is_named),
        must("hash", "3.2").each(&Key::Integrity),
        must("licence", "3.2").each(&Key::License),
        must("download location", "3.2").each(&Key::DownloadLocation).or_unknown().only_in(SPDX_2),
        must("copyright text", "3.2").each(&Key::Copyright).or_unknown().only_in(SPDX_2),
        should("purl", "3.2").each(&Key::Purl),
        must("`packageUrl` for its purl", "3.2").each(&Key::Purl).by(has_purl_in_its_place).only_in(SPDX_3),
        must("relationship", "3.2").each(&Key::Dependents).by(is_related),
        must("the version of the software in the comment of the creators", BUILD).only_in(SPDX_2),
        must("signature", "3, verification"),
        must("all open source, known unknowns, delivery, encryption and confidentiality", "3"),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    Some(match (envelope.sbom, envelope.syntax) {
        (SbomRef::Document(document), None | Some(Syntax::TagValue | Syntax::Json)) => {
            document.version >= Version::V2_2
        }
        (SbomRef::Graph(_), None | Some(Syntax::Json)) => true,
        _ => false,
    })
}

fn ends_as_json(envelope: Envelope<'_>) -> Option<bool> {
    if envelope.syntax? != Syntax::Json {
        return Some(true);
    }
    let name = envelope.file_name?;
    Some(name.ends_with(".json") || (envelope.sbom.form() == Form::Spdx3 && name.ends_with(".jsonld")))
}

fn has_usual_ending(envelope: Envelope<'_>) -> Option<bool> {
    let ending = match (envelope.sbom.form(), envelope.syntax?) {
        (Form::Spdx2, Syntax::TagValue) => ".spdx",
        (Form::Spdx3, _) => ".spdx3.json",
        _ => ".spdx.json",
    };
    Some(envelope.file_name?.ends_with(ending))
}

fn has_organization(question: &Question<'_>) -> Answer {
    question.agents().any(|agent| is_organization(&agent)).into()
}

fn have_one_hyphen(question: &Question<'_>) -> Answer {
    question.agents().all(|tool| tool.matches('-').count() == 1).into()
}

fn has_purl_in_its_place(question: &Question<'_>) -> Answer {
    let (SbomRef::Graph(graph), Some(id)) = (question.view.sbom(), question.view.id(question.element)) else {
        return Answer::Stated;
    };
    (!question.stated.is_known()
        || graph.get(&id).is_some_and(|node| node.text(property::SOFTWARE_PACKAGE_URL).is_some()))
    .into()
}

/// The guide names DESCRIBES, CONTAINS and DEPENDS_ON. What only serves to build or to test is no part of the product.
fn is_related(question: &Question<'_>) -> Answer {
    let is_in_product = |link: &Relation| {
        let has_keyword = matches!(link.from, End::Keyword(_)) || matches!(link.to, End::Keyword(_));
        is_composition(link) && !has_keyword && link.edge.is_some_and(|edge| edge.class() != EdgeClass::Aside)
    };
    let (view, package) = (question.view, question.element);
    let is_described = || {
        view.backward(package).any(Relation::is_description)
            && view.get(spdx_sbom::ElementId::DOCUMENT, &Key::Describes).is_known()
    };
    (view.onward(package).chain(view.backward(package)).any(is_in_product) || is_described()).into()
}

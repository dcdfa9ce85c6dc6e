//! SPDX Lite: annex G of 2.3, and annex D of 3.0.1.
//!
//! Annex G lists fields and changes no cardinality, so most of it is met by any valid document.

use spdx_model::{Package, Version, codes};
use spdx_sbom::{Form, Key, SbomRef};
use spdx_v3::{Graph, Node, class, property};

use super::Profile;
use super::checks::{Answer, Question, SPDX_2, SPDX_3, describes_package, is_named, is_time};
use super::fsct3::has_any_hash;
use super::table::{Envelope, ProfileTable, Row, Subject, must, should};

const fn in_2(name: &'static str) -> Row {
    must(name, "G.3").only_in(SPDX_2)
}

const fn must_in_3(name: &'static str, clause: &'static str) -> Row {
    must(name, clause).only_in(SPDX_3)
}

const fn should_in_3(name: &'static str, clause: &'static str) -> Row {
    should(name, clause).only_in(SPDX_3)
}

const DOCUMENT: &str = "D, SpdxDocument";
const PACKAGE: &str = "D, Package";

#[rustfmt::skip]
pub(super) static TABLE: ProfileTable = ProfileTable {
    profile: Profile::Lite,
    name: "lite",
    title: "SPDX Lite",
    code: codes::LITE_MISSING,
    rows: &[
        must("admitted format and version", "G.2").of(Subject::Envelope(is_admitted, "convert it to SPDX 2.2, 2.3 or 3.0.1")),
        in_2("data licence").document(&Key::DataLicense),
        in_2("document name").document(&Key::Name),
        in_2("namespace").document(&Key::Namespace),
        in_2("creator").document(&Key::Creators),
        in_2("time of creation").document(&Key::Created).by(is_time),
        should("only parts that Lite lists", "G.3").whole(has_only_lite_parts).ban().only_in(SPDX_2),
        in_2("name").each(&Key::Name).by(is_named),
        in_2("id").each(&Key::Id),
        in_2("download location").each(&Key::DownloadLocation).or_unknown(),
        in_2("`filesAnalyzed: false`").each(&Key::FilesAnalyzed).by(is_not_analyzed),
        should("only fields that Lite lists", "G.3").by(has_only_lite_fields).of(Subject::Packages).ban().only_in(SPDX_2),

        must_in_3("`Sbom` among its elements", DOCUMENT).document(&Key::SbomType).by(|asked| of_head(asked, |head| holds_sbom(head, property::ELEMENT) && has(head, property::ROOT_ELEMENT))),
        should_in_3("`Sbom` as its root", DOCUMENT).document(&Key::SbomType).by(|asked| of_head(asked, |head| holds_sbom(head, property::ROOT_ELEMENT))),
        should_in_3("document name", DOCUMENT).document(&Key::Name),
        should_in_3("data licence", DOCUMENT).document(&Key::DataLicense),
        should_in_3("document comment", DOCUMENT).document(&Key::Comment),
        should_in_3("namespace map", DOCUMENT).whole(|asked| of_head(asked, |head| has(head, property::NAMESPACE_MAP))),
        should_in_3("digest", DOCUMENT).whole(|asked| of_head(asked, |head| has(head, property::VERIFIED_USING))),
        must_in_3("`Sbom` with a root and a package", "D, Sbom").document(&Key::Describes).by(has_sbom_with_package),
        should_in_3("package as its root", "D, Sbom").document(&Key::Describes).by(describes_package),
        should_in_3("SBOM type", "D, Sbom").document(&Key::SbomType),
        must_in_3("creator", "D, CreationInfo").document(&Key::Creators),
        must_in_3("time of creation", "D, CreationInfo").document(&Key::Created).by(is_time),
        should_in_3("comment of the creators", "D, CreationInfo").document(&Key::CreatorComment),
        must_in_3("name for each agent", "D, Agent").whole(|asked| all_have(asked, class::AGENT, property::NAME)),
        should_in_3("identifier for each agent", "D, Agent").whole(|asked| all_have(asked, class::AGENT, property::EXTERNAL_IDENTIFIER)),
        should_in_3("version of the list for each expression", "D, LicenseExpression").document(&Key::LicenseListVersion).by(|asked| all_have(asked, class::SIMPLELICENSING_LICENSE_EXPRESSION, property::SIMPLELICENSING_LICENSE_LIST_VERSION)),
        must_in_3("name", PACKAGE).each(&Key::Name).by(is_named),
        must_in_3("version", PACKAGE).each(&Key::Version).by(is_named).or_unknown(),
        must_in_3("supplier", PACKAGE).each(&Key::Supplier).or_unknown(),
        must_in_3("copyright text", PACKAGE).each(&Key::Copyright).or_unknown(),
        must_in_3("download location or purl", PACKAGE).each(&Key::Location),
        must_in_3("single concluded licence", PACKAGE).each(&Key::LicenseConcluded).by(|asked| is_single(asked, &Key::LicenseConcluded)).or_unknown(),
        must_in_3("single declared licence", PACKAGE).each(&Key::LicenseDeclared).by(|asked| is_single(asked, &Key::LicenseDeclared)).or_unknown(),
        should_in_3("attribution text", PACKAGE).each(&Key::Attributions),
        should_in_3("time of its build", PACKAGE).each(&Key::Built),
        should_in_3("comment", PACKAGE).each(&Key::Comment),
        should_in_3("home page", PACKAGE).each(&Key::Homepage),
        should_in_3("originator", PACKAGE).each(&Key::Originator).or_unknown(),
        should_in_3("time of its release", PACKAGE).each(&Key::Released),
        should_in_3("support level", PACKAGE).each(&Key::SupportLevel),
        should_in_3("end of support", PACKAGE).each(&Key::ValidUntil),
        should_in_3("hash", PACKAGE).each(&Key::Integrity).by(has_any_hash),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    Some(envelope.sbom.form() != Form::CycloneDx && envelope.sbom.version() >= Version::V2_2)
}

fn has_only_lite_parts(question: &Question<'_>) -> Answer {
    let SbomRef::Document(document) = question.view.sbom() else { return Answer::Missing };
    (document.files.len() + document.snippets.len() + document.reviews.len() == 0).into()
}

/// The table of G.3 has all fields of a package but these.
fn has_only_lite_fields(question: &Question<'_>) -> Answer {
    static OTHERS: [Key; 12] = [
        Key::Originator,
        Key::VerificationCode,
        Key::Checksums,
        Key::SourceInfo,
        Key::LicensesFound,
        Key::Summary,
        Key::Description,
        Key::Attributions,
        Key::Purpose,
        Key::Released,
        Key::Built,
        Key::ValidUntil,
    ];
    OTHERS.iter().all(|key| question.get(key).into_texts().is_empty()).into()
}

/// A truth value cannot be marked as supplied, so the reader's report has to tell.
fn is_not_analyzed(question: &Question<'_>) -> Answer {
    let is_about_it = |found: &spdx_model::Diagnostic| {
        found.code == codes::SUPPLIED_VALUE && found.field == Some(Package::FIELDS.files_analyzed.name)
    };
    let is_supplied =
        question.read.count_of(codes::SUPPLIED_VALUE) > 0 && question.read.iter().any(is_about_it);
    (!is_supplied && question.stated.first().is_some_and(|word| word == "false")).into()
}

fn graph_of<'q>(question: &Question<'q>) -> Option<&'q Graph> {
    if let SbomRef::Graph(graph) = question.view.sbom() { Some(graph) } else { None }
}

fn has(node: Node<'_>, property: &str) -> bool {
    node.values(property).next().is_some()
}

fn holds_sbom(head: Node<'_>, property: &str) -> bool {
    head.nodes(property).any(|member| member.is_a(class::SOFTWARE_SBOM))
}

fn of_head(question: &Question<'_>, test: impl Fn(Node<'_>) -> bool) -> Answer {
    graph_of(question).and_then(Graph::document).is_some_and(|document| test(document.node())).into()
}

fn all_have(question: &Question<'_>, class: &str, property: &str) -> Answer {
    graph_of(question).is_some_and(|graph| graph.nodes_of(class).all(|node| has(node, property))).into()
}

/// That there is an `Sbom` at all is another demand.
fn has_sbom_with_package(question: &Question<'_>) -> Answer {
    let is_whole = |sbom: Node<'_>| {
        has(sbom, property::ROOT_ELEMENT)
            && sbom.nodes(property::ELEMENT).any(|member| member.is_a(class::SOFTWARE_PACKAGE))
    };
    graph_of(question).is_some_and(|graph| graph.nodes_of(class::SOFTWARE_SBOM).all(is_whole)).into()
}

/// One relationship states it.
fn is_single(question: &Question<'_>, key: &Key) -> Answer {
    if question.view.count_statements(question.element, key) > 1 {
        Answer::Missing
    } else {
        question.stated.into()
    }
}

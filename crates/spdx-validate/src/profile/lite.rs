//! SPDX Lite: annex G of 2.3, and annex D of 3.0.1.
//!
//! Annex G lists fields and changes no cardinality, so most of it is met by any valid document.

use super::facts::{DocumentFact as D, PackageFact as P};
use spdx_model::Version;

use super::Profile;
use super::table::{Envelope, Form, Need, Table, each, must, should};

const OLD: &[Form] = &[Form::Spdx2];
const NEW: &[Form] = &[Form::Spdx3];

spdx_format::declare_codes! { @rows pub(super),
    /// A demand of SPDX Lite is not met.
    MISSING = "lite-missing", Error;
}

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Lite,
    name: "lite",
    title: "SPDX Lite",
    code: MISSING,
    rows: &[
        must("admitted format and version", "G.2", Need::Envelope(is_admitted, "convert it to SPDX 2.2, 2.3 or 3.0.1")),
        must("data licence", "G.3", Need::Document(D::DataLicense)).only_in(OLD),
        must("document name", "G.3", Need::Document(D::Name)).only_in(OLD),
        must("namespace", "G.3", Need::Document(D::Identity)).only_in(OLD),
        must("creator", "G.3", Need::Document(D::Creator)).only_in(OLD),
        must("time of creation", "G.3", Need::Document(D::Time)).only_in(OLD),
        should("only parts that Lite lists", "G.3", Need::Document(D::OnlyLiteParts)).only_in(OLD),
        must("name", "G.3", each(&[P::Name])).only_in(OLD),
        must("id", "G.3", each(&[P::Id])).only_in(OLD),
        must("download location", "G.3", each(&[P::Location])).or_unknown().only_in(OLD),
        must("`filesAnalyzed: false`", "G.3", each(&[P::NotAnalyzed])).only_in(OLD),
        should("only fields that Lite lists", "G.3", each(&[P::OnlyLiteFields])).only_in(OLD),
        must("`Sbom` among its elements", "D, SpdxDocument", Need::Document(D::Sbom)).only_in(NEW),
        should("`Sbom` as its root", "D, SpdxDocument", Need::Document(D::SbomAsRoot)).only_in(NEW),
        should("document name", "D, SpdxDocument", Need::Document(D::Name)).only_in(NEW),
        should("data licence", "D, SpdxDocument", Need::Document(D::DataLicense)).only_in(NEW),
        should("document comment", "D, SpdxDocument", Need::Document(D::Comment)).only_in(NEW),
        should("namespace map", "D, SpdxDocument", Need::Document(D::NamespaceMap)).only_in(NEW),
        should("digest", "D, SpdxDocument", Need::Document(D::Digest)).only_in(NEW),
        must("`Sbom` with a root and a package", "D, Sbom", Need::Document(D::SbomWithPackage)).only_in(NEW),
        should("package as its root", "D, Sbom", Need::Document(D::Primary)).only_in(NEW),
        should("SBOM type", "D, Sbom", Need::Document(D::SbomType)).only_in(NEW),
        must("creator", "D, CreationInfo", Need::Document(D::Creator)).only_in(NEW),
        must("time of creation", "D, CreationInfo", Need::Document(D::Time)).only_in(NEW),
        should("comment of the creators", "D, CreationInfo", Need::Document(D::CreatorComment)).only_in(NEW),
        must("name for each agent", "D, Agent", Need::Document(D::AgentNames)).only_in(NEW),
        should("identifier for each agent", "D, Agent", Need::Document(D::AgentIdentifiers)).only_in(NEW),
        should("version of the list for each expression", "D, LicenseExpression", Need::Document(D::ListVersions)).only_in(NEW),
        must("name", "D, Package", each(&[P::Name])).only_in(NEW),
        must("version", "D, Package", each(&[P::Version])).or_unknown().only_in(NEW),
        must("supplier", "D, Package", each(&[P::Supplier])).or_unknown().only_in(NEW),
        must("copyright text", "D, Package", each(&[P::Copyright])).or_unknown().only_in(NEW),
        must("download location or purl", "D, Package", each(&[P::Location, P::Purl])).only_in(NEW),
        must("single concluded licence", "D, Package", each(&[P::OneConcluded])).or_unknown().only_in(NEW),
        must("single declared licence", "D, Package", each(&[P::OneDeclared])).or_unknown().only_in(NEW),
        should("attribution text", "D, Package", each(&[P::Attribution])).only_in(NEW),
        should("time of its build", "D, Package", each(&[P::Built])).only_in(NEW),
        should("comment", "D, Package", each(&[P::Comment])).only_in(NEW),
        should("home page", "D, Package", each(&[P::HomePage])).only_in(NEW),
        should("originator", "D, Package", each(&[P::Originator])).or_unknown().only_in(NEW),
        should("time of its release", "D, Package", each(&[P::Released])).only_in(NEW),
        should("support level", "D, Package", each(&[P::Support])).only_in(NEW),
        should("end of support", "D, Package", each(&[P::ValidUntil])).only_in(NEW),
        should("hash", "D, Package", each(&[P::Hash, P::VerificationCode])).only_in(NEW),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    Some(envelope.form != Form::Bom && envelope.version >= Version::V2_2)
}

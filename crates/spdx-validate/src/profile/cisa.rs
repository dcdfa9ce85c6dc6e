//! The 2026 Minimum Elements for an SBOM (CISA, July 2026). The clauses are the names of its data fields.
//!
//! The text marks no field as optional, so each is a "must". To declare a value unknown meets most of them.

use super::Profile;
use super::facts::{DocumentFact as D, PackageFact as P};
use super::table::{Envelope, Form, Need, Table, each, must, should};

spdx_format::declare_codes! { @rows pub(super),
    /// A minimum element of CISA 2026 is absent.
    MISSING = "cisa-2026-missing", Error;
}

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Cisa2026,
    name: "cisa-2026",
    title: "the CISA 2026 minimum elements",
    code: MISSING,
    rows: &[
        must("author that is no tool", "SBOM Author", Need::Document(D::Author)),
        must("signature", "SBOM Author Signature", Need::Perhaps(D::Signature)),
        must("released format and version", "SBOM Data Format Version", Need::Envelope(is_released, "convert it to a released version")),
        must("SBOM type", "SBOM Generation Context", Need::Document(D::SbomType)),
        must("time of creation", "SBOM Timestamp", Need::Document(D::Time)),
        must("tool", "SBOM Tool Name", Need::Document(D::Tool)),
        must("version of each tool", "SBOM Tool Version", Need::Document(D::ToolVersion)).or_unknown(),
        must("SBOM version", "SBOM Version", Need::Document(D::Identity)),
        must("package", "Component Name", Need::Document(D::Package)),
        must("name", "Component Name", each(&[P::Name])),
        must("version", "Component Version", each(&[P::Version])).or_unknown(),
        must("producer", "Component Producer", each(&[P::Supplier, P::Originator])).or_unknown(),
        must("dependency relationship", "Component Dependency Relationship", each(&[P::Parts, P::Used])).or_unknown(),
        must("hash", "Component Hash Value", each(&[P::Hash])).or_unknown(),
        should("no weak hash without a strong one", "Component Hash Algorithm", each(&[P::NoWeakHashAlone])),
        must("identifier", "Component Identifiers", each(&[P::Identifier])),
        must("licence", "Component License", each(&[P::Concluded, P::Declared])).only_in(&[Form::Spdx2]),
        must("licence", "Component License", each(&[P::Concluded, P::Declared])).or_unknown().only_in(&[Form::Spdx3, Form::Bom]),
        must("that a signature holds, and is the author's", "SBOM Author Signature", Need::BeyondTools),
        must("that the version of the format is not deprecated", "SBOM Data Format Version", Need::BeyondTools),
        must("coverage, frequency, delivery and updates", "Practices and Processes", Need::BeyondTools),
    ],
};

fn is_released(envelope: Envelope<'_>) -> Option<bool> {
    Some(match envelope.form {
        Form::Bom => envelope.bom_version.is_some(),
        Form::Spdx2 | Form::Spdx3 => envelope.version != spdx_model::Version::Draft,
    })
}

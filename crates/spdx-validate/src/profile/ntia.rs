//! The Minimum Elements for an SBOM (NTIA, July 2021), as annex K.2 of SPDX 2.3 maps them.

use super::Profile;
use super::facts::{DocumentFact as D, PackageFact as P};
use super::table::{Need, Table, each, must, should};

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Ntia,
    name: "ntia",
    title: "the NTIA minimum elements",
    code: crate::codes::NTIA_MISSING,
    rows: &[
        must("author", "K.2", Need::Document(D::Creator)),
        must("time of creation", "K.2", Need::Document(D::Time)),
        must("dependency relationship", "K.2", Need::Document(D::Relationship)),
        must("package", "K.2", Need::Document(D::Package)),
        must("name", "K.2", each(&[P::Name])),
        must("version", "K.2", each(&[P::Version])),
        must("supplier", "K.2", each(&[P::Supplier])),
        must("identifier", "K.2", each(&[P::Identifier, P::Id])),
        should("other identifiers, where they exist", "Data Fields", Need::BeyondTools),
        must("all top-level dependencies, or that some are unknown", "Practices and Processes", Need::BeyondTools),
        must("frequency, delivery, access control and corrections", "Practices and Processes", Need::BeyondTools),
    ],
};

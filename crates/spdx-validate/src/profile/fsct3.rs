//! Framing Software Component Transparency, third edition (CISA, September 2024): the "minimum expected" of its 2.2.

use super::Profile;
use super::facts::{DocumentFact as D, PackageFact as P};
use super::table::{Form, Need, Reach, Table, each, must, should};

spdx_format::declare_codes! { @rows pub(super),
    /// An attribute that the third edition of Framing Software Component Transparency expects is absent.
    MISSING = "fsct3-missing", Error;
}

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Fsct3,
    name: "fsct3",
    title: "the minimum of FSCT3",
    code: MISSING,
    rows: &[
        must("author that is no tool", "2.2, author", Need::Document(D::Author)),
        should("tool", "2.2, author", Need::Document(D::Tool)),
        must("time of creation", "2.2, timestamp", Need::Document(D::Time)),
        must("primary component", "2.2, primary component", Need::Document(D::Primary)),
        must("name", "2.2, name", each(&[P::Name])),
        must("version", "2.2, version", each(&[P::Version])),
        must("supplier", "2.2, supplier", each(&[P::Supplier])).or_unknown(),
        must("identifier", "2.2, identifier", each(&[P::Identifier, P::Id])),
        must("hash", "2.2, hash", each(&[P::Hash, P::VerificationCode])).or_unknown(),
        should("no weak hash without a strong one", "2.2, hash", each(&[P::NoWeakHashAlone])),
        must("statement of dependencies", "2.2, relationship", Need::Packages(Reach::Direct, &[P::Parts])).or_unknown(),
        must("completeness of dependencies", "2.2, relationship", Need::Packages(Reach::Direct, &[P::Completeness])).only_in(&[Form::Spdx3, Form::Bom]),
        must("licence", "2.2, licence", Need::Packages(Reach::Primary, &[P::Concluded, P::Declared])),
        must("copyright notice", "2.2, copyright", Need::Packages(Reach::Primary, &[P::Copyright])),
        must("a contact of the author, if there is one", "2.2, author", Need::BeyondTools),
        must("that the lists of dependencies are whole", "2.2, relationship", Need::BeyondTools),
    ],
};

//! BSI TR-03183-2, version 2.1.0 (August 2025).
//!
//! It asks less of a component that is only a product or lies outside the delivery. No field says which those are,
//! so every package is asked for everything.

use super::facts::{DocumentFact as D, PackageFact as P};
use super::table::{Envelope, Form, Need, Table, each, must, should};
use super::{Profile, Syntax};

spdx_format::declare_codes! { @rows pub(super),
    /// A demand of BSI TR-03183-2 is not met.
    MISSING = "bsi-missing", Error;
}

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Bsi,
    name: "bsi",
    title: "BSI TR-03183-2 2.1.0",
    code: MISSING,
    rows: &[
        must("admitted format and version", "4", Need::Envelope(is_admitted, "convert it to SPDX 3.0.1 or CycloneDX 1.6, in JSON or XML")),
        must("no information on vulnerabilities", "3", Need::Document(D::NoVulnerability)),
        must("e-mail address or URL of its creator", "5.2.1", Need::Document(D::AuthorContact)),
        must("time of creation", "5.2.1", Need::Document(D::Time)),
        should("time in UTC", "5.2.1", Need::Document(D::TimeInUtc)),
        must("package", "5.2.2", Need::Document(D::Package)),
        must("e-mail address or URL of its maker", "5.2.2", each(&[P::OriginatorContact])),
        must("name", "5.2.2", each(&[P::Name])),
        must("version", "5.2.2", each(&[P::Version])),
        must("file name", "5.2.2", each(&[P::ArtifactName])),
        must("statement of dependencies", "5.2.2", each(&[P::Parts])).or_unknown(),
        must("completeness of dependencies", "5.2.2", each(&[P::Completeness])).only_in(&[Form::Spdx3, Form::Bom]),
        must("distribution licence", "5.2.2", each(&[P::ConcludedExpression])),
        must("SHA-512 of its deployable file", "5.2.2", each(&[P::ArtifactSha512])),
        must("executable property", "5.2.2", each(&[P::Executable])).only_in(&[Form::Bom]),
        must("archive property", "5.2.2", each(&[P::Archive])).only_in(&[Form::Bom]),
        must("structured property", "5.2.2", each(&[P::Structured])).only_in(&[Form::Spdx3, Form::Bom]),
        must("the executable and archive properties, whose \"no\" is silence in SPDX", "5.2.2", Need::BeyondTools).only_in(&[Form::Spdx2, Form::Spdx3]),
        must("the depth of the dependencies", "5.1", Need::BeyondTools),
        must("URI of the SBOM", "5.2.3", Need::Perhaps(D::Identity)),
        must("URIs, identifiers and original licences of components, where they exist", "5.2.4", Need::BeyondTools),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    let has_version = match envelope.form {
        Form::Spdx2 => false,
        Form::Spdx3 => true,
        Form::Bom => matches!(envelope.bom_version, Some("1.6" | "1.7")),
    };
    Some(has_version && matches!(envelope.syntax, None | Some(Syntax::Json | Syntax::Xml)))
}

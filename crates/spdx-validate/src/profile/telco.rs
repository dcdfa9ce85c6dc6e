//! The OpenChain Telco SBOM Guide, version 1.2. All its demands are in its section 3.

use super::facts::{DocumentFact as D, PackageFact as P};
use spdx_model::Version;

use super::table::{Envelope, Form, Need, Table, each, must, should};
use super::{Profile, Syntax};

spdx_format::declare_codes! { @rows pub(super),
    /// A demand of the OpenChain Telco SBOM Guide is not met.
    MISSING = "telco-missing", Error;
}

#[rustfmt::skip]
pub(super) static TABLE: Table = Table {
    profile: Profile::Telco,
    name: "telco",
    title: "the OpenChain Telco SBOM Guide 1.2",
    code: MISSING,
    rows: &[
        must("admitted format and version", "3, data format", Need::Envelope(is_admitted, "convert it to SPDX 2.2 or 2.3 in tag-value or JSON, or to 3.0.1 in JSON-LD")),
        must("file name that ends as JSON does", "3, file name", Need::Envelope(ends_as_json, "name it `.json`, or in SPDX 3 also `.jsonld`")),
        should("file name with the usual ending", "3, file name", Need::Envelope(has_usual_ending, "name it `.spdx`, `.spdx.json` or `.spdx3.json`")),
        must("time of creation", "3.2", Need::Document(D::Time)),
        must("SBOM version", "3.2", Need::Document(D::Identity)),
        must("organization among its creators", "3, build information", Need::Document(D::Organization)),
        must("tool", "3, build information", Need::Document(D::Tool)),
        must("version of each tool", "3, build information", Need::Document(D::ToolVersion)),
        should("tool in the form `name-version`", "3, build information", Need::Document(D::ToolWithOneHyphen)).only_in(&[Form::Spdx2]),
        must("SBOM type", "3, build information", Need::Document(D::SbomType)),
        should("line such as `SBOM Type: Build`", "3, build information", Need::Document(D::LabelledSbomType)).only_in(&[Form::Spdx2]),
        must("package", "3.2", Need::Document(D::Package)),
        must("name", "3.2", each(&[P::Name])),
        must("version", "3.2", each(&[P::Version])),
        must("producer", "3.2", each(&[P::Supplier, P::Originator])),
        must("hash", "3.2", each(&[P::Hash, P::VerificationCode])),
        must("licence", "3.2", each(&[P::Concluded, P::Declared])),
        must("download location", "3.2", each(&[P::Location])).or_unknown().only_in(&[Form::Spdx2]),
        must("copyright text", "3.2", each(&[P::Copyright])).or_unknown().only_in(&[Form::Spdx2]),
        should("purl", "3.2", each(&[P::Purl])),
        must("relationship", "3.2", each(&[P::Used, P::Described, P::Edge])),
        must("the version of the software in the comment of the creators", "3, build information", Need::BeyondTools).only_in(&[Form::Spdx2]),
        must("signature", "3, verification", Need::BeyondTools),
        must("all open source, known unknowns, delivery, encryption and confidentiality", "3", Need::BeyondTools),
    ],
};

fn is_admitted(envelope: Envelope<'_>) -> Option<bool> {
    Some(match (envelope.form, envelope.syntax) {
        (Form::Spdx2, None | Some(Syntax::TagValue | Syntax::Json)) => envelope.version >= Version::V2_2,
        (Form::Spdx3, None | Some(Syntax::Json)) => true,
        _ => false,
    })
}

fn ends_as_json(envelope: Envelope<'_>) -> Option<bool> {
    if envelope.syntax? != Syntax::Json {
        return Some(true);
    }
    let name = envelope.file_name?;
    Some(name.ends_with(".json") || (envelope.form == Form::Spdx3 && name.ends_with(".jsonld")))
}

fn has_usual_ending(envelope: Envelope<'_>) -> Option<bool> {
    let ending = match (envelope.form, envelope.syntax?) {
        (Form::Spdx2, Syntax::TagValue) => ".spdx",
        (Form::Spdx3, _) => ".spdx3.json",
        _ => ".spdx.json",
    };
    Some(envelope.file_name?.ends_with(ending))
}

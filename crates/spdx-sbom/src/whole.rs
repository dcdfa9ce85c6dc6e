//! What only some forms say of the document as a whole.

use spdx_model::{Diagnostics, Position, Text};

use crate::SbomRef;

/// What a BOM says of itself, and SPDX cannot.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BomHeader {
    /// Its `specVersion`, if that is a known one.
    pub spec_version: Option<String>,
    /// The address by which other documents refer to it, if it has a serial number.
    pub link: Option<Text>,
    /// Whether it counts its own versions.
    pub has_version: bool,
    /// Whether it has a signature. That is not checked.
    pub is_signed: bool,
    /// Where its `metadata` stands, or else its start.
    pub position: Position,
}

impl SbomRef<'_> {
    /// `None` unless it is a BOM.
    pub fn bom_header(self) -> Option<BomHeader> {
        #[cfg(feature = "cyclonedx")]
        if let Self::Bom(bom) = self {
            let root = bom.root();
            let signature = root.get("signature");
            return Some(BomHeader {
                spec_version: bom.version().map(String::from),
                link: bom.link().map(Text::from),
                has_version: root.text_of("version").is_some(),
                is_signed: signature
                    .is_some_and(|signature| signature.all().any(|part| part.text_of("value").is_some())),
                position: root.get("metadata").unwrap_or(root).position(),
            });
        }
        None
    }

    /// Where it breaks the rules of CycloneDX, if it is a BOM.
    #[cfg_attr(not(feature = "cyclonedx"), expect(unused_variables, reason = "there is no BOM"))]
    pub fn bom_findings(self, wants_only_errors: bool) -> Diagnostics {
        #[cfg(feature = "cyclonedx")]
        if let Self::Bom(bom) = self {
            return if wants_only_errors { bom.errors() } else { bom.findings() };
        }
        Diagnostics::new()
    }

    /// Whether it describes any vulnerability. SPDX 2 can only refer to one.
    pub fn has_vulnerabilities(self) -> bool {
        match self {
            Self::Document(_) => false,
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => graph.vulnerabilities().next().is_some(),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => bom.root().items("vulnerabilities").next().is_some(),
        }
    }
}

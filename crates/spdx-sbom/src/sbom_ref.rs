//! A borrowed SBOM.

#[cfg(feature = "cyclonedx")]
use spdx_cyclonedx::Bom;
use spdx_model::{Document, Version};
#[cfg(feature = "spdx3")]
use spdx_v3::Graph;

use crate::Form;

/// A borrowed document of any version. It is made from `&Document`, `&Graph`, `&Bom` or `&Sbom`.
#[derive(Clone, Copy, Debug)]
pub enum SbomRef<'a> {
    /// From the 2010 draft to 2.3.
    Document(&'a Document),
    /// SPDX 3.
    #[cfg(feature = "spdx3")]
    Graph(&'a Graph),
    /// CycloneDX.
    #[cfg(feature = "cyclonedx")]
    Bom(&'a Bom),
}

impl SbomRef<'_> {
    /// Which of the three it is.
    pub fn form(self) -> Form {
        match self {
            Self::Document(_) => Form::Spdx2,
            #[cfg(feature = "spdx3")]
            Self::Graph(_) => Form::Spdx3,
            #[cfg(feature = "cyclonedx")]
            Self::Bom(_) => Form::CycloneDx,
        }
    }

    /// The version whose rules apply. A BOM counts as a document of 2.3.
    pub fn version(self) -> Version {
        match self {
            Self::Document(document) => document.version,
            #[cfg(feature = "spdx3")]
            Self::Graph(_) => Version::V3_0_1,
            #[cfg(feature = "cyclonedx")]
            Self::Bom(_) => Version::V2_3,
        }
    }
}

impl<'a> From<&'a Document> for SbomRef<'a> {
    fn from(document: &'a Document) -> Self {
        Self::Document(document)
    }
}

#[cfg(feature = "spdx3")]
impl<'a> From<&'a Graph> for SbomRef<'a> {
    fn from(graph: &'a Graph) -> Self {
        Self::Graph(graph)
    }
}

#[cfg(feature = "cyclonedx")]
impl<'a> From<&'a Bom> for SbomRef<'a> {
    fn from(bom: &'a Bom) -> Self {
        Self::Bom(bom)
    }
}

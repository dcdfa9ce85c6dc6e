//! A document of either generation.

use spdx_model::{Diagnostics, Difference, Document, Parsed, Version};
use spdx_v3::Graph;

/// An SPDX document of any version.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Sbom {
    /// From the 2010 draft to 2.3.
    Document(Box<Document>),
    /// SPDX 3.
    Graph(Box<Graph>),
}

impl Sbom {
    /// The version whose rules apply.
    pub fn version(&self) -> Version {
        match self {
            Self::Document(document) => document.version,
            Self::Graph(_) => Version::V3_0_1,
        }
    }

    /// The document itself, or for SPDX 3 its downgrade to 2.3 with the report of that.
    pub fn into_document(self) -> Parsed {
        match self {
            Self::Document(document) => Parsed::new(*document, Diagnostics::new()),
            Self::Graph(graph) => spdx_migrate::downgrade(&graph),
        }
    }

    /// The graph itself, or for an earlier version its upgrade to 3.0.1 with the report of that.
    pub fn into_graph(self) -> Parsed<Graph> {
        match self {
            Self::Document(document) => spdx_migrate::upgrade(*document),
            Self::Graph(graph) => Parsed::new(*graph, Diagnostics::new()),
        }
    }

    /// What differs in meaning between this and `new`. If only one of them is SPDX 3, its downgrade to 2.3
    /// is compared, under its own version.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        let lowered = |graph: &Graph| {
            let mut document = spdx_migrate::downgrade(graph).document;
            document.unknown_version = Some("SPDX-3.0.1".into());
            document
        };
        match (self, new) {
            (Self::Document(old), Self::Document(new)) => old.diff(new),
            (Self::Graph(old), Self::Graph(new)) => old.diff(new),
            (Self::Document(old), Self::Graph(new)) => old.diff(&lowered(new)),
            (Self::Graph(old), Self::Document(new)) => lowered(old).diff(new),
        }
    }
}

impl From<Document> for Sbom {
    fn from(document: Document) -> Self {
        Self::Document(Box::new(document))
    }
}

impl From<Graph> for Sbom {
    fn from(graph: Graph) -> Self {
        Self::Graph(Box::new(graph))
    }
}

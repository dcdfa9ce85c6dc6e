//! A document of either generation of SPDX, or a CycloneDX BOM.

use std::borrow::Cow;

use spdx_cyclonedx::Bom;
use spdx_model::{Diagnostics, Difference, Document, Parsed, Version};
use spdx_v3::Graph;

/// An SPDX document of any version, or a CycloneDX BOM.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Sbom {
    /// From the 2010 draft to 2.3.
    Document(Box<Document>),
    /// SPDX 3.
    Graph(Box<Graph>),
    /// CycloneDX. Where SPDX is asked for, it counts as a document of 2.3.
    Bom(Box<Bom>),
}

/// What an [`Sbom`] holds. Unlike that, it can be matched without a wildcard, so the compiler shows each place that
/// forgets a kind. The crates of this workspace use it among themselves, and a later release may add to it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum View<'a> {
    Document(&'a Document),
    Graph(&'a Graph),
    Bom(&'a Bom),
}

/// As [`View`], to change.
#[doc(hidden)]
#[derive(Debug)]
pub enum ViewMut<'a> {
    Document(&'a mut Document),
    Graph(&'a mut Graph),
    Bom(&'a mut Bom),
}

impl Sbom {
    #[doc(hidden)]
    pub fn view(&self) -> View<'_> {
        match self {
            Self::Document(document) => View::Document(document),
            Self::Graph(graph) => View::Graph(graph),
            Self::Bom(bom) => View::Bom(bom),
        }
    }

    #[doc(hidden)]
    pub fn view_mut(&mut self) -> ViewMut<'_> {
        match self {
            Self::Document(document) => ViewMut::Document(document),
            Self::Graph(graph) => ViewMut::Graph(graph),
            Self::Bom(bom) => ViewMut::Bom(bom),
        }
    }

    /// The version whose rules apply.
    pub fn version(&self) -> Version {
        SbomRef::from(self).version()
    }

    /// The number of its version, such as `2.3`. For a later SPDX 3 than 3.0.1, that is the one it states.
    pub fn version_name(&self) -> &str {
        self.later_version().unwrap_or(self.version().as_str())
    }

    /// The version that it states, if that is later than any whose rules are known.
    pub(crate) fn later_version(&self) -> Option<&str> {
        match self.view() {
            View::Document(_) | View::Bom(_) => None,
            View::Graph(graph) => graph.later_version(),
        }
    }

    /// The document itself, or for SPDX 3 and CycloneDX what 2.3 can say of it, with the report of that.
    pub fn into_document(self) -> Parsed {
        match self {
            Self::Document(document) => Parsed::new(*document, Diagnostics::new()),
            Self::Graph(graph) => spdx_migrate::downgrade(&graph),
            Self::Bom(bom) => bom.into_document(),
        }
    }

    /// The document itself, or for SPDX 3 and CycloneDX what 2.3 can say of it.
    pub fn as_document(&self) -> Cow<'_, Document> {
        match self {
            Self::Document(document) => Cow::Borrowed(document),
            Self::Graph(graph) => Cow::Owned(spdx_migrate::downgrade(graph).document),
            Self::Bom(bom) => Cow::Borrowed(bom.document()),
        }
    }

    /// The graph, if this is SPDX 3.
    pub fn as_graph(&self) -> Option<&Graph> {
        match self {
            Self::Document(_) | Self::Bom(_) => None,
            Self::Graph(graph) => Some(graph),
        }
    }

    /// The graph itself, or for an earlier version its upgrade to 3.0.1 with the report of that.
    pub fn into_graph(self) -> Parsed<Graph> {
        match self {
            Self::Document(document) => spdx_migrate::upgrade(*document),
            Self::Graph(graph) => Parsed::new(*graph, Diagnostics::new()),
            Self::Bom(bom) => {
                let Parsed { document, mut diagnostics, .. } = bom.into_document();
                let upgraded = spdx_migrate::upgrade(document);
                diagnostics.append(upgraded.diagnostics);
                Parsed::new(upgraded.document, diagnostics)
            }
        }
    }

    /// Removes the files and the snippets, keeps every package valid, and says what that took.
    pub fn keep_packages(&mut self) -> Diagnostics {
        match self {
            Self::Document(document) => spdx_migrate::keep_packages(document),
            Self::Graph(graph) => spdx_migrate::keep_packages_of_graph(graph),
            Self::Bom(bom) => bom.keep_packages(),
        }
    }

    /// What differs in meaning between this and `new`. If only one of them is SPDX 3, its downgrade to 2.3
    /// is compared, under its own version. Two BOMs are compared in full, and one alone as SPDX.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        let lowered = |graph: &Graph| {
            let mut document = spdx_migrate::downgrade(graph).document;
            document.unknown_version = Some("SPDX-3.0.1".into());
            document
        };
        match (self, new) {
            (Self::Graph(old), Self::Graph(new)) => old.diff(new),
            (Self::Bom(old), Self::Bom(new)) => old.diff(new),
            (Self::Document(_) | Self::Bom(_), Self::Graph(new)) => self.as_document().diff(&lowered(new)),
            (Self::Graph(old), Self::Document(_) | Self::Bom(_)) => lowered(old).diff(&new.as_document()),
            (Self::Document(_) | Self::Bom(_), Self::Document(_) | Self::Bom(_)) => {
                self.as_document().diff(&new.as_document())
            }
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

impl From<Bom> for Sbom {
    fn from(bom: Bom) -> Self {
        Self::Bom(Box::new(bom))
    }
}

/// A borrowed document of any version. It is made from `&Document`, `&Graph`, `&Bom` or `&Sbom`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum SbomRef<'a> {
    /// From the 2010 draft to 2.3.
    Document(&'a Document),
    /// SPDX 3.
    Graph(&'a Graph),
    /// CycloneDX.
    Bom(&'a Bom),
}

impl SbomRef<'_> {
    pub(crate) fn version(self) -> Version {
        match self {
            Self::Document(document) => document.version,
            Self::Graph(_) => Version::V3_0_1,
            Self::Bom(_) => Version::V2_3,
        }
    }

    pub(crate) fn to_owned(self) -> Sbom {
        match self {
            Self::Document(document) => document.clone().into(),
            Self::Graph(graph) => graph.clone().into(),
            Self::Bom(bom) => bom.clone().into(),
        }
    }
}

impl<'a> From<&'a Document> for SbomRef<'a> {
    fn from(document: &'a Document) -> Self {
        Self::Document(document)
    }
}

impl<'a> From<&'a Graph> for SbomRef<'a> {
    fn from(graph: &'a Graph) -> Self {
        Self::Graph(graph)
    }
}

impl<'a> From<&'a Bom> for SbomRef<'a> {
    fn from(bom: &'a Bom) -> Self {
        Self::Bom(bom)
    }
}

impl<'a> From<&'a Sbom> for SbomRef<'a> {
    fn from(sbom: &'a Sbom) -> Self {
        match sbom {
            Sbom::Document(document) => Self::Document(document),
            Sbom::Graph(graph) => Self::Graph(graph),
            Sbom::Bom(bom) => Self::Bom(bom),
        }
    }
}

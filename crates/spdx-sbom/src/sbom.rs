//! A document of either generation of SPDX, or a CycloneDX BOM.

use std::borrow::Cow;
use std::collections::HashMap;

#[cfg(feature = "cyclonedx")]
use spdx_cyclonedx::Bom;
use spdx_model::{Diagnostics, Difference, Document, Parsed, SpdxId, Text, Version};
#[cfg(feature = "spdx3")]
use spdx_v3::Graph;

use crate::{Form, SbomRef, View};

/// An SPDX document of any version, or a CycloneDX BOM.
///
/// | To | Call |
/// |---|---|
/// | Ask what it says, whatever its form | [`Self::view`] |
/// | Change that, and keep its form | [`Self::set`], [`Self::remove`] |
/// | Have it as an SPDX 2 [`Document`] | [`Self::as_document`], [`Self::into_document`] |
#[derive(Clone, Debug)]
pub enum Sbom {
    /// From the 2010 draft to 2.3.
    Document(Box<Document>),
    /// SPDX 3.
    #[cfg(feature = "spdx3")]
    Graph(Box<Graph>),
    /// CycloneDX. Where SPDX is asked for, it counts as a document of 2.3.
    #[cfg(feature = "cyclonedx")]
    Bom(Box<Bom>),
}

impl Sbom {
    /// What it says. Keep the view for many questions.
    pub fn view(&self) -> View<'_> {
        View::new(self)
    }

    /// Which of the three it is.
    pub fn form(&self) -> Form {
        SbomRef::from(self).form()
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
    pub fn later_version(&self) -> Option<&str> {
        #[cfg(feature = "spdx3")]
        if let Self::Graph(graph) = self {
            return graph.later_version();
        }
        None
    }

    /// What SPDX 3 or a BOM keeps under a name that is unknown, so that the view does not show it.
    pub fn unknowns(&self) -> Diagnostics {
        match self {
            // Its reader has reported what it skipped.
            Self::Document(_) => Diagnostics::new(),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => graph.unknowns(),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => bom.unknowns(),
        }
    }

    /// The document itself, or for SPDX 3 and CycloneDX what 2.3 can say of it, with the report of that.
    pub fn into_document(self) -> Parsed {
        match self {
            Self::Document(document) => Parsed::new(*document, Diagnostics::new()),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => spdx_migrate::downgrade(&graph),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => bom.into_document(),
        }
    }

    /// The document itself, or for SPDX 3 and CycloneDX what 2.3 can say of it.
    ///
    /// It is only for reading: [`Self::set`] makes a change that lasts. For SPDX 3 each call makes the document anew, so
    /// keep the result.
    pub fn as_document(&self) -> AsDocument<'_> {
        AsDocument(match self {
            Self::Document(document) => Cow::Borrowed(document),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => Cow::Owned(spdx_migrate::downgrade(graph).document),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => Cow::Borrowed(bom.document()),
        })
    }

    /// The graph, if this is SPDX 3.
    #[cfg(feature = "spdx3")]
    pub fn as_graph(&self) -> Option<&Graph> {
        if let Self::Graph(graph) = self { Some(graph) } else { None }
    }

    /// The graph to change, if this is SPDX 3.
    #[cfg(feature = "spdx3")]
    pub fn as_graph_mut(&mut self) -> Option<&mut Graph> {
        if let Self::Graph(graph) = self { Some(graph) } else { None }
    }

    /// The document to change, if this is SPDX 2 or earlier.
    pub fn as_document_mut(&mut self) -> Option<&mut Document> {
        if let Self::Document(document) = self { Some(document) } else { None }
    }

    /// For each id of [`Self::as_document`], the IRI of that element in the graph. It is empty unless this is SPDX 3.
    ///
    /// ```
    /// use spdx_sbom::v3::{GraphBuilder, class, property};
    ///
    /// let mut builder = GraphBuilder::new("https://example.org/sbom", "Person: Ann", "2026-03-01T09:30:00Z");
    /// let zlib = builder.add(class::SOFTWARE_PACKAGE, "zlib", |_| {});
    /// let mut sbom = spdx_sbom::Sbom::from(builder.finish("zlib", [zlib]));
    ///
    /// let id = sbom.as_document().packages[0].id.clone();
    /// let iri = sbom.graph_ids()[&id].clone();
    /// let graph = sbom.as_graph_mut().unwrap();
    /// graph.get_mut(&iri).unwrap().set(property::SUPPLIED_BY, "Organization: Acme");
    /// assert_eq!(sbom.as_document().packages[0].supplier.as_ref().unwrap(), "Organization: Acme");
    /// ```
    #[cfg(feature = "spdx3")]
    pub fn graph_ids(&self) -> HashMap<SpdxId, Text> {
        let mut iris = HashMap::new();
        if let Self::Graph(graph) = self {
            for (node, id) in graph.nodes().zip(spdx_migrate::downgraded_ids(graph)) {
                if let (Some(id), Some(iri)) = (id, node.id()) {
                    iris.entry(id).or_insert_with(|| iri.clone());
                }
            }
        }
        iris
    }

    /// The graph itself, or for an earlier version its upgrade to 3.0.1 with the report of that.
    #[cfg(feature = "spdx3")]
    pub fn into_graph(self) -> Parsed<Graph> {
        match self {
            Self::Document(document) => spdx_migrate::upgrade(*document),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => Parsed::new(*graph, Diagnostics::new()),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => {
                let Parsed { document, mut diagnostics, .. } = bom.into_document();
                let upgraded = spdx_migrate::upgrade(document);
                diagnostics.append(upgraded.diagnostics);
                Parsed::new(upgraded.document, diagnostics)
            }
        }
    }

    /// Removes the files and the snippets, keeps every package valid, and says what that took.
    #[cfg(feature = "migrate")]
    pub fn keep_packages(&mut self) -> Diagnostics {
        match self {
            Self::Document(document) => spdx_migrate::keep_packages(document),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => spdx_migrate::keep_packages_of_graph(graph),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => bom.keep_packages(),
        }
    }

    /// What differs in meaning between this and `new`. If only one of them is SPDX 3, its downgrade to 2.3
    /// is compared, under its own version. Two BOMs are compared in full, and one alone as SPDX.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        match (self, new) {
            #[cfg(feature = "spdx3")]
            (Self::Graph(old), Self::Graph(new)) => old.diff(new),
            #[cfg(feature = "cyclonedx")]
            (Self::Bom(old), Self::Bom(new)) => old.diff(new),
            _ => self.with_own_version().diff(&new.with_own_version()),
        }
    }

    fn with_own_version(&self) -> Cow<'_, Document> {
        let mut document = self.as_document().0;
        if self.form() == Form::Spdx3 {
            document.to_mut().unknown_version = Some("SPDX-3.0.1".into());
        }
        document
    }
}

/// An SBOM of any form as an SPDX 2 [`Document`], for reading. A change to it would be lost, so there is no way to make one.
#[derive(Clone, Debug, PartialEq)]
pub struct AsDocument<'a>(Cow<'a, Document>);

impl AsDocument<'_> {
    /// A copy that has nothing more to do with the SBOM.
    pub fn into_owned(self) -> Document {
        self.0.into_owned()
    }
}

impl std::ops::Deref for AsDocument<'_> {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.0
    }
}

impl From<Document> for Sbom {
    fn from(document: Document) -> Self {
        Self::Document(Box::new(document))
    }
}

#[cfg(feature = "spdx3")]
impl From<Graph> for Sbom {
    fn from(graph: Graph) -> Self {
        Self::Graph(Box::new(graph))
    }
}

#[cfg(feature = "cyclonedx")]
impl From<Bom> for Sbom {
    fn from(bom: Bom) -> Self {
        Self::Bom(Box::new(bom))
    }
}

impl SbomRef<'_> {
    /// A copy of it.
    pub fn to_owned(self) -> Sbom {
        match self {
            Self::Document(document) => document.clone().into(),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => graph.clone().into(),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => bom.clone().into(),
        }
    }
}

impl<'a> From<&'a AsDocument<'_>> for SbomRef<'a> {
    fn from(document: &'a AsDocument<'_>) -> Self {
        Self::Document(document)
    }
}

impl<'a> From<&'a Sbom> for SbomRef<'a> {
    fn from(sbom: &'a Sbom) -> Self {
        match sbom {
            Sbom::Document(document) => Self::Document(document),
            #[cfg(feature = "spdx3")]
            Sbom::Graph(graph) => Self::Graph(graph),
            #[cfg(feature = "cyclonedx")]
            Sbom::Bom(bom) => Self::Bom(bom),
        }
    }
}

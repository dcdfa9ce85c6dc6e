//! One document of a set, with the file that it came from.

use std::path::PathBuf;

use spdx_format::Original;
use spdx_model::{Checksum, Source, Text};
use spdx_sbom::Sbom;
use spdx_verify::HashFunction;

/// One document of a set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Where it lies. Other documents may name it by a path that is relative to their own. It is never opened.
    pub path: PathBuf,
    /// The document.
    pub document: Sbom,
    /// Its text, which the checksums of other documents are checked against.
    pub source: Source,
    /// The bytes of its file, which may be compressed or in another encoding. Their checksum counts too.
    pub original: Option<Original>,
}

impl Part {
    /// A document that was read from `source`, which lies at `path`.
    pub fn new(path: impl Into<PathBuf>, document: impl Into<Sbom>, source: impl Into<Source>) -> Self {
        Self { path: path.into(), document: document.into(), source: source.into(), original: None }
    }

    /// The namespace of a 2.x document, or the id of an `SpdxDocument` without its fragment.
    pub(crate) fn namespace(&self) -> Option<Text> {
        let written = match &self.document {
            Sbom::Document(document) => document.namespace.clone()?,
            Sbom::Bom(bom) => bom.document().namespace.clone()?,
            Sbom::Graph(graph) => {
                graph.document()?.id().map(|id| id.slice(id.split('#').next().unwrap_or(id)))?
            }
        };
        Some(written.slice(written.trim_end_matches('#'))).filter(|namespace| namespace.keyword().is_none())
    }

    /// The digests by the algorithm of `checksum`: that of the file, and that of the text within it.
    pub(crate) fn digests(&self, checksum: &Checksum) -> Vec<String> {
        let Some(function) = HashFunction::of(checksum.algorithm()) else { return Vec::new() };
        let text = self.source.as_str().as_bytes();
        match self.original.as_ref().map(Original::as_bytes) {
            Some(file) if file != text => vec![function.digest(file), function.digest(text)],
            _ => vec![function.digest(text)],
        }
    }
}

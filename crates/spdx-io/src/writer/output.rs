//! Hands a prepared document to the crate of its format.

use std::io::Write;

use spdx_model::{Diagnostics, Document, WriteError};

use super::Writer;
use crate::family::{Family, built_without};
use crate::{Format, Sbom, SbomRef};

/// A document in the version in which it will be written.
///
/// To learn of every loss before anything is written, first write it to [`std::io::sink`].
#[derive(Clone, Debug)]
pub struct Output {
    pub(super) document: Sbom,
    pub(super) diagnostics: Diagnostics,
    /// Present if the move up to SPDX 3 is still to be finished.
    #[cfg(feature = "jsonld")]
    pub(super) upgrade: Option<spdx_migrate::UpgradeStart>,
    pub(super) has_left_out_files: bool,
    pub(super) writer: Writer,
}

impl Output {
    /// The document after migration.
    pub fn document(&self) -> &Sbom {
        &self.document
    }

    /// The document after migration, to change before it is written. Its version has to stay.
    pub fn document_mut(&mut self) -> &mut Sbom {
        &mut self.document
    }

    /// The format in which it is written.
    pub fn format(&self) -> Format {
        self.writer.format_of(self.document.version())
    }

    /// Whether [`Writer::packages_only`] has changed the document.
    pub fn has_left_out_files(&self) -> bool {
        self.has_left_out_files
    }

    /// What migration added, changed and dropped.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// Writes the document, and returns what the syntax could not carry.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        #[cfg(feature = "jsonld")]
        if let Some(upgrade) = &self.upgrade {
            return self.write_upgrading(upgrade, &mut output);
        }
        self.writer.write_as_is((&self.document).into(), &mut output)
    }

    #[cfg(feature = "jsonld")]
    fn write_upgrading(
        &self,
        upgrade: &spdx_migrate::UpgradeStart,
        output: &mut dyn Write,
    ) -> Result<Diagnostics, WriteError> {
        let mut stream = spdx_v3::Writer::new().begin(&spdx_v3::Graph::new(), output)?;
        let mut outcome = Ok(());
        let diagnostics = upgrade.finish(&self.document.as_document(), self.writer.threads, |batch| {
            if outcome.is_ok() {
                outcome = stream.write(batch);
            }
        });
        outcome?;
        stream.finish()?;
        Ok(diagnostics)
    }
}

impl Writer {
    pub(super) fn write_as_is(
        &self,
        document: SbomRef<'_>,
        output: &mut dyn Write,
    ) -> Result<Diagnostics, WriteError> {
        match document {
            SbomRef::Document(document) => self.write_document(document, output),
            #[cfg(feature = "jsonld")]
            SbomRef::Graph(graph) => self.write_graph(graph, output),
            #[cfg(feature = "cyclonedx")]
            SbomRef::Bom(bom) if self.format == Format::CycloneDx => {
                bom.write(output)?;
                Ok(Diagnostics::new())
            }
            #[cfg(feature = "cyclonedx")]
            SbomRef::Bom(bom) => {
                let mut diagnostics = bom.mapping().report();
                diagnostics.append(self.write_document(bom.document(), output)?);
                Ok(diagnostics)
            }
            #[allow(
                unreachable_patterns,
                reason = "another crate may have turned on a form that is off here"
            )]
            _ => Err(WriteError::Unsupported(built_without("this form of SBOM"))),
        }
    }

    fn write_document(&self, document: &Document, output: &mut dyn Write) -> Result<Diagnostics, WriteError> {
        let threads = self.threads;
        match Family::of(self.format) {
            #[cfg(feature = "tagvalue")]
            Family::TagValue => spdx_tagvalue::Writer::new().threads(threads).write(document, output),
            #[cfg(feature = "rdf")]
            Family::Rdf(syntax) => {
                spdx_rdf::Writer::new().syntax(syntax).threads(threads).write(document, output)
            }
            #[cfg(feature = "json")]
            Family::Json(syntax) => {
                spdx_json::Writer::new().syntax(syntax).threads(threads).write(document, output)
            }
            #[cfg(feature = "cyclonedx")]
            Family::CycloneDx => spdx_cyclonedx::Writer::new()
                .version(self.cyclonedx_version.unwrap_or_default())
                .threads(threads)
                .write(document, output),
            #[cfg(feature = "sheet")]
            Family::Sheet => spdx_sheet::to_writer(document, output),
            _ => Err(WriteError::Unsupported(built_without(self.format.title()))),
        }
    }

    #[cfg(feature = "jsonld")]
    fn write_graph(&self, graph: &spdx_v3::Graph, output: &mut dyn Write) -> Result<Diagnostics, WriteError> {
        #[cfg(feature = "rdf")]
        if let Family::Rdf(syntax) = Family::of(self.format) {
            let (triples, mut diagnostics) = spdx_v3::to_triples(graph);
            let writer = spdx_rdf::Writer::new().syntax(syntax);
            diagnostics.append(writer.write_triples(triples, spdx_v3::PREFIXES, output)?);
            return Ok(diagnostics);
        }
        spdx_v3::Writer::new().threads(self.threads).write(graph, output)
    }
}

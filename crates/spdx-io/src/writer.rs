//! Decides the version, migrates and dispatches.

use std::io::Write;

use spdx_model::{Diagnostics, Version, WriteError, Written};

use crate::reader::Family;
use crate::{Format, Sbom};

/// Writes a document in one format.
///
/// The version stays as it is, unless [`Self::version`] asks for another or the format does not exist for
/// it. Then it becomes 3.0.1 for JSON-LD, and 2.3 for any other format.
#[derive(Clone, Debug)]
pub struct Writer {
    format: Format,
    version: Option<Version>,
    threads: usize,
}

impl Writer {
    /// A writer of `format`.
    pub fn new(format: Format) -> Self {
        Self { format, version: None, threads: 1 }
    }

    /// Moves documents to `version`.
    #[must_use]
    pub fn version(mut self, version: Version) -> Self {
        self.version = Some(version);
        self
    }

    /// Allows up to `threads` threads. The default is to start none. The bytes are the same.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Checks the options, which [`Self::prepare`] also does.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn check(&self) -> Result<(), WriteError> {
        let Some(version) = self.version.filter(|&version| !self.format.supports(version)) else {
            return Ok(());
        };
        let possible: Vec<&str> =
            Version::all().filter(|&version| self.format.supports(version)).map(Version::as_str).collect();
        Err(WriteError::Unsupported(format!(
            "{} does not exist for SPDX {version}, only for {}",
            self.format.title(),
            possible.join(", ")
        )))
    }

    /// Moves a document to the version in which it will be written.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn prepare(&self, document: impl Into<Sbom>) -> Result<Output, WriteError> {
        self.check()?;
        let sbom: Sbom = document.into();
        let own = Some(sbom.version()).filter(|&version| self.format.supports(version));
        let fallback = if self.format == Format::JsonLd { Version::V3_0_1 } else { Version::V2_3 };
        let target = self.version.or(own).unwrap_or(fallback);
        let (document, diagnostics) = if target == Version::V3_0_1 {
            let parsed = sbom.into_graph();
            (parsed.document.into(), parsed.diagnostics)
        } else {
            let mut parsed = sbom.into_document();
            if self.version.is_some() || parsed.document.version != target {
                let moved = spdx_migrate::migrate(&mut parsed.document, target);
                parsed.diagnostics.append(moved.map_err(|error| WriteError::Unsupported(error.to_string()))?);
            }
            (parsed.document.into(), parsed.diagnostics)
        };
        Ok(Output { document, diagnostics, format: self.format, threads: self.threads })
    }

    /// Migrates and writes a document, and returns what both steps report.
    ///
    /// # Errors
    /// When `output` fails, or the format does not exist for the version that was asked for.
    pub fn write(&self, document: impl Into<Sbom>, output: impl Write) -> Result<Diagnostics, WriteError> {
        let prepared = self.prepare(document)?;
        let written = prepared.write(output)?;
        let mut diagnostics = prepared.diagnostics;
        diagnostics.append(written);
        Ok(diagnostics)
    }

    /// Migrates a document and writes it as text.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn write_string(&self, document: impl Into<Sbom>) -> Result<Written, WriteError> {
        self.check()?;
        Ok(Written::collect(|bytes| self.write(document, bytes)))
    }
}

/// A document in the version in which it will be written.
///
/// To learn of every loss before anything is written, first write it to [`std::io::sink`].
#[derive(Clone, Debug)]
pub struct Output {
    document: Sbom,
    diagnostics: Diagnostics,
    format: Format,
    threads: usize,
}

impl Output {
    /// The document after migration.
    pub fn document(&self) -> &Sbom {
        &self.document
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
        let (threads, output): (usize, &mut dyn Write) = (self.threads, &mut output);
        match (&self.document, Family::of(self.format)) {
            (Sbom::Graph(graph), Family::Rdf(syntax)) => {
                let (triples, mut diagnostics) = spdx_v3::to_triples(graph);
                diagnostics.append(spdx_rdf::Writer::new().syntax(syntax).write_triples(
                    triples,
                    spdx_v3::PREFIXES,
                    output,
                )?);
                Ok(diagnostics)
            }
            (Sbom::Graph(graph), _) => spdx_v3::Writer::new().threads(threads).write(graph, output),
            (Sbom::Document(document), Family::Rdf(syntax)) => {
                spdx_rdf::Writer::new().syntax(syntax).threads(threads).write(document, output)
            }
            (Sbom::Document(document), Family::Json(syntax)) => {
                spdx_json::Writer::new().syntax(syntax).threads(threads).write(document, output)
            }
            (Sbom::Document(document), _) => {
                spdx_tagvalue::Writer::new().threads(threads).write(document, output)
            }
        }
    }
}

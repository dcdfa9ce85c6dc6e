//! The options of writing, and the ways to call it.

mod output;
mod prepare;

use std::io::Write;

use spdx_model::{Diagnostics, Version, WriteError, Written};

pub use self::output::Output;
use crate::family::{Family, built_without};
use crate::{Format, Sbom, SbomRef};

/// Writes a document in one format.
///
/// The version stays as it is, unless [`Self::version`] asks for another or the format does not exist for
/// it. Then it becomes 3.0.1 for JSON-LD, and 2.3 for any other format. A BOM that is written as CycloneDX keeps
/// all that the chosen version can hold.
///
/// ```
/// # use spdx_io::{Format, Writer, model::Version};
/// let input = spdx_io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let written = Writer::new(Format::Json).version(Version::V2_2).write_string(input.document)?;
/// assert!(written.text.contains("SPDX-2.2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    format: Format,
    version: Option<Version>,
    packages_only: bool,
    #[cfg(feature = "cyclonedx")]
    cyclonedx_version: Option<crate::CycloneDxVersion>,
    threads: usize,
    is_streaming: bool,
}

impl Writer {
    /// A writer of `format`.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            version: None,
            packages_only: false,
            #[cfg(feature = "cyclonedx")]
            cyclonedx_version: None,
            threads: 1,
            is_streaming: false,
        }
    }

    /// Moves documents to `version`.
    #[must_use]
    pub fn version(mut self, version: Version) -> Self {
        self.version = Some(version);
        self
    }

    /// Chooses the version of CycloneDX. By default a BOM keeps its own, or gets the nearest one that is written, and SPDX
    /// becomes 1.6.
    #[must_use]
    #[cfg(feature = "cyclonedx")]
    pub fn cyclonedx_version(mut self, version: crate::CycloneDxVersion) -> Self {
        self.cyclonedx_version = Some(version);
        self
    }

    /// Leaves out files and snippets, and keeps every package valid.
    #[must_use]
    pub fn packages_only(mut self) -> Self {
        self.packages_only = true;
        self
    }

    /// Allows up to `threads` threads. The default is to start none. The bytes are the same.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Moves a document up to SPDX 3 while it is written as JSON-LD, which takes less than half the memory.
    ///
    /// [`Output::document`] is then the document in 2.3, and [`Output::write`] reports what the move did.
    #[must_use]
    pub fn streaming(mut self) -> Self {
        self.is_streaming = true;
        self
    }

    /// Checks the options, which [`Self::prepare`] also does.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn check(&self) -> Result<(), WriteError> {
        if matches!(Family::of(self.format), Family::Absent) {
            return Err(WriteError::Unsupported(built_without(self.format.title())));
        }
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

    /// Migrates and writes a document, and returns what both steps report.
    ///
    /// # Errors
    /// When `output` fails, or the format does not exist for the version that was asked for.
    pub fn write(&self, document: impl Into<Sbom>, output: impl Write) -> Result<Diagnostics, WriteError> {
        let prepared = self.clone().streaming().prepare(document)?;
        let written = prepared.write(output)?;
        let mut diagnostics = prepared.diagnostics;
        diagnostics.append(written);
        Ok(diagnostics)
    }

    /// As [`Self::write`], for a document that the caller keeps. It is copied only if its version must change.
    ///
    /// ```
    /// # use spdx_io::{Format, Writer};
    /// let input = spdx_io::from_bytes("SPDXVersion: SPDX-2.3\nDocumentName: twice\n")?;
    /// let (mut json, mut rdf) = (Vec::new(), Vec::new());
    /// Writer::new(Format::Json).write_ref(&input.document, &mut json)?;
    /// Writer::new(Format::RdfXml).write_ref(&input.document, &mut rdf)?;
    /// assert!(json.starts_with(b"{") && rdf.starts_with(b"<?xml"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When `output` fails, or the format does not exist for the version that was asked for.
    pub fn write_ref<'a>(
        &self,
        document: impl Into<SbomRef<'a>>,
        mut output: impl Write,
    ) -> Result<Diagnostics, WriteError> {
        self.check()?;
        let document: SbomRef<'_> = document.into();
        let is_relabelled = match document {
            SbomRef::Document(document) => self.version.is_some() && document.unknown_version.is_some(),
            #[cfg(feature = "jsonld")]
            SbomRef::Graph(graph) => self.version.is_some() && graph.later_version().is_some(),
            _ => true,
        };
        if is_relabelled || self.packages_only || self.target(document.version()) != document.version() {
            return self.write(document.to_owned(), output);
        }
        self.write_as_is(document, &mut output)
    }

    /// Migrates a document and writes it as text.
    ///
    /// # Errors
    /// When the format is not text, or does not exist for the version that was asked for.
    pub fn write_string(&self, document: impl Into<Sbom>) -> Result<Written, WriteError> {
        if !self.format.is_text() {
            return Err(WriteError::Unsupported(format!(
                "{} is not text, so it takes a writer of bytes",
                self.format
            )));
        }
        let prepared = self.prepare(document)?;
        let mut written = Written::collect(|bytes| prepared.write(bytes));
        let of_syntax = std::mem::replace(&mut written.diagnostics, prepared.diagnostics);
        written.diagnostics.append(of_syntax);
        Ok(written)
    }

    /// The version in which a document of version `own` is written.
    pub fn target(&self, current: Version) -> Version {
        match self.version {
            Some(version) => version,
            None if self.format.supports(current) => current,
            None if self.format == Format::JsonLd => Version::V3_0_1,
            None => Version::V2_3,
        }
    }

    /// The format in which a document of `version` is written. SPDX 3 as JSON is JSON-LD.
    pub fn format_of(&self, version: Version) -> Format {
        let is_json_ld = self.format == Format::Json && self.target(version) == Version::V3_0_1;
        if is_json_ld { Format::JsonLd } else { self.format }
    }
}

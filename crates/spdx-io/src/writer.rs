//! Decides the version, migrates and dispatches.

use std::io::Write;

use spdx_format::codes;
use spdx_migrate::UpgradeStart;
use spdx_model::{Diagnostics, Document, Parsed, Text, Version, WriteError, Written};
use spdx_sbom::Carried;
use spdx_v3::Graph;

use crate::family::{Family, built_without};
use crate::{Bom, Format, Sbom, SbomRef};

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

    /// Moves a document to the version in which it will be written.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn prepare(&self, document: impl Into<Sbom>) -> Result<Output, WriteError> {
        self.check()?;
        let mut sbom: Sbom = document.into();
        let (source, target) = (sbom.version(), self.target(sbom.version()));
        self.check_target(&sbom, target)?;
        let passes_through_2_3 = match sbom {
            Sbom::Document(_) => false,
            Sbom::Graph(_) => self.format == Format::CycloneDx,
            Sbom::Bom(_) => target == Version::V3_0_1,
        };
        let carried = if passes_through_2_3 { Carried::take(&mut sbom) } else { Carried::default() };
        if !carried.is_empty() {
            return self.prepare_carrying(sbom, carried);
        }
        let mut diagnostics = Diagnostics::new();
        match sbom {
            Sbom::Bom(bom) if self.format == Format::CycloneDx => return Ok(self.prepare_bom(*bom)),
            Sbom::Bom(bom) => {
                let view = bom.into_document();
                (sbom, diagnostics) = (view.document.into(), view.diagnostics);
            }
            Sbom::Document(_) | Sbom::Graph(_) => {}
        }
        let is_json_ld = target == Version::V3_0_1 && matches!(self.format, Format::Json | Format::JsonLd);
        if self.is_streaming
            && is_json_ld
            && !self.packages_only
            && let Sbom::Document(document) = &mut sbom
        {
            let upgrade = Some(UpgradeStart::new(document));
            return Ok(Output { upgrade, ..self.output(sbom, diagnostics) });
        }
        let mut left_out = Diagnostics::new();
        // Migration must not complain of files that are left out. But older versions need theirs until it is done.
        if self.packages_only && source != target && source.min(target) >= Version::V2_1 {
            left_out = sbom.keep_packages();
            diagnostics.append(left_out.clone());
        }
        let Parsed { mut document, diagnostics: moved, .. } = self.migrate(sbom, target)?;
        diagnostics.append(moved);
        if self.packages_only {
            let later = document.keep_packages();
            left_out.append(later.clone());
            diagnostics.append(later);
        }
        if self.format == Format::CycloneDx {
            // What SPDX 2.3 requires is no concern of CycloneDX.
            diagnostics.retain(|found| found.code != codes::STILL_MISSING);
        }
        Ok(Output { has_left_out_files: !left_out.is_empty(), ..self.output(document, diagnostics) })
    }

    /// Converts between SPDX 3 and CycloneDX by way of 2.3, and gives the result what 2.3 cannot say.
    fn prepare_carrying(&self, sbom: Sbom, carried: Carried) -> Result<Output, WriteError> {
        let first_step = Self { format: Format::CycloneDx, version: None, ..self.clone() };
        let is_to_bom = self.format == Format::CycloneDx;
        let Parsed { document, mut diagnostics, .. } = sbom.into_document();
        let Output { document, diagnostics: prepared, has_left_out_files, .. } =
            first_step.prepare(document)?;
        diagnostics.append(prepared);
        let ids: Vec<Text> =
            document.as_document().packages.iter().map(|package| package.id.as_text().clone()).collect();
        let mut converted: Sbom = if is_to_bom {
            diagnostics.retain(|found| found.code != codes::STILL_MISSING);
            let written = first_step.write_string(document)?;
            diagnostics.append(written.diagnostics);
            let read = spdx_cyclonedx::Reader::new().read_bom(written.text);
            read.map_err(|error| WriteError::Unsupported(error.to_string()))?.document.into()
        } else {
            let upgraded = document.into_graph();
            diagnostics.append(upgraded.diagnostics);
            upgraded.document.into()
        };
        diagnostics.append(carried.put(&mut converted, &ids));
        Ok(Output { has_left_out_files, ..self.output(converted, diagnostics) })
    }

    fn output(&self, document: Sbom, diagnostics: Diagnostics) -> Output {
        Output { document, diagnostics, upgrade: None, has_left_out_files: false, writer: self.clone() }
    }

    fn prepare_bom(&self, mut bom: Bom) -> Output {
        let mut diagnostics = if self.packages_only { bom.keep_packages() } else { Diagnostics::new() };
        let has_left_out_files = !diagnostics.is_empty();
        diagnostics.append(bom.migrate(self.cyclonedx_version.unwrap_or(bom.rules())));
        Output { has_left_out_files, ..self.output(bom.into(), diagnostics) }
    }

    fn check_target(&self, sbom: &Sbom, target: Version) -> Result<(), WriteError> {
        if self.packages_only && target.is_legacy() {
            return Err(WriteError::Unsupported(format!(
                "SPDX {target} requires files, so leaving them out takes a later version"
            )));
        }
        if self.version == Some(Version::V3_0_1)
            && let Some(later) = sbom.later_version()
        {
            return Err(WriteError::Unsupported(format!(
                "this is SPDX {later}, which cannot be moved to 3.0.1"
            )));
        }
        Ok(())
    }

    fn migrate(&self, sbom: Sbom, target: Version) -> Result<Parsed<Sbom>, WriteError> {
        if target == Version::V3_0_1 {
            let parsed = sbom.into_graph();
            return Ok(Parsed::new(parsed.document.into(), parsed.diagnostics));
        }
        let mut parsed = match sbom {
            Sbom::Graph(graph) => spdx_migrate::downgrade(&graph),
            Sbom::Document(_) | Sbom::Bom(_) => sbom.into_document(),
        };
        if self.version.is_some() || parsed.document.version != target {
            let moved = spdx_migrate::migrate(&mut parsed.document, target);
            parsed.diagnostics.append(moved.map_err(|error| WriteError::Unsupported(error.to_string()))?);
        }
        Ok(Parsed::new(parsed.document.into(), parsed.diagnostics))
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
            SbomRef::Graph(graph) => self.version.is_some() && graph.later_version().is_some(),
            SbomRef::Bom(_) => true,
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
    pub fn target(&self, own: Version) -> Version {
        match self.version {
            Some(version) => version,
            None if self.format.supports(own) => own,
            None if self.format == Format::JsonLd => Version::V3_0_1,
            None => Version::V2_3,
        }
    }

    /// The format in which a document of `version` is written. SPDX 3 as JSON is JSON-LD.
    pub fn format_of(&self, version: Version) -> Format {
        let is_json_ld = self.format == Format::Json && self.target(version) == Version::V3_0_1;
        if is_json_ld { Format::JsonLd } else { self.format }
    }

    fn write_as_is(&self, document: SbomRef<'_>, output: &mut dyn Write) -> Result<Diagnostics, WriteError> {
        match document {
            SbomRef::Document(document) => self.write_document(document, output),
            SbomRef::Graph(graph) => self.write_graph(graph, output),
            SbomRef::Bom(bom) if self.format == Format::CycloneDx => {
                bom.write(output)?;
                Ok(Diagnostics::new())
            }
            SbomRef::Bom(bom) => {
                let mut diagnostics = bom.mapping().report();
                diagnostics.append(self.write_document(bom.document(), output)?);
                Ok(diagnostics)
            }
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

    fn write_graph(&self, graph: &Graph, output: &mut dyn Write) -> Result<Diagnostics, WriteError> {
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

/// A document in the version in which it will be written.
///
/// To learn of every loss before anything is written, first write it to [`std::io::sink`].
#[derive(Clone, Debug)]
pub struct Output {
    document: Sbom,
    diagnostics: Diagnostics,
    /// Present if the move up to SPDX 3 is still to be finished.
    upgrade: Option<UpgradeStart>,
    has_left_out_files: bool,
    writer: Writer,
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
        let Some(upgrade) = &self.upgrade else {
            return self.writer.write_as_is((&self.document).into(), &mut output);
        };
        let mut stream = spdx_v3::Writer::new().begin(&Graph::new(), &mut output)?;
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

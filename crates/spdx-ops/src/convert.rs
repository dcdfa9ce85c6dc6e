//! Converting to another syntax or version. Every document that a job writes leaves through a [`Conversion`].

use std::io::{self, Write};
use std::path::PathBuf;

pub use spdx_cyclonedx::SpecVersion as CycloneDxVersion;
use spdx_edit::{Occasion, Renewal};
use spdx_io::{Format, Input, Output, Sbom, Writer};
use spdx_model::{
    Change, Diagnostic, Diagnostics, Severity, Source, TimeSource, ValueError, Version, WriteError, codes,
};

use crate::ending;
use crate::remnants::Remnants;

/// The options of [`convert`], which also say how every other job writes its document.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// The syntax to write. The default is the one that [`Self::file_name`] stands for, or else that of the input.
    pub format: Option<Format>,
    /// The name of the output. A format that its ending denies is refused.
    pub file_name: Option<PathBuf>,
    /// Whether CycloneDX stays that under a name which says only `.json` or `.xml`. It always does in an edit and a repair.
    pub keeps_form: bool,
    /// The version to move to. By default it changes only if the syntax does not exist for it.
    pub version: Option<Version>,
    /// The version of CycloneDX, if that is written. By default a BOM keeps its own, and SPDX becomes 1.6.
    pub cyclonedx_version: Option<CycloneDxVersion>,
    /// Whether to refuse if anything would be lost.
    pub lossless: bool,
    /// Whether to leave out files and snippets.
    pub packages_only: bool,
    /// The most threads to use. The default is to start none.
    pub threads: usize,
    /// Whether [`convert`] may move a document up to SPDX 3 while it is written, which takes less than half the memory.
    /// The [`Conversion`] then holds the document in 2.3, and knows what the move did only after it is written.
    pub streaming: bool,
    /// Where the time comes from at which an edit or a repair says that it acted.
    pub time_source: TimeSource,
    /// Whether a repair also replaces the deprecated licence ids that have one sure successor.
    pub update_licenses: bool,
}

impl ConvertOptions {
    /// Checks that the options go together, before any input is read.
    ///
    /// # Errors
    /// When the format does not exist for the version, or the name of the output denies it or stands for none.
    pub fn check(&self) -> Result<(), WriteError> {
        match (self.format, &self.file_name) {
            // What JSON is depends on the version of the document, which is not known yet.
            (Some(Format::Json), Some(name)) if ending::allows(name, Format::JsonLd) => {}
            (Some(format), _) => self.check_name(format)?,
            (None, Some(name)) if self.stated_format().is_none() => {
                return Err(WriteError::Unsupported(format!(
                    "the name {} stands for no format: name the format, or use an ending such as .spdx, .rdf.xml or .json",
                    name.display()
                )));
            }
            (None, _) => {}
        }
        self.stated_format().map_or(Ok(()), |format| self.writer(format).check())
    }

    /// Asks for CycloneDX in this version.
    ///
    /// # Errors
    /// When another format was asked for.
    pub fn set_cyclonedx_version(&mut self, version: CycloneDxVersion) -> Result<(), ValueError> {
        let format = *self.format.get_or_insert(Format::CycloneDx);
        if format != Format::CycloneDx {
            return Err(ValueError::new(format!("{} has no version of CycloneDX", format.title()), 0));
        }
        self.cyclonedx_version = Some(version);
        Ok(())
    }

    /// The format that is asked for, by its name, by that of the output, or by a version that has only one.
    pub fn stated_format(&self) -> Option<Format> {
        let by_name = || Format::from_path(self.file_name.as_ref()?);
        self.format.or_else(by_name).or((self.version == Some(Version::V3_0_1)).then_some(Format::JsonLd))
    }

    /// The format in which `input` is written. JSON is JSON-LD for SPDX 3.
    pub fn format_of(&self, input: &Input) -> Format {
        self.writer(self.format_for(input.format)).format_of(input.document.version())
    }

    /// These options for a job that keeps the form of its document.
    pub(crate) fn keeping_form(&self) -> Self {
        Self { keeps_form: true, ..self.clone() }
    }

    /// The format in which a document is written that came in `input_format`.
    pub(crate) fn format_for(&self, input_format: Format) -> Format {
        let is_open = self.format.is_none() && self.version.is_none();
        let has_bare_name = self.file_name.as_deref().is_some_and(ending::is_bare);
        if self.keeps_form && input_format == Format::CycloneDx && is_open && has_bare_name {
            return Format::CycloneDx;
        }
        let is_foreign = matches!(input_format, Format::CycloneDx | Format::Xlsx);
        let lacks_version = is_foreign && self.version.is_some_and(|version| !input_format.supports(version));
        // `Json` is JSON-LD for SPDX 3, and also exists for 2.x.
        let default =
            if input_format == Format::JsonLd || lacks_version { Format::Json } else { input_format };
        self.stated_format().unwrap_or(default)
    }

    /// The writer for `sbom`, which came in `input_format`.
    pub(crate) fn writer_for(&self, sbom: &Sbom, input_format: Format) -> Result<Writer, WriteError> {
        let writer = self.writer(self.format_for(input_format));
        self.check_name(writer.format_of(sbom.version()))?;
        Ok(writer)
    }

    fn check_name(&self, format: Format) -> Result<(), WriteError> {
        match &self.file_name {
            Some(name) if !ending::allows(name, format) => {
                let content = if format == Format::CycloneDx {
                    "CycloneDX, which is written as JSON"
                } else {
                    format.title()
                };
                Err(ending::denial(name, content, format.ending()))
            }
            _ => Ok(()),
        }
    }

    fn writer(&self, format: Format) -> Writer {
        let mut writer = Writer::new(format).threads(self.threads);
        #[cfg(feature = "cyclonedx")]
        if let Some(version) = self.cyclonedx_version {
            writer = writer.cyclonedx_version(version);
        }
        if let Some(version) = self.version {
            writer = writer.version(version);
        }
        if self.packages_only {
            writer = writer.packages_only();
        }
        writer
    }
}

/// A document that is ready to be written, or refused.
#[derive(Clone, Debug)]
pub struct Conversion {
    output: Output,
    diagnostics: Diagnostics,
    remnants: Remnants,
    is_refused: bool,
}

/// Moves a document to the version in which it will be written, and takes the passwords out of its URLs. With
/// [`ConvertOptions::lossless`] it also rehearses the writing, so that every loss is known before a destination is opened.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let mut options = spdx_ops::ConvertOptions::default();
/// options.format = Some(spdx_ops::Format::Json);
/// let mut json = Vec::new();
/// spdx_ops::convert(input, &options)?.write(&mut json)?;
/// assert!(json.starts_with(b"{"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the format does not exist for the version or does not fit the name, or the input holds several documents.
pub fn convert(input: Input, options: &ConvertOptions) -> Result<Conversion, WriteError> {
    require_one(&input)?;
    let remnants = Remnants::of(&input);
    let Input { mut document, mut diagnostics, format, source, .. } = input;
    let mut writer = options.writer_for(&document, format)?;
    if options.streaming && !options.lossless {
        writer = writer.streaming();
    }
    diagnostics.extend(remove_passwords(&mut document));
    let mut output = writer.prepare(document)?;
    diagnostics.append(output.diagnostics().clone());
    if output.has_left_out_files() {
        let renewed = renew_reduced(output.document_mut(), &source);
        diagnostics.extend(renewed.iter().map(Change::to_diagnostic));
    }
    Conversion::new(output, diagnostics, remnants, options)
}

/// Refuses an input with several documents, for a job that gives one.
pub(crate) fn require_one(input: &Input) -> Result<(), WriteError> {
    input.require_one().map_err(|error| WriteError::Unsupported(error.diagnostic().message.clone()))
}

/// Takes the passwords out of the URLs of `sbom`, and reports each as a loss.
pub(crate) fn remove_passwords(sbom: &mut Sbom) -> impl Iterator<Item = Diagnostic> + use<> {
    spdx_edit::remove_passwords(sbom).into_iter().map(|change| {
        let mut loss = change.to_diagnostic();
        loss.severity = Severity::Warning;
        loss
    })
}

/// A loss for each signature that `changes` have broken. Nobody asked for those to go.
pub(crate) fn lost_signatures(changes: &[Change]) -> impl Iterator<Item = Diagnostic> {
    let message = "a `signature` over what has changed no longer holds, and is removed";
    let removals = changes.iter().filter(|change| change.code == codes::SIGNATURE_REMOVED);
    removals.map(move |change| Diagnostic::new(codes::DROPPED, message).at(change.position.clone()))
}

/// Gives a document whose files were left out a new identity, and returns that change.
pub(crate) fn renew_reduced(sbom: &mut Sbom, source: &Source) -> Vec<Change> {
    let time_source = &TimeSource::Input;
    let renewal =
        Renewal { occasion: Occasion::PackagesOnly, source, changes: &[], namespace: None, time_source };
    // Only a namespace that the user chose can be refused.
    spdx_edit::renew(sbom, &renewal, &mut Diagnostics::new()).unwrap_or_default()
}

/// The result of [`convert_ref`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// What reading, migration and writing reported.
    pub diagnostics: Diagnostics,
    /// Whether it was to be lossless, and would not be. Then nothing was written.
    pub is_refused: bool,
}

/// Converts and writes a document that the caller keeps. It is copied only if it has to change.
///
/// # Errors
/// When `output` fails, or as for [`convert`].
pub fn convert_ref(
    input: &Input,
    options: &ConvertOptions,
    output: impl Write,
) -> Result<Converted, WriteError> {
    if options.lossless || options.packages_only || spdx_edit::has_passwords(&input.document) {
        let mut conversion = convert(input.clone(), options)?;
        if !conversion.is_refused {
            conversion.write(output)?;
        }
        return Ok(Converted { diagnostics: conversion.diagnostics, is_refused: conversion.is_refused });
    }
    require_one(input)?;
    let mut diagnostics = input.diagnostics.clone();
    diagnostics
        .append(options.writer_for(&input.document, input.format)?.write_ref(&input.document, output)?);
    Ok(Converted { diagnostics, is_refused: false })
}

fn first_loss_among(diagnostics: &Diagnostics) -> Option<String> {
    Some(format!("something ({})", diagnostics.iter().find(|found| found.is_loss())?.message))
}

impl Conversion {
    /// `output` has no passwords any more.
    pub(crate) fn new(
        output: Output,
        mut diagnostics: Diagnostics,
        remnants: Remnants,
        options: &ConvertOptions,
    ) -> Result<Self, WriteError> {
        let mut is_refused = false;
        if options.lossless {
            let rehearsal = output.write(io::sink())?;
            is_refused = rehearsal.has_losses() || diagnostics.has_losses();
            if is_refused {
                diagnostics.append(rehearsal);
            }
        }
        Ok(Self { output, diagnostics, remnants, is_refused })
    }

    /// Whether it was to be lossless, and would not be.
    pub fn is_refused(&self) -> bool {
        self.is_refused
    }

    /// What reading and migration reported. After [`Self::write`] or a refusal, also what writing did.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// The document, in the version in which it is written.
    pub fn document(&self) -> &Sbom {
        self.output.document()
    }

    /// The format in which it is written.
    pub fn format(&self) -> Format {
        self.output.format()
    }

    /// Something that the input has and the output would lack, for people. If there is nothing, the output may take the
    /// place of the input.
    ///
    /// # Errors
    /// When the document cannot be written.
    pub fn first_loss(&self) -> Result<Option<String>, WriteError> {
        let mut bytes = Vec::new();
        let rehearsal = self.output.write(&mut bytes)?;
        Ok(self.first_loss_in(&bytes).or_else(|| first_loss_among(&rehearsal)))
    }

    /// What would be written.
    pub(crate) fn rehearse(&self) -> Result<Vec<u8>, WriteError> {
        let mut bytes = Vec::new();
        self.output.write(&mut bytes).map(|_| bytes)
    }

    /// As [`Self::first_loss`], after [`Self::write`] has given `output`.
    pub fn first_loss_in(&self, output: &[u8]) -> Option<String> {
        first_loss_among(&self.diagnostics).or_else(|| self.remnants.lost_in(output))
    }

    /// Writes the document.
    ///
    /// # Errors
    /// When `output` fails, or the conversion is refused.
    pub fn write(&mut self, output: impl Write) -> Result<(), WriteError> {
        if self.is_refused {
            return Err(WriteError::Unsupported("the document cannot be converted without loss".into()));
        }
        self.diagnostics.append(self.output.write(output)?);
        Ok(())
    }
}

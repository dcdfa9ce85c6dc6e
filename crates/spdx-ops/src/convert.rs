//! Converting to another syntax or version.

use std::io::{self, Write};

#[cfg(feature = "cyclonedx")]
use spdx_io::CycloneDxVersion;
use spdx_io::{Format, Input, Output, Sbom, Writer};
#[cfg(feature = "cyclonedx")]
use spdx_model::ValueError;
use spdx_model::{Diagnostics, TimeSource, Version, WriteError};

/// The options of [`convert`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// The syntax to write. The default is that of the input.
    pub format: Option<Format>,
    /// The version to move to. By default it changes only if the syntax does not exist for it.
    pub version: Option<Version>,
    /// The version of CycloneDX, if that is written.
    #[cfg(feature = "cyclonedx")]
    pub cyclonedx_version: CycloneDxVersion,
    /// Whether to refuse if anything would be lost.
    pub lossless: bool,
    /// Whether to leave out files and snippets.
    pub packages_only: bool,
    /// The most threads to use. The default is to start none.
    pub threads: usize,
    /// Whether [`convert`] may move a document up to SPDX 3 while it is written, which takes less than half the memory.
    /// The [`Conversion`] then holds the document in 2.3, and knows what the move did only after it is written.
    pub streaming: bool,
    /// Where the time comes from that a repair states in its annotation.
    pub time_source: TimeSource,
    /// Whether a repair also replaces the deprecated licence ids that have one sure successor.
    pub update_licenses: bool,
    /// Whether the version of CycloneDX was asked for, and is not just the default.
    #[cfg(feature = "cyclonedx")]
    pub(crate) is_cyclonedx_version_stated: bool,
}

impl ConvertOptions {
    /// Checks that the options go together, before any input is read.
    ///
    /// # Errors
    /// When the format does not exist for the version.
    pub fn check(&self) -> Result<(), WriteError> {
        match self.format {
            Some(format) => self.writer(format).check(),
            None => Ok(()),
        }
    }

    /// Asks for CycloneDX in this version.
    ///
    /// # Errors
    /// When another format was asked for.
    #[cfg(feature = "cyclonedx")]
    pub fn set_cyclonedx_version(&mut self, version: CycloneDxVersion) -> Result<(), ValueError> {
        let format = *self.format.get_or_insert(Format::CycloneDx);
        if format != Format::CycloneDx {
            return Err(ValueError::new(format!("{} has no version of CycloneDX", format.title()), 0));
        }
        self.cyclonedx_version = version;
        self.is_cyclonedx_version_stated = true;
        Ok(())
    }

    /// The writer for a document that came in `own`.
    pub(crate) fn writer_for(&self, own: Format) -> Writer {
        self.writer(self.format_for(own))
    }

    pub(crate) fn format_for(&self, own: Format) -> Format {
        // `Json` is JSON-LD for SPDX 3, and also exists for 2.x.
        let is_foreign = Format::all().all(|format| format != own);
        let lacks_version = match self.version {
            Some(version) if is_foreign || version == Version::V3_0_1 => !own.supports(version),
            _ => false,
        };
        self.format.unwrap_or(if own == Format::JsonLd || lacks_version { Format::Json } else { own })
    }

    fn writer(&self, format: Format) -> Writer {
        let mut writer = Writer::new(format).threads(self.threads);
        #[cfg(feature = "cyclonedx")]
        {
            writer = writer.cyclonedx_version(self.cyclonedx_version);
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
    is_refused: bool,
}

/// Moves a document to the version in which it will be written. With [`ConvertOptions::lossless`] it also
/// rehearses the writing, so that every loss is known before a destination is opened.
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
/// When the format does not exist for the version.
pub fn convert(input: Input, options: &ConvertOptions) -> Result<Conversion, WriteError> {
    Conversion::new(input.document, input.format, input.diagnostics, options)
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
/// When `output` fails, or the format does not exist for the version.
pub fn convert_ref(
    input: &Input,
    options: &ConvertOptions,
    output: impl Write,
) -> Result<Converted, WriteError> {
    let writer = options.writer_for(input.format);
    let mut diagnostics = input.diagnostics.clone();
    if options.lossless {
        let rehearsal = writer.write_ref(&input.document, io::sink())?;
        if rehearsal.has_losses() || diagnostics.has_losses() {
            diagnostics.append(rehearsal);
            return Ok(Converted { diagnostics, is_refused: true });
        }
    }
    diagnostics.append(writer.write_ref(&input.document, output)?);
    Ok(Converted { diagnostics, is_refused: false })
}

impl Conversion {
    /// As [`convert`], for a document that came in `format` and has these diagnostics so far.
    ///
    /// # Errors
    /// When the format does not exist for the version.
    pub fn new(
        document: Sbom,
        format: Format,
        mut diagnostics: Diagnostics,
        options: &ConvertOptions,
    ) -> Result<Self, WriteError> {
        let mut writer = options.writer_for(format);
        if options.streaming && !options.lossless {
            writer = writer.streaming();
        }
        let output = writer.prepare(document)?;
        diagnostics.append(output.diagnostics().clone());
        Self::of_output(output, diagnostics, options)
    }

    pub(crate) fn of_output(
        output: Output,
        mut diagnostics: Diagnostics,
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
        Ok(Self { output, diagnostics, is_refused })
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

//! Decodes, detects and dispatches.

use std::collections::VecDeque;
use std::io::Read;
use std::string::FromUtf8Error;

use spdx_format::detect::{Content, body, detect, skip_comments};
use spdx_format::input::{accept_utf8, decode, read_file, read_to_end};
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, Source, TimeSource, codes, limits};
use spdx_support::HashSet;

use crate::family::{Family, built_without};
use crate::frame::skip_surroundings;
use crate::several::{self, Further};
use crate::unpack::unpack;
use crate::wrapper::unwrap;
use crate::{Format, Original, Sbom, shared};

/// A document, with how it came.
///
/// ```
/// let input = spdx_io::from_bytes("SPDXVersion: SPDX-2.3\nColour: red\nPackageName: zlib\n")?;
/// assert_eq!(input.document.as_document().packages.len(), 1);
/// // Reading went on after the tag that it had to skip.
/// assert!(input.diagnostics.has_losses());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// What was read.
    pub document: Sbom,
    /// Each repair, skip and malformed value. A BOM is kept whole, so what SPDX loses of it is not among these.
    pub diagnostics: Diagnostics,
    /// The syntax of the document.
    pub format: Format,
    /// The text of the document, decoded and without any attestation around it. For a spreadsheet it lists
    /// the cells.
    pub source: Source,
    /// The attestation that it was in. Its signature was not checked.
    #[cfg(feature = "attestations")]
    pub attestation: Option<spdx_intoto::Attestation>,
    further: Vec<Further>,
}

impl Input {
    /// The texts of the other documents of the same input. [`Reader::read_all`] reads those too.
    pub fn further_documents(&self) -> impl ExactSizeIterator<Item = &Source> {
        self.further.iter().map(|further| &further.source)
    }

    /// Fails if the input holds other documents too, for a caller that must not pass those over.
    ///
    /// # Errors
    /// With the code `several-in-one-file`.
    pub fn require_one(&self) -> Result<(), ReadError> {
        let Some(second) = self.further.first() else { return Ok(()) };
        let message = format!("the input holds {} documents, and this job takes one", self.further.len() + 1);
        let refusal = Diagnostic::new(codes::SEVERAL_IN_ONE_FILE, message).at(second.source.position(0));
        Err(refusal.with_hint("read them all, as those of a folder are read").into())
    }

    /// Takes the other documents out, with the reports that they are skipped.
    fn take_further(&mut self) -> Vec<Further> {
        let further = std::mem::take(&mut self.further);
        let texts: HashSet<&str> = further.iter().map(|further| further.source.as_str()).collect();
        self.diagnostics.retain(|found| {
            found.code != codes::STRAY_TEXT
                || !found.skipped.as_ref().is_some_and(|text| texts.contains(text.as_str()))
        });
        further
    }
    /// [`Self::diagnostics`], and what SPDX 3 or a BOM keeps under a name that is unknown, so that no list has it.
    pub fn diagnostics_of_elements(&self) -> Diagnostics {
        let mut diagnostics = self.diagnostics.clone();
        diagnostics.append(self.document.unknowns());
        diagnostics
    }

    /// As [`Self::diagnostics_of_elements`], but for a BOM with all that it takes to see that as SPDX.
    pub fn diagnostics_as_spdx(&self) -> Diagnostics {
        #[cfg(feature = "cyclonedx")]
        if let Sbom::Bom(bom) = &self.document {
            let mut diagnostics = self.diagnostics.clone();
            diagnostics.append(bom.mapping().report());
            return diagnostics;
        }
        self.diagnostics_of_elements()
    }
}

/// Whether `bytes` are a workbook, and not some other zip archive.
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    #[cfg(feature = "sheet")]
    return spdx_sheet::is_workbook(bytes);
    #[cfg(not(feature = "sheet"))]
    return spdx_format::detect::is_spreadsheet(bytes);
}

/// Reads any version in any syntax, encoding and wrapping.
///
/// ```
/// let reader = spdx_io::Reader::new().max_size(1 << 20).threads(2);
/// let input = reader.read_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// assert_eq!(input.format, spdx_io::Format::TagValue);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader {
    format: Option<Format>,
    max_size: u64,
    threads: usize,
    time_source: TimeSource,
}

impl Default for Reader {
    fn default() -> Self {
        Self { format: None, max_size: limits::INPUT_BYTES, threads: 1, time_source: TimeSource::default() }
    }
}

impl Reader {
    /// A reader that tells the format by the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the input as `format`, whatever it looks like.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets the most bytes that an input may have, also after decompression.
    #[must_use]
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.max_size = bytes;
        self
    }

    /// Allows up to `threads` threads. The default is to start none. The result is the same.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Sets where the time of creation comes from, if a BOM or a Lite sheet has none.
    #[must_use]
    pub fn time_source(mut self, source: TimeSource) -> Self {
        self.time_source = source;
        self
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// When reading fails, or no document can be made of the input.
    pub fn read_path(&self, path: impl AsRef<std::path::Path>) -> Result<Input, ReadError> {
        let input = self.load_path(&path).and_then(|bytes| self.read_bytes(bytes));
        input.map_err(|error| error.in_file(path.as_ref()))
    }

    /// The bytes of the file at `path`, for [`Self::read_bytes`].
    ///
    /// # Errors
    ///
    /// When reading fails, or the file is beyond the limit.
    pub fn load_path(&self, path: impl AsRef<std::path::Path>) -> Result<Vec<u8>, ReadError> {
        read_file(path.as_ref(), self.max_size)
    }

    /// The most bytes that an input may have.
    pub fn size_limit(&self) -> u64 {
        self.max_size
    }

    /// Reads to the end of `input`.
    ///
    /// # Errors
    /// When reading fails, or no document can be made of the input.
    pub fn read(&self, input: impl Read) -> Result<Input, ReadError> {
        self.read_bytes(read_to_end(input, 0, self.max_size)?)
    }

    /// Reads bytes. Pass a `Vec` to avoid a copy.
    ///
    /// # Errors
    /// When no document can be made of the input. Lesser faults are diagnostics.
    pub fn read_bytes(&self, input: impl Into<Vec<u8>>) -> Result<Input, ReadError> {
        let bytes = unpack(input.into(), self.max_size)?;
        if self.format == Some(Format::Xlsx) || (self.format.is_none() && is_spreadsheet(&bytes)) {
            return self.read_spreadsheet(&bytes);
        }
        let mut diagnostics = Diagnostics::new();
        let source = decode(bytes, &mut diagnostics)?;
        self.read_text(source, diagnostics)
    }

    /// Reads every document of an input, where [`Self::read_bytes`] reads the first and reports the others as a loss.
    ///
    /// Each comes with its bytes, say for their checksum: those of the input, or if that has several its own text. Plain text
    /// is shared with the document, and not copied.
    pub fn read_all(&self, bytes: Vec<u8>) -> Vec<(Result<Input, ReadError>, Original)> {
        let (outcome, original) = self.read_keeping(bytes);
        match outcome {
            Ok(input) if !input.further.is_empty() => self.read_each(input),
            outcome => vec![(outcome, original)],
        }
    }

    /// As [`Self::read_bytes`], for a caller that still needs the bytes.
    pub fn read_keeping(&self, bytes: Vec<u8>) -> (Result<Input, ReadError>, Original) {
        // Only plain UTF-8 is the same before and after it is decoded.
        let may_be_plain = self.format != Some(Format::Xlsx)
            && bytes.len() as u64 <= self.max_size
            && !bytes.starts_with("\u{feff}".as_bytes());
        let text = if may_be_plain {
            String::from_utf8(bytes).map_err(FromUtf8Error::into_bytes)
        } else {
            Err(bytes)
        };
        match text.map(Source::from) {
            Ok(source) => {
                let mut diagnostics = Diagnostics::new();
                let accepted = accept_utf8(source.clone(), &mut diagnostics);
                (accepted.and_then(|source| self.read_text(source, diagnostics)), Original::of_text(source))
            }
            Err(bytes) => (self.read_bytes(bytes.clone()), Original::of_bytes(bytes)),
        }
    }

    fn read_each(&self, first: Input) -> Vec<(Result<Input, ReadError>, Original)> {
        let mut all = Vec::new();
        let mut waiting = VecDeque::new();
        let mut source = first.source.clone();
        let mut outcome = Ok(first);
        loop {
            if let Ok(input) = &mut outcome {
                waiting.extend(input.take_further());
                source = input.source.clone();
            }
            all.push((outcome, Original::of_text(source)));
            let Some(next) = waiting.pop_front() else { return all };
            source = next.source;
            outcome = self.read_text(source.clone(), Diagnostics::new());
            #[cfg(feature = "attestations")]
            if let Ok(input) = &mut outcome {
                input.attestation = input.attestation.take().or(next.attestation);
            }
        }
    }

    fn read_text(&self, source: Source, mut diagnostics: Diagnostics) -> Result<Input, ReadError> {
        let mut further = Vec::new();
        let mut source = skip_surroundings(source, &mut further, &mut diagnostics);
        let mut content = detect(&source);
        #[cfg(feature = "attestations")]
        let mut attestation = None;
        let may_be_json =
            matches!(self.format, None | Some(Format::Json | Format::JsonLd | Format::CycloneDx));
        if may_be_json
            && matches!(content, Ok(Content::Attestation | Content::Wrapper))
            && let Some(inner) = unwrap(&source.narrow(body(source.as_str())), &mut diagnostics)?
        {
            skip_comments(&source, Format::Json, &mut diagnostics);
            content = detect(&inner.source);
            source = inner.source;
            further.extend(inner.further);
            #[cfg(feature = "attestations")]
            {
                attestation = inner.attestation;
            }
        }
        let format = self.choose_format(content)?;
        let mut source = skip_comments(&source, format, &mut diagnostics);
        let mut outcome = self.dispatch(format, source.clone());
        // Documents that follow each other are rare, so they are looked for only once the reader has stumbled.
        if outcome.as_ref().map_or(true, |parsed| several::has_second_namespace(&parsed.diagnostics))
            && let [first, later @ ..] = &several::split(&source, format)[..]
            && !later.is_empty()
            && later
                .iter()
                .all(|part| matches!(detect(part), Ok(Content::Document(_) | Content::Attestation)))
        {
            source = first.clone();
            outcome = self.dispatch(format, source.clone());
            diagnostics.extend(later.iter().map(several::skipped));
            further.extend(later.iter().cloned().map(Further::from));
        }
        let parsed = outcome?;
        shared::check(&parsed.document, source.as_str().len())?;
        diagnostics.append(parsed.diagnostics);
        Ok(Input {
            document: parsed.document,
            diagnostics,
            format,
            source,
            #[cfg(feature = "attestations")]
            attestation,
            further,
        })
    }

    #[cfg(feature = "sheet")]
    fn read_spreadsheet(&self, bytes: &[u8]) -> Result<Input, ReadError> {
        let reader = spdx_sheet::Reader::new()
            .max_size(self.max_size)
            .threads(self.threads)
            .time_source(self.time_source.clone());
        let (parsed, source) = reader.read_with_source(bytes)?;
        let document = parsed.document.into();
        shared::check(&document, source.as_str().len())?;
        Ok(Input {
            document,
            diagnostics: parsed.diagnostics,
            format: Format::Xlsx,
            source,
            #[cfg(feature = "attestations")]
            attestation: None,
            further: Vec::new(),
        })
    }

    #[cfg(not(feature = "sheet"))]
    fn read_spreadsheet(&self, _: &[u8]) -> Result<Input, ReadError> {
        Err(Diagnostic::new(codes::NOT_SPDX, built_without("spreadsheets")).into())
    }

    fn choose_format(&self, content: Result<Content, ReadError>) -> Result<Format, ReadError> {
        match (self.format, content) {
            // SPDX 3 as `json` is JSON-LD.
            (Some(Format::Json), Ok(Content::Document(Format::JsonLd))) => Ok(Format::JsonLd),
            (Some(format), _) | (None, Ok(Content::Document(format))) => Ok(format),
            (None, Ok(Content::Attestation)) => {
                Err(Diagnostic::new(codes::NOT_SPDX, "this attestation holds another attestation").into())
            }
            (None, Ok(_)) => Ok(Format::Json),
            (None, Err(error)) => Err(error),
        }
    }

    fn dispatch(&self, format: Format, source: Source) -> Result<Parsed<Sbom>, ReadError> {
        fn any<D: Into<Sbom>>(parsed: Parsed<D>) -> Parsed<Sbom> {
            Parsed::new(parsed.document.into(), parsed.diagnostics)
        }
        let threads = self.threads;
        match Family::of(format) {
            #[cfg(feature = "tagvalue")]
            Family::TagValue => spdx_tagvalue::Reader::new().threads(threads).read_source(source).map(any),
            #[cfg(feature = "json")]
            Family::Json(syntax) => {
                spdx_json::Reader::new().syntax(syntax).threads(threads).read_source(source).map(any)
            }
            #[cfg(feature = "jsonld")]
            Family::JsonLd => spdx_v3::Reader::new().threads(threads).read_source(source).map(any),
            #[cfg(feature = "cyclonedx")]
            Family::CycloneDx => {
                spdx_cyclonedx::Reader::new().time_source(self.time_source.clone()).read_bom(source).map(any)
            }
            #[cfg(feature = "sheet")]
            Family::Sheet => Err(Diagnostic::new(codes::NOT_SPDX, "a spreadsheet is not text").into()),
            Family::Absent => Err(Diagnostic::new(codes::NOT_SPDX, built_without(format.title())).into()),
            #[cfg(feature = "rdf")]
            Family::Rdf(syntax) => {
                let reader = spdx_rdf::Reader::new().syntax(syntax).threads(threads);
                if !reader.is_spdx_3(&source)? {
                    return reader.read_source(source).map(any);
                }
                #[cfg(not(feature = "jsonld"))]
                return Err(Diagnostic::new(codes::NOT_SPDX, built_without("SPDX 3")).into());
                #[cfg(feature = "jsonld")]
                {
                    let mut graph = spdx_v3::TripleReader::new();
                    let diagnostics = reader.read_triples(source, |triple, places| {
                        graph.insert(triple, places.subject, places.object)
                    })?;
                    let mut parsed = graph.finish()?;
                    parsed.diagnostics.append(diagnostics);
                    Ok(any(parsed))
                }
            }
        }
    }
}

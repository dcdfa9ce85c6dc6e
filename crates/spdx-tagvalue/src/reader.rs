//! Builds a document from tags, and decides which element each belongs to.

mod parts;
mod values;

use spdx_format::Format;
use spdx_format::read::Assembly;
use spdx_model::{Annotation, Diagnostic, Document, File, Package, Parsed, ReadError, Source, codes};
use spdx_support::text::{did_you_mean, quote};

use crate::draft;
use crate::lexer::{Entry, Lexer};
use crate::line_ends::{check_last_line, ends_lines_with_cr};
use crate::tags::{self, Meaning, Section};
pub(crate) use values::is_list;

/// Reads tag-value of any version from the 2010 draft to 2.3.
///
/// ```
/// let text = "SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n";
/// let parsed = spdx_tagvalue::Reader::new().threads(2).read_str(text)?;
/// assert_eq!(parsed.document.packages[0].name.as_deref(), Some("zlib"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) threads: usize,
}

impl Reader {
    pub(crate) fn formats(&self) -> &'static [Format] {
        &[Format::TagValue]
    }

    /// As [`Self::read_str`], but it takes the text for this format whatever that looks like.
    ///
    /// # Errors
    /// When the input is empty, is not SPDX, or is cut off. Lesser faults are diagnostics.
    pub fn read_source(&self, mut source: Source) -> Result<Parsed, ReadError> {
        if ends_lines_with_cr(source.as_str()) {
            source = source.with_line_feeds();
        }
        source.require_content()?;
        let mut parsed = if draft::is_draft(&source) {
            draft::read(&source)?
        } else {
            parts::read(&source, self.threads)?.finish(self.threads)?
        };
        parsed.diagnostics.extend(check_last_line(&source));
        Ok(parsed)
    }
}

struct TagReader<'a> {
    source: Source,
    lexer: Lexer<'a>,
    assembly: Assembly,
    /// The document, package or file that an `SPDXID` would name.
    element: Section,
    /// The section of the last tag.
    previous: Section,
    /// Fields that did not fit where they stand, and may belong to an element that opens next.
    early: Vec<(Meaning, Entry<'a>)>,
    /// Whether what came before the start could have changed how anything was read.
    needs_context: bool,
    /// How many parts were read on their own and then proved right.
    parts_adopted: usize,
    /// The fields that were filled under a misspelt or historical tag, which give way to the real one.
    guessed: Vec<(Section, usize)>,
}

impl<'a> TagReader<'a> {
    fn new(source: &'a Source, range: std::ops::Range<usize>) -> Self {
        Self {
            source: source.fork(),
            lexer: Lexer::within(source, range),
            assembly: Assembly { start: Some(source.position(0)), ..Assembly::default() },
            element: Section::Document,
            previous: Section::Document,
            early: Vec::new(),
            needs_context: false,
            parts_adopted: 0,
            guessed: Vec::new(),
        }
    }

    /// Reads the entries that start before `end`.
    fn read_until(&mut self, end: usize) -> Result<(), ReadError> {
        while let Some(entry) = self.lexer.next_before(end, &mut self.assembly.diagnostics)? {
            self.accept(entry);
        }
        Ok(())
    }

    #[inline]
    fn accept(&mut self, entry: Entry<'a>) {
        let Some(meaning) = entry.meaning.or_else(|| self.meaning_of_odd(&entry)) else { return };
        if entry.starts_paragraph {
            self.give_up_early();
        }
        match meaning {
            Meaning::Opener(section) => self.open(section, &entry),
            Meaning::Field(section, index) if self.early.is_empty() && !entry.starts_paragraph => {
                self.store(section, index, &entry)
            }
            Meaning::Field(..) | Meaning::Id => match self.place(meaning) {
                (section, index) if self.has_room(section, index) => self.store(section, index, &entry),
                _ => {
                    self.needs_context = true;
                    self.early.push((meaning, entry));
                }
            },
            Meaning::Version => self.assembly.state_version(&entry.text(&self.source)),
            Meaning::Relationship => self.add_relationship(&entry),
        }
    }

    /// The section and the field that a tag goes to now.
    fn place(&mut self, meaning: Meaning) -> (Section, usize) {
        if let Meaning::Field(section, index) = meaning {
            return (section, index);
        }
        // The Java tools for 2.0 name the target of an annotation with SPDXID.
        let lacks_target =
            self.assembly.document.annotations.last().is_some_and(|last| last.target.is_empty());
        match (self.previous, self.element) {
            (Section::Annotation, _) if lacks_target => {
                (Section::Annotation, Annotation::FIELDS.target.index)
            }
            (_, Section::Package) => (Section::Package, Package::FIELDS.id.index),
            (_, Section::File) => (Section::File, File::FIELDS.id.index),
            _ => (Section::Document, Document::FIELDS.id.index),
        }
    }

    fn has_room(&mut self, section: Section, index: usize) -> bool {
        let record = section.last(&mut self.assembly.document);
        record.is_some_and(|record| section.class().fields[index].many || record.slot(index).is_empty())
    }

    /// Stores the fields that no element came for, which reports each.
    #[inline]
    fn give_up_early(&mut self) {
        if !self.early.is_empty() {
            self.store_early();
        }
    }

    #[cold]
    fn store_early(&mut self) {
        for (meaning, entry) in std::mem::take(&mut self.early) {
            let (section, index) = self.place(meaning);
            self.store(section, index, &entry);
        }
    }

    fn open(&mut self, section: Section, entry: &Entry<'a>) {
        let is_element = matches!(section, Section::Package | Section::File);
        let belongs = |(meaning, _): &mut (Meaning, Entry<'a>)| match *meaning {
            Meaning::Field(owner, _) => owner == section,
            _ => is_element,
        };
        let early: Vec<(Meaning, Entry<'a>)> = self.early.extract_if(.., belongs).collect();
        self.give_up_early();
        let document = &mut self.assembly.document;
        match section {
            Section::Package => {
                self.assembly.files_before.push(document.files.len());
                document.packages.push(Default::default());
            }
            Section::File => document.files.push(Default::default()),
            Section::Project => {
                if let Some(file) = document.files.last_mut() {
                    file.artifact_of.push(Default::default());
                }
            }
            Section::Snippet => document.snippets.push(Default::default()),
            Section::License => document.extracted_licenses.push(Default::default()),
            Section::Annotation => document.annotations.push(Default::default()),
            _ => document.reviews.push(Default::default()),
        }
        if is_element {
            self.element = section;
        }
        self.guessed.retain(|(owner, _)| *owner != section);
        self.store(section, 0, entry);
        if let Some((_, first)) = early.first() {
            let message = format!(
                "`{}` opens this {}, so it should come before {}",
                section.class().fields[0].tag,
                section.class().name,
                quote(first.tag)
            );
            self.assembly
                .diagnostics
                .push(Diagnostic::new(codes::FIELD_ORDER, message).with_value(&self.source.text(first.tag)));
        }
        self.early = early;
        self.give_up_early();
    }

    #[cold]
    fn meaning_of_odd(&mut self, entry: &Entry<'a>) -> Option<Meaning> {
        self.needs_context = true;
        let tag = self.source.text(entry.tag);
        let mut meant = tags::loose(&tag).map(|name| (codes::NONSTANDARD_SPELLING, name));
        meant = meant.or_else(|| tags::historical(&tag).map(|name| (codes::HISTORICAL_SPELLING, name)));
        let diagnostic = match meant {
            Some((code, name)) => {
                Diagnostic::new(code, format!("{} is read as `{name}`", quote(&tag))).with_value(&tag)
            }
            None if tag.is_empty() => {
                Diagnostic::new(codes::STRAY_TEXT, "this text has no tag, and is skipped")
                    .with_value(&entry.text(&self.source))
                    .with_hint("a value of several lines goes between `<text>` and `</text>`")
            }
            None => {
                let mut unknown = Diagnostic::new(
                    codes::UNKNOWN_FIELD,
                    format!("the unknown tag {} is skipped", quote(&tag)),
                );
                unknown.hint = did_you_mean(&tag, tags::names());
                unknown.element = self
                    .previous
                    .last(&mut self.assembly.document)
                    .and_then(|record| record.label().cloned());
                unknown.with_value(&tag).skipping(entry.whole(&self.source))
            }
        };
        // The 1.0 and 1.1 specifications define these two themselves.
        let version = self.assembly.version.as_deref().unwrap_or_default();
        if !matches!(
            (entry.tag, version),
            ("ReviewComments", "SPDX-1.0") | ("PackageVerifcationCode", "SPDX-1.0" | "SPDX-1.1")
        ) {
            self.assembly.diagnostics.push(diagnostic);
        }
        let meaning = tags::exact(meant?.1)?;
        if let Meaning::Field(section, index) = meaning
            && self.has_room(section, index)
            && !self.guessed.contains(&(section, index))
        {
            self.guessed.push((section, index));
        }
        Some(meaning)
    }

    fn finish(mut self, threads: usize) -> Result<Parsed, ReadError> {
        self.give_up_early();
        let mut assembly = self.assembly;
        let document = &assembly.document;
        if assembly.version.is_none()
            && document.namespace.is_none()
            && document.data_license.is_none()
            && document.packages.is_empty()
        {
            let message = "this is not an SPDX document: it has no `SPDXVersion` and no package";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(assembly.start).into());
        }
        assembly.settle_version();
        assembly.settle_ids();
        let Assembly { document, diagnostics, .. } = &mut assembly;
        for annotation in document.annotations.iter_mut().filter(|annotation| annotation.target.is_empty()) {
            annotation.target = document.id.clone();
            let position = annotation.annotator.as_ref().and_then(|agent| agent.as_text().position());
            let message = "this annotation has no `SPDXREF`, and is taken to be about the document";
            diagnostics.push(Diagnostic::new(codes::MISSING_ID, message).at(position).with_field("SPDXREF"));
        }
        Ok(assembly.finish(threads))
    }
}

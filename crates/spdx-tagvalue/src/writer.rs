//! Lays a document out as sections.

use std::io::{self, Write};

use spdx_format::elements::{Element, ElementIndex, Groups};
use spdx_format::tables::Record;
use spdx_format::write::{needs_ids, note_dropped_ids, report_listed_licenses, stated_version, write_chunks};
use spdx_model::{Diagnostics, Document, WriteError};

use crate::lines::Lines;

/// Writes tag-value, in the terms of the document's own version.
///
/// ```
/// # use spdx_tagvalue::model::{CreationInfo, Document};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let document = Document::new("app", "https://example.org/app-1", created);
/// let written = spdx_tagvalue::Writer::new().threads(2).write_string(&document);
/// assert!(written.text.contains("DocumentName: app"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    pub(crate) threads: usize,
}

impl Writer {
    /// Writes a document, and returns what tag-value could not carry.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        let mut job = Job {
            document,
            has_ids: needs_ids(document),
            threads: self.threads,
            output: &mut output,
            diagnostics: Diagnostics::new(),
        };
        job.write_all()?;
        let diagnostics = job.diagnostics;
        output.flush()?;
        Ok(diagnostics)
    }
}

struct Job<'a> {
    document: &'a Document,
    has_ids: bool,
    threads: usize,
    output: &'a mut dyn Write,
    diagnostics: Diagnostics,
}

impl Job<'_> {
    fn write_all(&mut self) -> io::Result<()> {
        let document = self.document;
        self.each(&[document], |lines, document| {
            lines.plain("SPDXVersion", &stated_version(document));
            lines.record(*document);
        })?;
        self.each(&elements_in_order(document), |lines, element| lines.section(*element))?;
        self.each(&document.extracted_licenses, |lines, license| lines.section(license))?;
        if self.has_ids {
            let first = document.relationships.first();
            self.each(&document.relationships, |lines, link| {
                if first.is_some_and(|first| std::ptr::eq(first, link)) {
                    lines.blank();
                }
                lines.relationship(link);
            })?;
        } else {
            self.diagnostics.extend(note_dropped_ids(document));
        }
        self.each(&document.annotations, |lines, annotation| lines.section(annotation))?;
        self.each(&document.reviews, |lines, review| lines.section(review))?;
        self.diagnostics.extend(report_listed_licenses(document));
        Ok(())
    }

    fn each<T: Sync>(&mut self, items: &[T], write: impl Fn(&mut Lines<'_>, &T) + Sync) -> io::Result<()> {
        let (version, has_ids) = (self.document.version, self.has_ids);
        write_chunks(self.output, &mut self.diagnostics, items.len(), self.threads, |range, chunk| {
            let mut lines = Lines::new(chunk, version, has_ids);
            for item in &items[range] {
                write(&mut lines, item);
            }
        })
    }
}

/// Position says who owns a file, so those that no package owns come first. Each other file follows its
/// first owner, and each snippet its file.
fn elements_in_order(document: &Document) -> Vec<&dyn Record> {
    let index = ElementIndex::new(document);
    let mut groups = vec![0; document.files.len()];
    for (package, file) in index.contained_files() {
        if groups[file] == 0 {
            groups[file] = package + 1;
        }
    }
    let files = Groups::of_items(document.packages.len() + 1, &groups);
    let elsewhere = document.files.len();
    let homes =
        document.snippets.iter().map(|snippet| match snippet.file.as_ref().and_then(|id| index.find(id)) {
            Some(Element::File(file)) => file,
            _ => elsewhere,
        });
    let snippets = Groups::new(elsewhere + 1, homes.zip(0..));
    let snippets_of =
        |file: usize| snippets.of(file).iter().map(|&snippet| &document.snippets[snippet] as &dyn Record);

    let mut order: Vec<&dyn Record> = Vec::with_capacity(index.count());
    for group in 0..=document.packages.len() {
        order.extend(group.checked_sub(1).map(|package| &document.packages[package] as &dyn Record));
        for &file in files.of(group) {
            order.push(&document.files[file]);
            order.extend(snippets_of(file));
        }
    }
    order.extend(snippets_of(elsewhere));
    order
}

//! The one mapping from the model to JSON's shape.

use std::io::{self, Write};

use spdx_format::elements::ElementIndex;
use spdx_format::tables::{Field, Record, Shape, Value};
use spdx_format::write::{
    Chunk, files_by_name, report_listed_licenses, spell_license, stated_version, write_chunks,
};
use spdx_format::xml::xml_loss;
use spdx_model::{
    Annotation, Diagnostic, Diagnostics, Document, File, Package, Snippet, Text, Version, WriteError, codes,
};
use spdx_support::HashMap;
use spdx_support::text::quote;

use crate::Syntax;
use crate::emit::{self, Emit, Emitter, Resume, ValueKey};

/// Writes JSON, YAML or XML. These syntaxes came with 2.2, but an older document is written as it is.
///
/// ```
/// # use spdx_json::model::{CreationInfo, Document};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let document = Document::new("app", "https://example.org/app-1", created);
/// let written = spdx_json::Writer::new().threads(2).write_string(&document);
/// assert!(written.text.contains(r#""name": "app""#));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    syntax: Syntax,
    pub(crate) threads: usize,
}

impl Writer {
    /// Chooses the syntax. The default is JSON.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    /// Writes a document, and returns what the syntax could not carry.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        let mut diagnostics: Diagnostics = report_listed_licenses(document).into_iter().collect();
        let plan = Plan::new(document, &mut diagnostics);
        let write = match self.syntax {
            Syntax::Json => Self::write_as::<emit::Json>,
            #[cfg(feature = "yaml")]
            Syntax::Yaml => Self::write_as::<emit::Yaml>,
            #[cfg(feature = "xml")]
            Syntax::Xml => Self::write_as::<emit::Xml>,
        };
        write(self, &plan, &mut output, &mut diagnostics)?;
        Ok(diagnostics)
    }

    fn write_as<E: Emit>(
        &self,
        plan: &Plan<'_>,
        output: &mut dyn Write,
        diagnostics: &mut Diagnostics,
    ) -> io::Result<()> {
        let root: &dyn Record = plan.document;
        write_chunks(output, diagnostics, 1, 1, |_, chunk| {
            chunk.put(E::START);
            let mut mapper = Mapper::new::<E>(plan, chunk, Resume::FirstMember);
            mapper.string(member("spdxVersion"), &stated_version(plan.document).as_ref().into());
            mapper.fields(root);
        })?;
        for (field, slot) in root.slots().filter(|(field, _)| field.section && !field.json.is_empty()) {
            write_chunks(output, diagnostics, slot.len(), self.threads, |range, chunk| {
                if range.start == 0 {
                    E::resume(&mut chunk.bytes, Resume::LaterMember).open_list(field.json);
                }
                let at = if range.start == 0 { Resume::FirstItem } else { Resume::LaterItem };
                let mut mapper = Mapper::new::<E>(plan, chunk, at);
                for value in range.clone().filter_map(|index| slot.get(index)) {
                    mapper.value(field, value);
                }
                if range.end == slot.len() {
                    mapper.emitter.close_list();
                }
            })?;
        }
        output.write_all(E::END.as_bytes())?;
        output.flush()
    }
}

/// What the mapping needs to know of the whole document.
struct Plan<'a> {
    document: &'a Document,
    /// The annotations of each element, by its address: elements may share an id.
    annotations: HashMap<usize, Vec<&'a Annotation>>,
    files_by_name: HashMap<&'a str, usize>,
}

fn address(record: &dyn Record) -> usize {
    std::ptr::from_ref(record).addr()
}

impl<'a> Plan<'a> {
    fn new(document: &'a Document, diagnostics: &mut Diagnostics) -> Self {
        let mut annotations: HashMap<usize, Vec<&Annotation>> = HashMap::default();
        let index = std::cell::LazyCell::new(|| ElementIndex::new(document));
        for annotation in &document.annotations {
            // A merge annotates only the document, and that needs no index.
            if annotation.target == document.id {
                annotations.entry(address(document)).or_default().push(annotation);
                continue;
            }
            let number = index.number_of(&annotation.target).unwrap_or_else(|| {
                let message = format!(
                    "{} is not an element of this document, so its annotation goes on the document",
                    quote(&annotation.target)
                );
                diagnostics.push(
                    Diagnostic::new(codes::NOT_REPRESENTABLE, message)
                        .with_value(annotation.target.as_text())
                        .with_field("annotations"),
                );
                0
            });
            annotations.entry(address(index.record(number))).or_default().push(annotation);
        }
        Self { document, annotations, files_by_name: files_by_name(document) }
    }
}

fn is_hyphenated(record: &dyn Record) -> bool {
    record.downcast::<Package>().is_some_and(|package| package.is_purpose_hyphenated)
}

const fn member(key: &'static str) -> ValueKey {
    ValueKey { key, is_item: false }
}

struct Mapper<'a, T> {
    plan: &'a Plan<'a>,
    emitter: T,
    diagnostics: &'a mut Diagnostics,
}

impl<'a, T: Emitter> Mapper<'a, T> {
    fn new<E: Emit<Emitter<'a> = T>>(plan: &'a Plan<'a>, chunk: &'a mut Chunk, at: Resume) -> Self {
        Self { plan, emitter: E::resume(&mut chunk.bytes, at), diagnostics: &mut chunk.diagnostics }
    }

    fn fields(&mut self, record: &dyn Record) {
        let first = self.diagnostics.len();
        let mut open_list: Option<&Field> = None;
        record.for_each(&mut |field, value| {
            if field.json.is_empty() || field.section {
                return;
            }
            if open_list.take_if(|list| !std::ptr::eq(*list, field)).is_some() {
                self.emitter.close_list();
            }
            if field.many && open_list.replace(field).is_none() {
                self.emitter.open_list(field.json);
            }
            match value {
                Value::Term(term) if field == Package::FIELDS.primary_purpose && is_hyphenated(record) => {
                    self.string(member(field.json), &term.tag.into());
                }
                _ => self.value(field, value),
            }
        });
        if open_list.is_some() {
            self.emitter.close_list();
        }
        if let Some(snippet) = record.downcast::<Snippet>() {
            self.ranges(snippet);
        }
        // A part of an element may share its address.
        if record.class().id.is_element()
            && let Some(annotations) = self.plan.annotations.get(&address(record))
        {
            self.emitter.open_list("annotations");
            for annotation in annotations {
                self.object(ValueKey { key: "annotations", is_item: true }, *annotation);
            }
            self.emitter.close_list();
        }
        if self.diagnostics.len() > first {
            self.diagnostics.attribute(first, record.label());
        }
    }

    fn object(&mut self, place: ValueKey, record: &dyn Record) {
        self.emitter.open_object(place);
        self.fields(record);
        self.emitter.close_object(place);
    }

    #[inline]
    fn value(&mut self, field: &'static Field, value: Value<'_>) {
        let place = ValueKey { key: field.json, is_item: field.many };
        match (field.shape, value) {
            (_, Value::Record(record)) => self.object(place, record),
            (_, Value::Bool(_)) => self.emitter.literal(place, value.as_str()),
            (_, Value::Term(term)) => drop(self.emitter.string(place, term.json)),
            (Shape::Integer, Value::Text(text)) => self.number(place, text),
            (Shape::License, Value::Text(text)) => match spell_license(text, Version::V2_3) {
                std::borrow::Cow::Owned(spelt) => self.string(place, &text.replaced_by(spelt)),
                std::borrow::Cow::Borrowed(_) => self.string(place, text),
            },
            (_, Value::Text(name))
                if field == File::FIELDS.dependencies
                    && self.plan.files_by_name.contains_key(name.as_str()) =>
            {
                let file = self.plan.files_by_name[name.as_str()];
                self.string(place, self.plan.document.files[file].id.as_text());
            }
            (_, Value::Text(text)) => self.string(place, text),
        }
    }

    fn ranges(&mut self, snippet: &Snippet) {
        if snippet.name.is_none() {
            let message = "the JSON schema requires a name for a snippet, and this one has none";
            self.diagnostics.push(Diagnostic::new(codes::SCHEMA_GAP, message).with_field("name"));
        }
        if snippet.byte_range.is_none() && snippet.line_range.is_none() {
            return;
        }
        let item = ValueKey { key: "ranges", is_item: true };
        self.emitter.open_list(item.key);
        for (range, key) in [(&snippet.byte_range, "offset"), (&snippet.line_range, "lineNumber")] {
            let Some(range) = range else { continue };
            let (start, end) = range.ends();
            self.emitter.open_object(item);
            for (side, number) in [("startPointer", start), ("endPointer", end)] {
                self.emitter.open_object(member(side));
                if let Some(file) = &snippet.file {
                    self.string(member("reference"), file.as_text());
                }
                self.number(member(key), &range.as_text().slice(number));
                self.emitter.close_object(member(side));
            }
            self.emitter.close_object(item);
        }
        self.emitter.close_list();
    }

    fn number(&mut self, place: ValueKey, text: &Text) {
        if text.parse::<u64>().is_ok_and(|number| *text == number.to_string().as_str()) {
            self.emitter.literal(place, text);
        } else {
            self.string(place, text);
        }
    }

    #[inline]
    fn string(&mut self, place: ValueKey, text: &Text) {
        if self.emitter.string(place, text) {
            self.diagnostics.push(xml_loss(text).with_field(place.key));
        }
    }
}

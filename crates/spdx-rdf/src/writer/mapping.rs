//! The one mapping from the model to RDF. Elements stand side by side, and only their parts nest.

use oxrdf::vocab::xsd;
use spdx_format::elements::Element;
use spdx_format::tables::{Field, Record, Shape, Table, Value, Visitor};
use spdx_format::write::stated_version;
use spdx_format::xml::xml_loss;
use spdx_model::{
    Diagnostic, Diagnostics, ExternalDocumentRef, ExternalRef, File, Project, Snippet, SnippetRange, Text,
    codes,
};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_values::references::{REFERENCE_TYPE_BASE, listed_reference_type};

use super::plan::{Plan, keyword_id};
use crate::iri;
use crate::sink::{Id, Name, Sink, UNTYPED};

pub(super) struct Mapper<'a, S> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) sink: S,
    diagnostics: &'a mut Diagnostics,
    /// The listed licences that have been linked to.
    pub(super) listed: HashSet<Box<str>>,
}

impl<'a, S: Sink> Mapper<'a, S> {
    pub(super) fn new(plan: &'a Plan<'a>, sink: S, diagnostics: &'a mut Diagnostics) -> Self {
        Self { plan, sink, diagnostics, listed: HashSet::default() }
    }

    /// Writes one of the [`Plan::node_count`] nodes of the top level.
    pub(super) fn top_level(&mut self, number: usize) {
        let plan = self.plan;
        let Some(other) = number.checked_sub(plan.index.count()) else { return self.element(number) };
        match plan.other_subjects.get(other) {
            Some(id) => {
                let node = self.sink.open("", UNTYPED, plan.reference(id));
                self.attachments(number);
                self.sink.close(node);
            }
            None => self.license_node(other - plan.other_subjects.len()),
        }
    }

    fn element(&mut self, number: usize) {
        let (plan, document) = (self.plan, self.plan.document);
        match plan.index.element(number) {
            Element::Document => self.element_node(number, document, |mapper| {
                mapper.literal("spdx:specVersion", &stated_version(document).as_ref().into());
                document.visit(mapper);
                mapper.document_links();
            }),
            Element::Package(index) => self.element_node(number, &document.packages[index], |mapper| {
                document.packages[index].visit(mapper);
                for &file in plan.files.of(index) {
                    mapper.link_file("spdx:hasFile", file);
                }
            }),
            Element::File(index) => {
                self.element_node(number, &document.files[index], |mapper| {
                    document.files[index].visit(mapper)
                });
            }
            Element::Snippet(index) => self.element_node(number, &document.snippets[index], |mapper| {
                document.snippets[index].visit(mapper);
                mapper.ranges(&document.snippets[index]);
            }),
        }
    }

    fn element_node(&mut self, number: usize, record: &impl Table, fill: impl FnOnce(&mut Self)) {
        let first = self.diagnostics.len();
        let node = self.sink.open("", record.class().rdf, self.plan.element(number));
        fill(self);
        self.attachments(number);
        self.sink.close(node);
        if self.diagnostics.len() > first {
            self.diagnostics.attribute(first, record.label());
        }
    }

    fn document_links(&mut self) {
        let (plan, document) = (self.plan, self.plan.document);
        for index in 0..document.extracted_licenses.len() {
            self.link("spdx:hasExtractedLicensingInfo", plan.definition(index));
        }
        if !plan.has_ids {
            for number in 1..=document.packages.len() {
                self.link("spdx:describesPackage", plan.element(number));
            }
            for file in 0..document.files.len() {
                self.link_file("spdx:referencesFile", file);
            }
        }
    }

    fn link_file(&mut self, property: Name, file: usize) {
        self.link(property, self.plan.element(1 + self.plan.document.packages.len() + file));
    }

    fn attachments(&mut self, subject: usize) {
        let (plan, document) = (self.plan, self.plan.document);
        for &index in plan.annotations.of(subject) {
            self.node(
                "spdx:annotation",
                Id::Blank(iri::ANNOTATION_LABEL, index),
                &document.annotations[index],
            );
        }
        for &index in plan.relationships.of(subject) {
            self.node(
                "spdx:relationship",
                Id::Blank(iri::RELATIONSHIP_LABEL, index),
                &document.relationships[index],
            );
        }
    }

    /// Writes a record as the value of `property`, or with an empty one at the top level.
    // If records were inlined into each other, a build without link-time optimisation would take many minutes.
    #[inline(never)]
    pub(super) fn node(&mut self, property: Name, id: Id<'_>, record: &impl Table) {
        let node = self.sink.open(property, record.class().rdf, id);
        record.visit(self);
        self.sink.close(node);
    }

    #[inline(always)]
    fn text(&mut self, field: &'static Field, text: &Text) {
        let (plan, property) = (self.plan, field.rdf);
        let is_reference_type = field == ExternalRef::FIELDS.kind;
        let id = if field == ExternalDocumentRef::FIELDS.namespace {
            Id::Namespace(text)
        } else if is_reference_type && listed_reference_type(text).is_some() {
            Id::Within(REFERENCE_TYPE_BASE, text)
        } else if is_reference_type && text.contains("://") {
            Id::Whole(text)
        } else if is_reference_type {
            plan.local(text)
        } else if field == File::FIELDS.dependencies
            && let Some(&file) = plan.files_by_name.get(text.as_str())
        {
            return self.link_file(property, file);
        } else if field.keywords
            && plan.document.version.is_legacy()
            && let Some(keyword) = text.keyword()
        {
            // Since 2.0 the tools agree only on a literal here.
            keyword_id(keyword)
        } else {
            return self.literal(property, text);
        };
        self.link(property, id);
    }

    /// For the links that few elements have.
    #[inline(never)]
    pub(super) fn link(&mut self, property: Name, id: Id<'_>) {
        self.sink.link(property, id);
    }

    #[inline(always)]
    fn id_of_part<'r>(&mut self, record: &'r dyn Record) -> Id<'r>
    where
        'a: 'r,
    {
        let plan = self.plan;
        let mut id = Id::Anonymous;
        if let Some(reference) = record.downcast::<ExternalDocumentRef>() {
            if plan.is_sole_owner(reference) {
                id = plan.local(&reference.id);
            }
        } else if let Some((project, uri)) =
            record.downcast::<Project>().and_then(|project| Some((project, project.uri.as_ref()?)))
        {
            if plan.projects.get(uri.as_str()) == Some(&project) {
                id = Id::Whole(uri);
            } else {
                let message =
                    format!("another project has the URI {}, so this one is written without it", quote(uri));
                self.diagnostics.push(
                    Diagnostic::new(codes::NOT_REPRESENTABLE, message)
                        .with_value(uri)
                        .with_field("artifactOfs"),
                );
            }
        }
        id
    }

    fn ranges(&mut self, snippet: &Snippet) {
        let kinds: [(&Option<SnippetRange>, Name, Name); 2] = [
            (&snippet.byte_range, "ptr:ByteOffsetPointer", "ptr:offset"),
            (&snippet.line_range, "ptr:LineCharPointer", "ptr:lineNumber"),
        ];
        for (range, class, property) in kinds {
            let Some(range) = range else { continue };
            let (start, end) = range.ends();
            let outer = self.sink.open("spdx:range", "ptr:StartEndPointer", Id::Anonymous);
            for (side, number) in [("ptr:startPointer", start), ("ptr:endPointer", end)] {
                let pointer = self.sink.open(side, class, Id::Anonymous);
                if let Some(file) = &snippet.file {
                    self.link("ptr:reference", self.plan.reference(file));
                }
                self.number(property, &range.as_text().slice(number));
                self.sink.close(pointer);
            }
            self.sink.close(outer);
        }
    }

    fn number(&mut self, property: Name, text: &Text) {
        if text.parse::<u64>().is_ok() {
            self.sink.literal(property, text, Some(xsd::INTEGER));
        } else {
            self.literal(property, text);
        }
    }

    #[inline(always)]
    pub(super) fn literal(&mut self, property: Name, text: &Text) {
        if self.sink.literal(property, text, None) {
            self.report_altered(text);
        }
    }

    #[cold]
    fn report_altered(&mut self, text: &Text) {
        self.diagnostics.push(xml_loss(text));
    }
}

impl<'r, S: Sink> Visitor<'r> for Mapper<'_, S> {
    // A copy for each field pays in a release, but slows a debug build and swells WebAssembly.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    fn value(&mut self, field: &'static Field, value: Value<'r>) {
        let property = field.rdf;
        match (field.shape, value) {
            _ if property.is_empty() => {}
            (_, Value::Bool(_)) => drop(self.sink.literal(property, value.as_str(), Some(xsd::BOOLEAN))),
            (Shape::Term(vocabulary), Value::Term(term)) => {
                self.sink.link(property, Id::Term(vocabulary.rdf_prefix, term.rdf));
            }
            (Shape::Term(vocabulary), Value::Text(word)) => {
                self.link(property, Id::UnknownTerm(vocabulary.rdf_prefix, word));
            }
            (Shape::License, Value::Text(text)) => self.expression(property, text),
            (Shape::Reference, Value::Text(id)) => self.sink.link(property, self.plan.reference(id)),
            (Shape::Integer, Value::Text(text)) => self.number(property, text),
            (_, Value::Text(text)) => self.text(field, text),
            (_, Value::Term(_) | Value::Record(_)) => {}
        }
    }

    #[inline]
    fn record<R: Table>(&mut self, field: &'static Field, record: &'r R) {
        if !field.rdf.is_empty() {
            let id = self.id_of_part(record);
            self.node(field.rdf, id, record);
        }
    }
}

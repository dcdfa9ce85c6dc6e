//! The one mapping from the model to RDF. Elements stand side by side, and only their parts nest.

use oxrdf::vocab::xsd;
use spdx_format::elements::Element;
use spdx_format::references::{REFERENCE_TYPE_BASE, listed_reference_type};
use spdx_format::tables::{Field, Record, Shape, Value};
use spdx_format::text::quote;
use spdx_format::write::stated_version;
use spdx_format::xml::xml_loss;
use spdx_format::{HashSet, codes};
use spdx_model::{
    Diagnostic, Diagnostics, ExternalDocumentRef, ExternalRef, File, Project, Snippet, SnippetRange, Text,
};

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
                self.sink.open("", UNTYPED, plan.reference(id));
                self.attachments(number);
                self.sink.close();
            }
            None => self.license_node(other - plan.other_subjects.len()),
        }
    }

    fn element(&mut self, number: usize) {
        let (plan, first) = (self.plan, self.diagnostics.len());
        let (record, element) = (plan.index.record(number), plan.index.element(number));
        self.sink.open("", record.class().rdf, plan.element(number));
        if element == Element::Document {
            self.literal("spdx:specVersion", &stated_version(plan.document).as_ref().into());
        }
        self.fields(record);
        match element {
            Element::Document => self.document_links(),
            Element::Package(package) => {
                for &file in plan.files.of(package) {
                    self.link_file("spdx:hasFile", file);
                }
            }
            Element::Snippet(snippet) => self.ranges(&plan.document.snippets[snippet]),
            Element::File(_) => {}
        }
        self.attachments(number);
        self.sink.close();
        if self.diagnostics.len() > first {
            self.diagnostics.attribute(first, record.label());
        }
    }

    fn document_links(&mut self) {
        let (plan, document) = (self.plan, self.plan.document);
        for index in 0..document.extracted_licenses.len() {
            self.sink.link("spdx:hasExtractedLicensingInfo", plan.definition(index));
        }
        if !plan.has_ids {
            for number in 1..=document.packages.len() {
                self.sink.link("spdx:describesPackage", plan.element(number));
            }
            for file in 0..document.files.len() {
                self.link_file("spdx:referencesFile", file);
            }
        }
    }

    fn link_file(&mut self, property: Name, file: usize) {
        self.sink.link(property, self.plan.element(1 + self.plan.document.packages.len() + file));
    }

    fn attachments(&mut self, subject: usize) {
        let plan = self.plan;
        for &index in plan.annotations.of(subject) {
            self.sink.open("spdx:annotation", "spdx:Annotation", Id::Blank(iri::ANNOTATION_LABEL, index));
            self.fields_and_close(&plan.document.annotations[index]);
        }
        for &index in plan.relationships.of(subject) {
            self.sink.open(
                "spdx:relationship",
                "spdx:Relationship",
                Id::Blank(iri::RELATIONSHIP_LABEL, index),
            );
            self.fields_and_close(&plan.document.relationships[index]);
        }
    }

    fn fields(&mut self, record: &dyn Record) {
        record.for_each(&mut |field, value| {
            if !field.rdf.is_empty() {
                self.field(field, value);
            }
        });
    }

    pub(super) fn fields_and_close(&mut self, record: &dyn Record) {
        self.fields(record);
        self.sink.close();
    }

    #[inline]
    fn field(&mut self, field: &'static Field, value: Value<'_>) {
        let (plan, property) = (self.plan, field.rdf);
        match (field.shape, value) {
            (_, Value::Record(record)) => self.nested(property, record),
            (_, Value::Bool(_)) => drop(self.sink.literal(property, value.as_str(), Some(xsd::BOOLEAN))),
            (Shape::Term(vocabulary), _) => {
                let word = if let Value::Term(term) = value { term.rdf } else { value.as_str() };
                self.sink.link(property, Id::Term(vocabulary.rdf_prefix, word));
            }
            (Shape::License, Value::Text(text)) => self.expression(property, text),
            (Shape::Reference, _) => self.sink.link(property, plan.reference(value.as_str())),
            (Shape::Integer, Value::Text(text)) => self.number(property, text),
            (_, Value::Text(text)) => self.text(field, text),
            (_, Value::Term(_)) => {}
        }
    }

    #[inline]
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
            plan.own(text)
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
        self.sink.link(property, id);
    }

    fn nested(&mut self, property: Name, record: &dyn Record) {
        let plan = self.plan;
        let mut id = Id::Anonymous;
        if let Some(reference) = record.downcast::<ExternalDocumentRef>() {
            if plan.is_sole_owner(reference) {
                id = plan.own(&reference.id);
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
        self.sink.open(property, record.class().rdf, id);
        self.fields_and_close(record);
    }

    fn ranges(&mut self, snippet: &Snippet) {
        let kinds: [(&Option<SnippetRange>, Name, Name); 2] = [
            (&snippet.byte_range, "ptr:ByteOffsetPointer", "ptr:offset"),
            (&snippet.line_range, "ptr:LineCharPointer", "ptr:lineNumber"),
        ];
        for (range, class, property) in kinds {
            let Some(range) = range else { continue };
            let (start, end) = range.ends();
            self.sink.open("spdx:range", "ptr:StartEndPointer", Id::Anonymous);
            for (side, number) in [("ptr:startPointer", start), ("ptr:endPointer", end)] {
                self.sink.open(side, class, Id::Anonymous);
                if let Some(file) = &snippet.file {
                    self.sink.link("ptr:reference", self.plan.reference(file));
                }
                self.number(property, &range.as_text().slice(number));
                self.sink.close();
            }
            self.sink.close();
        }
    }

    fn number(&mut self, property: Name, text: &Text) {
        if text.parse::<u64>().is_ok() {
            self.sink.literal(property, text, Some(xsd::INTEGER));
        } else {
            self.literal(property, text);
        }
    }

    #[inline]
    pub(super) fn literal(&mut self, property: Name, text: &Text) {
        if self.sink.literal(property, text, None) {
            self.diagnostics.push(xml_loss(text));
        }
    }
}

//! Fills a record from the edges of its node, by the model's field tables.

use spdx_format::read::{assign, report_repeat};
use spdx_format::tables::{Field, Record, Shape, Value, Vocabulary};
use spdx_model::{
    Diagnostic, ExternalDocumentRef, ExternalRef, File, Project, ReadError, RelationshipType, Snippet, Text,
    codes,
};
use spdx_support::HashSet;
use spdx_support::text::{did_you_mean, quote};
use spdx_values::references::REFERENCE_TYPE_BASE;

use super::Walk;
use crate::graph::{Edge, NodeId, Object, Small};
use crate::iri::{self, decode, local_name};
use crate::kind::NodeKind;

/// Other names of properties, from the ontology, old tools and the drafts of 2011.
const ALIASES: [(&str, &str); 14] = [
    ("packageName", "name"),
    ("snippetName", "name"),
    ("licenseName", "name"),
    ("licenseExceptionName", "name"),
    ("licenseSourceUrl", "seeAlso"),
    ("licenseNotes", "comment"),
    ("licenseHeader", "standardLicenseHeader"),
    ("licenseTemplate", "standardLicenseTemplate"),
    ("licenseOsiApproved", "isOsiApproved"),
    ("licensingConcluded", "licenseConcluded"),
    ("licensingDeclared", "licenseDeclared"),
    ("licensingInFile", "licenseInfoInFile"),
    ("packageDownloadLocation", "downloadLocation"),
    ("licenseInfoFromFile", "licenseInfoFromFiles"),
];

fn property_name(field: &Field) -> &'static str {
    field.rdf.split_once(':').map_or("", |(_, rest)| rest)
}

fn find_field_loosely(fields: &[Field], name: &str) -> Option<usize> {
    let name = ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, meant)| meant);
    fields.iter().position(|field| !name.is_empty() && property_name(field).eq_ignore_ascii_case(name))
}

impl<'g> Walk<'g> {
    /// Recursion follows the field tables, which are a few levels deep, and never the input.
    pub(super) fn fill(&mut self, node: NodeId, record: &mut dyn Record) -> Result<(), ReadError> {
        let (graph, class, first) = (self.graph, record.class(), self.diagnostics.len());
        self.graph.nodes[node].mark_read();
        if let Some(NodeKind::Part(part)) = graph.nodes[node].kind
            && !std::ptr::eq(part.class(), class)
        {
            let message =
                format!("this {} has the class `{}`, which is skipped", class.name, part.class().rdf);
            self.diagnostics.push(
                Diagnostic::new(codes::UNKNOWN_CLASS, message).at(graph.text_at_node("", node).position()),
            );
        }
        let mut seen = Seen::default();
        // These wait, so that a field's own property wins over another name for it.
        let mut others = Vec::new();
        for edge in graph.edges(node) {
            self.spend(if let Object::Literal(text) = edge.object() { text.len() } else { 0 }, edge)?;
            // A graph is a set: a triple that is stated again says nothing new.
            if !seen.insert(edge) {
                continue;
            }
            if let Some(field) = graph.predicate(edge).field_of(class.id) {
                self.store(edge, record, field.index)?;
            } else if !(self.names.is_element(node) && self.attach(node, edge)) {
                others.push(edge);
            }
        }
        for edge in others {
            self.store_other(node, edge, record)?;
        }
        self.name_after_node(node, record);
        if self.diagnostics.len() > first {
            self.diagnostics.attribute(first, record.label());
        }
        Ok(())
    }

    /// Takes an edge that is no field of the table under its own name.
    fn store_other(
        &mut self,
        node: NodeId,
        edge: &'g Edge,
        record: &mut dyn Record,
    ) -> Result<(), ReadError> {
        let (class, name) = (record.class(), self.graph.predicate(edge).name.as_str());
        if let Some(snippet) = record.downcast_mut::<Snippet>()
            && name.eq_ignore_ascii_case("range")
        {
            return self.range(edge, snippet);
        }
        if let Some(index) = find_field_loosely(class.fields, name) {
            // The Java tools state some fields under both their names.
            let is_stated =
                |text: &Text| record.slot(index).values().any(|value| value.as_str().trim() == text.trim());
            if !matches!(edge.object(), Object::Literal(text) if is_stated(text)) {
                self.store(edge, record, index)?;
            }
        } else if !self.is_statement_of_other(node, edge) {
            self.skip_with_hint(edge, class.name, did_you_mean(name, class.fields.iter().map(property_name)));
        }
        Ok(())
    }

    pub(super) fn fill_object(&mut self, edge: &Edge, record: &mut dyn Record) -> Result<(), ReadError> {
        match edge.node() {
            Some(node) => self.fill(node, record),
            None => {
                self.diagnostics.push(self.unusable(edge));
                Ok(())
            }
        }
    }

    /// Two fields are the IRI of their node.
    fn name_after_node(&self, node: NodeId, record: &mut dyn Record) {
        let Some(iri) = self.graph.nodes[node].iri() else { return };
        if let Some(project) = record.downcast_mut::<Project>() {
            project.uri = Some(self.graph.text_at_node(&iri::unescape(iri), node));
        } else if let Some(reference) =
            record.downcast_mut::<ExternalDocumentRef>().filter(|reference| reference.id.is_empty())
        {
            reference.id = self.graph.text_at_node(&decode(local_name(iri)), node);
        }
    }

    /// Takes an edge that does not become a field of its subject. False if it is not one of those.
    pub(super) fn attach(&mut self, subject: NodeId, edge: &'g Edge) -> bool {
        match self.graph.predicate(edge).name.as_str() {
            "relationship" => self.relationships.push((subject, edge)),
            "annotation" => self.annotations.push((subject, edge)),
            "hasFile" => self.implied.push((subject, RelationshipType::Contains, edge)),
            "describesPackage" => self.implied.push((subject, RelationshipType::Describes, edge)),
            // Files and licences are found by their class, wherever they are.
            "referencesFile" => self.expect_kind(edge, &[NodeKind::File]),
            "hasExtractedLicensingInfo" => self.expect_kind(edge, &[NodeKind::Extracted, NodeKind::Listed]),
            "specVersion"
                if edge.node().is_none() && self.graph.nodes[subject].kind == Some(NodeKind::Document) => {}
            _ => return false,
        }
        true
    }

    fn expect_kind(&mut self, edge: &Edge, kinds: &[NodeKind]) {
        let kind = edge.node().and_then(|node| self.graph.nodes[node].kind);
        if !kind.is_some_and(|kind| kinds.contains(&kind)) {
            self.diagnostics.push(self.unusable(edge));
        }
    }

    fn store(&mut self, edge: &'g Edge, record: &mut dyn Record, index: usize) -> Result<(), ReadError> {
        let field = &record.class().fields[index];
        let text = match (field.shape, edge.object()) {
            (Shape::Record(_), Object::Node(node)) => return self.store_record(edge, node, record, index),
            (Shape::Record(_), Object::Literal(text)) if !text.trim().is_empty() => None,
            (Shape::Term(vocabulary), _) => Some(self.term(edge, vocabulary)),
            (Shape::License, _) => Some(self.license(edge)?),
            (Shape::Reference, _) => Some(self.reference(edge)),
            (_, Object::Literal(text)) => Some(plain_spelling(text, field.shape)),
            (_, Object::Node(node)) => self.node_as_text(edge, node, field),
        };
        match text {
            Some(text) => assign(record, index, text, &mut self.diagnostics),
            None => self.diagnostics.push(self.unusable(edge).with_field(field.name)),
        }
        Ok(())
    }

    fn store_record(
        &mut self,
        edge: &Edge,
        node: NodeId,
        record: &mut dyn Record,
        index: usize,
    ) -> Result<(), ReadError> {
        let field = &record.class().fields[index];
        let slot = record.slot_mut(index);
        if !field.many
            && let Some(first @ Value::Record(known)) = slot.get(0)
            && !known.is_blank()
        {
            let mut second = (known.class().new)();
            self.fill(node, &mut *second)?;
            let is_same = first.content() == Value::Record(&*second).content();
            let report = report_repeat(field, is_same, None).at(self.graph.position(edge));
            self.diagnostics.push(report.skipping(Value::Record(&*second).spell()));
            return Ok(());
        }
        let before = if field.many { slot.len() } else { 0 };
        let Some(inner) = slot.push_record() else { return Ok(()) };
        self.fill(node, inner)?;
        if (&*inner as &dyn Record).is_blank() {
            slot.truncate(before);
            let message = format!("`{}` is empty, and is read as absent", field.name);
            let empty = Diagnostic::new(codes::EMPTY_VALUE, message)
                .at(self.graph.position(edge))
                .with_field(field.name);
            // A name with nothing behind it may stand for what another file says.
            self.diagnostics.push(if self.graph.nodes[node].iri().is_some() {
                self.unusable(edge)
            } else {
                empty
            });
        }
        Ok(())
    }

    fn node_as_text(&mut self, edge: &Edge, node: NodeId, field: &Field) -> Option<Text> {
        if field == File::FIELDS.dependencies {
            return Some(self.names.id(node, edge));
        }
        if let Some(keyword) = self.names.keyword(node) {
            self.check_term_iri(edge, node);
            return Some(self.graph.text_at_edge(keyword.as_str(), edge));
        }
        let iri = self.graph.nodes[node].iri()?;
        let fragment = iri.strip_prefix(self.names.base).and_then(|rest| rest.strip_prefix('#'));
        let text = match iri.strip_prefix(REFERENCE_TYPE_BASE).or(fragment) {
            Some(name) if field == ExternalRef::FIELDS.kind => decode(name),
            _ => iri::unescape(iri),
        };
        Some(self.graph.text_at_edge(&text, edge))
    }

    pub(super) fn reference(&mut self, edge: &Edge) -> Text {
        match edge.object() {
            Object::Node(node) => self.names.id(node, edge),
            Object::Literal(text) => text.clone(),
        }
    }

    /// The word as tag-value spells it, from an IRI or from a literal in any of the forms in use.
    fn term(&mut self, edge: &Edge, vocabulary: &'static Vocabulary) -> Text {
        let key = edge.node().map(|node| (node, vocabulary.rdf_prefix));
        if let Some(known) = key.and_then(|key| self.terms.get(&key)) {
            return known.clone();
        }
        let written = match edge.object() {
            Object::Node(node) => self.graph.nodes[node].iri().unwrap_or_default(),
            Object::Literal(text) => text.trim(),
        };
        let local = local_name(written);
        let has_prefix =
            |prefix: &&str| local.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
        let word = decode(
            &local[[vocabulary.rdf_prefix, "packagePurpose_"]
                .into_iter()
                .find(has_prefix)
                .map_or(0, str::len)..],
        );
        let Some(index) = vocabulary.find(&word) else { return self.graph.text_at_edge(&word, edge) };
        let text = Text::from(vocabulary.terms[index].tag);
        if let Some(key) = key {
            self.check_term_iri(edge, key.0);
            self.terms.insert(key, text.clone());
        }
        text
    }

    pub(super) fn check_term_iri(&mut self, edge: &Edge, node: NodeId) {
        let Some(iri) = self.graph.nodes[node].iri() else { return };
        if iri.contains("spdx.org/licenses/") {
            let message = format!("{} is read as a keyword, whose IRI is under `{}`", quote(iri), iri::TERMS);
            self.diagnostics
                .push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).at(self.graph.position(edge)));
        } else if !iri.starts_with("http") {
            let message = format!("{} is read as a term of `{}`", quote(iri), iri::TERMS);
            let hint = "an attribute takes a full IRI: prefixes are not expanded there";
            self.diagnostics.push(
                Diagnostic::new(codes::INCOMPLETE_IRI, message).at(self.graph.position(edge)).with_hint(hint),
            );
        }
    }
}

/// A literal without what is only RDF's way to write it.
#[inline]
fn plain_spelling(text: &Text, shape: Shape) -> Text {
    match shape {
        Shape::Bool if text.trim() == "1" => text.replaced_by("true"),
        Shape::Bool if text.trim() == "0" => text.replaced_by("false"),
        // The specification's own examples wrap an agent, and set values on a line of their own.
        Shape::Agent if text.contains('\n') => {
            text.replaced_by(text.split_whitespace().collect::<Vec<_>>().join(" "))
        }
        Shape::Line
            if text.starts_with('\n')
                && text.trim_end_matches([' ', '\t']).ends_with('\n')
                && !text.trim().is_empty() =>
        {
            text.slice(text.trim())
        }
        _ => text.clone(),
    }
}

/// The edges of one node that have been met. Most nodes have few, and need no hashing.
#[derive(Default)]
struct Seen<'g> {
    few: [Option<&'g Edge>; 16],
    more: HashSet<(Small, Object<'g>)>,
}

impl<'g> Seen<'g> {
    fn insert(&mut self, edge: &'g Edge) -> bool {
        for place in &mut self.few {
            match place {
                Some(known) if known.predicate == edge.predicate && known.object() == edge.object() => {
                    return false;
                }
                Some(_) => {}
                None => {
                    *place = Some(edge);
                    return true;
                }
            }
        }
        self.more.insert((edge.predicate, edge.object()))
    }
}

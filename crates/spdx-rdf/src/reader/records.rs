//! Fills a record from the edges of its node, by the model's field tables.

use spdx_model::internal::{
    Field, HashSet, REFERENCE_TYPE_BASE, Record, Shape, Vocabulary, assign, codes, did_you_mean, quote,
    report_repeat,
};
use spdx_model::{
    Diagnostic, ExternalDocumentRef, Project, ReadError, RelationshipType, Snippet, SnippetRange, Text,
};

use super::Walk;
use crate::graph::{Edge, NodeId, Object};
use crate::iri::{self, decode, local_name};

/// Other names of properties, from the ontology, old tools and the drafts of 2011.
const ALIASES: [(&str, &str); 13] = [
    ("packageName", "name"),
    ("snippetName", "name"),
    ("licenseName", "name"),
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
    field.rdf.split_once(':').map_or("", |parts| parts.1)
}

#[inline]
fn find_field(fields: &[Field], name: &str) -> Option<usize> {
    const PREFIX: usize = "spdx:".len();
    fields.iter().position(|field| field.rdf.len() == PREFIX + name.len() && field.rdf.ends_with(name))
}

fn find_field_loosely(fields: &[Field], name: &str) -> Option<usize> {
    let name = ALIASES.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1);
    fields.iter().position(|field| !name.is_empty() && property_name(field).eq_ignore_ascii_case(name))
}

impl<'g> Walk<'g> {
    /// Recursion follows the field tables, which are a few levels deep, and never the input.
    pub(super) fn fill(&mut self, node: NodeId, record: &mut dyn Record) -> Result<(), ReadError> {
        let (graph, class, first) = (self.graph, record.class(), self.diagnostics.len());
        self.is_read[node] = true;
        let mut seen = Seen::default();
        for edge in graph.edges(node) {
            self.spend(if let Object::Literal(text) = &edge.object { text.len() } else { 0 }, edge)?;
            let name = graph.predicate(edge).name.as_str();
            // A graph is a set: a triple that is stated again says nothing new.
            if !seen.insert(edge) {
                continue;
            }
            if let Some(index) = find_field(class.fields, name) {
                self.store(edge, record, index)?;
            } else if class.index_of("SPDXID").is_some() && self.attach(node, edge) {
            } else if let Some(snippet) =
                record.downcast_mut::<Snippet>().filter(|_| name.eq_ignore_ascii_case("range"))
            {
                self.range(edge, snippet)?;
            } else if let Some(index) = find_field_loosely(class.fields, name) {
                self.store(edge, record, index)?;
            } else {
                self.skip_with_hint(
                    edge,
                    class.name,
                    did_you_mean(name, class.fields.iter().map(property_name)),
                );
            }
        }
        self.name_after_node(node, record);
        if self.diagnostics.len() > first {
            self.diagnostics.attribute(first, record.label());
        }
        Ok(())
    }

    pub(super) fn fill_object(&mut self, edge: &Edge, record: &mut dyn Record) -> Result<(), ReadError> {
        edge.node().map_or(Ok(()), |node| self.fill(node, record))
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
            "referencesFile" | "hasExtractedLicensingInfo" | "specVersion" => {}
            _ => return false,
        }
        true
    }

    fn store(&mut self, edge: &'g Edge, record: &mut dyn Record, index: usize) -> Result<(), ReadError> {
        let field = &record.class().fields[index];
        let text = match (field.shape, &edge.object) {
            (Shape::Record(_), &Object::Node(node)) => return self.store_record(edge, node, record, index),
            (Shape::Record(_), Object::Literal(text)) if !text.trim().is_empty() => None,
            (Shape::Term(vocabulary), _) => Some(self.term(edge, vocabulary)),
            (Shape::License, _) => Some(self.license(edge)?),
            (Shape::Reference, _) => Some(self.reference(edge)),
            (_, Object::Literal(text)) => Some(text.clone()),
            (_, &Object::Node(node)) => self.node_as_text(edge, node, field),
        };
        match text {
            Some(text) => assign(record, index, text, &mut self.diagnostics),
            None => {
                let message = format!(
                    "the value of `{}` is of a kind that it cannot have, and is skipped",
                    property_name(field)
                );
                self.diagnostics.push(
                    Diagnostic::new(codes::UNUSABLE_VALUE, message)
                        .at(self.graph.position(edge))
                        .with_field(field.name),
                );
            }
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
        if !field.many && slot.values().any(|first| first.record().is_some_and(|first| !first.is_blank())) {
            self.is_read[node] = true;
            self.diagnostics.push(report_repeat(field, false, None).at(self.graph.position(edge)));
            return Ok(());
        }
        let before = slot.len() * usize::from(field.many);
        let Some(inner) = slot.push_record() else { return Ok(()) };
        self.fill(node, inner)?;
        if (&*inner as &dyn Record).is_blank() {
            slot.truncate(before);
        }
        Ok(())
    }

    fn node_as_text(&mut self, edge: &Edge, node: NodeId, field: &Field) -> Option<Text> {
        if field.name == "fileDependencies" {
            return Some(self.names.id(node, edge));
        }
        if let Some(keyword) = self.names.keyword(node) {
            self.check_term_iri(edge, node);
            return Some(self.graph.text_at_edge(keyword.as_str(), edge));
        }
        let iri = self.graph.nodes[node].iri()?;
        let own = iri.strip_prefix(self.names.base).and_then(|rest| rest.strip_prefix('#'));
        let text =
            match iri.strip_prefix(REFERENCE_TYPE_BASE).or(own).filter(|_| field.name == "referenceType") {
                Some(name) => decode(name),
                None => iri::unescape(iri),
            };
        Some(self.graph.text_at_edge(&text, edge))
    }

    pub(super) fn reference(&mut self, edge: &Edge) -> Text {
        match &edge.object {
            Object::Node(node) => self.names.id(*node, edge),
            Object::Literal(text) => text.clone(),
        }
    }

    /// The word as tag-value spells it, from an IRI or from a literal in any of the forms in use.
    fn term(&mut self, edge: &Edge, vocabulary: &'static Vocabulary) -> Text {
        let key = edge.node().map(|node| (node, vocabulary.rdf_prefix));
        if let Some(known) = key.and_then(|key| self.terms.get(&key)) {
            return known.clone();
        }
        let written = match &edge.object {
            Object::Node(node) => self.graph.nodes[*node].iri().unwrap_or_default(),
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
        if let Some(iri) = self.graph.nodes[node].iri().filter(|iri| !iri.starts_with("http")) {
            let message = format!("{} is read as a term of `{}`", quote(iri), iri::TERMS);
            let hint = "an attribute takes a full IRI: prefixes are not expanded there";
            self.diagnostics.push(
                Diagnostic::new(codes::INCOMPLETE_IRI, message).at(self.graph.position(edge)).with_hint(hint),
            );
        }
    }

    fn range(&mut self, edge: &Edge, snippet: &mut Snippet) -> Result<(), ReadError> {
        let graph = self.graph;
        let (mut ends, mut counts_lines) = (["", ""], false);
        for side in edge.node().into_iter().flat_map(|range| graph.edges(range)) {
            self.spend(0, side)?;
            let end =
                ["startPointer", "endPointer"].iter().position(|name| *name == graph.predicate(side).name);
            let Some((end, pointer)) = end.zip(side.node()) else { continue };
            self.is_read[pointer] = true;
            for part in graph.edges(pointer) {
                self.spend(0, part)?;
                if let (name @ ("offset" | "lineNumber"), Object::Literal(number)) =
                    (graph.predicate(part).name.as_str(), &part.object)
                {
                    (ends[end], counts_lines) = (number.trim(), name == "lineNumber");
                }
            }
        }
        edge.node().into_iter().for_each(|range| self.is_read[range] = true);
        let text = Text::derived(SnippetRange::join(ends), graph.position(edge));
        self.spend(text.len(), edge)?;
        let index = Snippet::CLASS.index_of(if counts_lines { "lineRange" } else { "byteRange" });
        index.into_iter().for_each(|index| assign(snippet, index, text.clone(), &mut self.diagnostics));
        Ok(())
    }

    pub(super) fn skip_property(&mut self, edge: &Edge, owner: &str) {
        self.skip_with_hint(edge, owner, None);
    }

    fn skip_with_hint(&mut self, edge: &Edge, owner: &str, hint: Option<String>) {
        let message = format!(
            "{} is no property of this {owner}, and is skipped",
            quote(&self.graph.predicate(edge).iri)
        );
        let mut diagnostic = Diagnostic::new(codes::UNKNOWN_PROPERTY, message).at(self.graph.position(edge));
        diagnostic.hint = hint;
        self.diagnostics.push(diagnostic);
    }
}

/// The edges of one node that have been met. Most nodes have few, and need no hashing.
#[derive(Default)]
struct Seen<'g> {
    few: [Option<(usize, &'g Object)>; 16],
    more: HashSet<(usize, &'g Object)>,
}

impl<'g> Seen<'g> {
    fn insert(&mut self, edge: &'g Edge) -> bool {
        let key = (edge.predicate, &edge.object);
        match self.few.iter_mut().find(|known| known.is_none_or(|known| known == key)) {
            Some(place) => place.replace(key).is_none(),
            None => self.more.insert(key),
        }
    }
}

//! What each use of an id becomes: a renamed id, a resolved link, or a link that leaves the set.

mod licenses;
mod statements;

use std::sync::Arc;

use spdx_format::elements::UniqueIds;
use spdx_model::{Checksum, Document, ExternalDocumentRef, SpdxId, Text};
use spdx_support::{HashMap, HashSet};

use super::names::NewIds;
use crate::changes::{Changes, Reason};
use crate::merge::{LINKS_PER_ELEMENT, Member};

/// Documents may describe each other. A chain of those is followed this far.
const DEPTH: usize = 8;

const RESOLVED: Reason = Reason::changed("link", "links between the inputs are resolved");
const DECLARED: Reason = Reason::changed(
    "declaration",
    "one of `externalDocumentRefs` that means an input, or repeats another, is no longer needed",
);

/// What has to be known of a member after its elements have moved.
struct Outline {
    id: SpdxId,
    name: String,
    described: Vec<SpdxId>,
    /// Each declaration with the member that it means, by its name.
    declarations: HashMap<Text, (ExternalDocumentRef, Option<usize>)>,
}

enum Meaning {
    Element(SpdxId),
    Document(usize),
}

pub(super) struct Resolver<'c> {
    changes: &'c mut Changes,
    names: NewIds,
    outlines: Vec<Outline>,
    roots: HashMap<usize, Arc<[SpdxId]>>,
    /// The declarations of the result, and the name of each by what it declares.
    declarations: Vec<ExternalDocumentRef>,
    declared: HashMap<(Option<Text>, Option<Checksum>), Text>,
    unique_documents: UniqueIds,
    /// How many more statements may be made of those about whole inputs.
    room: usize,
}

impl<'c> Resolver<'c> {
    pub(super) fn new(members: &[Member<Document>], names: NewIds, changes: &'c mut Changes) -> Self {
        let size = |document: &Document| document.ids().count() + document.relationships.len();
        let mut resolver = Self {
            changes,
            names,
            outlines: Vec::new(),
            roots: HashMap::default(),
            declarations: Vec::new(),
            declared: HashMap::default(),
            unique_documents: UniqueIds::default(),
            room: LINKS_PER_ELEMENT * members.iter().map(|member| size(&member.document)).sum::<usize>(),
        };
        for Member { document, name, targets, .. } in members {
            let mut declarations = HashMap::default();
            for (declaration, &target) in document.external_document_refs.iter().zip(targets) {
                if target.is_none() {
                    resolver.declare(declaration);
                }
                declarations.entry(declaration.id.clone()).or_insert_with(|| (declaration.clone(), target));
            }
            resolver.outlines.push(Outline {
                id: document.id.clone(),
                name: name.clone(),
                described: document.described().cloned().collect(),
                declarations,
            });
        }
        resolver
    }

    /// The name of `declaration` in the result.
    fn declare(&mut self, declaration: &ExternalDocumentRef) -> Text {
        let add = || {
            let kept = self.declarations.push_mut(declaration.clone());
            kept.id = self.unique_documents.claim(declaration.id.to_string()).into();
            kept.id.clone()
        };
        self.declared
            .entry((declaration.namespace.clone(), declaration.checksum.clone()))
            .or_insert_with(add)
            .clone()
    }

    /// A link that stays one. A name that is not declared must not come to mean the document of another member.
    fn outside(&mut self, member: usize, name: &str, inner: &str) -> Text {
        match self.outlines[member].declarations.get(name).map(|(declaration, _)| declaration.clone()) {
            Some(declaration) => format!("{}:{inner}", self.declare(&declaration)).into(),
            None => format!("{name}-undeclared-{}:{inner}", member + 1).into(),
        }
    }

    fn target(&self, member: usize, name: &str) -> Option<usize> {
        self.outlines[member].declarations.get(name).and_then(|(_, target)| *target)
    }

    fn is_document(&self, member: usize, id: &str) -> bool {
        self.outlines[member].id == id
            || (id == "SPDXRef-DOCUMENT" && !self.names.elements[member].contains_key(id))
    }

    fn meaning(&mut self, member: usize, id: &SpdxId) -> Meaning {
        if self.is_document(member, id) {
            return Meaning::Document(member);
        }
        if id.keyword().is_some() {
            return Meaning::Element(id.clone());
        }
        let Some((name, inner)) = id.external() else {
            return Meaning::Element(self.names.element(member, id.as_text()).into());
        };
        let found = self.target(member, name).and_then(|target| {
            if self.is_document(target, inner) {
                return Some(Meaning::Document(target));
            }
            Some(Meaning::Element(self.names.elements[target].get(inner)?.into()))
        });
        if found.is_some() {
            self.changes.count(RESOLVED, 1);
        }
        found.unwrap_or_else(|| Meaning::Element(self.outside(member, name, inner).into()))
    }

    /// What a member describes, under the ids of the result.
    pub(super) fn roots(&mut self, member: usize, depth: usize) -> Arc<[SpdxId]> {
        if let Some(known) = self.roots.get(&member) {
            return known.clone();
        }
        // A member that is reached again on the way adds nothing.
        self.roots.insert(member, Arc::default());
        let mut roots = Vec::new();
        for id in self.outlines[member].described.clone() {
            match self.meaning(member, &id) {
                Meaning::Element(id) => roots.push(id),
                Meaning::Document(other) if depth < DEPTH => {
                    let theirs = self.roots(other, depth + 1);
                    if self.spend(theirs.len()) {
                        roots.extend_from_slice(&theirs);
                    }
                }
                Meaning::Document(_) => {}
            }
        }
        let mut seen = HashSet::default();
        let roots: Arc<[SpdxId]> =
            roots.into_iter().filter(|root| root.keyword().is_none() && seen.insert(root.clone())).collect();
        self.roots.insert(member, roots.clone());
        roots
    }

    /// Whether there is room for `count` more. Many links to an input that describes much would multiply.
    fn spend(&mut self, count: usize) -> bool {
        let has_room = count <= self.room;
        if has_room {
            self.room -= count;
        }
        has_room
    }

    /// Renames the elements of a member, and the relationships between two of them. It returns which relationships
    /// those are. No other member has a part in that, so all can be done at once.
    pub(super) fn rename_within(&self, member: usize, document: &mut Document) -> Vec<bool> {
        let new_ids = &self.names.elements[member];
        let packages = document.packages.iter_mut().map(|package| &mut package.id);
        let files = document.files.iter_mut().map(|file| &mut file.id);
        let snippets = document.snippets.iter_mut().map(|snippet| &mut snippet.id);
        for id in packages.chain(files).chain(snippets) {
            if let Some(new) = new_ids.get(id.as_text()) {
                *id = new.into();
            }
        }
        let own_element = |id: &SpdxId| {
            if self.is_document(member, id) || id.keyword().is_some() || id.external().is_some() {
                return None;
            }
            new_ids.get(id.as_text()).map(SpdxId::from)
        };
        let mut is_within = vec![false; document.relationships.len()];
        for (place, link) in document.relationships.iter_mut().enumerate() {
            if let (Some(from), Some(to)) = (own_element(&link.from), own_element(&link.to)) {
                (link.from, link.to) = (from, to);
                is_within[place] = true;
            }
        }
        is_within
    }

    /// Resolves what [`Self::rename_within`] has left, and moves everything into `whole`.
    pub(super) fn move_into(
        &mut self,
        index: usize,
        member: &mut Member<Document>,
        links_within: &[bool],
        whole: &mut Document,
    ) {
        let document = &mut member.document;
        self.rename_licenses(index, document);
        for file in document.snippets.iter_mut().filter_map(|snippet| snippet.file.as_mut()) {
            if let Meaning::Element(id) = self.meaning(index, file) {
                *file = id;
            }
        }
        for (link, &is_within) in std::mem::take(&mut document.relationships).into_iter().zip(links_within) {
            if is_within {
                whole.relationships.push(link);
            } else {
                self.move_link(index, link, &mut member.lines, whole);
            }
        }
        for annotation in std::mem::take(&mut document.annotations) {
            self.move_annotation(index, annotation, whole);
        }
        for review in &mut document.reviews {
            self.name_input(index, &mut review.comment);
        }
        whole.packages.append(&mut document.packages);
        whole.files.append(&mut document.files);
        whole.snippets.append(&mut document.snippets);
        whole.reviews.append(&mut document.reviews);
        whole.listed_licenses.append(&mut document.listed_licenses);
        whole.listed_exceptions.append(&mut document.listed_exceptions);
    }

    pub(super) fn finish(self, whole: &mut Document) -> NewIds {
        let stated: usize = self.outlines.iter().map(|outline| outline.declarations.len()).sum();
        self.changes.count(DECLARED, stated.saturating_sub(self.declarations.len()));
        whole.external_document_refs = self.declarations;
        self.names
    }
}

//! What each use of an id becomes: a renamed id, a resolved link, or a link that leaves the set.

use spdx_format::elements::UniqueIds;
use spdx_format::expressions::{rewrite, with_id};
use spdx_format::report::Report;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{
    Checksum, Document, ExternalDocumentRef, LicenseExpression, Relationship, RelationshipType, SpdxId, Text,
};

use super::names::Names;
use crate::merge::Member;
use crate::spell::spell_record;

/// Documents may describe each other. A chain of those is followed this far.
const DEPTH: usize = 8;
/// A relationship between two documents may become this many for each element that they describe.
const LINKS_PER_ROOT: usize = 16;

/// What has to be known of a member after its elements have moved.
struct Outline {
    id: SpdxId,
    described: Vec<SpdxId>,
    /// Each declaration with the member that it means, by its name.
    declarations: HashMap<Text, (ExternalDocumentRef, Option<usize>)>,
}

enum Meaning {
    Element(SpdxId),
    Document(usize),
}

pub(super) struct Resolver {
    names: Names,
    outlines: Vec<Outline>,
    roots: HashMap<usize, Vec<SpdxId>>,
    /// The declarations of the result, and the name of each by what it declares.
    declarations: Vec<ExternalDocumentRef>,
    declared: HashMap<(Option<Text>, Option<Checksum>), Text>,
    unique_documents: UniqueIds,
    resolved: usize,
}

impl Resolver {
    pub(super) fn new(members: &[Member<Document>], names: Names) -> Self {
        let mut resolver = Self {
            names,
            outlines: Vec::new(),
            roots: HashMap::default(),
            declarations: Vec::new(),
            declared: HashMap::default(),
            unique_documents: UniqueIds::default(),
            resolved: 0,
        };
        for Member { document, targets, .. } in members {
            let mut declarations = HashMap::default();
            for (declaration, &target) in document.external_document_refs.iter().zip(targets) {
                if target.is_none() {
                    resolver.declare(declaration);
                }
                declarations.entry(declaration.id.clone()).or_insert_with(|| (declaration.clone(), target));
            }
            resolver.outlines.push(Outline {
                id: document.id.clone(),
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
            self.resolved += 1;
        }
        found.unwrap_or_else(|| Meaning::Element(self.outside(member, name, inner).into()))
    }

    /// What a member describes, under the ids of the result.
    pub(super) fn roots(&mut self, member: usize, depth: usize) -> Vec<SpdxId> {
        if let Some(known) = self.roots.get(&member) {
            return known.clone();
        }
        // A member that is reached again on the way adds nothing.
        self.roots.insert(member, Vec::new());
        let mut roots = Vec::new();
        for id in self.outlines[member].described.clone() {
            match self.meaning(member, &id) {
                Meaning::Element(id) => roots.push(id),
                Meaning::Document(other) if depth < DEPTH => roots.extend(self.roots(other, depth + 1)),
                Meaning::Document(_) => {}
            }
        }
        let mut seen = HashSet::default();
        roots.retain(|root: &SpdxId| root.keyword().is_none() && seen.insert(root.clone()));
        self.roots.insert(member, roots.clone());
        roots
    }

    fn expand(&mut self, meaning: Meaning) -> Vec<SpdxId> {
        match meaning {
            Meaning::Element(id) => vec![id],
            Meaning::Document(member) => self.roots(member, 0),
        }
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
            let mut targets = match self.meaning(index, &annotation.target) {
                Meaning::Document(own) if own == index => Vec::new(),
                meaning => self.expand(meaning),
            };
            if targets.is_empty() || targets.len() > LINKS_PER_ROOT {
                targets = vec![whole.id.clone()];
            }
            for target in targets {
                whole.annotations.push_mut(annotation.clone()).target = target;
            }
        }
        whole.packages.append(&mut document.packages);
        whole.files.append(&mut document.files);
        whole.snippets.append(&mut document.snippets);
        whole.reviews.append(&mut document.reviews);
        whole.listed_licenses.append(&mut document.listed_licenses);
        whole.listed_exceptions.append(&mut document.listed_exceptions);
    }

    fn move_link(
        &mut self,
        member: usize,
        mut link: Relationship,
        remarks: &mut Vec<String>,
        whole: &mut Document,
    ) {
        let (subject, kind, object) = link.forwards();
        if *kind == RelationshipType::Describes && self.is_document(member, subject) {
            if link.comment.is_none() {
                return;
            }
            let meaning = self.meaning(member, object);
            for root in self.expand(meaning) {
                whole
                    .relationships
                    .push_mut(Relationship::new(&whole.id, RelationshipType::Describes, root))
                    .comment = link.comment.clone();
            }
            return;
        }
        let (froms, tos) = match (self.meaning(member, &link.from), self.meaning(member, &link.to)) {
            (Meaning::Element(from), Meaning::Element(to)) => {
                (link.from, link.to) = (from, to);
                return whole.relationships.push(link);
            }
            (from, to) => (self.expand(from), self.expand(to)),
        };
        let before = whole.relationships.len();
        if froms.len().saturating_mul(tos.len()) <= LINKS_PER_ROOT * (froms.len() + tos.len()) {
            for from in &froms {
                for to in tos.iter().filter(|to| *to != from) {
                    whole.relationships.push_mut(Relationship::new(from, link.kind.clone(), to)).comment =
                        link.comment.clone();
                }
            }
        }
        if whole.relationships.len() == before {
            remarks.push(format!("It states: {}", spell_record(&link)));
        }
    }

    fn rename_licenses(&mut self, member: usize, document: &mut Document) {
        let mut known: HashMap<LicenseExpression, LicenseExpression> = HashMap::default();
        // A licence of 1.0, or a malformed one, may have an id of any form.
        let has_odd_ids = self.names.licenses[member].keys().any(|id| !id.starts_with("licenseref-"));
        for expression in
            document.license_expressions_mut().filter(|expression| has_odd_ids || expression.contains("Ref-"))
        {
            *expression = known
                .entry(expression.clone())
                .or_insert_with(|| self.expression(member, expression))
                .clone();
        }
    }

    fn expression(&mut self, member: usize, expression: &LicenseExpression) -> LicenseExpression {
        let Ok(tree) = expression.parse() else {
            return self.names.licenses[member]
                .get(&expression.to_lowercase())
                .map_or_else(|| expression.clone(), Into::into);
        };
        let mut is_changed = false;
        let new = rewrite(&tree, &mut |term| {
            let id = self.license(member, term.id).filter(|id| !id.eq_ignore_ascii_case(term.id));
            is_changed |= id.is_some();
            with_id(term, id.as_deref().unwrap_or(term.id))
        });
        if is_changed { new.into() } else { expression.clone() }
    }

    fn license(&mut self, member: usize, id: &str) -> Option<Text> {
        let Some((name, inner)) = id.split_once(':').filter(|(name, _)| name.starts_with("DocumentRef-"))
        else {
            return self.names.license(member, id);
        };
        let found = self
            .target(member, name)
            .and_then(|target| self.names.licenses[target].get(&inner.to_lowercase()).cloned());
        if found.is_some() {
            self.resolved += 1;
        }
        Some(found.unwrap_or_else(|| self.outside(member, name, inner)))
    }

    pub(super) fn finish(self, whole: &mut Document, report: &mut Report) -> Names {
        report.count(codes::CHANGED, "link", self.resolved, "links between the inputs are resolved");
        whole.external_document_refs = self.declarations;
        self.names
    }
}

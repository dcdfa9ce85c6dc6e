//! What the mapping needs to know of the whole document: the name of each node, and what hangs on it.

use spdx_format::elements::{Element, ElementIndex, Groups, UniqueIds};
use spdx_format::write::{files_by_name, needs_ids, note_dropped_ids};
use spdx_model::{Diagnostic, Diagnostics, Document, Keyword, LicenseTerm, Project, SpdxId, codes};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use crate::iri;
use crate::sink::Id;

pub(super) struct Plan<'a> {
    pub(super) document: &'a Document,
    pub(super) index: ElementIndex<'a>,
    pub(super) has_ids: bool,
    /// The namespace, with its `#`.
    pub(super) base: String,
    /// The relationships of each element, and then of each of `other_subjects`.
    pub(super) relationships: Groups,
    pub(super) annotations: Groups,
    /// Ids that name no element here, yet have a relationship or an annotation.
    pub(super) other_subjects: Vec<&'a SpdxId>,
    /// In 1.x, the files of each package.
    pub(super) files: Groups,
    pub(super) files_by_name: HashMap<&'a str, usize>,
    pub(super) quoted_exceptions: HashSet<&'a str>,
    /// The first project of each URI.
    pub(super) projects: HashMap<&'a str, &'a Project>,
    /// The index of the first definition of each licence id.
    licenses: HashMap<&'a str, usize>,
    /// The same by the id in lower case, as a use may be in any case (D.2).
    licenses_in_lower_case: HashMap<String, usize>,
    /// The namespace, with its `#`, of each `DocumentRef-` that a reader can tell by it.
    externals: HashMap<&'a str, String>,
    repeated_references: HashSet<&'a str>,
    renamed: HashMap<usize, String>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(document: &'a Document, diagnostics: &mut Diagnostics) -> Self {
        let index = ElementIndex::new(document);
        let has_ids = needs_ids(document);
        let mut others: HashMap<&str, usize> = HashMap::default();
        let mut other_subjects = Vec::new();
        let mut last: Option<(&SpdxId, usize)> = None;
        let mut number_of = |id: &'a SpdxId| {
            // Relationships come in runs with one subject.
            if let Some((last_id, number)) = last
                && last_id == id
            {
                return number;
            }
            let number = index.number_of(id).unwrap_or_else(|| {
                *others.entry(id).or_insert_with(|| {
                    other_subjects.push(id);
                    index.count() + other_subjects.len() - 1
                })
            });
            last = Some((id, number));
            number
        };
        let written = if has_ids { &document.relationships[..] } else { &[] };
        let links: Vec<usize> = written.iter().map(|link| number_of(&link.from)).collect();
        let notes: Vec<usize> = document.annotations.iter().map(|note| number_of(&note.target)).collect();
        let subjects = index.count() + other_subjects.len();
        let (mut seen, mut names) = (HashSet::default(), HashSet::default());
        let mut files = if has_ids { Vec::new() } else { index.contained_files() };
        files.retain(|&pair| seen.insert(pair));
        let projects = document.files.iter().flat_map(|file| &file.artifact_of).rev();
        let plan = Self {
            document,
            has_ids,
            base: base(document, has_ids, diagnostics),
            relationships: Groups::of_items(subjects, &links),
            annotations: Groups::of_items(subjects, &notes),
            other_subjects,
            files: Groups::new(document.packages.len(), files),
            files_by_name: files_by_name(document),
            projects: projects.filter_map(|project| Some((project.uri.as_deref()?, project))).collect(),
            licenses: document
                .extracted_licenses
                .iter()
                .enumerate()
                .rev()
                .map(|(index, license)| (license.id.as_str(), index))
                .collect(),
            licenses_in_lower_case: document
                .extracted_licenses
                .iter()
                .enumerate()
                .rev()
                .map(|(index, license)| (license.id.to_ascii_lowercase(), index))
                .collect(),
            quoted_exceptions: document
                .listed_exceptions
                .iter()
                .map(|exception| exception.id.as_str())
                .collect(),
            externals: externals(document),
            repeated_references: document
                .external_document_refs
                .iter()
                .map(|reference| reference.id.as_str())
                .filter(|id| !names.insert(*id))
                .collect(),
            renamed: rename_duplicates(document, &index, diagnostics),
            index,
        };
        diagnostics.extend(if has_ids { report_legacy_ids(document) } else { note_dropped_ids(document) });
        plan
    }

    /// Whether `term` is a listed licence that needs a node of its own.
    #[inline]
    pub(super) fn is_listed(&self, term: LicenseTerm<'_>) -> bool {
        // tools-golang knows a bare IRI only if it is on its own, old list. 1.x would require the text.
        !self.document.version.is_legacy()
            && Keyword::of(term.id).is_none()
            && !term.is_custom()
            && self.defined(term.id).is_none()
    }

    /// The index of the extracted licence that `id` means.
    #[inline]
    fn defined(&self, id: &str) -> Option<usize> {
        if self.licenses.is_empty() {
            return None;
        }
        self.licenses.get(id).or_else(|| self.licenses_in_lower_case.get(&id.to_ascii_lowercase())).copied()
    }

    /// Whether the name of `reference` is its own, and so can be that of its node.
    pub(super) fn is_sole_owner(&self, reference: &spdx_model::ExternalDocumentRef) -> bool {
        let id = reference.id.as_str();
        !self.repeated_references.contains(id)
            && self.index.number_of(id).is_none()
            && !self.licenses.contains_key(id)
    }

    /// How many nodes stand at the top level, without the listed licences that are only used.
    pub(super) fn node_count(&self) -> usize {
        let Document { extracted_licenses, listed_licenses, listed_exceptions, .. } = self.document;
        let licenses = extracted_licenses.len() + listed_licenses.len() + listed_exceptions.len();
        self.index.count() + self.other_subjects.len() + licenses
    }

    /// The name of the element that has `number`.
    #[inline]
    pub(super) fn element(&self, number: usize) -> Id<'_> {
        if self.has_ids || (number == 0 && self.document.namespace.is_some()) {
            let id = self.index.record(number).label().map_or("", |id| id.as_str());
            return self.local(self.renamed.get(&number).map_or(id, String::as_str));
        }
        match (self.index.element(number), &self.document.legacy_uri) {
            (Element::Package(index), _) => Id::Blank("package", index),
            (Element::File(index), _) => Id::Blank("file", index),
            (_, Some(uri)) => Id::Whole(uri),
            (_, None) => Id::Anonymous,
        }
    }

    /// The name of whatever `id` refers to.
    #[inline]
    pub(super) fn reference<'s>(&'s self, id: &'s str) -> Id<'s> {
        if let Some(keyword) = Keyword::of(id)
            && self.index.number_of(id).is_none()
        {
            return keyword_id(keyword);
        }
        let external =
            Some(id).filter(|id| id.starts_with("DocumentRef-") && self.index.number_of(id).is_none());
        match external
            .and_then(|id| id.split_once(':'))
            .and_then(|(document, id)| Some((self.externals.get(document)?, id)))
        {
            Some((base, id)) => Id::Within(base, id),
            None => self.local(id),
        }
    }

    #[inline]
    pub(super) fn local<'s>(&'s self, id: &'s str) -> Id<'s> {
        Id::Within(&self.base, id)
    }

    /// The name of the licence that `id` refers to.
    #[inline]
    pub(super) fn license<'s>(&'s self, id: &'s str) -> Id<'s> {
        match self.defined(id) {
            Some(index) => self.definition(index),
            None if id.starts_with("LicenseRef-")
                || (id.starts_with("DocumentRef-") && id.contains(':'))
                || Keyword::of(id).is_some() =>
            {
                self.reference(id)
            }
            None => Id::Within(iri::LICENSES, id),
        }
    }

    /// The name of an extracted licence. A second definition of one id gets a node of its own.
    pub(super) fn definition(&self, index: usize) -> Id<'_> {
        let id = self.document.extracted_licenses[index].id.as_str();
        let is_free = self.has_ids
            && !id.is_empty()
            && self.licenses.get(id) == Some(&index)
            && self.index.number_of(id).is_none();
        if is_free { self.local(id) } else { Id::Blank("license", index) }
    }
}

pub(super) fn keyword_id(keyword: Keyword) -> Id<'static> {
    Id::Term("", if keyword == Keyword::None { "none" } else { "noassertion" })
}

fn base(document: &Document, has_ids: bool, diagnostics: &mut Diagnostics) -> String {
    let namespace = document.namespace.as_deref().unwrap_or_default();
    let escaped = iri::escape_namespace(namespace);
    if escaped != namespace && has_ids {
        let fault = if namespace.is_empty() { "is missing" } else { "is not an IRI without a fragment" };
        let mut note = Diagnostic::new(
            codes::NODE_NAME,
            format!("the namespace {fault}, so nodes are named under {}", quote(&escaped)),
        );
        if let Some(namespace) = &document.namespace {
            note = note.with_value(namespace);
        }
        diagnostics.push(note.with_field("documentNamespace"));
    }
    format!("{escaped}#")
}

/// The nodes of 1.x have names of every kind, so a reader takes only `SPDXRef-` for an id.
fn report_legacy_ids(document: &Document) -> Option<Diagnostic> {
    if !document.version.is_legacy() {
        return None;
    }
    let id = document.ids().find(|id| !id.starts_with("SPDXRef-"))?;
    let message = format!(
        "the RDF of SPDX {} cannot hold the id {}, which will be read as another",
        document.version,
        quote(id)
    );
    Some(Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_element(id.as_text()).with_field("SPDXID"))
}

fn externals(document: &Document) -> HashMap<&str, String> {
    let mut namespaces: HashSet<&str> = document.namespace.as_deref().into_iter().collect();
    let mut names = HashSet::default();
    let references = document
        .external_document_refs
        .iter()
        .filter_map(|reference| Some((reference.id.as_str(), reference.namespace.as_deref()?)));
    references
        .filter(|(name, namespace)| namespaces.insert(namespace) & names.insert(*name))
        .map(|(name, namespace)| (name, format!("{}#", iri::escape_namespace(namespace))))
        .collect()
}

fn rename_duplicates(
    document: &Document,
    index: &ElementIndex<'_>,
    diagnostics: &mut Diagnostics,
) -> HashMap<usize, String> {
    let mut unique =
        UniqueIds::new(document.ids().take_while(|_| !index.duplicates.is_empty()).map(SpdxId::as_str));
    let rename = |&number: &usize| {
        let id = index.record(number).label().cloned().unwrap_or_default();
        let name = unique.claim(id.to_string());
        let message =
            format!("an earlier element has the id {}, so in RDF this one is {}", quote(&id), quote(&name));
        diagnostics.push(Diagnostic::new(codes::RENAMED_ID, message).with_element(&id).with_field("SPDXID"));
        (number, name)
    };
    index.duplicates.iter().map(rename).collect()
}

//! Relationships, annotations and reviews.

use spdx_format::elements::{self, Element, ElementIndex};
use spdx_model::{
    Annotation, AnnotationType, Code, Document, Keyword, Relationship, RelationshipType, Review, SpdxId,
    Text, Version, codes,
};
use spdx_support::HashSet;

use super::header::{restate_agent, restate_time};
use crate::changes::{Changes, Retention};

/// What an id may refer to.
struct Targets<'a> {
    index: ElementIndex<'a>,
    documents: HashSet<&'a str>,
    version: Version,
}

impl<'a> Targets<'a> {
    fn new(document: &'a Document) -> Self {
        let documents = document.external_document_refs.iter().map(|other| other.id.as_str()).collect();
        Self { index: ElementIndex::new(document), documents, version: document.version }
    }

    fn has(&self, id: &SpdxId) -> bool {
        self.index.number_of(id).is_some()
            || id.external().is_some_and(|(name, _)| self.documents.contains(name))
    }

    /// Why `link` cannot stay.
    fn fault(&self, link: &Relationship) -> Option<Code> {
        if !self.has(&link.from) || !(link.to.keyword().is_some() || self.has(&link.to)) {
            return Some(codes::UNRESOLVED_REFERENCE);
        }
        if link.to.keyword().is_some() && self.version < Version::V2_2 {
            return Some(codes::NOT_IN_VERSION);
        }
        (self.version.is_legacy() && !self.is_implied(link)).then_some(codes::LATER_SYNTAX)
    }

    /// Whether the layout of 1.x says it.
    fn is_implied(&self, link: &Relationship) -> bool {
        let (from, kind, to) = link.forwards();
        link.comment.is_none()
            && matches!(
                (self.index.find(from), kind, self.index.find(to)),
                (Some(Element::Document), RelationshipType::Describes, Some(Element::Package(_)))
                    | (Some(Element::Package(_)), RelationshipType::Contains, Some(Element::File(_)))
            )
    }

    /// The first of `ids` that the document defines, or else the document.
    fn owner<const N: usize>(&self, ids: [&SpdxId; N]) -> Text {
        ids.into_iter()
            .find(|id| self.index.number_of(id).is_some())
            .cloned()
            .unwrap_or_else(SpdxId::document)
            .as_text()
            .clone()
    }
}

pub(super) fn relationships(document: &mut Document, changes: &mut Changes) {
    let mut links = std::mem::take(&mut document.relationships);
    let targets = Targets::new(document);
    changes.sift("relationship", &mut links, |link, changes| {
        if let Some(code) = targets.fault(link) {
            changes.about(&targets.owner([&link.from, &link.to]));
            return Retention::evicted(code);
        }
        if !targets.version.is_legacy() && link.kind.term().is_none_or(|term| term.since > targets.version) {
            let code = if link.kind.term().is_some() { codes::NOT_IN_VERSION } else { codes::UNKNOWN_TERM };
            let (field, other) = (Relationship::FIELDS.kind.name, RelationshipType::Other);
            changes.about(link.from.as_text());
            changes.displace_into(code, field, &mut link.kind, other.as_str(), &mut link.comment);
        }
        Retention::Stays
    });
    document.relationships = links;
}

/// Call it when no more relationships are added.
pub(super) fn nones(document: &mut Document, changes: &mut Changes) {
    let contradicted: HashSet<usize> = elements::contradicted_nones(document).into_iter().collect();
    let mut places = 0..;
    changes.sift("relationship", &mut document.relationships, |link, changes| {
        if !places.next().is_some_and(|place| contradicted.contains(&place)) {
            return Retention::Stays;
        }
        changes.about(link.from.as_text());
        Retention::evicted(codes::CONTRADICTED_NONE)
    });
}

pub(super) fn annotations(document: &mut Document, changes: &mut Changes) {
    let mut annotations = std::mem::take(&mut document.annotations);
    if !annotations.is_empty() {
        let targets = Targets::new(document);
        changes.sift("annotation", &mut annotations, |note, changes| annotation(note, &targets, changes));
    }
    document.annotations = annotations;
    changes.about(document.id.as_text());
    changes.sift("review", &mut document.reviews, |review, changes| {
        let has_date =
            review.date.as_mut().is_some_and(|date| restate_time(date, Review::FIELDS.date, changes));
        let has_reviewer = review
            .reviewer
            .as_mut()
            .is_some_and(|agent| restate_agent(agent, Review::FIELDS.reviewer, changes));
        if has_date && has_reviewer { Retention::Stays } else { Retention::evicted(codes::MISSING_FIELD) }
    });
}

/// One goes into a comment if nobody knows who made it or when.
fn annotation(annotation: &mut Annotation, targets: &Targets<'_>, changes: &mut Changes) -> Retention {
    let fields = Annotation::FIELDS;
    changes.about(&targets.owner([&annotation.target]));
    let has_date = annotation.date.as_mut().is_some_and(|date| restate_time(date, fields.date, changes));
    let has_annotator =
        annotation.annotator.as_mut().is_some_and(|agent| restate_agent(agent, fields.annotator, changes));
    if !has_date || !has_annotator {
        return Retention::evicted(codes::MISSING_FIELD);
    }
    if !targets.has(&annotation.target) {
        let (target, comment) = (&mut annotation.target, &mut annotation.comment);
        changes.displace_into(
            codes::UNRESOLVED_REFERENCE,
            fields.target.name,
            target,
            &SpdxId::document(),
            comment,
        );
    }
    let other = AnnotationType::Other;
    match &mut annotation.kind {
        absent @ None => changes.supply(codes::MISSING_FIELD, fields.kind.name, absent, other.as_str()),
        Some(kind @ AnnotationType::Unknown(_)) => {
            changes.displace(codes::UNKNOWN_TERM, fields.kind.name, kind, other.as_str())
        }
        Some(_) => {}
    }
    if annotation.comment.is_none() {
        changes.supply(
            codes::MISSING_FIELD,
            fields.comment.name,
            &mut annotation.comment,
            Keyword::NoAssertion.as_str(),
        );
    }
    Retention::Stays
}

pub(super) fn described(document: &mut Document, changes: &mut Changes) {
    if document.version.is_legacy() || document.described().next().is_some() {
        return;
    }
    changes.about(document.id.as_text());
    for root in elements::roots(document) {
        if root.keyword().is_none() || document.version >= Version::V2_2 {
            changes.added(codes::NOTHING_DESCRIBED, "documentDescribes", &root.as_str().into());
            document.describe(root);
        }
    }
}

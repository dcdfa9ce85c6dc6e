//! Relationships, annotations and reviews.

use spdx_format::elements::{self, Element, ElementIndex};
use spdx_format::text::add_paragraph;
use spdx_format::{HashSet, codes as reading};
use spdx_model::{
    Annotation, AnnotationType, Code, Document, Keyword, Relationship, RelationshipType, Review, SpdxId,
    Text, Version,
};
use spdx_validate::codes;

use super::header::{restate_agent, restate_time};
use super::spell_record;
use crate::repair::Log;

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
        (self.version.is_legacy() && !self.is_implied(link)).then_some(reading::LATER_SYNTAX)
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

pub(super) fn relationships(document: &mut Document, log: &mut Log) {
    let mut links = std::mem::take(&mut document.relationships);
    let targets = Targets::new(document);
    links.retain_mut(|link| {
        if let Some(code) = targets.fault(link) {
            log.about(&targets.owner([&link.from, &link.to]));
            log.evict(code, "relationship", &spell_record(link), None);
            return false;
        }
        if !targets.version.is_legacy() && link.kind.term().is_none_or(|term| term.since > targets.version) {
            let code = if link.kind.term().is_some() { codes::NOT_IN_VERSION } else { reading::UNKNOWN_TERM };
            let old = link
                .from
                .as_text()
                .replaced_by(std::mem::replace(&mut link.kind, RelationshipType::Other).as_str());
            log.about(link.from.as_text());
            log.note(code, Relationship::FIELDS.kind.name, Some(&old), Some(&link.kind.as_str().into()))
                .is_kept = true;
            add_paragraph(&mut link.comment, &format!("Original relationshipType: {old}"));
        }
        true
    });
    document.relationships = links;
}

pub(super) fn annotations(document: &mut Document, log: &mut Log) {
    let mut annotations = std::mem::take(&mut document.annotations);
    if !annotations.is_empty() {
        let targets = Targets::new(document);
        annotations.retain_mut(|own| annotation(own, &targets, log));
    }
    document.annotations = annotations;
    log.about(document.id.as_text());
    document.reviews.retain_mut(|review| {
        let has_date = review.date.as_mut().is_some_and(|date| restate_time(date, Review::FIELDS.date, log));
        let has_reviewer =
            review.reviewer.as_mut().is_some_and(|agent| restate_agent(agent, Review::FIELDS.reviewer, log));
        if !has_date || !has_reviewer {
            log.evict(codes::MISSING_FIELD, "review", &spell_record(review), None);
        }
        has_date && has_reviewer
    });
}

/// False if the annotation has gone into a comment, as nobody knows who made it or when.
fn annotation(annotation: &mut Annotation, targets: &Targets<'_>, log: &mut Log) -> bool {
    let fields = Annotation::FIELDS;
    log.about(&targets.owner([&annotation.target]));
    let has_date = annotation.date.as_mut().is_some_and(|date| restate_time(date, fields.date, log));
    let has_annotator =
        annotation.annotator.as_mut().is_some_and(|agent| restate_agent(agent, fields.annotator, log));
    if !has_date || !has_annotator {
        log.evict(codes::MISSING_FIELD, "annotation", &spell_record(annotation), None);
        return false;
    }
    if !targets.has(&annotation.target) {
        let old = std::mem::replace(&mut annotation.target, SpdxId::document());
        log.note(
            codes::UNRESOLVED_REFERENCE,
            fields.target.name,
            Some(old.as_text()),
            Some(annotation.target.as_text()),
        )
        .is_kept = true;
        add_paragraph(&mut annotation.comment, &format!("Original target: {old}"));
    }
    let other = AnnotationType::Other;
    match &annotation.kind {
        None => _ = log.supply(codes::MISSING_FIELD, fields.kind.name, other.as_str()),
        Some(AnnotationType::Unknown(old)) => {
            _ = log.evict(reading::UNKNOWN_TERM, fields.kind.name, old, Some(other.as_str()))
        }
        Some(_) => {}
    }
    annotation.kind = Some(annotation.kind.take().filter(|kind| kind.term().is_some()).unwrap_or(other));
    if annotation.comment.is_none() {
        annotation.comment =
            Some(log.supply(codes::MISSING_FIELD, fields.comment.name, Keyword::NoAssertion.as_str()));
    }
    true
}

pub(super) fn described(document: &mut Document, log: &mut Log) {
    if document.version.is_legacy() || document.described().next().is_some() {
        return;
    }
    log.about(document.id.as_text());
    for root in elements::roots(document) {
        if root.keyword().is_none() || document.version >= Version::V2_2 {
            log.supply(codes::NOTHING_DESCRIBED, "documentDescribes", &root);
            document.describe(root);
        }
    }
}

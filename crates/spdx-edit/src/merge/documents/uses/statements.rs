//! What becomes of the relationships and annotations that are about a whole input.

use std::sync::Arc;

use spdx_format::tables::Value;
use spdx_model::{Annotation, Document, Relationship, RelationshipType, SpdxId, Text};

use super::{Meaning, Resolver};
use crate::merge::{ABOUT_AN_INPUT, ONLY_ABOUT_AN_INPUT, STANDS_FOR_ROOTS, about_input};

/// What a whole input at one end of a relationship stands for.
#[derive(Clone, Copy)]
enum InputStandsFor {
    /// What it describes.
    Roots,
    /// The result.
    Whole,
    /// Nothing that the result has.
    Itself,
}

impl Resolver<'_> {
    pub(super) fn move_link(
        &mut self,
        member: usize,
        mut link: Relationship,
        remarks: &mut Vec<String>,
        whole: &mut Document,
    ) {
        let (subject, kind, object) = link.forwards();
        if *kind == RelationshipType::Describes && self.is_document(member, subject) {
            // What the inputs describe is stated anew, so only a comment needs the relationship.
            if link.comment.is_none() {
                return;
            }
            let meaning = self.meaning(member, object);
            let described = self.ends(meaning, InputStandsFor::Roots, whole);
            let mut pattern = Relationship::new(&whole.id, RelationshipType::Describes, object);
            pattern.comment = link.comment.clone();
            return self.state_for_each(
                &pattern,
                std::slice::from_ref(&pattern.from),
                &described,
                remarks,
                whole,
            );
        }
        let (from, to) = match (self.meaning(member, &link.from), self.meaning(member, &link.to)) {
            (Meaning::Element(from), Meaning::Element(to)) => {
                (link.from, link.to) = (from, to);
                return whole.relationships.push(link);
            }
            ends => ends,
        };
        let standing = |end: &SpdxId, meaning: &Meaning| match kind {
            _ if link.dependency().is_some() => InputStandsFor::Roots,
            // A document that contains a build tool does not say that its software does.
            RelationshipType::Contains if end == subject => InputStandsFor::Whole,
            RelationshipType::Contains | RelationshipType::Other if !matches!(meaning, Meaning::Document(number) if *number == member) => {
                InputStandsFor::Roots
            }
            _ => InputStandsFor::Itself,
        };
        let (left, right) = (standing(&link.from, &from), standing(&link.to, &to));
        let (froms, tos) = (self.ends(from, left, whole), self.ends(to, right, whole));
        self.state_for_each(&link, &froms, &tos, remarks, whole);
    }

    fn ends(&mut self, meaning: Meaning, standing: InputStandsFor, whole: &Document) -> Arc<[SpdxId]> {
        match (meaning, standing) {
            (Meaning::Element(id), _) => [id].into(),
            (Meaning::Document(member), InputStandsFor::Roots) => self.roots(member, 0),
            (Meaning::Document(_), InputStandsFor::Whole) => [whole.id.clone()].into(),
            (Meaning::Document(_), InputStandsFor::Itself) => Arc::default(),
        }
    }

    /// States `link` for each pair of ends. If there is none, the annotation on its input keeps it.
    fn state_for_each(
        &mut self,
        link: &Relationship,
        froms: &[SpdxId],
        tos: &[SpdxId],
        remarks: &mut Vec<String>,
        whole: &mut Document,
    ) {
        let before = whole.relationships.len();
        if !tos.is_empty() && self.spend(froms.len().saturating_mul(tos.len())) {
            for from in froms {
                for to in tos.iter().filter(|to| *to != from) {
                    whole.relationships.push_mut(Relationship::new(from, link.kind.clone(), to)).comment =
                        link.comment.clone();
                }
            }
        }
        if whole.relationships.len() == before {
            remarks.push(format!("It states: {}", Value::Record(link).spell()));
            self.changes.count(ONLY_ABOUT_AN_INPUT, 1);
        } else if froms != [whole.id.clone()] && tos != [whole.id.clone()] {
            self.changes.count(STANDS_FOR_ROOTS, 1);
        }
    }

    /// Whoever made a remark on one input never saw the others.
    pub(super) fn move_annotation(
        &mut self,
        member: usize,
        mut annotation: Annotation,
        whole: &mut Document,
    ) {
        annotation.target = match self.meaning(member, &annotation.target) {
            Meaning::Element(id) => id,
            Meaning::Document(input) => {
                self.name_input(input, &mut annotation.comment);
                whole.id.clone()
            }
        };
        whole.annotations.push(annotation);
    }

    pub(super) fn name_input(&mut self, input: usize, comment: &mut Option<Text>) {
        let new = about_input(&self.outlines[input].name, comment.as_deref());
        self.changes.restate(ABOUT_AN_INPUT, "", comment.get_or_insert_default(), &new);
    }
}

//! Relationships, which are elements in 3.0.1.

use spdx_model::{Direction, Relationship, RelationshipType, Text};
use spdx_support::text::quote;
use spdx_v3::word::relationship_type;
use spdx_v3::{class, property};

use super::Upgrade;
use crate::spdx3::tables::{RELATIONSHIPS, SHIFTED};

impl<'a> Upgrade<'a> {
    pub(super) fn relationship(&mut self, link: &'a Relationship) {
        let taken = self.taken;
        let (from, kind, to) = (taken.take(&link.from), taken.take(&link.kind), taken.take(&link.to));
        let comment = taken.take(&link.comment).as_ref();
        let (subject, forwards, object) = link.forwards();
        let is_root =
            *forwards == RelationshipType::Describes && *subject == self.document.id && object != subject;
        if is_root && comment.is_none() {
            return;
        }
        let (mut from, mut to) = (self.iri(from), self.iri(to));
        let Some(row) = RELATIONSHIPS.iter().find(|row| row.old == *kind) else {
            let message = format!(
                "SPDX 3.0.1 has no {}: it becomes `other`, and the comment names it",
                quote(kind.as_str())
            );
            self.report.dropped("relationship", message);
            let comment = comment.map_or(kind.to_string(), |comment| format!("{kind}: {comment}"));
            return self.relate(&from, relationship_type::OTHER, &[to], None, Some(&comment.into()));
        };
        if *kind == RelationshipType::PatchApplied {
            self.report.changed("relationship", "PATCH_APPLIED and PATCH_FOR both become `patchedBy`");
        } else if SHIFTED.contains(kind) {
            self.report.changed(
                "relationship",
                format!(
                    "{} becomes `{}` as in the official table, although the two are not defined alike",
                    kind, row.new
                ),
            );
        }
        if row.direction == Direction::Backwards {
            std::mem::swap(&mut from, &mut to);
            if link.to.keyword().is_some() {
                self.report.changed(
                    "relationship",
                    "SPDX 3.0.1 states this type the other way round, so NONE or NOASSERTION is its `from`",
                );
            }
        }
        self.relate(&from, row.new, &[to], row.scope, comment);
    }

    pub(super) fn relate(
        &mut self,
        from: &Text,
        kind: &'static str,
        to: &[Text],
        scope: Option<&str>,
        comment: Option<&Text>,
    ) {
        let mut content = Vec::with_capacity(4 + to.len());
        content.extend([self.local(from), kind, scope.unwrap_or_default(), comment.map_or("", Text::as_str)]);
        content.extend(to.iter().map(|id| self.local(id)));
        let id = self.new_id(class::RELATIONSHIP, &content);
        if id.is_first {
            let class =
                if scope.is_some() { class::LIFECYCLE_SCOPED_RELATIONSHIP } else { class::RELATIONSHIP };
            self.graph
                .add(class, id.iri)
                .add(property::CREATION_INFO, &self.creation)
                .add(property::FROM, from)
                .add(property::RELATIONSHIP_TYPE, self.words.get(kind))
                .add_all(property::TO, to)
                .add_all(property::SCOPE, scope)
                .add_all(property::COMMENT, comment);
        }
    }

    /// An IRI without the namespace of this document, so that a new namespace gives the same fragments.
    fn local<'t>(&self, iri: &'t str) -> &'t str {
        iri.strip_prefix(&self.base).unwrap_or(iri)
    }
}

//! Relationships, which are elements in 3.0.1.

use spdx_format::text::quote;
use spdx_model::{Relationship, RelationshipType, Text};

use super::Builder;
use crate::spdx3::tables::{Direction, RELATIONSHIPS};

impl<'a> Builder<'a> {
    pub(super) fn relationship(&mut self, link: &'a Relationship) {
        let (from, kind, _) = link.forwards();
        if *kind == RelationshipType::Describes && *from == self.document.id && link.comment.is_none() {
            return;
        }
        let row = RELATIONSHIPS.iter().find(|row| row.0 == link.kind);
        let (name, direction, scope) =
            row.map_or(("other", Direction::Same, None), |row| (row.1, row.2, row.3));
        let mut comment = link.comment.clone();
        if row.is_none() {
            self.report.dropped(
                "relationship",
                format!(
                    "SPDX 3.0.1 has no {}: it becomes `other`, and the comment names it",
                    quote(link.kind.as_str())
                ),
            );
            comment = Some(
                comment.map_or(link.kind.to_string(), |comment| format!("{}: {comment}", link.kind)).into(),
            );
        } else if link.kind == RelationshipType::PatchApplied {
            self.report.changed("relationship", "PATCH_APPLIED and PATCH_FOR both become `patchedBy`");
        }
        let (mut from, mut to) = (self.iri(&link.from), self.iri(&link.to));
        if direction == Direction::Swapped {
            std::mem::swap(&mut from, &mut to);
            if link.to.keyword().is_some() {
                self.report.changed(
                    "relationship",
                    "SPDX 3.0.1 states this type the other way round, so NONE or NOASSERTION is its `from`",
                );
            }
        }
        self.relate(&from, name, &[to], scope, comment.as_ref());
    }

    pub(super) fn relate(
        &mut self,
        from: &Text,
        kind: &'static str,
        to: &[Text],
        scope: Option<&str>,
        comment: Option<&Text>,
    ) {
        let class = if scope.is_some() { "LifecycleScopedRelationship" } else { "Relationship" };
        let own = |id: &'_ Text| id.strip_prefix(self.base.as_str()).map_or(0, |_| self.base.len());
        let mut content =
            vec![&from[own(from)..], kind, scope.unwrap_or_default(), comment.map_or("", Text::as_str)];
        content.extend(to.iter().map(|id| &id[own(id)..]));
        if let (_, Some(mut node)) = self.element(class, "Relationship", &content) {
            node.add("from", from)
                .add("relationshipType", kind)
                .add_all("to", to)
                .add_all("scope", scope)
                .add_all("comment", comment);
        }
    }
}

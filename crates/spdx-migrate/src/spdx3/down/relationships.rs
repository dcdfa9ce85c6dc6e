//! What the document describes, and the relationships.

use spdx_format::text::{quote, same_name};
use spdx_format::{HashSet, codes};
use spdx_model::{Relationship, RelationshipType, SpdxId, Text};
use spdx_v3::{Node, Value};

use super::{Builder, is_archive};
use crate::spdx3::tables::{Direction, RELATIONSHIPS};

impl<'g> Builder<'g> {
    /// The roots of the document are described, and a collection among them stands for its own roots.
    pub(super) fn roots(&mut self) {
        let mut pending: Vec<Node<'g>> =
            self.root.map_or_else(|| self.graph.nodes_of("ElementCollection").collect(), |root| vec![root]);
        let mut seen: HashSet<usize> = pending.iter().map(|node| node.index()).collect();
        let mut described: HashSet<SpdxId> = self.document.described().cloned().collect();
        let mut links = Vec::new();
        while let Some(collection) = pending.pop() {
            for value in collection.values("rootElement") {
                match (collection.resolve(value), self.reference(collection, value)) {
                    (Some(inner), _) if inner.is_a("ElementCollection") => {
                        pending.extend(seen.insert(inner.index()).then_some(inner))
                    }
                    (_, Some(id)) => links.extend(described.insert(id.clone()).then_some(id)),
                    _ => {
                        self.report.dropped("value", "a root that is no package, file or snippet is left out")
                    }
                }
            }
        }
        if described.is_empty() {
            let used: HashSet<&SpdxId> =
                self.document.relationships.iter().map(|link| link.forwards().2).collect();
            let ids_of = |class: &'g str| {
                self.graph
                    .nodes_of(class)
                    .filter_map(|node| self.ids[node.index()].clone())
                    .collect::<Vec<_>>()
            };
            let all = Some(ids_of("software_Package"))
                .filter(|ids| !ids.is_empty())
                .unwrap_or_else(|| ids_of("software_File"));
            links = all.iter().filter(|id| !used.contains(id)).cloned().collect();
            links.extend(all.into_iter().next().filter(|_| links.is_empty()));
            self.report.count(
                codes::ADDED,
                "element",
                links.len(),
                "SPDX 2.3 must describe something, so it describes what nothing else points to",
            );
        }
        let links = links
            .into_iter()
            .map(|id| Relationship::new(SpdxId::document(), RelationshipType::Describes, id));
        self.document.relationships.splice(0..0, links.collect::<Vec<_>>());
    }

    pub(super) fn relationship(&mut self, link: Node<'g>) {
        let kind = link.text("relationshipType").map_or("", Text::as_str);
        let Some(from) = link.values("from").next() else { return };
        let source = link.resolve(from).filter(|node| self.ids[node.index()].is_some());
        if let Some((source, is_concluded)) = source
            .zip(["hasDeclaredLicense", "hasConcludedLicense"].iter().position(|name| same_name(name, kind)))
        {
            self.taken.whole(link, &["from", "to", "relationshipType"]);
            let found: Vec<Text> = link.values("to").filter_map(|value| self.license(link, value)).collect();
            let facts = self.facts.entry(source.index()).or_default();
            return if is_concluded == 1 { &mut facts.concluded } else { &mut facts.declared }.extend(found);
        }
        if let Some((source, archive)) = source.zip(
            link.nodes("to").next().filter(|node| kind == "hasDistributionArtifact" && is_archive(*node)),
        ) {
            self.taken.whole(link, &["from", "to", "relationshipType"]);
            self.facts.entry(source.index()).or_default().file_name = self.taken.text(archive, "name");
            return;
        }
        self.plain_relationship(link, from, kind);
    }

    fn plain_relationship(&mut self, link: Node<'g>, from: Value<'g>, kind: &str) {
        let scope = link.text("scope").map(Text::as_str);
        let left = self.reference(link, from);
        // A keyword can only stand on the right.
        let must_swap = left.as_ref().is_some_and(|id| id.keyword().is_some());
        let rows = || {
            RELATIONSHIPS.iter().filter(|row| {
                (row.1 == kind || same_name(row.1, kind)) && (!must_swap || row.2 == Direction::Swapped)
            })
        };
        let row = rows().find(|row| row.3 == scope).or_else(|| rows().find(|row| row.3.is_none()));
        self.taken.whole(
            link,
            if row.is_some_and(|row| row.3 == scope) {
                &["from", "to", "relationshipType", "scope"]
            } else {
                &["from", "to", "relationshipType"]
            },
        );
        let mut comment = self.taken.text(link, "comment");
        if row.is_none() {
            comment = Some(comment.map_or(kind.into(), |comment| format!("{kind}: {comment}")).into());
        }
        for value in link.values("to") {
            let (new_kind, direction) =
                row.map_or((RelationshipType::Other, Direction::Same), |row| (row.0.clone(), row.2));
            let ends = left
                .clone()
                .zip(self.reference(link, value))
                .map(|(from, to)| if direction == Direction::Swapped { (to, from) } else { (from, to) });
            let Some((left, right)) = ends.filter(|ends| ends.0.keyword().is_none()) else {
                self.report.dropped(
                    "relationship",
                    format!("{} with an end that SPDX 2.3 has no element for is left out", quote(kind)),
                );
                continue;
            };
            if row.is_none() {
                self.report.dropped(
                    "relationship",
                    format!("SPDX 2.3 has no {}: it becomes OTHER, and the comment names it", quote(kind)),
                );
            }
            if new_kind == RelationshipType::Contains
                && let Some(holder) = link
                    .resolve(from)
                    .filter(|_| link.resolve(value).is_some_and(|node| node.is_a("software_File")))
            {
                self.facts.entry(holder.index()).or_default().has_files = true;
            }
            self.document.relationships.push_mut(Relationship::new(left, new_kind, right)).comment =
                comment.clone();
        }
    }
}

//! Relationships, of which those to licences become fields, and those of builds become GENERATED_FROM.

use std::collections::BTreeMap;

use spdx_model::{Direction, Relationship, RelationshipType, SpdxId, codes};
use spdx_support::text::{add_paragraph, same_name};
use spdx_v3::word::{lifecycle_scope_type, relationship_completeness, relationship_type};
use spdx_v3::{Node, Value, class, property};

use super::Downgrade;
use crate::spdx3::tables::{SHIFTED, row_for};

const NO_END: &str = "these relationships have an end that SPDX 2.3 has no element for";

/// A build may give this many relationships for each of its inputs and outputs.
const LINKS_PER_ARTIFACT: usize = 16;

/// A relationship. An end that is in the graph stands here as its node.
struct Statement<'g> {
    link: Node<'g>,
    kind: &'g str,
    from: Value<'g>,
}

#[derive(Default)]
struct Build {
    inputs: Vec<SpdxId>,
    outputs: Vec<SpdxId>,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Concluded,
    Declared,
}

pub(super) fn license_role(kind: &str) -> Option<Role> {
    match kind {
        relationship_type::HAS_CONCLUDED_LICENSE => Some(Role::Concluded),
        relationship_type::HAS_DECLARED_LICENSE => Some(Role::Declared),
        _ => None,
    }
}

impl<'g> Downgrade<'g> {
    pub(super) fn relationships(&mut self, links: &[Node<'g>]) {
        let mut builds: BTreeMap<usize, Build> = BTreeMap::new();
        let mut targets = Vec::new();
        for &link in links {
            let resolved = |end: Value<'g>| link.resolve(end).map_or(end, Value::Node);
            if let Some(from) = link.values(property::FROM).next()
                && let Some(kind) = link.text(property::RELATIONSHIP_TYPE)
            {
                targets.clear();
                targets.extend(link.values(property::TO).map(resolved));
                self.relationship(&Statement { link, kind, from: resolved(from) }, &targets, &mut builds);
            }
        }
        for build in builds.values() {
            self.build(build);
        }
    }

    fn relationship(
        &mut self,
        statement: &Statement<'g>,
        to: &[Value<'g>],
        builds: &mut BTreeMap<usize, Build>,
    ) {
        let &Statement { link, kind, from, .. } = statement;
        match (from, license_role(kind)) {
            (Value::Node(source), Some(role))
                if self.ids[source.index()].is_some() && !source.is_a(class::ELEMENT_COLLECTION) =>
            {
                self.license_link(link, source, to, role)
            }
            (Value::Node(source), _) if source.is_a(class::BUILD_BUILD) => {
                self.build_link(link, kind, to, builds.entry(source.index()).or_default())
            }
            _ => self.plain_link(link, from, to, kind),
        }
    }

    fn take_link(&mut self, link: Node<'g>) {
        self.taken.first(link, property::FROM);
        self.taken.text(link, property::RELATIONSHIP_TYPE);
        self.taken.all(link, &[property::TO]);
        self.taken.word(link, property::COMPLETENESS, relationship_completeness::NO_ASSERTION);
    }

    /// A relationship that is left out is counted once, and not for each of its values.
    fn drop_link(&mut self, link: Node<'g>, kind: &str) {
        self.taken.whole(link);
        for _ in 0..link.values(property::TO).count().max(1) {
            self.report.fold(codes::DROPPED, NO_END, kind);
        }
    }

    pub(super) fn license_link(&mut self, link: Node<'g>, source: Node<'g>, to: &[Value<'g>], role: Role) {
        self.take_link(link);
        // A field that takes a licence says all that there is.
        self.taken.word(link, property::COMPLETENESS, relationship_completeness::COMPLETE);
        let mut found = Vec::with_capacity(to.len());
        found.extend(to.iter().filter_map(|&value| self.license(link, value)));
        let comment = self.comment(link);
        let facts = self.facts_of(source);
        if let Some(comment) = comment {
            add_paragraph(&mut facts.license_comments, &comment);
        }
        let list = match role {
            Role::Concluded => &mut facts.concluded,
            Role::Declared => &mut facts.declared,
        };
        if list.is_empty() {
            *list = found;
        } else {
            list.extend(found);
        }
    }

    fn build_link(&mut self, link: Node<'g>, kind: &str, to: &[Value<'g>], build: &mut Build) {
        let list = match kind {
            relationship_type::HAS_INPUT => &mut build.inputs,
            relationship_type::HAS_OUTPUT => &mut build.outputs,
            _ => return self.drop_link(link, kind),
        };
        self.take_link(link);
        self.taken.word(link, property::SCOPE, lifecycle_scope_type::BUILD);
        for &value in to {
            match self.reference(link, value) {
                Some(id) if id.keyword().is_none() => list.push(id),
                _ => self.report.fold(codes::DROPPED, NO_END, kind),
            }
        }
    }

    fn build(&mut self, build: &Build) {
        let (artifacts, pairs) = (
            build.inputs.len() + build.outputs.len(),
            build.inputs.len().saturating_mul(build.outputs.len()),
        );
        if pairs == 0 || pairs > LINKS_PER_ARTIFACT * artifacts {
            let message = "the inputs and outputs of a build are left out if it has only one of the two, or too many pairs";
            return self.report.count(codes::DROPPED, "relationship", artifacts, message);
        }
        self.report.changed("build", "the outputs of a build become GENERATED_FROM its inputs");
        for output in &build.outputs {
            for input in build.inputs.iter().filter(|input| *input != output) {
                self.document.relate(output, RelationshipType::GeneratedFrom, input);
            }
        }
    }

    fn plain_link(&mut self, link: Node<'g>, from: Value<'g>, to: &[Value<'g>], kind: &str) {
        let Some(left) = self.reference(link, from) else { return self.drop_link(link, kind) };
        if to.iter().all(|&value| self.reference(link, value).is_none()) {
            return self.drop_link(link, kind);
        }
        self.take_link(link);
        // A keyword can only stand on the right.
        let scope = link.text(property::SCOPE).map(|scope| scope.as_str());
        let row =
            row_for(kind, scope, |row| left.keyword().is_none() || row.direction == Direction::Backwards);
        if row.is_some_and(|row| !same_name(row.new, kind)) {
            self.report.fold(
                codes::DROPPED,
                "with a scope, these relationships become dependencies of that scope",
                kind,
            );
        }
        if let Some(scope) = row.and_then(|row| row.scope) {
            self.taken.word(link, property::SCOPE, scope);
        }
        if let Some(row) = row.filter(|row| SHIFTED.contains(&row.old)) {
            let message = format!(
                "`{}` becomes {} as in the official table, although the two are not defined alike",
                row.new, row.old
            );
            self.report.changed("relationship", message);
        }
        let mut pattern = Relationship::new(
            left,
            row.map_or(RelationshipType::Other, |row| row.old.clone()),
            SpdxId::default(),
        );
        pattern.comment = self.comment(link);
        if row.is_none() {
            self.report.fold(
                codes::DROPPED,
                "these types of relationship become OTHER, and the comment names them",
                kind,
            );
            pattern.comment =
                Some(pattern.comment.map_or(kind.into(), |comment| format!("{kind}: {comment}")).into());
        }
        for &value in to {
            let mut new = pattern.clone();
            new.to = self.reference(link, value).unwrap_or_default();
            if row.is_some_and(|row| row.direction == Direction::Backwards) {
                std::mem::swap(&mut new.from, &mut new.to);
            }
            if new.from.is_empty() || new.to.is_empty() || new.from.keyword().is_some() {
                self.report.fold(codes::DROPPED, NO_END, kind);
                continue;
            }
            if new.kind == RelationshipType::Contains
                && link.resolve(value).is_some_and(|node| node.is_a(class::SOFTWARE_FILE))
                && let Some(holder) = link.resolve(from)
            {
                self.facts_of(holder).has_files = true;
            }
            // The document and the SBOM within it are one now.
            if new.from != self.document.id || new.to != new.from {
                self.document.relationships.push(new);
            } else if let Some(comment) = &new.comment {
                self.report.changed(
                    "relationship",
                    "the comment on the document's relationship to its SBOM goes into its own",
                );
                add_paragraph(&mut self.document.comment, comment);
            }
        }
    }
}

//! The graph and the scopes that the relationships give. Elements go by their numbers in the index.

use spdx_format::elements::{Element, ElementIndex};
use spdx_model::{Document, Edge, EdgeKind, Keyword, Relationship, RelationshipType as Type, SpdxId};

use super::losses::{Loss, Losses};

/// The `scope` of a component.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Required,
    Optional,
    Excluded,
}

impl Scope {
    pub(super) fn as_str(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::Optional => "optional",
            Self::Excluded => "excluded",
        }
    }

    /// The type that reading gives an edge to a component with `scope`.
    fn read_as(scope: Option<Self>) -> Type {
        match scope {
            None | Some(Self::Required) => Type::DependsOn,
            Some(Self::Optional) => Type::OptionalDependencyOf,
            Some(Self::Excluded) => Type::DevDependencyOf,
        }
    }
}

/// One use of a component. Its user may be NOASSERTION.
struct Use<'a> {
    user: Option<usize>,
    part: usize,
    kind: EdgeKind,
    relationship: &'a Relationship,
}

/// What the relationships give.
pub(super) struct Links {
    /// The package that each file nests in.
    pub(super) owners: Vec<Option<usize>>,
    pub(super) edges: Vec<(usize, usize)>,
    /// Each component with something that it contains.
    pub(super) parts: Vec<(usize, usize)>,
    /// Whether the dependencies of each component are known, be they none.
    pub(super) has_entry: Vec<bool>,
    pub(super) scopes: Vec<Option<Scope>>,
}

fn name_of(kind: &Type) -> &'static str {
    kind.term().map_or("of an unknown type", |term| term.tag)
}

pub(super) fn component(index: &ElementIndex<'_>, id: &str) -> Option<usize> {
    index
        .number_of(id)
        .filter(|&number| matches!(index.element(number), Element::Package(_) | Element::File(_)))
}

impl Links {
    pub(super) fn new(document: &Document, index: &ElementIndex<'_>, losses: &mut Losses) -> Self {
        let count = index.count();
        let mut links = Self {
            owners: vec![None; count],
            edges: Vec::new(),
            parts: Vec::new(),
            has_entry: vec![false; count],
            scopes: Vec::new(),
        };
        let mut uses = Vec::new();
        for link in &document.relationships {
            let is_kept = match (link.edge(), link.forwards()) {
                (Some(edge), _) if edge.kind == EdgeKind::Contains => links.contain(index, edge),
                (Some(edge), _) if edge.kind.is_dependency() => links.depend(index, link, edge, &mut uses),
                (_, (from, Type::Describes, to)) => {
                    *from == document.id && (component(index, to).is_some() || to.keyword().is_some())
                }
                _ => false,
            };
            if !is_kept {
                losses.add(Loss::Relationships, name_of(&link.kind), 1);
            } else if link.comment.is_some() {
                losses.add(Loss::Values, "comment of a relationship", 1);
            }
        }
        links.scopes = links.scopes(&uses, &index.what_ships());
        for Use { user, part, kind, relationship } in uses {
            let says_only_required = user.is_none() && kind == EdgeKind::Runtime;
            if Scope::read_as(links.scopes[part]) != *relationship.forwards().1 && !says_only_required {
                losses.add(Loss::FinerDependencies, name_of(&relationship.kind), 1);
            }
        }
        links
    }

    /// The scopes with which the BOM says of each component whether it ships, although it has fewer kinds of edge.
    fn scopes(&self, uses: &[Use<'_>], ships: &[bool]) -> Vec<Option<Scope>> {
        let mut scopes: Vec<Option<Scope>> = vec![None; ships.len()];
        let mut has_plain_use = vec![false; ships.len()];
        for Use { user, part, kind, .. } in uses {
            if *kind == EdgeKind::Runtime || user.is_some_and(|user| !ships[user]) {
                scopes[*part] = Some(Scope::Required);
            } else if *kind == EdgeKind::Optional {
                scopes[*part].get_or_insert(Scope::Optional);
            } else {
                has_plain_use[*part] = true;
            }
        }
        for &(_, part) in self.parts.iter().filter(|(owner, _)| !ships[*owner]) {
            scopes[part] = Some(Scope::Required);
        }
        for (number, scope) in scopes.iter_mut().enumerate() {
            if !ships[number] {
                *scope = Some(Scope::Excluded);
            } else if has_plain_use[number] && *scope == Some(Scope::Optional) {
                *scope = None;
            }
        }
        scopes
    }

    /// A file nests in its first owner. Packages stay flat, because trivy skips nested ones. Both get an edge, as
    /// consumers know no other way from the root.
    fn contain(&mut self, index: &ElementIndex<'_>, edge: Edge<&SpdxId>) -> bool {
        let (Some(owner), Some(part)) = (component(index, edge.from), component(index, edge.to)) else {
            return false;
        };
        if matches!((index.element(owner), index.element(part)), (Element::Package(_), Element::File(_))) {
            self.owners[part].get_or_insert(owner);
        }
        self.parts.push((owner, part));
        true
    }

    fn depend<'a>(
        &mut self,
        index: &ElementIndex<'_>,
        relationship: &'a Relationship,
        edge: Edge<&SpdxId>,
        uses: &mut Vec<Use<'a>>,
    ) -> bool {
        let is_unknown = |id: &SpdxId| id.keyword() == Some(Keyword::NoAssertion);
        match (component(index, edge.from), component(index, edge.to)) {
            (Some(user), Some(part)) => {
                self.has_entry[user] = true;
                self.edges.push((user, part));
                uses.push(Use { user: Some(user), part, kind: edge.kind, relationship });
            }
            (None, Some(part)) if is_unknown(edge.from) => {
                uses.push(Use { user: None, part, kind: edge.kind, relationship })
            }
            _ if is_unknown(edge.from) || is_unknown(edge.to) => {}
            (Some(user), None) if edge.to.keyword().is_some() && relationship.kind == Type::DependsOn => {
                self.has_entry[user] = true;
            }
            _ => return false,
        }
        true
    }
}

//! The graph and the scopes that the relationships give. Elements go by their numbers in the index.

use spdx_format::elements::{Element, ElementIndex};
use spdx_model::{Document, EdgeKind, Keyword, Relationship, RelationshipType as Type, SpdxId};

use super::losses::{Loss, Losses};

/// A relationship of these types has the same software at both ends, in two forms.
const SAME_SOFTWARE: [Type; 7] = [
    Type::Generates,
    Type::PackageOf,
    Type::DistributionArtifact,
    Type::ExpandedFromArchive,
    Type::CopyOf,
    Type::VariantOf,
    Type::AncestorOf,
];

/// How a component is used, over all its dependents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Required,
    Optional,
    Excluded,
}

impl Scope {
    fn of(link: &Relationship) -> Self {
        match link.edge().map(|edge| edge.kind) {
            Some(EdgeKind::Optional) => Self::Optional,
            Some(kind) if !kind.ships() => Self::Excluded,
            _ => Self::Required,
        }
    }

    /// The type that reading gives an edge to such a component.
    fn read_as(self) -> Type {
        match self {
            Self::Required => Type::DependsOn,
            Self::Optional => Type::OptionalDependencyOf,
            Self::Excluded => Type::DevDependencyOf,
        }
    }
}

/// The ends of `link` that may ship, whatever else needs them only to be built or tested. Scanners skip a component
/// that is excluded, so in doubt it is not.
fn shipped(link: &Relationship) -> impl Iterator<Item = &SpdxId> {
    let ends = match link.forwards() {
        (_, Type::Contains | Type::Describes, part) | (part, Type::OptionalComponentOf, _) => {
            [Some(part), None]
        }
        (from, kind, to) if SAME_SOFTWARE.contains(kind) => [Some(from), Some(to)],
        _ => [None, None],
    };
    ends.into_iter().flatten()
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
            scopes: vec![None; count],
        };
        let mut uses: Vec<(usize, &Relationship)> = Vec::new();
        for link in &document.relationships {
            let is_kept = match (link.forwards(), link.dependency()) {
                ((from, Type::Describes, to), _) => {
                    *from == document.id && (component(index, to).is_some() || to.keyword().is_some())
                }
                ((from, Type::Contains, to), _) => links.contain(index, from, to),
                (_, Some((user, used))) => links.depend(index, link, user, used, &mut uses),
                _ => false,
            };
            if !is_kept {
                losses.add(Loss::Relationships, name_of(&link.kind), 1);
            } else if link.comment.is_some() {
                losses.add(Loss::Values, "comment of a relationship", 1);
            }
        }
        for number in document.relationships.iter().flat_map(shipped).filter_map(|id| component(index, id)) {
            if links.scopes[number] == Some(Scope::Excluded) {
                links.scopes[number] = Some(Scope::Required);
            }
        }
        for (used, link) in uses {
            if links.scopes[used].map(Scope::read_as).as_ref() != Some(link.forwards().1) {
                losses.add(Loss::FinerDependencies, name_of(&link.kind), 1);
            }
        }
        links
    }

    /// A file nests in its first owner. Packages stay flat, because trivy skips nested ones. Both get an edge, as
    /// consumers know no other way from the root.
    fn contain(&mut self, index: &ElementIndex<'_>, from: &SpdxId, to: &SpdxId) -> bool {
        let (Some(owner), Some(part)) = (component(index, from), component(index, to)) else { return false };
        if matches!((index.element(owner), index.element(part)), (Element::Package(_), Element::File(_))) {
            self.owners[part].get_or_insert(owner);
        }
        self.parts.push((owner, part));
        true
    }

    fn depend<'l>(
        &mut self,
        index: &ElementIndex<'_>,
        link: &'l Relationship,
        user: &SpdxId,
        used: &SpdxId,
        uses: &mut Vec<(usize, &'l Relationship)>,
    ) -> bool {
        if user.keyword() == Some(Keyword::NoAssertion) || used.keyword() == Some(Keyword::NoAssertion) {
            return true;
        }
        let Some(user) = component(index, user) else { return false };
        if used.keyword().is_some() && link.kind == Type::DependsOn {
            self.has_entry[user] = true;
            return true;
        }
        let Some(used) = component(index, used) else { return false };
        self.has_entry[user] = true;
        self.edges.push((user, used));
        let scope = Scope::of(link);
        self.scopes[used] =
            Some(if self.scopes[used].is_none_or(|known| known == scope) { scope } else { Scope::Required });
        uses.push((used, link));
        true
    }
}

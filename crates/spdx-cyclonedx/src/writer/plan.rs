//! What writing needs to know of the whole document. Elements go by their numbers in the index.

use spdx_format::elements::{Element, ElementIndex, Groups, UniqueIds};
use spdx_format::{HashMap, HashSet};
use spdx_model::{
    Annotation, AnnotationType, Document, Keyword, Relationship, RelationshipType as Type, SpdxId,
};

use super::licenses::CustomLicenses;
use super::losses::{Loss, Losses};
use crate::SpecVersion;

/// How a component is used, over all its dependents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Required,
    Optional,
    Excluded,
}

impl Scope {
    fn of(kind: &Type) -> Self {
        match kind {
            Type::OptionalDependencyOf => Self::Optional,
            Type::DevDependencyOf | Type::TestDependencyOf | Type::BuildDependencyOf => Self::Excluded,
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

pub(super) struct Plan<'a> {
    pub(super) document: &'a Document,
    pub(super) version: SpecVersion,
    pub(super) index: ElementIndex<'a>,
    /// The one package that the document describes.
    pub(super) root: Option<usize>,
    pub(super) top_level: Vec<usize>,
    /// The files that nest in each element.
    pub(super) files: Groups,
    /// The components that have an entry in `dependencies`, and what each needs.
    pub(super) dependents: Vec<usize>,
    pub(super) needs: Groups,
    pub(super) scopes: Vec<Option<Scope>>,
    /// The annotations that CycloneDX can state itself, and those that are properties of each element.
    pub(super) own_annotations: Vec<usize>,
    pub(super) carried_annotations: Groups,
    pub(super) licenses: CustomLicenses<'a>,
    /// The `bom-ref` of each element whose id is empty, or is that of an earlier one.
    renamed: HashMap<usize, String>,
}

/// What the relationships give.
struct Links {
    owners: Vec<Option<usize>>,
    edges: Vec<(usize, usize)>,
    has_entry: Vec<bool>,
    scopes: Vec<Option<Scope>>,
}

fn name_of(kind: &Type) -> &'static str {
    kind.term().map_or("of an unknown type", |term| term.tag)
}

fn component(index: &ElementIndex<'_>, id: &str) -> Option<usize> {
    index
        .number_of(id)
        .filter(|&number| matches!(index.element(number), Element::Package(_) | Element::File(_)))
}

impl Links {
    fn new(document: &Document, index: &ElementIndex<'_>, losses: &mut Losses) -> Self {
        let count = index.count();
        let mut links = Self {
            owners: vec![None; count],
            edges: Vec::new(),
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
        for (used, link) in uses {
            if links.scopes[used].map(Scope::read_as).as_ref() != Some(link.forwards().1) {
                losses.add(Loss::FinerDependencies, name_of(&link.kind), 1);
            }
        }
        links
    }

    /// A file nests in its first owner. Packages stay flat, because trivy skips nested ones.
    fn contain(&mut self, index: &ElementIndex<'_>, from: &SpdxId, to: &SpdxId) -> bool {
        let (Some(owner), Some(part)) = (index.number_of(from), index.number_of(to)) else { return false };
        matches!((index.element(owner), index.element(part)), (Element::Package(_), Element::File(_)))
            && *self.owners[part].get_or_insert(owner) == owner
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
        let scope = Scope::of(&link.kind);
        self.scopes[used] =
            Some(if self.scopes[used].is_none_or(|known| known == scope) { scope } else { Scope::Required });
        uses.push((used, link));
        true
    }
}

impl<'a> Plan<'a> {
    pub(super) fn new(document: &'a Document, version: SpecVersion, losses: &mut Losses) -> Self {
        let index = ElementIndex::new(document);
        let links = Links::new(document, &index, losses);
        let described: HashSet<&SpdxId> = document.described().collect();
        let root = match Vec::from_iter(described)[..] {
            [only] => {
                index.number_of(only).filter(|&number| matches!(index.element(number), Element::Package(_)))
            }
            _ => None,
        };
        let components = 1..=document.packages.len() + document.files.len();
        let (mut own_annotations, mut carried) = (Vec::new(), Vec::new());
        for (place, annotation) in document.annotations.iter().enumerate() {
            match component(&index, &annotation.target) {
                Some(_) if version >= SpecVersion::V1_5 && is_plain(annotation) => {
                    own_annotations.push(place)
                }
                Some(number) => carried.push((number, place)),
                None if annotation.target == document.id => carried.push((0, place)),
                None => losses.add(Loss::Elements, "annotations on what is no component", 1),
            }
        }
        losses.add(Loss::Elements, "snippets", document.snippets.len());
        losses.add(Loss::Elements, "reviews", document.reviews.len());
        Self {
            document,
            version,
            root,
            top_level: components
                .clone()
                .filter(|&number| Some(number) != root && links.owners[number].is_none())
                .collect(),
            files: Groups::new(
                index.count(),
                components.clone().filter_map(|number| Some((links.owners[number]?, number))),
            ),
            dependents: components.filter(|&number| links.has_entry[number]).collect(),
            needs: Groups::new(index.count(), links.edges),
            scopes: links.scopes,
            own_annotations,
            carried_annotations: Groups::new(index.count(), carried),
            licenses: CustomLicenses::new(document, version, losses),
            renamed: rename(document, &index),
            index,
        }
    }

    pub(super) fn bom_ref(&self, number: usize) -> &str {
        match self.renamed.get(&number) {
            Some(name) => name,
            None => self.index.record(number).label().map_or("", |id| id.as_str()),
        }
    }
}

/// CycloneDX has no type REVIEW, and requires every part.
fn is_plain(annotation: &Annotation) -> bool {
    annotation.kind == Some(AnnotationType::Other)
        && annotation.comment.is_some()
        && annotation.date.as_ref().is_some_and(|date| date.check().is_ok())
        && annotation
            .annotator
            .as_ref()
            .is_some_and(|agent| agent.check().is_ok() && agent.email().is_none_or(super::header::is_email))
}

fn rename(document: &Document, index: &ElementIndex<'_>) -> HashMap<usize, String> {
    // A ref that starts so would be taken for a link to another BOM.
    let is_unfit = |id: &SpdxId| id.is_empty() || id.starts_with("urn:cdx:");
    let unfit = document.ids().enumerate().filter(|(_, id)| is_unfit(id)).map(|(number, _)| number);
    let numbers: Vec<usize> = index.duplicates.iter().copied().chain(unfit).collect();
    if numbers.is_empty() {
        return HashMap::default();
    }
    let mut unique = UniqueIds::new(document.ids().map(SpdxId::as_str));
    let stem = |number: usize| {
        index
            .record(number)
            .label()
            .filter(|id| id.starts_with("SPDXRef-"))
            .map_or("SPDXRef-component".into(), ToString::to_string)
    };
    numbers.into_iter().map(|number| (number, unique.claim(stem(number)))).collect()
}

//! What writing needs to know of the whole document. Elements go by their numbers in the index.

use spdx_format::elements::{Element, ElementIndex, Groups, UniqueIds};
use spdx_model::{Annotation, AnnotationType, Document, SpdxId};
use spdx_support::{HashMap, HashSet};

use super::custom::CustomLicenses;
use super::links::{Links, Scope, component};
use super::losses::{Loss, Losses};
use super::values::is_email;
use crate::SpecVersion;
use crate::schema::Form;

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
    pub(super) states_needs: Vec<bool>,
    /// What each component contains, and the package that each file nests in.
    pub(super) parts: Groups,
    pub(super) owners: Vec<Option<usize>>,
    pub(super) scopes: Vec<Option<Scope>>,
    /// The annotations that CycloneDX can state itself, and those that are properties of each element.
    pub(super) own_annotations: Vec<usize>,
    pub(super) carried_annotations: Groups,
    pub(super) licenses: CustomLicenses<'a>,
    /// The `bom-ref` of each element whose id is empty, or is that of an earlier one.
    renamed: HashMap<usize, String>,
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
        let mut seen = HashSet::default();
        for (place, annotation) in document.annotations.iter().enumerate() {
            match component(&index, &annotation.target) {
                // The schema wants these to differ, so one that only repeats another is a property.
                Some(_)
                    if version >= SpecVersion::V1_5
                        && is_plain(annotation)
                        && seen.insert(outline(annotation)) =>
                {
                    own_annotations.push(place)
                }
                Some(number) => carried.push((number, place)),
                None if annotation.target == document.id => carried.push((0, place)),
                None => losses.add(Loss::Elements, "annotations on what is no component", 1),
            }
        }
        losses.add(Loss::Elements, "snippets", document.snippets.len());
        losses.add(Loss::Elements, "reviews", document.reviews.len());
        let parts = Groups::new(index.count(), links.parts);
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
            dependents: components
                .filter(|&number| links.has_entry[number] || !parts.of(number).is_empty())
                .collect(),
            states_needs: links.has_entry,
            parts,
            owners: links.owners,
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

/// What is equal in any two annotations that would be written alike.
fn outline(annotation: &Annotation) -> [Option<&str>; 4] {
    let name = annotation.annotator.as_ref().map(|agent| agent.name());
    [Some(&annotation.target), name, annotation.date.as_deref(), annotation.comment.as_deref()]
}

/// CycloneDX has no type REVIEW, and requires every part.
fn is_plain(annotation: &Annotation) -> bool {
    annotation.kind == Some(AnnotationType::Other)
        && annotation.comment.is_some()
        && annotation.date.as_ref().is_some_and(|date| date.check().is_ok() && Form::DateTime.accepts(date))
        && annotation
            .annotator
            .as_ref()
            .is_some_and(|agent| agent.check().is_ok() && agent.email().is_none_or(is_email))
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

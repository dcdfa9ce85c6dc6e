//! The one view of an SBOM. It asks the form, and works out the keys that follow from the answers.

use std::cell::OnceCell;

use spdx_format::elements::{Groups, UniqueIds};
use spdx_model::{EdgeClass, EdgeKind, ExtractedLicense, Keyword, Text};
use spdx_support::text::idstring;
use spdx_support::{HashMap, HashSet};
use spdx_values::time;

#[cfg(feature = "cyclonedx")]
use crate::bom::BomView;
use crate::document::DocumentView;
use crate::form::FormView;
#[cfg(feature = "spdx3")]
use crate::graph::GraphView;
use crate::{ElementId, ElementKind, End, Form, Key, Relation, SbomRef, Stated, placeholders, values};

/// What starts the line by which a changed document records the namespace that it had.
pub const EARLIER_NAMESPACE: &str = "Earlier namespace: ";

/// What an SBOM of any form says. It works out each answer when that is first asked for, so keep it for many questions.
pub struct View<'a> {
    sbom: SbomRef<'a>,
    pub(crate) form: Box<dyn FormView + 'a>,
    relations: OnceCell<Relations>,
    /// Each field for which a repair had to supply NOASSERTION, with the ids of its elements.
    placeholders: OnceCell<HashMap<String, HashSet<String>>>,
    custom_licenses: OnceCell<Vec<ExtractedLicense>>,
    by_id: OnceCell<HashMap<Text, ElementId>>,
    pub(crate) ships: OnceCell<Vec<bool>>,
}

struct Relations {
    all: Vec<Relation>,
    /// The places among `all` of those that start at each element.
    onward: Groups,
    backward: Groups,
}

impl std::fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("View").field("form", &self.form()).finish_non_exhaustive()
    }
}

impl<'a> View<'a> {
    /// The view of an [`Sbom`](crate::Sbom), or of a document, a graph or a BOM.
    pub fn new(sbom: impl Into<SbomRef<'a>>) -> Self {
        let sbom = sbom.into();
        let form: Box<dyn FormView> = match sbom {
            SbomRef::Document(document) => Box::new(DocumentView::new(document)),
            #[cfg(feature = "spdx3")]
            SbomRef::Graph(graph) => Box::new(GraphView::new(graph)),
            #[cfg(feature = "cyclonedx")]
            SbomRef::Bom(bom) => Box::new(BomView::new(bom)),
        };
        Self {
            sbom,
            form,
            relations: OnceCell::new(),
            placeholders: OnceCell::new(),
            custom_licenses: OnceCell::new(),
            by_id: OnceCell::new(),
            ships: OnceCell::new(),
        }
    }

    /// What it is a view of.
    pub fn sbom(&self) -> SbomRef<'a> {
        self.sbom
    }

    /// The form of that.
    pub fn form(&self) -> Form {
        self.sbom.form()
    }

    /// The elements of one kind, in the order of the document.
    pub fn elements(&self, kind: ElementKind) -> Vec<ElementId> {
        if kind == ElementKind::Document { vec![ElementId::DOCUMENT] } else { self.form.elements(kind) }
    }

    /// Every package, whether or not any relationship leads to it.
    pub fn packages(&self) -> Vec<ElementId> {
        self.elements(ElementKind::Package)
    }

    /// The packages that [ship](Self::ships).
    pub fn shipped_packages(&self) -> impl Iterator<Item = ElementId> {
        self.packages().into_iter().filter(|&package| self.ships(package))
    }

    /// What the document says of `key` for `element`.
    pub fn get(&self, element: ElementId, key: &Key) -> Stated {
        match key {
            Key::License | Key::Producer | Key::Identifier | Key::Hash | Key::Integrity | Key::Location => {
                let alternatives = key.alternatives(element.kind).iter();
                let stated =
                    alternatives.fold(Stated::NoPlace, |best, key| best.or(|| self.get(element, key)));
                if *key == Key::Hash && self.form() == Form::Spdx2 {
                    stated.or(|| self.hashes_of_artifact(element))
                } else {
                    stated
                }
            }
            Key::Creators => {
                let [authors, tools] = [Key::Authors, Key::Tools].map(|key| self.get(element, &key));
                Stated::of([authors.values(), tools.values()].concat()).or(|| authors.or(|| tools))
            }
            Key::Dependencies => {
                let needed = self.onward(element).filter(|link| link.is_dependency()).map(|link| &link.to);
                self.names(needed).or(|| self.form.get(element, key))
            }
            Key::Group => self
                .form
                .get(element, key)
                .or(|| Stated::of(self.get(element, &Key::Purl).first().and_then(values::namespace_of_purl))),
            Key::Dependents => {
                let users = self.backward(element).filter(|link| link.is_dependency()).map(|link| &link.from);
                self.names(users.filter(|user| !matches!(user, End::Keyword(_))))
            }
            Key::Owners => Stated::of(self.owners(element).map(|owner| self.name(owner))),
            Key::Describes => {
                let descriptions = self.onward(ElementId::DOCUMENT).filter(|link| link.is_description());
                match self.form.get(element, key) {
                    Stated::Absent => {
                        Stated::of(descriptions.map(|link| self.id_of_end(&link.to).to_string()))
                    }
                    supplied => supplied,
                }
            }
            Key::Ships => Stated::of([if self.ships(element) { "yes" } else { "no" }]),
            Key::Scope if self.form() != Form::CycloneDx => self.scope(element),
            _ => self.own_word(element, key),
        }
    }

    /// SPDX 2 may also state the artifact of a package as a file, as SPDX 3 does.
    fn hashes_of_artifact(&self, package: ElementId) -> Stated {
        let artifacts = self.onward(package).filter(|link| link.edge == Some(EdgeKind::DistributedWith));
        let file = artifacts
            .filter_map(|link| link.to.element())
            .find(|artifact| artifact.kind == ElementKind::File);
        file.map_or(Stated::Absent, |file| self.get(file, &Key::Checksums))
    }

    /// How many statements [`Self::get`] has joined to a licence. SPDX 3 may have several relationships for one.
    pub fn count_statements(&self, element: ElementId, key: &Key) -> usize {
        self.form.count_statements(element, key)
    }

    /// What the form says, unless that is a word for not knowing, or a placeholder.
    fn own_word(&self, element: ElementId, key: &Key) -> Stated {
        let mut stated = self.form.get(element, key);
        if key.holds_agents() || *key == Key::Version {
            stated = stated.unless_named_unknown();
        }
        match stated {
            Stated::Unknown(_) if self.is_placeholder(element, key) => Stated::Placeholder,
            Stated::Values(times) if *key == Key::Created && time::is_unknown(&times[0]) => {
                Stated::Placeholder
            }
            other => other,
        }
    }

    fn is_placeholder(&self, element: ElementId, key: &Key) -> bool {
        if self.placeholders().is_empty() {
            return false;
        }
        let ids = key.field(element.kind).and_then(|field| self.placeholders().get(field.name));
        ids.zip(self.id(element)).is_some_and(|(ids, id)| ids.contains(placeholders::id_of(&id)))
    }

    pub(crate) fn placeholders(&self) -> &HashMap<String, HashSet<String>> {
        self.placeholders.get_or_init(|| {
            let mut all: HashMap<String, HashSet<String>> = HashMap::default();
            for remark in self.remarks(&Key::CreatorComment) {
                for (field, id) in placeholders::read(&remark) {
                    all.entry(field.into()).or_default().insert(id.into());
                }
            }
            all
        })
    }

    /// The annotations on the document, and the comment that stands in for one where the version has none.
    fn remarks(&self, comment: &Key) -> Vec<Text> {
        [&Key::Annotations, comment].map(|key| self.form.get(ElementId::DOCUMENT, key).into_texts()).concat()
    }

    /// The namespaces that it had before it was repaired, edited or reduced to its packages.
    pub fn earlier_namespaces(&self) -> Vec<Text> {
        // A merge quotes the records of its inputs after words of its own, and those are not about the merged document.
        let is_own =
            |record: &Text| !record.starts_with("About the input") && !record.starts_with("Merged from");
        let mut namespaces = Vec::new();
        for record in self.remarks(&Key::Comment).into_iter().filter(is_own) {
            let earlier = record.lines().filter_map(|line| line.strip_prefix(EARLIER_NAMESPACE));
            namespaces.extend(earlier.map(|namespace| record.slice(namespace.trim_end_matches('#'))));
        }
        namespaces
    }

    /// The id of an element, even one that a reader had to supply. A CycloneDX component need not have one.
    pub fn id(&self, element: ElementId) -> Option<Text> {
        self.form.id(element)
    }

    /// What people call an element: its name, or else its id.
    pub fn name(&self, element: ElementId) -> Text {
        self.form.get(element, &Key::Name).into_texts().pop().or_else(|| self.id(element)).unwrap_or_default()
    }

    /// The id of an end, or its keyword.
    pub fn id_of_end(&self, end: &End) -> Text {
        match end {
            End::Element(element) => self.id(*element).unwrap_or_else(|| self.name(*element)),
            End::Keyword(keyword) => (*keyword).into(),
            End::Elsewhere(reference) => reference.clone(),
        }
    }

    pub(crate) fn name_of_end(&self, end: &End) -> Text {
        end.element().map_or_else(|| self.id_of_end(end), |element| self.name(element))
    }

    fn names<'e>(&self, ends: impl Iterator<Item = &'e End>) -> Stated {
        let mut seen = HashSet::default();
        Stated::of(ends.filter(|end| seen.insert(*end)).map(|end| self.name_of_end(end)))
    }

    /// The element that has `id`, or that gets it when the document is converted to SPDX 2.
    pub fn find(&self, id: &str) -> Option<ElementId> {
        self.by_id.get_or_init(|| self.index_ids()).get(id).copied()
    }

    fn index_ids(&self) -> HashMap<Text, ElementId> {
        let kinds = [ElementKind::Document, ElementKind::Package, ElementKind::File, ElementKind::Snippet];
        let elements = kinds.map(|kind| self.elements(kind)).concat();
        let mut by_id: HashMap<Text, ElementId> =
            elements.iter().rev().filter_map(|&element| Some((self.id(element)?, element))).collect();
        if self.form() == Form::Spdx2 {
            return by_id;
        }
        let mut unique = UniqueIds::default();
        let stated_id = Key::Property(spdx_values::references::ID_PROPERTY.into());
        for element in elements {
            let id = self
                .get(element, &stated_id)
                .first()
                .cloned()
                .unwrap_or_else(|| self.id_of_end(&End::Element(element)));
            let name = match self.form() {
                _ if element == ElementId::DOCUMENT => "DOCUMENT",
                Form::Spdx3 => spdx_values::url::last_part(&id),
                Form::Spdx2 | Form::CycloneDx => &id,
            };
            let short = unique.claim(format!("SPDXRef-{}", idstring(name.trim_start_matches("SPDXRef-"))));
            by_id.entry(short.into()).or_insert(element);
        }
        by_id
    }

    /// The licences that it defines, as they are not on the SPDX License List.
    pub fn custom_licenses(&self) -> &[ExtractedLicense] {
        self.custom_licenses.get_or_init(|| self.form.custom_licenses())
    }

    /// The listed licences for which `element` has a text or a URL of its own.
    pub fn attached_licenses(&self, element: ElementId) -> Vec<ExtractedLicense> {
        self.form.attached_licenses(element)
    }

    fn indexed(&self) -> &Relations {
        self.relations.get_or_init(|| {
            let all = self.form.relations();
            let group = |end: fn(&Relation) -> &End| {
                let places = all.iter().enumerate();
                Groups::new(
                    self.form.count(),
                    places.filter_map(|(place, link)| Some((end(link).element()?.number, place))),
                )
            };
            Relations { onward: group(|link| &link.from), backward: group(|link| &link.to), all }
        })
    }

    /// Every relationship, also those that the form states by nesting or by a scope.
    pub fn relations(&self) -> &[Relation] {
        &self.indexed().all
    }

    /// The relations that start at `element`.
    pub fn onward(&self, element: ElementId) -> impl Iterator<Item = &Relation> {
        let relations = self.indexed();
        relations.onward.of(element.number).iter().map(|&place| &relations.all[place])
    }

    /// The relations that lead to `element`.
    pub fn backward(&self, element: ElementId) -> impl Iterator<Item = &Relation> {
        let relations = self.indexed();
        relations.backward.of(element.number).iter().map(|&place| &relations.all[place])
    }

    /// The packages that contain `element`, or for a snippet the file. Each comes once.
    pub fn owners(&self, element: ElementId) -> impl Iterator<Item = ElementId> {
        let kind =
            if element.kind == ElementKind::Snippet { ElementKind::File } else { ElementKind::Package };
        let holders = self.backward(element).filter(|link| link.edge == Some(EdgeKind::Contains));
        let mut owners: Vec<ElementId> =
            holders.filter_map(|link| link.from.element()).filter(|owner| owner.kind == kind).collect();
        owners.sort_unstable();
        owners.dedup();
        owners.into_iter()
    }

    /// What the document says that it is about. Each comes once.
    pub fn described(&self) -> Vec<ElementId> {
        let mut seen = HashSet::from_iter([ElementId::DOCUMENT]);
        let descriptions = self.onward(ElementId::DOCUMENT).filter(|link| link.is_description());
        descriptions.filter_map(|link| link.to.element()).filter(|&element| seen.insert(element)).collect()
    }

    /// [`Self::described`], or if that is nothing, the packages that nothing uses.
    pub fn roots(&self) -> Vec<ElementId> {
        let described = self.described();
        if !described.is_empty() {
            return described;
        }
        let is_use = |link: &Relation| {
            link.edge.is_some() && link.from != link.to && link.from != End::Element(ElementId::DOCUMENT)
        };
        self.packages().into_iter().filter(|&package| !self.backward(package).any(is_use)).collect()
    }

    /// SPDX says how an element is used by the types of the relationships that lead to it.
    fn scope(&self, element: ElementId) -> Stated {
        let uses: Vec<EdgeKind> =
            self.backward(element).filter(|link| link.is_dependency()).filter_map(|link| link.edge).collect();
        let in_product = || uses.iter().filter(|kind| kind.class() != EdgeClass::Aside);
        Stated::of(match in_product().next() {
            _ if uses.is_empty() => None,
            None => Some("excluded"),
            Some(_) if uses.contains(&EdgeKind::Runtime) => Some("required"),
            Some(_) => in_product().all(|kind| *kind == EdgeKind::Optional).then_some("optional"),
        })
    }

    /// Whether the form has a way to say that the value of `key` is not known.
    pub fn can_say_unknown(&self, kind: ElementKind, key: &Key) -> bool {
        let key = key.alternatives(kind).first().unwrap_or(key);
        key.check(kind, Keyword::NoAssertion.as_str()).is_ok()
            && match self.sbom {
                SbomRef::Document(document) => crate::document::can_say_unknown(document, kind, key),
                #[cfg(feature = "spdx3")]
                SbomRef::Graph(_) => crate::graph::can_say_unknown(key),
                #[cfg(feature = "cyclonedx")]
                SbomRef::Bom(_) => crate::bom::can_say_unknown(key),
            }
    }
}

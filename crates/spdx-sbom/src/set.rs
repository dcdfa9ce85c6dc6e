//! Several SBOMs with the links between them, and what ships of them.

use std::cell::OnceCell;
use std::path::Path;

use spdx_model::{Edge, EdgeKind, Text, what_ships};
use spdx_support::{HashMap, HashSet};

use crate::{ElementId, End, Key, Relation, SbomRef, Stated, View};

/// An element of one SBOM of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Located {
    /// The place of that SBOM among the others.
    pub input: usize,
    /// The element.
    pub element: ElementId,
}

/// An edge whose ends may be in different SBOMs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SetEdge {
    /// Its ends and its kind. One from something that no SBOM defines starts at the document that states it.
    pub edge: Edge<Located>,
    /// The SBOM that states it.
    pub input: usize,
    /// Its place among the [relations](View::relations) of that. An edge that only follows from others has none.
    pub relation: Option<usize>,
}

/// All the inputs of a job. A link from one to another is followed, whatever their forms.
#[derive(Debug)]
pub struct SbomSet<'a> {
    names: Vec<&'a str>,
    views: Vec<View<'a>>,
    /// The inputs by each namespace that they have or had, and by the names of their files.
    by_name: OnceCell<HashMap<Text, usize>>,
    network: OnceCell<Network>,
    ships: OnceCell<Vec<bool>>,
}

/// The elements of all inputs as one graph.
#[derive(Debug)]
pub(crate) struct Network {
    /// The number of the first element of each input, and at the end the number of all.
    starts: Vec<usize>,
    pub(crate) edges: Vec<SetEdge>,
    /// What the inputs describe, except what another input uses.
    pub(crate) roots: Vec<Located>,
    /// The inputs that another uses as a whole.
    used_inputs: HashSet<usize>,
}

impl<'a> SbomSet<'a> {
    /// The set of these SBOMs, each with the path of its file or another name.
    pub fn new(inputs: impl IntoIterator<Item = (&'a str, impl Into<SbomRef<'a>>)>) -> Self {
        let (names, views) = inputs.into_iter().map(|(name, sbom)| (name, View::new(sbom))).unzip();
        Self { names, views, by_name: OnceCell::new(), network: OnceCell::new(), ships: OnceCell::new() }
    }

    /// The view of each input.
    pub fn views(&self) -> &[View<'a>] {
        &self.views
    }

    /// The name of an input.
    pub fn name(&self, input: usize) -> &'a str {
        self.names[input]
    }

    /// As [`View::get`], where [`Key::Ships`] goes by all inputs.
    pub fn get(&self, at: Located, key: &Key) -> Stated {
        match key {
            Key::Ships => Stated::of([if self.ships(at) { "yes" } else { "no" }]),
            _ => self.views[at.input].get(at.element, key),
        }
    }

    /// Whether an element ships. When in doubt, it does.
    ///
    /// - The roots are what the inputs describe, except what another input uses.
    /// - What a root reaches through [parts and needs](spdx_model::EdgeClass) ships.
    /// - What is reached only through an edge for building, testing or developing does not.
    /// - What nothing reaches ships, since many scanners write no edges.
    pub fn ships(&self, at: Located) -> bool {
        self.ships.get_or_init(|| self.network().what_ships())[self.network().number(at)]
    }

    /// Every edge between their elements.
    pub fn edges(&self) -> &[SetEdge] {
        &self.network().edges
    }

    /// The relation that states an edge.
    pub fn relation(&self, edge: &SetEdge) -> Option<&Relation> {
        self.views[edge.input].relations().get(edge.relation?)
    }

    pub(crate) fn network(&self) -> &Network {
        self.network
            .get_or_init(|| Network::new(&self.views, |input, reference| self.resolve(input, reference)))
    }

    /// The input in which `reference` of another input says that something is, and the id of that.
    pub fn document_of(&self, input: usize, reference: &Text) -> Option<(usize, Option<Text>)> {
        let address = self.views[input].form.address(reference)?;
        let by_name = self.by_name.get_or_init(|| self.index_names());
        let namespace = address.document.trim_end_matches('#');
        // Some tools name another document by its path.
        let other =
            by_name.get(namespace).or_else(|| by_name.get(namespace.rsplit(['/', '\\', ':']).next()?))?;
        Some((*other, address.element))
    }

    /// The document that `reference` of an input leads into, if that is not among the inputs.
    pub fn missing_document(&self, input: usize, reference: &Text) -> Option<Text> {
        let address = self.views[input].form.address(reference)?;
        let is_missing =
            self.document_of(input, reference).is_none() && self.resolve(input, reference).is_none();
        is_missing.then_some(address.document)
    }

    /// What the inputs describe, except what another input uses.
    pub fn roots(&self) -> &[Located] {
        &self.network().roots
    }

    fn resolve(&self, input: usize, reference: &Text) -> Option<Located> {
        let in_input = |input: usize, id: &str| Some(Located { input, element: self.views[input].find(id)? });
        let found = match self.document_of(input, reference) {
            Some((input, None)) => Some(Located { input, element: ElementId::DOCUMENT }),
            Some((other, Some(id))) => in_input(other, reference).or_else(|| in_input(other, &id)),
            None => None,
        };
        // An IRI of SPDX 3 need not start with the namespace of its document.
        found
            .or_else(|| in_input(*self.by_name.get_or_init(|| self.index_names()).get(reference)?, reference))
    }

    fn index_names(&self) -> HashMap<Text, usize> {
        let mut by_name = HashMap::default();
        // Of two that have one name, the earlier input counts, and a namespace counts before the other names.
        for (input, view) in self.views.iter().enumerate().rev() {
            let file_name =
                Path::new(self.names[input]).file_name().and_then(|name| name.to_str()).map(Text::from);
            let iris = if view.form() == crate::Form::Spdx3 { view.packages() } else { Vec::new() };
            let names = view
                .earlier_namespaces()
                .into_iter()
                .chain(file_name)
                .chain(iris.iter().filter_map(|&package| view.id(package)));
            by_name.extend(names.map(|name| (name, input)));
        }
        for (input, view) in self.views.iter().enumerate().rev() {
            let link = view.sbom().bom_header().and_then(|header| header.link);
            let namespaces =
                view.get(ElementId::DOCUMENT, &Key::Namespace).into_texts().into_iter().chain(link);
            by_name.extend(
                namespaces.map(|namespace| (namespace.slice(namespace.trim_end_matches('#')), input)),
            );
        }
        by_name
    }
}

impl View<'_> {
    /// Whether `element` ships, as far as this SBOM alone tells. For several, ask an [`SbomSet`](crate::SbomSet).
    pub fn ships(&self, element: ElementId) -> bool {
        self.ships.get_or_init(|| Network::new(std::slice::from_ref(self), |_, _| None).what_ships())
            [element.number]
    }
}

impl Network {
    fn new(views: &[View<'_>], resolve: impl Fn(usize, &Text) -> Option<Located>) -> Self {
        let mut starts = vec![0];
        let mut edges = Vec::new();
        for (input, view) in views.iter().enumerate() {
            starts.push(starts[input] + view.form.count());
            let locate = |end: &End| match end {
                End::Element(element) => Some(Located { input, element: *element }),
                End::Keyword(_) => None,
                End::Elsewhere(reference) => resolve(input, reference),
            };
            for (place, relation) in view.relations().iter().enumerate() {
                if let Some(kind) = relation.edge
                    && let Some(to) = locate(&relation.to)
                {
                    let from =
                        locate(&relation.from).unwrap_or(Located { input, element: ElementId::DOCUMENT });
                    edges.push(SetEdge { edge: Edge { from, kind, to }, input, relation: Some(place) });
                }
            }
        }
        let mut network = Self { starts, edges, roots: Vec::new(), used_inputs: HashSet::default() };
        network.choose_roots(views);
        network
    }

    fn choose_roots(&mut self, views: &[View<'_>]) {
        let between_inputs =
            self.edges.iter().map(|edge| edge.edge).filter(|edge| edge.from.input != edge.to.input);
        let used: HashSet<Located> = between_inputs.map(|edge| edge.to).collect();
        for (input, view) in views.iter().enumerate() {
            let at = |element| Located { input, element };
            let mut follows = |from: ElementId, part: ElementId| {
                let edge = Edge { from: at(from), kind: EdgeKind::Includes, to: at(part) };
                self.edges.push(SetEdge { edge, input, relation: None });
            };
            let roots = view.roots();
            if used.contains(&at(ElementId::DOCUMENT)) {
                self.used_inputs.insert(input);
                for root in roots {
                    follows(ElementId::DOCUMENT, root);
                }
                continue;
            }
            let used_roots: HashSet<ElementId> =
                roots.iter().copied().filter(|&root| used.contains(&at(root))).collect();
            for root in roots.into_iter().filter(|root| !used_roots.contains(root)) {
                // Yocto describes a recipe together with its downloads. They ship if the recipe does.
                let users = view
                    .backward(root)
                    .filter(|link| link.edge.is_some())
                    .filter_map(|link| link.from.element());
                match users.into_iter().find(|user| used_roots.contains(user)) {
                    Some(user) => follows(user, root),
                    None => self.roots.push(at(root)),
                }
            }
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    pub(crate) fn number(&self, at: Located) -> usize {
        self.starts[at.input] + at.element.number
    }

    fn what_ships(&self) -> Vec<bool> {
        let numbered = |SetEdge { edge, .. }: &SetEdge| Edge {
            from: self.number(edge.from),
            kind: edge.kind,
            to: self.number(edge.to),
        };
        let edges: Vec<Edge<usize>> = self.edges.iter().map(numbered).collect();
        let documents = (0..self.starts.len() - 1).filter(|input| !self.used_inputs.contains(input));
        let roots =
            self.roots.iter().map(|&root| self.number(root)).chain(documents.map(|input| self.starts[input]));
        what_ships(self.count(), &edges, roots)
    }
}

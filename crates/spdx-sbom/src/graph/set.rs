//! Stores new values of packages and files in a graph.

use spdx_migrate::{LICENSE_COMMENTS, agent_of};
use spdx_model::{Agent, Change, Keyword, LicenseTree, Purpose, Text};
use spdx_support::HashSet;
use spdx_v3::word::{external_identifier_type as identifier, relationship_type};
use spdx_v3::{ElementMaker, Graph, Node, NodeMut, Value, class, individual, property};
use spdx_values::references::cpe_type;
use spdx_values::url::last_part;

use super::editor::{Editor, no_place};
use super::links::Links;
use super::{Flag, plain_property};
use crate::form::{NewValues, Plan};
use crate::{ElementId, ElementKind, Key, Refusal};

pub(crate) fn apply(graph: &mut Graph, plan: &Plan, changes: &mut Vec<Change>) -> Result<(), Refusal> {
    let first_new = graph.nodes().len();
    let maker = ElementMaker::within(graph);
    let (links, obsolete, released, shared, license_texts, new_artifacts) = Default::default();
    let mut editor =
        Editor { graph, changes, maker, links, obsolete, released, shared, license_texts, new_artifacts };
    if plan.values.iter().any(|new| new.key.holds_agents()) {
        editor.index_agents();
    }
    editor.rewire(plan);
    // What is said of an artifact needs the artifact, and a type needs the roots.
    let (early, late): (Vec<_>, Vec<_>) =
        plan.values.iter().partition(|new| new.key == Key::ArtifactName && !new.values.is_empty());
    if let Some(roots) = &plan.described {
        editor.describe(roots)?;
    }
    for new in early.into_iter().chain(late) {
        match new.element.number.checked_sub(1) {
            Some(index) => editor.set(index, new)?,
            None => editor.set_on_document(new)?,
        }
    }
    editor.list_as_elements(first_new);
    editor.remove(plan);
    plan.values
        .iter()
        .filter(|new| new.key == Key::Namespace)
        .try_for_each(|new| super::header::move_to(graph, new))
}

impl Editor<'_> {
    pub(super) fn id(&self, index: usize) -> Text {
        self.graph.node(index).and_then(Node::id).cloned().unwrap_or_default()
    }

    pub(super) fn id_of(&self, element: ElementId) -> Text {
        element
            .number
            .checked_sub(1)
            .or_else(|| self.graph.head().map(Node::index))
            .map(|index| self.id(index))
            .unwrap_or_default()
    }

    pub(super) fn links(&self) -> &Links {
        self.links.get_or_init(|| Links::new(self.graph))
    }

    /// The relationships of one type that start at the node at `index`.
    fn links_of(&self, index: usize, kind: &str) -> Vec<usize> {
        let links = self
            .graph
            .node(index)
            .into_iter()
            .flat_map(|node| self.links().from(node, |stated| stated == kind));
        links.map(Node::index).collect()
    }

    pub(super) fn change(&mut self, index: usize, change: impl FnOnce(&mut NodeMut<'_>)) {
        if let Some(mut node) = self.graph.node_mut(index) {
            change(&mut node);
        }
    }

    /// Takes the values of `property` that `is_meant` accepts from the node at `index`.
    pub(super) fn take(
        &mut self,
        index: usize,
        property: &str,
        is_meant: impl Fn(Node<'_>, Value<'_>) -> bool,
    ) {
        let Some(node) = self.graph.node(index) else { return };
        let verdicts: Vec<bool> = node.values(property).map(|value| is_meant(node, value)).collect();
        let gone = node.values(property).zip(&verdicts).filter(|(_, is_gone)| **is_gone);
        self.released
            .extend(gone.filter_map(|(value, _)| value.text()).filter(|text| text.contains(':')).cloned());
        let mut verdicts = verdicts.into_iter();
        self.change(index, |node| _ = node.retain(property, |_| verdicts.next() == Some(false)));
    }

    /// Makes `values` those of `property`.
    pub(super) fn replace(&mut self, index: usize, property: &str, values: &[Text]) {
        self.take(index, property, |_, _| true);
        self.change(index, |node| _ = node.add_all(property, values));
    }

    pub(super) fn relate(&mut self, class: &str, from: &Text, kind: &str, to: &[Text]) -> NodeMut<'_> {
        let mut link = self.maker.add(self.graph, class);
        link.add(property::FROM, from).add(property::RELATIONSHIP_TYPE, kind).add_all(property::TO, to);
        link
    }

    fn set(&mut self, index: usize, new: &NewValues) -> Result<(), Refusal> {
        match (&new.key, plain_property(&new.key)) {
            (Key::Name, _) if new.values.is_empty() => return Err(new.refusal("SPDX 3 requires it")),
            (Key::DownloadLocation | Key::Homepage, _)
                if new.known().is_some_and(|url| url.keyword().is_some()) =>
            {
                return Err(new.refusal("in SPDX 3 it takes no NONE"));
            }
            (Key::DownloadLocation | Key::Homepage, Some(name)) => {
                self.replace(index, name, new.known_values())
            }
            (_, Some(name)) => self.replace(index, name, &new.values),
            (Key::Comment, _) => self.set_comment(index, new.value()),
            (Key::Supplier, _) => self.set_agents(index, property::SUPPLIED_BY, new.known_values()),
            (Key::Originator, _) => self.set_agents(index, property::ORIGINATED_BY, new.known_values()),
            (Key::Purpose, _) => {
                let word =
                    new.value().and_then(|word| Some(Text::from(Purpose::from(word.as_str()).term()?.rdf)));
                self.replace(index, property::SOFTWARE_PRIMARY_PURPOSE, word.as_slice());
            }
            (Key::Purl | Key::Cpe, _) => self.set_identifiers(index, new),
            (Key::Checksums | Key::Checksum(_), _) => self.set_hashes(index, new),
            (Key::LicenseConcluded, _) => {
                self.set_licenses(index, relationship_type::HAS_CONCLUDED_LICENSE, new)
            }
            (Key::LicenseDeclared, _) => {
                self.set_licenses(index, relationship_type::HAS_DECLARED_LICENSE, new)
            }
            (Key::LicensesFound, _) if new.element.kind != ElementKind::Package => {
                self.set_licenses(index, relationship_type::HAS_DECLARED_LICENSE, new)
            }
            (Key::Completeness, _) => self.set_completeness(index, new),
            (Key::ArtifactName, _) => self.set_artifact(index, new.value()),
            (Key::ArtifactSha512 | Key::Executable | Key::Archive | Key::Structured, _) => {
                let lacking =
                    || new.refusal("in SPDX 3 it belongs to the package's file, so set `artifactName` too");
                let file = self.artifact(index).ok_or_else(lacking)?;
                if new.key == Key::ArtifactSha512 {
                    self.set_hashes(file, new)
                } else {
                    self.set_flag(file, new)
                }
            }
            _ => return Err(no_place(new)),
        }
        Ok(())
    }

    /// An upgrade puts the comments on the licences at the end of the comment, and those stay.
    fn set_comment(&mut self, index: usize, comment: Option<&Text>) {
        let old = self.graph.node(index).and_then(|node| node.text(property::COMMENT));
        let on_licenses = old.and_then(|old| Some(&old[old.find(LICENSE_COMMENTS)?..]));
        let paragraphs = Vec::from_iter(comment.map(Text::as_str).into_iter().chain(on_licenses));
        let new = (!paragraphs.is_empty()).then(|| Text::from(paragraphs.join("\n\n")));
        self.replace(index, property::COMMENT, new.as_slice());
    }

    fn index_agents(&mut self) {
        // A tool that is used is a `Tool`, and never a `SoftwareAgent`.
        let is_party = |node: &Node<'_>| {
            [class::PERSON, class::ORGANIZATION, class::TOOL].iter().any(|class| node.is_a(class))
        };
        for node in self.graph.nodes().filter(is_party) {
            if let Some((agent, id)) = agent_of(node, Value::Node(node)).zip(node.id()) {
                self.shared.entry(agent.into()).or_insert_with(|| id.clone());
            }
        }
    }

    /// The id of a node for `agent`.
    pub(super) fn agent(&mut self, agent: &Text) -> Text {
        self.shared
            .entry(agent.clone())
            .or_insert_with(|| self.maker.add_agent(self.graph, &Agent::from(agent)))
            .clone()
    }

    pub(super) fn set_agents(&mut self, index: usize, property: &str, agents: &[Text]) {
        let ids: Vec<Text> = agents.iter().map(|agent| self.agent(agent)).collect();
        self.replace(index, property, &ids);
    }

    /// The first purl has a property of its own.
    fn set_identifiers(&mut self, index: usize, new: &NewValues) {
        let mut missing: Vec<&Text> = new.known_values().iter().collect();
        let kinds: &[&str] = if new.key == Key::Purl {
            &[identifier::PACKAGE_URL]
        } else {
            &[identifier::CPE22, identifier::CPE23]
        };
        if new.key == Key::Purl {
            self.replace(index, property::SOFTWARE_PACKAGE_URL, new.known().cloned().as_slice());
            missing.drain(..missing.len().min(1));
        }
        self.take(index, property::EXTERNAL_IDENTIFIER, |owner, value| {
            let kind = owner.resolve(value).and_then(|part| part.text(property::EXTERNAL_IDENTIFIER_TYPE));
            kind.is_some_and(|kind| kinds.contains(&kind.as_str()))
        });
        self.change(index, |node| {
            for text in missing {
                let kind = if new.key == Key::Purl {
                    identifier::PACKAGE_URL
                } else {
                    cpe_type(text).trim_end_matches("Type")
                };
                node.add_inline(property::EXTERNAL_IDENTIFIER, class::EXTERNAL_IDENTIFIER)
                    .add(property::EXTERNAL_IDENTIFIER_TYPE, kind)
                    .add(property::IDENTIFIER, text);
            }
        });
    }

    fn set_hashes(&mut self, index: usize, new: &NewValues) {
        let only = new.key.algorithm().and_then(|algorithm| algorithm.term()).map(|term| term.rdf);
        self.take(index, property::VERIFIED_USING, |owner, value| {
            let hash = owner.resolve(value).filter(|method| method.is_a(class::HASH));
            hash.is_some_and(|hash| {
                only.is_none_or(|word| hash.texts(property::ALGORITHM).any(|stated| stated == word))
            })
        });
        self.change(index, |node| {
            for sum in new.checksums() {
                node.add_inline(property::VERIFIED_USING, class::HASH)
                    .add_all(property::ALGORITHM, sum.algorithm().term().map(|term| term.rdf))
                    .add(property::HASH_VALUE, sum.value());
            }
        });
    }

    fn artifact(&self, package: usize) -> Option<usize> {
        let stated = || Some(self.links().artifact(self.graph.node(package)?)?.index());
        self.new_artifacts.get(&package).copied().or_else(stated)
    }

    fn set_artifact(&mut self, package: usize, name: Option<&Text>) {
        const KIND: &str = relationship_type::HAS_DISTRIBUTION_ARTIFACT;
        match (self.artifact(package), name) {
            (Some(file), Some(name)) => self.replace(file, property::NAME, std::slice::from_ref(name)),
            (None, Some(name)) => {
                self.new_artifacts.insert(package, self.graph.nodes().len());
                let file =
                    self.maker.add(self.graph, class::SOFTWARE_FILE).add(property::NAME, name).id().cloned();
                self.relate(class::RELATIONSHIP, &self.id(package), KIND, file.as_slice());
            }
            (_, None) => self.obsolete.extend(self.links_of(package, KIND)),
        }
    }

    fn set_flag(&mut self, file: usize, new: &NewValues) {
        let (flag, is_yes) = (Flag::of(&new.key), new.value().map(|word| word == "true"));
        self.take(file, property::SOFTWARE_ADDITIONAL_PURPOSE, |_, value| {
            value.text().is_some_and(|word| word == flag.yes || Ok(word.as_str()) == flag.no)
        });
        let word = is_yes.and_then(|is_yes| if is_yes { Some(flag.yes) } else { flag.no.ok() });
        self.change(file, |node| _ = node.add_all(property::SOFTWARE_ADDITIONAL_PURPOSE, word));
        if let Err(denial) = flag.no {
            let lines = self
                .graph
                .node(file)
                .and_then(|node| node.text(property::COMMENT))
                .into_iter()
                .flat_map(|text| text.lines());
            let lines = lines.filter(|line| *line != denial).chain((is_yes == Some(false)).then_some(denial));
            let comment = Some(Text::from(Vec::from_iter(lines).join("\n"))).filter(|text| !text.is_empty());
            self.replace(file, property::COMMENT, comment.as_slice());
        }
    }

    /// The first relationship stays, with any comment.
    fn set_licenses(&mut self, index: usize, kind: &str, new: &NewValues) {
        let mut links = self.links_of(index, kind).into_iter();
        let licenses: Vec<Text> = new.values.iter().map(|expression| self.license(expression)).collect();
        if !licenses.is_empty() {
            match links.next() {
                Some(link) => self.replace(link, property::TO, &licenses),
                None => _ = self.relate(class::RELATIONSHIP, &self.id(index), kind, &licenses),
            }
        }
        self.obsolete.extend(links);
    }

    /// The id of a node for `expression`.
    pub(super) fn license(&mut self, expression: &Text) -> Text {
        match expression.keyword() {
            Some(Keyword::None) => return individual::EXPANDEDLICENSING_NONE_LICENSE.into(),
            Some(_) => return individual::EXPANDEDLICENSING_NO_ASSERTION_LICENSE.into(),
            None => {}
        }
        if let Some(id) = self.shared.get(expression) {
            return id.clone();
        }
        let (tree, mut seen) = (LicenseTree::parse(expression).ok(), HashSet::default());
        let custom =
            tree.iter().flat_map(LicenseTree::terms).filter(|term| term.is_custom() && seen.insert(term.id));
        let texts: Vec<(&str, Text)> = custom.map(|term| (term.id, self.license_text(term.id))).collect();
        let mut node = self.maker.add(self.graph, class::SIMPLELICENSING_LICENSE_EXPRESSION);
        node.add(property::SIMPLELICENSING_LICENSE_EXPRESSION, expression)
            .add(property::SIMPLELICENSING_LICENSE_LIST_VERSION, spdx_values::license_list::version());
        for (key, iri) in texts {
            node.add_inline(property::SIMPLELICENSING_CUSTOM_ID_TO_URI, class::DICTIONARY_ENTRY)
                .add(property::KEY, key)
                .add(property::VALUE, iri);
        }
        let id = node.id().cloned().unwrap_or_default();
        self.shared.insert(expression.clone(), id.clone());
        id
    }

    /// The IRI of the text that the graph has for a `LicenseRef-`, or of a new one that is not known.
    fn license_text(&mut self, id: &str) -> Text {
        let texts = self.license_texts.get_or_insert_with(|| {
            let named =
                self.graph.nodes_of(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT).filter_map(Node::id);
            let entries = self.graph.nodes_of(class::DICTIONARY_ENTRY);
            let mapped = entries.filter_map(|entry| {
                Some((entry.text(property::KEY)?.clone(), entry.text(property::VALUE)?.clone()))
            });
            named.map(|iri| (iri.slice(last_part(iri)), iri.clone())).chain(mapped).collect()
        });
        let define = || {
            self.changes.push(Change::new(
                Some(id.into()),
                "extractedText",
                None,
                Some(Keyword::NoAssertion.into()),
            ));
            let mut node = self.maker.add(self.graph, class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT);
            node.add(property::SIMPLELICENSING_LICENSE_TEXT, Keyword::NoAssertion)
                .id()
                .cloned()
                .unwrap_or_default()
        };
        texts.entry(id.into()).or_insert_with(define).clone()
    }
}

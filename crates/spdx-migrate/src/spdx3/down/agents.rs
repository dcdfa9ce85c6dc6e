//! Agents, and the annotations that they make.

use spdx_model::{Agent, AgentKind, Annotation, Keyword};
use spdx_support::HashSet;
use spdx_v3::word::{annotation_type, external_identifier_type};
use spdx_v3::{Node, Value, class, individual, property};

use super::Downgrade;
use crate::spdx3::tables::LICENSES_FROM_FILES;

const KINDS: [(&str, AgentKind); 4] = [
    (class::PERSON, AgentKind::Person),
    (class::ORGANIZATION, AgentKind::Organization),
    (class::TOOL, AgentKind::Tool),
    (class::SOFTWARE_AGENT, AgentKind::Tool),
];

fn kind_of(node: Node<'_>) -> Option<AgentKind> {
    KINDS.iter().find(|(class, _)| node.is_a(class)).map(|&(_, kind)| kind)
}

/// The identifier that has its e-mail address, or else its URL. The brackets after a name have room for one.
fn address_of(agent: Node<'_>) -> Option<Node<'_>> {
    let identifiers = || agent.nodes(property::EXTERNAL_IDENTIFIER);
    let has_type = |identifier: &Node<'_>, kind: &str| {
        identifier.text(property::EXTERNAL_IDENTIFIER_TYPE).is_some_and(|stated| stated == kind)
    };
    let is_url = |identifier: &Node<'_>| {
        (has_type(identifier, external_identifier_type::URL_SCHEME)
            || has_type(identifier, external_identifier_type::OTHER))
            && identifier
                .text(property::IDENTIFIER)
                .is_some_and(|url| url.contains("://") && !url.contains(['(', ')', '@']))
    };
    identifiers()
        .find(|identifier| has_type(identifier, external_identifier_type::EMAIL))
        .or_else(|| identifiers().find(is_url))
}

/// The agent that a value of `owner` names. One that the graph does not define has no name to write.
pub fn agent_of<'g>(owner: Node<'g>, value: Value<'g>) -> Option<Agent> {
    let Some(node) = owner.resolve(value) else {
        return (value.text()? == individual::SPDX_ORGANIZATION).then(|| "Organization: SPDX Project".into());
    };
    // sbom-tool keeps the prefix of 2.x in the name.
    let written = Agent::from(node.name().filter(|name| !name.trim().is_empty()).or(node.id())?);
    let name = if written.kind().is_some() { written.name() } else { &written };
    let address = address_of(node).and_then(|identifier| identifier.text(property::IDENTIFIER));
    Some(Agent::new(
        kind_of(node).unwrap_or(AgentKind::Organization),
        name,
        address.map(|address| address.as_str()),
    ))
}

impl<'g> Downgrade<'g> {
    /// Takes the agents of `property` that `accept` wants.
    fn agents(&mut self, owner: Node<'g>, property: &str, mut accept: impl FnMut(&Agent) -> bool) {
        let mut nodes = Vec::new();
        self.taken.each(owner, property, |value| {
            let is_accepted = agent_of(owner, value).is_some_and(|agent| accept(&agent));
            if is_accepted {
                nodes.extend(owner.resolve(value));
            }
            is_accepted
        });
        for node in nodes {
            if kind_of(node).is_none() {
                self.report.changed("reference", "an agent of no particular kind becomes an organization");
            }
            self.taken.text(node, property::NAME);
            if let Some(address) = address_of(node) {
                self.taken.all(node, &[property::EXTERNAL_IDENTIFIER]);
                self.taken.text(address, property::EXTERNAL_IDENTIFIER_TYPE);
                self.taken.text(address, property::IDENTIFIER);
            }
        }
    }

    /// Up to `most` different creators.
    pub(super) fn creators(&mut self, info: Node<'g>, most: usize) -> Vec<Agent> {
        self.taken.text(info, property::SPEC_VERSION);
        let (mut creators, mut seen) = (Vec::new(), HashSet::default());
        for property in [property::CREATED_BY, property::CREATED_USING] {
            self.agents(info, property, |agent| {
                if creators.len() < most && seen.insert(agent.clone()) {
                    creators.push(agent.clone());
                }
                seen.contains(agent)
            });
        }
        creators
    }

    /// The one supplier or originator, which 2.3 does not allow to be a tool.
    pub(super) fn party(&mut self, node: Node<'g>, property: &str) -> Option<Agent> {
        let mut first: Option<Agent> = None;
        self.agents(node, property, |agent| {
            agent.kind() != Some(AgentKind::Tool) && first.get_or_insert_with(|| agent.clone()) == agent
        });
        let agent = first?;
        Some(if Keyword::of(agent.name()) == Some(Keyword::NoAssertion) {
            Keyword::NoAssertion.into()
        } else {
            agent
        })
    }

    /// Whether `annotation` is the one that an upgrade makes of `licenseInfoFromFiles`, which is then taken.
    pub(super) fn take_licenses_from_files(&mut self, annotation: Node<'g>) -> bool {
        let list = annotation
            .text(property::STATEMENT)
            .and_then(|statement| statement.strip_prefix(LICENSES_FROM_FILES));
        let is_other =
            annotation.text(property::ANNOTATION_TYPE).is_some_and(|kind| kind == annotation_type::OTHER);
        let package = annotation
            .nodes(property::SUBJECT)
            .next()
            .filter(|subject| subject.is_a(class::SOFTWARE_PACKAGE));
        is_other && list.zip(package).is_some_and(|(list, package)| self.licenses_from_files(package, list))
    }

    pub(super) fn annotation(&mut self, node: Node<'g>) {
        let Some(subject) = node.values(property::SUBJECT).next() else { return };
        let Some(target) = self.reference(node, subject).filter(|id| id.keyword().is_none()) else { return };
        self.taken.first(node, property::SUBJECT);
        let mut annotation = Annotation::default();
        annotation.target = target;
        annotation.kind = self.taken.text(node, property::ANNOTATION_TYPE).map(Into::into);
        annotation.comment = self.taken.text(node, property::STATEMENT);
        if self.take_licenses_from_files(node) {
            return;
        }
        if let Some(comment) = self.comment(node) {
            spdx_support::text::add_paragraph(&mut annotation.comment, &comment);
        }
        self.taken.word(node, property::CONTENT_TYPE, "text/plain");
        if annotation.comment.is_none() {
            self.report.added("annotation", "an annotation requires a comment, so it is NOASSERTION");
            annotation.comment = Some(Keyword::NoAssertion.into());
        }
        if let Some(info) =
            self.taken.first(node, property::CREATION_INFO).and_then(|value| node.resolve(value))
        {
            annotation.date = self.taken.text(info, property::CREATED).map(Into::into);
            annotation.annotator = self.creators(info, 1).pop();
        }
        self.document.annotations.push(annotation);
    }
}

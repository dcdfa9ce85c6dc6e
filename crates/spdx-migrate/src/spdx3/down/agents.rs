//! Agents, and the annotations that they make.

use spdx_format::HashSet;
use spdx_model::{Agent, AgentKind, Annotation, Keyword};
use spdx_v3::{Node, Value, class, individual, property, word::external_identifier_type};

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

fn email_of(node: Node<'_>) -> Option<Node<'_>> {
    let is_email = |own: &Node<'_>| {
        own.text(property::EXTERNAL_IDENTIFIER_TYPE)
            .is_some_and(|kind| kind == external_identifier_type::EMAIL)
    };
    node.nodes(property::EXTERNAL_IDENTIFIER).find(is_email)
}

/// The agent that `value` names. One that the graph does not define has no name to write.
fn spell<'g>(owner: Node<'g>, value: Value<'g>) -> Option<Agent> {
    let Some(node) = owner.resolve(value) else {
        return (value.text()? == individual::SPDX_ORGANIZATION).then(|| "Organization: SPDX Project".into());
    };
    // sbom-tool keeps the prefix of 2.x in the name.
    let written = Agent::from(node.name().filter(|name| !name.trim().is_empty()).or(node.id())?);
    let name = if written.kind().is_some() { written.name() } else { &written };
    let email = email_of(node).and_then(|identifier| identifier.text(property::IDENTIFIER));
    Some(Agent::new(
        kind_of(node).unwrap_or(AgentKind::Organization),
        name,
        email.map(|email| email.as_str()),
    ))
}

impl<'g> Downgrade<'g> {
    /// Takes the agents of `property` that `accept` wants.
    fn agents(&mut self, owner: Node<'g>, property: &str, mut accept: impl FnMut(&Agent) -> bool) {
        let mut nodes = Vec::new();
        self.taken.each(owner, property, |value| {
            let is_accepted = spell(owner, value).is_some_and(|agent| accept(&agent));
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
            if let Some(email) = email_of(node) {
                self.taken.all(node, &[property::EXTERNAL_IDENTIFIER]);
                self.taken.text(email, property::EXTERNAL_IDENTIFIER_TYPE);
                self.taken.text(email, property::IDENTIFIER);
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

    pub(super) fn annotation(&mut self, node: Node<'g>) {
        let Some(subject) = node.values(property::SUBJECT).next() else { return };
        let Some(target) = self.reference(node, subject).filter(|id| id.keyword().is_none()) else { return };
        self.taken.first(node, property::SUBJECT);
        let mut annotation = Annotation::default();
        annotation.target = target;
        annotation.kind = self.taken.text(node, property::ANNOTATION_TYPE).map(Into::into);
        annotation.comment = self.taken.text(node, property::STATEMENT);
        if let Some(list) =
            annotation.comment.as_ref().and_then(|statement| statement.strip_prefix(LICENSES_FROM_FILES))
            && annotation.kind == Some(spdx_model::AnnotationType::Other)
            && let Some(package) =
                node.resolve(subject).filter(|subject| subject.is_a(class::SOFTWARE_PACKAGE))
            && self.licenses_from_files(package, list)
        {
            return;
        }
        if let Some(comment) = self.comment(node) {
            spdx_format::text::add_paragraph(&mut annotation.comment, &comment);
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

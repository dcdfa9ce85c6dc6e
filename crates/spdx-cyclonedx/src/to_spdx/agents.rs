//! People, organizations and tools.

use spdx_model::{Agent, AgentKind, Keyword, Text};
use spdx_support::HashSet;

use super::marked::Node;
use super::properties::Properties;
use crate::property;

/// `Name <mail>` becomes `Name (mail)`.
pub(super) fn named(kind: AgentKind, name: &str, email: Option<&str>) -> Option<Agent> {
    let (name, email) = match name.trim().strip_suffix('>').and_then(|open| open.rsplit_once('<')) {
        Some((name, inside)) if inside.contains('@') && email.is_none() => (name.trim(), Some(inside)),
        _ => (name.trim(), email),
    };
    let name = if name.is_empty() { email? } else { name };
    Some(Agent::new(kind, name, email)).filter(|agent| agent.check().is_ok() && Keyword::of(name).is_none())
}

/// The agent of these two values. They are taken only if SPDX takes that.
fn of_parts(kind: AgentKind, name: Option<Node<'_>>, email: Option<Node<'_>>) -> Option<Agent> {
    let agent = named(kind, name.map_or("", Node::peek), email.and_then(Node::read).as_deref());
    let is_taken = |part: &Node<'_>| agent.is_some() || Keyword::of(part.peek().trim()).is_some();
    for part in name.into_iter().chain(email).filter(is_taken) {
        part.mark();
    }
    agent
}

/// The agent that one text names.
fn of_text(kind: AgentKind, name: Node<'_>) -> Option<Agent> {
    of_parts(kind, Some(name), None)
}

pub(super) fn person(contact: Node<'_>) -> Option<Agent> {
    of_parts(AgentKind::Person, contact.child("name"), contact.child("email"))
}

pub(super) fn organization(entity: Node<'_>) -> Option<Agent> {
    fn filled<'t>(owner: Node<'t>, key: &str) -> Option<Node<'t>> {
        owner.child(key).filter(|child| !child.is_blank())
    }
    let of_contacts = |key: &str| entity.list("contact").find_map(|contact| filled(contact, key));
    let name = filled(entity, "name").or_else(|| of_contacts("name"));
    let agent = of_parts(AgentKind::Organization, name, of_contacts("email"));
    // The brackets after a name have room for one address, and SPDX prefers that for e-mail.
    let has_room = agent.as_ref().map_or(name.is_none(), |agent| agent.email().is_none());
    let is_plain_url = |url: &Node<'_>| url.peek().contains("://") && !url.peek().contains(['(', ')', '@']);
    let Some(url) = entity.list("url").find(is_plain_url).filter(|_| has_room).and_then(Node::take) else {
        return agent;
    };
    Some(agent.map_or_else(|| format!("Organization: {url}"), |agent| format!("{agent} ({url})")).into())
}

/// The people, the organizations and the tools that made a BOM.
pub(super) fn creators(metadata: Node<'_>, properties: &Properties<'_>) -> Vec<Agent> {
    let mut creators = Vec::from_iter(metadata.child("manufacturer").and_then(organization));
    for author in metadata.list("authors").filter_map(person) {
        let marks =
            properties.all(property::CREATOR_ORGANIZATION, |name| (name == author.name()).then_some(()));
        let kind = if marks.is_empty() { AgentKind::Person } else { AgentKind::Organization };
        creators.push(Agent::new(kind, author.name(), author.email()));
    }
    // It is a list of tools up to 1.4, and since then also an object of components and services.
    for tools in metadata.list("tools") {
        let listed = tools.list("components").chain(tools.list("services"));
        creators.extend(listed.chain([tools]).filter_map(tool));
    }
    let mut seen = HashSet::default();
    creators.retain(|creator| seen.insert(creator.clone()));
    creators
}

pub(super) fn tool(tool: Node<'_>) -> Option<Agent> {
    let name = tool.child("name")?.read()?;
    let version = tool.child("version").and_then(Node::read);
    let name = version.map_or_else(|| name.to_string(), |version| format!("{name}-{version}"));
    let agent = Some(Agent::new(AgentKind::Tool, name.trim(), None)).filter(|agent| agent.check().is_ok())?;
    let kind = tool.child("type").filter(|kind| kind.peek() == "application");
    for part in [tool.child("name"), tool.child("version"), kind].into_iter().flatten() {
        part.mark();
    }
    Some(agent)
}

/// What a property states as the whole value of SPDX.
fn stated(text: Text) -> Option<Agent> {
    let agent = Agent::from(text);
    let is_party = agent.check().is_ok() && agent.kind() != Some(AgentKind::Tool);
    (is_party || agent.keyword() == Some(Keyword::NoAssertion)).then_some(agent)
}

/// The property, if it is about the same party. Then it only says more exactly what the field does.
fn refine(derived: Option<Agent>, properties: &Properties<'_>, name: &str) -> Option<Agent> {
    let agrees = |agent: &Agent| {
        derived.as_ref().is_none_or(|derived| {
            derived.name() == agent.name() && (derived.email().is_none() || derived.email() == agent.email())
        })
    };
    properties.first(name, |text| stated(text).filter(agrees)).or(derived)
}

/// The metadata may name a party of the primary component. That counts unless the component names another.
fn or_of_metadata(party: Option<Agent>, entity: Option<Node<'_>>) -> Option<Agent> {
    let Some(entity) = entity else { return party };
    let Some(party) = party else { return organization(entity) };
    let email = entity.list("contact").find_map(|contact| contact.child("email")?.read());
    let has_same_name = entity.child("name").is_some_and(|name| name.peek() == party.name_and_url().0);
    if !has_same_name || party.email().zip(email).is_some_and(|(first, second)| second != first) {
        return Some(party);
    }
    organization(entity)
        .filter(|stated| stated.email().is_some() || stated.len() > party.len())
        .or(Some(party))
}

/// `metadata` is that of the BOM, if it is about this component.
pub(super) fn supplier(
    component: Node<'_>,
    properties: &Properties<'_>,
    metadata: Option<Node<'_>>,
) -> Option<Agent> {
    let supplier = component.child("supplier").and_then(organization);
    let supplier = supplier.or_else(|| of_text(AgentKind::Organization, component.child("publisher")?));
    let is_known = |name: &str| supplier.as_ref().is_some_and(|agent| agent.name_and_url().0 == name);
    if let Some(publisher) = component.child("publisher").filter(|publisher| is_known(publisher.peek())) {
        publisher.take();
    }
    properties.first(property::SUPPLIER_ORGANIZATION, |name| is_known(&name).then_some(()));
    let entity = metadata.and_then(|metadata| metadata.child("supplier"));
    or_of_metadata(refine(supplier, properties, property::SUPPLIER), entity)
}

/// As [`supplier`].
pub(super) fn originator(
    component: Node<'_>,
    properties: &Properties<'_>,
    metadata: Option<Node<'_>>,
) -> Option<Agent> {
    let author = || {
        let name = component.child("author")?.read()?;
        let is_organization = properties
            .first(property::ORIGINATOR_ORGANIZATION, |stated| (stated == name).then_some(()))
            .is_some();
        let kind = if is_organization { AgentKind::Organization } else { AgentKind::Person };
        let agent = of_text(kind, component.child("author")?)?;
        properties.first(property::ORIGINATOR_EMAIL, |email| named(kind, &name, Some(&email))).or(Some(agent))
    };
    let originator = component
        .child("manufacturer")
        .and_then(organization)
        .or_else(|| component.list("authors").find_map(person))
        .or_else(author);
    let entity = metadata.and_then(|metadata| metadata.child("manufacture"));
    or_of_metadata(refine(originator, properties, property::ORIGINATOR), entity)
}

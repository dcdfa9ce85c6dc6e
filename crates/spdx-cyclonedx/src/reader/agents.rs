//! People, organizations and tools.

use spdx_model::{Agent, AgentKind, Keyword, Text};

use super::marked::Node;
use super::properties::Properties;
use crate::tables::property;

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
        owner.child(key).filter(|own| !own.is_blank())
    }
    let of_contacts = |key: &str| entity.list("contact").find_map(|contact| filled(contact, key));
    of_parts(
        AgentKind::Organization,
        filled(entity, "name").or_else(|| of_contacts("name")),
        of_contacts("email"),
    )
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
    let agrees = |own: &Agent| {
        derived.as_ref().is_none_or(|derived| {
            derived.name() == own.name() && (derived.email().is_none() || derived.email() == own.email())
        })
    };
    properties.first(name, |text| stated(text).filter(agrees)).or(derived)
}

pub(super) fn supplier(component: Node<'_>, properties: &Properties<'_>) -> Option<Agent> {
    let supplier = component.child("supplier").and_then(organization);
    let supplier = supplier.or_else(|| of_text(AgentKind::Organization, component.child("publisher")?));
    let is_known = |name: &str| supplier.as_ref().is_some_and(|agent| agent.name() == name);
    if let Some(publisher) = component.child("publisher").filter(|publisher| is_known(publisher.peek())) {
        publisher.take();
    }
    properties.first(property::SUPPLIER_ORGANIZATION, |name| is_known(&name).then_some(()));
    refine(supplier, properties, property::SUPPLIER)
}

pub(super) fn originator(component: Node<'_>, properties: &Properties<'_>) -> Option<Agent> {
    let author = || {
        let name = component.child("author")?.read()?;
        let is_organization =
            properties.first(property::ORIGINATOR_ORGANIZATION, |own| (own == name).then_some(())).is_some();
        let kind = if is_organization { AgentKind::Organization } else { AgentKind::Person };
        let agent = of_text(kind, component.child("author")?)?;
        properties.first(property::ORIGINATOR_EMAIL, |email| named(kind, &name, Some(&email))).or(Some(agent))
    };
    let originator = component
        .child("manufacturer")
        .and_then(organization)
        .or_else(|| component.list("authors").find_map(person))
        .or_else(author);
    refine(originator, properties, property::ORIGINATOR)
}

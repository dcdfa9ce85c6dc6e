//! People, organizations and tools.

use spdx_model::{Agent, AgentKind, Keyword, Text};

use super::properties::Properties;
use crate::tables::property;
use crate::tree::Node;

/// `Name <mail>` becomes `Name (mail)`.
pub(super) fn named(kind: AgentKind, name: &str, email: Option<&str>) -> Option<Agent> {
    let (name, email) = match name.trim().strip_suffix('>').and_then(|open| open.rsplit_once('<')) {
        Some((name, inside)) if inside.contains('@') && email.is_none() => (name.trim(), Some(inside)),
        _ => (name.trim(), email),
    };
    let name = if name.is_empty() { email? } else { name };
    Some(Agent::new(kind, name, email)).filter(|agent| agent.check().is_ok() && Keyword::of(name).is_none())
}

pub(super) fn person(contact: Node<'_, '_>) -> Option<Agent> {
    named(AgentKind::Person, &contact.text("name").unwrap_or_default(), contact.text("email").as_deref())
}

pub(super) fn organization(entity: Node<'_, '_>) -> Option<Agent> {
    let email = entity.children("contact").find_map(|contact| contact.text("email"));
    let name =
        entity.text("name").or_else(|| entity.children("contact").find_map(|contact| contact.text("name")));
    named(AgentKind::Organization, &name.unwrap_or_default(), email.as_deref())
}

pub(super) fn tool(tool: Node<'_, '_>) -> Option<Agent> {
    let name = tool.text("name")?;
    if let Some(kind) = tool.child("type").filter(|kind| kind.peek() == "application") {
        kind.take();
    }
    let name = tool.text("version").map_or_else(|| name.to_string(), |version| format!("{name}-{version}"));
    Some(Agent::new(AgentKind::Tool, name.trim(), None)).filter(|agent| agent.check().is_ok())
}

/// What a property states as the whole value of SPDX.
fn stated(text: Text) -> Option<Agent> {
    let agent = Agent::from(text);
    let is_party = agent.check().is_ok() && agent.kind() != Some(AgentKind::Tool);
    (is_party || agent.keyword() == Some(Keyword::NoAssertion)).then_some(agent)
}

/// The property, if it is about the same party. Then it only says more exactly what the field does.
fn refine(derived: Option<Agent>, properties: &Properties<'_, '_>, name: &str) -> Option<Agent> {
    let agrees = |own: &Agent| {
        derived.as_ref().is_none_or(|derived| {
            derived.name() == own.name() && (derived.email().is_none() || derived.email() == own.email())
        })
    };
    properties.first(name, |text| stated(text).filter(agrees)).or(derived)
}

pub(super) fn supplier(component: Node<'_, '_>, properties: &Properties<'_, '_>) -> Option<Agent> {
    let supplier = component.child("supplier").and_then(organization);
    let supplier = supplier.or_else(|| named(AgentKind::Organization, &component.text("publisher")?, None));
    let is_known = |name: &str| supplier.as_ref().is_some_and(|agent| agent.name() == name);
    if let Some(publisher) = component.child("publisher").filter(|publisher| is_known(publisher.peek())) {
        publisher.take();
    }
    properties.first(property::SUPPLIER_ORGANIZATION, |name| is_known(&name).then_some(()));
    refine(supplier, properties, property::SUPPLIER)
}

pub(super) fn originator(component: Node<'_, '_>, properties: &Properties<'_, '_>) -> Option<Agent> {
    let author = || {
        let name = component.text("author")?;
        let is_organization =
            properties.first(property::ORIGINATOR_ORGANIZATION, |own| (own == name).then_some(())).is_some();
        let kind = if is_organization { AgentKind::Organization } else { AgentKind::Person };
        named(kind, &name, properties.first(property::ORIGINATOR_EMAIL, Some).as_deref())
    };
    let originator = component
        .child("manufacturer")
        .and_then(organization)
        .or_else(|| component.list("authors").find_map(person))
        .or_else(author);
    refine(originator, properties, property::ORIGINATOR)
}

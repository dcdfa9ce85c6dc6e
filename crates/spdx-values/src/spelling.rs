//! Keywords and agents as people type them.

use spdx_model::{Agent, AgentKind, Keyword};
use spdx_support::text::same_name;

/// The keyword that `text` is in any case.
pub fn keyword(text: &str) -> Option<Keyword> {
    [Keyword::None, Keyword::NoAssertion].into_iter().find(|keyword| same_name(keyword.as_str(), text))
}

/// An agent whose kind is stated in any spelling. One that states no kind could be any.
pub fn agent(text: &str) -> Option<Agent> {
    const KINDS: [(&str, AgentKind); 5] = [
        ("person", AgentKind::Person),
        ("organization", AgentKind::Organization),
        ("organisation", AgentKind::Organization),
        ("company", AgentKind::Organization),
        ("tool", AgentKind::Tool),
    ];
    let (prefix, rest) = text.split_once(':')?;
    let (_, kind) = KINDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(prefix.trim()))?;
    let mut agent = Agent::new(*kind, rest.trim(), None);
    if agent.name().is_empty() {
        // The address is all that is known of the name.
        agent = Agent::new(*kind, agent.email()?, agent.email());
    }
    Some(agent)
}

//! People, organizations and tools.

use crate::text_type::text_type;
use crate::{Keyword, ValueError};

text_type! {
    /// Who did something: `Person: Jane Doe (jane@example.org)`, `Organization: Acme` or `Tool: scan-1.2`.
    ///
    /// ```
    /// # use spdx_model::{Agent, AgentKind};
    /// let agent = Agent::from("Organization: Acme (Europe) Ltd (sbom@example.org)");
    /// assert_eq!(agent.kind(), Some(AgentKind::Organization));
    /// assert_eq!((agent.name(), agent.email()), ("Acme (Europe) Ltd", Some("sbom@example.org")));
    /// ```
    Agent, Agent
}

/// What an [`Agent`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AgentKind {
    /// A person.
    Person,
    /// A company, a project or another group.
    Organization,
    /// A program.
    Tool,
}

crate::display_as_str!(AgentKind);

impl AgentKind {
    /// The word before the colon.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Person => "Person",
            Self::Organization => "Organization",
            Self::Tool => "Tool",
        }
    }
}

impl Agent {
    /// An agent from its parts.
    pub fn new(kind: AgentKind, name: &str, email: Option<&str>) -> Self {
        let email = email.map(|email| format!(" ({email})")).unwrap_or_default();
        format!("{}: {name}{email}", kind.as_str()).into()
    }

    /// What it is, if it says.
    pub fn kind(&self) -> Option<AgentKind> {
        [AgentKind::Person, AgentKind::Organization, AgentKind::Tool]
            .into_iter()
            .find(|kind| self.strip_prefix(kind.as_str()).is_some_and(|rest| rest.starts_with(':')))
    }

    /// The name, without the kind and the e-mail address.
    pub fn name(&self) -> &str {
        self.name_and_email().0
    }

    /// [`Self::name`] without a URL that stands in brackets after it, as in `Organization: Acme (https://acme.example)`,
    /// and that URL. SPDX 2 has no other place for one.
    pub fn name_and_url(&self) -> (&str, Option<&str>) {
        match self.name().strip_suffix(')').and_then(|open| open.rsplit_once('(')) {
            Some((name, url)) if url.contains("://") && !name.trim().is_empty() => {
                (name.trim_end(), Some(url.trim()))
            }
            _ => (self.name(), None),
        }
    }

    /// The e-mail address in the last pair of brackets.
    pub fn email(&self) -> Option<&str> {
        self.name_and_email().1
    }

    /// The keyword that stands in place of an agent, if any.
    pub fn keyword(&self) -> Option<Keyword> {
        self.0.keyword()
    }

    /// Checks that it has a kind and a name.
    ///
    /// # Errors
    /// When either is missing.
    pub fn check(&self) -> Result<(), ValueError> {
        match self.kind() {
            None => Err(ValueError::new("it must start with `Person:`, `Organization:` or `Tool:`", 0)),
            Some(_) if self.name().is_empty() => Err(ValueError::new("it has no name", self.len())),
            Some(_) => Ok(()),
        }
    }

    fn name_and_email(&self) -> (&str, Option<&str>) {
        let rest = self[self.kind().map_or(0, |kind| kind.as_str().len() + 1)..].trim();
        match rest.strip_suffix(')').and_then(|open| open.rsplit_once('(')) {
            Some((name, inside)) if inside.trim().is_empty() => (name.trim_end(), None),
            Some((name, inside)) if inside.contains('@') => (name.trim_end(), Some(inside.trim())),
            _ => (rest, None),
        }
    }
}

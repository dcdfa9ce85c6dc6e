//! What the name of an element or an attribute means.

use spdx_model::{ReadError, codes};
use spdx_support::names::NameMap;
use spdx_support::text::quote;

use super::Parser;
use crate::iri;
use crate::target::TripleSink;

/// The names that the grammar gives a meaning of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Rdf,
    Id,
    About,
    ParseType,
    Resource,
    NodeId,
    Datatype,
    Description,
    ListItem,
    /// One that was withdrawn from RDF.
    Withdrawn,
    Type,
    /// Any other class or property.
    Ordinary,
    /// An attribute without a namespace, which means nothing.
    Unqualified,
}

const ROLES: [(&str, Role); 13] = [
    ("RDF", Role::Rdf),
    ("ID", Role::Id),
    ("about", Role::About),
    ("parseType", Role::ParseType),
    ("resource", Role::Resource),
    ("nodeID", Role::NodeId),
    ("datatype", Role::Datatype),
    ("Description", Role::Description),
    ("li", Role::ListItem),
    ("aboutEach", Role::Withdrawn),
    ("aboutEachPrefix", Role::Withdrawn),
    ("bagID", Role::Withdrawn),
    ("type", Role::Type),
];

/// The attributes that may do without a prefix, as they did in 1999 (6.1.4).
const BARE_ATTRIBUTES: [&str; 5] = ["ID", "about", "resource", "parseType", "type"];

#[derive(Clone)]
pub(super) struct Name<Term> {
    pub(super) role: Role,
    pub(super) term: Term,
    /// The length of its IRI.
    pub(super) bytes: usize,
}

fn role_of(iri: &str) -> Role {
    let local = iri.strip_prefix(iri::RDF);
    ROLES.iter().find(|(name, _)| Some(*name) == local).map_or(Role::Ordinary, |(_, role)| *role)
}

/// Whether RDF/XML takes an element of this IRI for a part of its syntax.
pub(crate) fn is_syntax_term(iri: &str) -> bool {
    !matches!(role_of(iri), Role::Ordinary | Role::Type)
}

impl<'a, T: TripleSink> Parser<'a, '_, T> {
    #[inline(always)]
    pub(super) fn element_name(&mut self, written: &'a str) -> Result<Name<T::Term>, ReadError> {
        match self.element_names.get(written) {
            Some(name) => Ok(name.clone()),
            None => self.learn_element_name(written),
        }
    }

    #[cold]
    fn learn_element_name(&mut self, written: &'a str) -> Result<Name<T::Term>, ReadError> {
        let iri = self.expand(written)?;
        let name = self.name(&iri)?;
        self.element_names.insert(written, name.clone());
        Ok(name)
    }

    #[inline]
    pub(super) fn attribute_name(&mut self, written: &'a str) -> Result<Name<T::Term>, ReadError> {
        if let Some(name) = self.attribute_names.get(written) {
            return Ok(name.clone());
        }
        let name = if written.contains(':') {
            let iri = self.expand(written)?;
            self.name(&iri)?
        } else if BARE_ATTRIBUTES.contains(&written) {
            self.name(&[iri::RDF, written].concat())?
        } else {
            Name { role: Role::Unqualified, ..self.name(written)? }
        };
        self.attribute_names.insert(written, name.clone());
        Ok(name)
    }

    /// Call it when the namespaces change.
    pub(super) fn forget_names(&mut self) {
        // Clearing a map takes as long as it ever was large.
        self.element_names = NameMap::default();
        self.attribute_names = NameMap::default();
    }

    fn name(&mut self, iri: &str) -> Result<Name<T::Term>, ReadError> {
        self.budget.spend(iri.len())?;
        Ok(Name { role: role_of(iri), term: self.target.term(iri), bytes: iri.len() })
    }

    #[cold]
    fn expand(&mut self, written: &'a str) -> Result<String, ReadError> {
        let offset = self.source.offset_of(written).unwrap_or_default();
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        if !written.starts_with(is_name_start) || !local.chars().all(|c| is_name_character(c) || c == ':') {
            let message = format!("{} is no name of XML; within text, `<` is written `&lt;`", quote(written));
            return Err(self.error(codes::SYNTAX_ERROR, offset, message));
        }
        if let Some(namespace) = self.scopes.namespace(prefix) {
            return Ok([namespace, local].concat());
        }
        let usual = iri::PREFIXES.iter().find(|(usual, _)| *usual == prefix);
        let (code, namespace) = match usual {
            Some((_, namespace)) => (codes::REPAIRED_SYNTAX, *namespace),
            // Early FOSSology left the SPDX namespace out.
            None if prefix.is_empty() => (codes::HISTORICAL_SPELLING, iri::TERMS),
            None => {
                return Err(self.error(
                    codes::SYNTAX_ERROR,
                    offset,
                    format!("the prefix {} is not declared", quote(prefix)),
                ));
            }
        };
        if self.assumed_prefixes.insert(prefix) {
            self.report(
                code,
                offset,
                format!("no namespace is declared for {}, so `{namespace}` is assumed", quote(written)),
            );
        }
        Ok([namespace, local].concat())
    }
}

/// Whether a name without a colon may start with `c` (XML 2.3).
pub(crate) fn is_name_start(c: char) -> bool {
    matches!(c, 'A'..='Z' | 'a'..='z' | '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}'
    | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
    | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

pub(crate) fn is_name_character(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// Whether `text` is a name of XML without a colon.
pub(crate) fn is_ncname(text: &str) -> bool {
    text.starts_with(is_name_start) && text.chars().all(is_name_character)
}

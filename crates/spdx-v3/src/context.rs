//! What a document's `@context` adds to that of SPDX 3.0.1, which is built in. Nothing is ever fetched.

use serde_json::Value as Json;
use spdx_format::text::quote;
use spdx_format::{HashMap, codes};
use spdx_model::{Diagnostic, Diagnostics, Position};

use crate::schema::{CONTEXT, TERMS};

#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    /// Terms and prefixes that stand for an IRI and say nothing more. Reading expands them.
    simple: HashMap<String, String>,
    /// Terms that also say how to read their values: the IRI, and whether values are references.
    defined: HashMap<String, (String, bool)>,
    /// The JSON of each context that says more than reading expands, to be written again.
    pub(crate) kept: Vec<String>,
    /// Whether it names a context of SPDX 3, and whether that is exactly the one of 3.0.1.
    pub(crate) is_spdx: bool,
    pub(crate) is_current: bool,
}

impl Context {
    pub(crate) fn add(&mut self, context: Json, position: &Position, diagnostics: &mut Diagnostics) {
        match &context {
            Json::Array(list) => {
                for item in list {
                    self.add(item.clone(), position, diagnostics);
                }
            }
            Json::String(address) if address == CONTEXT => (self.is_spdx, self.is_current) = (true, true),
            Json::String(address) if address.contains("spdx") && address.contains("3.0") => {
                self.is_spdx = true;
                let message = format!("the context {} is read as that of SPDX 3.0.1", quote(address));
                diagnostics.push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).at(position.clone()));
            }
            Json::Object(terms) => {
                let mut says_more = false;
                for (term, definition) in terms {
                    match definition.as_str().filter(|_| !term.starts_with('@')) {
                        Some(iri) => _ = self.simple.insert(term.clone(), iri.into()),
                        None => {
                            says_more = true;
                            let takes_references =
                                matches!(definition["@type"].as_str(), Some("@id" | "@vocab"));
                            self.defined.insert(
                                term.clone(),
                                (definition["@id"].as_str().unwrap_or(term).into(), takes_references),
                            );
                        }
                    }
                }
                self.kept.extend(says_more.then(|| context.to_string()));
            }
            other => {
                let message = format!(
                    "the context {} is not known and is never fetched, so its terms stay as written",
                    quote(other.as_str().unwrap_or("here"))
                );
                diagnostics.push(Diagnostic::new(codes::UNKNOWN_CONTEXT, message).at(position.clone()));
                self.kept.extend(other.is_string().then(|| other.to_string()));
            }
        }
    }

    /// The IRI for `prefix:rest`.
    #[inline]
    pub(crate) fn expand_prefix(&self, name: &str) -> Option<String> {
        if self.simple.is_empty() && !name.starts_with("spdx:") {
            return None;
        }
        let (prefix, rest) =
            name.split_once(':').filter(|(prefix, rest)| *prefix != "_" && !rest.starts_with("//"))?;
        // JSON-LD 1.1 takes a term as a prefix only if its IRI ends in a delimiter.
        let iri = self.simple.get(prefix).map(String::as_str).or((prefix == "spdx").then_some(TERMS))?;
        iri.ends_with([':', '/', '?', '#', '[', ']', '@']).then(|| format!("{iri}{rest}"))
    }

    /// The IRI for a key or a class that a simple term or a prefix stands in.
    #[inline]
    pub(crate) fn expand_term(&self, name: &str) -> Option<String> {
        match self.simple.get(name) {
            Some(iri) => Some(self.expand_prefix(iri).unwrap_or_else(|| iri.clone())),
            None if self.defined.contains_key(name) => None,
            None => self.expand_prefix(name),
        }
    }

    /// The IRI of a term that stays as written.
    #[cfg(feature = "rdf")]
    pub(crate) fn iri_of(&self, term: &str) -> Option<String> {
        self.defined
            .get(term)
            .map(|(iri, _)| self.expand_prefix(iri).unwrap_or_else(|| iri.clone()))
            .filter(|iri| iri.contains(':'))
    }

    pub(crate) fn takes_references(&self, term: &str) -> bool {
        self.defined.get(term).is_some_and(|definition| definition.1)
    }
}

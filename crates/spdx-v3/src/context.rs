//! What a document's `@context` adds to that of SPDX 3.0.1, which is built in. Nothing is ever fetched.

use oxiri::Iri;
use serde_json::{Map, Value as Json};
use spdx_model::{Diagnostic, Diagnostics, Position, Text, codes};
use spdx_support::HashMap;
use spdx_support::text::quote;

use crate::schema::{self, CONTEXT, TERMS};

#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    /// Terms and prefixes that stand for an IRI and say nothing more. Reading expands them.
    simple: HashMap<String, String>,
    /// Terms that also say how to read their values.
    defined: HashMap<String, Definition>,
    base: Option<Iri<String>>,
    vocabulary: Option<String>,
    /// The JSON of each context that says more than reading expands, to be written again.
    pub(crate) kept: Vec<String>,
    /// Whether it names a context of SPDX 3.
    pub(crate) is_spdx: bool,
    /// Whether that is one from before 3.0.1.
    pub(crate) is_early: bool,
    /// The version, if it is later than 3.0.1, and the part of its addresses that names it.
    pub(crate) later_version: Option<String>,
    pub(crate) later_folder: Option<String>,
}

#[derive(Clone, Debug)]
struct Definition {
    iri: String,
    takes_references: bool,
}

/// The report for a part of JSON-LD that is not implemented.
pub(crate) fn unsupported(feature: &str) -> Diagnostic {
    Diagnostic::new(codes::SYNTAX_ERROR, format!("this JSON-LD uses {feature}, which is not read"))
        .with_hint("compact it with the context of SPDX 3.0.1, with any JSON-LD processor")
}

impl Context {
    /// Rewrites the contexts that are written again.
    pub(crate) fn rewrite_texts(&mut self, mut rewrite: impl FnMut(&Text) -> Option<Text>) {
        for json in &mut self.kept {
            if let Some(new) = rewrite(&json.as_str().into()) {
                *json = new.into();
            }
        }
    }

    pub(crate) fn add(
        &mut self,
        context: &Json,
        position: &Position,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Box<Diagnostic>> {
        match context {
            Json::Array(list) => {
                for item in list {
                    self.add(item, position, diagnostics)?;
                }
            }
            Json::Object(terms) => {
                self.add_terms(terms).map_err(|feature| unsupported(&feature).at(position.clone()))?
            }
            Json::String(address) if self.add_official(address) => {}
            Json::String(address) if address.contains("spdx") && address.contains("3.0") => {
                self.is_spdx = true;
                self.is_early = true;
                let message = format!("the context {} is read as that of SPDX 3.0.1", quote(address));
                diagnostics.push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).at(position.clone()));
            }
            other => {
                let name = quote(other.as_str().unwrap_or("here"));
                let message = format!(
                    "the context {name} is not known and is never fetched, so its terms stay as written"
                );
                diagnostics.push(Diagnostic::new(codes::UNKNOWN_CONTEXT, message).at(position.clone()));
                if other.is_string() {
                    self.kept.push(other.to_string());
                }
            }
        }
        Ok(())
    }

    /// False unless `address` is the context of 3.0.1, of its ISO edition, or of a later version.
    fn add_official(&mut self, address: &str) -> bool {
        let folder = address
            .strip_prefix("https://spdx.org/rdf/")
            .and_then(|rest| rest.strip_suffix("/spdx-context.jsonld"));
        match folder {
            Some("3.0.1" | "3.0") => {}
            Some(later) if schema::is_later(later) => self.later_folder = Some(later.into()),
            _ => return false,
        }
        self.is_spdx = true;
        true
    }

    /// The error names what is not implemented.
    fn add_terms(&mut self, terms: &Map<String, Json>) -> Result<(), String> {
        let mut says_more = false;
        for (term, definition) in terms {
            match (term.as_str(), definition.as_str()) {
                ("@import", _) => return Err("`@import`".into()),
                ("@base", Some(base)) => {
                    self.base = Iri::parse(self.resolve(base).unwrap_or_else(|| base.into())).ok()
                }
                ("@version" | "@protected", _) | ("type", Some("@type")) | ("spdxId", Some("@id")) => {}
                (_, Some(keyword)) if keyword.starts_with('@') => {
                    return Err(format!("{} as another name for {}", quote(term), quote(keyword)));
                }
                (_, Some(iri)) if iri.starts_with("https://spdx.org/rdf/Core") => {
                    return Err("the names that tools-python gave SPDX 3 before its release".into());
                }
                ("@vocab", vocabulary) => {
                    self.vocabulary = vocabulary.map(Into::into);
                    says_more = true;
                }
                (_, Some(iri)) if !term.starts_with('@') => _ = self.simple.insert(term.clone(), iri.into()),
                _ => {
                    if let Some(keyword) =
                        ["@reverse", "@nest"].iter().find(|keyword| !definition[keyword].is_null())
                    {
                        return Err(format!("`{keyword}`"));
                    }
                    let iri = definition["@id"].as_str().unwrap_or(term).into();
                    let takes_references = matches!(definition["@type"].as_str(), Some("@id" | "@vocab"));
                    self.defined.insert(term.clone(), Definition { iri, takes_references });
                    says_more = true;
                }
            }
        }
        if says_more {
            self.kept.push(Json::Object(terms.clone()).to_string());
        }
        Ok(())
    }

    pub(crate) fn keep_prefixes(&mut self, prefixes: impl IntoIterator<Item = String>) {
        let is_kept = |prefix: &String| self.kept.iter().any(|kept| kept.contains(&format!("{prefix:?}:")));
        let defined = prefixes
            .into_iter()
            .filter(|prefix| !is_kept(prefix))
            .filter_map(|prefix| Some((prefix.clone(), Json::from(self.simple.get(&prefix)?.as_str()))));
        let terms: Map<String, Json> = defined.collect();
        if !terms.is_empty() {
            self.kept.push(Json::Object(terms).to_string());
        }
    }

    /// Adds what the context of another graph says.
    pub(crate) fn append(&mut self, other: Self) {
        // Reading has expanded its plain prefixes, and the caller those of its imports.
        self.simple.extend(other.simple);
        self.defined.extend(other.defined);
        self.vocabulary = self.vocabulary.take().or(other.vocabulary);
        for kept in other.kept {
            let is_prefixes = serde_json::from_str::<Map<String, Json>>(&kept)
                .is_ok_and(|terms| terms.iter().all(|(term, iri)| !term.starts_with('@') && iri.is_string()));
            if !is_prefixes && !self.kept.contains(&kept) {
                self.kept.push(kept);
            }
        }
        if other.later_version > self.later_version {
            (self.later_version, self.later_folder) = (other.later_version, other.later_folder);
        }
    }

    /// The address of the official context.
    pub(crate) fn address(&self) -> String {
        let folder =
            self.later_folder.as_deref().filter(|folder| *folder != "3").or(self.later_version.as_deref());
        folder.map_or(CONTEXT.into(), |folder| CONTEXT.replace("3.0.1", folder))
    }

    /// The namespace of the official terms.
    pub(crate) fn terms(&self) -> String {
        self.later_folder
            .as_ref()
            .or(self.later_version.as_ref())
            .map_or(TERMS.into(), |folder| TERMS.replace("3.0.1", folder))
    }

    /// Whether it can change what a name or an id stands for.
    pub(crate) fn has_own_terms(&self) -> bool {
        !self.simple.is_empty()
            || !self.defined.is_empty()
            || self.base.is_some()
            || self.vocabulary.is_some()
    }

    /// The IRI for an id that is relative to `@base`.
    pub(crate) fn resolve(&self, id: &str) -> Option<String> {
        let base = self.base.as_ref()?;
        if id.starts_with("_:") || Iri::parse(id).is_ok() {
            return None;
        }
        Some(base.resolve_unchecked(id).into_inner())
    }

    /// The IRI for `prefix:rest`.
    #[inline]
    pub(crate) fn expand_prefix(&self, name: &str) -> Option<String> {
        if self.simple.is_empty() && !name.starts_with("spdx:") {
            return None;
        }
        let (prefix, rest) =
            name.split_once(':').filter(|(prefix, rest)| *prefix != "_" && !rest.starts_with("//"))?;
        match self.simple.get(prefix) {
            // JSON-LD 1.1 takes a term as a prefix only if its IRI ends in a delimiter.
            Some(iri) => iri.ends_with([':', '/', '?', '#', '[', ']', '@']).then(|| format!("{iri}{rest}")),
            None => (prefix == "spdx").then(|| self.terms() + rest),
        }
    }

    /// The IRI for a key or a class. A term that says how to read its values stays, unless it is one of SPDX.
    #[inline]
    pub(crate) fn expand_term(&self, name: &str) -> Option<String> {
        if let Some(iri) = self.simple.get(name) {
            return Some(self.expand_prefix(iri).unwrap_or_else(|| iri.clone()));
        }
        if self.defined.contains_key(name) {
            return self.iri_of(name).filter(|iri| schema::split_term(iri).is_some());
        }
        self.expand_prefix(name)
    }

    /// The IRI of a term that stays as written.
    pub(crate) fn iri_of(&self, term: &str) -> Option<String> {
        let written = self.defined.get(term).map_or(term, |definition| &definition.iri);
        if written.contains(':') {
            return Some(self.expand_prefix(written).unwrap_or_else(|| written.into()));
        }
        Some(format!("{}{written}", self.vocabulary.as_ref()?))
    }

    /// A property of SPDX that the document's own context gives another meaning.
    pub(crate) fn redefined_property(&self) -> Option<&str> {
        let is_redefined = |name: &&String| {
            let iri = self.expand_term(name).or_else(|| self.iri_of(name));
            let meant =
                iri.as_deref().and_then(schema::split_term).and_then(|(_, path)| schema::name_of(path));
            schema::property(name).is_some() && iri.is_some() && meant.as_ref() != Some(name)
        };
        // One that ends as a namespace does is meant as a prefix, such as `extension`.
        let simple =
            self.simple.iter().filter(|(_, iri)| !iri.ends_with(['/', '#', ':'])).map(|(name, _)| name);
        simple.chain(self.defined.keys()).filter(is_redefined).min().map(String::as_str)
    }

    pub(crate) fn takes_references(&self, term: &str) -> bool {
        self.defined.get(term).is_some_and(|definition| definition.takes_references)
    }
}

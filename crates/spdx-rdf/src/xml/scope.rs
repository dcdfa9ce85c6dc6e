//! The namespaces, the base and the language that are in force.

use std::borrow::Cow;
use std::rc::Rc;

use oxiri::Iri;

#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// Each prefix with its namespace, the innermost last. The default namespace has an empty prefix.
    namespaces: Vec<(&'a str, Cow<'a, str>)>,
    current: Scope,
    /// What was in force around each open element that declares something.
    outer: Vec<Saved>,
}

#[derive(Clone, Default)]
struct Scope {
    base: Option<Rc<Iri<String>>>,
    language: Rc<str>,
}

struct Saved {
    /// How many elements are open around the one that changed it.
    depth: usize,
    namespaces: usize,
    scope: Scope,
}

impl<'a> Scopes<'a> {
    /// Call it before the element at `depth` changes anything.
    pub(super) fn enter(&mut self, depth: usize) {
        if self.outer.last().is_none_or(|saved| saved.depth != depth) {
            self.outer.push(Saved { depth, namespaces: self.namespaces.len(), scope: self.current.clone() });
        }
    }

    /// Undoes what the element at `depth` declared. True if a namespace went.
    #[inline(always)]
    pub(super) fn leave(&mut self, depth: usize) -> bool {
        self.outer.last().is_some_and(|saved| saved.depth == depth) && self.restore()
    }

    #[cold]
    fn restore(&mut self) -> bool {
        let Some(saved) = self.outer.pop() else { return false };
        let had_namespaces = self.namespaces.len() > saved.namespaces;
        self.namespaces.truncate(saved.namespaces);
        self.current = saved.scope;
        had_namespaces
    }

    /// Adds a namespace, and returns how many declarations are in force.
    pub(super) fn declare(&mut self, prefix: &'a str, namespace: Cow<'a, str>) -> usize {
        self.namespaces.push((prefix, namespace));
        self.namespaces.len()
    }

    pub(super) fn namespace(&self, prefix: &str) -> Option<&str> {
        let (_, namespace) = self.namespaces.iter().rfind(|(declared, _)| *declared == prefix)?;
        (!namespace.is_empty()).then_some(namespace)
    }

    /// False if `base` is relative, and there is none to resolve it against.
    pub(super) fn set_base(&mut self, base: Cow<'a, str>) -> bool {
        let base = self.resolve(base);
        let is_absolute = has_scheme(&base);
        if is_absolute {
            self.current.base = Some(Rc::new(Iri::parse_unchecked(base.into_owned())));
        }
        is_absolute
    }

    /// `reference` against the base. Without a base it stays as it is.
    #[inline]
    pub(super) fn resolve(&self, reference: Cow<'a, str>) -> Cow<'a, str> {
        match &self.current.base {
            Some(base) if !has_scheme(&reference) => base.resolve_unchecked(&reference).into_inner().into(),
            _ => reference,
        }
    }

    /// The bytes that resolving a reference may add.
    #[inline]
    pub(super) fn base_bytes(&self) -> usize {
        self.current.base.as_ref().map_or(0, |base| base.as_str().len())
    }

    pub(super) fn set_language(&mut self, language: &str) {
        self.current.language = language.to_ascii_lowercase().into();
    }

    /// Empty for none.
    pub(super) fn language(&self) -> &str {
        &self.current.language
    }
}

fn has_scheme(reference: &str) -> bool {
    let rest = reference.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c));
    rest.starts_with(':') && reference.starts_with(|c: char| c.is_ascii_alphabetic())
}

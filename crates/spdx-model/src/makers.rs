//! Makes ids and namespaces that are valid.

use crate::internal::{HashMap, idstring};
use crate::{Document, SpdxId, Text, ValueError};

/// Makes a valid id of any name, and never the same one twice.
///
/// ```
/// let mut ids = spdx_model::IdMaker::new();
/// assert_eq!(ids.make("src/my_file.c"), "SPDXRef-src-my-file.c");
/// assert_eq!(ids.make("src/my file.c"), "SPDXRef-src-my-file.c-2");
/// assert_eq!(ids.make("DOCUMENT"), "SPDXRef-DOCUMENT-2");
/// ```
#[derive(Debug)]
pub struct IdMaker(UniqueIds);

impl IdMaker {
    /// A maker for a new document.
    pub fn new() -> Self {
        Self(UniqueIds::new([SpdxId::document().as_str()]))
    }

    /// A maker that avoids the ids that `document` has.
    pub fn beside(document: &Document) -> Self {
        Self(UniqueIds::new(document.ids().map(SpdxId::as_str)))
    }

    /// An id that resembles `name`.
    pub fn make(&mut self, name: &str) -> SpdxId {
        let name = if name.is_empty() { "unnamed" } else { name };
        self.0.claim(format!("SPDXRef-{}", idstring(name))).into()
    }
}

impl Default for IdMaker {
    fn default() -> Self {
        Self::new()
    }
}

/// The namespace `base/name-unique`, which is the form that SPDX recommends (6.5).
///
/// `base` is a URL of yours, at which nothing has to be found. `unique` has to differ for each document that you make:
/// take a UUID, a digest of the software, or the number of the build.
///
/// ```
/// let namespace = spdx_model::make_namespace("https://example.org/spdx/", "My App #1", "build 7")?;
/// assert_eq!(namespace, "https://example.org/spdx/My-App--1-build-7");
/// assert!(spdx_model::make_namespace("example.org", "app", "7").is_err());
/// # Ok::<(), spdx_model::ValueError>(())
/// ```
///
/// # Errors
/// Unless `base` is a plain URL without a `#`, and `unique` has something in it.
pub fn make_namespace(base: &str, name: &str, unique: &str) -> Result<Text, ValueError> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~/:".contains(c);
    if let Some(offset) = base.find(|c| !is_plain(c)) {
        return Err(ValueError::new("the base of a namespace has only letters, digits and `-._~/:`", offset));
    }
    let base = base.trim_end_matches('/');
    if !["https://", "http://"].iter().any(|scheme| base.starts_with(scheme)) {
        return Err(ValueError::new(
            "the base of a namespace is a URL such as `https://example.org/spdx`",
            0,
        ));
    }
    if unique.is_empty() {
        return Err(ValueError::new(
            "a namespace needs something that tells its document from every other",
            0,
        ));
    }
    let name: String = idstring(name).chars().take(64).collect();
    Ok(format!("{base}/{name}-{}", idstring(unique)).into())
}

/// Hands out ids that nothing else has.
#[derive(Debug, Default)]
pub struct UniqueIds {
    /// Each id in use, with the last suffix that was tried on it.
    taken: HashMap<String, usize>,
    ignores_case: bool,
}

impl UniqueIds {
    /// Starts with `taken` in use.
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_owned(), 1)).collect(), ignores_case: false }
    }

    /// As [`Self::new`], for the ids of licences, which are the same in any case.
    pub fn ignoring_case<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_ascii_lowercase(), 1)).collect(), ignores_case: true }
    }

    fn key(&self, id: &str) -> String {
        if self.ignores_case { id.to_ascii_lowercase() } else { id.into() }
    }

    /// `wanted` if it is free, and else the first of `wanted-2`, `wanted-3` and so on that is.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut candidate = wanted.clone();
        let mut key = self.key(&candidate);
        while self.taken.contains_key(&key) {
            let suffix = self.taken.entry(self.key(&wanted)).or_default();
            *suffix += 1;
            candidate = format!("{wanted}-{suffix}");
            key = self.key(&candidate);
        }
        self.taken.insert(key, 1);
        candidate
    }
}

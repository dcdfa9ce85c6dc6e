//! Finds the elements that a row of a table is about.

use std::cell::OnceCell;
use std::cmp::Reverse;

use aho_corasick::AhoCorasick;
use percent_encoding::percent_decode_str;
use spdx_format::cells::PlainCell;
use spdx_model::{Keyword, Text};
use spdx_sbom::{ElementId, Key};
use spdx_support::HashMap;
use spdx_values::purl::Purl;

use super::damage;
use crate::list::pattern::Pattern;
use crate::list::rows::Rows;

/// Of more versions of one name, none is searched for one that a spreadsheet has damaged.
const MOST_VERSIONS_TO_GUESS: usize = 64;

/// The cells of a row that say which element it is about.
#[derive(Clone, Copy, Default)]
pub(super) struct RowKeys<'t> {
    pub(super) id: Option<&'t PlainCell>,
    pub(super) name: Option<&'t PlainCell>,
    pub(super) purl: Option<&'t PlainCell>,
    pub(super) version: Option<&'t PlainCell>,
}

/// How surely a row is about an element, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// By a pattern, or across versions: by a purl without one, or by a name that several versions share.
    Loose,
    Exact,
}

/// What tells an element from the others, in lower case.
struct Identity {
    name: String,
    version: Option<String>,
    purls: Vec<String>,
}

pub(super) struct Matcher<'r> {
    rows: &'r Rows<'r>,
    row_of: OnceCell<HashMap<ElementId, usize>>,
    identities: OnceCell<Vec<Identity>>,
    /// The rows by each name and by each purl without its version, alone and with the version.
    index: OnceCell<HashMap<NameAndVersion, Vec<usize>>>,
}

type NameAndVersion = (String, Option<String>);

/// A purl has `?` of its own, and a name may have brackets.
fn is_pattern(text: &str) -> bool {
    text.contains('*') || (text.contains(['?', '[']) && !text.starts_with("pkg:"))
}

fn plain_purl(purl: &str) -> String {
    percent_decode_str(purl).decode_utf8_lossy().to_lowercase()
}

/// A qualifier or a version that only one of the two has is no contradiction.
fn is_same_purl(wanted: &str, stated: &str) -> bool {
    let (Some(wanted), Some(stated)) = (Purl::split(wanted), Purl::split(stated)) else {
        return wanted == stated;
    };
    let key = |pair: &str| pair.split('=').next().map(String::from);
    wanted.without_version == stated.without_version
        && wanted.version.zip(stated.version).is_none_or(|(first, second)| first == second)
        && wanted.pairs().all(|pair| stated.pairs().all(|other| key(other) != key(pair) || other == pair))
}

impl<'t> RowKeys<'t> {
    pub(super) fn texts(&self) -> [Option<&'t Text>; 4] {
        [self.id, self.purl, self.name, self.version].map(|cell| cell.map(|cell| &cell.text))
    }

    pub(super) fn has_pattern(&self) -> bool {
        self.texts().into_iter().flatten().any(|text| is_pattern(text))
    }

    fn known_version(&self) -> Option<&'t PlainCell> {
        self.version.filter(|cell| cell.text.keyword() != Some(Keyword::NoAssertion))
    }

    fn version_in_purl(&self) -> Option<String> {
        Purl::split(&self.purl?.text)?.version.map(plain_purl)
    }

    /// Whether its version is one to set. That takes an id, and beside that nothing or a purl that names the release.
    pub(super) fn may_set_version(&self) -> bool {
        self.id.is_some() && (self.purl.map_or(self.name.is_none(), |_| self.version_in_purl().is_some()))
    }
}

impl<'r> Matcher<'r> {
    pub(super) fn new(rows: &'r Rows<'r>) -> Self {
        Self { rows, row_of: OnceCell::new(), identities: OnceCell::new(), index: OnceCell::new() }
    }

    fn identity(&self, row: usize) -> &Identity {
        let view = self.rows.view();
        let of_element = |&element: &ElementId| Identity {
            name: view.name(element).to_lowercase(),
            version: view.get(element, &Key::Version).first().map(|version| version.to_lowercase()),
            purls: view.get(element, &Key::Purl).values().iter().map(|purl| plain_purl(purl)).collect(),
        };
        &self.identities.get_or_init(|| self.rows.elements.iter().map(of_element).collect())[row]
    }

    fn look_up(&self, name: &str, version: Option<&str>) -> &[usize] {
        let index = self.index.get_or_init(|| {
            let mut index: HashMap<_, Vec<usize>> = HashMap::default();
            for row in 0..self.rows.count() {
                let identity = self.identity(row);
                let purls = identity
                    .purls
                    .iter()
                    .filter_map(|purl| Purl::split(purl))
                    .map(|purl| (purl.without_version, purl.version));
                for (name, version) in purls.chain([(identity.name.as_str(), identity.version.as_deref())]) {
                    index.entry((name.to_owned(), None)).or_default().push(row);
                    index
                        .entry((name.to_owned(), Some(version.unwrap_or_default().to_owned())))
                        .or_default()
                        .push(row);
                }
            }
            index
        });
        index.get(&(name.to_owned(), version.map(String::from))).map_or(&[], Vec::as_slice)
    }

    /// Whether none of `keys` contradicts the element. An id never does, as the next release may have others.
    fn agrees(&self, keys: &RowKeys<'_>, row: usize, is_by_id: bool) -> bool {
        let identity = self.identity(row);
        let is_like = |cell: &PlainCell, value: &str| {
            cell.text.to_lowercase() == value
                || (is_pattern(&cell.text) && Pattern::new(&cell.text).matches(value))
        };
        let has_purl = |cell: &PlainCell| {
            let wanted = plain_purl(&cell.text);
            identity.purls.iter().any(|purl| {
                if is_pattern(&wanted) {
                    Pattern::new(&wanted).matches(purl)
                } else {
                    is_same_purl(&wanted, purl)
                }
            })
        };
        // A row may supply a purl, if that is of the version that the element has.
        let may_supply = |cell: &PlainCell| {
            let is_same_release = keys
                .version_in_purl()
                .zip(identity.version.as_ref())
                .is_none_or(|(stated, version)| stated.contains(version.trim_start_matches('v')));
            identity.purls.is_empty()
                && !is_pattern(&cell.text)
                && (is_by_id || keys.name.is_some())
                && is_same_release
        };
        let is_version_to_set = is_by_id && keys.may_set_version();
        let has_version = |(cell, version): (&PlainCell, &String)| {
            is_like(cell, version) || damage::may_come_from(cell, version)
        };
        keys.name.is_none_or(|cell| is_like(cell, &identity.name))
            && keys.purl.is_none_or(|cell| has_purl(cell) || may_supply(cell))
            && (is_version_to_set
                || keys.known_version().zip(identity.version.as_ref()).is_none_or(has_version))
    }

    /// The rows that `keys` without a pattern are about.
    pub(super) fn find(&self, keys: &RowKeys<'_>) -> Vec<(usize, Fit)> {
        let row_of = || self.row_of.get_or_init(|| self.rows.elements.iter().copied().zip(0..).collect());
        let by_id = keys.id.and_then(|cell| row_of().get(&self.rows.view().find(&cell.text)?));
        if let Some(&row) = by_id.filter(|&&row| self.agrees(keys, row, true)) {
            return vec![(row, Fit::Exact)];
        }
        let purl = keys.purl.map(|cell| plain_purl(&cell.text)).unwrap_or_default();
        let name = keys.name.map(|cell| cell.text.to_lowercase()).unwrap_or_default();
        let version = keys.known_version().map(|cell| cell.text.to_lowercase());
        let by_purl =
            Purl::split(&purl).map_or(&[][..], |purl| self.look_up(purl.without_version, purl.version));
        let few_versions = Some(self.look_up(&name, None)).filter(|all| all.len() <= MOST_VERSIONS_TO_GUESS);
        let candidates = [
            by_purl,
            self.look_up(&name, version.as_deref()),
            few_versions.unwrap_or_else(|| self.look_up(&name, Some(""))),
        ];
        let agreeing = candidates
            .into_iter()
            .map(|rows| Vec::from_iter(rows.iter().copied().filter(|&row| self.agrees(keys, row, false))));
        let mut rows = agreeing.into_iter().find(|rows| !rows.is_empty()).unwrap_or_default();
        rows.dedup();
        let names_version = version.is_some() || keys.version_in_purl().is_some();
        let versions = || rows.iter().map(|&row| &self.identity(row).version);
        let is_only_version = keys.purl.is_none() && versions().zip(versions().skip(1)).all(|(a, b)| a == b);
        let fit = |row: usize| {
            let is_exact = names_version || is_only_version || self.identity(row).version.is_none();
            if is_exact { Fit::Exact } else { Fit::Loose }
        };
        rows.iter().map(|&row| (row, fit(row))).collect()
    }

    /// The rows that each of `patterns` is about. One search for their fixed parts spares trying each on every element.
    pub(super) fn find_by_patterns(&self, patterns: &[RowKeys<'_>]) -> Vec<Vec<(usize, Fit)>> {
        let parts_of = |keys: &RowKeys<'_>| -> Vec<String> {
            let cells = [keys.id, keys.purl, keys.name].into_iter().flatten();
            cells
                .flat_map(|cell| {
                    Vec::from_iter(Pattern::new(&plain_purl(&cell.text)).literals().map(String::from))
                })
                .collect()
        };
        let parts: Vec<Vec<String>> = patterns.iter().map(parts_of).collect();
        let mut uses: HashMap<&str, usize> = HashMap::default();
        for part in parts.iter().flatten() {
            *uses.entry(part).or_default() += 1;
        }
        // A part that all rows share, such as `pkg:`, would have each of them tried on each element.
        let rarest = parts.iter().map(|parts| {
            parts
                .iter()
                .min_by_key(|part| (uses[part.as_str()], Reverse(part.len())))
                .map_or("", String::as_str)
        });
        let mut found = vec![Vec::new(); patterns.len()];
        let Some(searcher) = AhoCorasick::new(rarest).ok().filter(|_| !patterns.is_empty()) else {
            return found;
        };
        for (row, &element) in self.rows.elements.iter().enumerate() {
            let (identity, id) = (self.identity(row), self.rows.view().id(element).unwrap_or_default());
            let text =
                format!("{} {} {}", plain_purl(&id), plain_purl(&identity.name), identity.purls.join(" "));
            let mut hits: Vec<usize> =
                searcher.find_overlapping_iter(&text).map(|hit| hit.pattern().as_usize()).collect();
            hits.sort_unstable();
            hits.dedup();
            for hit in hits {
                let keys = &patterns[hit];
                let has_id = keys.id.is_none_or(|cell| {
                    Pattern::new(&cell.text).matches(spdx_sbom::placeholders::id_of(&id)) || cell.text == id
                });
                if has_id && self.agrees(keys, row, keys.id.is_some() && keys.version.is_none()) {
                    found[hit].push((row, Fit::Loose));
                }
            }
        }
        found
    }
}

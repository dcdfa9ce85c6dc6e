//! The parts of a comparison that do not depend on the version of SPDX.

use std::borrow::Cow;
use std::hash::Hash;

use super::{HashMap, HashMapExt};
use crate::{Difference, DifferenceKind, LicenseTree, Purl, Timestamp};

/// Which element of the new document each element of the old one became.
#[derive(Debug)]
pub struct Pairing {
    /// For each old element, its partner.
    pub forward: Vec<Option<usize>>,
    /// For each new element, its partner.
    pub backward: Vec<Option<usize>>,
}

impl Pairing {
    /// Starts with nothing paired.
    pub fn new(old: usize, new: usize) -> Self {
        Self { forward: vec![None; old], backward: vec![None; new] }
    }

    /// Pairs, in order, the elements that are still alone and have equal keys.
    pub fn pair_by<K: Hash + Eq>(
        &mut self,
        old: impl Fn(usize) -> Option<K>,
        new: impl Fn(usize) -> Option<K>,
    ) {
        let mut waiting: HashMap<K, Vec<usize>> = HashMap::new();
        for index in (0..self.backward.len()).rev().filter(|&index| self.backward[index].is_none()) {
            if let Some(key) = new(index) {
                waiting.entry(key).or_default().push(index);
            }
        }
        for (index, partner) in self.forward.iter_mut().enumerate().filter(|(_, partner)| partner.is_none()) {
            *partner = old(index).and_then(|key| waiting.get_mut(&key)?.pop());
            if let Some(partner) = *partner {
                self.backward[partner] = Some(index);
            }
        }
    }

    /// The new elements that have no partner.
    pub fn added(&self) -> impl Iterator<Item = usize> {
        (0..self.backward.len()).filter(|&index| self.backward[index].is_none())
    }
}

/// `path` without the version in the name of its top folder, if that is one of `versions`.
pub fn path_without_version<'a>(path: &'a str, versions: &super::HashSet<&str>) -> Cow<'a, str> {
    let path = super::normalize_path(path);
    let Some((top, rest)) = path.split_once('/').filter(|_| !versions.is_empty()) else { return path };
    let mut starts = std::iter::once(0).chain(top.match_indices(['-', '_', '@']).map(|(at, _)| at + 1));
    match starts.find(|&start| {
        versions.contains(&top[start..]) || versions.contains(top[start..].trim_start_matches('v'))
    }) {
        Some(start) => [&top[..start], "*/", rest].concat().into(),
        None => path,
    }
}

/// One value of one field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fact<'a> {
    /// The field.
    pub field: Cow<'a, str>,
    /// A text that is the same for every spelling of the value.
    pub meaning: Cow<'a, str>,
    /// The value as people should see it.
    pub shown: Cow<'a, str>,
}

impl<'a> Fact<'a> {
    /// A fact that has one spelling.
    pub fn plain(field: impl Into<Cow<'a, str>>, value: impl Into<Cow<'a, str>>) -> Self {
        let shown = value.into();
        Self { field: field.into(), meaning: shown.clone(), shown }
    }
}

/// Sorts facts and removes repeats.
pub fn settle(facts: &mut Vec<Fact<'_>>) {
    facts.sort_unstable();
    facts.dedup_by(|a, b| a.field == b.field && a.meaning == b.meaning);
}

/// The facts that only `old` has and those that only `new` has, sorted.
pub fn unshared<'a>(mut old: Vec<Fact<'a>>, mut new: Vec<Fact<'a>>) -> [Vec<Fact<'a>>; 2] {
    settle(&mut old);
    settle(&mut new);
    let only = |these: &[Fact<'a>], those: &[Fact<'a>]| {
        let is_shared = |fact: &Fact<'a>| {
            those
                .binary_search_by(|other| (&other.field, &other.meaning).cmp(&(&fact.field, &fact.meaning)))
                .is_ok()
        };
        these.iter().filter(|fact| !is_shared(fact)).cloned().collect()
    };
    [only(&old, &new), only(&new, &old)]
}

/// Adds a difference for each value that only one side has. A lost and a gained value of one field
/// make one change.
pub fn changes<'a>(
    old: Vec<Fact<'a>>,
    new: Vec<Fact<'a>>,
    blank: impl Fn() -> Difference,
    out: &mut Vec<Difference>,
) {
    if old == new {
        return;
    }
    let [mut lost, mut gained] = unshared(old, new).map(|facts| facts.into_iter().peekable());
    while let Some(field) =
        [lost.peek(), gained.peek()].into_iter().flatten().map(|fact| fact.field.clone()).min()
    {
        let [old, new] = [&mut lost, &mut gained]
            .map(|side| side.next_if(|fact| fact.field == field).map(|fact| fact.shown.into_owned()));
        out.push(Difference { field: Some(field.into_owned()), old, new, ..blank() });
    }
}

/// A difference that names no field.
pub fn difference(change: DifferenceKind, kind: &str, name: &str, id: Option<&str>) -> Difference {
    Difference {
        change,
        kind: kind.into(),
        name: name.into(),
        id: id.map(Into::into),
        field: None,
        old: None,
        new: None,
    }
}

/// The meaning of a licence expression.
pub fn license_meaning(text: &str) -> Cow<'_, str> {
    LicenseTree::parse(text).map_or(text.into(), |tree| tree.canonical().into())
}

/// The meaning of a time.
pub fn time_meaning(text: &str) -> Cow<'_, str> {
    Timestamp::from(text).in_utc().map_or(text.into(), |instant| instant.to_string().into())
}

/// The meaning of free text: line ends and the white space around it do not count.
pub fn prose_meaning(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.trim().replace("\r\n", "\n").into() } else { text.trim().into() }
}

/// A package URL without its version, which names the same package in every release.
pub fn purl_without_version(purl: &str) -> &str {
    Purl::split(purl).map_or(purl, |parts| parts.without_version)
}

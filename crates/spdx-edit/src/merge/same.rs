//! Which packages are the same thing, in any version.

use spdx_support::HashMap;
use spdx_values::purl::Purl;

/// A package is compared with no more than this many that share a key with it.
const MOST_CANDIDATES: usize = 64;

/// What tells a package from others.
pub(super) struct Identity<'a> {
    pub(super) purl: Option<&'a str>,
    pub(super) name: Option<&'a str>,
    pub(super) version: Option<&'a str>,
    /// Each digest in lower case, by its algorithm.
    pub(super) digests: HashMap<String, String>,
    /// The verification code, which can tell two packages apart but does not make them one.
    pub(super) code: Option<String>,
    /// False for a package that cannot be united with one that ships, as its form could then not say that it does not.
    pub(super) ships: bool,
}

impl Identity<'_> {
    fn keys(&self) -> Vec<String> {
        let mut keys: Vec<String> = self.purl.map(|purl| purl_key(purl, self.version)).into_iter().collect();
        if let Some(name) = self.name {
            keys.extend(
                self.digests
                    .iter()
                    .map(|(algorithm, digest)| format!("{algorithm} {digest} {name:?} {:?}", self.version)),
            );
        }
        keys
    }

    fn contradicts(&self, other: &Self) -> bool {
        let differs = |(algorithm, digest): (&String, &String)| {
            self.digests.get(algorithm).is_some_and(|theirs| theirs != digest)
        };
        other.digests.iter().any(differs)
            || self.ships != other.ships
            || (self.code.is_some() && other.code.is_some() && self.code != other.code)
    }
}

/// A purl without a version names every release, so `version` tells those
/// apart.
fn purl_key(text: &str, version: Option<&str>) -> String {
    let Some(purl) = Purl::split(text) else { return format!("{text} {version:?}") };
    let unstated = version.filter(|_| purl.version.is_none_or(str::is_empty));
    [&spdx_values::purl::canonical(&purl), "\0", unstated.unwrap_or_default()].concat()
}

/// For each package, the first that is the same thing.
pub(super) fn firsts(mut packages: Vec<Identity<'_>>) -> Vec<usize> {
    let mut by_key: HashMap<String, Vec<usize>> = HashMap::default();
    let mut firsts = Vec::with_capacity(packages.len());
    for index in 0..packages.len() {
        let keys = packages[index].keys();
        let candidates = keys.iter().filter_map(|key| by_key.get(key)).flatten().copied();
        let first =
            candidates.filter(|&first| !packages[first].contradicts(&packages[index])).min().unwrap_or(index);
        for key in keys {
            let known = by_key.entry(key).or_default();
            if known.len() < MOST_CANDIDATES && !known.contains(&first) {
                known.push(first);
            }
        }
        // A third package must not contradict either of the two.
        let (digests, code) = (packages[index].digests.clone(), packages[index].code.clone());
        packages[first].digests.extend(digests);
        if packages[first].code.is_none() {
            packages[first].code = code;
        }
        firsts.push(first);
    }
    firsts
}

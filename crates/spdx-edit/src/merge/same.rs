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
            || (self.code.is_some() && other.code.is_some() && self.code != other.code)
    }
}

/// The order of the qualifiers means nothing. A purl without a version names every release, so `version` tells those
/// apart.
fn purl_key(text: &str, version: Option<&str>) -> String {
    let Some(purl) = Purl::split(text) else { return format!("{text} {version:?}") };
    let mut qualifiers: Vec<&str> = purl.pairs().collect();
    qualifiers.sort_unstable();
    let version = purl.version.filter(|stated| !stated.is_empty()).ok_or(version);
    format!("{} {version:?} {qualifiers:?} {}", purl.without_version, purl.subpath)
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

//! Which element of one document is which of the other.

use std::borrow::Cow;

use crate::internal::compare::{Pairing, path_without_version, purl_without_version};
use crate::internal::{HashSet, normalize_path};
use crate::{ExtractedLicense, File, Package, Snippet};

/// What may tell that two elements are the same one. Each list goes from sure to doubtful.
type Key<T> = for<'a> fn(&'a T) -> Option<[Cow<'a, str>; 2]>;

fn key<'a>(first: impl Into<Cow<'a, str>>, second: Option<&'a str>) -> Option<[Cow<'a, str>; 2]> {
    Some([first.into(), second.unwrap_or_default().into()])
}

// An id alone comes last: tools that number their elements reuse ids for other things.
const PACKAGE_KEYS: &[Key<Package>] = &[
    |package| key(package.purl()?.as_str(), package.name.as_deref()),
    |package| key(format!("{}\0{}", package.id, package.name.as_deref()?), package.version.as_deref()),
    |package| key(package.name.as_deref()?, package.version.as_deref()),
    |package| if is_numbered(&package.id) { None } else { key(package.id.as_str(), package.name.as_deref()) },
    |package| key(purl_without_version(package.purl()?), None),
    |package| key(package.name.as_deref()?, None),
    |package| key(package.id.as_str(), None),
];
const FILE_KEYS: &[Key<File>] = &[
    |file| key(normalize_path(file.name.as_deref()?), Some(file.checksums.first()?.value())),
    |file| key(normalize_path(file.name.as_deref()?), Some(&file.id)),
    |file| key(normalize_path(file.name.as_deref()?), None),
];
const SNIPPET_KEYS: &[Key<Snippet>] = &[
    |snippet| key(snippet.id.as_str(), None),
    |snippet| key(snippet.byte_range.as_deref()?, snippet.name.as_deref()),
];
const LICENSE_KEYS: &[Key<ExtractedLicense>] =
    &[|license| key(license.id.as_str(), license.text.as_deref()), |license| key(license.id.as_str(), None)];

fn is_numbered(id: &str) -> bool {
    id.strip_prefix("SPDXRef-").is_some_and(|name| name.trim_start_matches("Package-").parse::<u64>().is_ok())
}

fn pair_rest<T>(mut pairing: Pairing, old: &[T], new: &[T], keys: &[Key<T>]) -> Pairing {
    for key in keys {
        pairing.pair_by(|index| key(&old[index]), |index| key(&new[index]));
    }
    pairing
}

pub(super) fn packages(old: &[Package], new: &[Package]) -> Pairing {
    let exact = |package: &Package| {
        Some((package.id.clone(), package.name.clone(), package.version.clone(), package.purl().cloned()))
    };
    let mut pairing = Pairing::new(old.len(), new.len());
    pairing.pair_by(|index| exact(&old[index]), |index| exact(&new[index]));
    pair_rest(pairing, old, new, PACKAGE_KEYS)
}

/// `versions` are those of the packages of each side.
pub(super) fn files(old: &[File], new: &[File], versions: [&HashSet<&str>; 2]) -> Pairing {
    // 1.x has no ids, and scanners that leave folders out repeat names.
    let exact = |file: &File| Some((file.id.clone(), file.name.clone(), file.checksums.clone()));
    let mut pairing = Pairing::new(old.len(), new.len());
    pairing.pair_by(|index| exact(&old[index]), |index| exact(&new[index]));
    let mut pairing = pair_rest(pairing, old, new, FILE_KEYS);
    let in_any_release = |file: &File, side: usize| {
        Some(path_without_version(file.name.as_deref()?, versions[side]).into_owned())
    };
    pairing.pair_by(|index| in_any_release(&old[index], 0), |index| in_any_release(&new[index], 1));
    pair_rest(pairing, old, new, &[|file| key(file.id.as_str(), None)])
}

pub(super) fn snippets(old: &[Snippet], new: &[Snippet]) -> Pairing {
    pair_rest(Pairing::new(old.len(), new.len()), old, new, SNIPPET_KEYS)
}

pub(super) fn licenses(old: &[ExtractedLicense], new: &[ExtractedLicense]) -> Pairing {
    pair_rest(Pairing::new(old.len(), new.len()), old, new, LICENSE_KEYS)
}

//! What a release manager wants to know: which packages came, went, moved to another version or changed licence.

mod report;

use std::cmp::Ordering;

use spdx_format::compare::license_meaning;
use spdx_io::{Input, Sbom};
use spdx_model::{Diagnostic, Document, Keyword, LicenseTree, Package, Text, codes};
use spdx_sbom::{End, Key, View};
use spdx_support::{HashMap, HashSet};
use spdx_values::expressions::{rewrite, with_id};
use spdx_values::purl::Purl;

pub use self::report::{PackageChange, PackageChangeKind, PackageComparison, PackageState};
use crate::show::shown;
use crate::versions::{self, PackageVersion};

/// What is compared of one package.
struct Facts {
    id: Text,
    name: Text,
    version: Option<PackageVersion>,
    purl: Option<Text>,
    /// What its purl names in every release, or else nothing.
    identity: String,
    license: Option<Text>,
}

fn facts_of(view: &View<'_>) -> Vec<Facts> {
    let mut all = Vec::new();
    for package in view.packages() {
        let [version, purl, license] =
            [Key::Version, Key::Purl, Key::License].map(|key| view.get(package, &key).first().cloned());
        // A file without a SHA1 comes back from CycloneDX as such a package.
        let is_file = version.is_none()
            && purl.is_none()
            && view.get(package, &Key::Purpose).first().is_some_and(|word| word == "FILE");
        if !is_file {
            all.push(Facts {
                id: view.id_of_end(&End::Element(package)),
                name: view.name(package),
                version: PackageVersion::new(version.as_deref(), purl.as_deref()),
                identity: purl
                    .as_deref()
                    .and_then(Purl::split)
                    .map(|purl| spdx_values::purl::identity(&purl))
                    .unwrap_or_default(),
                purl,
                license,
            });
        }
    }
    all
}

struct Entry<'a> {
    package: &'a Facts,
    /// Its purl without the version, or else nothing.
    purl: &'a str,
    name: &'a str,
    version: Option<&'a str>,
    license: Option<&'a str>,
}

/// The packages of one release that have no partner yet.
struct Side<'a> {
    entries: Vec<Entry<'a>>,
    /// For each custom licence, by its id in lower case, an id that stands for its text.
    texts: HashMap<String, String>,
    /// Likewise the name of each that has no text of its own.
    names: HashMap<String, &'a str>,
}

fn known(text: Option<&str>) -> Option<&str> {
    text.map(str::trim).filter(|text| !text.is_empty() && Keyword::of(text) != Some(Keyword::NoAssertion))
}

fn decoded(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().to_lowercase()
}

impl<'a> Side<'a> {
    fn new(view: &'a View<'_>, packages: &'a [Facts]) -> Self {
        let entry = |package: &'a Facts| Entry {
            package,
            purl: &package.identity,
            name: package.name.trim(),
            version: package.version.as_ref().map(PackageVersion::as_str),
            license: known(package.license.as_deref()),
        };
        let (mut texts, mut names) = (HashMap::default(), HashMap::default());
        for custom in view.custom_licenses() {
            let id = custom.id.to_lowercase();
            match (known(custom.text.as_deref()), known(custom.name.as_deref())) {
                // Where a text is lacking, a name stands in for it.
                (Some(text), name) if name != Some(text) => {
                    let words: String = text.split_whitespace().collect();
                    texts.insert(id, format!("LicenseRef-{:x}", spdx_values::digest::fingerprint(&[&words])));
                }
                (_, Some(name)) => _ = names.insert(id, name),
                (_, None) => {}
            }
        }
        Self { entries: packages.iter().map(entry).collect(), texts, names }
    }

    fn text_of(&self, id: &str) -> Option<&str> {
        self.texts.get(id).map(String::as_str)
    }

    fn text_or_name_of(&self, id: &str) -> Option<&str> {
        self.text_of(id).or_else(|| self.names.get(id).copied())
    }
}

/// The meaning of `license`, with what `replacement` gives for each id in lower case.
fn meaning<'a>(license: &str, replacement: impl Fn(&str) -> Option<&'a str>) -> String {
    let Ok(tree) = LicenseTree::parse(license) else { return license.to_lowercase() };
    let spelt =
        rewrite(&tree, &mut |term| with_id(term, replacement(&term.id.to_lowercase()).unwrap_or(term.id)));
    license_meaning(&spelt).to_lowercase()
}

/// A custom licence is its text, whatever its id. One whose text either side lacks is its id, or else its name: what
/// is no expression, such as `GPLv3+`, is the name of a custom licence once it has been through CycloneDX.
fn is_same_license(sides: [&Side<'_>; 2], old: Option<&str>, new: Option<&str>) -> bool {
    let (Some(old), Some(new)) = (old, new) else { return old == new };
    let [before, after] = sides;
    (old == new && !old.contains("Ref-"))
        || meaning(old, |id| after.text_of(id).and(before.text_of(id)))
            == meaning(new, |id| before.text_of(id).and(after.text_of(id)))
        || meaning(old, |id| before.text_of(id)) == meaning(new, |id| after.text_of(id))
        || meaning(old, |id| before.text_or_name_of(id)) == meaning(new, |id| after.text_or_name_of(id))
}

/// What two packages have to share to be partners, from the most to the least.
#[derive(Clone, Copy)]
enum Likeness {
    Version,
    /// The first numbers of the version.
    Numbers(usize),
}

impl Entry<'_> {
    fn key(&self, is_by_purl: bool, likeness: Likeness) -> Option<String> {
        let version = self.version.unwrap_or_default();
        let version = version.strip_prefix('v').unwrap_or(version);
        let version = match likeness {
            Likeness::Version => version,
            Likeness::Numbers(0) => "",
            Likeness::Numbers(count) => {
                &version[..version.match_indices('.').nth(count - 1).map_or(version.len(), |(at, _)| at)]
            }
        };
        let name = if is_by_purl { self.purl.into() } else { decoded(self.name) };
        (!name.is_empty()).then(|| name + "\0" + &decoded(version))
    }

    fn state(&self) -> PackageState {
        let (version, license) = (self.version.map(shown), self.license.map(shown));
        PackageState {
            id: shown(&self.package.id),
            version,
            license,
            purl: self.package.purl.as_deref().map(shown),
        }
    }
}

/// Packages of both releases that have the same key, by their places.
fn groups(sides: [&Side<'_>; 2], is_by_purl: bool, likeness: Likeness) -> Vec<[Vec<usize>; 2]> {
    let mut groups: HashMap<String, [Vec<usize>; 2]> = HashMap::default();
    for (side, rows) in sides.into_iter().enumerate() {
        for (place, key) in rows
            .entries
            .iter()
            .enumerate()
            .filter_map(|(place, entry)| Some((place, entry.key(is_by_purl, likeness)?)))
        {
            groups.entry(key).or_default()[side].push(place);
        }
    }
    // Two purls that differ are two packages, whatever their names.
    let has_purls = |side: usize, group: &[Vec<usize>; 2]| {
        group[side].iter().all(|&place| !sides[side].entries[place].purl.is_empty())
    };
    let is_pair = |group: &[Vec<usize>; 2]| {
        group.iter().all(|rows| !rows.is_empty())
            && (is_by_purl || !has_purls(0, group) || !has_purls(1, group))
    };
    groups.into_values().filter(is_pair).collect()
}

/// The changes within one group, and the places of the packages that this settles.
fn settle(
    sides: [&Side<'_>; 2],
    mut group: [Vec<usize>; 2],
    likeness: Likeness,
    changes: &mut Vec<PackageChange>,
) -> [Vec<usize>; 2] {
    let entry = |side: usize, place: usize| &sides[side].entries[place];
    if matches!(likeness, Likeness::Version) {
        // A further copy of a package is no change, so only the licences of the copies count.
        let mut distinct = group.clone();
        for (side, places) in distinct.iter_mut().enumerate() {
            let mut seen = HashSet::default();
            places.retain(|&place| seen.insert(entry(side, place).license));
            places.truncate(64);
        }
        let is_same =
            |old: usize, new: usize| is_same_license(sides, entry(0, old).license, entry(1, new).license);
        let old = distinct[0].iter().copied().find(|&old| distinct[1].iter().all(|&new| !is_same(old, new)));
        let new = distinct[1].iter().copied().find(|&new| distinct[0].iter().all(|&old| !is_same(old, new)));
        if old.or(new).is_some() {
            changes.push(change(
                sides,
                Some(entry(0, old.unwrap_or(group[0][0]))),
                Some(entry(1, new.unwrap_or(group[1][0]))),
            ));
        }
        return group;
    }
    let mut ranks = [Vec::new(), Vec::new()];
    for (side, places) in group.iter_mut().enumerate() {
        versions::sort(places, |&place| entry(side, place).package.version.clone());
        let alike = places.chunk_by(|&a, &b| entry(side, a).version == entry(side, b).version);
        ranks[side] = alike.rev().map(<[usize]>::to_vec).collect();
    }
    let mut settled = [Vec::new(), Vec::new()];
    for (old, new) in ranks[0].iter().zip(&ranks[1]) {
        changes.push(change(sides, Some(entry(0, old[0])), Some(entry(1, new[0]))));
        settled[0].extend(old);
        settled[1].extend(new);
    }
    settled
}

fn change(sides: [&Side<'_>; 2], old: Option<&Entry<'_>>, new: Option<&Entry<'_>>) -> PackageChange {
    let bare = |entry: &Entry<'_>| {
        entry.key(false, Likeness::Version).and_then(|key| Some(key.split_once('\0')?.1.to_owned()))
    };
    let change = match (old, new) {
        (None, _) => PackageChangeKind::Added,
        (_, None) => PackageChangeKind::Removed,
        (Some(old), Some(new)) if bare(old) == bare(new) => PackageChangeKind::Relicensed,
        (Some(old), Some(new)) => match old
            .package
            .version
            .as_ref()
            .zip(new.package.version.as_ref())
            .and_then(|(old, new)| old.compare(new))
        {
            Some(Ordering::Less) => PackageChangeKind::Upgraded,
            Some(Ordering::Greater) => PackageChangeKind::Downgraded,
            _ => PackageChangeKind::Changed,
        },
    };
    let license_changed =
        old.zip(new).is_some_and(|(old, new)| !is_same_license(sides, old.license, new.license));
    let name = new.or(old).map(|entry| shown(entry.name)).unwrap_or_default();
    PackageChange { change, name, old: old.map(Entry::state), new: new.map(Entry::state), license_changed }
}

/// Compares the packages of two releases, in any pair of formats. Ids, namespaces and all other fields do not count.
///
/// A package is known by its purl, or else by its name. Of several versions of one, the nearest are paired.
///
/// ```
/// use spdx_ops::diff::{PackageChangeKind, diff_packages};
///
/// let release = |version: &str| spdx_ops::io::from_bytes(format!("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: {version}\n"));
/// let comparison = diff_packages(&release("1.9")?.document, &release("1.10")?.document);
/// assert_eq!(comparison.changes[0].change, PackageChangeKind::Upgraded);
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
pub fn diff_packages(old: &Sbom, new: &Sbom) -> PackageComparison {
    let views = [old.view(), new.view()];
    let packages = views.each_ref().map(facts_of);
    let (mut sides, mut changes) = ([0, 1].map(|side| Side::new(&views[side], &packages[side])), Vec::new());
    drop_identical(&mut sides);
    for likeness in [Likeness::Version, Likeness::Numbers(2), Likeness::Numbers(1), Likeness::Numbers(0)] {
        for is_by_purl in [true, false] {
            let mut is_settled = sides.each_ref().map(|side| vec![false; side.entries.len()]);
            for group in groups(sides.each_ref(), is_by_purl, likeness) {
                for (marks, places) in
                    is_settled.iter_mut().zip(settle(sides.each_ref(), group, likeness, &mut changes))
                {
                    for place in places {
                        marks[place] = true;
                    }
                }
            }
            for (side, marks) in sides.iter_mut().zip(is_settled) {
                let mut marks = marks.into_iter();
                side.entries.retain(|_| marks.next() == Some(false));
            }
        }
    }
    for side in &mut sides {
        let mut seen = HashSet::default();
        side.entries.retain(|entry| seen.insert((entry.purl, entry.name, entry.version, entry.license)));
    }
    changes.extend(sides[0].entries.iter().map(|old| change(sides.each_ref(), Some(old), None)));
    changes.extend(sides[1].entries.iter().map(|new| change(sides.each_ref(), None, Some(new))));
    let state = |change: &PackageChange| {
        change.new.as_ref().or(change.old.as_ref()).map(|state| (state.version.clone(), state.id.clone()))
    };
    changes.sort_by_cached_key(|change| (change.change, change.name.to_lowercase(), state(change)));
    PackageComparison { changes, uncompared: Vec::new() }
}

/// As [`diff_packages`], where it is a difference too if reading had to skip a name, a version, a licence or a whole package
/// of one input and not of the other.
pub fn diff_packages_of_inputs(old: &Input, new: &Input) -> PackageComparison {
    let fields = Package::FIELDS;
    let compared = [
        fields.name,
        fields.version,
        fields.license_concluded,
        fields.license_declared,
        fields.external_refs,
    ];
    let is_about_packages = |skipped: &Diagnostic| match skipped.field {
        Some(field) => {
            field == Document::FIELDS.packages.name || compared.iter().any(|known| known.name == field)
        }
        None => skipped.code == codes::UNKNOWN_CLASS || skipped.code == codes::STRAY_TEXT,
    };
    let uncompared = super::uncompared::of_reading(old, new, is_about_packages);
    PackageComparison { uncompared, ..diff_packages(&old.document, &new.document) }
}

/// Most packages are the same in both releases, letter for letter. It is quick to set those aside.
fn drop_identical(sides: &mut [Side<'_>; 2]) {
    #[derive(Default)]
    struct Seen<'a> {
        license: Option<&'a str>,
        sides: [bool; 2],
        differs: bool,
    }
    let [before, after] = &sides;
    let has_new_texts =
        before.texts.iter().any(|(id, text)| after.text_of(id).is_some_and(|new| new != text));
    let mut seen: Vec<Seen<'_>> = Vec::with_capacity(before.entries.len());
    let mut places: HashMap<(&str, Option<&str>), usize> = HashMap::default();
    places.reserve(sides[0].entries.len());
    let mut of_entries = [Vec::new(), Vec::new()];
    for (side, of_side) in sides.iter().enumerate() {
        for entry in &of_side.entries {
            let place = *places
                .entry((if entry.purl.is_empty() { entry.name } else { entry.purl }, entry.version))
                .or_insert(seen.len());
            if place == seen.len() {
                seen.push(Seen {
                    license: entry.license,
                    differs: has_new_texts && entry.license.is_some_and(|license| license.contains("Ref-")),
                    ..Seen::default()
                });
            }
            seen[place].sides[side] = true;
            seen[place].differs |= seen[place].license != entry.license;
            of_entries[side].push(place);
        }
    }
    for (side, places) in sides.iter_mut().zip(of_entries) {
        let mut seen = places.into_iter().map(|place| &seen[place]);
        side.entries.retain(|_| seen.next().is_some_and(|group| group.differs || group.sides != [true; 2]));
    }
}

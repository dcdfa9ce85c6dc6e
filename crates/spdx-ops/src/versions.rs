//! The order of versions, as the ecosystem of each package has it.

mod apk;
mod maven;

use std::cmp::Ordering;

use percent_encoding::percent_decode_str;
use spdx_model::{Keyword, Purl};

/// A longer text is no version, and has no order.
const MOST_BYTES: usize = 256;

/// Of more versions that start with the same numbers, [`sort`] leaves the rest to the alphabet.
const MOST_ALIKE: usize = 256;

/// The rule by which versions are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rule {
    Semver,
    Pep440,
    Maven,
    Debian,
    Rpm,
    Apk,
    /// Only what the ecosystems agree on counts.
    Unknown,
}

/// The version of a package, with the rule of its ecosystem.
///
/// ```
/// use spdx_ops::versions::PackageVersion;
///
/// let of = |purl| PackageVersion::new(None, Some(purl)).unwrap();
/// assert!(of("pkg:deb/debian/lid@1.0-2").compare(&of("pkg:deb/debian/lid@1.0-2+b1")).unwrap().is_lt());
/// assert!(of("pkg:npm/lid@1.0.0-2").compare(&of("pkg:npm/lid@1.0.0")).unwrap().is_lt());
/// assert_eq!(of("pkg:generic/lid@1.0-2").compare(&of("pkg:generic/lid@1.0")), None);
/// ```
#[derive(Clone, Debug)]
pub struct PackageVersion {
    text: String,
    rule: Rule,
}

impl PackageVersion {
    /// The `stated` version, or else that of the `purl`. The purl also gives the ecosystem and any epoch.
    pub fn new(stated: Option<&str>, purl: Option<&str>) -> Option<Self> {
        let purl = purl.and_then(Purl::split);
        let stated = stated.map(str::trim).filter(|text| !text.is_empty() && Keyword::of(text).is_none());
        let mut text: String = match stated {
            Some(text) => text.into(),
            None => percent_decode_str(purl?.version?).decode_utf8_lossy().into(),
        };
        let epoch = purl.iter().flat_map(Purl::pairs).find_map(|pair| pair.strip_prefix("epoch="));
        if let Some(epoch) =
            epoch.filter(|epoch| epoch.parse().is_ok_and(|number: u32| number > 0) && !text.contains(':'))
        {
            text = format!("{epoch}:{text}");
        }
        let rule = match purl.map(|purl| purl.kind.to_ascii_lowercase()).as_deref() {
            Some("npm" | "cargo" | "golang" | "hex") => Rule::Semver,
            Some("pypi") => Rule::Pep440,
            Some("maven") => Rule::Maven,
            Some("deb") => Rule::Debian,
            Some("rpm") => Rule::Rpm,
            Some("apk") => Rule::Apk,
            _ => Rule::Unknown,
        };
        Some(Self { text, rule })
    }

    /// The version, after any epoch.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// How it stands to `other`. `None` where that is not certain, as for the hash of a commit.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let rule = match (self.rule, other.rule) {
            (Rule::Unknown, rule) | (rule, Rule::Unknown) => rule,
            (first, second) if first == second => first,
            _ => Rule::Unknown,
        };
        rule.compare(&self.text, &other.text)
    }

    /// How it stands to a version that a user has typed. People leave the epoch out, so without one that does not count.
    pub(crate) fn compare_with_bound(&self, bound: &str) -> Option<Ordering> {
        let text = if bound.contains([':', '!']) { &self.text } else { split_epoch(&self.text).1 };
        if text.contains(|c: char| c.is_ascii_digit()) { self.rule.compare(text, bound) } else { None }
    }
}

impl Rule {
    fn compare(self, first: &str, second: &str) -> Option<Ordering> {
        if first == second {
            return Some(Ordering::Equal);
        }
        if [first, second].iter().any(|text| text.len() > MOST_BYTES || !text.is_ascii()) {
            return None;
        }
        match self {
            Self::Semver => semver(first)
                .zip(semver(second))
                .map(|(a, b)| a.cmp_precedence(&b))
                .or_else(|| by_numbers(first, second)),
            Self::Pep440 => Some(first.parse::<pep440_rs::Version>().ok()?.cmp(&second.parse().ok()?)),
            Self::Maven => Some(maven::compare(first, second)),
            Self::Debian => Some(debian(first)?.cmp(&debian(second)?)),
            Self::Rpm => Some(rpm_version::rpm_evr_compare(first, second)),
            Self::Apk => apk::compare(first, second),
            Self::Unknown => by_numbers(first, second).or_else(|| by_agreement(first, second)),
        }
    }
}

/// Go puts `v` or `go` before it, and people leave out the later numbers.
fn semver(text: &str) -> Option<semver::Version> {
    let text = text.trim_start_matches("go").trim_start_matches(['v', '=']);
    let (numbers, rest) = text.split_at(text.find(['-', '+']).unwrap_or(text.len()));
    format!("{numbers}{}{rest}", ".0".repeat(2_usize.saturating_sub(numbers.matches('.').count())))
        .parse()
        .ok()
}

fn debian(text: &str) -> Option<debversion::Version> {
    let (epoch, rest) = split_epoch(text);
    let (upstream, revision) =
        rest.rsplit_once('-').map_or((rest, None), |(upstream, revision)| (upstream, Some(revision.into())));
    Some(debversion::Version {
        epoch: Some(epoch),
        upstream_version: upstream.into(),
        debian_revision: revision,
    })
    .filter(|_| !upstream.is_empty() && !rest.contains(' '))
}

fn split_epoch(text: &str) -> (u32, &str) {
    text.split_once([':', '!'])
        .and_then(|(epoch, rest)| Some((epoch.parse().ok()?, rest)))
        .unwrap_or((0, text))
}

/// The epoch and the numbers at the start, without zeros at their end, and then the rest. A hash has none.
fn numbers(text: &str) -> Option<(Vec<u64>, &str)> {
    let (epoch, text) = split_epoch(text);
    let text = text.trim_start_matches("go").trim_start_matches(['v', 'V', 'r']);
    let is_hash = text.len() >= 7
        && text.bytes().all(|byte| byte.is_ascii_hexdigit())
        && text.contains(char::is_alphabetic);
    let (start, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let mut all = vec![u64::from(epoch)];
    for number in start.trim_end_matches('.').split('.') {
        all.push(number.parse().ok().filter(|_| !is_hash)?);
    }
    while all.pop_if(|last| *last == 0).is_some() {}
    Some((all, rest))
}

/// The order of two versions whose first numbers differ, or that have nothing else.
fn by_numbers(first: &str, second: &str) -> Option<Ordering> {
    let ((first, first_rest), (second, second_rest)) = (numbers(first)?, numbers(second)?);
    Some(first.cmp(&second)).filter(|order| order.is_ne() || first_rest == second_rest)
}

/// The order on which very different ecosystems agree.
fn by_agreement(first: &str, second: &str) -> Option<Ordering> {
    let [first, second] = [numbers(first)?, numbers(second)?].map(|(_, rest)| format!("1{rest}"));
    let order = Rule::Debian.compare(&first, &second)?;
    let by_semver = semver(&first).zip(semver(&second)).map_or(order, |(a, b)| a.cmp_precedence(&b));
    Some(order).filter(|&order| order == by_semver && order == maven::compare(&first, &second))
}

/// Sorts `items` by their versions, from the earliest. Those without an order come first.
pub fn sort<T>(items: &mut Vec<T>, version_of: impl Fn(&T) -> Option<PackageVersion>) {
    let keyed = |item: T| {
        let version = version_of(&item);
        (version.as_ref().and_then(|version| Some(numbers(&version.text)?.0)), version, item)
    };
    let mut all: Vec<_> = items.drain(..).map(keyed).collect();
    all.sort_by_cached_key(|(numbers, version, _)| {
        (numbers.clone(), version.as_ref().map(|version| version.text.clone()))
    });
    // The rules of several ecosystems together are no total order, which the standard library's sort demands.
    for alike in all.chunk_by_mut(|a, b| a.0 == b.0).filter(|alike| alike.len() <= MOST_ALIKE) {
        for mut place in 1..alike.len() {
            let order = |earlier: &Option<PackageVersion>, later: &Option<PackageVersion>| {
                earlier.as_ref()?.compare(later.as_ref()?)
            };
            while place > 0 && order(&alike[place - 1].1, &alike[place].1) == Some(Ordering::Greater) {
                alike.swap(place - 1, place);
                place -= 1;
            }
        }
    }
    items.extend(all.into_iter().map(|(_, _, item)| item));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_rising(rule: Rule, versions: &str) {
        let versions: Vec<&str> = versions.split_whitespace().collect();
        for (place, earlier) in versions.iter().enumerate() {
            for later in &versions[place + 1..] {
                assert_eq!(rule.compare(earlier, later), Some(Ordering::Less), "{earlier} {later}");
                assert_eq!(rule.compare(later, earlier), Some(Ordering::Greater), "{later} {earlier}");
            }
        }
    }

    #[test]
    fn each_rule_has_the_order_of_its_specification() {
        assert_rising(
            Rule::Semver,
            "1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc.1 1.0.0 2.1",
        );
        assert_rising(
            Rule::Semver,
            "v0.0.0-20191109021931-daa7c04131f5 v1.2.3 v1.2.4-0.20191109021931-daa7c04131f5 v1.2.4 v2.0.0+incompatible",
        );
        assert_rising(
            Rule::Pep440,
            "1.dev0 1.0.dev456 1.0a1 1.0a2.dev456 1.0b2 1.0b2.post345 1.0rc1 1.0 1.0+abc.5 1.0+5 1.0.post456 1.0.15 1!0.1",
        );
        assert_rising(Rule::Debian, "1.0~~ 1.0~~a 1.0~ 1.0 1.0-2 1.0-2+b1 1.0a 1.0+dfsg-1 1.0.1-1 1:0.1");
        assert_rising(Rule::Rpm, "1.0~rc1 1.0 1.0^git1 1.0a 1.0.1-1.el9 1.0.1-10.el9 1.10 1:0.1");
        assert_rising(
            Rule::Maven,
            "1-alpha 1-a1 1-beta-2 1-m1 1-rc1 1-SNAPSHOT 1 1-sp 1-foo2 1-foo10 1-1 1.1 1.10",
        );
        assert_rising(
            Rule::Apk,
            "1.0_alpha 1.0_rc1 1.0 1.0-r1 1.0-r10 1.0_git2020 1.0_p1 1.0a 1.0.01 1.0.1 1.1",
        );
    }

    #[test]
    fn without_an_ecosystem_only_what_is_certain_counts() {
        assert_rising(Rule::Unknown, "0.9 v1.0 1.1.1a 1.1.1k 1.9-2 1.9-3 1.10 1:0.1");
        for (first, second) in [("1.0-rc1", "1.0"), ("1.0", "1a2b3c4"), ("latest", "1")] {
            assert_eq!(Rule::Unknown.compare(first, second), None, "{first}");
        }
        assert_eq!(Rule::Maven.compare("1.0.0.Final", "1-ga"), Some(Ordering::Equal));
    }

    #[test]
    fn the_epoch_of_a_purl_counts_in_a_sort() {
        let mut purls = vec!["pkg:rpm/a/b@1?epoch=1", "pkg:rpm/a/b@2", "pkg:rpm/a/b@2~rc1"];
        sort(&mut purls, |purl| PackageVersion::new(None, Some(purl)));
        assert_eq!(purls, ["pkg:rpm/a/b@2~rc1", "pkg:rpm/a/b@2", "pkg:rpm/a/b@1?epoch=1"]);
    }
}

//! The order of version numbers, as most ecosystems agree on it.

use std::cmp::Ordering;

/// The words that mark a version as coming before its release, from first to last.
const EARLY: [&[&str]; 8] = [
    &["dev", "ea"],
    &["alpha", "a"],
    &["beta", "b"],
    &["canary", "experimental"],
    &["milestone", "m"],
    &["next", "nightly"],
    &["pre", "preview", "rc", "cr"],
    &["snapshot"],
];

/// One part of a version, in the order in which they compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum VersionPart<'a> {
    /// Debian's `~`, which comes before anything.
    Tilde,
    Early(usize),
    End,
    Word(&'a str),
    /// Its digits without leading zeros, after their count.
    Number(usize, &'a str),
}

/// A version in lower case, in parts that can be compared.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank<'a> {
    epoch: u64,
    parts: Vec<VersionPart<'a>>,
}

impl<'a> Rank<'a> {
    /// `None` for what has no order, such as the hash of a commit.
    pub(super) fn of(version: &'a str) -> Option<Self> {
        let with_epoch =
            version.split_once([':', '!']).and_then(|(epoch, rest)| Some((epoch.parse().ok()?, rest)));
        let (epoch, version) = with_epoch.unwrap_or((0, version));
        let mut rest =
            ["v", "go", "r"].iter().find_map(|prefix| version.strip_prefix(prefix)).unwrap_or(version);
        let is_hash = rest.len() >= 7
            && rest.bytes().all(|byte| byte.is_ascii_hexdigit())
            && rest.bytes().any(|byte| byte.is_ascii_alphabetic());
        if is_hash || !rest.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let mut parts = Vec::new();
        while let Some(first) = rest.chars().next() {
            let is_alike = |c: char| {
                (first.is_ascii_digit() && c.is_ascii_digit()) || (first.is_alphabetic() && c.is_alphabetic())
            };
            let (run, after) =
                rest.split_at(rest.find(|c| !is_alike(c)).unwrap_or(rest.len()).max(first.len_utf8()));
            // The `a` of OpenSSL's 1.1.1a comes after 1.1.1, and that of Python's 1.1a1 before 1.1.
            let is_marker = run.len() > 1 || after.starts_with(|c: char| c.is_ascii_digit());
            let part = match EARLY.iter().position(|words| words.contains(&run) && is_marker) {
                Some(rank) => Some(VersionPart::Early(rank)),
                None if first.is_ascii_digit() => {
                    Some(run.trim_start_matches('0')).map(|digits| VersionPart::Number(digits.len(), digits))
                }
                None if first == '~' || is_untagged_commit(rest) => Some(VersionPart::Tilde),
                None => (first.is_alphabetic() && !["final", "ga", "release"].contains(&run))
                    .then_some(VersionPart::Word(run)),
            };
            if let Some(part) = part {
                push(&mut parts, part);
            }
            rest = after;
        }
        push(&mut parts, VersionPart::End);
        Some(Self { epoch, parts })
    }
}

/// Go calls a commit on the way to 1.2.4 `v1.2.4-0.20200101120000-abcdef123456`. `rest` is what follows the numbers.
fn is_untagged_commit(rest: &str) -> bool {
    let time = rest.strip_prefix("-0.").and_then(|rest| rest.split('-').next());
    time.is_some_and(|time| time.len() == 14 && time.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Zeros at the end of a run of numbers say nothing: 1.0 is 1.0.0.
fn push<'a>(parts: &mut Vec<VersionPart<'a>>, part: VersionPart<'a>) {
    while !matches!(part, VersionPart::Number(..))
        && parts.len() > 1
        && parts.last() == Some(&VersionPart::Number(0, ""))
    {
        parts.pop();
    }
    parts.push(part);
}

/// How `old` stands to `new`, if both have an order.
pub(super) fn order(old: &str, new: &str) -> Option<Ordering> {
    Some(Rank::of(&old.to_lowercase())?.cmp(&Rank::of(&new.to_lowercase())?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_rise() {
        let rising = [
            "0.9",
            "1.0~x",
            "1.0.0-alpha",
            "1.0a2",
            "1.0.0-canary.3",
            "1.0.0-next.1",
            "1.0.0-rc.1",
            "v1.0",
            "1.0-r1",
            "v1.0.1-0.20200101120000-abcdef123456",
            "v1.0.1-0.20210101120000-0123456789ab",
            "1.0.1",
            "1.1.1",
            "1.1.1a",
            "1.1.1k",
            "1.9",
            "1.10",
            "1:0.1",
        ];
        for pair in rising.windows(2) {
            assert_eq!(order(pair[0], pair[1]), Some(Ordering::Less), "{pair:?}");
        }
        assert_eq!((order("1.0", "1.0.0.Final"), order("1.0", "1a2b3c4")), (Some(Ordering::Equal), None));
    }
}

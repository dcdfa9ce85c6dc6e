//! The order of Alpine's versions: `1.2.3a_rc1~hash-r4`. No crate has it.

use std::cmp::Ordering;

const BEFORE_RELEASE: [&str; 4] = ["alpha", "beta", "pre", "rc"];
const AFTER_RELEASE: [&str; 5] = ["cvs", "svn", "git", "hg", "p"];

/// The parts of a version. Where two versions go on with parts of different kinds, this is their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part<'a> {
    BeforeRelease(usize),
    End,
    Revision(u128),
    Commit(&'a str),
    NumberOfSuffix(u128),
    AfterRelease(usize),
    Letter(&'a str),
    /// A number after a dot that starts with a zero is compared as a text, like the digits of a fraction.
    Fraction(&'a str),
    Number(u128),
}

fn number(digits: &str) -> Option<u128> {
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

fn parts(text: &str) -> Option<Vec<Part<'_>>> {
    let (text, revision) =
        text.split_once("-r").map_or((text, None), |(text, revision)| (text, Some(revision)));
    let (text, commit) = text.split_once('~').map_or((text, None), |(text, commit)| (text, Some(commit)));
    let mut suffixes = text.split('_');
    let start = suffixes.next()?;
    let numbers = start.strip_suffix(|c: char| c.is_ascii_lowercase()).unwrap_or(start);
    let mut parts = Vec::new();
    for digits in numbers.split('.') {
        let value = number(digits)?;
        parts.push(if digits.starts_with('0') && !parts.is_empty() {
            Part::Fraction(digits)
        } else {
            Part::Number(value)
        });
    }
    parts.extend((numbers.len() < start.len()).then(|| Part::Letter(&start[numbers.len()..])));
    for suffix in suffixes {
        let word = suffix.trim_end_matches(|c: char| c.is_ascii_digit());
        let rank = |words: &[&str]| words.iter().position(|known| *known == word);
        parts.push(
            rank(&BEFORE_RELEASE).map(Part::BeforeRelease).or(rank(&AFTER_RELEASE).map(Part::AfterRelease))?,
        );
        parts.extend(number(&suffix[word.len()..]).map(Part::NumberOfSuffix));
    }
    parts.extend(commit.map(Part::Commit));
    if let Some(revision) = revision {
        parts.push(Part::Revision(number(revision)?));
    }
    parts.push(Part::End);
    Some(parts)
}

/// `None` if either is no version of apk.
pub(super) fn compare(first: &str, second: &str) -> Option<Ordering> {
    Some(parts(first)?.cmp(&parts(second)?))
}

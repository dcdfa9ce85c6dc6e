//! The order of Maven's versions, as Maven 3.9 has it. No well-kept crate has it.

use std::cmp::Ordering;

/// In their order. The empty one is the release, and any other word comes after all of them.
const QUALIFIERS: [&str; 7] = ["alpha", "beta", "milestone", "rc", "snapshot", "", "sp"];
const RELEASE: usize = 5;

/// Where two versions have items of different kinds, this is their order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    /// Its place among the qualifiers, and its letters if it is none of them.
    Word(usize, String),
    /// What follows a hyphen, or a change between letters and digits.
    List(Vec<Item>),
    /// Its digits without leading zeros, after their count.
    Number(usize, String),
}

impl Item {
    fn of(token: &str, is_before_digit: bool) -> Self {
        if token.bytes().all(|byte| byte.is_ascii_digit()) {
            let digits = token.trim_start_matches('0');
            return Self::Number(digits.len(), digits.into());
        }
        let word = match token {
            "a" if is_before_digit => "alpha",
            "b" if is_before_digit => "beta",
            "m" if is_before_digit => "milestone",
            "cr" => "rc",
            "ga" | "final" | "release" => "",
            other => other,
        };
        let rank = QUALIFIERS.iter().position(|known| *known == word);
        rank.map_or_else(|| Self::Word(QUALIFIERS.len(), word.into()), |rank| Self::Word(rank, String::new()))
    }

    /// How it stands to the end of a shorter version.
    fn compare_with_nothing(&self) -> Ordering {
        match self {
            Self::Word(rank, _) => rank.cmp(&RELEASE),
            Self::List(items) => compare_lists(items, &[]),
            Self::Number(digits, _) => digits.cmp(&0),
        }
    }
}

/// The items of `text`. A list within it is always the last.
fn items(mut text: &str) -> Vec<Item> {
    let (mut all, mut is_after_dot, mut rest) = (Vec::new(), false, None);
    while let Some(first) = text.chars().next() {
        let end = text
            .find(|c: char| c == '.' || c == '-' || c.is_ascii_digit() != first.is_ascii_digit())
            .unwrap_or(text.len());
        let (token, after) = text.split_at(end);
        // A word after a dot counts as one after a hyphen, if it ends the version or a number follows it.
        if is_after_dot && !first.is_ascii_digit() && !after.starts_with(['.', '-']) {
            rest = Some(text);
            break;
        }
        all.push(Item::of(token, after.starts_with(|c: char| c.is_ascii_digit())));
        let Some(next) = after.strip_prefix('.') else {
            rest = Some(after.strip_prefix('-').unwrap_or(after));
            break;
        };
        (text, is_after_dot) = (next, true);
    }
    while all.pop_if(|last| last.compare_with_nothing().is_eq()).is_some() {}
    all.extend(rest.map(items).filter(|inner| !inner.is_empty()).map(Item::List));
    all
}

fn compare_lists(first: &[Item], second: &[Item]) -> Ordering {
    let at = |place: usize| match (first.get(place), second.get(place)) {
        (Some(Item::List(first)), Some(Item::List(second))) => compare_lists(first, second),
        (Some(first), Some(second)) => first.cmp(second),
        (Some(only), None) => only.compare_with_nothing(),
        (None, only) => only.map_or(Ordering::Equal, Item::compare_with_nothing).reverse(),
    };
    (0..first.len().max(second.len())).map(at).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

pub(super) fn compare(first: &str, second: &str) -> Ordering {
    let [first, second] = [first, second].map(|text| items(&text.to_ascii_lowercase()));
    compare_lists(&first, &second)
}

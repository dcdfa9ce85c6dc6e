//! The JSON schemas of CycloneDX as tables. They judge a BOM, guard what is written, and say what XML means.

mod cause;
mod forms;
#[rustfmt::skip]
mod generated;

use spdx_support::names::are_equal;

pub(crate) use self::cause::{Cause, LastCheck};
pub(crate) use self::forms::Form;
use crate::SpecVersion;
use crate::json_type::JsonType;

/// All that one value must meet.
pub(crate) struct Rule(pub(crate) &'static [Check]);

pub(crate) type Member = (&'static str, &'static Rule);

/// One keyword of a schema. One about objects, lists, strings or numbers demands nothing of any other value.
pub(crate) enum Check {
    Is(JsonType),
    Whole,
    Required(&'static [&'static str]),
    Members(&'static [Member]),
    /// As `Members`, and there may be no others.
    Only(&'static [Member]),
    Items(&'static Rule),
    Unique,
    FewestItems(usize),
    MostItems(usize),
    /// Sorted.
    Words(&'static [&'static str]),
    Equals(&'static str),
    Has(Form),
    ShortestText(usize),
    LongestText(usize),
    AtLeast(f64),
    AtMost(f64),
    AllOf(&'static [&'static Rule]),
    AnyOf(&'static [&'static Rule]),
    OneOf(&'static [&'static Rule]),
    Not(&'static Rule),
    If {
        test: &'static Rule,
        then: &'static Rule,
        otherwise: &'static Rule,
    },
}

/// `key` for the life of the program, if any schema has it.
pub(crate) fn known_key(key: &str) -> Option<&'static str> {
    generated::KEYS.binary_search(&key).ok().map(|place| generated::KEYS[place])
}

impl Rule {
    pub(crate) fn of_bom(version: SpecVersion) -> &'static Self {
        generated::BOMS[version as usize]
    }

    /// The first answer to `ask` among its own checks, and then among those of its alternatives.
    pub(crate) fn find<T>(&self, ask: &impl Fn(&'static Check) -> Option<T>) -> Option<T> {
        self.0.iter().find_map(ask).or_else(|| {
            self.0.iter().find_map(|check| match check {
                Check::AllOf(rules) | Check::AnyOf(rules) | Check::OneOf(rules) => {
                    rules.iter().find_map(|rule| rule.find(ask))
                }
                _ => None,
            })
        })
    }

    pub(crate) fn member(&self, key: &str) -> Option<&'static Self> {
        self.find(&|check| match check {
            Check::Members(members) | Check::Only(members) => members
                .iter()
                .find(|(name, _)| are_equal(name.as_bytes(), key.as_bytes()))
                .map(|(_, rule)| *rule),
            _ => None,
        })
    }

    pub(crate) fn item(&self) -> Option<&'static Self> {
        self.find(&|check| if let Check::Items(rule) = check { Some(*rule) } else { None })
    }

    /// The rule at the end of `keys`. Lists on the way are entered.
    pub(crate) fn at(&'static self, keys: &[&str]) -> Option<&'static Self> {
        let mut rule = self;
        for key in keys {
            rule = rule.member(key).or_else(|| rule.item()?.member(key))?;
        }
        Some(rule)
    }

    #[cfg(feature = "xml")]
    pub(crate) fn allows(&self, kind: JsonType) -> bool {
        self.find(&|check| matches!(check, Check::Is(name) if *name == kind).then_some(())).is_some()
    }

    /// Whether it has a list of words, with `word` on it.
    pub(crate) fn has_word(&self, word: &str) -> bool {
        let words = self.find(&|check| if let Check::Words(words) = check { Some(*words) } else { None });
        words.is_some_and(|words| words.binary_search(&word).is_ok())
    }
}

//! Finds where a value breaks a rule.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use spdx_support::names::are_equal;
use spdx_support::{HashMap, HashSet};

use crate::json_type::JsonType;
use crate::schema::{Cause, Check, LastCheck, Member, Rule};
use crate::tree::Value;

#[derive(Clone, Copy)]
pub(crate) struct Breach<'t> {
    pub(crate) value: Value<'t>,
    pub(crate) cause: Cause,
    /// The rule that is broken.
    pub(crate) rule: &'static Rule,
    /// How far the value could be followed. Of several alternatives, the one that gets furthest is what was meant.
    progress: usize,
}

pub(crate) fn breaches<'t>(value: Value<'t>, rule: &'static Rule) -> Vec<Breach<'t>> {
    let last = value.as_tree().map(|tree| &tree.last_check);
    if let Some(last) = last.and_then(OnceLock::get).filter(|last| std::ptr::eq(last.rule, rule)) {
        let breach = |&(index, cause, rule)| Breach { value: value.at(index), cause, rule, progress: 0 };
        return last.found.iter().map(breach).collect();
    }
    let mut checker = Checker { found: Vec::new(), depth: 0 };
    checker.rule(value, rule);
    if let Some(last) = last {
        let found = checker.found.iter().map(|breach| (breach.value.index(), breach.cause, breach.rule));
        last.get_or_init(|| LastCheck { rule, found: found.collect() });
    }
    checker.found
}

struct Checker<'t> {
    found: Vec<Breach<'t>>,
    depth: usize,
}

impl<'t> Checker<'t> {
    #[cold]
    fn report(&mut self, value: Value<'t>, cause: Cause, rule: &'static Rule) {
        let progress = 2 * self.depth + usize::from(!matches!(cause, Cause::Type(_)));
        self.found.push(Breach { value, cause, rule, progress });
    }

    fn rule(&mut self, value: Value<'t>, rule: &'static Rule) {
        for check in rule.0 {
            match (check, value.kind()) {
                (Check::Is(wanted), kind) if *wanted == kind => {}
                (Check::Is(wanted), _) => return self.report(value, Cause::Type(*wanted), rule),
                (Check::Required(keys), JsonType::Object) => {
                    for key in keys.iter().filter(|key| value.get(key).is_none()) {
                        self.report(value, Cause::Missing(key), rule);
                    }
                }
                (Check::Members(members), JsonType::Object) => self.members(value, members, None),
                (Check::Only(members), JsonType::Object) => self.members(value, members, Some(rule)),
                (Check::Items(inner), JsonType::List) => {
                    for item in value.children() {
                        self.inner(item, inner);
                    }
                }
                (Check::Unique, JsonType::List) => {
                    for item in repeats(value) {
                        self.report(item, Cause::Repeat, rule);
                    }
                }
                (Check::MostItems(most), JsonType::List) => {
                    for item in value.children().skip(*most) {
                        self.report(item, Cause::Surplus(*most), rule);
                    }
                }
                (Check::AllOf(rules), _) => {
                    for inner in *rules {
                        self.rule(value, inner);
                    }
                }
                (Check::AnyOf(rules), _) if rules.iter().any(|inner| self.fits(value, inner)) => {}
                (Check::AnyOf(rules), _) => self.likeliest(value, rules),
                (Check::OneOf(rules), _) => self.one_of(value, rules),
                (Check::Not(inner), _) if self.fits(value, inner) => self.exclude(value, inner),
                (Check::If { test, then, otherwise }, _) => {
                    let chosen = if self.fits(value, test) { then } else { otherwise };
                    self.rule(value, chosen);
                }
                _ => {
                    if let Some(cause) = judge(value, check) {
                        self.report(value, cause, rule);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn inner(&mut self, value: Value<'t>, rule: &'static Rule) {
        // Most values only have to be strings, and the call would cost more than that test.
        if matches!(rule.0, [Check::Is(wanted)] if *wanted == value.kind()) {
            return;
        }
        self.depth += 1;
        self.rule(value, rule);
        self.depth -= 1;
    }

    /// `closed` is the rule that forbids other members, if there is one.
    fn members(&mut self, object: Value<'t>, members: &'static [Member], closed: Option<&'static Rule>) {
        for member in object.children() {
            let key = member.key_bytes();
            match (members.iter().find(|(name, _)| are_equal(name.as_bytes(), key)), closed) {
                (Some((_, rule)), _) => self.inner(member, rule),
                (None, Some(rule)) => self.report(member, Cause::Unknown(members), rule),
                (None, None) => {}
            }
        }
    }

    fn fits(&mut self, value: Value<'t>, rule: &'static Rule) -> bool {
        let before = self.found.len();
        self.rule(value, rule);
        let fits = self.found.len() == before;
        self.found.truncate(before);
        fits
    }

    fn one_of(&mut self, value: Value<'t>, rules: &[&'static Rule]) {
        let mut fitting = rules.iter().filter(|rule| self.fits(value, rule));
        match (fitting.next(), fitting.next()) {
            (None, _) => self.likeliest(value, rules),
            (Some(_), Some(second)) => self.exclude(value, second),
            (Some(_), None) => {}
        }
    }

    /// Reports the breaches of the alternative that was most likely meant.
    fn likeliest(&mut self, value: Value<'t>, rules: &[&'static Rule]) {
        let before = self.found.len();
        let outcomes = rules.iter().map(|rule| {
            self.rule(value, rule);
            self.found.split_off(before)
        });
        let best = outcomes.min_by_key(|found| {
            (std::cmp::Reverse(found.iter().map(|breach| breach.progress).min()), found.len())
        });
        self.found.extend(best.unwrap_or_default());
    }

    /// `value` fits `rule` and must not. The last member that the rule requires gets the blame.
    fn exclude(&mut self, value: Value<'t>, rule: &'static Rule) {
        let key = rule.find(&|check| if let Check::Required(keys) = check { keys.last() } else { None });
        self.report(key.and_then(|key| value.get(key)).unwrap_or(value), Cause::Excluded, rule);
    }
}

/// What is wrong with `value` by a check that looks at nothing within it.
fn judge(value: Value<'_>, check: &Check) -> Option<Cause> {
    let text = value.text();
    let number = || text.parse::<f64>().unwrap_or(f64::NAN);
    match (check, value.kind()) {
        (Check::Words(words), kind) if kind != JsonType::String || !is_among(text, words) => {
            Some(Cause::Word(words))
        }
        (Check::Equals(word), _) if text != *word => Some(Cause::Excluded),
        (Check::Has(form), JsonType::String) if !form.accepts(text) => Some(Cause::Form(*form)),
        (Check::ShortestText(least), JsonType::String) if text.chars().take(*least).count() < *least => {
            Some(Cause::Shorter(*least))
        }
        (Check::LongestText(most), JsonType::String)
            if text.len() > *most && text.chars().count() > *most =>
        {
            Some(Cause::Longer(*most))
        }
        (Check::Whole, JsonType::Number) if number().fract() != 0.0 => Some(Cause::Fraction),
        (Check::AtLeast(least), JsonType::Number) if number() < *least => Some(Cause::Below(*least)),
        (Check::AtMost(most), JsonType::Number) if number() > *most => Some(Cause::Above(*most)),
        (Check::FewestItems(least), JsonType::List) if value.children().count() < *least => {
            Some(Cause::Fewer(*least))
        }
        _ => None,
    }
}

/// `words` are sorted.
fn is_among(text: &str, words: &[&str]) -> bool {
    const FEW: usize = 64;
    if words.len() <= FEW {
        return words.iter().any(|word| are_equal(word.as_bytes(), text.as_bytes()));
    }
    // Most differ in their first letters, and so are told apart before a call of `memcmp` would have started.
    words.binary_search_by(|word| word.bytes().cmp(text.bytes())).is_ok()
}

/// The items of `list` that equal an earlier one. Only those that agree on their size and their own strings are compared in full.
fn repeats(list: Value<'_>) -> Vec<Value<'_>> {
    if list.children().nth(1).is_none() {
        return Vec::new();
    }
    let mut counts: HashMap<u64, usize> = HashMap::default();
    let hasher = counts.hasher().clone();
    let outline = |item: Value<'_>| {
        let strings = item.children().chain([item]).filter(|part| part.kind() == JsonType::String);
        strings.fold((item.end() - item.index()) as u64, |sum: u64, string| {
            sum.wrapping_add(hasher.hash_one(string.text()))
        })
    };
    let outlines: Vec<u64> = list.children().map(outline).collect();
    counts.reserve(outlines.len());
    for &outline in &outlines {
        *counts.entry(outline).or_default() += 1;
    }
    if counts.len() == outlines.len() {
        return Vec::new();
    }
    let mut seen = HashSet::default();
    let alike = list.children().zip(outlines).filter(|(_, outline)| counts[outline] > 1);
    alike.map(|(item, _)| item).filter(|item| !seen.insert(item.canonical())).collect()
}

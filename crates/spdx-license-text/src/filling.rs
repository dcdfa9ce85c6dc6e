//! What may stand for a variable of a template.
//!
//! The templates let nearly anything stand for a name or a copyright notice, even a further condition. Here only what
//! looks like a name or a notice may.

use regex_lite::RegexBuilder;

use crate::Listed;
use crate::template::{BULLET, NOTICE, Variable};
use crate::tokens::{Start, Tokens, is_numeral};

/// Hardly a condition can be stated without one of these, and hardly a name has one. They are in order.
#[rustfmt::skip]
const WORDS_OF_TERMS: &[&str] = &[
    "academic", "agree", "agreed", "agreement", "agrees", "allow", "allowed", "applies", "apply", "are",
    "banned", "be", "been", "but", "can", "cannot", "charge", "commercial", "commercially", "condition",
    "conditions", "confidential", "consent", "copies", "copy", "could", "credit", "distribute", "distributed",
    "distribution", "do", "does", "donate", "educational", "evaluation", "evil", "except", "excluded",
    "excluding", "exclusively", "expire", "expired", "expires", "fee", "fees", "forbidden", "granted",
    "grants", "has", "have", "hereby", "if", "is", "keep", "liability", "liable", "licensed", "licensee",
    "may", "me", "military", "modification", "modifications", "modified", "modify", "must", "need", "needs",
    "neither", "never", "no", "nobody", "non", "noncommercial", "nor", "not", "obliged", "only", "owe",
    "owes", "patent", "patents", "pay", "payment", "permission", "permissions", "permit", "permitted",
    "personal", "profit", "prohibit", "prohibited", "proprietary", "provided", "purpose", "purposes",
    "redistribute", "redistribution", "require", "required", "requires", "resale", "resell", "restricted",
    "restriction", "restrictions", "revocable", "revoked", "royalties", "royalty", "sale", "sell", "shall",
    "should", "sold", "solely", "subject", "terminate", "terminates", "terms", "than", "that", "these",
    "this", "those", "unauthorized", "unless", "until", "use", "used", "uses", "using", "valid", "void",
    "warranties", "warranty", "was", "we", "were", "when", "whenever", "where", "which", "while", "who",
    "whoever", "with", "within", "without", "would", "you", "your",
];

/// The words that a name or a notice may have in lower case.
#[rustfmt::skip]
const WORDS_OF_NAMES: &[&str] = &[
    "affiliates", "al", "all", "and", "any", "at", "author", "authors", "by", "co", "contributors",
    "copyright", "corp", "de", "der", "developers", "et", "holder", "holders", "inc", "individual", "its",
    "ltd", "of", "or", "other", "others", "owner", "owners", "present", "project", "reserved", "respective",
    "right", "rights", "software", "subsidiaries", "team", "the", "their", "van", "von", "year", "years",
];

/// A sentence with one of these is a notice.
const SIGNS_OF_NOTICES: [&str; 6] = ["copyright", "reserved", "author", "authors", "@", "http"];
/// The words that a title may have beside those of the licence's name.
const WORDS_OF_TITLES: [&str; 12] = [
    "the",
    "license",
    "version",
    "spdx",
    "identifier",
    "new",
    "modified",
    "revised",
    "simplified",
    "expat",
    "agreement",
    "software",
];
/// A full stop after these ends no sentence.
const ABBREVIATIONS: [&str; 12] =
    ["inc", "ltd", "co", "corp", "jr", "sr", "dr", "prof", "st", "al", "pty", "univ"];

const MOST_TOKENS_OF_NOTICES: usize = 2000;
const MOST_TOKENS_OF_NAMES: usize = 120;
/// The words that one name may have beside [`WORDS_OF_NAMES`], and how many of them in lower case.
const MOST_WORDS: usize = 14;
const MOST_IN_LOWER_CASE: usize = 3;

/// Counts the words of a name as they come.
#[derive(Default)]
struct Name {
    words: usize,
    in_lower_case: usize,
}

impl Name {
    /// False if the token at `place` shows that this is no name.
    fn takes(&mut self, text: &Tokens<'_>, place: usize) -> bool {
        let word = text.form(place);
        if !text.all[place].is_word
            || text.all[place].is_soft
            || WORDS_OF_NAMES.contains(&word)
            || word.starts_with(|c: char| c.is_ascii_digit())
        {
            return true;
        }
        if is_in_address(text, place) {
            return true;
        }
        self.words += 1;
        self.in_lower_case += usize::from(text.written(place).starts_with(char::is_lowercase));
        // `May 2020` is a date.
        let is_month = word == "may"
            && (place + 1..text.len())
                .take(2)
                .any(|next| text.form(next).starts_with(|c: char| c.is_ascii_digit()));
        (is_month || WORDS_OF_TERMS.binary_search(&word).is_err())
            && self.words <= MOST_WORDS
            && self.in_lower_case <= MOST_IN_LOWER_CASE
    }
}

/// Whether the token at `place` is a part of a URL or an e-mail address.
fn is_in_address(text: &Tokens<'_>, place: usize) -> bool {
    let before = (place.saturating_sub(40)..place).rev().take_while(|&other| !text.is_spaced(other));
    let after = (place + 1..text.len()).take(40).take_while(|&other| !text.is_spaced(other - 1));
    before.chain([place]).chain(after).any(|other| ["@", "http", "www"].contains(&text.form(other)))
}

fn ends_sentence(text: &Tokens<'_>, place: usize) -> bool {
    let is_short = place > 0
        && (text.form(place - 1).len() == 1
            || text.form(place - 1).starts_with(|c: char| c.is_ascii_digit())
            || ABBREVIATIONS.contains(&text.form(place - 1)));
    [".", "!"].contains(&text.form(place)) && text.is_spaced(place) && !text.all[place].is_soft && !is_short
}

/// Each place at which a run of titles and copyright notices that starts at `start` may end.
pub(crate) fn ends_of_header(text: &Tokens<'_>, start: usize, listed: Listed) -> Vec<usize> {
    let names = format!("{} {}", listed.id(), listed.name());
    let names = Tokens::new(&names, Start::WithinLine);
    let (mut ends, mut name, mut is_notice, mut is_title) = (vec![start], Name::default(), false, true);
    for place in (start..text.len()).take(MOST_TOKENS_OF_NOTICES) {
        let (token, word) = (&text.all[place], text.form(place));
        if token.starts_paragraph || (place > start && ends_sentence(text, place - 1)) {
            if !is_notice && !is_title {
                break;
            }
            (name, is_notice, is_title) = (Name::default(), false, true);
        }
        if word == "copyright" {
            name = Name::default();
        }
        let is_of_title = WORDS_OF_TITLES.contains(&word) || names.words().any(|part| part == word);
        is_notice |= SIGNS_OF_NOTICES.contains(&word);
        is_title &= !token.is_word || token.is_soft || is_of_title;
        let is_taken = (is_title && is_of_title) || name.takes(text, place);
        if !is_taken {
            break;
        }
        if is_notice || is_title {
            ends.push(place + 1);
        }
    }
    ends
}

/// The place after the longest name that starts at `start`. The words of `known` are part of none.
pub(crate) fn end_of_name(text: &Tokens<'_>, start: usize, known: &[&Tokens<'_>]) -> usize {
    let (mut name, last) = (Name::default(), text.len().min(start + MOST_TOKENS_OF_NAMES));
    let is_known =
        |place: usize| known.iter().any(|phrase| phrase.words().any(|word| word == text.form(place)));
    (start..last).find(|&place| !is_known(place) && !name.takes(text, place)).unwrap_or(last)
}

fn ends_of_bullet(text: &Tokens<'_>, start: usize) -> impl Iterator<Item = usize> {
    let is_of_bullet = |place: &usize| {
        let word = text.form(*place);
        !text.all[*place].is_word
            || is_numeral(word)
            || text.written(*place).eq_ignore_ascii_case("(c)")
            || ["section", "article"].contains(&word)
    };
    (start..text.len()).take(12).take_while(is_of_bullet).map(|place| place + 1).chain([start])
}

/// `pattern` for a text from which all white space is gone.
fn without_spaces(pattern: &str) -> String {
    let mut bare = pattern.replace("\\;", ";");
    for space in ["[ \\t\\r\\n\\f]", "\\s", "\\ "] {
        bare = bare.replace(space, " ");
    }
    format!("^(?:{})$", bare.replace(' ', "(?:)"))
}

fn ends_of_pattern(
    text: &Tokens<'_>,
    starts: &[usize],
    variable: &Variable<'_>,
    original: &Tokens<'_>,
) -> Vec<usize> {
    let Ok(regex) = RegexBuilder::new(&without_spaces(variable.pattern)).case_insensitive(true).build()
    else {
        return Vec::new();
    };
    let own_words = variable.pattern.replace("\\s", " ");
    let (own_words, mut ends) = (Tokens::new(&own_words, Start::WithinLine), Vec::new());
    let is_open = [".+", ".*"].iter().any(|any| variable.pattern.contains(any));
    for &start in starts {
        let last = if is_open { end_of_name(text, start, &[original, &own_words]) } else { text.len() };
        ends.extend(regex.is_match("").then_some(start));
        // The pattern may have either spelling of a word, and may want a bullet or not.
        let mut spellings = [String::new(), String::new(), String::new()];
        for place in (start..last).take(MOST_TOKENS_OF_NAMES) {
            spellings[0] += text.written(place);
            if !text.all[place].is_soft {
                spellings[1] += text.written(place);
                spellings[2] += text.form(place);
            }
            if !is_open && spellings[2].len() > variable.pattern.len() + 8 {
                break;
            }
            ends.extend(spellings.iter().any(|spelling| regex.is_match(spelling)).then_some(place + 1));
        }
    }
    ends
}

/// Each place at which something other than the `original` of `variable` may end, if it starts at one of `starts`.
pub(crate) fn ends(
    text: &Tokens<'_>,
    starts: &[usize],
    variable: &Variable<'_>,
    original: &Tokens<'_>,
    listed: Listed,
) -> Vec<usize> {
    let is_any = [".+", ".*"].contains(&variable.pattern)
        || (variable.pattern.starts_with(".{") && variable.pattern.ends_with('}'));
    if !is_any {
        return ends_of_pattern(text, starts, variable, original);
    }
    let mut ends = Vec::new();
    for &start in starts {
        match variable.pattern {
            BULLET => ends.extend(ends_of_bullet(text, start)),
            NOTICE => ends.extend(ends_of_header(text, start, listed)),
            _ => ends.extend(
                start + usize::from(variable.pattern != ".*")..=end_of_name(text, start, &[original]),
            ),
        }
        if variable.name == "copyright" && variable.pattern != NOTICE {
            ends.extend(ends_of_header(text, start, listed));
        }
    }
    ends
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::template::{Piece, parse};

    #[test]
    fn the_words_of_terms_are_in_order() {
        assert!(WORDS_OF_TERMS.is_sorted());
    }

    #[test]
    fn every_pattern_of_the_list_compiles() {
        for piece in Listed::all().flat_map(|listed| parse(listed.template())) {
            if let Piece::Variable(variable) = piece
                && !variable.pattern.starts_with(".{")
            {
                assert!(
                    regex_lite::Regex::new(&without_spaces(variable.pattern)).is_ok(),
                    "{}",
                    variable.pattern
                );
            }
        }
    }
}

//! What may stand for a variable of a template.
//!
//! The templates let nearly anything stand for a name or a copyright notice, even a further condition. Here only what
//! looks like a name or a notice may.

use regex_lite::RegexBuilder;

use crate::data::Wording;
use crate::template::{BULLET, NOTICE, Variable};
use crate::tokens::{Start, Tokens, is_numeral};
use crate::vocabulary::{is_of_names, weight};

/// A sentence with one of these is a notice.
const SIGNS_OF_NOTICES: [&str; 6] = ["copyright", "reserved", "author", "authors", "@", "http"];

/// What people add to the name of a licence in its title.
const ADDITIONS_TO_TITLES: &str = "version SPDX-License-Identifier new modified revised simplified agreement";

const MOST_TOKENS_OF_NOTICES: usize = 2000;
const MOST_TOKENS_OF_NAMES: usize = 120;

/// What one name may have beside the words that the notices of the list have.
const MOST: Name = Name { words: 14, in_lower_case: 3, weight: 2, is_holder: false };

/// Counts the words of a name as they come.
#[derive(Default)]
struct Name {
    words: usize,
    in_lower_case: usize,
    weight: usize,
    /// Whether it follows the word `copyright`. A term comes only after the holder, so its first word may be any.
    is_holder: bool,
}

impl Name {
    /// False if the token at `place` shows that this is no name.
    fn takes(&mut self, text: &Tokens<'_>, place: usize) -> bool {
        let token = &text.all[place];
        let is_number = text.form(place).starts_with(|c: char| c.is_ascii_digit());
        if !token.is_word
            || token.is_soft
            || is_number
            || is_of_names(text, place)
            || is_in_address(text, place)
            || is_label(text, place)
        {
            return true;
        }
        self.words += 1;
        // A script without capitals cannot show that a word is a name.
        let has_capital = text.written(place).starts_with(char::is_uppercase);
        self.in_lower_case += usize::from(!has_capital);
        self.weight += if self.is_holder && self.words == 1 && has_capital { 0 } else { weight(text, place) };
        self.words <= MOST.words && self.in_lower_case <= MOST.in_lower_case && self.weight <= MOST.weight
    }

    /// Whether it passes for a name without any sign of a notice, as that of a project or of a further holder does.
    fn is_beyond_doubt(&self) -> bool {
        self.weight == 0 && self.in_lower_case == 0
    }
}

/// The words that a title of this text may have.
pub(crate) fn title_words(wording: &Wording) -> Vec<String> {
    let words = [wording.id, wording.name, ADDITIONS_TO_TITLES].join(" ");
    Tokens::new(&words, Start::WithinLine).words().map(String::from).collect()
}

/// Whether the word at `place` says which holders or which years are meant, as in `the text-size authors` or `2020-now`.
/// Such a word may be any at all.
fn is_label(text: &Tokens<'_>, place: usize) -> bool {
    let is_after_year =
        place > 1 && text.form(place - 1) == "-" && text.form(place - 2).parse::<u16>().is_ok();
    let next = (place..text.len()).take(12).find(|&last| text.is_spaced(last)).map(|last| last + 1);
    let names_holders = |next: usize| {
        next < text.len()
            && text.form(next).len() > 6
            && text.form(next).ends_with('s')
            && is_of_names(text, next)
    };
    is_after_year || next.is_some_and(names_holders)
}

/// Whether the token at `place` is a part of a URL or an e-mail address.
fn is_in_address(text: &Tokens<'_>, place: usize) -> bool {
    let before = (place.saturating_sub(40)..place).rev().take_while(|&other| !text.is_spaced(other));
    let after = (place + 1..text.len()).take(40).take_while(|&other| !text.is_spaced(other - 1));
    before.chain([place]).chain(after).any(|other| ["@", "http", "www"].contains(&text.form(other)))
}

/// Whether the token at `place`, which is not the first, starts another sentence. Notices often have no full stop.
fn starts_sentence(text: &Tokens<'_>, place: usize) -> bool {
    let (token, last) = (&text.all[place], place - 1);
    let is_number = |place: usize| text.form(place).starts_with(|c: char| c.is_ascii_digit());
    let is_initial = last > 0 && (text.form(last - 1).len() == 1 || is_number(last - 1));
    let is_after_stop =
        [".", "!"].contains(&text.form(last)) && text.is_spaced(last) && !text.all[last].is_soft;
    let is_after_name = || text.all[last].is_word && !is_number(last) && !is_of_names(text, last);
    token.starts_paragraph
        || (is_after_stop && !is_initial)
        || (token.starts_line && text.written(place).starts_with(char::is_uppercase) && is_after_name())
}

/// Each place at which a run of titles, names and copyright notices that starts at `start` may end.
pub(crate) fn ends_of_header(text: &Tokens<'_>, start: usize, title_words: &[String]) -> Vec<usize> {
    let (mut ends, mut name, mut is_notice) = (vec![start], Name::default(), false);
    for place in (start..text.len()).take(MOST_TOKENS_OF_NOTICES) {
        let word = text.form(place);
        if place > start && starts_sentence(text, place) {
            if !is_notice && !name.is_beyond_doubt() {
                break;
            }
            (name, is_notice) = (Name::default(), false);
        }
        if word == "copyright" && (is_notice || name.weight <= 1) {
            name = Name { is_holder: true, ..Name::default() };
        }
        is_notice |= SIGNS_OF_NOTICES.contains(&word);
        let is_of_title = !is_notice && title_words.iter().any(|known| known == word);
        if !is_of_title && !name.takes(text, place) {
            break;
        }
        if is_notice || name.is_beyond_doubt() {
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
    let ends_name =
        |&place: &usize| !is_known(place) && !is_of_own_notice(text, place) && !name.takes(text, place);
    (start..last).find(ends_name).unwrap_or(last)
}

/// Whether the copyright notice of this very text has the word at `place`. A disclaimer repeats its holder in capitals,
/// where nothing else tells a name from a term.
fn is_of_own_notice(text: &Tokens<'_>, place: usize) -> bool {
    let first = (0..place.min(MOST_TOKENS_OF_NAMES))
        .find(|&other| text.all[other].starts_line && text.form(other) == "copyright");
    let mut notice =
        first.into_iter().flat_map(|first| (first..text.end_of_line(first).min(place)).take(MOST.words));
    notice.any(|other| text.form(other) == text.form(place))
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
    title_words: &[String],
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
            NOTICE => ends.extend(ends_of_header(text, start, title_words)),
            _ => ends.extend(
                start + usize::from(variable.pattern != ".*")..=end_of_name(text, start, &[original]),
            ),
        }
        if variable.name == "copyright" && variable.pattern != NOTICE {
            ends.extend(ends_of_header(text, start, title_words));
        }
    }
    ends
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::WORDINGS;
    use crate::template::{Piece, parse};

    #[test]
    fn every_pattern_of_the_list_compiles() {
        for piece in WORDINGS.iter().flat_map(|wording| parse(wording.template())) {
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

//! Holds a text against the templates.
//!
//! A template is followed from its start to its end, with the set of all places in the text that it may have reached.
//! Nothing is ever tried twice.

use std::ops::Range;

use crate::filling::{ends, ends_of_header};
use crate::template::{NOTICE, Piece, Variable, parse};
use crate::tokens::{Start, Tokens, has_terms};
use crate::{Listed, sketch};

/// A match may have this many long words more than its template, for names and copyright notices.
const SPARE_WORDS: usize = 1000;

/// The licences and exceptions that `text` is, by the SPDX matching guidelines.
///
/// There are several where they share a text, as `GPL-2.0-only` and `GPL-2.0-or-later` do: no text can tell which of
/// those is meant. Deprecated ids come last. The time is linear in the length of `text`.
pub fn matches(text: &str) -> Vec<Listed> {
    let text = Tokens::new(text, Start::OfLine);
    let (pairs, words) = (sketch::pairs(&text), sketch::count_long_words(&text));
    let mut found: Vec<Listed> = Vec::new();
    for listed in Listed::all() {
        let sketch = listed.sketch();
        let (present, samples) = sketch.found_in(&pairs);
        let is_candidate =
            present == samples && (sketch.fewest_words..=sketch.most_words + SPARE_WORDS).contains(&words);
        // One that is too short for samples would be decoded for every text.
        let is_far_too_long = samples < 3 && words > 2 * sketch.most_words + 40;
        if is_candidate
            && !is_far_too_long
            && !found.iter().any(|other| other.has_text_of(listed))
            && is_match(&text, listed)
        {
            found.push(listed);
        }
    }
    let mut all: Vec<Listed> =
        Listed::all().filter(|listed| found.iter().any(|other| other.has_text_of(*listed))).collect();
    all.sort_by_key(|listed| listed.is_deprecated());
    all
}

fn is_match(text: &Tokens<'_>, listed: Listed) -> bool {
    let follower = Follower { text, listed };
    let around = |notice: Range<usize>| {
        let (in_notice, variable) = (
            listed.text(),
            Variable { name: "copyright", original: &listed.text()[notice.clone()], pattern: NOTICE },
        );
        follower.reaches_end(&[
            Piece::Text(&in_notice[..notice.start]),
            Piece::Variable(variable),
            Piece::Text(&in_notice[notice.end..]),
        ])
    };
    // A few templates depart from their texts, or have a mark within a word. So the text is a template too.
    follower.reaches_end(&parse(listed.template()))
        || follower.reaches_end(&[Piece::Text(without_header(listed))])
        || listed.notice().is_some_and(around)
}

/// The text of `listed` after its title and its copyright notice, as far as whole lines are those.
fn without_header(listed: Listed) -> &'static str {
    let text = Tokens::new(listed.text(), Start::OfLine);
    let offsets =
        ends_of_header(&text, 0, listed).into_iter().filter_map(|end| Some(text.all.get(end)?.source.start));
    let mut starts =
        offsets.filter(|&offset| listed.text()[..offset].trim_end_matches([' ', '\t']).ends_with('\n'));
    &listed.text()[starts.next_back().unwrap_or(0)..]
}

struct Follower<'a> {
    text: &'a Tokens<'a>,
    listed: Listed,
}

impl Follower<'_> {
    fn reaches_end(&self, pieces: &[Piece<'_>]) -> bool {
        let mut places = self.settle(ends_of_header(self.text, 0, self.listed));
        // The places from which each optional part that is open started.
        let mut skipped: Vec<Vec<usize>> = Vec::new();
        let mut start = Start::OfLine;
        for piece in pieces {
            match piece {
                Piece::Text(run) => {
                    places = self.follow(places, &Tokens::new(run, start), 0);
                    if !run.trim_matches(' ').is_empty() {
                        start = if run.trim_end_matches(' ').ends_with('\n') {
                            Start::OfLine
                        } else {
                            Start::WithinLine
                        };
                    }
                }
                Piece::Variable(variable) if !places.is_empty() => {
                    let original = Tokens::new(variable.original, Start::WithinLine);
                    let mut reached = ends(self.text, &places, variable, &original, self.listed);
                    if piece.notice().is_some() {
                        reached = self.follow_notice(self.settle(reached), &original);
                    }
                    reached.extend(self.follow(places, &original, 0));
                    places = self.settle(reached);
                    start = if piece.notice().is_some() { Start::OfLine } else { Start::WithinLine };
                }
                Piece::Variable(_) => {}
                Piece::BeginOptional => skipped.push(places.clone()),
                Piece::EndOptional => {
                    places = self.settle([places, skipped.pop().unwrap_or_default()].concat())
                }
            }
            if places.is_empty() && skipped.is_empty() {
                return false;
            }
        }
        places.last() == Some(&self.text.len())
    }

    /// Another notice, which ends at one of `places`, may take the place of only the start of the `original` one. Any
    /// terms that the list has put into the original have to stay.
    fn follow_notice(&self, places: Vec<usize>, original: &Tokens<'_>) -> Vec<usize> {
        let last = if has_terms(original) {
            ends_of_header(original, 0, self.listed).pop().unwrap_or(0)
        } else {
            original.len()
        };
        (0..=last).flat_map(|from| self.follow(places.clone(), original, from)).collect()
    }

    /// The places after the tokens of `run` that start at `from`, from each of `places`.
    fn follow(&self, mut places: Vec<usize>, run: &Tokens<'_>, from: usize) -> Vec<usize> {
        for (number, token) in run.all.iter().enumerate().skip(from) {
            if places.is_empty() {
                break;
            }
            let kept = if token.is_soft { places.clone() } else { Vec::new() };
            places.retain(|&place| place < self.text.len() && self.text.form(place) == run.form(number));
            for place in &mut places {
                *place += 1;
            }
            places.extend(kept);
            places = self.settle(places);
        }
        places
    }

    /// `places` in order, with each that can be reached over soft tokens.
    fn settle(&self, mut places: Vec<usize>) -> Vec<usize> {
        // A longer run of soft tokens could make each step as slow as the text is long.
        const MOST_SOFT: usize = 200;
        let is_soft = |place: usize| self.text.all.get(place).is_some_and(|token| token.is_soft);
        if matches!(places[..], [only] if !is_soft(only)) {
            return places;
        }
        places.sort_unstable();
        let mut all: Vec<usize> = Vec::with_capacity(places.len());
        for first in places {
            if all.last().is_none_or(|&last| last < first) {
                all.push(first);
                all.extend(
                    (first..).take(MOST_SOFT).take_while(|&place| is_soft(place)).map(|place| place + 1),
                );
            }
        }
        all
    }
}

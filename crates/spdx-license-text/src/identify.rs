//! Goes through a text from its start, and says what each part of it is.

use std::ops::{Range, RangeInclusive};

use crate::Listed;
use crate::data::{Kind, WORDINGS};
use crate::filling::ends_of_header;
use crate::matching::{Candidate, candidates};
use crate::tokens::{Start, Tokens};

/// The result of [`identify`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Contents {
    /// Each licence, exception or standard header, in order.
    pub found: Vec<Found>,
    /// What makes no difference by the guidelines: titles, copyright notices, and what follows the terms.
    pub set_aside: Vec<Passage>,
    /// All else. It may hold further terms.
    pub other: Vec<Passage>,
}

/// One listed text within a longer one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// Each id that has this text. Deprecated ones come last.
    pub listed: Vec<Listed>,
    /// Whether it is only the standard header, which refers to the licence.
    pub is_header: bool,
    /// Its lines, from 1.
    pub lines: RangeInclusive<usize>,
}

/// Some lines of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage {
    /// The first of them, from 1.
    pub line: usize,
    /// What they say.
    pub text: String,
}

/// The licences and exceptions that `text` is, by the SPDX matching guidelines. If it has anything else in it, even a
/// second licence, there are none, and [`identify`] says more.
///
/// There are several where they share a text, as `GPL-2.0-only` and `GPL-2.0-or-later` do: no text can tell which of
/// those is meant. Deprecated ids come last.
pub fn matches(text: &str) -> Vec<Listed> {
    let Contents { mut found, other, .. } = identify(text);
    let only = found.pop().filter(|only| !only.is_header && found.is_empty() && other.is_empty());
    only.map(|only| only.listed).unwrap_or_default()
}

/// Finds each listed text and each standard header in `text`. The time is linear in its length.
///
/// ```
/// use spdx_license_text::{Listed, identify};
///
/// let [mit, zlib] = ["MIT", "Zlib"].map(|id| Listed::get(id).unwrap());
/// let contents = identify(&format!("{}\nThe inflater has other terms:\n\n{}", mit.text(), zlib.text()));
/// assert_eq!(Vec::from_iter(contents.found.iter().map(|found| found.listed[0])), [mit, zlib]);
/// assert_eq!(contents.other[0].text, "The inflater has other terms:");
/// ```
pub fn identify(text: &str) -> Contents {
    let tokens = Tokens::new(text, Start::OfLine);
    let candidates = candidates(&tokens);
    let line_starts = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    let mut scan = Scan {
        text: &tokens,
        line_starts,
        place: 0,
        found: Vec::new(),
        set_aside: Vec::new(),
        other: Vec::new(),
    };
    while scan.place < tokens.len() {
        scan.step(&candidates);
    }
    let [set_aside, other] =
        [&scan.set_aside, &scan.other].map(|runs| runs.iter().filter_map(|run| scan.passage(run)).collect());
    Contents { found: scan.found, set_aside, other }
}

struct Scan<'a> {
    text: &'a Tokens<'a>,
    /// The offset of each line after the first.
    line_starts: Vec<usize>,
    /// The first token that has not been accounted for.
    place: usize,
    found: Vec<Found>,
    set_aside: Vec<Range<usize>>,
    other: Vec<Range<usize>>,
}

/// Adds the tokens from `place` to `end` to `runs`, and moves `place` there.
fn pass(runs: &mut Vec<Range<usize>>, place: &mut usize, end: usize) {
    match runs.last_mut() {
        Some(last) if last.end == *place => last.end = end,
        _ => runs.push(*place..end),
    }
    *place = end;
}

impl Scan<'_> {
    fn step(&mut self, candidates: &[Candidate]) {
        let ends = candidates
            .iter()
            .filter_map(|candidate| Some((candidate.end(self.text, self.place)?, candidate)));
        let mut longest: Vec<(usize, &Candidate)> = ends.filter(|(end, _)| *end > self.place).collect();
        let Some(end) = longest.iter().map(|(end, _)| *end).max() else {
            if !self.pass_notices(&[], self.text.len()) {
                let end = self.text.end_of_line(self.place);
                let is_rule = self.text.all[self.place..end].iter().all(|token| !token.is_word);
                pass(if is_rule { &mut self.set_aside } else { &mut self.other }, &mut self.place, end);
            }
            return;
        };
        longest.retain(|(other, _)| *other == end);
        // A few licences are their own headers.
        if longest.iter().any(|(_, candidate)| candidate.wording.kind != Kind::Header) {
            longest.retain(|(_, candidate)| candidate.wording.kind != Kind::Header);
        }
        let (first, start) = (longest[0].1, self.place);
        self.pass_notices(&first.title_words, end - 1);
        let twins = WORDINGS
            .iter()
            .filter(|row| longest.iter().any(|(_, candidate)| candidate.wording.twin == row.twin));
        let mut listed: Vec<Listed> = twins.filter_map(|row| Listed::get(row.id)).collect();
        listed.sort_by_key(|listed| listed.is_deprecated());
        let is_header = first.wording.kind == Kind::Header;
        let last = (start..end).rfind(|&place| self.text.all[place].is_word).unwrap_or(start);
        self.found.push(Found { listed, is_header, lines: self.line(self.place)..=self.line(last) });
        self.place = end;
        if is_header {
            self.pass_code(last);
        } else {
            self.pass_appendix(first.appendix());
        }
    }

    /// Passes the whole lines before `limit` that are titles or copyright notices. False if there are none.
    fn pass_notices(&mut self, title_words: &[String], limit: usize) -> bool {
        let ends = ends_of_header(self.text, self.place, title_words).into_iter();
        let mut whole = ends.filter(|&end| {
            self.place < end && end <= limit && self.text.all.get(end).is_none_or(|next| next.starts_line)
        });
        whole.next_back().map(|end| pass(&mut self.set_aside, &mut self.place, end)).is_some()
    }

    /// What follows the terms may be cut short, have other signs, and be filled in. It may not say anything new.
    fn pass_appendix(&mut self, appendix: &str) {
        while self.place < self.text.len() && !appendix.is_empty() {
            let end = self.text.end_of_line(self.place);
            let words = (self.place..end)
                .filter(|&place| self.text.all[place].is_word && !self.text.all[place].is_soft);
            let phrase: String = words.flat_map(|place| [" ", self.text.form(place)]).chain([" "]).collect();
            if appendix.contains(&phrase) {
                pass(&mut self.set_aside, &mut self.place, end);
            } else if !self.pass_notices(&[], self.text.len()) {
                return;
            }
        }
    }

    /// If a header has the last word of a comment, the rest of the file is the program.
    fn pass_code(&mut self, last_word: usize) {
        let starts_with_mark = |place: usize| {
            let first = (0..=place).rfind(|&other| self.text.all[other].starts_line).unwrap_or(0);
            Some(self.text.written(first)).filter(|_| self.text.all[first].is_soft)
        };
        if let Some(mark) = starts_with_mark(last_word)
            && self.place < self.text.len()
            && starts_with_mark(self.place) != Some(mark)
        {
            pass(&mut self.set_aside, &mut self.place, self.text.len());
        }
    }

    fn line(&self, place: usize) -> usize {
        1 + self.line_starts.partition_point(|&start| start <= self.text.all[place].source.start)
    }

    /// `None` if `run` has no word.
    fn passage(&self, run: &Range<usize>) -> Option<Passage> {
        let first = run.clone().find(|&place| self.text.all[place].is_word)?;
        let last = run.clone().rfind(|&place| {
            place == first || !self.text.all[place].starts_line || self.text.all[place].is_word
        })?;
        let bytes = self.text.all[first].source.start..self.text.all[last].source.end;
        Some(Passage { line: self.line(first), text: self.text.text[bytes].into() })
    }
}

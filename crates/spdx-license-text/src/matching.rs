//! Holds a text against the templates.
//!
//! A template is followed from its start to its end, with the set of all places in the text that it may have reached.
//! Nothing is ever tried twice.

use std::cell::OnceCell;

use crate::data::{WORDINGS, Wording};
use crate::filling::{ends, ends_of_header, title_words};
use crate::sketch;
use crate::template::{NOTICE, Piece, Variable, notice_in, parse};
use crate::tokens::{Start, Tokens};
use crate::vocabulary::has_terms;

/// A [`Piece`] with its tokens.
enum Step {
    Text(Tokens<'static>),
    Variable(Variable<'static>, Tokens<'static>),
    BeginOptional,
    EndOptional,
}

/// A text of the list that the sketches have not ruled out.
pub(crate) struct Candidate {
    pub(crate) wording: &'static Wording,
    pub(crate) title_words: Vec<String>,
    template: Vec<Step>,
    /// A few templates depart from their texts, or have a mark within a word. So the text serves as a template too.
    texts: OnceCell<Vec<Vec<Step>>>,
    appendix: OnceCell<String>,
}

/// Whatever `text` may have in it.
pub(crate) fn candidates(text: &Tokens<'_>) -> Vec<Candidate> {
    let (pairs, words) = (sketch::pairs(text), sketch::count_long_words(text));
    let mut all: Vec<Candidate> = Vec::new();
    for wording in WORDINGS.iter() {
        let sketch = wording.sketch();
        let (present, samples) = sketch.found_in(&pairs);
        // One that is too short for samples would be decoded for every text.
        let is_far_too_long = samples < 3 && words > 2 * sketch.most_words + 40;
        let is_known = || {
            all.iter().any(|other| other.wording.parts == wording.parts && other.wording.twin == wording.twin)
        };
        if present == samples && words >= sketch.fewest_words && !is_far_too_long && !is_known() {
            let (title_words, template) = (title_words(wording), steps(parse(wording.template())));
            all.push(Candidate {
                wording,
                title_words,
                template,
                texts: OnceCell::new(),
                appendix: OnceCell::new(),
            });
        }
    }
    all
}

fn steps(pieces: Vec<Piece<'static>>) -> Vec<Step> {
    let mut start = Start::OfLine;
    let step = |piece: Piece<'static>| match piece {
        Piece::Text(run) => {
            let tokens = Tokens::new(run, start);
            if !run.trim_matches(' ').is_empty() {
                start =
                    if run.trim_end_matches(' ').ends_with('\n') { Start::OfLine } else { Start::WithinLine };
            }
            Step::Text(tokens)
        }
        Piece::Variable(variable) => {
            start = if variable.pattern == NOTICE { Start::OfLine } else { Start::WithinLine };
            let original = Tokens::new(variable.original, Start::WithinLine);
            Step::Variable(variable, original)
        }
        Piece::BeginOptional => Step::BeginOptional,
        Piece::EndOptional => Step::EndOptional,
    };
    pieces.into_iter().map(step).collect()
}

impl Candidate {
    /// The furthest place at which it ends in `text`, if it starts at `start` or after notices that start there.
    pub(crate) fn end(&self, text: &Tokens<'_>, start: usize) -> Option<usize> {
        let follower = Follower { text, title_words: &self.title_words };
        let starts = follower.settle(ends_of_header(text, start, &self.title_words));
        let by_template = follower.end(&self.template, starts.clone());
        if by_template == Some(text.len()) {
            return by_template;
        }
        let texts = self.texts.get_or_init(|| self.texts_as_templates());
        texts.iter().filter_map(|steps| follower.end(steps, starts.clone())).chain(by_template).max()
    }

    /// Its text without the title and the notice, and its text with any notice in the place of its own.
    fn texts_as_templates(&self) -> Vec<Vec<Step>> {
        let whole = self.wording.text();
        let tokens = Tokens::new(whole, Start::OfLine);
        let ends =
            ends_of_header(&tokens, 0, &self.title_words).into_iter().filter_map(|end| tokens.all.get(end));
        let body = ends.rev().find(|token| token.starts_line).map_or(0, |token| token.source.start);
        let mut all = vec![steps(vec![Piece::Text(&whole[body..])])];
        if let Some(notice) = notice_in(whole, self.wording.template()) {
            let variable = Variable { name: "copyright", original: &whole[notice.clone()], pattern: NOTICE };
            all.push(steps(vec![
                Piece::Text(&whole[..notice.start]),
                Piece::Variable(variable),
                Piece::Text(&whole[notice.end..]),
            ]));
        }
        all
    }

    /// The words of the optional text after its terms, with a space around each. It may be empty.
    pub(crate) fn appendix(&self) -> &str {
        self.appendix.get_or_init(|| {
            let (mut words, mut depth) = (String::new(), 0_usize);
            for step in &self.template {
                match step {
                    Step::BeginOptional => depth += 1,
                    Step::EndOptional => depth = depth.saturating_sub(1),
                    Step::Text(run) if depth == 0 && run.words().next().is_some() => words.clear(),
                    Step::Text(run) | Step::Variable(_, run) => {
                        let firm = run.firm().filter(|&place| run.all[place].is_word);
                        words.extend(firm.flat_map(|place| [" ", run.form(place)]));
                    }
                }
            }
            // A word or two that end a sentence are no appendix.
            if words.len() > 25 { words + " " } else { String::new() }
        })
    }
}

struct Follower<'a> {
    text: &'a Tokens<'a>,
    title_words: &'a [String],
}

impl Follower<'_> {
    /// The furthest place that `steps` lead to from any of `places`.
    fn end(&self, steps: &[Step], mut places: Vec<usize>) -> Option<usize> {
        // The places from which each optional part that is open started.
        let mut skipped: Vec<Vec<usize>> = Vec::new();
        for step in steps {
            match step {
                Step::Text(run) => places = self.follow(places, run, 0),
                Step::Variable(variable, original) if !places.is_empty() => {
                    let mut reached = ends(self.text, &places, variable, original, self.title_words);
                    if variable.pattern == NOTICE {
                        reached = self.follow_notice(self.settle(reached), original);
                    }
                    reached.extend(self.follow(places, original, 0));
                    places = self.settle(reached);
                }
                Step::Variable(..) => {}
                Step::BeginOptional => skipped.push(places.clone()),
                Step::EndOptional => {
                    places = self.settle([places, skipped.pop().unwrap_or_default()].concat())
                }
            }
            if places.is_empty() && skipped.is_empty() {
                break;
            }
        }
        places.pop()
    }

    /// Another notice, which ends at one of `places`, may take the place of only the start of the `original` one. Any
    /// terms that the list has put into the original have to stay.
    fn follow_notice(&self, places: Vec<usize>, original: &Tokens<'_>) -> Vec<usize> {
        let last = if has_terms(original) {
            ends_of_header(original, 0, self.title_words).pop().unwrap_or(0)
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

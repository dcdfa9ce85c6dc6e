//! The listed text that is most like one which matches none, and how the two differ.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::filling::{end_of_name, ends_of_header, title_words};
use crate::template::{Piece, parse};
use crate::tokens::{Start, Tokens};
use crate::{Listed, sketch};

/// So many are unpacked, and the best few of those are compared word by word.
const CANDIDATES: usize = 24;
const COMPARED: usize = 6;

/// Nobody would name a licence that a text is less like than this, in percent.
const LEAST_LIKENESS: usize = 60;
/// The words of a difference are cut after so many bytes.
const MOST_BYTES: usize = 300;

/// The result of [`nearest`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nearest {
    /// The licence or the exception.
    pub listed: Listed,
    /// How much of the longer of the two texts is in the other, from 0 to 99. It is no measure of legal likeness.
    pub percent: usize,
    /// Where they differ, in order.
    pub differences: Vec<Difference>,
}

/// Words that only one of two texts has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The line of the given text, from 1.
    pub line: usize,
    /// What the listed text has here. It may be empty, and is cut if it is very long.
    pub expected: String,
    /// What the given text has here, likewise.
    pub found: String,
}

/// The listed licence or exception that is most like `text`. `None` if none is much like it.
///
/// It is meant for a text that [`matches`](crate::matches()) none. The time is linear in the length of `text`.
pub fn nearest(text: &str) -> Option<Nearest> {
    let text = Tokens::new(text, Start::OfLine);
    let pairs = sketch::pairs(&text);
    let mut scored = Vec::new();
    for listed in Listed::all().filter(|listed| !listed.is_deprecated()) {
        let (sketch, words) = (listed.entry().sketch(), pairs.len().max(1));
        let (present, samples) = sketch.found_in(&pairs);
        let size = words.clamp(sketch.fewest_words * 3 / 4, sketch.most_words.max(1));
        if present > 0 {
            scored.push((1000 * present * size.min(words) / (samples * size.max(words)), listed));
        }
    }
    scored.sort_by_key(|&(score, _)| std::cmp::Reverse(score));
    let likeness = |listed: Listed| {
        let [all, required] = Model::new(listed).pairs();
        let shared = all.intersection(&pairs).count();
        10_000 * shared / (pairs.len() + required.difference(&pairs).count()).max(1)
    };
    let mut best: Vec<(usize, Listed)> =
        scored.into_iter().take(CANDIDATES).map(|(_, listed)| (likeness(listed), listed)).collect();
    best.sort_by_key(|&(likeness, _)| std::cmp::Reverse(likeness));
    let close = best.iter().take(COMPARED).filter(|(likeness, _)| likeness + 1500 > best[0].0);
    let compared = close.map(|&(_, listed)| Model::new(listed).compare(&text));
    let (_, nearest) = compared.min_by_key(|(cost, _)| *cost)?;
    Some(nearest).filter(|nearest| nearest.percent >= LEAST_LIKENESS)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Required,
    Optional,
    Variable,
}

/// A template as the one text that it stands for, with what each part of that is.
struct Model {
    listed: Listed,
    text: String,
    /// Where each part ends.
    roles: Vec<(usize, Role)>,
}

impl Model {
    fn new(listed: Listed) -> Self {
        let (mut text, mut roles, mut depth) = (String::new(), Vec::new(), 0_usize);
        for piece in parse(listed.template()) {
            match piece {
                Piece::Text(run) => text += run,
                Piece::Variable(ref variable) => text += variable.original,
                Piece::BeginOptional => depth += 1,
                Piece::EndOptional => depth = depth.saturating_sub(1),
            }
            let fixed = if depth == 0 { Role::Required } else { Role::Optional };
            roles
                .push((text.len(), if matches!(piece, Piece::Variable(_)) { Role::Variable } else { fixed }));
        }
        Self { listed, text, roles }
    }

    fn role(&self, offset: usize) -> Role {
        self.roles
            .get(self.roles.partition_point(|(end, _)| *end <= offset))
            .map_or(Role::Required, |(_, role)| *role)
    }

    /// The pairs of words of all of it, and of what is required.
    fn pairs(&self) -> [foldhash::HashSet<u32>; 2] {
        let required = crate::template::required(&parse(self.listed.template())).join(" ");
        let [mut all, mut required, usual] = [&self.text, &required, self.listed.text()]
            .map(|text| sketch::pairs(&Tokens::new(text, Start::OfLine)));
        // Around a variable or an optional part, words meet that never do in a real text.
        required.retain(|pair| usual.contains(pair));
        all.extend(usual);
        [all, required]
    }

    /// The differences, after the number of tokens in them.
    fn compare(&self, text: &Tokens<'_>) -> (usize, Nearest) {
        let model = Tokens::new(&self.text, Start::OfLine);
        let (old, all_new) = (Vec::from_iter(model.firm()), Vec::from_iter(text.firm()));
        let mut spans = differing_spans(&model, &old, text, &all_new);
        let role = |rank: usize| self.role(model.all[old[rank]].source.start);
        for (gone, _) in spans.iter_mut().filter(|(_, come)| come.is_empty()) {
            // A sentence before an optional part ends with the same full stop as that part.
            while role(gone.start) == Role::Required
                && old.get(gone.end).is_some_and(|&next| model.form(next) == model.form(old[gone.start]))
            {
                *gone = gone.start + 1..gone.end + 1;
            }
        }
        let header = ends_of_header(text, 0, &title_words(self.listed.entry())).pop().unwrap_or(0);
        let is_allowed = |(gone, come): &(Range<usize>, Range<usize>)| {
            let (come, mut beside) =
                (&all_new[come.clone()], gone.start.saturating_sub(1)..old.len().min(gone.end + 1));
            let is_filling = |(first, last): (&usize, &usize)| {
                *last < header
                    || (beside.any(|rank| role(rank) == Role::Variable)
                        && *last < end_of_name(text, *first, &[]))
            };
            gone.clone().all(|rank| role(rank) != Role::Required)
                && come.first().zip(come.last()).is_none_or(is_filling)
        };
        if !spans.iter().all(is_allowed) {
            spans.retain(|span| !is_allowed(span));
        }
        let cost: usize = spans.iter().map(|(gone, come)| gone.len().max(come.len())).sum();
        let (mut differences, mut line, mut counted) = (Vec::new(), 1, 0);
        for (gone, come) in spans {
            let offset = all_new
                .get(come.start)
                .or(all_new.last())
                .map_or(0, |&place| text.all[place].source.start)
                .max(counted);
            line += text.text[std::mem::replace(&mut counted, offset)..offset].matches('\n').count();
            differences.push(Difference {
                line,
                expected: quote(&model, &old[gone]),
                found: quote(text, &all_new[come]),
            });
        }
        let percent = 100_usize.saturating_sub((100 * cost).div_ceil(all_new.len().max(cost).max(1))).min(99);
        (cost, Nearest { listed: self.listed, percent, differences })
    }
}

/// Where the firm tokens of a model and of a text differ, as ranges of `old` and of `all_new`.
fn differing_spans(
    model: &Tokens<'_>,
    old: &[usize],
    text: &Tokens<'_>,
    all_new: &[usize],
) -> Vec<(Range<usize>, Range<usize>)> {
    // The comparison is not linear, so what lies far beyond the length of the model is one addition.
    let new = &all_new[..all_new.len().min(old.len() * 5 / 4 + 500)];
    let (old_forms, new_forms): (Vec<&str>, Vec<&str>) = (
        old.iter().map(|&token| model.form(token)).collect(),
        new.iter().map(|&token| text.form(token)).collect(),
    );
    let mut spans: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let changes = capture_diff_slices(Algorithm::Myers, &old_forms, &new_forms)
        .into_iter()
        .filter(|op| op.tag() != DiffTag::Equal);
    let rest = (new.len() < all_new.len()).then_some((old.len()..old.len(), new.len()..all_new.len()));
    for (gone, come) in changes.map(|op| (op.old_range(), op.new_range())).chain(rest) {
        match spans.last_mut() {
            // One word in common is chance.
            Some(last) if gone.start <= last.0.end + 1 && come.start <= last.1.end + 1 => {
                *last = (last.0.start..gone.end.max(last.0.end), last.1.start..come.end.max(last.1.end))
            }
            _ => spans.push((gone, come)),
        }
    }
    // A number that has come to start a line looks like a bullet, and is there all the same.
    let only_seems_to_differ = |gone: &Range<usize>, come: &Range<usize>| {
        come.end <= new.len()
            && holds(&with_soft_ones(text, all_new, come), &old_forms[gone.clone()])
            && holds(&with_soft_ones(model, old, gone), &new_forms[come.clone()])
    };
    spans.retain(|(gone, come)| !only_seems_to_differ(gone, come));
    spans
}

fn holds(all: &[&str], part: &[&str]) -> bool {
    part.is_empty() || all.windows(part.len()).any(|run| run == part)
}

/// The forms of all tokens between the `firm` ones that stand around `span`.
fn with_soft_ones<'t>(tokens: &'t Tokens<'_>, firm: &[usize], span: &Range<usize>) -> Vec<&'t str> {
    let start = span.start.checked_sub(1).map_or(0, |before| firm[before] + 1);
    let end = firm.get(span.end).map_or(tokens.len(), |&after| after);
    (start..end).map(|place| tokens.form(place)).collect()
}

/// The tokens at `places` as they are written, on one line.
fn quote(tokens: &Tokens<'_>, places: &[usize]) -> String {
    let mut words = String::new();
    for &place in places {
        if words.len() > MOST_BYTES {
            return format!("{}…", words[..words.floor_char_boundary(MOST_BYTES)].trim_end());
        }
        words.extend([tokens.written(place), if tokens.is_spaced(place) { " " } else { "" }]);
    }
    words[..words.floor_char_boundary(2 * MOST_BYTES)].trim_end().into()
}

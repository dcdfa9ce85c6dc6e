//! Counts what a conversion adds, changes and drops, so that each kind of thing is said once.

use spdx_model::{Code, Diagnostic, Diagnostics, codes, limits};
use spdx_support::HashMap;
use spdx_support::text::{plural, quote};

/// A folded line names no more kinds than this.
const MOST_NAMES: usize = 24;

/// One kind of thing that happened.
#[derive(Clone, Debug)]
struct CountedLine {
    diagnostic: Diagnostic,
    /// What is counted. Empty for a thing about the whole document.
    noun: &'static str,
    count: usize,
    /// For a folded line, how often each name came up.
    names: HashMap<String, usize>,
}

/// The report of one conversion.
#[derive(Clone, Debug, Default)]
pub struct Report {
    kinds: Vec<CountedLine>,
    /// The place of each message among the kinds, with one for each noun.
    places: HashMap<String, Vec<usize>>,
}

impl Report {
    /// Counts `count` more of `noun`, or with an empty noun says a thing about the whole document.
    pub fn count(&mut self, code: Code, noun: &'static str, count: usize, message: impl AsRef<str>) {
        if count > 0 {
            self.kind(code, noun, message.as_ref()).count += count;
        }
    }

    /// Counts one thing that the target requires, and that was supplied.
    pub fn added(&mut self, noun: &'static str, message: impl AsRef<str>) {
        self.count(codes::ADDED, noun, 1, message);
    }

    /// Counts one thing that was restated.
    pub fn changed(&mut self, noun: &'static str, message: impl AsRef<str>) {
        self.count(codes::CHANGED, noun, 1, message);
    }

    /// Counts one loss.
    pub fn dropped(&mut self, noun: &'static str, message: impl AsRef<str>) {
        self.count(codes::DROPPED, noun, 1, message);
    }

    /// Counts one thing that the target requires, and that there is no data for.
    pub fn missing(&mut self, noun: &'static str, message: impl AsRef<str>) {
        self.count(codes::STILL_MISSING, noun, 1, message);
    }

    /// Counts one `name` in a folded line, which reads `headline: name (count), …`.
    pub fn fold(&mut self, code: Code, headline: &str, name: &str) {
        self.fold_many(code, headline, name, 1);
    }

    /// As [`Self::fold`], for `more` at once.
    pub fn fold_many(&mut self, code: Code, headline: &str, name: &str, more: usize) {
        if more == 0 {
            return;
        }
        let names = &mut self.kind(code, "", headline).names;
        match names.get_mut(name) {
            Some(count) => *count += more,
            None => _ = names.insert(name.into(), more),
        }
    }

    /// Gives a hint to what was counted under `message`.
    pub fn advise(&mut self, message: &str, hint: &str) {
        for &place in self.places.get(message).into_iter().flatten() {
            self.kinds[place].diagnostic.hint = Some(hint.into());
        }
    }

    /// Keeps the items that `keep` accepts, and counts the others as dropped.
    pub fn retain<T>(
        &mut self,
        list: &mut Vec<T>,
        noun: &'static str,
        message: &str,
        keep: impl FnMut(&T) -> bool,
    ) {
        let before = list.len();
        list.retain(keep);
        self.count(codes::DROPPED, noun, before - list.len(), message);
    }

    /// Counts all that `later` has counted.
    pub fn append(&mut self, later: Self) {
        for CountedLine { diagnostic, noun, count, names } in later.kinds {
            let line = self.kind(diagnostic.code, noun, &diagnostic.message);
            line.count += count;
            line.diagnostic.hint = diagnostic.hint.or(line.diagnostic.hint.take());
            for (name, more) in names {
                *line.names.entry(name).or_default() += more;
            }
        }
    }

    /// One diagnostic for each kind, in the order in which they first came up.
    pub fn finish(self) -> Diagnostics {
        self.kinds.into_iter().map(CountedLine::finish).collect()
    }

    /// As [`Self::finish`], with what a user would miss before the notes.
    pub fn finish_by_weight(mut self) -> Diagnostics {
        const FIRST: [Code; 3] = [codes::VERSION_CHANGED, codes::STILL_MISSING, codes::DROPPED];
        self.kinds.sort_by_key(|kind| {
            FIRST.iter().position(|code| *code == kind.diagnostic.code).unwrap_or(FIRST.len())
        });
        self.finish()
    }

    fn kind(&mut self, code: Code, noun: &'static str, message: &str) -> &mut CountedLine {
        // Messages may quote names from the input, so their number is not bounded by itself.
        let further;
        let mut message = message;
        if self.kinds.len() >= limits::DIAGNOSTICS_PER_CODE && !self.places.contains_key(message) {
            further = format!("further kinds are {code}");
            message = &further;
        }
        let known =
            self.places.get(message).into_iter().flatten().find(|&&place| self.kinds[place].noun == noun);
        if let Some(&place) = known {
            return &mut self.kinds[place];
        }
        let place = self.kinds.len();
        self.places.entry(message.into()).or_default().push(place);
        self.kinds.push(CountedLine {
            diagnostic: Diagnostic::new(code, message),
            noun,
            count: 0,
            names: HashMap::default(),
        });
        &mut self.kinds[place]
    }
}

impl CountedLine {
    fn finish(mut self) -> Diagnostic {
        if !self.noun.is_empty() {
            self.diagnostic.message += &format!(" ({})", plural(self.count, self.noun));
        }
        let mut names: Vec<(String, usize)> = self.names.into_iter().collect();
        names.sort_by(|(name, count), (other, other_count)| {
            other_count.cmp(count).then_with(|| name.cmp(other))
        });
        let rest = names.split_off(names.len().min(MOST_NAMES));
        let mut shown: Vec<String> =
            names.iter().map(|(name, count)| format!("{} ({count})", quote(name))).collect();
        if !rest.is_empty() {
            shown.push(format!("and {} of other kinds", rest.iter().map(|(_, count)| count).sum::<usize>()));
        }
        if !shown.is_empty() {
            self.diagnostic.message += &format!(": {}", shown.join(", "));
        }
        self.diagnostic
    }
}

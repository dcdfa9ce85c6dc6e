//! Counts what a migration does, so that each kind of thing is said once.

use spdx_format::text::plural;
use spdx_format::{HashMap, codes};
use spdx_model::{Code, Diagnostic, Diagnostics, Version, limits};

/// One kind of thing that happened.
struct Kind {
    diagnostic: Diagnostic,
    /// What is counted. Empty for a thing about the whole document.
    noun: &'static str,
    count: usize,
}

pub(crate) struct Report {
    kinds: Vec<Kind>,
    places: HashMap<(&'static str, String), usize>,
}

impl Report {
    pub(crate) fn new(from: Version, to: Version) -> Self {
        let source = if from == Version::Draft { "the 2010 draft".into() } else { format!("SPDX {from}") };
        let moved = Diagnostic::new(
            codes::VERSION_CHANGED,
            format!("the document is moved from {source} to SPDX {to}"),
        );
        Self { kinds: vec![Kind { diagnostic: moved, noun: "", count: 1 }], places: HashMap::default() }
    }

    /// Counts `count` more of `noun`, or with an empty noun says a thing about the whole document.
    pub(crate) fn count(&mut self, code: Code, noun: &'static str, count: usize, message: impl Into<String>) {
        let mut message = message.into();
        if count == 0 {
            return;
        }
        // Messages may quote names from the input, so their number is not bounded by itself.
        if self.kinds.len() >= limits::DIAGNOSTICS_PER_CODE
            && !self.places.contains_key(&(noun, message.clone()))
        {
            message = format!("further kinds are {code}");
        }
        let place = *self.places.entry((noun, message)).or_insert_with_key(|(_, message)| {
            self.kinds.push(Kind { diagnostic: Diagnostic::new(code, message), noun, count: 0 });
            self.kinds.len() - 1
        });
        self.kinds[place].count += count;
    }

    pub(crate) fn added(&mut self, noun: &'static str, message: impl Into<String>) {
        self.count(codes::ADDED, noun, 1, message);
    }

    pub(crate) fn changed(&mut self, noun: &'static str, message: impl Into<String>) {
        self.count(codes::CHANGED, noun, 1, message);
    }

    pub(crate) fn dropped(&mut self, noun: &'static str, message: impl Into<String>) {
        self.count(codes::DROPPED, noun, 1, message);
    }

    pub(crate) fn missing(&mut self, noun: &'static str, message: impl Into<String>) {
        self.count(codes::STILL_MISSING, noun, 1, message);
    }

    /// Keeps the items that `keep` accepts, and counts the others as dropped.
    pub(crate) fn retain<T>(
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

    pub(crate) fn finish(self) -> Diagnostics {
        let with_count = |Kind { mut diagnostic, noun, count }| {
            if !noun.is_empty() {
                diagnostic.message += &format!(" ({})", plural(count, noun));
            }
            diagnostic
        };
        self.kinds.into_iter().map(with_count).collect()
    }
}

//! Collecting diagnostics within a limit.

use super::{Code, Diagnostic, Severity};
use crate::{Position, Text, limits};

/// A list of diagnostics that keeps [`limits::DIAGNOSTICS_PER_CODE`] of each code and counts the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    tallies: Vec<Tally>,
    /// What the losses that were only counted left out.
    skipped_beyond: Vec<(Code, Text)>,
}

/// A part of an input that its reader left out.
#[derive(Clone, Copy, Debug)]
pub struct Skipped<'a> {
    /// Why.
    pub code: Code,
    /// All of it. `None` if it was no text, such as a byte that cannot be decoded.
    pub text: Option<&'a Text>,
    /// The report, unless that was beyond the limit.
    pub diagnostic: Option<&'a Diagnostic>,
}

#[derive(Clone, Copy, Debug)]
struct Tally {
    code: Code,
    severity: Severity,
    kept: usize,
    omitted: usize,
}

impl Diagnostics {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let tally = self.tally(diagnostic.code, diagnostic.severity);
        if tally.kept < limits::DIAGNOSTICS_PER_CODE {
            tally.kept += 1;
            self.kept.push(diagnostic);
        } else {
            tally.omitted += 1;
            if diagnostic.is_loss() {
                self.skipped_beyond
                    .extend(diagnostic.skipped.or(diagnostic.value).map(|text| (diagnostic.code, text)));
            }
        }
    }

    /// Adds all of `other`, with what it only counted.
    pub fn append(&mut self, other: Self) {
        self.append_as(other, |_, severity| Some(severity));
    }

    /// The diagnostics that were kept.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }

    /// How many were kept.
    pub fn len(&self) -> usize {
        self.kept.len()
    }

    /// Whether there is nothing to say.
    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    /// How many have this severity, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.tallies
            .iter()
            .filter(|tally| tally.severity == severity)
            .map(|tally| tally.kept + tally.omitted)
            .sum()
    }

    /// How many have this code, kept or not.
    pub fn count_of(&self, code: Code) -> usize {
        self.tallies.iter().filter(|tally| tally.code == code).map(|tally| tally.kept + tally.omitted).sum()
    }

    /// The codes that went over the limit, each with the number that were not kept.
    pub fn omitted(&self) -> impl Iterator<Item = (Code, usize)> {
        self.tallies.iter().filter(|tally| tally.omitted > 0).map(|tally| (tally.code, tally.omitted))
    }

    /// Whether any of them reports a loss.
    pub fn has_losses(&self) -> bool {
        self.tallies.iter().any(|tally| tally.code.is_loss() && tally.kept + tally.omitted > 0)
    }

    /// Keeps those that `keep` accepts, such as to silence a code.
    pub fn retain(&mut self, mut keep: impl FnMut(&Diagnostic) -> bool) {
        for diagnostic in self.kept.extract_if(.., |diagnostic| !keep(diagnostic)).collect::<Vec<_>>() {
            self.tally(diagnostic.code, diagnostic.severity).kept -= 1;
        }
    }

    /// Only the errors, with those that were only counted.
    pub fn into_errors(self) -> Self {
        let mut errors = Self::new();
        errors.append_as(self, |_, severity| (severity == Severity::Error).then_some(severity));
        errors
    }

    /// Orders them by position. Those without one come last.
    pub fn sort(&mut self) {
        self.kept.sort_by_key(|diagnostic| diagnostic.position.as_ref().map_or(usize::MAX, Position::offset));
    }

    /// What each loss left out, also beyond the limit.
    pub fn skipped(&self) -> impl Iterator<Item = Skipped<'_>> {
        let kept = self.kept.iter().filter(|found| found.is_loss()).map(|found| Skipped {
            code: found.code,
            text: found.skipped.as_ref().or(found.value.as_ref()),
            diagnostic: Some(found),
        });
        let beyond = self.skipped_beyond.iter().map(|(code, text)| Skipped {
            code: *code,
            text: Some(text),
            diagnostic: None,
        });
        kept.chain(beyond)
    }

    /// Each code that they have, kept or not.
    pub fn codes(&self) -> Vec<Code> {
        let mut codes = Vec::new();
        for tally in self.tallies.iter().filter(|tally| tally.kept + tally.omitted > 0) {
            if !codes.contains(&tally.code) {
                codes.push(tally.code);
            }
        }
        codes
    }

    /// Counts diagnostics that are not made, as if they were beyond the limit.
    pub fn omit(&mut self, code: Code, severity: Severity, count: usize) {
        self.tally(code, severity).omitted += count;
    }

    /// How many have this code and this severity, kept or not.
    pub fn count_as(&self, code: Code, severity: Severity) -> usize {
        let tally = self.tallies.iter().find(|tally| tally.code == code && tally.severity == severity);
        tally.map_or(0, |tally| tally.kept + tally.omitted)
    }

    /// Adds those of `other` to which `judge` gives a severity.
    pub fn append_as(&mut self, other: Self, judge: impl Fn(Code, Severity) -> Option<Severity>) {
        for diagnostic in other.kept {
            if let Some(severity) = judge(diagnostic.code, diagnostic.severity) {
                self.push(Diagnostic { severity, ..diagnostic });
            }
        }
        let is_judged = |(code, _): &(Code, Text)| judge(*code, code.severity()).is_some();
        self.skipped_beyond.extend(other.skipped_beyond.into_iter().filter(is_judged));
        for tally in other.tallies {
            if let Some(severity) = judge(tally.code, tally.severity) {
                self.tally(tally.code, severity).omitted += tally.omitted;
            }
        }
    }

    /// Names the element of those from index `first` on: its id often comes after its faults.
    #[doc(hidden)]
    #[inline]
    pub fn attribute(&mut self, first: usize, element: Option<&Text>) {
        for diagnostic in self.kept.iter_mut().skip(first).filter(|diagnostic| diagnostic.element.is_none()) {
            diagnostic.element = element.cloned();
            diagnostic.position = diagnostic.position.take().or_else(|| element?.position());
        }
    }

    /// Names the field and the value of those from index `first` on.
    #[doc(hidden)]
    pub fn locate(&mut self, first: usize, field: &'static str, value: Option<&Text>) {
        for diagnostic in self.kept.iter_mut().skip(first) {
            diagnostic.field.get_or_insert(field);
            diagnostic.position = diagnostic.position.take().or_else(|| value?.position());
        }
    }

    fn tally(&mut self, code: Code, severity: Severity) -> &mut Tally {
        let found = self.tallies.iter().position(|tally| tally.code == code && tally.severity == severity);
        let index = found.unwrap_or_else(|| {
            self.tallies.push(Tally { code, severity, kept: 0, omitted: 0 });
            self.tallies.len() - 1
        });
        &mut self.tallies[index]
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        for diagnostic in diagnostics {
            self.push(diagnostic);
        }
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut list = Self::new();
        list.extend(diagnostics);
        list
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes;

    #[test]
    fn a_flood_of_one_code_is_counted_and_hides_no_other() {
        let flood = (0..limits::DIAGNOSTICS_PER_CODE + 5).map(|_| Diagnostic::new(codes::MALFORMED_ID, ""));
        let mut list = Diagnostics::new();
        list.append(flood.chain([Diagnostic::new(codes::STRAY_TEXT, "")]).collect());
        assert_eq!(list.len(), limits::DIAGNOSTICS_PER_CODE + 1);
        assert_eq!(list.omitted().collect::<Vec<_>>(), [(codes::MALFORMED_ID, 5)]);
        assert_eq!(list.count(Severity::Warning), limits::DIAGNOSTICS_PER_CODE + 6);
        assert!(list.has_losses());
    }

    #[test]
    fn what_was_skipped_is_known_beyond_the_limit() {
        let count = limits::DIAGNOSTICS_PER_CODE + 1;
        let flood =
            (0..count).map(|number| Diagnostic::new(codes::STRAY_TEXT, "").skipping(number.to_string()));
        let mut list = Diagnostics::new();
        list.append(flood.collect());
        assert_eq!(list.skipped().count(), count);
        assert_eq!(list.skipped().last().unwrap().text.unwrap().parse(), Ok(count - 1));
    }
}

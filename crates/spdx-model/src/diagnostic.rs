//! What readers, writers, migration and validation have to say.

use std::fmt;

use crate::internal::{CodeInfo, Effect, codes, printable};
use crate::{Position, Text, limits};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// Something was repaired, lost, or is unwise.
    Warning,
    /// The input cannot be read, or breaks a rule.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// The kind of a [`Diagnostic`], with a stable kebab-case name. It compares equal to that name.
#[derive(Clone, Copy)]
pub struct Code(&'static CodeInfo);

impl Code {
    /// The codes of reading, writing and migration. `spdx-validate` lists its own.
    pub fn all() -> &'static [Self] {
        codes::ALL
    }

    /// The name, such as `unknown-field`.
    pub fn as_str(self) -> &'static str {
        self.0.name
    }

    /// One sentence on what the code means.
    pub fn summary(self) -> &'static str {
        self.0.summary.trim()
    }

    /// The severity that the code usually has.
    pub fn severity(self) -> Severity {
        match self.0.effect {
            Effect::Note => Severity::Note,
            Effect::Warning | Effect::Loss => Severity::Warning,
            Effect::Error => Severity::Error,
        }
    }

    /// Whether the code means that something in the input is not in the result.
    pub fn is_loss(self) -> bool {
        self.0.effect == Effect::Loss
    }

    #[doc(hidden)]
    pub const fn new(info: &'static CodeInfo) -> Self {
        Self(info)
    }

    #[doc(hidden)]
    pub fn info(self) -> &'static CodeInfo {
        self.0
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Code {}

impl std::hash::Hash for Code {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl PartialEq<&str> for Code {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One remark about a document. Displays as `line:column: severity[code]: message`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// What happened, in words that may change between releases.
    pub message: String,
    /// The id, or else the name, of the element concerned.
    pub element: Option<Text>,
    /// The field concerned, by its name in SPDX JSON.
    pub field: Option<&'static str>,
    /// The offending value.
    pub value: Option<Text>,
    /// The place in the input.
    pub position: Option<Position>,
    /// The clause of SPDX 2.3, or the class of SPDX 3.0.1, that states the rule.
    pub clause: Option<&'static str>,
    /// What to do about it.
    pub hint: Option<String>,
}

impl Diagnostic {
    /// A diagnostic with the usual severity of `code`.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            severity: code.severity(),
            code,
            message: message.into(),
            element: None,
            field: None,
            value: None,
            position: None,
            clause: None,
            hint: None,
        }
    }

    /// Sets the position, if one is given.
    #[must_use]
    pub fn at(mut self, position: impl Into<Option<Position>>) -> Self {
        self.position = position.into().or(self.position);
        self
    }

    /// Sets the offending value, and the position to that of the value.
    #[must_use]
    pub fn with_value(mut self, value: &Text) -> Self {
        self.value = Some(value.clone());
        self.at(value.position())
    }

    /// Sets the element. Its position stands in if there is no other.
    #[must_use]
    pub fn with_element(mut self, element: &Text) -> Self {
        self.position = self.position.or_else(|| element.position());
        self.element = Some(element.clone());
        self
    }

    /// Sets the field.
    #[must_use]
    pub fn with_field(mut self, field: &'static str) -> Self {
        self.field = Some(field);
        self
    }

    /// Sets the hint.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Whether something in the input is not in the result.
    pub fn is_loss(&self) -> bool {
        self.code.is_loss()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = &self.position {
            write!(f, "{position}: ")?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, printable(&self.message))
    }
}

/// A list of diagnostics that keeps [`limits::DIAGNOSTICS_PER_CODE`] of each code and counts the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    tallies: Vec<Tally>,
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

    /// Orders them by position. Those without one come last.
    pub fn sort(&mut self) {
        self.kept.sort_by_key(|diagnostic| diagnostic.position.as_ref().map_or(usize::MAX, Position::offset));
    }

    /// Adds those of `other` to which `judge` gives a severity.
    #[doc(hidden)]
    pub fn append_as(&mut self, other: Self, judge: impl Fn(Code, Severity) -> Option<Severity>) {
        for diagnostic in other.kept {
            if let Some(severity) = judge(diagnostic.code, diagnostic.severity) {
                self.push(Diagnostic { severity, ..diagnostic });
            }
        }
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
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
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
}

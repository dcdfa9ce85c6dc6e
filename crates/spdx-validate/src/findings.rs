//! Collects findings, each with its element, its field and its clause.

use spdx_format::tables::Field;
use spdx_model::{Code, Diagnostic, Diagnostics, Severity, Text};
use spdx_support::HashSet;

use crate::codes;

/// Where a rule reports to.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) list: Diagnostics,
    element: Option<Text>,
    pending: Option<Diagnostic>,
}

/// A finding that can still be refined.
pub(crate) struct Finding<'a>(&'a mut Diagnostic);

impl Findings {
    /// Later findings are about `element`.
    #[inline]
    pub(crate) fn about(&mut self, element: Option<&Text>) {
        self.flush();
        self.element = element.cloned();
    }

    /// A finding about a field of the 2.x model, under that field's clause.
    pub(crate) fn add(
        &mut self,
        code: Code,
        field: &'static Field,
        message: impl Into<String>,
    ) -> Finding<'_> {
        self.add_named(code, field.name, message).clause(field.clause)
    }

    /// A finding about anything else that has a name, such as a property of SPDX 3.
    #[cold]
    pub(crate) fn add_named(
        &mut self,
        code: Code,
        field: &'static str,
        message: impl Into<String>,
    ) -> Finding<'_> {
        self.flush();
        let mut diagnostic = Diagnostic::new(code, message);
        if !field.is_empty() {
            diagnostic.field = Some(field);
        }
        Finding(self.pending.insert(diagnostic))
    }

    #[inline]
    fn flush(&mut self) {
        if let Some(mut diagnostic) = self.pending.take() {
            if let Some(element) = &self.element {
                diagnostic = diagnostic.with_element(element);
            }
            self.list.push(diagnostic);
        }
    }

    pub(crate) fn finish(mut self) -> Diagnostics {
        self.flush();
        self.list
    }
}

impl Finding<'_> {
    pub(crate) fn clause(self, clause: &'static str) -> Self {
        if !clause.is_empty() {
            self.0.clause = Some(clause);
        }
        self
    }

    pub(crate) fn value<'t>(self, value: impl Into<Option<&'t Text>>) -> Self {
        if let Some(value) = value.into() {
            self.0.value = Some(value.clone());
            self.0.position = value.position();
        }
        self
    }

    /// Points at `place`, which is not itself at fault.
    pub(crate) fn near(self, place: Option<&Text>) -> Self {
        self.at(place.and_then(Text::position))
    }

    pub(crate) fn at(self, position: Option<spdx_model::Position>) -> Self {
        self.0.position = self.0.position.take().or(position);
        self
    }

    pub(crate) fn hint(self, hint: impl Into<Option<String>>) -> Self {
        self.0.hint = hint.into();
        self
    }

    pub(crate) fn advise(self, hint: &str) -> Self {
        self.hint(hint.to_owned())
    }

    pub(crate) fn severity(self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }
}

/// The findings of the rules and of the reader, with each fault once.
pub(crate) fn merge(read: Diagnostics, found: Diagnostics) -> Diagnostics {
    // An empty or unusable value of a required field is one fault, which the rule has reported.
    let missing = found.iter().filter(|finding| finding.code == codes::MISSING_FIELD);
    let missing: HashSet<(Option<&Text>, Option<&str>)> =
        missing.map(|finding| (finding.element.as_ref(), finding.field)).collect();
    let mut read = read;
    read.retain(|diagnostic| {
        ![codes::EMPTY_VALUE, codes::NULL_VALUE].contains(&diagnostic.code)
            || !missing.contains(&(diagnostic.element.as_ref(), diagnostic.field))
    });
    let mut all = Diagnostics::new();
    all.append_as(read, |code, _| code.info().finding);
    all.append(found);
    all.sort();
    all
}

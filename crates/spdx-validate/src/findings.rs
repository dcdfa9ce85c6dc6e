//! Collects findings, each with its element, its field and its clause.

use spdx_model::internal::{HashSet, codes as reading};
use spdx_model::{Code, Diagnostic, Diagnostics, Severity, Text};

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

    #[cold]
    pub(crate) fn add(
        &mut self,
        code: Code,
        field: &'static str,
        clause: &'static str,
        message: impl Into<String>,
    ) -> Finding<'_> {
        self.flush();
        let mut diagnostic = Diagnostic::new(code, message);
        (diagnostic.field, diagnostic.clause) =
            (Some(field).filter(|field| !field.is_empty()), Some(clause).filter(|clause| !clause.is_empty()));
        Finding(self.pending.insert(diagnostic))
    }

    #[inline]
    fn flush(&mut self) {
        if let Some(diagnostic) = self.pending.take() {
            self.list.push(self.element.iter().fold(diagnostic, Diagnostic::with_element));
        }
    }

    pub(crate) fn finish(mut self) -> Diagnostics {
        self.flush();
        self.list
    }
}

impl Finding<'_> {
    pub(crate) fn value(self, value: &Text) -> Self {
        (self.0.value, self.0.position) = (Some(value.clone()), value.position());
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
        ![reading::EMPTY_VALUE, reading::NULL_VALUE].contains(&diagnostic.code)
            || !missing.contains(&(diagnostic.element.as_ref(), diagnostic.field))
    });
    let mut all = Diagnostics::new();
    all.append_as(read, |code, _| code.info().finding);
    all.append(found);
    all.sort();
    all
}

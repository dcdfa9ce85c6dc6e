//! The checks of a verification, as JSON and as text.

use serde::{Serialize, Serializer};
use spdx_support::text::{plural, printable};
use spdx_verify::{Check, CheckKind, CodeRule, Outcome, Report, Verdict};

use crate::layout::{GREEN, RED, YELLOW, line_to};
use crate::{Detail, Layout};

/// The result of [`verify`](crate::verify()).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// Each check, and what was left out.
    pub report: Report,
}

#[derive(Serialize)]
struct JsonReport<'a> {
    verdict: &'a str,
    checks: Vec<JsonCheck<'a>>,
    skipped: &'a [String],
    unvouched: &'a [String],
}

#[derive(Serialize)]
struct JsonCheck<'a> {
    kind: &'a str,
    name: &'a str,
    outcome: &'a str,
    algorithm: Option<&'a str>,
    expected: Option<&'a str>,
    actual: Option<&'a str>,
    variant: Option<&'a str>,
    reason: Option<&'a str>,
    waived: bool,
}

impl Serialize for Verification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let report = &self.report;
        let checks = report.checks.iter().map(|check| JsonCheck {
            kind: check.kind.as_str(),
            name: &check.name,
            outcome: check.outcome.as_str(),
            algorithm: check.algorithm.as_deref(),
            expected: check.expected.as_deref(),
            actual: check.actual.as_deref(),
            variant: check.variant.map(CodeRule::as_str),
            reason: check.reason.as_deref(),
            waived: check.is_waived,
        });
        let json = JsonReport {
            verdict: report.verdict().as_str(),
            checks: checks.collect(),
            skipped: &report.skipped,
            unvouched: &report.unvouched,
        };
        json.serialize(serializer)
    }
}

impl Verification {
    pub(super) fn new(mut report: Report) -> Self {
        for name in report.checks.iter_mut().map(|check| &mut check.name).chain(&mut report.unvouched) {
            *name = crate::show::shown(name);
        }
        Self { report }
    }

    /// Whether something was checked, and all of it matches.
    pub fn is_verified(&self) -> bool {
        self.report.verdict() == Verdict::Match
    }

    /// The checks and the verdict. Files that match, and most of what is waived, are shown only with [`Detail::All`].
    pub fn render(&self, layout: &Layout) -> String {
        let mut text = String::new();
        for check in &self.report.checks {
            let is_routine = match check.kind {
                CheckKind::Code => false,
                CheckKind::File => check.is_waived || check.outcome == Outcome::Match,
                _ => check.is_waived,
            };
            if is_routine && layout.detail != Detail::All {
                continue;
            }
            let style = match check.outcome {
                Outcome::Match => GREEN,
                Outcome::Unchecked => YELLOW,
                _ => RED,
            };
            line_to!(text, "{style}{:<10}{style:#} {}", in_words(check), printable(&describe(check)));
        }
        match self.report.verdict() {
            Verdict::Match => line_to!(text, "{GREEN}verified{GREEN:#} in {}", self.tally()),
            Verdict::Mismatch => line_to!(text, "{RED}not verified{RED:#} in {}", self.tally()),
            Verdict::Incomplete if self.report.unvouched.is_empty() => {
                let count = self.report.checks.iter().filter(|check| check.stands_in_the_way()).count();
                line_to!(text, "{RED}not verified{RED:#}: {} could not be checked", plural(count, "claim"));
            }
            Verdict::Incomplete => {
                let files = plural(self.report.unvouched.len(), "listed file");
                line_to!(text, "{RED}not verified{RED:#}: nothing vouches for {files}");
            }
            _ => line_to!(text, "{RED}not verified{RED:#}: there is nothing to check"),
        }
        layout.finish(text)
    }

    fn tally(&self) -> String {
        let checks = &self.report.checks;
        let mut counts = Vec::new();
        for words in ["match", "changed", "missing", "not listed", "unchecked", "waived"] {
            let count = checks.iter().filter(|check| in_words(check) == words).count();
            if count > 0 {
                counts.push(format!("{count} {words}"));
            }
        }
        format!("{}: {}", plural(checks.len(), "check"), counts.join(", "))
    }
}

fn in_words(check: &Check) -> &'static str {
    match check.outcome {
        _ if check.is_waived => "waived",
        Outcome::NotListed => "not listed",
        outcome => outcome.as_str(),
    }
}

fn describe(check: &Check) -> String {
    let what = match check.kind {
        CheckKind::Code => "verification code of ",
        CheckKind::Package => "checksum of ",
        CheckKind::Attested => "subject ",
        _ => "",
    };
    let digests = match (check.outcome, &check.algorithm, &check.expected, &check.actual) {
        (Outcome::Changed, Some(algorithm), Some(expected), Some(actual)) => {
            format!(": {algorithm} is {actual}, and the document says {expected}")
        }
        _ => String::new(),
    };
    let variant =
        check.variant.map(|variant| format!(", by the variant `{}`", variant.as_str())).unwrap_or_default();
    format!(
        "{what}{}{digests}{variant}{}",
        check.name,
        check.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default()
    )
}

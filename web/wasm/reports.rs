//! Diagnostics in groups, each with a few examples.

use serde::Serialize;
use spdx_ops::model::{Change, Diagnostic, Diagnostics, Severity};

/// The page shows no more of one kind.
const EXAMPLES: usize = 50;
const EXCERPT_CHARACTERS: usize = 100;

#[derive(Serialize)]
pub(crate) struct Group {
    code: &'static str,
    summary: &'static str,
    severity: &'static str,
    loss: bool,
    count: usize,
    examples: Vec<Example>,
}

#[derive(Serialize)]
struct Example {
    #[serde(flatten)]
    diagnostic: Diagnostic,
    /// Its line of the input, before and from its place.
    source: Option<[String; 2]>,
}

/// The gravest come first.
pub(crate) fn groups(diagnostics: &Diagnostics) -> Vec<Group> {
    let mut groups = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Note] {
        for code in diagnostics.codes().into_iter().filter(|&code| diagnostics.count_as(code, severity) > 0) {
            let alike = diagnostics.iter().filter(|alike| alike.code == code && alike.severity == severity);
            let (count, examples) =
                (diagnostics.count_as(code, severity), alike.take(EXAMPLES).map(example).collect());
            groups.push(Group {
                code: code.as_str(),
                summary: code.summary(),
                severity: severity.as_str(),
                loss: code.is_loss(),
                count,
                examples,
            });
        }
    }
    groups
}

fn example(diagnostic: &Diagnostic) -> Example {
    let excerpt = diagnostic.position.as_ref().map(|position| position.excerpt(EXCERPT_CHARACTERS));
    Example {
        diagnostic: diagnostic.clone(),
        source: excerpt.map(|(before, after)| [before.trim_start().into(), after]),
    }
}

/// `earlier`, and the changes as notes.
pub(crate) fn changes(mut earlier: Diagnostics, changes: &[Change]) -> Vec<Group> {
    earlier.extend(changes.iter().map(Change::to_diagnostic));
    groups(&earlier)
}

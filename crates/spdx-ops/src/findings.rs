//! All that a job has to say, in groups, for a front end that has a screen and no terminal.

use serde::{Serialize, Serializer};
use spdx_model::{Code, Diagnostic, Diagnostics, Severity, limits};

const EXCERPT_CHARACTERS: usize = 100;

/// The diagnostics of any number of files by their codes. It serialises with the losses first, and then the gravest.
#[derive(Clone, Debug, Default)]
pub struct Findings(Vec<Group>);

#[derive(Clone, Debug, Serialize)]
struct Group {
    #[serde(skip)]
    kind: (Code, Severity),
    code: &'static str,
    summary: &'static str,
    severity: &'static str,
    loss: bool,
    count: usize,
    examples: Vec<Example>,
}

#[derive(Clone, Debug, Serialize)]
struct Example {
    file: String,
    #[serde(flatten)]
    diagnostic: Diagnostic,
    /// Its line of the input, before and from its place.
    source: Option<[String; 2]>,
}

impl Findings {
    /// Those of one file.
    pub fn of(file: &str, diagnostics: &Diagnostics) -> Self {
        let mut findings = Self::default();
        findings.add(file, diagnostics);
        findings
    }

    /// Adds those of a file. Beyond [`limits::DIAGNOSTICS_PER_CODE`] they are only counted.
    pub fn add(&mut self, file: &str, diagnostics: &Diagnostics) {
        let example = |diagnostic: &Diagnostic| {
            let excerpt = diagnostic.position.as_ref().map(|position| position.excerpt(EXCERPT_CHARACTERS));
            let source = excerpt.map(|(before, after)| [before.trim_start().into(), after]);
            Example { file: file.into(), diagnostic: diagnostic.clone(), source }
        };
        for code in diagnostics.codes() {
            for severity in [Severity::Error, Severity::Warning, Severity::Note] {
                let count = diagnostics.count_as(code, severity);
                if count > 0 {
                    let group = self.group(code, severity);
                    let room = limits::DIAGNOSTICS_PER_CODE.saturating_sub(group.examples.len());
                    group.count += count;
                    group.examples.extend(
                        diagnostics
                            .iter()
                            .filter(|found| (found.code, found.severity) == (code, severity))
                            .take(room)
                            .map(example),
                    );
                }
            }
        }
        self.0.sort_by_key(|group| std::cmp::Reverse((group.loss, group.kind.1)));
    }

    fn group(&mut self, code: Code, severity: Severity) -> &mut Group {
        let place = self.0.iter().position(|group| group.kind == (code, severity)).unwrap_or_else(|| {
            let (kind, summary, loss) =
                ((code, severity), code.summary(), code.is_loss() && severity > Severity::Note);
            self.0.push(Group {
                kind,
                code: code.as_str(),
                summary,
                severity: severity.as_str(),
                loss,
                count: 0,
                examples: Vec::new(),
            });
            self.0.len() - 1
        });
        &mut self.0[place]
    }

    /// Whether something was skipped or lost.
    pub fn has_losses(&self) -> bool {
        self.0.iter().any(|group| group.loss)
    }

    /// Whether there are only notes, so that a result may be shown as good.
    pub fn is_clean(&self) -> bool {
        self.0.iter().all(|group| group.kind.1 == Severity::Note)
    }
}

impl Serialize for Findings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_json::json!({ "groups": self.0, "hasLosses": self.has_losses(), "isClean": self.is_clean() })
            .serialize(serializer)
    }
}

//! Holds the facts of a document against the table of a profile.

use spdx_format::text::quote;
use spdx_model::{Diagnostic, Diagnostics, Severity, limits};

use super::facts::{Answer, OF_DOCUMENT, OF_PACKAGE, PackageFact};
use super::survey::{Finder, Label, Surveyed, applies};
use super::table::{Envelope, Need, Reach, Row, Table};
use super::{Assessment, Level, Profile, Requirement, Unchecked};

struct Judge<'a, F> {
    table: &'static Table,
    finder: &'a F,
    packages: &'a [Surveyed],
    findings: &'a mut Diagnostics,
    /// The findings that one demand may have. A flood of one must not hide those of another.
    room: usize,
}

pub(super) fn assess<F: Finder>(
    profile: Profile,
    finder: &F,
    envelope: Envelope<'_>,
    packages: &[Surveyed],
    findings: &mut Diagnostics,
) -> Assessment {
    let table = profile.table();
    let room = limits::DIAGNOSTICS_PER_CODE / table.rows.len();
    let mut judge = Judge { table, finder, packages, findings, room };
    let mut assessment = Assessment { profile, requirements: Vec::new(), unchecked: Vec::new() };
    for row in table.rows.iter().filter(|row| applies::<F>(row)) {
        let checked = match row.need {
            Need::Document(fact) => {
                let names = &OF_DOCUMENT[fact as usize];
                let hint = hint(row, names.column, " of the document");
                Some(judge.document(row, finder.of_document(fact), names.field(F::FORM), hint, names.column))
            }
            Need::Packages(reach, facts) => Some(judge.each_package(row, reach, facts)),
            Need::Envelope(admits, hint) => admits(envelope)
                .map(|is_met| judge.document(row, Answer::of(is_met), "", Some(hint.into()), "")),
            Need::Perhaps(fact) => (finder.of_document(fact) >= row.least).then(|| met(row, "")),
            Need::BeyondTools => None,
        };
        match checked {
            Some(requirement) => assessment.requirements.push(requirement),
            None => {
                assessment.unchecked.push(Unchecked { name: row.name, level: row.level, clause: row.clause })
            }
        }
    }
    assessment
}

fn met(row: &Row, column: &'static str) -> Requirement {
    Requirement {
        name: row.name,
        is_met: true,
        count: None,
        total: None,
        level: row.level,
        clause: row.clause,
        unknown: 0,
        column: Some(column).filter(|column| !column.is_empty()),
        missing: Vec::new(),
    }
}

fn hint(row: &Row, column: &str, owner: &str) -> Option<String> {
    let rule = if row.least == Answer::Unknown {
        "NOASSERTION counts, unless a tool put it there"
    } else {
        "NOASSERTION does not count"
    };
    (!column.is_empty()).then(|| format!("edit the column `{column}`{owner}; {rule}"))
}

fn severity(row: &Row) -> Severity {
    if row.level == Level::Must { Severity::Error } else { Severity::Warning }
}

impl<F: Finder> Judge<'_, F> {
    fn finding(&self, row: &Row, subject: &str, field: &'static str, hint: Option<String>) -> Diagnostic {
        // A demand such as `no vulnerability` or `only fields of Lite` is missed by having something.
        let is_ban = row.name.starts_with("no ") || row.name.starts_with("only ");
        let verb = if is_ban { "breaks the rule:" } else { "has no" };
        let mut finding = Diagnostic::new(self.table.code, format!("{subject} {verb} {}", row.name));
        finding.severity = severity(row);
        finding.field = Some(field).filter(|field| !field.is_empty());
        finding.hint = hint;
        finding.with_clause(row.clause)
    }

    fn document(
        &mut self,
        row: &Row,
        answer: Answer,
        field: &'static str,
        hint: Option<String>,
        column: &'static str,
    ) -> Requirement {
        let mut requirement = met(row, column);
        requirement.unknown = usize::from(answer == Answer::Unknown);
        if answer < row.least {
            requirement.is_met = false;
            requirement.missing.extend(self.finder.id());
            let mut finding = self.finding(row, "the document", field, hint);
            if let Some(id) = requirement.missing.first() {
                finding = finding.with_element(id);
            }
            self.findings.push(finding);
        }
        requirement
    }

    fn each_package(&mut self, row: &Row, reach: Reach, facts: &[PackageFact]) -> Requirement {
        let names = &OF_PACKAGE[facts[0] as usize];
        let hint = hint(row, names.column, "");
        let mut requirement = met(row, names.column);
        let (mut total, mut misses) = (0, 0);
        for (package, surveyed) in self.finder.packages().iter().zip(self.packages) {
            if surveyed.reach > reach {
                continue;
            }
            let answer = surveyed.best_of(facts);
            total += 1;
            requirement.unknown += usize::from(answer == Answer::Unknown);
            if answer >= row.least {
                continue;
            }
            misses += 1;
            if misses > self.room {
                continue;
            }
            let Label { id, name } = self.finder.label(package);
            let subject =
                name.as_ref().map_or("the package".into(), |name| format!("the package {}", quote(name)));
            let mut finding = self.finding(row, &subject, names.field(F::FORM), hint.clone());
            finding.position = name.as_ref().and_then(|name| name.position());
            if let Some(id) = id.or(name) {
                finding = finding.with_element(&id);
                requirement.missing.push(id);
            }
            self.findings.push(finding);
        }
        self.findings.omit(self.table.code, severity(row), misses.saturating_sub(self.room));
        Requirement { is_met: misses == 0, count: Some(total - misses), total: Some(total), ..requirement }
    }
}

//! Holds what the view says against the table of a profile.

use spdx_model::{Diagnostic, Diagnostics, EdgeKind, Severity, Text, limits};
use spdx_sbom::{ElementId, ElementKind, Form, Key, Stated, View};
use spdx_support::HashSet;
use spdx_support::text::quote;

use super::checks::{Answer, Question, is_composition};
use super::table::{Envelope, ProfileTable, Row, Subject};
use super::{Assessed, Assessment, Level, Requirement, Unchecked};
use crate::Validator;

struct Judge<'a> {
    view: &'a View<'a>,
    read: &'a Diagnostics,
    table: &'static ProfileTable,
    findings: &'a mut Diagnostics,
}

/// How the subjects of one row have answered.
#[derive(Default)]
struct Tally {
    total: usize,
    unknown: usize,
    misses: Vec<ElementId>,
    /// Whether a fill of the column would touch an element that meets the demand, or pass over one that does not.
    is_fill_inexact: bool,
}

pub(crate) fn assess(view: &View<'_>, read: &Diagnostics, validator: &Validator) -> Assessed {
    let envelope =
        Envelope { sbom: view.sbom(), syntax: validator.syntax, file_name: validator.file_name.as_deref() };
    let mut assessed = Assessed::default();
    for &profile in &validator.profiles {
        let mut judge = Judge { view, read, table: profile.table(), findings: &mut assessed.findings };
        let mut assessment = Assessment { profile, requirements: Vec::new(), unchecked: Vec::new() };
        for row in profile.table().rows.iter().filter(|row| row.forms.contains(&view.form())) {
            match judge.tally(row, envelope) {
                Some(tally) => assessment.requirements.push(judge.report(row, &tally)),
                None => assessment.unchecked.push(Unchecked {
                    name: row.name,
                    level: row.level,
                    clause: row.clause,
                }),
            }
        }
        assessed.assessments.push(assessment);
    }
    assessed
}

fn kind_of(subject: Subject) -> ElementKind {
    match subject {
        Subject::Primary | Subject::Direct | Subject::Packages | Subject::Components => ElementKind::Package,
        Subject::Document | Subject::DocumentOrBeyond | Subject::Envelope(..) | Subject::BeyondTools => {
            ElementKind::Document
        }
    }
}

impl Judge<'_> {
    fn elements(&self, subject: Subject) -> Vec<ElementId> {
        let view = self.view;
        let mut elements = view.elements(kind_of(subject));
        if let Subject::Primary | Subject::Direct = subject {
            let primary = view.described();
            let parts =
                primary.iter().flat_map(|&root| view.onward(root)).filter(|link| is_composition(link));
            let direct =
                parts.filter_map(|link| link.to.element()).filter(|_| matches!(subject, Subject::Direct));
            let within: HashSet<ElementId> = direct.chain(primary.iter().copied()).collect();
            elements.retain(|package| within.contains(package));
        }
        if let Subject::Components = subject {
            let is_artifact =
                |file| view.backward(file).any(|link| link.edge == Some(EdgeKind::DistributedWith));
            let can_run = |file| view.get(file, &Key::Executable).first().is_some_and(|word| word == "true");
            elements.extend(
                view.elements(ElementKind::File)
                    .into_iter()
                    .filter(|&file| can_run(file) && !is_artifact(file)),
            );
        }
        elements
    }

    /// `None` if the document alone cannot tell.
    fn tally(&self, row: &Row, envelope: Envelope<'_>) -> Option<Tally> {
        let mut tally = Tally {
            is_fill_inexact: matches!(row.subject, Subject::Primary | Subject::Direct),
            ..Tally::default()
        };
        for element in self.elements(row.subject) {
            let stated = row.key.map_or(Stated::NoPlace, |key| self.view.get(element, key));
            let answer = match row.subject {
                Subject::BeyondTools => return None,
                Subject::Envelope(admits, _) => admits(envelope)?.into(),
                _ => (row.check)(&Question { view: self.view, read: self.read, element, stated: &stated }),
            };
            let is_met = answer == Answer::Stated || (answer == Answer::Unknown && row.takes_unknown);
            tally.total += 1;
            tally.unknown += usize::from(answer == Answer::Unknown);
            tally.is_fill_inexact |= is_met != stated.is_known() || element.kind() == ElementKind::File;
            tally.misses.extend((!is_met).then_some(element));
        }
        (tally.misses.is_empty() || !matches!(row.subject, Subject::DocumentOrBeyond)).then_some(tally)
    }

    fn hint(&self, row: &Row, tally: &Tally) -> Option<String> {
        if let Subject::Envelope(_, advice) = row.subject {
            return Some(advice.into());
        }
        let (kind, key) = (kind_of(row.subject), row.key.filter(|key| key.is_settable())?);
        let (verb, owner) = match (tally.is_fill_inexact, kind) {
            (true, ElementKind::Document) => ("set", " of the document"),
            (false, ElementKind::Document) => ("fill", " of the document"),
            (true, _) => ("set", " of this package"),
            (false, _) => ("fill", ""),
        };
        let rule = match row.takes_unknown && self.view.can_say_unknown(kind, key) {
            true => "NOASSERTION counts, unless a tool put it there",
            false => "NOASSERTION does not count",
        };
        Some(format!("{verb} the column `{}`{owner}; {rule}", key.column(kind)?))
    }

    /// What findings call an element.
    fn label(&self, element: ElementId) -> Option<Text> {
        if element == ElementId::DOCUMENT
            && let Some(header) = self.view.sbom().bom_header()
        {
            return Some(Text::derived("metadata", Some(header.position)));
        }
        self.view.id(element).or_else(|| self.view.get(element, &Key::Name).into_texts().pop())
    }

    fn report(&mut self, row: &Row, tally: &Tally) -> Requirement {
        let kind = kind_of(row.subject);
        let column = row.key.filter(|key| key.is_settable()).and_then(|key| key.column(kind));
        let severity = if row.level == Level::Must { Severity::Error } else { Severity::Warning };
        let hint = (!tally.misses.is_empty()).then(|| self.hint(row, tally)).flatten();
        // A flood of findings for one demand must not hide those of another.
        let room = limits::DIAGNOSTICS_PER_CODE / self.table.rows.len();
        let mut missing = Vec::new();
        for &element in tally.misses.iter().take(room) {
            let name = self
                .view
                .get(element, &Key::Name)
                .into_texts()
                .pop()
                .filter(|_| kind != ElementKind::Document);
            let subject = format!(
                "the {}{}",
                element.kind().noun(),
                name.as_ref().map(|name| format!(" {}", quote(name))).unwrap_or_default()
            );
            let verb = if row.is_ban { "breaks the rule:" } else { "has no" };
            let mut finding = Diagnostic::new(self.table.code, format!("{subject} {verb} {}", row.name))
                .with_clause(row.clause);
            finding.severity = severity;
            finding.field = row
                .key
                .filter(|_| self.view.form() == Form::Spdx2)
                .and_then(|key| key.field(kind))
                .map(|field| field.name)
                .or(column);
            finding.hint = hint.clone().filter(|_| element.kind() == kind);
            finding.position = name.and_then(|name| name.position());
            if let Some(label) = self.label(element) {
                finding = finding.with_element(&label);
                missing.push(label);
            }
            self.findings.push(finding);
        }
        self.findings.omit(self.table.code, severity, tally.misses.len().saturating_sub(room));
        let total = (kind == ElementKind::Package).then_some(tally.total);
        Requirement {
            name: row.name,
            is_met: tally.misses.is_empty(),
            count: total.map(|total| total - tally.misses.len()),
            total,
            level: row.level,
            clause: row.clause,
            unknown: tally.unknown,
            column,
            missing,
            elements: tally.misses.clone(),
        }
    }
}

//! A verdict for people.

use spdx_io::Format;
use spdx_model::{Diagnostics, Severity};
use spdx_support::text::{plural, printable};
use spdx_validate::{Assessment, Level};

use super::{Validation, count_faults};
use crate::layout::{DIM, GREEN, RED, YELLOW, line_to};
use crate::{Detail, Layout};

impl Validation {
    /// The findings, and then the verdict. Findings that are allowed show only with [`Detail::All`].
    pub fn render(&self, layout: &Layout) -> String {
        let mut text = if self.allow.is_empty() || layout.detail == Detail::All {
            layout.diagnostics(&self.name, &self.findings)
        } else {
            let mut shown = Diagnostics::new();
            shown.append_as(self.findings.clone(), |code, severity| {
                (!self.allow.contains(&code)).then_some(severity)
            });
            layout.diagnostics(&self.name, &shown)
        };
        let name = printable(&self.name);
        self.add_verdict(&mut text, &name);
        for assessment in &self.assessments {
            add_checklist(&mut text, &name, assessment);
        }
        if self.allowed() > 0 {
            let (style, verdict) = if self.is_valid() { (GREEN, "passes") } else { (RED, "fails") };
            line_to!(
                text,
                "{name}: {style}{verdict}{style:#}, with {} allowed",
                plural(self.allowed(), "finding")
            );
        }
        self.add_next_steps(&mut text, &name, layout);
        layout.finish(text)
    }

    fn add_verdict(&self, text: &mut String, name: &str) {
        let count = |severity: Severity| self.count(severity, |code| !self.is_of_profile(code));
        let (style, verdict) = match count(Severity::Error) {
            0 if self.is_valid_spdx() => (GREEN, "valid"),
            0 => (RED, "fails the strict check, although it is valid"),
            _ => (RED, "invalid"),
        };
        let kind = match (&self.version, self.format) {
            (Some(version), Some(Format::CycloneDx)) => format!(" CycloneDX {}", printable(version)),
            (Some(version), Some(format)) => format!(" SPDX {version} in {}", format.title()),
            _ => String::new(),
        };
        let (errors, warnings) =
            (plural(count(Severity::Error), "error"), plural(count(Severity::Warning), "warning"));
        line_to!(text, "{name}: {style}{verdict}{style:#}{kind}: {errors}, {warnings}");
    }

    fn add_next_steps(&self, text: &mut String, name: &str, layout: &Layout) {
        if self.repairable > 0 {
            let total = plural(count_faults(&self.findings), "finding");
            line_to!(text, "{name}: {} would mend {} of {total}", layout.way_to_repair, self.repairable);
        }
        let left: Vec<_> = self.for_author.iter().filter(|left| !self.allow.contains(&left.code)).collect();
        if self.is_valid() || left.is_empty() {
            return;
        }
        let total = plural(left.iter().map(|left| left.count).sum(), "finding");
        let kinds: Vec<String> = left.iter().map(|left| format!("{} {}", left.count, left.code)).collect();
        line_to!(text, "{name}: only its author can settle {total}: {}", kinds.join(", "));
    }
}

fn add_checklist(text: &mut String, name: &str, assessment: &Assessment) {
    let (style, verdict) = if assessment.is_met() { (GREEN, "meets") } else { (RED, "does not meet") };
    let limit = if assessment.is_met() && !assessment.unchecked.is_empty() {
        ", as far as a tool can check"
    } else {
        ""
    };
    line_to!(text, "{name}: {style}{verdict}{style:#} {}{limit}", assessment.profile.title());
    for requirement in &assessment.requirements {
        let style = match (requirement.is_met, requirement.level) {
            (true, _) => GREEN,
            (false, Level::Must) => RED,
            (false, _) => YELLOW,
        };
        let unknown = match requirement.unknown {
            0 => String::new(),
            count => format!(", {count} declared unknown"),
        };
        line_to!(text, "  {style}{requirement}{style:#}{unknown}");
    }
    for unchecked in &assessment.unchecked {
        line_to!(text, "  {DIM}unchecked: {}{DIM:#}", unchecked.name);
    }
}

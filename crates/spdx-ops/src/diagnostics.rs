//! Diagnostics as a compiler shows them.

use anstyle::Style;
use spdx_model::{Change, Code, Diagnostic, Diagnostics, Position, Severity, codes};
use spdx_support::HashMap;
use spdx_support::text::{plural, printable};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::layout::{BLUE, BOLD, DIM, RED, YELLOW, fit, line_to};
use crate::{Detail, Layout};

/// Repeats may differ in what matters, so a few of each kind are shown before the count.
const SHOWN_OF_A_KIND: usize = 3;

/// What nearly every spreadsheet lacks, which counts as one kind.
const ALWAYS_LACKING: [Code; 3] = [codes::SUPPLIED_VALUE, codes::MISSING_ID, codes::MISSING_VERSION];

#[derive(PartialEq, Eq, Hash)]
struct RepeatKey {
    code: Code,
    severity: Severity,
    field: Option<&'static str>,
}

impl RepeatKey {
    /// What has no place is already a count of its own kind.
    fn of(diagnostic: &Diagnostic) -> Option<Self> {
        if diagnostic.position.is_none() && diagnostic.element.is_none() {
            return None;
        }
        if ALWAYS_LACKING.contains(&diagnostic.code)
            && diagnostic.position.as_ref().is_some_and(Position::is_cell)
        {
            return Some(Self { code: codes::SUPPLIED_VALUE, severity: diagnostic.severity, field: None });
        }
        Some(Self { code: diagnostic.code, severity: diagnostic.severity, field: diagnostic.field })
    }
}

#[derive(Default)]
struct Tally {
    total: usize,
    met: usize,
}

impl Layout {
    /// The diagnostics of the input called `name`, each with its line, and with repeats folded.
    pub fn diagnostics(&self, name: &str, list: &Diagnostics) -> String {
        let mut text = String::new();
        if self.detail == Detail::None {
            return text;
        }
        let mut tallies: HashMap<RepeatKey, Tally> = HashMap::default();
        if self.detail == Detail::Folded {
            for kind in list.iter().filter_map(RepeatKey::of) {
                tallies.entry(kind).or_default().total += 1;
            }
        }
        for diagnostic in list {
            let Some(tally) = RepeatKey::of(diagnostic).and_then(|kind| tallies.get_mut(&kind)) else {
                self.add_diagnostic(&mut text, name, diagnostic);
                continue;
            };
            tally.met += 1;
            let most = if diagnostic.severity == Severity::Note { 1 } else { SHOWN_OF_A_KIND };
            if tally.met <= most {
                self.add_diagnostic(&mut text, name, diagnostic);
            }
            if tally.met == most {
                self.add_rest(&mut text, tally);
            }
        }
        for (code, count) in list.omitted() {
            let count = plural(count, "further diagnostic");
            line_to!(text, "{}: {BLUE}note{BLUE:#}: {count} of `{code}` beyond the limit", printable(name));
        }
        self.finish(text)
    }

    /// As [`Self::diagnostics`], for changes. Only those that are shown are put into words.
    pub(crate) fn changes(&self, name: &str, changes: &[Change]) -> String {
        let mut text = String::new();
        let mut tallies: HashMap<(Code, &str), Tally> = HashMap::default();
        for change in changes.iter().filter(|_| self.detail != Detail::None) {
            tallies.entry((change.code, change.field)).or_default().total += 1;
        }
        for change in changes {
            let Some(tally) = tallies.get_mut(&(change.code, change.field)) else { break };
            tally.met += 1;
            if tally.met <= SHOWN_OF_A_KIND || self.detail == Detail::All {
                self.add_diagnostic(&mut text, name, &change.to_diagnostic());
            }
            if tally.met == SHOWN_OF_A_KIND && self.detail != Detail::All {
                self.add_rest(&mut text, tally);
            }
        }
        self.finish(text)
    }

    fn add_rest(&self, text: &mut String, tally: &Tally) {
        let (total, rest, way) = (tally.total, tally.total - tally.met, self.way_to_rest());
        if rest > 0 {
            line_to!(
                text,
                "      {BLUE}={BLUE:#} {BOLD}and {rest} more{BOLD:#} like this, {total} in all{way}"
            );
        }
    }

    /// One diagnostic, whatever the detail.
    pub fn diagnostic(&self, name: &str, diagnostic: &Diagnostic) -> String {
        let mut text = String::new();
        self.add_diagnostic(&mut text, name, diagnostic);
        self.finish(text)
    }

    fn add_diagnostic(&self, text: &mut String, name: &str, diagnostic: &Diagnostic) {
        let style = match diagnostic.severity {
            Severity::Error => RED,
            Severity::Warning => YELLOW,
            _ => BLUE,
        };
        let place = diagnostic.position.as_ref().map(|position| format!(":{position}")).unwrap_or_default();
        line_to!(
            text,
            "{BOLD}{}{place}:{BOLD:#} {style}{}[{}]{style:#}: {}",
            printable(name),
            diagnostic.severity,
            diagnostic.code,
            printable(&diagnostic.message)
        );
        if self.shows_source
            && let Some(position) = &diagnostic.position
        {
            self.add_excerpt(text, position, diagnostic.value.as_deref(), style);
        }
        let parts = [
            ("element", diagnostic.element.as_deref()),
            ("field", diagnostic.field),
            ("clause", diagnostic.clause),
        ];
        let mut context = Vec::new();
        for (label, part) in parts {
            if let Some(part) = part {
                context.push(format!("{label} {}", fit(part, 200)));
            }
        }
        if !context.is_empty() {
            line_to!(text, "      {BLUE}={BLUE:#} {DIM}{}{DIM:#}", context.join(", "));
        }
        if let Some(hint) = &diagnostic.hint {
            let replaced = self.hints.iter().find(|(code, _)| *code == diagnostic.code);
            let hint = replaced.map_or(hint.as_str(), |(_, replaced)| replaced);
            line_to!(text, "      {BLUE}={BLUE:#} {BOLD}hint{BOLD:#}: {}", printable(hint));
        }
    }

    /// The source line, clipped to the terminal around the place, and a mark under the value.
    fn add_excerpt(&self, text: &mut String, position: &Position, value: Option<&str>, style: Style) {
        let number = format!("{:>5}", position.line());
        let room = self.columns().min(140) - number.len() - 3;
        let (before, after) = position.excerpt(room + 1);
        let (before, after) = (before.trim_start().replace('\t', " "), after.replace('\t', " "));
        let lead = room.saturating_sub(after.width()).max(room / 3);
        let mut before = printable(&before).into_owned();
        if before.width() > lead {
            before = fit(&before.chars().rev().collect::<String>(), lead).chars().rev().collect();
        }
        let after = fit(&after, room - before.width());
        let shared: usize = value
            .unwrap_or_default()
            .chars()
            .zip(after.chars())
            .take_while(|(a, b)| a == b)
            .filter_map(|(c, _)| c.width())
            .sum();
        line_to!(text, "{BLUE}{number} |{BLUE:#} {before}{after}");
        line_to!(
            text,
            "{BLUE}{} |{BLUE:#} {}{style}{}{style:#}",
            " ".repeat(number.len()),
            " ".repeat(before.width()),
            "^".repeat(shared.max(1))
        );
    }
}

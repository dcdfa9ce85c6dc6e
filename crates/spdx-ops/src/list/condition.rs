//! Selecting rows by patterns.

use std::fmt;
use std::str::FromStr;

use spdx_model::{Agent, LicenseTree, Text, ValueError};
use spdx_sbom::Key;

use super::ListKind;
use super::columns::Column;
use super::pattern::Pattern;
use super::rows::Rows;

/// A demand on one column of a row. It is parsed from `COLUMN=PATTERN`, or from `COLUMN!=PATTERN` for the opposite.
///
/// The pattern is a glob that ignores case. It is tried on each value of a list, and on each id of a licence
/// expression. Only the empty pattern matches an absent value.
///
/// ```
/// let copyleft: spdx_ops::list::Condition = "license=*GPL*".parse()?;
/// assert_eq!(copyleft.to_string(), "license=*GPL*");
/// # Ok::<(), spdx_ops::model::ValueError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    column: String,
    pattern: String,
    is_negated: bool,
}

impl FromStr for Condition {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let (left, pattern) = text
            .split_once('=')
            .ok_or_else(|| ValueError::new("write COLUMN=PATTERN or COLUMN!=PATTERN", text.len()))?;
        let column = left.strip_suffix('!').unwrap_or(left).trim();
        Ok(Self { column: column.into(), pattern: pattern.trim().into(), is_negated: left.ends_with('!') })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}={}", self.column, if self.is_negated { "!" } else { "" }, self.pattern)
    }
}

struct Test {
    column: Column,
    pattern: Pattern,
    /// The pattern in the case in which it was given.
    written: String,
    is_negated: bool,
}

/// Conditions that all have to hold.
pub(crate) struct Filter(Vec<Test>);

impl Filter {
    pub(crate) fn new(kind: ListKind, conditions: &[Condition]) -> Result<Self, ValueError> {
        let mut tests = Vec::new();
        for Condition { column, pattern, is_negated } in conditions {
            let column = Column::named(kind, column)?;
            tests.push(Test {
                column,
                pattern: Pattern::new(pattern),
                written: pattern.clone(),
                is_negated: *is_negated,
            });
        }
        Ok(Self(tests))
    }

    pub(crate) fn asks_what_ships(&self) -> bool {
        self.0.iter().any(|test| test.column.key() == Some(&Key::Ships))
    }

    pub(crate) fn select(&self, rows: &Rows<'_>) -> Vec<usize> {
        (0..rows.count())
            .filter(|&row| self.0.iter().all(|test| test.matches(rows, row) != test.is_negated))
            .collect()
    }
}

impl Test {
    fn matches(&self, rows: &Rows<'_>, row: usize) -> bool {
        let values = rows.values(row, &self.column.source);
        // The id that an element gets in SPDX 2 serves too.
        let is_by_short_id = || {
            self.column.key() == Some(&Key::Id) && rows.view().find(&self.written) == Some(rows.elements[row])
        };
        (values.is_empty() && self.pattern.text.is_empty())
            || values.iter().any(|value| self.matches_value(value))
            || is_by_short_id()
    }

    fn matches_value(&self, value: &Text) -> bool {
        let pattern = &self.pattern;
        match self.column.key() {
            _ if self.column.holds_licenses() => self.matches_license(value),
            Some(key) if key.holds_agents() => {
                pattern.matches(value) || pattern.matches(Agent::from(value).name())
            }
            Some(Key::Purl | Key::Identifier) => pattern.matches_purl(value),
            Some(Key::Id) => {
                pattern.matches(value)
                    || value.split_once('#').is_some_and(|(_, fragment)| pattern.matches(fragment))
            }
            _ => pattern.matches(value),
        }
    }

    fn matches_license(&self, expression: &str) -> bool {
        let pattern = &self.pattern;
        match LicenseTree::parse(expression) {
            Ok(tree) if !pattern.text.contains(' ') => tree.terms().any(|term| {
                pattern.matches(term.id)
                    || term.exception.is_some_and(|id| pattern.matches(id))
                    || (term.or_later && pattern.matches(&format!("{}+", term.id)))
            }),
            Ok(tree) => {
                pattern.matches(expression) || tree.terms().any(|term| pattern.matches(&term.to_string()))
            }
            Err(_) => pattern.matches(expression),
        }
    }
}

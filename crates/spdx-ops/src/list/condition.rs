//! Selecting rows by patterns.

use std::fmt;
use std::str::FromStr;

use spdx_format::attributes::Attribute;
use spdx_format::tables::Shape;
use spdx_model::{Agent, LicenseTree, ValueError};

use super::columns::{Column, Source};
use super::rows::Rows;
use super::{Cell, ListKind};

/// A glob that ignores case: `*` is any text, `?` any character, and `[a-c]` one of some.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// In lower case. A value that is equal to it matches too, whatever signs it has.
    text: String,
    glob: Option<glob::Pattern>,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Self {
        let text = text.to_lowercase();
        let mut simple = text.clone();
        // Two stars would be about the parts of a path.
        while simple.contains("**") {
            simple = simple.replace("**", "*");
        }
        Self { glob: glob::Pattern::new(&simple).ok().filter(|_| text.contains(['*', '?', '['])), text }
    }

    /// What every match starts with, in lower case.
    pub(crate) fn start(&self) -> &str {
        self.text.split(['*', '?', '[']).next().unwrap_or_default()
    }

    pub(crate) fn matches(&self, value: &str) -> bool {
        let value = value.to_lowercase();
        value == self.text || self.glob.as_ref().is_some_and(|glob| glob.matches(&value))
    }
}

/// A demand on one column of a row. It is parsed from `COLUMN=PATTERN`, or from `COLUMN!=PATTERN` for the opposite.
///
/// The pattern is a glob that ignores case. It is tried on each value of a list, and on each id of a licence
/// expression. Only the empty pattern matches an absent value.
///
/// ```
/// let copyleft: spdx_ops::Condition = "license=*GPL*".parse()?;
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
    is_negated: bool,
}

/// Conditions that all have to hold.
pub(crate) struct Filter(Vec<Test>);

impl Filter {
    pub(crate) fn new(kind: ListKind, conditions: &[Condition]) -> Result<Self, ValueError> {
        let test = |own: &Condition| {
            Ok(Test {
                column: Column::named(kind, &own.column)?,
                pattern: Pattern::new(&own.pattern),
                is_negated: own.is_negated,
            })
        };
        Ok(Self(conditions.iter().map(test).collect::<Result<_, ValueError>>()?))
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = Column> {
        self.0.iter().map(|test| test.column)
    }

    pub(crate) fn select(&self, rows: &Rows<'_>) -> Vec<usize> {
        (0..rows.count())
            .filter(|&row| self.0.iter().all(|test| test.matches(rows, row) != test.is_negated))
            .collect()
    }
}

impl Test {
    fn matches(&self, rows: &Rows<'_>, row: usize) -> bool {
        let is_id = self.column.field().is_some_and(|field| matches!(field.shape, Shape::Id));
        if is_id && rows.outline.own_id(rows.subject(row)).is_some_and(|own| self.pattern.matches(own)) {
            return true;
        }
        match rows.cell(row, self.column) {
            Cell::List(texts) if !texts.is_empty() => texts.iter().any(|text| self.matches_text(text)),
            Cell::Absent | Cell::List(_) => self.pattern.text.is_empty(),
            Cell::Text(text) => self.matches_text(&text),
            other => self.pattern.matches(&other.to_text("")),
        }
    }

    fn matches_text(&self, text: &str) -> bool {
        if self.column.holds_licenses() {
            // The licences that were found in a file stand in one cell.
            return text.split(", ").any(|expression| self.matches_license(expression));
        }
        let is_agent = matches!(self.column.source, Source::Attribute(Attribute::Authors | Attribute::Tools))
            || self.column.field().is_some_and(|field| matches!(field.shape, Shape::Agent));
        self.pattern.matches(text) || (is_agent && self.pattern.matches(Agent::from(text).name()))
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

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn a_star_crosses_slashes_and_a_bracket_may_be_meant_as_it_is() {
        assert!(Pattern::new("PKG:npm/**").matches("pkg:npm/%40a/B@1"));
        assert!(Pattern::new("requests[socks]").matches("Requests[socks]"));
        assert!(Pattern::new("lib[xz]?").matches("libz1") && !Pattern::new("lib").matches("libz"));
    }
}

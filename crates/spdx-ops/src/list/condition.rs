//! Selecting rows by patterns.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use spdx_model::{Agent, Diagnostic, Diagnostics, LicenseTree, Text, ValueError, codes};
use spdx_sbom::{End, Key};
use spdx_support::text::quote;

use super::ListKind;
use super::columns::Column;
use super::pattern::Pattern;
use super::rows::Rows;
use crate::show::Named;
use crate::versions::PackageVersion;

/// A demand on one column of a row. It is parsed from `COLUMN=PATTERN`, or from `COLUMN!=PATTERN` for the opposite.
///
/// The pattern is a glob that ignores case. It is tried on each value of a list, and on each id of a licence
/// expression. Only the empty pattern matches an absent value.
///
/// The column `version` also takes `<`, `<=`, `>` and `>=`, which go by the order of each package's ecosystem. A version that
/// cannot be compared meets such a condition, so that it is never passed over.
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
    operator: Operator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Matches,
    Differs,

    Below,
    AtMost,
    Above,
    AtLeast,
}

/// A longer one stands before its own start.
const OPERATORS: [(&str, Operator); 6] = [
    ("!=", Operator::Differs),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("=", Operator::Matches),
    ("<", Operator::Below),
    (">", Operator::Above),
];

impl Operator {
    /// The orders of a version and the bound for which it holds, if it compares.
    fn orders(self) -> Option<[Ordering; 2]> {
        match self {
            Self::Matches | Self::Differs => None,
            Self::Below => Some([Ordering::Less; 2]),
            Self::AtMost => Some([Ordering::Less, Ordering::Equal]),
            Self::Above => Some([Ordering::Greater; 2]),
            Self::AtLeast => Some([Ordering::Greater, Ordering::Equal]),
        }
    }
}

impl FromStr for Condition {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let split = |(at, _): (usize, char)| {
            let (sign, operator) = OPERATORS.into_iter().find(|(sign, _)| text[at..].starts_with(sign))?;
            Some(Self {
                column: text[..at].trim().into(),
                pattern: text[at + sign.len()..].trim().into(),
                operator,
            })
        };
        let hint = "write COLUMN=PATTERN, COLUMN!=PATTERN, or a bound such as version<2.17.1";
        text.char_indices().find_map(split).ok_or_else(|| ValueError::new(hint, text.len()))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign =
            OPERATORS.iter().find(|(_, operator)| *operator == self.operator).map_or("", |(sign, _)| sign);
        write!(f, "{}{sign}{}", self.column, self.pattern)
    }
}

struct Test {
    column: Column,
    pattern: Pattern,
    /// The pattern in the case in which it was given.
    written: String,
    operator: Operator,
}

/// Conditions that all have to hold.
pub(crate) struct Filter(Vec<Test>);

impl Filter {
    pub(crate) fn new(kind: ListKind, conditions: &[Condition]) -> Result<Self, ValueError> {
        let mut tests = Vec::new();
        for Condition { column, pattern, operator } in conditions {
            let column = Column::named(kind, column)?;
            let is_bound = column.key() == Some(&Key::Version)
                && pattern.contains(|c: char| c.is_ascii_digit())
                && !pattern.contains(['*', '=']);
            if operator.orders().is_some() && !is_bound {
                return Err(ValueError::new(
                    "only `version` can be compared by order, and only with a version",
                    0,
                ));
            }
            tests.push(Test {
                column,
                pattern: Pattern::new(pattern),
                written: pattern.clone(),
                operator: *operator,
            });
        }
        Ok(Self(tests))
    }

    pub(crate) fn asks_what_ships(&self) -> bool {
        self.0.iter().any(|test| test.column.key() == Some(&Key::Ships))
    }

    pub(crate) fn select(&self, rows: &Rows<'_>) -> Vec<usize> {
        let holds = |test: &Test, row: usize| match test.operator.orders() {
            Some(orders) => test.order(rows, row).is_none_or(|order| orders.contains(&order)),
            None => test.matches(rows, row) != (test.operator == Operator::Differs),
        };
        (0..rows.count()).filter(|&row| self.0.iter().all(|test| holds(test, row))).collect()
    }

    /// A remark on each of the `selected` rows whose version could not be compared.
    pub(crate) fn doubts(&self, rows: &Rows<'_>, selected: &[usize]) -> Diagnostics {
        let doubt = |&row: &usize| {
            let test = self
                .0
                .iter()
                .find(|test| test.operator.orders().is_some() && test.order(rows, row).is_none())?;
            let (view, element) = (rows.view(), rows.elements[row]);
            let message = format!(
                "the version of {} cannot be compared with {}",
                quote(&Named::brief(view, element).title()),
                quote(&test.written)
            );
            Some(
                Diagnostic::new(codes::UNORDERED_VERSION, message)
                    .with_element(&view.id_of_end(&End::Element(element))),
            )
        };
        selected.iter().filter_map(doubt).collect()
    }
}

impl Test {
    fn order(&self, rows: &Rows<'_>, row: usize) -> Option<Ordering> {
        let [version, purl] =
            [Key::Version, Key::Purl].map(|key| rows.view().get(rows.elements[row], &key).first().cloned());
        PackageVersion::new(version.as_deref(), purl.as_deref())?.compare_with_bound(&self.written)
    }

    fn matches(&self, rows: &Rows<'_>, row: usize) -> bool {
        let values = rows.values(row, &self.column.source);
        // The id that an element gets in SPDX 2 serves too.
        let is_by_short_id = || {
            self.column.key() == Some(&Key::Id) && rows.view().find(&self.written) == Some(rows.elements[row])
        };
        (values.is_empty() && self.pattern.text.is_empty())
            || values.iter().any(|value| self.matches_value(value, rows))
            || (self.column.key() == Some(&Key::Name)
                && rows.kind == ListKind::Packages
                && !values.is_empty()
                && self.pattern.matches_name(rows.view(), rows.elements[row]))
            || is_by_short_id()
    }

    fn matches_value(&self, value: &Text, rows: &Rows<'_>) -> bool {
        let pattern = &self.pattern;
        match self.column.key() {
            _ if self.column.holds_licenses() => {
                self.matches_license(value) || self.matches_custom_name(value, rows)
            }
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

    fn matches_custom_name(&self, expression: &str, rows: &Rows<'_>) -> bool {
        let custom = expression.split([' ', '(', ')']).filter(|id| id.contains("LicenseRef-"));
        custom.filter_map(|id| rows.name_of_license(id)).any(|name| self.pattern.matches(name))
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

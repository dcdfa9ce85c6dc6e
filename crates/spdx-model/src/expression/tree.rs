//! A parsed licence expression.

use std::fmt;

/// The structure of a licence expression, borrowed from its text. Displays as an expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LicenseTree<'a> {
    /// One licence, or a keyword.
    Term(LicenseTerm<'a>),
    /// All of these apply.
    And(Vec<LicenseTree<'a>>),
    /// Any one of these may be chosen.
    Or(Vec<LicenseTree<'a>>),
}

/// One licence in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LicenseTerm<'a> {
    /// The id as written: `MIT`, `LicenseRef-x` or `DocumentRef-d:LicenseRef-x`.
    pub id: &'a str,
    /// Whether `+` follows it.
    pub or_later: bool,
    /// The exception after `WITH`.
    pub exception: Option<&'a str>,
}

impl<'a> LicenseTerm<'a> {
    /// A licence without `+` or an exception.
    pub fn new(id: &'a str) -> Self {
        Self { id, or_later: false, exception: None }
    }

    /// Whether a document defines it, and not the SPDX License List.
    pub fn is_custom(&self) -> bool {
        self.id.starts_with("LicenseRef-") || self.id.starts_with("DocumentRef-")
    }
}

impl<'a> LicenseTree<'a> {
    /// Every licence in it, from left to right.
    pub fn terms(&self) -> impl Iterator<Item = LicenseTerm<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Self::Term(term) => return Some(*term),
                    Self::And(members) | Self::Or(members) => pending.extend(members.iter().rev()),
                }
            }
        })
    }

    /// A text that is the same for expressions that differ only in case, order, repeats and brackets.
    pub(crate) fn canonical(&self) -> String {
        let (operator, members) = match self {
            Self::Term(term) => return term.to_string().to_lowercase(),
            Self::And(members) => (" AND ", members),
            Self::Or(members) => (" OR ", members),
        };
        let mut pending: Vec<&Self> = members.iter().collect();
        let mut operands = Vec::new();
        while let Some(member) = pending.pop() {
            match (self, member) {
                (Self::And(_), Self::And(inner)) | (Self::Or(_), Self::Or(inner)) => pending.extend(inner),
                _ => operands.push(member.canonical()),
            }
        }
        operands.sort();
        operands.dedup();
        if operands.len() == 1 { operands.remove(0) } else { format!("({})", operands.join(operator)) }
    }

    pub(super) fn to_legacy_string(&self) -> String {
        let (operator, members) = match self {
            Self::Term(term) => return term.to_string(),
            Self::And(members) => (" and ", members),
            Self::Or(members) => (" or ", members),
        };
        format!("({})", members.iter().map(Self::to_legacy_string).collect::<Vec<_>>().join(operator))
    }
}

impl fmt::Display for LicenseTerm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.id, if self.or_later { "+" } else { "" })?;
        self.exception.map_or(Ok(()), |exception| write!(f, " WITH {exception}"))
    }
}

impl fmt::Display for LicenseTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (operator, members) = match self {
            Self::Term(term) => return term.fmt(f),
            Self::And(members) => (" AND ", members),
            Self::Or(members) => (" OR ", members),
        };
        for (index, member) in members.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { operator })?;
            match member {
                Self::Term(term) => term.fmt(f)?,
                set => write!(f, "({set})")?,
            }
        }
        Ok(())
    }
}

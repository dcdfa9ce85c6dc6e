//! Joining and rewriting licence expressions as trees, so that their meaning stays.

use spdx_model::{LicenseTerm, LicenseTree};

/// What joins the members of a set of licences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// All of them apply.
    And,
    /// Any one may be chosen.
    Or,
}

impl Operator {
    fn spaced(self) -> &'static str {
        match self {
            Self::And => " AND ",
            Self::Or => " OR ",
        }
    }
}

/// One expression of several. A member that is not a single licence stands in brackets.
pub fn join(operator: Operator, members: &[impl AsRef<str>]) -> String {
    if let [only] = members {
        return only.as_ref().into();
    }
    let mut operands = Vec::with_capacity(members.len());
    for member in members {
        operands.push(match LicenseTree::parse(member.as_ref()) {
            Ok(LicenseTree::Term(term)) => term.to_string(),
            Ok(set) => format!("({set})"),
            Err(_) => format!("({})", member.as_ref()),
        });
    }
    operands.join(operator.spaced())
}

/// The expression of `tree`, with what `replace` gives in place of each licence.
pub fn rewrite(tree: &LicenseTree<'_>, replace: &mut impl FnMut(LicenseTerm<'_>) -> String) -> String {
    let (operator, members) = match tree {
        LicenseTree::Term(term) => return replace(*term),
        LicenseTree::And(members) => (Operator::And, members),
        LicenseTree::Or(members) => (Operator::Or, members),
        other => return other.to_string(),
    };
    let members: Vec<String> = members.iter().map(|member| rewrite(member, replace)).collect();
    join(operator, &members)
}

/// `term` with another licence, and its own `+` and exception.
pub fn with_id(term: LicenseTerm<'_>, id: &str) -> String {
    let mut renamed = term;
    renamed.id = id;
    renamed.to_string()
}

/// An id for a licence that is known only by `name`. It may be taken already.
pub fn id_for_name(name: &str) -> String {
    const LONGEST: usize = 60;
    let spelt = name.strip_prefix("LicenseRef-").unwrap_or(name).replace('+', "-plus");
    let words: Vec<&str> = spelt
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
        .filter(|word| !word.is_empty())
        .collect();
    let name: String = words.join("-").chars().take(LONGEST).collect();
    format!("LicenseRef-{}", if name.is_empty() { "unnamed" } else { &name })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_choice_stays_one_member_however_it_is_spaced() {
        assert_eq!(
            join(Operator::And, &["(MIT)or(ISC)", "(Zlib)", "a b"]),
            "(MIT OR ISC) AND Zlib AND (a b)"
        );
    }

    #[test]
    fn a_replacement_that_is_a_set_gets_brackets() {
        let tree = LicenseTree::parse("a AND b+ WITH c").unwrap();
        let text =
            rewrite(&tree, &mut |term| if term.id == "a" { "x OR y".into() } else { with_id(term, "z") });
        assert_eq!(text, "(x OR y) AND z+ WITH c");
    }
}

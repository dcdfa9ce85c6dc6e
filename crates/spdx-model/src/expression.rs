//! Licence expressions (annex D).

mod matching;
mod parser;
mod tree;

use std::borrow::Cow;

pub use matching::RENAMED_LICENSES;
pub use parser::is_plain_expression;
pub use tree::{LicenseTerm, LicenseTree};

use crate::text_type::text_type;
use crate::{Keyword, ValueError, Version};

text_type! {
    /// A licence expression such as `MIT OR Apache-2.0`, or a keyword.
    ///
    /// ```
    /// # use spdx_model::{LicenseExpression, LicenseTree};
    /// let expression = LicenseExpression::from("MIT OR GPL-2.0+ WITH Bison-exception-2.2 AND Zlib");
    /// let tree = expression.parse()?;
    /// assert!(matches!(&tree, LicenseTree::Or(choices) if choices.len() == 2));
    /// assert_eq!(tree.terms().map(|term| term.id).collect::<Vec<_>>(), ["MIT", "GPL-2.0", "Zlib"]);
    /// # Ok::<(), spdx_model::ValueError>(())
    /// ```
    LicenseExpression, License
}

impl LicenseExpression {
    /// The structure of the expression. Operators may be in any case, and ids need not be listed.
    ///
    /// # Errors
    /// When it does not follow the grammar, or nests beyond [`limits::LICENSE_NESTING`](crate::limits).
    pub fn parse(&self) -> Result<LicenseTree<'_>, ValueError> {
        LicenseTree::parse(self)
    }

    /// Whether someone who accepts the `licenses` may use what is under this expression, as
    /// [`LicenseTree::is_satisfied_by`] tells. Nothing satisfies an expression that is malformed.
    pub fn is_satisfied_by(&self, licenses: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        self.parse().is_ok_and(|tree| tree.is_satisfied_by(licenses))
    }

    /// The keyword that stands in place of an expression, if any.
    pub fn keyword(&self) -> Option<Keyword> {
        self.0.keyword()
    }
}

/// An expression as `version` spells it: `(a and b)` before 2.0, and `a AND b` on one line since.
/// One that does not parse stays as it is.
pub fn spell_license(text: &str, version: Version) -> Cow<'_, str> {
    let is_odd = |word: &[u8]| {
        [&b"AND"[..], b"OR", b"WITH"]
            .iter()
            .any(|operator| *operator != word && operator.eq_ignore_ascii_case(word))
    };
    let is_spelt = || {
        !text.bytes().any(|byte| byte < b' ')
            && !text.as_bytes().split(|byte| matches!(byte, b' ' | b'(' | b')')).any(is_odd)
    };
    let is_id = !crate::internal::any_byte(text, |byte| (byte <= b' ') | (byte == b'('));
    if is_id || (!version.is_legacy() && (is_plain_expression(text) || is_spelt())) {
        return text.into();
    }
    match LicenseTree::parse(text) {
        Ok(tree) if version.is_legacy() => tree.to_legacy_string().into(),
        Ok(tree) => tree.to_string().into(),
        Err(_) => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shape_and_order_survive_printing() {
        for text in ["A AND (B OR C+ WITH e)", "(A AND B) AND C", "DocumentRef-d:LicenseRef-x OR A AND B"] {
            let tree = LicenseTree::parse(text).unwrap();
            assert_eq!(LicenseTree::parse(&tree.to_string()).unwrap(), tree);
        }
        assert_eq!(LicenseTree::parse("A OR B AND C").unwrap().to_string(), "A OR (B AND C)");
    }

    #[test]
    fn what_is_plain_at_a_glance_parses() {
        let words = ["A", "b-1.0", "AND", "OR", "and", "WITH", "", "(", "A+"];
        let mut plain = 0;
        for number in 0..words.len().pow(5) {
            let word = |place: u32| words[number / words.len().pow(place) % words.len()];
            let text = [0, 1, 2, 3, 4].map(word).join(" ");
            if is_plain_expression(&text) {
                assert!(LicenseTree::parse(&text).is_ok(), "{text}");
                plain += 1;
            }
        }
        assert_eq!(plain, 32);
    }

    #[test]
    fn faults_are_located() {
        for (text, offset) in
            [("A B", 2), ("(A", 2), ("A AND", 5), ("A WITH", 6), ("A, B", 1), ("(A OR B) WITH e", 9)]
        {
            assert_eq!(LicenseTree::parse(text).unwrap_err().offset(), offset, "{text}");
        }
        assert!(LicenseTree::parse(&format!("{}A{}", "(".repeat(100_000), ")".repeat(100_000))).is_err());
    }

    #[test]
    fn a_plus_belongs_to_the_name_of_a_license_ref() {
        let tree = LicenseTree::parse("LicenseRef-GPL+ OR GPL-2.0+").unwrap();
        let terms: Vec<_> = tree.terms().map(|term| (term.id, term.or_later)).collect();
        assert_eq!(terms, [("LicenseRef-GPL+", false), ("GPL-2.0", true)]);
    }

    #[test]
    fn each_era_has_its_spelling() {
        assert_eq!(spell_license("A AND (B OR C+)", Version::V1_2), "(A and (B or C+))");
        assert_eq!(spell_license("(A and\nB)", Version::V2_3), "A AND B");
        assert_eq!(spell_license("(A AND B)", Version::V2_3), "(A AND B)");
        assert_eq!(spell_license("this and that one", Version::V2_3), "this and that one");
    }
}

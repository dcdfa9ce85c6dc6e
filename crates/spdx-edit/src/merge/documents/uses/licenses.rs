//! What each licence in an expression becomes.

use spdx_model::{Document, LicenseExpression, Text};
use spdx_support::HashMap;

use super::{RESOLVED, Resolver};

impl Resolver<'_> {
    pub(super) fn rename_licenses(&mut self, member: usize, document: &mut Document) {
        // Each expression with its new text, unless it stays.
        let mut known: HashMap<LicenseExpression, Option<LicenseExpression>> = HashMap::default();
        for expression in document.license_expressions_mut() {
            let renamed = match known.get(expression) {
                Some(renamed) => renamed.clone(),
                None => {
                    let renamed = Some(self.expression(member, expression)).filter(|new| new != expression);
                    known.insert(expression.clone(), renamed.clone());
                    renamed
                }
            };
            if let Some(renamed) = renamed {
                *expression = renamed;
            }
        }
    }

    /// It goes word by word, so that an expression which does not parse is renamed too.
    fn expression(&mut self, member: usize, expression: &LicenseExpression) -> LicenseExpression {
        // A malformed id may hold spaces or brackets.
        if let Some(new) = self.names.licenses[member].get(&expression.to_lowercase()) {
            return if new.eq_ignore_ascii_case(expression) { expression.clone() } else { new.into() };
        }
        let is_gap = |c: char| !c.is_alphanumeric() && !matches!(c, '-' | '.' | '+' | ':' | '_');
        let mut renamed = String::with_capacity(expression.len());
        for piece in expression.split_inclusive(is_gap) {
            let mut word = piece.trim_end_matches(is_gap);
            if !self.names.licenses[member].contains_key(&word.to_lowercase()) {
                word = word.trim_end_matches(['+', '.', ':']);
            }
            let new = self.license(member, word).filter(|new| !new.eq_ignore_ascii_case(word));
            renamed.extend([new.as_deref().unwrap_or(word), &piece[word.len()..]]);
        }
        expression.as_text().replaced_by(renamed).into()
    }

    fn license(&mut self, member: usize, id: &str) -> Option<Text> {
        let Some((name, inner)) = id.split_once(':').filter(|(name, _)| name.starts_with("DocumentRef-"))
        else {
            return self.names.license(member, id);
        };
        let found = self
            .target(member, name)
            .and_then(|target| self.names.licenses[target].get(&inner.to_lowercase()).cloned());
        if found.is_some() {
            self.changes.count(RESOLVED, 1);
        }
        Some(found.unwrap_or_else(|| self.outside(member, name, inner)))
    }
}

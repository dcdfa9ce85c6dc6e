//! Renaming a licence with all its uses.

use crate::internal::HashMap;
use crate::{Document, LicenseExpression, Text};

impl Document {
    /// Gives extracted licences new ids, in their definitions and in every expression. Each pair is an old id,
    /// in any case, and the new one.
    ///
    /// ```
    /// # use spdx_model::{Document, ExtractedLicense, Package};
    /// let mut document = Document::default();
    /// document.extracted_licenses.push(ExtractedLicense::new("LicenseRef-1", "Do no harm."));
    /// document.add_package(Package::new("SPDXRef-p", "p").with_license_declared("(MIT OR licenseref-1)"));
    ///
    /// document.rename_licenses([("LicenseRef-1", "LicenseRef-harmless")]);
    /// assert_eq!(document.packages[0].license_declared.as_deref(), Some("(MIT OR LicenseRef-harmless)"));
    /// ```
    pub fn rename_licenses(&mut self, pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Text>)>) {
        let new_ids: HashMap<String, Text> =
            pairs.into_iter().map(|(old, new)| (old.as_ref().to_lowercase(), new.into())).collect();
        if new_ids.is_empty() {
            return;
        }
        for license in &mut self.extracted_licenses {
            if let Some(new) = new_ids.get(&license.id.to_lowercase()) {
                license.id = license.id.replaced_by(new.as_str());
            }
        }
        for expression in self.license_expressions_mut() {
            let renamed = rename_words(expression, &new_ids);
            if *expression != renamed.as_str() {
                *expression = expression.as_text().replaced_by(renamed).into();
            }
        }
    }

    /// As [`Self::license_expressions`], to change.
    pub fn license_expressions_mut(&mut self) -> impl Iterator<Item = &mut LicenseExpression> {
        let packages = self.packages.iter_mut().flat_map(|package| {
            package
                .license_concluded
                .iter_mut()
                .chain(&mut package.license_declared)
                .chain(&mut package.license_info_from_files)
        });
        let files = self
            .files
            .iter_mut()
            .flat_map(|file| file.license_concluded.iter_mut().chain(&mut file.license_info));
        let snippets = self
            .snippets
            .iter_mut()
            .flat_map(|part| part.license_concluded.iter_mut().chain(&mut part.license_info));
        packages.chain(files).chain(snippets)
    }
}

/// It goes word by word, so that the layout stays and an expression that does not parse is renamed too.
fn rename_words(expression: &str, new_ids: &HashMap<String, Text>) -> String {
    // A malformed id may hold spaces or brackets.
    if let Some(new) = new_ids.get(&expression.to_lowercase()) {
        return new.to_string();
    }
    let is_gap = |c: char| c.is_whitespace() || c == '(' || c == ')';
    let mut renamed = String::with_capacity(expression.len());
    for piece in expression.split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap);
        renamed.push_str(new_ids.get(&word.to_lowercase()).map_or(word, Text::as_str));
        renamed.push_str(&piece[word.len()..]);
    }
    renamed
}

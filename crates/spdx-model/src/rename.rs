//! Renaming an id or a licence with all its uses.

use crate::internal::HashMap;
use crate::{Document, LicenseExpression, SpdxId, Text};

impl Document {
    /// Gives elements new ids, where they are defined and wherever they are used. Each pair is an old id and the
    /// new one. All pairs apply at once, so two ids can change places.
    ///
    /// ```
    /// # use spdx_model::{Document, Package};
    /// let mut document = Document::default();
    /// let old = document.add_package(Package::new("SPDXRef-1", "zlib"));
    /// document.describe(&old);
    ///
    /// document.rename_ids([(old, "SPDXRef-zlib")]);
    /// assert_eq!(document.packages[0].id, "SPDXRef-zlib");
    /// assert_eq!(document.relationships[0].to, "SPDXRef-zlib");
    /// ```
    pub fn rename_ids(&mut self, pairs: impl IntoIterator<Item = (impl Into<SpdxId>, impl Into<SpdxId>)>) {
        let new_ids: HashMap<SpdxId, SpdxId> =
            pairs.into_iter().map(|(old, new)| (old.into(), new.into())).collect();
        if new_ids.is_empty() {
            return;
        }
        let rename = |id: &mut SpdxId| {
            if let Some(new) = new_ids.get(id) {
                *id = id.as_text().replaced_by(new.as_str()).into();
            }
        };
        rename(&mut self.id);
        for package in &mut self.packages {
            rename(&mut package.id);
        }
        for file in &mut self.files {
            rename(&mut file.id);
        }
        for snippet in &mut self.snippets {
            rename(&mut snippet.id);
            if let Some(file) = &mut snippet.file {
                rename(file);
            }
        }
        for link in &mut self.relationships {
            rename(&mut link.from);
            rename(&mut link.to);
        }
        for annotation in &mut self.annotations {
            rename(&mut annotation.target);
        }
    }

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

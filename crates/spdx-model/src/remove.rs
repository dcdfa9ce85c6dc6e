//! Removing elements with all that refers to them.

use crate::internal::HashSet;
use crate::{Document, SpdxId};

impl Document {
    /// Removes the packages, files and snippets that have these ids, with their relationships and annotations,
    /// and returns how many elements went. The snippets of a file go with it. The files of a package stay, and so
    /// does a verification code that counted a removed file.
    ///
    /// ```
    /// # use spdx_model::{Document, File, Package, Snippet};
    /// let mut document = Document::default();
    /// let app = document.add_package(Package::new("SPDXRef-app", "app"));
    /// let key = document.add_file(&app, File::new("SPDXRef-key", "./secret.key"));
    /// document.snippets.push(Snippet::new("SPDXRef-part", &key, 1..=9));
    ///
    /// assert_eq!(document.remove_elements([key]), 2);
    /// assert!(document.files.is_empty() && document.relationships.is_empty());
    /// ```
    pub fn remove_elements(&mut self, ids: impl IntoIterator<Item = impl Into<SpdxId>>) -> usize {
        let mut removed: HashSet<SpdxId> = ids.into_iter().map(Into::into).collect();
        removed.remove(&self.id);
        for snippet in &self.snippets {
            if snippet.file.as_ref().is_some_and(|file| removed.contains(file)) {
                removed.insert(snippet.id.clone());
            }
        }
        let before = self.ids().count();
        let gone = self.files.extract_if(.., |file| removed.contains(&file.id));
        let mut names: HashSet<_> = gone.filter_map(|file| file.name).collect();
        for name in self.files.iter().filter_map(|file| file.name.as_ref()) {
            names.remove(name);
        }
        for file in &mut self.files {
            file.dependencies.retain(|name| !names.contains(name));
        }
        self.packages.retain(|package| !removed.contains(&package.id));
        self.snippets.retain(|snippet| !removed.contains(&snippet.id));
        self.relationships.retain(|link| !removed.contains(&link.from) && !removed.contains(&link.to));
        self.annotations.retain(|annotation| !removed.contains(&annotation.target));
        before - self.ids().count()
    }
}

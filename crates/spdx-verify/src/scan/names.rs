//! Finding the file of a tree that a name in a document means.

use spdx_support::HashMap;
use spdx_support::text::normalize_path;

use super::Tree;

/// The files of a tree, under the paths by which a document would list them.
///
/// A path on disk is taken as it is. Only a document's names have several spellings, so two files on disk can
/// never stand for one another.
pub(crate) struct TreePaths {
    /// For each file of the tree, in its order.
    paths: Vec<String>,
    by_path: HashMap<String, usize>,
    /// The top folder of the tree that the paths leave out, with its `/`.
    removed: String,
    /// The top folder of the document that the paths have gained, with its `/`.
    added: String,
}

impl TreePaths {
    /// `removed` is empty or the top folder of the tree.
    pub(crate) fn new(tree: &Tree, removed: &str, added: &str) -> Self {
        let paths: Vec<String> =
            tree.files().iter().map(|file| format!("{added}{}", &file.path()[removed.len()..])).collect();
        let by_path = paths.iter().cloned().zip(0..).collect();
        Self { paths, by_path, removed: removed.into(), added: added.into() }
    }

    pub(crate) fn path(&self, file: usize) -> &str {
        &self.paths[file]
    }

    /// The file that a document lists as `name`. A backslash parts the name unless a file has one in its own.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        let as_written = name.trim_start_matches("./").trim_start_matches('/');
        let found = self.by_path.get(as_written);
        let found = found.or_else(|| self.by_path.get(&*normalize_path(name)));
        found.or_else(|| self.by_path.get(&*normalize_path(name.trim()))).copied()
    }

    /// For each file, whether one of `names` means it. Such a name may have either top folder, or none.
    pub(crate) fn select(&self, names: &[impl AsRef<str>]) -> Vec<bool> {
        let mut is_selected = vec![false; self.paths.len()];
        for name in names {
            if let Some(file) = self.find(name.as_ref()).or_else(|| self.find_under_top(name.as_ref())) {
                is_selected[file] = true;
            }
        }
        is_selected
    }

    fn find_under_top(&self, name: &str) -> Option<usize> {
        let name = normalize_path(name.trim());
        let inner = name.strip_prefix(&self.removed).unwrap_or(&name);
        self.find(&format!("{}{inner}", self.added))
    }
}

/// The one folder, with its `/`, that all of `paths` are in. It is empty if there is none.
pub(crate) fn top_folder(paths: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut paths = paths.into_iter();
    let Some(first) = paths.next() else { return String::new() };
    let Some((folder, _)) = first.as_ref().split_once('/') else { return String::new() };
    let top = format!("{folder}/");
    // `../x` is outside the package.
    if folder != ".." && paths.all(|path| path.as_ref().starts_with(&top)) { top } else { String::new() }
}

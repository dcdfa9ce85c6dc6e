//! Lining the paths on disk up with those of a document.

use std::borrow::Cow;

use spdx_model::internal::{HashSet, normalize_path};

use crate::scan::{Origin, top_folder};
use crate::{Manifest, Tree, TreeFile};

/// How the paths of a tree become those of a document. Either may have a top folder that the other lacks.
pub(super) struct Alignment {
    /// Bytes to cut from the start of the tree's paths.
    cut: usize,
    prefix: String,
    /// The length of the top folder of the resulting paths.
    pub(super) top: usize,
    pub(super) shared: usize,
}

impl Alignment {
    pub(super) fn best(manifest: &Manifest, tree: &Tree) -> Self {
        let listed: HashSet<Cow<'_, str>> =
            manifest.files.iter().map(|file| normalize_path(&file.name)).collect();
        let paths: Vec<Cow<'_, str>> = tree.files().iter().map(TreeFile::path).collect();
        let tree_top = top_folder(paths.iter().map(|path| &**path));
        let listed_top =
            listed.iter().next().map_or("", |name| &name[..top_folder(listed.iter().map(|name| &**name))]);
        // `../x` is outside the package, and no top folder.
        let listed_top = if listed_top == "../" { "" } else { listed_top };
        let usual = if tree.origin == Origin::Archive { tree_top } else { 0 };
        let ways = [(tree_top, listed_top), (0, listed_top), (0, ""), (usual, "")];
        let tried = ways.into_iter().filter(|way| way.0 == 0 || way.0 == usual).map(|(cut, prefix)| {
            let mut way = Self { cut, prefix: prefix.into(), top: prefix.len(), shared: 0 };
            way.shared = paths.iter().filter(|path| listed.contains(&*way.name(path))).count();
            way
        });
        // Of equals the last wins, which is the plainest.
        tried.max_by_key(|way| way.shared).unwrap_or(Self {
            cut: 0,
            prefix: String::new(),
            top: 0,
            shared: 0,
        })
    }

    pub(super) fn name(&self, path: &str) -> String {
        [&self.prefix, &*normalize_path(&path[self.cut..])].concat()
    }
}

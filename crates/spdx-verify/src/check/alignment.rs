//! Lining the paths on disk up with those of a document. Either may have a top folder that the other lacks.

use spdx_support::text::normalize_path;

use crate::scan::names::{TreePaths, top_folder};
use crate::{Manifest, Tree};

/// The naming of the tree under which most of the listed files are found. Of equals, the plainest wins.
pub(super) fn align(manifest: &Manifest, tree: &Tree) -> TreePaths {
    let archive_top = tree.archive_top();
    let listed_top = top_folder(manifest.files.iter().map(|file| normalize_path(&file.name)));
    let mut best = TreePaths::new(tree, &archive_top, "");
    let mut most = count_found(manifest, &best);
    for (removed, added) in [("", ""), ("", &*listed_top), (&*archive_top, &*listed_top)] {
        if most == manifest.files.len() {
            break;
        }
        let names = TreePaths::new(tree, removed, added);
        let found = count_found(manifest, &names);
        if found > most {
            (best, most) = (names, found);
        }
    }
    best
}

pub(super) fn count_found(manifest: &Manifest, names: &TreePaths) -> usize {
    manifest.files.iter().filter(|file| names.find(&file.name).is_some()).count()
}

//! Hashing the files of a folder, in parallel.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use spdx_model::limits::VISITS_OF_ONE_FOLDER;
use spdx_support::HashMap;
use spdx_support::threads::in_order;
use walkdir::WalkDir;

use super::{BUFFER_BYTES, Scanner, Symlinks, Tree, TreeFile};
use crate::VerifyError;

pub(super) fn scan(scanner: &Scanner, root: &Path, tree: &mut Tree) -> Result<(), VerifyError> {
    let paths = list(scanner.symlinks, root, &mut tree.skipped)?;
    if let Some(progress) = &scanner.progress {
        progress.found(paths.len() as u64);
    }
    let hash = |path: &PathBuf| {
        let digests =
            File::open(path).and_then(|file| scanner.digest(file, &tree.functions, &mut [0; BUFFER_BYTES]));
        digests
            .map(|digests| TreeFile { path: relative(root, path), digests })
            .map_err(|error| VerifyError::reading(path, error))
    };
    // One huge file must not keep the other threads waiting, so they may run far ahead.
    in_order(paths.iter(), scanner.threads, 2048, hash, |file| file.map(|file| tree.files.push(file)))
}

fn list(symlinks: Symlinks, root: &Path, skipped: &mut Vec<String>) -> Result<Vec<PathBuf>, VerifyError> {
    let mut paths = Vec::new();
    let mut visits: HashMap<PathBuf, usize> = HashMap::default();
    for entry in WalkDir::new(root).follow_links(symlinks == Symlinks::Follow).min_depth(1) {
        let entry = entry.map_err(|error| {
            let path = error.path().unwrap_or(root).to_owned();
            let cause = error
                .into_io_error()
                .unwrap_or_else(|| io::Error::other("this symbolic link leads into a loop"));
            VerifyError::reading(&path, cause)
        })?;
        let (path, kind) = (entry.path(), entry.file_type());
        if kind.is_file() {
            paths.push(path.to_owned());
        } else if !kind.is_dir() {
            skipped.push(String::from_utf8_lossy(&relative(root, path)).into_owned());
        } else if entry.path_is_symlink() {
            let count = visits
                .entry(path.canonicalize().map_err(|error| VerifyError::reading(path, error))?)
                .or_default();
            *count += 1;
            if *count > VISITS_OF_ONE_FOLDER {
                let cause =
                    format!("symbolic links lead to this folder more than {VISITS_OF_ONE_FOLDER} times");
                return Err(VerifyError::reading(path, io::Error::other(cause)));
            }
        }
    }
    Ok(paths)
}

fn relative(root: &Path, path: &Path) -> Vec<u8> {
    super::relative_path(path.strip_prefix(root).unwrap_or(path))
}

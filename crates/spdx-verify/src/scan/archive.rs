//! Hashing the members of an archive as they stream past.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use spdx_archive::{self, ArchiveFormat, Member};

use super::{BUFFER_BYTES, Scanner, Symlinks, Tree, TreeFile};

/// Fills `tree` if `file` is an archive, and says whether it is.
pub(super) fn scan(scanner: &Scanner, path: &Path, file: File, tree: &mut Tree) -> io::Result<bool> {
    let mut input = BufReader::new(file);
    let Some(format) = ArchiveFormat::of(path, &mut input)? else { return Ok(false) };
    let mut buffer = vec![0; BUFFER_BYTES];
    let members = spdx_archive::read(format, input, &mut |content| {
        scanner.digest(content, &tree.functions, &mut buffer)
    })?;
    for (path, member) in members.iter() {
        let digests = match member {
            Member::File(digests) => digests,
            Member::Folder => continue,
            Member::Link(_) if scanner.symlinks == Symlinks::Follow => members.follow(path)?,
            Member::Link(_) | Member::Special => {
                tree.skipped.push(String::from_utf8_lossy(path).into_owned());
                continue;
            }
        };
        tree.files.push(TreeFile { path: path.into(), digests: digests.clone() });
    }
    Ok(true)
}

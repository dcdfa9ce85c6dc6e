//! What unpacking an archive would leave on disk.

use std::collections::BTreeMap;
use std::io;

use spdx_format::text::quote;

use crate::{Symlinks, Tree, TreeFile};

/// Linux follows no more links in a row than this.
const LINKS_IN_A_ROW: usize = 40;

#[derive(Clone)]
pub(super) enum Entry {
    /// A regular file, with its digests.
    File(Vec<String>),
    /// A symbolic link, with its target as written.
    Link(Vec<u8>),
    /// A pipe or a device.
    Special,
}

/// Entries by their path.
#[derive(Default)]
pub(super) struct Entries(BTreeMap<Vec<u8>, Entry>);

impl Entries {
    /// Replaces any earlier entry of that path, as unpacking would, and returns it.
    pub(super) fn insert(&mut self, path: &[u8], entry: Entry) -> Option<Entry> {
        self.0.insert(clean(path), entry)
    }

    pub(super) fn get(&self, path: &[u8]) -> Option<&Entry> {
        self.0.get(&clean(path))
    }

    pub(super) fn fill(&self, tree: &mut Tree, symlinks: Symlinks) -> io::Result<()> {
        for (path, entry) in &self.0 {
            let digests = match entry {
                Entry::File(digests) => digests,
                Entry::Link(_) if symlinks == Symlinks::Follow => self.follow(path)?,
                Entry::Link(_) | Entry::Special => {
                    tree.skipped.push(String::from_utf8_lossy(path).into_owned());
                    continue;
                }
            };
            tree.files.push(TreeFile { path: path.clone(), digests: digests.clone() });
        }
        Ok(())
    }

    fn follow(&self, link: &[u8]) -> io::Result<&Vec<String>> {
        let mut path = link.to_vec();
        for _ in 0..LINKS_IN_A_ROW {
            match self.0.get(&path) {
                Some(Entry::File(digests)) => return Ok(digests),
                // An absolute target is outside the archive.
                Some(Entry::Link(target)) if !target.starts_with(b"/") => {
                    path = clean(&[&path[..], b"/../", target].concat());
                }
                _ => break,
            }
        }
        Err(dangling(link))
    }
}

pub(super) fn dangling(link: &[u8]) -> io::Error {
    io::Error::other(format!("the link at {} leads to no file in the archive", quote_path(link)))
}

pub(super) fn quote_path(path: &[u8]) -> String {
    quote(&String::from_utf8_lossy(path))
}

/// `path` without empty parts, `.` and every `..` that stays within the archive.
fn clean(path: &[u8]) -> Vec<u8> {
    let mut parts: Vec<&[u8]> = Vec::new();
    for part in path.split(|&byte| byte == b'/') {
        match part {
            b"" | b"." => {}
            b".." if parts.last().is_some_and(|last| *last != b"..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join(&b'/')
}

//! What unpacking an archive would leave on disk.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io;

use spdx_support::text::quote;

/// Linux follows no more links in a row than this.
const LINKS_IN_A_ROW: usize = 40;

/// One member of an archive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member<T> {
    /// A regular file, with what was made of its content.
    File(T),
    /// A folder.
    Folder,
    /// A symbolic link, with its target as written.
    Link(Vec<u8>),
    /// A pipe or a device.
    Special,
}

/// The members of an archive, by their paths.
#[derive(Debug)]
pub struct Members<T>(BTreeMap<Vec<u8>, Member<T>>);

impl<T: PartialEq> Members<T> {
    pub(super) fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// Each member with its path, in the byte order of the paths.
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], &Member<T>)> {
        self.0.iter().map(|(path, member)| (path.as_slice(), member))
    }

    /// The file that the symbolic link at `link` leads to.
    ///
    /// # Errors
    /// When it leads to no file in the archive.
    pub fn follow(&self, link: &[u8]) -> io::Result<&T> {
        let mut path = link.to_vec();
        for _ in 0..LINKS_IN_A_ROW {
            match self.0.get(&path) {
                Some(Member::File(content)) => return Ok(content),
                // An absolute target is outside the archive.
                Some(Member::Link(target)) if !target.starts_with(b"/") => {
                    path = clean(&[&path[..], b"/../", target].concat());
                }
                _ => break,
            }
        }
        Err(dangling(link))
    }

    pub(super) fn insert(&mut self, path: &[u8], member: Member<T>) -> io::Result<()> {
        // Some tools refuse such a member, some leave the `..` out, and some follow it.
        if path.split(|&byte| byte == b'/').any(|part| part == b"..") {
            return Err(io::Error::other(format!("the path of its entry {} has `..`", quote_path(path))));
        }
        match self.0.entry(clean(path)) {
            Entry::Vacant(place) => _ = place.insert(member),
            Entry::Occupied(earlier) if *earlier.get() == member => {}
            Entry::Occupied(_) => return Err(repeated(path)),
        }
        Ok(())
    }

    pub(super) fn get(&self, path: &[u8]) -> Option<&Member<T>> {
        self.0.get(&clean(path))
    }

    /// A member below a file replaces that file or is refused, and one below a link is written somewhere else.
    pub(super) fn check_folders(&self) -> io::Result<()> {
        for (path, _) in self.iter().filter(|(_, member)| **member != Member::Folder) {
            let folder = [path, b"/"].concat();
            if let Some((inner, _)) = self.0.range(folder.clone()..).next()
                && inner.starts_with(&folder)
            {
                let (inner, path) = (quote_path(inner), quote_path(path));
                return Err(io::Error::other(format!(
                    "its entry {inner} lies in {path}, which is no folder"
                )));
            }
        }
        Ok(())
    }
}

/// Tools differ in which of the two they unpack, so one could hide a change to the other.
pub(super) fn repeated(path: &[u8]) -> io::Error {
    io::Error::other(format!("two of its entries have the path {}", quote_path(path)))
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

//! Hashing the entries of an archive as they stream past.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use flate2::read::MultiGzDecoder;
use spdx_model::internal::quote;

use super::{BUFFER_BYTES, Scanner, Symlinks, Tree, TreeFile};

/// Linux follows no more links in a row than this.
const LINKS_IN_A_ROW: usize = 40;

enum Entry {
    File(Vec<String>),
    /// A symbolic link, with the path that it leads to.
    Link(Vec<u8>),
    Special,
}

/// A later entry replaces an earlier one of its name, as it would on unpacking.
type Entries = BTreeMap<Vec<u8>, Entry>;

/// Fills `tree` if `file` is an archive, and says whether it is.
pub(super) fn scan(scanner: &Scanner, mut file: File, tree: &mut Tree) -> io::Result<bool> {
    let head = start(&file)?;
    file.rewind()?;
    let entries = if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
        read_zip(scanner, file, tree)?
    } else if is_tar(&head) {
        read_tar(scanner, BufReader::new(file), tree)?
    } else if head.starts_with(&[0x1f, 0x8b])
        && start(MultiGzDecoder::new(&file)).is_ok_and(|head| is_tar(&head))
    {
        file.rewind()?;
        read_tar(scanner, MultiGzDecoder::new(file), tree)?
    } else {
        return Ok(false);
    };
    for (path, entry) in &entries {
        match entry {
            Entry::File(digests) => {
                tree.files.push(TreeFile { path: path.clone(), digests: digests.clone() })
            }
            Entry::Link(_) if scanner.symlinks == Symlinks::Follow => {
                tree.files.push(TreeFile { path: path.clone(), digests: follow(&entries, path)? });
            }
            _ => tree.skipped.push(String::from_utf8_lossy(path).into_owned()),
        }
    }
    Ok(true)
}

fn start(input: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.take(512).read_to_end(&mut head).map(|_| head)
}

/// The oldest tar files have no magic number, but every header has a checksum.
fn is_tar(head: &[u8]) -> bool {
    let sum = |bytes: &[u8]| bytes.iter().copied().map(u32::from).sum::<u32>();
    head.len() == 512
        && tar::Header::from_byte_slice(head)
            .cksum()
            .is_ok_and(|stated| stated == sum(head) - sum(&head[148..156]) + 8 * 32)
}

fn read_tar(scanner: &Scanner, input: impl Read, tree: &Tree) -> io::Result<Entries> {
    let (mut entries, mut buffer) = (Entries::new(), vec![0; BUFFER_BYTES]);
    let mut archive = tar::Archive::new(input);
    for entry in archive.entries()? {
        let mut entry = entry?;
        let (path, kind) = (clean(&entry.path_bytes()), entry.header().entry_type());
        let target = entry.link_name_bytes().unwrap_or_default().into_owned();
        let found = if kind.is_dir() || kind.is_pax_global_extensions() || entry.path_bytes().ends_with(b"/")
        {
            continue;
        } else if kind.is_file() || kind.is_gnu_sparse() || kind.is_contiguous() {
            Entry::File(scanner.digest(&mut entry, &tree.functions, &mut buffer)?)
        } else if kind.is_hard_link() {
            Entry::File(follow(&entries, &clean(&target))?)
        } else if kind.is_symlink() {
            link(&path, &target)
        } else {
            Entry::Special
        };
        entries.insert(path, found);
    }
    // The checksum of gzip comes after the end of the tar within it.
    io::copy(&mut archive.into_inner(), &mut io::sink())?;
    Ok(entries)
}

fn read_zip(scanner: &Scanner, file: File, tree: &Tree) -> io::Result<Entries> {
    let (mut entries, mut buffer) = (Entries::new(), vec![0; BUFFER_BYTES]);
    let mut archive = zip::ZipArchive::new(BufReader::new(file))?;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        let path = clean(entry.name_raw());
        if entry.is_symlink() {
            let mut target = Vec::new();
            entry.take(4096).read_to_end(&mut target)?;
            entries.insert(path.clone(), link(&path, &target));
        } else if !entry.is_dir() {
            entries.insert(path, Entry::File(scanner.digest(&mut entry, &tree.functions, &mut buffer)?));
        }
    }
    Ok(entries)
}

fn link(path: &[u8], target: &[u8]) -> Entry {
    // An absolute target is outside the archive, so it is left as a path that no entry has.
    Entry::Link(if target.starts_with(b"/") {
        target.into()
    } else {
        clean(&[path, b"/../", target].concat())
    })
}

fn follow(entries: &Entries, path: &[u8]) -> io::Result<Vec<String>> {
    let next = |entry: &&Entry| if let Entry::Link(target) = entry { entries.get(target) } else { None };
    match std::iter::successors(entries.get(path), next).take(LINKS_IN_A_ROW).last() {
        Some(Entry::File(digests)) => Ok(digests.clone()),
        _ => Err(io::Error::other(format!(
            "the link at {} leads to no file in the archive",
            quote(&String::from_utf8_lossy(path))
        ))),
    }
}

fn clean(path: &[u8]) -> Vec<u8> {
    let mut parts: Vec<&[u8]> = Vec::new();
    for part in path.split(|&byte| byte == b'/').filter(|part| !matches!(*part, b"" | b".")) {
        if part != b".." || parts.pop_if(|last| *last != b"..").is_none() {
            parts.push(part);
        }
    }
    parts.join(&b'/')
}

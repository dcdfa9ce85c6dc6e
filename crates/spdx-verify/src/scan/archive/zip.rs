//! The entries of a zip archive.

use std::io::{self, Read, Seek};

use ::zip::ZipArchive;

use super::entries::{Entries, Entry, quote_path};
use crate::scan::BUFFER_BYTES;
use crate::{HashFunction, Scanner};

const LINK_BYTES: u64 = 4096;

pub(super) fn read(
    scanner: &Scanner,
    input: impl Read + Seek,
    functions: &[HashFunction],
) -> io::Result<Entries> {
    let mut entries = Entries::default();
    let mut buffer = vec![0; BUFFER_BYTES];
    let mut archive = ZipArchive::new(input)?;
    for index in 0..archive.len() {
        let mut member = archive.by_index(index)?;
        // A name without the UTF-8 flag is in code page 437, but tools on Linux and macOS leave the flag out.
        let name = match str::from_utf8(member.name_raw()) {
            Ok(name) => name.to_owned(),
            Err(_) => member.name()?.into_owned(),
        };
        // The format allows only `/` between the parts of a name, and some tools on Windows write `\`.
        let path = name.replace('\\', "/");
        if path.ends_with('/') {
            continue;
        }
        let entry = if member.is_symlink() {
            let mut target = Vec::new();
            member.take(LINK_BYTES).read_to_end(&mut target)?;
            Entry::Link(target)
        } else {
            Entry::File(scanner.digest(&mut member, functions, &mut buffer)?)
        };
        // Tools differ in which of the two they unpack, so one could hide a change to the other.
        if entries.insert(path.as_bytes(), entry).is_some() {
            return Err(io::Error::other(format!(
                "two of its entries have the path {}",
                quote_path(path.as_bytes())
            )));
        }
    }
    Ok(entries)
}

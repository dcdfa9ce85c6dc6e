//! Hashing the entries of an archive as they stream past.

mod entries;
mod kind;
mod tar;
mod zip;

use std::fs::File;
use std::io::{self, BufReader, Seek};
use std::path::Path;

use self::kind::Kind;
use super::{Scanner, Tree};

/// Fills `tree` if `file` is an archive, and says whether it is.
///
/// An archive of a kind that is not read is an error of the kind [`io::ErrorKind::Unsupported`].
pub(super) fn scan(scanner: &Scanner, path: &Path, mut file: File, tree: &mut Tree) -> io::Result<bool> {
    let kind = Kind::of(path, &mut file)?;
    file.rewind()?;
    let input = BufReader::new(file);
    let entries = match kind {
        Kind::Plain => return Ok(false),
        Kind::Zip => zip::read(scanner, input, &tree.functions)?,
        Kind::Tar(None) => tar::read(scanner, input, &tree.functions)?,
        Kind::Tar(Some(compression)) => tar::read(scanner, compression.decoder(input), &tree.functions)?,
    };
    entries.fill(tree, scanner.symlinks)?;
    Ok(true)
}

fn unsupported(reason: String) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, format!("{reason}; unpack it first"))
}

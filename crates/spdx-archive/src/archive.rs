//! Reading tar and zip archives without unpacking them.

mod format;
mod members;
mod tar;
mod zip;

use std::io::{self, BufRead, Read, Seek};

pub use self::format::ArchiveFormat;
pub use self::members::{Member, Members};

/// Reads an archive from its start. `take` makes what is kept of each file, such as its digests. Content that is
/// the same must give equal values.
///
/// # Errors
/// When the archive is damaged, cut off or ambiguous, or `take` fails.
pub fn read<T: Clone + PartialEq>(
    format: ArchiveFormat,
    mut input: impl BufRead + Seek,
    take: &mut dyn FnMut(&mut dyn Read) -> io::Result<T>,
) -> io::Result<Members<T>> {
    input.rewind()?;
    let members = match format {
        ArchiveFormat::Zip => zip::read(input, take)?,
        ArchiveFormat::Tar(None) => tar::read(input, take)?,
        ArchiveFormat::Tar(Some(compression)) => tar::read(compression.decoder(input), take)?,
    };
    members.check_folders()?;
    Ok(members)
}

fn unsupported(reason: String) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, format!("{reason}; unpack it first"))
}

//! Whether a file is an archive, and which.

use std::io::{self, BufRead, Read, Seek};
use std::path::Path;

use super::{tar, unsupported};
use crate::compression::Compression;

/// A kind of archive that is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArchiveFormat {
    /// Zip.
    Zip,
    /// Tar, plain or compressed.
    Tar(Option<Compression>),
}

/// Bytes that give away an archive which is not read.
struct Magic {
    offset: usize,
    bytes: &'static [u8],
    name: &'static str,
}

#[rustfmt::skip]
const UNREAD: &[Magic] = &[
    Magic { offset: 0, bytes: b"7z\xbc\xaf\x27\x1c", name: "a 7z archive" },
    Magic { offset: 0, bytes: b"Rar!\x1a\x07", name: "a RAR archive" },
    Magic { offset: 0, bytes: b"!<arch>\n", name: "an ar archive or a Debian package" },
    Magic { offset: 0, bytes: b"\xed\xab\xee\xdb", name: "an RPM package" },
    Magic { offset: 0, bytes: b"07070100", name: "a cpio archive" },
    Magic { offset: 0, bytes: b"07070200", name: "a cpio archive" },
    Magic { offset: 0, bytes: b"070707", name: "a cpio archive" },
    Magic { offset: 0, bytes: b"MSCF\0\0\0\0", name: "a cabinet archive" },
    Magic { offset: 0, bytes: b"xar!\0", name: "a xar archive" },
    Magic { offset: 0, bytes: b"hsqs", name: "a SquashFS image" },
    Magic { offset: 32769, bytes: b"CD001", name: "an ISO image" },
    Magic { offset: 0, bytes: b"PK\x07\x08", name: "a part of a split zip archive" },
    Magic { offset: 0, bytes: b"\x04\x22\x4d\x18", name: "compressed with LZ4" },
    Magic { offset: 0, bytes: b"\x5d\0\0", name: "compressed with LZMA" },
    Magic { offset: 0, bytes: b"LZIP\x01", name: "compressed with lzip" },
    Magic { offset: 0, bytes: b"\x89LZO\0", name: "compressed with lzop" },
    Magic { offset: 0, bytes: b"\x1f\x9d", name: "compressed with `compress`" },
];

/// Enough to hold every magic number.
const HEAD_BYTES: u64 = 33 << 10;

/// A file with such a name is meant as an archive, so it is not hashed as one plain file.
const ZIP_ENDINGS: [&str; 5] = ["zip", "jar", "war", "whl", "nupkg"];
const TAR_ENDINGS: [&str; 11] =
    ["tar", "tgz", "txz", "tbz", "tbz2", "tb2", "tzst", "tlz", "taz", "tbr", "crate"];
/// What may follow `.tar`. Brotli, for one, has no magic number.
const COMPRESSED_ENDINGS: [&str; 13] =
    ["gz", "xz", "bz2", "zst", "zstd", "lzma", "lz", "lz4", "lzo", "lrz", "br", "sz", "z"];

impl ArchiveFormat {
    /// The format of the file at `path`, which `input` reads from its start. `None` if it is no archive.
    ///
    /// # Errors
    /// When it is an archive of another kind, or is named like an archive and is none.
    pub fn of(path: &Path, input: &mut (impl BufRead + Seek)) -> io::Result<Option<Self>> {
        let mut head = read_head(&mut *input)?;
        if is_zip(&head) {
            return Ok(Some(Self::Zip));
        }
        // A tar starts with a name, which may look like any magic number.
        let compression = if tar::is_header(&head) { None } else { Compression::of(&head) };
        if let Some(compression) = compression {
            input.rewind()?;
            head = read_head(compression.decoder(input)).map_err(|error| {
                if error.kind() == io::ErrorKind::QuotaExceeded {
                    return error;
                }
                io::Error::other(format!("its {} data is damaged or cut off: {error}", compression.name()))
            })?;
        }
        let is_named_tar = has_ending(path, &TAR_ENDINGS)
            || (has_ending(&path.with_extension(""), &["tar"])
                && (compression.is_some() || has_ending(path, &COMPRESSED_ENDINGS)));
        let is_empty_tar = is_named_tar && head.len() >= tar::BLOCK && head.iter().all(|&byte| byte == 0);
        if tar::is_header(&head) || is_empty_tar {
            return Ok(Some(Self::Tar(compression)));
        }
        if let Some(magic) = UNREAD.iter().find(|magic| has_at(&head, magic.offset, magic.bytes)) {
            return Err(unsupported(format!("it is {}, which is not read", magic.name)));
        }
        if is_zip(&head) || Compression::of(&head).is_some() {
            return Err(unsupported("it is compressed twice".into()));
        }
        let has_tar_magic = has_at(&head, 257, b"ustar") && head[..257].contains(&0);
        if is_named_tar || has_tar_magic {
            return Err(io::Error::other(
                "it should be a tar archive, but does not start with a whole header",
            ));
        }
        // A zip may follow a program that unpacks it.
        Ok(has_ending(path, &ZIP_ENDINGS).then_some(Self::Zip))
    }
}

fn read_head(input: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

fn has_at(head: &[u8], offset: usize, bytes: &[u8]) -> bool {
    head.get(offset..).is_some_and(|rest| rest.starts_with(bytes))
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|extension| endings.iter().any(|ending| extension.eq_ignore_ascii_case(ending)))
}

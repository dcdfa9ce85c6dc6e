//! The members of a tar or zip archive, in memory.

use std::io::{self, Cursor, Read};

use spdx_format::codes;
use spdx_format::compression::Compression;
use spdx_format::text::normalize_path;
use spdx_model::{Diagnostic, ReadError};

const TAR_BLOCK: u64 = 512;

pub(super) struct Member {
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
}

/// Takes members as long as they fit the limit together.
struct Collector {
    members: Vec<Member>,
    room: u64,
}

/// The regular files in the order of their names, or `None` if `bytes` are no archive.
pub(super) fn members(bytes: &[u8], limit: u64) -> Option<Result<Vec<Member>, ReadError>> {
    let unpacked = || -> Box<dyn Read> {
        match Compression::of(bytes) {
            Some(compression) => Box::new(compression.decoder(bytes)),
            None => Box::new(bytes),
        }
    };
    let mut head = Vec::new();
    unpacked().take(TAR_BLOCK).read_to_end(&mut head).ok()?;
    let mut collector = Collector { members: Vec::new(), room: limit };
    let outcome = if head.get(257..262) == Some(b"ustar") && head[..257].contains(&0) {
        collector.tar(unpacked())
    } else if bytes.starts_with(b"PK\x03\x04") && !spdx_io::is_spreadsheet(bytes) {
        collector.zip(bytes)
    } else {
        return None;
    };
    collector.members.sort_by(|a, b| a.name.cmp(&b.name));
    Some(match outcome {
        Ok(()) => Ok(collector.members),
        Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
            let message = format!("the archive holds more than the limit of {limit} bytes");
            Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message)
                .with_hint("the limit is an option of the reader")
                .into())
        }
        Err(error) => {
            Err(Diagnostic::new(codes::CUT_OFF, format!("the archive is damaged or cut off: {error}")).into())
        }
    })
}

impl Collector {
    fn add(&mut self, name: &str, size: u64, content: impl Read) -> io::Result<()> {
        self.room =
            self.room.checked_sub(size.saturating_add(TAR_BLOCK)).ok_or(io::ErrorKind::FileTooLarge)?;
        let mut bytes = Vec::new();
        content.take(size + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 != size {
            return Err(io::Error::other("a member does not have the size that is stated"));
        }
        self.members.push(Member { name: normalize_path(name).into(), bytes });
        Ok(())
    }

    fn tar(&mut self, stream: impl Read) -> io::Result<()> {
        let mut stream = stream.take(self.room);
        let outcome = self.tar_entries(&mut stream);
        if stream.limit() == 0 { Err(io::ErrorKind::FileTooLarge.into()) } else { outcome }
    }

    fn tar_entries(&mut self, stream: impl Read) -> io::Result<()> {
        let mut archive = tar::Archive::new(stream);
        for entry in archive.entries()? {
            let entry = entry?;
            if entry.header().entry_type().is_file() {
                let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
                self.add(&name, entry.size(), entry)?;
            }
        }
        // An archive ends in two empty blocks. Without them, whole members may be missing.
        let mut rest = archive.into_inner();
        if io::copy(&mut rest, &mut io::sink())? < TAR_BLOCK {
            return Err(io::Error::other("its end mark is missing"));
        }
        Ok(())
    }

    fn zip(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
        for index in 0..archive.len() {
            let entry = archive.by_index(index)?;
            if entry.is_file() {
                let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
                self.add(&name, entry.size(), entry)?;
            }
        }
        Ok(())
    }
}

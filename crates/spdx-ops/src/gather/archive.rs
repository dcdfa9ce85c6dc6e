//! The members of a tar or zip archive, in memory.

use std::io::{self, Cursor, Read};
use std::path::Path;
use std::rc::Rc;

use spdx_format::archive::{self, ArchiveFormat, Member};
use spdx_format::codes;
use spdx_model::{Diagnostic, ReadError};

/// What a member counts for beside its content, so that very many empty ones meet the limit too.
const HEADER_BYTES: u64 = 512;

/// A member that is no folder.
pub(super) struct Unpacked {
    pub(super) name: String,
    /// `None` for a symbolic link, a pipe or a device.
    pub(super) bytes: Option<Vec<u8>>,
}

/// The members in the order of their names, or `None` if `bytes` are no archive that is read.
pub(super) fn members(path: &Path, bytes: &[u8], limit: u64) -> Option<Result<Vec<Unpacked>, ReadError>> {
    if spdx_io::is_spreadsheet(bytes) {
        return None;
    }
    // The reader of documents has the words for what is damaged or of another kind.
    let format = ArchiveFormat::of(path, &mut Cursor::new(bytes)).ok()??;
    Some(unpack(format, bytes, limit).map_err(|error| refusal(&error, limit).into()))
}

fn unpack(format: ArchiveFormat, bytes: &[u8], limit: u64) -> io::Result<Vec<Unpacked>> {
    let spend = |room: &mut u64, content: &[u8]| -> io::Result<()> {
        *room = room.checked_sub(content.len() as u64 + HEADER_BYTES).ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(())
    };
    let mut room = limit;
    let members = archive::read(format, Cursor::new(bytes), &mut |content| {
        let mut bytes = Vec::new();
        content.take(room.saturating_add(1)).read_to_end(&mut bytes)?;
        spend(&mut room, &bytes)?;
        Ok(Rc::new(bytes))
    })?;
    let mut shared = Vec::new();
    // Hard links name one content many times, so all is counted again.
    let mut room = limit;
    for (path, member) in members.iter() {
        let name = String::from_utf8_lossy(path).into_owned();
        match member {
            Member::File(content) => {
                spend(&mut room, content)?;
                shared.push((name, Some(Rc::clone(content))));
            }
            Member::Link(_) | Member::Special => shared.push((name, None)),
            Member::Folder => {}
        }
    }
    drop(members);
    Ok(shared
        .into_iter()
        .map(|(name, content)| Unpacked { name, bytes: content.map(Rc::unwrap_or_clone) })
        .collect())
}

fn refusal(error: &io::Error, limit: u64) -> Diagnostic {
    match error.kind() {
        io::ErrorKind::FileTooLarge => Diagnostic::new(
            codes::LIMIT_EXCEEDED,
            format!("the archive holds more than the limit of {limit} bytes"),
        )
        .with_hint("the limit is an option of the reader"),
        io::ErrorKind::QuotaExceeded => Diagnostic::new(codes::LIMIT_EXCEEDED, error.to_string()),
        io::ErrorKind::UnexpectedEof => {
            Diagnostic::new(codes::CUT_OFF, format!("the archive is refused: {error}"))
        }
        _ => Diagnostic::new(codes::SYNTAX_ERROR, format!("the archive is refused: {error}")),
    }
}

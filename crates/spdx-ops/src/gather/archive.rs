//! The members of a tar or zip archive, in memory.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use spdx_archive::{self, ArchiveFormat, Member};
use spdx_model::{Diagnostic, ReadError, codes};

/// What a member counts for beside its content, so that very many empty ones meet the limit too.
const HEADER_BYTES: u64 = 512;

/// An archive can hold itself.
const MOST_LEVELS: usize = 4;

/// A member that is no folder.
pub(super) struct Unpacked {
    /// It continues the path of the archive.
    pub(super) path: PathBuf,
    pub(super) content: MemberContent,
}

pub(super) enum MemberContent {
    File(Vec<u8>),
    /// A link to a file that the archive has under another name.
    LinkWithin,
    /// A link to anything else, a pipe or a device.
    Elsewhere,
    /// An archive that cannot be unpacked.
    Refused(ReadError),
}

/// The members in the order of their names, with those of the archives among them. `None` if `bytes` are no archive.
pub(super) fn members(path: &Path, bytes: &[u8], limit: u64) -> Option<Vec<Unpacked>> {
    let format = format_of(path, bytes)?;
    let mut unpacking = Unpacking { limit, room: limit, members: Vec::new() };
    unpacking.add_archive(path, format, bytes, 1);
    Some(unpacking.members)
}

fn format_of(path: &Path, bytes: &[u8]) -> Option<io::Result<ArchiveFormat>> {
    if spdx_io::is_spreadsheet(bytes) {
        return None;
    }
    match ArchiveFormat::of(path, &mut Cursor::new(bytes)) {
        // The reader of documents has the words for damaged compression, and also takes off two layers.
        Err(_) if spdx_archive::Compression::of(bytes).is_some() => None,
        outcome => outcome.transpose(),
    }
}

struct Unpacking {
    limit: u64,
    /// What is left of the limit, which holds for all levels together.
    room: u64,
    members: Vec<Unpacked>,
}

impl Unpacking {
    fn add_archive(&mut self, path: &Path, format: io::Result<ArchiveFormat>, bytes: &[u8], level: usize) {
        let unpacked = match format {
            Ok(_) if level > MOST_LEVELS => {
                Err(io::Error::other(format!("it is within {MOST_LEVELS} other archives")))
            }
            format => format.and_then(|format| self.unpack(format, bytes)),
        };
        let members = match unpacked {
            Ok(members) => members,
            Err(error) => {
                let content = MemberContent::Refused(refusal(&error, self.limit).into());
                return self.members.push(Unpacked { path: path.into(), content });
            }
        };
        for (name, content) in members {
            let path = path.join(name);
            if let MemberContent::File(bytes) = &content
                && !super::is_side_file(&path, bytes)
                && let Some(format) = format_of(&path, bytes)
            {
                self.add_archive(&path, format, bytes, level + 1);
            } else {
                self.members.push(Unpacked { path, content });
            }
        }
    }

    fn unpack(&mut self, format: ArchiveFormat, bytes: &[u8]) -> io::Result<Vec<(String, MemberContent)>> {
        let spend = |room: &mut u64, content: &[u8]| -> io::Result<()> {
            let left = room.checked_sub(content.len() as u64 + HEADER_BYTES);
            *room = left.unwrap_or(0);
            left.map(drop).ok_or(io::ErrorKind::FileTooLarge.into())
        };
        // Hard links name one content many times, so all is counted once more below.
        let mut room_for_names = self.room;
        let members = spdx_archive::read(format, Cursor::new(bytes), &mut |content| {
            let mut bytes = Vec::new();
            content.take(self.room.saturating_add(1)).read_to_end(&mut bytes)?;
            spend(&mut self.room, &bytes)?;
            Ok(Rc::new(bytes))
        })?;
        let mut shared = Vec::new();
        for (path, member) in members.iter() {
            let content = match member {
                Member::File(content) => {
                    spend(&mut room_for_names, content).map(|()| Ok(Rc::clone(content)))?
                }
                Member::Link(_) if members.follow(path).is_ok() => Err(MemberContent::LinkWithin),
                Member::Link(_) | Member::Special => Err(MemberContent::Elsewhere),
                Member::Folder => continue,
            };
            shared.push((String::from_utf8_lossy(path).into_owned(), content));
        }
        self.room = room_for_names;
        drop(members);
        let owned = |content: Result<Rc<Vec<u8>>, MemberContent>| match content {
            Ok(bytes) => MemberContent::File(Rc::unwrap_or_clone(bytes)),
            Err(other) => other,
        };
        Ok(shared.into_iter().map(|(name, content)| (name, owned(content))).collect())
    }
}

fn refusal(error: &io::Error, limit: u64) -> Diagnostic {
    let refused = |code| Diagnostic::new(code, format!("the archive is refused: {error}"));
    match error.kind() {
        io::ErrorKind::FileTooLarge => Diagnostic::new(
            codes::LIMIT_EXCEEDED,
            format!("the archive holds more than the limit of {limit} bytes"),
        )
        .with_hint("the limit is an option of the reader"),
        io::ErrorKind::QuotaExceeded => Diagnostic::new(codes::LIMIT_EXCEEDED, error.to_string()),
        io::ErrorKind::UnexpectedEof => refused(codes::CUT_OFF),
        io::ErrorKind::Unsupported => {
            refused(codes::NOT_SPDX).with_hint("it may hold documents, so unpack it or move it away")
        }
        _ => refused(codes::SYNTAX_ERROR),
    }
}

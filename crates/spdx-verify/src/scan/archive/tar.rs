//! The entries of a tar archive.

use std::io::{self, Read};

use ::tar::{Archive, EntryType, Header};

use super::entries::{Entries, Entry, dangling, quote_path};
use super::unsupported;
use crate::scan::BUFFER_BYTES;
use crate::{HashFunction, Scanner};

pub(super) const BLOCK: usize = 512;

/// GNU's types for a volume label and for the listing of a folder in an incremental archive.
const NO_FILE_TYPES: &[u8] = b"VD";

/// Whether `bytes` start with a header. The oldest tar files have no magic number, but every header has a
/// checksum.
pub(super) fn is_header(bytes: &[u8]) -> bool {
    let Some(block) = bytes.get(..BLOCK) else { return false };
    let mut header = Header::from_byte_slice(block).clone();
    let Ok(stated) = header.cksum() else { return false };
    header.set_cksum();
    header.cksum().is_ok_and(|computed| computed == stated)
}

pub(super) fn read(
    scanner: &Scanner,
    mut input: impl Read,
    functions: &[HashFunction],
) -> io::Result<Entries> {
    let mut first = [0; BLOCK];
    input.read_exact(&mut first)?;
    // GNU tar leaves the size of a volume label blank, which the tar crate refuses.
    let is_label = Header::from_byte_slice(&first).entry_type().as_byte() == b'V';
    let start: &[u8] = if is_label { &[] } else { &first };

    let mut entries = Entries::default();
    let mut buffer = vec![0; BUFFER_BYTES];
    let mut archive = Archive::new(Unending(start.chain(input)));
    for member in archive.entries()? {
        let mut member = member?;
        let path = member.path_bytes().into_owned();
        let target = member.link_name_bytes().unwrap_or_default().into_owned();
        let entry = match member.header().entry_type() {
            EntryType::Directory | EntryType::XGlobalHeader => continue,
            kind if path.ends_with(b"/") || NO_FILE_TYPES.contains(&kind.as_byte()) => continue,
            _ if is_pax_sparse(&mut member)? => {
                return Err(unsupported("it holds a sparse file in the pax form, which is not read".into()));
            }
            EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                Entry::File(scanner.digest(&mut member, functions, &mut buffer)?)
            }
            EntryType::Link => entries.get(&target).ok_or_else(|| dangling(&path))?.clone(),
            EntryType::Symlink => Entry::Link(target),
            EntryType::Char | EntryType::Block | EntryType::Fifo => Entry::Special,
            _ => {
                return Err(unsupported(format!("the type of its entry {} is not known", quote_path(&path))));
            }
        };
        entries.insert(&path, entry);
    }
    check_rest(archive.into_inner().0)?;
    Ok(entries)
}

/// The data of such an entry is a map of its holes and what lies between them, and not the file's content.
fn is_pax_sparse(member: &mut ::tar::Entry<'_, impl Read>) -> io::Result<bool> {
    let Some(extensions) = member.pax_extensions()? else { return Ok(false) };
    Ok(extensions.flatten().any(|extension| extension.key_bytes().starts_with(b"GNU.sparse.")))
}

/// Reads what follows the end mark, as the checksum of a compressed stream comes last.
fn check_rest(mut rest: impl Read) -> io::Result<()> {
    let mut block = Vec::with_capacity(BLOCK);
    loop {
        block.clear();
        if rest.by_ref().take(BLOCK as u64).read_to_end(&mut block)? == 0 {
            return Ok(());
        }
        if is_header(&block) {
            return Err(unsupported(
                "it has entries after its end mark, which only some tools unpack".into(),
            ));
        }
    }
}

/// A reader for which the end is an error. A whole tar has an end mark first, and the tar crate would take
/// one that is cut off between two entries for a shorter one.
struct Unending<R>(R);

impl<R: Read> Read for Unending<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if !buffer.is_empty() => {
                Err(io::Error::new(io::ErrorKind::UnexpectedEof, "the tar archive is cut off"))
            }
            count => Ok(count),
        }
    }
}

//! The members of a tar archive.

use std::io::{self, Read};

use ::tar::{Archive, Entry, EntryType, Header};

use super::members::{Member, Members, dangling, quote_path};
use super::unsupported;

pub(super) const BLOCK: usize = 512;

/// GNU's type for a volume label.
const LABEL: u8 = b'V';
/// GNU's type for a folder of an incremental archive, whose data lists what is in it.
const LISTED_FOLDER: u8 = b'D';

/// Whether `bytes` start with a header. The oldest tar files have no magic number, but every header has a
/// checksum.
pub(super) fn is_header(bytes: &[u8]) -> bool {
    let Some(block) = bytes.get(..BLOCK) else { return false };
    let mut header = Header::from_byte_slice(block).clone();
    let Ok(stated) = header.cksum() else { return false };
    header.set_cksum();
    header.cksum().is_ok_and(|computed| computed == stated)
}

pub(super) fn read<T: Clone + PartialEq>(
    input: impl Read,
    take: &mut dyn FnMut(&mut dyn Read) -> io::Result<T>,
) -> io::Result<Members<T>> {
    let mut input = Unending(input);
    let mut first = [0; BLOCK];
    input.read_exact(&mut first)?;
    // GNU tar leaves the size of a volume label blank, which the tar crate refuses.
    let is_label = Header::from_byte_slice(&first).entry_type().as_byte() == LABEL;
    let start: &[u8] = if is_label { &[] } else { &first };

    let mut members = Members::new();
    let mut archive = Archive::new(start.chain(&mut input));
    for entry in archive.entries()? {
        let mut entry = entry?;
        let path = entry.path_bytes().into_owned();
        let target = entry.link_name_bytes().unwrap_or_default().into_owned();
        let member = match entry.header().entry_type() {
            EntryType::XGlobalHeader if has_pax_key(&mut entry, &["path", "linkpath", "size"])? => {
                return Err(unsupported("it has one path or size for all its entries".into()));
            }
            EntryType::XGlobalHeader => continue,
            kind if kind.as_byte() == LABEL => continue,
            kind if kind.as_byte() == LISTED_FOLDER => {
                members.insert(&path, Member::Folder)?;
                continue;
            }
            kind if kind.is_dir() || (kind.is_file() && path.ends_with(b"/")) => Member::Folder,
            // Its data is a map of its holes and what lies between them, and not the file's content.
            _ if has_pax_key(&mut entry, &["GNU.sparse."])? => {
                return Err(unsupported("it holds a sparse file in the pax form, which is not read".into()));
            }
            EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                members.insert(&path, Member::File(take(&mut entry)?))?;
                continue;
            }
            EntryType::Link => members.get(&target).ok_or_else(|| dangling(&path))?.clone(),
            EntryType::Symlink => Member::Link(target),
            EntryType::Char | EntryType::Block | EntryType::Fifo => Member::Special,
            _ => {
                return Err(unsupported(format!("the type of its entry {} is not known", quote_path(&path))));
            }
        };
        // Some tools skip such data, and others find further entries in it.
        if entry.size() > 0 {
            return Err(io::Error::other(format!(
                "its entry {} is no file, yet has data",
                quote_path(&path)
            )));
        }
        members.insert(&path, member)?;
    }
    check_rest(input.0)?;
    Ok(members)
}

fn has_pax_key(entry: &mut Entry<'_, impl Read>, starts: &[&str]) -> io::Result<bool> {
    let Some(extensions) = entry.pax_extensions()? else { return Ok(false) };
    let is_meant = |key: &[u8]| starts.iter().any(|start| key.starts_with(start.as_bytes()));
    Ok(extensions.flatten().any(|extension| is_meant(extension.key_bytes())))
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

//! The members of a zip archive.

use std::io::{self, Read, Seek, SeekFrom};

use ::zip::ZipArchive;
use spdx_support::HashMap;

use super::members::{Member, Members, quote_path, repeated};

const LINK_BYTES: u64 = 4096;
const LOCAL_MARK: &[u8] = b"PK\x03\x04";
const CENTRAL_MARK: &[u8] = b"PK\x01\x02";
/// The longest form of the sizes that may follow the data of a member.
const DESCRIPTOR_BYTES: u64 = 24;

/// Where a member is stored.
struct Stored {
    header_start: u64,
    data_bytes: u64,
}

pub(super) fn read<T: PartialEq>(
    input: impl Read + Seek,
    take: &mut dyn FnMut(&mut dyn Read) -> io::Result<T>,
) -> io::Result<Members<T>> {
    let mut members = Members::new();
    let mut places = HashMap::default();
    let mut archive = ZipArchive::new(input)?;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        let stored = Stored { header_start: entry.header_start(), data_bytes: entry.compressed_size() };
        places.insert(entry.central_header_start(), stored);
        // A name without the UTF-8 flag is in code page 437, but tools on Linux and macOS leave the flag out.
        let name = match str::from_utf8(entry.name_raw()) {
            Ok(name) => name.to_owned(),
            Err(_) => entry.name()?.into_owned(),
        };
        // The format allows only `/` between the parts of a name, and some tools on Windows write `\`.
        let path = name.replace('\\', "/");
        let member = if path.ends_with('/') {
            Member::Folder
        } else if entry.is_symlink() {
            let mut target = Vec::new();
            entry.take(LINK_BYTES).read_to_end(&mut target)?;
            Member::Link(target)
        } else {
            Member::File(take(&mut entry)?)
        };
        members.insert(path.as_bytes(), member)?;
    }
    let directory = archive.central_directory_start();
    check_directory(&mut archive.into_inner(), directory, &places)?;
    Ok(members)
}

/// The zip crate shows only the last entry of each name, and trusts the directory at the end of the archive. A
/// tool that reads from a pipe goes by the header before each member. `places` has what the crate showed, by the
/// start of its record in the directory.
fn check_directory(
    input: &mut (impl Read + Seek),
    start: u64,
    places: &HashMap<u64, Stored>,
) -> io::Result<()> {
    let mut record = start;
    let mut ends = vec![0];
    let mut starts = vec![start];
    let mut has_hidden_folder = false;
    while bytes_at(input, record, 4)? == CENTRAL_MARK {
        let [name_bytes, extra_bytes, comment_bytes] = lengths_at(input, record + 28)?;
        let name = bytes_at(input, record + 46, name_bytes)?;
        match places.get(&record) {
            Some(stored) => {
                let [name_bytes, extra_bytes] = lengths_at(input, stored.header_start + 26)?;
                if bytes_at(input, stored.header_start + 30, name_bytes)? != name {
                    return Err(io::Error::other(format!("its entry {} has two names", quote_path(&name))));
                }
                starts.push(stored.header_start);
                ends.push(
                    (stored.header_start + 30 + name_bytes + extra_bytes).saturating_add(stored.data_bytes),
                );
            }
            None if name.ends_with(b"/") => has_hidden_folder = true,
            None => return Err(repeated(&name)),
        }
        record += 46 + name_bytes + extra_bytes + comment_bytes;
    }
    starts.sort_unstable();
    ends.sort_unstable();
    for (end, next) in ends.into_iter().zip(starts).filter(|(end, next)| next > end) {
        let gap = bytes_at(input, end, (next - end).min(DESCRIPTOR_BYTES + 4))?;
        let Some(at) = memchr::memmem::find(&gap, LOCAL_MARK) else { continue };
        let header = end + at as u64;
        if next - header < 30 {
            continue;
        }
        let [name_bytes] = lengths_at(input, header + 26)?;
        let name = bytes_at(input, header + 30, name_bytes)?;
        if !(has_hidden_folder && name.ends_with(b"/")) {
            return Err(io::Error::other(format!("its entry {} is not in its directory", quote_path(&name))));
        }
    }
    Ok(())
}

/// Up to `count` bytes.
fn bytes_at(input: &mut (impl Read + Seek), offset: u64, count: u64) -> io::Result<Vec<u8>> {
    input.seek(SeekFrom::Start(offset))?;
    let mut bytes = Vec::new();
    input.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn lengths_at<const N: usize>(input: &mut (impl Read + Seek), offset: u64) -> io::Result<[u64; N]> {
    let mut pairs = [[0; 2]; N];
    input.seek(SeekFrom::Start(offset))?;
    input.read_exact(pairs.as_flattened_mut())?;
    Ok(pairs.map(|pair| u16::from_le_bytes(pair).into()))
}

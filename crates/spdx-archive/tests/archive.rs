//! Archives that tools would unpack in different ways are refused.
#![allow(clippy::unwrap_used)]

use std::io::{self, Cursor, Write};
use std::path::Path;

use spdx_archive::{self, ArchiveFormat, Member};
use tar::EntryType::{self, Continuous, Directory, Link, Regular, Symlink};

/// The text of a link is its target.
fn tar_of(members: &[(EntryType, &str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for &(kind, path, text) in members {
        let is_link = matches!(kind, Link | Symlink);
        let data = if is_link { "" } else { text };
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
        if is_link {
            header.set_link_name(text).unwrap();
        }
        header.set_entry_type(kind);
        header.set_size(data.len() as u64);
        header.set_cksum();
        builder.append(&header, data.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap()
}

fn zip_of(paths: &[&str]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (number, path) in paths.iter().enumerate() {
        zip.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        write!(zip, "{number}").unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Replaces the first `count` places that have `old`.
fn patched(mut bytes: Vec<u8>, old: &str, new: &str, count: usize) -> Vec<u8> {
    for at in memchr::memmem::find_iter(&bytes.clone(), old).take(count) {
        bytes[at..at + new.len()].copy_from_slice(new.as_bytes());
    }
    bytes
}

fn files(bytes: &[u8]) -> io::Result<Vec<String>> {
    let mut input = Cursor::new(bytes);
    let format = ArchiveFormat::of(Path::new("download"), &mut input)?.unwrap();
    let members = spdx_archive::read(format, input, &mut |content| io::read_to_string(content))?;
    let mut files = Vec::new();
    for (path, member) in members.iter() {
        if let Member::File(text) = member {
            files.push(format!("{}={text}", String::from_utf8_lossy(path)));
        }
    }
    Ok(files)
}

#[test]
fn a_tar_gives_its_regular_files_and_an_equal_copy_counts_once() {
    let tar = tar_of(&[
        (Directory, "d/", ""),
        (Continuous, "d/b", "two"),
        (Regular, "a", "one"),
        (Regular, "./a", "one"),
        (Link, "c", "a"),
        (Symlink, "e", "a"),
    ]);
    assert_eq!(files(&tar).unwrap(), ["a=one", "c=one", "d/b=two"]);
}

#[test]
fn a_tar_in_which_one_member_hides_another_is_refused_in_either_order() {
    for other in [
        (Regular, "a", "changed"),
        (Regular, "/a", "changed"),
        (Regular, "x/../a", "one"),
        (Directory, "a/", ""),
        (Regular, "a/inner", ""),
        (Symlink, "a", "b"),
        (Directory, "d/", "data"),
    ] {
        let file = (Regular, "a", "one");
        assert!(files(&tar_of(&[file, other])).is_err(), "{other:?}");
        assert!(files(&tar_of(&[other, file])).is_err(), "{other:?}");
    }
    assert!(files(&tar_of(&[(Symlink, "d", "."), (Regular, "d/a", "")])).is_err());
}

#[test]
fn a_zip_whose_directory_does_not_show_each_member_once_is_refused() {
    let zip = || zip_of(&["first", "other"]);
    assert_eq!(files(&zip()).unwrap(), ["first=0", "other=1"]);
    let reason = |bytes: Vec<u8>| files(&bytes).unwrap_err().to_string();
    assert_eq!(reason(patched(zip(), "other", "first", 2)), "two of its entries have the path `first`");
    assert_eq!(reason(patched(zip(), "other", "first", 1)), "its entry `other` has two names");
    let hidden = zip_of(&["hidden"]);
    let member = &hidden[..memchr::memmem::find(&hidden, b"PK\x01\x02").unwrap()];
    assert_eq!(reason([member, &zip()].concat()), "its entry `hidden` is not in its directory");
    assert_eq!(reason(zip_of(&["a", "x/../a"])), "the path of its entry `x/../a` has `..`");
}

#[test]
fn a_compressed_tar_of_an_unknown_kind_is_no_plain_file() {
    let format = |name: &str| ArchiveFormat::of(Path::new(name), &mut Cursor::new(b"anything"));
    assert!(format("a.tar.br").is_err() && format("a.tar.gz").is_err() && format("a.tlz").is_err());
    assert_eq!(format("a.tar.sha256").unwrap(), None);
}

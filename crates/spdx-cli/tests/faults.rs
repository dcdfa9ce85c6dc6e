//! When the world fails, no existing file is damaged.
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

mod common;

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};

use common::Place;
use signal_hook::consts::{SIGINT, SIGTERM};

/// Converts under a limit on the size of files, which `trap` decides the effect of.
fn convert_with_little_room(place: &Place, trap: &str) -> std::process::Output {
    place.write("out.rdf", "kept");
    let script = format!(
        "{trap} ulimit -c 0; ulimit -f 1; exec \"$0\" convert testdata/every-field-2.3.spdx -o out.rdf"
    );
    Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_spdx")])
        .current_dir(place.path(""))
        .output()
        .unwrap()
}

#[test]
fn a_full_disk_leaves_the_old_file_and_no_other() {
    let place = Place::new();
    let output = convert_with_little_room(&place, "trap '' XFSZ;");
    assert_eq!((output.status.code(), place.read("out.rdf").as_str()), (Some(2), "kept"));
    assert!(String::from_utf8(output.stderr).unwrap().contains("cannot write out.rdf"));
    assert_eq!(place.names(""), ["out.rdf", "testdata"]);
}

#[test]
fn a_kill_in_mid_write_leaves_the_old_file() {
    let place = Place::new();
    assert!(convert_with_little_room(&place, "").status.signal().is_some());
    assert_eq!(place.read("out.rdf"), "kept");
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written_in_place() {
    const NOBODY: u32 = 65534;
    let place = Place::new();
    place.write("out.rdf", "kept");
    fs::copy(env!("CARGO_BIN_EXE_spdx"), place.path("spdx")).unwrap();
    fs::set_permissions(place.path("out.rdf"), fs::Permissions::from_mode(0o666)).unwrap();
    fs::set_permissions(place.path(""), fs::Permissions::from_mode(0o555)).unwrap();
    let mut command = Command::new(place.path("spdx"));
    // Permissions do not hold root back.
    if fs::metadata(place.path("")).unwrap().uid() == 0 {
        command.uid(NOBODY).gid(NOBODY);
    }
    command.args(["convert", "testdata/example.spdx", "-o", "out.rdf"]).current_dir(place.path(""));
    // Another test's child may hold the copy open for a moment.
    let output = std::iter::repeat_with(|| command.output()).find(|outcome| {
        !outcome.as_ref().is_err_and(|error| error.kind() == std::io::ErrorKind::ExecutableFileBusy)
    });
    let output = output.unwrap().unwrap();
    fs::set_permissions(place.path(""), fs::Permissions::from_mode(0o755)).unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(place.run("diff out.rdf testdata/example.spdx").status, 0);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let place = Place::new();
    for line in ["convert testdata/example.spdx --to rdf", "show testdata/example.spdx", "completions zsh"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = place.command(line).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{line}");
    }
}

#[test]
fn the_output_may_be_the_input_and_keeps_its_permissions() {
    let place = Place::new();
    place.edit("a.spdx", "", "");
    fs::set_permissions(place.path("a.spdx"), fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(place.run("convert a.spdx -o a.spdx").status, 0);
    assert_eq!(
        (
            place.run("diff a.spdx testdata/example.spdx").status,
            fs::metadata(place.path("a.spdx")).unwrap().mode() & 0o777
        ),
        (0, 0o640)
    );
}

#[test]
fn a_link_or_a_pipe_is_written_through() {
    let place = Place::new();
    symlink("real.rdf", place.path("link.rdf")).unwrap();
    place.run("convert testdata/example.spdx -o link.rdf");
    assert!(place.path("link.rdf").is_symlink());
    assert!(Command::new("mkfifo").arg(place.path("pipe.rdf")).status().unwrap().success());
    let mut child =
        place.command("convert testdata/example.spdx -o pipe.rdf").stdout(Stdio::null()).spawn().unwrap();
    assert_eq!(place.read("pipe.rdf"), place.read("real.rdf"));
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
#[test]
fn names_need_not_be_utf8() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let (place, name) = (Place::new(), OsStr::from_bytes(b"caf\xe9.spdx"));
    fs::copy(place.path("testdata/example.spdx"), place.path(name)).unwrap();
    assert!(place.command("convert --to json --out-dir out").arg(name).output().unwrap().status.success());
    assert!(place.path("out").join(OsStr::from_bytes(b"caf\xe9.json")).exists());
    fs::write(place.path("testdata/greeter").join(name), "").unwrap();
    assert!(
        place
            .run("verify testdata/example.spdx testdata/greeter")
            .out
            .contains("not listed ./caf\u{fffd}.spdx")
    );
}

#[test]
fn a_descriptor_is_written_where_its_owner_left_off() {
    let place = Place::new();
    for (number, path) in [(1, "/dev/stdout"), (2, "/dev/stderr"), (3, "/dev/fd/3")] {
        let script = format!(
            "(echo head >&{number}; \"$0\" convert testdata/example.spdx --to json -o {path}; echo tail >&{number}) {number}> log"
        );
        Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_spdx")])
            .current_dir(place.path(""))
            .status()
            .unwrap();
        let json = place.run("convert testdata/example.spdx --to json").out;
        assert_eq!(place.read("log"), format!("head\n{json}tail\n"), "{path}");
    }
}

#[test]
fn a_replaced_file_keeps_its_owner() {
    let place = Place::new();
    place.write("out.json", "old");
    // Only root may give the file away. For anyone else, it stays theirs.
    drop(std::os::unix::fs::chown(place.path("out.json"), Some(65534), Some(65534)));
    let owner = || fs::metadata(place.path("out.json")).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    assert_eq!(place.run("convert testdata/example.spdx -o out.json").status, 0);
    assert_eq!(owner(), before);
}

/// Sends `signal` to a conversion while it writes. `trap` may make the shell ignore it.
fn interrupt(place: &Place, signal: i32, trap: &str) -> std::process::ExitStatus {
    let files: String =
        (0..100_000).map(|number| format!("FileName: {number}\nSPDXID: SPDXRef-{number}\n")).collect();
    place.write("a.spdx", place.read("testdata/example.spdx") + &files);
    let script = format!("{trap} exec \"$0\" convert a.spdx -q -o out.ttl.gz");
    let mut shell = Command::new("sh");
    let mut child =
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_spdx")]).current_dir(place.path("")).spawn().unwrap();
    while !place.names("").iter().any(|name| name.ends_with(".tmp")) {
        assert!(child.try_wait().unwrap().is_none(), "it ended before it could be interrupted");
    }
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
    child.wait().unwrap()
}

#[test]
fn an_interrupt_leaves_no_temporary_file() {
    // Tests that are started in the background inherit an ignored SIGINT, which nothing below them can undo.
    let is_ignored = Command::new("sh").args(["-c", "kill -INT $$"]).status().unwrap().success();
    for signal in if is_ignored { vec![SIGTERM] } else { vec![SIGINT, SIGTERM] } {
        let place = Place::new();
        assert_eq!(interrupt(&place, signal, "").signal(), Some(signal));
        assert_eq!(place.names(""), ["a.spdx", "testdata"]);
    }
}

#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let place = Place::new();
    assert!(interrupt(&place, SIGINT, "trap '' INT;").success());
    assert_eq!(place.names(""), ["a.spdx", "out.ttl.gz", "testdata"]);
}

#[test]
fn what_may_be_a_document_is_not_skipped_in_a_folder() {
    let json = br#"{"spdxVersion": "SPDX-2.3", "name": "d"}"#;
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, json).unwrap();
    let packed = packed.finish().unwrap();
    let broken: [(&str, &[u8]); 5] = [
        ("a.bin", &packed[..packed.len() - 12]),
        ("a.json", br#"{"name": "d", "packages": ["#),
        ("a.json", b""),
        ("a.spdx.json", b"<html>Not found</html>"),
        ("a.txt", &[b' '; 5000]),
    ];
    for (name, bytes) in broken {
        let place = Place::new();
        place.write(&format!("testdata/greeter/{name}"), bytes);
        let run = place.run("merge testdata/example.spdx testdata/greeter --name whole --max-size 4K");
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{name}");
    }
}

#[test]
fn no_output_differs_from_another_only_by_case() {
    let place = Place::new();
    for name in ["\u{c9}.spdx", "e\u{301}.tag", "a.spdx"] {
        place.edit(name, "", "");
    }
    assert_eq!(place.run("convert a.spdx -o testdata/A.json").status, 0);
    let run =
        place.run("convert \u{c9}.spdx e\u{301}.tag a.spdx testdata/A.json --to json --out-dir testdata");
    assert_eq!(run.status, 0);
    for name in ["\u{c9}.json", "e\u{301}-2.json", "a.json", "A-2.json"] {
        assert!(place.path("testdata").join(name).exists(), "{name}");
    }
}

#[test]
fn a_closed_pipe_does_not_change_the_answer_of_a_repair() {
    let place = Place::new();
    place.edit("no-digest.spdx", "FileChecksum: SHA1", "FileComment: SHA1");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(place.command("repair -q no-digest.spdx").stdout(writer).status().unwrap().code(), Some(1));
}

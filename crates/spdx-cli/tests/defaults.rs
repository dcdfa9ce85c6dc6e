//! Under default settings, no input is destroyed, no password is passed on, and a yes covers all of the input.

#![allow(clippy::unwrap_used)]

mod common;

use std::io::Write;

use common::Place;
use serde_json::{Value, json};

const PASSWORD: &str = "hunter2";

fn bom(version: &str) -> Value {
    json!({
        "bomFormat": "CycloneDX", "specVersion": version, "version": 1,
        "serialNumber": "urn:uuid:00000000-0000-4000-8000-000000000001",
        "components": [{"type": "library", "bom-ref": "seal", "name": "seal", "version": "1"}],
        "vulnerabilities": [{"id": "LEAK-1", "affects": [{"ref": "seal"}]}],
    })
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn assert_spared(place: &Place, input: &str, command: &str) {
    let before = std::fs::read(place.path(input)).unwrap();
    let run = place.run(command);
    assert_eq!(run.status, 2, "{command}\n{}", run.err);
    assert!(run.err.contains("write to another"), "{command}\n{}", run.err);
    assert!(std::fs::read(place.path(input)).unwrap() == before, "{command}");
}

#[test]
fn no_job_replaces_an_input_that_it_does_not_carry_over() {
    let place = Place::new();
    place.write("table.json", place.read("testdata/suppliers.csv"));
    place.write("bom.json", bom("1.6").to_string());
    place.write("subject.json", "{}");
    place.write("remarked.spdx", format!("# Ask Ann first.\n{}", place.read("testdata/example.spdx")));
    place.ok("attest testdata/example.spdx --subject subject.json -o attested.json");
    for (input, command) in [
        ("table.json", "edit testdata/supplied.spdx --table table.json -o table.json"),
        ("subject.json", "attest testdata/example.spdx --subject subject.json -o subject.json"),
        ("subject.json", "attest testdata/example.spdx --subject . -o subject.json"),
        ("bom.json", "convert bom.json -o bom.json"),
        ("bom.json", "merge bom.json testdata/example.spdx --name all -o ./bom.json"),
        ("bom.json", "notice . -o bom.json"),
        ("attested.json", "edit attested.json --set version=9 -o attested.json"),
        ("remarked.spdx", "repair remarked.spdx -o remarked.spdx"),
    ] {
        assert_spared(&place, input, command);
    }
}

#[cfg(unix)]
#[test]
fn an_input_is_known_through_a_link() {
    let place = Place::new();
    place.write("bom.json", bom("1.6").to_string());
    std::fs::create_dir(place.path("out")).unwrap();
    std::os::unix::fs::symlink("../bom.json", place.path("out/bom.json")).unwrap();
    std::fs::hard_link(place.path("bom.json"), place.path("twin.json")).unwrap();
    assert_spared(&place, "bom.json", "convert bom.json --to json --out-dir out");
    assert_spared(&place, "bom.json", "convert bom.json -o twin.json");
}

#[test]
fn a_bom_keeps_its_form_and_its_version() {
    let place = Place::new();
    place.write("bom.json", bom("1.7").to_string());
    place.ok("edit bom.json -o bom.json --set version=2");
    place.ok("repair bom.json -o bom.json");
    let edited = place.json("convert bom.json --to cdx");
    assert_eq!(
        (&edited["specVersion"], &edited["vulnerabilities"]),
        (&json!("1.7"), &bom("1.7")["vulnerabilities"])
    );
    assert_eq!(place.json("merge bom.json --name all --to cdx")["specVersion"], "1.7");
}

#[test]
fn no_file_gets_content_that_its_ending_denies() {
    let place = Place::new();
    place.write("bom.json", bom("1.6").to_string());
    for command in [
        "repair bom.json -o out.xml",
        "convert bom.json --to cdx -o out.spdx.json",
        "convert testdata/example.spdx --to json -o out.spdx3.json",
        "notice bom.json --to html -o out.md",
        "attest testdata/example.spdx --subject bom.json -o out.spdx",
    ] {
        let run = place.run(command);
        assert!(run.status == 2 && run.err.contains("does not fit"), "{command}\n{}", run.err);
    }
    place.write("old.xml", r#"<bom xmlns="http://cyclonedx.org/schema/bom/1.5" version="1"/>"#);
    place.ok("repair old.xml --out-dir mended");
    assert_eq!(place.names("mended"), ["old.cdx.json"]);
}

#[test]
fn no_job_passes_a_password_on() {
    let place = Place::new();
    let long = "x".repeat(300);
    let secrets = format!(
        "PackageHomePage: https://ann:{PASSWORD}{long}@example.org/a\n\
         ExternalRef: PACKAGE-MANAGER purl pkg:npm/a@1?repository_url=https%3A%2F%2Fann%3A{PASSWORD}%40example.org\n\
         PackageShelf: https://ann:{PASSWORD}@example.org\n"
    );
    place.write(
        "a.spdx",
        place.read("testdata/supplied.spdx") + "PackageName: leaky\nSPDXID: SPDXRef-leaky\n" + &secrets,
    );
    let mut leaky = bom("1.6");
    leaky["components"][0]["externalReferences"] =
        json!([{"type": "vcs", "url": format!("https://ann:{PASSWORD}@example.org")}]);
    place.write("b.json", leaky.to_string());
    let graph = place.ok("convert testdata/example.spdx --to jsonld");
    place.write(
        "c.json",
        graph.replace("https://example.org/spdx", &format!("https://ann:{PASSWORD}@example.org/spdx")),
    );
    for input in ["a.spdx", "b.json", "c.json"] {
        for job in [
            "convert IN --to rdf",
            "convert IN --to jsonld",
            "convert IN --to cdx",
            "repair IN",
            "repair IN -o o.json --json",
            "edit IN --set comment=seen",
            "merge IN --name all",
            "validate IN",
            "validate IN --json --profile ntia",
            "validate IN --sarif",
            "list IN --columns homepage,purl,externalRefs --json",
            "list IN --of document --columns namespace",
            "show IN --json",
            "notice IN",
            "diff testdata/supplied.spdx IN --markdown",
            "diff testdata/supplied.spdx IN --json",
            "diff testdata/supplied.spdx IN --packages --json",
            "attest IN --subject IN",
        ] {
            let run = place.run(&format!("{} -v", job.replace("IN", input)));
            assert!(
                run.status < 2 && !(run.out.clone() + &run.err).contains(PASSWORD),
                "{input}: {job}\n{run:?}"
            );
        }
        assert!(place.run(&format!("validate {input}")).out.contains("password-in-url"), "{input}");
        assert_eq!(place.run(&format!("convert {input} --to jsonld --lossless")).status, 1, "{input}");
    }
}

#[cfg(unix)]
#[test]
fn a_planted_link_stands_in_the_way_of_a_yes() {
    let place = Place::new();
    place.ok("attest testdata/example.spdx --subject testdata/greeter -o attested.json");
    std::os::unix::fs::symlink("..", place.path("testdata/greeter/plugins")).unwrap();
    for document in ["testdata/example.spdx", "attested.json"] {
        assert_eq!(
            place.json(&format!("verify {document} testdata/greeter --json"))["verdict"],
            "incomplete"
        );
        place.ok(&format!("verify {document} testdata/greeter --symlinks skip"));
    }
    place.ok("verify testdata/example.spdx testdata/greeter --exclude plugins");
}

#[test]
fn documents_that_follow_each_other_all_count() {
    let place = Place::new();
    for format in ["json", "tag", "yaml", "cdx"] {
        let [first, second] = ["example", "supplied"]
            .map(|name| place.ok(&format!("convert testdata/{name}.spdx --to {format}")));
        place.write("both", [first, second].join(if format == "yaml" { "---\n" } else { "" }));
        assert!(place.ok("list both --where name=taster").contains("both#2"), "{format}");
        assert_eq!(place.run("diff both both").status, 2, "{format}");
    }
}

#[test]
fn what_may_have_been_a_document_is_not_passed_over() {
    let place = Place::new();
    let [valid, faulty] = ["example", "faulty"].map(|name| place.read(&format!("testdata/{name}.spdx")));
    let cases: [(&str, Vec<u8>, i32); 6] = [
        ("parts.zip", zip(&[("inner.zip", &zip(&[("a.spdx", faulty.as_bytes())]))]), 1),
        ("parts.7z", b"7z\xbc\xaf\x27\x1c".into(), 1),
        ("sbom.json", br#"{"message": "Not Found"}"#.into(), 1),
        ("app.json", b"<!DOCTYPE html><html></html>".into(), 1),
        ("._a.spdx", b"\0\x05\x16\x07\0\x02\0\0Mac OS X".into(), 0),
        ("package.json", br#"{"name": "app"}"#.into(), 0),
    ];
    for (name, content, status) in cases {
        let folder = name.replace('.', "-");
        std::fs::create_dir(place.path(&folder)).unwrap();
        place.write(&format!("{folder}/a.spdx"), &valid);
        place.write(&format!("{folder}/{name}"), content);
        assert_eq!(place.run(&format!("validate ./{folder}")).status, status, "{name}");
    }
}

#[test]
fn what_could_not_be_compared_is_a_difference() {
    let place = Place::new();
    for license in ["ISC", "MIT"] {
        place.edit(
            license,
            "PackageLicenseDeclared: Zlib",
            &format!("PackageLicenseDeclared: Zlib\nPackageLicenseDeclared: {license}"),
        );
    }
    place.ok("diff ISC ISC");
    assert_eq!([place.run("diff ISC MIT").status, place.run("diff ISC MIT --packages").status], [1, 1]);
    place.write("bom.json", bom("1.6").to_string());
    place.ok("convert bom.json -o bom.spdx");
    assert!(place.run("diff bom.json bom.spdx").out.contains("not compared"));
}

#[test]
fn a_changed_document_is_found_by_its_earlier_namespace() {
    let place = Place::new();
    let link = format!(
        "ExternalDocumentRef: DocumentRef-part https://example.org/spdx/greeter-1.4.0 SHA1: {}\nCreator:",
        "0".repeat(40)
    );
    let user = place.read("testdata/supplied.spdx").replacen("Creator:", &link, 1);
    place
        .write("user.spdx", user + "Relationship: SPDXRef-teapot DEPENDS_ON DocumentRef-part:SPDXRef-zlib\n");
    for format in ["tag", "jsonld"] {
        place.ok(&format!("convert user.spdx --to {format} -o user"));
        place.ok(&format!("convert testdata/example.spdx --to {format} --packages-only -o reduced"));
        place.ok("edit reduced --set comment=seen -o part --to json");
        let header = &place.json("list part --of document --columns namespace,created --json")[0];
        assert!(header["namespace"].as_str().unwrap().starts_with("https://spdx.org/spdxdocs/"));
        assert_eq!(header["created"], "2027-01-15T08:00:00Z");
        assert!(!place.run("validate --links user part").out.contains("document-not-found"), "{format}");
        place.ok("merge user part --name all -o all.json");
        assert!(
            place.ok("list all.json --where name=teapot --columns dependencies").contains("zlib"),
            "{format}"
        );
    }
    assert_eq!(place.run("edit user part --of document --set namespace=urn:same --out-dir out").status, 2);
}

#[test]
fn a_merge_takes_its_time_from_the_clock() {
    let place = Place::new();
    let output = place
        .command("merge testdata/example.spdx --name all")
        .env_remove("SOURCE_DATE_EPOCH")
        .output()
        .unwrap();
    let merged: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_ne!(merged["creationInfo"]["created"], "2026-03-01T09:30:00Z");
}

#[test]
fn a_batch_keeps_the_tree_of_folders_and_archives() {
    let place = Place::new();
    let text = place.read("testdata/example.spdx");
    std::fs::create_dir_all(place.path("old/2012")).unwrap();
    place.write("old/2012/a.spdx", &text);
    place.write("old/more.zip", zip(&[("b/c.spdx", text.as_bytes()), ("b/c.tag", text.as_bytes())]));
    place.ok("convert old --to json --out-dir new");
    assert_eq!(
        [place.names("new/2012"), place.names("new/more/b")],
        [vec!["a.json"], vec!["c-2.json", "c.json"]]
    );
}

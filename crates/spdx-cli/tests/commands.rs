//! What each subcommand prints, and its exit status.
#![allow(clippy::unwrap_used)]

mod common;

use common::Place;

#[test]
fn convert_works_in_a_pipe_and_gives_the_same_bytes_twice() {
    let place = Place::new();
    assert_eq!(place.run("convert testdata/example.spdx -o a.rdf.xml").status, 0);
    let piped = place.run_with("convert - --to rdf", &place.read("testdata/example.spdx"));
    assert_eq!((piped.out, piped.err.as_str()), (place.read("a.rdf.xml"), ""));
    place.run("convert a.rdf.xml -o b.json.gz");
    assert_eq!(place.run("diff testdata/example.spdx b.json.gz").status, 0);
}

#[test]
fn diagnostics_look_like_a_compilers_and_fold() {
    let place = Place::new();
    place.edit("a.spdx", "FileType: TEXT\n", &"FileTipe: TEXT\n".repeat(5));
    let run = place.run("convert a.spdx --to json");
    assert_eq!(run.status, 0);
    insta::assert_snapshot!(run.err);
    assert_eq!(place.run("convert a.spdx --to json -v").err.matches("unknown-field").count(), 5);
    assert_eq!(place.run("convert a.spdx --to json -q").err, "");
}

#[test]
fn lossless_writes_nothing_if_anything_would_be_lost() {
    let place = Place::new();
    place.edit("a.spdx", "Copyright 2026", "Copyright\u{c}2026");
    for line in [
        "convert a.spdx --lossless -o out.rdf",
        "convert a.spdx --lossless --to xml",
        "convert testdata/example.spdx --lossless --spec 1.2",
    ] {
        let run = place.run(line);
        assert_eq!((run.status, run.out.as_str(), place.path("out.rdf").exists()), (1, "", false), "{line}");
    }
    assert_eq!(place.run("convert a.spdx --lossless -o out.json").status, 0);
}

#[test]
fn a_job_that_cannot_be_done_has_status_2_and_leaves_the_output_alone() {
    let place = Place::new();
    place.write("empty", "");
    place.write(
        "cut.json",
        format!("{{\"spdxVersion\": \"SPDX-2.3\", \"comment\": \"{}\" oops}}", "x".repeat(2 << 20)),
    );
    place.edit("open.spdx", "</text>", "");
    place.write("out.rdf", "kept");
    let cases = [
        ("convert empty -o out.rdf", "empty: error[empty-input]"),
        ("convert absent -o out.rdf", "absent: error[io-error]"),
        ("convert open.spdx -o out.rdf", "open.spdx:18:23: error[cut-off]"),
        ("convert cut.json -o out.rdf", "cut.json:1:2097195: error[syntax-error]"),
        ("convert testdata/example.spdx -o out.rdf --max-size 1K", "limit-exceeded"),
        ("convert testdata/example.spdx -o out.json --spec 2.1", "JSON does not exist for SPDX 2.1"),
        ("convert testdata/example.spdx -o out.txt", "stands for no format"),
        ("convert testdata/example.spdx -o absent/out.rdf", "cannot write absent/out.rdf"),
        ("convert empty empty -o out.rdf", "--out-dir"),
    ];
    for (line, message) in cases {
        let run = place.run(line);
        assert!(run.status == 2 && run.err.contains(message) && run.err.len() < 600, "{line}: {}", run.err);
    }
    assert_eq!(place.read("out.rdf"), "kept");
}

#[test]
fn a_batch_goes_on_after_a_bad_input_and_no_two_share_an_output() {
    let place = Place::new();
    place.write("bad.spdx", "");
    place.edit("EXAMPLE.spdx", "greeter", "other");
    let run = place.run(
        "convert testdata/example.spdx bad.spdx EXAMPLE.spdx testdata/draft.rdf.xml --to json --out-dir out",
    );
    assert_eq!(
        (run.status, run.err.lines().last()),
        (2, Some("converted 3 of 4 documents into out, 1 failed"))
    );
    assert_eq!(place.names("out"), ["EXAMPLE-2.json", "draft.json", "example.json"]);
}

#[test]
fn validate_answers_with_its_status() {
    let place = Place::new();
    place.edit("warn.spdx", "Declared: Zlib", "Declared: GPL-2.0");
    place.edit("bad.spdx", "Declared: Zlib", "Declared: Apache2");
    place.write("empty", "");
    let statuses = [
        "testdata/example.spdx --strict",
        "warn.spdx",
        "warn.spdx --strict",
        "bad.spdx",
        "empty",
        "absent bad.spdx",
    ]
    .map(|rest| place.run(&format!("validate {rest}")).status);
    assert_eq!(statuses, [0, 0, 1, 1, 1, 2]);
    insta::assert_snapshot!(
        place.run("validate bad.spdx warn.spdx").out + &place.run("validate bad.spdx --json").out
    );
}

#[test]
fn diff_and_show_have_a_form_for_people_and_one_for_programs() {
    let place = Place::new();
    place.edit("next.spdx", "1.3.1", "1.3.2");
    assert_eq!(place.run("diff testdata/example.spdx next.spdx").status, 1);
    let outputs = ["diff testdata/example.spdx next.spdx", "show next.spdx", "show next.spdx --json"]
        .map(|line| place.run(line).out);
    insta::assert_snapshot!(outputs.join("\n"));
    let report = place.json("diff testdata/example.spdx next.spdx --json");
    let expected = serde_json::json!({"change": "changed", "kind": "package", "name": "zlib", "id": "SPDXRef-zlib", "field": "versionInfo", "old": "1.3.1", "new": "1.3.2"});
    assert_eq!((&report["same"], &report["differences"][2]), (&false.into(), &expected));
}

#[test]
fn verify_takes_every_version() {
    let place = Place::new();
    for version in ["1.0", "2.3", "3.0.1"] {
        place.run(&format!("convert testdata/example.spdx --spec {version} -o {version}.ttl"));
        assert_eq!(
            [format!("verify {version}.ttl"), format!("verify {version}.ttl testdata/greeter")]
                .map(|line| place.run(&line).status),
            [0, 0],
            "{version}"
        );
        let code = place.run(&format!("verification-code testdata/greeter --spec {version}")).out;
        assert_eq!(code.trim().len(), 40, "{version}");
        assert!(place.read(&format!("{version}.ttl")).contains(code.trim()), "{version}");
    }
    place.write("testdata/greeter/README.txt", "changed");
    place.write("testdata/greeter/new.txt", "");
    let run = place.run("verify 3.0.1.ttl testdata/greeter");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.out + &place.run("verify 2.3.ttl --json").out);
}

#[test]
fn an_attestation_is_read_by_every_command() {
    let place = Place::new();
    assert_eq!(
        place.run("attest testdata/example.spdx --subject testdata/greeter/README.txt -o a.json").status,
        0
    );
    let statement: serde_json::Value = serde_json::from_str(&place.read("a.json")).unwrap();
    assert_eq!(
        (&statement["_type"], &statement["predicateType"]),
        (&"https://in-toto.io/Statement/v1".into(), &"https://spdx.dev/Document/v2.3".into())
    );
    assert_eq!(statement["subject"][0]["digest"], place.json("digest testdata/greeter/README.txt"));
    for line in [
        "validate a.json",
        "show a.json",
        "diff a.json testdata/example.spdx",
        "convert a.json --to tag",
        "verify a.json testdata/greeter/README.txt",
    ] {
        let run = place.run(line);
        assert!(run.status == 0 && (run.err + &run.out).contains("signature"), "{line}");
    }
    assert_eq!(place.run("verify a.json testdata/greeter/src/greet.c").status, 1);
}

#[test]
fn no_report_carries_a_control_character() {
    let place = Place::new();
    place.edit("a.spdx", "greet", "gr\u{1b}[2J\u{9b}\u{7}eet");
    for line in [
        "validate a.spdx",
        "show a.spdx",
        "diff testdata/example.spdx a.spdx",
        "verify a.spdx testdata/greeter",
    ] {
        for json in ["", "--json"] {
            let output = place
                .command(&format!("{line} {json}"))
                .env("CLICOLOR_FORCE", "1")
                .env_remove("NO_COLOR")
                .output()
                .unwrap();
            let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(
                text.contains("[2J") && !text.contains("\u{1b}[2J") && !text.contains(['\u{9b}', '\u{7}']),
                "{line} {json}"
            );
        }
    }
}

#[test]
fn each_help_has_an_example_and_the_exit_statuses() {
    let place = Place::new();
    for command in spdx_cli::command().get_subcommands().map(clap::Command::get_name) {
        let help = place.run(&format!("{command} --help")).out;
        assert!(help.contains(&format!("\n  spdx {command} ")) && help.contains("Exit status"), "{command}");
    }
    assert!(place.run("completions bash").out.contains("verification-code"));
    assert!(place.run("--version").out.contains(spdx_validate::license_list_version()));
}

#[test]
fn endings_count_in_any_case() {
    let place = Place::new();
    assert_eq!(place.run("convert testdata/example.spdx -o A.JSON.GZ").status, 0);
    assert!(std::fs::read(place.path("A.JSON.GZ")).unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(place.run("convert A.JSON.GZ --to yaml --out-dir out").status, 0);
    assert_eq!(place.names("out"), ["A.yaml"]);
}

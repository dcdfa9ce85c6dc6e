//! `spdx edit` on each form of document, and the way from a failed profile to a met one.
#![allow(clippy::unwrap_used)]

mod common;

use common::Place;
use serde_json::{Value, json};

const FORMS: [&str; 3] = ["a.spdx.json", "a.spdx3.json", "a.cdx.json"];

fn place_with(name: &str) -> Place {
    let place = Place::new();
    place.ok(&format!("convert testdata/supplied.spdx -o {name}"));
    place
}

fn edit(place: &Place, name: &str, arguments: &str) {
    place.ok(&format!("edit {name} -o {name} {arguments}"));
}

fn cells(place: &Place, name: &str, arguments: &str, column: &str) -> Vec<Value> {
    let rows = place.json(&format!("list {name} {arguments} --columns {column} --json"));
    rows.as_array().unwrap().iter().map(|row| row[column].clone()).collect()
}

#[test]
fn each_profile_can_be_met_by_edits_alone() {
    let (sha256, sha512) = ("a".repeat(64), "b".repeat(128));
    let of_document = "--of document --fill 'author=Organization: Acme (sbom@acme.example)' --set tool=scan-1.0 --set sbomType=build";
    let of_packages = format!(
        "--fill 'supplier=Organization: Acme' --fill 'originator=Organization: Acme (https://acme.example)' --fill sha256={sha256} \
         --fill licenseConcluded=MIT --fill licenseDeclared=MIT --fill copyrightText=NOASSERTION --fill dependencies=NONE \
         --fill downloadLocation=https://acme.example/a.tgz --fill purl=pkg:npm/taster@5.1.0"
    );
    let of_files = format!(
        "--set completeness=complete --set artifactName=a.tgz --set artifactSha512={sha512} --set executable=no --set archive=yes --set structured=yes"
    );
    let admitted = [
        ("a.spdx.json", "ntia,cisa-2026,fsct3,telco,lite"),
        ("a.spdx3.json", "ntia,cisa-2026,fsct3,bsi,telco,lite"),
        ("a.cdx.json", "ntia,cisa-2026,fsct3,bsi"),
    ];
    for (name, profiles) in admitted {
        let place = Place::new();
        place.write(
            "in.spdx",
            place
                .read("testdata/supplied.spdx")
                .replacen("FilesAnalyzed: false\n", "", 1)
                .replace("TEST_DEPENDENCY_OF", "DEPENDENCY_OF")
                .replace("DEV_DEPENDENCY_OF", "DEPENDENCY_OF"),
        );
        place.ok(&format!("convert in.spdx -o {name}"));
        let verdicts = || {
            let report = place.json(&format!("validate {name} --profile {profiles} --json"));
            Vec::from_iter(
                report["documents"][0]["profiles"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|profile| profile["met"] == true),
            )
        };
        assert!(!verdicts().contains(&true), "{name}");
        edit(&place, name, of_document);
        edit(&place, name, &of_packages);
        edit(&place, name, if name == "a.spdx.json" { "--set filesAnalyzed=false" } else { &of_files });
        place.ok(&format!("validate {name} --profile {profiles}"));
    }
}

#[test]
fn what_a_conversion_would_supply_is_still_open() {
    let bom = json!({"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [
        {"type": "library", "bom-ref": "z", "name": "zlib", "version": "1"},
    ]});
    for flag in ["--fill", "--set"] {
        let (place, name) = (Place::new(), "a.cdx.json");
        place.write(name, bom.to_string());
        for column in ["namespace", "name", "created"] {
            assert_eq!(cells(&place, name, "--of document", column), [Value::Null], "{column}");
        }
        let header =
            ["created=2026-01-02T03:04:05Z", "tool=scan-1.0", "describes=zlib"].join(&format!(" {flag} "));
        edit(&place, name, &format!("--of document {flag} {header}"));
        assert_eq!(cells(&place, name, "--of document", "created"), ["2026-01-02T03:04:05Z"], "{flag}");
        edit(&place, name, &format!("{flag} 'supplier=Organization: Acme'"));
        let metadata = &serde_json::from_str::<Value>(&place.read(name)).unwrap()["metadata"];
        assert_eq!(metadata["tools"]["components"][0]["name"], "scan", "{flag}");
        assert_eq!(metadata["component"]["supplier"]["name"], "Acme", "{flag}");
    }
}

/// A graph whose package has values that SPDX 2.3 would not take.
fn graph_with_unshown_values() -> Value {
    let hash = json!({"type": "Hash", "algorithm": "sha256", "hashValue": "a".repeat(64)});
    let link = |id: &str, from: &str, kind: &str, to: &str| json!({"type": "Relationship", "spdxId": id, "from": from, "relationshipType": kind, "to": [to], "comment": "as Ann read it"});
    json!({"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
        {"type": "CreationInfo", "@id": "_:c", "created": "2026-01-01T00:00:00Z", "createdBy": ["urn:bot"]},
        {"type": "SoftwareAgent", "spdxId": "urn:bot", "name": "bot"},
        {"type": "SpdxDocument", "spdxId": "urn:d", "creationInfo": "_:c", "rootElement": ["urn:p"]},
        {"type": "software_Package", "spdxId": "urn:p", "name": "kernel", "software_homePage": "see the wiki", "suppliedBy": "urn:elsewhere"},
        {"type": "software_File", "spdxId": "urn:f", "name": "bzImage", "verifiedUsing": [hash]},
        {"type": "software_File", "spdxId": "urn:s", "name": "main.c"},
        {"type": "simplelicensing_LicenseExpression", "spdxId": "urn:mit", "simplelicensing_licenseExpression": "MIT"},
        link("urn:1", "urn:p", "hasDistributionArtifact", "urn:f"),
        link("urn:2", "urn:s", "generates", "urn:f"),
        {"type": "Relationship", "spdxId": "urn:3", "from": "urn:p", "relationshipType": "hasDeclaredLicense", "to": ["urn:mit"], "comment": "from the README"},
    ]})
}

#[test]
fn a_fill_keeps_a_value_that_spdx_2_would_not_take() {
    let bom = json!({"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{
        "type": "library", "name": "hexyl",
        "externalReferences": [{"type": "distribution", "url": "registry+https://example.org/index"}],
        "hashes": [{"alg": "SHA-256", "content": "too short"}],
    }]});
    let sha256 = format!("sha256={}", "b".repeat(64));
    let cases = [
        ("a.cdx.json", bom.clone(), "downloadLocation=https://example.org/a.tgz"),
        ("a.spdx3.json", graph_with_unshown_values(), "homepage=https://example.org/"),
        ("a.spdx3.json", graph_with_unshown_values(), "packageFileName=a.tgz"),
        ("a.spdx3.json", graph_with_unshown_values(), "supplier=Person:Ann"),
        ("a.cdx.json", bom, &sha256),
    ];
    for (name, document, demand) in cases {
        let place = Place::new();
        place.write(name, document.to_string());
        let report = |flag: &str| {
            place.json(&format!("edit {name} -o {name} {flag} {demand} --json"))["documents"][0].clone()
        };
        let filled = report("--fill");
        assert_eq!(filled["changes"], json!([]), "{demand}");

        assert!(report("--set")["changes"][0]["new"].is_string(), "{demand}");
    }
}

#[test]
fn a_new_author_stands_beside_a_software_agent() {
    let (place, name) = (Place::new(), "a.spdx3.json");
    place.write(name, graph_with_unshown_values().to_string());
    edit(&place, name, "--of document --fill author=Person:Ann");
    assert_eq!(cells(&place, name, "--of document", "creators"), [json!(["Person: Ann", "Tool: bot"])]);
}

#[test]
fn the_comment_of_a_relationship_that_goes_is_listed() {
    let (place, name) = (Place::new(), "a.spdx3.json");
    place.write(name, graph_with_unshown_values().to_string());
    let report = place.json(&format!("edit {name} -o {name} --unset licenseDeclared --json"));
    let changes = report["documents"][0]["changes"].as_array().unwrap();
    assert!(
        changes.iter().any(|change| change["code"] == "dropped" && change["old"] == "from the README"),
        "{changes:?}"
    );
}

#[test]
fn a_time_that_stands_for_none_is_filled() {
    let (place, name) = (Place::new(), "a.spdx");
    place.write(name, "SPDXVersion: SPDX-2.3\nCreated: 1970-01-01T00:00:00Z\n");
    edit(&place, name, "--of document --fill created=2026-01-02T03:04:05Z");
    assert_eq!(cells(&place, name, "--of document", "created"), ["2026-01-02T03:04:05Z"]);
}

#[test]
fn the_data_licence_of_a_graph_is_its_own() {
    let name = "a.spdx3.json";
    let place = place_with(name);
    for license in ["MIT", "CC0-1.0"] {
        edit(&place, name, &format!("--of document --set dataLicense={license}"));
        assert_eq!(cells(&place, name, "--of document", "dataLicense"), [license]);
    }
    edit(&place, name, "--of document --unset dataLicense");
    assert_eq!(cells(&place, name, "--of document", "dataLicense"), [Value::Null]);
}

#[test]
fn what_is_set_is_listed_and_what_is_unset_is_not() {
    let sha256 = "c".repeat(64);
    let values = [
        ("version", "9.9"),
        ("supplier", "Person: Asa Lind (asa@example.org)"),
        ("originator", "Organization: Acme"),
        ("license", "MIT OR LicenseRef-new"),
        ("licenseDeclared", "ISC"),
        ("purl", "pkg:npm/other@9.9"),
        ("cpe", "cpe:2.3:a:acme:other:9.9:*:*:*:*:*:*:*"),
        ("sha256", &sha256),
        ("homepage", "https://example.org/home"),
        ("copyrightText", "Copyright Acme"),
        ("packageFileName", "other.tgz"),
        ("builtDate", "2026-01-02T03:04:05Z"),
        ("comment", "Checked."),
    ];
    for name in FORMS {
        let place = place_with(name);
        for (column, value) in values {
            edit(&place, name, &format!("--where name=thermometer --set '{column}={value}'"));
            assert_eq!(cells(&place, name, "--where name=thermometer", column), [value], "{name}");
        }
        assert_eq!(place.json(&format!("validate {name} --json"))["documents"][0]["errors"], 0, "{name}");
        for (column, _) in values {
            edit(&place, name, &format!("--where name=thermometer --unset {column}"));
            assert_eq!(
                cells(&place, name, "--where name=thermometer", column),
                [Value::Null],
                "{name} {column}"
            );
        }
        assert!(!place.read(name).contains("Asa Lind"), "{name}");
    }
}

#[test]
fn a_removed_package_leaves_no_trace_and_no_gap() {
    for name in FORMS {
        let place = place_with(name);
        edit(&place, name, "--where name=internal-* --remove");
        let text = place.read(name);
        assert!(
            !text.contains("heater") && !text.contains("in-house") && !text.contains("within Example"),
            "{text}"
        );
        assert_eq!(
            cells(&place, name, "--where name=thermometer", "dependents"),
            [json!(["teapot"])],
            "{name}"
        );
        assert_eq!(place.json(&format!("validate {name} --json"))["documents"][0]["errors"], 0, "{name}");
    }
}

#[test]
fn the_files_of_a_removed_package_go_with_it() {
    for name in FORMS {
        let place = Place::new();
        place.ok(&format!("convert testdata/example.spdx -o {name}"));
        edit(&place, name, "--where name=greeter --remove");
        assert!(!place.read(name).contains("greet.c"), "{name}");
        assert_eq!(cells(&place, name, "", "name"), ["zlib"]);
    }
}

#[test]
fn dependencies_and_the_primary_package_can_be_changed() {
    for name in FORMS {
        let place = place_with(name);
        edit(&place, name, "--where name=teapot --set dependencies=thermometer --set dependencies=taster");
        let mut found =
            cells(&place, name, "--where name=teapot", "dependencies")[0].as_array().unwrap().clone();
        found.sort_by_key(Value::to_string);
        assert_eq!(found, ["taster", "thermometer"], "{name}");
        edit(&place, name, "--of document --set describes=taster");
        assert_eq!(place.json(&format!("show {name} --json"))["described"][0]["name"], "taster", "{name}");
        assert_eq!(cells(&place, name, "", "name").len(), 4, "{name}");
    }
}

#[test]
fn only_a_document_that_changes_gets_a_new_namespace() {
    for name in FORMS {
        let place = place_with(name);
        let namespace = || cells(&place, name, "--of document", "namespace");
        let before = (namespace(), place.read(name));
        place.write("t.csv", place.ok(&format!("list {name} --csv")));
        edit(&place, name, "--table t.csv");
        assert_eq!(place.read(name), before.1, "{name}");
        edit(&place, name, "--set comment=x");
        assert_ne!(namespace(), before.0, "{name}");
        edit(&place, name, "--of document --set namespace=https://example.org/mine");
        assert_eq!(namespace(), ["https://example.org/mine"], "{name}");
    }
}

#[test]
fn a_table_gives_the_same_result_however_it_is_saved() {
    let place = Place::new();
    let result = |table: Vec<u8>| {
        place.write("t.csv", table);
        place.ok("edit testdata/supplied.spdx --table t.csv")
    };
    let plain = "name,supplier\ntaster,\"Person: Åsa, Lind\"\n";
    let expected = result(plain.into());
    assert!(expected.contains("PackageSupplier: Person: Åsa, Lind"));
    let utf16 = "\u{feff}Name\tSupplier\r\ntaster\tPerson: Åsa, Lind\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let titled = b"Suppliers, by name;\r\n;\r\nNAME ;Supplier\r\n;\r\nTaster;Person: \xc5sa, Lind\r\n".into();
    for table in [utf16, titled, format!("sep=,\n{plain}").into()] {
        assert_eq!(result(table), expected);
    }
}

#[test]
fn the_order_of_the_columns_does_not_matter() {
    let place = Place::new();
    place.write("a.csv", "name,supplier,license\ntaster,Person: Asa,ISC\n");
    place.write("b.csv", "license,supplier,name\nISC,Person: Asa,taster\n");
    let edited = |table: &str| place.ok(&format!("edit testdata/supplied.spdx --table {table}"));
    assert_eq!(edited("a.csv"), edited("b.csv"));
}

#[test]
fn a_failed_edit_writes_nothing_for_any_input() {
    let place = Place::new();
    let run = place.run(
        "edit testdata/supplied.spdx testdata/every-field-1.2.spdx --out-dir out --set purl=pkg:npm/a@1",
    );
    assert!(run.status == 2 && run.err.contains("SPDX 1.2 has no place"), "{}", run.err);
    assert!(!place.path("out/supplied.spdx").exists());
    place.ok("edit testdata/supplied.spdx testdata/example.spdx --out-dir out --where name=zlib --remove");
    assert_eq!(place.names("out"), ["example.spdx", "supplied.spdx"]);
}

#[test]
fn a_fingerprint_stays_when_lines_move() {
    let place = Place::new();
    let results = |text: String| {
        place.write("a.spdx", text);
        place.json("validate a.spdx --sarif")["runs"][0]["results"][0].clone()
    };
    let (first, moved) = (
        results(place.read("testdata/faulty.spdx")),
        results(format!("\n\n{}", place.read("testdata/faulty.spdx"))),
    );
    assert_eq!(first["partialFingerprints"], moved["partialFingerprints"]);
    assert_ne!(first["locations"], moved["locations"]);
}

#[test]
fn six_changes_are_six_rows_in_any_pair_of_formats() {
    let place = Place::new();
    let release = |seed: &str, packages: [(&str, &str, &str); 8]| {
        let header = format!(
            "SPDXVersion: SPDX-2.3\nDocumentName: a\nDocumentNamespace: urn:{seed}\nCreator: Tool: t\nCreated: 2026-01-01T00:00:00Z\n"
        );
        let section = |(place, (name, version, license))| {
            format!(
                "PackageName: {name}\nSPDXID: SPDXRef-{seed}{place}\nPackageVersion: {version}\nPackageLicenseDeclared: {license}\n"
            )
        };
        header + &packages.into_iter().enumerate().map(section).collect::<String>()
    };
    let old = [
        ("gone", "1", "MIT"),
        ("up", "1.9", "MIT"),
        ("down", "2.0", "MIT"),
        ("free", "1", "MIT"),
        ("two", "1.0.0", "ISC"),
        ("two", "2.0.0", "ISC"),
        ("same", "1", "MIT OR ISC"),
        ("open", "1", "NOASSERTION"),
    ];
    let new = [
        ("two", "2.0.0", "ISC"),
        ("two", "1.0.1", "ISC"),
        ("come", "1", "MIT"),
        ("up", "1.10", "MIT"),
        ("down", "1.9-rc1", "MIT"),
        ("free", "1", "Zlib"),
        ("same", "1", "ISC OR MIT"),
        ("open", "1", "NOASSERTION"),
    ];
    place.write("old.spdx", release("o", old));
    place.write("new.spdx", release("n", new));
    for name in FORMS {
        place.ok(&format!("convert new.spdx -o {name}"));
        let report = place.json(&format!("diff old.spdx {name} --packages --json"));
        let rows: Vec<String> = report["packages"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| format!("{} {}", row["change"], row["name"]).replace('"', ""))
            .collect();
        assert_eq!(
            rows,
            [
                "added come",
                "removed gone",
                "upgraded two",
                "upgraded up",
                "downgraded down",
                "relicensed free"
            ],
            "{name}"
        );
    }
}

#[test]
fn a_licence_that_is_no_expression_is_the_same_in_every_form() {
    let place = Place::new();
    let release = |license: &str| {
        format!(
            "SPDXVersion: SPDX-2.3\nPackageName: bash\nSPDXID: SPDXRef-bash\nPackageLicenseDeclared: {license}\n"
        )
    };
    place.write("other.spdx", release("GPLv2+"));
    for license in ["GPLv3+", "GPL-2.0, public-domain", "MIT AND GPL-2.0-only WITH NOASSERTION"] {
        place.write("old.spdx", release(license));
        for name in FORMS {
            place.ok(&format!("convert old.spdx -o {name}"));
            let rows =
                |old: &str| place.json(&format!("diff {old} {name} --packages --json"))["packages"].clone();
            assert_eq!(rows("old.spdx"), serde_json::json!([]), "{license} in {name}");
            assert_eq!(rows("other.spdx")[0]["change"], "relicensed");
        }
    }
}

#[test]
fn a_custom_licence_is_its_text() {
    let place = Place::new();
    let release = |id: &str, text: &str| {
        format!(
            "SPDXVersion: SPDX-2.3\nPackageName: app\nSPDXID: SPDXRef-app\nPackageLicenseDeclared: {id}\nLicenseID: {id}\nExtractedText: {text}\n"
        )
    };
    place.write("old.spdx", release("LicenseRef-1", "Do as you like."));
    for (id, text, rows) in [("LicenseRef-1", "Ask first.", 1), ("LicenseRef-2", "Do as you like.", 0)] {
        place.write("new.spdx", release(id, text));
        let report = place.json("diff old.spdx new.spdx --packages --json");
        assert_eq!(report["packages"].as_array().unwrap().len(), rows, "{text}");
    }
}

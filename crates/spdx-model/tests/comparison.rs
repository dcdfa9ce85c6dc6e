//! What is a difference, and what a summary shows.

use spdx_model::{Algorithm, CreationInfo, Document, File, Package, RelationshipType};

fn release(prefix: &str, version: &str) -> Document {
    let mut document =
        Document::new("app", "urn:app", CreationInfo::new("Person: Ann ()", "2026-01-01T01:00:00Z"));
    let app = document.add_package(
        Package::new(format!("SPDXRef-{prefix}app"), "app").with_license_declared("MIT OR (ISC AND Zlib)"),
    );
    let lib = document.add_package(
        Package::new(format!("SPDXRef-{prefix}lib"), "lib")
            .with_version(version)
            .with_purl(format!("pkg:a/lib@{version}")),
    );
    document
        .add_file(&app, File::new(format!("SPDXRef-{prefix}f"), "./a.c").with_checksum(Algorithm::Md6, "ab"));
    document.describe(&app);
    document.relate(app, RelationshipType::DependsOn, lib);
    document
}

fn lines(old: &Document, new: &Document) -> Vec<String> {
    let line = |found: &spdx_model::Difference| {
        format!(
            "{} {} {} {:?} {:?} {:?}",
            found.change.as_str(),
            found.kind,
            found.name,
            found.field,
            found.old,
            found.new
        )
    };
    old.diff(new).iter().map(line).collect()
}

#[test]
fn spelling_order_and_ids_are_no_difference() {
    let mut other = release("other-", "1");
    other.creation_info = CreationInfo::new("Person:Ann", "2026-01-01T02:00:00+01:00");
    other.packages[0].license_declared = Some("(zlib and ISC) or MIT".into());
    other.packages[0].files_analyzed = Some(true);
    other.files[0] = File::new("SPDXRef-other-f", "a.c").with_checksum(Algorithm::Md6, "AB");
    other.relationships.pop();
    other.relate("SPDXRef-other-lib", RelationshipType::DependencyOf, "SPDXRef-other-app");
    other.packages.reverse();
    assert_eq!(lines(&release("", "1"), &other), [""; 0]);
}

#[test]
fn two_releases_differ_in_what_changed() {
    let mut next = release("new-", "2");
    next.files.clear();
    next.relationships.remove(0);
    next.packages[0].license_declared = Some("(MIT OR ISC) AND Zlib".into());
    next.add_package(Package::new("SPDXRef-x", "extra"));
    assert_eq!(
        lines(&release("", "1"), &next),
        [
            r#"changed package app Some("licenseDeclared") Some("MIT OR (ISC AND Zlib)") Some("(MIT OR ISC) AND Zlib")"#,
            r#"changed package lib Some("externalRefs") Some("PACKAGE-MANAGER purl pkg:a/lib@1") Some("PACKAGE-MANAGER purl pkg:a/lib@2")"#,
            r#"changed package lib Some("versionInfo") Some("1") Some("2")"#,
            "added package extra None None None",
            "removed file ./a.c None None None",
            "removed relationship app CONTAINS ./a.c None None None",
        ]
    );
}

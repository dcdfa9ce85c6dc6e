//! The three forms give the same answers, and take the same changes.

#![cfg(all(feature = "spdx3", feature = "cyclonedx"))]

use spdx_sbom::model::{CreationInfo, Document, Package, RelationshipType};
use spdx_sbom::{ElementId, Key, Sbom, Stated};

/// An application that needs a parser, which needs zlib, and that is tested with a tester.
fn in_each_form() -> [Sbom; 3] {
    let creation = CreationInfo::new("Person: Ann", "2026-01-01T00:00:00Z");
    let mut document = Document::new("app", "https://example.org/app", creation);
    let [app, parser, zlib, tester] = ["app", "parser", "zlib", "tester"]
        .map(|name| document.add_package(Package::new(format!("SPDXRef-{name}"), name)));
    document.relate("SPDXRef-DOCUMENT", RelationshipType::Describes, &app);
    document.relate(&app, RelationshipType::DependsOn, &parser);
    document.relate(&parser, RelationshipType::DependsOn, &zlib);
    document.relate(&tester, RelationshipType::TestDependencyOf, &app);

    let graph = Sbom::from(document.clone()).into_graph().document;
    let written = spdx_cyclonedx::Writer::new().write_string(&document);
    let bom = spdx_cyclonedx::Reader::new().read_bom(written.text).expect("it can be read").document;
    [document.into(), graph.into(), bom.into()]
}

fn package(sbom: &Sbom, name: &str) -> ElementId {
    let view = sbom.view();
    view.packages().into_iter().find(|&package| view.name(package) == name).expect("it has that package")
}

fn shipped(sbom: &Sbom) -> Vec<String> {
    let view = sbom.view();
    let mut names = Vec::from_iter(view.shipped_packages().map(|package| view.name(package).to_string()));
    names.sort();
    names
}

#[test]
fn what_is_only_for_tests_does_not_ship() {
    for sbom in in_each_form() {
        assert_eq!(shipped(&sbom), ["app", "parser", "zlib"], "{:?}", sbom.form());
    }
}

#[test]
fn a_value_that_is_set_is_read_from_that_package_alone() {
    for mut sbom in in_each_form() {
        let form = sbom.form();
        sbom.set(package(&sbom, "zlib"), Key::Version, ["1.3"]).unwrap();

        let version_of = |name| sbom.view().get(package(&sbom, name), &Key::Version);
        assert_eq!(version_of("zlib"), Stated::Values(vec!["1.3".into()]), "{form:?}");
        assert_eq!(version_of("parser"), Stated::Absent, "{form:?}");
        assert_eq!(sbom.form(), form);
    }
}

#[test]
fn a_malformed_value_is_refused() {
    for mut sbom in in_each_form() {
        let before = sbom.clone();
        assert!(sbom.set(package(&sbom, "zlib"), Key::Purl, ["zlib"]).is_err(), "{:?}", sbom.form());
        assert!(before.diff(&sbom).is_empty(), "{:?}", sbom.form());
    }
}

#[test]
fn what_a_removed_package_needed_still_ships() {
    for mut sbom in in_each_form() {
        sbom.remove(&[package(&sbom, "parser")]).unwrap();
        assert_eq!(shipped(&sbom), ["app", "zlib"], "{:?}", sbom.form());
    }
}

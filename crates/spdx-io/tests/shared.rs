//! One long value that is used very often.
#![allow(clippy::unwrap_used)]

use spdx_io::model::ReadErrorKind;

fn graph(long: &str, uses: &str, count: usize) -> String {
    let long = long.replace("LONG", &"x".repeat(100_000));
    let uses: String = (0..count).map(|number| format!(r#",{{"spdxId": "urn:{number}", {uses}}}"#)).collect();
    let context = "https://spdx.org/rdf/3.0.1/spdx-context.jsonld";
    format!(r#"{{"@context": "{context}", "@graph": [{{"spdxId": "urn:long", {long}}}{uses}]}}"#)
}

#[test]
fn it_is_refused_where_a_job_would_copy_it() {
    let agent = r#""type": "Person", "name": "LONG""#;
    let supplied = r#""type": "software_Package", "suppliedBy": "urn:long""#;
    let licence =
        r#""type": "simplelicensing_LicenseExpression", "simplelicensing_licenseExpression": "LONG""#;
    let related = r#""type": "Relationship", "to": ["urn:long"]"#;
    let packages = "PackageName: p\n".repeat(1000);
    let document =
        format!("SPDXVersion: SPDX-2.3\nDocumentNamespace: urn:{}\n{packages}", "x".repeat(100_000));
    for input in [graph(agent, supplied, 1000), graph(licence, related, 1000), document] {
        assert_eq!(spdx_io::from_bytes(input).unwrap_err().kind(), ReadErrorKind::Limit);
    }
    let package = r#""type": "software_Package", "name": "LONG""#;
    for input in [graph(agent, supplied, 100), graph(package, related, 1000)] {
        assert!(spdx_io::from_bytes(input).is_ok());
    }
}

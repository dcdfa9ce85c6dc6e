//! The examples of the in-toto specification, and the wrappings that real tools write.
#![allow(clippy::unwrap_used)]

use std::fs;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use serde_json::json;
use spdx_intoto::verify::{HashFunction, Scanner, Verdict};
use spdx_intoto::{Accepted, Attestation, DigestAlgorithm, DigestSet, ResourceUri, Timestamp, TypeUri};

fn set(value: serde_json::Value) -> DigestSet {
    serde_json::from_value(value).unwrap()
}

#[test]
fn sets_match_if_any_accepted_algorithm_agrees() {
    let usual = Accepted::default();
    assert!(
        set(json!({"sha256": "abcd", "sha512": "1234"})).matches(&set(json!({"sha256": "abcd"})), &usual)
    );
    assert!(
        !set(json!({"sha256": "abcd"})).matches(&set(json!({"sha256": "fedb", "sha512": "abcd"})), &usual)
    );
    assert!(
        set(json!({"dirHash1": "ab", "sha512": "00"}))
            .matches(&set(json!({"dirHash": "ab", "sha512": "11"})), &usual)
    );
    let weak = set(json!({"somecoolhash": "Any!", "md5": "ab", "sha1": "ab"}));
    assert!(
        !weak.matches(&weak, &usual) && weak.matches(&weak, &["md5".parse().unwrap()].into_iter().collect())
    );
    assert_eq!(serde_json::to_value(&weak).unwrap()["somecoolhash"], "Any!");
    assert!(serde_json::from_value::<DigestSet>(json!({"sha256": "ABCD"})).is_err());
    assert_eq!(DigestAlgorithm::all().filter_map(DigestAlgorithm::function).count(), 19);
}

#[test]
fn strings_are_checked() {
    assert!("pkg:deb/debian/stunnel@5.50-3?arch=amd64".parse::<ResourceUri>().is_ok());
    assert!("https://in-toto.io/Statement/v1".parse::<TypeUri>().is_ok());
    assert!(
        ["HTTPS://a.example/", "https://A.example/", "no scheme", "https://a.example/é"]
            .iter()
            .all(|uri| uri.parse::<TypeUri>().is_err())
    );
    assert_eq!(
        serde_json::from_value::<Timestamp>(json!("1985-04-12T23:20:50.52Z")).unwrap().as_str(),
        "1985-04-12T23:20:50.52Z"
    );
    assert!(
        ["1985-04-12T23:20:50+01:00", "1985-02-30T00:00:00Z", "1985-04-12T23:20:50.Z"]
            .iter()
            .all(|time| time.parse::<Timestamp>().is_err())
    );
}

#[test]
fn a_tree_is_hashed_in_the_byte_order_of_its_paths() {
    let place = tempfile::tempdir().unwrap();
    let module = place.path().join("m@v1");
    fs::create_dir_all(module.join("a")).unwrap();
    let compute = |algorithm: DigestAlgorithm| {
        DigestSet::compute(&module, &[algorithm], &Scanner::new())
            .unwrap()
            .iter()
            .next()
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(
        compute(DigestAlgorithm::GO_MODULE_H1),
        "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
    );
    for name in &["a.b", "a/x", "a0"] {
        fs::write(module.join(name), name).unwrap();
    }
    // From the shell recipes of the specification, run on this tree.
    assert_eq!(
        compute(DigestAlgorithm::GO_MODULE_H1),
        "905f3d8ac388866a317d9b7cc12c2875a6652d3c1e392ff48f67ac58c8ad5fc0"
    );
    assert_eq!(
        compute(DigestAlgorithm::DIR_HASH),
        "5f4d668bcec42eff4da5501b09058dd1b8c27ffb213d79f84e303dd81171c6fb"
    );
}

#[test]
fn every_wrapping_gives_the_document() {
    let document = json!({"spdxVersion": "SPDX-2.3", "name": "???>>>"});
    for predicate in [document.clone(), json!(document.to_string())] {
        let statement = json!({"type": "x", "subject": [], "predicateType": "https://spdx.dev/Document", "predicate": predicate}).to_string();
        let envelope = |payload: String| json!({"payloadType": "application/vnd.in-toto+json", "payload": payload, "signatures": [{"sig": ""}]});
        let other = json!({"predicateType": "https://slsa.dev/provenance/v1", "predicate": {}});
        let standard = envelope(STANDARD.encode(&statement));
        for input in [
            standard.to_string(),
            envelope(URL_SAFE_NO_PAD.encode(&statement)).to_string(),
            json!({"dsseEnvelope": standard}).to_string(),
            format!("{other}\n{statement}"),
        ] {
            let parsed = Attestation::read_str(input).unwrap();
            assert_eq!(parsed.document.predicate.as_str(), document.to_string());
            assert_eq!(parsed.diagnostics.iter().next().unwrap().code, "signature-unchecked");
        }
    }
}

#[test]
fn a_file_must_be_one_of_the_subjects_by_an_accepted_algorithm() {
    let place = tempfile::tempdir().unwrap();
    let path = place.path().join("app");
    fs::write(&path, "app").unwrap();
    let verdict = |digest: serde_json::Value| {
        let statement = json!({"_type": "https://in-toto.io/Statement/v1", "subject": [{"name": "other", "digest": {"md5": "00"}}, {"digest": digest}], "predicateType": "https://spdx.dev/Document/v2.3", "predicate": {}});
        Attestation::read_str(statement.to_string())
            .unwrap()
            .document
            .check_subjects(&path, &Accepted::default(), &Scanner::new())
            .unwrap()
            .verdict()
    };
    assert_eq!(verdict(json!({"sha256": HashFunction::SHA256.digest(b"app")})), Verdict::Match);
    assert_eq!(verdict(json!({"sha256": HashFunction::SHA256.digest(b"else")})), Verdict::Mismatch);
    assert_eq!(verdict(json!({"sha1": HashFunction::SHA1.digest(b"app")})), Verdict::NothingChecked);
}

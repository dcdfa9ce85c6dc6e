//! Validation of what other crates write. Each rule has a case in `spdx-cli/tests/cases`.
#![allow(clippy::unwrap_used)]

use spdx_validate::Validator;
use spdx_validate::model::{Diagnostics, Severity, Version};

fn testdata(name: &str) -> String {
    std::fs::read_to_string(format!("../../testdata/{name}.spdx")).unwrap()
}

fn validate(validator: &Validator, text: &str) -> Diagnostics {
    let parsed =
        if text.starts_with('{') { spdx_json::from_str(text) } else { spdx_tagvalue::from_str(text) }
            .unwrap();
    validator.validate(&parsed.document, parsed.diagnostics)
}

#[test]
fn the_every_field_documents_are_valid_in_every_version() {
    for name in ["1.0", "1.1", "1.2", "2.3"] {
        let document = spdx_tagvalue::from_str(testdata(&format!("every-field-{name}"))).unwrap().document;
        let graph = spdx_migrate::upgrade(document.clone()).document;
        assert_eq!(Validator::new().validate(&graph, Diagnostics::new()).count(Severity::Error), 0, "{name}");
        for target in Version::all().filter(|version| (Version::V1_0..=Version::V2_3).contains(version)) {
            let mut moved = document.clone();
            let report = spdx_migrate::migrate(&mut moved, target).unwrap();
            let errors: Vec<String> = validate(&Validator::new(), &spdx_tagvalue::to_string(&moved).text)
                .iter()
                .filter(|found| found.severity == Severity::Error)
                .map(ToString::to_string)
                .collect();
            // 2.0 requires a verification code, and a package without files has none.
            assert_eq!(
                errors.len(),
                report.iter().filter(|found| found.code == "still-missing").count(),
                "{name} to {target}: {errors:?}"
            );
        }
    }
}

#[test]
fn json_findings_have_columns_and_a_repair_is_an_error() {
    let json = spdx_json::to_string(&spdx_tagvalue::from_str(testdata("example")).unwrap().document).text;
    let findings = validate(
        &Validator::new(),
        &json.replace("\"creators\": [", "\"creators\": [null,").replace("\"Zlib\"", "\"Zl\\u0069p\""),
    );
    let found: Vec<_> = findings
        .iter()
        .map(|found| (found.code.as_str(), found.severity, found.position.as_ref().unwrap().excerpt(4).1))
        .collect();
    assert_eq!(
        found,
        [
            ("null-value", Severity::Error, "null".into()),
            ("unknown-license", Severity::Error, "Zl\\u".into())
        ]
    );
}

//! CycloneDX in JSON and XML. Whatever is read is valid SPDX.

#![no_main]

use spdx_io::model::{Diagnostics, Severity};
use spdx_io::{Format, Writer};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(input) = spdx_fuzz::read_as(Format::CycloneDx, data) else { return };
    let findings =
        spdx_validate::Validator::new().validate(&input.document.as_document(), Diagnostics::new());
    for finding in findings.iter().filter(|finding| finding.severity == Severity::Error) {
        // A purl goes through byte for byte, even a malformed one.
        assert!(finding.code == "malformed-locator", "{finding}");
    }
    spdx_fuzz::write_and_read(input.document, &Writer::new(Format::CycloneDx), Format::CycloneDx);
});

//! Detect, read, validate, compare, migrate, write and read again.
#![no_main]

use spdx_io::model::Version;
use spdx_io::{Format, Reader, Sbom, Writer};
use spdx_validate::{Profile, Validator};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(input) = Reader::new().max_size(1 << 20).read_bytes(data) else { return };
    let validator = Validator::new().profile(Profile::Ntia);
    match &input.document {
        Sbom::Document(document) => drop((validator.validate(document, input.diagnostics), document.summary())),
        Sbom::Graph(graph) => drop(validator.validate_graph(graph, input.diagnostics)),
        _ => {}
    }
    assert_eq!(input.document.diff(&input.document), []);
    // The length chooses the target, so that a seed stays a plain document.
    let version = Version::all().skip(1).cycle().nth(data.len() % 64).unwrap();
    let format = Format::all().filter(|format| format.supports(version)).cycle().nth(data.len() / 8 % 64).unwrap();
    spdx_fuzz::write_and_read(input.document, &Writer::new(format).version(version), format);
});

//! Detect, read, validate, compare, migrate, write and read again.
#![no_main]

use spdx_io::model::Version;
use spdx_io::{Format, Reader, Sbom, Writer};
use spdx_validate::{Profile, Validator};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(input) = Reader::new().max_size(1 << 20).read_bytes(data) else { return };
    let validator = Validator::new().profile(Profile::Ntia);
    match &input.document {
        Sbom::Document(document) => {
            drop((validator.validate(document, input.diagnostics), document.summary()))
        }
        Sbom::Graph(graph) => drop(validator.validate_graph(graph, input.diagnostics)),
        _ => {}
    }
    assert_eq!(input.document.diff(&input.document), []);
    // The length chooses the target, so that a seed stays a plain document.
    let targets: Vec<(Version, Format)> = Version::all()
        .flat_map(|version| Format::all().map(move |format| (version, format)))
        .filter(|(version, format)| format.supports(*version))
        .collect();
    let (version, format) = targets[data.len() % targets.len()];
    spdx_fuzz::write_and_read(input.document, &Writer::new(format).version(version), format);
});

//! Detect, read, validate, compare, migrate, write and read again.
#![no_main]

use spdx_io::model::Version;
use spdx_io::sbom::ElementKind;
use spdx_io::{Format, Reader, Writer};
use spdx_validate::{Profile, Validator};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(input) = Reader::new().max_size(1 << 20).read_bytes(data) else { return };
    drop(
        Profile::all()
            .fold(Validator::new(), Validator::profile)
            .validate(&input.document, input.diagnostics),
    );
    let view = input.document.view();
    for kind in [ElementKind::Document, ElementKind::Package, ElementKind::File] {
        for element in view.elements(kind) {
            for column in kind.columns() {
                view.get(element, &column.key);
            }
        }
    }
    drop(input.document.clone().remove(Vec::from_iter(view.packages().pop()).as_slice()));
    drop(view);
    assert_eq!(input.document.diff(&input.document), []);
    // The length chooses the target, so that a seed stays a plain document.
    let targets: Vec<(Version, Format)> = Version::all()
        .flat_map(|version| {
            Format::all()
                .filter(|format| ![Format::CycloneDx, Format::Xlsx].contains(format))
                .map(move |format| (version, format))
        })
        .filter(|(version, format)| format.supports(*version))
        .collect();
    let (version, format) = targets[data.len() % targets.len()];
    spdx_fuzz::write_and_read(input.document, &Writer::new(format).version(version), format);
});

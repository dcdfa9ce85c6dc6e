//! The mappings from JSON, JSON-LD, YAML, XML and attestations.
#![no_main]

use spdx_io::Format;

libfuzzer_sys::fuzz_target!(|data: &[u8]| spdx_fuzz::round_trip(
    &[Format::Json, Format::Yaml, Format::Xml],
    data
));

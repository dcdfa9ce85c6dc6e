//! The tag-value parser, with those of its values and of licence expressions.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| spdx_fuzz::round_trip(&[spdx_io::Format::TagValue], data));

//! The parser of RDF/XML, and the walk of the graph from either syntax.
#![no_main]

use spdx_io::Format;

libfuzzer_sys::fuzz_target!(|data: &[u8]| spdx_fuzz::round_trip(&[Format::RdfXml, Format::Turtle], data));

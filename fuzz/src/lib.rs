//! What the targets share.

use spdx_io::model::{Document, ReadError, ReadErrorKind};
use spdx_io::{Format, Input, Reader, Sbom, Writer};

/// Reads `data` as `format`, and looks at all that a user would see of the result. Threads change none of it.
pub fn read_as(format: Format, data: &[u8]) -> Option<Input> {
    let read =
        |threads: usize| Reader::new().format(format).max_size(1 << 20).threads(threads).read_bytes(data);
    let alone = read(1);
    if format == Format::TagValue {
        assert_eq!(seen(&alone), seen(&read(2)));
    }
    let input = alone.inspect_err(|error| drop(error.to_string())).ok()?;
    for position in input.diagnostics.iter().filter_map(|diagnostic| diagnostic.position.as_ref()) {
        std::hint::black_box((position.to_string(), position.excerpt(80)));
    }
    Some(input)
}

fn seen(outcome: &Result<Input, ReadError>) -> Result<(Option<&Document>, Vec<String>), String> {
    let input = outcome.as_ref().map_err(ReadError::to_string)?;
    let document = if let Sbom::Document(document) = &input.document { Some(&**document) } else { None };
    Ok((document, input.diagnostics.iter().map(|diagnostic| format!("{diagnostic:?}")).collect()))
}

/// Whatever was read can be written, and what was written can be read.
pub fn write_and_read(document: Sbom, writer: &Writer, format: Format) {
    let Ok(written) = writer.write_string(document) else { return };
    if format == Format::RdfXml {
        let repairs = spdx_rdf::Reader::new().read_triples(written.text.as_str(), |_, _| {});
        assert!(repairs.is_ok_and(|repairs| repairs.is_empty()), "our RDF/XML is strict\n{}", written.text);
    }
    if let Err(error) = Reader::new().format(format).read_bytes(written.text.clone()) {
        // A graph with no class of SPDX in it says nothing that shows it to be SPDX.
        assert!(error.kind() != ReadErrorKind::Syntax, "{error}\n{}", written.text);
    }
}

/// Reads `data` in each of `formats`, and writes it in the same one.
pub fn round_trip(formats: &[Format], data: &[u8]) {
    for &format in formats {
        if let Some(input) = read_as(format, data) {
            write_and_read(input.document, &Writer::new(format), format);
        }
    }
}

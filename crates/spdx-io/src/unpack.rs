//! Takes the compression off an input.

use std::io::ErrorKind;

use spdx_archive::Compression;
use spdx_format::input::{read_to_end, too_large};
use spdx_model::{Diagnostic, ReadError, codes};

pub(crate) fn unpack(mut bytes: Vec<u8>, limit: u64) -> Result<Vec<u8>, ReadError> {
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    // A server may compress a file that is compressed already.
    for _ in 0..2 {
        if let Some(compression) = Compression::of(&bytes) {
            // Real documents shrink less than this.
            let expected = (bytes.len() as u64 * 50).min(250 << 20);
            let unpacked = read_to_end(compression.decoder(&bytes[..]), expected, limit);
            bytes = unpacked.map_err(|error| explain(compression, error))?;
        }
    }
    Ok(bytes)
}

/// The bytes come from memory, so nearly every error of the decoder is a fault of the input.
fn explain(compression: Compression, error: ReadError) -> ReadError {
    let Some(cause) = error.io_error() else { return error };
    let (code, message) = match cause.kind() {
        ErrorKind::OutOfMemory => return error,
        ErrorKind::QuotaExceeded => (codes::LIMIT_EXCEEDED, cause.to_string()),
        ErrorKind::Unsupported => (codes::NOT_SPDX, cause.to_string()),
        _ => (codes::CUT_OFF, format!("the {} data is damaged or cut off: {cause}", compression.name())),
    };
    Diagnostic::new(code, message).into()
}

#[cfg(test)]
mod tests {
    use spdx_model::ReadErrorKind;

    use super::*;

    #[test]
    fn a_lack_of_memory_is_no_fault_of_the_input() {
        let kinds = [ErrorKind::OutOfMemory, ErrorKind::UnexpectedEof];
        let explained =
            kinds.map(|kind| explain(Compression::Gzip, std::io::Error::from(kind).into()).kind());
        assert_eq!(explained, [ReadErrorKind::Io, ReadErrorKind::Syntax]);
    }
}

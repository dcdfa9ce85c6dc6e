//! Opens the inputs that are no documents: a table of values, or a plain text.

use spdx_format::cells::PlainCell;
use spdx_format::input::decode;
use spdx_model::{Diagnostics, ReadError, Source};

use crate::unpack::unpack;

/// What the file of a table holds.
#[derive(Debug)]
pub enum TableContent {
    /// Text with separators, decoded.
    Text(Source),
    /// The cells of each sheet of a workbook.
    Sheets(Vec<Vec<PlainCell>>),
}

/// Decodes a table as a document would be, and reports on its encoding.
///
/// # Errors
/// When it is neither text nor a workbook, or is larger than `max_size`.
pub fn read_table(
    bytes: Vec<u8>,
    max_size: u64,
    diagnostics: &mut Diagnostics,
) -> Result<TableContent, ReadError> {
    let bytes = unpack(bytes, max_size)?;
    #[cfg(feature = "sheet")]
    if spdx_sheet::is_workbook(&bytes) {
        return Ok(TableContent::Sheets(spdx_sheet::read_cells(&bytes, max_size)?));
    }
    Ok(TableContent::Text(decode(bytes, diagnostics)?.with_line_feeds()))
}

/// Decodes a plain text as a document would be.
///
/// # Errors
/// When it is no text, or is larger than `max_size`.
pub fn read_text(bytes: Vec<u8>, max_size: u64) -> Result<Source, ReadError> {
    Ok(decode(unpack(bytes, max_size)?, &mut Diagnostics::new())?.with_line_feeds())
}

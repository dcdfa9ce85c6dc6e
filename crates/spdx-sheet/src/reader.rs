//! From the cells of a workbook to a document. Each cell is stored, or reported.

mod grid;
mod java;
mod lite;
mod store;
mod typed;
mod unread;

use std::io::Read;

use spdx_format::read::Assembly;
use spdx_model::{Diagnostic, Parsed, ReadError, Source, TimeSource, codes, limits};

use crate::book::{Book, not_spdx, too_large};

#[cfg(feature = "write")]
pub(crate) use self::typed::time_of_text;

/// Reads the workbook of the Java tools, or an SPDX Lite sheet.
#[derive(Clone, Debug)]
pub struct Reader {
    max_size: u64,
    threads: usize,
    time_source: TimeSource,
}

impl Default for Reader {
    fn default() -> Self {
        Self { max_size: limits::INPUT_BYTES, threads: 1, time_source: TimeSource::default() }
    }
}

impl Reader {
    /// A reader that tells the container and the layout by the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most bytes that a workbook may have, also after it is unpacked.
    #[must_use]
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.max_size = bytes;
        self
    }

    /// Allows up to `threads` threads. The default is to start none. The result is the same.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Sets where the time of creation comes from, if a Lite sheet has none.
    #[must_use]
    pub fn time_source(mut self, source: TimeSource) -> Self {
        self.time_source = source;
        self
    }

    /// Reads to the end of `input`.
    ///
    /// # Errors
    /// When reading fails, or no document can be made of the input.
    pub fn read(&self, input: impl Read) -> Result<Parsed, ReadError> {
        let mut bytes = Vec::new();
        input.take(self.max_size.saturating_add(1)).read_to_end(&mut bytes)?;
        self.read_bytes(bytes)
    }

    /// Reads bytes.
    ///
    /// # Errors
    /// When the workbook is damaged, encrypted, beyond a limit, empty or not SPDX. Lesser faults are diagnostics.
    pub fn read_bytes(&self, input: impl AsRef<[u8]>) -> Result<Parsed, ReadError> {
        Ok(self.read_with_source(input.as_ref())?.0)
    }

    /// Also gives the text that the positions point into.
    pub fn read_with_source(&self, bytes: &[u8]) -> Result<(Parsed, Source), ReadError> {
        if bytes.len() as u64 > self.max_size {
            return Err(too_large(self.max_size));
        }
        let book = Book::load(bytes, self.max_size)?;
        let assembly: Assembly = if let Some(sheets) = java::recognize(&book) {
            java::read(&sheets)?
        } else if let Some(tables) = lite::recognize(&book) {
            lite::read(&book, &tables, &self.time_source)?
        } else {
            let message = "this workbook is not an SPDX document: it has no sheet `Document Info`, \
                           and no table with a column `PackageName`";
            return Err(not_spdx(message));
        };
        Ok((assembly.finish(self.threads), book.source))
    }
}

fn empty_template() -> ReadError {
    Diagnostic::new(codes::EMPTY_INPUT, "this is an SPDX template that has not been filled in").into()
}

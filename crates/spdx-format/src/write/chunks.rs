//! Output that is made a piece at a time, so that threads can share the work.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use spdx_model::Diagnostics;
use spdx_support::threads::{in_order, ranges, threads_for};

/// Few enough that a chunk stays in the processor's cache until it is written.
const ITEMS_PER_CHUNK: usize = 75;

/// A piece of output, with what could not be carried in it.
#[derive(Debug, Default)]
pub struct Chunk {
    /// The output.
    pub bytes: Vec<u8>,
    /// What was altered or left out.
    pub diagnostics: Diagnostics,
}

impl Chunk {
    /// Adds `text` to the output.
    #[inline]
    pub fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }
}

/// Starts a line that is indented by `depth` steps, up to 15.
#[inline(always)]
pub fn new_line(bytes: &mut Vec<u8>, depth: usize) {
    // A copy of a fixed length is one instruction, and any other is a call.
    let end = bytes.len() + 1 + 2 * depth.min(15);
    bytes.extend_from_slice(b"\n                               ");
    bytes.truncate(end);
}

/// Writes items `0..len`, which `fill` turns into text a range at a time.
pub fn write_chunks(
    output: &mut dyn Write,
    diagnostics: &mut Diagnostics,
    len: usize,
    threads: usize,
    fill: impl Fn(Range<usize>, &mut Chunk) + Sync,
) -> io::Result<()> {
    // A buffer that grew step by step would leave a page of each size behind in the allocator.
    let capacity = if len > 20 * ITEMS_PER_CHUNK { 10_000 * ITEMS_PER_CHUNK } else { 0 };
    let spare: Mutex<Vec<Vec<u8>>> = Mutex::default();
    let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
    let produce = |range: Range<usize>| {
        let mut chunk = Chunk {
            bytes: spare().pop().unwrap_or_else(|| Vec::with_capacity(capacity)),
            diagnostics: Diagnostics::new(),
        };
        fill(range, &mut chunk);
        chunk
    };
    in_order(ranges(len, ITEMS_PER_CHUNK), threads_for(len, threads), 3, produce, |mut chunk| {
        output.write_all(&chunk.bytes)?;
        diagnostics.append(chunk.diagnostics);
        chunk.bytes.clear();
        spare().push(chunk.bytes);
        Ok(())
    })
}

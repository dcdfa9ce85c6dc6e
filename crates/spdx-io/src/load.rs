//! Getting the bytes of an input into memory.

use std::fs::File;
use std::io::{self, Read};

const PIECE_BYTES: usize = 4 << 20;

/// Reads `input` into the empty `bytes`, but stops at the first byte beyond `limit`.
pub(crate) fn stream(input: impl Read, mut bytes: Vec<u8>, limit: u64) -> io::Result<Vec<u8>> {
    input.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// As [`stream`], for a file that had `size` bytes a moment ago.
pub(crate) fn file(file: File, size: usize, limit: u64, threads: usize) -> io::Result<Vec<u8>> {
    // Zeroed memory comes untouched from the system, so each thread pays for its own pages.
    let mut bytes = bytemuck::try_zeroed_vec(size).map_err(|()| io::ErrorKind::OutOfMemory)?;
    if threads > 1 && size > PIECE_BYTES && in_pieces(&file, &mut bytes, threads) {
        return Ok(bytes);
    }
    bytes.clear();
    stream(file, bytes, limit)
}

/// Fills `bytes`, and says whether they are the whole file. The position in the file stays.
#[cfg(unix)]
fn in_pieces(file: &File, bytes: &mut [u8], threads: usize) -> bool {
    use std::os::unix::fs::FileExt;
    use std::sync::Mutex;

    let has_ended = file.read_at(&mut [0], bytes.len() as u64).is_ok_and(|count| count == 0);
    let pieces: Vec<_> =
        bytes.chunks_mut(PIECE_BYTES).map(Mutex::new).zip((0..).step_by(PIECE_BYTES)).collect();
    let fill = |(piece, offset): &(Mutex<&mut [u8]>, u64)| {
        piece.lock().is_ok_and(|mut piece| file.read_exact_at(&mut piece, *offset).is_ok())
    };
    has_ended && !spdx_format::threads::map_each(&pieces, threads, fill).contains(&false)
}

#[cfg(not(unix))]
fn in_pieces(_: &File, _: &mut [u8], _: usize) -> bool {
    false
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn pieces_make_up_the_file_unless_it_has_grown() {
        let text: String = (0..1_500_000).map(|number| format!("{number}\n")).collect();
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(text.as_bytes()).unwrap();
        let mut bytes = vec![0; text.len()];
        assert!(text.len() > 2 * PIECE_BYTES && in_pieces(&file, &mut bytes, 3));
        assert!(bytes == text.as_bytes());
        assert!(!in_pieces(&file, &mut bytes[1..], 3));
    }
}

//! Searches text sixteen bytes at a time.
//!
//! Each function takes a test for one byte, which the compiler turns into a few vector instructions. Join its
//! comparisons with `|`: `matches!` branches, and takes five times as long.

const BLOCK: usize = 16;

/// A bit for each byte of `block` that passes `test`.
#[inline(always)]
fn marks(block: &[u8; BLOCK], test: &impl Fn(u8) -> bool) -> u32 {
    let mut lanes = [0; BLOCK];
    for lane in 0..BLOCK {
        lanes[lane] = if test(block[lane]) { u8::MAX } else { 0 };
    }
    wide::u8x16::from_array(lanes).to_bitmask()
}

/// Whether any byte passes `test`. The last block overlaps the one before, so that short texts have no slow tail.
#[inline(always)]
pub fn any_byte(text: &(impl AsRef<[u8]> + ?Sized), test: impl Fn(u8) -> bool) -> bool {
    let bytes = text.as_ref();
    if let Some(last) = bytes.last_chunk() {
        for block in bytes.as_chunks().0 {
            if marks(block, &test) != 0 {
                return true;
            }
        }
        return marks(last, &test) != 0;
    }
    if let (Some(first), Some(last)) = (bytes.first_chunk::<8>(), bytes.last_chunk::<8>()) {
        let mut block = [0; BLOCK];
        block[..8].copy_from_slice(first);
        block[8..].copy_from_slice(last);
        return marks(&block, &test) != 0;
    }
    bytes.iter().any(|&byte| test(byte))
}

/// The offset of the first byte that passes `test`. Unlike `memchr`, it costs nothing to start.
#[inline(always)]
pub fn first_byte(text: &(impl AsRef<[u8]> + ?Sized), test: impl Fn(u8) -> bool) -> Option<usize> {
    let bytes = text.as_ref();
    let Some(last) = bytes.last_chunk() else { return bytes.iter().position(|&byte| test(byte)) };
    for (number, block) in bytes.as_chunks().0.iter().enumerate() {
        let found = marks(block, &test);
        if found != 0 {
            return Some(number * BLOCK + found.trailing_zeros() as usize);
        }
    }
    let found = marks(last, &test);
    (found != 0).then(|| bytes.len() - BLOCK + found.trailing_zeros() as usize)
}

/// As many whole characters of `text` as fit into `bytes`.
pub fn start_of(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_at_any_place_of_any_length() {
        for length in 0..70 {
            let mut bytes = vec![b'a'; length];
            assert!(!any_byte(&bytes, |byte| byte == b'!'));
            assert_eq!(first_byte(&bytes, |byte| byte == b'!'), None);
            for place in (0..length).rev() {
                let mut alone = vec![b'a'; length];
                (alone[place], bytes[place]) = (b'!', b'!');
                assert!(any_byte(&alone, |byte| byte == b'!'), "{place} of {length}");
                assert_eq!(first_byte(&bytes, |byte| byte == b'!'), Some(place));
            }
        }
    }
}

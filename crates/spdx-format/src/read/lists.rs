//! The long lists of a document.

use spdx_model::Document;

/// Makes room in the lists that can be very long for all that `bytes_left` of input are likely to hold.
#[inline]
pub fn reserve_lists(document: &mut Document, bytes_left: usize) {
    reserve_list(&mut document.packages, bytes_left);
    reserve_list(&mut document.files, bytes_left);
    reserve_list(&mut document.relationships, bytes_left);
}

/// The same for any list. An item takes about as many bytes in the input as here. Room that stays unused
/// costs no memory, whereas doubling would copy the list again and again, and leave the old copies behind.
#[inline]
pub fn reserve_list<T>(list: &mut Vec<T>, bytes_left: usize) {
    const LONG: usize = 1024;
    if list.len() >= LONG && list.capacity() - list.len() < LONG {
        // A refusal only means that the list grows in the usual way.
        _ = list.try_reserve(bytes_left / size_of::<T>() * 3 / 2);
    }
}

/// Moves the elements of `part`, which was read on its own, to the end of those of `document`.
pub fn append_lists(document: &mut Document, mut part: Document) {
    document.packages.append(&mut part.packages);
    document.files.append(&mut part.files);
    document.snippets.append(&mut part.snippets);
    document.extracted_licenses.append(&mut part.extracted_licenses);
    document.relationships.append(&mut part.relationships);
    document.annotations.append(&mut part.annotations);
    document.reviews.append(&mut part.reviews);
    debug_assert_eq!(part, Document::default(), "a part holds nothing but these lists");
}

//! What tells a name from a term. The words are counted in the texts of the list, and none is chosen by hand.

use std::sync::LazyLock;

use foldhash::HashSet;

use crate::tokens::Tokens;

/// Three lines: the words of the list's own copyright notices, the common words of its terms, and the rarer ones.
static WORDS: &str = include_str!("../data/words.txt");

static SETS: LazyLock<[HashSet<&str>; 3]> = LazyLock::new(|| {
    let mut lines = WORDS.lines();
    std::array::from_fn(|_| lines.next().unwrap_or_default().split(' ').collect())
});

/// Whether a copyright notice of the list has the word at `place`, in lower case or as it is written here.
pub(crate) fn is_of_names(text: &Tokens<'_>, place: usize) -> bool {
    SETS[0].contains(text.form(place)) || SETS[0].contains(text.written(place))
}

/// How strongly the word at `place` suggests a term, from 0 to 3. `May` is also a surname, and `may` is not.
pub(crate) fn weight(text: &Tokens<'_>, place: usize) -> usize {
    let (word, written) = (text.form(place), text.written(place));
    let is_lower_case = written.starts_with(char::is_lowercase);
    let is_capitalized = !is_lower_case && written.contains(char::is_lowercase);
    if is_of_names(text, place) {
        0
    } else if SETS[1].contains(word) {
        if is_capitalized { 2 } else { 3 }
    } else if SETS[2].contains(word) {
        if is_lower_case { 2 } else { 1 }
    } else {
        0
    }
}

/// Whether the original of a copyright notice also states a permission, a duty or a disclaimer.
pub(crate) fn has_terms(original: &Tokens<'_>) -> bool {
    (0..original.len()).filter(|&place| weight(original, place) == 3).count() > 3
}

//! What tells a name from a term. The words are counted in the texts of the list, and none is chosen by hand.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use foldhash::HashSet;

use crate::template::{Piece, parse};
use crate::tokens::{Start, Tokens};

/// Three lines: the words of the list's own copyright notices, the common words of its terms, and the rarer ones.
static WORDS: &str = include_str!("../data/words.txt");

static SETS: LazyLock<[HashSet<&str>; 3]> = LazyLock::new(|| {
    let mut lines = WORDS.lines();
    std::array::from_fn(|_| lines.next().unwrap_or_default().split(' ').collect())
});

/// A word is common if so many texts have it in lower case. One that fewer than `RARE` have says nothing.
const COMMON: usize = 80;
const RARE: usize = 3;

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

/// The sentences of `text` that are copyright notices.
fn notices(text: &str) -> impl Iterator<Item = &str> {
    let is_notice = |sentence: &&str| {
        let tokens = Tokens::new(sentence, Start::WithinLine);
        let is_dated = tokens.words().next() == Some("copyright") && sentence.contains(['1', '2', '<', '[']);
        // Some go on with terms, and have no full stop before those.
        let in_lower_case = sentence.split(' ').filter(|word| word.starts_with(char::is_lowercase)).count();
        (is_dated && sentence.len() < 120 && in_lower_case < 5)
            || tokens.words().eq(["all", "rights", "reserved"])
    };
    text.lines().flat_map(|line| line.split(". ")).filter(is_notice)
}

/// The content of `data/words.txt`, from each distinct text of the list with its template.
pub fn count_words(entries: &[(&str, &str)]) -> String {
    let (mut names, mut counts) = (BTreeSet::new(), BTreeMap::<String, usize>::new());
    let words_of = |text: &str| {
        let tokens = Tokens::new(text, Start::WithinLine);
        let words = (0..tokens.len()).map(|place| tokens.written(place).to_owned());
        BTreeSet::from_iter(words.filter(|word| word.chars().all(char::is_alphabetic)))
    };
    for (text, template) in entries {
        names.extend(notices(text).flat_map(words_of));
        for piece in parse(template) {
            if let Piece::Variable(variable) = piece
                && variable.pattern == ".+"
                && variable.original.split(' ').count() < 6
                && ["holder", "author"].iter().any(|part| variable.name.to_lowercase().contains(part))
            {
                names.extend(words_of(&variable.original.to_lowercase()));
            }
        }
        let tokens = Tokens::new(text, Start::OfLine);
        let in_lower_case =
            (0..tokens.len()).filter(|&place| tokens.written(place).starts_with(char::is_lowercase));
        for word in BTreeSet::from_iter(in_lower_case.map(|place| tokens.form(place))) {
            // A single letter is an initial.
            *counts.entry(word.into()).or_default() += usize::from(word.len() > 1);
        }
    }
    let counted = |range: std::ops::Range<usize>| {
        Vec::from_iter(
            counts.iter().filter(|(_, count)| range.contains(count)).map(|(word, _)| word.as_str()),
        )
        .join(" ")
    };
    format!(
        "{}\n{}\n{}\n",
        Vec::from_iter(names).join(" "),
        counted(COMMON..usize::MAX),
        counted(RARE..COMMON)
    )
}

//! Counts the words in the texts of the list, from which the vocabulary is generated.

use std::collections::{BTreeMap, BTreeSet};

use crate::template::{Piece, parse};
use crate::tokens::{Start, Tokens};

/// A word is common if so many texts have it in lower case. One that fewer than `RARE` have says nothing.
const COMMON: usize = 80;
const RARE: usize = 3;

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

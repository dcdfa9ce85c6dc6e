//! A few numbers for each template, by which nearly all are ruled out without being decoded.

use foldhash::HashSet;

use crate::template::{parse, required};
use crate::tokens::{Start, Tokens};
pub use crate::word_counts::count_words;

/// The number of samples in a sketch.
pub const SAMPLES: usize = 24;

/// What every match of a template has.
#[derive(Debug)]
pub struct Sketch {
    /// The hashes of some pairs of long words that follow each other. A template with too few has zeros.
    pub samples: [u32; SAMPLES],
    /// The number of words that it requires.
    pub fewest_words: usize,
    /// The number of words with all that is optional.
    pub most_words: usize,
}

/// The hashes are in the data, so they must be the same everywhere. This is FNV-1a.
fn hash(words: &[&str]) -> u32 {
    let bytes = words.iter().flat_map(|word| word.bytes().chain([0]));
    bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) | 1
}

/// No bullet or comment mark is such a word, so none can come between two.
fn long_words<'t>(tokens: &'t Tokens<'_>) -> Vec<&'t str> {
    tokens.words().filter(|word| word.len() > 5 && *word != "copyright").collect()
}

pub(crate) fn pairs(tokens: &Tokens<'_>) -> HashSet<u32> {
    long_words(tokens).windows(2).map(hash).collect()
}

impl Sketch {
    /// The sketch of an entry of the list.
    pub fn new(text: &str, template: &str) -> Self {
        let whole = Tokens::new(text, Start::OfLine);
        let (of_text, mut samples, mut fewest_words) = (pairs(&whole), Vec::new(), 0);
        for run in required(&parse(template)) {
            let tokens = Tokens::new(run, Start::WithinLine);
            let words = long_words(&tokens);
            // A word at the end of a run may be only a part of one.
            samples
                .extend(words.get(1..words.len().saturating_sub(1)).unwrap_or_default().windows(2).map(hash));
            fewest_words += words.len().saturating_sub(2);
        }
        samples.retain(|sample| of_text.contains(sample));
        samples.sort_unstable();
        samples.dedup();
        samples.resize(SAMPLES.max(samples.len()), 0);
        let most_words =
            long_words(&whole).len().max(long_words(&Tokens::new(template, Start::OfLine)).len());
        Self {
            samples: std::array::from_fn(|place| samples[place]),
            fewest_words: fewest_words.min(long_words(&whole).len()),
            most_words,
        }
    }

    /// How many of its samples are among `pairs`, and how many it has.
    pub(crate) fn found_in(&self, pairs: &HashSet<u32>) -> (usize, usize) {
        let samples = self.samples.iter().filter(|sample| **sample != 0);
        (samples.clone().filter(|sample| pairs.contains(sample)).count(), samples.count())
    }
}

pub(crate) fn count_long_words(tokens: &Tokens<'_>) -> usize {
    long_words(tokens).len()
}

/// A text that is the same for two texts of the list that differ in nothing that counts.
pub fn essence(text: &str) -> String {
    let tokens = Tokens::new(text, Start::OfLine);
    Vec::from_iter(tokens.firm().map(|place| tokens.form(place))).join(" ")
}

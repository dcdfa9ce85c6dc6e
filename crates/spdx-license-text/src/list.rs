//! The entries of the list, and their compressed texts.

use std::fmt;
use std::io::Read;
use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

use crate::sketch::{SAMPLES, Sketch};
use crate::template::{Piece, parse};
use crate::tokens::{Start, Tokens, has_terms};

/// The version of the list, the end of each block in [`TEXTS`], and then a line for each entry.
static INDEX: &str = include_str!("../data/index.tsv");
static SKETCHES: &[u8] = include_bytes!("../data/sketches.bin");
/// Blocks in xz. Each holds the texts and the templates of some entries, with a NUL after each.
static TEXTS: &[u8] = include_bytes!("../data/texts.bin");

struct IndexRow {
    id: &'static str,
    name: &'static str,
    is_exception: bool,
    is_deprecated: bool,
    block: usize,
    /// Its place within the block.
    rank: usize,
    /// The place of the first entry that has the same text.
    twin: usize,
    fewest_words: usize,
    most_words: usize,
}

struct Block {
    bytes: Range<usize>,
    parts: OnceLock<Vec<String>>,
}

static ENTRIES: LazyLock<Vec<IndexRow>> = LazyLock::new(|| INDEX.lines().skip(2).filter_map(entry).collect());

static BLOCKS: LazyLock<Vec<Block>> = LazyLock::new(|| {
    let ends = INDEX.lines().nth(1).unwrap_or_default().split('\t').filter_map(|end| end.parse().ok());
    ends.scan(0, |start, end| {
        Some(Block { bytes: std::mem::replace(start, end)..end, parts: OnceLock::new() })
    })
    .collect()
});

fn entry(line: &'static str) -> Option<IndexRow> {
    let mut cells = line.split('\t');
    let (id, name, kind, state) = (cells.next()?, cells.next()?, cells.next()?, cells.next()?);
    let mut number = || cells.next()?.parse().ok();
    Some(IndexRow {
        id,
        name,
        is_exception: kind == "exception",
        is_deprecated: state == "deprecated",
        block: number()?,
        rank: number()?,
        twin: number()?,
        fewest_words: number()?,
        most_words: number()?,
    })
}

/// The version of the SPDX License List that the texts are from.
pub fn list_version() -> &'static str {
    INDEX.lines().next().unwrap_or_default()
}

/// A licence or an exception on the SPDX License List.
///
/// ```
/// let zlib = spdx_license_text::Listed::get("Zlib").unwrap();
/// assert!(zlib.text().contains("This software is provided 'as-is'"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Listed(usize);

impl Listed {
    /// Every licence and exception, in the order of their ids.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..ENTRIES.len()).map(Self)
    }

    /// The one that has `id`, in any case.
    pub fn get(id: &str) -> Option<Self> {
        let id = id.to_ascii_lowercase();
        ENTRIES
            .binary_search_by(|entry| entry.id.bytes().map(|byte| byte.to_ascii_lowercase()).cmp(id.bytes()))
            .ok()
            .map(Self)
    }

    fn entry(self) -> &'static IndexRow {
        &ENTRIES[self.0]
    }

    /// Its id, such as `MIT`.
    pub fn id(self) -> &'static str {
        self.entry().id
    }

    /// Its full name.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// Whether it is an exception, and no licence.
    pub fn is_exception(self) -> bool {
        self.entry().is_exception
    }

    /// Whether the list has deprecated its id.
    pub fn is_deprecated(self) -> bool {
        self.entry().is_deprecated
    }

    /// Its text.
    pub fn text(self) -> &'static str {
        self.part(0)
    }

    /// Its text with the marks that say what may be left out or replaced.
    pub fn template(self) -> &'static str {
        self.part(1)
    }

    /// Its text without the copyright notice that each user replaces, such as `Copyright (c) <year> <owner>`.
    pub fn text_without_notice(self) -> String {
        let (text, notice) = (self.text(), self.notice().unwrap_or_default());
        // That of the Free Software Foundation is on the licence itself, which has to be copied verbatim.
        if notice.is_empty() || text[notice.clone()].contains("Free Software Foundation") {
            return text.into();
        }
        let (before, after) =
            (text[..notice.start].trim_end(), text[notice.end..].trim_start_matches(['\n', '\r']));
        if before.is_empty() { after.into() } else { format!("{before}\n\n{after}") }
    }

    /// The lines of its text that the template has as a copyright notice.
    pub(crate) fn notice(self) -> Option<Range<usize>> {
        let squashed = |text: &str| text.split_whitespace().collect::<String>();
        let original = parse(self.template()).iter().find_map(Piece::notice)?;
        let original =
            Some(squashed(original)).filter(|_| !has_terms(&Tokens::new(original, Start::WithinLine)))?;
        let (mut rest, mut found, mut end) = (original.as_str(), None::<Range<usize>>, 0);
        for line in self.text().split_inclusive('\n') {
            end += line.len();
            match rest.strip_prefix(&squashed(line)) {
                Some(_) if line.trim().is_empty() => {}
                Some(after) => {
                    found = Some(found.map_or(end - line.len(), |earlier| earlier.start)..end);
                    rest = after;
                }
                None if found.is_some() => break,
                None => {}
            }
        }
        found
    }

    fn part(self, offset: usize) -> &'static str {
        let block = &BLOCKS[self.entry().block];
        let parts = block.parts.get_or_init(|| {
            let mut text = String::new();
            let decoded =
                lzma_rust2::XzReader::new(&TEXTS[block.bytes.clone()], false).read_to_string(&mut text);
            decoded.expect("the built-in texts are sound");
            text.split('\0').map(String::from).collect()
        });
        &parts[2 * self.entry().rank + offset]
    }

    pub(crate) fn has_text_of(self, other: Self) -> bool {
        self.entry().twin == other.entry().twin
    }

    pub(crate) fn sketch(self) -> Sketch {
        let (numbers, _) = SKETCHES[self.0 * SAMPLES * 4..].as_chunks::<4>();
        let IndexRow { fewest_words, most_words, .. } = *self.entry();
        Sketch {
            samples: std::array::from_fn(|place| u32::from_le_bytes(numbers[place])),
            fewest_words,
            most_words,
        }
    }
}

impl fmt::Debug for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl fmt::Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

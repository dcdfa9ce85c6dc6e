//! The built-in data: a row for each text and each standard header of the list, and their compressed parts.

use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

use flate2::{Decompress, FlushDecompress};

use crate::sketch::{SAMPLES, Sketch};

/// The version of the list, a line that describes each [`Packed`], and then a line for each [`Wording`].
static INDEX: &str = include_str!("../data/index.tsv");
static SKETCHES: &[u8] = include_bytes!("../data/sketches.bin");
static TEXTS: &[u8] = include_bytes!("../data/texts.bin");

/// What a row of the index is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    License,
    Exception,
    /// The few lines by which a file says that it is under a licence.
    Header,
}

/// A text of the list, with its template.
pub(crate) struct Wording {
    place: usize,
    pub(crate) id: &'static str,
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) is_deprecated: bool,
    /// The places of the text and of the template among the packed parts.
    pub(crate) parts: [usize; 2],
    /// The place of the first row that has the same text.
    pub(crate) twin: usize,
    fewest_words: usize,
    most_words: usize,
}

/// One text or template. Each is deflated alone, so that a notice unpacks little more than it prints.
struct Packed {
    bytes: Range<usize>,
    length: usize,
    /// A similar part that serves as its dictionary.
    base: Option<usize>,
    text: OnceLock<String>,
}

/// The licences and the exceptions in the order of their ids, and then the headers.
pub(crate) static WORDINGS: LazyLock<Vec<Wording>> =
    LazyLock::new(|| INDEX.lines().skip(2).enumerate().filter_map(Wording::parse).collect());

static PARTS: LazyLock<Vec<Packed>> = LazyLock::new(|| {
    let mut start = 0;
    let part = |cell: &str| {
        let mut numbers = cell.split(' ').filter_map(|number| number.parse().ok());
        let (end, length) = (numbers.next()?, numbers.next()?);
        Some(Packed {
            bytes: std::mem::replace(&mut start, end)..end,
            length,
            base: numbers.next(),
            text: OnceLock::new(),
        })
    };
    INDEX.lines().nth(1).unwrap_or_default().split('\t').filter_map(part).collect()
});

/// The version of the SPDX License List that the texts are from.
pub fn list_version() -> &'static str {
    INDEX.lines().next().unwrap_or_default()
}

fn unpack(place: usize) -> &'static str {
    const SOUND: &str = "the built-in texts are sound";
    let part = &PARTS[place];
    part.text.get_or_init(|| {
        let (mut inflater, mut bytes) = (Decompress::new(false), Vec::with_capacity(part.length));
        if let Some(base) = part.base {
            inflater.set_dictionary(unpack(base).as_bytes()).expect(SOUND);
        }
        inflater
            .decompress_vec(&TEXTS[part.bytes.clone()], &mut bytes, FlushDecompress::Finish)
            .expect(SOUND);
        String::from_utf8(bytes).expect(SOUND)
    })
}

impl Wording {
    fn parse((place, line): (usize, &'static str)) -> Option<Self> {
        let mut cells = line.split('\t');
        let (id, name, kind, state) = (cells.next()?, cells.next()?, cells.next()?, cells.next()?);
        let kind = match kind {
            "licence" => Kind::License,
            "exception" => Kind::Exception,
            _ => Kind::Header,
        };
        let mut number = || cells.next()?.parse().ok();
        Some(Self {
            place,
            id,
            name,
            kind,
            is_deprecated: state == "deprecated",
            parts: [number()?, number()?],
            twin: number()?,
            fewest_words: number()?,
            most_words: number()?,
        })
    }

    pub(crate) fn text(&self) -> &'static str {
        unpack(self.parts[0])
    }

    pub(crate) fn template(&self) -> &'static str {
        unpack(self.parts[1])
    }

    pub(crate) fn sketch(&self) -> Sketch {
        let (numbers, _) = SKETCHES[self.place * SAMPLES * 4..].as_chunks::<4>();
        let samples = std::array::from_fn(|place| u32::from_le_bytes(numbers[place]));
        Sketch { samples, fewest_words: self.fewest_words, most_words: self.most_words }
    }
}

//! Generated documents and damaged files, from fixed seeds.
#![allow(clippy::unwrap_used)]

mod common;

use common::{formats, read, text, write};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use spdx_format::tables::{Record, Shape};
use spdx_io::Writer;
use spdx_io::model::{Document, Text};

/// Every syntax can hold these, and each means something in at least one.
const AWKWARD: &[&str] = &[
    "a",
    "é",
    "日本",
    "😀",
    " ",
    "\t",
    "\n",
    "\n\n",
    "#",
    ": ",
    "- ",
    "'",
    "\"",
    "\\",
    "<b>",
    "&amp;",
    "]]>",
    "null",
    "~",
    "1.10",
    "true",
    "NONE",
    "%41",
    "\nPackageName: x",
    "{",
    "[",
    "|",
    "*",
    "\u{85}",
    "\u{a0}",
    "\u{2028}",
    "\u{feff}",
    "\u{7f}",
    "---",
    ",",
    "(",
    ")",
];
/// Some syntax cannot hold these.
const IMPOSSIBLE: &[&str] =
    &["</text>", "\r\n", "\r", "\0", "\u{c}", "\u{1b}[2J", "\u{ffff}", "\nFileComment: <text>"];

fn texts(pieces: Vec<&'static str>) -> impl Strategy<Value = Vec<String>> {
    let one = prop::collection::vec(prop::sample::select(pieces), 1..6).prop_map(|pieces| pieces.concat());
    prop::collection::vec(one, 1..20)
}

/// The every-field document with `texts` in turn in the fields that `is_chosen` takes.
fn filled(texts: &[String], is_chosen: fn(&spdx_format::tables::Field) -> bool) -> Document {
    fn fill(
        record: &mut dyn Record,
        is_chosen: fn(&spdx_format::tables::Field) -> bool,
        next: &mut dyn FnMut() -> Text,
    ) {
        for (index, field) in record.class().fields.iter().enumerate() {
            let slot = record.slot_mut(index);
            if is_chosen(field) && !slot.is_empty() {
                slot.push(next());
            }
            for item in 0..slot.len() {
                if let Some(inner) = slot.record_mut(item) {
                    fill(inner, is_chosen, next);
                }
            }
        }
    }
    let mut document = read(&text("every-field-2.3.spdx"));
    let mut texts = texts.iter().cycle();
    fill(&mut document, is_chosen, &mut || texts.next().unwrap().as_str().into());
    document
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn awkward_text_survives_every_pair_of_syntaxes(texts in texts(AWKWARD.into())) {
        let document = filled(&texts, |field| matches!(field.shape, Shape::Prose | Shape::Line) && !field.name.contains("Excluded"));
        for first in formats() {
            let between = read(&write(document.clone(), first).text);
            for second in formats() {
                let written = write(between.clone(), second);
                prop_assert!(!written.diagnostics.has_losses());
                prop_assert_eq!(document.diff(&read(&written.text)), vec![], "{} then {}", first, second);
            }
        }
    }

    #[test]
    fn any_text_in_any_field_is_kept_or_reported(texts in texts([AWKWARD, IMPOSSIBLE].concat())) {
        let texts: Vec<String> = texts.iter().map(|text| format!("x{text}y")).collect();
        // A dependency that happens to equal the id of a file is read as that file's name.
        let document = filled(&texts, |field| !matches!(field.shape, Shape::Record(_) | Shape::Bool) && field.name != "fileDependencies");
        for format in formats() {
            let written = write(document.clone(), format);
            let back = read(&written.text);
            prop_assert_eq!((back.packages.len(), back.files.len()), (2, 3), "{}", format);
            prop_assert!(written.diagnostics.has_losses() || document.diff(&back).is_empty(), "{}: {:?}", format, document.diff(&back));
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_read_from_a_damaged_file_can_be_written_and_read_again(
        from in 0..8_usize,
        to in 0..8_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, prop::sample::select([AWKWARD, IMPOSSIBLE].concat())), 1..4),
    ) {
        let format = |index: usize| common::text_formats().nth(index).unwrap();
        let mut bytes = write(read(&text("every-field-2.3.spdx")), format(from)).text.into_bytes();
        for (place, cut, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + cut), piece.bytes());
        }
        if let Ok(input) = spdx_io::from_bytes(bytes) {
            let written = Writer::new(format(to)).write_string(input.document).unwrap();
            prop_assert!(spdx_io::from_bytes(written.text).is_ok());
        }
    }
}

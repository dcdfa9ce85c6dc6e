//! Block-style YAML that means the same to readers of YAML 1.1 and 1.2.

use spdx_format::json::escape;

use super::{Emit, Emitter, Resume, ValueKey};

pub(crate) struct Yaml;

impl Emit for Yaml {
    const START: &str = "---";
    const END: &str = "\n";
    type Emitter<'a> = YamlEmitter<'a>;

    fn resume(bytes: &mut Vec<u8>, at: Resume) -> YamlEmitter<'_> {
        YamlEmitter { bytes, depth: at.open_lists(), is_after_dash: false, is_empty: false }
    }
}

pub(crate) struct YamlEmitter<'a> {
    bytes: &'a mut Vec<u8>,
    depth: usize,
    /// The first key of an item shares the line of its dash.
    is_after_dash: bool,
    is_empty: bool,
}

impl YamlEmitter<'_> {
    fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn new_line(&mut self, depth: usize) {
        spdx_format::write::new_line(self.bytes, depth);
    }

    fn next(&mut self, place: ValueKey) {
        if std::mem::take(&mut self.is_after_dash) {
            self.put(" ")
        } else {
            self.new_line(self.depth)
        }
        self.is_empty = false;
        if place.is_item {
            self.put("-");
        } else {
            self.put(place.key);
            self.put(":");
        }
    }
}

/// Whether every reader takes `text` for this very string when it has no quotes.
fn is_plain(text: &str) -> bool {
    const WORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" -_./+@:()".contains(&byte))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether a literal block holds `text` exactly, with no indicator but that for its last line end.
fn fits_block(text: &str) -> bool {
    let is_simple =
        |line: &str| escape(&line.replace(['"', '\\'], "")).find('\\').is_none() && !line.ends_with(' ');
    text.contains('\n')
        && !text.starts_with([' ', '\n'])
        && !text.ends_with("\n\n")
        && text.split('\n').all(is_simple)
}

impl Emitter for YamlEmitter<'_> {
    fn open_object(&mut self, place: ValueKey) {
        self.next(place);
        self.depth += 1;
        self.is_after_dash = place.is_item;
        self.is_empty = true;
    }

    fn close_object(&mut self, _: ValueKey) {
        if std::mem::take(&mut self.is_empty) {
            self.put(" {}");
        }
        self.depth -= 1;
        self.is_after_dash = false;
    }

    fn open_list(&mut self, key: &'static str) {
        self.next(ValueKey { key, is_item: false });
        self.depth += 1;
    }

    fn close_list(&mut self) {
        self.depth -= 1;
    }

    fn literal(&mut self, place: ValueKey, text: &str) {
        self.next(place);
        self.put(" ");
        self.put(text);
    }

    fn string(&mut self, place: ValueKey, text: &str) -> bool {
        if is_plain(text) {
            self.literal(place, text);
        } else if fits_block(text) {
            self.literal(place, if text.ends_with('\n') { "|" } else { "|-" });
            for line in text.lines() {
                self.new_line(if line.is_empty() { 0 } else { self.depth + 1 });
                self.put(line);
            }
        } else {
            self.literal(place, "\"");
            self.put(&escape(text));
            self.put("\"");
        }
        false
    }
}

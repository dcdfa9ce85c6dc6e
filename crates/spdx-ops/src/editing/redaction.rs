//! Takes texts out of a whole document, in whatever spelling they have there.

use std::borrow::Cow;
use std::cell::RefCell;

use aho_corasick::AhoCorasick;
use regex_lite::Regex;
use spdx_io::{Format, Sbom};
use spdx_model::{Change, Diagnostic, Diagnostics, Text, codes};
use spdx_support::HashMap;
use spdx_support::text::quote;

use super::error::EditError;
use crate::convert::Conversion;

/// What takes the place of a text. It is valid in an id, a host, a purl and a CPE. The second is for a pattern that
/// matches the first.
const STAND_INS: [&str; 2] = ["redacted", "xxx"];

/// One sign between two words, as it is written, percent-encoded once or twice, or made into an id.
const SIGN: &str = r"(?:%(?:25)?[0-9a-f]{2}|[\x09\x20-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e])";

/// What `*` stands for: the rest of a word or a path.
const REST: &str = r#"[^\s"'<>(),;:?#&]*"#;

pub(super) struct Redactor {
    /// The first group of each is the text that goes.
    patterns: Vec<Regex>,
    /// A word of each pattern. A text without any of them, and without an encoded sign, need not be searched.
    words: Option<AhoCorasick>,
    stand_in: &'static str,
    /// Each text that was found gets a stand-in of its own, so that two ids never become one.
    numbers: RefCell<HashMap<String, usize>>,
    first_number: usize,
}

fn letter(c: char) -> String {
    let cases = Vec::from_iter([c].into_iter().chain(c.to_lowercase()).chain(c.to_uppercase()));
    let spellings =
        cases.iter().flat_map(|&case| [case.to_string(), spdx_values::locations::encode_char(case)]);
    // An id has a hyphen for each letter beyond ASCII.
    format!("(?:{}{})", Vec::from_iter(spellings).join("|"), if c.is_ascii() { "" } else { "|-" })
}

/// The signs at the ends of a pattern stay, and so does a scheme, so that a path stays a path and a URL a URL.
fn expression(pattern: &str) -> String {
    let is_sign = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '*';
    let pattern = pattern.split_once("://").map_or(pattern, |(_, rest)| rest);
    let (mut core, mut is_after_sign) = (String::new(), false);
    for c in pattern.trim_matches(is_sign).chars() {
        match c {
            '*' => core += REST,
            c if !is_sign(c) => core += &letter(c),
            _ if is_after_sign => {}
            _ => core += &format!("{SIGN}+"),
        }
        is_after_sign = is_sign(c);
    }
    let before = if pattern.starts_with(is_sign) { format!(r"(?:^|\s|{SIGN})") } else { String::new() };
    let after = if pattern.ends_with(is_sign) { format!(r"(?:$|\s|{SIGN})") } else { String::new() };
    format!("(?i){before}({core}){after}")
}

impl Redactor {
    /// `source` is the text of the document, which may have stand-ins from an earlier redaction.
    pub(super) fn new(patterns: &[String], source: &str) -> Result<Self, EditError> {
        let patterns: Vec<Cow<'_, str>> = patterns
            .iter()
            .map(|pattern| percent_encoding::percent_decode_str(pattern.trim()).decode_utf8_lossy())
            .collect();
        let (mut compiled, mut words) = (Vec::new(), vec!["%"]);
        for pattern in &patterns {
            let meant = pattern.split_once("://").map_or(&**pattern, |(_, rest)| rest);
            if !meant.contains(char::is_alphanumeric) {
                return Err(EditError::new(format!(
                    "cannot redact {}: it has no letter or digit",
                    quote(pattern)
                )));
            }
            compiled.push(
                Regex::new(&expression(pattern))
                    .map_err(|_| EditError::new("a text to redact is too long"))?,
            );
            words.extend(meant.split(|c: char| !c.is_ascii_alphanumeric()).max_by_key(|word| word.len()));
        }
        let stand_in = STAND_INS[usize::from(compiled.iter().any(|pattern| pattern.is_match(STAND_INS[0])))];
        let words = AhoCorasick::builder().ascii_case_insensitive(true).build(words).ok();
        Ok(Self {
            patterns: compiled,
            words,
            stand_in,
            numbers: RefCell::default(),
            first_number: source.matches(stand_in).count(),
        })
    }

    /// `text` without what is to go, if it has any of that.
    fn rewrite(&self, text: &str) -> Option<String> {
        if self.words.as_ref().is_some_and(|words| !words.is_match(text)) {
            return None;
        }
        let mut new = Cow::Borrowed(text);
        for pattern in &self.patterns {
            let (mut rewritten, mut end) = (String::new(), 0);
            while let Some(found) = pattern.captures_at(&new, end).and_then(|groups| groups.get(1)) {
                let mut numbers = self.numbers.borrow_mut();
                let next = self.first_number + numbers.len() + 1;
                let number = *numbers.entry(found.as_str().into()).or_insert(next);
                rewritten.extend([&new[end..found.start()], self.stand_in]);
                rewritten.extend((number > 1).then(|| number.to_string()));
                end = found.end();
            }
            if end > 0 {
                new = (rewritten + &new[end..]).into();
            }
        }
        if let Cow::Owned(new) = new { Some(new) } else { None }
    }

    /// A copy without its place in the input, whose line a report would show.
    fn clean(&self, text: &str) -> Text {
        self.rewrite(text).as_deref().unwrap_or(text).into()
    }

    /// Redacts `sbom`, and returns each change. A document that was valid stays so.
    pub(super) fn apply(&self, sbom: &mut Sbom) -> Result<Vec<Change>, EditError> {
        let first_error = |sbom: &Sbom| spdx_validate::Validator::new().errors(sbom).into_iter().next();
        let before = sbom.clone();
        let mut changes = sbom.rewrite_attachments(&|text| self.rewrite(text));
        changes.extend(sbom.rewrite_texts(&|text| self.rewrite(text)));
        for change in changes.iter_mut().filter(|change| change.code != codes::SIGNATURE_REMOVED) {
            let message = format!("`{}` is redacted", change.field);
            *change = Change::new(change.element.clone(), change.field, None, change.new.clone())
                .mending(codes::REDACTED)
                .described_as(message);
        }
        if !changes.is_empty() && first_error(sbom).is_some() && first_error(&before).is_none() {
            changes.extend(spdx_edit::repair(sbom));
            if let Some(error) = first_error(sbom) {
                return Err(EditError::new(format!(
                    "the redacted document would be invalid: {}",
                    self.clean(&error.message)
                )));
            }
        }
        Ok(changes)
    }

    /// Redacts a report of changes.
    pub(super) fn clean_changes(&self, changes: &mut [Change]) {
        for change in changes {
            let [element, old, new] = [&change.element, &change.old, &change.new]
                .map(|text| text.as_deref().map(|text| self.clean(text)));
            *change = Change::new(element, change.field, old, new)
                .mending(change.code)
                .described_as(self.clean(&change.message()).into());
        }
    }

    /// Redacts diagnostics.
    pub(super) fn clean_diagnostics(&self, diagnostics: &mut Diagnostics) {
        let clean = |found: Diagnostic| {
            let mut new = Diagnostic::new(found.code, self.clean(&found.message));
            (new.severity, new.field) = (found.severity, found.field);
            new.element = found.element.map(|id| self.clean(&id));
            new.hint = found.hint.map(|hint| self.clean(&hint).into());
            new
        };
        let omitted = Vec::from_iter(diagnostics.omitted());
        *diagnostics = std::mem::take(diagnostics).into_iter().map(clean).collect();
        for (code, count) in omitted {
            diagnostics.omit(code, code.severity(), count);
        }
    }

    /// Searches the finished output once more.
    pub(super) fn check(&self, conversion: &Conversion) -> Result<(), EditError> {
        let mut bytes = conversion.rehearse().map_err(EditError::new)?;
        if conversion.format() == Format::Xlsx {
            bytes = spdx_io::from_bytes(bytes).map_err(EditError::new)?.source.as_bytes().to_vec();
        }
        match String::from_utf8_lossy(&bytes).lines().find_map(|line| self.rewrite(line)) {
            Some(line) => Err(EditError::new(format!(
                "the text would still stand in the output, where no value has it, so nothing is written: {}",
                quote(line.trim())
            ))),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn redacted(pattern: &str, text: &str) -> String {
        Redactor::new(&[pattern.into()], "").unwrap().clean(text).into()
    }

    #[test]
    fn a_text_goes_in_each_of_its_spellings() {
        assert_eq!(redacted("/home/söder", "/HOME/SÖDER/a.c"), "/redacted/a.c");
        assert_eq!(
            redacted("/home/söder", "x=%2Fhome%2Fs%C3%B6der SPDXRef-home-s-der-1"),
            "x=%2Fredacted SPDXRef-redacted2-1"
        );
        assert_eq!(
            redacted("https://ci.corp/*", "see https://ci.corp/job/7, and"),
            "see https://redacted, and"
        );
        assert_eq!(redacted("/tmp/", "attempt /tmp/tmp/a"), "attempt /redacted/redacted/a");
        assert_eq!(redacted("act", "react"), "rexxx");
    }
}

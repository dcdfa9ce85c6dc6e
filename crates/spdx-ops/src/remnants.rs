//! What an input has beside its document. A conversion does not miss that, but it must not be gone for good.

use spdx_io::{Format, Input};
use spdx_model::{Source, codes};
use spdx_support::HashSet;
use spdx_support::text::quote;

/// What is needed to tell whether an output could take the place of its input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remnants {
    /// What the document was wrapped in, for people.
    wrapping: Option<&'static str>,
    text: Option<Source>,
}

impl Remnants {
    pub(crate) fn of(input: &Input) -> Self {
        let has = |code| input.diagnostics.count_of(code) > 0;
        let wrapping = if input.format == Format::Xlsx {
            Some("the formatting and the formulas of the workbook")
        } else if has(codes::SIGNATURE_UNCHECKED) {
            Some("the attestation around the document")
        } else if has(codes::UNWRAPPED) || has(codes::SURROUNDING_TEXT) {
            Some("the text around the document")
        } else {
            None
        };
        Self { wrapping, text: Some(input.source.whole()) }
    }

    /// The first thing that `output` lacks, for people.
    pub(crate) fn lost_in(&self, output: &[u8]) -> Option<String> {
        if let Some(wrapping) = self.wrapping {
            return Some(wrapping.into());
        }
        let output = String::from_utf8_lossy(output);
        let kept: HashSet<&str> = comment_lines(&output).collect();
        let lost = comment_lines(self.text.as_ref()?.as_str()).find(|line| !kept.contains(line))?;
        Some(format!("the comment {}", quote(lost)))
    }
}

/// Tools write `##` before the headings of their sections, which nobody misses.
fn comment_lines(text: &str) -> impl Iterator<Item = &str> {
    let is_comment =
        |line: &&str| line.starts_with("<!--") || (line.starts_with('#') && !line.starts_with("##"));
    text.lines().map(str::trim).filter(|line| line.len() > 1).filter(is_comment)
}

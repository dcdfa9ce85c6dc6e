//! What a notice lacks, and how that is summed up.

use spdx_model::{Code, Diagnostic, Diagnostics, codes};
use spdx_sbom::SbomSet;
use spdx_support::HashMap;
use spdx_support::text::{plural, quote};

use super::entry::Entry;
use super::section::Section;
use super::{Notice, copyrights};
use crate::layout::line_to;
use crate::{Detail, Layout};

/// Of each kind of gap, so many are shown, whatever the number of inputs.
const SHOWN_OF_A_KIND: usize = 2;

/// Each kind of gap, with what a count of them is called.
const KINDS: [(Code, &str); 6] = [
    (codes::MISSING_DOCUMENT, "part whose document is missing"),
    (codes::NO_LICENSE, "package without a licence"),
    (codes::NO_COPYRIGHT, "package without a copyright"),
    (codes::NO_LICENSE_TEXT, "licence without a text"),
    (codes::OTHER_LICENSE, "package whose files have another licence"),
    (codes::UNREAD_STATEMENT, "statement that could not be read"),
];

/// The gaps and the remarks of each input.
pub(super) struct Findings {
    pub(super) gaps: Vec<(String, Diagnostics)>,
    pub(super) remarks: Vec<(String, Diagnostics)>,
}

impl Findings {
    pub(super) fn new(set: &SbomSet<'_>) -> Self {
        let empty: Vec<_> =
            (0..set.views().len()).map(|input| (set.name(input).to_owned(), Diagnostics::new())).collect();
        Self { gaps: empty.clone(), remarks: empty }
    }

    pub(super) fn gap(&mut self, entry: &Entry, gap: Diagnostic) {
        self.gaps[entry.input].1.push(gap.with_element(&entry.id));
    }

    pub(super) fn remark(&mut self, entry: &Entry, mut remark: Diagnostic) {
        remark.severity = spdx_model::Severity::Note;
        self.remarks[entry.input].1.push(remark.with_element(&entry.id));
    }

    /// Makes single statements of the copyright fields of `entry`, and reports those that are only placeholders.
    pub(super) fn split_copyrights(&mut self, entry: &mut Entry) {
        for list in [&mut entry.copyrights, &mut entry.copyrights_found] {
            for field in std::mem::take(list).texts {
                for statement in
                    copyrights::statements(&field).into_iter().map(|statement| field.slice(statement))
                {
                    if !list.has(&statement) && copyrights::is_placeholder(&statement) {
                        let message =
                            format!("{} is the blank of a licence, and is left out", quote(&statement));
                        let remark = Diagnostic::new(codes::BLANK_COPYRIGHT, message).with_value(&statement);
                        self.remarks[entry.input].1.push(remark.with_element(&entry.id));
                    } else {
                        list.add(&statement);
                    }
                }
            }
        }
    }

    pub(super) fn check_entry(&mut self, entry: &Entry) {
        let gap = |code, what: &str| Diagnostic::new(code, [&quote(&entry.title()), what].join(" "));
        if let Some(document) = &entry.missing_document {
            let what = format!("ships, and its document {} is not among the inputs", quote(document));
            return self.gap(entry, gap(codes::MISSING_DOCUMENT, &what));
        }
        if entry.lacks_license() {
            let what =
                if entry.needs.is_empty() { "has no licence" } else { "has a licence that is not known" };
            self.gap(entry, gap(codes::NO_LICENSE, what).with_hint("edit the column `license`"));
        }
        if entry.lacks_copyright() {
            let hint = "edit the column `copyrightText`; NONE says that there is none";
            self.gap(entry, gap(codes::NO_COPYRIGHT, "has no copyright line").with_hint(hint));
        }
    }

    pub(super) fn check_sections(&mut self, sections: &[Section]) {
        for section in sections.iter().filter(|section| section.text.is_none()) {
            let message =
                format!("neither the list nor the document has a text for {}", quote(&section.title()));
            self.gaps[section.input]
                .1
                .push(Diagnostic::new(codes::NO_LICENSE_TEXT, message).with_value(&section.source));
        }
    }
}

impl Notice {
    pub(super) fn count(&self, code: Code) -> usize {
        self.gaps.iter().map(|(_, gaps)| gaps.count_of(code)).sum()
    }

    /// How many gaps there are of each kind, if there are any.
    pub fn summary_of_gaps(&self) -> Option<String> {
        let counted =
            KINDS.into_iter().map(|(code, kind)| (self.count(code), kind)).filter(|(count, _)| *count > 0);
        let words = counted.map(|(count, kind)| {
            let (noun, rest) = kind.split_once(' ').unwrap_or_default();
            format!("{} {rest}", plural(count, noun))
        });
        Some(Vec::from_iter(words).join(", ")).filter(|summary| !summary.is_empty())
    }

    /// What the notice itself says of its gaps.
    pub(super) fn warning(&self) -> Option<String> {
        self.summary_of_gaps().map(|summary| format!("This notice is not complete. It has {summary}."))
    }

    /// The first gaps of each kind, and then the totals.
    pub fn render(&self, layout: &Layout) -> String {
        let mut layout = layout.clone();
        // The line of an id says nothing here.
        layout.shows_source = false;
        let (mut text, mut met, mut is_cut) = (String::new(), HashMap::<Code, usize>::default(), false);
        for (name, findings) in
            self.gaps.iter().chain(&self.remarks).filter(|_| layout.detail != Detail::None)
        {
            for finding in findings {
                let count = met.entry(finding.code).or_default();
                *count += 1;
                if *count <= SHOWN_OF_A_KIND || layout.detail == Detail::All {
                    text += &layout.diagnostic(name, finding);
                } else {
                    is_cut = true;
                }
            }
        }
        if is_cut {
            line_to!(text, "… and more of these kinds{}", layout.way_to_rest());
        }
        let texts =
            plural(self.sections.iter().filter(|section| section.text.is_some()).count(), "licence text");
        line_to!(text, "the notice has {} and {texts}", plural(self.packages, "package"));
        if self.left_out > 0 {
            line_to!(
                text,
                "left out, as only for building, testing or development: {}",
                plural(self.left_out, "package")
            );
        }
        if let Some(summary) = self.summary_of_gaps() {
            line_to!(text, "still to be settled: {summary}");
        }
        text
    }
}

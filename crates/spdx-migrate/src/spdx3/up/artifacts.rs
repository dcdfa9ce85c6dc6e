//! Files and snippets, and what packages have in common with them.

use spdx_format::ledger::Ledger;
use spdx_format::report::Report;
use spdx_model::{Checksum, File, FileType, Snippet, Text};
use spdx_support::text::{add_paragraph, quote};
use spdx_v3::word::hash_algorithm;
use spdx_v3::{NodeMut, class, property};

use super::Upgrade;
use super::names::Words;
use crate::spdx3::tables::{FILE_TYPES, LICENSE_COMMENTS};

/// The texts that packages, files and snippets all have.
pub(super) struct Texts<'a> {
    pub(super) noun: &'static str,
    pub(super) comment: &'a Option<Text>,
    pub(super) license_comments: &'a Option<Text>,
    pub(super) copyright: &'a Option<Text>,
    pub(super) attributions: &'a [Text],
}

impl Texts<'_> {
    pub(super) fn add_to(&self, node: &mut NodeMut<'_>, report: &mut Report) {
        let mut comment = self.comment.clone();
        if let Some(on_license) = self.license_comments {
            report.changed(self.noun, "`licenseComments` is added to the comment");
            add_paragraph(&mut comment, &format!("{LICENSE_COMMENTS}{on_license}"));
        }
        node.add_all(property::COMMENT, comment)
            .add_all(property::SOFTWARE_COPYRIGHT_TEXT, self.copyright)
            .add_all(property::SOFTWARE_ATTRIBUTION_TEXT, self.attributions);
    }
}

pub(super) fn add_hashes(
    node: &mut NodeMut<'_>,
    checksums: &[Checksum],
    taken: &Ledger,
    words: &mut Words,
    report: &mut Report,
) {
    for checksum in checksums {
        let algorithm = taken.take(checksum.algorithm());
        let mut hash = node.add_inline(property::VERIFIED_USING, class::HASH);
        hash.add(
            property::ALGORITHM,
            words.get(algorithm.term().map_or(hash_algorithm::OTHER, |term| term.rdf)),
        )
        .add(property::HASH_VALUE, taken.take(checksum.value()));
        if algorithm.term().is_none() {
            report.changed(
                "checksum",
                format!(
                    "the algorithm {} becomes `other`, and the comment names it",
                    quote(algorithm.as_str())
                ),
            );
            hash.add(property::COMMENT, algorithm.as_str());
        }
    }
}

fn add_types(node: &mut NodeMut<'_>, types: &[FileType], words: &mut Words, report: &mut Report) {
    let mut purpose = property::SOFTWARE_PRIMARY_PURPOSE;
    let mut has_content_type = false;
    for kind in types {
        match FILE_TYPES.iter().find(|(listed, _)| listed == kind) {
            Some((_, word)) if !word.contains('/') => {
                node.add(purpose, words.get(word));
                purpose = property::SOFTWARE_ADDITIONAL_PURPOSE;
            }
            Some((_, content_type)) if !has_content_type => {
                node.add(property::CONTENT_TYPE, words.get(content_type));
                has_content_type = true;
            }
            _ => report.dropped(
                "value",
                "a file type that is unknown, or would be a second content type, is left out",
            ),
        }
    }
}

impl<'a> Upgrade<'a> {
    pub(super) fn file(&mut self, file: &'a File) {
        let taken = self.taken;
        let id = self.define(taken.take(&file.id));
        let contributors: Vec<Text> = taken
            .take(&file.contributors)
            .iter()
            .map(|name| self.named_agent(class::AGENT, name, None))
            .collect();
        let report = &mut self.report;
        let mut node = self.graph.add(class::SOFTWARE_FILE, &id);
        node.add(property::CREATION_INFO, &self.creation)
            .add_all(property::NAME, taken.take(&file.name))
            .add_all(property::ORIGINATED_BY, contributors);
        add_types(&mut node, taken.take(&file.types).as_slice(), &mut self.words, report);
        add_hashes(&mut node, &file.checksums, taken, &mut self.words, report);
        let texts = Texts {
            noun: "file",
            comment: taken.take(&file.comment),
            license_comments: taken.take(&file.license_comments),
            copyright: taken.take(&file.copyright_text),
            attributions: taken.take(&file.attribution_texts).as_slice(),
        };
        texts.add_to(&mut node, report);
        if let Some(notice) = taken.take(&file.notice) {
            report.changed("file", "`noticeText` becomes an attribution text");
            node.add(property::SOFTWARE_ATTRIBUTION_TEXT, notice);
        }
        self.licenses(&id, taken.take(&file.license_concluded), taken.take(&file.license_info).as_slice());
    }

    pub(super) fn snippet(&mut self, snippet: &'a Snippet) {
        let taken = self.taken;
        let id = self.define(taken.take(&snippet.id));
        let file = taken.take(&snippet.file).as_ref().map(|file| self.iri(file));
        let mut node = self.graph.add(class::SOFTWARE_SNIPPET, &id);
        node.add(property::CREATION_INFO, &self.creation)
            .add_all(property::NAME, taken.take(&snippet.name))
            .add_all(property::SOFTWARE_SNIPPET_FROM_FILE, file);
        for (name, range) in [
            (property::SOFTWARE_BYTE_RANGE, taken.take(&snippet.byte_range)),
            (property::SOFTWARE_LINE_RANGE, taken.take(&snippet.line_range)),
        ] {
            if let Some((start, end)) = range.as_ref().map(|range| range.ends()) {
                node.add_inline(name, class::POSITIVE_INTEGER_RANGE)
                    .add(property::BEGIN_INTEGER_RANGE, start)
                    .add(property::END_INTEGER_RANGE, end);
            }
        }
        let texts = Texts {
            noun: "snippet",
            comment: taken.take(&snippet.comment),
            license_comments: taken.take(&snippet.license_comments),
            copyright: taken.take(&snippet.copyright_text),
            attributions: taken.take(&snippet.attribution_texts).as_slice(),
        };
        texts.add_to(&mut node, &mut self.report);
        self.licenses(
            &id,
            taken.take(&snippet.license_concluded),
            taken.take(&snippet.license_info).as_slice(),
        );
    }
}

//! Files and snippets, and what packages have in common with them.

use spdx_model::{Checksum, File, FileType, Snippet, SnippetRange, Text, codes};
use spdx_support::text::{add_paragraph, any_byte};
use spdx_v3::word::{software_file_kind_type, software_software_purpose};
use spdx_v3::{Node, property};

use super::Downgrade;
use crate::spdx3::manifests::checksum_of;
use crate::spdx3::tables::{FILE_TYPES, LICENSE_COMMENTS};

pub(super) const INTO_COMMENT: &str =
    "these values have no field in SPDX 2.3 that takes them, and go into comments";

/// The checksum as 2.3 writes it, if 2.3 has its algorithm and the digest fits that.
pub(super) fn sound_checksum(method: Node<'_>) -> Option<Checksum> {
    let sum = checksum_of(method).filter(|sum| sum.algorithm().term().is_some() && sum.check().is_ok())?;
    if !any_byte(sum.value().as_bytes(), |byte| byte.is_ascii_uppercase()) {
        return Some(sum);
    }
    Some(Checksum::new(sum.algorithm().clone(), sum.value().replaced_by(sum.value().to_ascii_lowercase())))
}

/// The two comments of a package, a file or a snippet.
pub(super) struct Comments {
    pub(super) general: Option<Text>,
    pub(super) on_license: Option<Text>,
}

impl<'g> Downgrade<'g> {
    /// The comment, with the summary and the description of an element that has no field for those.
    pub(super) fn comment(&mut self, node: Node<'g>) -> Option<Text> {
        let mut comment = self.taken.text(node, property::COMMENT);
        self.add_descriptions(node, &mut comment);
        comment
    }

    fn add_descriptions(&mut self, node: Node<'g>, comment: &mut Option<Text>) {
        let summary = (property::SUMMARY, self.taken.text(node, property::SUMMARY));
        for (property, text) in
            [summary, (property::DESCRIPTION, self.taken.text(node, property::DESCRIPTION))]
        {
            if let Some(text) = text {
                self.report.fold(codes::CHANGED, INTO_COMMENT, property);
                add_paragraph(comment, &text);
            }
        }
    }

    /// Takes the comment apart where an upgrade joined it.
    pub(super) fn comments(&mut self, node: Node<'g>, on_license: Option<Text>) -> Comments {
        let mut comments = Comments { general: self.taken.text(node, property::COMMENT), on_license };
        if let Some(whole) = comments.general.clone()
            && let Some((before, on_license)) = whole.split_once(LICENSE_COMMENTS)
            && (before.is_empty() || before.ends_with("\n\n"))
            && !on_license.is_empty()
        {
            comments.general = before.strip_suffix("\n\n").map(|general| whole.slice(general));
            add_paragraph(&mut comments.on_license, on_license);
        }
        comments
    }

    /// The digests among `methods`. One that 2.3 cannot state goes into `comment`.
    pub(super) fn checksums(&mut self, methods: Vec<Node<'g>>, comment: &mut Option<Text>) -> Vec<Checksum> {
        let mut checksums = Vec::with_capacity(methods.len());
        for method in methods {
            let (Some(algorithm), Some(value)) =
                (self.taken.text(method, property::ALGORITHM), self.taken.text(method, property::HASH_VALUE))
            else {
                self.report.dropped("value", "a digest without its algorithm or its value is left out");
                continue;
            };
            if let Some(sum) = sound_checksum(method) {
                checksums.push(sum);
                continue;
            }
            self.report.fold(
                codes::DROPPED,
                "these digests are no checksums in SPDX 2.3, so only comments have them",
                &algorithm,
            );
            let remark = self
                .taken
                .text(method, property::COMMENT)
                .map(|remark| format!(" ({remark})"))
                .unwrap_or_default();
            add_paragraph(comment, &format!("Digest: {algorithm} {value}{remark}"));
        }
        checksums
    }

    pub(super) fn file(&mut self, node: Node<'g>) {
        let facts = self.take_facts(node);
        let Comments { mut general, on_license } = self.comments(node, facts.license_comments);
        self.add_descriptions(node, &mut general);
        let mut file = File::default();
        file.id = self.id_of(node);
        file.name = self.taken.text(node, property::NAME);
        file.copyright_text = self.taken.text(node, property::SOFTWARE_COPYRIGHT_TEXT);
        file.types = self.file_types(node);
        let methods = self.taken.nodes(node, property::VERIFIED_USING);
        file.checksums = self.checksums(methods, &mut general);
        file.attribution_texts = self.taken.texts(node, property::SOFTWARE_ATTRIBUTION_TEXT);
        for agent in self.taken.nodes(node, property::ORIGINATED_BY) {
            file.contributors.extend(self.taken.text(agent, property::NAME).or_else(|| agent.id().cloned()));
        }
        file.comment = general;
        file.license_comments = on_license;
        file.license_concluded = self.all_of(facts.concluded);
        file.license_info = facts.declared.into_iter().map(Into::into).collect();
        self.document.files.push(file);
    }

    pub(super) fn file_types(&mut self, node: Node<'g>) -> Vec<FileType> {
        self.taken.word(node, property::SOFTWARE_FILE_KIND, software_file_kind_type::FILE);
        let mut types = Vec::new();
        for property in [
            property::SOFTWARE_PRIMARY_PURPOSE,
            property::SOFTWARE_ADDITIONAL_PURPOSE,
            property::CONTENT_TYPE,
        ] {
            for word in self.taken.texts(node, property) {
                if let Some(kind) = self.file_type(&word)
                    && !types.contains(&kind)
                {
                    types.push(kind);
                }
            }
        }
        types
    }

    fn file_type(&mut self, word: &Text) -> Option<FileType> {
        if let Some((kind, _)) = FILE_TYPES.iter().find(|(_, listed)| word == listed) {
            return Some(kind.clone());
        }
        if word == software_software_purpose::FILE {
            return None;
        }
        self.report.fold(codes::DROPPED, "SPDX 2.3 has no such file types, or only their families", word);
        let (family, _) = word.split_once('/')?;
        Some(FileType::from(family)).filter(|kind| kind.term().is_some())
    }

    pub(super) fn snippet(&mut self, node: Node<'g>) {
        let facts = self.take_facts(node);
        let Comments { mut general, on_license } = self.comments(node, facts.license_comments);
        self.add_descriptions(node, &mut general);
        let mut snippet = Snippet::default();
        snippet.id = self.id_of(node);
        snippet.name = self.taken.text(node, property::NAME);
        snippet.copyright_text = self.taken.text(node, property::SOFTWARE_COPYRIGHT_TEXT);
        snippet.file = node
            .values(property::SOFTWARE_SNIPPET_FROM_FILE)
            .next()
            .and_then(|value| self.reference(node, value));
        if snippet.file.is_some() {
            self.taken.first(node, property::SOFTWARE_SNIPPET_FROM_FILE);
        }
        snippet.byte_range = self.range(node, property::SOFTWARE_BYTE_RANGE);
        snippet.line_range = self.range(node, property::SOFTWARE_LINE_RANGE);
        snippet.attribution_texts = self.taken.texts(node, property::SOFTWARE_ATTRIBUTION_TEXT);
        snippet.comment = general;
        snippet.license_comments = on_license;
        snippet.license_concluded = self.all_of(facts.concluded);
        snippet.license_info = facts.declared.into_iter().map(Into::into).collect();
        self.document.snippets.push(snippet);
    }

    fn range(&mut self, node: Node<'g>, property: &str) -> Option<SnippetRange> {
        let range = node.nodes(property).next()?;
        self.taken.first(node, property);
        let start = self.taken.text(range, property::BEGIN_INTEGER_RANGE).unwrap_or_default();
        let end = self.taken.text(range, property::END_INTEGER_RANGE).unwrap_or_default();
        Some(SnippetRange::join([&start, &end]).into())
    }
}

//! What a column holds, and how it is told by its header.

use spdx_format::tables::{ClassId, Field};

/// The layouts of the Java workbook. A book states its own in the column `Spreadsheet Version`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layout {
    V0_9_1,
    V0_9_2,
    V0_9_3,
    V1_1,
    V1_2,
    V2_0,
    V2_1,
    V2_2,
    V2_3,
}

impl Layout {
    /// The latest layout that is not later than `stated`.
    pub(crate) fn of(stated: &str) -> Self {
        let firsts = [
            ("2.3", Self::V2_3),
            ("2.2", Self::V2_2),
            ("2.1", Self::V2_1),
            ("2", Self::V2_0),
            ("1.2", Self::V1_2),
            ("1.1", Self::V1_1),
            ("0.9.3", Self::V0_9_3),
            ("0.9.2", Self::V0_9_2),
        ];
        firsts
            .into_iter()
            .find(|(first, _)| *first <= stated.trim())
            .map_or(Self::V0_9_1, |(_, layout)| layout)
    }
}

/// What the cells of a column hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    /// One value of a field. If the field repeats, each row has one.
    Value(&'static Field),
    /// Values parted by commas.
    Plain(&'static Field),
    /// Values in quotes.
    Quoted(&'static Field),
    /// `SHA1: …`, one to a line.
    Checksums(&'static Field),
    /// One field of each project that a file is an artifact of, in quotes.
    Projects(&'static Field),
    Layout,
    Version,
    /// An element that the document describes.
    Described,
    ExternalDocument,
    VerificationCode,
    ExcludedFiles,
    /// The packages that contain a file.
    Owners,
    /// The package that has an external reference.
    Referrer,
    /// External references as tag-value states them, one to a line.
    References,
    /// A part of a package's comment.
    Remark,
    /// The numbers of the rows.
    Numbering,
}

#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub(crate) header: &'static str,
    pub(crate) content: Content,
    aliases: &'static [&'static str],
    /// Whether a cell in it is enough to make a row count.
    pub(crate) is_key: bool,
    since: Layout,
    until: Layout,
}

impl Column {
    pub(crate) const fn new(header: &'static str, content: Content) -> Self {
        Self { header, content, aliases: &[], is_key: false, since: Layout::V0_9_1, until: Layout::V2_3 }
    }

    /// Adds the other headers that templates have for it.
    pub(crate) const fn also(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub(crate) const fn key(self) -> Self {
        Self { is_key: true, ..self }
    }

    pub(crate) const fn since(self, since: Layout) -> Self {
        Self { since, ..self }
    }

    pub(crate) const fn until(self, until: Layout) -> Self {
        Self { until, ..self }
    }

    pub(crate) fn is_in(&self, layout: Layout) -> bool {
        (self.since..=self.until).contains(&layout)
    }

    /// The field whose values it holds as they are.
    pub(crate) fn field(&self) -> Option<&'static Field> {
        match self.content {
            Content::Value(field)
            | Content::Plain(field)
            | Content::Quoted(field)
            | Content::Checksums(field) => Some(field),
            _ => None,
        }
    }

    /// Whether it holds a field of `class`.
    pub(crate) fn is_of(&self, class: ClassId) -> bool {
        self.field().is_some_and(|field| field.class == class)
    }

    /// Whether `header` names it. The tag of its field does too.
    pub(crate) fn answers_to(&self, header: &str) -> bool {
        let tag = self.field().map(|field| field.tag).filter(|tag| !tag.is_empty());
        self.aliases.iter().copied().chain([self.header]).chain(tag).any(|name| same_words(name, header))
    }
}

pub(crate) const fn value(header: &'static str, field: &'static Field) -> Column {
    Column::new(header, Content::Value(field))
}

/// Whether two names are the same but for case, spaces and punctuation.
pub(crate) fn same_words(name: &str, typed: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
    }
    letters(name).eq(letters(typed))
}

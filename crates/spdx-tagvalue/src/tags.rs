//! What each tag means. The tags of fields come from the model's tables.

use std::sync::LazyLock;

use spdx_format::tables::{Class, Field, Record};
use spdx_model::{
    Annotation, CreationInfo, Document, ExternalRef, ExtractedLicense, File, Package, Project, Relationship,
    Review, Snippet,
};
use spdx_support::names::NameMap;
use spdx_support::text::same_name;

/// The kind of record that a tag belongs to. It goes to the last one of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Document,
    Creation,
    Package,
    ExternalRef,
    File,
    Project,
    Snippet,
    License,
    Relationship,
    Annotation,
    Review,
}

struct Row {
    section: Section,
    class: &'static Class,
    /// Whether the tag of its first field starts a new record.
    has_opener: bool,
}

/// In the order of the enum.
static SECTIONS: [Row; 11] = [
    Row { section: Section::Document, class: Document::CLASS, has_opener: false },
    Row { section: Section::Creation, class: CreationInfo::CLASS, has_opener: false },
    Row { section: Section::Package, class: Package::CLASS, has_opener: true },
    Row { section: Section::ExternalRef, class: ExternalRef::CLASS, has_opener: false },
    Row { section: Section::File, class: File::CLASS, has_opener: true },
    Row { section: Section::Project, class: Project::CLASS, has_opener: true },
    Row { section: Section::Snippet, class: Snippet::CLASS, has_opener: true },
    Row { section: Section::License, class: ExtractedLicense::CLASS, has_opener: true },
    Row { section: Section::Relationship, class: Relationship::CLASS, has_opener: false },
    Row { section: Section::Annotation, class: Annotation::CLASS, has_opener: true },
    Row { section: Section::Review, class: Review::CLASS, has_opener: true },
];

impl Section {
    pub(crate) fn class(self) -> &'static Class {
        SECTIONS[self as usize].class
    }

    /// Whether a document can have many records of this kind.
    pub(crate) fn is_in_list(self) -> bool {
        !matches!(self, Self::Document | Self::Creation)
    }

    /// The last record of this kind.
    #[inline]
    pub(crate) fn last(self, document: &mut Document) -> Option<&mut dyn Record> {
        Some(match self {
            Self::Document => document,
            Self::Creation => &mut document.creation_info,
            Self::Package => document.packages.last_mut()?,
            Self::ExternalRef => document.packages.last_mut()?.external_refs.last_mut()?,
            Self::File => document.files.last_mut()?,
            Self::Project => document.files.last_mut()?.artifact_of.last_mut()?,
            Self::Snippet => document.snippets.last_mut()?,
            Self::License => document.extracted_licenses.last_mut()?,
            Self::Relationship => document.relationships.last_mut()?,
            Self::Annotation => document.annotations.last_mut()?,
            Self::Review => document.reviews.last_mut()?,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// The field at this index of the section's table.
    Field(Section, usize),
    /// The first field of a new record.
    Opener(Section),
    /// `SPDXID`, which several sections share.
    Id,
    Version,
    Relationship,
}

/// The tags of earlier versions and of the Java tools, with today's.
const HISTORICAL: [(&str, &str); 9] = [
    ("PackageVerifcationCode", "PackageVerificationCode"),
    ("ReviewComments", "ReviewComment"),
    ("FileComments", "FileComment"),
    ("SourceInfo", "PackageSourceInfo"),
    ("LicenseInfoFromFiles", "PackageLicenseInfoFromFiles"),
    ("LicenseDeclared", "PackageLicenseDeclared"),
    ("Summary", "PackageSummary"),
    ("Description", "PackageDescription"),
    ("FileLicenseConcluded", "LicenseConcluded"),
];

static TAGS: LazyLock<Vec<(&str, Meaning)>> = LazyLock::new(|| {
    let mut tags = vec![
        ("SPDXVersion", Meaning::Version),
        ("SPDXID", Meaning::Id),
        ("Relationship", Meaning::Relationship),
    ];
    for &Row { section, class, has_opener } in &SECTIONS {
        for field in class.fields.iter().filter(|field| !field.tag.is_empty() && !is_element_id(field)) {
            let opens = has_opener && field.index == 0;
            let meaning = if opens { Meaning::Opener(section) } else { Meaning::Field(section, field.index) };
            tags.push((field.tag, meaning));
        }
    }
    tags
});

static BY_NAME: LazyLock<NameMap<'_, Meaning>> = LazyLock::new(|| TAGS.iter().copied().collect());

/// Whether `field` has the one tag that the document, a package and a file share.
#[inline]
pub(crate) fn is_element_id(field: &Field) -> bool {
    [Document::FIELDS.id, Package::FIELDS.id, File::FIELDS.id].contains(&field)
}

pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
    TAGS.iter().map(|(name, _)| *name)
}

#[inline(always)]
pub(crate) fn exact(tag: &str) -> Option<Meaning> {
    BY_NAME.get(tag).copied()
}

/// The tag that `tag` is but for its case and separators.
pub(crate) fn loose(tag: &str) -> Option<&'static str> {
    names().find(|name| same_name(name, tag))
}

/// Today's tag for an old one.
pub(crate) fn historical(tag: &str) -> Option<&'static str> {
    HISTORICAL.iter().find(|(old, _)| same_name(old, tag)).map(|(_, new)| *new)
}

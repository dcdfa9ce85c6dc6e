//! What a key means, beyond the model's field tables.

use spdx_format::tables::{Class, ClassId, Field};
use spdx_model::{Annotation, Checksum, Document, ExternalDocumentRef, File, Snippet, VerificationCode};
use spdx_support::names::are_equal;
use spdx_support::text::same_name;

/// A key that is not simply a field of its object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Special {
    Version,
    /// The version under another key than its own.
    GuessedVersion,
    Describes,
    HasFiles,
    Annotations,
    Ranges,
    /// The early shape of tools-python wraps each object in one whose key is its class.
    Wrapper,
    /// That shape also has the files within their package.
    NestedFiles,
    Schema,
}

struct SpecialKey {
    class: ClassId,
    key: &'static str,
    special: Special,
}

const SPECIALS: &[SpecialKey] = &[
    SpecialKey { class: ClassId::Document, key: "spdxVersion", special: Special::Version },
    SpecialKey { class: ClassId::Document, key: "documentDescribes", special: Special::Describes },
    SpecialKey { class: ClassId::Document, key: "annotations", special: Special::Annotations },
    SpecialKey { class: ClassId::Document, key: "$schema", special: Special::Schema },
    SpecialKey { class: ClassId::Package, key: "hasFiles", special: Special::HasFiles },
    SpecialKey { class: ClassId::Package, key: "annotations", special: Special::Annotations },
    SpecialKey { class: ClassId::File, key: "annotations", special: Special::Annotations },
    SpecialKey { class: ClassId::Snippet, key: "annotations", special: Special::Annotations },
    SpecialKey { class: ClassId::Snippet, key: "ranges", special: Special::Ranges },
    SpecialKey { class: ClassId::Document, key: "Document", special: Special::Wrapper },
    SpecialKey { class: ClassId::Package, key: "Package", special: Special::Wrapper },
    SpecialKey { class: ClassId::File, key: "File", special: Special::Wrapper },
    SpecialKey { class: ClassId::Package, key: "files", special: Special::NestedFiles },
];

/// Keys of the time before the schema, with the fields that they stood for.
const EARLY: [(&str, &Field); 12] = [
    ("namespace", Document::FIELDS.namespace),
    ("reviewers", Document::FIELDS.reviews),
    ("extractedLicenseInfos", Document::FIELDS.extracted_licenses),
    ("spdxDocumentNamespace", ExternalDocumentRef::FIELDS.namespace),
    ("name", File::FIELDS.name),
    ("licenseInfoFromFiles", File::FIELDS.license_info),
    ("fileId", Snippet::FIELDS.file),
    ("licenseInfoFromSnippet", Snippet::FIELDS.license_info),
    ("value", Checksum::FIELDS.value),
    ("value", VerificationCode::FIELDS.value),
    ("excludedFilesNames", VerificationCode::FIELDS.excluded_files),
    ("SPDXID", Annotation::FIELDS.target),
];

const VERSION_KEY: &str = "spdxVersion";
const EARLY_VERSION_KEY: &str = "specVersion";

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Field(usize),
    Special(Special),
}

#[inline]
pub(super) fn exact(class: &Class, key: &str) -> Option<Meaning> {
    let has_key = |field: &&Field| are_equal(field.json.as_bytes(), key.as_bytes());
    if let Some(field) = class.fields.iter().find(has_key).filter(|_| !key.is_empty()) {
        return Some(Meaning::Field(field.index));
    }
    let row = SPECIALS.iter().find(|row| row.class == class.id && row.key == key)?;
    Some(Meaning::Special(row.special))
}

pub(super) fn names(class: &Class) -> impl Iterator<Item = &'static str> {
    let specials = SPECIALS.iter().filter(|row| {
        row.class == class.id && !matches!(row.special, Special::Wrapper | Special::NestedFiles)
    });
    class
        .fields
        .iter()
        .map(|field| field.json)
        .filter(|key| !key.is_empty())
        .chain(specials.map(|row| row.key))
}

/// The key that `key` stands for: in another case, in the singular, as its tag, or as early tools had it.
pub(super) fn loose(class: &'static Class, key: &str) -> Option<(&'static str, Meaning)> {
    let is_singular = |name: &str| name.strip_suffix('s').is_some_and(|singular| same_name(singular, key));
    let name = names(class).find(|name| same_name(name, key) || is_singular(name));
    if name == Some(VERSION_KEY) || (class.id == ClassId::Document && key == EARLY_VERSION_KEY) {
        return Some((VERSION_KEY, Meaning::Special(Special::GuessedVersion)));
    }
    if let Some(name) = name {
        return Some((name, exact(class, name)?));
    }
    let field = match EARLY.iter().find(|(early, field)| field.class == class.id && *early == key) {
        Some((_, field)) => field,
        None => class.fields.iter().find(|field| !field.tag.is_empty() && same_name(field.tag, key))?,
    };
    Some((field.name, Meaning::Field(field.index)))
}

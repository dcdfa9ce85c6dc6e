//! What a key means, beyond the model's field tables.

use spdx_model::internal::{Class, same_name};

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

/// Each with the class that has it.
const SPECIALS: [(&str, &str, Special); 13] = [
    ("document", "spdxVersion", Special::Version),
    ("document", "documentDescribes", Special::Describes),
    ("document", "annotations", Special::Annotations),
    ("document", "$schema", Special::Schema),
    ("package", "hasFiles", Special::HasFiles),
    ("package", "annotations", Special::Annotations),
    ("file", "annotations", Special::Annotations),
    ("snippet", "annotations", Special::Annotations),
    ("snippet", "ranges", Special::Ranges),
    ("document", "Document", Special::Wrapper),
    ("package", "Package", Special::Wrapper),
    ("file", "File", Special::Wrapper),
    ("package", "files", Special::NestedFiles),
];

/// Keys of the time before the schema, with the class that had them and today's key.
const EARLY: [(&str, &str, &str); 13] = [
    ("document", "specVersion", "spdxVersion"),
    ("document", "namespace", "documentNamespace"),
    ("document", "reviewers", "revieweds"),
    ("document", "extractedLicenseInfos", "hasExtractedLicensingInfos"),
    ("external document", "spdxDocumentNamespace", "spdxDocument"),
    ("file", "name", "fileName"),
    ("file", "licenseInfoFromFiles", "licenseInfoInFiles"),
    ("snippet", "fileId", "snippetFromFile"),
    ("snippet", "licenseInfoFromSnippet", "licenseInfoInSnippets"),
    ("checksum", "value", "checksumValue"),
    ("verification code", "value", "packageVerificationCodeValue"),
    ("verification code", "excludedFilesNames", "packageVerificationCodeExcludedFiles"),
    ("annotation", "SPDXID", "SPDXREF"),
];

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Field(usize),
    Special(Special),
}

#[inline]
pub(super) fn exact(class: &Class, key: &str) -> Option<Meaning> {
    let field = class.fields.iter().position(|field| field.json == key && !key.is_empty());
    field.map(Meaning::Field).or_else(|| {
        SPECIALS.iter().find(|row| row.1 == key && row.0 == class.name).map(|row| Meaning::Special(row.2))
    })
}

pub(super) fn names(class: &Class) -> impl Iterator<Item = &'static str> {
    let specials = SPECIALS
        .iter()
        .filter(|row| row.0 == class.name && !matches!(row.2, Special::Wrapper | Special::NestedFiles));
    class.fields.iter().map(|field| field.json).filter(|key| !key.is_empty()).chain(specials.map(|row| row.1))
}

/// The key that `key` stands for: in another case, in the singular, as its tag, or as early tools had it.
pub(super) fn loose(class: &'static Class, key: &str) -> Option<(&'static str, Meaning)> {
    let is_singular = |name: &str| name.strip_suffix('s').is_some_and(|singular| same_name(singular, key));
    let name = names(class)
        .find(|name| same_name(name, key) || is_singular(name))
        .or_else(|| EARLY.iter().find(|row| row.0 == class.name && row.1 == key).map(|row| row.2))
        .or_else(|| {
            class
                .fields
                .iter()
                .find(|field| !field.tag.is_empty() && same_name(field.tag, key))
                .map(|field| field.name)
        })?;
    if name == "spdxVersion" {
        return Some((name, Meaning::Special(Special::GuessedVersion)));
    }
    Some((name, exact(class, name).or_else(|| class.index_of(name).map(Meaning::Field))?))
}

//! Tag-value or YAML, by the keys that start its lines.

use spdx_support::text::same_name;

use super::{Content, Other, Sign, body, find_sign};
use crate::Format;

/// The first of these decides. The two syntaxes share other names, but for case.
const KEYS: &[Sign] = &[
    Sign {
        names: &[
            "Creator",
            "Created",
            "DocumentName",
            "PackageName",
            "FileName",
            "Relationship",
            "CreatedBy",
            "DeclaredName",
        ],
        content: Content::Document(Format::TagValue),
    },
    Sign {
        names: &[
            "creationInfo",
            "packages",
            "files",
            "relationships",
            "documentDescribes",
            "hasExtractedLicensingInfos",
            "Document",
        ],
        content: Content::Document(Format::Yaml),
    },
    Sign { names: &["bomFormat"], content: Content::Other(Other::named("CycloneDX in YAML")) },
];

/// Both syntaxes may start with these.
const SHARED_KEYS: [&str; 4] = ["SPDXVersion", "SPDXID", "DataLicense", "DocumentNamespace"];

/// Whether `line` is one of tag-value or YAML that only an SPDX document would have.
pub fn has_known_key(line: &str) -> bool {
    let Some(key) = key_of(line) else { return false };
    SHARED_KEYS.iter().any(|name| same_name(name, key))
        || find_sign(KEYS, |name| same_name(name, key)).is_some()
}

fn key_of(line: &str) -> Option<&str> {
    let (key, _) = line.split_once(':')?;
    Some(key.trim().trim_matches(['"', '\'']))
}

/// What `text` is, if it is neither JSON nor XML nor Turtle.
pub fn detect_lines(text: &str) -> Content {
    let mut version_key = None;
    for key in outer_lines(text).chain(text.split(['\n', '\r'])).filter_map(key_of) {
        if let Some(content) = find_sign(KEYS, |name| same_name(name, key)) {
            return content;
        }
        if version_key.is_none() && same_name(key, "SPDXVersion") {
            version_key = Some(key);
        }
    }
    let first = body(text).lines().next().unwrap_or_default();
    let is_table = [',', ';', '\t'].into_iter().any(|separator| first.matches(separator).count() >= 2);
    match version_key {
        Some("spdxVersion") => Content::Document(Format::Yaml),
        Some(_) => Content::Document(Format::TagValue),
        None if first.starts_with("version https://git-lfs") => {
            Content::Other(Other::named("a Git LFS pointer"))
        }
        None if first.contains('\0') => Content::Other(Other::named("binary data")),
        None if is_table => Content::Other(Other::TABLE),
        None => Content::Other(Other::named("text without an `SPDXVersion`")),
    }
}

/// A long value may hold lines that look like keys: in YAML they are indented, in tag-value within `<text>`.
pub fn outer_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut is_in_text = false;
    text.split(['\n', '\r']).filter(move |line| {
        let is_outer = !is_in_text && !line.starts_with([' ', '\t']);
        if line.contains("</text>") {
            is_in_text = false;
        } else if is_outer && line.contains("<text>") {
            is_in_text = true;
        }
        is_outer
    })
}

//! The mapping. Each table serves both ways.
//!
//! What CycloneDX has no field for goes into properties under `spdx:`. No standard defines those, so the names are
//! those that the official .NET library uses.

use std::sync::LazyLock;

use spdx_format::tables::Field;
use spdx_model::{Algorithm, Checksum, CreationInfo, Document, File, Package, Purpose, Text};
use spdx_support::text::any_byte;

use crate::schema::Rule;
use crate::{SpecVersion, property};

/// Each purpose of a package with its type of component.
pub static TYPES: [(Purpose, &str); 8] = [
    (Purpose::Library, "library"),
    (Purpose::Application, "application"),
    (Purpose::Framework, "framework"),
    (Purpose::Container, "container"),
    (Purpose::OperatingSystem, "operating-system"),
    (Purpose::Device, "device"),
    (Purpose::Firmware, "firmware"),
    (Purpose::File, "file"),
];

/// Each algorithm with its name in CycloneDX.
pub static HASHES: [(Algorithm, &str); 12] = [
    (Algorithm::Sha1, "SHA-1"),
    (Algorithm::Sha256, "SHA-256"),
    (Algorithm::Md5, "MD5"),
    (Algorithm::Sha384, "SHA-384"),
    (Algorithm::Sha512, "SHA-512"),
    (Algorithm::Sha3_256, "SHA3-256"),
    (Algorithm::Sha3_384, "SHA3-384"),
    (Algorithm::Sha3_512, "SHA3-512"),
    (Algorithm::Blake2b256, "BLAKE2b-256"),
    (Algorithm::Blake2b384, "BLAKE2b-384"),
    (Algorithm::Blake2b512, "BLAKE2b-512"),
    (Algorithm::Blake3, "BLAKE3"),
];

/// A field whose values are properties as they are.
pub(crate) struct Carried {
    pub(crate) name: &'static str,
    pub(crate) field: &'static Field,
}

const fn carried(name: &'static str, field: &'static Field) -> Carried {
    Carried { name, field }
}

/// The property whose values are those of `field` as they are, if there is one.
pub fn property_for(field: &Field) -> Option<&'static str> {
    CARRIED.iter().find(|row| row.field == field).map(|row| row.name)
}

pub(crate) static CARRIED: [Carried; 17] = [
    carried("spdx:comment", Document::FIELDS.comment),
    carried(property::DOCUMENT_NAME, Document::FIELDS.name),
    carried(property::CREATOR_COMMENT, CreationInfo::FIELDS.comment),
    carried("spdx:creation-info:license-list-version", CreationInfo::FIELDS.license_list_version),
    carried("spdx:comment", Package::FIELDS.comment),
    carried("spdx:license-comments", Package::FIELDS.license_comments),
    carried(property::FILE_NAME, Package::FIELDS.file_name),
    carried("spdx:package:summary", Package::FIELDS.summary),
    carried("spdx:package:source-info", Package::FIELDS.source_info),
    carried("spdx:package:built-date", Package::FIELDS.built_date),
    carried("spdx:package:release-date", Package::FIELDS.release_date),
    carried("spdx:package:valid-until-date", Package::FIELDS.valid_until_date),
    carried("spdx:comment", File::FIELDS.comment),
    carried("spdx:license-comments", File::FIELDS.license_comments),
    carried("spdx:file:type", File::FIELDS.types),
    carried("spdx:file:contributor", File::FIELDS.contributors),
    carried("spdx:file:notice-text", File::FIELDS.notice),
];

/// Each type of reference with the end of its property. The .NET library refuses any other.
pub(crate) const REFERENCE_PROPERTIES: [(&str, &str); 8] = [
    ("purl", "package-manager:purl"),
    ("maven-central", "package-manager:maven-central"),
    ("npm", "package-manager:npm"),
    ("nuget", "package-manager:nuget"),
    ("bower", "package-manager:bower"),
    ("cpe22Type", "security:cpe22"),
    ("cpe23Type", "security:cpe23"),
    ("swh", "persistent-id:swh"),
];

/// Whether `version` has `name` as a type of external reference.
pub(crate) fn is_reference_type(name: &str, version: SpecVersion) -> bool {
    Rule::of_bom(version).at(&["externalReferences", "type"]).is_some_and(|rule| rule.has_word(name))
}

/// Whether the schemas take a listed id as `license.id`. The newest ones are not in them yet.
pub fn is_schema_license(id: &str) -> bool {
    static RULE: LazyLock<Option<&Rule>> =
        LazyLock::new(|| Rule::of_bom(SpecVersion::V1_4).at(&["components", "licenses", "license", "id"]));
    RULE.is_some_and(|rule| rule.has_word(id))
}

/// The checksum in lower case, if SPDX has its algorithm and the digest fits that.
pub(crate) fn sound_checksum(algorithm: Algorithm, digest: &Text) -> Option<Checksum> {
    let has_capitals = any_byte(digest.as_bytes(), |byte| byte.is_ascii_uppercase());
    let sum = Checksum::new(
        algorithm,
        if has_capitals { digest.replaced_by(digest.to_ascii_lowercase()) } else { digest.clone() },
    );
    (sum.algorithm().term().is_some() && sum.check().is_ok()).then_some(sum)
}

/// Whether the string under `key`, or each in the list under it, is a `bom-ref` or names one.
pub fn is_reference_key(key: &str) -> bool {
    matches!(
        key,
        "algorithmRef"
            | "assemblies"
            | "asserter"
            | "assessor"
            | "attributedTo"
            | "bom-ref"
            | "claims"
            | "counterClaims"
            | "counterEvidence"
            | "cryptoRefArray"
            | "dependencies"
            | "dependsOn"
            | "evidence"
            | "members"
            | "mitigationStrategies"
            | "parent"
            | "patentRefs"
            | "process"
            | "provides"
            | "ref"
            | "requirement"
            | "requirements"
            | "signatureAlgorithmRef"
            | "subjectPublicKeyRef"
            | "subjects"
            | "target"
            | "tools"
            | "vulnerabilities"
    )
}

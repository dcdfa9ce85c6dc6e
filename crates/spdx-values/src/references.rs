//! The types of external reference that annex F lists.

use spdx_model::ReferenceCategory::{self, PackageManager, PersistentId, Security};
use spdx_model::Version::{self, V2_1, V2_2, V2_3};

/// The property under which a component of a BOM keeps the id that it has in SPDX.
pub const ID_PROPERTY: &str = "spdx:spdxid";

/// What precedes a listed type in RDF.
pub const REFERENCE_TYPE_BASE: &str = "http://spdx.org/rdf/references/";

static LISTED: [(&str, ReferenceCategory, Version); 13] = [
    ("purl", PackageManager, V2_2),
    ("maven-central", PackageManager, V2_1),
    ("npm", PackageManager, V2_1),
    ("nuget", PackageManager, V2_1),
    ("bower", PackageManager, V2_1),
    ("cpe22Type", Security, V2_1),
    ("cpe23Type", Security, V2_1),
    ("advisory", Security, V2_3),
    ("fix", Security, V2_3),
    ("url", Security, V2_3),
    ("swid", Security, V2_3),
    ("swh", PersistentId, V2_2),
    ("gitoid", PersistentId, V2_3),
];

/// The category of a listed type, and the first version that lists it.
pub fn listed_reference_type(name: &str) -> Option<(&'static ReferenceCategory, Version)> {
    LISTED.iter().find(|(listed, ..)| *listed == name).map(|(_, category, since)| (category, *since))
}

/// The listed type of a reference to `cpe`.
pub fn cpe_type(cpe: &str) -> &'static str {
    if cpe.starts_with("cpe:/") { "cpe22Type" } else { "cpe23Type" }
}

/// The listed type that `name` is in any case, with or without [`REFERENCE_TYPE_BASE`].
pub fn listed_spelling(name: &str) -> Option<&'static str> {
    let name = name.strip_prefix(REFERENCE_TYPE_BASE).unwrap_or(name);
    LISTED.iter().map(|(listed, ..)| *listed).find(|listed| listed.eq_ignore_ascii_case(name))
}

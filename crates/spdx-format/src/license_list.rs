//! The ids of the SPDX License List. They match in any case (D.2).

use std::sync::LazyLock;

use spdx::flags::IS_DEPRECATED;
use spdx::identifiers::{EXCEPTIONS, LICENSES};

use crate::HashMap;

/// A licence or an exception on the list.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The id, as the list spells it.
    pub id: &'static str,
    /// The full name. An exception has none here.
    pub name: &'static str,
    /// Whether the id is deprecated.
    pub is_deprecated: bool,
}

/// The version of the list.
pub fn version() -> &'static str {
    spdx::license_version()
}

/// Every licence.
pub fn licenses() -> impl Iterator<Item = Entry> + Clone {
    // The `spdx` crate adds NOASSERTION, and a stem for each pair of GFDL variants.
    let listed = LICENSES
        .iter()
        .filter(|license| license.name != "NOASSERTION" && !license.name.ends_with("-invariants"));
    listed.map(|license| Entry {
        id: license.name,
        name: license.full_name,
        is_deprecated: license.flags & IS_DEPRECATED != 0,
    })
}

/// Every exception.
pub fn exceptions() -> impl Iterator<Item = Entry> + Clone {
    EXCEPTIONS.iter().map(|exception| Entry {
        id: exception.name,
        name: "",
        is_deprecated: exception.flags & IS_DEPRECATED != 0,
    })
}

/// The licence that has `id`.
pub fn license(id: &str) -> Option<Entry> {
    static BY_ID: LazyLock<HashMap<String, Entry>> = LazyLock::new(|| by_lower_case(licenses()));
    BY_ID.get(&id.to_ascii_lowercase()).copied()
}

/// The licence whose full name is exactly `name`. A deprecated id often shares its name, and never counts.
pub fn license_named(name: &str) -> Option<Entry> {
    static BY_NAME: LazyLock<HashMap<&str, Entry>> = LazyLock::new(|| {
        licenses().filter(|entry| !entry.is_deprecated).map(|entry| (entry.name, entry)).collect()
    });
    BY_NAME.get(name).copied()
}

/// The exception that has `id`.
pub fn exception(id: &str) -> Option<Entry> {
    static BY_ID: LazyLock<HashMap<String, Entry>> = LazyLock::new(|| by_lower_case(exceptions()));
    BY_ID.get(&id.to_ascii_lowercase()).copied()
}

fn by_lower_case(entries: impl Iterator<Item = Entry>) -> HashMap<String, Entry> {
    entries.map(|entry| (entry.id.to_ascii_lowercase(), entry)).collect()
}

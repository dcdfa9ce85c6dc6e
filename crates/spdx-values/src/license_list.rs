//! The ids of the SPDX License List. They match in any case (D.2).

use std::sync::LazyLock;

use spdx::flags::IS_DEPRECATED;
use spdx::identifiers::{EXCEPTIONS, LICENSES};
use spdx_model::LicenseTerm;
use spdx_support::HashMap;

/// A licence or an exception on the list.
#[derive(Clone, Copy, Debug)]
pub struct ListEntry {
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
pub fn licenses() -> impl Iterator<Item = ListEntry> + Clone {
    // The `spdx` crate adds NOASSERTION, and a stem for each pair of GFDL variants.
    let listed = LICENSES
        .iter()
        .filter(|license| license.name != "NOASSERTION" && !license.name.ends_with("-invariants"));
    listed.map(|license| ListEntry {
        id: license.name,
        name: license.full_name,
        is_deprecated: license.flags & IS_DEPRECATED != 0,
    })
}

/// Every exception.
pub fn exceptions() -> impl Iterator<Item = ListEntry> + Clone {
    EXCEPTIONS.iter().map(|exception| ListEntry {
        id: exception.name,
        name: "",
        is_deprecated: exception.flags & IS_DEPRECATED != 0,
    })
}

/// The licence that has `id`.
pub fn license(id: &str) -> Option<ListEntry> {
    static BY_ID: LazyLock<HashMap<String, ListEntry>> = LazyLock::new(|| by_lower_case(licenses()));
    BY_ID.get(&id.to_ascii_lowercase()).copied()
}

/// The licence whose full name is exactly `name`. A deprecated id often shares its name, and never counts.
pub fn license_named(name: &str) -> Option<ListEntry> {
    static BY_NAME: LazyLock<HashMap<&str, ListEntry>> = LazyLock::new(|| {
        licenses().filter(|entry| !entry.is_deprecated).map(|entry| (entry.name, entry)).collect()
    });
    BY_NAME.get(name).copied()
}

/// The exception that has `id`.
pub fn exception(id: &str) -> Option<ListEntry> {
    static BY_ID: LazyLock<HashMap<String, ListEntry>> = LazyLock::new(|| by_lower_case(exceptions()));
    BY_ID.get(&id.to_ascii_lowercase()).copied()
}

fn by_lower_case(entries: impl Iterator<Item = ListEntry>) -> HashMap<String, ListEntry> {
    entries.map(|entry| (entry.id.to_ascii_lowercase(), entry)).collect()
}

/// What to do about an id that is not on the list.
pub fn hint_for(id: &str) -> String {
    static CANDIDATES: LazyLock<Candidates> = LazyLock::new(|| by_numbers(licenses()));
    if exception(id).is_some() {
        "it is an exception, which follows a licence and WITH".into()
    } else if id.eq_ignore_ascii_case("UNLICENSED") {
        "npm's UNLICENSED grants nothing: write NONE, or define the terms with a `LicenseRef-` id".into()
    } else {
        suggest(id, &CANDIDATES).unwrap_or_else(|| "define any other licence with a `LicenseRef-` id".into())
    }
}

/// The listed exception that `id` may be a slip for, as a hint.
pub fn hint_for_exception(id: &str) -> Option<String> {
    static CANDIDATES: LazyLock<Candidates> = LazyLock::new(|| by_numbers(exceptions()));
    suggest(id, &CANDIDATES)
}

/// The ids with their [`core`], by the digits in that. Another version of a licence is no slip.
type Candidates = HashMap<String, Vec<(&'static str, String)>>;

/// `Apache2` and `GPLv3` differ from an id only in what is left out here.
fn core(id: &str) -> String {
    let mut core = id.to_ascii_lowercase().replace(".0", "");
    core.retain(|sign| !matches!(sign, '-' | '_' | '.' | 'v'));
    core
}

fn digits(core: &str) -> String {
    core.chars().filter(char::is_ascii_digit).collect()
}

fn by_numbers(entries: impl Iterator<Item = ListEntry>) -> Candidates {
    let mut candidates = Candidates::default();
    // The Unlicense gives everything away, and what resembles its name usually means the opposite.
    for id in entries.map(|entry| entry.id).filter(|id| *id != "Unlicense") {
        let core = core(id);
        candidates.entry(digits(&core)).or_default().push((id, core));
    }
    candidates
}

fn suggest(id: &str, candidates: &Candidates) -> Option<String> {
    let wanted = core(id);
    let alike = candidates.get(&digits(&wanted))?;
    let same_core = alike.iter().find(|(_, core)| *core == wanted).map(|(name, _)| *name);
    let name = same_core.or_else(|| spdx_support::text::nearest(id, alike.iter().map(|(name, _)| *name)))?;
    Some(format!("did you mean `{name}`?"))
}

/// The one licence that takes the place of a deprecated `term`, if the list names one.
///
/// It does not for an id such as `GPL-2.0-with-classpath-exception`, which leaves open whether later versions apply.
pub fn successor<'a>(term: LicenseTerm<'a>) -> Option<LicenseTerm<'a>> {
    let old = license(term.id).filter(|entry| entry.is_deprecated)?;
    let mut new = term;
    if let Some((_, id)) = spdx_model::internal::RENAMED_LICENSES.iter().find(|(id, _)| *id == old.id) {
        new.id = id;
        return Some(new);
    }
    new.id = license(&format!("{}-{}", old.id, if term.or_later { "or-later" } else { "only" }))?.id;
    new.or_later = false;
    Some(new)
}

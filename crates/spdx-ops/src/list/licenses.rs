//! Every licence that a document uses or defines.

use std::collections::BTreeMap;

use spdx_model::{ExtractedLicense, Keyword, LicenseTree, Text};
use spdx_sbom::{ElementKind, Key, View};
use spdx_support::HashMap;
use spdx_values::expressions::with_id;
use spdx_values::license_list;

pub(crate) struct Used {
    pub(crate) license: ExtractedLicense,
    /// The names of the elements that have it.
    pub(crate) users: Vec<Text>,
}

/// Every licence that is defined, or that an element has for one of `keys`. The most used comes first.
pub(crate) fn licenses(view: &View<'_>, keys: &[Key]) -> Vec<Used> {
    let defined: HashMap<String, &ExtractedLicense> =
        view.custom_licenses().iter().rev().map(|license| (license.id.to_lowercase(), license)).collect();
    let spelling = |id: &str| {
        let custom = defined.get(&id.to_lowercase()).map(|license| license.id.as_str());
        custom.or(license_list::license(id).map(|entry| entry.id))
    };
    let split = |expression: &Text| match LicenseTree::parse(expression) {
        Ok(tree) => {
            tree.terms().map(|term| with_id(term, spelling(term.id).unwrap_or(term.id)).into()).collect()
        }
        Err(_) => vec![expression.clone()],
    };
    let mut users: BTreeMap<Text, Vec<Text>> =
        defined.values().map(|license| (license.id.clone(), Vec::new())).collect();
    let mut terms: HashMap<Text, Vec<Text>> = HashMap::default();
    for element in [ElementKind::Package, ElementKind::File, ElementKind::Snippet]
        .into_iter()
        .flat_map(|kind| view.elements(kind))
    {
        let mut ids = Vec::new();
        for expression in keys.iter().flat_map(|key| view.get(element, key).into_texts()) {
            ids.extend_from_slice(terms.entry(expression).or_insert_with_key(split));
        }
        ids.sort_unstable();
        ids.dedup();
        if ids.len() > 1 {
            ids.retain(|id| id.keyword() != Some(Keyword::NoAssertion));
        } else if ids.is_empty() && keys == [Key::License] {
            ids.push(Keyword::NoAssertion.into());
        }
        for id in ids {
            users.entry(id).or_default().push(view.name(element));
        }
    }
    let describe = |(id, users): (Text, Vec<Text>)| {
        let mut license = defined.get(&id.to_lowercase()).map(|&license| license.clone()).unwrap_or_default();
        license.name = license.name.or_else(|| Some(license_list::license(&id)?.name.into()));
        license.id = id;
        Used { license, users }
    };
    let mut all: Vec<Used> = users.into_iter().map(describe).collect();
    all.sort_by_key(|used| std::cmp::Reverse(used.users.len()));
    all
}

/// Whether [`licenses`] counts `element` among the users of `id`, by the licence that applies to it.
pub(crate) fn is_under(view: &View<'_>, element: spdx_sbom::ElementId, id: &str) -> bool {
    let stated = view.get(element, &Key::License);
    let has_id = |expression: &Text| match LicenseTree::parse(expression) {
        Ok(tree) => tree.terms().any(|term| term.to_string().eq_ignore_ascii_case(id)),
        Err(_) => expression == id,
    };
    if Keyword::of(id) == Some(Keyword::NoAssertion) {
        !stated.is_known()
    } else {
        stated.values().iter().any(has_id)
    }
}

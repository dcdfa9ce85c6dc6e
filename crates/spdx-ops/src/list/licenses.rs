//! Every licence that a document uses or defines.

use std::collections::BTreeMap;

use spdx_format::tables::{Record, Shape};
use spdx_format::{HashMap, license_list};
use spdx_model::{Document, ExtractedLicense, Keyword, Text};

pub(super) struct Used {
    pub(super) license: ExtractedLicense,
    /// The names of the elements that have it in any field.
    pub(super) users: Vec<Text>,
}

/// Every licence that is used or defined, the most used first.
pub(super) fn licenses(document: &Document) -> Vec<Used> {
    let defined: HashMap<String, &ExtractedLicense> = document
        .extracted_licenses
        .iter()
        .rev()
        .map(|license| (license.id.to_lowercase(), license))
        .collect();
    let mut users: BTreeMap<String, Vec<Text>> =
        defined.values().map(|license| (license.id.to_string(), Vec::new())).collect();
    let spelling = |id: &str| {
        defined
            .get(&id.to_lowercase())
            .map(|own| own.id.as_str())
            .or(license_list::license(id).map(|entry| entry.id))
    };
    let packages = document.packages.iter().map(|package| (package as &dyn Record, &package.name));
    let files = document.files.iter().map(|file| (file as &dyn Record, &file.name));
    let snippets = document.snippets.iter().map(|snippet| (snippet as &dyn Record, &snippet.name));
    for (record, name) in packages.chain(files).chain(snippets) {
        let mut ids = Vec::new();
        record.for_each(&mut |field, value| {
            if !matches!(field.shape, Shape::License) {
                return;
            }
            match spdx_model::LicenseTree::parse(value.as_str()) {
                Ok(tree) => ids.extend(tree.terms().map(|term| {
                    spdx_format::expressions::with_id(term, spelling(term.id).unwrap_or(term.id))
                })),
                Err(_) => ids.push(value.as_str().into()),
            }
        });
        ids.sort_unstable();
        ids.dedup();
        if ids.len() > 1 {
            ids.retain(|id| id != Keyword::NoAssertion.as_str());
        }
        for id in ids {
            users.entry(id).or_default().extend(name.as_ref().or(record.label()).cloned());
        }
    }
    let describe = |(id, users): (String, Vec<Text>)| {
        let mut license = defined.get(&id.to_lowercase()).map(|&own| own.clone()).unwrap_or_default();
        license.name = license.name.or_else(|| Some(license_list::license(&id)?.name.into()));
        license.id = id.into();
        Used { license, users }
    };
    let mut all: Vec<Used> = users.into_iter().map(describe).collect();
    all.sort_by_key(|used| std::cmp::Reverse(used.users.len()));
    all
}

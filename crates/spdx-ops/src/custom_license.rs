//! What a document really says of a licence that is not on the list.

use spdx_model::{ExtractedLicense, Text};
use spdx_sbom::SbomSet;
use spdx_support::HashMap;

/// The custom licences of all inputs of a job.
pub(crate) struct Definitions<'a> {
    set: &'a SbomSet<'a>,
    /// By their input and their id in lower case.
    by_id: HashMap<(usize, String), &'a ExtractedLicense>,
}

impl<'a> Definitions<'a> {
    pub(crate) fn new(set: &'a SbomSet<'a>) -> Self {
        let mut by_id = HashMap::default();
        for (input, view) in set.views().iter().enumerate() {
            by_id.extend(
                view.custom_licenses()
                    .iter()
                    .rev()
                    .map(|license| ((input, license.id.to_lowercase()), license)),
            );
        }
        Self { set, by_id }
    }

    /// The licence that `id` stands for in one input. It may be defined in another.
    pub(crate) fn get(&self, input: usize, id: &str) -> Option<&'a ExtractedLicense> {
        let (input, id) = if id.contains(':') {
            self.set.document_of(input, &id.into())?
        } else {
            (input, Some(id.into()))
        };
        self.by_id.get(&(input, id?.to_lowercase())).copied()
    }
}

/// A value that is neither blank nor a keyword.
pub(crate) fn stated(value: &Option<Text>) -> Option<&str> {
    value
        .as_ref()
        .filter(|value| value.keyword().is_none())
        .map(|value| value.trim())
        .filter(|value| !value.is_empty())
}

/// Its text, unless that is one line which only names the licence or points to it, as scanners write where they have none.
pub(crate) fn text_of(license: &ExtractedLicense) -> Option<&str> {
    let text = stated(&license.text)?;
    if text.len() > 250 || text.contains('\n') {
        return Some(text);
    }
    let names = [stated(&license.name), license.id.strip_prefix("LicenseRef-")];
    let is_named =
        names.into_iter().flatten().any(|name| text == name || (name.len() > 2 && text.contains(name)));
    let is_too_short = text.is_ascii() && text.split_whitespace().nth(4).is_none();
    Some(text).filter(|_| !is_named && !is_too_short && !text.contains("://") && !text.ends_with('"'))
}

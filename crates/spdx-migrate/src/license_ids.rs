//! The ids of extracted licences, which each version up to 2.1 allows fewer of.

use spdx_format::report::Report;
use spdx_model::{Document, Version};
use spdx_support::HashSet;
use spdx_support::text::{idstring, is_license_id};

/// Renames each licence whose id the document's version allows and `target` does not.
pub(crate) fn restate(document: &mut Document, target: Version, report: &mut Report) {
    let mut taken: HashSet<String> =
        document.extracted_licenses.iter().map(|license| license.id.to_ascii_lowercase()).collect();
    let mut renames = Vec::new();
    for license in &document.extracted_licenses {
        let id = &license.id;
        if !is_license_id(id, document.version) || is_license_id(id, target) {
            continue;
        }
        let name = idstring(&id.strip_prefix("LicenseRef-").unwrap_or(id).replace('+', "-plus"));
        let mut new = format!("LicenseRef-{name}");
        let mut number = renames.len() + 1;
        while !taken.insert(new.to_ascii_lowercase()) {
            number += 1;
            new = format!("LicenseRef-{name}-{number}");
        }
        report.changed(
            "",
            format!("SPDX {target} does not allow the licence id `{id}`, so it becomes `{new}`"),
        );
        renames.push((id.clone(), new));
    }
    document.rename_licenses(renames);
}

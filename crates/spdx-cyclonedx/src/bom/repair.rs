//! Mends a BOM as CycloneDX. What cannot stay in its place goes into a property of the metadata.

use spdx_format::elements::UniqueIds;
use spdx_model::{Change, codes};
use spdx_values::{locators, purl};

use super::Bom;
use super::check::doubts;
use super::migrate::restate_shapes;
use crate::fit::fit;
use crate::property;
use crate::revision::{NewValue, Revision};
use crate::schema::Rule;
use crate::tree::Value;

/// Each round mends what the one before has uncovered, such as the references to a value that is gone.
const MOST_ROUNDS: usize = 8;

impl Bom {
    /// Mends all that needs no new data, and returns each change. A second call changes nothing.
    pub fn repair(&mut self) -> Vec<Change> {
        let version = self.rules();
        let mut changes = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let before = changes.len();
            changes.extend(self.revise(|revision, root| restate_shapes(revision, root, version)));
            changes.extend(fit(self.tree_mut(), Rule::of_bom(version), |_| true).changes);
            changes.extend(self.revise(mend_doubts));
            if changes.len() == before {
                break;
            }
        }
        let mut originals = Vec::new();
        for change in changes.iter().filter(|change| change.is_displaced) {
            let owner = change.element.as_ref().map(|element| format!(" of {element}")).unwrap_or_default();
            let path = change.path.as_deref().unwrap_or_default();
            originals.push(format!("Original {path}{owner}: {}", change.old.as_deref().unwrap_or_default()));
        }
        if !originals.is_empty() {
            originals.extend(
                self.root().get("signature").map(|old| format!("Original signature: {}", old.spell())),
            );
            changes.extend(self.add_properties(property::REPAIR, &originals));
        }
        changes
    }
}

fn mend_doubts<'t>(revision: &mut Revision<'t>, root: Value<'t>) {
    let mut ids = UniqueIds::new(root.all().filter(|value| value.has_key("bom-ref")).map(Value::text));
    for doubt in doubts(root) {
        let (code, value) = (doubt.code, doubt.value);
        match code {
            _ if code == codes::DUPLICATE_ID => {
                revision.restate(code, value, NewValue::string(ids.claim(value.text().into())))
            }
            // An entry or a target says nothing without its reference.
            _ if code == codes::UNRESOLVED_REFERENCE && value.has_key("ref") => {
                if let Some(owner) = revision.parents().of(value) {
                    revision.remove(code, owner);
                }
            }
            _ if code == codes::UNRESOLVED_REFERENCE || code == codes::REPEATED_FIELD => {
                revision.remove(code, value)
            }
            _ if code == codes::MALFORMED_LOCATOR && value.has_key("purl") => {
                let restated = purl::restate(value.text());
                if restated != value.text() && locators::fault("purl", &restated).is_none() {
                    revision.restate(code, value, NewValue::string(restated));
                }
            }
            _ => {}
        }
    }
}

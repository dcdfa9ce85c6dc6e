//! Mends a BOM as CycloneDX. What cannot stay in its place goes into a property of the metadata.

use spdx_format::elements::UniqueIds;

use spdx_format::{locators, purl};

use super::Bom;
use super::check::doubts;
use super::migrate::restate_shapes;
use crate::fault::{Amendment, FaultKind};
use crate::fit::fit;
use crate::revision::{Part, Revision};
use crate::schema::Rule;
use crate::tables::property;
use crate::tree::{JsonType, Value};

/// Each round mends what the one before has uncovered, such as the references to a value that is gone.
const MOST_ROUNDS: usize = 8;

impl Bom {
    /// Mends all that needs no new data, and returns each change. A second call changes nothing.
    #[doc(hidden)]
    pub fn repair(&mut self) -> Vec<Amendment> {
        let version = self.rules();
        let mut amendments = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let before = amendments.len();
            amendments.extend(self.revise(|revision, root| restate_shapes(revision, root, version)));
            amendments.extend(fit(self.tree_mut(), Rule::of_bom(version), |_| true).amendments);
            amendments.extend(self.revise(mend_doubts));
            if amendments.len() == before {
                break;
            }
        }
        let originals = amendments.iter().filter(|change| change.is_loss).map(|change| {
            let owner =
                change.place.element.as_ref().map(|element| format!(" of {element}")).unwrap_or_default();
            format!("Original {}{owner}: {}", change.place.path, change.old.as_deref().unwrap_or_default())
        });
        let originals: Vec<String> = originals.collect();
        amendments.extend(self.remark(&originals));
        amendments
    }

    /// Keeps each of `remarks` in a property of the metadata. Returns the signature that this breaks, which is
    /// kept there too.
    fn remark(&mut self, remarks: &[String]) -> Vec<Amendment> {
        if remarks.is_empty() {
            return Vec::new();
        }
        let property = |text: &String| {
            Part::Object(vec![("name", Part::string(property::REPAIR)), ("value", Part::string(text))])
        };
        let mut amendments = self.revise(|revision, root| {
            let signature = root.get("signature").map(|own| format!("Original signature: {}", own.spell()));
            let (kind, new) = (FaultKind::MissingField, remarks.iter().chain(&signature).map(property));
            let metadata = root.get("metadata").filter(|metadata| metadata.kind() == JsonType::Object);
            match (metadata, metadata.and_then(|metadata| metadata.get("properties"))) {
                (_, Some(list)) if list.kind() == JsonType::List => {
                    for property in new {
                        revision.add(kind, list, "", property);
                    }
                }
                (Some(metadata), _) => revision.add(kind, metadata, "properties", Part::List(new.collect())),
                (None, _) => revision.add(
                    kind,
                    root,
                    "metadata",
                    Part::Object(vec![("properties", Part::List(new.collect()))]),
                ),
            }
        });
        amendments.retain(|change| change.kind == FaultKind::StaleSignature);
        amendments
    }
}

fn mend_doubts<'t>(revision: &mut Revision<'t>, root: Value<'t>) {
    let mut ids = UniqueIds::new(root.all().filter(|value| value.has_key("bom-ref")).map(Value::text));
    for doubt in doubts(root) {
        let (kind, value) = (doubt.kind, doubt.value);
        match kind {
            FaultKind::DuplicateId => {
                revision.restate(kind, value, Part::string(ids.claim(value.text().into())))
            }
            // An entry or a target says nothing without its reference.
            FaultKind::UnresolvedReference if value.has_key("ref") => {
                if let Some(owner) = revision.parents().of(value) {
                    revision.remove(kind, owner);
                }
            }
            FaultKind::UnresolvedReference | FaultKind::RepeatedField => revision.remove(kind, value),
            FaultKind::MalformedLocator if value.has_key("purl") => {
                let restated = purl::restate(value.text());
                if restated != value.text() && locators::fault("purl", &restated).is_none() {
                    revision.restate(kind, value, Part::string(restated));
                }
            }
            _ => {}
        }
    }
}

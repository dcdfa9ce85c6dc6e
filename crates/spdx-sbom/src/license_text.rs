//! Gives a licence that is not on the list its text.

use spdx_model::{Change, ExtractedLicense, Text};
use spdx_support::text::quote;

use crate::{Refusal, Sbom};

impl Sbom {
    /// Makes `text` that of the `LicenseRef-` which has `id`, and returns the changes.
    ///
    /// # Errors
    /// When the document has no such licence.
    pub fn set_license_text(&mut self, id: &str, text: &str) -> Result<Vec<Change>, Refusal> {
        let known =
            self.view().custom_licenses().iter().find(|license| license.id.eq_ignore_ascii_case(id)).cloned();
        let license =
            known.ok_or_else(|| Refusal::new(format!("the document has no licence {}", quote(id))))?;
        if license.text.as_deref() == Some(text) {
            return Ok(Vec::new());
        }
        let mut changes = vec![Change::new(
            Some(license.id.clone()),
            "extractedText",
            license.text.clone(),
            Some(text.into()),
        )];
        match self {
            Self::Document(document) => {
                for defined in
                    document.extracted_licenses.iter_mut().filter(|defined| defined.id == license.id)
                {
                    defined.text = Some(text.into());
                }
            }
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => in_graph(graph, &license, text),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => changes.extend(in_bom(bom, &license, text)),
        }
        let has_text = |defined: &ExtractedLicense| defined.text.as_ref().map(Text::as_str) == Some(text);
        if self.view().custom_licenses().iter().any(has_text) {
            Ok(changes)
        } else {
            Err(Refusal::new(format!("the document has no place for the text of {}", quote(id))))
        }
    }
}

#[cfg(feature = "spdx3")]
fn in_graph(graph: &mut spdx_v3::Graph, license: &ExtractedLicense, text: &str) {
    use spdx_v3::{class, property};

    let entries = graph
        .nodes_of(class::DICTIONARY_ENTRY)
        .filter(|entry| entry.text(property::KEY) == Some(&license.id));
    let iris: spdx_support::HashSet<&Text> =
        entries.filter_map(|entry| entry.text(property::VALUE)).collect();
    let is_meant = |iri: &Text| iris.contains(iri) || spdx_values::url::last_part(iri) == license.id.as_str();
    let classes = [class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT, class::EXPANDEDLICENSING_CUSTOM_LICENSE];
    let nodes = classes
        .into_iter()
        .flat_map(|class| graph.nodes_of(class))
        .filter(|node| node.id().is_some_and(is_meant));
    for index in Vec::from_iter(nodes.map(|node| node.index())) {
        if let Some(mut node) = graph.node_mut(index) {
            node.set(property::SIMPLELICENSING_LICENSE_TEXT, text);
        }
    }
}

/// An expression has no room for a text, so there it goes into the evidence, as when a BOM is written.
#[cfg(feature = "cyclonedx")]
fn in_bom(bom: &mut spdx_cyclonedx::Bom, license: &ExtractedLicense, text: &str) -> Vec<Change> {
    use spdx_cyclonedx::{Meaning, NewValue, Value, property};

    let is_meant = |entry: &Value<'_>| {
        let names = ["name", "licenseIdentifier"].into_iter().filter_map(|key| entry.text_of(key));
        names
            .chain(entry.properties(property::ID).map(Value::text))
            .any(|name| license.id == name || license.name.as_deref() == Some(name))
    };
    let is_used = |entry: Value<'_>| {
        entry.text_of("expression").is_some_and(|all| all.split([' ', '(', ')']).any(|id| license.id == id))
    };
    bom.revise(|revision, root| {
        let attachment = NewValue::object(&[("content", text)]);
        let mut has_place = false;
        for entry in root
            .all()
            .filter(|value| value.has_key("license") || value.has_key("expressionDetails"))
            .filter(is_meant)
        {
            revision.set(entry, "text", Some(attachment.clone()));
            has_place = true;
        }
        let mut components =
            Vec::from_iter(Meaning::of(root).components().iter().map(|component| component.value))
                .into_iter();
        if let Some(user) =
            components.find(|component| !has_place && component.items("licenses").any(is_used))
        {
            let mut evidence = user.get("evidence").map_or(NewValue::Object(Vec::new()), NewValue::Kept);
            let mut entries = evidence.items("licenses");
            let named =
                NewValue::Object(vec![("name", NewValue::string(license.id.as_str())), ("text", attachment)]);
            entries.push(NewValue::Object(vec![("license", named)]));
            evidence.set("licenses", Some(NewValue::List(entries)));
            revision.set(user, "evidence", Some(evidence));
        }
    })
}

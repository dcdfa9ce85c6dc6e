//! The name, the namespace and the ids that 2.0 brought, made from the content alone.

use sha1::{Digest, Sha1};
use spdx_format::codes;
use spdx_format::compare::license_meaning;
use spdx_format::report::Report;
use spdx_format::tables::{Record, Shape, Value};
use spdx_format::text::quote;
use spdx_model::{Document, Version};

pub(crate) fn add(document: &mut Document, _: Version, report: &mut Report) {
    report.count(codes::ADDED, "element", document.ids().count(), "ids are written out");
    report.count(
        codes::ADDED,
        "relationship",
        document.relationships.len(),
        "what was described and contained is stated as DESCRIBES and CONTAINS",
    );
    if let Some(uri) = document.legacy_uri.take() {
        report.changed("", format!("the document's node is no longer {}", quote(&uri)));
    }
    ensure_name(document, report);
    ensure_namespace(document, report);
}

pub(crate) fn ensure_name(document: &mut Document, report: &mut Report) {
    if document.name.is_none() {
        let described = document.described().next();
        let package = document
            .packages
            .iter()
            .find(|package| Some(&package.id) == described)
            .or(document.packages.first());
        let name = package.and_then(|package| package.name.clone()).unwrap_or_else(|| "SPDX document".into());
        report.added("", format!("the document is named {}", quote(&name)));
        document.name = Some(name);
    }
}

pub(crate) fn ensure_namespace(document: &mut Document, report: &mut Report) {
    if document.namespace.is_none() {
        let namespace = namespace_for(document);
        report.added("", format!("the namespace `{namespace}` is made from the content"));
        document.namespace = Some(namespace.into());
    }
}

/// A namespace that depends on the content of `document` alone.
pub fn namespace_for(document: &Document) -> String {
    let mut hasher = Sha1::new();
    feed(&mut hasher, document);
    spdx_format::elements::namespace(
        document.name.as_deref().unwrap_or("document"),
        &hex::encode(hasher.finalize()),
    )
}

fn feed(hasher: &mut Sha1, record: &dyn Record) {
    record.for_each(&mut |field, value| {
        // Only RDF quotes licences, and one document gets one namespace in whichever syntax it comes.
        if field.is_quoted() {
            return;
        }
        let text = match (field.shape, value) {
            (_, Value::Record(inner)) => return feed(hasher, inner),
            (Shape::License, _) => license_meaning(value.as_str()),
            _ => value.as_str().into(),
        };
        for part in [field.name, "\0", &text, "\0"] {
            hasher.update(part);
        }
    });
}

/// A number that depends on `parts` alone, and so keeps an id the same when other things change.
pub fn fingerprint(parts: &[&str]) -> u64 {
    let mut content = Vec::with_capacity(128);
    for part in parts {
        content.extend_from_slice(part.as_bytes());
        content.push(0);
    }
    Sha1::digest(content).iter().take(8).fold(0, |number, &byte| number << 8 | u64::from(byte))
}

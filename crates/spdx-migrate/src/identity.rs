//! The name, the namespace and the ids that 2.0 brought, made from the content alone.

use spdx_format::compare::license_meaning;
use spdx_format::report::Report;
use spdx_format::tables::{Record, Shape, Value};
use spdx_model::{Document, Version, codes};
use spdx_support::text::quote;
use spdx_values::digest::Content;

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
    let mut content = Content::default();
    feed(&mut content, document);
    content.namespace(document.name.as_deref().unwrap_or("document"))
}

fn feed(content: &mut Content, record: &dyn Record) {
    record.for_each(&mut |field, value| {
        // Only RDF quotes licences, and one document gets one namespace in whichever syntax it comes.
        if field.is_quoted() {
            return;
        }
        let text = match (field.shape, value) {
            (_, Value::Record(inner)) => return feed(content, inner),
            (Shape::License, _) => license_meaning(value.as_str()),
            _ => value.as_str().into(),
        };
        content.add(field.name);
        content.add(&*text);
    });
}

//! What SPDX requires and a Lite sheet lacks. Each value that is supplied is reported.

use spdx_format::read::Assembly;
use spdx_format::tables::{Field, Record};
use spdx_model::{
    CreationInfo, Diagnostic, Document, Package, Relationship, RelationshipType, Source, Text, TimeSource,
    codes,
};
use spdx_support::text::{plural, quote};
use spdx_values::{license_list, time};

use crate::reader::store::Reading;

pub(super) fn complete(mut reading: Reading, source: &Source, time_source: &TimeSource) -> Assembly {
    let assembly = &mut reading.assembly;
    supply_header(assembly, source, time_source);
    mark_unanalyzed(assembly);
    doubt_licenses(assembly);
    let mut assembly = reading.settle();
    if assembly.implied.is_empty() {
        let document = &assembly.document;
        let describe = |package: &Package| {
            let id = Text::supplied(package.id.as_str(), package.id.as_text().position());
            Relationship::new(&document.id, RelationshipType::Describes, id)
        };
        assembly.implied = document.packages.iter().map(describe).collect();
        let message = "the sheet has no relationships, so the document describes every package";
        report(&mut assembly, Document::FIELDS.relationships, message.into());
    }
    assembly
}

fn report(assembly: &mut Assembly, field: &'static Field, message: String) {
    let supplied = Diagnostic::new(codes::SUPPLIED_VALUE, message).with_field(field.name);
    assembly.diagnostics.push(supplied.at(assembly.start.clone()));
}

fn supply_header(assembly: &mut Assembly, source: &Source, time_source: &TimeSource) {
    let document = &assembly.document;
    let name: Text = match (&document.name, &document.packages[..]) {
        (Some(name), _) | (None, [Package { name: Some(name), .. }]) => name.clone(),
        (None, _) => "SPDX Lite sheet".into(),
    };
    supply(assembly, Document::FIELDS.data_license, "CC0-1.0".into());
    supply(
        assembly,
        Document::FIELDS.namespace,
        spdx_values::digest::Content::of(source.as_str()).namespace(&name).into(),
    );
    supply(assembly, Document::FIELDS.name, name);
    supply(assembly, CreationInfo::FIELDS.creators, concat!("Tool: spdx-", env!("CARGO_PKG_VERSION")).into());
    if assembly.document.creation_info.created.is_none() {
        let time = time::supply(time_source, [], &mut assembly.diagnostics);
        supply(assembly, CreationInfo::FIELDS.created, time.as_text().clone());
    }
}

/// Gives a field of the document or of its creation a value, unless it has one.
fn supply(assembly: &mut Assembly, field: &'static Field, value: Text) {
    let document = &mut assembly.document;
    let record: &mut dyn Record =
        if field.class == Document::CLASS.id { document } else { &mut document.creation_info };
    let slot = record.slot_mut(field.index);
    if slot.is_empty() {
        let message = format!("the sheet has no `{}`, so it is {}", field.name, quote(&value));
        slot.push(Text::supplied(value.as_str(), None));
        report(assembly, field, message);
    }
}

/// SPDX Lite lists no files, whereas a package that does not say so counts as analysed.
fn mark_unanalyzed(assembly: &mut Assembly) {
    let mut count = 0;
    for package in &mut assembly.document.packages {
        if package.files_analyzed.is_none() && package.verification_code.is_none() {
            package.files_analyzed = Some(false);
            count += 1;
        }
    }
    if count > 0 {
        let message = format!(
            "`filesAnalyzed` is not stated, and is false in SPDX Lite ({})",
            plural(count, "package")
        );
        report(assembly, Package::FIELDS.files_analyzed, message);
    }
}

/// Prose of one word, such as `BSD`, has the form of an id, so nothing else warns of it.
fn doubt_licenses(assembly: &mut Assembly) {
    for package in &assembly.document.packages {
        for expression in package.license_concluded.iter().chain(&package.license_declared) {
            if expression.keyword().is_some() {
                continue;
            }
            let Ok(tree) = expression.parse() else { continue };
            if let Some(term) =
                tree.terms().find(|term| !term.is_custom() && license_list::license(term.id).is_none())
            {
                let message =
                    format!("{} is not on the SPDX License List, and stays as it is", quote(term.id));
                assembly
                    .diagnostics
                    .push(Diagnostic::new(codes::DOUBTFUL_CELL, message).with_value(expression.as_text()));
            }
        }
    }
}

//! Mending what is wrong with a document, without guessing.

mod deprecated;
mod document;
mod forecast;
mod graph;
mod licenses;
mod remedies;

use spdx_format::read::Skipped;
use spdx_format::text::{add_paragraph, plural, printable};
use spdx_format::url::hide_credentials;
use spdx_format::{HashSet, placeholders};
use spdx_io::{Sbom, View, ViewMut};
use spdx_model::{Annotation, Diagnostics, Keyword, Severity, Text, TimeSource, Timestamp};
use spdx_v3::class;

pub use self::deprecated::update_licenses;
pub use self::forecast::forecast;
pub(crate) use self::graph::base as base_of;
pub use self::remedies::{Remedy, remedy};
use crate::changes::{Changes, Repair, add_comment, head};
use crate::signature::{Author, TOOL, time_of};

/// Mends all that needs no new data, by the rules of the document's version, and returns each change.
///
/// It also mends what only tools-java or tools-python refuse. A second call changes nothing.
pub fn repair(sbom: &mut Sbom) -> Vec<Repair> {
    let mut changes = Changes::default();
    match sbom.view_mut() {
        ViewMut::Document(document) => document::repair(document, &mut changes),
        ViewMut::Graph(graph) => graph::repair(graph, &mut changes),
        // A BOM has a change log of its own.
        ViewMut::Bom(bom) => return bom.repair().into_iter().map(Repair::of_amendment).collect(),
    }
    changes.into_repairs()
}

/// Puts what a reader had to skip, such as an unknown field, into the comment of the document.
pub fn keep_skipped(sbom: &mut Sbom, read: &Diagnostics) {
    let faults = read.skipped().filter(|skipped| skipped.code.info().finding == Some(Severity::Error));
    let lines: Vec<String> = faults.filter_map(paragraph_of).collect();
    if !lines.is_empty() {
        add_to_comment(sbom, &lines.join("\n"));
    }
}

fn paragraph_of(skipped: Skipped<'_>) -> Option<String> {
    let element = skipped.diagnostic.and_then(|found| found.element.as_ref());
    let owner = element.map(|id| format!(" from {id}")).unwrap_or_default();
    let text = hide_credentials(skipped.text?);
    let lines: Vec<_> = text.lines().map(printable).collect();
    Some(format!("Skipped{owner} ({}): {}", skipped.code, lines.join("\n")))
}

fn add_to_comment(sbom: &mut Sbom, text: &str) {
    match sbom.view_mut() {
        ViewMut::Document(document) if document.version.is_legacy() => {
            add_paragraph(&mut document.creation_info.comment, text)
        }
        ViewMut::Document(document) => add_paragraph(&mut document.comment, text),
        ViewMut::Bom(bom) => _ = bom.remark(&[text.into()]),
        ViewMut::Graph(graph) => {
            if let Some(index) =
                head(graph).or_else(|| graph.nodes_of(class::ELEMENT).next()).map(|node| node.index())
            {
                add_comment(graph, index, text);
            }
        }
    }
}

/// As [`record_repair_at`], with the default [`TimeSource`].
pub fn record_repair(sbom: &mut Sbom, count: usize) -> Diagnostics {
    record_repair_at(sbom, count, &TimeSource::default())
}

/// Says in an annotation on the document that this tool made `count` changes. 1.x has only a comment for that,
/// and a BOM gets a property.
pub fn record_repair_at(sbom: &mut Sbom, count: usize, source: &TimeSource) -> Diagnostics {
    record_repairs(sbom, &[], count, source)
}

/// The lines that name each NOASSERTION which `repairs` gave to a package, where a profile would take the author's.
fn placeholder_lines(sbom: &Sbom, repairs: &[Repair]) -> Vec<String> {
    const FIELDS: [&str; 6] = [
        "supplier",
        "originator",
        "downloadLocation",
        "licenseConcluded",
        "licenseDeclared",
        "copyrightText",
    ];
    let packages: HashSet<&str> = match sbom.view() {
        View::Document(document) => document.packages.iter().map(|package| package.id.as_str()).collect(),
        View::Graph(graph) => {
            graph.packages().filter_map(|package| Some(placeholders::id_of(package.id()?))).collect()
        }
        View::Bom(_) => HashSet::default(),
    };
    let mut lines = Vec::new();
    for field in FIELDS {
        let supplied = repairs.iter().filter(|own| {
            own.field == field && own.new.as_ref().and_then(Text::keyword) == Some(Keyword::NoAssertion)
        });
        let supplied = supplied.filter(|own| own.old.is_none() || own.is_kept);
        let ids: Vec<&str> =
            supplied.filter_map(|own| own.element.as_deref()).filter(|id| packages.contains(id)).collect();
        if !ids.is_empty() {
            lines.push(placeholders::line(field, &ids));
        }
    }
    lines
}

/// As [`record_repair_at`]. It also names the placeholders that `repairs` supplied, so that they meet no profile.
#[doc(hidden)]
pub fn record_repairs(sbom: &mut Sbom, repairs: &[Repair], count: usize, source: &TimeSource) -> Diagnostics {
    let mut diagnostics = Diagnostics::new();
    let mut lines =
        vec![format!("Repaired by spdx {}, with {}.", env!("CARGO_PKG_VERSION"), plural(count, "change"))];
    lines.extend(placeholder_lines(sbom, repairs));
    let statement = lines.join("\n");
    if sbom.version().is_legacy() {
        add_to_comment(sbom, &statement);
        return diagnostics;
    }
    let time = match sbom.view() {
        View::Document(_) | View::Graph(_) => time_of(source, [&*sbom], &mut diagnostics),
        // A property has no time.
        View::Bom(_) => Timestamp::default(),
    };
    match sbom.view_mut() {
        ViewMut::Bom(bom) => diagnostics.extend(
            bom.remark(&[statement]).into_iter().map(|change| Repair::of_amendment(change).to_diagnostic()),
        ),
        ViewMut::Document(document) => {
            document.annotations.push(Annotation::new(&document.id, TOOL, time, statement))
        }
        ViewMut::Graph(graph) => {
            if let Some(subject) = head(graph)
                .or_else(|| graph.nodes_of(class::ELEMENT).next())
                .and_then(|node| node.id().cloned())
            {
                // A graph that is repaired again has grown, so its new elements get other ids.
                let stem = format!("{}repair-{}", graph::base(graph), graph.nodes().len());
                Author::new(graph, stem, &time).annotate(graph, &subject, &statement);
            }
        }
    }
    diagnostics
}

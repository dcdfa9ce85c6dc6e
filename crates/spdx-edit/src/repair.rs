//! Mending what is wrong with a document, without guessing.

mod deprecated;
mod document;
mod forecast;
mod graph;
mod licenses;
mod remedies;

use spdx_format::read::Skipped;
use spdx_model::{Change, Code, Diagnostics, Keyword, Severity, Text, codes, hide_passwords};
use spdx_sbom::{ElementId, Key, Sbom, placeholders};
use spdx_support::HashSet;
use spdx_support::text::{add_paragraph, printable};
use spdx_v3::class;

pub use self::deprecated::update_licenses;
pub use self::forecast::forecast;
pub(crate) use self::graph::base as base_of;
pub use self::remedies::{Remedy, remedy};
use crate::changes::{Changes, add_comment};
use crate::remove_passwords;

/// Mends all that needs no new data, by the rules of the document's version, and returns each change.
///
/// It also mends what only tools-java or tools-python refuse. A second call changes nothing.
pub fn repair(sbom: &mut Sbom) -> Vec<Change> {
    let mut repairs = remove_passwords(sbom);
    let mut changes = Changes::default();
    match sbom {
        Sbom::Document(document) => document::repair(document, &mut changes),
        Sbom::Graph(graph) => graph::repair(graph, &mut changes),
        Sbom::Bom(bom) => repairs.extend(bom.repair()),
    }
    repairs.extend(changes.into_repairs());
    repairs
}

/// Whether [`keep_skipped`] keeps what reading reports with `code`. What only earns a warning, such as a user's own column
/// of a spreadsheet, was never meant as SPDX.
pub fn is_kept_when_skipped(code: Code) -> bool {
    code.is_loss() && code.info().finding == Some(Severity::Error)
}

/// Puts what a reader had to skip, such as an unknown field, into the comment of the document. Returns the removal of
/// any signature that this breaks.
pub fn keep_skipped(sbom: &mut Sbom, read: &Diagnostics) -> Vec<Change> {
    let faults = read.skipped().filter(|skipped| is_kept_when_skipped(skipped.code));
    let lines: Vec<String> = faults.filter_map(paragraph_of).collect();
    if lines.is_empty() { Vec::new() } else { add_to_comment(sbom, &lines.join("\n")) }
}

fn paragraph_of(skipped: Skipped<'_>) -> Option<String> {
    let element = skipped.diagnostic.and_then(|found| found.element.as_ref());
    let owner = element.map(|id| format!(" from {id}")).unwrap_or_default();
    let text = hide_passwords(skipped.text?);
    let lines: Vec<_> = text.lines().map(printable).collect();
    Some(format!("Skipped{owner} ({}): {}", skipped.code, lines.join("\n")))
}

/// Returns the removal of any signature that this breaks.
pub(crate) fn add_to_comment(sbom: &mut Sbom, text: &str) -> Vec<Change> {
    match sbom {
        Sbom::Document(document) if document.version.is_legacy() => {
            add_paragraph(&mut document.creation_info.comment, text)
        }
        Sbom::Document(document) => add_paragraph(&mut document.comment, text),
        Sbom::Bom(_) => {
            let mut comment = sbom.view().get(ElementId::DOCUMENT, &Key::Comment).into_texts().pop();
            add_paragraph(&mut comment, text);
            let changes = sbom.set(ElementId::DOCUMENT, Key::Comment, comment).unwrap_or_default();
            return changes.into_iter().filter(|change| change.code == codes::SIGNATURE_REMOVED).collect();
        }
        Sbom::Graph(graph) => {
            if let Some(index) =
                graph.head().or_else(|| graph.nodes_of(class::ELEMENT).next()).map(|node| node.index())
            {
                add_comment(graph, index, text);
            }
        }
    }
    Vec::new()
}

/// The lines that name each NOASSERTION which `repairs` gave to a package, where a profile would take the author's.
pub(crate) fn placeholder_lines(sbom: &Sbom, repairs: &[Change]) -> Vec<String> {
    const FIELDS: [&str; 6] = [
        "supplier",
        "originator",
        "downloadLocation",
        "licenseConcluded",
        "licenseDeclared",
        "copyrightText",
    ];
    let packages: HashSet<&str> = match sbom {
        Sbom::Document(document) => document.packages.iter().map(|package| package.id.as_str()).collect(),
        Sbom::Graph(graph) => {
            graph.packages().filter_map(|package| Some(placeholders::id_of(package.id()?))).collect()
        }
        Sbom::Bom(_) => HashSet::default(),
    };
    let mut lines = Vec::new();
    for field in FIELDS {
        let supplied = repairs.iter().filter(|change| {
            change.field == field && change.new.as_ref().and_then(Text::keyword) == Some(Keyword::NoAssertion)
        });
        let supplied = supplied.filter(|change| change.old.is_none() || change.is_displaced);
        let ids: Vec<&str> = supplied
            .filter_map(|change| change.element.as_deref())
            .filter(|id| packages.contains(id))
            .collect();
        if !ids.is_empty() {
            lines.push(placeholders::line(field, &ids));
        }
    }
    lines
}

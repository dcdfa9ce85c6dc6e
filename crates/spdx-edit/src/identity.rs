//! A document that has changed says so: it gets a new identity, and records the one that it had.

use spdx_cyclonedx::names::Serial;
use spdx_model::{Annotation, Change, Diagnostics, Document, Source, SpdxId, Text, TimeSource, Timestamp};
use spdx_sbom::{EARLIER_NAMESPACE, ElementId, Key, Refusal, Sbom};
use spdx_support::text::plural;
use spdx_v3::{ElementMaker, Node, class};
use spdx_values::digest::Content;

use crate::repair::{add_to_comment, base_of, placeholder_lines};
use crate::signature::{TOOL, TOOL_NAME, time_of};

const EARLIER_TIME: &str = "Earlier time of creation: ";

/// The job that has changed a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// A repair, which also had to rewrite so many faults of syntax.
    Repair {
        /// How many faults reading has mended.
        rewritten: usize,
    },
    /// An edit. Its time becomes the time of creation.
    Edit,
    /// An edit in which the user has set the time of creation.
    EditOfTime,
    /// The files were left out. That is a conversion, which states no time, so that it always gives the same bytes.
    PackagesOnly,
}

/// A change to a whole document, for [`renew`].
#[derive(Clone, Debug)]
pub struct Renewal<'a> {
    /// The job.
    pub occasion: Occasion,
    /// The text that the document was read from. The new namespace is made from this and from the changes.
    pub source: &'a Source,
    /// What the job did.
    pub changes: &'a [Change],
    /// The namespace that the user chose.
    pub namespace: Option<&'a Text>,
    /// Where the time of the change comes from.
    pub time_source: &'a TimeSource,
}

/// Gives a changed document a new namespace, or a BOM a new serial number, and records the old one. By that record a
/// merge and the check of links still find it. Returns these further changes.
///
/// # Errors
/// When the user chose a namespace, and the document has no place for one.
pub fn renew(
    sbom: &mut Sbom,
    renewal: &Renewal<'_>,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Change>, Refusal> {
    let mut record = vec![renewal.headline()];
    if matches!(renewal.occasion, Occasion::Repair { .. }) {
        record.extend(placeholder_lines(sbom, renewal.changes));
    }
    let earlier = namespace_of(sbom);
    // A document that had no namespace has just been given one from its content.
    let is_supplied =
        |change: &Change| change.field == Document::FIELDS.namespace.name && change.old.is_none();
    let mut changes =
        if renewal.changes.iter().any(is_supplied) { Vec::new() } else { rename(sbom, renewal)? };
    if namespace_of(sbom) != earlier {
        record.extend(earlier.map(|namespace| format!("{EARLIER_NAMESPACE}{namespace}")));
    }
    if renewal.occasion == Occasion::PackagesOnly {
        changes.extend(add_to_comment(sbom, &record.join("\n")));
        return Ok(changes);
    }
    let time = time_of(renewal.time_source, [&*sbom], diagnostics);
    if renewal.occasion == Occasion::Edit {
        // CISA's minimum elements ask for the time of the latest change. A graph without a document has no place for it.
        let restamped = sbom.set(ElementId::DOCUMENT, Key::Created, [time.as_text()]).unwrap_or_default();
        let earlier_time = restamped.first().and_then(|change| change.old.as_ref());
        record.extend(earlier_time.map(|time| format!("{EARLIER_TIME}{time}")));
        changes.extend(restamped);
    }
    annotate(sbom, &time, &record.join("\n"));
    Ok(changes)
}

impl Renewal<'_> {
    fn headline(&self) -> String {
        let version = env!("CARGO_PKG_VERSION");
        match self.occasion {
            Occasion::Repair { rewritten } => {
                format!(
                    "Repaired by spdx {version}, with {}.",
                    plural(self.changes.len() + rewritten, "change")
                )
            }
            Occasion::Edit | Occasion::EditOfTime => {
                format!("Edited by spdx {version}, with {}.", plural(self.changes.len(), "change"))
            }
            Occasion::PackagesOnly => format!("Reduced by spdx {version} to its packages."),
        }
    }

    fn content(&self) -> Content {
        let mut content = Content::of(self.source.as_str());
        content.add(self.headline());
        for change in self.changes {
            content.add(change.field);
            for part in [&change.element, &change.old, &change.new] {
                content.add(part.as_ref().map_or(&[][..], Text::as_bytes));
            }
        }
        content
    }
}

/// The namespace of an SPDX document, or the BOM-Link of a BOM.
fn namespace_of(sbom: &Sbom) -> Option<Text> {
    match sbom {
        Sbom::Document(document) => document.namespace.clone(),
        Sbom::Graph(graph) => graph.namespace(),
        Sbom::Bom(bom) => bom.link().map(Text::from),
    }
}

fn rename(sbom: &mut Sbom, renewal: &Renewal<'_>) -> Result<Vec<Change>, Refusal> {
    if let Some(chosen) = renewal.namespace {
        return sbom.set(ElementId::DOCUMENT, Key::Namespace, [chosen]);
    }
    let from_content = if let Sbom::Bom(_) = sbom {
        Serial::of_name(&renewal.content().digest()).namespace()
    } else {
        let name = sbom.view().get(ElementId::DOCUMENT, &Key::Name);
        renewal.content().namespace(name.first().map_or("document", Text::as_str))
    };
    // SPDX 1 has no namespace, and neither has a graph without a document.
    Ok(sbom.set(ElementId::DOCUMENT, Key::Namespace, [from_content]).unwrap_or_default())
}

/// Adds an annotation on the document. 1.x has only a comment for that.
fn annotate(sbom: &mut Sbom, time: &Timestamp, statement: &str) {
    if sbom.version().is_legacy() {
        add_to_comment(sbom, statement);
        return;
    }
    match sbom {
        Sbom::Document(document) => {
            document.annotations.push(Annotation::new(&document.id, TOOL, time, statement))
        }
        Sbom::Bom(bom) => {
            let json =
                spdx_cyclonedx::write_annotation(&Annotation::new(SpdxId::document(), TOOL, time, statement));
            bom.add_properties(spdx_cyclonedx::property::ANNOTATION, &[json]);
        }
        Sbom::Graph(graph) => {
            let subject = graph.head().or_else(|| graph.nodes_of(class::ELEMENT).next());
            if let Some(subject) = subject.and_then(Node::id).cloned() {
                // A graph that is changed again has grown, so its new elements get other ids.
                let stem = format!("{}change-{}", base_of(graph), graph.nodes().len());
                ElementMaker::signed(graph, stem, TOOL_NAME, time.as_text())
                    .annotate(graph, &subject, statement);
            }
        }
    }
}

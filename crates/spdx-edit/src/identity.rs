//! A document that has changed says so: it gets a new identity, and records the one that it had.

use std::borrow::Cow;

use spdx_cyclonedx::Identity;
use spdx_format::attributes::NoPlace;
use spdx_format::elements::namespace;
use spdx_format::text::plural;
use spdx_io::{Sbom, View, ViewMut};
use spdx_model::{Annotation, CreationInfo, Diagnostics, Document, Source, Text, TimeSource, Timestamp};
use spdx_v3::{Graph, Node, class, property};
use twox_hash::XxHash3_128;

use crate::changes::{Changes, Repair, head};
use crate::repair::{add_to_comment, base_of, placeholder_lines};
use crate::signature::{Author, TOOL, time_of};

/// What starts the line of a record that has the namespace from before the change.
const EARLIER_NAMESPACE: &str = "Earlier namespace: ";
const EARLIER_TIME: &str = "Earlier time of creation: ";
const DOCUMENT_ID: &str = "SPDXRef-DOCUMENT";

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
    pub changes: &'a [Repair],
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
) -> Result<Vec<Repair>, NoPlace> {
    let mut record = vec![renewal.headline()];
    if matches!(renewal.occasion, Occasion::Repair { .. }) {
        record.extend(placeholder_lines(sbom, renewal.changes));
    }
    let earlier = namespace_of(sbom);
    // A document that had no namespace has just been given one from its content.
    let is_supplied =
        |change: &Repair| change.field == Document::FIELDS.namespace.name && change.old.is_none();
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
        let restamped = restamp(sbom, &time);
        let earlier_time = restamped.iter().find_map(|change| change.old.as_ref());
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

    /// A name only has to differ from others, and SHA-1 would take a fifth of the time of a whole edit.
    fn digest(&self) -> String {
        let mut content = XxHash3_128::new();
        content.write(self.source.as_bytes());
        content.write(self.headline().as_bytes());
        for change in self.changes {
            content.write(change.field.as_bytes());
            for part in [&change.element, &change.old, &change.new] {
                content.write(part.as_ref().map_or(&[], Text::as_bytes));
                content.write(b"\0");
            }
        }
        format!("{:032x}", content.finish_128())
    }

    fn namespace_for(&self, name: Option<&Text>) -> Text {
        let from_content = || namespace(name.map_or("document", Text::as_str), &self.digest()).into();
        self.namespace.cloned().unwrap_or_else(from_content)
    }
}

/// The namespace of a 2.x document, the id of an `SpdxDocument` without its fragment, or the BOM-Link of a BOM.
fn namespace_of(sbom: &Sbom) -> Option<Text> {
    match sbom.view() {
        View::Document(document) => document.namespace.clone(),
        View::Graph(graph) => head(graph)?.id().map(|id| id.slice(id.split('#').next().unwrap_or(id))),
        View::Bom(bom) => bom.link().map(Text::from),
    }
}

/// The namespaces that `sbom` had before it was repaired, edited or reduced to its packages.
pub(crate) fn earlier_namespaces(sbom: &Sbom) -> Vec<Text> {
    let records: Vec<&Text> = match sbom.view() {
        View::Document(document) => records_of(document),
        View::Bom(bom) => records_of(bom.document()),
        View::Graph(graph) => {
            let statements = graph.annotations().filter_map(|annotation| annotation.statement());
            statements.chain(head(graph).and_then(|head| head.text(property::COMMENT))).collect()
        }
    };
    // A merge quotes the records of its inputs after words of its own, and those are not about the merged document.
    let is_own_record =
        |record: &&Text| !record.starts_with("About the input") && !record.starts_with("Merged from");
    let mut namespaces = Vec::new();
    for record in records.into_iter().filter(is_own_record) {
        let earlier = record.lines().filter_map(|line| line.strip_prefix(EARLIER_NAMESPACE));
        namespaces.extend(earlier.map(|namespace| record.slice(namespace.trim_end_matches('#'))));
    }
    namespaces
}

fn records_of(document: &Document) -> Vec<&Text> {
    let about_document = document.annotations.iter().filter(|annotation| annotation.target == document.id);
    about_document.filter_map(|annotation| annotation.comment.as_ref()).chain(&document.comment).collect()
}

fn rename(sbom: &mut Sbom, renewal: &Renewal<'_>) -> Result<Vec<Repair>, NoPlace> {
    let field = Document::FIELDS.namespace.name;
    let refuse_if_chosen = |reason: String| match renewal.namespace {
        Some(_) => Err(NoPlace { column: field, reason }),
        None => Ok(Vec::new()),
    };
    let mut changes = Changes::default();
    match sbom.view_mut() {
        ViewMut::Document(document) if document.version.is_legacy() => {
            return refuse_if_chosen(format!(
                "SPDX {} has none, so move it to a later version",
                document.version
            ));
        }
        ViewMut::Document(document) => {
            let uri = renewal.namespace_for(document.name.as_ref());
            changes.about(document.id.as_text());
            changes.assign(None, field, &mut document.namespace, |slot| Changes::fill(slot, uri));
        }
        ViewMut::Graph(graph) => {
            let Some((old_id, name)) = head(graph).and_then(|head| Some((head.id()?.clone(), head.name())))
            else {
                return refuse_if_chosen("the graph has no `SpdxDocument`".into());
            };
            let uri = renewal.namespace_for(name);
            let new_ids = moved_ids(graph, &old_id, &uri);
            changes.move_graph(graph, &old_id, &format!("{uri}#{DOCUMENT_ID}").into(), new_ids);
        }
        ViewMut::Bom(bom) => {
            let digest = renewal.digest();
            let identity =
                renewal.namespace.map_or(Identity::FromContent(&digest), |uri| Identity::Stated(uri));
            return Ok(bom.identify(&identity).into_iter().map(Repair::of_alteration).collect());
        }
    }
    Ok(changes.into_repairs())
}

/// The id of each node after its document has moved into `namespace`. Its SBOMs go with it, and so does each element that
/// shares its old namespace.
fn moved_ids(graph: &Graph, document_id: &Text, namespace: &str) -> Vec<Option<Text>> {
    let old_start = document_id.split_once('#').map(|(old_namespace, _)| format!("{old_namespace}#"));
    // Nearly every node gets a new id, so they share one text.
    let mut all = String::new();
    let mut ranges = Vec::with_capacity(graph.nodes().len());
    for node in graph.nodes() {
        let start = all.len();
        if let Some(fragment) = moved_fragment(node, document_id, old_start.as_deref()) {
            all.extend([namespace, "#", &fragment]);
        }
        ranges.push(start..all.len());
    }
    let all = Text::from(all);
    ranges.into_iter().map(|range| (!range.is_empty()).then(|| all.slice(&all[range]))).collect()
}

/// What follows the new namespace in the id of `node`, if that moves.
fn moved_fragment<'g>(node: Node<'g>, document_id: &Text, old_start: Option<&str>) -> Option<Cow<'g, str>> {
    let id = node.id()?;
    match old_start.and_then(|start| id.strip_prefix(start)) {
        _ if id == document_id => Some(DOCUMENT_ID.into()),
        Some(fragment) => (fragment != DOCUMENT_ID).then(|| fragment.into()),
        None => node.is_a(class::SOFTWARE_SBOM).then(|| format!("Sbom-{}", node.index()).into()),
    }
}

/// Makes `time` the time of creation. CISA's minimum elements ask for that of the latest change.
fn restamp(sbom: &mut Sbom, time: &Timestamp) -> Vec<Repair> {
    let field = CreationInfo::FIELDS.created.name;
    let time = time.as_text();
    let mut changes = Changes::default();
    match sbom.view_mut() {
        ViewMut::Document(document) => {
            changes.about(document.id.as_text());
            changes.assign(None, field, &mut document.creation_info.created, |slot| {
                Changes::fill(slot, time.clone())
            });
        }
        ViewMut::Graph(graph) => changes.restamp_graph(graph, time),
        ViewMut::Bom(bom) => return bom.restamp(time).into_iter().map(Repair::of_alteration).collect(),
    }
    changes.into_repairs()
}

/// Adds an annotation on the document. 1.x has only a comment for that.
fn annotate(sbom: &mut Sbom, time: &Timestamp, statement: &str) {
    if sbom.version().is_legacy() {
        add_to_comment(sbom, statement);
        return;
    }
    match sbom.view_mut() {
        ViewMut::Document(document) => {
            document.annotations.push(Annotation::new(&document.id, TOOL, time, statement))
        }
        ViewMut::Bom(bom) => bom.annotate(&Annotation::new(DOCUMENT_ID, TOOL, time, statement)),
        ViewMut::Graph(graph) => {
            let subject = head(graph).or_else(|| graph.nodes_of(class::ELEMENT).next());
            if let Some(subject) = subject.and_then(Node::id).cloned() {
                // A graph that is changed again has grown, so its new elements get other ids.
                let stem = format!("{}change-{}", base_of(graph), graph.nodes().len());
                Author::new(graph, stem, time).annotate(graph, &subject, statement);
            }
        }
    }
}

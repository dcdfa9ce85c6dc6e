//! Mending what is wrong with a document, without guessing.

mod document;
mod graph;
mod licenses;
mod remedies;
mod values;

use spdx_format::text::{add_paragraph, plural, quote};
use spdx_io::Sbom;
use spdx_model::{Annotation, Code, Diagnostic, Diagnostics, Position, Severity, Text};
use spdx_v3::class;

pub use self::remedies::{Remedy, remedy};
pub use self::values::hide_credentials;
pub(crate) use self::values::is_namespace;
use crate::signature::{Author, TOOL, time_of};

/// One change that [`repair`] made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The code of the finding that it mends.
    pub code: Code,
    /// The id of the element, after the repair.
    pub element: Option<Text>,
    /// The field, by its name in SPDX JSON.
    pub field: &'static str,
    /// The value before. `None` if it was absent, or held credentials.
    pub old: Option<Text>,
    /// The value after. `None` if the field no longer has it.
    pub new: Option<Text>,
    /// Whether a comment keeps the old value.
    pub is_kept: bool,
    /// The place in the input.
    pub position: Option<Position>,
}

impl Repair {
    /// The change in words.
    pub fn message(&self) -> String {
        let kept = if self.is_kept { ", and a comment keeps it" } else { "" };
        match (&self.old, &self.new) {
            (Some(old), Some(new)) => format!("{} becomes {}{kept}", quote(old), quote(new)),
            (Some(old), None) => format!("{} is taken out{kept}", quote(old)),
            (None, Some(new)) => format!("`{}` is set to {}", self.field, quote(new)),
            (None, None) => format!("`{}` is restated", self.field),
        }
    }

    /// The change as a note, under the code of what it mends.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let mut note =
            Diagnostic::new(self.code, self.message()).with_field(self.field).at(self.position.clone());
        note.severity = Severity::Note;
        note.element = self.element.clone();
        note.value = self.old.clone();
        note
    }
}

/// Mends all that needs no new data, by the rules of the document's version, and returns each change.
///
/// It also mends what only tools-java or tools-python refuse. A second call changes nothing.
pub fn repair(sbom: &mut Sbom) -> Vec<Repair> {
    let mut log = Log::default();
    match sbom {
        Sbom::Document(document) => document::repair(document, &mut log),
        Sbom::Graph(graph) => graph::repair(graph, &mut log),
        _ => {}
    }
    log.repairs
}

/// Puts what a reader had to skip, such as an unknown field, into the comment of the document.
pub fn keep_skipped(sbom: &mut Sbom, read: &Diagnostics) {
    const EXCERPT: usize = 400;
    let mut lines = Vec::new();
    for loss in
        read.iter().filter(|found| found.is_loss() && found.code.info().finding == Some(Severity::Error))
    {
        let excerpt = loss.position.as_ref().map_or("", |position| position.excerpt(EXCERPT).1);
        let owner = loss.element.as_ref().map(|id| format!(" from {id}")).unwrap_or_default();
        let text = loss.value.as_deref().filter(|value| value.len() > excerpt.len()).unwrap_or(excerpt);
        lines.push(hide_credentials(&format!(
            "Skipped{owner} ({}): {}",
            loss.code,
            spdx_format::text::printable(text)
        )));
    }
    if !lines.is_empty() {
        add_to_comment(sbom, &lines.join("\n"));
    }
}

fn add_to_comment(sbom: &mut Sbom, text: &str) {
    match sbom {
        Sbom::Document(document) if document.version.is_legacy() => {
            add_paragraph(&mut document.creation_info.comment, text)
        }
        Sbom::Document(document) => add_paragraph(&mut document.comment, text),
        Sbom::Graph(graph) => {
            if let Some(index) = graph::head(graph).map(|head| head.index()) {
                graph::add_comment(graph, index, text);
            }
        }
        _ => {}
    }
}

/// Says in an annotation on the document that this tool made `count` changes. 1.x has only a comment for that.
pub fn record_repair(sbom: &mut Sbom, count: usize) -> Diagnostics {
    let mut diagnostics = Diagnostics::new();
    let statement =
        format!("Repaired by spdx {}, with {}.", env!("CARGO_PKG_VERSION"), plural(count, "change"));
    if sbom.version().is_legacy() {
        add_to_comment(sbom, &statement);
        return diagnostics;
    }
    let time = time_of([&*sbom], &mut diagnostics);
    match sbom {
        Sbom::Document(document) => {
            document.annotations.push(Annotation::new(&document.id, TOOL, time, statement))
        }
        Sbom::Graph(graph) => {
            if let Some(subject) = graph::head(graph)
                .or_else(|| graph.nodes_of(class::ELEMENT).next())
                .and_then(|node| node.id().cloned())
            {
                // A graph that is repaired again has grown, so its new elements get other ids.
                let stem = format!("{}repair-{}", graph::base(graph), graph.nodes().len());
                Author::new(graph, stem, &time).annotate(graph, &subject, &statement);
            }
        }
        _ => {}
    }
    diagnostics
}

/// Collects the changes, and the values that have to go into comments.
#[derive(Default)]
struct Log {
    repairs: Vec<Repair>,
    element: Text,
    /// The lines for the comment of each element.
    kept: spdx_format::HashMap<Text, Vec<String>>,
}

impl Log {
    /// Later changes are about `element`.
    fn about(&mut self, element: &Text) {
        self.element = element.clone();
    }

    fn note(
        &mut self,
        code: Code,
        field: &'static str,
        old: Option<&Text>,
        new: Option<&Text>,
    ) -> &mut Repair {
        let position = old.and_then(Text::position).or_else(|| self.element.position());
        let element = Some(self.element.clone()).filter(|id| !id.is_empty());
        self.repairs.push_mut(Repair {
            code,
            element,
            field,
            old: old.cloned(),
            new: new.cloned(),
            is_kept: false,
            position,
        })
    }

    /// Notes that `old` is restated, and returns the new value.
    fn restate(&mut self, code: Code, field: &'static str, old: &Text, new: &str) -> Text {
        let new = old.replaced_by(new);
        self.note(code, field, Some(old), Some(&new));
        new
    }

    /// Notes that an absent value is supplied, and returns it.
    fn supply(&mut self, code: Code, field: &'static str, new: &str) -> Text {
        let new = Text::from(new);
        self.note(code, field, None, Some(&new));
        new
    }

    /// Notes that `old` cannot stay in its field, and keeps it for the comment of the element.
    fn evict(&mut self, code: Code, field: &'static str, old: &Text, new: Option<&str>) -> Option<Text> {
        let (old, new) = (old.replaced_by(hide_credentials(old)), new.map(Text::from));
        self.note(code, field, Some(&old), new.as_ref()).is_kept = true;
        self.kept.entry(self.element.clone()).or_default().push(format!("Original {field}: {old}"));
        new
    }

    /// What has been kept for the comment of `element`.
    fn take_kept(&mut self, element: &str) -> Option<String> {
        self.kept.remove(element).map(|lines| lines.join("\n"))
    }
}

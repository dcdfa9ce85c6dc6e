//! Sets, unsets and removes what a user asks for, in the form that a document has.
//!
//! `spdx-ops` works out a [`Plan`] on the [`Outline`] of a document, and [`apply`] carries it out.

mod document;
mod graph;
mod outline;
mod values;

use spdx_cyclonedx::{Bom, Identity};
use spdx_format::attributes::{Assignment, NoPlace, Occupant, Rewiring, Subject};
use spdx_io::{Sbom, ViewMut};
use spdx_model::{Source, Text};
use twox_hash::XxHash3_128;

pub use self::outline::Outline;
pub use self::values::check;
use crate::changes::{Changes, Repair};

/// What is to be done to one document. Its subjects are places, as [`Outline::place`] gives them.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The new values.
    pub assignments: Vec<Assignment>,
    /// The changes to dependencies.
    pub rewirings: Vec<Rewiring>,
    /// The elements to remove. A plan that has any has no other change.
    pub removals: Vec<Subject>,
    /// The namespace that the user chose.
    pub namespace: Option<Text>,
}

/// The result of [`apply`].
#[derive(Clone, Debug)]
pub struct Applied {
    /// Each change.
    pub changes: Vec<Repair>,
    /// The values that kept a fill out.
    pub occupants: Vec<Occupant>,
}

/// The namespace of an edited document.
enum Namespace {
    Stated(Text),
    /// A digest of the input and of the changes.
    FromContent(String),
}

impl Namespace {
    /// `None` if nothing has changed, and the document stays what it is.
    fn new(plan: &Plan, source: &Source, changes: &[Repair]) -> Option<Self> {
        if let Some(stated) = &plan.namespace {
            return Some(Self::Stated(stated.clone()));
        }
        if changes.is_empty() {
            return None;
        }
        // A name only has to differ from others. SHA-1 would take a fifth of the time of the whole edit.
        let mut content = XxHash3_128::new();
        content.write(source.as_bytes());
        for change in changes {
            content.write(change.field.as_bytes());
            for part in [&change.element, &change.old, &change.new] {
                content.write(part.as_ref().map_or(&[], Text::as_bytes));
                content.write(b"\0");
            }
        }
        Some(Self::FromContent(format!("{:032x}", content.finish_128())))
    }

    fn uri(&self, name: Option<&Text>) -> Text {
        match self {
            Self::Stated(uri) => uri.clone(),
            Self::FromContent(digest) => {
                spdx_format::elements::namespace(name.map_or("document", Text::as_str), digest).into()
            }
        }
    }
}

fn cannot_remove(reason: &str) -> NoPlace {
    NoPlace { column: "", reason: reason.into() }
}

/// Carries out `plan` on the document that was read from `source`. A document that changes gets a new namespace.
///
/// # Errors
/// When the document has no place for a value, or would become invalid. It is then of no use.
pub fn apply(sbom: &mut Sbom, plan: &Plan, source: &Source) -> Result<Applied, NoPlace> {
    let (mut changes, mut identity) = (Changes::default(), Changes::default());
    let mut occupants = Vec::new();
    match sbom.view_mut() {
        ViewMut::Document(document) => document::edit(document, plan, &mut changes)?,
        ViewMut::Graph(graph) => occupants = graph::edit(graph, plan, &mut changes)?,
        ViewMut::Bom(bom) => return edit_bom(bom, plan, source),
    }
    let mut listed = changes.into_repairs();
    match (sbom.view_mut(), Namespace::new(plan, source, &listed)) {
        (ViewMut::Document(document), Some(namespace)) => {
            document::identify(document, &namespace, &mut identity)?
        }
        (ViewMut::Graph(graph), Some(namespace)) => graph::identify(graph, &namespace, &mut identity)?,
        (ViewMut::Bom(_), _) | (_, None) => {}
    }
    listed.extend(identity.into_repairs());
    Ok(Applied { changes: listed, occupants })
}

/// A BOM has a change log of its own.
fn edit_bom(bom: &mut Bom, plan: &Plan, source: &Source) -> Result<Applied, NoPlace> {
    let mut occupants = Vec::new();
    let places: Vec<usize> = plan.removals.iter().filter_map(|subject| subject.place()).collect();
    let changes = if places.is_empty() {
        bom.assign(&plan.assignments, &plan.rewirings, &mut occupants)?
    } else {
        bom.remove(&places).map_err(cannot_remove)?
    };
    let mut listed: Vec<Repair> = changes.into_iter().map(Repair::of_alteration).collect();
    let identity = match &Namespace::new(plan, source, &listed) {
        Some(Namespace::Stated(uri)) => bom.identify(&Identity::Stated(uri)),
        Some(Namespace::FromContent(digest)) => bom.identify(&Identity::FromContent(digest)),
        None => Vec::new(),
    };
    listed.extend(identity.into_iter().map(Repair::of_alteration));
    Ok(Applied { changes: listed, occupants })
}

//! Sets, unsets and removes what a user asks for, in the form that a document has.
//!
//! `spdx-ops` works out a [`Plan`] on the [`Outline`] of a document, and [`apply`] carries it out.

mod document;
mod graph;
mod outline;
mod values;

use spdx_cyclonedx::Bom;
use spdx_format::attributes::{Assignment, NoPlace, Occupant, Rewiring, Subject};
use spdx_io::{Sbom, ViewMut};
use spdx_model::Text;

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

fn cannot_remove(reason: &str) -> NoPlace {
    NoPlace { column: "", reason: reason.into() }
}

/// Carries out `plan`, but for its namespace, which is for [`renew`](crate::renew).
///
/// # Errors
/// When the document has no place for a value, or would become invalid. It is then of no use.
pub fn apply(sbom: &mut Sbom, plan: &Plan) -> Result<Applied, NoPlace> {
    let mut changes = Changes::default();
    let mut occupants = Vec::new();
    match sbom.view_mut() {
        ViewMut::Document(document) => document::edit(document, plan, &mut changes)?,
        ViewMut::Graph(graph) => occupants = graph::edit(graph, plan, &mut changes)?,
        ViewMut::Bom(bom) => return edit_bom(bom, plan),
    }
    Ok(Applied { changes: changes.into_repairs(), occupants })
}

/// A BOM has a change log of its own.
fn edit_bom(bom: &mut Bom, plan: &Plan) -> Result<Applied, NoPlace> {
    let mut occupants = Vec::new();
    let places: Vec<usize> = plan.removals.iter().filter_map(|subject| subject.place()).collect();
    let changes = if places.is_empty() {
        bom.assign(&plan.assignments, &plan.rewirings, &mut occupants)?
    } else {
        bom.remove(&places).map_err(cannot_remove)?
    };
    Ok(Applied { changes: changes.into_iter().map(Repair::of_alteration).collect(), occupants })
}

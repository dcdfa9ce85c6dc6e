//! The state of one change to a graph.

use std::cell::OnceCell;

use spdx_model::{Change, Text};
use spdx_support::{HashMap, HashSet};
use spdx_v3::{ElementMaker, Graph};

use super::links::Links;
use crate::Refusal;
use crate::form::NewValues;

/// Changes a graph. Nodes go by their indices, which hold until something is removed at the very end.
pub(super) struct Editor<'e> {
    pub(super) graph: &'e mut Graph,
    pub(super) changes: &'e mut Vec<Change>,
    pub(super) maker: ElementMaker,
    pub(super) links: OnceCell<Links>,
    /// The nodes that have given way to others.
    pub(super) obsolete: Vec<usize>,
    /// The ids to which a reference has gone.
    pub(super) released: HashSet<Text>,
    /// The id of the node for each agent, and for each licence expression that has been set.
    pub(super) shared: HashMap<Text, Text>,
    /// The IRI of the text of each `LicenseRef-`.
    pub(super) license_texts: Option<HashMap<Text, Text>>,
    pub(super) new_artifacts: HashMap<usize, usize>,
}

pub(super) fn no_place(new: &NewValues) -> Refusal {
    new.refusal("SPDX 3 has no such field")
}

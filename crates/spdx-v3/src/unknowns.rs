//! The nodes that no search by class finds.

use spdx_format::codes;
use spdx_format::text::{did_you_mean, quote};
use spdx_model::{Diagnostic, Diagnostics};

use crate::{Graph, Node, schema};

impl Graph {
    /// A warning for each node that has no class of the model or of an extension. It may be a package or a file.
    #[doc(hidden)]
    pub fn unclassed(&self) -> Diagnostics {
        self.nodes().filter(|&node| is_unclassed(node)).map(warning).collect()
    }
}

fn is_unclassed(node: Node<'_>) -> bool {
    if node.schema().is_some() || node.is_notation() || node.properties().next().is_none() {
        return false;
    }
    let may_be_element = !node.is_inline() || node.id().is_some();
    may_be_element && !node.class().is_some_and(schema::is_extension)
}

fn warning(node: Node<'_>) -> Diagnostic {
    let message = match node.class() {
        Some(class) => format!("SPDX 3.0.1 has no class {}, so this element is not looked at", quote(class)),
        None => "this element has no `type`, so it is not looked at".into(),
    };
    let mut warning =
        Diagnostic::new(codes::UNKNOWN_CLASS, message).at(node.position()).skipping(node.spell());
    if let Some(id) = node.id() {
        warning = warning.with_element(id);
    }
    if let Some(hint) = node.class().and_then(|class| did_you_mean(class, schema::class_names())) {
        warning = warning.with_hint(hint);
    }
    warning
}

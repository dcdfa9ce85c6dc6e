//! What a graph keeps, and no search by class, property or type of relationship finds.

use spdx_model::{Diagnostic, Diagnostics, Text, codes};
use spdx_support::text::{did_you_mean, quote};

use crate::schema::{self, Range};
use crate::stored::TYPE;
use crate::{Graph, Node, Value, property};

impl Graph {
    /// A warning for each class, property and type of relationship that is neither SPDX nor of an extension.
    pub fn unknowns(&self) -> Diagnostics {
        let mut diagnostics = Diagnostics::new();
        for node in self.nodes() {
            let mut warn = |warning: Option<Diagnostic>| {
                if let Some(mut warning) = warning {
                    warning.element = node.id().cloned();
                    diagnostics.push(warning);
                }
            };
            if node.schema().is_none() {
                warn(unknown_class(node));
                continue;
            }
            for (known, value) in node.entries() {
                match known {
                    Ok(known) if known.name == property::RELATIONSHIP_TYPE => {
                        warn(unknown_word(known.range, value))
                    }
                    Ok(_) => {}
                    Err(name) => warn(unknown_property(name, value)),
                }
            }
        }
        diagnostics
    }
}

fn unknown_class(node: Node<'_>) -> Option<Diagnostic> {
    let may_be_element = !node.is_inline() || node.id().is_some();
    if !may_be_element || node.is_notation() || node.properties().next().is_none() {
        return None;
    }
    let message = match node.class() {
        Some(class) if schema::is_extension(class) => return None,
        Some(class) => format!("SPDX 3.0.1 has no class {}, so this element is not looked at", quote(class)),
        None => "this element has no `type`, so it is not looked at".into(),
    };
    let mut warning =
        Diagnostic::new(codes::UNKNOWN_CLASS, message).at(node.position()).skipping(node.spell());
    warning.hint = node.class().and_then(|class| did_you_mean(class, schema::class_names()));
    Some(warning)
}

fn unknown_property(name: &Text, value: Value<'_>) -> Option<Diagnostic> {
    if name == TYPE || schema::is_extension(name) {
        return None;
    }
    let message = format!("SPDX 3.0.1 has no property {}, so it is not looked at", quote(name));
    let text = match value {
        Value::Node(part) => part.spell(),
        _ => value.spell(),
    };
    Some(Diagnostic::new(codes::UNKNOWN_PROPERTY, message).at(name.position()).skipping(text))
}

fn unknown_word(range: Range, value: Value<'_>) -> Option<Diagnostic> {
    let (Range::Vocabulary(vocabulary), Some(word)) = (range, value.text()) else { return None };
    if schema::words(vocabulary).contains(&word.as_str()) {
        return None;
    }
    let message = format!("SPDX 3.0.1 has no relationship type {}, so it is not followed", quote(word));
    Some(Diagnostic::new(codes::UNKNOWN_TERM, message).with_value(word))
}

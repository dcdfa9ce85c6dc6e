//! Where sound JSON-LD departs from the one shape that the JSON schema allows. Each kind is said once.

use spdx_model::{Diagnostic, Source, Text, codes};

use crate::schema::{MANY, PropertySet};
use crate::stored::{Entry, Stored, TYPE};

#[derive(Default)]
pub(super) struct ShapeCheck {
    reported: PropertySet,
    has_reported_keys: bool,
    /// The first finding for each field.
    found: Vec<Diagnostic>,
}

/// The keys under which an object had its class and its id.
#[derive(Clone, Copy, Default)]
pub(super) struct Keys {
    pub(super) has_at_type: bool,
    pub(super) has_at_id: bool,
    pub(super) has_spdx_id: bool,
}

impl ShapeCheck {
    /// `offset` is a place within the object.
    #[inline]
    pub(super) fn check(&mut self, node: &Stored, keys: Keys, source: &Source, offset: usize) {
        let Some(class) = node.class else { return };
        let has_other_id =
            if class.is_element { keys.has_at_id && !keys.has_spdx_id } else { keys.has_spdx_id };
        if (keys.has_at_type || has_other_id) && !self.has_reported_keys {
            self.has_reported_keys = true;
            let wanted = "the key `type`, with `spdxId` for an element and `@id` for any other object";
            self.report(wanted, TYPE, node, source, offset);
        }
        for Entry { name, content } in &node.entries {
            if let Some(property) = name.property()
                && let Some(usage) = class.usage(property)
                && (usage.most == MANY) != content.is_item()
                && self.reported.insert(property)
            {
                let wanted = if usage.most == MANY { "a list" } else { "one value and no list" };
                self.report(
                    &format!("{wanted} for `{}`", property.name),
                    property.name,
                    node,
                    source,
                    offset,
                );
            }
        }
    }

    pub(super) fn finish(self) -> Vec<Diagnostic> {
        self.found
    }

    #[cold]
    fn report(&mut self, wanted: &str, field: &'static str, node: &Stored, source: &Source, offset: usize) {
        let position =
            node.class_text.as_ref().and_then(Text::position).unwrap_or_else(|| source.position(offset));
        let message = format!("the JSON schema wants {wanted}, here and wherever else it stands so");
        self.found.push(Diagnostic::new(codes::SCHEMA_SHAPE, message).with_field(field).at(position));
    }
}

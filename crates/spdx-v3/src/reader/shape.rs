//! Where sound JSON-LD departs from the one shape that the JSON schema allows. Each kind is said once.

use spdx_format::codes;
use spdx_model::{Diagnostic, Diagnostics, Source};

use crate::graph::{Entry, Stored};
use crate::schema::{MANY, PropertySet};

#[derive(Default)]
pub(super) struct ShapeCheck {
    reported: PropertySet,
    has_reported_keys: bool,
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
    pub(super) fn check(
        &mut self,
        node: &Stored,
        keys: Keys,
        source: &Source,
        offset: usize,
        diagnostics: &mut Diagnostics,
    ) {
        let Some(class) = node.class else { return };
        let mut report = |message: String, field: &'static str| {
            let position = node
                .class_text
                .as_ref()
                .and_then(spdx_model::Text::position)
                .unwrap_or_else(|| source.position(offset));
            diagnostics.push(
                Diagnostic::new(codes::SCHEMA_SHAPE, message + ", here and wherever else it stands so")
                    .with_field(field)
                    .at(position),
            );
        };
        let has_other_id =
            if class.is_element { keys.has_at_id && !keys.has_spdx_id } else { keys.has_spdx_id };
        if (keys.has_at_type || has_other_id) && !self.has_reported_keys {
            self.has_reported_keys = true;
            report("the JSON schema wants the key `type`, with `spdxId` for an element and `@id` for any other object".into(), "type");
        }
        for Entry { name, content } in &node.entries {
            if let Some(property) = name.property()
                && let Some(usage) = class.usage(property)
                && (usage.most == MANY) != content.is_item()
                && self.reported.insert(property)
            {
                let wanted = if usage.most == MANY { "a list" } else { "one value and no list" };
                report(format!("the JSON schema wants {wanted} for `{}`", property.name), property.name);
            }
        }
    }
}

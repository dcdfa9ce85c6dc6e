//! Values as plain text, for the comments that keep them.

use spdx_format::tables::{Record, Value};
use spdx_model::Text;

/// A value as one text, at its place in the input. That of a record is all its values in order.
pub(crate) fn spell(value: Value<'_>) -> Text {
    let Value::Record(record) = value else {
        return value.text().cloned().unwrap_or_else(|| value.as_str().into());
    };
    let mut parts = Vec::new();
    record.for_each(&mut |_, inner| parts.push(spell(inner).to_string()));
    Text::derived(parts.join(" "), record.first_text().and_then(Text::position))
}

pub(crate) fn spell_record(record: &dyn Record) -> Text {
    spell(Value::Record(record))
}

/// A value of a graph as one text. That of a part is all its values.
pub(crate) fn spell_value(value: spdx_v3::Value<'_>) -> Text {
    match value {
        spdx_v3::Value::Node(part) if part.id().is_none() => {
            let values: Vec<String> =
                part.properties().map(|(name, inner)| format!("{name} {}", spell_value(inner))).collect();
            Text::derived(format!("({})", values.join(", ")), part.position())
        }
        _ => value.text().cloned().unwrap_or_default(),
    }
}

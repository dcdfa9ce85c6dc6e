//! A tree as JSON.

use std::io::{self, Write};

use spdx_format::json::{JsonWriter, escape};
use spdx_format::write::write_chunks;
use spdx_model::Diagnostics;

use super::{JsonType, Value};

/// Writes the object `root`. Its lists go out in parts.
pub(crate) fn print(root: Value<'_>, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(b"{")?;
    for (place, member) in root.children().enumerate() {
        let items: Vec<Value<'_>> = member.children().filter(|_| member.kind() == JsonType::List).collect();
        let mut bytes = Vec::new();
        let mut json = JsonWriter::new(&mut bytes, 1, place == 0);
        json.next(Some(&escape(member.key())));
        if items.is_empty() {
            member.print(&mut json);
            output.write_all(&bytes)?;
            continue;
        }
        json.open(b'[');
        output.write_all(&bytes)?;
        write_chunks(output, &mut Diagnostics::new(), items.len(), 1, |range, chunk| {
            let mut json = JsonWriter::new(&mut chunk.bytes, 2, range.start == 0);
            for item in &items[range] {
                json.next(None);
                item.print(&mut json);
            }
        })?;
        output.write_all(b"\n  ]")?;
    }
    output.write_all(b"\n}\n")?;
    output.flush()
}

impl Value<'_> {
    pub(crate) fn print(self, json: &mut JsonWriter<'_>) {
        match self.kind() {
            JsonType::String => json.string(self.text()),
            JsonType::Number | JsonType::Bool => json.literal(self.text()),
            JsonType::Null => json.literal("null"),
            JsonType::Object | JsonType::List => {
                let [opening, closing] = if self.kind() == JsonType::Object { *b"{}" } else { *b"[]" };
                json.open(opening);
                self.print_children(json);
                json.close(closing);
            }
        }
    }

    pub(crate) fn print_children(self, json: &mut JsonWriter<'_>) {
        let has_keys = self.kind() == JsonType::Object;
        for child in self.children() {
            json.next(has_keys.then(|| escape(child.key())).as_deref());
            child.print(json);
        }
    }

    /// JSON on one line, which is the same for equal values, whatever the order of their members.
    pub(crate) fn canonical(self) -> String {
        match self.kind() {
            JsonType::String => format!("\"{}\"", escape(self.text())),
            JsonType::Number if self.text().contains(['.', 'e', 'E']) => {
                self.text().parse::<f64>().map_or_else(|_| self.text().into(), |number| number.to_string())
            }
            JsonType::Number | JsonType::Bool => self.text().into(),
            JsonType::Null => "null".into(),
            JsonType::List => {
                format!("[{}]", self.children().map(Self::canonical).collect::<Vec<_>>().join(", "))
            }
            JsonType::Object => {
                let member = |child: Self| format!("\"{}\": {}", escape(child.key()), child.canonical());
                let mut members: Vec<String> = self.children().map(member).collect();
                members.sort_unstable();
                format!("{{{}}}", members.join(", "))
            }
        }
    }

    /// A string as it is, and anything else as JSON.
    pub fn spell(self) -> String {
        if self.kind() == JsonType::String { self.text().into() } else { self.canonical() }
    }
}

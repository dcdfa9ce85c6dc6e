//! What an edit changed.

use serde::{Serialize, Serializer};
use spdx_model::{Change, Diagnostics};
use spdx_support::text::{plural, printable};

use super::options::EditOptions;
use crate::Layout;
use crate::layout::line_to;
use crate::list::ListKind;

/// What an edit changed, and what it left undone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EditReport {
    /// What the report calls the document.
    pub name: String,
    /// How many packages or files the conditions selected. For the document that is 1 or 0.
    pub selected: usize,
    /// Each change.
    pub changes: Vec<Change>,
    /// The warnings on the document.
    pub remarks: Diagnostics,
    /// The warnings on the table, whose positions are in that.
    pub of_table: Diagnostics,
    table: Option<String>,
    kind: ListKind,
}

impl EditReport {
    pub(super) fn new(name: &str, options: &EditOptions) -> Self {
        let (changes, remarks, of_table) = Default::default();
        let table = options.table.as_ref().map(|table| table.name.clone());
        Self { name: name.into(), selected: 0, changes, remarks, of_table, table, kind: options.kind }
    }

    /// The changes, the warnings, and then the totals.
    pub fn render(&self, layout: &Layout) -> String {
        let mut text =
            layout.changes(&self.name, &self.changes) + &layout.diagnostics(&self.name, &self.remarks);
        text += &layout.diagnostics(self.table.as_deref().unwrap_or_default(), &self.of_table);
        let selected = match self.kind {
            ListKind::Files => format!(", with {} selected", plural(self.selected, "file")),
            ListKind::Packages => format!(", with {} selected", plural(self.selected, "package")),
            _ => String::new(),
        };
        let done = if self.changes.is_empty() {
            "nothing has changed".into()
        } else {
            plural(self.changes.len(), "change")
        };
        line_to!(text, "{}: {done}{selected}", printable(&self.name));
        layout.finish(text)
    }
}

#[derive(Serialize)]
struct JsonReport<'a> {
    file: &'a str,
    selected: usize,
    changes: &'a [Change],
    warnings: &'a Diagnostics,
    #[serde(rename = "tableWarnings")]
    table_warnings: &'a Diagnostics,
}

impl Serialize for EditReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let changes = &self.changes;
        JsonReport {
            file: &self.name,
            selected: self.selected,
            changes,
            warnings: &self.remarks,
            table_warnings: &self.of_table,
        }
        .serialize(serializer)
    }
}

//! The jobs that change a document.

use serde::Deserialize;
use serde_json::{Value, json};
use spdx_ops::convert::Conversion;
use spdx_ops::findings::Findings;
use spdx_ops::model::{Change, Diagnostics, Severity};
use spdx_ops::{ConvertOptions, EditOptions, Naming, Setting, output_name};
use wasm_bindgen::prelude::*;

use crate::{Document, Sink, now};

/// What the user asks of an edit. Elements go by their numbers in the view.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Edit {
    kind: String,
    #[serde(default)]
    cells: Vec<NewCell>,
    #[serde(default)]
    remove: Vec<usize>,
    #[serde(default)]
    remove_unshipped: bool,
    #[serde(default)]
    redact: Vec<String>,
}

#[derive(Deserialize)]
struct NewCell {
    element: usize,
    column: String,
    value: String,
}

fn output_options() -> ConvertOptions {
    let mut options = ConvertOptions::default();
    options.time_source = now();
    options
}

impl Document {
    /// The report on a document that has been written. `others` are the findings beside those of writing it.
    fn changed(
        &self,
        conversion: &Conversion,
        mut others: Findings,
        mut notes: Diagnostics,
        changes: &[Change],
    ) -> Value {
        let name = self.name();
        others.add(&name, conversion.diagnostics());
        let count = notes.len() + changes.len();
        notes.extend(changes.iter().map(Change::to_diagnostic));
        let output = output_name(&name, conversion.format(), Naming::AsInput);
        json!({ "name": output, "findings": others, "count": count, "changes": Findings::of(&name, &notes) })
    }

    fn edit_with(&self, options: &EditOptions, table: &str, sink: &Sink) -> Result<String, JsError> {
        let mut edited = spdx_ops::edit(&self.name(), self.input().clone(), options, &output_options())?;
        edited.conversion.write(sink)?;
        let mut findings = Findings::of(&self.name(), &edited.report.remarks);
        findings.add(table, &edited.report.of_table);
        Ok(self.changed(&edited.conversion, findings, Diagnostics::new(), &edited.report.changes).to_string())
    }
}

#[wasm_bindgen]
impl Document {
    /// Writes it mended, and returns the changes and what is still wrong.
    pub fn repair(&self, sink: &Sink) -> Result<String, JsError> {
        let mut repaired = spdx_ops::repair(&self.name(), self.input().clone(), &output_options())?;
        repaired.conversion.write(sink)?;
        let mut rewritten = Diagnostics::new();
        rewritten.append_as(repaired.report.rewritten, |_, _| Some(Severity::Note));
        let mut report =
            self.changed(&repaired.conversion, Findings::default(), rewritten, &repaired.report.repairs);
        report["remaining"] = json!(Findings::of(&self.name(), &repaired.report.remaining));
        Ok(report.to_string())
    }

    /// Writes it edited, and returns the changes.
    pub fn edit(&self, edit: &str, sink: &Sink) -> Result<String, JsError> {
        let (edit, mut options): (Edit, _) = (serde_json::from_str(edit)?, EditOptions::default());
        options.kind = edit.kind.parse()?;
        let find = self.finder(options.kind);
        for NewCell { element, column, value } in edit.cells {
            options.cells.push((find(element)?, Setting::new(column, value)));
        }
        options.remove = edit.remove_unshipped || !edit.remove.is_empty();
        options.elements = edit.remove.into_iter().map(find).collect::<Result<_, _>>()?;
        options.conditions.extend(edit.remove_unshipped.then(|| "ships=no".parse()).transpose()?);
        options.redact = edit.redact;
        self.edit_with(&options, "", sink)
    }

    /// Writes it with the values of a table of packages, and returns the changes.
    pub fn fill_from(&self, name: &str, table: Vec<u8>, sink: &Sink) -> Result<String, JsError> {
        let mut options = EditOptions::default();
        options.table = Some(spdx_ops::editing::Table::read(name, table)?);
        self.edit_with(&options, name, sink)
    }
}

//! Turns the options of an edit into the elements and the values of one document.

use spdx_io::Sbom;
use spdx_model::{Diagnostic, Diagnostics, Text, codes};
use spdx_sbom::{Assignment, ElementId, ElementKind, Key, Refusal, SbomSet, View};
use spdx_support::HashSet;
use spdx_support::text::quote;

use super::error::EditError;
use super::options::{ColumnValues, EditOptions};
use super::report::EditReport;
use super::table_cells::TableEdit;
use crate::list::condition::Filter;
use crate::list::rows::Rows;

impl EditOptions {
    /// What it selects in `sbom`, and the values for that.
    pub(super) fn plan(
        &self,
        sbom: &Sbom,
        report: &mut EditReport,
    ) -> Result<(Vec<ElementId>, Vec<Assignment>), EditError> {
        let set = SbomSet::new([(report.name.as_str(), sbom)]);
        let mut rows = Rows::new(&set, 0, self.kind);
        rows.ships =
            self.ships.get(&report.name).map(Vec::as_slice).filter(|ships| ships.len() == rows.count());
        let filter = Filter::new(self.kind, &self.conditions).map_err(EditError::new)?;
        let mut selected_rows = filter.select(&rows);
        let chosen: HashSet<&ElementId> = self.elements.iter().collect();
        selected_rows.retain(|&row| chosen.is_empty() || chosen.contains(&rows.elements[row]));
        // A listing shows such a package in doubt. An edit must not change it in doubt.
        if let Some(doubt) = filter.doubts(&rows, &selected_rows).iter().next() {
            return Err(EditError::new(format!("{}; add a condition that leaves it out", doubt.message)));
        }
        let selected: Vec<ElementId> = selected_rows.iter().map(|&row| rows.elements[row]).collect();
        let assign = |element, column: &ColumnValues| Assignment {
            element,
            key: column.key.clone(),
            values: column.values.clone(),
        };

        let mut assignments = Vec::new();
        for column in self.values_of(&self.fill)? {
            let lacking =
                selected.iter().filter(|&&element| !rows.view().get(element, &column.key).is_known());
            assignments.extend(lacking.map(|&element| assign(element, &column)));
        }
        if let Some(table) = &self.table {
            let mut is_selected = vec![false; rows.count()];
            for row in selected_rows {
                is_selected[row] = true;
            }
            report.of_table = table.diagnostics.clone();
            let edit = TableEdit {
                table,
                rows: &rows,
                is_selected,
                may_overwrite: self.overwrite,
                remarks: &mut report.of_table,
            };
            assignments.extend(edit.assignments()?);
            report.of_table.sort();
        }
        for column in self.values_of(&self.set)?.into_iter().chain(self.unsets()?) {
            assignments.extend(selected.iter().map(|&element| assign(element, &column)));
        }
        let known: HashSet<&ElementId> = rows.elements.iter().filter(|_| !self.cells.is_empty()).collect();
        for (element, setting) in self.cells.iter().filter(|(element, _)| known.contains(element)) {
            let about =
                |error: EditError| EditError::new(format!("{}: {error}", quote(&rows.view().name(*element))));
            let columns = self.values_of(std::slice::from_ref(setting)).map_err(about)?;
            assignments.extend(columns.iter().map(|column| assign(*element, column)));
        }
        if self.remove {
            report.remarks = stale_codes(rows.view(), &selected);
        }
        Ok((selected, assignments))
    }

    pub(super) fn explain(&self, refusal: &Refusal, way_out: &str) -> EditError {
        let message = if self.remove {
            format!("cannot remove that: {}", refusal.reason)
        } else {
            format!("{refusal}{way_out}")
        };
        match self.table.as_ref().zip(refusal.value.as_ref().filter(|value| value.position().is_some())) {
            Some((table, cell)) => EditError::in_table(
                table,
                vec![Diagnostic::new(codes::INVALID_EDIT, message).with_value(cell)],
            ),
            None => EditError::new(message),
        }
    }
}

/// A warning for each package whose verification code counts a file that goes.
fn stale_codes(view: &View<'_>, removed: &[ElementId]) -> Diagnostics {
    let mut seen = HashSet::default();
    let owners = removed
        .iter()
        .filter(|element| element.kind() == ElementKind::File)
        .flat_map(|&file| view.owners(file));
    let with_code =
        owners.filter(|&owner| seen.insert(owner) && view.get(owner, &Key::VerificationCode).is_known());
    let warning = |id: Text| {
        Diagnostic::new(
            codes::CODE_KEPT,
            format!("the verification code of {} still counts the files that are removed", quote(&id)),
        )
        .with_element(&id)
        .with_hint("if they left the package too, set `packageVerificationCode`")
    };
    with_code.filter_map(|owner| view.id(owner)).map(warning).collect()
}

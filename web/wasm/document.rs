//! A document that is open, and the jobs on it.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use serde::Deserialize;
use serde_json::json;
use spdx_ops::gather::Gathered;
use spdx_ops::io::Original;
use spdx_ops::list::ListKind;
use spdx_ops::model::Diagnostics;
use spdx_ops::{ConvertOptions, EditOptions, Format, Input, ListOptions, Sbom, Setting, ValidateOptions};
use wasm_bindgen::prelude::*;

use crate::reports::{changes, groups};
use crate::table::Table;
use crate::{Sink, output_options};

/// The page shows no more rows of a comparison.
const MOST_DIFFERENCES: usize = 1000;

struct Shared {
    name: String,
    input: Input,
    original: Original,
    table: RefCell<Option<Table>>,
}

/// A document that was read.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Document(Rc<Shared>);

/// One value to set or to fill.
#[derive(Deserialize)]
struct Filling {
    kind: String,
    column: String,
    value: String,
    /// The id, or else the name, of the one package to set it for.
    element: Option<String>,
}

impl Document {
    pub(crate) fn new(path: &Path, input: Input, original: Original) -> Self {
        Self(Rc::new(Shared {
            name: path.to_string_lossy().into(),
            input,
            original,
            table: RefCell::default(),
        }))
    }

    /// A copy for a job that takes its documents as they are gathered.
    pub(crate) fn to_gathered(&self) -> Gathered {
        let Shared { name, input, original, .. } = &*self.0;
        Gathered::Document { path: name.into(), input: Box::new(input.clone()), original: original.clone() }
    }

    pub(crate) fn sbom(&self) -> &Sbom {
        &self.0.input.document
    }

    fn with_table<T>(&self, query: &str, work: impl FnOnce(&Table) -> T) -> Result<T, JsError> {
        let table = Table::new(self.0.table.take(), self.sbom(), serde_json::from_str(query)?)?;
        Ok(work(self.0.table.borrow_mut().insert(table)))
    }

    fn edit(&self, options: &EditOptions, sink: &Sink) -> Result<String, JsError> {
        let mut edited = spdx_ops::edit(&self.0.name, self.0.input.clone(), options, &output_options())?;
        edited.conversion.write(sink)?;
        let mut remarks = edited.conversion.diagnostics().clone();
        remarks.retain(|remark| remark.is_loss());
        remarks.append(edited.report.of_table);
        Ok(json!({ "count": edited.report.changes.len(), "changes": changes(remarks, &edited.report.changes) }).to_string())
    }
}

#[wasm_bindgen]
impl Document {
    /// The name of its file.
    pub fn name(&self) -> String {
        self.0.name.clone()
    }

    /// The bytes of its file.
    pub fn original(&self) -> Vec<u8> {
        self.0.original.as_bytes().to_vec()
    }

    /// What `spdx show` says of it.
    pub fn overview(&self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&spdx_ops::show(&self.0.input))?)
    }

    /// Some rows of a table.
    pub fn rows(&self, query: &str, start: usize, count: usize) -> Result<String, JsError> {
        self.with_table(query, |table| table.window(start, count).to_string())
    }

    /// Writes all rows of a table as CSV.
    pub fn csv(&self, query: &str, sink: &Sink) -> Result<(), JsError> {
        Ok(self.with_table(query, |table| table.shown().write_csv(sink))??)
    }

    /// Every column of the elements of `kind` that have `id`.
    pub fn details(&self, kind: &str, id: &str) -> Result<String, JsError> {
        let mut options = ListOptions::default();
        options.kind = kind.parse()?;
        options.columns = options.kind.columns().into_iter().map(String::from).collect();
        options.conditions.push(format!("id={id}").parse()?);
        Ok(serde_json::to_string(&spdx_ops::list(&[(&self.0.name, self.sbom())], &options)?)?)
    }

    /// The shortest paths to the packages that match.
    pub fn why(&self, pattern: &str) -> Result<String, JsError> {
        Ok(serde_json::to_string(&spdx_ops::why(&[("", self.sbom())], pattern))?)
    }

    /// The verdict, the findings in groups, and a checklist for `profile` unless that is empty.
    pub fn check(&self, profile: &str) -> Result<String, JsError> {
        let mut options = ValidateOptions::default();
        options.profiles.extend(
            (!profile.is_empty()).then(|| profile.parse::<spdx_ops::validate::Profile>()).transpose()?,
        );
        let mut validation = spdx_ops::validate(&self.0.name, &self.0.input, &options);
        let (is_valid, mut findings) = (validation.is_valid_spdx(), Diagnostics::new());
        // The checklist has what the profile misses.
        let is_own = |code| options.profiles.iter().all(|profile| profile.code() != code);
        findings.append_as(std::mem::take(&mut validation.findings), |code, severity| {
            is_own(code).then_some(severity)
        });
        let profile = serde_json::to_value(&validation)?["profiles"].get(0).cloned();
        Ok(json!({ "valid": is_valid, "repairable": validation.repairable, "findings": groups(&findings), "profile": profile }).to_string())
    }

    /// Writes it mended, and returns the changes and what is still wrong.
    pub fn repair(&self, sink: &Sink) -> Result<String, JsError> {
        let mut repaired = spdx_ops::repair(&self.0.name, self.0.input.clone(), &output_options())?;
        repaired.conversion.write(sink)?;
        let (report, mut remarks) = (repaired.report, repaired.conversion.diagnostics().clone());
        remarks.retain(|remark| remark.is_loss());
        let count = report.repairs.len() + report.rewritten.len();
        remarks.append_as(report.rewritten, |_, _| Some(spdx_ops::model::Severity::Note));
        Ok(json!({ "count": count, "changes": changes(remarks, &report.repairs), "remaining": groups(&report.remaining) }).to_string())
    }

    /// Writes it with one more value, and returns the changes.
    pub fn fill(&self, filling: &str, sink: &Sink) -> Result<String, JsError> {
        let Filling { kind, column, value, element } = serde_json::from_str(filling)?;
        let (mut options, setting) = (EditOptions::default(), Setting::new(column, value));
        options.kind = kind.parse()?;
        if let Some(element) = &element {
            let is_id = self.details(&kind, element)? != "[]";
            options.conditions.push(format!("{}={element}", if is_id { "id" } else { "name" }).parse()?);
        }
        if element.is_some() || options.kind == ListKind::Document {
            options.set.push(setting)
        } else {
            options.fill.push(setting)
        }
        self.edit(&options, sink)
    }

    /// Writes it with the values of a table of packages, and returns the changes.
    pub fn fill_from(&self, name: &str, table: Vec<u8>, sink: &Sink) -> Result<String, JsError> {
        let mut options = EditOptions::default();
        options.table = Some(spdx_ops::editing::Table::read(name, table)?);
        self.edit(&options, sink)
    }

    /// Writes it in `format`, and in `version` unless that is empty. Returns what that adds, changes and loses.
    pub fn convert(&self, format: &str, version: &str, sink: &Sink) -> Result<String, JsError> {
        let mut options = ConvertOptions::default();
        options.format = Some(format.parse()?);
        match version {
            "" => {}
            _ if options.format == Some(Format::CycloneDx) => {
                options.set_cyclonedx_version(version.parse()?)?
            }
            _ => options.version = Some(version.parse()?),
        }
        Ok(json!(groups(&spdx_ops::convert_ref(&self.0.input, &options, sink)?.diagnostics)).to_string())
    }

    /// How the packages of `new` differ from its own.
    pub fn compare_packages(&self, new: &Self) -> String {
        let comparison = spdx_ops::diff::diff_packages_of_inputs(&self.0.input, &new.0.input);
        let rows: Vec<_> = comparison
            .changes
            .iter()
            .take(MOST_DIFFERENCES)
            .map(spdx_ops::diff::PackageChange::cells)
            .collect();
        json!({ "totals": comparison.totals(), "count": comparison.changes.len(), "rows": rows, "markdown": comparison.to_markdown() }).to_string()
    }

    /// All that differs in `new`.
    pub fn compare(&self, new: &Self) -> String {
        let comparison = spdx_ops::diff::diff_inputs(&self.0.input, &new.0.input);
        let shown = &comparison.differences[..comparison.differences.len().min(MOST_DIFFERENCES)];
        json!({ "count": comparison.differences.len(), "differences": shown, "markdown": comparison.to_markdown() }).to_string()
    }
}

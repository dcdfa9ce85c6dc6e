//! A document that is open, and the jobs on it.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use serde_json::json;
use spdx_ops::findings::Findings;
use spdx_ops::gather::Gathered;
use spdx_ops::io::Original;
use spdx_ops::list::ListKind;
use spdx_ops::model::{Diagnostics, Severity};
use spdx_ops::sbom::ElementId;
use spdx_ops::validate::{Profile, Validation};
use spdx_ops::{ConvertOptions, Format, Input, Naming, Sbom, ValidateOptions, output_name};
use wasm_bindgen::prelude::*;

use crate::Sink;
use crate::table::{Query, Table};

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

    pub(crate) fn input(&self) -> &Input {
        &self.0.input
    }

    fn sbom(&self) -> &Sbom {
        &self.0.input.document
    }

    /// Finds an element of `kind` by its number.
    pub(crate) fn finder(&self, kind: ListKind) -> impl Fn(usize) -> Result<ElementId, JsError> {
        let all = kind.element_kind().map(|kind| self.sbom().view().elements(kind)).unwrap_or_default();
        let by_number: std::collections::HashMap<usize, ElementId> =
            all.into_iter().map(|element| (element.number(), element)).collect();
        move |number| {
            by_number.get(&number).copied().ok_or_else(|| JsError::new("the document has no such element"))
        }
    }

    /// Adds what reading it had to say.
    fn add_reading_to(&self, findings: &mut Findings) {
        findings.add(&self.0.name, &self.0.input.diagnostics_of_elements());
    }

    fn with_table<T>(&self, query: Query, work: impl FnOnce(&Table) -> T) -> Result<T, JsError> {
        let table = Table::new(self.0.table.take(), self.sbom(), query)?;
        Ok(work(self.0.table.borrow_mut().insert(table)))
    }

    fn validate(&self, profile: &str) -> Result<Validation, JsError> {
        let mut options = ValidateOptions::default();
        options.profiles.extend((!profile.is_empty()).then(|| profile.parse::<Profile>()).transpose()?);
        Ok(spdx_ops::validate(&self.0.name, &self.0.input, &options))
    }

    fn comparison(
        &self,
        new: &Self,
        is_same: bool,
        title: &str,
        rows: serde_json::Value,
        markdown: &str,
    ) -> String {
        let mut findings = Findings::default();
        self.add_reading_to(&mut findings);
        new.add_reading_to(&mut findings);
        json!({ "same": is_same, "title": title, "rows": rows, "markdown": markdown, "findings": findings })
            .to_string()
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

    /// What `spdx show` says of it, and what reading it had to say.
    pub fn summary(&self) -> String {
        let (overview, view, mut reading) =
            (spdx_ops::show(&self.0.input), self.sbom().view(), Findings::default());
        self.add_reading_to(&mut reading);
        let elements: Vec<usize> = overview.tree_elements().map(ElementId::number).collect();
        let named = view
            .custom_licenses()
            .iter()
            .filter_map(|license| Some((license.id.as_str(), license.name.as_ref()?)));
        let telling = named.filter(|(id, name)| name.keyword().is_none() && !id.ends_with(name.as_str()));
        let names: std::collections::BTreeMap<&str, &str> =
            telling.map(|(id, name)| (id, name.as_str())).collect();
        json!({ "overview": overview, "treeElements": elements, "licenseNames": names, "reading": reading })
            .to_string()
    }

    /// Some rows of a table.
    pub fn rows(&self, query: &str, start: usize, count: usize) -> Result<String, JsError> {
        self.with_table(serde_json::from_str(query)?, |table| table.window(start, count).to_string())
    }

    /// Writes all rows of a table as CSV.
    pub fn csv(&self, query: &str, sink: &Sink) -> Result<String, JsError> {
        let query: Query = serde_json::from_str(query)?;
        let report = json!({ "name": format!("{}.csv", query.kind), "findings": Findings::default() });
        self.with_table(query, |table| table.shown().write_csv(sink))??;
        Ok(report.to_string())
    }

    /// All that it says of one element.
    pub fn details(&self, kind: &str, element: usize) -> Result<String, JsError> {
        Ok(serde_json::to_string(&spdx_ops::details::details(
            self.sbom(),
            self.finder(kind.parse()?)(element)?,
        ))?)
    }

    /// The verdict, the findings, and a checklist for `profile` unless that is empty.
    pub fn check(&self, profile: &str) -> Result<String, JsError> {
        let validation = self.validate(profile)?;
        let is_of_profile =
            |code| validation.assessments.iter().any(|assessment| assessment.profile.code() == code);
        let [of_format, misses] = [false, true].map(|wanted| {
            let mut part = Diagnostics::new();
            part.append_as(validation.findings.clone(), |code, severity| {
                (is_of_profile(code) == wanted).then_some(severity)
            });
            part
        });
        let report = json!({
            "valid": validation.is_valid_spdx(),
            "errors": of_format.count(Severity::Error),
            "repairable": validation.repairable,
            "findings": Findings::of(&self.0.name, &of_format),
            "misses": Findings::of(&self.0.name, &misses),
            "profile": serde_json::to_value(&validation)?["profiles"].get(0),
        });
        Ok(report.to_string())
    }

    /// The cells that stand between it and a yes.
    pub fn needs(&self, profile: &str) -> Result<String, JsError> {
        Ok(serde_json::to_string(&spdx_ops::needs::needs(self.sbom(), &self.validate(profile)?))?)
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
        let findings =
            Findings::of(&self.0.name, &spdx_ops::convert_ref(&self.0.input, &options, sink)?.diagnostics);
        let name = output_name(&self.0.name, options.format_of(&self.0.input), Naming::ByFormat);
        Ok(json!({ "name": name, "findings": findings }).to_string())
    }

    /// How the packages of `new` differ from its own.
    pub fn compare_packages(&self, new: &Self) -> String {
        let comparison = spdx_ops::diff::diff_packages_of_inputs(&self.0.input, &new.0.input);
        let rows: Vec<_> = comparison
            .changes
            .iter()
            .map(|change| change.cells().map(|cell| cell.replace(" -> ", " → ")))
            .collect();
        self.comparison(
            new,
            comparison.is_same(),
            &comparison.totals(),
            json!(rows),
            &comparison.to_markdown(),
        )
    }

    /// All that differs in `new`.
    pub fn compare(&self, new: &Self) -> String {
        let comparison = spdx_ops::diff::diff_inputs(&self.0.input, &new.0.input);
        self.comparison(
            new,
            comparison.same,
            &comparison.totals(),
            json!(Vec::from_iter(comparison.rows())),
            &comparison.to_markdown(),
        )
    }
}

//! Turns the requests of the page into calls of `spdx-ops`. Reports cross the border as JSON.

mod changes;
mod document;
mod table;

use std::io::{self, Write};

use serde_json::json;
use spdx_ops::convert::CycloneDxVersion;
use spdx_ops::edit::MergeOptions;
use spdx_ops::findings::Findings;
use spdx_ops::gather::{Candidate, Gathered, Origin};
use spdx_ops::io::Reader;
use spdx_ops::model::{Diagnostics, TimeSource, Timestamp, Version};
use spdx_ops::validate::Profile;
use spdx_ops::{CheckLicensesOptions, ConvertOptions, Format, Input, NoticeFormat, NoticeOptions};
use wasm_bindgen::prelude::*;

pub use crate::document::Document;

/// A document takes about five times its size, and WebAssembly has 4 GB at most.
const MOST_BYTES: u32 = 400_000_000;

#[wasm_bindgen]
extern "C" {
    /// Takes an output piece by piece, so that the whole of it never is in the memory of the module.
    #[wasm_bindgen(typescript_type = "{ push(bytes: Uint8Array): void }")]
    pub type Sink;

    #[wasm_bindgen(js_namespace = Date, js_name = now)]
    fn milliseconds_since_1970() -> f64;

    #[wasm_bindgen(method)]
    fn push(this: &Sink, bytes: &[u8]);
}

impl Write for &Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.push(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// WebAssembly has no clock, so a job takes its time from the browser.
fn now() -> TimeSource {
    Timestamp::from_unix_seconds((milliseconds_since_1970() / 1000.0) as i64)
        .map_or(TimeSource::Input, TimeSource::Fixed)
}

/// What a file gave.
#[wasm_bindgen]
#[derive(Default)]
pub struct Opened {
    documents: Vec<Document>,
    others: Findings,
}

#[wasm_bindgen]
impl Opened {
    /// Its documents. An archive may have several.
    pub fn documents(&self) -> Vec<Document> {
        self.documents.clone()
    }

    /// What there is to say of the file, or of each member, that gave none.
    pub fn others(&self) -> String {
        json!(self.others).to_string()
    }
}

/// Reads a file. One that `is_found` in a folder may be something else than a document.
#[wasm_bindgen]
pub fn open(name: &str, bytes: Vec<u8>, is_found: bool) -> Opened {
    let (mut candidate, mut opened) = (Candidate::named(name), Opened::default());
    candidate.origin = if is_found { Origin::Found } else { Origin::Named };
    for file in candidate.read_bytes(&Reader::new().max_size(MOST_BYTES.into()), bytes) {
        let (path, remark) = match file {
            Gathered::Document { path, input, original } => {
                opened.documents.push(Document::new(&path, *input, original));
                continue;
            }
            Gathered::Broken { path, error } => (path, error.diagnostic().clone()),
            Gathered::Skipped { path, note } => (path, *note),
            _ => continue,
        };
        opened.others.add(&path.to_string_lossy(), &Diagnostics::from_iter([remark]));
    }
    opened
}

/// The formats, the profiles and the limit on size.
#[wasm_bindgen]
pub fn abilities() -> String {
    let format = |format: Format| {
        let versions: Vec<&str> = match format {
            Format::CycloneDx => CycloneDxVersion::all().map(CycloneDxVersion::as_str).collect(),
            _ => Version::all()
                .skip(1)
                .filter(|version| format.supports(*version))
                .map(Version::as_str)
                .collect(),
        };
        json!({ "name": format.as_str(), "title": format.title(), "versions": versions })
    };
    let profiles =
        Profile::all().map(|profile| json!({ "name": profile.as_str(), "title": profile.title() }));
    let (formats, profiles) = (Vec::from_iter(Format::all().map(format)), Vec::from_iter(profiles));
    json!({ "formats": formats, "profiles": profiles, "mostBytes": MOST_BYTES }).to_string()
}

/// Documents for a job that takes several.
#[wasm_bindgen]
#[derive(Default)]
pub struct Several(Vec<Document>);

impl Several {
    fn with_inputs<T>(&self, job: impl FnOnce(&[(&str, &Input)]) -> T) -> Result<T, JsError> {
        if self.0.is_empty() {
            return Err(JsError::new("no document is ticked"));
        }
        let names: Vec<String> = self.0.iter().map(Document::name).collect();
        Ok(job(&Vec::from_iter(names.iter().map(String::as_str).zip(self.0.iter().map(Document::input)))))
    }
}

#[wasm_bindgen]
impl Several {
    /// None yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one. It is shared, and not copied.
    pub fn add(&mut self, document: &Document) {
        self.0.push(document.clone());
    }

    /// Writes their merger as JSON, and returns the remarks on it. An empty `root` or `supplier` means none.
    pub fn merge(
        &self,
        name: &str,
        root: &str,
        supplier: &str,
        dedupe: bool,
        sink: &Sink,
    ) -> Result<String, JsError> {
        let (mut options, root, supplier) = (MergeOptions::new(name), root.trim(), supplier.trim());
        options.root = (!root.is_empty()).then(|| root.into());
        options.supplier = (!supplier.is_empty()).then(|| supplier.into());
        options.dedupe = dedupe;
        options.time_source = now();
        options.check()?;
        let gathered = self.0.iter().map(Document::to_gathered).collect();
        let merger = spdx_ops::merge(gathered, &options, &ConvertOptions::default())?;
        let mut conversion = merger.conversion.ok_or_else(|| JsError::new("no document is ticked"))?;
        conversion.write(sink)?;
        let mut findings = Findings::of(name, conversion.diagnostics());
        for file in merger.files {
            findings.add(&file.path.to_string_lossy(), &file.diagnostics);
        }
        let output = spdx_ops::output_name(
            &format!("{name}.spdx.json"),
            conversion.format(),
            spdx_ops::Naming::ByFormat,
        );
        Ok(json!({ "name": output, "findings": findings }).to_string())
    }

    /// Writes their notice, and returns its totals and its gaps.
    pub fn notice(&self, format: &str, mut sink: &Sink) -> Result<String, JsError> {
        let notice = self
            .with_inputs(|inputs| spdx_ops::notice::notice_of_inputs(inputs, &NoticeOptions::default()))??;
        let (format, mut findings): (NoticeFormat, _) = (format.parse()?, Findings::default());
        sink.write_all(notice.write(format).as_bytes())?;
        for (name, list) in notice.gaps.iter().chain(&notice.remarks) {
            findings.add(name, list);
        }
        let report = json!({
            "name": format.file_name(),
            "findings": findings,
            "packages": notice.packages,
            "leftOut": notice.left_out,
            "gaps": notice.summary_of_gaps(),
        });
        Ok(report.to_string())
    }

    /// Judges their licences by a policy in JSON.
    pub fn check_licenses(&self, policy: &str) -> Result<String, JsError> {
        let (mut options, mut findings) = (CheckLicensesOptions::default(), Findings::default());
        options.policy = serde_json::from_str(policy)?;
        let check = self.with_inputs(|inputs| spdx_ops::check_licenses(inputs, &options))??;
        for document in &check.report.documents {
            findings.add(&document.name, &document.findings);
        }
        Ok(json!({ "passes": check.report.valid, "packages": check.packages, "failed": check.failed, "findings": findings }).to_string())
    }
}

//! Turns the requests of the page into calls of `spdx-ops`. Reports cross the border as JSON.

mod document;
mod reports;
mod table;

use std::io::{self, Write};
use std::path::Path;

use serde_json::json;
use spdx_ops::convert::CycloneDxVersion;
use spdx_ops::edit::MergeOptions;
use spdx_ops::gather::{Candidate, Gathered};
use spdx_ops::io::Reader;
use spdx_ops::model::{TimeSource, Timestamp, Version};
use spdx_ops::validate::Profile;
use spdx_ops::{ConvertOptions, Format, NoticeOptions};
use wasm_bindgen::prelude::*;

pub use crate::document::Document;
use crate::reports::groups;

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

/// How a repair and an edit write their result.
fn output_options() -> ConvertOptions {
    let mut options = ConvertOptions::default();
    options.time_source = now();
    options
}

fn read(name: &str, bytes: Vec<u8>) -> Vec<Gathered> {
    Candidate::named(name).read_bytes(&Reader::new().max_size(MOST_BYTES.into()), bytes)
}

/// The documents in a file, which may be an archive of several.
#[wasm_bindgen]
pub fn open(name: &str, bytes: Vec<u8>) -> Result<Vec<Document>, JsError> {
    let mut documents = Vec::new();
    for file in read(name, bytes) {
        match file {
            Gathered::Document { path, input, original } => {
                documents.push(Document::new(&path, *input, original))
            }
            Gathered::Broken { path, error } => {
                let member =
                    if path == Path::new(name) { String::new() } else { format!("{}: ", path.display()) };
                let place =
                    error.position().map(|at| format!(" (line {}, column {})", at.line(), at.column()));
                return Err(JsError::new(&format!(
                    "{member}{}{}",
                    error.diagnostic().message,
                    place.unwrap_or_default()
                )));
            }
            _ => {}
        }
    }
    if documents.is_empty() {
        Err(JsError::new("it holds no SPDX or CycloneDX document"))
    } else {
        Ok(documents)
    }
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
        json!({ "name": format.as_str(), "title": format.title(), "ending": format.ending(), "versions": versions })
    };
    let profiles =
        Profile::all().map(|profile| json!({ "name": profile.as_str(), "title": profile.title() }));
    json!({ "formats": Vec::from_iter(Format::all().map(format)), "profiles": Vec::from_iter(profiles), "mostBytes": MOST_BYTES }).to_string()
}

/// Documents for a job that takes several.
#[wasm_bindgen]
#[derive(Default)]
pub struct Several(Vec<Document>);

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
        let mut options = MergeOptions::new(name);
        options.root = (!root.is_empty()).then(|| root.into());
        options.supplier = (!supplier.is_empty()).then(|| supplier.into());
        options.dedupe = dedupe;
        options.time_source = now();
        options.check()?;
        let gathered = self.0.iter().map(Document::to_gathered).collect();
        let merger = spdx_ops::merge(gathered, &options, &ConvertOptions::default())?;
        let mut conversion = merger.conversion.ok_or_else(|| JsError::new("an input cannot be read"))?;
        conversion.write(sink)?;
        let mut remarks = conversion.diagnostics().clone();
        for file in merger.files {
            remarks.append(file.diagnostics);
        }
        Ok(json!(groups(&remarks)).to_string())
    }

    /// Writes their notice, and returns its totals and its gaps.
    pub fn notice(&self, format: &str, mut sink: &Sink) -> Result<String, JsError> {
        let names: Vec<String> = self.0.iter().map(Document::name).collect();
        let documents: Vec<_> =
            names.iter().zip(&self.0).map(|(name, document)| (name.as_str(), document.sbom())).collect();
        let notice = spdx_ops::notice(&documents, &NoticeOptions::default())?;
        sink.write_all(notice.write(format.parse()?).as_bytes())?;
        let mut gaps = spdx_ops::model::Diagnostics::new();
        for (_, of_input) in notice.gaps {
            gaps.append(of_input);
        }
        Ok(json!({ "packages": notice.packages, "leftOut": notice.left_out, "gaps": groups(&gaps) })
            .to_string())
    }
}

//! From SPDX to CycloneDX JSON that fits its schema, even if the document is invalid.

mod components;
mod custom;
mod header;
mod licenses;
mod links;
mod losses;
mod output;
mod plan;
mod references;
mod values;

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use spdx_format::json::JsonWriter;
use spdx_format::write::{Chunk, write_chunks};
use spdx_model::{Diagnostics, Document, WriteError};

use self::losses::Losses;
use self::output::Output;
use self::plan::Plan;
use crate::SpecVersion;
use crate::json_type::JsonType;
use crate::schema::Rule;

/// Writes CycloneDX in JSON.
///
/// ```
/// # use spdx_cyclonedx::model::{CreationInfo, Document};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let document = Document::new("app", "https://example.org/app-1", created);
/// let written = spdx_cyclonedx::Writer::new().threads(2).write_string(&document);
/// assert!(written.text.contains("CycloneDX"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    version: SpecVersion,
    pub(crate) threads: usize,
}

impl Writer {
    /// Chooses the version. The default is 1.6.
    #[must_use]
    pub fn version(mut self, version: SpecVersion) -> Self {
        self.version = version;
        self
    }

    /// Writes a document, and returns what CycloneDX could not carry, by kind.
    ///
    /// # Errors
    ///
    /// When `output` fails.
    pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        let mut losses = Losses::default();
        let plan = Plan::new(document, self.version, &mut losses);
        let rule = Rule::of_bom(self.version);
        let mut head = b"{".to_vec();
        let mut out = Output::new(&plan, "", JsonType::Object);
        out.header();
        losses.append(out.finish(rule, &mut JsonWriter::new(&mut head, 1, true)));
        output.write_all(&head)?;

        let losses = Mutex::new(losses);
        let mut write_list =
            |key: &'static str, items: &[usize], write: fn(&mut Output<'_>, usize)| -> std::io::Result<()> {
                let Some(rule) = rule.member(key).filter(|_| !items.is_empty()) else { return Ok(()) };
                write!(output, ",\n  \"{key}\": [")?;
                let fill = |range: std::ops::Range<usize>, chunk: &mut Chunk| {
                    let mut json = JsonWriter::new(&mut chunk.bytes, 2, range.start == 0);
                    let mut out = Output::new(&plan, key, JsonType::List);
                    for &item in &items[range] {
                        write(&mut out, item);
                    }
                    let of_part = out.finish(rule, &mut json);
                    losses.lock().unwrap_or_else(PoisonError::into_inner).append(of_part);
                };
                write_chunks(&mut output, &mut Diagnostics::new(), items.len(), self.threads, fill)?;
                output.write_all(b"\n  ]")
            };
        write_list("components", &plan.top_level, |out, number| out.component(None, number))?;
        write_list("dependencies", &plan.dependents, |out, number| out.dependency(number))?;
        write_list("annotations", &plan.own_annotations, |out, index| out.annotation(index))?;
        output.write_all(b"\n}\n")?;
        output.flush()?;

        let mut diagnostics = losses.into_inner().unwrap_or_else(PoisonError::into_inner).finish();
        diagnostics.extend(spdx_format::write::report_listed_licenses(document));
        Ok(diagnostics)
    }
}

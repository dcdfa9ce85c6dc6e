//! Repairing a document, and saying what changed and what is still wrong.

use serde::{Serialize, Serializer};
use spdx_edit::{Remedy, Repair};
use spdx_format::text::{plural, printable};
use spdx_format::url::{has_credentials, hide_credentials};
use spdx_io::{Format, Input, Sbom};
use spdx_model::{Diagnostic, Diagnostics, Position, Severity, Version, WriteError};

use crate::layout::{GREEN, RED, line_to};
use crate::validate::{findings_of, validator_for};
use crate::{Conversion, ConvertOptions, Layout};

/// The result of [`repair`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repaired {
    /// The repaired document, ready to be written.
    pub conversion: Conversion,
    /// What changed, and what is still wrong.
    pub report: RepairReport,
}

/// What a repair changed, and what it could not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepairReport {
    /// What the report calls the document.
    pub name: String,
    /// The faults of syntax that reading mended.
    pub rewritten: Diagnostics,
    /// Each change to a value.
    pub repairs: Vec<Repair>,
    /// The errors that need data.
    pub remaining: Diagnostics,
    /// Whether the input holds credentials, so that none of its lines may be shown.
    pub has_secrets: bool,
}

/// Mends a document of any version, in the version in which `options` write it. The report calls it `name`.
///
/// A document with nothing to mend comes out as [`convert`](crate::convert()) gives it.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let repaired = spdx_ops::repair("zlib.spdx", input, &spdx_ops::ConvertOptions::default())?;
/// // A repair makes up no creator.
/// assert!(!repaired.report.is_valid());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// When the format does not exist for the version.
pub fn repair(name: &str, input: Input, options: &ConvertOptions) -> Result<Repaired, WriteError> {
    let Input { mut document, diagnostics: mut read, format, source, .. } = input;
    let writer = options.writer_for(format);
    let (mut repairs, mut diagnostics) = (Vec::new(), Diagnostics::new());
    match document {
        // It is mended in its own version first, so that the move to another has no faults to lose.
        Sbom::Bom(_) if options.format_for(format) == Format::CycloneDx => {
            repairs = spdx_edit::repair(&mut document)
        }
        Sbom::Bom(bom) => {
            // What it takes to make SPDX of it is no repair.
            let view = bom.into_document();
            diagnostics = std::mem::take(&mut read)
                .into_iter()
                .chain(view.diagnostics)
                .map(without_credentials)
                .collect();
            document = view.document.into();
        }
        _ => {}
    }
    spdx_edit::keep_skipped(&mut document, &read);
    // A move between the generations needs sound ids and values to start from.
    if (writer.target(document.version()) == Version::V3_0_1) != (document.version() == Version::V3_0_1) {
        if let Sbom::Document(old) = &mut document
            && old.version < Version::V2_3
        {
            diagnostics.append(spdx_migrate::migrate(old, Version::V2_3).unwrap_or_default());
        }
        repairs = spdx_edit::repair(&mut document);
    }
    let mut output = writer.prepare(document)?;
    diagnostics.append(output.diagnostics().clone());
    repairs.extend(spdx_edit::repair(output.document_mut()));
    if options.update_licenses {
        repairs.extend(spdx_edit::update_licenses(output.document_mut()));
    }

    let mut rewritten = Diagnostics::new();
    for found in read.into_iter().map(without_credentials) {
        match (spdx_edit::remedy(found.code), found.code.info().finding) {
            (Some(Remedy::Rewritten), Some(Severity::Error)) => rewritten.push(found),
            (Some(Remedy::Rewritten | Remedy::Left(_)) | None, _) => diagnostics.push(found),
            // A malformed value is now among the repairs, or among what remains.
            _ => {}
        }
    }
    if repairs.len() + rewritten.len() > 0 {
        let count = repairs.len() + rewritten.len();
        diagnostics.append(spdx_edit::record_repairs(
            output.document_mut(),
            &repairs,
            count,
            &options.time_source,
        ));
    }
    // What remains is listed below.
    let is_bom = matches!(output.document(), Sbom::Bom(_));
    diagnostics.retain(|found| found.code != "still-missing" && !(is_bom && found.code == "schema-gap"));
    let found = findings_of(
        output.document(),
        Diagnostics::new(),
        &validator_for(options.format.unwrap_or(format), options.threads),
    );
    let mut remaining = Diagnostics::new();
    remaining.append_as(found, |_, severity| (severity == Severity::Error).then_some(severity));
    let has_secrets = has_credentials(source.as_str());
    Ok(Repaired {
        conversion: Conversion::of_output(output, diagnostics, options)?,
        report: RepairReport { name: name.into(), rewritten, repairs, remaining, has_secrets },
    })
}

fn without_credentials(mut found: Diagnostic) -> Diagnostic {
    if let Some(value) = found.value.take_if(|value| has_credentials(value)) {
        // The message may quote a part of it.
        found.message = found.code.summary().into();
        found.value = Some(hide_credentials(&value).into());
    }
    found.skipped = found.skipped.map(|text| hide_credentials(&text).into());
    found.message = hide_credentials(&found.message);
    found
}

impl RepairReport {
    /// Whether no error is left.
    pub fn is_valid(&self) -> bool {
        self.remaining.is_empty()
    }

    /// The changes, what is still wrong, and then the verdict.
    pub fn render(&self, layout: &Layout) -> String {
        let mut layout = layout.clone();
        layout.shows_source &= !self.has_secrets;
        let mut changes = self.rewritten.clone();
        changes.extend(self.repairs.iter().map(Repair::to_diagnostic));
        changes.sort();
        let mut text =
            layout.diagnostics(&self.name, &changes) + &layout.diagnostics(&self.name, &self.remaining);
        let (name, count) = (printable(&self.name), self.repairs.len() + self.rewritten.len());
        let done = if count == 0 { "nothing was mended".into() } else { plural(count, "change") };
        match self.remaining.count(Severity::Error) {
            0 => line_to!(text, "{name}: {done}; the result is {GREEN}valid{GREEN:#}"),
            left => line_to!(
                text,
                "{name}: {done}; the result is {RED}invalid{RED:#}, with {} for which data is missing",
                plural(left, "error")
            ),
        }
        layout.finish(text)
    }
}

#[derive(Serialize)]
struct JsonReport<'a> {
    file: &'a str,
    valid: bool,
    changes: Vec<JsonChange<'a>>,
    remaining: &'a Diagnostics,
}

#[derive(Serialize)]
pub(crate) struct JsonChange<'a> {
    code: &'a str,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    element: Option<&'a str>,
    field: Option<&'a str>,
    old: Option<&'a str>,
    new: Option<&'a str>,
}

impl<'a> JsonChange<'a> {
    pub(crate) fn new(repair: &'a Repair) -> Self {
        Self {
            code: repair.code.as_str(),
            message: repair.message(),
            sheet: repair.position.as_ref().and_then(Position::sheet),
            line: repair.position.as_ref().map(Position::line),
            column: repair.position.as_ref().map(Position::column),
            element: repair.element.as_deref(),
            field: Some(repair.field),
            old: repair.old.as_deref(),
            new: repair.new.as_deref(),
        }
    }
}

impl Serialize for RepairReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rewritten = self.rewritten.iter().map(|found| JsonChange {
            code: found.code.as_str(),
            message: found.message.clone(),
            sheet: found.position.as_ref().and_then(Position::sheet),
            line: found.position.as_ref().map(Position::line),
            column: found.position.as_ref().map(Position::column),
            element: found.element.as_deref(),
            field: found.field,
            old: found.value.as_deref(),
            new: None,
        });
        let repairs = self.repairs.iter().map(JsonChange::new);
        let changes = rewritten.chain(repairs).collect();
        JsonReport { file: &self.name, valid: self.is_valid(), changes, remaining: &self.remaining }
            .serialize(serializer)
    }
}

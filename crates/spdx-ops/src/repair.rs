//! Repairing a document, and saying what changed and what is still wrong.

use serde::{Serialize, Serializer};
use spdx_edit::{Occasion, Remedy, Renewal};
use spdx_io::{Format, Input, Sbom};
use spdx_model::{Change, Diagnostics, Severity, Version, WriteError};
use spdx_support::text::{plural, printable};

use crate::convert::{Conversion, lost_signatures, renew_reduced, require_one};
use crate::layout::{GREEN, RED, line_to};
use crate::remnants::Remnants;
use crate::validate::validator_for;
use crate::{ConvertOptions, Layout};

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
    pub repairs: Vec<Change>,
    /// The errors that need data.
    pub remaining: Diagnostics,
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
    require_one(&input)?;
    let remnants = Remnants::of(&input);
    let Input { mut document, diagnostics: mut read, format, source, .. } = input;
    let options = &options.keeping_form();
    let writer = options.writer_for(&document, format)?;
    // The passwords go first, so that no move copies them.
    let mut repairs = spdx_edit::remove_passwords(&mut document);
    let mut diagnostics = Diagnostics::new();
    match document {
        // It is mended in its own version first, so that the move to another has no faults to lose.
        Sbom::Bom(_) if options.format_for(format) == Format::CycloneDx => {
            repairs.extend(spdx_edit::repair(&mut document))
        }
        Sbom::Bom(bom) => {
            // What it takes to make SPDX of it is no repair.
            let view = bom.into_document();
            diagnostics = std::mem::take(&mut read);
            diagnostics.append(view.diagnostics);
            document = view.document.into();
        }
        _ => {}
    }
    repairs.extend(spdx_edit::keep_skipped(&mut document, &read));
    // A move between the generations needs sound ids and values to start from.
    if (writer.target(document.version()) == Version::V3_0_1) != (document.version() == Version::V3_0_1) {
        if let Sbom::Document(old) = &mut document
            && old.version < Version::V2_3
        {
            diagnostics.append(spdx_migrate::migrate(old, Version::V2_3).unwrap_or_default());
        }
        repairs.extend(spdx_edit::repair(&mut document));
    }
    let mended_bom = matches!(document, Sbom::Bom(_)).then(|| document.version_name().to_owned());
    let mut output = writer.prepare(document)?;
    diagnostics.append(output.diagnostics().clone());
    if output.has_left_out_files() || mended_bom.as_deref() != Some(output.document().version_name()) {
        repairs.extend(spdx_edit::repair(output.document_mut()));
    }
    if options.update_licenses {
        repairs.extend(spdx_edit::update_licenses(output.document_mut()));
    }

    let mut rewritten = Diagnostics::new();
    for found in read {
        match (spdx_edit::remedy(found.code), found.code.info().finding) {
            (Some(Remedy::Rewritten), Some(Severity::Error)) => rewritten.push(found),
            (Some(Remedy::Rewritten | Remedy::Left(_)) | None, _) => diagnostics.push(found),
            // A malformed value is now among the repairs, or among what remains.
            _ => {}
        }
    }
    if repairs.len() + rewritten.len() > 0 {
        let occasion = Occasion::Repair { rewritten: rewritten.len() };
        let time_source = &options.time_source;
        let renewal = Renewal { occasion, source: &source, changes: &repairs, namespace: None, time_source };
        // Only a namespace that the user chose can be refused.
        repairs
            .extend(spdx_edit::renew(output.document_mut(), &renewal, &mut diagnostics).unwrap_or_default());
    } else if output.has_left_out_files() {
        repairs = renew_reduced(output.document_mut(), &source);
    }
    diagnostics.extend(lost_signatures(&repairs));
    // What remains is listed below.
    let is_bom = matches!(output.document(), Sbom::Bom(_));
    diagnostics.retain(|found| found.code != "still-missing" && !(is_bom && found.code == "schema-gap"));
    let remaining = validator_for(output.format(), options.threads).errors(output.document());

    Ok(Repaired {
        conversion: Conversion::new(output, diagnostics, remnants, options)?,
        report: RepairReport { name: name.into(), rewritten, repairs, remaining },
    })
}

impl RepairReport {
    /// Whether no error is left.
    pub fn is_valid(&self) -> bool {
        self.remaining.is_empty()
    }

    /// The changes, what is still wrong, and then the verdict.
    pub fn render(&self, layout: &Layout) -> String {
        let mut changes = self.rewritten.clone();
        changes.extend(self.repairs.iter().map(Change::to_diagnostic));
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
    changes: Vec<Change>,
    remaining: &'a Diagnostics,
}

impl Serialize for RepairReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rewritten = self.rewritten.iter().map(|found| {
            let mut change = Change::new(
                found.element.clone(),
                found.field.unwrap_or("syntax"),
                found.value.clone(),
                None,
            );
            change.position = found.position.clone();
            change.mending(found.code).described_as(found.message.clone())
        });
        let changes = rewritten.chain(self.repairs.iter().cloned()).collect();
        JsonReport { file: &self.name, valid: self.is_valid(), changes, remaining: &self.remaining }
            .serialize(serializer)
    }
}

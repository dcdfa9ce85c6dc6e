//! Setting, filling, unsetting and removing what a user selects.

mod damage;
mod error;
mod matching;
mod options;
mod plan;
mod redaction;
mod report;
mod table;
mod table_cells;
mod traces;

use spdx_edit::{Occasion, Renewal};
use spdx_io::{Format, Input};
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_sbom::{Form, Key};

pub use self::error::EditError;
pub use self::options::{EditOptions, Setting};
use self::redaction::Redactor;
pub use self::report::EditReport;
pub use self::table::Table;
use self::traces::Traces;
use crate::ConvertOptions;
use crate::convert::{Conversion, lost_signatures, remove_passwords, require_one};
use crate::remnants::Remnants;

/// The result of [`edit()`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The edited document, ready to be written.
    pub conversion: Conversion,
    /// What changed.
    pub report: EditReport,
}

/// Edits a document of any form, in the form and the version in which `output` writes it. The report calls it `name`.
///
/// A document that changes gets a new namespace, made from its content, unless the options set one. If the conditions
/// select nothing, it stays as it is, and [`EditReport::selected`] is 0.
///
/// ```
/// use spdx_ops::{ConvertOptions, EditOptions, edit};
///
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")?;
/// let mut options = EditOptions::default();
/// options.conditions.push("name=z*".parse()?);
/// options.fill.push("supplier=Organization: Zlib".parse()?);
///
/// let mut edited = edit("in.spdx", input, &options, &ConvertOptions::default())?;
/// let mut bytes = Vec::new();
/// edited.conversion.write(&mut bytes)?;
/// assert!(String::from_utf8(bytes)?.contains("PackageSupplier: Organization: Zlib"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When [`EditOptions::check`] fails, a cell of the table is not valid, the document has no place for a value, or a
/// text that is to be redacted would still stand in the output.
pub fn edit(
    name: &str,
    input: Input,
    options: &EditOptions,
    output: &ConvertOptions,
) -> Result<Edited, EditError> {
    options.check()?;
    require_one(&input).map_err(EditError::new)?;
    let remnants = Remnants::of(&input);
    let Input { document, diagnostics: read, format, source, .. } = input;
    let output = &output.keeping_form();
    let writer = output.writer_for(&document, format).map_err(EditError::new)?;
    let mut prepared = writer.prepare(document).map_err(EditError::new)?;
    let mut report = EditReport::new(name, options);
    let (selected, mut assignments) = options.plan(prepared.document(), &mut report)?;
    report.selected = selected.len();
    // The namespace comes last, with the record of the old one.
    let namespace = assignments
        .extract_if(.., |new| new.key == Key::Namespace)
        .last()
        .and_then(|mut new| new.values.pop());
    let sets_time = assignments.iter().any(|new| new.key == Key::Created);
    let becomes_bom = prepared.format() == Format::CycloneDx && prepared.document().form() != Form::CycloneDx;
    let way_out = if becomes_bom { "; to edit it as CycloneDX, convert it first" } else { "" };
    let sbom = prepared.document_mut();
    let traces = options.remove.then(|| Traces::of(&sbom.view(), &selected)).flatten();
    let changed = if options.remove { sbom.remove(&selected) } else { sbom.assign(assignments) };
    report.changes = changed.map_err(|refusal| options.explain(&refusal, way_out))?;
    for (id, text) in &options.license_texts {
        report.changes.extend(sbom.set_license_text(id, text).map_err(EditError::new)?);
    }
    report.changes.extend(spdx_edit::keep_skipped(prepared.document_mut(), &read));
    let mut diagnostics = with_skipped_kept(read);
    diagnostics.append(prepared.diagnostics().clone());
    diagnostics.extend(remove_passwords(prepared.document_mut()));
    // This comes before the new identity, so that the record of the old one is redacted too.
    let redactor =
        (!options.redact.is_empty()).then(|| Redactor::new(&options.redact, source.as_str())).transpose()?;
    if let Some(redactor) = &redactor {
        report.changes.extend(redactor.apply(prepared.document_mut())?);
    }
    if !report.changes.is_empty() || namespace.is_some() || prepared.has_left_out_files() {
        let renewal = Renewal {
            occasion: if sets_time { Occasion::EditOfTime } else { Occasion::Edit },
            source: &source,
            changes: &report.changes,
            namespace: namespace.as_ref(),
            time_source: &output.time_source,
        };
        let renewed =
            spdx_edit::renew(prepared.document_mut(), &renewal, &mut diagnostics).map_err(EditError::new)?;
        report.changes.extend(renewed);
    }
    if let Some(traces) = traces {
        report.changes.extend(traces.remove_from(prepared.document_mut()));
        report.remarks.append(traces.left_in(prepared.document()));
    }
    diagnostics.extend(lost_signatures(&report.changes));
    if let Some(redactor) = &redactor {
        redactor.clean_changes(&mut report.changes);
        for list in [&mut diagnostics, &mut report.remarks, &mut report.of_table] {
            redactor.clean_diagnostics(list);
        }
    }
    let conversion = Conversion::new(prepared, diagnostics, remnants, output).map_err(EditError::new)?;
    redactor.iter().try_for_each(|redactor| redactor.check(&conversion))?;
    Ok(Edited { conversion, report })
}

/// What reading reported, where that which a comment now keeps is no loss any more.
fn with_skipped_kept(read: Diagnostics) -> Diagnostics {
    let is_kept = |found: &Diagnostic| {
        spdx_edit::is_kept_when_skipped(found.code)
            && found.skipped.as_ref().or(found.value.as_ref()).is_some()
    };
    let restate = |mut found: Diagnostic| {
        if is_kept(&found) {
            found.message += ", and the comment of the document keeps it";
            found.code = codes::KEPT_IN_COMMENT;
        }
        found
    };
    read.into_iter().map(restate).collect()
}

//! What differs in meaning between two documents.

pub(crate) mod packages;
mod uncompared;

pub use self::packages::{
    PackageChange, PackageChangeKind, PackageComparison, PackageState, diff_packages, diff_packages_of_inputs,
};
use serde::Serialize;
use spdx_io::{Input, Sbom};
use spdx_model::{Diagnostics, Difference, DifferenceKind, Document, Parsed, Version};

use crate::Layout;
use crate::layout::{GREEN, RED, YELLOW, fit, line_to};
use crate::markup::markdown_table;

/// The result of [`diff`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether there is no difference.
    pub same: bool,
    /// Each difference.
    pub differences: Vec<Difference>,
    /// Whether only one document is SPDX 3, so that what 2.3 can say of it was compared.
    #[serde(skip)]
    pub is_across_generations: bool,
}

/// Compares two documents of any versions by what they mean.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let mut next = input.document.clone();
/// next.as_document_mut().unwrap().packages[0].version = Some("1.4".into());
/// assert_eq!(spdx_ops::diff(&input.document, &next).differences.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn diff(old: &Sbom, new: &Sbom) -> Comparison {
    let mut differences = match (upgraded(old, new), upgraded(new, old)) {
        (Some(old), _) => old
            .document
            .diff(new)
            .into_iter()
            .chain(losses(&old.diagnostics, DifferenceKind::Removed))
            .collect(),
        (_, Some(new)) => old
            .diff(&new.document)
            .into_iter()
            .chain(losses(&new.diagnostics, DifferenceKind::Added))
            .collect(),
        (None, None) => old.diff(new),
    };
    differences.extend(uncompared::of_forms(old, new));
    differences.iter_mut().for_each(uncompared::hide_passwords_in);
    Comparison {
        same: differences.is_empty(),
        differences,
        is_across_generations: (old.version() == Version::V3_0_1) != (new.version() == Version::V3_0_1),
    }
}

/// A document of 1.x in the version of a later one, so that what an upgrade restates is no difference.
fn upgraded(legacy: &Sbom, later: &Sbom) -> Option<Parsed<Sbom>> {
    let Sbom::Document(document) = legacy else { return None };
    if !document.version.is_legacy() || later.version().is_legacy() {
        return None;
    }
    let mut document = Document::clone(document);
    if later.version() == Version::V3_0_1 {
        let Parsed { document, diagnostics, .. } = spdx_migrate::upgrade(document);
        return Some(Parsed::new(document.into(), diagnostics));
    }
    let diagnostics = spdx_migrate::migrate(&mut document, later.version()).ok()?;
    Some(Parsed::new(document.into(), diagnostics))
}

/// What an upgrade cannot take along is a difference.
fn losses(diagnostics: &Diagnostics, change: DifferenceKind) -> impl Iterator<Item = Difference> {
    let lost = diagnostics.iter().filter(|found| found.is_loss());
    lost.map(move |found| spdx_format::compare::difference(change, "statement", &found.message, None))
}

/// As [`diff`], where it is a difference too if reading had to skip a value of one input and not of the other.
pub fn diff_inputs(old: &Input, new: &Input) -> Comparison {
    let mut comparison = diff(&old.document, &new.document);
    comparison.differences.extend(uncompared::of_reading(old, new, |_| true));
    comparison.same = comparison.differences.is_empty();
    comparison
}

impl Comparison {
    /// The differences, grouped by element.
    pub fn render(&self, layout: &Layout) -> String {
        let mut text = String::new();
        for group in self.differences.chunk_by(is_same_element) {
            let first = &group[0];
            let (style, sign) = match first.change {
                DifferenceKind::Added => (GREEN, '+'),
                DifferenceKind::Removed => (RED, '-'),
                _ => (YELLOW, '~'),
            };
            let name = format!(" {}", fit(&first.name, 400));
            line_to!(text, "{style}{sign} {}{style:#}{}", fit(&first.kind, 60), name.trim_end());
            for difference in group {
                add_field(&mut text, difference, layout.columns());
            }
        }
        layout.finish(text)
    }

    /// The number of differences, in words.
    pub fn totals(&self) -> String {
        spdx_support::text::plural(self.differences.len(), "difference")
    }

    /// The change, the kind, the name, the field, and the old and the new value of each difference. A long value starts shortly
    /// before the place where the two differ.
    pub fn rows(&self) -> impl Iterator<Item = [String; 6]> {
        let row = |difference: &Difference| {
            let (old, new) = (difference.old.as_deref(), difference.new.as_deref());
            let skip = shared_start(old.unwrap_or_default(), new.unwrap_or_default());
            let [old, new] = [old, new]
                .map(|value| if difference.field.is_some() { shown(value, skip) } else { String::new() });
            [
                difference.change.to_string(),
                difference.kind.clone(),
                fit(&difference.name, 400),
                difference.field.clone().unwrap_or_default(),
                old,
                new,
            ]
        };
        self.differences.iter().map(row)
    }

    /// The number of differences and a table of them, in Markdown.
    pub fn to_markdown(&self) -> String {
        if self.same {
            return "No differences.\n".into();
        }
        format!(
            "**{}**\n\n{}",
            self.totals(),
            markdown_table(["Change", "Kind", "Name", "Field", "Old", "New"], self.rows())
        )
    }
}

fn is_same_element(a: &Difference, b: &Difference) -> bool {
    a.change == DifferenceKind::Changed
        && b.change == DifferenceKind::Changed
        && a.kind == b.kind
        && a.name == b.name
        && a.id == b.id
}

fn add_field(text: &mut String, difference: &Difference, width: usize) {
    let Some(field) = &difference.field else { return };
    let field = fit(field, 60);
    let (old, new) = (difference.old.as_deref(), difference.new.as_deref());
    let skip = shared_start(old.unwrap_or_default(), new.unwrap_or_default());
    let (shown_old, shown_new) = (shown(old, skip), shown(new, skip));
    if field.len() + shown_old.chars().count() + shown_new.chars().count() + 10 <= width {
        line_to!(text, "    {field}: {shown_old} -> {shown_new}");
        return;
    }
    line_to!(text, "    {field}:");
    if old.is_some() {
        line_to!(text, "      {RED}-{RED:#} {shown_old}");
    }
    if new.is_some() {
        line_to!(text, "      {GREEN}+{GREEN:#} {shown_new}");
    }
}

const SHOWN_COLUMNS: usize = 160;

/// The bytes to leave out, so that long values start shortly before they first differ.
fn shared_start(old: &str, new: &str) -> usize {
    let shared = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    if shared > SHOWN_COLUMNS - 40 { shared - 30 } else { 0 }
}

fn shown(value: Option<&str>, skip: usize) -> String {
    match value {
        None => "(absent)".into(),
        Some(text) if skip == 0 => fit(text, SHOWN_COLUMNS),
        Some(text) => format!("…{}", fit(&text[text.floor_char_boundary(skip)..], SHOWN_COLUMNS)),
    }
}

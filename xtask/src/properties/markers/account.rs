//! Looks for each marker and each edge in what a job gave.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use regex::Regex;
use spdx_io::{Format, Sbom, Writer};
use spdx_model::{Diagnostic, Diagnostics};
use spdx_support::HashSet;

use super::edges::{edges, ends};
use super::plant::{MARKER, Mark};

/// What a job gave.
pub(super) struct Outcome {
    pub(super) output: Sbom,
    pub(super) diagnostics: Diagnostics,
}

impl Outcome {
    pub(super) fn new(output: Sbom, diagnostics: Diagnostics) -> Self {
        Self { output, diagnostics }
    }
}

/// All that `sbom` says, in a syntax that has a place for everything.
pub(super) fn spell(sbom: &Sbom) -> Result<String> {
    Ok(match sbom {
        Sbom::Document(document) => format!("{document:?}"),
        Sbom::Bom(bom) => {
            let mut bytes = Vec::new();
            bom.write(&mut bytes)?;
            String::from_utf8(bytes)?
        }
        Sbom::Graph(_) => Writer::new(Format::JsonLd).write_string(sbom.clone())?.text,
    })
}

/// Fails if a marker or an edge of `inputs` went in silence. Returns how many there were.
pub(super) fn account(marks: &[Mark], inputs: &[&Sbom], outcome: &Outcome) -> Result<usize> {
    let pattern = Regex::new(MARKER)?;
    let find = |text: &str| -> HashSet<String> {
        pattern.find_iter(text).map(|found| found.as_str().into()).collect()
    };
    let kept = find(&spell(&outcome.output)?);
    let named = find(&outcome.diagnostics.iter().map(all_it_says).collect::<String>());
    let surviving: HashSet<usize> = marks
        .iter()
        .filter(|mark| kept.contains(&mark.marker))
        .flat_map(|mark| mark.holders.iter().map(|holder| holder.number))
        .collect();
    let mut failures = BTreeSet::new();
    for mark in marks.iter().filter(|mark| !kept.contains(&mark.marker) && !named.contains(&mark.marker)) {
        // A record that is gone as a whole is reported under its own name.
        let gone = mark.holders.iter().filter(|holder| !surviving.contains(&holder.number));
        let records: Vec<&String> = gone.flat_map(|holder| &holder.names).collect();
        let explains = |found: &Diagnostic| {
            names_field_and_element(found, mark)
                || mark.field.iter().any(|name| counts(found, &format!("`{name}`")))
                || records.iter().any(|name| counts(found, name))
        };
        if !outcome.diagnostics.iter().any(explains) {
            let holder = mark.holders.last().and_then(|holder| holder.names.first());
            failures.insert(format!(
                "`{}` of {}",
                mark.field[0],
                holder.map_or("the document", String::as_str)
            ));
        }
    }
    let joined: HashSet<[String; 2]> =
        edges(&outcome.output, &pattern).into_iter().map(|edge| edge.ends).collect();
    let stated: Vec<_> = inputs.iter().flat_map(|input| edges(input, &pattern)).collect();
    let elements = ends(&outcome.output, &pattern);
    for edge in &stated {
        // An end that is gone, or is now a value of the other, has been accounted for above.
        let is_cut = edge.ends.iter().all(|end| elements.contains(end)) && !joined.contains(&edge.ends);
        let explains = |found: &Diagnostic| {
            edge.kinds.iter().any(|kind| {
                counts(found, kind) || found.value.as_ref().is_some_and(|value| value.contains(kind))
            })
        };
        if is_cut && !outcome.diagnostics.iter().any(explains) {
            failures.insert(format!("an edge {}", edge.kinds[0]));
        }
    }
    let report: Vec<String> =
        outcome.diagnostics.iter().take(40).map(|found| format!("\n  {found}")).collect();
    ensure!(
        failures.is_empty(),
        "lost in silence: {}; the report:{}",
        Vec::from_iter(failures).join(", "),
        report.concat()
    );
    Ok(marks.len() + stated.len())
}

pub(super) fn all_it_says(found: &Diagnostic) -> String {
    let values = [&found.value, &found.skipped].map(|text| text.as_deref().unwrap_or_default());
    format!("{} {}\n", found.message, values.join(" "))
}

fn names_field_and_element(found: &Diagnostic, mark: &Mark) -> bool {
    found.field.is_some_and(|field| field == mark.field[0])
        && found.element.is_some()
        && found.element == mark.element
}

/// Whether it is a loss that has `name` and a count.
fn counts(found: &Diagnostic, name: &str) -> bool {
    let has_count =
        found.message.split('(').skip(1).any(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
    // What the SPDX License List says of an id is no loss.
    (found.is_loss() || found.code == "quoted-text")
        && has_count
        && !name.is_empty()
        && found.message.contains(name)
}

//! Merging CycloneDX as it is. The trees are put side by side, and then their components are arranged.

mod arrangement;
mod joining;
mod references;

use spdx_cyclonedx::{Bom, SpecVersion};
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_sbom::Sbom;
use spdx_support::HashMap;

use super::{Job, MergeOptions, Merged, same_as};
use crate::Part;

/// One BOM that counts.
struct Input {
    bom: Bom,
    /// Its place among the parts.
    place: usize,
    /// What the record on the result says of it.
    lines: Vec<String>,
    /// The `bom-ref`s of what it describes.
    roots: Vec<String>,
    /// The new name of each of its `bom-ref`s that clashed.
    renames: HashMap<String, String>,
}

/// Merges BOMs into one of `version`, with all that they say. A `bom-ref` is renamed only where it clashes, and a BOM-Link to
/// a part becomes a plain reference. A part that is no BOM is left out, with a loss.
pub fn merge_boms(parts: Vec<Part>, version: SpecVersion, options: &MergeOptions) -> Merged {
    let mut of_parts = vec![Diagnostics::new(); parts.len()];
    let (mut firsts, mut counted) = (HashMap::default(), Vec::new());
    for (place, part) in parts.iter().enumerate() {
        let first = *firsts.entry(part.source.as_str()).or_insert(place);
        if first == place || part.source.as_str().is_empty() {
            counted.push(place);
        } else {
            of_parts[place].push(same_as(&parts[first]));
        }
    }
    let mut job = Job::new(&Vec::from_iter(counted.iter().map(|&place| &parts[place])), options);
    let mut inputs = Vec::new();
    for (place, part) in
        parts.into_iter().enumerate().filter(|(place, _)| counted.binary_search(place).is_ok())
    {
        let Sbom::Bom(mut bom) = part.document else {
            of_parts[place].push(Diagnostic::new(codes::DROPPED, "this is no BOM, and is left out"));
            continue;
        };
        let lines = vec![format!(
            "Merged from a BOM of CycloneDX {}.",
            bom.version().unwrap_or("of no stated version")
        )];
        if bom.version() != Some(version.as_str()) {
            of_parts[place].append(bom.migrate(version));
        }
        inputs.push(Input { bom: *bom, place, lines, roots: Vec::new(), renames: HashMap::default() });
    }
    references::make_unique(&mut inputs, &mut job);
    let linked = references::follow_links(&mut inputs, &mut of_parts, &mut job);
    let mut whole = joining::join(&inputs, version, &mut job);
    let roots: Vec<String> = inputs.into_iter().flat_map(|input| input.roots).collect();
    arrangement::arrange(&mut whole, roots, linked, &mut job);
    job.diagnostics.append(job.changes.into_diagnostics());
    Merged { document: whole.into(), of_parts, diagnostics: job.diagnostics }
}

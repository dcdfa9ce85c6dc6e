//! The property of every job: nothing goes in silence. It needs no knowledge of any job.
//!
//! Each value gets a marker of its own. After the job, each marker is in the output, or a diagnostic names its
//! value, or its field and its element, or its field with a count. The same holds for each edge.

mod account;
mod edges;
mod plant;

use std::collections::HashSet;

use anyhow::{Context, Result};
use fastrand::Rng;
use regex::Regex;
use spdx_edit::{MergeOptions, Part};
use spdx_io::{CycloneDxVersion, Format, Sbom, Writer};
use spdx_model::{Diagnostics, Version};
use spdx_ops::{NoticeFormat, NoticeOptions};
use spdx_sbom::{ElementKind, Key};

use self::account::{Outcome, account};
use self::plant::{Planter, Spare};
use super::boms;
use super::damage::damage;

const VERSIONS: [Version; 6] =
    [Version::V1_0, Version::V1_2, Version::V2_0, Version::V2_2, Version::V2_3, Version::V3_0_1];

/// Checks every conversion of `sbom`, and returns how many markers that took.
pub(crate) fn in_conversions(sbom: &Sbom) -> Result<usize> {
    let formats = Format::all().filter(|format| Writer::new(*format).check().is_ok());
    let in_format = |format: Format| (format.to_string(), Writer::new(format));
    let in_version = |version: Version| {
        let format = if version == Version::V3_0_1 { Format::JsonLd } else { Format::TagValue };
        (format!("SPDX {version}"), Writer::new(format).version(version))
    };
    match sbom {
        Sbom::Document(_) => convert(sbom, formats.map(in_format).chain(VERSIONS.map(in_version))),
        Sbom::Bom(_) => {
            let moves = CycloneDxVersion::all().map(|version| {
                (format!("CycloneDX {version}"), Writer::new(Format::CycloneDx).cyclonedx_version(version))
            });
            let count = convert(sbom, moves.chain([in_version(Version::V2_3)]))?;
            Ok(count + in_conversions(&sbom.as_document().into_owned().into())?)
        }
        Sbom::Graph(_) => {
            let direct = formats.filter(|format| format.supports(Version::V3_0_1)).map(in_format);
            let count = convert(sbom, direct.chain([in_version(Version::V2_3)]))?;
            // Every other way leads through 2.3, and is reported in its terms.
            Ok(count + in_conversions(&sbom.as_document().into_owned().into())?)
        }
    }
}

fn convert(sbom: &Sbom, targets: impl Iterator<Item = (String, Writer)>) -> Result<usize> {
    let mut planter = Planter::default();
    let marked = planter.plant(sbom, Spare::Nothing)?;
    let mut count = 0;
    for (target, writer) in targets {
        let mut bytes = Vec::new();
        // A refusal is not silent.
        let Ok(mut diagnostics) = writer.write(marked.clone(), &mut bytes) else { continue };
        // A value that only the bytes have, and no reader finds there, is lost too.
        let back = spdx_io::from_bytes(bytes)?;
        diagnostics.append(back.diagnostics);
        let outcome = Outcome::new(back.document, diagnostics);
        count += account(&planter.marks, &[&marked], &outcome).with_context(|| format!("as {target}"))?;
    }
    Ok(count)
}

/// Checks `count` repairs of `sbom`, each after some damage. A second repair must change no byte.
pub(crate) fn in_repairs(sbom: &Sbom, count: usize, rng: &mut Rng) -> Result<usize> {
    let mut markers = 0;
    for _ in 0..count {
        let mut damaged = sbom.as_document().into_owned();
        let done: Vec<String> = (0..rng.usize(..6)).map(|_| damage(&mut damaged, rng)).collect();
        let damaged = match sbom {
            Sbom::Document(_) => Sbom::from(damaged),
            Sbom::Bom(bom) => boms::damage(bom, done.len(), rng)?,
            Sbom::Graph(_) if done.is_empty() => sbom.clone(),
            Sbom::Graph(_) => Sbom::from(damaged).into_graph().document.into(),
        };
        let mut planter = Planter::default();
        let marked = planter.plant(&damaged, Spare::Nothing)?;
        let mut output = marked.clone();
        let diagnostics =
            spdx_edit::repair(&mut output).iter().map(spdx_io::model::Change::to_diagnostic).collect();
        let outcome = Outcome::new(output, diagnostics);
        let checked = account(&planter.marks, &[&marked], &outcome).and_then(|count| {
            repairs_once(&outcome.output)?;
            Ok(count)
        });
        markers += checked.with_context(|| format!("in a repair after {}", done.join(", ")))?;
    }
    Ok(markers)
}

fn repairs_once(repaired: &Sbom) -> Result<()> {
    let mut again = repaired.clone();
    let changes = spdx_edit::repair(&mut again);
    if let Some(change) = changes.first() {
        anyhow::bail!("a second repair finds more: {}", change.message());
    }
    anyhow::ensure!(
        account::spell(&again)? == account::spell(repaired)?,
        "a second repair changes the bytes"
    );
    Ok(())
}

/// Checks the merge of `sbom` with a second document, and with `dedupe` that one has a twin of each package.
pub(crate) fn in_merge(sbom: &Sbom, dedupe: bool) -> Result<usize> {
    let mut planter = Planter::default();
    let first = planter.plant(sbom, Spare::Nothing)?;
    let second =
        if dedupe { planter.plant(&first, Spare::Identity)? } else { planter.plant(sbom, Spare::Nothing)? };
    let mut options = MergeOptions::new("merged");
    options.dedupe = dedupe;
    options.root = Some("product".into());
    let parts = vec![Part::new("first", first.clone(), "1"), Part::new("second", second.clone(), "2")];
    let merged = match sbom {
        Sbom::Bom(_) => spdx_edit::merge_boms(parts, CycloneDxVersion::V1_7, &options),
        Sbom::Document(_) | Sbom::Graph(_) => spdx_edit::merge(parts, &options),
    };
    let diagnostics: Diagnostics = merged.of_parts.into_iter().flatten().chain(merged.diagnostics).collect();
    let outcome = Outcome::new(merged.document, diagnostics);
    account(&planter.marks, &[&first, &second], &outcome).context(if dedupe {
        "in a merge with dedupe"
    } else {
        "in a merge"
    })
}

/// Checks that each copyright, attribution and NOTICE of what ships is in the notice or in its report.
pub(crate) fn in_notice(sbom: &Sbom) -> Result<usize> {
    let marked = Planter::default().plant(sbom, Spare::Nothing)?;
    let notice = spdx_ops::notice(&[("marked", &marked)], &NoticeOptions::default())?;
    let reported = notice.gaps.iter().chain(&notice.remarks).flat_map(|(_, findings)| findings);
    let said = notice.write(NoticeFormat::Text) + &reported.map(account::all_it_says).collect::<String>();
    let (pattern, view) = (Regex::new(plant::MARKER)?, marked.view());
    let said: HashSet<&str> = pattern.find_iter(&said).map(|found| found.as_str()).collect();
    let elements =
        [ElementKind::Package, ElementKind::File, ElementKind::Snippet].map(|kind| view.elements(kind));
    let mut count = 0;
    for element in elements.into_iter().flatten().filter(|&element| view.ships(element)) {
        for key in [Key::Copyright, Key::Attributions, Key::Notice] {
            for marker in pattern.find_iter(&view.get(element, &key).values().join(" ")) {
                anyhow::ensure!(
                    said.contains(marker.as_str()),
                    "the notice lacks a {key:?} of {}",
                    view.name(element)
                );
                count += 1;
            }
        }
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples() -> Vec<Sbom> {
        let names = [
            "every-field-2.3.spdx",
            "every-field-1.2.spdx",
            "every-field-1.0.spdx",
            "draft.rdf.xml",
            "example.cdx.json",
        ];
        let mut samples: Vec<Sbom> = names
            .iter()
            .map(|name| {
                spdx_io::Reader::new().read_path(crate::root().join("testdata").join(name)).unwrap().document
            })
            .collect();
        samples.push(samples[0].clone().into_graph().document.into());
        samples
    }

    #[test]
    fn no_conversion_loses_a_marker_in_silence() {
        for sample in samples() {
            assert!(in_conversions(&sample).unwrap() > 100);
        }
    }

    #[test]
    fn no_repair_loses_a_marker_in_silence_or_leaves_work_for_a_second() {
        let count = std::env::var("DAMAGES").map_or(100, |count| count.parse().unwrap());
        for sample in samples() {
            assert!(in_repairs(&sample, count, &mut Rng::with_seed(1)).unwrap() > 5 * count);
        }
    }

    #[test]
    fn no_merge_loses_a_marker_in_silence() {
        for sample in samples() {
            assert!(in_merge(&sample, false).unwrap() > 10);
            assert!(in_merge(&sample, true).unwrap() > 10);
        }
    }

    #[test]
    fn no_notice_loses_a_statement_in_silence() {
        for sample in samples() {
            assert!(in_notice(&sample).unwrap() > 0);
        }
    }

    #[test]
    fn a_silent_loss_of_a_value_or_an_edge_is_caught() {
        let mut planter = Planter::default();
        let marked = planter.plant(&samples()[0], Spare::Nothing).unwrap();
        let judge = |lose: fn(&mut spdx_model::Document)| {
            let mut output = marked.as_document().into_owned();
            lose(&mut output);
            let outcome = Outcome::new(output.into(), Diagnostics::new());
            account(&planter.marks, &[&marked], &outcome).map_err(|error| error.to_string())
        };
        assert!(judge(|_| {}).is_ok());
        assert!(judge(|document| document.packages[0].summary = None).unwrap_err().contains("`summary`"));
        assert!(judge(|document| document.relationships.clear()).unwrap_err().contains("edge"));
    }
}

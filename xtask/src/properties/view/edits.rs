//! An edit does what it is asked, changes nothing else, and keeps a valid document valid, or it is refused.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use spdx_io::Sbom;
use spdx_io::model::{Diagnostics, Severity, Text};
use spdx_io::sbom::{Assignment, ElementId, ElementKind, Key, Stated, View};
use spdx_validate::{Profile, Validator};

/// A value that every profile takes, and that no document has.
fn sample(key: &Key, view: &View<'_>, element: ElementId) -> Option<String> {
    let another = || {
        view.packages()
            .into_iter()
            .filter(|&other| other != element)
            .find_map(|other| {
                view.id(other)
                    .filter(|id| view.find(id) == Some(other) && view.id(element).as_ref() != Some(id))
            })
            .map(String::from)
    };
    let text = match key {
        Key::Tools => "Tool: probe-1.0",
        _ if key.holds_agents() => "Organization: Probe (hello@probe.example)",
        Key::DataLicense => "CC0-1.0",
        Key::LicenseDeclared => "LicenseRef-probe OR 0BSD",
        _ if key.holds_licenses() => "Beerware",
        _ if key.holds_times() => "2031-02-03T04:05:06Z",
        Key::DownloadLocation | Key::Homepage | Key::Location | Key::Namespace => "https://probe.example/a",
        Key::Purl | Key::Identifier => "pkg:npm/probe@7",
        Key::Cpe => "cpe:/a:probe:probe:7",
        Key::ExternalRefs => "OTHER probe 7",
        Key::Checksums | Key::Hash | Key::Integrity => return Some(format!("SHA256: {}", "7".repeat(64))),
        Key::Checksum(algorithm) => return Some("7".repeat(algorithm.hex_digits()?)),
        Key::ArtifactSha512 => return Some("7".repeat(128)),
        Key::VerificationCode => return Some("7".repeat(40)),
        Key::FilesAnalyzed | Key::Executable | Key::Archive | Key::Structured => "false",
        Key::Purpose => "FIRMWARE",
        Key::FileTypes => "AUDIO",
        Key::SbomType => "deployed",
        Key::Completeness => "incomplete",
        Key::Scope => "optional",
        Key::SupportLevel => "support",
        Key::LicenseListVersion => "3.7",
        Key::Dependencies | Key::Dependents | Key::Describes => return another(),
        _ => "probe",
    };
    Some(text.into())
}

/// Keys of one family are stored together, or follow from each other.
fn family(key: &Key) -> Key {
    match key {
        Key::Name
        | Key::Group
        | Key::Version
        | Key::Purl
        | Key::Cpe
        | Key::ExternalRefs
        | Key::Identifier => Key::Purl,
        Key::DownloadLocation | Key::Location | Key::Homepage | Key::VerificationCode | Key::Integrity => {
            Key::Purl
        }
        Key::Checksums | Key::Checksum(_) | Key::Hash | Key::ArtifactName | Key::ArtifactSha512 => Key::Purl,
        Key::Executable | Key::Archive | Key::Structured => Key::Purl,
        Key::Dependents | Key::Ships | Key::Scope | Key::Completeness | Key::Describes | Key::Owners => {
            Key::Dependencies
        }
        Key::SbomType => Key::CreatorComment,
        Key::Summary => Key::Description,
        Key::Namespace => Key::Id,
        _ if key.holds_agents() => Key::Producer,
        Key::License => Key::LicenseConcluded,
        _ => key.clone(),
    }
}

fn first_error(sbom: &Sbom) -> Option<String> {
    let findings = Validator::new().validate(sbom, Diagnostics::new());
    findings.iter().find(|found| found.severity == Severity::Error).map(ToString::to_string)
}

pub(super) fn what_is_set_is_read(sbom: &Sbom, tries: usize, rng: &mut Rng) -> Result<usize> {
    let (view, is_valid, mut made) = (sbom.view(), first_error(sbom).is_none(), 0);
    for _ in 0..tries {
        let kind = [ElementKind::Document, ElementKind::File, ElementKind::Package, ElementKind::Package]
            [rng.usize(..4)];
        let (elements, column) = (view.elements(kind), &kind.columns()[rng.usize(..kind.columns().len())]);
        let Some(place) = rng.choice(0..elements.len()) else { continue };
        let (element, key) = (elements[place], &column.key);
        let value = match rng.usize(..6) {
            0 => None,
            1 if view.can_say_unknown(kind, key) => Some("NOASSERTION".into()),
            _ => sample(key, &view, element),
        };
        let mut edited = sbom.clone();
        if edited.set(element, key.clone(), value.as_deref()).is_err() {
            continue;
        }
        let check = || {
            ensure!(!is_valid || first_error(&edited).is_none(), "it is invalid: {:?}", first_error(&edited));
            compare(
                &view,
                &edited.view(),
                Assignment {
                    element,
                    key: key.clone(),
                    values: Vec::from_iter(value.iter().map(Text::from)),
                },
                place,
            )
        };
        check().with_context(|| {
            format!("after `{}` of {:?} is set to {value:?}", column.name, view.name(element))
        })?;
        made += 1;
    }
    Ok(made)
}

fn compare(before: &View<'_>, after: &View<'_>, set: Assignment, place: usize) -> Result<()> {
    let (kind, key) = (set.element.kind(), &set.key);
    let (old_elements, new_elements) = (before.elements(kind), after.elements(kind));
    // What a BOM is about goes to another place in it, and one that loses its SHA1 turns from a file into a package.
    if old_elements.len() != new_elements.len() || *key == Key::Describes {
        return Ok(());
    }
    let read = after.get(new_elements[place], key);
    match set.values.first() {
        // These fall back on another value, which the edit was not about.
        _ if matches!(key, Key::Group | Key::Name | Key::Location) && set.values.is_empty() => {}
        Some(value) if value.keyword().is_some() => {
            ensure!(
                !read.is_known()
                    || matches!(
                        key,
                        Key::License
                            | Key::Producer
                            | Key::Identifier
                            | Key::Hash
                            | Key::Integrity
                            | Key::Location
                    ),
                "it reads {read:?}"
            )
        }
        Some(_) if matches!(key, Key::Dependencies | Key::Dependents) => {
            ensure!(read.values().len() == 1, "it reads {read:?}")
        }
        Some(value) => ensure!(read.first() == Some(value), "it reads {read:?}"),
        None => ensure!(!read.is_known() || matches!(key, Key::Hash | Key::Identifier), "it reads {read:?}"),
    }
    let nearby = old_elements.iter().zip(&new_elements).enumerate().skip(place.saturating_sub(2)).take(5);
    for (other_place, (&old, &new)) in nearby {
        for column in kind.columns() {
            let follows = family(&column.key) == family(key)
                || (matches!(column.key, Key::License | Key::LicenseComments) && key.holds_licenses())
                || (*key == Key::License && column.key.holds_licenses());
            let is_name_of_other =
                family(&column.key) == Key::Dependencies && (follows || family(key) == Key::Purl);
            let gains_id = matches!(column.key, Key::Id | Key::Describes)
                && matches!(family(key), Key::Dependencies | Key::Id);
            if !((other_place == place && follows)
                || is_name_of_other
                || gains_id
                || column.key == Key::LicenseListVersion)
            {
                let [old, new] = [before.get(old, &column.key), after.get(new, &column.key)]
                    .map(|stated| stated.values().to_vec());
                // A BOM numbers the licences that it only names.
                ensure!(
                    old == new
                        || (key.holds_licenses() && column.key.holds_licenses() && other_place != place),
                    "`{}` was {old:?}, and is {new:?}",
                    column.name
                );
            }
        }
    }
    Ok(())
}

pub(super) fn a_removal_changes_nothing_else(sbom: &Sbom, tries: usize, rng: &mut Rng) -> Result<usize> {
    let (view, is_valid, mut made) = (sbom.view(), first_error(sbom).is_none(), 0);
    for _ in 0..tries {
        let Some(gone) = rng.choice(view.packages()) else { break };
        let mut edited = sbom.clone();
        if edited.remove(&[gone]).is_err() {
            continue;
        }
        let (after, name) = (edited.view(), view.name(gone));
        ensure!(
            !is_valid || first_error(&edited).is_none(),
            "without {name:?} it is invalid: {:?}",
            first_error(&edited)
        );
        let staying: Vec<ElementId> =
            view.packages().into_iter().filter(|&package| package != gone).collect();
        ensure!(staying.len() == after.packages().len(), "more than {name:?} is gone");
        for (old, new) in staying.into_iter().zip(after.packages()) {
            ensure!(
                view.ships(old) == after.ships(new),
                "without {name:?}, `ships` changes for {:?}",
                view.name(old)
            );
            let has_lost_part =
                view.onward(old).any(|link| link.is_dependency() && link.to.element() == Some(gone));
            let is_complete = after.get(new, &Key::Completeness) == Stated::Values(vec!["complete".into()]);
            ensure!(
                !(has_lost_part && is_complete),
                "without {name:?}, the list of {:?} is still complete",
                view.name(old)
            );
        }
        made += 1;
    }
    Ok(made)
}

pub(super) fn following_a_hint_meets_the_requirement(sbom: &Sbom) -> Result<usize> {
    let (view, mut followed) = (sbom.view(), 0);
    for profile in Profile::all() {
        let assess = |sbom: &Sbom| Validator::new().profile(profile).assess(sbom, &Diagnostics::new());
        let assessed = assess(sbom);
        for (place, missed) in
            assessed.assessments[0].requirements.iter().enumerate().filter(|(_, row)| !row.is_met)
        {
            let finding = assessed.findings.iter().find(|found| found.message.ends_with(missed.name));
            let Some(name) = missed.column.filter(|_| {
                finding.and_then(|found| found.hint.as_ref()).is_some_and(|hint| hint.starts_with("fill"))
            }) else {
                continue;
            };
            let kind = if missed.total.is_some() { ElementKind::Package } else { ElementKind::Document };
            let key =
                &kind.columns().iter().find(|column| column.name == name).context("no such column")?.key;
            let lacking: Vec<ElementId> = view
                .elements(kind)
                .into_iter()
                .filter(|&element| !view.get(element, key).is_known())
                .collect();
            let misses = missed.total.zip(missed.count).map_or(1, |(total, count)| total - count);
            ensure!(
                lacking.len() == misses,
                "{profile}: a fill of `{name}` touches {} elements, but `{missed}`",
                lacking.len()
            );
            let value = |element| {
                if *key == Key::Dependencies { Some("NONE".into()) } else { sample(key, &view, element) }
            };
            let fill = |&element: &ElementId| {
                Some(Assignment { element, key: key.clone(), values: vec![value(element)?.into()] })
            };
            let (Some(fills), mut edited) = (lacking.iter().map(fill).collect(), sbom.clone()) else {
                continue;
            };
            // No edge can lead from the second element that has an id.
            let is_ambiguous = lacking
                .iter()
                .any(|&element| view.id(element).is_some_and(|id| view.find(&id) != Some(element)));
            if !is_ambiguous && edited.assign(fills).is_ok() {
                let now = &assess(&edited).assessments[0].requirements[place];
                ensure!(
                    now.is_met || now.name != missed.name,
                    "{profile}: after a fill of `{name}`, still `{now}`"
                );
                followed += 1;
            }
        }
    }
    Ok(followed)
}

//! Stores new values in a document from the draft to 2.3.

use std::cell::LazyCell;

use spdx_format::elements::Element;
use spdx_format::tables::{ClassId, Field, Necessity, Record, Shape};
use spdx_model::{
    Agent, Algorithm, Change, Checksum, Document, ExtractedLicense, File, Keyword, LicenseTree, Package,
    RelationshipType, SpdxId, Text, VerificationCode, Version,
};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_values::references::listed_reference_type;
use spdx_values::sbom_types;

use super::{can_say_unknown, is_tool, locate, record, relationships, too_early};
use crate::form::{NewValues, Plan};
use crate::values::replace_items;
use crate::{ElementKind, Key, Refusal};

pub(crate) fn apply(document: &mut Document, plan: &Plan, changes: &mut Vec<Change>) -> Result<(), Refusal> {
    let had_creator = !document.creation_info.creators.is_empty();
    for new in &plan.values {
        set(document, new)?;
    }
    if had_creator && document.creation_info.creators.is_empty() {
        return Err(Refusal::new("a document needs a creator"));
    }
    define_licenses(document, &plan.values, changes)?;
    check_analysis(document, &plan.values)?;
    relationships::apply(document, plan, changes)
}

fn set(document: &mut Document, new: &NewValues) -> Result<(), Refusal> {
    let version = document.version;
    let Some(field) = new.key.field(new.element.kind) else {
        return Err(new.refusal(match new.key {
            Key::Group | Key::Property(_) => "only CycloneDX has a place for it".into(),
            _ => format!("SPDX {version} has no place for it, whereas SPDX 3.0.1 has"),
        }));
    };
    if field.since > version && !new.values.is_empty() {
        return Err(new.refusal(too_early(version)));
    }
    if new.is_unknown() && !can_say_unknown(document, new.element.kind, &new.key) {
        return Err(new.refusal(format!("SPDX {version} takes no NOASSERTION here")));
    }
    let (agents, element) = (new.values.iter().map(Agent::from), locate(document, new.element));
    let creation = &mut document.creation_info;
    match (&new.key, element) {
        (_, Element::Package(index)) if field == Package::FIELDS.external_refs => {
            set_references(&mut document.packages[index], new, version)?
        }
        (_, Element::Package(index)) if field == Package::FIELDS.checksums => {
            set_checksums(&mut document.packages[index].checksums, new, version)?
        }
        (_, Element::File(index)) if field == File::FIELDS.checksums => {
            set_checksums(&mut document.files[index].checksums, new, version)?
        }
        (Key::Authors, _) => replace_items(&mut creation.creators, |agent| !is_tool(agent), agents),
        (Key::Tools, _) => replace_items(&mut creation.creators, is_tool, agents),
        (Key::SbomType, _) => set_sbom_type(&mut creation.comment, new),
        _ => set_field(document, field, new)?,
    }
    Ok(())
}

fn set_field(document: &mut Document, field: &'static Field, new: &NewValues) -> Result<(), Refusal> {
    let version = document.version;
    let is_later_term = |text: &Text| match field.shape {
        Shape::Term(vocabulary) => {
            vocabulary.find(text).is_some_and(|place| vocabulary.terms[place].since > version)
        }
        _ => false,
    };
    if new.values.iter().any(is_later_term) || (new.values.len() > 1 && field.repeats_since > version) {
        return Err(new.refusal(too_early(version)));
    }
    if new.values.is_empty()
        && field.necessity(record(document, new.element, field), version) == Necessity::Required
    {
        let way_out = if field.keywords { ", though it may be NOASSERTION" } else { "" };
        return Err(new.refusal(format!("SPDX {version} requires it{way_out}")));
    }
    let prescribed = if version == Version::V1_0 { "PDDL-1.0" } else { "CC0-1.0" };
    if new.key == Key::DataLicense && new.values != [prescribed] {
        return Err(new.refusal(format!("SPDX {version} prescribes {prescribed}")));
    }
    let owner: &mut dyn Record = match locate(document, new.element) {
        Element::Document if field.class == ClassId::CreationInfo => &mut document.creation_info,
        Element::Document => document,
        Element::Package(index) if new.key == Key::VerificationCode => {
            document.packages[index].verification_code = new.value().map(VerificationCode::new);
            return Ok(());
        }
        Element::Package(index) => &mut document.packages[index],
        Element::File(index) => &mut document.files[index],
        Element::Snippet(index) => &mut document.snippets[index],
    };
    let slot = owner.slot_mut(field.index);
    slot.truncate(0);
    for value in &new.values {
        slot.push(value.clone());
    }
    Ok(())
}

fn set_checksums(list: &mut Vec<Checksum>, new: &NewValues, version: Version) -> Result<(), Refusal> {
    let checksums = new.checksums();
    if checksums.iter().any(|sum| sum.algorithm().term().is_none_or(|term| term.since > version)) {
        return Err(new.refusal(too_early(version)));
    }
    let has_sha1 = |list: &[Checksum]| list.iter().any(|sum| *sum.algorithm() == Algorithm::Sha1);
    let needs_sha1 = new.element.kind == ElementKind::File && has_sha1(list);
    replace_items(list, |sum| new.key.algorithm().is_none_or(|only| sum.algorithm() == only), checksums);
    if needs_sha1 && !has_sha1(list) { Err(new.refusal("a file needs its SHA1")) } else { Ok(()) }
}

fn set_references(package: &mut Package, new: &NewValues, version: Version) -> Result<(), Refusal> {
    let mut references = new.references();
    for reference in &mut references {
        if listed_reference_type(&reference.kind).is_some_and(|(_, since)| since > version) {
            return Err(new.refusal(too_early(version)));
        }
        // One that stays keeps its comment.
        let is_same =
            |old: &&spdx_model::ExternalRef| new.key != Key::ExternalRefs && old.locator == reference.locator;
        if let Some(old) = package.external_refs.iter().filter(|old| new.key.covers(old)).find(is_same) {
            *reference = old.clone();
        }
    }
    replace_items(&mut package.external_refs, |old| new.key.covers(old), references);
    Ok(())
}

fn set_sbom_type(comment: &mut Option<Text>, new: &NewValues) {
    let lines = comment.iter().flat_map(|text| text.lines());
    let others = Vec::from_iter(lines.filter(|line| sbom_types::of_line(line).is_none())).join("\n");
    *comment = Some(Text::from(others.trim_end())).filter(|rest| !rest.is_empty());
    for stated in new.values.iter().filter_map(|word| sbom_types::named(word)) {
        stated.add_to(comment);
    }
}

/// A custom licence has to be defined, though its text may be unknown.
fn define_licenses(
    document: &mut Document,
    values: &[NewValues],
    changes: &mut Vec<Change>,
) -> Result<(), Refusal> {
    let mut defined: HashSet<String> =
        document.extracted_licenses.iter().map(|license| license.id.to_lowercase()).collect();
    let mut seen = HashSet::default();
    for new in values.iter().filter(|new| new.key.holds_licenses()) {
        let trees = new
            .values
            .iter()
            .filter(|text| seen.insert(*text))
            .filter_map(|text| LicenseTree::parse(text).ok());
        for term in Vec::from_iter(trees).iter().flat_map(LicenseTree::terms) {
            if document.version.is_legacy() && term.exception.is_some() {
                return Err(new.refusal(too_early(document.version)));
            }
            if let Some((name, _)) = term.id.split_once(':') {
                if !document.external_document_refs.iter().any(|other| other.id == name) {
                    return Err(new.refusal(format!("the document refers to no {}", quote(name))));
                }
            } else if term.is_custom() && defined.insert(term.id.to_lowercase()) {
                changes.push(Change::new(
                    Some(term.id.into()),
                    "extractedText",
                    None,
                    Some(Keyword::NoAssertion.into()),
                ));
                document.extracted_licenses.push(ExtractedLicense::new(term.id, Keyword::NoAssertion));
            }
        }
    }
    Ok(())
}

/// A package that was not analysed has no files, no code and no licences from files.
fn check_analysis(document: &Document, values: &[NewValues]) -> Result<(), Refusal> {
    let holders = LazyCell::new(|| {
        let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
        let holdings = document.related(RelationshipType::Contains).filter(|(_, part)| files.contains(part));
        HashSet::from_iter(holdings.map(|(holder, _)| holder))
    });
    for new in values
        .iter()
        .filter(|new| matches!(new.key, Key::FilesAnalyzed | Key::VerificationCode | Key::LicensesFound))
    {
        let Element::Package(index) = locate(document, new.element) else { continue };
        let package = &document.packages[index];
        let has_results = || {
            package.verification_code.is_some()
                || !package.license_info_from_files.is_empty()
                || holders.contains(&package.id)
        };
        if package.files_analyzed == Some(false) && !new.values.is_empty() && has_results() {
            let rule = "a package that is not analysed has no files, no verification code and no licences from files";
            return Err(new.refusal(format!("{rule}, and {} would have", quote(&package.id))));
        }
    }
    Ok(())
}

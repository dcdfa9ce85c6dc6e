//! Edits a document from the draft to 2.3.

mod relationships;

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Subject, split_checksum};
use spdx_format::references::listed_reference_type;
use spdx_format::tables::{ClassId, Demand, Field, Record, Shape};
use spdx_format::text::{add_paragraph, quote};
use spdx_format::{HashSet, codes, sbom_types};
use spdx_model::{
    Agent, AgentKind, Algorithm, Checksum, Document, ExternalRef, ExtractedLicense, Keyword, LicenseTree,
    Package, ReferenceCategory, RelationshipType, SpdxId, Text, VerificationCode, Version,
};

use super::Plan;
use super::values::cpe_type;
use crate::changes::Changes;

pub(super) fn edit(document: &mut Document, plan: &Plan, changes: &mut Changes) -> Result<(), NoPlace> {
    let removed = relationships::remove(document, &plan.removals, changes)?;
    for assignment in &plan.assignments {
        changes.about(id_of(document, assignment.subject).as_text());
        assign(document, assignment, changes)?;
    }
    relationships::rewire(document, &plan.rewirings, changes)?;
    define_licenses(document, &plan.assignments, changes)?;
    check_analysis(document, &plan.assignments)?;
    settle_placeholders(document, &plan.assignments, &removed, changes);
    Ok(())
}

fn lacks(version: Version) -> String {
    format!("SPDX {version} has no place for it, so move the document to a later version")
}

fn id_of(document: &Document, subject: Subject) -> &SpdxId {
    match subject {
        Subject::Document => &document.id,
        Subject::Package(index) => &document.packages[index].id,
        Subject::File(index) => &document.files[index].id,
    }
}

fn assign(document: &mut Document, assignment: &Assignment, changes: &mut Changes) -> Result<(), NoPlace> {
    let (column, version) = (assignment.column, document.version);
    let agents = || assignment.values.iter().map(Agent::from).collect();
    let is_tool = |agent: &Agent| agent.kind() == Some(AgentKind::Tool);
    let creators = &mut document.creation_info.creators;
    match (assignment.attribute, assignment.subject) {
        (Attribute::Field(field), _) => return assign_field(document, field, assignment, changes),
        (Attribute::Native(Native::ArtifactName), _) => {
            return assign_field(document, Package::FIELDS.file_name, assignment, changes);
        }
        (Attribute::Checksum(algorithm), _) => {
            return assign_checksums(document, Some(algorithm), assignment, changes);
        }
        (Attribute::Native(Native::ArtifactSha512), _) => {
            return assign_checksums(document, Some(&Algorithm::Sha512), assignment, changes);
        }
        (Attribute::Purl | Attribute::Cpe, Subject::Package(index)) => {
            return assign_references(&mut document.packages[index], version, assignment, changes);
        }
        (Attribute::Authors, _) => changes.assign_items(column, creators, |own| !is_tool(own), agents()),
        (Attribute::Tools, _) => changes.assign_items(column, creators, is_tool, agents()),
        (Attribute::Describes, _) => return relationships::describe(document, assignment, changes),
        (Attribute::Native(Native::SbomType), _) => {
            return assign_sbom_type(&mut document.creation_info.comment, assignment, changes);
        }
        _ => {
            return Err(NoPlace::new(
                assignment,
                format!("SPDX {version} has no place for it, whereas SPDX 3.0.1 has"),
            ));
        }
    }
    if document.creation_info.creators.is_empty() {
        return Err(NoPlace::new(assignment, "a document needs a creator"));
    }
    Ok(())
}

fn assign_field(
    document: &mut Document,
    field: &'static Field,
    assignment: &Assignment,
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    let version = document.version;
    match (field.shape, assignment.subject) {
        (Shape::Record(class), _) if class.id == ClassId::Checksum => {
            return assign_checksums(document, None, assignment, changes);
        }
        (Shape::Record(class), Subject::Package(index)) if class.id == ClassId::ExternalRef => {
            return assign_references(&mut document.packages[index], version, assignment, changes);
        }
        _ => {}
    }
    let record: &mut dyn Record = match assignment.subject {
        Subject::Document if field.class == ClassId::CreationInfo => &mut document.creation_info,
        Subject::Document => document,
        Subject::Package(index) => &mut document.packages[index],
        Subject::File(index) => &mut document.files[index],
    };
    let is_later = |text: &Text| match field.shape {
        Shape::Term(vocabulary) => {
            vocabulary.find(text).is_some_and(|place| vocabulary.terms[place].since > version)
        }
        _ => field.since > version,
    };
    if assignment.values.iter().any(|own| field.since > version || is_later(own))
        || (assignment.values.len() > 1 && field.repeats_since > version)
    {
        return Err(NoPlace::new(assignment, lacks(version)));
    }
    if field.demand(record, version) == Demand::Required && assignment.values.is_empty() {
        let way = if field.keywords { ", though it may be NOASSERTION" } else { "" };
        return Err(NoPlace::new(assignment, format!("SPDX {version} requires it{way}")));
    }
    let prescribed = if version == Version::V1_0 { "PDDL-1.0" } else { "CC0-1.0" };
    if field == Document::FIELDS.data_license && assignment.values != [prescribed] {
        return Err(NoPlace::new(assignment, format!("SPDX {version} prescribes {prescribed}")));
    }
    changes.assign(None, assignment.column, record.slot_mut(field.index), |slot| {
        for value in &assignment.values {
            if !matches!(field.shape, Shape::Record(_)) {
                Changes::fill(slot, value.clone());
            } else if let Some(code) =
                slot.push_record().and_then(|own| own.downcast_mut::<VerificationCode>())
            {
                code.value = value.clone();
            }
        }
    });
    Ok(())
}

/// Replaces the checksums by `only` that algorithm, or else all.
fn assign_checksums(
    document: &mut Document,
    only: Option<&Algorithm>,
    assignment: &Assignment,
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    let checksum = |text: &Text| match only {
        Some(algorithm) => Checksum::new(algorithm.clone(), text),
        None => Checksum::new(split_checksum(text).0, split_checksum(text).1),
    };
    let new: Vec<Checksum> = assignment.values.iter().map(checksum).collect();
    if new.iter().any(|sum| sum.algorithm().term().is_none_or(|term| term.since > document.version)) {
        return Err(NoPlace::new(assignment, lacks(document.version)));
    }
    let list = match assignment.subject {
        Subject::Package(index) => &mut document.packages[index].checksums,
        Subject::File(index) => &mut document.files[index].checksums,
        Subject::Document => return Ok(()),
    };
    let has_sha1 = |list: &[Checksum]| list.iter().any(|sum| *sum.algorithm() == Algorithm::Sha1);
    let needs_sha1 = matches!(assignment.subject, Subject::File(_)) && has_sha1(list);
    changes.assign_items(assignment.column, list, |sum| only.is_none_or(|only| sum.algorithm() == only), new);
    if needs_sha1 && !has_sha1(list) {
        Err(NoPlace::new(assignment, "a file needs its SHA1"))
    } else {
        Ok(())
    }
}

fn assign_references(
    package: &mut Package,
    version: Version,
    assignment: &Assignment,
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    let reference = |text: &Text| match assignment.attribute {
        Attribute::Purl => ExternalRef::new(ReferenceCategory::PackageManager, "purl", text),
        Attribute::Cpe => ExternalRef::new(ReferenceCategory::Security, cpe_type(text), text),
        _ => {
            let mut words = text.split_whitespace();
            let mut word = || words.next().unwrap_or_default();
            let mut reference = ExternalRef::new(word().into(), word(), word());
            reference.comment =
                Some(Vec::from_iter(words).join(" ").into()).filter(|rest: &Text| !rest.is_empty());
            reference
        }
    };
    let new: Vec<ExternalRef> = assignment.values.iter().map(reference).collect();
    if new
        .iter()
        .any(|own| listed_reference_type(&own.kind).map_or(Version::V2_1, |(_, since)| since) > version)
    {
        return Err(NoPlace::new(assignment, lacks(version)));
    }
    let is_replaced = |own: &ExternalRef| match assignment.attribute {
        Attribute::Purl => own.kind == "purl",
        Attribute::Cpe => own.kind.starts_with("cpe2"),
        _ => true,
    };
    changes.assign_items(assignment.column, &mut package.external_refs, is_replaced, new);
    Ok(())
}

fn assign_sbom_type(
    comment: &mut Option<Text>,
    assignment: &Assignment,
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    let others: Vec<&str> = comment
        .iter()
        .flat_map(|own| own.lines())
        .filter(|line| sbom_types::of_line(line).is_none())
        .collect();
    let mut new = Some(Text::from(others.join("\n").trim_end())).filter(|rest| !rest.is_empty());
    if assignment.values.is_empty() && !sbom_types::in_comment(new.as_deref().unwrap_or_default()).is_empty()
    {
        return Err(NoPlace::new(assignment, "the type is a word of `creatorComment`, so set that"));
    }
    for own in assignment.values.iter().filter_map(|word| sbom_types::named(word)) {
        add_paragraph(&mut new, &format!("{}{}", sbom_types::LABEL, own.name));
    }
    changes.assign(None, assignment.column, comment, |slot| _ = new.map(|text| Changes::fill(slot, text)));
    Ok(())
}

/// A custom licence has to be defined, though its text may be unknown.
fn define_licenses(
    document: &mut Document,
    assignments: &[Assignment],
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    let mut defined: HashSet<String> =
        document.extracted_licenses.iter().map(|own| own.id.to_lowercase()).collect();
    let mut seen = HashSet::default();
    let is_license =
        |own: &&Assignment| matches!(own.attribute, Attribute::Field(Field { shape: Shape::License, .. }));
    for assignment in assignments.iter().filter(is_license) {
        let trees = assignment
            .values
            .iter()
            .filter(|own| seen.insert(*own))
            .filter_map(|own| LicenseTree::parse(own).ok());
        for term in Vec::from_iter(trees).iter().flat_map(LicenseTree::terms) {
            if document.version.is_legacy() && term.exception.is_some() {
                return Err(NoPlace::new(assignment, lacks(document.version)));
            }
            if term.is_custom() && defined.insert(term.id.to_lowercase()) {
                changes.about(&term.id.into());
                changes.added(codes::ADDED, "extractedText", &Keyword::NoAssertion.into());
                document.extracted_licenses.push(ExtractedLicense::new(term.id, Keyword::NoAssertion));
            }
        }
    }
    Ok(())
}

/// A package that was not analysed has no files, no code and no licences from files.
fn check_analysis(document: &Document, assignments: &[Assignment]) -> Result<(), NoPlace> {
    let fields = [
        Package::FIELDS.files_analyzed,
        Package::FIELDS.verification_code,
        Package::FIELDS.license_info_from_files,
    ];
    let holders = std::cell::LazyCell::new(|| {
        let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
        let holdings = document.related(RelationshipType::Contains).filter(|(_, part)| files.contains(part));
        holdings.map(|(holder, _)| holder).collect::<HashSet<_>>()
    });
    for assignment in
        assignments.iter().filter(|own| fields.iter().any(|field| own.attribute == Attribute::Field(field)))
    {
        let Subject::Package(index) = assignment.subject else { continue };
        let package = &document.packages[index];
        let has_results = || {
            package.verification_code.is_some()
                || !package.license_info_from_files.is_empty()
                || holders.contains(&package.id)
        };
        if package.files_analyzed == Some(false) && !assignment.values.is_empty() && has_results() {
            let reason = "a package that is not analysed has no files, no verification code and no licences from files";
            return Err(NoPlace::new(assignment, format!("{reason}, and {} would have", quote(&package.id))));
        }
    }
    Ok(())
}

/// A value that the user sets is no placeholder any more, even if it is NOASSERTION.
fn settle_placeholders(
    document: &mut Document,
    assignments: &[Assignment],
    removed: &HashSet<SpdxId>,
    changes: &mut Changes,
) {
    let remarks = document
        .annotations
        .iter()
        .filter_map(|own| own.comment.as_ref())
        .chain(&document.creation_info.comment);
    if !remarks.into_iter().any(|own| spdx_format::placeholders::are_in(own)) {
        return;
    }
    let mut settled: HashSet<(&str, String)> = HashSet::default();
    for assignment in assignments {
        if let Attribute::Field(field) = assignment.attribute {
            settled.insert((field.name, id_of(document, assignment.subject).to_string()));
        }
    }
    let is_settled =
        |field: &str, id: &str| removed.contains(id) || settled.contains(&(field, id.to_owned()));
    for remark in document
        .annotations
        .iter_mut()
        .filter_map(|own| own.comment.as_mut())
        .chain(&mut document.creation_info.comment)
    {
        changes.settle_placeholders(remark, is_settled);
    }
}

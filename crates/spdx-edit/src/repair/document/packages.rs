//! Packages.

use spdx_format::elements::ElementIndex;
use spdx_format::tables::Field;
use spdx_model::{
    Agent, AgentKind, Document, ExternalRef, Keyword, Package, Purpose, ReferenceCategory, Relationship,
    RelationshipType, SpdxId, Text, VerificationCode, Version, codes,
};
use spdx_support::HashSet;
use spdx_values::locations::{check_download_location, check_url, encode, first_unencoded};
use spdx_values::references::{listed_reference_type, listed_spelling};
use spdx_values::spelling::keyword;
use spdx_verify::{CodeRule, Manifest};

use super::header::{restate_agent, restate_time};
use crate::changes::{Changes, Retention};
use crate::values::{self, is_one_url};

const UNKNOWN: &str = Keyword::NoAssertion.as_str();

pub(super) fn repair(document: &mut Document, changes: &mut Changes) {
    let (version, fields) = (document.version, Package::FIELDS);
    for package in &mut document.packages {
        changes.about(package.id.as_text());
        party(&mut package.supplier, fields.supplier, changes);
        party(&mut package.originator, fields.originator, changes);
        if let Some(location) = &mut package.download_location {
            download_location(location, changes);
        }
        if package.homepage.as_mut().is_some_and(|page| !restate_url(page, fields.homepage, changes)) {
            changes.evict(codes::MALFORMED_URL, fields.homepage.name, &mut package.homepage);
        }
        for (time, field) in [
            (&mut package.release_date, fields.release_date),
            (&mut package.built_date, fields.built_date),
            (&mut package.valid_until_date, fields.valid_until_date),
        ] {
            if time.as_mut().is_some_and(|time| !restate_time(time, field, changes)) {
                changes.evict(codes::MALFORMED_DATE, field.name, time);
            }
        }
        if let Some(purpose @ Purpose::Unknown(_)) = &mut package.primary_purpose {
            changes.displace(
                codes::UNKNOWN_TERM,
                fields.primary_purpose.name,
                purpose,
                Purpose::Other.as_str(),
            );
        }
        super::artifacts::checksums(&mut package.checksums, version, changes);
        verification_code(&mut package.verification_code, changes);
        changes.sift("externalRef", &mut package.external_refs, |reference, changes| {
            external_ref(reference, version, changes)
        });
    }
}

fn party(value: &mut Option<Agent>, field: &'static Field, changes: &mut Changes) {
    let Some(agent) = value.as_mut().filter(|agent| agent.as_str() != UNKNOWN) else { return };
    if keyword(agent) == Some(Keyword::NoAssertion) {
        changes.restate(codes::MALFORMED_AGENT, field.name, agent, UNKNOWN);
    } else if !restate_agent(agent, field, changes) || agent.kind() == Some(AgentKind::Tool) {
        let code = if agent.check().is_ok() { codes::TOOL_AS_PARTY } else { codes::MALFORMED_AGENT };
        changes.displace(code, field.name, agent, UNKNOWN);
    }
}

fn download_location(location: &mut Text, changes: &mut Changes) {
    let field = Package::FIELDS.download_location.name;
    if location.keyword().is_some()
        || (check_download_location(location).is_ok() && first_unencoded(location).is_none())
    {
        return;
    }
    if let Some(keyword) = keyword(location) {
        return changes.restate(codes::MALFORMED_LOCATION, field, location, keyword.as_str());
    }
    changes.conceal(codes::CREDENTIALS_IN_LOCATION, field, location);
    let tool = if location.starts_with("git@") { "git+" } else { "" };
    let new = format!("{tool}{}", encode(location));
    match check_download_location(&new) {
        Ok(()) if *location == new.as_str() => {}
        Ok(()) if is_one_url(location) => changes.restate(codes::MALFORMED_LOCATION, field, location, &new),
        _ => changes.displace(codes::MALFORMED_LOCATION, field, location, UNKNOWN),
    }
}

/// False if it is still no URL.
pub(super) fn restate_url(url: &mut Text, field: &'static Field, changes: &mut Changes) -> bool {
    if field.keywords
        && let Some(keyword) = keyword(url)
    {
        if *url != keyword.as_str() {
            changes.restate(codes::MALFORMED_URL, field.name, url, keyword.as_str());
        }
        return true;
    }
    if check_url(url).is_ok() && first_unencoded(url).is_none() {
        return true;
    }
    let new = encode(url);
    let is_mendable = check_url(&new).is_ok() && is_one_url(url);
    if is_mendable {
        changes.restate(codes::UNENCODED_URL, field.name, url, &new);
    }
    is_mendable
}

fn verification_code(value: &mut Option<VerificationCode>, changes: &mut Changes) {
    let field = Package::FIELDS.verification_code.name;
    match value {
        Some(code) if code.check().is_err() => changes.evict(codes::MALFORMED_CHECKSUM, field, value),
        Some(code) if code.value.bytes().any(|byte| byte.is_ascii_uppercase()) => {
            let lower = code.value.to_ascii_lowercase();
            changes.restate(codes::UPPER_CASE_DIGEST, field, &mut code.value, &lower);
        }
        _ => {}
    }
}

fn external_ref(reference: &mut ExternalRef, version: Version, changes: &mut Changes) -> Retention {
    let fields = ExternalRef::FIELDS;
    let is_open = reference.category == ReferenceCategory::Other;
    let kind = match listed_spelling(&reference.kind) {
        Some(listed) if !is_open => listed.to_owned(),
        _ => encode(&reference.kind),
    };
    let category = match listed_reference_type(&kind) {
        Some((category, since)) if !is_open && since <= version => category.clone(),
        _ => ReferenceCategory::Other,
    };
    let form = if category == ReferenceCategory::Other { "" } else { kind.as_str() };
    let Some(locator) = values::locator(form, &reference.locator).filter(|_| !kind.is_empty()) else {
        return Retention::evicted(codes::MALFORMED_LOCATOR);
    };
    if reference.kind != kind.as_str() {
        changes.restate(codes::UNLISTED_REFERENCE_TYPE, fields.kind.name, &mut reference.kind, &kind);
    }
    if reference.category != category {
        let (field, new) = (fields.category.name, category.as_str());
        changes.displace_into(
            codes::UNLISTED_REFERENCE_TYPE,
            field,
            &mut reference.category,
            new,
            &mut reference.comment,
        );
    }
    if reference.locator != locator.as_str() {
        changes.restate(codes::MALFORMED_LOCATOR, fields.locator.name, &mut reference.locator, &locator);
    }
    Retention::Stays
}

/// The files of a package were analysed just if the document lists some.
pub(super) fn analysis(document: &mut Document, changes: &mut Changes) {
    let mut has_files = vec![false; document.packages.len()];
    for (package, _) in ElementIndex::new(document).contained_files() {
        has_files[package] = true;
    }
    let (fields, code) = (Package::FIELDS, codes::FILES_NOT_ANALYZED);
    if document.version >= Version::V2_1 {
        for (package, &has_files) in document.packages.iter_mut().zip(&has_files) {
            changes.about(package.id.as_text());
            match &mut package.files_analyzed {
                absent @ None if !has_files => {
                    changes.supply(code, fields.files_analyzed.name, absent, "false")
                }
                Some(stated) if *stated != has_files => {
                    changes.replace(code, fields.files_analyzed.name, stated, has_files)
                }
                _ => {}
            }
            if !has_files {
                changes.evict(code, fields.verification_code.name, &mut package.verification_code);
                let found = &mut package.license_info_from_files;
                changes.cut(code, fields.license_info_from_files.name, found, 0, Some(UNKNOWN));
            }
        }
    }
    state_containment(document, changes);
    let lacks_code = document
        .packages
        .iter()
        .zip(&has_files)
        .any(|(package, &has_files)| has_files && package.verification_code.is_none());
    if lacks_code {
        compute_codes(document, changes);
    }
}

/// tools-java finds the files of a package only by CONTAINS, so a package that has no other gets its inverses turned.
fn state_containment(document: &mut Document, changes: &mut Changes) {
    if document.relationships.iter().all(|link| link.kind != RelationshipType::ContainedBy) {
        return;
    }
    let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
    let mut lacking: HashSet<&SpdxId> = document.packages.iter().map(|package| &package.id).collect();
    for link in document
        .relationships
        .iter()
        .filter(|link| link.kind == RelationshipType::Contains && files.contains(&link.to))
    {
        lacking.remove(&link.from);
    }
    for link in &mut document.relationships {
        if link.kind == RelationshipType::ContainedBy
            && files.contains(&link.from)
            && lacking.contains(&link.to)
        {
            let mut turned = Relationship::new(&link.to, RelationshipType::Contains, &link.from);
            turned.comment = link.comment.clone();
            changes.about(turned.from.as_text());
            changes.replace(codes::FILES_NOT_ANALYZED, "relationship", link, turned);
        }
    }
}

/// tools-java demands a code. It follows from the listed checksums, where each file has its SHA1.
fn compute_codes(document: &mut Document, changes: &mut Changes) {
    let rule = CodeRule::of(document.version);
    for (manifest, package) in Manifest::all_in(document).iter().zip(&mut document.packages) {
        if package.verification_code.is_none()
            && !manifest.files.is_empty()
            && let Some(inputs) = manifest.code_inputs()
            && let Ok(code) = rule.compute(&inputs)
        {
            changes.about(package.id.as_text());
            let value = Text::from(code);
            changes.added(codes::EXPECTED_FIELD, Package::FIELDS.verification_code.name, &value);
            package.verification_code = Some(VerificationCode::new(value));
        }
    }
}

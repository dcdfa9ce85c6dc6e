//! Packages.

use spdx_format::elements::ElementIndex;
use spdx_format::locations::{Fault, check_download_location, check_url, encode, first_unencoded};
use spdx_format::references::{listed_reference_type, listed_spelling};
use spdx_format::tables::Field;
use spdx_format::{HashSet, codes as reading, locators};
use spdx_model::{
    Agent, AgentKind, Document, ExternalRef, Keyword, Package, Purpose, ReferenceCategory, RelationshipType,
    SpdxId, Text, VerificationCode, Version,
};
use spdx_validate::codes;
use spdx_verify::{CodeRule, Manifest};

use super::header::{restate_agent, restate_time};
use super::spell_record;
use crate::repair::Log;
use crate::repair::values::{escape_cpe, hide_credentials, keyword};

const UNKNOWN: &str = Keyword::NoAssertion.as_str();

pub(super) fn repair(document: &mut Document, log: &mut Log) {
    let (version, fields) = (document.version, Package::FIELDS);
    for package in &mut document.packages {
        log.about(package.id.as_text());
        party(&mut package.supplier, fields.supplier, log);
        party(&mut package.originator, fields.originator, log);
        package.download_location =
            package.download_location.take().and_then(|location| download_location(location, log));
        package.homepage = package.homepage.take().and_then(|page| url(page, fields.homepage, log));
        for (time, field) in [
            (&mut package.release_date, fields.release_date),
            (&mut package.built_date, fields.built_date),
            (&mut package.valid_until_date, fields.valid_until_date),
        ] {
            if let Some(old) = time.take_if(|time| !restate_time(time, field, log)) {
                log.evict(reading::MALFORMED_DATE, field.name, old.as_text(), None);
            }
        }
        if let Some(Purpose::Unknown(old)) = &package.primary_purpose {
            log.evict(reading::UNKNOWN_TERM, fields.primary_purpose.name, old, Some(Purpose::Other.as_str()));
            package.primary_purpose = Some(Purpose::Other);
        }
        super::artifacts::checksums(&mut package.checksums, version, log);
        verification_code(&mut package.verification_code, log);
        package.external_refs.retain_mut(|reference| external_ref(reference, version, log));
    }
}

fn party(value: &mut Option<Agent>, field: &'static Field, log: &mut Log) {
    let Some(agent) = value.as_mut().filter(|agent| agent.as_str() != UNKNOWN) else { return };
    if keyword(agent) == Some(Keyword::NoAssertion) {
        *agent = log.restate(reading::MALFORMED_AGENT, field.name, agent.as_text(), UNKNOWN).into();
    } else if !restate_agent(agent, field, log) || agent.kind() == Some(AgentKind::Tool) {
        let code = if agent.check().is_ok() { codes::TOOL_AS_PARTY } else { reading::MALFORMED_AGENT };
        *value = log.evict(code, field.name, agent.as_text(), Some(UNKNOWN)).map(Into::into);
    }
}

fn download_location(mut location: Text, log: &mut Log) -> Option<Text> {
    let field = Package::FIELDS.download_location.name;
    if location.keyword().is_some()
        || (check_download_location(&location).is_ok() && first_unencoded(&location).is_none())
    {
        return Some(location);
    }
    if let Some(keyword) = keyword(&location) {
        return Some(log.restate(codes::MALFORMED_LOCATION, field, &location, keyword.as_str()));
    }
    // A password may hold anything, so it is looked for in the encoded form.
    if check_download_location(&encode(&location)) == Err(Fault::Credentials) {
        let position = location.position();
        location = location.replaced_by(hide_credentials(&encode(&location)));
        log.note(codes::CREDENTIALS_IN_LOCATION, field, None, Some(&location)).position = position;
    }
    let new = if location.starts_with("git@") { format!("git+{location}") } else { encode(&location) };
    match check_download_location(&new) {
        Ok(()) if location == new.as_str() => Some(location),
        Ok(()) if is_one_url(&location) => {
            Some(log.restate(codes::MALFORMED_LOCATION, field, &location, &new))
        }
        _ => log.evict(codes::MALFORMED_LOCATION, field, &location, Some(UNKNOWN)),
    }
}

/// Encoding the spaces in a list of URLs, or in a host, would give a URL that nobody meant.
fn is_one_url(text: &str) -> bool {
    let host = text.split('/').nth(2).unwrap_or_default();
    let mut later_words = text.split_whitespace().skip(1);
    !host.contains(char::is_whitespace)
        && !later_words.any(|word| word.contains("://") || word.starts_with('('))
}

/// The URL, or `None` if it has gone into the comment.
pub(super) fn url(text: Text, field: &'static Field, log: &mut Log) -> Option<Text> {
    if field.keywords
        && let Some(keyword) = keyword(&text)
    {
        return Some(if text == keyword.as_str() {
            text
        } else {
            log.restate(codes::MALFORMED_URL, field.name, &text, keyword.as_str())
        });
    }
    if check_url(&text).is_ok() && first_unencoded(&text).is_none() {
        return Some(text);
    }
    let new = encode(&text);
    if check_url(&new).is_ok() && is_one_url(&text) {
        return Some(log.restate(codes::UNENCODED_URL, field.name, &text, &new));
    }
    log.evict(codes::MALFORMED_URL, field.name, &text, None)
}

fn verification_code(value: &mut Option<VerificationCode>, log: &mut Log) {
    let field = Package::FIELDS.verification_code.name;
    if let Some(code) = value.take_if(|code| code.check().is_err()) {
        log.evict(reading::MALFORMED_CHECKSUM, field, &spell_record(&code), None);
    }
    if let Some(code) = value
        && code.value.bytes().any(|byte| byte.is_ascii_uppercase())
    {
        code.value =
            log.restate(codes::UPPER_CASE_DIGEST, field, &code.value, &code.value.to_ascii_lowercase());
    }
}

/// False if the reference has gone into the comment.
fn external_ref(reference: &mut ExternalRef, version: Version, log: &mut Log) -> bool {
    let fields = ExternalRef::FIELDS;
    let whole = reference.clone();
    let is_open = reference.category == ReferenceCategory::Other;
    let kind = match listed_spelling(&whole.kind) {
        Some(listed) if !is_open => listed.to_owned(),
        _ => encode(&whole.kind),
    };
    let category = match listed_reference_type(&kind) {
        Some((category, since)) if !is_open && since <= version => category.clone(),
        _ => ReferenceCategory::Other,
    };
    let form = if category == ReferenceCategory::Other { "" } else { kind.as_str() };
    let is_url = matches!(form, "advisory" | "fix" | "url");
    let mut locator = whole.locator.to_string();
    if locators::fault(form, &locator).is_some() || (is_url && first_unencoded(&locator).is_some()) {
        locator = if form == "cpe23Type" { escape_cpe(&locator) } else { encode(&locator) };
    }
    if kind.is_empty() || locator.is_empty() || locators::fault(form, &locator).is_some() {
        log.evict(codes::MALFORMED_LOCATOR, "externalRef", &spell_record(&whole), None);
        return false;
    }
    if whole.kind != kind.as_str() {
        reference.kind = log.restate(codes::UNLISTED_REFERENCE_TYPE, fields.kind.name, &whole.kind, &kind);
    }
    if whole.category != category {
        log.evict(
            codes::UNLISTED_REFERENCE_TYPE,
            fields.category.name,
            &whole.kind.replaced_by(format!("{} {kind}", whole.category)),
            Some(&format!("{category} {kind}")),
        );
        reference.category = category;
    }
    if whole.locator != locator.as_str() {
        reference.locator =
            log.restate(codes::MALFORMED_LOCATOR, fields.locator.name, &whole.locator, &locator);
    }
    true
}

/// The files of a package were analysed just if the document lists some.
pub(super) fn analysis(document: &mut Document, log: &mut Log) {
    let mut has_files = vec![false; document.packages.len()];
    for (package, _) in ElementIndex::new(document).contained_files() {
        has_files[package] = true;
    }
    let (fields, code) = (Package::FIELDS, codes::FILES_NOT_ANALYZED);
    if document.version >= Version::V2_1 {
        for (package, &has_files) in document.packages.iter_mut().zip(&has_files) {
            log.about(package.id.as_text());
            if package.files_analyzed.unwrap_or(true) != has_files {
                let old = package.files_analyzed.replace(has_files).map(|old| Text::from(old.to_string()));
                log.note(code, fields.files_analyzed.name, old.as_ref(), Some(&has_files.to_string().into()));
            }
            if has_files {
                continue;
            }
            if let Some(old) = package.verification_code.take() {
                log.evict(code, fields.verification_code.name, &spell_record(&old), None);
            }
            for old in std::mem::take(&mut package.license_info_from_files) {
                if old == UNKNOWN {
                    log.note(code, fields.license_info_from_files.name, Some(old.as_text()), None);
                } else {
                    log.evict(code, fields.license_info_from_files.name, old.as_text(), None);
                }
            }
        }
    }
    state_containment(document, log);
    let lacks_code = document
        .packages
        .iter()
        .zip(&has_files)
        .any(|(package, &has_files)| has_files && package.verification_code.is_none());
    if lacks_code {
        compute_codes(document, log);
    }
}

/// tools-java finds the files of a package only by CONTAINS, so a package that has no other gets its inverses turned.
fn state_containment(document: &mut Document, log: &mut Log) {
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
            let old = spell_record(link);
            std::mem::swap(&mut link.from, &mut link.to);
            link.kind = RelationshipType::Contains;
            log.about(link.from.as_text());
            log.restate(codes::FILES_NOT_ANALYZED, "relationship", &old, &spell_record(link));
        }
    }
}

/// tools-java demands a code. It follows from the listed checksums, where each file has its SHA1.
fn compute_codes(document: &mut Document, log: &mut Log) {
    let rule = CodeRule::of(document.version);
    for (manifest, package) in Manifest::all_in(document).iter().zip(&mut document.packages) {
        if package.verification_code.is_none()
            && !manifest.files.is_empty()
            && let Some(inputs) = manifest.code_inputs()
        {
            log.about(package.id.as_text());
            let value = log.supply(
                codes::EXPECTED_FIELD,
                Package::FIELDS.verification_code.name,
                &rule.compute(&inputs),
            );
            package.verification_code = Some(VerificationCode::new(value));
        }
    }
}

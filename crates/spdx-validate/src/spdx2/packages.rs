//! Packages (clause 7).

use spdx_format::elements::Element;
use spdx_format::tables::Field;
use spdx_model::{
    Agent, AgentKind, Document, ExternalRef, Package, ReferenceCategory, RelationshipType, Severity, Text,
    Version,
};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_values::locations::{Fault, check_download_location, check_url, encode_char, first_unencoded};
use spdx_values::references::listed_reference_type;
use spdx_values::{locators, purl};
use spdx_verify::{CodeRule, Manifest};

use super::Context;
use crate::codes;
use crate::findings::Findings;

fn without_keyword(value: &Option<Text>) -> Option<&Text> {
    value.as_ref().filter(|text| text.keyword().is_none())
}

pub(super) fn values(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    for package in &document.packages {
        findings.about(Some(package.id.as_text()));
        party(package.supplier.as_ref(), Package::FIELDS.supplier, findings);
        party(package.originator.as_ref(), Package::FIELDS.originator, findings);
        if let Some(location) = without_keyword(&package.download_location) {
            download_location(location, version, findings);
        }
        if let Some(page) = without_keyword(&package.homepage) {
            url(page, Package::FIELDS.homepage, findings);
        }
        super::fields::expected(package, version, findings);
    }
}

fn party(agent: Option<&Agent>, field: &'static Field, findings: &mut Findings) {
    if let Some(agent) = agent
        && agent.kind() == Some(AgentKind::Tool)
    {
        findings
            .add(codes::TOOL_AS_PARTY, field, format!("the {} is a tool", field.name))
            .value(agent.as_text())
            .advise("name a person or an organization, or write NOASSERTION");
    }
}

fn download_location(location: &Text, version: Version, findings: &mut Findings) {
    let field = Package::FIELDS.download_location;
    match check_download_location(location) {
        Ok(()) => url_characters(location, field, findings),
        // The rule came with the syntax for version control.
        Err(Fault::Credentials) if version.is_legacy() => {}
        Err(Fault::Credentials) => {
            let message = "a download location has no user name or password in its host";
            findings
                .add(codes::CREDENTIALS_IN_LOCATION, field, message)
                .value(location)
                .advise("remove the `@` and what is before it");
        }
        Err(Fault::Malformed(reason)) => {
            let message = format!("{} is not a download location: {reason}", quote(location));
            findings
                .add(codes::MALFORMED_LOCATION, field, message)
                .value(location)
                .advise("write a URL, `git+https://host/path@revision`, NONE or NOASSERTION");
        }
    }
}

pub(super) fn url(text: &Text, field: &'static Field, findings: &mut Findings) {
    if let Err(Fault::Malformed(reason)) = check_url(text) {
        findings
            .add(codes::MALFORMED_URL, field, format!("{} is not a URL: {reason}", quote(text)))
            .value(text)
            .advise("write a whole URL, such as `https://example.org/`");
    } else {
        url_characters(text, field, findings);
    }
}

fn url_characters(url: &Text, field: &'static Field, findings: &mut Findings) {
    if let Some(c) = first_unencoded(url) {
        let message = format!("a URL cannot hold {} as it is", quote(&c.to_string()));
        let clause = if field == ExternalRef::FIELDS.locator { "F" } else { field.clause };
        findings
            .add(codes::UNENCODED_URL, field, message)
            .clause(clause)
            .value(url)
            .hint(format!("write `{}`", encode_char(c)));
    }
}

pub(super) fn external_refs(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    for package in &document.packages {
        findings.about(Some(package.id.as_text()));
        for reference in package.external_refs.iter().filter(|reference| !reference.kind.is_empty()) {
            let listed = listed_reference_type(&reference.kind);
            let is_open =
                matches!(reference.category, ReferenceCategory::Other | ReferenceCategory::Unknown(_));
            let unlisted = match listed {
                _ if is_open => None,
                Some((category, _)) if *category != reference.category => {
                    Some(format!("it is listed under {category}"))
                }
                Some((_, since)) => (since > version).then(|| format!("it came with SPDX {since}")),
                None => Some("any other type goes under OTHER".into()),
            };
            if let Some(hint) = unlisted {
                let message = format!(
                    "SPDX {version} does not list {} under {}",
                    quote(&reference.kind),
                    reference.category
                );
                findings
                    .add(codes::UNLISTED_REFERENCE_TYPE, ExternalRef::FIELDS.kind, message)
                    .value(&reference.kind)
                    .hint(hint);
            }
            let kind = if is_open { "" } else { reference.kind.as_str() };
            if !reference.locator.is_empty()
                && let Some(hint) = locators::fault(kind, &reference.locator)
            {
                let message = format!(
                    "{} is not a valid locator for {}",
                    quote(&reference.locator),
                    quote(&reference.kind)
                );
                findings
                    .add(codes::MALFORMED_LOCATOR, ExternalRef::FIELDS.locator, message)
                    .clause("F")
                    .value(&reference.locator)
                    .hint(hint);
            } else if kind == "purl"
                && let Some(hint) = purl::doubt(&reference.locator)
            {
                let message =
                    format!("{} breaks a rule of the purl specification", quote(&reference.locator));
                findings
                    .add(codes::MALFORMED_LOCATOR, ExternalRef::FIELDS.locator, message)
                    .clause("F")
                    .value(&reference.locator)
                    .hint(hint)
                    .severity(Severity::Warning);
            } else if matches!(kind, "advisory" | "fix" | "url") {
                url_characters(&reference.locator, ExternalRef::FIELDS.locator, findings);
            }
        }
    }
}

pub(super) fn files_not_analyzed(context: &Context<'_>, findings: &mut Findings) {
    let document = context.document;
    let mut report = |package: &Package, field: &'static Field, what: &str, place: &Text| {
        findings.about(Some(package.id.as_text()));
        findings
            .add(
                codes::FILES_NOT_ANALYZED,
                field,
                format!("`filesAnalyzed` is false, yet the package {what}"),
            )
            .clause(Package::FIELDS.files_analyzed.clause)
            .value(place)
            .advise("remove it, or set `filesAnalyzed` to true");
    };
    let mut unanalyzed = HashSet::default();
    for (number, package) in document.packages.iter().enumerate() {
        if package.files_analyzed != Some(false) {
            continue;
        }
        unanalyzed.insert(number);
        if let Some(code) = &package.verification_code {
            report(package, Package::FIELDS.verification_code, "has a verification code", &code.value);
        }
        if let Some(first) = package.license_info_from_files.first() {
            report(
                package,
                Package::FIELDS.license_info_from_files,
                "has licences from files",
                first.as_text(),
            );
        }
    }
    if unanalyzed.is_empty() {
        return;
    }
    for (from, to) in document.related(RelationshipType::Contains) {
        if let Some(Element::Package(number)) = context.index().find(from)
            && let Some(Element::File(_)) = context.index().find(to)
            && unanalyzed.remove(&number)
        {
            report(
                &document.packages[number],
                Document::FIELDS.relationships,
                "contains files",
                to.as_text(),
            );
        }
    }
}

pub(super) fn verification_codes(context: &Context<'_>, findings: &mut Findings) {
    let &Context { document, version, wants_only_errors, .. } = context;
    if wants_only_errors || document.packages.iter().all(|package| package.verification_code.is_none()) {
        return;
    }
    for manifest in Manifest::all_in(document).iter().filter(|manifest| !manifest.files.is_empty()) {
        let Some((code, inputs)) =
            manifest.code.as_ref().filter(|code| code.value.len() == 40).zip(manifest.code_inputs())
        else {
            continue;
        };
        let rule = CodeRule::of(version);
        // A malformed SHA1 has a finding of its own.
        let Ok(computed) = rule.compute(&inputs) else { continue };
        if computed.eq_ignore_ascii_case(&code.value) {
            continue;
        }
        let matching = rule.matching(&code.value, &inputs);
        // The Java tools changed their rule three times under the label 1.0.
        if matching != Some(rule) && !(version == Version::V1_0 && matching.is_some()) {
            let variant = matching
                .map(|variant| format!("; the stated code follows the variant `{}`", variant.as_str()))
                .unwrap_or_default();
            findings.about(manifest.id.as_ref());
            findings
                .add(
                    codes::CODE_MISMATCH,
                    Package::FIELDS.verification_code,
                    "the verification code disagrees with the checksums of the listed files",
                )
                .value(&code.value)
                .hint(format!("they give {computed}{variant}"));
        }
    }
}

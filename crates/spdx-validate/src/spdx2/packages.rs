//! Packages (clause 7).

use spdx_model::internal::{Element, listed_reference_type, quote};
use spdx_model::{AgentKind, ReferenceCategory, RelationshipType, Text, Version};
use spdx_verify::{CodeRule, Manifest};

use super::Context;
use crate::findings::Findings;
use crate::locations::{Fault, check_download_location, check_url, first_unencoded};
use crate::{codes, locators};

fn without_keyword(value: &Option<Text>) -> Option<&Text> {
    value.as_ref().filter(|text| text.keyword().is_none())
}

pub(super) fn values(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    for package in &document.packages {
        findings.about(Some(package.id.as_text()));
        for (agent, field, clause) in
            [(&package.supplier, "supplier", "7.5"), (&package.originator, "originator", "7.6")]
        {
            if let Some(tool) = agent.as_ref().filter(|agent| agent.kind() == Some(AgentKind::Tool)) {
                findings
                    .add(codes::TOOL_AS_PARTY, field, clause, format!("the {field} is a tool"))
                    .value(tool.as_text())
                    .advise("name a person or an organization, or write NOASSERTION");
            }
        }
        if let Some(location) = without_keyword(&package.download_location) {
            match check_download_location(location) {
                Ok(()) => url_characters(location, "downloadLocation", "7.7", findings),
                // The rule came with the syntax for version control.
                Err(Fault::Credentials) if version.is_legacy() => {}
                Err(Fault::Credentials) => {
                    let message = "a download location has no user name or password in its host";
                    findings
                        .add(codes::CREDENTIALS_IN_LOCATION, "downloadLocation", "7.7", message)
                        .value(location)
                        .advise("remove the `@` and what is before it");
                }
                Err(Fault::Malformed(reason)) => {
                    let message = format!("{} is not a download location: {reason}", quote(location));
                    findings
                        .add(codes::MALFORMED_LOCATION, "downloadLocation", "7.7", message)
                        .value(location)
                        .advise("write a URL, `git+https://host/path@revision`, NONE or NOASSERTION");
                }
            }
        }
        without_keyword(&package.homepage)
            .into_iter()
            .for_each(|page| url(page, "homepage", "7.11", findings));
        if version > Version::V2_0 && package.files_analyzed != Some(false) {
            let lacks = [
                (package.verification_code.is_none(), "packageVerificationCode", "7.9"),
                (
                    version <= Version::V2_2 && package.license_info_from_files.is_empty(),
                    "licenseInfoFromFiles",
                    "7.14",
                ),
            ];
            for (_, field, clause) in lacks.into_iter().filter(|row| row.0) {
                findings
                    .add(
                        codes::EXPECTED_FIELD,
                        field,
                        clause,
                        format!("a package whose files were analysed should have `{field}`"),
                    )
                    .advise("add it, or set `filesAnalyzed` to false");
            }
        }
    }
}

pub(super) fn url(text: &Text, field: &'static str, clause: &'static str, findings: &mut Findings) {
    if let Err(Fault::Malformed(reason)) = check_url(text) {
        findings
            .add(codes::MALFORMED_URL, field, clause, format!("{} is not a URL: {reason}", quote(text)))
            .value(text)
            .advise("write a whole URL, such as `https://example.org/`");
    } else {
        url_characters(text, field, clause, findings);
    }
}

fn url_characters(url: &Text, field: &'static str, clause: &'static str, findings: &mut Findings) {
    if let Some(c) = first_unencoded(url) {
        let message = format!("a URL cannot hold {} as it is", quote(&c.to_string()));
        let encoded: String = c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
        findings
            .add(codes::UNENCODED_URL, field, clause, message)
            .value(url)
            .hint(format!("write `{encoded}`"));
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
                    .add(codes::UNLISTED_REFERENCE_TYPE, "referenceType", "7.21", message)
                    .value(&reference.kind)
                    .hint(hint);
            }
            let kind = if is_open { "" } else { reference.kind.as_str() };
            if let Some(hint) =
                locators::fault(kind, &reference.locator).filter(|_| !reference.locator.is_empty())
            {
                let message = format!(
                    "{} is not a valid locator for {}",
                    quote(&reference.locator),
                    quote(&reference.kind)
                );
                findings
                    .add(codes::MALFORMED_LOCATOR, "referenceLocator", "F", message)
                    .value(&reference.locator)
                    .hint(hint);
            } else if matches!(kind, "advisory" | "fix" | "url") {
                url_characters(&reference.locator, "referenceLocator", "F", findings);
            }
        }
    }
}

pub(super) fn files_not_analyzed(context: &Context<'_>, findings: &mut Findings) {
    let document = context.document;
    let mut is_pending: Vec<bool> =
        document.packages.iter().map(|package| package.files_analyzed == Some(false)).collect();
    let mut report = |package: usize, field: &'static str, what: &str, place: &Text| {
        findings.about(Some(document.packages[package].id.as_text()));
        findings
            .add(
                codes::FILES_NOT_ANALYZED,
                field,
                "7.8",
                format!("`filesAnalyzed` is false, yet the package {what}"),
            )
            .value(place)
            .advise("remove it, or set `filesAnalyzed` to true");
    };
    for (number, package) in document.packages.iter().enumerate().filter(|pair| is_pending[pair.0]) {
        package.verification_code.iter().for_each(|code| {
            report(number, "packageVerificationCode", "has a verification code", &code.value)
        });
        package.license_info_from_files.iter().take(1).for_each(|first| {
            report(number, "licenseInfoFromFiles", "has licences from files", first.as_text())
        });
    }
    for (from, to) in document.related(RelationshipType::Contains).take(if is_pending.contains(&true) {
        usize::MAX
    } else {
        0
    }) {
        if let (Some(Element::Package(package)), Some(Element::File(_))) =
            (context.index().find(from), context.index().find(to))
            && std::mem::take(&mut is_pending[package])
        {
            report(package, "relationships", "contains files", to.as_text());
        }
    }
}

pub(super) fn verification_codes(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    if document.packages.iter().all(|package| package.verification_code.is_none()) {
        return;
    }
    for manifest in Manifest::all_in(document).iter().filter(|manifest| !manifest.files.is_empty()) {
        let Some((code, inputs)) =
            manifest.code.as_ref().filter(|code| code.value.len() == 40).zip(manifest.code_inputs())
        else {
            continue;
        };
        let rule = CodeRule::of(version);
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
                    "packageVerificationCode",
                    "7.9",
                    "the verification code disagrees with the checksums of the listed files",
                )
                .value(&code.value)
                .hint(format!("they give {}{variant}", rule.compute(&inputs)));
        }
    }
}

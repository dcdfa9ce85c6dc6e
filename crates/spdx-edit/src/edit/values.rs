//! Checks a value that a user gives, and spells it as the specification does.

use spdx_format::attributes::{Attribute, Native, split_checksum};
use spdx_format::expressions::rewrite;
use spdx_format::locations::{Fault, check_download_location, check_url};
use spdx_format::tables::{ClassId, Field, Shape};
use spdx_format::text::{did_you_mean, is_license_id, quote, same_name};
use spdx_format::{license_list, locators, purl, sbom_types, time};
use spdx_model::{
    AgentKind, Algorithm, Checksum, CreationInfo, Document, Keyword, LicenseTerm, LicenseTree, Package,
    ReferenceCategory, Text, Version,
};

use crate::values;

const COMPLETENESS: [&str; 3] = ["complete", "incomplete", "noAssertion"];
const SUPPORT: [&str; 7] =
    ["deployed", "development", "endOfSupport", "limitedSupport", "noAssertion", "noSupport", "support"];

/// `text` as one value of `attribute`.
///
/// # Errors
/// When it is no such value. The message says why.
pub fn check(attribute: Attribute, text: &str) -> Result<Text, String> {
    let text = text.trim();
    let outcome = match attribute {
        _ if text.is_empty() => Err("it is empty".into()),
        Attribute::Field(field) => of_field(field, text),
        Attribute::Purl => {
            locators::fault("purl", text).or_else(|| purl::doubt(text)).map_or(Ok(text.into()), Err)
        }
        Attribute::Cpe => locators::fault(cpe_type(text), text).map_or(Ok(text.into()), Err),
        Attribute::Checksum(algorithm) => digest(algorithm, text),
        Attribute::Authors => agent(text, &[AgentKind::Person, AgentKind::Organization]),
        Attribute::Tools if values::agent(text).is_none() => {
            agent(&format!("Tool: {text}"), &[AgentKind::Tool])
        }
        Attribute::Tools => agent(text, &[AgentKind::Tool]),
        Attribute::Describes => Ok(text.into()),
        Attribute::Native(Native::SbomType) => word(text, sbom_types::ALL.iter().map(|own| own.word)),
        Attribute::Native(Native::Completeness) => word(text, COMPLETENESS),
        Attribute::Native(Native::SupportLevel) => word(text, SUPPORT),
        Attribute::Native(Native::ArtifactName) => line(text),
        Attribute::Native(Native::ArtifactSha512) => digest(&Algorithm::Sha512, text),
        Attribute::Native(Native::Executable | Native::Archive | Native::Structured) => truth(text),
    };
    let shown = || quote(text);
    outcome.map(Text::from).map_err(|fault| format!("{} is not valid: {fault}", shown()))
}

pub(super) fn cpe_type(cpe: &str) -> &'static str {
    if cpe.starts_with("cpe:/") { "cpe22Type" } else { "cpe23Type" }
}

fn of_field(field: &'static Field, text: &str) -> Result<String, String> {
    let keyword = values::keyword(text)
        .filter(|own| field.keywords || (field == Package::FIELDS.version && *own == Keyword::NoAssertion));
    match (field.shape, keyword) {
        (Shape::Agent, Some(Keyword::None)) => Err("a party that is not known is NOASSERTION".into()),
        (_, Some(keyword)) => Ok(keyword.as_str().into()),
        (Shape::Agent, _) if field == CreationInfo::FIELDS.creators => {
            agent(text, &[AgentKind::Person, AgentKind::Organization, AgentKind::Tool])
        }
        (Shape::Agent, _) => agent(text, &[AgentKind::Person, AgentKind::Organization]),
        (Shape::License, _) => license(text),
        (Shape::Timestamp, _) => time::restate(text)
            .map(|own| own.time.to_string())
            .ok_or_else(|| "a time is written as YYYY-MM-DDThh:mm:ssZ".into()),
        (Shape::Bool, _) => truth(text),
        (Shape::Term(vocabulary), _) => word(text, vocabulary.terms.iter().map(|term| term.tag)),
        (Shape::Record(class), _) => record(class.id, text),
        (Shape::Token, _) => token(field, text),
        (Shape::Line, _) => line(text),
        (Shape::Prose, _) => Ok(text.into()),
        (Shape::Id | Shape::Reference | Shape::Integer | Shape::Range, _) => {
            Err("this column cannot be set".into())
        }
    }
}

fn line(text: &str) -> Result<String, String> {
    if text.contains(char::is_control) {
        Err("it has to be one line of text".into())
    } else {
        Ok(text.into())
    }
}

fn token(field: &'static Field, text: &str) -> Result<String, String> {
    let of_url = |fault: Fault| match fault {
        Fault::Credentials => "it has a user name or a password in it",
        Fault::Malformed(reason) => reason,
    };
    let is_list_version = || {
        text.split_once('.')
            .is_some_and(|(major, minor)| [major, minor].iter().all(|own| own.parse::<u32>().is_ok()))
    };
    if field == Package::FIELDS.download_location {
        check_download_location(text).map_err(of_url)?;
    } else if field == Package::FIELDS.homepage {
        check_url(text).map_err(of_url)?;
    } else if field == Document::FIELDS.namespace && !values::is_namespace(text) {
        return Err("a namespace is an absolute URI without `#`".into());
    } else if field == CreationInfo::FIELDS.license_list_version && !is_list_version() {
        return Err("it is written as two numbers, such as 3.27".into());
    }
    line(text)
}

fn word<'w>(text: &str, words: impl IntoIterator<Item = &'w str> + Clone) -> Result<String, String> {
    let found = words.clone().into_iter().find(|word| same_name(word, text));
    found.map(String::from).ok_or_else(|| format!("it takes {}", Vec::from_iter(words).join(", ")))
}

fn truth(text: &str) -> Result<String, String> {
    match text.to_lowercase().as_str() {
        "true" | "yes" => Ok("true".into()),
        "false" | "no" => Ok("false".into()),
        _ => Err("it takes true or false".into()),
    }
}

fn agent(text: &str, kinds: &[AgentKind]) -> Result<String, String> {
    match values::agent(&line(text)?) {
        Some(agent) if agent.kind().is_some_and(|kind| kinds.contains(&kind)) => Ok(agent.to_string()),
        _ => {
            let forms: Vec<String> = kinds.iter().rev().map(|kind| format!("`{kind}: NAME`")).collect();
            Err(format!("write {}", forms.join(" or ")))
        }
    }
}

fn digest(algorithm: &Algorithm, text: &str) -> Result<String, String> {
    Checksum::new(algorithm.clone(), text).check().map_err(|error| error.to_string())?;
    if text.is_empty() { Err("it has no digest".into()) } else { Ok(text.to_ascii_lowercase()) }
}

fn record(class: ClassId, text: &str) -> Result<String, String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    match (class, &words[..]) {
        (ClassId::Checksum, _) => match split_checksum(text) {
            (algorithm, _) if algorithm.term().is_none() => {
                Err("write the algorithm and the digest, as in `SHA256: 1a2b…`".into())
            }
            (algorithm, own) => Ok(format!("{algorithm}: {}", digest(&algorithm, own)?)),
        },
        (ClassId::VerificationCode, [code]) => digest(&Algorithm::Sha1, code),
        (ClassId::ExternalRef, [category, kind, locator, ..]) => {
            let known = ReferenceCategory::from(*category);
            word(category, ReferenceCategory::all().filter_map(|own| own.term()).map(|term| term.tag))?;
            match locators::fault(kind, locator).filter(|_| known != ReferenceCategory::Other) {
                Some(fault) => Err(fault),
                None => Ok(text.into()),
            }
        }
        (ClassId::ExternalRef, _) => {
            Err("write the category, the type and the locator, as in `PACKAGE-MANAGER purl pkg:npm/a@1`"
                .into())
        }
        (ClassId::VerificationCode, _) => Err("write the 40 digits of the code alone".into()),
        _ => Err("this column cannot be set".into()),
    }
}

fn license(text: &str) -> Result<String, String> {
    let tree = LicenseTree::parse(text).map_err(|error| error.to_string())?;
    for term in tree.terms() {
        listed(term)?;
    }
    Ok(rewrite(&tree, &mut |term| listed(term).unwrap_or(term).to_string()))
}

/// `term` in the spelling of the list.
fn listed(term: LicenseTerm<'_>) -> Result<LicenseTerm<'_>, String> {
    let mut spelt = term;
    if let Some(exception) = term.exception {
        spelt.exception = Some(
            license_list::exception(exception)
                .ok_or_else(|| format!("{} is no listed exception", quote(exception)))?
                .id,
        );
    }
    if is_license_id(term.id, Version::V2_3) && !term.or_later {
        return Ok(spelt);
    }
    let Some(entry) = license_list::license(term.id) else {
        let hint = did_you_mean(term.id, license_list::licenses().map(|entry| entry.id));
        let hint =
            hint.unwrap_or_else(|| "any other licence has an id that starts with `LicenseRef-`".into());
        return Err(format!("the SPDX License List has no {}; {hint}", quote(term.id)));
    };
    spelt.id = entry.id;
    Ok(spelt)
}

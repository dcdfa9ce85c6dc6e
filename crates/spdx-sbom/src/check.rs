//! Checks a value that a user gives, and spells it as the specification does.

use spdx_model::{
    AgentKind, Algorithm, Checksum, FileType, Keyword, LicenseTerm, LicenseTree, Purpose, ReferenceCategory,
    Text, Version,
};
use spdx_support::text::{is_license_id, quote, same_name};
use spdx_values::expressions::rewrite;
use spdx_values::locations::{Fault, check_download_location, check_url};
use spdx_values::references::cpe_type;
use spdx_values::{license_list, locators, purl, sbom_types, spelling, time};

use crate::values::split_checksum;
use crate::{ElementKind, Key, Refusal};

const PARTIES: [AgentKind; 2] = [AgentKind::Person, AgentKind::Organization];
const SUPPORT_LEVELS: [&str; 7] =
    ["deployed", "development", "endOfSupport", "limitedSupport", "noAssertion", "noSupport", "support"];

impl Key {
    /// `text` as one value of this key for an element of `kind`, in its usual spelling.
    ///
    /// # Errors
    /// When it is no such value.
    pub fn check(&self, kind: ElementKind, text: &str) -> Result<Text, Refusal> {
        let text = text.trim();
        let key = match self.alternatives(kind) {
            _ if *self == Self::Identifier && text.starts_with("cpe:") => &Self::Cpe,
            [first, ..] => first,
            [] => self,
        };
        let outcome = match spelling::keyword(text) {
            _ if text.is_empty() => Err("it is empty".into()),
            Some(keyword) if key.takes(keyword) => Ok(keyword.as_str().into()),
            Some(Keyword::None) if key.holds_agents() => {
                Err("a party that is not known is NOASSERTION".into())
            }
            _ => key.spell(text),
        };
        outcome.map(Text::from).map_err(|fault| Refusal {
            column: self.column(kind),
            value: None,
            reason: format!("{} is not valid: {fault}", quote(text)),
        })
    }

    fn takes(&self, keyword: Keyword) -> bool {
        match self {
            Self::DownloadLocation | Self::Homepage | Self::Copyright | Self::Dependencies => true,
            Self::LicenseConcluded | Self::LicenseDeclared | Self::LicensesFound => true,
            Self::Version | Self::Supplier | Self::Originator | Self::Completeness => {
                keyword == Keyword::NoAssertion
            }
            Self::Purl | Self::Checksums | Self::Checksum(_) | Self::SbomType => {
                keyword == Keyword::NoAssertion
            }
            _ => false,
        }
    }

    fn spell(&self, text: &str) -> Result<String, String> {
        let or_fault = |fault: Option<String>| fault.map_or(Ok(text.to_owned()), Err);
        match self {
            Self::Comment | Self::Summary | Self::Description | Self::SourceInfo | Self::LicenseComments => {
                Ok(text.into())
            }
            Self::Copyright
            | Self::Attributions
            | Self::Notice
            | Self::CreatorComment
            | Self::Property(_) => Ok(text.into()),
            Self::Supplier | Self::Originator | Self::Authors => agent(text, &PARTIES),
            Self::Tools if spelling::agent(text).is_none() => {
                agent(&format!("Tool: {text}"), &[AgentKind::Tool])
            }
            Self::Tools => agent(text, &[AgentKind::Tool]),
            Self::Creators => agent(text, &[AgentKind::Person, AgentKind::Organization, AgentKind::Tool]),
            Self::DownloadLocation => url(text, check_download_location),
            Self::Homepage => url(text, check_url),
            Self::Namespace if !spdx_values::url::is_namespace(text) => {
                Err("a namespace is an absolute URI without `#`".into())
            }
            Self::Purl => or_fault(locators::fault("purl", text).or_else(|| purl::doubt(text))),
            Self::Cpe => or_fault(locators::fault(cpe_type(text), text)),
            Self::ExternalRefs => reference(text),
            Self::Checksums => checksum(text),
            Self::Checksum(algorithm) => digest(algorithm, text),
            Self::ArtifactSha512 => digest(&Algorithm::Sha512, text),
            Self::VerificationCode => digest(&Algorithm::Sha1, text),
            Self::FilesAnalyzed | Self::Executable | Self::Archive | Self::Structured => truth(text),
            Self::Purpose => word(text, Purpose::all().filter_map(|purpose| Some(purpose.term()?.tag))),
            Self::FileTypes => word(text, FileType::all().filter_map(|kind| Some(kind.term()?.tag))),
            Self::SbomType => word(text, sbom_types::ALL.iter().map(|known| known.word)),
            Self::Completeness => word(text, ["complete", "incomplete"]),
            Self::Scope => word(text, ["required", "optional", "excluded"]),
            Self::SupportLevel => word(text, SUPPORT_LEVELS),
            Self::LicenseListVersion => list_version(text),
            _ if self.holds_licenses() => license(text),
            _ if self.holds_times() => {
                let restated = time::restate(text).ok_or("a time is written as YYYY-MM-DDThh:mm:ssZ")?;
                Ok(restated.time.to_string())
            }
            _ => line(text),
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

fn url(text: &str, check: fn(&str) -> Result<(), Fault>) -> Result<String, String> {
    match check(text) {
        Ok(()) => line(text),
        Err(Fault::Credentials) => Err("it has a user name or a password in it".into()),
        Err(Fault::Malformed(reason)) => Err(reason.into()),
    }
}

fn list_version(text: &str) -> Result<String, String> {
    match text.split_once('.') {
        Some((major, minor)) if major.parse::<u32>().is_ok() && minor.parse::<u32>().is_ok() => {
            Ok(text.into())
        }
        _ => Err("it is written as two numbers, such as 3.27".into()),
    }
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
    match spelling::agent(&line(text)?) {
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

/// A digest without an algorithm is taken for the usual one of its length.
fn checksum(text: &str) -> Result<String, String> {
    let usual = [Algorithm::Sha1, Algorithm::Sha256, Algorithm::Sha384, Algorithm::Sha512, Algorithm::Md5];
    let by_length =
        usual.into_iter().find(|algorithm| algorithm.hex_digits() == Some(text.len()) && !text.contains(':'));
    let (algorithm, digits) = by_length.map_or_else(|| split_checksum(text), |algorithm| (algorithm, text));
    if algorithm.term().is_none() {
        return Err("write the algorithm and the digest, as in `SHA256: 1a2b…`".into());
    }
    Ok(format!("{algorithm}: {}", digest(&algorithm, digits)?))
}

fn reference(text: &str) -> Result<String, String> {
    let [category, kind, locator, ..] = Vec::from_iter(text.split_whitespace())[..] else {
        return Err(
            "write the category, the type and the locator, as in `PACKAGE-MANAGER purl pkg:npm/a@1`".into()
        );
    };
    word(category, ReferenceCategory::all().filter_map(|known| Some(known.term()?.tag)))?;
    let fault = locators::fault(kind, locator)
        .filter(|_| ReferenceCategory::from(category) != ReferenceCategory::Other);
    fault.map_or(Ok(text.into()), Err)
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
        let hint = license_list::hint_for(term.id);
        return Err(format!("the SPDX License List has no {}; {hint}", quote(term.id)));
    };
    spelt.id = entry.id;
    Ok(spelt)
}

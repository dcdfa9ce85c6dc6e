//! Checking documents against the rules of their version.

mod json;
mod sarif;
mod text;

use std::cell::LazyCell;

use spdx_io::{Format, Input, Sbom};
use spdx_model::{
    Code, Diagnostic, Diagnostics, ReadError, ReadErrorKind, Severity, Source, ValueError, codes,
};
use spdx_support::HashSet;
use spdx_support::text::{did_you_mean, quote};
use spdx_validate::{Assessed, Syntax, Validator};
pub use spdx_validate::{Assessment, Level, Profile, Requirement, Unchecked, license_list_version};

pub use self::sarif::Sarif;
use crate::gather::Gathered;

/// The options of [`validate`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ValidateOptions {
    /// The lists of further requirements to hold it against.
    pub profiles: Vec<Profile>,
    /// The codes of the findings that are known and accepted. They are still reported and counted.
    pub allow: Vec<Code>,
    /// Whether to note each custom licence whose text is a listed one. That takes some milliseconds for each text.
    #[cfg(feature = "license-text")]
    pub match_licenses: bool,
    /// Whether a warning makes a document invalid.
    pub strict: bool,
    /// The most threads to use. The default is to start none.
    pub threads: usize,
}

/// The verdict on one document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Validation {
    /// What the report calls the document.
    pub name: String,
    /// Its version, if it could be read.
    pub version: Option<String>,
    /// Its syntax, if it could be read.
    pub format: Option<Format>,
    /// Every finding, in the order of the input.
    pub findings: Diagnostics,
    /// How many of the errors and warnings a repair would mend.
    pub repairable: usize,
    /// How many of each code a repair would leave, for the author to settle.
    pub for_author: Vec<CodeCount>,

    /// How far it meets each profile.
    pub assessments: Vec<Assessment>,
    /// False if the input could not be had, or is beyond a limit. Then nothing is known of it.
    pub is_judged: bool,
    is_strict: bool,
    allow: Vec<Code>,
    /// False for the findings of a check of licences, which say nothing of validity.
    is_of_rules: bool,
    /// The text that the positions count in.
    source: Option<Source>,
}

/// A number of findings that have one code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeCount {
    /// The code.
    pub code: Code,
    /// How many errors and warnings have it.
    pub count: usize,
}

/// The code that is called `name`, such as `deprecated-license`.
///
/// # Errors
/// When there is none.
pub fn code_named(name: &str) -> Result<Code, ValueError> {
    let mut all = Code::all();
    let hint = did_you_mean(name, all.clone().map(Code::as_str)).map(|hint| format!(" ({hint})"));
    let unknown =
        || ValueError::new(format!("there is no code {}{}", quote(name), hint.unwrap_or_default()), 0);
    all.find(|code| *code == name).ok_or_else(unknown)
}

/// Checks a document of any version, or a CycloneDX BOM. The report calls it `name`.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let mut options = spdx_ops::ValidateOptions::default();
/// options.profiles.push(spdx_ops::validate::Profile::Ntia);
/// let validation = spdx_ops::validate("zlib.spdx", &input, &options);
/// assert!(validation.findings.iter().any(|finding| finding.field == Some("supplier")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn validate(name: &str, input: &Input, options: &ValidateOptions) -> Validation {
    const WORTH_A_THREAD: usize = 200_000;
    let (mut findings, (assessed, has_passwords)) = spdx_support::threads::join(
        if input.source.as_str().len() < WORTH_A_THREAD { 1 } else { options.threads },
        || validator_for(input.format, options.threads).validate(&input.document, input.diagnostics.clone()),
        || (assess(name, input, options), spdx_edit::has_passwords(&input.document)),
    );
    let Assessed { assessments, findings: mut misses, .. } = assessed;
    if has_passwords {
        misses.extend(passwords(input, &findings));
    }
    #[cfg(feature = "license-text")]
    let misses = if options.match_licenses {
        crate::match_license::with_notes(misses, &input.document, options.threads)
    } else {
        misses
    };
    if !misses.is_empty() {
        findings.append(misses);
        findings.sort();
    }
    let for_author = left_by_repair(&input.document, &findings, options);

    Validation {
        name: name.into(),
        version: version_of(&input.document),
        format: Some(input.format),
        repairable: count_faults(&findings) - for_author.iter().map(|left| left.count).sum::<usize>(),
        for_author,
        findings,

        assessments,
        is_judged: true,
        is_strict: options.strict,
        allow: options.allow.clone(),
        is_of_rules: true,
        source: Some(input.source.whole()),
    }
}

fn version_of(sbom: &Sbom) -> Option<String> {
    match sbom {
        Sbom::Document(_) | Sbom::Graph(_) => Some(sbom.version_name().into()),
        Sbom::Bom(bom) => bom.version().map(String::from),
    }
}

/// A warning for each password that is not among `findings` yet, as one in a download location is.
fn passwords(input: &Input, findings: &Diagnostics) -> Vec<Diagnostic> {
    let removals = spdx_edit::remove_passwords(&mut input.document.clone());
    let of_locations =
        findings.iter().filter(|found| found.code == spdx_model::codes::CREDENTIALS_IN_LOCATION);
    let known: HashSet<_> = of_locations.map(|found| (&found.element, found.field)).collect();
    let mut warnings = Vec::new();
    for removal in removals.iter().filter(|removal| removal.code == codes::PASSWORD_REMOVED) {
        if !known.contains(&(&removal.element, Some(removal.field))) {
            let message = format!("a URL in `{}` has a password or a token in it", removal.field);
            let mut warning = Diagnostic::new(spdx_model::codes::PASSWORD_IN_URL, message)
                .at(removal.position.clone())
                .with_field(removal.field)
                .with_hint("whoever has seen the document knows it, so change it too");
            warning.element = removal.element.clone();
            warnings.push(warning);
        }
    }
    warnings
}

fn assess(name: &str, input: &Input, options: &ValidateOptions) -> Assessed {
    let syntax = match input.format {
        Format::TagValue => Syntax::TagValue,
        Format::Json | Format::JsonLd | Format::CycloneDx => Syntax::Json,
        Format::Xml | Format::RdfXml => Syntax::Xml,
        _ => Syntax::Other,
    };
    let mut validator = Validator::new().threads(options.threads).syntax(syntax);
    // A name such as `<stdin>` is that of no file.
    if !name.starts_with('<') {
        validator = validator.file_name(name);
    }
    for &profile in &options.profiles {
        validator = validator.profile(profile);
    }
    validator.assess(&input.document, &input.diagnostics)
}

fn count_faults(findings: &Diagnostics) -> usize {
    findings.count(Severity::Error) + findings.count(Severity::Warning)
}

fn count_faults_of(findings: &Diagnostics, code: Code) -> usize {
    findings.count_as(code, Severity::Error) + findings.count_as(code, Severity::Warning)
}

/// Checks each document of a set, and the links between them. What was skipped has no verdict.
pub fn validate_set(gathered: Vec<Gathered>, options: &ValidateOptions) -> ValidationReport {
    let judge = |file: &Gathered| match file {
        Gathered::Document { path, input, .. } => {
            Some(validate(&path.to_string_lossy(), input, &ValidateOptions { threads: 1, ..options.clone() }))
        }
        Gathered::Broken { path, error } => Some(Validation::unreadable(&path.to_string_lossy(), error)),
        Gathered::Skipped { .. } => None,
    };
    let mut verdicts = spdx_support::threads::map_each(&gathered, options.threads, judge);
    let (mut parts, mut places) = (Vec::new(), Vec::new());
    for (place, file) in gathered.into_iter().enumerate() {
        if let Gathered::Document { path, input, original } = file {
            parts.push(crate::gather::part_of(&path, *input, original));
            places.push(place);
        }
    }
    for (place, errors) in places.into_iter().zip(spdx_edit::check_links(&parts)) {
        if let Some(verdict) = &mut verdicts[place] {
            verdict.findings.append(errors);
            verdict.findings.sort();
        }
    }
    ValidationReport::new(verdicts.into_iter().flatten().collect())
}

pub(crate) fn validator_for(format: Format, threads: usize) -> Validator {
    let validator = Validator::new().threads(threads);
    match format {
        Format::RdfXml | Format::Turtle | Format::NTriples => validator.read_from_rdf(),
        _ => validator,
    }
}

/// Where the kind of a finding does not tell whether it can be mended, a copy is really repaired.
fn left_by_repair(sbom: &Sbom, findings: &Diagnostics, options: &ValidateOptions) -> Vec<CodeCount> {
    let left = LazyCell::new(|| {
        let mut copy = sbom.clone();
        spdx_edit::repair(&mut copy);
        Validator::new().threads(options.threads).validate(&copy, Diagnostics::new())
    });
    let tried = |code: Code| findings.count_of(code).saturating_sub(left.count_of(code));
    let mut counts = Vec::new();
    for code in findings.codes().into_iter().filter(|&code| count_faults_of(findings, code) > 0) {
        let mended = spdx_edit::forecast(sbom, findings, code).unwrap_or_else(|| tried(code));
        counts.push(CodeCount { code, count: count_faults_of(findings, code).saturating_sub(mended) });
    }
    counts.retain(|left| left.count > 0);
    counts.sort_by_key(|left| (std::cmp::Reverse(left.count), left.code.as_str()));
    counts
}

impl Validation {
    /// The verdict on an input that gave no document.
    pub fn unreadable(name: &str, error: &ReadError) -> Self {
        Self {
            name: name.into(),
            version: None,
            format: None,
            findings: Diagnostics::from_iter([error.diagnostic().clone()]),
            repairable: 0,
            for_author: Vec::new(),

            assessments: Vec::new(),
            is_judged: !matches!(error.kind(), ReadErrorKind::Io | ReadErrorKind::Limit),
            is_strict: false,
            allow: Vec::new(),
            is_of_rules: true,
            source: None,
        }
    }

    /// The verdict of a check of licences on one document.
    #[cfg(feature = "license-text")]
    pub(crate) fn of_licenses(name: &str, input: &Input, findings: Diagnostics) -> Self {
        Self {
            name: name.into(),
            version: version_of(&input.document),
            format: Some(input.format),
            findings,
            repairable: 0,
            for_author: Vec::new(),
            assessments: Vec::new(),
            is_judged: true,
            is_strict: false,
            allow: vec![codes::LICENSE_EXCEPTED],
            is_of_rules: false,
            source: Some(input.source.whole()),
        }
    }

    /// Whether it is valid and meets each profile, but for the findings that are allowed.
    pub fn is_valid(&self) -> bool {
        self.passes(|code| !self.allow.contains(&code))
    }

    /// Whether it is valid apart from the profiles. A finding that is allowed counts here like any other.
    pub fn is_valid_spdx(&self) -> bool {
        self.passes(|code| !self.is_of_profile(code))
    }

    /// How many of the errors and warnings have a code that is allowed.
    pub fn allowed(&self) -> usize {
        let codes = self.findings.codes().into_iter().filter(|code| self.allow.contains(code));
        codes.map(|code| count_faults_of(&self.findings, code)).sum()
    }

    fn passes(&self, counts: impl Fn(Code) -> bool) -> bool {
        self.count(Severity::Error, &counts) == 0
            && !(self.is_strict && self.count(Severity::Warning, &counts) > 0)
    }

    fn count(&self, severity: Severity, counts: impl Fn(Code) -> bool) -> usize {
        let codes = self.findings.codes().into_iter().filter(|&code| counts(code));
        codes.map(|code| self.findings.count_as(code, severity)).sum()
    }

    pub(crate) fn is_of_profile(&self, code: Code) -> bool {
        self.assessments.iter().any(|assessment| assessment.profile.code() == code)
    }
}

/// The verdicts on several documents.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ValidationReport {
    /// Whether all are valid.
    pub valid: bool,
    /// The verdict on each.
    pub documents: Vec<Validation>,
}

impl ValidationReport {
    /// Puts verdicts together.
    pub fn new(documents: Vec<Validation>) -> Self {
        Self { valid: documents.iter().all(Validation::is_valid), documents }
    }
}

//! Checking documents against the rules of their version.

mod json;

use spdx_edit::Remedy;
use spdx_format::HashSet;
use spdx_format::text::{plural, printable};
use spdx_io::{Format, Input, Sbom, View};
use spdx_model::{Code, Diagnostics, ReadError, ReadErrorKind, Severity, Version};
use spdx_validate::{Profile, Requirement, Validator};

use crate::layout::{GREEN, RED, line_to};
use crate::{Gathered, Layout};

/// The options of [`validate`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ValidateOptions {
    /// Demands beyond those of SPDX.
    pub profile: Option<Profile>,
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
    /// How far it meets each demand of the profile. Empty without one.
    pub requirements: Vec<Requirement>,
    /// False if the input could not be had, or is beyond a limit. Then nothing is known of it.
    pub is_judged: bool,
    is_strict: bool,
}

/// Checks a document of any version, or a CycloneDX BOM. The report calls it `name`.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let mut options = spdx_ops::ValidateOptions::default();
/// options.profiles.push(spdx_ops::Profile::Ntia);
/// let validation = spdx_ops::validate("zlib.spdx", &input, &options);
/// assert!(validation.findings.iter().any(|finding| finding.field == Some("supplier")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn validate(name: &str, input: &Input, options: &ValidateOptions) -> Validation {
    let mut validator = validator_for(input.format, options.threads);
    if let Some(profile) = options.profile {
        validator = validator.profile(profile);
    }
    let findings = findings_of(&input.document, input.diagnostics.clone(), &validator);
    let requirements = options.profile.map(|profile| match input.document.view() {
        View::Document(document) => profile.requirements_as_read(document, &input.diagnostics),
        View::Graph(graph) => profile.graph_requirements(graph),
        View::Bom(bom) => profile.bom_requirements(bom),
    });
    let version = match input.document.view() {
        View::Document(_) | View::Graph(_) => Some(input.document.version_name()),
        View::Bom(bom) => bom.version(),
    };
    Validation {
        name: name.into(),
        version: version.map(String::from),
        format: Some(input.format),
        repairable: count_repairable(&input.document, &findings, options),
        findings,
        requirements: requirements.unwrap_or_default(),
        is_judged: true,
        is_strict: options.strict,
    }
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
    let mut verdicts = spdx_format::threads::map_each(&gathered, options.threads, judge);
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

pub(crate) fn findings_of(sbom: &Sbom, read: Diagnostics, validator: &Validator) -> Diagnostics {
    match sbom.view() {
        View::Document(document) => validator.validate(document, read),
        View::Graph(graph) => validator.validate_graph(graph, read),
        View::Bom(bom) => validator.validate_bom(bom, read),
    }
}

/// Whether a finding can be mended depends on the rest of the document, so a copy is really repaired.
fn count_repairable(sbom: &Sbom, findings: &Diagnostics, options: &ValidateOptions) -> usize {
    let faults = findings.iter().filter(|found| found.severity > Severity::Note);
    let mut codes: HashSet<Code> = faults.map(|found| found.code).collect();
    codes.retain(|&code| !matches!(spdx_edit::remedy(code), Some(Remedy::Left(_))));
    if matches!(sbom.view(), View::Graph(graph) if graph.later_version().is_some()) {
        return 0;
    }
    let mut left = Diagnostics::new();
    // A BOM is written as it was read, so writing it mends nothing.
    let is_bom = matches!(sbom.view(), View::Bom(_));
    if codes.iter().any(|&code| is_bom || spdx_edit::remedy(code) != Some(Remedy::Rewritten))
        && sbom.version() != Version::Draft
    {
        let mut copy = sbom.clone();
        spdx_edit::repair(&mut copy);
        left = findings_of(&copy, Diagnostics::new(), &Validator::new().threads(options.threads));
    }
    codes.into_iter().map(|code| findings.count_of(code).saturating_sub(left.count_of(code))).sum()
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
            requirements: Vec::new(),
            is_judged: !matches!(error.kind(), ReadErrorKind::Io | ReadErrorKind::Limit),
            is_strict: false,
        }
    }

    /// Whether it is valid and meets the profile.
    pub fn is_valid(&self) -> bool {
        self.is_valid_spdx() && self.profile_misses() == 0
    }

    /// Whether it is valid apart from the profile.
    pub fn is_valid_spdx(&self) -> bool {
        let has_warnings = self.findings.count(Severity::Warning) > 0;
        self.spdx_errors() == 0 && !(self.is_strict && has_warnings)
    }

    fn profile_misses(&self) -> usize {
        self.findings.count_of(Profile::Ntia.code())
    }

    fn spdx_errors(&self) -> usize {
        self.findings.count(Severity::Error) - self.profile_misses()
    }

    /// The findings, and then the verdict.
    pub fn render(&self, layout: &Layout) -> String {
        let mut text = layout.diagnostics(&self.name, &self.findings);
        let (style, verdict) = match self.spdx_errors() {
            0 if self.is_valid_spdx() => (GREEN, "valid"),
            0 => (RED, "fails the strict check, although it is valid"),
            _ => (RED, "invalid"),
        };
        let kind = match (&self.version, self.format) {
            (Some(version), Some(Format::CycloneDx)) => format!(" CycloneDX {}", printable(version)),
            (Some(version), Some(format)) => format!(" SPDX {version} in {}", format.title()),
            _ => String::new(),
        };
        let errors = plural(self.spdx_errors(), "error");
        let warnings = plural(self.findings.count(Severity::Warning), "warning");
        let name = printable(&self.name);
        line_to!(text, "{name}: {style}{verdict}{style:#}{kind}: {errors}, {warnings}");
        if !self.requirements.is_empty() {
            let (style, verdict) =
                if self.profile_misses() == 0 { (GREEN, "meets") } else { (RED, "does not meet") };
            line_to!(text, "{name}: {style}{verdict}{style:#} the NTIA minimum elements");
            for requirement in &self.requirements {
                let style = if requirement.is_met { GREEN } else { RED };
                line_to!(text, "  {style}{requirement}{style:#}");
            }
        }
        if self.repairable > 0 {
            let total = self.findings.count(Severity::Error) + self.findings.count(Severity::Warning);
            line_to!(
                text,
                "{name}: {} would mend {} of {}",
                layout.way_to_repair,
                self.repairable,
                plural(total, "finding")
            );
        }
        layout.finish(text)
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

//! `spdx validate`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde::Serialize;
use spdx_format::text::{plural, printable};
use spdx_io::Sbom;
use spdx_model::{Diagnostic, Diagnostics, Position, ReadErrorKind, Severity};
use spdx_validate::{Profile as Demands, Requirement, Validator};

use crate::progress;
use crate::render::{self, Detail, GREEN, RED};
use crate::session::{Session, Status, name_of};

/// Check documents against the rules of their version
///
/// A broken "shall" is an error. A broken "should", a deprecated licence id, or a point on which the
/// official tools disagree is a warning.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx validate sbom.spdx.json
  spdx validate --profile ntia --strict --json sboms/*

Exit status:
  0  all are valid
  1  one is invalid, broken, empty or not SPDX
  2  one could not be opened, or is beyond a limit")]
pub(crate) struct Validate {
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Also check a profile
    #[arg(long, value_enum)]
    profile: Option<Profile>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print every finding as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Profile {
    /// The NTIA minimum elements
    Ntia,
}

struct Judged {
    name: String,
    status: Status,
    /// The version and the format.
    kind: Option<(&'static str, spdx_io::Format)>,
    findings: Diagnostics,
    /// Whether it is valid apart from the profile.
    is_valid_spdx: bool,
    /// Empty without a profile.
    requirements: Vec<Requirement>,
}

impl Validate {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let results = progress::each(session, "validating", &self.inputs, |path, threads| {
            self.judge(session, path, threads)
        });
        let status = results.iter().map(|judged| judged.status).max().unwrap_or(Status::Done);
        if self.json {
            session.print_json(&JsonReport {
                valid: status == Status::Done,
                documents: results.iter().map(JsonDocument::new).collect(),
            })?;
        }
        for judged in &results {
            if judged.status == Status::Failed {
                session.say(&render::diagnostics(&judged.name, &judged.findings, Detail::All));
            } else if !self.json {
                session.print(
                    &(render::diagnostics(&judged.name, &judged.findings, session.detail())
                        + &judged.summary()),
                )?;
            }
        }
        if results.len() > 1 && !self.json {
            let valid = results.iter().filter(|judged| judged.status == Status::Done).count();
            session.print(&format!("{valid} of {} are valid\n", plural(results.len(), "document")))?;
        }
        Ok(status)
    }

    fn judge(&self, session: &Session, path: &Path, threads: usize) -> Judged {
        let name = name_of(path);
        let input = match session.load(&session.reader(threads), path) {
            Ok(input) => input,
            Err(unreadable) => {
                let status = if matches!(unreadable.1.kind(), ReadErrorKind::Io | ReadErrorKind::Limit) {
                    Status::Failed
                } else {
                    Status::No
                };
                return Judged {
                    name,
                    status,
                    kind: None,
                    is_valid_spdx: false,
                    requirements: Vec::new(),
                    findings: [unreadable.1.diagnostic().clone()].into_iter().collect(),
                };
            }
        };
        let validator =
            self.profile.iter().fold(Validator::new().threads(threads), |validator, Profile::Ntia| {
                validator.profile(spdx_validate::Profile::Ntia)
            });
        let findings = match &input.document {
            Sbom::Graph(graph) => validator.validate_graph(graph, input.diagnostics),
            Sbom::Document(document) => validator.validate(document, input.diagnostics),
            other => validator.validate(&other.clone().into_document().document, input.diagnostics),
        };
        let requirements = match (self.profile, &input.document) {
            (Some(Profile::Ntia), Sbom::Graph(graph)) => Demands::Ntia.graph_requirements(graph),
            (Some(Profile::Ntia), Sbom::Document(document)) => Demands::Ntia.requirements(document),
            _ => Vec::new(),
        };
        let kind = Some((input.document.version().as_str(), input.format));
        if self.inputs.len() == 1 {
            // The process ends soon, and freeing a large document piece by piece would only delay that.
            std::mem::forget(input.document);
        }
        let misses = findings.count_of(Demands::Ntia.code());
        let is_valid_spdx = findings.count(Severity::Error) == misses
            && (findings.count(Severity::Warning) == 0 || !self.strict);
        let status = if is_valid_spdx && misses == 0 { Status::Done } else { Status::No };
        Judged { name, status, kind, findings, is_valid_spdx, requirements }
    }
}

impl Judged {
    fn summary(&self) -> String {
        let (style, verdict) = if self.is_valid_spdx { (GREEN, "valid") } else { (RED, "invalid") };
        let kind = self
            .kind
            .map(|(version, format)| format!(" SPDX {version} in {}", format.title()))
            .unwrap_or_default();
        let misses = self.findings.count_of(Demands::Ntia.code());
        let errors = plural(self.findings.count(Severity::Error) - misses, "error");
        let warnings = plural(self.findings.count(Severity::Warning), "warning");
        let name = printable(&self.name);
        let mut text = format!("{name}: {style}{verdict}{style:#}{kind}: {errors}, {warnings}\n");
        if !self.requirements.is_empty() {
            let (style, verdict) = if misses == 0 { (GREEN, "meets") } else { (RED, "does not meet") };
            text += &format!("{name}: {style}{verdict}{style:#} the NTIA minimum elements\n");
            for requirement in &self.requirements {
                let style = if requirement.is_met { GREEN } else { RED };
                text += &format!("  {style}{requirement}{style:#}\n");
            }
        }
        text
    }
}

#[derive(Serialize)]
struct JsonReport<'a> {
    valid: bool,
    documents: Vec<JsonDocument<'a>>,
}

#[derive(Serialize)]
struct JsonDocument<'a> {
    file: &'a str,
    valid: bool,
    #[serde(rename = "validSpdx")]
    valid_spdx: bool,
    profile: Option<JsonProfile>,
    version: Option<&'a str>,
    format: Option<&'a str>,
    errors: usize,
    warnings: usize,
    omitted: usize,
    findings: Vec<JsonFinding<'a>>,
}

#[derive(Serialize)]
struct JsonProfile {
    name: &'static str,
    met: bool,
    requirements: Vec<JsonRequirement>,
}

#[derive(Serialize)]
struct JsonRequirement {
    name: &'static str,
    met: bool,
    count: Option<usize>,
    total: Option<usize>,
}

impl JsonProfile {
    fn new(requirements: &[Requirement]) -> Option<Self> {
        let row = |own: &Requirement| JsonRequirement {
            name: own.name,
            met: own.is_met,
            count: own.count,
            total: own.total,
        };
        let met = requirements.iter().all(|requirement| requirement.is_met);
        (!requirements.is_empty()).then(|| Self {
            name: "ntia",
            met,
            requirements: requirements.iter().map(row).collect(),
        })
    }
}

impl<'a> JsonDocument<'a> {
    fn new(judged: &'a Judged) -> Self {
        Self {
            file: &judged.name,
            valid: judged.status == Status::Done,
            valid_spdx: judged.is_valid_spdx,
            profile: JsonProfile::new(&judged.requirements),
            version: judged.kind.map(|kind| kind.0),
            format: judged.kind.map(|kind| kind.1.as_str()),
            errors: judged.findings.count(Severity::Error),
            warnings: judged.findings.count(Severity::Warning),
            omitted: judged.findings.omitted().map(|(_, count)| count).sum(),
            findings: judged.findings.iter().map(JsonFinding::new).collect(),
        }
    }
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    line: Option<usize>,
    column: Option<usize>,
    element: Option<&'a str>,
    field: Option<&'a str>,
    value: Option<&'a str>,
    clause: Option<&'a str>,
    hint: Option<&'a str>,
}

impl<'a> JsonFinding<'a> {
    fn new(finding: &'a Diagnostic) -> Self {
        /// One long value may have many findings, and the report must not grow with their product.
        fn clip(text: &str) -> &str {
            &text[..text.floor_char_boundary(1000)]
        }
        Self {
            severity: finding.severity.as_str(),
            code: finding.code.as_str(),
            message: &finding.message,
            line: finding.position.as_ref().map(Position::line),
            column: finding.position.as_ref().map(Position::column),
            element: finding.element.as_deref().map(clip),
            field: finding.field,
            value: finding.value.as_deref().map(clip),
            clause: finding.clause,
            hint: finding.hint.as_deref(),
        }
    }
}

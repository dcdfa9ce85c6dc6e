//! A verdict in the shape of the JSON report.

use serde::{Serialize, Serializer};
use spdx_io::Format;
use spdx_model::{Diagnostics, Severity};
use spdx_validate::Requirement;

use super::Validation;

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
    repairable: usize,
    findings: &'a Diagnostics,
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

impl Serialize for Validation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = JsonDocument {
            file: &self.name,
            valid: self.is_valid(),
            valid_spdx: self.is_valid_spdx(),
            profile: JsonProfile::new(&self.requirements),
            version: self.version.as_deref(),
            format: self.format.map(Format::as_str),
            errors: self.findings.count(Severity::Error),
            warnings: self.findings.count(Severity::Warning),
            omitted: self.findings.omitted().map(|(_, count)| count).sum(),
            repairable: self.repairable,
            findings: &self.findings,
        };
        document.serialize(serializer)
    }
}

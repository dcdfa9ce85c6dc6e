//! A verdict in the shape of the JSON report.

use serde::{Serialize, Serializer};
use spdx_io::Format;
use spdx_model::{Diagnostics, Position, Severity, Text};
use spdx_validate::{Assessment, Requirement};

use super::Validation;

#[derive(Serialize)]
struct JsonDocument<'a> {
    file: &'a str,
    valid: bool,
    #[serde(rename = "validSpdx", skip_serializing_if = "Option::is_none")]
    valid_spdx: Option<bool>,

    profiles: Vec<JsonProfile<'a>>,
    version: Option<&'a str>,
    format: Option<&'a str>,
    errors: usize,
    warnings: usize,
    omitted: usize,
    allowed: usize,
    repairable: usize,
    #[serde(rename = "forAuthor")]
    for_author: Vec<JsonCount>,
    findings: &'a Diagnostics,
}

#[derive(Serialize)]
struct JsonCount {
    code: &'static str,
    count: usize,
}

#[derive(Serialize)]
struct JsonProfile<'a> {
    name: &'static str,
    title: &'static str,
    met: bool,
    requirements: Vec<JsonRequirement<'a>>,
    unchecked: Vec<JsonUnchecked>,
}

#[derive(Serialize)]
struct JsonRequirement<'a> {
    name: &'static str,
    met: bool,
    count: Option<usize>,
    total: Option<usize>,
    level: &'static str,
    clause: &'static str,
    unknown: usize,
    column: Option<&'static str>,
    missing: Vec<JsonPlace<'a>>,
}

#[derive(Serialize)]
struct JsonPlace<'a> {
    element: std::borrow::Cow<'a, str>,
    line: Option<usize>,
    column: Option<usize>,
}

#[derive(Serialize)]
struct JsonUnchecked {
    name: &'static str,
    level: &'static str,
    clause: &'static str,
}

impl<'a> JsonProfile<'a> {
    fn new(assessment: &'a Assessment) -> Self {
        let unchecked = assessment.unchecked.iter();
        Self {
            name: assessment.profile.as_str(),
            title: assessment.profile.title(),
            met: assessment.is_met(),
            requirements: assessment.requirements.iter().map(JsonRequirement::new).collect(),
            unchecked: unchecked
                .map(|row| JsonUnchecked { name: row.name, level: row.level.as_str(), clause: row.clause })
                .collect(),
        }
    }
}

impl<'a> JsonRequirement<'a> {
    fn new(row: &'a Requirement) -> Self {
        let place = |id: &'a Text| {
            let (line, column) = id.position().as_ref().map(Position::line_and_column).unzip();
            // One long id may miss many demands.
            JsonPlace { element: spdx_support::text::start_without_passwords(id, 1000), line, column }
        };
        Self {
            name: row.name,
            met: row.is_met,
            count: row.count,
            total: row.total,
            level: row.level.as_str(),
            clause: row.clause,
            unknown: row.unknown,
            column: row.column,
            missing: row.missing.iter().map(place).collect(),
        }
    }
}

impl Serialize for Validation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = JsonDocument {
            file: &self.name,
            valid: self.is_valid(),
            valid_spdx: self.is_of_rules.then(|| self.is_valid_spdx()),

            profiles: self.assessments.iter().map(JsonProfile::new).collect(),
            version: self.version.as_deref(),
            format: self.format.map(Format::as_str),
            errors: self.findings.count(Severity::Error),
            warnings: self.findings.count(Severity::Warning),
            omitted: self.findings.omitted().map(|(_, count)| count).sum(),
            allowed: self.allowed(),
            repairable: self.repairable,
            for_author: self
                .for_author
                .iter()
                .map(|left| JsonCount { code: left.code.as_str(), count: left.count })
                .collect(),
            findings: &self.findings,
        };
        document.serialize(serializer)
    }
}

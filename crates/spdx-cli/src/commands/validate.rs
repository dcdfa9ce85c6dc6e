//! `spdx validate`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use spdx_model::Code;
use spdx_ops::ValidateOptions;
use spdx_ops::gather::Gathered;
use spdx_ops::validate::{Profile, Validation, ValidationReport};
use spdx_support::text::plural;

use crate::input::name_of;
use crate::session::{Session, Status};

/// Check documents against the rules of their version
///
/// A broken "shall" is an error. A broken "should", a deprecated licence id, or a point on which the
/// official tools disagree is a warning. A CycloneDX BOM is checked against its schema.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx validate sbom.spdx.json
  spdx validate --links sboms/
  spdx validate --profile ntia --strict --json sboms/*

Exit status:
  0  all are valid
  1  one is invalid, broken, empty or not SPDX
  2  one could not be opened, or is beyond a limit")]
pub(crate) struct Validate {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Also check a profile; it may repeat
    #[arg(long, value_parser = profile_parser(), value_delimiter = ',')]
    profile: Vec<Profile>,
    /// Accept the findings of this code, which are still counted; it may repeat
    #[arg(long, value_name = "CODE", value_parser = spdx_ops::validate::code_named, value_delimiter = ',')]
    allow: Vec<Code>,
    /// Also check the links between the documents
    #[arg(long)]
    links: bool,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print every finding as JSON
    #[arg(long)]
    json: bool,
    /// Print every finding as SARIF, for code scanning
    #[arg(long, conflicts_with = "json")]
    sarif: bool,
}

fn profile_parser() -> impl TypedValueParser<Value = Profile> {
    let names = Profile::all().map(|profile| PossibleValue::new(profile.as_str()).help(profile.title()));
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Profile>())
}

impl Validate {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let report = if self.links { self.judge_set(session) } else { self.judge_each(session) };
        anyhow::ensure!(!report.documents.is_empty(), "the inputs hold no SPDX document");
        if self.json {
            session.print_json(&report)?;
        } else if self.sarif {
            session.print_json(&report.to_sarif(&std::env::current_dir().unwrap_or_default()))?;
        }
        let is_for_people = !self.json && !self.sarif;
        let layout = session.layout();
        let mut status = if report.valid { Status::Done } else { Status::No };
        for validation in &report.documents {
            if !validation.is_judged {
                status = Status::Failed;
                for finding in &validation.findings {
                    session.say(&layout.diagnostic(&validation.name, finding));
                }
            } else if is_for_people {
                session.print(&validation.render(&layout))?;
            }
        }
        if report.documents.len() > 1 && is_for_people {
            let valid = report.documents.iter().filter(|validation| validation.is_valid()).count();
            session
                .print(&format!("{valid} of {} are valid\n", plural(report.documents.len(), "document")))?;
        }
        Ok(status)
    }

    fn options(&self, session: &Session, threads: usize) -> ValidateOptions {
        let mut options = ValidateOptions::default();
        options.profiles = self.profile.clone();
        options.allow = self.allow.clone();
        options.match_licenses = session.is_verbose();
        options.strict = self.strict;
        options.threads = threads;
        options
    }

    fn judge_set(&self, session: &Session) -> ValidationReport {
        let (gathered, _) = session.gather(&self.inputs);
        for file in gathered.iter().filter(|file| matches!(file, Gathered::Skipped { .. })) {
            session.remark(&session.describe_other(file).0);
        }
        session.progress().spin("validating", || {
            spdx_ops::validate::validate_set(gathered, &self.options(session, session.threads()))
        })
    }

    fn judge_each(&self, session: &Session) -> ValidationReport {
        let judge = |file: Gathered, threads: usize| match file {
            Gathered::Document { path, input, .. } => {
                let validation = spdx_ops::validate(&name_of(&path), &input, &self.options(session, threads));
                if self.inputs == [path] {
                    // The process ends soon, and freeing a large document piece by piece would only delay that.
                    std::mem::forget(input);
                }
                Ok(validation)
            }
            Gathered::Broken { path, error } => Ok(Validation::unreadable(&name_of(&path), &error)),
            other => Err(session.describe_other(&other).0),
        };
        let mut documents = Vec::new();
        session.each_document("validating", &session.candidates(&self.inputs), None, judge, |outcome| {
            match outcome {
                Ok(validation) => documents.push(validation),
                Err(remark) => session.remark(&remark),
            }
        });
        ValidationReport::new(documents)
    }
}

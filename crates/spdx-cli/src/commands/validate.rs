//! `spdx validate`

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use spdx_format::text::plural;
use spdx_ops::{Gathered, ValidateOptions, Validation, ValidationReport};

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
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Also check a profile
    #[arg(long, value_enum)]
    profile: Option<Profile>,
    /// Also check the links between the documents; an input may then be a folder or an archive
    #[arg(long)]
    links: bool,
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

impl Validate {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let judge = |path: &PathBuf, threads: usize| self.judge(session, path, threads);
        let report = if self.links {
            self.judge_set(session)?
        } else {
            ValidationReport::new(session.progress().each("validating", &self.inputs, judge))
        };
        if self.json {
            session.print_json(&report)?;
        }
        let layout = session.layout();
        let mut status = if report.valid { Status::Done } else { Status::No };
        for validation in &report.documents {
            if !validation.is_judged {
                status = Status::Failed;
                for finding in &validation.findings {
                    session.say(&layout.diagnostic(&validation.name, finding));
                }
            } else if !self.json {
                session.print(&validation.render(&layout))?;
            }
        }
        if report.documents.len() > 1 && !self.json {
            let valid = report.documents.iter().filter(|validation| validation.is_valid()).count();
            session
                .print(&format!("{valid} of {} are valid\n", plural(report.documents.len(), "document")))?;
        }
        Ok(status)
    }

    fn options(&self, threads: usize) -> ValidateOptions {
        let mut options = ValidateOptions::default();
        options.profile = self.profile.map(|Profile::Ntia| spdx_ops::Profile::Ntia);
        options.strict = self.strict;
        options.threads = threads;
        options
    }

    fn judge_set(&self, session: &Session) -> anyhow::Result<ValidationReport> {
        let gathered = session.gather(&self.inputs, None);
        for file in &gathered {
            if let Gathered::Skipped { path, note } = file {
                session.remark(&session.layout().diagnostic(&name_of(path), note));
            }
        }
        let report = session
            .progress()
            .spin("validating", || spdx_ops::validate_set(gathered, &self.options(session.threads())));
        anyhow::ensure!(!report.documents.is_empty(), "the inputs hold no SPDX document");
        Ok(report)
    }

    fn judge(&self, session: &Session, path: &Path, threads: usize) -> Validation {
        let input = match session.load(&session.reader(threads), path) {
            Ok(input) => input,
            Err(unreadable) => return Validation::unreadable(&unreadable.name, &unreadable.error),
        };
        let validation = spdx_ops::validate(&name_of(path), &input, &self.options(threads));
        if self.inputs.len() == 1 {
            // The process ends soon, and freeing a large document piece by piece would only delay that.
            std::mem::forget(input);
        }
        validation
    }
}

//! `spdx repair`

use std::path::PathBuf;

use anyhow::{Context, ensure};
use clap::Args;
use spdx_ops::{ConvertOptions, RepairReport, Repaired};

use super::target::{Job, Target};
use crate::input::name_of;
use crate::output::{is_closed_pipe, write_to};
use crate::session::{Session, Status};

/// Mend invalid documents, so that other tools accept them
///
/// Values are restated and never guessed. One that cannot stay in its field goes into a comment. The
/// syntax and the version stay, unless you ask for others.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx repair sbom.spdx.json -o mended.spdx.json
  spdx repair old/* --spec 2.3 --out-dir mended --json

Exit status:
  0  the result is valid
  1  it is written, and has errors for which data is missing
  2  an input could not be read, or an output not written")]
pub(crate) struct Repair {
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    target: Target,
    /// The folder to write to, with one file for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// Also replace deprecated licence ids that have one sure successor, such as GPL-2.0+
    #[arg(long)]
    update_licenses: bool,
    /// Print every change as JSON; it needs -o or --out-dir
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Reports {
    valid: bool,
    documents: Vec<RepairReport>,
}

impl Repair {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = self.target.options()?;
        options.update_licenses = self.update_licenses;
        let has_file = self.target.file().is_some() || self.out_dir.is_some();
        ensure!(
            has_file || !self.json,
            "with --json the report goes to standard output, so the document needs -o or --out-dir"
        );
        let jobs = self.target.jobs(&self.inputs, self.out_dir.as_deref(), options.format)?;
        let outcomes = session
            .progress()
            .each("repairing", &jobs, |job, threads| self.repair(session, job, options.clone(), threads));
        let (mut status, mut documents) = (Status::Done, Vec::new());
        for outcome in outcomes {
            match outcome {
                Ok((remarks, report)) => {
                    session.remark(&remarks);
                    if !report.is_valid() {
                        status = status.max(Status::No);
                    }
                    documents.push(report);
                }
                Err(error) => {
                    session.say(&session.failure(&error));
                    status = Status::Failed;
                }
            }
        }
        if self.json {
            session.print_json(&Reports { valid: status == Status::Done, documents })?;
        }
        Ok(status)
    }

    fn repair(
        &self,
        session: &Session,
        job: &Job<'_>,
        mut options: ConvertOptions,
        threads: usize,
    ) -> anyhow::Result<(String, RepairReport)> {
        options.threads = threads;
        let name = name_of(job.input);
        let input = session.load(&session.reader(threads), job.input)?;
        let Repaired { mut conversion, report, .. } =
            spdx_ops::repair(&name, input, &options).with_context(|| name.clone())?;
        // A closed pipe does not change the answer.
        if let Err(error) = write_to(job.output.as_deref(), |sink| conversion.write(sink))
            && !is_closed_pipe(&error)
        {
            return Err(error);
        }
        let mut layout = session.layout();
        layout.shows_source = !report.has_secrets;
        let mut remarks = layout.diagnostics(&name, conversion.diagnostics());
        if !self.json {
            remarks += &report.render(&layout);
        }
        Ok((remarks, report))
    }
}

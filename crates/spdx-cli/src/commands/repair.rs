//! `spdx repair`

use clap::Args;
use spdx_ops::repair::{RepairReport, Repaired};

use super::batch::BatchArgs;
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
    #[command(flatten)]
    batch: BatchArgs,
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
        let mut options = self.batch.target.options()?;
        options.update_licenses = self.update_licenses;
        if self.json {
            self.batch.require_file()?;
        }
        let batch = self.batch.start(session, [])?;
        let repair = |name: &str, input, threads| {
            let mut options = options.clone();
            options.threads = threads;
            let Repaired { conversion, report, .. } = spdx_ops::repair(name, input, &options)?;
            Ok((conversion, report))
        };
        let (mut status, mut documents) = (Status::Done, Vec::new());
        batch.prepare(session, "repairing", repair, |prepared| {
            match prepared.and_then(|prepared| batch.write(prepared)) {
                Ok((diagnostics, report)) => {
                    session.remark(&session.layout().diagnostics(&report.name, &diagnostics));
                    if !report.is_valid() {
                        status = status.max(Status::No);
                    }
                    if self.json {
                        documents.push(report);
                    } else {
                        session.remark(&report.render(&session.layout()));
                    }
                }
                Err(error) => {
                    session.say(&session.failure(&error));
                    status = Status::Failed;
                }
            }
        })?;
        if self.json {
            session.print_json(&Reports { valid: status == Status::Done, documents })?;
        }
        Ok(status)
    }
}

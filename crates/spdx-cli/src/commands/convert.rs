//! `spdx convert`

use std::path::Path;

use anyhow::ensure;
use clap::Args;
use spdx_ops::Format;
use spdx_support::text::{plural, printable};

use super::batch::{Batch, BatchArgs, Prepared};
use super::target::format_parser;
use crate::session::{Session, Status};

/// Convert documents to another syntax or version
///
/// The syntax of an input is told by its content. The version stays as it is, unless --spec asks for
/// another or the output syntax does not exist for it. Whatever cannot be carried over is reported.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx convert sbom.spdx -o sbom.rdf.xml
  spdx convert old/*.rdf --spec 2.3 --to json --out-dir new

Exit status:
  0  converted
  1  --lossless was given and something would be lost; nothing is written
  2  an input could not be read, or an output not written")]
pub(crate) struct Convert {
    #[command(flatten)]
    batch: BatchArgs,
    /// The syntax to read [default: by the content]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    from: Option<Format>,
    /// Write nothing if anything would be lost
    #[arg(long)]
    lossless: bool,
}

/// What became of one document.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Converted,
    WithLosses,
    Refused,
    Failed,
}

impl Convert {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = self.batch.target.options()?;
        options.lossless = self.lossless;
        options.streaming = true;
        let says_what =
            options.stated_format().is_some() || options.version.is_some() || options.packages_only;
        ensure!(says_what, "say what to write: give --to FORMAT, or -o with a name such as sbom.rdf.xml");

        let mut batch = self.batch.start(session, [])?;
        batch.input_format = self.from;
        let convert = |_: &str, input, threads| {
            let mut options = options.clone();
            options.threads = threads;
            Ok((spdx_ops::convert(input, &options)?, ()))
        };
        let mut outcomes = Vec::new();
        batch.prepare(session, "converting", convert, |prepared| {
            outcomes.push(prepared.and_then(|prepared| finish(session, &batch, prepared)).unwrap_or_else(
                |error| {
                    session.say(&session.failure(&error));
                    Outcome::Failed
                },
            ));
        })?;
        if let Some(folder) = &self.batch.out_dir {
            session.remark(&summary(&outcomes, folder));
        }
        let status = |outcome: &Outcome| match outcome {
            Outcome::Converted | Outcome::WithLosses => Status::Done,
            Outcome::Refused => Status::No,
            Outcome::Failed => Status::Failed,
        };
        Ok(outcomes.iter().map(status).max().unwrap_or(Status::Done))
    }
}

fn finish(session: &Session, batch: &Batch<'_>, prepared: Prepared<()>) -> anyhow::Result<Outcome> {
    let (name, is_refused) = (prepared.name.clone(), prepared.is_refused());
    let (diagnostics, ()) = batch.write(prepared)?;
    session.remark(&session.layout().diagnostics(&name, &diagnostics));
    if is_refused {
        session.say(
            &session
                .layout()
                .error(&format!("{name} cannot be converted without loss, so nothing is written")),
        );
        return Ok(Outcome::Refused);
    }
    Ok(if diagnostics.has_losses() { Outcome::WithLosses } else { Outcome::Converted })
}

fn summary(outcomes: &[Outcome], folder: &Path) -> String {
    let count = |wanted: Outcome| outcomes.iter().filter(|&&outcome| outcome == wanted).count();
    let mut line = format!(
        "converted {} of {} into {}",
        count(Outcome::Converted) + count(Outcome::WithLosses),
        plural(outcomes.len(), "document"),
        printable(&folder.to_string_lossy())
    );
    for (outcome, words) in
        [(Outcome::WithLosses, "with losses"), (Outcome::Refused, "refused"), (Outcome::Failed, "failed")]
    {
        if count(outcome) > 0 {
            line += &format!(", {} {words}", count(outcome));
        }
    }
    line + "\n"
}

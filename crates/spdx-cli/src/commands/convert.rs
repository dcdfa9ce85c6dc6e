//! `spdx convert`

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::Args;
use spdx_format::text::{plural, printable};
use spdx_ops::{ConvertOptions, Format};

use super::target::{Target, format_parser};
use crate::input::name_of;
use crate::output::{is_closed_pipe, write_to};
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
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    target: Target,
    /// The folder to write to, with one file for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// The syntax to read [default: by the content]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    from: Option<Format>,
    /// Write nothing if anything would be lost
    #[arg(long)]
    lossless: bool,
}

/// What became of one input, with all that is to be said of it.
struct Done {
    status: Status,
    has_losses: bool,
    remarks: String,
}

impl Convert {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = self.target.options()?;
        options.lossless = self.lossless;
        options.streaming = true;
        let says_what = options.format.is_some() || options.version.is_some() || options.packages_only;
        ensure!(says_what, "say what to write: give --to FORMAT, or -o with a name such as sbom.rdf.xml");
        let jobs = self.target.jobs(&self.inputs, self.out_dir.as_deref(), options.format)?;
        let results = session.progress().each("converting", &jobs, |job, threads| {
            let mut options = options.clone();
            options.threads = threads;
            let mut done = Done { status: Status::Done, has_losses: false, remarks: String::new() };
            if let Err(error) = self.convert(session, job.input, job.output.as_deref(), &options, &mut done)
                && !is_closed_pipe(&error)
            {
                done.status = Status::Failed;
                done.remarks += &session.failure(&error);
            }
            done
        });
        for done in &results {
            session.say(&done.remarks);
        }
        if let Some(folder) = &self.out_dir {
            session.remark(&summary(&results, folder));
        }
        Ok(results.iter().map(|done| done.status).max().unwrap_or(Status::Done))
    }

    fn convert(
        &self,
        session: &Session,
        path: &Path,
        output: Option<&Path>,
        options: &ConvertOptions,
        done: &mut Done,
    ) -> anyhow::Result<()> {
        let mut reader = session.reader(options.threads);
        if let Some(format) = self.from {
            reader = reader.format(format);
        }
        let input = session.load(&reader, path)?;
        let mut conversion = spdx_ops::convert(input, options).with_context(|| name_of(path))?;
        let outcome =
            if conversion.is_refused() { Ok(()) } else { write_to(output, |sink| conversion.write(sink)) };
        done.has_losses = conversion.diagnostics().has_losses();
        done.remarks = session.describe(path, conversion.diagnostics());
        if conversion.is_refused() {
            done.status = Status::No;
            let message =
                format!("{} cannot be converted without loss, so nothing is written", name_of(path));
            done.remarks += &session.layout().error(&message);
        }
        if self.inputs.len() == 1 {
            // The process ends now, and freeing a large document piece by piece would only delay that.
            std::mem::forget(conversion);
        }
        outcome
    }
}

fn summary(results: &[Done], folder: &Path) -> String {
    let count = |test: &dyn Fn(&Done) -> bool| results.iter().filter(|done| test(done)).count();
    let others = [
        (count(&|done| done.status == Status::Done && done.has_losses), "with losses"),
        (count(&|done| done.status == Status::No), "refused"),
        (count(&|done| done.status == Status::Failed), "failed"),
    ];
    let others: String = others
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!(", {count} {what}"))
        .collect();
    let converted = count(&|done| done.status == Status::Done);
    format!(
        "converted {converted} of {} into {}{others}\n",
        plural(results.len(), "document"),
        printable(&folder.to_string_lossy())
    )
}

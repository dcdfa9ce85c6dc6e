//! `spdx convert`

mod names;

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use spdx_format::text::{plural, printable};
use spdx_io::{Format, Writer};
use spdx_model::{Diagnostics, Version};

use crate::output::{is_closed_pipe, write_to};
use crate::progress;
use crate::render::{self, RED, line_to};
use crate::session::{Session, Status, is_standard, name_of};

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
    /// The file to write, gzipped if its name ends in .gz [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The folder to write to, with one file for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// The syntax to write [default: by the name of OUT]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    to: Option<Format>,
    /// The syntax to read [default: by the content]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    from: Option<Format>,
    /// The version to move to
    #[arg(long, value_name = "VERSION", value_parser = version_parser())]
    spec: Option<Version>,
    /// Write nothing if anything would be lost
    #[arg(long)]
    lossless: bool,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::as_str)).try_map(|name| name.parse::<Format>())
}

pub(super) fn version_parser() -> impl TypedValueParser<Value = Version> {
    PossibleValuesParser::new(Version::all().skip(1).map(Version::as_str))
        .try_map(|name| name.parse::<Version>())
}

/// What became of one input, with all that is to be said of it.
struct Done {
    status: Status,
    has_losses: bool,
    remarks: String,
}

impl Convert {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let format = self.format()?;
        format.map(|format| self.writer(format).check()).transpose()?;
        let outputs = match &self.out_dir {
            Some(folder) => names::outputs_in(&self.inputs, folder, format)?,
            None if self.inputs.len() == 1 => vec![self.output.clone()],
            None => bail!("several inputs need --out-dir"),
        };
        let jobs: Vec<(&PathBuf, Option<PathBuf>)> = self.inputs.iter().zip(outputs).collect();
        let results = progress::each(session, "converting", &jobs, |(input, output), threads| {
            let mut done = Done { status: Status::Done, has_losses: false, remarks: String::new() };
            if let Err(error) = self.convert(session, input, output.as_deref(), format, threads, &mut done)
                && !is_closed_pipe(&error)
            {
                done.status = Status::Failed;
                done.remarks += &render::failure(&error);
            }
            done
        });
        results.iter().for_each(|done| session.say(&done.remarks));
        if let Some(folder) = &self.out_dir {
            session.remark(&summary(&results, folder));
        }
        Ok(results.iter().map(|done| done.status).max().unwrap_or(Status::Done))
    }

    /// The output's format, or `None` for that of each input.
    fn format(&self) -> anyhow::Result<Option<Format>> {
        let named = self.output.as_deref().filter(|path| !is_standard(path));
        match (self.to.or_else(|| Format::from_path(named?)), self.spec, named) {
            (Some(format), ..) => Ok(Some(format)),
            (None, Some(Version::V3_0_1), _) => Ok(Some(Format::JsonLd)),
            (None, _, Some(path)) => bail!(
                "the name {} stands for no format: give --to, or use an ending such as .spdx, .rdf.xml or .json",
                path.display()
            ),
            (None, Some(_), None) => Ok(None),
            (None, None, None) => {
                bail!("say what to write: give --to FORMAT, or -o with a name such as sbom.rdf.xml")
            }
        }
    }

    fn writer(&self, format: Format) -> Writer {
        self.spec.into_iter().fold(Writer::new(format), Writer::version)
    }

    fn convert(
        &self,
        session: &Session,
        path: &Path,
        output: Option<&Path>,
        format: Option<Format>,
        threads: usize,
        done: &mut Done,
    ) -> anyhow::Result<()> {
        let input = session
            .load(&self.from.into_iter().fold(session.reader(threads), spdx_io::Reader::format), path)?;
        let own = if input.format == Format::JsonLd { Format::Json } else { input.format };
        let prepared = self
            .writer(format.unwrap_or(own))
            .threads(threads)
            .prepare(input.document)
            .with_context(|| name_of(path))?;
        let mut diagnostics: Diagnostics = input.diagnostics;
        diagnostics.append(prepared.diagnostics().clone());
        let rehearsal = self.lossless.then(|| prepared.write(std::io::sink())).transpose()?;
        let is_refused =
            rehearsal.as_ref().is_some_and(|rehearsal| rehearsal.has_losses() || diagnostics.has_losses());
        let written = if is_refused {
            Ok(rehearsal.unwrap_or_default())
        } else {
            write_to(output, |sink| prepared.write(sink))
        };
        let outcome = written.map(|written| diagnostics.append(written));
        (done.has_losses, done.remarks) = (diagnostics.has_losses(), session.describe(path, &diagnostics));
        if is_refused {
            done.status = Status::No;
            line_to!(
                done.remarks,
                "{RED}error{RED:#}: {} cannot be converted without loss, so nothing is written",
                printable(&name_of(path))
            );
        }
        if self.inputs.len() == 1 {
            // The process ends now, and freeing a large document piece by piece would only delay that.
            std::mem::forget(prepared);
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
    let others: String =
        others.iter().filter(|pair| pair.0 > 0).map(|(count, what)| format!(", {count} {what}")).collect();
    let converted = count(&|done| done.status == Status::Done);
    format!(
        "converted {converted} of {} into {}{others}\n",
        plural(results.len(), "document"),
        printable(&folder.to_string_lossy())
    )
}

//! What `convert`, `repair` and `edit` share: each makes one output of every document that it is given.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::Args;
use spdx_model::Diagnostics;
use spdx_ops::Naming;
use spdx_ops::convert::Conversion;
use spdx_ops::destination::{InputFiles, OutputFolder, Staged};
use spdx_ops::gather::{Candidate, Gathered};
use spdx_ops::{Format, Input};

use super::target::OutputOptions;
use crate::input::{Unreadable, is_standard, name_of};
use crate::output::{self, is_closed_pipe};
use crate::session::Session;

#[derive(Args)]
pub(super) struct BatchArgs {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub(super) target: OutputOptions,
    /// The folder to write to, with one file for each document, in the tree of the inputs
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    pub(super) out_dir: Option<PathBuf>,
}

/// The documents of one run, and where their outputs go.
pub(super) struct Batch<'a> {
    args: &'a BatchArgs,
    candidates: Vec<Candidate>,
    inputs: InputFiles,
    folder: Option<OutputFolder>,
    naming: Naming,
    /// The syntax to read, if the content is not to decide.
    pub(super) input_format: Option<Format>,
}

/// A document whose job is done, and whose output is not in its place yet.
pub(super) struct Prepared<R> {
    /// What messages call the input.
    pub(super) name: String,
    pub(super) report: R,
    path: PathBuf,
    output: Output,
}

enum Output {
    /// The only one of the run.
    Alone(&'static mut Conversion),
    Staged(Staged, Diagnostics),
    Refused(Diagnostics),
}

impl BatchArgs {
    /// Checks that a report in JSON has standard output to itself.
    pub(super) fn require_file(&self) -> anyhow::Result<()> {
        let has_file = self.target.file().is_some() || self.out_dir.is_some();
        ensure!(
            has_file,
            "with --json the report goes to standard output, so the document needs -o or --out-dir"
        );
        Ok(())
    }

    /// Finds the inputs. No output replaces one of them, or one of the `others` that an edit takes values from.
    pub(super) fn start<'p>(
        &self,
        session: &Session,
        others: impl IntoIterator<Item = &'p Path>,
    ) -> anyhow::Result<Batch<'_>> {
        let naming =
            if self.target.options()?.stated_format().is_some() { Naming::ByFormat } else { Naming::AsInput };
        let candidates = session.candidates(&self.inputs);
        let folder = match (&self.out_dir, &self.inputs[..]) {
            (Some(folder), inputs) => {
                ensure!(
                    !inputs.iter().any(|input| is_standard(input)),
                    "standard input has no name for --out-dir"
                );
                let made = OutputFolder::new(folder, inputs, output::create_temporary);
                Some(made.with_context(|| format!("cannot make the folder {}", folder.display()))?)
            }
            (None, [only]) if only.is_dir() => bail!("a folder of documents needs --out-dir"),
            (None, [_]) => None,
            (None, _) => bail!("several inputs need --out-dir"),
        };
        let inputs = InputFiles::new(
            candidates.iter().map(|file| file.path.clone()).chain(others.into_iter().map(PathBuf::from)),
        );
        Ok(Batch { args: self, candidates, inputs, folder, naming, input_format: None })
    }
}

impl Batch<'_> {
    /// Runs `job` on each document, with its name and the threads that it may use. `take` gets the results in order.
    pub(super) fn prepare<R: Send>(
        &self,
        session: &Session,
        verb: &'static str,
        job: impl Fn(&str, Input, usize) -> anyhow::Result<(Conversion, R)> + Sync,
        mut take: impl FnMut(anyhow::Result<Prepared<R>>),
    ) -> anyhow::Result<()> {
        let work = |file: Gathered, threads: usize| match file {
            Gathered::Document { path, input, .. } => {
                let name = name_of(&path);
                let outcome = job(&name, *input, threads).with_context(|| name.clone());
                Ok(outcome.and_then(|(conversion, report)| {
                    Ok(Prepared { output: self.stage(&path, conversion)?, name, report, path })
                }))
            }
            Gathered::Broken { path, error } => Ok(Err(Unreadable { name: name_of(&path), error }.into())),
            other => Err(session.describe_other(&other).0),
        };
        let (mut count, mut only) = (0, None);
        session.each_document(verb, &self.candidates, self.input_format, work, |outcome| match outcome {
            Ok(prepared) => {
                count += 1;
                if self.folder.is_some() { take(prepared) } else { only = Some(prepared) }
            }
            Err(remark) => session.remark(&remark),
        });
        ensure!(count > 0, "the inputs hold no SPDX document");
        ensure!(
            count == 1 || self.folder.is_some(),
            "{} holds {count} documents, so give --out-dir to write each",
            name_of(&self.args.inputs[0])
        );
        only.into_iter().for_each(take);
        Ok(())
    }

    fn stage(&self, input: &Path, mut conversion: Conversion) -> anyhow::Result<Output> {
        if conversion.is_refused() {
            return Ok(Output::Refused(conversion.diagnostics().clone()));
        }
        let Some(folder) = &self.folder else {
            // The process ends soon, and freeing a large document piece by piece would only delay that.
            return Ok(Output::Alone(Box::leak(Box::new(conversion))));
        };
        let staged = folder
            .stage(input, &mut conversion, self.naming)
            .map_err(|error| output::failure(error, &of(input)))?;
        Ok(Output::Staged(staged, conversion.diagnostics().clone()))
    }

    /// Puts an output in its place. Returns what reading, migration and writing have to say, and the report of the job.
    pub(super) fn write<R>(&self, prepared: Prepared<R>) -> anyhow::Result<(Diagnostics, R)> {
        let Prepared { path, report, output, .. } = prepared;
        let diagnostics = match (output, &self.folder) {
            (Output::Alone(conversion), _) => {
                let file = self.args.target.file();
                let source = if is_standard(&self.args.inputs[0]) { &self.args.inputs[0] } else { &path };
                let written = output::NamedDestination::new(file, |destination| {
                    destination.replacing(source, &self.inputs, || conversion.first_loss())
                })
                .and_then(|place| place.write(|sink| conversion.write(sink)));
                // A closed pipe does not change the answer.
                written.or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
                conversion.diagnostics().clone()
            }
            (Output::Staged(staged, diagnostics), Some(folder)) => {
                folder.commit(staged, &self.inputs).map_err(|error| output::failure(error, &of(&path)))?;
                diagnostics
            }
            (Output::Staged(_, diagnostics) | Output::Refused(diagnostics), _) => diagnostics,
        };
        Ok((diagnostics, report))
    }
}

fn of(input: &Path) -> String {
    format!("the output of {}", input.display())
}

impl<R> Prepared<R> {
    /// Whether it was to be lossless, and would not be.
    pub(super) fn is_refused(&self) -> bool {
        matches!(self.output, Output::Refused(_))
    }
}

//! `spdx edit`

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::{Args, ValueEnum};
use spdx_ops::{Condition, ConvertOptions, EditOptions, EditReport, Edited, ListKind, Setting, Table};

use super::target::{Job, Target};
use crate::input::{Unreadable, name_of};
use crate::output::{is_closed_pipe, write_to};
use crate::session::{Session, Status};

/// Set, fill, unset or remove what you select
///
/// COLUMN is any column of `spdx list`. Each change is listed. The syntax and the version stay, unless you ask
/// for others. A document that changes gets a new namespace, unless you set one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx edit sbom.json -o out.json --where 'name=acme-*' --fill 'supplier=Organization: Acme'
  spdx edit sbom.json -o out.json --of document --set sbomType=build
  spdx edit sbom.json -o out.json --where 'purl=pkg:npm/internal-*' --remove
  spdx edit sboms/* --out-dir edited --table suppliers.xlsx

Exit status:
  0  edited
  2  a column or a value is wrong, --where selects nothing, or an input could not be read; nothing is written")]
pub(crate) struct Edit {
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    target: Target,
    /// The folder to write to, with one file for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// What to edit
    #[arg(long, value_enum, default_value = "packages", value_name = "KIND")]
    of: Editable,
    /// Edit only what matches; != is the opposite, and all must hold
    #[arg(long = "where", value_name = "COLUMN=PATTERN")]
    conditions: Vec<Condition>,
    /// Set a value; repeat it for the values of a list
    #[arg(long, value_name = "COLUMN=VALUE")]
    set: Vec<Setting>,
    /// Set a value only where it is absent or NOASSERTION
    #[arg(long, value_name = "COLUMN=VALUE")]
    fill: Vec<Setting>,
    /// Take a value out
    #[arg(long, value_name = "COLUMN")]
    unset: Vec<String>,
    /// Remove what is selected, with all that only it used
    #[arg(long)]
    remove: bool,
    /// Take values from CSV or a workbook, with the columns of `spdx list --csv`
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// Print every change as JSON; it needs -o or --out-dir
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Editable {
    Packages,
    Files,
    Document,
}

#[derive(serde::Serialize)]
struct Reports<'a> {
    documents: Vec<&'a EditReport>,
}

impl Edit {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let output = self.target.options()?;
        let has_file = self.target.file().is_some() || self.out_dir.is_some();
        ensure!(
            has_file || !self.json,
            "with --json the report goes to standard output, so the document needs -o or --out-dir"
        );
        let options = self.options(session)?;
        options.check()?;
        let jobs = self.target.jobs(&self.inputs, self.out_dir.as_deref(), output.format)?;
        // All are edited before any is written.
        let edit =
            |job: &Job<'_>, threads: usize| edit(session, job.input, &options, output.clone(), threads);
        let (mut edited, mut is_failed) = (Vec::new(), false);
        for outcome in session.progress().each("editing", &jobs, edit) {
            match outcome {
                Ok(one) => edited.push(one),
                Err(error) => {
                    session.say(&session.failure(&error));
                    is_failed = true;
                }
            }
        }
        if is_failed {
            return Ok(Status::Failed);
        }
        if !self.conditions.is_empty() && edited.iter().all(|one| one.report.selected == 0) {
            let conditions: Vec<String> =
                self.conditions.iter().map(|own| format!("--where {own}")).collect();
            bail!("`{}` selects nothing, so nothing is written", conditions.join(" "));
        }
        // The process ends soon, and freeing a large document piece by piece would only delay that.
        let edited = edited.leak();
        for (job, Edited { conversion, report, .. }) in jobs.iter().zip(edited.iter_mut()) {
            if let Err(error) = write_to(job.output.as_deref(), |sink| conversion.write(sink))
                && !is_closed_pipe(&error)
            {
                return Err(error);
            }
            session.remark(&session.describe(job.input, conversion.diagnostics()));
            if !self.json {
                session.remark(&report.render(&session.layout()));
            }
        }
        if self.json {
            session.print_json(&Reports { documents: edited.iter().map(|one| &one.report).collect() })?;
        }
        Ok(Status::Done)
    }

    fn options(&self, session: &Session) -> anyhow::Result<EditOptions> {
        let mut options = EditOptions::default();
        options.kind = match self.of {
            Editable::Packages => ListKind::Packages,
            Editable::Files => ListKind::Files,
            Editable::Document => ListKind::Document,
        };
        options.conditions = self.conditions.clone();
        options.set = self.set.clone();
        options.fill = self.fill.clone();
        options.unset = self.unset.clone();
        options.remove = self.remove;
        if let Some(path) = &self.table {
            let table = session.load_bytes(path).and_then(|bytes| Table::read(&name_of(path), bytes));
            options.table = Some(table.map_err(|error| Unreadable { name: name_of(path), error })?);
        }
        Ok(options)
    }
}

fn edit(
    session: &Session,
    path: &Path,
    options: &EditOptions,
    mut output: ConvertOptions,
    threads: usize,
) -> anyhow::Result<Edited> {
    output.threads = threads;
    let input = session.load(&session.reader(threads), path)?;
    spdx_ops::edit(&name_of(path), input, options, &output).with_context(|| name_of(path))
}

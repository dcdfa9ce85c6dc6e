//! `spdx edit`

use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::{Args, ValueEnum};
use spdx_ops::editing::{EditReport, Edited, Table};
use spdx_ops::list::{Condition, ListKind};
use spdx_ops::{EditOptions, Setting};

use super::batch::BatchArgs;
use crate::input::{Unreadable, name_of};
use crate::session::{Session, Status};

/// Set, fill, unset or remove what you select, or redact a text
///
/// COLUMN is any column of `spdx list`. Each change is listed. The syntax and the version stay, unless you ask
/// for others. A document that changes gets a new namespace, unless you set one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx edit sbom.json -o out.json --where 'name=acme-*' --fill 'supplier=Organization: Acme'
  spdx edit sbom.json -o out.json --of document --set sbomType=build
  spdx edit sbom.json -o out.json --where 'purl=pkg:npm/internal-*' --remove
  spdx edit sbom.json -o out.json --redact '/home/build*' --unset 'property:syft:*'
  spdx edit sboms/* --out-dir edited --table suppliers.xlsx

Exit status:
  0  edited
  2  a column or a value is wrong, --where selects nothing, or an input could not be read; nothing is written")]
pub(crate) struct Edit {
    #[command(flatten)]
    batch: BatchArgs,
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
    /// Let a row that matches by a pattern, or across versions, replace what the document states
    #[arg(long, requires = "table")]
    overwrite: bool,
    /// Take this text out of the whole document, in any case and spelling; * is the rest of a word or a path
    #[arg(long, value_name = "PATTERN")]
    redact: Vec<String>,
    /// Give a LicenseRef- the text of a file
    #[arg(long, value_name = "ID=FILE")]
    license_text: Vec<String>,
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
struct Reports {
    documents: Vec<EditReport>,
}

impl Edit {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let output = self.batch.target.options()?;
        if self.json {
            self.batch.require_file()?;
        }
        let options = self.options(session)?;
        options.check()?;
        let batch = self.batch.start(
            session,
            self.license_files()?.into_iter().map(|(_, path)| path).chain(self.table.as_deref()),
        )?;
        let edit = |name: &str, input, threads| {
            let mut output = output.clone();
            output.threads = threads;
            let Edited { conversion, report, .. } = spdx_ops::edit(name, input, &options, &output)?;
            Ok((conversion, report))
        };

        // All are edited before any is written.
        let (mut edited, mut is_failed) = (Vec::new(), false);
        batch.prepare(session, "editing", edit, |prepared| match prepared {
            Ok(prepared) => edited.push(prepared),
            Err(error) => {
                session.say(&session.failure(&error));
                is_failed = true;
            }
        })?;
        if is_failed {
            return Ok(Status::Failed);
        }
        ensure!(
            edited.len() == 1 || !options.sets_namespace(),
            "no two documents may share a namespace, so set it for one at a time"
        );
        if !self.conditions.is_empty() && edited.iter().all(|prepared| prepared.report.selected == 0) {
            let conditions: Vec<String> =
                self.conditions.iter().map(|condition| format!("--where {condition}")).collect();
            bail!("`{}` selects nothing, so nothing is written", conditions.join(" "));
        }

        let mut documents = Vec::new();
        for prepared in edited {
            let (diagnostics, report) = batch.write(prepared)?;
            session.remark(&session.layout().diagnostics(&report.name, &diagnostics));
            if !self.json {
                session.remark(&report.render(&session.layout()));
            }
            documents.push(report);
        }
        if self.json {
            session.print_json(&Reports { documents })?;
        }
        Ok(Status::Done)
    }

    fn license_files(&self) -> anyhow::Result<Vec<(&str, &Path)>> {
        let pairs =
            self.license_text.iter().map(|pair| pair.split_once('=').map(|(id, path)| (id, Path::new(path))));
        pairs.collect::<Option<_>>().context("write --license-text ID=FILE")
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
        options.overwrite = self.overwrite;
        options.redact = self.redact.clone();
        for (id, path) in self.license_files()? {
            let text = session
                .load_bytes(path)
                .and_then(|bytes| spdx_io::read_text(bytes, spdx_model::limits::INPUT_BYTES));
            let text = text.map_err(|error| Unreadable { name: name_of(path), error })?;
            options.license_texts.push((id.into(), text.as_str().trim_end().into()));
        }
        if options.asks_what_ships() && self.batch.out_dir.is_some() {
            let files = session.gather(&self.batch.inputs).0;
            let named = session.documents_among(&files).named;
            options.judge_shipping_by(&Vec::from_iter(
                named.iter().map(|(name, input)| (name.as_str(), &input.document)),
            ));
        }
        if let Some(path) = &self.table {
            let table = session.load_bytes(path).and_then(|bytes| Table::read(&name_of(path), bytes));
            options.table = Some(table.map_err(|error| Unreadable { name: name_of(path), error })?);
        }
        Ok(options)
    }
}

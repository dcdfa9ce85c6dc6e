//! `spdx list`

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use spdx_ops::{Detail, ListKind, ListOptions};

use crate::input::name_of;
use crate::output::write_to;
use crate::session::{Session, Status};

/// List the packages, files, licences or relationships of documents
///
/// The usual columns of packages are name, version, license, supplier and purl. `license` is the concluded
/// licence, or else the declared one. Every field is a column too, under its name in SPDX JSON.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx list sbom.spdx.json
  spdx list sboms/* --columns document,name,version,licenseDeclared --csv

Exit status:
  0  listed
  2  an input could not be read, or a column does not exist")]
pub(crate) struct List {
    /// The documents; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// What to list
    #[arg(long, value_enum, default_value = "packages", value_name = "KIND")]
    of: Listed,
    /// The columns; an unknown name shows them all
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    columns: Vec<String>,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print JSON, with exact values
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Listed {
    Packages,
    Files,
    #[value(alias = "licences")]
    Licenses,
    Relationships,
}

impl List {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = ListOptions::default();
        options.kind = match self.of {
            Listed::Packages => ListKind::Packages,
            Listed::Files => ListKind::Files,
            Listed::Licenses => ListKind::Licenses,
            Listed::Relationships => ListKind::Relationships,
        };
        options.columns = self.columns.clone();
        // A wrong column is refused before anything is read.
        spdx_ops::list(&[], &options)?;
        let names: Vec<String> = self.inputs.iter().map(|path| name_of(path)).collect();
        let (mut documents, mut status) = (Vec::new(), Status::Done);
        for (name, path) in names.iter().zip(&self.inputs) {
            match session.read(path) {
                Ok(input) => documents.push((name.as_str(), &input.document)),
                Err(error) => {
                    session.say(&session.failure(&error));
                    status = Status::Failed;
                }
            }
        }
        if documents.is_empty() {
            return Ok(status);
        }
        let listing = spdx_ops::list(&documents, &options)?;
        if self.json {
            session.print_json(&listing)?;
        } else if self.csv {
            write_to(None, |output| Ok(listing.write_csv(output)?))?;
        } else {
            let mut layout = session.layout();
            // What goes to a pipe stays whole, so that `grep` finds it.
            if !std::io::stdout().is_terminal() {
                layout.detail = Detail::All;
            }
            session.print(&listing.render(&layout))?;
        }
        Ok(status)
    }
}

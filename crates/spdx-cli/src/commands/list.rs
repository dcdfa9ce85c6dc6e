//! `spdx list`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use spdx_ops::ListOptions;
use spdx_ops::gather::Gathered;
use spdx_ops::list::{Condition, ListKind, Listing};

use crate::input::name_of;
use crate::output::NamedDestination;
use crate::session::{Documents, Session, Status};

/// List the packages, files, licences or relationships of documents
///
/// The usual columns of packages are name, version, license, supplier and purl. `license` is the concluded
/// licence, or else the declared one. Every field is a column too, under its name in SPDX JSON.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx list sbom.spdx.json
  spdx list sboms/ --where 'name=log4j*' --where 'version<2.17.1'
  spdx list sboms/* --columns document,name,version,licenseDeclared --csv

Exit status:
  0  listed
  1  --where selects nothing
  2  an input could not be read, or a column does not exist")]
pub(crate) struct List {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// What to list
    #[arg(long, value_enum, default_value = "packages", value_name = "KIND")]
    of: Kind,
    /// The columns; an unknown name shows them all
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    columns: Vec<String>,
    /// List only what matches; != is the opposite, version takes <, <=, > and >= too, and all must hold
    #[arg(long = "where", value_name = "COLUMN=PATTERN")]
    conditions: Vec<Condition>,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print JSON, with exact values
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Packages,
    Files,
    #[value(alias = "licences")]
    Licenses,
    Relationships,
    Document,
}

/// What one file gives.
struct Listed {
    remarks: String,
    listing: Option<Listing>,
    is_broken: bool,
}

impl List {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = ListOptions::default();
        options.kind = match self.of {
            Kind::Packages => ListKind::Packages,
            Kind::Files => ListKind::Files,
            Kind::Licenses => ListKind::Licenses,
            Kind::Relationships => ListKind::Relationships,
            Kind::Document => ListKind::Document,
        };
        options.columns = self.columns.clone();
        options.conditions = self.conditions.clone();
        // A wrong column is refused before anything is read.
        spdx_ops::list(&[], &options)?;
        let (mut whole, mut status): (Option<Listing>, _) = (None, Status::Done);
        let mut take = |listed: Listed| {
            if listed.is_broken {
                session.say(&listed.remarks);
                status = Status::Failed;
            } else {
                session.remark(&listed.remarks);
            }
            match (&mut whole, listed.listing) {
                (Some(whole), Some(listing)) => whole.rows.extend(listing.rows),
                (None, listing) => whole = listing,
                (Some(_), None) => {}
            }
        };
        if options.asks_what_ships() {
            take(self.list(session, session.gather(&self.inputs).0, options));
        } else {
            let work = |file, _| self.list(session, vec![file], options.clone());
            session.each_document("listing", &session.candidates(&self.inputs), None, work, take);
        }
        let Some(listing) = whole else {
            anyhow::ensure!(status == Status::Failed, "the inputs hold no SPDX document");
            return Ok(status);
        };
        if listing.rows.is_empty() && !self.conditions.is_empty() {
            status = status.max(Status::No);
        }
        if self.json {
            session.print_json(&listing)?;
        } else if self.csv {
            NamedDestination::new(None, Ok)?.write(|output| Ok(listing.write_csv(output)?))?;
        } else if !listing.rows.is_empty() || self.conditions.is_empty() {
            session.print(&listing.render(&session.table_layout()))?;
        }
        Ok(status)
    }

    fn list(&self, session: &Session, files: Vec<Gathered>, mut options: ListOptions) -> Listed {
        let Documents { named, mut remarks, is_broken } = session.documents_among(&files);
        options.names_document =
            !matches!((&self.inputs[..], &named[..]), ([input], [(name, _)]) if name_of(input) == *name);
        let documents: Vec<_> = named.iter().map(|(name, input)| (name.as_str(), &input.document)).collect();
        let mut listing = spdx_ops::list(&documents, &options).ok().filter(|_| !documents.is_empty());
        for (name, doubts) in listing.iter_mut().flat_map(|listing| listing.remarks.drain(..)) {
            remarks += &session.layout().diagnostics(&name, &doubts);
        }
        match &mut listing {
            Some(listing) if options.names_document => listing.detach(),
            // The process ends soon, and freeing a large document piece by piece would only delay that.
            _ => std::mem::forget(files),
        }
        Listed { remarks, listing, is_broken }
    }
}

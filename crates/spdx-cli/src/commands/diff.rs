//! `spdx diff`

use std::path::PathBuf;

use anyhow::ensure;
use clap::Args;
use spdx_format::text::plural;

use crate::input::is_standard;
use crate::session::{Session, Status};

/// Show what differs in meaning between two documents
///
/// Syntax, order, ids, a relationship stated in reverse and other spellings of one value are no
/// difference. Elements are matched by id, package URL, name or path.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx diff release-1.spdx.json release-2.spdx

Exit status:
  0  they mean the same
  1  they differ
  2  one could not be read")]
pub(crate) struct Diff {
    /// The old document; - is standard input
    a: PathBuf,
    /// The new document
    b: PathBuf,
    /// Print the differences as JSON, with whole values
    #[arg(long)]
    json: bool,
}

impl Diff {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        ensure!(
            !(is_standard(&self.a) && is_standard(&self.b)),
            "only one document can come from standard input"
        );
        let (old, new) = (session.read_silently(&self.a)?, session.read_silently(&self.b)?);
        for (path, input) in [(&self.a, old), (&self.b, new)] {
            // Two BOMs are compared in full, and one alone as SPDX.
            let read = if old.format == new.format {
                input.diagnostics.clone()
            } else {
                input.diagnostics_as_spdx()
            };
            session.remark(&session.describe(path, &read));
        }
        let comparison =
            session.progress().spin("comparing", || spdx_ops::compare(&old.document, &new.document));
        if comparison.is_across_generations {
            session.remark("note: only one document is SPDX 3, so what 2.3 can say of it is compared\n");
        }
        if self.json {
            session.print_json(&comparison)?;
        } else if comparison.same {
            session.remark("no differences\n");
        } else {
            session.print(&comparison.render(&session.layout()))?;
            session.remark(&format!("{}\n", plural(comparison.differences.len(), "difference")));
        }
        Ok(if comparison.same { Status::Done } else { Status::No })
    }
}

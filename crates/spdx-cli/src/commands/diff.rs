//! `spdx diff`

use std::path::PathBuf;

use anyhow::ensure;
use clap::Args;
use spdx_ops::Input;
use spdx_support::text::plural;

use crate::input::is_standard;
use crate::session::{Session, Status};

/// Show what differs in meaning between two documents
///
/// Syntax, order, ids, a relationship stated in reverse and other spellings of one value are no
/// difference. Elements are matched by id, package URL, name or path.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx diff release-1.spdx.json release-2.spdx
  spdx diff release-1.spdx.json release-2.cdx.json --packages --markdown

Exit status:
  0  they mean the same
  1  they differ
  2  one could not be read")]
pub(crate) struct Diff {
    /// The old document; - is standard input
    a: PathBuf,
    /// The new document
    b: PathBuf,
    /// Show only the packages that came, went, or have another version or licence
    #[arg(long)]
    packages: bool,
    /// Print Markdown, for a pull request
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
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
        if self.packages {
            return self.diff_packages(session, old, new);
        }
        for (path, input) in [(&self.a, old), (&self.b, new)] {
            // Two BOMs are compared in full, and one alone as SPDX.
            let read = if old.format == new.format {
                input.diagnostics.clone()
            } else {
                input.diagnostics_as_spdx()
            };
            session.remark(&session.describe(path, &read));
        }
        let comparison = session.progress().spin("comparing", || spdx_ops::diff::diff_inputs(old, new));
        if comparison.is_across_generations {
            session.remark("note: only one document is SPDX 3, so what 2.3 can say of it is compared\n");
        }
        if self.json {
            session.print_json(&comparison)?;
        } else if self.markdown {
            session.print(&comparison.to_markdown())?;
        } else if comparison.same {
            session.remark("no differences\n");
        } else {
            session.print(&comparison.render(&session.layout()))?;
            session.remark(&format!("{}\n", plural(comparison.differences.len(), "difference")));
        }
        Ok(if comparison.same { Status::Done } else { Status::No })
    }

    fn diff_packages(&self, session: &Session, old: &Input, new: &Input) -> anyhow::Result<Status> {
        for (path, input) in [(&self.a, old), (&self.b, new)] {
            session.remark(&session.describe(path, &input.diagnostics_of_elements()));
        }
        let comparison =
            session.progress().spin("comparing", || spdx_ops::diff::diff_packages_of_inputs(old, new));
        if self.json {
            session.print_json(&comparison)?;
        } else if self.markdown {
            session.print(&comparison.to_markdown())?;
        } else {
            session.print(&comparison.render(&session.table_layout()))?;
        }
        Ok(if comparison.is_same() { Status::Done } else { Status::No })
    }
}

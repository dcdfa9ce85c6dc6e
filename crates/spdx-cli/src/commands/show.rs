//! `spdx show`

use std::path::PathBuf;

use clap::Args;

use crate::session::{Session, Status};

/// Say on one screen what a document is
///
/// Shows its version, format, creators, described packages, counts, licences by frequency and dependency
/// tree. With -v, nothing is cut.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx show sbom.spdx.json

Exit status:
  0  shown
  2  it could not be read")]
pub(crate) struct Show {
    /// The document; - is standard input
    input: PathBuf,
    /// Print all of it as JSON
    #[arg(long)]
    json: bool,
}

impl Show {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let overview = spdx_ops::summarize(session.read(&self.input)?);
        if self.json {
            session.print_json(&overview)?;
        } else {
            session.print(&overview.render(&session.layout()))?;
        }
        Ok(Status::Done)
    }
}

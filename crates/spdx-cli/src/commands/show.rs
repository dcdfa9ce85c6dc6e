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
Examples:
  spdx show sbom.spdx.json
  spdx show sbom.spdx.json --why 'log4j*'

Exit status:
  0  shown
  1  no package matches --why
  2  it could not be read")]
pub(crate) struct Show {
    /// The document; - is standard input
    input: PathBuf,
    /// Show the shortest paths to each package whose name, id or purl matches
    #[arg(long, value_name = "PATTERN")]
    why: Option<String>,
    /// Print all of it as JSON
    #[arg(long)]
    json: bool,
}

impl Show {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let input = session.read(&self.input)?;
        if let Some(pattern) = &self.why {
            let reasons = spdx_ops::why(&input.document, pattern);
            if self.json {
                session.print_json(&reasons)?;
            } else {
                session.print(&reasons.render(&session.layout()))?;
            }
            return Ok(if reasons.is_empty() { Status::No } else { Status::Done });
        }
        let overview = spdx_ops::show(input);
        if self.json {
            session.print_json(&overview)?;
        } else {
            session.print(&overview.render(&session.layout()))?;
        }
        Ok(Status::Done)
    }
}

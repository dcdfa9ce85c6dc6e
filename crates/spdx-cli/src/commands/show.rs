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
    spdx show sboms/ --why 'log4j*'

Exit status:
  0  shown
  1  no package matches --why
  2  it could not be read")]
pub(crate) struct Show {
    /// The document; - is standard input. With --why, several, folders and archives too
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Show the shortest paths to each package whose name, id or purl matches
    #[arg(long, value_name = "PATTERN")]
    why: Option<String>,
    /// Print all of it as JSON
    #[arg(long)]
    json: bool,
}

impl Show {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        if let Some(pattern) = &self.why {
            return self.explain(session, pattern);
        }
        anyhow::ensure!(self.inputs.len() == 1, "an overview is of one document; several need --why");
        let overview = spdx_ops::show(session.read(&self.inputs[0])?);
        if self.json {
            session.print_json(&overview)?;
        } else {
            session.print(&overview.render(&session.layout()))?;
        }
        Ok(Status::Done)
    }

    fn explain(&self, session: &Session, pattern: &str) -> anyhow::Result<Status> {
        let named = session.read_all(&self.inputs)?.0;
        let documents: Vec<_> = named.iter().map(|(name, input)| (name.as_str(), &input.document)).collect();
        let reasons = spdx_ops::why(&documents, pattern);
        if self.json {
            session.print_json(&reasons)?;
        } else {
            session.print(&reasons.render(&session.layout()))?;
        }
        Ok(if reasons.is_empty() { Status::No } else { Status::Done })
    }
}

//! `spdx match-license`

use std::path::PathBuf;

use clap::Args;
use spdx_ops::match_license::LicenseMatch;

use crate::input::{Unreadable, name_of};
use crate::session::{Session, Status};

/// Say which listed licence or exception a text is
///
/// It follows the SPDX matching guidelines. A text with a term that is added, dropped or changed is no match:
/// then you get the nearest licence, and the words that differ.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx match-license LICENSE vendor/*/COPYING

Exit status:
  0  each text matches
  1  one does not
  2  one could not be read")]
pub(crate) struct MatchLicense {
    /// The texts; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Reports {
    texts: Vec<LicenseMatch>,
}

impl MatchLicense {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let judge = |path: &PathBuf, _| {
            let outcome =
                session.load_bytes(path).and_then(|bytes| spdx_ops::match_license(&name_of(path), bytes));
            outcome.map_err(|error| Unreadable { name: name_of(path), error })
        };
        let (mut status, mut texts) = (Status::Done, Vec::new());
        for outcome in session.progress().each("matching", &self.files, judge) {
            match outcome {
                Ok(found) => {
                    status = status.max(if found.matches.is_empty() { Status::No } else { Status::Done });
                    if !self.json {
                        session.print(&found.render(&session.layout()))?;
                    }
                    texts.push(found);
                }
                Err(error) => {
                    session.say(&session.failure(&error.into()));
                    status = Status::Failed;
                }
            }
        }
        if self.json {
            session.print_json(&Reports { texts })?;
        }
        Ok(status)
    }
}

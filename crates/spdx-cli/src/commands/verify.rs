//! `spdx verify`

use std::path::PathBuf;

use anyhow::bail;
use clap::Args;
use spdx_ops::VerifyOptions;
use spdx_ops::files::VerifyError;
use spdx_support::text::printable;

use super::{Scanning, skipped_note};
use crate::input::is_standard;
use crate::session::{Session, Status};

/// Check software against the document that describes it
///
/// Checks the verification code and the checksums of a package, and names each file that is changed,
/// missing or not listed. Without PATH, checks each code against the checksums in the document. For an
/// attestation and a file, checks the file against the subjects only; no signature is checked.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx verify sbom.spdx.json src/
  spdx verify sbom.spdx zlib-1.3.tar.gz --package SPDXRef-zlib

Exit status:
  0  it matches
  1  something differs, nothing vouches for a listed file, or there was nothing to check
  2  the document or PATH could not be read, or the package is not clear")]
pub(crate) struct Verify {
    /// The document or attestation; - is standard input
    document: PathBuf,
    /// A folder, a tar or zip archive, or a single file
    path: Option<PathBuf>,
    /// The package, by its id or name [default: the only one that can be meant]
    #[arg(long, value_name = "ID")]
    package: Option<String>,
    /// Trust only these algorithms [default: all; for subjects, all but md5 and sha1]
    #[arg(long, value_name = "ALGORITHM", value_delimiter = ',', value_parser = algorithm_name)]
    accept: Vec<String>,
    /// Leave out a file that is not part of the package, by its path within PATH
    #[arg(long, value_name = "FILE", requires = "path")]
    exclude: Vec<String>,
    /// Print every check as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scanning: Scanning,
}

fn algorithm_name(name: &str) -> Result<String, spdx_model::ValueError> {
    let mut options = VerifyOptions::default();
    options.accept.push(name.into());
    options.check()?;
    Ok(name.into())
}

impl Verify {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        // Every attestation of a bundle is tried.
        let input = session.read_first(&self.document)?;
        session.remark(&session.describe(&self.document, &input.diagnostics_as_spdx()));
        let mut options = VerifyOptions::default();
        options.path = self.path.clone();
        options.package = self.package.clone();
        options.accept = self.accept.clone();
        options.exclude = self.exclude.clone();
        if !is_standard(&self.document) {
            options.document_path = Some(self.document.clone());
        }
        let outcome = self.scanning.run(session, |scanner| {
            options.scanner = scanner;
            spdx_ops::verify(input, &options)
        });
        if let Err(VerifyError::SeveralPackages(names)) = &outcome {
            for name in names {
                session.say(&format!("  {}\n", printable(name)));
            }
            bail!("the {} packages above could be meant: choose one with --package", names.len());
        }
        let verification = outcome?;
        if self.json {
            session.print_json(&verification)?;
        } else {
            session.remark(&skipped_note(&verification.report.skipped));
            session.print(&verification.render(&session.layout()))?;
        }
        Ok(if verification.is_verified() { Status::Done } else { Status::No })
    }
}

//! `spdx verification-code`

use std::path::PathBuf;

use anyhow::bail;
use clap::Args;
use spdx_model::Version;
use spdx_ops::CodeOptions;
use spdx_verify::HashFunction;

use super::{Scanning, skipped_note};
use crate::session::{Session, Status};

/// Print the package verification code of a folder or an archive
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx verification-code src/ --exclude sbom.spdx
  spdx verification-code zlib-1.3.tar.gz --spec 3.0.1 --algorithm sha256

Exit status:
  0  printed
  2  PATH could not be read")]
pub(crate) struct VerificationCode {
    /// A folder, a tar or zip archive, or a single file
    path: PathBuf,
    /// Leave a file out, by its path within PATH
    #[arg(long, value_name = "FILE")]
    exclude: Vec<String>,
    /// The hash function; only SPDX 3.0.1 allows another than the default
    #[arg(long, value_name = "NAME", default_value = "sha1")]
    algorithm: HashFunction,
    /// The version whose rule to follow; 1.0 also hashes the names
    #[arg(long, value_name = "VERSION", default_value = "2.3", value_parser = super::target::version_parser())]
    spec: Version,
    #[command(flatten)]
    scanning: Scanning,
}

impl VerificationCode {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = CodeOptions::default();
        options.exclude = self.exclude.clone();
        options.algorithm = self.algorithm;
        options.version = self.spec;
        if let Err(error) = options.check() {
            bail!("{error}: add --spec 3.0.1 for {}", self.algorithm);
        }
        let computed = self.scanning.run(session, |scanner| {
            options.scanner = scanner;
            spdx_ops::verification_code(&self.path, &options)
        })?;
        session.remark(&skipped_note(&computed.skipped));
        session.print(&(computed.code + "\n"))?;
        Ok(Status::Done)
    }
}

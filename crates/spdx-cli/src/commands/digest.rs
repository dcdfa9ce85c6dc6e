//! `spdx digest`

use std::path::PathBuf;

use clap::Args;
use spdx_intoto::DigestAlgorithm;

use super::Scanning;
use crate::session::{Session, Status};

/// Print the in-toto DigestSet of a file, a folder or an archive
///
/// The algorithms for a file are sha256, sha224, sha384, sha512, sha512_224, sha512_256, sha3_224,
/// sha3_256, sha3_384, sha3_512, shake128, shake256, blake2b, blake2s, ripemd160, sm3, gost, sha1 and md5.
/// blake2b and shake256 give 64 bytes; blake2s, shake128 and gost (Streebog) give 32. Those for a folder
/// or the files in an archive are dirHash and goModuleH1.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx digest app.tar.gz --algorithm sha256 --algorithm sha512
  spdx digest example.org/lib@v1.0.0 --algorithm goModuleH1

Exit status:
  0  printed
  2  PATH could not be read, or does not suit an algorithm")]
pub(crate) struct Digest {
    /// A file, a folder or an archive
    path: PathBuf,
    /// An algorithm [default: sha256, or dirHash for a folder]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    algorithm: Vec<DigestAlgorithm>,
    #[command(flatten)]
    scanning: Scanning,
}

impl Digest {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let digests =
            self.scanning.run(session, |scanner| spdx_ops::digest(&self.path, &self.algorithm, &scanner))?;
        session.print_json(&digests)?;
        Ok(Status::Done)
    }
}

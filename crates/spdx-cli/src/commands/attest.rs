//! `spdx attest`

use std::path::PathBuf;

use clap::Args;
use spdx_intoto::{Subject, TypeUri};
use spdx_ops::destination::InputFiles;

use super::Scanning;
use crate::output::NamedDestination;
use crate::session::{Session, Status};

/// Wrap a document in an in-toto v1 Statement, ready to be signed
///
/// A document in JSON goes in as it is, and any other is converted to JSON. A file is identified by
/// sha256, and a folder by dirHash.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx attest sbom.spdx --subject app.tar.gz -o app.intoto.json

Exit status:
  0  written
  2  the document or a subject could not be read, or the output not written")]
pub(crate) struct Attest {
    /// The document; - is standard input
    document: PathBuf,
    /// What the document is about
    #[arg(long, required = true, num_args = 1.., value_name = "PATH")]
    subject: Vec<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Another predicate type, such as https://spdx.dev/Document for cosign's `--type spdxjson`
    #[arg(long, value_name = "URI")]
    predicate_type: Option<TypeUri>,
    #[command(flatten)]
    scanning: Scanning,
}

impl Attest {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let inputs = InputFiles::new(self.subject.iter().chain([&self.document]));
        let place = NamedDestination::sparing(self.output.as_deref(), &inputs)?;
        self.output.as_deref().map(spdx_ops::attest::check_attestation_name).transpose()?;
        let input = session.read(&self.document)?;
        let subjects: Vec<Subject> = self.scanning.run(session, |scanner| {
            self.subject.iter().map(|path| Subject::from_path(path, &scanner)).collect::<Result<_, _>>()
        })?;
        let spdx_ops::attest::Attested { mut statement, diagnostics, .. } =
            spdx_ops::attest(input, subjects)?;
        session.remark(&session.describe(&self.document, &diagnostics));
        if let Some(predicate_type) = &self.predicate_type {
            statement = statement.predicate_type(predicate_type.clone());
        }
        place.write(|output| statement.write(output))?;
        Ok(Status::Done)
    }
}

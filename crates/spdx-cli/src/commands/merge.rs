//! `spdx merge`

use std::path::PathBuf;

use anyhow::bail;
use clap::Args;
use spdx_ops::edit::MergeOptions;
use spdx_support::text::plural;

use super::target::OutputOptions;
use crate::output::NamedDestination;
use crate::session::{Session, Status};

/// Merge documents into one, and resolve the links between them
///
/// Every element is kept, and an id is renamed only where it clashes. The result has the highest version
/// among the inputs. Without -o and --to it is JSON, which is CycloneDX if all inputs are.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx merge app.spdx libs/ --name product -o product.spdx.json
  spdx merge image.spdx.tar.zst --name image --root image@1.0 --dedupe -o image.spdx.json

Exit status:
  0  merged
  2  a document could not be read, or the output not written; nothing is written")]
pub(crate) struct Merge {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The name of the result
    #[arg(long)]
    name: String,
    #[command(flatten)]
    target: OutputOptions,
    /// The namespace of the result [default: made from the content]
    #[arg(long, value_name = "URI")]
    namespace: Option<String>,
    /// Add a package that contains what the inputs describe, and describe that
    #[arg(long, value_name = "NAME[@VERSION]")]
    root: Option<String>,
    /// The supplier of that package: an organization, or "Person: NAME (EMAIL)"
    #[arg(long, value_name = "NAME", requires = "root")]
    supplier: Option<String>,
    /// Unite packages with the same purl, or the same checksum, name and version
    #[arg(long)]
    dedupe: bool,
}

impl Merge {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut output = self.target.options()?;
        output.threads = session.threads();
        let mut options = MergeOptions::new(&self.name);
        options.namespace = self.namespace.clone();
        options.root = self.root.as_deref().map(Into::into);
        options.supplier = self.supplier.clone();
        options.dedupe = self.dedupe;
        options.threads = session.threads();
        options.check()?;
        let (gathered, inputs) = session.gather(&self.inputs);
        let place = NamedDestination::sparing(self.target.file(), &inputs)?;
        // The process ends soon, and freeing a large document piece by piece would only delay that.
        let merger = Box::leak(Box::new(
            session.progress().spin("merging", || spdx_ops::merge(gathered, &options, &output))?,
        ));
        session.say(&merger.render(&session.layout()));
        let conversion = match (&mut merger.conversion, merger.broken) {
            (Some(conversion), _) => conversion,
            (None, 0) => bail!("the inputs hold no SPDX document"),
            (None, broken) => bail!("{} cannot be read, so nothing is written", plural(broken, "input")),
        };
        place.write(|sink| conversion.write(sink))?;
        session.remark(&session.layout().diagnostics(&self.name, conversion.diagnostics()));
        session.remark(&format!("merged {}\n", plural(merger.documents, "document")));
        Ok(Status::Done)
    }
}

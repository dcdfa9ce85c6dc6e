//! `spdx notice`

use std::path::PathBuf;

use anyhow::ensure;
use clap::{Args, ValueEnum};
use spdx_model::Diagnostics;
use spdx_ops::list::Condition;
use spdx_ops::notice::notice_of_inputs;
use spdx_ops::{NoticeFormat, NoticeOptions};

use crate::output::{NamedDestination, is_closed_pipe};
use crate::session::{Session, Status};

/// Write the open-source notice that ships with a product
///
/// Each package stands once with its licence and its copyright lines, and each licence text once with its users.
/// What is there only to build, test or develop is left out. What the documents lack is reported.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx notice sbom.spdx.json --sources node_modules -o NOTICE.html
  spdx notice sboms/ --where 'supplier!=Acme*' --strict -o NOTICE.txt

Exit status:
  0  written
  1  written, but something ships whose document is not among the inputs; with --strict, any gap
  2  an input could not be read, or --where selects nothing; nothing is written")]
pub(crate) struct Notice {
    /// Documents, folders of them, or tar or zip archives; - is standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The syntax to write [default: by the name of OUT, or else text]
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<Syntax>,
    /// What the heading calls the product [default: the package that the documents describe]
    #[arg(long)]
    title: Option<String>,
    /// Take only the packages that match; != is the opposite, and all must hold
    #[arg(long = "where", value_name = "COLUMN=PATTERN")]
    conditions: Vec<Condition>,
    /// Take each package's own licence and NOTICE files from this installed or vendored tree; it may repeat
    #[arg(long, value_name = "DIR")]
    sources: Vec<PathBuf>,
    /// Fail if anything is still to be supplied
    #[arg(long)]
    strict: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Syntax {
    Text,
    #[value(alias = "md")]
    Markdown,
    Html,
}

impl Notice {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut options = NoticeOptions::default();
        options.conditions = self.conditions.clone();
        options.title = self.title.clone();
        // A wrong column is refused before anything is read.
        spdx_ops::notice(&[], &options)?;
        options.sources = self.sources.clone();
        // The notice reports what it lacks because reading skipped it. Nothing else matters here.
        let (named, inputs) = session.read_all_showing(&self.inputs, |_| Diagnostics::new())?;
        let place = NamedDestination::sparing(self.output.as_deref(), &inputs)?;
        let documents: Vec<_> = named.iter().map(|(name, input)| (name.as_str(), *input)).collect();
        let notice = session.progress().spin("collecting", || notice_of_inputs(&documents, &options))?;
        ensure!(
            notice.packages > 0 || self.conditions.is_empty(),
            "--where selects no package that ships, so nothing is written"
        );
        let format = match self.to {
            Some(Syntax::Text) => NoticeFormat::Text,
            Some(Syntax::Markdown) => NoticeFormat::Markdown,
            Some(Syntax::Html) => NoticeFormat::Html,
            None => self.output.as_deref().map(NoticeFormat::from_path).unwrap_or_default(),
        };
        self.output.as_deref().map(|name| format.check_name(name)).transpose()?;
        if let Err(error) = place.write(|sink| Ok(sink.write_all(notice.write(format).as_bytes())?))
            && !is_closed_pipe(&error)
        {
            return Err(error);
        }
        session.remark(&notice.render(&session.layout()));
        Ok(if notice.lacks_documents() || (self.strict && !notice.is_complete()) {
            Status::No
        } else {
            Status::Done
        })
    }
}

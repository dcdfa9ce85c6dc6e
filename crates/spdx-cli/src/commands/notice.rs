//! `spdx notice`

use std::path::PathBuf;

use anyhow::ensure;
use clap::{Args, ValueEnum};
use spdx_ops::list::Condition;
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
  spdx notice sbom.spdx.json -o NOTICE.html
  spdx notice sboms/ --where 'supplier!=Acme*' --strict -o NOTICE.txt

Exit status:
  0  written
  1  written, and with --strict a licence, a copyright line or a text is lacking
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
    /// What the heading calls the product [default: the name of the document]
    #[arg(long)]
    title: Option<String>,
    /// Take only the packages that match; != is the opposite, and all must hold
    #[arg(long = "where", value_name = "COLUMN=PATTERN")]
    conditions: Vec<Condition>,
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
        let (named, inputs) = session.read_all(&self.inputs)?;
        let place = NamedDestination::sparing(self.output.as_deref(), &inputs)?;
        let documents: Vec<_> = named.iter().map(|(name, input)| (name.as_str(), &input.document)).collect();
        let notice = session.progress().spin("collecting", || spdx_ops::notice(&documents, &options))?;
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
        Ok(if self.strict && !notice.is_complete() { Status::No } else { Status::Done })
    }
}

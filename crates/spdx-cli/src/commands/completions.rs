//! `spdx completions`

use clap::Args;
use clap_complete::Shell;

use crate::session::{Session, Status};

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx completions bash > ~/.local/share/bash-completion/completions/spdx

Exit status:
  0  printed
  2  the shell is not known")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::command(), "spdx", &mut script);
        session.print(&String::from_utf8_lossy(&script))?;
        Ok(Status::Done)
    }
}

#![doc = include_str!("../README.md")]

mod commands;
mod input;
mod json;
mod output;
mod progress;
mod session;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::session::{Session, Status};

/// Convert, validate, repair, merge, compare and verify SPDX documents, from the 2010 draft to 3.0.1.
#[derive(Parser)]
#[command(
    name = "spdx",
    max_term_width = 100,
    after_help = "\
Example:
  spdx convert sbom.spdx -o sbom.rdf.xml

Exit status:
  0  done
  1  the answer is no: invalid, different, not matching, or not lossless
  2  the job could not be done"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    session: Session,
}

/// The command line, for completions and manual pages.
pub fn command() -> clap::Command {
    let version = format!(
        "{} (SPDX License List {})",
        env!("CARGO_PKG_VERSION"),
        spdx_validate::license_list_version()
    );
    Cli::command().version(version)
}

/// Runs the command, and returns its exit status. The first argument is the name of the program.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let matches = command().get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let status = cli.command.run(&cli.session).unwrap_or_else(|error| {
        if output::is_closed_pipe(&error) {
            return Status::Done;
        }
        cli.session.say(&cli.session.failure(&error));
        Status::Failed
    });
    // Within another program, such as Python, nothing else flushes it.
    drop(std::io::stdout().flush());
    status as u8
}

/// Runs the command with the arguments of this process.
pub fn main() -> ExitCode {
    // No shell expands `*` on Windows. Elsewhere these are the plain arguments.
    ExitCode::from(run(wild::args_os()))
}

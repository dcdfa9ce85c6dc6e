//! The subcommands, one to a file.

mod attest;
mod batch;
mod check_licenses;
mod completions;
mod convert;
mod diff;
mod digest;
mod edit;
mod list;
mod match_license;
mod merge;
mod notice;

mod repair;
mod show;
mod target;
mod validate;
mod verification_code;
mod verify;

use std::sync::Arc;

use clap::{Args, Subcommand, ValueEnum};
use spdx_verify::{Scanner, Symlinks};

use crate::progress;
use crate::session::{Session, Status};

#[derive(Subcommand)]
pub(crate) enum Command {
    Convert(convert::Convert),
    Validate(validate::Validate),
    Repair(repair::Repair),
    Edit(edit::Edit),
    Merge(merge::Merge),
    Diff(diff::Diff),
    Show(show::Show),
    List(list::List),
    Notice(notice::Notice),
    CheckLicenses(check_licenses::CheckLicenses),
    MatchLicense(match_license::MatchLicense),
    Verify(verify::Verify),
    VerificationCode(verification_code::VerificationCode),
    Digest(digest::Digest),
    Attest(attest::Attest),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        match self {
            Self::Convert(command) => command.run(session),
            Self::Validate(command) => command.run(session),
            Self::Repair(command) => command.run(session),
            Self::Edit(command) => command.run(session),
            Self::List(command) => command.run(session),
            Self::Merge(command) => command.run(session),
            Self::Diff(command) => command.run(session),
            Self::Show(command) => command.run(session),
            Self::Notice(command) => command.run(session),
            Self::CheckLicenses(command) => command.run(session),
            Self::MatchLicense(command) => command.run(session),
            Self::Verify(command) => command.run(session),
            Self::VerificationCode(command) => command.run(session),
            Self::Digest(command) => command.run(session),
            Self::Attest(command) => command.run(session),
            Self::Completions(command) => command.run(session),
        }
    }
}

// The options of the commands that hash files.
#[derive(Args)]
struct Scanning {
    /// What to do with symbolic links within PATH [default: leave them out, and verify nothing that has one]
    #[arg(long, value_enum, value_name = "POLICY")]
    symlinks: Option<Policy>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Policy {
    /// Leave them out, as tools-golang and `find -type f` do
    Skip,
    /// Count what they point to, as the Java tools do
    Follow,
}

impl Scanning {
    /// Runs `work` with a scanner that moves a progress bar.
    fn run<T>(&self, session: &Session, work: impl FnOnce(Scanner) -> T) -> T {
        let symlinks = match self.symlinks {
            None => Symlinks::Doubt,
            Some(Policy::Skip) => Symlinks::Skip,
            Some(Policy::Follow) => Symlinks::Follow,
        };
        let scanner = Scanner::new().symlinks(symlinks).threads(session.threads());
        session.progress().with_bar("hashing", |bar| {
            work(scanner.progress(Arc::new(progress::Files { bar: bar.clone(), bytes: 0.into() })))
        })
    }
}

/// The remark on what a scan left out.
fn skipped_note(skipped: &[String]) -> String {
    let Some(first) = skipped.first() else { return String::new() };
    let (count, first) = (skipped.len(), spdx_support::text::quote(first));
    format!(
        "note: symbolic links and special files are left out ({count}, such as {first}); `--symlinks follow` counts the links, and `--symlinks skip` accepts that\n"
    )
}

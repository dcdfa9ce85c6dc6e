//! What all subcommands share: the global options, reading input, and making remarks.

use std::io::{self, Write};
use std::num::NonZero;
use std::path::Path;

use anyhow::Context;
use clap::Args;
use spdx_io::{Input, Reader};
use spdx_model::{Diagnostics, ReadError, limits};

use crate::render::{self, Detail};

/// The exit statuses, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    No = 1,
    Failed = 2,
}

#[derive(Args)]
#[command(next_help_heading = "Global options")]
pub(crate) struct Session {
    /// Show every diagnostic, without folding repeats
    #[arg(short, long, global = true, conflicts_with = "quiet")]
    verbose: bool,
    /// Show no diagnostics; errors that stop the job still show
    #[arg(short, long, global = true)]
    quiet: bool,
    /// Refuse input larger than this after decompression, such as 500M or 8G [default: 2G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    max_size: Option<u64>,
    /// Use at most N threads; the output is the same [default: one for each core]
    #[arg(short = 'j', long, global = true, value_name = "N")]
    threads: Option<NonZero<usize>>,
}

fn parse_size(text: &str) -> Result<u64, String> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == ' ');
    let unit = text[digits.len()..].trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|known| *known == unit.trim_end_matches('B').trim_end_matches('I'));
    let bytes = digits
        .parse::<u64>()
        .ok()
        .zip(power)
        .and_then(|(number, power)| number.checked_mul(1 << (10 * power)));
    bytes.ok_or_else(|| "write a whole number of bytes, or one with K, M, G or T".into())
}

/// An input that gave no document.
#[derive(Debug)]
pub(crate) struct Unreadable(pub(crate) String, pub(crate) ReadError);

impl std::fmt::Display for Unreadable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.0, self.1)
    }
}

impl std::error::Error for Unreadable {}

pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.to_string_lossy().into_owned() }
}

impl Session {
    pub(crate) fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    pub(crate) fn detail(&self) -> Detail {
        if self.quiet {
            Detail::None
        } else if self.verbose {
            Detail::All
        } else {
            Detail::Folded
        }
    }

    pub(crate) fn reader(&self, threads: usize) -> Reader {
        Reader::new().max_size(self.max_size.unwrap_or(limits::INPUT_BYTES)).threads(threads)
    }

    pub(crate) fn load(&self, reader: &Reader, path: &Path) -> Result<Input, Unreadable> {
        let outcome =
            if is_standard(path) { reader.read(io::stdin().lock()) } else { reader.read_path(path) };
        outcome.map_err(|error| Unreadable(name_of(path), error))
    }

    /// Reads the one input of a command, and shows what its reader has to say.
    pub(crate) fn read(&self, path: &Path) -> anyhow::Result<&'static Input> {
        let input = crate::progress::spin(self, "reading", || self.load(&self.reader(self.threads()), path))?;
        self.remark(&self.describe(path, &input.diagnostics));
        // The process ends soon, and freeing a large document piece by piece would only delay that.
        Ok(Box::leak(Box::new(input)))
    }

    pub(crate) fn describe(&self, path: &Path, diagnostics: &Diagnostics) -> String {
        render::diagnostics(&name_of(path), diagnostics, self.detail())
    }

    /// Writes to standard error, unless that is closed or `--quiet` is given.
    pub(crate) fn remark(&self, text: &str) {
        if !self.quiet {
            self.say(text);
        }
    }

    pub(crate) fn say(&self, text: &str) {
        if !text.is_empty() {
            drop(anstream::stderr().lock().write_all(text.as_bytes()));
        }
    }

    pub(crate) fn fail(&self, error: &anyhow::Error) {
        self.say(&render::failure(error));
    }

    /// Writes a result to standard output. A closed pipe does not change the answer.
    pub(crate) fn print(&self, text: &str) -> anyhow::Result<()> {
        let mut output = anstream::stdout().lock();
        match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            other => other.context("cannot write to standard output"),
        }
    }

    pub(crate) fn print_json(&self, report: &impl serde::Serialize) -> anyhow::Result<()> {
        let json = serde_json::to_string_pretty(report)? + "\n";
        // JSON lets DEL and the C1 controls stand as they are, and a terminal would obey them.
        let steers = |c: char| c.is_control() && c != '\n';
        let escape = |c: char| if steers(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
        self.print(&if json.contains(steers) { json.chars().map(escape).collect() } else { json })
    }
}

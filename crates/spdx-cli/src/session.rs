//! What all subcommands share: the global options, reading input, and making remarks.

use std::io::{self, IsTerminal, Read, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::Context;
use clap::Args;
use spdx_io::{Input, Reader};
use spdx_model::{Code, Diagnostics, ReadError, limits};
use spdx_ops::destination::InputFiles;
use spdx_ops::files::VerifyError;
use spdx_ops::gather::{Candidate, Gathered};
use spdx_ops::{Detail, Format, Layout};

use crate::input::{Unreadable, is_standard, name_of};
use crate::progress::Progress;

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

/// The hints that name a flag, by their codes.
const HINTS: &[(&str, &str)] = &[
    ("limit-exceeded", "`--max-size` raises the limit"),
    ("still-missing", "`--packages-only` leaves the files out, and so gives a valid document"),
    ("missing-sha1", "only the author has the file; `spdx repair --packages-only` leaves the files out"),
    ("several-in-one-file", "`spdx convert --out-dir` writes each into a file of its own"),
    ("name-remains", "`--redact` takes it out everywhere"),
    ("draft-document", "convert it to a released version with `--spec`"),
];

static LAYOUT: LazyLock<Layout> = LazyLock::new(|| {
    let mut layout = Layout::default();
    if let Some((terminal_size::Width(columns), terminal_size::Height(lines))) =
        terminal_size::terminal_size()
    {
        layout.width = columns.into();
        layout.height = lines.into();
    }
    // anstream takes the colours out where they are not wanted.
    layout.is_coloured = true;
    layout.way_to_repair = "`spdx repair`";
    layout.way_to_all = Some("-v");
    layout.way_to_data = Some("--json");
    for code in Code::all() {
        if let Some((_, hint)) = HINTS.iter().find(|(name, _)| code == *name) {
            layout.hints.push((code, hint));
        }
    }
    layout
});

/// The documents among some files.
pub(crate) struct Documents<'g> {
    pub(crate) named: Vec<(String, &'g Input)>,
    pub(crate) remarks: String,
    /// Whether a file should have given a document, and did not.
    pub(crate) is_broken: bool,
}

impl Session {
    pub(crate) fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    pub(crate) fn is_verbose(&self) -> bool {
        self.verbose
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress { is_shown: !self.quiet && io::stderr().is_terminal(), threads: self.threads() }
    }

    pub(crate) fn layout(&self) -> Layout {
        let mut layout = LAYOUT.clone();
        if self.quiet {
            layout.detail = Detail::None;
        } else if self.verbose {
            layout.detail = Detail::All;
        }
        layout
    }

    /// A table that goes to a pipe stays whole, so that `grep` finds all of it.
    pub(crate) fn table_layout(&self) -> Layout {
        let mut layout = self.layout();
        if !io::stdout().is_terminal() {
            layout.detail = Detail::All;
        }
        layout
    }

    pub(crate) fn reader(&self, threads: usize) -> Reader {
        Reader::new().max_size(self.max_size.unwrap_or(limits::INPUT_BYTES)).threads(threads)
    }

    pub(crate) fn load(&self, reader: &Reader, path: &Path) -> Result<Input, Unreadable> {
        let outcome =
            if is_standard(path) { reader.read(io::stdin().lock()) } else { reader.read_path(path) };
        outcome.map_err(|error| Unreadable { name: name_of(path), error })
    }

    /// The bytes of a file or of standard input, up to the limit on size.
    pub(crate) fn load_bytes(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let (reader, mut bytes) = (self.reader(1), Vec::new());
        if !is_standard(path) {
            return reader.load_path(path);
        }
        io::stdin().lock().take(reader.size_limit().saturating_add(1)).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub(crate) fn candidates(&self, paths: &[PathBuf]) -> Vec<Candidate> {
        self.progress().spin("searching", || spdx_ops::candidates(paths))
    }

    /// Reads the documents in files, folders and archives. Returns them with the files that no output may replace, which are
    /// all but those that turned out to be something else.
    pub(crate) fn gather(&self, paths: &[PathBuf]) -> (Vec<Gathered>, InputFiles) {
        let (candidates, mut all) = (self.candidates(paths), Vec::new());
        self.each_document(
            "reading",
            &candidates,
            None,
            |gathered, _| gathered,
            |gathered| all.push(gathered),
        );
        let inputs = InputFiles::of_gathered(&candidates, &all);
        (all, inputs)
    }

    /// As [`Self::gather`], but only a few are in memory at a time. `work` gets each with the threads that it may use,
    /// and `take` gets the results in order. Without `format`, the content tells the syntax.
    pub(crate) fn each_document<T: Send>(
        &self,
        verb: &'static str,
        candidates: &[Candidate],
        format: Option<Format>,
        work: impl Fn(Gathered, usize) -> T + Sync,
        mut take: impl FnMut(T),
    ) {
        let read = |file: &Candidate, threads: usize| {
            let reader = format.into_iter().fold(self.reader(threads), Reader::format);
            let work = |gathered: Gathered| work(gathered, threads);
            if !is_standard(&file.path) {
                return file.read_each(&reader, threads, work);
            }
            let name = PathBuf::from(name_of(&file.path));
            match self.load_bytes(&file.path) {
                Ok(bytes) => Candidate::named(name).read_each_of(&reader, bytes, threads, work),
                Err(error) => vec![work(Gathered::Broken { path: name, error })],
            }
        };
        self.progress().stream(verb, candidates, read, |results| results.into_iter().for_each(&mut take));
    }

    /// Sorts what has been gathered into the documents, and what there is to say of all.
    pub(crate) fn documents_among<'g>(&self, files: &'g [Gathered]) -> Documents<'g> {
        self.sort_out(files, Input::diagnostics_of_elements)
    }

    fn sort_out<'g>(&self, files: &'g [Gathered], shown: fn(&Input) -> Diagnostics) -> Documents<'g> {
        let mut documents = Documents { named: Vec::new(), remarks: String::new(), is_broken: false };
        for file in files {
            let (remark, is_broken) = match file {
                Gathered::Document { path, input, .. } => {
                    documents.named.push((name_of(path), input));
                    (self.describe(path, &shown(input)), false)
                }
                other => self.describe_other(other),
            };
            documents.remarks += &remark;
            documents.is_broken |= is_broken;
        }
        documents
    }

    /// Reads all inputs of a job whose answer has to cover them all, and shows what there is to say of them.
    pub(crate) fn read_all(
        &self,
        paths: &[PathBuf],
    ) -> anyhow::Result<(Vec<(String, &'static Input)>, InputFiles)> {
        self.read_all_showing(paths, Input::diagnostics_of_elements)
    }

    /// As [`Self::read_all`], for a job that chooses what to show of each document.
    pub(crate) fn read_all_showing(
        &self,
        paths: &[PathBuf],
        shown: fn(&Input) -> Diagnostics,
    ) -> anyhow::Result<(Vec<(String, &'static Input)>, InputFiles)> {
        let (gathered, inputs) = self.gather(paths);
        // The process ends soon, and freeing a large document piece by piece would only delay that.
        let Documents { named, remarks, is_broken } = self.sort_out(gathered.leak(), shown);
        if is_broken {
            self.say(&remarks)
        } else {
            self.remark(&remarks)
        }
        anyhow::ensure!(!is_broken, "an input cannot be read, so there is no result");
        anyhow::ensure!(!named.is_empty(), "the inputs hold no SPDX document");
        Ok((named, inputs))
    }

    /// Reads the one input of a command, and shows what there is to say of that.
    pub(crate) fn read(&self, path: &Path) -> anyhow::Result<&'static Input> {
        let input = self.read_silently(path)?;
        self.remark(&self.describe(path, &input.diagnostics_of_elements()));
        Ok(input)
    }

    pub(crate) fn read_silently(&self, path: &Path) -> anyhow::Result<&'static Input> {
        let input = self.read_first(path)?;
        input.require_one().map_err(|error| Unreadable { name: name_of(path), error })?;
        Ok(input)
    }

    /// Reads an input that may have further documents.
    pub(crate) fn read_first(&self, path: &Path) -> anyhow::Result<&'static Input> {
        let input = self.progress().spin("reading", || self.load(&self.reader(self.threads()), path))?;
        // The process ends soon, and freeing a large document piece by piece would only delay that.
        Ok(Box::leak(Box::new(input)))
    }

    pub(crate) fn describe(&self, path: &Path, diagnostics: &Diagnostics) -> String {
        self.layout().diagnostics(&name_of(path), diagnostics)
    }

    /// What to say of a file that gave no document, and whether it should have given one.
    pub(crate) fn describe_other(&self, file: &Gathered) -> (String, bool) {
        match file {
            Gathered::Skipped { path, note } => (self.layout().diagnostic(&name_of(path), note), false),
            Gathered::Broken { path, error } => {
                (self.layout().diagnostic(&name_of(path), error.diagnostic()), true)
            }
            _ => (String::new(), false),
        }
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

    /// What to say of an error that stops a job.
    pub(crate) fn failure(&self, error: &anyhow::Error) -> String {
        let layout = self.layout();
        if let Some(unreadable) = error.downcast_ref::<Unreadable>() {
            layout.diagnostic(&unreadable.name, unreadable.error.diagnostic())
        } else if let Some(refusal) = error.downcast_ref::<spdx_ops::editing::EditError>()
            && let Some(table) = refusal.table()
        {
            refusal.diagnostics().iter().map(|fault| layout.diagnostic(table, fault)).collect()
        } else if error.is::<VerifyError>() {
            // It names its cause already.
            layout.error(&error.to_string())
        } else {
            layout.error(&format!("{error:#}"))
        }
    }

    /// Writes a result to standard output. A closed pipe does not change the answer.
    pub(crate) fn print(&self, text: &str) -> anyhow::Result<()> {
        let mut output = anstream::stdout().lock();
        unless_closed(output.write_all(text.as_bytes()).and_then(|()| output.flush()))
    }

    pub(crate) fn print_json(&self, report: &impl serde::Serialize) -> anyhow::Result<()> {
        // It has no colours to take out.
        unless_closed(crate::json::write(report, io::stdout().lock()))
    }
}

/// A reader that has seen enough is no failure.
fn unless_closed(written: io::Result<()>) -> anyhow::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to standard output"),
    }
}

//! Runs each `cases/AREA/NAME.console` as a test of its own.
//!
//! The file starts with `#` lines that say what the case shows. Each line that starts with `$ spdx` is a
//! command. It is followed by its standard output, its standard error, and its exit status unless that is 0.
//! The commands run in a new folder that holds `testdata/` and every file `NAME.*` beside the case.
//!
//! `BLESS=1 cargo test --test cases` writes what the commands print into the files.
#![allow(clippy::unwrap_used)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use common::Place;
use libtest_mimic::{Arguments, Failed, Trial};

const FOLDER: &str = "tests/cases";
const PROMPT: &str = "$ spdx ";

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for path in transcripts() {
        let name = path.strip_prefix(FOLDER).unwrap().with_extension("");
        trials.push(Trial::test(name.to_string_lossy(), move || run_case(&path)));
    }
    trials.push(Trial::test("every_code_has_a_case", every_code_has_a_case));
    trials.push(Trial::test("every_flag_has_a_case", every_flag_has_a_case));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn transcripts() -> Vec<PathBuf> {
    let files = entries(Path::new(FOLDER)).into_iter().flat_map(|area| entries(&area));
    files.filter(|path| path.extension().is_some_and(|ending| ending == "console")).collect()
}

fn run_case(path: &Path) -> Result<(), Failed> {
    let place = Place::new();
    for input in entries(path.parent().unwrap()) {
        if input.file_prefix() == path.file_prefix() {
            fs::copy(&input, place.path(input.file_name().unwrap()))?;
        }
    }
    let expected = fs::read_to_string(path)?;
    if !expected.lines().any(|line| line.starts_with(PROMPT)) {
        return Err("the case has no command".into());
    }
    let actual = replay(&expected, &place);
    if actual == expected {
        return Ok(());
    }
    if std::env::var_os("BLESS").is_some() {
        return Ok(fs::write(path, actual)?);
    }
    let difference = similar::TextDiff::from_lines(&expected, &actual).unified_diff().to_string();
    Err(format!("{} differs:\n{difference}", path.display()).into())
}

/// The transcript with what its commands print now.
fn replay(transcript: &str, place: &Place) -> String {
    let mut actual: String =
        transcript.split_inclusive('\n').take_while(|line| line.starts_with('#')).collect();
    for command in transcript.lines().filter_map(|line| line.strip_prefix(PROMPT)) {
        let run = place.run(command);
        // Each system has its own words for a missing file.
        let missing =
            fs::File::open(place.path("absent")).map_or_else(|error| error.to_string(), |_| "absent".into());
        actual += &format!("{PROMPT}{command}\n{}{}", run.out, run.err.replace(&missing, "[no such file]"));
        if run.status != 0 {
            actual += &format!("[exit {}]\n", run.status);
        }
    }
    // A newer licence list must not fail every case that names it.
    actual
        .replace(&format!("License List {}", spdx_validate::license_list_version()), "License List [VERSION]")
}

fn all_transcripts() -> String {
    transcripts().iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn none_missing(missing: &[String]) -> Result<(), Failed> {
    if missing.is_empty() {
        Ok(())
    } else {
        Err(format!("these have no case: {}", missing.join(", ")).into())
    }
}

fn every_code_has_a_case() -> Result<(), Failed> {
    let text = all_transcripts();
    let mut missing: Vec<String> = spdx_model::Code::all().map(|code| format!("[{code}]")).collect();
    missing.retain(|code| !text.contains(code));
    none_missing(&missing)
}

fn every_flag_has_a_case() -> Result<(), Failed> {
    let text = all_transcripts();
    let lines: Vec<Vec<&str>> = text
        .lines()
        .filter_map(|line| line.strip_prefix(PROMPT))
        .map(|line| line.split(' ').collect())
        .collect();
    let root = spdx_cli::command();
    let mut missing = Vec::new();
    for command in root.get_subcommands().chain([&root]) {
        for flag in command.get_arguments() {
            let Some(long) = flag.get_long() else { continue };
            let spellings = [format!("--{long}"), format!("-{}", flag.get_short().unwrap_or(' '))];
            let is_used = |words: &Vec<&str>| {
                (flag.is_global_set() || words[0] == command.get_name())
                    && spellings.iter().any(|spelling| words.contains(&spelling.as_str()))
            };
            if !lines.iter().any(is_used) {
                missing.push(format!("{} --{long}", command.get_name()));
            }
        }
    }
    none_missing(&missing)
}

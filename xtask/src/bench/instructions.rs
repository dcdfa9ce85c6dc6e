//! Counts the instructions of a command. Unlike its time, that hardly varies.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

/// `line` starts with one of our binaries, and runs in `folder`.
pub(super) fn count(folder: &Path, line: &str) -> Result<u64> {
    let (program, arguments) = line.split_once(' ').unwrap_or((line, ""));
    let profile = folder.join("cachegrind.out");
    Command::new("valgrind")
        .args(["--tool=cachegrind", "--cache-sim=no"])
        .arg(format!("--cachegrind-out-file={}", profile.display()))
        .arg(crate::root().join("target/release").join(program))
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .context("cannot run valgrind")?;
    let text = std::fs::read_to_string(&profile)?;
    std::fs::remove_file(profile)?;
    let summary =
        text.lines().find_map(|line| line.strip_prefix("summary: ")).context("the profile has no summary")?;
    Ok(summary.trim().parse()?)
}

//! Runs whole commands, and takes their time and their peak memory.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use spdx_io::{Format, Writer};
use spdx_model::Version;
use wait4::Wait4;

use crate::generate::{Shape, document};

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) megabytes: f64,
}

/// Builds `spdx`, and returns the folder for inputs and outputs.
pub(crate) fn prepare() -> Result<PathBuf> {
    build(Path::new("Cargo.toml"), "spdx-cli")?;
    let folder = crate::root().join("target/bench");
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

pub(crate) fn build(manifest: &Path, package: &str) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(crate::root()).args([
        "build",
        "--release",
        "--locked",
        "--target-dir",
        "target",
        "--package",
        package,
        "--manifest-path",
    ]);
    ensure!(cargo.arg(manifest).status()?.success(), "cannot build {package}");
    Ok(())
}

/// Has another process write an input. A child starts with its parent's peak memory, so this one stays small.
pub(crate) fn input(
    folder: &Path,
    shape: Shape,
    size: usize,
    format: Format,
    version: Version,
) -> Result<String> {
    let name = format!("{shape:?}-{size}-{version}{}", format.ending()).to_lowercase();
    let arguments = [format!("{shape:?}"), size.to_string(), version.to_string()];
    ensure!(
        Command::new(std::env::current_exe()?)
            .arg("input")
            .arg(folder.join(&name))
            .args(arguments)
            .status()?
            .success(),
        "cannot write {name}"
    );
    Ok(name)
}

/// Puts a program from the registry beside our binaries, unless it is there already.
pub(crate) fn install(package: &str, version: &str) -> Result<()> {
    let target = crate::root().join("target");
    let program = target.join("release").join(package);
    if !program.exists() {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["install", "--locked", package, "--version", version, "--root"]).arg(&target);
        ensure!(cargo.status()?.success(), "cannot install {package}");
        std::fs::rename(target.join("bin").join(package), program)?;
    }
    Ok(())
}

pub(crate) fn write_input(path: &Path, shape: Shape, size: usize, version: Version) -> Result<()> {
    let format = Format::from_path(path).context("the name stands for no format")?;
    Writer::new(format).version(version).write(document(shape, size), std::fs::File::create(path)?)?;
    Ok(())
}

/// Runs a command line in `folder`. Its first word is one of our binaries, or `sh` with a script after it.
pub(crate) fn once(folder: &Path, line: &str) -> Result<Cost> {
    let (program, rest) = line.split_once(' ').unwrap_or((line, ""));
    let mut command = Command::new(if program == "sh" {
        "sh".into()
    } else {
        crate::root().join("target/release").join(program)
    });
    if program == "sh" {
        command.args(["-c", rest])
    } else {
        command.args(rest.split(' '))
    };
    // Replacing the last run's output would add the file system's work of freeing it.
    for entry in std::fs::read_dir(folder)?
        .flatten()
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("out."))
    {
        if entry.path().is_dir() {
            std::fs::remove_dir_all(entry.path())?;
        } else {
            std::fs::remove_file(entry.path())?;
        }
    }
    let start = Instant::now();
    let used = command.current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    // Status 1 is an answer of these two.
    ensure!(
        used.status.success() || (["spdx", "sbom-tools"].contains(&program) && used.status.code() == Some(1)),
        "`{line}` failed with {}",
        used.status
    );
    Ok(Cost { seconds, megabytes: used.rusage.maxrss as f64 / 1e6 })
}

/// The median time and the peak memory of each command. They take turns, so that all meet the same noise.
pub(crate) fn median_of(folder: &Path, lines: &[String], runs: usize) -> Result<Vec<Cost>> {
    let mut costs: Vec<Vec<Cost>> = vec![Vec::new(); lines.len()];
    for _ in 0..runs.max(1) {
        for (line, costs) in lines.iter().zip(&mut costs) {
            costs.push(once(folder, line)?);
        }
    }
    let median = |mut costs: Vec<Cost>| {
        costs.sort_by(|first, second| first.seconds.total_cmp(&second.seconds));
        let megabytes = costs.iter().map(|cost| cost.megabytes).fold(0.0, f64::max);
        Cost { megabytes, ..costs[costs.len() / 2] }
    };
    Ok(costs.into_iter().map(median).collect())
}

//! Builds the web page: the WebAssembly module, the JavaScript that loads it, and the one file that holds it all.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

const TARGET: &str = "wasm32-unknown-unknown";

fn run_in_web(program: &str, arguments: &[&str], need: &str) -> Result<()> {
    let status = Command::new(program).args(arguments).current_dir(crate::root().join("web")).status();
    let status = status.with_context(|| format!("cannot run `{program}`; the page needs {need}"))?;
    ensure!(status.success(), "`{program} {}` failed; the page needs {need}", arguments.join(" "));
    Ok(())
}

/// It runs the `cargo` that is on the path, which may be of another toolchain than this program.
pub(crate) fn run(output: &Path) -> Result<()> {
    let need = format!("Rust with the target {TARGET}");
    let (module, output) =
        (format!("../target/web/{TARGET}/release/spdx_web.wasm"), std::path::absolute(output)?);
    let shared = ["--quiet", "--locked", "--target-dir", "../target/web"];
    run_in_web("cargo", &[&["build", "--release", "--target", TARGET], &shared[..]].concat(), &need)?;
    run_in_web(
        "cargo",
        &[&["run", "--package", "spdx-web-bindgen"], &shared[..], &["--", &module, "generated"]].concat(),
        &need,
    )?;
    let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
    run_in_web(npm, &["ci", "--silent"], "Node 20 or later")?;
    run_in_web("node", &["build.js", &output.to_string_lossy()], "Node 20 or later")
}

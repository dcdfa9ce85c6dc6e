//! `cargo xtask`: the project's own chores.
#![expect(clippy::print_stdout, clippy::print_stderr, reason = "this is a command for people")]

mod bench;
mod bom_tables;
mod codes;
mod corpus;
mod generate;
mod growth;
mod license_texts;
mod measure;
mod properties;
mod rdf_xml;
mod tables;
mod web;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Round-trip every document in a folder through every syntax, and compare the models
    Corpus { folder: PathBuf },
    /// Run the W3C's test cases for RDF/XML
    RdfXml { folder: PathBuf },
    /// Time whole commands beside their peers
    Bench(bench::Options),
    /// Measure how time and memory grow, for every command, syntax and shape
    Growth(growth::Options),
    /// Write docs/codes.md from the tables of diagnostic codes
    Codes {
        /// Only check that the page is up to date
        #[arg(long)]
        check: bool,
    },
    /// Write the tables of spdx-v3 from the specification's spdx-model.ttl
    Tables {
        model: PathBuf,
        /// Only check that the tables are up to date
        #[arg(long)]
        check: bool,
    },
    /// Write the tables of spdx-cyclonedx from a folder with the official JSON schemas
    BomTables {
        schemas: PathBuf,
        /// Only check that the tables are up to date
        #[arg(long)]
        check: bool,
    },
    /// Write the data of spdx-license-text from the folder `json` of SPDX's license-list-data
    LicenseTexts { folder: PathBuf },
    /// Build the web page, which is one HTML file
    Web {
        #[arg(short, long, value_name = "FILE", default_value = "target/spdx.html")]
        output: PathBuf,
    },
    /// Write one generated document
    #[command(hide = true)]
    Input { path: PathBuf, shape: generate::Shape, size: usize, version: spdx_model::Version },
    /// Write the manual pages
    Man {
        #[arg(default_value = "target/man")]
        folder: PathBuf,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Corpus { folder } => corpus::run(&folder),
        Task::RdfXml { folder } => rdf_xml::run(&folder),
        Task::Bench(options) => bench::run(&options),
        Task::Growth(options) => growth::run(&options),
        Task::Input { path, shape, size, version } => measure::write_input(&path, shape, size, version),
        Task::Codes { check } => codes::run(check),
        Task::Tables { model, check } => tables::run(&model, check),
        Task::BomTables { schemas, check } => bom_tables::run(&schemas, check),
        Task::LicenseTexts { folder } => license_texts::run(&folder),
        Task::Web { output } => web::run(&output),
        Task::Man { folder } => {
            std::fs::create_dir_all(&folder)?;
            clap_mangen::generate_to(spdx_cli::command(), &folder)?;
            println!("wrote the manual pages to {}", folder.display());
            Ok(())
        }
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new(".."))
}

/// Writes a generated file, or checks that it is as it would be written.
fn publish(path: &Path, text: &str, check: bool) -> Result<()> {
    if check {
        ensure!(
            std::fs::read_to_string(path)? == text,
            "{} is out of date: run this task without --check",
            path.display()
        );
        return Ok(());
    }
    std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// The syntaxes of SPDX itself that are text. These carry every field of their versions.
fn text_formats() -> impl Iterator<Item = spdx_io::Format> + Clone {
    use spdx_io::Format;
    Format::all().filter(|format| ![Format::CycloneDx, Format::Xlsx].contains(format))
}

//! Times every job on each document of a folder, beside the peers that have the job, and prints tables in Markdown.

mod instructions;
mod others;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use spdx_io::Format;
use spdx_model::Version;

use crate::generate::Shape;
use crate::measure::{self, Cost, median_of};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// A folder of documents that are not compressed, each with its usual ending [default: a generated document]
    folder: Option<PathBuf>,
    /// The files in the generated document
    #[arg(long, default_value_t = 100_000)]
    files: usize,
    /// How often each command runs
    #[arg(long, default_value_t = 7)]
    runs: usize,
    /// Only the documents whose name holds this
    #[arg(long, default_value = "")]
    only: String,
    /// Count the instructions of our commands with valgrind, in place of timing them
    #[arg(long)]
    instructions: bool,
    /// The jar of tools-java 2.0.5, to time that too
    #[arg(long, value_name = "JAR")]
    tools_java: Option<PathBuf>,
}

/// Each of our jobs by its title. `IN` is the document, and `SAME` its ending.
const JOBS: [(&str, &str); 14] = [
    ("to RDF/XML", "convert IN -o out.rdf"),
    ("to JSON", "convert IN -o out.json"),
    ("to SPDX 3", "convert IN -o out.jsonld"),
    ("to CycloneDX", "convert IN -o out.cdx.json"),
    ("validate", "validate IN"),
    ("NTIA", "validate IN --profile ntia"),
    ("repair", "repair IN -o out.SAME"),
    ("edit", "edit IN --fill copyrightText=NONE -o out.SAME"),
    ("merge", "merge IN --name all --dedupe -o out.SAME"),
    ("search", "list IN --where name=*ssl*"),
    ("diff", "diff IN IN"),
    ("diff packages", "diff IN IN --packages"),
    ("notice", "notice IN -o out.html"),
    ("licences", "check-licenses IN --deny AGPL-* --allow-unknown"),
];

/// Another tool's way to do one of the [`JOBS`], for the documents that have one of its `endings`.
struct Peer {
    job: &'static str,
    name: &'static str,
    line: &'static str,
    endings: &'static [&'static str],
}

const SBOM_TOOLS: &str = "0.3.0";
const JSON_AND_BOMS: &[&str] = &[".json", ".cdx.xml"];

#[rustfmt::skip]
const PEERS: [Peer; 7] = [
    Peer { job: "to RDF/XML", name: "spdx-rs, to JSON", line: "peers spdx-rs IN out.json", endings: &[".spdx"] },
    Peer { job: "to JSON", name: "serde-spdx", line: "peers serde-spdx IN out.json", endings: &[".spdx.json"] },
    Peer { job: "search", name: "cyclonedx-bom, reading", line: "peers cyclonedx-bom IN", endings: &[".cdx.json"] },
    Peer { job: "NTIA", name: "sbom-tools", line: "sbom-tools validate --standard ntia IN", endings: JSON_AND_BOMS },
    Peer { job: "search", name: "sbom-tools", line: "sbom-tools query --name ssl IN", endings: JSON_AND_BOMS },
    Peer { job: "diff packages", name: "sbom-tools", line: "sbom-tools diff IN IN -o summary", endings: JSON_AND_BOMS },
    Peer { job: "to CycloneDX", name: "sbom-tools", line: "sbom-tools convert IN --to cyclonedx -O out.json", endings: JSON_AND_BOMS },
];

const HEAD_OF_PAIRS: &str = "| Job | Document | Time | Memory | Against | Its time | Its memory | Its time ÷ ours |\n\
    |---|---|--:|--:|---|--:|--:|--:|";

pub(crate) fn run(options: &Options) -> Result<()> {
    let folder = measure::prepare()?;
    let names = documents(&folder, options)?;
    if options.instructions {
        println!("Millions of instructions, on one thread.\n");
        return print_jobs(&folder, &names, |line| {
            Ok(format!("{:.0}", instructions::count(&folder, &format!("{line} -j 1"))? as f64 / 1e6))
        });
    }
    measure::build(Path::new("peers/Cargo.toml"), "peers")?;
    measure::install("sbom-tools", SBOM_TOOLS)?;
    println!("{HEAD_OF_PAIRS}");
    for peer in &PEERS {
        let (_, ours) = JOBS.iter().find(|(title, _)| *title == peer.job).context("a peer has no job")?;
        for name in names.iter().filter(|name| peer.endings.iter().any(|ending| name.ends_with(ending))) {
            let lines = [format!("spdx {ours}"), peer.line.into()].map(|line| fill(&line, name));
            match median_of(&folder, &lines, options.runs) {
                Ok(costs) => print_pair(peer.job, name, costs[0], peer.name, costs[1]),
                Err(error) => eprintln!("{error}"),
            }
        }
    }
    if options.folder.is_none() {
        others::verification_code(&folder, options.files / 5, options.runs)?;
    }
    if let Some(jar) = &options.tools_java {
        others::beside_java(&folder, jar)?;
    }
    println!("\nMilliseconds for each job.\n");
    print_jobs(&folder, &names, |line| Ok(milliseconds(median_of(&folder, &[line], options.runs)?[0])))
}

/// Puts the documents into `folder`, and returns their names.
fn documents(folder: &Path, options: &Options) -> Result<Vec<String>> {
    let Some(given) = &options.folder else {
        return Ok(vec![measure::input(
            folder,
            Shape::Scan,
            options.files,
            Format::TagValue,
            Version::V2_3,
        )?]);
    };
    let mut names = Vec::new();
    for entry in fs::read_dir(given).with_context(|| given.display().to_string())? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().replace(' ', "_");
        let is_document = Format::from_path(&path).is_some() || name.ends_with(".cdx.xml");
        if is_document && name.contains(&options.only) {
            fs::copy(&path, folder.join(&name))?;
            names.push(name);
        }
    }
    ensure!(!names.is_empty(), "{} has no such document", given.display());
    names.sort();
    Ok(names)
}

fn fill(line: &str, name: &str) -> String {
    let ending = Format::from_path(Path::new(name)).map_or(".json", Format::ending);
    // CycloneDX is written as JSON only.
    line.replace(".SAME", if name.ends_with(".cdx.xml") { ".cdx.json" } else { ending }).replace("IN", name)
}

/// A row for each document, with what `cell` makes of each of our command lines. A job that is refused has a dash.
fn print_jobs(folder: &Path, names: &[String], cell: impl Fn(String) -> Result<String>) -> Result<()> {
    let titles = JOBS.map(|(title, _)| title).join(" | ");
    println!("| Document | MB | {titles} |\n|---|--:{}|", "|--:".repeat(JOBS.len()));
    for name in names {
        let cells = JOBS.map(|(_, line)| {
            cell(fill(&format!("spdx {line}"), name)).unwrap_or_else(|error| {
                eprintln!("{error}");
                "–".into()
            })
        });
        let megabytes = folder.join(name).metadata()?.len() as f64 / 1e6;
        println!("| {name} | {megabytes:.2} | {} |", cells.join(" | "));
    }
    Ok(())
}

fn milliseconds(cost: Cost) -> String {
    format!("{:.*}", usize::from(cost.seconds < 0.01), cost.seconds * 1e3)
}

fn print_pair(job: &str, input: &str, ours: Cost, peer: &str, theirs: Cost) {
    let cells = |cost: Cost| format!("{} ms | {:.0} MB", milliseconds(cost), cost.megabytes);
    let ratio = theirs.seconds / ours.seconds;
    println!("| {job} | {input} | {} | {peer} | {} | {ratio:.1} |", cells(ours), cells(theirs));
}

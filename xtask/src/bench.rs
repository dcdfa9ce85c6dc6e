//! Times whole commands beside their peers, and prints a table in Markdown.

mod inputs;
mod instructions;

use std::path::{Path, PathBuf};

use anyhow::Result;
use spdx_io::Format;
use spdx_model::Version;

use crate::generate::Shape;
use crate::measure::{self, Cost, best_of};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The files in the generated document
    #[arg(long, default_value_t = 100_000)]
    files: usize,
    /// A 2.3 document in tag-value to use in place of the generated one
    #[arg(long)]
    document: Option<PathBuf>,
    /// How often each command runs
    #[arg(long, default_value_t = 7)]
    runs: usize,
    /// Only the jobs whose title holds this
    #[arg(long, default_value = "")]
    only: String,
    /// Count the instructions of our commands with valgrind, in place of timing them. Try it with --files 10000
    #[arg(long)]
    instructions: bool,
    /// The jar of tools-java 2.0.5, to time that too
    #[arg(long, value_name = "JAR")]
    tools_java: Option<PathBuf>,
}

/// One of our commands, and what it is timed against. The words in capitals stand for [`inputs`].
struct Job {
    title: &'static str,
    ours: &'static str,
    peer: &'static str,
    theirs: &'static str,
}

const SPDX_RS: &str = "spdx-rs 0.5.5, tag-value → JSON";
const SKIP_JSON: &str = "serde_json, skipping the input";

#[rustfmt::skip]
const JOBS: &[Job] = &[
    Job { title: "tag-value → RDF/XML", ours: "spdx convert TAG -o out.rdf -j 1", peer: SPDX_RS, theirs: "peers spdx-rs TAG out.json" },
    Job { title: "the same, on all cores", ours: "spdx convert TAG -o out.rdf", peer: SPDX_RS, theirs: "peers spdx-rs TAG out.json" },
    Job { title: "tag-value → JSON", ours: "spdx convert TAG -o out.json -j 1", peer: SPDX_RS, theirs: "peers spdx-rs TAG out.json" },
    Job { title: "tag-value → SPDX 3", ours: "spdx convert TAG -o out.jsonld -j 1", peer: SPDX_RS, theirs: "peers spdx-rs TAG out.json" },
    Job { title: "validate tag-value", ours: "spdx validate TAG -j 1", peer: SPDX_RS, theirs: "peers spdx-rs TAG out.json" },
    Job { title: "JSON → JSON", ours: "spdx convert JSON -o out.json -j 1", peer: "serde-spdx 0.10", theirs: "peers serde-spdx JSON out.json" },
    Job { title: "RDF/XML → JSON", ours: "spdx convert RDF -o out.json -j 1", peer: "quick-xml, walking events and attributes", theirs: "peers quick-xml RDF" },
    Job { title: "SPDX 3 → tag-value", ours: "spdx convert V3 -o out.spdx -j 1", peer: SKIP_JSON, theirs: "peers skip-json V3" },
    Job { title: "RDF/XML → JSON, on all cores", ours: "spdx convert RDF -o out.json", peer: "one thread", theirs: "spdx convert RDF -o out.json -j 1" },
    Job { title: "SPDX 3 → tag-value, on all cores", ours: "spdx convert V3 -o out.spdx", peer: "one thread", theirs: "spdx convert V3 -o out.spdx -j 1" },
    Job { title: "validate SPDX 3", ours: "spdx validate V3 -j 1", peer: SKIP_JSON, theirs: "peers skip-json V3" },
    Job { title: "repair, a fault in each file", ours: "spdx repair FAULTY -o out.spdx -j 1", peer: "our own validate", theirs: "spdx validate FAULTY -j 1" },
    Job { title: "merge 10,000 small documents", ours: "spdx merge SMALL --name all -o out.json", peer: "our own convert of each", theirs: "sh exec ../release/spdx convert SMALL/* --to json --out-dir out.d" },
    Job { title: "merge ten large documents", ours: "spdx merge LARGE --name all -o out.json", peer: "our own convert of each", theirs: "sh exec ../release/spdx convert LARGE/* --to json --out-dir out.d" },
    Job { title: "JSON → CycloneDX", ours: "spdx convert PACKAGES -o out.cdx.json -j 1", peer: "our own JSON → JSON", theirs: "spdx convert PACKAGES -o out.json -j 1" },
    Job { title: "CycloneDX → JSON", ours: "spdx convert BOM -o out.json -j 1", peer: "our own JSON → JSON", theirs: "spdx convert PACKAGES -o out.json -j 1" },
    Job { title: "CycloneDX → CycloneDX", ours: "spdx convert BOM -o out.cdx.json -j 1", peer: "our own JSON → JSON", theirs: "spdx convert PACKAGES -o out.json -j 1" },
    Job { title: "validate CycloneDX", ours: "spdx validate BOM -j 1", peer: "our own CycloneDX → CycloneDX", theirs: "spdx convert BOM -o out.cdx.json -j 1" },
    Job { title: "reading CycloneDX", ours: "spdx list BOM --of files -j 1", peer: "cyclonedx-bom 0.9", theirs: "peers cyclonedx-bom BOM" },
    Job { title: "all six profiles", ours: "spdx validate TAG --profile ntia,cisa-2026,fsct3,bsi,telco,lite -j 1", peer: "our own validate", theirs: "spdx validate TAG -j 1" },
    Job { title: "all six profiles on CycloneDX", ours: "spdx validate BOM --profile ntia,cisa-2026,fsct3,bsi,telco,lite -j 1", peer: "our own validate", theirs: "spdx validate BOM -j 1" },
    Job { title: "edit each package", ours: "spdx edit TAG --set supplier=Person:A -o out.spdx -j 1", peer: "our own convert", theirs: "spdx convert TAG -o out.spdx -j 1" },
    Job { title: "edit each file by a table", ours: "spdx edit TAG --of files --table table.csv -o out.spdx -j 1", peer: "our own convert", theirs: "spdx convert TAG -o out.spdx -j 1" },
    Job { title: "edit each package of SPDX 3", ours: "spdx edit V3 --set supplier=Person:A -o out.jsonld -j 1", peer: "our own convert", theirs: "spdx convert V3 -o out.jsonld -j 1" },
    Job { title: "edit each component of CycloneDX", ours: "spdx edit BOM --set supplier=Person:A -o out.cdx.json -j 1", peer: "our own convert", theirs: "spdx convert BOM -o out.cdx.json -j 1" },
    Job { title: "diff --packages", ours: "spdx diff PACKAGES next.json --packages -j 1", peer: "reading both", theirs: "spdx list PACKAGES next.json --of document -j 1" },
    Job { title: "notice", ours: "spdx notice TAG -o out.html -j 1", peer: "our own tag-value → RDF/XML", theirs: "spdx convert TAG -o out.rdf -j 1" },
    Job { title: "match-license, 10 MB of near misses", ours: "spdx match-license misses-10.txt", peer: "a tenth of them", theirs: "spdx match-license misses-1.txt" },
    Job { title: "tag-value → xlsx", ours: "spdx convert WHOLE -o out.xlsx", peer: "a tenth of the files", theirs: "spdx convert TENTH -o out.xlsx" },
    Job { title: "xlsx → tag-value", ours: "spdx convert whole.xlsx -o out.spdx", peer: "a tenth of the files", theirs: "spdx convert tenth.xlsx -o out.spdx" },
    Job { title: "verification-code, on all cores", ours: "spdx verification-code tree", peer: "find, sha1sum and sort", theirs: "sh find tree -type f | xargs sha1sum | sort" },
    Job { title: "storing each value as a slice", ours: "strings shared TAG", peer: "as a `String`", theirs: "strings owned TAG" },
    Job { title: "a small file → RDF/XML", ours: "spdx convert small.spdx -o out.rdf", peer: "spdx --version", theirs: "spdx --version" },
];

pub(crate) fn run(options: &Options) -> Result<()> {
    let folder = measure::prepare()?;
    let inputs = inputs::write(&folder, options.files, options.document.as_deref())?;
    let fill = |command: &str| {
        let mut line = command.to_owned();
        for input in &inputs {
            line = line.replace(input.placeholder, &input.name);
        }
        line
    };
    let jobs = JOBS.iter().filter(|job| job.title.contains(&options.only));
    if options.instructions {
        println!("\n| Job | Instructions |\n|---|--:|");
        // The count is steady only on one thread.
        for job in jobs.filter(|job| job.ours.ends_with("-j 1")) {
            println!(
                "| {} | {:.0} million |",
                job.title,
                instructions::count(&folder, &fill(job.ours))? as f64 / 1e6
            );
        }
        return Ok(());
    }
    measure::build(Path::new("peers/Cargo.toml"), "peers")?;
    println!(
        "\n| Job | Time | Memory | Against | Its time | Its memory | Its time ÷ ours |\n|---|--:|--:|---|--:|--:|--:|"
    );
    for job in jobs {
        let costs = best_of(&folder, &[fill(job.ours), fill(job.theirs)], options.runs)?;
        print_row(job.title, costs[0], job.peer, costs[1]);
    }
    if let Some(jar) = &options.tools_java {
        beside_java(&folder, jar, &options.only)?;
    }
    Ok(())
}

/// tools-java takes minutes, so it gets a tenth of the usual document, once.
fn beside_java(folder: &Path, jar: &Path, only: &str) -> Result<()> {
    if std::process::Command::new("java").arg("-version").output().is_err() {
        println!("Java is not installed, so tools-java is left out");
        return Ok(());
    }
    std::fs::copy(jar, folder.join("tools-java.jar"))?;
    let name = measure::input(folder, Shape::Scan, 10_000, Format::TagValue, Version::V2_3)?;
    let jobs = [
        (
            "tag-value → RDF/XML, 10,000 files",
            format!("convert {name} -o out.rdf -j 1"),
            format!("Convert {name} out.rdf.xml TAG RDFXML"),
        ),
        ("match-license, MIT", "match-license MIT.txt".into(), "MatchingStandardLicenses MIT.txt".into()),
        (
            "match-license, Apache-2.0",
            "match-license Apache-2.0.txt".into(),
            "MatchingStandardLicenses Apache-2.0.txt".into(),
        ),
    ];
    for (title, ours, theirs) in jobs.into_iter().filter(|(title, ..)| title.contains(only)) {
        let theirs =
            format!("sh exec java -Dorg.spdx.useJARLicenseInfoOnly=true -jar tools-java.jar {theirs}");
        let ours = best_of(folder, &[format!("spdx {ours}")], 7)?[0];
        print_row(title, ours, "tools-java 2.0.5", measure::once(folder, &theirs)?);
    }
    Ok(())
}

fn print_row(job: &str, ours: Cost, peer: &str, theirs: Cost) {
    let cells = |cost: Cost| {
        let decimals = if cost.seconds < 0.01 { 1 } else { 0 };
        format!("{:.decimals$} ms | {:.0} MB", cost.seconds * 1e3, cost.megabytes)
    };
    println!(
        "| {job} | {} | {peer} | {} | {:.2} |",
        cells(ours),
        cells(theirs),
        theirs.seconds / ours.seconds
    );
}

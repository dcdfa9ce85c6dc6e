//! Measures how time and memory grow with the input, and prints a table in Markdown.

mod traps;

use anyhow::Result;
use spdx_io::Format;
use spdx_model::Version;

use crate::generate::Shape;
use crate::measure::{self, Cost, median_of};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The size of the larger document; the smaller has a tenth
    #[arg(long, default_value_t = 100_000)]
    files: usize,
    /// How often each command runs
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// Only the inputs whose row starts with this
    #[arg(long, default_value = "")]
    only: String,
}

const COMMANDS: [(&str, &str); 8] = [
    ("convert", "convert {} -o out.SAME"),
    ("to RDF/XML", "convert {} -o out.rdf"),
    ("to 3.0.1", "convert {} -o out.jsonld"),
    ("validate", "validate {}"),
    ("diff", "diff {} {}"),
    ("show", "show {}"),
    ("verify", "verify {}"),
    ("attest", "attest {} --subject {} -o out.json"),
];

pub(crate) fn run(options: &Options) -> Result<()> {
    let folder = measure::prepare()?;
    let syntaxes = crate::text_formats()
        .filter(|format| *format != Format::JsonLd)
        .map(|format| (Shape::Scan, format, Version::V2_3));
    let versions =
        [(Shape::Scan, Format::JsonLd, Version::V3_0_1), (Shape::Scan, Format::Turtle, Version::V3_0_1)];
    let legacy = [Format::TagValue, Format::RdfXml].map(|format| (Shape::OnePackage, format, Version::V1_2));
    let shapes = [Shape::OnePackage, Shape::Chain, Shape::Relationships, Shape::Warnings]
        .map(|shape| (shape, Format::TagValue, Version::V2_3));
    println!(
        "Each cell: seconds for the larger input, then its time and its memory as multiples of the smaller's.\n"
    );
    println!(
        "| Input | {} |\n|---{}|",
        COMMANDS.map(|command| command.0).join(" | "),
        "|--:".repeat(COMMANDS.len())
    );
    for (shape, format, version) in syntaxes.chain(versions).chain(legacy).chain(shapes) {
        let mut row = format!("{shape:?}, {version}, {format}");
        if !row.starts_with(&options.only) {
            continue;
        }
        let names = [
            measure::input(&folder, shape, options.files / 10, format, version)?,
            measure::input(&folder, shape, options.files, format, version)?,
        ];
        for (_, line) in COMMANDS {
            let lines = names
                .clone()
                .map(|name| format!("spdx {}", line.replace("{}", &name).replace(".SAME", format.ending())));
            row += &format!(" | {}", cell(&median_of(&folder, &lines, options.runs)?));
        }
        println!("| {row} |");
        names.iter().try_for_each(|name| std::fs::remove_file(folder.join(name)))?;
    }
    println!("\n| Odd input | Its job |\n|---|--:|");
    for trap in traps::TRAPS.iter().filter(|trap| trap.title.starts_with(&options.only)) {
        let lines = [trap.set(&folder, options.files / 10)?, trap.set(&folder, options.files)?];
        println!("| {} | {} |", trap.title, cell(&median_of(&folder, &lines, options.runs)?));
    }
    Ok(())
}

/// `costs` are those of the smaller input and of the larger.
fn cell(costs: &[Cost]) -> String {
    let (time, memory) = (costs[1].seconds / costs[0].seconds, costs[1].megabytes / costs[0].megabytes);
    format!("{:.2} s, {time:.1}×, {memory:.1}×", costs[1].seconds)
}

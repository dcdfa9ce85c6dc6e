//! Times whole commands beside their peers, and prints a table in Markdown.

use std::path::{Path, PathBuf};

use anyhow::Result;
use spdx_io::Format;
use spdx_model::Version;

use crate::generate::Shape;
use crate::measure::{self, medians};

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
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let folder = measure::prepare()?;
    measure::build(Path::new("peers/Cargo.toml"), "peers")?;
    let input = |format: Format, version: Version| match &options.document {
        Some(document) => measure::given_input(&folder, document, format),
        None => measure::input(&folder, Shape::Scan, options.files, format, version),
    };
    let [tag, json, rdf] =
        [Format::TagValue, Format::Json, Format::RdfXml].map(|format| input(format, Version::V2_3));
    let (tag, json, rdf, v3) = (tag?, json?, rdf?, input(Format::JsonLd, Version::V3_0_1)?);
    write_tree(&folder.join("tree"), options.files / 5)?;
    std::fs::copy(crate::root().join("testdata/example.spdx"), folder.join("small.spdx"))?;
    for name in [&tag, &json, &rdf, &v3] {
        println!("{name}: {:.0} MB", folder.join(name).metadata()?.len() as f64 / 1e6);
    }

    let spdx_rs = ("spdx-rs 0.5.5, tag-value → JSON", format!("peers spdx-rs {tag} out.json"));
    let jobs = [
        ("tag-value → RDF/XML", format!("spdx convert {tag} -o out.rdf"), spdx_rs.clone()),
        ("tag-value → RDF/XML, one thread", format!("spdx convert {tag} -o out.rdf -j 1"), spdx_rs.clone()),
        (
            "tag-value → RDF/XML",
            format!("spdx convert {tag} -o out.rdf"),
            ("the floor: scan the input, copy the output", format!("peers floor {tag} out.rdf {rdf}")),
        ),
        ("tag-value → JSON", format!("spdx convert {tag} -o out.json"), spdx_rs.clone()),
        ("validate tag-value", format!("spdx validate {tag}"), spdx_rs),
        (
            "JSON → JSON",
            format!("spdx convert {json} -o out.json"),
            ("serde-spdx 0.10", format!("peers serde-spdx {json} out.json")),
        ),
        (
            "RDF/XML → JSON",
            format!("spdx convert {rdf} -o out.json"),
            ("oxrdfxml, counting triples", format!("peers oxrdfxml {rdf}")),
        ),
        (
            "SPDX 3 JSON-LD → JSON-LD",
            format!("spdx convert {v3} -o out.jsonld"),
            ("our own JSON → JSON in 2.3", format!("spdx convert {json} -o out.json")),
        ),
        (
            "verification-code",
            "spdx verification-code tree".into(),
            ("find, sha1sum and sort", "sh find tree -type f | xargs sha1sum | sort".into()),
        ),
        (
            "storing each value as a slice",
            format!("strings shared {tag}"),
            ("as a `String`", format!("strings owned {tag}")),
        ),
        (
            "a small file → RDF/XML",
            "spdx convert small.spdx -o out.rdf".into(),
            ("spdx --version", "spdx --version".into()),
        ),
    ];
    println!(
        "\n| Job | Time | Memory | Against | Its time | Its memory | Its time ÷ ours |\n|---|--:|--:|---|--:|--:|--:|"
    );
    for (job, ours, (peer, theirs)) in jobs {
        let runs = if ours.contains("small") { options.runs * 30 } else { options.runs };
        let costs = medians(&folder, &[ours, theirs], runs)?;
        let [ours, theirs] = [costs[0], costs[1]].map(|cost| {
            format!(
                "{:.*} ms | {:.0} MB",
                usize::from(cost.seconds < 0.01),
                cost.seconds * 1e3,
                cost.megabytes
            )
        });
        println!("| {job} | {ours} | {peer} | {theirs} | {:.2} |", costs[1].seconds / costs[0].seconds);
    }
    Ok(())
}

/// Files of 25 kB on average, a hundred to a folder.
fn write_tree(root: &Path, files: usize) -> Result<()> {
    if root.exists() {
        std::fs::remove_dir_all(root)?;
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| rng.u8(..)).take(1 << 20).collect();
    for number in 0..files {
        let (folder, start) = (root.join((number / 100).to_string()), rng.usize(..900_000));
        std::fs::create_dir_all(&folder)?;
        std::fs::write(folder.join(format!("{number}.bin")), &noise[start..start + rng.usize(..50_000)])?;
    }
    Ok(())
}

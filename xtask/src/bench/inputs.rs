//! The inputs of the benchmark.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;

use anyhow::Result;
use spdx_io::Format;
use spdx_model::Version::{V2_3, V3_0_1};

use crate::generate::Shape;
use crate::measure;

/// A file or a folder, and the word that stands for it in a command.
pub(super) struct Input {
    pub(super) placeholder: &'static str,
    pub(super) name: String,
}

/// Writes every input into `folder`. The main one is `document`, or else a scan of that many `files`.
pub(super) fn write(folder: &Path, files: usize, document: Option<&Path>) -> Result<Vec<Input>> {
    let main = |format, version| match document {
        Some(document) => measure::given_input(folder, document, format),
        None => measure::input(folder, Shape::Scan, files, format, version),
    };
    let tag = main(Format::TagValue, V2_3)?;
    let small = measure::input(folder, Shape::Scan, 10, Format::TagValue, V2_3)?;
    let packages = measure::input(folder, Shape::Chain, files, Format::Json, V2_3)?;
    measure::once(folder, &format!("spdx convert {packages} -o bom.cdx.json"))?;
    // A tenth of the same kind of document shows how the time grows.
    let whole = measure::input(folder, Shape::Scan, files, Format::TagValue, V2_3)?;
    let tenth = measure::input(folder, Shape::Scan, files / 10, Format::TagValue, V2_3)?;
    measure::once(folder, &format!("spdx convert {whole} -o whole.xlsx"))?;
    measure::once(folder, &format!("spdx convert {tenth} -o tenth.xlsx"))?;
    measure::once(folder, &format!("spdx edit {packages} --where name=*00 --set version=99 -o next.json"))?;
    let rows = format!("../release/spdx list {tag} --of files --columns id,comment --csv");
    measure::once(
        folder,
        &format!("sh {rows} | grep -E '^(id|SPDXRef-[^,]*),' | sed '2,$s/,.*/,Checked./' >table.csv"),
    )?;
    write_licenses(folder)?;
    write_parts(&folder.join("small-parts"), &folder.join(small), 10_000)?;
    write_parts(&folder.join("large-parts"), &folder.join(&tag), 10)?;
    write_tree(&folder.join("tree"), files / 5)?;
    fs::copy(crate::root().join("testdata/example.spdx"), folder.join("small.spdx"))?;
    let inputs = vec![
        Input { placeholder: "TAG", name: tag },
        Input { placeholder: "JSON", name: main(Format::Json, V2_3)? },
        Input { placeholder: "RDF", name: main(Format::RdfXml, V2_3)? },
        Input { placeholder: "V3", name: main(Format::JsonLd, V3_0_1)? },
        Input {
            placeholder: "FAULTY",
            name: measure::input(folder, Shape::Warnings, files, Format::TagValue, V2_3)?,
        },
        Input { placeholder: "PACKAGES", name: packages },
        Input { placeholder: "BOM", name: "bom.cdx.json".into() },
        Input { placeholder: "WHOLE", name: whole },
        Input { placeholder: "TENTH", name: tenth },
        Input { placeholder: "SMALL", name: "small-parts".into() },
        Input { placeholder: "LARGE", name: "large-parts".into() },
    ];
    for input in &inputs {
        let metadata = folder.join(&input.name).metadata()?;
        if metadata.is_file() {
            println!("{}: {:.0} MB", input.name, metadata.len() as f64 / 1e6);
        }
    }
    Ok(inputs)
}

/// Two common licences, and one of them with a changed word, over and over.
fn write_licenses(folder: &Path) -> Result<()> {
    let text = |id: &str| spdx_license_text::Listed::get(id).map_or("", |listed| listed.text());
    for id in ["MIT", "Apache-2.0"] {
        fs::write(
            folder.join(format!("{id}.txt")),
            text(id).replace("<year> <copyright holders>", "2026 Asa Lind"),
        )?;
    }
    let miss = text("MIT").replace("free of charge", "for a fee");
    for megabytes in [1, 10] {
        let mut file = BufWriter::new(File::create(folder.join(format!("misses-{megabytes}.txt")))?);
        for _ in 0..megabytes * 1_000_000 / miss.len() {
            file.write_all(miss.as_bytes())?;
        }
    }
    Ok(())
}

fn make_empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Copies of a tag-value document, each with a namespace of its own. All their ids clash.
fn write_parts(folder: &Path, document: &Path, count: usize) -> Result<()> {
    make_empty(folder)?;
    for number in 0..count {
        let mut part = BufWriter::new(File::create(folder.join(format!("{number}.spdx")))?);
        for line in BufReader::new(File::open(document)?).lines() {
            let line = line?;
            if line.starts_with("DocumentNamespace:") {
                writeln!(part, "{line}-{number}")?;
            } else {
                writeln!(part, "{line}")?;
            }
        }
        part.flush()?;
    }
    Ok(())
}

/// Files of 25 kB on average, a hundred to a folder.
fn write_tree(root: &Path, files: usize) -> Result<()> {
    make_empty(root)?;
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| rng.u8(..)).take(1 << 20).collect();
    for number in 0..files {
        let (folder, start) = (root.join((number / 100).to_string()), rng.usize(..900_000));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(format!("{number}.bin")), &noise[start..start + rng.usize(..50_000)])?;
    }
    Ok(())
}

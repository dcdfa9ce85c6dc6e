//! Makes the data of spdx-license-text from the JSON files of SPDX's license-list-data.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use lzma_rust2::{XzOptions, XzWriter};
use serde_json::Value;
use spdx_license_text::sketch::{Sketch, essence};

/// A larger block compresses better, and takes longer to decode for one text.
const BLOCK_BYTES: usize = 200_000;

struct Entry {
    id: String,
    name: String,
    kind: &'static str,
    is_deprecated: bool,
    text: String,
    template: String,
}

/// Where one kind of entry lies, and its keys.
struct Kind {
    name: &'static str,
    folder: &'static str,
    id: &'static str,
    text: &'static str,
    template: &'static str,
}

#[rustfmt::skip]
const KINDS: [Kind; 2] = [
    Kind { name: "licence", folder: "details", id: "licenseId", text: "licenseText", template: "standardLicenseTemplate" },
    Kind { name: "exception", folder: "exceptions", id: "licenseExceptionId", text: "licenseExceptionText", template: "licenseExceptionTemplate" },
];

fn read_json(path: &Path) -> Result<Value> {
    serde_json::from_slice(&std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?)
        .map_err(Into::into)
}

fn read_entries(folder: &Path) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for kind in &KINDS {
        for file in std::fs::read_dir(folder.join(kind.folder))? {
            let json = read_json(&file?.path())?;
            let text = |key: &str| {
                json[key]
                    .as_str()
                    .map(|text| text.replace("\r\n", "\n"))
                    .with_context(|| format!("an entry has no {key}"))
            };
            let (id, name, is_deprecated) =
                (text(kind.id)?, text("name")?, json["isDeprecatedLicenseId"] == true);
            let name = Vec::from_iter(name.split_whitespace()).join(" ");
            entries.push(Entry {
                id,
                name,
                kind: kind.name,
                is_deprecated,
                text: text(kind.text)?,
                template: text(kind.template)?,
            });
        }
    }
    entries.sort_by_key(|entry| entry.id.to_ascii_lowercase());
    Ok(entries)
}

fn compress(block: &str) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(9);
    // The decoder sets this much memory aside.
    options.lzma_options.dict_size = 1 << 18;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(block.as_bytes())?;
    Ok(writer.finish()?)
}

pub(crate) fn run(folder: &Path) -> Result<()> {
    let entries = read_entries(folder)?;
    let (mut blocks, mut rank) = (vec![String::new()], 0);
    let (mut lines, mut sketches, mut twins) = (String::new(), Vec::new(), HashMap::new());
    for (place, Entry { id, name, kind, is_deprecated, text, template }) in entries.iter().enumerate() {
        if blocks[blocks.len() - 1].len() > BLOCK_BYTES {
            blocks.push(String::new());
            rank = 0;
        }
        let block = blocks.len() - 1;
        blocks[block].extend([text, "\0", template, "\0"]);
        let Sketch { samples, fewest_words, most_words } = Sketch::new(text, template);
        sketches.extend(samples.into_iter().flat_map(u32::to_le_bytes));
        let (twin, state) = (
            *twins.entry(essence(text)).or_insert(place),
            if *is_deprecated { "deprecated" } else { "current" },
        );
        lines += &format!(
            "{id}\t{name}\t{kind}\t{state}\t{block}\t{rank}\t{twin}\t{fewest_words}\t{most_words}\n"
        );
        rank += 1;
    }
    let (mut texts, mut ends) = (Vec::new(), Vec::new());
    for block in &blocks {
        texts.extend(compress(block)?);
        ends.push(texts.len().to_string());
    }
    let version = read_json(&folder.join("licenses.json"))?["licenseListVersion"]
        .as_str()
        .context("the list has no version")?
        .to_owned();
    let data = crate::root().join("crates/spdx-license-text/data");
    std::fs::write(data.join("index.tsv"), format!("{version}\n{}\n{lines}", ends.join("\t")))?;
    std::fs::write(data.join("sketches.bin"), sketches)?;
    Ok(std::fs::write(data.join("texts.bin"), texts)?)
}

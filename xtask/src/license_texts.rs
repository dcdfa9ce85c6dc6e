//! Makes the data of spdx-license-text from the JSON files of SPDX's license-list-data.

use std::collections::HashMap;

use std::path::Path;

use anyhow::{Context, Result};
use flate2::{Compress, Compression, FlushCompress};
use serde_json::Value;
use spdx_license_text::sketch::{Sketch, count_words, essence};

/// So many of the texts before one are tried as its dictionary. The versions of a licence stand together.
const BASES_TRIED: usize = 12;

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
    let (mut entries, mut headers) = (Vec::new(), Vec::new());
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
            if let (Ok(header), Ok(template)) =
                (text("standardLicenseHeader"), text("standardLicenseHeaderTemplate"))
            {
                let [text, template] = [header, template].map(|header| after_notice(&header).to_owned());
                let header = Entry {
                    id: id.clone(),
                    name: name.clone(),
                    kind: "header",
                    is_deprecated,
                    text,
                    template,
                };
                headers.extend((header.text.split_whitespace().count() > 5).then_some(header));
            }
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
    entries.append(&mut headers);
    entries.sort_by_key(|entry| (entry.kind == "header", entry.id.to_ascii_lowercase()));
    Ok(entries)
}

/// A header without the copyright line near its start, which a file may have in any form or not at all.
fn after_notice(header: &str) -> &str {
    let mut end = 0;
    for line in header.split_inclusive('\n').take(3) {
        end += line.len();
        if line.trim_start().starts_with("Copyright") && !line.contains("Optional>>") && line.len() < 200 {
            return &header[end..];
        }
    }
    header
}

fn deflate(text: &str, dictionary: Option<&str>) -> Result<Vec<u8>> {
    let (mut deflater, mut bytes) =
        (Compress::new(Compression::best(), false), Vec::with_capacity(text.len() + 1000));
    if let Some(dictionary) = dictionary {
        deflater.set_dictionary(dictionary.as_bytes())?;
    }
    deflater.compress_vec(text.as_bytes(), &mut bytes, FlushCompress::Finish)?;
    Ok(bytes)
}

/// Each distinct text and template, deflated alone or with an earlier one as its dictionary.
#[derive(Default)]
struct Packer<'a> {
    texts: Vec<&'a str>,
    /// The places of those that have no dictionary. Only such a text is the dictionary of another.
    bases: Vec<usize>,
    bytes: Vec<u8>,
    cells: Vec<String>,
}

impl<'a> Packer<'a> {
    /// Returns the place of `text`. One of `bases` becomes its dictionary, if that saves much.
    fn add(&mut self, text: &'a str, bases: &[usize]) -> Result<usize> {
        if let Some(known) = self.texts.iter().position(|known| *known == text) {
            return Ok(known);
        }
        let (mut best, mut base) = (deflate(text, None)?, String::new());
        let worthwhile = best.len() * 6 / 10;
        for &place in bases {
            let packed = deflate(text, Some(self.texts[place]))?;
            if packed.len() < worthwhile.min(best.len()) {
                (best, base) = (packed, format!(" {place}"));
            }
        }
        self.bases.extend(base.is_empty().then_some(self.texts.len()));
        self.bytes.append(&mut best);
        self.cells.push(format!("{} {}{base}", self.bytes.len(), text.len()));
        self.texts.push(text);
        Ok(self.texts.len() - 1)
    }
}

pub(crate) fn run(folder: &Path) -> Result<()> {
    let (entries, mut packer) = (read_entries(folder)?, Packer::default());
    let (mut lines, mut sketches, mut twins, mut distinct) =
        (String::new(), Vec::new(), HashMap::new(), Vec::new());
    for (place, Entry { id, name, kind, is_deprecated, text, template }) in entries.iter().enumerate() {
        let mut bases: Vec<usize> = packer.bases.iter().rev().take(BASES_TRIED).copied().collect();
        let of_text = packer.add(text, &bases)?;
        bases.push(of_text);
        let of_template = packer.add(template, &bases)?;
        let Sketch { samples, fewest_words, most_words } = Sketch::new(text, template);
        sketches.extend(samples.into_iter().flat_map(u32::to_le_bytes));
        let twin = *twins.entry((*kind == "header", essence(text))).or_insert(place);
        distinct.extend((twin == place).then_some((text.as_str(), template.as_str())));
        let state = if *is_deprecated { "deprecated" } else { "current" };
        lines += &format!(
            "{id}\t{name}\t{kind}\t{state}\t{of_text}\t{of_template}\t{twin}\t{fewest_words}\t{most_words}\n"
        );
    }
    let version = read_json(&folder.join("licenses.json"))?["licenseListVersion"]
        .as_str()
        .context("the list has no version")?
        .to_owned();
    let data = crate::root().join("crates/spdx-license-text/data");
    std::fs::write(data.join("index.tsv"), format!("{version}\n{}\n{lines}", packer.cells.join("\t")))?;
    std::fs::write(data.join("sketches.bin"), sketches)?;
    std::fs::write(data.join("words.txt"), count_words(&distinct))?;
    Ok(std::fs::write(data.join("texts.bin"), packer.bytes)?)
}

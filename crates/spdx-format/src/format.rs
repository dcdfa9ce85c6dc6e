//! The syntaxes, their names, and the versions that each exists for.

use std::path::Path;
use std::str::FromStr;

use spdx_model::{ValueError, Version};

/// A syntax of SPDX, or another format that SPDX converts to and from. It displays as, and parses from, its short name.
///
/// ```
/// # use spdx_format::Format;
/// assert_eq!(Format::from_path("sbom.cdx.json"), Some(Format::CycloneDx));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `tag`: tag-value.
    TagValue,
    /// `rdf`: RDF/XML.
    RdfXml,
    /// `ttl`: Turtle.
    Turtle,
    /// `nt`: N-Triples.
    NTriples,
    /// `jsonld`: the JSON-LD of SPDX 3.
    JsonLd,
    /// `json`: the JSON of SPDX 2.
    Json,
    /// `yaml`: YAML.
    Yaml,
    /// `xml`: plain XML.
    Xml,
    /// `cdx`: CycloneDX. It is read as SPDX 2.3 from JSON or XML, and written as JSON.
    CycloneDx,
    /// `xlsx`: a spreadsheet. It is read from xls, xlsx or ods, and written as xlsx.
    Xlsx,
}

struct Row {
    format: Format,
    name: &'static str,
    title: &'static str,
    /// The usual ending of a file name, and then all that mean this format.
    usual: &'static str,
    endings: &'static [&'static str],
    versions: std::ops::RangeInclusive<Version>,
}

/// In the order of the enum.
#[rustfmt::skip]
static FORMATS: [Row; 10] = {
    use Version::{V1_0, V2_0, V2_2, V2_3, V3_0_1};
    [
        Row { format: Format::TagValue, name: "tag", title: "tag-value", usual: ".spdx", endings: &[".spdx", ".tag"], versions: V1_0..=V2_3 },
        Row { format: Format::RdfXml, name: "rdf", title: "RDF/XML", usual: ".rdf.xml", endings: &[".rdf.xml", ".rdf"], versions: V1_0..=V3_0_1 },
        Row { format: Format::Turtle, name: "ttl", title: "Turtle", usual: ".ttl", endings: &[".ttl"], versions: V1_0..=V3_0_1 },
        Row { format: Format::NTriples, name: "nt", title: "N-Triples", usual: ".nt", endings: &[".nt"], versions: V1_0..=V3_0_1 },
        Row { format: Format::JsonLd, name: "jsonld", title: "JSON-LD", usual: ".spdx3.json", endings: &[".spdx3.json", ".jsonld"], versions: V3_0_1..=V3_0_1 },
        Row { format: Format::Json, name: "json", title: "JSON", usual: ".json", endings: &[".json"], versions: V2_2..=V3_0_1 },
        Row { format: Format::Yaml, name: "yaml", title: "YAML", usual: ".yaml", endings: &[".yaml", ".yml"], versions: V2_2..=V2_3 },
        Row { format: Format::Xml, name: "xml", title: "XML", usual: ".xml", endings: &[".xml"], versions: V2_2..=V2_3 },
        Row { format: Format::CycloneDx, name: "cdx", title: "CycloneDX", usual: ".cdx.json", endings: &[".cdx.json", ".cdx"], versions: V2_3..=V2_3 },
        Row { format: Format::Xlsx, name: "xlsx", title: "spreadsheet", usual: ".xlsx", endings: &[".xlsx"], versions: V2_0..=V2_3 },
    ]
};

fn strip_ending<'a>(name: &'a [u8], ending: &str) -> Option<&'a [u8]> {
    let (stem, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending.as_bytes()).then_some(stem)
}

impl Format {
    /// Every format.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        FORMATS.iter().map(|row| row.format)
    }

    /// The short name, such as `rdf`.
    pub fn as_str(self) -> &'static str {
        FORMATS[self as usize].name
    }

    /// The name for people, such as `RDF/XML`.
    pub fn title(self) -> &'static str {
        FORMATS[self as usize].title
    }

    /// Whether it is text, and can be shown on a terminal or held in a `String`.
    pub fn is_text(self) -> bool {
        self != Self::Xlsx
    }

    /// The usual ending of a file name, such as `.rdf.xml`.
    pub fn ending(self) -> &'static str {
        FORMATS[self as usize].usual
    }

    /// The format that the name of an output stands for. Input is told by its content, never its name.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let path = path.as_ref();
        let name = path.file_name()?.as_encoded_bytes();
        let name = strip_ending(name, ".gz").unwrap_or(name);
        // CycloneDX is not written as XML, and SPDX under such a name would mislead.
        if strip_ending(name, ".cdx.xml").is_some() {
            return None;
        }
        let endings = FORMATS.iter().flat_map(|row| row.endings.iter().map(|ending| (ending, row.format)));
        let longest = endings
            .filter(|(ending, _)| strip_ending(name, ending).is_some())
            .max_by_key(|(ending, _)| ending.len());
        longest.map(|(_, format)| format)
    }

    /// Whether a document of `version` can be written in it. SPDX 3 as `json` is JSON-LD.
    pub fn supports(self, version: Version) -> bool {
        FORMATS[self as usize].versions.contains(&version)
    }
}

impl FromStr for Format {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        Self::all().find(|format| format.as_str().eq_ignore_ascii_case(name)).ok_or_else(|| {
            ValueError::new("the formats are tag, rdf, ttl, nt, json, yaml, xml, jsonld, cdx and xlsx", 0)
        })
    }
}

spdx_model::display_as_str!(Format);

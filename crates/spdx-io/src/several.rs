//! Inputs that hold several documents.

use spdx_format::detect::{body, outer_lines};
use spdx_format::json;
use spdx_model::{Diagnostic, Diagnostics, Document, Source, codes};

use crate::Format;

/// The text of a document after the first of its input.
#[derive(Clone, Debug)]
pub(crate) struct Further {
    pub(crate) source: Source,
    #[cfg(feature = "attestations")]
    pub(crate) attestation: Option<spdx_intoto::Attestation>,
}

impl From<Source> for Further {
    fn from(source: Source) -> Self {
        Self {
            source,
            #[cfg(feature = "attestations")]
            attestation: None,
        }
    }
}

/// Whether a reader has met the header of a second document, and has joined the two.
pub(crate) fn has_second_namespace(diagnostics: &Diagnostics) -> bool {
    let field = Some(Document::FIELDS.namespace.name);
    diagnostics.iter().any(|found| found.code == codes::SECOND_VALUE && found.field == field)
}

/// The documents of a text in which several follow each other, as `cat` or JSON Lines give them.
pub(crate) fn split(source: &Source, format: Format) -> Vec<Source> {
    let is_start: fn(&str) -> bool = match format {
        Format::Json | Format::JsonLd | Format::CycloneDx => {
            let mut litter = Diagnostics::new();
            let values = json::values(source, &mut litter).ok().filter(|_| litter.is_empty());
            return values.into_iter().flatten().map(|value| source.narrow(value)).collect();
        }
        Format::Yaml => |line| line.trim_end() == "---",
        Format::TagValue => |line| line.starts_with("SPDXVersion:"),
        _ => return Vec::new(),
    };
    let text = source.as_str();
    let starts = outer_lines(text).filter(|line| is_start(line)).filter_map(|line| source.offset_of(line));
    let mut cuts: Vec<usize> = starts.filter(|&start| start > 0).collect();
    cuts.insert(0, 0);
    cuts.push(text.len());
    let parts = cuts.windows(2).map(|ends| &text[ends[0]..ends[1]]);
    let has_content = |part: &&str| !body(part.trim_start_matches("---")).is_empty();
    parts.filter(has_content).map(|part| source.narrow(part)).collect()
}

/// What a reader of one document says of a further one.
pub(crate) fn skipped(source: &Source) -> Diagnostic {
    Diagnostic::new(codes::STRAY_TEXT, "another document starts here, and is skipped")
        .at(source.position(0))
        .skipping(source.text(source.as_str()))
}

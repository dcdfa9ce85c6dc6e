//! From CycloneDX to a valid SPDX 2.3 document. Whatever is not taken from the tree is reported.

mod agents;
mod components;
mod edges;
mod header;
mod licenses;
mod mapping;
mod marked;
mod meaning;
mod properties;
mod references;
mod structure;
use spdx_format::Format;
use spdx_format::report::Report;
use spdx_model::{
    Algorithm, Checksum, Diagnostic, Diagnostics, Document, Parsed, ReadError, Source, SpdxId, Text,
    TimeSource, codes,
};
use spdx_support::text::any_byte;
use spdx_support::{HashMap, HashSet};

pub use self::edges::{BomEdge, EdgeTarget};
use self::licenses::Licenses;
pub use self::licenses::Licensing;
pub use self::mapping::{BomLink, Mapping};
pub use self::meaning::Meaning;
pub use self::references::References;
pub use self::structure::Component;
use crate::Bom;

/// Reads CycloneDX 1.2 to 1.7, in JSON or XML, as SPDX 2.3 or as it is.
///
/// ```
/// let text = r#"{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{"type": "library", "name": "zlib"}]}"#;
/// let parsed = spdx_cyclonedx::Reader::new().threads(2).read_str(text)?;
/// assert_eq!(parsed.document.packages[0].name.as_deref(), Some("zlib"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) threads: usize,
    time_source: TimeSource,
}

impl Reader {
    /// Sets where the time of creation comes from, if the BOM has none.
    #[must_use]
    pub fn time_source(mut self, source: TimeSource) -> Self {
        self.time_source = source;
        self
    }

    pub(crate) fn formats(&self) -> &'static [Format] {
        &[Format::CycloneDx]
    }

    /// As [`Self::read_str`], but it takes the text for this format whatever that looks like.
    ///
    /// # Errors
    ///
    /// When the input is malformed, beyond a limit, or not CycloneDX. Lesser faults are diagnostics.
    pub fn read_source(&self, source: Source) -> Result<Parsed, ReadError> {
        let Parsed { document: bom, mut diagnostics, .. } = self.read_bom(source)?;
        let mapped = bom.into_document();
        diagnostics.append(mapped.diagnostics);
        Ok(Parsed::new(mapped.document, diagnostics))
    }

    /// Reads a BOM from text, and keeps all that it says.
    ///
    /// # Errors
    ///
    /// When the input is malformed, beyond a limit, or not CycloneDX. Lesser faults are diagnostics.
    pub fn read_bom(&self, input: impl Into<Source>) -> Result<Parsed<Bom>, ReadError> {
        Bom::read(input.into(), self.time_source.clone())
    }
}

struct Reading {
    source: Source,
    time_source: TimeSource,
    document: Document,
    report: Report,
    /// What has a place in the input.
    diagnostics: Diagnostics,
    /// The id of the first component that has each `bom-ref`.
    by_ref: HashMap<Text, SpdxId>,
    ids: HashSet<SpdxId>,
    /// The last number that was tried after each id that is taken.
    suffixes: HashMap<SpdxId, usize>,
    licenses: Licenses,
    no_assertion: Text,
}

impl Reading {
    fn new(source: Source, time_source: TimeSource) -> Self {
        let mut document = Document::default();
        document.id = SpdxId::document();
        document.data_license = Some("CC0-1.0".into());
        Self {
            source,
            time_source,
            ids: HashSet::from_iter([document.id.clone()]),
            document,
            report: Report::default(),
            diagnostics: Diagnostics::new(),
            by_ref: HashMap::default(),
            suffixes: HashMap::default(),
            licenses: Licenses::default(),
            no_assertion: spdx_model::Keyword::NoAssertion.into(),
        }
    }
}

/// The report of a value that is left out because SPDX would not take it.
fn refusal(value: &Text, what: &'static str) -> Diagnostic {
    let message = format!("{} is not a valid {what}, and is left out", spdx_support::text::quote(value));
    Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(value).with_field(what)
}

/// The checksum in lower case, if SPDX has its algorithm and the digest fits that.
pub(crate) fn sound_checksum(algorithm: Algorithm, digest: &Text) -> Option<Checksum> {
    let has_capitals = any_byte(digest.as_bytes(), |byte| byte.is_ascii_uppercase());
    let sum = Checksum::new(
        algorithm,
        if has_capitals { digest.replaced_by(digest.to_ascii_lowercase()) } else { digest.clone() },
    );
    (sum.algorithm().term().is_some() && sum.check().is_ok()).then_some(sum)
}

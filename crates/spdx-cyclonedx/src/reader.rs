//! Reads a BOM, as it is or as SPDX.

use spdx_format::Format;
use spdx_model::{Parsed, ReadError, Source, TimeSource};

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

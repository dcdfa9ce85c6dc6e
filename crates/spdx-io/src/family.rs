//! Which crate has each format.

use crate::Format;

/// The crate that has a format, with the syntax to ask it for.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    #[cfg(feature = "tagvalue")]
    TagValue,
    #[cfg(feature = "rdf")]
    Rdf(spdx_rdf::Syntax),
    #[cfg(feature = "json")]
    Json(spdx_json::Syntax),
    #[cfg(feature = "jsonld")]
    JsonLd,
    #[cfg(feature = "cyclonedx")]
    CycloneDx,
    #[cfg(feature = "sheet")]
    Sheet,
    /// The feature of the format is off.
    Absent,
}

impl Family {
    pub(crate) fn of(format: Format) -> Self {
        match format {
            #[cfg(feature = "tagvalue")]
            Format::TagValue => Self::TagValue,
            #[cfg(feature = "rdf")]
            Format::RdfXml => Self::Rdf(spdx_rdf::Syntax::RdfXml),
            #[cfg(feature = "turtle")]
            Format::Turtle => Self::Rdf(spdx_rdf::Syntax::Turtle),
            #[cfg(feature = "turtle")]
            Format::NTriples => Self::Rdf(spdx_rdf::Syntax::NTriples),
            #[cfg(feature = "jsonld")]
            Format::JsonLd => Self::JsonLd,
            #[cfg(feature = "json")]
            Format::Json => Self::Json(spdx_json::Syntax::Json),
            #[cfg(feature = "yaml")]
            Format::Yaml => Self::Json(spdx_json::Syntax::Yaml),
            #[cfg(feature = "xml")]
            Format::Xml => Self::Json(spdx_json::Syntax::Xml),
            #[cfg(feature = "cyclonedx")]
            Format::CycloneDx => Self::CycloneDx,
            #[cfg(feature = "sheet")]
            Format::Xlsx => Self::Sheet,
            #[allow(unreachable_patterns, reason = "with every feature, no format is left")]
            _ => Self::Absent,
        }
    }
}

/// What to say when a feature is off.
pub(crate) fn built_without(what: &str) -> String {
    format!("this program was built without {what}")
}

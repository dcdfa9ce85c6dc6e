#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod emit;
#[cfg(any(feature = "yaml", feature = "xml"))]
mod events;
mod reader;
mod writer;

pub use reader::Reader;
pub use spdx_model as model;
pub use writer::Writer;

spdx_format::format_surface!(model::Document);

/// One of the syntaxes that share the shape of SPDX JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// JSON.
    #[default]
    Json,
    /// YAML.
    #[cfg(feature = "yaml")]
    Yaml,
    /// Plain XML, with the root `Document`. It is not RDF/XML.
    #[cfg(feature = "xml")]
    Xml,
}

impl Syntax {
    /// The meaning of a boolean that this syntax allows beside `true` and `false`.
    pub(crate) fn boolean(self, word: &str) -> Option<bool> {
        match (self, word) {
            // YAML 1.1, which PyYAML follows.
            #[cfg(feature = "yaml")]
            (Self::Yaml, "True" | "TRUE" | "yes" | "Yes" | "YES" | "y" | "Y" | "on" | "On" | "ON") => {
                Some(true)
            }
            #[cfg(feature = "yaml")]
            (Self::Yaml, "False" | "FALSE" | "no" | "No" | "NO" | "n" | "N" | "off" | "Off" | "OFF") => {
                Some(false)
            }
            #[cfg(feature = "xml")]
            (Self::Xml, "1") => Some(true),
            #[cfg(feature = "xml")]
            (Self::Xml, "0") => Some(false),
            _ => None,
        }
    }
}

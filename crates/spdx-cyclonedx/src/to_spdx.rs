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
use spdx_format::report::Report;
use spdx_model::{Diagnostic, Diagnostics, Document, Source, SpdxId, Text, TimeSource, codes};
use spdx_support::{HashMap, HashSet};

pub use self::edges::{BomEdge, EdgeTarget};
use self::licenses::Licenses;
pub use self::licenses::Licensing;
pub use self::mapping::{BomLink, Mapping};
pub use self::meaning::Meaning;
pub use self::references::References;
pub use self::structure::Component;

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

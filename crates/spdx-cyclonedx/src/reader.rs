//! From CycloneDX to a valid SPDX 2.3 document. Whatever is not taken from the tree is reported.

mod agents;
mod components;
mod header;
mod licenses;
mod links;
mod properties;
mod references;

use spdx_format::json::mend_surrogates;
use spdx_format::report::Report;
use spdx_format::text::any_byte;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{
    Algorithm, Checksum, Diagnostic, Diagnostics, Document, Parsed, ReadError, Source, SpdxId, Text,
    TimeSource,
};

use self::licenses::Licenses;
use self::links::Links;
use crate::tree::{self, Consumer, Node};

/// Reads CycloneDX 1.2 to 1.7, in JSON or XML, as SPDX 2.3.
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

    /// Reads a document from text.
    ///
    /// # Errors
    ///
    /// When the input is malformed, beyond a limit, or not CycloneDX. Lesser faults are diagnostics.
    pub fn read_str(&self, input: impl Into<Source>) -> Result<Parsed, ReadError> {
        let source: Source = input.into();
        source.require_content()?;
        let mut diagnostics = Diagnostics::new();
        let is_xml = source.as_str().trim_start().starts_with('<');
        let source =
            if is_xml { source.with_line_feeds() } else { mend_surrogates(source, &mut diagnostics) };
        let mut reading = Reading::new(source.clone(), self.time_source.clone());
        diagnostics.append(tree::parse(&source, &mut reading)?);
        if !reading.is_bom {
            let message = "this is not a CycloneDX document: it has no `bomFormat` and no `specVersion`";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(source.position(0)).into());
        }
        reading.licenses.finish(&mut reading.document, &mut reading.report);
        diagnostics.append(reading.diagnostics);
        diagnostics.sort();
        diagnostics.append(reading.report.finish_by_weight());
        Ok(Parsed::new(reading.document, diagnostics))
    }
}

struct Reading {
    source: Source,
    time_source: TimeSource,
    is_bom: bool,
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
    links: Links,
    words: HashSet<Text>,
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
            is_bom: false,
            ids: HashSet::from_iter([document.id.clone()]),
            document,
            report: Report::default(),
            diagnostics: Diagnostics::new(),
            by_ref: HashMap::default(),
            suffixes: HashMap::default(),
            licenses: Licenses::default(),
            links: Links::default(),
            words: HashSet::default(),
            no_assertion: spdx_model::Keyword::NoAssertion.into(),
        }
    }

    /// Reports a value that is left out because SPDX would not take it.
    fn refuse(&mut self, value: &Text, what: &'static str) {
        let message = format!("{} is not a valid {what}, and is left out", spdx_format::text::quote(value));
        self.diagnostics
            .push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(value).with_field(what));
    }
}

impl Consumer for Reading {
    fn item(&mut self, list: &str, node: Node<'_, '_>) {
        match (list, node.key()) {
            ("components", "components" | "component") => _ = self.component(node, components::Place::Listed),
            ("dependencies", "dependencies" | "dependency") => self.links.read(node),
            _ => {}
        }
        node.report_rest(list, &mut self.report);
    }

    fn rest(&mut self, bom: Node<'_, '_>) {
        self.header(bom);
        bom.report_rest("", &mut self.report);
    }
}

/// The checksum in lower case, if SPDX has its algorithm and the digest fits that.
pub(crate) fn sound_checksum(algorithm: Algorithm, digest: &Text) -> Option<Checksum> {
    let has_capitals = any_byte(digest, |byte| byte.is_ascii_uppercase());
    let sum = Checksum::new(
        algorithm,
        if has_capitals { digest.replaced_by(digest.to_ascii_lowercase()) } else { digest.clone() },
    );
    (sum.algorithm().term().is_some() && sum.check().is_ok()).then_some(sum)
}

pub(crate) fn is_namespace(text: &str) -> bool {
    !text.contains('#') && oxiri::Iri::parse(text).is_ok()
}

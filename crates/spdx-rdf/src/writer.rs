//! Runs the mapping into the chosen syntax.

mod licenses;
mod mapping;
mod plan;

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use oxrdf::Triple;
use spdx_format::write::write_chunks;
use spdx_model::{Diagnostics, Document, WriteError};
use spdx_support::HashSet;

use self::mapping::Mapper;
use self::plan::Plan;
use crate::serialize::{make_legal, serialize};
use crate::sink::{Pieces, TripleSink, XmlSink};
use crate::{Syntax, iri};

/// Writes RDF, in the terms of the document's own version.
///
/// ```
/// # use spdx_rdf::model::{CreationInfo, Document};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let document = Document::new("app", "https://example.org/app-1", created);
/// let written = spdx_rdf::Writer::new().threads(2).write_string(&document);
/// assert!(written.text.contains("<spdx:name>app</spdx:name>"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    syntax: Syntax,
    pub(crate) threads: usize,
}

impl Writer {
    /// Chooses the syntax. The default is RDF/XML.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    /// Writes a document, and returns what the syntax could not carry.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        let mut diagnostics = Diagnostics::new();
        let plan = Plan::new(document, &mut diagnostics);
        if self.syntax == Syntax::RdfXml {
            self.write_xml(&plan, &mut output, &mut diagnostics)?;
        } else {
            let of_document = [("doc", plan.base.as_str()), ("license", iri::LICENSES)];
            let prefixes: Vec<(&str, &str)> = iri::PREFIXES.into_iter().chain(of_document).collect();
            serialize(triples(&plan, &mut diagnostics), self.syntax, &prefixes, output)?;
        }
        Ok(diagnostics)
    }

    /// Writes the triples of any graph, such as one of SPDX 3. IRIs that are not legal are escaped in a
    /// way that [`Reader::read_triples`](crate::Reader::read_triples) undoes.
    ///
    /// # Errors
    /// When `output` fails, or one of `prefixes` does not name a legal IRI.
    pub fn write_triples(
        &self,
        triples: impl IntoIterator<Item = Triple>,
        prefixes: &[(&str, &str)],
        output: impl Write,
    ) -> Result<Diagnostics, WriteError> {
        Ok(serialize(triples.into_iter().map(make_legal), self.syntax, prefixes, output)?)
    }

    fn write_xml(
        &self,
        plan: &Plan<'_>,
        output: &mut dyn Write,
        diagnostics: &mut Diagnostics,
    ) -> io::Result<()> {
        let is_used = |prefix: &str| prefix != "ptr" || !plan.document.snippets.is_empty();
        let prefixes = iri::PREFIXES.iter().filter(|(prefix, _)| is_used(prefix));
        let declarations: String =
            prefixes.map(|(prefix, iri)| format!("\n    xmlns:{prefix}=\"{iri}\"")).collect();
        output.write_all(
            format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF{declarations}>").as_bytes(),
        )?;
        let listed = Mutex::new(HashSet::default());
        let listed = || listed.lock().unwrap_or_else(PoisonError::into_inner);
        // Each thread takes what it has learnt from one chunk to the next.
        let spare: Mutex<Vec<Pieces>> = Mutex::default();
        let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
        write_chunks(output, diagnostics, plan.node_count(), self.threads, |range, chunk| {
            let mut pieces = spare().pop().unwrap_or_default();
            let sink = XmlSink::new(&mut chunk.bytes, &mut pieces);
            let mut mapper = Mapper::new(plan, sink, &mut chunk.diagnostics);
            for number in range {
                mapper.top_level(number);
            }
            listed().extend(mapper.listed);
            spare().push(pieces);
        })?;
        let (mut bytes, mut pieces) = (Vec::new(), Pieces::default());
        let mut mapper = Mapper::new(plan, XmlSink::new(&mut bytes, &mut pieces), diagnostics);
        mapper.listed.extend(listed().drain());
        mapper.used_licenses();
        output.write_all(&bytes)?;
        output.write_all(b"\n</rdf:RDF>\n")?;
        output.flush()
    }
}

/// The triples of a document, such as for a store, and what RDF could not carry.
///
/// Blank nodes have the same labels in every document: rename them before graphs are merged.
pub fn to_triples(document: &Document) -> (impl Iterator<Item = Triple> + use<'_>, Diagnostics) {
    let mut diagnostics = Diagnostics::new();
    let plan = Plan::new(document, &mut diagnostics);
    let triples: Vec<Triple> = triples(&plan, &mut diagnostics).collect();
    (triples.into_iter(), diagnostics)
}

fn triples<'a>(plan: &'a Plan<'a>, diagnostics: &'a mut Diagnostics) -> impl Iterator<Item = Triple> {
    let mut mapper = Mapper::new(plan, TripleSink::default(), diagnostics);
    (0..=plan.node_count()).flat_map(move |number| {
        if number < plan.node_count() {
            mapper.top_level(number)
        } else {
            mapper.used_licenses()
        }
        std::mem::take(&mut mapper.sink.triples)
    })
}

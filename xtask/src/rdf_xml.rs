//! Runs the W3C's test cases for RDF/XML through our parser.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use oxrdf::graph::CanonicalizationAlgorithm;
use oxrdf::vocab::rdf;
use oxrdf::{Graph, LiteralRef, TermRef, TripleRef};
use spdx_model::{Diagnostics, ReadError};

/// `folder` has the cases, and `CASES.tsv` with the name, kind, input, expected graph and base of each.
pub(crate) fn run(folder: &Path) -> Result<()> {
    let table = std::fs::read_to_string(folder.join("CASES.tsv")).context("cannot read CASES.tsv")?;
    let (mut positive, mut negative, mut failed) = (0, 0, 0);
    for row in table.lines().skip(1) {
        let [name, kind, input, expected, base] = row.split('\t').collect::<Vec<_>>()[..] else {
            bail!("`{row}` is no row of five")
        };
        let outcome = read(&std::fs::read_to_string(folder.join(input))?, base);
        let fault = match (kind, outcome) {
            ("positive", Ok((graph, diagnostics))) => {
                positive += 1;
                let is_right = graph == expected_graph(&folder.join(expected))? && diagnostics.is_empty();
                (!is_right).then(|| format!("it gives\n{graph}{diagnostics:?}"))
            }
            ("positive", Err(error)) => Some(error.to_string()),
            (_, Ok((_, diagnostics))) if diagnostics.is_empty() => Some("it is read without a word".into()),
            _ => {
                negative += 1;
                None
            }
        };
        if let Some(fault) = fault {
            failed += 1;
            println!("FAIL {name}: {fault}");
        }
    }
    ensure!(failed == 0 && positive > 0, "{failed} cases failed");
    println!(
        "{positive} positive cases give their graph, and {negative} negative ones an error or a diagnostic"
    );
    Ok(())
}

/// The reader takes no base from outside, so it is stated on the root element.
fn read(text: &str, base: &str) -> Result<(Graph, Diagnostics), ReadError> {
    let mut text = text.to_owned();
    let mut reader = quick_xml::Reader::from_str(&text);
    let root = loop {
        match reader.read_event() {
            Ok(quick_xml::events::Event::Start(tag)) => {
                break (!tag.contains("xml:base")).then(|| reader.buffer_position());
            }
            Ok(quick_xml::events::Event::Eof) | Err(_) => break None,
            Ok(_) => {}
        }
    };
    if let Some(end) = root {
        text.insert_str(end as usize - 1, &format!(" xml:base=\"{base}\""));
    }
    let mut graph = Graph::new();
    let diagnostics = spdx_rdf::Reader::new().read_triples(text, |triple, _| insert(&mut graph, triple))?;
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    Ok((graph, diagnostics))
}

fn expected_graph(path: &Path) -> Result<Graph> {
    let mut graph = Graph::new();
    for triple in oxttl::NTriplesParser::new().for_slice(&std::fs::read(path)?) {
        insert(&mut graph, triple?.as_ref());
    }
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    Ok(graph)
}

/// Our XML literals are not canonical, so only their datatype is compared.
fn insert(graph: &mut Graph, mut triple: TripleRef<'_>) {
    if matches!(triple.object, TermRef::Literal(literal) if literal.datatype() == rdf::XML_LITERAL) {
        triple.object = LiteralRef::new_typed_literal("", rdf::XML_LITERAL).into();
    }
    graph.insert(triple);
}

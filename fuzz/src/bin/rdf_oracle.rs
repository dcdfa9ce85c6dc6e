//! Our quick reading of ordinary tags beside that of quick-xml. The fuzzer's bytes choose among the pieces of the
//! grammar, so nearly every input is well-formed XML. A line break in each tag hands it to quick-xml, and must change
//! nothing.
#![no_main]

use spdx_rdf::model::{Code};
use spdx_rdf::oxrdf::{Graph};
use spdx_rdf::oxrdf::graph::{CanonicalizationAlgorithm};

const NODES: &[&str] = &["rdf:Description", "e:A", "B", "rdf:Bag", "f:é"];
const PROPERTIES: &[&str] = &["e:p", "q", "rdf:li", "rdf:type", "rdf:_2", "f:r"];
const SHARED: &[&str] = &[
    "",
    "",
    "",
    r#" e:a="x &amp; y""#,
    r#" rdf:type="T""#,
    r#" xml:lang="en-GB""#,
    r#" xml:lang="de""#,
    r#" xml:base="http://c/d/e?f#g""#,
    r#" xmlns="http://other/""#,
    r#" xmlns:e="http://e2/#""#,
    r#" rdf:nodeID="n""#,
    r#" rdf:nodeID='m'"#,
    r#" rdf:ID="i""#,
    r#" rdf:ID="j""#,
    r#" f:b="&w;&#65;""#,
];
const OF_NODES: &[&str] = &["", r#" rdf:about="""#, r#" rdf:about="../a#b""#, r#" rdf:about="urn:x""#];
const OF_PROPERTIES: &[&str] = &[
    "",
    "",
    "",
    r##" rdf:resource="#r""##,
    r#" rdf:resource="//h/r""#,
    r#" rdf:datatype="http://t/""#,
    r#" rdf:parseType="Resource""#,
    r#" rdf:parseType="Collection""#,
];
const TEXTS: &[&str] = &["", "a", " a\n b ", "&lt;&#x1F600;", "&w;", "ü"];

struct Generator<'a> {
    choices: std::slice::Iter<'a, u8>,
    /// What follows the name in each tag.
    gap: &'static str,
    xml: String,
}

impl Generator<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn pick(&mut self, pieces: &[&'static str]) -> &'static str {
        pieces[self.below(pieces.len())]
    }

    fn open(&mut self, name: &str, own: &str) {
        let (first, second, gap) = (self.pick(SHARED), self.pick(SHARED), self.gap);
        self.xml += &format!("<{name}{gap}{first}{own}{second}>");
    }

    fn node(&mut self, depth: usize) {
        let (name, own) = (self.pick(NODES), self.pick(OF_NODES));
        self.open(name, own);
        self.properties(depth);
        self.xml += &format!("</{name}{}>\n", self.gap);
    }

    fn properties(&mut self, depth: usize) {
        for _ in 0..self.below(4).min(depth) {
            let (name, own) = (self.pick(PROPERTIES), self.pick(OF_PROPERTIES));
            self.open(name, own);
            if own.contains("Resource") {
                self.properties(depth - 1);
            } else if own.contains("Collection") {
                for _ in 0..self.below(3) {
                    self.node(depth - 1);
                }
            } else if self.below(3) == 2 {
                self.node(depth - 1);
            } else {
                let text = self.pick(TEXTS);
                self.xml += text;
            }
            self.xml += &format!("</{name}{}>", self.gap);
        }
    }
}

/// The text, and its graph with the codes of its diagnostics, or the code of its error.
fn parse(data: &[u8], gap: &'static str) -> (String, Result<(Graph, Vec<Code>), Code>) {
    let mut generator = Generator { choices: data.iter(), gap, xml: String::new() };
    generator.node(4);
    generator.node(2);
    let xml = format!(
        r#"<!DOCTYPE r [<!ENTITY w "word">]><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://d/" xmlns:e="http://e/" xmlns:f="http://f#" xml:base="http://b/c/d">{}</rdf:RDF>"#,
        generator.xml
    );
    let mut graph = Graph::new();
    let outcome = spdx_rdf::Reader::new().read_triples(&xml, |triple, _| _ = graph.insert(triple));
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    match outcome {
        Ok(diagnostics) => (xml, Ok((graph, diagnostics.iter().map(|own| own.code).collect()))),
        Err(error) => (xml, Err(error.diagnostic().code)),
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let ((xml, quick), (_, general)) = (parse(data, ""), parse(data, "\n"));
    assert_eq!(quick, general, "{xml}");
});

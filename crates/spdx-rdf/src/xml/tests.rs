//! The grammar, by small inputs of our own. `cargo xtask rdf-xml` runs the W3C's cases.

use crate::Reader;

/// The triples of `body` with short names, or the code of the error. Then the codes of the diagnostics.
fn read(body: &str) -> String {
    let input =
        format!(r#"<rdf:RDF xmlns:rdf="{}" xmlns="e:" xmlns:e="e:">{body}</rdf:RDF>"#, crate::iri::RDF);
    let mut lines = Vec::new();
    match Reader::new().read_triples(input, |triple, _| lines.push(triple.to_string())) {
        Ok(diagnostics) => lines.extend(diagnostics.iter().map(|found| found.code.to_string())),
        Err(error) => return error.diagnostic().code.to_string(),
    }
    lines.join("; ").replace(crate::iri::RDF, "").replace("anonymous", "").replace("e:", "")
}

#[test]
fn each_production_gives_its_triples() {
    let cases = [
        (r#"<A about="e:a" e:p="x"/>"#, r#"<a> <type> <A>; <a> <p> "x""#),
        ("<A><p>a<!--b-->c<?d?><![CDATA[<&>]]>&amp;</p></A>", r#"_:1 <type> <A>; _:1 <p> "ac<&>&""#),
        (
            r#"<rdf:Description xml:lang="EN"><p> </p><rdf:li xml:lang=""/></rdf:Description>"#,
            r#"_:1 <p> " "@en; _:1 <_1> """#,
        ),
        (
            r#"<rdf:Description xml:base="h://b/c/d" rdf:ID="i"><p rdf:resource="../x"/></rdf:Description>"#,
            "<h://b/c/d#i> <p> <h://b/x>",
        ),
        (
            r#"<rdf:Description><p rdf:parseType="Resource"><q e:r="x"/></p></rdf:Description>"#,
            r#"_:1 <p> _:2; _:3 <r> "x"; _:2 <q> _:3"#,
        ),
        (
            r#"<rdf:Description><p rdf:parseType="Collection"><rdf:Description rdf:nodeID="n"/></p></rdf:Description>"#,
            "_:1 <p> _:2; _:2 <first> _:n; _:2 <rest> <nil>",
        ),
        (
            r#"<rdf:Description><p rdf:parseType="Literal">a<b/>&amp;</p></rdf:Description>"#,
            r#"_:1 <p> "a<b/>&amp;"^^<XMLLiteral>"#,
        ),
        (
            r#"<rdf:Description><p xmlns="f:">x</p><p>y</p></rdf:Description>"#,
            r#"_:1 <f:p> "x"; _:1 <p> "y""#,
        ),
    ];
    for (body, expected) in cases {
        assert_eq!(read(body), expected, "{body}");
    }
}

#[test]
fn a_slip_is_reported_and_a_riddle_refused() {
    let cases = [
        ("x<rdf:Description/>", "stray-text"),
        (r#"<rdf:Description><p rdf:resource="e:o">lost</p></rdf:Description>"#, "_:1 <p> <o>; stray-text"),
        (
            "<rdf:Description><p><rdf:Description/><rdf:Description/></p></rdf:Description>",
            "_:1 <p> _:2; _:1 <p> _:3; repaired-syntax",
        ),
        (r#"<rdf:Description rdf:about="e:a" rdf:nodeID="b" c="d"/>"#, "unknown-field; unknown-field"),
        (r#"<rdf:Description rdf:nodeID="1"/>"#, "malformed-node-name"),
        ("<rdf:li/>", "syntax-error"),
        ("<x:A/>", "syntax-error"),
        ("<A><p></A>", "syntax-error"),
        ("<A><p><![CDATA[</p></A>", "cut-off"),
    ];
    for (body, expected) in cases {
        assert_eq!(read(body), expected, "{body}");
    }
}

#[test]
fn nesting_costs_no_stack_and_has_a_limit() {
    let nested =
        |levels: usize| "<rdf:Description><p>".repeat(levels) + &"</p></rdf:Description>".repeat(levels);
    assert!(read(&nested(99_000)).ends_with(r#"_:99000 <p> """#));
    assert_eq!(read(&nested(100_001)), "limit-exceeded");
}

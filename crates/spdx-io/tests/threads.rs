//! Long inputs are read in parts. Whatever meets at a cut, the result is that of one pass.
#![allow(clippy::unwrap_used)]

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use spdx_io::{Format, Reader, Writer};

const ELEMENTS: usize = 1500;

/// Each depends on what stands before it, looks like the start of a part, or is broken.
const ODD_TAGS: &[&str] = &[
    "PackageVersion: late\n",
    "\nPackageVersion: early\nPackageName: next\n",
    "\nSPDXID: SPDXRef-early\n",
    "Relationship: SPDXRef-a OTHER NONE\nSPDXID: SPDXRef-late\n",
    "Creator: Tool: late\n",
    "SPDXVersion: SPDX-2.2\n",
    "RelationshipComment: far\n",
    "ExternalRefComment: far\n",
    "SnippetSPDXID: SPDXRef-s\n",
    "SnippetName: far\n",
    "LicenseID: LicenseRef-a\n",
    "Annotator: Tool: t\nSPDXID: SPDXRef-f1\n",
    "Reviewer: Tool: t\n",
    "ArtifactOfProjectName: p\n",
    "Unknown: tag\n",
    "FileType SOURCE\n",
    "# a comment\n",
    "FileComment: <text>never closed\n",
];

const ODD_MEMBERS: &[&str] = &[
    r#""hasFiles":["SPDXRef-f3"],"#,
    r#""files":[{"SPDXID":"SPDXRef-x"},{"SPDXID":"SPDXRef-y"}],"#,
    r#""comment":"},{\"SPDXID\"","#,
    r#""comment":null,"unknown":[1.10],"#,
    r#""SPDXID":"SPDXRef-cut"},null,{},[{}],{"#,
    r#""SPDXID":"SPDXRef-cut"}],"snippets":[{"#,
    r#""comment":,"#,
];

/// All that a caller can see of reading `text`.
fn outcome(text: &str, threads: usize) -> Result<String, String> {
    let input = Reader::new().threads(threads).read_bytes(text).map_err(|error| error.to_string())?;
    Ok(format!("{:?} {:?}", input.document, input.diagnostics.iter().collect::<Vec<_>>()))
}

fn oddities(pieces: &'static [&'static str]) -> impl Strategy<Value = Vec<(Index, &'static str)>> {
    prop::collection::vec((any::<Index>(), select(pieces)), 0..8)
}

fn tag_value(oddities: &[(Index, &str)]) -> String {
    let padding = "x".repeat(200);
    let mut elements: Vec<String> = (0..ELEMENTS)
        .map(|number| match number % 400 {
            0 => format!("\nPackageName: p{number}\nSPDXID: SPDXRef-p{number}\nExternalRef: OTHER a b\n"),
            1..50 => format!("Relationship: SPDXRef-p0 CONTAINS SPDXRef-f{number}\n# {padding}\n"),
            _ => format!("\nFileName: f\nSPDXID: SPDXRef-f{number}\nFileNotice: <text>{padding}\nFileName: no</text>\n# {padding}\n"),
        })
        .collect();
    oddities.iter().for_each(|(place, odd)| elements[place.index(ELEMENTS)].push_str(odd));
    format!("SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\n{}", elements.concat())
}

fn json(oddities: &[(Index, &str)], space: &str) -> String {
    // The second annotation starts as an element does.
    let notes =
        format!(r#""annotations":[{{"comment":"{}"}},{space}{{"SPDXID":"SPDXRef-f2"}}],"#, "x".repeat(400));
    let mut members: Vec<String> =
        [notes, String::new(), String::new()].into_iter().cycle().take(ELEMENTS).collect();
    oddities.iter().for_each(|(place, odd)| members[place.index(ELEMENTS)].push_str(odd));
    let item = |(number, odd): (usize, &String)| {
        format!(
            r#"{space}{{"SPDXID":"SPDXRef-f{number}",{odd}"attributionTexts":["{}\n"]}}"#,
            "x".repeat(300)
        )
    };
    let items: Vec<String> = members.iter().enumerate().map(item).collect();
    let (packages, files) = (items[..ELEMENTS / 2].join(","), items[ELEMENTS / 2..].join(","));
    format!(
        r#"{{"packages":[{packages}],"relationships":[],"files":[{files}{space}],"spdxVersion":"SPDX-2.3"}}"#
    )
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn tag_value_is_read_the_same(oddities in oddities(ODD_TAGS)) {
        let text = tag_value(&oddities);
        prop_assert!(outcome(&text, 1) == outcome(&text, 3));
    }

    #[test]
    fn json_is_read_the_same(oddities in oddities(ODD_MEMBERS), space in select(&["", "\r\n\t"])) {
        let text = json(&oddities, space);
        prop_assert!(outcome(&text, 1) == outcome(&text, 3));
    }
}

#[test]
fn a_node_that_two_parts_describe_is_one_node() {
    let document = spdx_io::from_bytes(tag_value(&[])).unwrap().document;
    let late = r##"<rdf:Description rdf:nodeID="rel1"><rdfs:comment>late</rdfs:comment></rdf:Description></rdf:RDF>"##;
    let text = Writer::new(Format::RdfXml).write_string(document).unwrap().text.replace("</rdf:RDF>", late);
    let in_parts = outcome(&text, 3).unwrap();
    assert!(in_parts.contains(r#"comment: Some("late")"#));
    assert!(in_parts == outcome(&text, 1).unwrap());
}

#[test]
fn a_long_file_is_loaded_whole() {
    let text = tag_value(&[]) + &(0..1_000_000).map(|number| format!("# {number}\n")).collect::<String>();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &text).unwrap();
    assert!(Reader::new().threads(3).read_path(&file).unwrap().source.as_str() == text);
}

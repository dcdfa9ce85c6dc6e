//! Whatever meets at a cut, the result is that of one pass.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;

const ELEMENTS: usize = 1500;

/// Each depends on what stands before it, or looks like the start of a part.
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
    "summary: guessed\n",
    "PackageSummary: real\n",
];

/// All that a caller can see of reading `text`.
fn outcome(text: &str, threads: usize) -> Result<String, String> {
    let parsed = crate::Reader::new().threads(threads).read_str(text).map_err(|error| error.to_string())?;
    Ok(format!("{:?} {:?}", parsed.document, parsed.diagnostics.iter().collect::<Vec<_>>()))
}

fn document(oddities: &[(Index, &str)]) -> String {
    let padding = "x".repeat(200);
    let mut elements: Vec<String> = (0..ELEMENTS)
        .map(|number| match number % 400 {
            0 => format!("\nPackageName: p{number}\nSPDXID: SPDXRef-p{number}\nExternalRef: OTHER a b\n"),
            1..50 => format!("Relationship: SPDXRef-p0 CONTAINS SPDXRef-f{number}\n# {padding}\n"),
            _ => format!("\nFileName: f\nSPDXID: SPDXRef-f{number}\nFileNotice: <text>{padding}\nFileName: no</text>\n# {padding}\n"),
        })
        .collect();
    for (place, odd) in oddities {
        elements[place.index(ELEMENTS)].push_str(odd);
    }
    format!("SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\n{}", elements.concat())
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn parts_give_the_same_document(oddities in prop::collection::vec((any::<Index>(), select(ODD_TAGS)), 0..8)) {
        let text = document(&oddities);
        prop_assert!(read(&Source::from(&text), 3).unwrap().parts_adopted > 0);
        prop_assert!(outcome(&text, 1).unwrap() == outcome(&text, 3).unwrap());
    }

    #[test]
    fn parts_give_the_same_error(place in any::<Index>()) {
        let text = document(&[(place, "FileComment: <text>never closed\n")]);
        prop_assert_eq!(outcome(&text, 1).unwrap_err(), outcome(&text, 3).unwrap_err());
    }
}

//! Whatever meets at a cut, the result is that of one pass.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;

const ELEMENTS: usize = 1500;

const ODD_MEMBERS: &[&str] = &[
    r#""hasFiles":["SPDXRef-f3"],"#,
    r#""files":[{"SPDXID":"SPDXRef-x"},{"SPDXID":"SPDXRef-y"}],"#,
    r#""comment":"},{\"SPDXID\"","#,
    r#""comment":null,"unknown":[1.10],"#,
    r#""SPDXID":"SPDXRef-cut"},null,{},[{}],{"#,
    r#""SPDXID":"SPDXRef-cut"}],"snippets":[{"#,
];

/// All that a caller can see of reading `text`.
fn outcome(text: &str, threads: usize) -> Result<String, String> {
    let parsed = crate::Reader::new().threads(threads).read_str(text).map_err(|error| error.to_string())?;
    Ok(format!("{:?} {:?}", parsed.document, parsed.diagnostics.iter().collect::<Vec<_>>()))
}

fn document(oddities: &[(Index, &str)], space: &str) -> String {
    // The second annotation starts as an element does.
    let notes =
        format!(r#""annotations":[{{"comment":"{}"}},{space}{{"SPDXID":"SPDXRef-f2"}}],"#, "x".repeat(400));
    let mut members: Vec<String> =
        [notes, String::new(), String::new()].into_iter().cycle().take(ELEMENTS).collect();
    for (place, odd) in oddities {
        members[place.index(ELEMENTS)].push_str(odd);
    }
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
    fn parts_give_the_same_document(
        oddities in prop::collection::vec((any::<Index>(), select(ODD_MEMBERS)), 0..8),
        space in select(&["", "\r\n\t"]),
    ) {
        let text = document(&oddities, space);
        let (state, _) = read(&Source::from(&text), Syntax::Json, 3).unwrap();
        prop_assert!(state.parts_adopted > 0);
        prop_assert!(outcome(&text, 1).unwrap() == outcome(&text, 3).unwrap());
    }

    #[test]
    fn parts_give_the_same_error(place in any::<Index>()) {
        let text = document(&[(place, r#""comment":,"#)], "");
        prop_assert_eq!(outcome(&text, 1).unwrap_err(), outcome(&text, 3).unwrap_err());
    }
}

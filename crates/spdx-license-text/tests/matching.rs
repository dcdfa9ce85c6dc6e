//! Every listed text matches its own id, and no changed term goes unnoticed.
#![allow(clippy::unwrap_used)]

use spdx_license_text::{Listed, identify, list_version, matches, nearest};
use spdx_values::license_list;

fn text(id: &str) -> &'static str {
    Listed::get(id).unwrap().text()
}

fn ids(text: &str) -> Vec<&'static str> {
    matches(text).into_iter().map(Listed::id).collect()
}

fn rewrapped(text: &str, width: usize, mark: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split_whitespace() {
        if lines.last().unwrap().len() + word.len() > width {
            lines.push(String::new());
        }
        lines.last_mut().unwrap().extend([word, " "]);
    }
    lines.iter().map(|line| format!("{mark}{line}\n")).collect()
}

fn assert_all_match(change: impl Fn(Listed) -> String) {
    let failures: Vec<Listed> =
        Listed::all().filter(|&listed| !matches(&change(listed)).contains(&listed)).collect();
    assert!(failures.is_empty(), "{failures:?}");
}

#[test]
fn the_list_is_the_one_that_validation_has() {
    assert_eq!(list_version(), license_list::version());
    for entry in license_list::licenses().chain(license_list::exceptions()) {
        assert_eq!(
            Listed::get(entry.id).map(Listed::is_deprecated),
            Some(entry.is_deprecated),
            "{}",
            entry.id
        );
    }
}

#[test]
fn every_text_matches_its_id() {
    assert_all_match(|listed| listed.text().into());
}

#[test]
fn every_text_matches_when_it_is_rewrapped_in_a_comment() {
    assert_all_match(|listed| format!("/*\n{} */", rewrapped(listed.text(), 61, " * ")));
}

#[test]
fn every_text_matches_with_another_notice() {
    let notice =
        "Copyright (c) 2019-2026 Asa Lind <asa@example.org> and contributors.\nAll rights reserved.\n";
    assert_all_match(|listed| {
        let (text, bare) = (listed.text(), listed.text_without_notice());
        let first_change = text.lines().find(|line| !bare.contains(line.trim_end()));
        first_change.map_or(format!("{notice}\n{text}"), |line| text.replacen(line, notice, 1))
    });
}

#[test]
fn no_text_matches_with_a_further_term_anywhere() {
    let mut failures = Vec::new();
    for listed in Listed::all().filter(|listed| listed.text().len() < 4000) {
        let whole = listed.text();
        let ends = whole.match_indices("\n\n").map(|(at, _)| at).take(3).chain([0, whole.len()]);
        failures.extend(
            ends.filter(|&at| {
                !matches(&format!("{}\nNot for commercial use.\n{}", &whole[..at], &whole[at..])).is_empty()
            })
            .map(|_| listed),
        );
    }
    assert!(failures.is_empty(), "{failures:?}");
}

#[test]
fn a_variable_hides_no_term() {
    let mit = |old: &str, new: &str| text("MIT").replace(old, new);
    assert_eq!(
        ids(&mit("THE AUTHORS OR COPYRIGHT HOLDERS", "EXAMPLE TOOLS LTD.")
            .replace("<copyright holders>", "Example Tools Ltd.")
            .replace("MIT License", "The MIT Licence (MIT)")),
        ["MIT"]
    );
    let holders = "<copyright holders>";
    for changed in [
        mit(holders, "Asa Lind. Send a postcard."),
        mit(holders, "Asa Lind, For Academic Work"),
        mit(holders, "Asa Lind\n\nAttribution In Advertising"),
        mit(holders, &format!("Asa Lind\n{}", text("ISC"))),
        mit("OR COPYRIGHT HOLDERS", "EXCEPT ACME"),
        mit("and/or sell", ""),
        text("InnoSetup")
            .replace("This software is provided \"as-is,\" without any express or implied warranty.", ""),
        text("BSD-2-Clause").replace("1. Redist", "No Redist"),
    ] {
        assert_eq!(matches(&changed), [], "{changed}");
    }
}

#[test]
fn each_licence_of_a_file_is_named_and_other_text_is_kept_apart() {
    let contents = identify(&format!("{}\n---\nOnly on Sundays.\n\n{}", text("MIT"), text("ISC")));
    let found: Vec<_> = contents.found.iter().map(|found| found.listed[0].id()).collect();
    assert_eq!((found, contents.other[0].text.as_str()), (vec!["MIT", "ISC"], "Only on Sundays."));
}

#[test]
fn a_standard_header_is_found_above_the_code() {
    let (_, appendix) = text("Apache-2.0").split_once("Licensed under the Apache").unwrap();
    let header = rewrapped(&format!("Licensed under the Apache{appendix}"), 70, "// ");
    let contents = identify(&format!("// Copyright 2026 Asa Lind\n{header}\nfn main() {{}}\n"));
    assert!(contents.found[0].is_header && contents.other.is_empty(), "{contents:?}");
    assert_eq!(contents.found[0].listed[0].id(), "Apache-2.0");
}

#[test]
fn an_appendix_may_be_filled_in_and_may_add_no_term() {
    let apache = text("Apache-2.0").replace("[yyyy] [name of copyright owner]", "2026 Asa Lind");
    assert_eq!(ids(&apache), ["Apache-2.0"]);
    assert_eq!(matches(&(apache + "\nYou may not sell it.\n")), []);
}

#[test]
fn ids_that_share_a_text_come_together() {
    assert_eq!(ids(text("GPL-2.0-only")), ["GPL-2.0-only", "GPL-2.0-or-later", "GPL-2.0", "GPL-2.0+"]);
}

#[test]
fn the_nearest_text_shows_only_the_words_that_matter() {
    let changed =
        text("BSD-3-Clause").replace("<year> <owner>", "2026 Acme").replace("must retain", "may drop");
    let near = nearest(&changed).unwrap();
    let differences: Vec<_> = near
        .differences
        .iter()
        .map(|difference| (difference.line, difference.expected.as_str(), difference.found.as_str()))
        .collect();
    assert_eq!((near.listed.id(), differences), ("BSD-3-Clause", vec![(5, "must retain", "may drop")]));
    assert!(nearest("").is_none());
}

#[test]
fn a_text_for_a_notice_has_no_placeholder() {
    let bare = Listed::get("MIT").unwrap().text_without_notice();
    assert!(bare.starts_with("MIT License\n\nPermission is hereby granted"), "{bare}");
    assert!(
        Listed::get("GPL-3.0-only").unwrap().text_without_notice().contains("2007 Free Software Foundation")
    );
}

#[test]
fn a_text_without_its_optional_parts_is_nearest_to_its_own_licence() {
    let (terms, _appendix) = text("Apache-2.0").split_once("END OF TERMS").unwrap();
    let near = nearest(&terms.replace("perpetual", "temporary")).unwrap();
    assert_eq!((near.listed.id(), near.differences.len()), ("Apache-2.0", 2));
}

#[test]
fn a_number_that_comes_to_start_a_line_is_no_difference() {
    let changed =
        text("GPL-2.0-only").replace("and (2) offer", "and\n(2) offer").replace("entirely", "partly");
    let near = nearest(&changed).unwrap();
    assert!(near.differences.iter().all(|difference| difference.found == "partly"), "{:?}", near.differences);
}

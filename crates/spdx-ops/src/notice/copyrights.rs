//! Tells where a copyright statement starts and ends, and whether it is only the blank of a template.

use std::ops::Range;

use spdx_model::Keyword;

/// What the templates of the list have in the place of a year or a holder. A longer one stands before its own start.
const BLANKS: [&str; 18] = [
    "name of copyright owner",
    "name of copyright holder",
    "name of author",
    "copyright holders",
    "copyright holder",
    "owner organization name",
    "date of software",
    "author email",
    "your name",
    "organization",
    "owner",
    "author",
    "dates",
    "year",
    "yyyy",
    "19yy",
    "19xx",
    "xxxx",
];

/// The words of `text` in lower case, without years and the marks of a notice at its start.
fn holder(text: &str) -> String {
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.bytes().all(|byte| byte.is_ascii_digit()));
    let is_mark = |word: &&str| word.eq_ignore_ascii_case("copyright") || word.eq_ignore_ascii_case("c");
    words.skip_while(is_mark).flat_map(|word| [word, " "]).collect::<String>().to_lowercase()
}

/// Whether `statement` has nothing but blanks of a template, which scanners take for somebody's copyright.
pub(super) fn is_placeholder(statement: &str) -> bool {
    // Every such line of the list is short.
    let holder = if statement.len() < 100 { holder(statement) } else { return false };
    let (mut rest, mut has_blank) = (holder.as_str(), false);
    while !rest.is_empty() {
        let after = |phrase: &&str| rest.strip_prefix(phrase)?.strip_prefix(' ');
        let after_blank = BLANKS.iter().find_map(after);
        has_blank |= after_blank.is_some();
        match after_blank.or_else(|| ["by", "all rights reserved"].iter().find_map(after)) {
            Some(after) => rest = after,
            None => return false,
        }
    }
    has_blank
}

/// Whether `line` starts a statement. A licence also speaks of the copyright holder and the copyright notice.
fn starts_statement(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '(' && c != '©');
    let after = |start: &str| {
        Some(line.get(start.len()..)?.trim_start())
            .filter(|_| line[..start.len()].eq_ignore_ascii_case(start))
    };
    let is_dated = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    let Some(rest) = after("copyright").or_else(|| after("portions copyright")) else {
        return line.starts_with('©') || after("(c)").is_some_and(is_dated);
    };
    let next = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    let is_term =
        ["holder", "notice", "owner", "licen", "statement", "law"].iter().any(|word| next.starts_with(word));
    is_dated(rest)
        || ["(c)", "(C)", "©", ":"].iter().any(|mark| rest.starts_with(mark))
        || (line.starts_with("Copyright ")
            && !is_term
            && !["and", "or", "in", "of", "is", "to", "for", "on"].contains(&next.as_str()))
}

/// The statements in a field for copyrights. One goes on over any lines, until it has a holder and another starts.
pub(super) fn statements(text: &str) -> Vec<&str> {
    let (mut all, mut start, mut end, mut has_holder) = (Vec::new(), 0, 0, false);
    for line in text.split_inclusive('\n') {
        if has_holder && starts_statement(line) {
            all.push(text[start..end].trim());
            (start, has_holder) = (end, false);
        }
        end += line.len();
        has_holder = has_holder || (end < text.len() && !holder(line).is_empty());
    }
    all.push(text[start..].trim());
    all.retain(|statement| !statement.is_empty() && Keyword::of(statement).is_none());
    all
}

/// Whether `next` goes on with a statement whose first line is `first` and whose last so far is `last`.
fn continues(first: &str, last: &str, next: &str) -> bool {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let is_open = holder(last).is_empty()
        || [",", " and", " by", " of", " the"].iter().any(|end| last.trim_end().ends_with(end));
    next.contains(char::is_alphanumeric)
        && (is_open || indent(next) > indent(first) || holder(next).starts_with("all rights reserved"))
}

/// The lines of each statement in a licence file. That on the licence itself, as the GPL has one, is part of the text.
pub(super) fn in_license(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut end) = (Vec::new(), 0);
    let mut lines = text.split_inclusive('\n').peekable();
    while let Some(first) = lines.next() {
        let start = end;
        end += first.len();
        // A longer line has terms in it too.
        if first.len() > 300 || !starts_statement(first) {
            continue;
        }
        let mut last = first;
        while let Some(next) = lines.next_if(|next| {
            continues(first, last, next) && (!starts_statement(next) || holder(last).is_empty())
        }) {
            (last, end) = (next, end + next.len());
        }
        let is_on_license =
            spdx_support::text::start_of(&text[start..], 350).contains("Everyone is permitted to copy");
        if !is_on_license && !holder(&text[start..end]).is_empty() {
            found.push(start..end);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use spdx_license_text::Listed;

    use super::*;

    #[test]
    fn only_the_blanks_of_the_list_are_placeholders() {
        let list: String = Listed::all().map(|listed| holder(listed.text())).collect();
        assert_eq!(Vec::from_iter(BLANKS.iter().filter(|blank| !list.contains(**blank))), [&""; 0]);
        for line in [
            "Copyright (c) <year> <copyright holders>",
            "Copyright {yyyy} {name of copyright owner}",
            "Copyright (C) YEAR by AUTHOR EMAIL",
        ] {
            assert!(is_placeholder(line), "{line}");
        }
        for line in [
            "Copyright 2019 YEARLING LTD",
            "(c) <year> Asa Lind",
            "Copyright 2020 <author@example.org>",
            "Copyright 2020",
        ] {
            assert!(!is_placeholder(line), "{line}");
        }
    }

    #[test]
    fn a_statement_stays_whole() {
        let text = "Copyright 1990\nCopyright 1993\n  Bo Ek.\n(c) 2005 Asa Lind\nand others";
        assert_eq!(
            statements(text),
            ["Copyright 1990\nCopyright 1993\n  Bo Ek.", "(c) 2005 Asa Lind\nand others"]
        );
    }

    #[test]
    fn the_terms_of_a_licence_are_no_statement() {
        let found = |text: &str| {
            Vec::from_iter(in_license(text).into_iter().map(|lines| text[lines].trim().to_owned()))
        };
        let text = "Copyright (c) 2020,\nBo Ek\nAll rights reserved.\n\nKeep the\ncopyright notice. THE\nCOPYRIGHT HOLDERS ARE\nCopyright Holder means";
        assert_eq!(found(text), ["Copyright (c) 2020,\nBo Ek\nAll rights reserved."]);
        assert!(found(Listed::get("GPL-3.0-only").unwrap().text()).iter().all(|line| is_placeholder(line)));
    }
}

//! Several values in one cell.

use std::borrow::Cow;

/// What the Java tools put after a text that is too long for a cell, or before it.
pub(crate) const CUT_SUFFIX: &str = "... [MORE] ...";
pub(crate) const CUT_PREFIX: &str = "[WARNING: TRUNCATED]";

/// Values that are parted by commas or line ends, with no way to quote either.
pub(crate) fn split_plain(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', '\n']).map(str::trim).filter(|part| !part.is_empty())
}

/// Values in quotes, as in `"a", "b"`. The Java tools have escaped a quote with a backslash, and by doubling it.
pub(crate) fn split_quoted(text: &str) -> Vec<Cow<'_, str>> {
    let mut values = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (value, after) = match take_quoted(rest) {
            Some((value, after)) => (value.into(), after),
            None => {
                let (value, after) = rest.split_at(rest.find([',', '\n']).unwrap_or(rest.len()));
                (value.trim().into(), after)
            }
        };
        values.push(value);
        let after = after.trim_start();
        rest = after.strip_prefix(',').unwrap_or(after).trim_start();
    }
    values
}

/// The first value and what follows it, if all of that value is in quotes.
fn take_quoted(text: &str) -> Option<(String, &str)> {
    let mut characters = text.strip_prefix('"')?.chars();
    let mut value = String::new();
    loop {
        let character = characters.next()?;
        let rest = characters.as_str();
        match character {
            '\\' if rest.starts_with(['"', '\\']) => value.extend(characters.next()),
            '"' if rest.starts_with('"') => value.extend(characters.next()),
            '"' => {
                let after = rest.trim_start_matches([' ', '\r']);
                return (after.is_empty() || after.starts_with([',', '\n'])).then_some((value, after));
            }
            other => value.push(other),
        }
    }
}

#[cfg(feature = "write")]
pub(crate) fn join_quoted<'a>(values: impl Iterator<Item = &'a str>) -> String {
    let quoted: Vec<String> =
        values.map(|value| format!("\"{}\"", value.replace('\\', "\\\\").replace('"', "\\\""))).collect();
    quoted.join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_are_read_in_every_form() {
        assert_eq!(
            split_quoted(r#""a, b", "c ""d""","e \"f\" \\ \g","""#),
            ["a, b", r#"c "d""#, r#"e "f" \ \g"#, ""]
        );
        assert_eq!(split_quoted("a, \"b\" c\nd"), ["a", "\"b\" c", "d"]);
    }
}

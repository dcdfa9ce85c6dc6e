//! Users' text as text in Markdown.

use spdx_support::text::printable;

/// `text` on one line, so that it opens no markup, ends no cell of a table, and mentions nobody.
pub(crate) fn markdown(text: &str) -> String {
    let line = text.replace("\r\n", " ").replace(['\n', '\r', '\t'], " ");
    let line = printable(line.trim());
    let (mut escaped, mut before) = (String::with_capacity(line.len()), ' ');
    for (at, c) in line.char_indices() {
        let rest = &line[at + c.len_utf8()..];
        let is_within_word = before.is_alphanumeric() && rest.starts_with(char::is_alphanumeric);
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            // A code host looks for mentions after it has taken the backslashes off.
            '@' | '#' if !before.is_alphanumeric() => {
                escaped.extend(["\\", c.encode_utf8(&mut [0; 4]), "&#8203;"])
            }
            '_' if is_within_word => escaped.push(c),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', c]),
            '-' | '+' | '=' if at == 0 => escaped.extend(['\\', c]),
            '.' | ')' if rest.starts_with(' ') && line[..at].bytes().all(|byte| byte.is_ascii_digit()) => {
                escaped.extend(['\\', c])
            }
            _ => escaped.push(c),
        }
        before = c;
    }
    escaped
}

/// A table with one row for each list of cells.
pub(crate) fn markdown_table<const N: usize>(
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let mut text = format!("| {} |\n{}|\n", header.join(" | "), "|---".repeat(N));
    for row in rows {
        text += &format!("| {} |\n", row.map(|cell| markdown(&cell)).join(" | "));
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn nothing_opens_markup() {
        let escaped = super::markdown("- <b>|[a](b) @me a@b _x_ lib_z\n`");
        assert_eq!(escaped, "\\- &lt;b&gt;\\|\\[a\\](b) \\@&#8203;me a@b \\_x\\_ lib_z \\`");
    }
}

//! A notice as plain text and as Markdown.

use spdx_support::text::printable;

use super::entry::FactKind;
use super::{INTRODUCTION, Notice, is_link, lines};
use crate::layout::line_to;

const WIDTH: usize = 80;

/// A paragraph whose lines are no longer than this has been wrapped already, and would look ragged if it were again.
const LONGEST_WRAPPED: usize = 160;

/// Adds `text` with `indent` before each line. A paragraph that stands on one line, as the list has them, is wrapped.
fn add_wrapped(output: &mut String, indent: &str, text: &str) {
    let lines: Vec<_> = lines(text).collect();
    for paragraph in lines.chunk_by(|line, next| !line.is_empty() && !next.is_empty()) {
        let is_wrapped = paragraph.len() > 1 && paragraph.iter().all(|line| line.len() <= LONGEST_WRAPPED);
        for line in paragraph {
            if is_wrapped || line.len() <= WIDTH + 10 {
                output.extend([if line.is_empty() { "" } else { indent }, line, "\n"]);
            } else {
                add_long_line(output, indent, line);
            }
        }
    }
}

fn add_long_line(output: &mut String, indent: &str, line: &str) {
    let margin = format!("{indent}{}", " ".repeat((line.len() - line.trim_start().len()).min(WIDTH / 2)));
    let mut used = 0;
    for word in line.split_whitespace() {
        let length = word.chars().count();
        if used > 0 && margin.len() + used + length > WIDTH {
            output.push('\n');
            used = 0;
        }
        output.extend([if used == 0 { margin.as_str() } else { " " }, word]);
        used += length + 1;
    }
    output.push('\n');
}

/// What users wrote is indented, so that none of it can pass for a heading.
pub(super) fn text(notice: &Notice) -> String {
    let (mut text, rule, thin_rule) = (String::new(), "=".repeat(WIDTH), "-".repeat(WIDTH));
    line_to!(text, "{}\n", printable(&notice.heading));
    add_wrapped(
        &mut text,
        "",
        &notice.warning().map_or(INTRODUCTION.into(), |warning| format!("{INTRODUCTION}\n\n{warning}")),
    );
    line_to!(text, "\n{rule}\nPackages\n{rule}");
    for entry in &notice.entries {
        line_to!(text, "\n{}", printable(&entry.title()));
        for fact in entry.facts() {
            if fact.kind == FactKind::Copyright {
                add_wrapped(&mut text, "    ", fact.value);
            } else {
                let value = Vec::from_iter(lines(fact.value)).join("\n        ");
                line_to!(text, "    {}: {value}{}", fact.label, fact.remark());
            }
        }
        for attribution in &entry.attributions.texts {
            text.push('\n');
            add_wrapped(&mut text, "    ", attribution);
        }
    }
    line_to!(text, "\n{rule}\nLicence texts\n{rule}");
    for section in &notice.sections {
        line_to!(text, "\n{}\n{thin_rule}", printable(&section.title()));
        let users = Vec::from_iter(notice.users(section).map(|(_, title)| title)).join(", ");
        let urls = section.urls.texts.iter().map(|url| format!("See: {url}"));
        for line in [format!("Used by: {users}"), section.origin()].into_iter().chain(urls) {
            add_wrapped(&mut text, "", &printable(&line));
        }
        if let Some(wording) = &section.text {
            text.push('\n');
            add_wrapped(&mut text, "  ", wording);
        }
    }
    text
}

/// `text` on one line that opens no markup. An address becomes a link, as an escape within it would break it.
fn escaped(text: &str) -> String {
    let word = |word: &str| {
        let address = word.trim_matches(['<', '>', '(', ')', ',', '.']);
        let Some((before, after)) = word.split_once(address).filter(|_| is_link(address)) else {
            return crate::markup::markdown(word);
        };
        let [before, after] = [before, after].map(|signs| signs.replace(['<', '>'], ""));
        format!("{before}<{}>{after}", spdx_values::locations::encode(&printable(address)))
    };
    if text.contains("://") {
        Vec::from_iter(text.split_whitespace().map(word)).join(" ")
    } else {
        crate::markup::markdown(text)
    }
}

/// Adds `text` in a fence that is longer than any within it.
fn add_fenced(output: &mut String, language: &str, text: &str) {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    line_to!(output, "\n{fence}{language}");
    add_wrapped(output, "", text);
    line_to!(output, "{fence}");
}

pub(super) fn markdown(notice: &Notice) -> String {
    let warning = notice.warning().map(|warning| format!("**{warning}**\n\n")).unwrap_or_default();
    let mut text = format!("# {}\n\n{INTRODUCTION}\n\n{warning}## Packages\n", escaped(&notice.heading));
    for entry in &notice.entries {
        line_to!(text, "\n### {}\n", escaped(&entry.title()));
        for fact in entry.facts() {
            let label =
                if fact.kind == FactKind::Copyright { String::new() } else { format!("{}: ", fact.label) };
            line_to!(text, "- {label}{}{}", escaped(fact.value), fact.remark());
        }
        for attribution in &entry.attributions.texts {
            if attribution.trim().contains('\n') {
                add_fenced(&mut text, "", attribution);
            } else {
                line_to!(text, "\n> {}", escaped(attribution));
            }
        }
    }
    text += "\n## Licence texts\n";
    for section in &notice.sections {
        let users = Vec::from_iter(notice.users(section).map(|(_, title)| escaped(&title))).join(", ");
        line_to!(
            text,
            "\n### {}\n\n- Used by: {users}\n- {}",
            escaped(&section.title()),
            escaped(&section.origin())
        );
        for url in &section.urls.texts {
            line_to!(text, "- See: {}", escaped(url));
        }
        if let Some(wording) = &section.text {
            add_fenced(&mut text, "text", wording);
        }
    }
    text
}

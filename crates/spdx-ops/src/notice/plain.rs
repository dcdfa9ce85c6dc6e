//! A notice as plain text and as Markdown.

use spdx_support::text::printable;

use super::{INTRODUCTION, NO_TEXT, Notice, lines};
use crate::layout::line_to;
use crate::markup::markdown as escaped;

const WIDTH: usize = 80;

/// Adds `text` with `indent` before each line. A line that is far too long, as the list has them, is wrapped.
fn add_wrapped(output: &mut String, indent: &str, text: &str) {
    for line in lines(text) {
        if line.len() <= WIDTH + 10 {
            line_to!(output, "{}{line}", if line.is_empty() { "" } else { indent });
            continue;
        }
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
}

/// What users wrote is indented, so that none of it can pass for a heading.
pub(super) fn text(notice: &Notice) -> String {
    let (mut text, rule, thin_rule) = (String::new(), "=".repeat(WIDTH), "-".repeat(WIDTH));
    line_to!(text, "{}\n", printable(&notice.heading));
    add_wrapped(&mut text, "", INTRODUCTION);
    line_to!(text, "\n{rule}\nPackages\n{rule}");
    for entry in &notice.entries {
        line_to!(text, "\n{}", printable(&entry.title()));
        for fact in entry.facts() {
            line_to!(text, "    {}: {}{}", fact.label, printable(fact.value), fact.remark());
        }
        for line in &entry.copyrights.texts {
            add_wrapped(&mut text, "    ", line);
        }
        for attribution in &entry.attributions.texts {
            text.push('\n');
            add_wrapped(&mut text, "    ", attribution);
        }
    }
    line_to!(text, "\n{rule}\nLicence texts\n{rule}");
    for section in &notice.sections {
        line_to!(text, "\n{}\n{thin_rule}", printable(&section.title()));
        add_wrapped(
            &mut text,
            "",
            &format!(
                "Used by: {}",
                Vec::from_iter(notice.users(section).map(|(_, title)| printable(&title).into_owned()))
                    .join(", ")
            ),
        );
        text.push('\n');
        add_wrapped(&mut text, "  ", section.text.as_deref().unwrap_or(NO_TEXT));
    }
    text
}

/// Adds `text` in a fence that is longer than any within it.
fn add_fenced(output: &mut String, text: &str) {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    line_to!(output, "\n{fence}text");
    add_wrapped(output, "", text);
    line_to!(output, "{fence}");
}

pub(super) fn markdown(notice: &Notice) -> String {
    let mut text = format!("# {}\n\n{INTRODUCTION}\n\n## Packages\n", escaped(&notice.heading));
    for entry in &notice.entries {
        line_to!(text, "\n### {}\n", escaped(&entry.title()));
        for fact in entry.facts() {
            line_to!(text, "- {}: {}{}", fact.label, escaped(fact.value), fact.remark());
        }
        for line in &entry.copyrights.texts {
            line_to!(text, "- {}", escaped(line));
        }
        for attribution in &entry.attributions.texts {
            text.push('\n');
            for line in lines(attribution) {
                line_to!(text, "> {}", escaped(&line));
            }
        }
    }
    text += "\n## Licence texts\n";
    for section in &notice.sections {
        let users = Vec::from_iter(notice.users(section).map(|(_, title)| escaped(&title))).join(", ");
        line_to!(text, "\n### {}\n\nUsed by: {users}", escaped(&section.title()));
        match &section.text {
            Some(wording) => add_fenced(&mut text, wording),
            None => line_to!(text, "\n{NO_TEXT}"),
        }
    }
    text
}

//! A notice as one page of HTML, which has no script and loads nothing.

use spdx_support::HashMap;

use spdx_support::text::escape_with;

use super::entry::{Entry, FactKind, NOT_STATED};
use super::{INTRODUCTION, Notice, is_link, lines};
use crate::layout::line_to;

const STYLE: &str = "\
:root { color-scheme: light dark; --rule: #8884; }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h2 { margin-top: 3rem; }
h3 { margin: 0 0 .4rem; font-size: 1.1rem; }
section { border-top: 1px solid var(--rule); padding: 1rem 0; }
dl { display: grid; grid-template-columns: minmax(6rem, 13rem) 1fr; gap: .1rem 1rem; margin: 0; }
dt { grid-column: 1; opacity: .75; }
dd { grid-column: 2; margin: 0; white-space: pre-wrap; }
pre { font: .8rem/1.45 ui-monospace, monospace; white-space: pre-wrap; background: #8881; padding: 1rem; border-radius: .4rem; }
nav ul { columns: 16rem; padding-left: 1.2rem; }
@media print { nav { display: none; } a { color: inherit; text-decoration: none; } }
";

fn escaped(text: &str) -> String {
    let is_special = |byte: u8| (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == b'"');
    let mut html = String::with_capacity(text.len());
    for line in lines(text) {
        html += &escape_with(&line, is_special, |c, html| {
            html.push_str(match c {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                _ => "&quot;",
            })
        });
        html.push('\n');
    }
    html.pop();
    html
}

/// `value` as a link if it is an address, and marked if it is a gap.
fn shown(value: &str) -> String {
    let html = escaped(value);
    if is_link(value) {
        format!("<a href=\"{html}\" rel=\"noreferrer\">{html}</a>")
    } else if value == NOT_STATED {
        format!("<mark>{html}</mark>")
    } else {
        html
    }
}

/// `expression` with a link from each id to its text.
fn linked(expression: &str, sections: &HashMap<&str, usize>) -> String {
    let is_between = |c: char| " ()+".contains(c);
    let mut html = String::new();
    for part in expression.split_inclusive(is_between) {
        let id = part.trim_end_matches(is_between);
        match sections.get(id) {
            Some(place) => html += &format!("<a href=\"#licence-{place}\">{}</a>", escaped(id)),
            None => html += &escaped(id),
        }
        html += &part[id.len()..];
    }
    html
}

fn add_entry(html: &mut String, entry: &Entry, notice: &Notice) {
    let mut sections = HashMap::default();
    for &place in &entry.sections {
        sections.extend(notice.sections[place].ids.texts.iter().map(|id| (id.as_str(), place)));
    }
    let mut last = "";
    let mut add = |label: &'static str, value: String| {
        if std::mem::replace(&mut last, label) != label {
            html.extend(["<dt>", label, "</dt>"]);
        }
        line_to!(html, "<dd>{value}</dd>");
    };
    for fact in entry.facts() {
        let value =
            if fact.kind == FactKind::License { linked(fact.value, &sections) } else { shown(fact.value) };
        add(fact.label, value + fact.remark());
    }
    for text in &entry.attributions.texts {
        add("Attribution", escaped(text));
    }
    for &place in entry.sections.iter().filter(|&&place| notice.sections[place].ids.texts.is_empty()) {
        add("Text", format!("<a href=\"#licence-{place}\">{}</a>", escaped(&notice.sections[place].title())));
    }
}

pub(super) fn page(notice: &Notice) -> String {
    let heading = escaped(&notice.heading);
    let warning =
        notice.warning().map(|warning| format!("<p><mark>{warning}</mark></p>\n")).unwrap_or_default();
    let mut html = format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{heading}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n<h1>{heading}</h1>\n<p>{INTRODUCTION}</p>\n{warning}\
         <nav aria-label=\"Licence texts\"><ul>\n"
    );
    for (place, section) in notice.sections.iter().enumerate() {
        let label = if let [id] = &section.ids.texts[..] { id.to_string() } else { section.title() };
        line_to!(
            html,
            "<li><a href=\"#licence-{place}\">{}</a> ({})</li>",
            escaped(&label),
            section.users.len()
        );
    }
    html += "</ul></nav>\n<h2>Packages</h2>\n";
    for (place, entry) in notice.entries.iter().enumerate() {
        line_to!(html, "<section id=\"package-{place}\">\n<h3>{}</h3>\n<dl>", escaped(&entry.title()));
        add_entry(&mut html, entry, notice);
        html += "</dl>\n</section>\n";
    }
    html += "<h2>Licence texts</h2>\n";
    for (place, section) in notice.sections.iter().enumerate() {
        let users = notice
            .users(section)
            .map(|(user, title)| format!("<a href=\"#package-{user}\">{}</a>", escaped(&title)));
        line_to!(html, "<section id=\"licence-{place}\">\n<h3>{}</h3>", escaped(&section.title()));
        line_to!(html, "<p>Used by {}</p>", Vec::from_iter(users).join(", "));
        for url in &section.urls.texts {
            line_to!(html, "<p>See {}</p>", shown(url));
        }
        let origin = escaped(&section.origin());
        match &section.text {
            Some(text) => line_to!(html, "<p>{origin}</p>\n<pre>{}</pre>\n</section>", escaped(text)),
            None => line_to!(html, "<p><mark>{origin}</mark></p>\n</section>"),
        }
    }
    html + "</main>\n</body>\n</html>\n"
}

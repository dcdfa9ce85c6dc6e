//! A notice as one page of HTML, which has no script and loads nothing.

use spdx_support::HashMap;

use super::{Entry, INTRODUCTION, NO_TEXT, Notice, lines};
use crate::layout::line_to;

const STYLE: &str = "\
:root { color-scheme: light dark; --rule: #8884; }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 50rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h2 { margin-top: 3rem; }
h3 { margin: 0 0 .4rem; font-size: 1.1rem; }
section { border-top: 1px solid var(--rule); padding: 1rem 0; }
dl { display: grid; grid-template-columns: minmax(6rem, 11rem) 1fr; gap: .1rem 1rem; margin: 0; }
dt { grid-column: 1; opacity: .75; }
dd { grid-column: 2; margin: 0; white-space: pre-wrap; }
pre { font: .85rem/1.45 ui-monospace, monospace; white-space: pre-wrap; background: #8881; padding: 1rem; border-radius: .4rem; }
nav ul { columns: 16rem; padding-left: 1.2rem; }
@media print { nav { display: none; } a { color: inherit; text-decoration: none; } }
";

fn escaped(text: &str) -> String {
    let text = Vec::from_iter(lines(text)).join("\n");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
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

fn add_entry(html: &mut String, entry: &Entry, sections: &HashMap<&str, usize>) {
    let mut last = "";
    let mut add = |label: &'static str, value: String| {
        if std::mem::replace(&mut last, label) != label {
            html.extend(["<dt>", label, "</dt>"]);
        }
        line_to!(html, "<dd>{value}</dd>");
    };
    for fact in entry.facts() {
        let value = escaped(fact.value);
        if fact.is_license {
            add(fact.label, linked(fact.value, sections) + fact.remark());
        } else if value.starts_with("https://") || value.starts_with("http://") {
            add(fact.label, format!("<a href=\"{value}\" rel=\"noreferrer\">{value}</a>"));
        } else {
            add(fact.label, value);
        }
    }
    for (label, texts) in [("Copyright", &entry.copyrights), ("Attribution", &entry.attributions)] {
        for text in &texts.texts {
            add(label, escaped(text));
        }
    }
}

pub(super) fn page(notice: &Notice) -> String {
    let heading = escaped(&notice.heading);
    let mut html = format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{heading}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n<h1>{heading}</h1>\n<p>{INTRODUCTION}</p>\n\
         <nav aria-label=\"Licence texts\"><ul>\n"
    );
    let mut sections = HashMap::default();
    for (place, section) in notice.sections.iter().enumerate() {
        sections.extend(section.ids.iter().map(|id| (id.as_str(), place)));
        line_to!(
            html,
            "<li><a href=\"#licence-{place}\">{}</a> ({})</li>",
            escaped(&section.ids.join(", ")),
            section.users.len()
        );
    }
    html += "</ul></nav>\n<h2>Packages</h2>\n";
    for (place, entry) in notice.entries.iter().enumerate() {
        line_to!(html, "<section id=\"package-{place}\">\n<h3>{}</h3>\n<dl>", escaped(&entry.title()));
        add_entry(&mut html, entry, &sections);
        html += "</dl>\n</section>\n";
    }
    html += "<h2>Licence texts</h2>\n";
    for (place, section) in notice.sections.iter().enumerate() {
        let users = notice
            .users(section)
            .map(|(user, title)| format!("<a href=\"#package-{user}\">{}</a>", escaped(&title)));
        line_to!(html, "<section id=\"licence-{place}\">\n<h3>{}</h3>", escaped(&section.title()));
        line_to!(html, "<p>Used by {}</p>", Vec::from_iter(users).join(", "));
        match &section.text {
            Some(text) => line_to!(html, "<pre>{}</pre>\n</section>", escaped(text)),
            None => line_to!(html, "<p>{NO_TEXT}</p>\n</section>"),
        }
    }
    html + "</main>\n</body>\n</html>\n"
}

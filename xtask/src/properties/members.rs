//! Finds the values in the text of an input, and the edits that can be made to each.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use spdx_io::Format;

/// An edit never removes text, so it is a place and what goes there.
pub(super) struct Edit {
    at: usize,
    text: String,
    /// The key of the member that is changed or gets a second value. Empty for any other edit.
    pub(super) key: String,
    /// Whether it states a member again, unchanged.
    pub(super) is_repeat: bool,
}

impl Edit {
    pub(super) fn apply(&self, text: &str) -> String {
        [&text[..self.at], &self.text, &text[self.at..]].concat()
    }

    pub(super) fn describe(&self, text: &str) -> String {
        let before = &text[text.ceil_char_boundary(self.at.saturating_sub(100))..self.at];
        format!("put {:?} after {before:?}", self.text)
    }
}

/// How one syntax states a value.
struct Syntax {
    formats: &'static [Format],
    /// Its groups are the `key` and the `value`, and the `lead` that a further member repeats.
    member: Regex,
    /// What stands between two members.
    joint: &'static str,
    /// A member that no version of SPDX has.
    unknown: &'static str,
    /// Whether a member that is stated again, unchanged, says something. In a graph it does not.
    counts_repeats: bool,
}

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the patterns are constant")
}

static SYNTAXES: LazyLock<[Syntax; 6]> = LazyLock::new(|| {
    [
        Syntax {
            formats: &[Format::TagValue],
            member: regex(
                r"(?m)^(?<key>\w+): *(?:<text>(?<prose>(?s).*?)</text>|(?<value>[^<\s](?:[^\r\n]*\S)?))",
            ),
            joint: "\n",
            unknown: "Added: 1",
            counts_repeats: false,
        },
        Syntax {
            formats: &[Format::Json, Format::JsonLd, Format::CycloneDx],
            member: regex(
                r#""(?<key>[\w@$]+)"\s*:\s*(?:"(?<prose>(?:[^"\\]|\\.)*)"|(?<value>\d+)|true|false|\[\s*"(?<item>(?:[^"\\]|\\.)*)"\s*\])"#,
            ),
            joint: ",",
            unknown: r#""added": 1"#,
            counts_repeats: true,
        },
        Syntax {
            formats: &[Format::Yaml],
            member: regex(r#"(?m)^(?<lead> *)(?<key>\w+): (?:"(?<prose>[^"\n]*)"|(?<value>\w[^#\n]*\w))$"#),
            joint: "\n",
            unknown: "added: 1",
            counts_repeats: true,
        },
        Syntax {
            formats: &[Format::Xml, Format::RdfXml],
            member: regex(
                r#"<(?<tag>[\w:]+)(?<type> rdf:datatype="[^"]*")?>(?<value>[^<]*[^<\s])\s*</[\w:]+>"#,
            ),
            joint: "",
            unknown: r#"<x:added xmlns:x="urn:x:">1</x:added>"#,
            counts_repeats: false,
        },
        Syntax {
            formats: &[Format::RdfXml],
            member: regex(r#"<(?<key>[\w:]+) rdf:resource="(?<value>[^"]*)"\s*/>"#),
            joint: "",
            unknown: r#"<rdf:type rdf:resource="urn:x:Added"/>"#,
            counts_repeats: false,
        },
        Syntax {
            formats: &[Format::NTriples],
            member: regex(
                r#"(?m)^(?<lead>\S+ )<(?<key>[^>]*)> (?:<(?<value>[^>]*)>|"(?<prose>.*)"\S*|_:(?<item>\S+)) \.$"#,
            ),
            joint: "\n",
            unknown: "<urn:x:added> 1 .",
            counts_repeats: false,
        },
    ]
});

/// Every edit of every member that is found.
pub(super) fn edits(text: &str, format: Format) -> Vec<Edit> {
    const MARK: &str = "9";
    let mut edits = Vec::new();
    for syntax in SYNTAXES.iter().filter(|syntax| syntax.formats.contains(&format)) {
        for found in syntax.member.captures_iter(text) {
            let group = |name: &str| found.name(name).map(|group| group.range());
            let whole: Range<usize> = found.get_match().range();
            let key = &text[group("key").unwrap_or_default()];
            let edit =
                |at: usize, text: String, key: &str| Edit { at, text, key: key.into(), is_repeat: false };
            let member = |member: &str, key: &str| edit(whole.end, format!("{}{member}", syntax.joint), key);
            edits
                .push(member(&format!("{}{}", &text[group("lead").unwrap_or_default()], syntax.unknown), ""));
            if syntax.counts_repeats && key != "@context" {
                edits.push(Edit { is_repeat: true, ..member(&text[whole.clone()], key) });
            }
            if let Some(value) = group("value").or(group("prose")).or(group("item")) {
                edits.push(member(
                    &[&text[whole.start..value.end], MARK, &text[value.end..whole.end]].concat(),
                    key,
                ));
                edits.push(edit(value.end, MARK.into(), key));
            }
            if let Some(name) = group("key") {
                edits.push(edit(name.end, MARK.into(), ""));
            }
            // In RDF, a language does not apply to a typed value.
            if let (Some(tag), None) = (group("tag"), group("type")) {
                edits.push(edit(tag.end, r#" xml:lang="x-added""#.into(), ""));
            }
        }
    }
    edits
}

//! Which listed licence or exception a text is.

use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use spdx_io::Sbom;
use spdx_license_text::{Contents, Found, Listed, Nearest, Passage};
use spdx_model::{Diagnostic, Diagnostics, ExtractedLicense, ReadError, ReadErrorKind, codes};
use spdx_support::text::{printable, quote};

use crate::layout::{GREEN, RED, fit, line_to};
use crate::{Detail, Layout};

const LINES_SHOWN: usize = 10;

/// The largest text that is matched. The longest licence has a tenth of this.
pub const MOST_BYTES: u64 = 1 << 20;

/// The result of [`match_license`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LicenseMatch {
    /// What the report calls the text.
    pub name: String,
    /// Each licence or exception that it has, if it has nothing else that counts. Several share one text.
    pub matches: Vec<Listed>,
    /// If it is none, the one that is most like it.
    pub nearest: Option<Nearest>,
    /// What each part of it is.
    pub contents: Contents,
}

/// Says which listed licence or exception the text in `bytes` is, in any usual encoding. The report calls it `name`.
///
/// ```
/// let text = spdx_ops::license_text::Listed::get("ISC").unwrap().text();
/// assert_eq!(spdx_ops::match_license("LICENSE", text)?.matches[0].id(), "ISC");
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
///
/// # Errors
/// When it is no text, or has more than [`MOST_BYTES`].
pub fn match_license(name: &str, bytes: impl Into<Vec<u8>>) -> Result<LicenseMatch, ReadError> {
    let source = spdx_io::read_text(bytes.into(), MOST_BYTES).map_err(|error| match error.kind() {
        ReadErrorKind::Limit => {
            Diagnostic::new(codes::TEXT_TOO_LONG, "this has more than 1 MiB, which no licence has").into()
        }
        _ => error,
    })?;
    let contents = spdx_license_text::identify(source.as_str());
    let mut matches: Vec<Listed> = Vec::new();
    for &listed in contents.found.iter().flat_map(|found| &found.listed).filter(|_| contents.other.is_empty())
    {
        matches.extend((!matches.contains(&listed)).then_some(listed));
    }
    let is_one_text = matches.is_empty() && contents.found.len() < 2;
    let nearest = is_one_text.then(|| spdx_license_text::nearest(source.as_str())).flatten();
    Ok(LicenseMatch { name: name.into(), matches, nearest, contents })
}

fn ids(matches: &[Listed]) -> String {
    let id = |listed: &Listed| {
        if listed.is_deprecated() { format!("{listed} (deprecated)") } else { listed.to_string() }
    };
    Vec::from_iter(matches.iter().map(id)).join(", ")
}

/// `findings` with a note for each custom licence of `sbom` whose text is a listed one.
pub(crate) fn with_notes(mut findings: Diagnostics, sbom: &Sbom, threads: usize) -> Diagnostics {
    let note = |license: &ExtractedLicense| {
        let mut matches = spdx_license_text::matches(license.text.as_ref()?);
        matches.retain(|listed| !listed.is_deprecated());
        let message = format!("the text of {} is that of {}", quote(&license.id), ids(&matches));
        let note = Diagnostic::new(codes::LISTED_LICENSE_TEXT, message)
            .with_element(&license.id)
            .with_field("extractedText");
        (!matches.is_empty()).then(|| note.with_hint("other tools know a listed licence by its id"))
    };
    findings.extend(
        spdx_support::threads::map_each(&sbom.as_document().extracted_licenses, threads, note)
            .into_iter()
            .flatten(),
    );
    findings
}

fn describe_found(found: &Found) -> (usize, String) {
    let what = if found.is_header { "the standard header" } else { "the text" };
    (*found.lines.start(), format!("{what} of {}", ids(&found.listed)))
}

fn describe_difference(difference: &spdx_license_text::Difference) -> (usize, String) {
    let [expected, found] = [&difference.expected, &difference.found].map(|words| fit(words, 300));
    let remark = match (expected.is_empty(), found.is_empty()) {
        (true, _) => format!("adds `{GREEN}{found}{GREEN:#}`"),
        (_, true) => format!("lacks `{RED}{expected}{RED:#}`"),
        _ => format!("has `{GREEN}{found}{GREEN:#}` for `{RED}{expected}{RED:#}`"),
    };
    (difference.line, remark)
}

impl LicenseMatch {
    /// The ids and what was set aside, or else the nearest one and the words that differ.
    pub fn render(&self, layout: &Layout) -> String {
        let (mut text, name) = (String::new(), printable(&self.name));
        let Contents { found, set_aside, other, .. } = &self.contents;
        match &self.nearest {
            _ if !self.matches.is_empty() => line_to!(text, "{name}: {GREEN}{}{GREEN:#}", ids(&self.matches)),
            Some(Nearest { listed, percent, .. }) => {
                line_to!(text, "{name}: {RED}no match{RED:#}; the nearest is {listed} ({percent}% alike)")
            }
            None if found.is_empty() => {
                line_to!(text, "{name}: {RED}no match{RED:#}, and no listed text is like it")
            }
            None => line_to!(text, "{name}: {RED}no match{RED:#}; it has listed texts, and other text too"),
        }
        let is_plain = !self.matches.is_empty() && matches!(&found[..], [only] if !only.is_header);
        let mut lines: Vec<(usize, String)> =
            found.iter().filter(|_| !is_plain).map(describe_found).collect();
        let passages = |what: &'static str| {
            move |passage: &Passage| {
                let words = Vec::from_iter(passage.text.split_whitespace().take(40)).join(" ");
                (passage.line, format!("{what} `{}`", fit(&words, 100)))
            }
        };
        match &self.nearest {
            Some(nearest) => lines.extend(nearest.differences.iter().map(describe_difference)),
            None if found.is_empty() => {}
            None if self.matches.is_empty() => lines.extend(other.iter().map(passages("other text:"))),
            None => lines.extend(set_aside.iter().map(passages("set aside:"))),
        }
        lines.sort_by_key(|(line, _)| *line);
        let most = if layout.detail == Detail::All { usize::MAX } else { LINES_SHOWN + found.len() };
        for (line, remark) in lines.iter().take(most) {
            line_to!(text, "  line {line}: {remark}");
        }
        if lines.len() > most {
            line_to!(text, "  … and {} more{}", lines.len() - most, layout.way_to_rest());
        }
        layout.finish(text)
    }
}

fn listed_as_json(listed: &Listed) -> Value {
    json!({
        "id": listed.id(),
        "name": listed.name(),
        "exception": listed.is_exception(),
        "deprecated": listed.is_deprecated(),
    })
}

fn nearest_as_json(Nearest { listed, percent, differences, .. }: &Nearest) -> Value {
    let differences = differences
        .iter()
        .map(|words| json!({ "line": words.line, "expected": words.expected, "found": words.found }));
    let differences = Vec::from_iter(differences);
    json!({ "id": listed.id(), "name": listed.name(), "percent": percent, "differences": differences })
}

impl Serialize for LicenseMatch {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let found = self.contents.found.iter().map(|found| {
            let (ids, lines) = (Vec::from_iter(found.listed.iter().map(|listed| listed.id())), &found.lines);
            json!({ "ids": ids, "header": found.is_header, "line": lines.start(), "lastLine": lines.end() })
        });
        let set_aside = self.contents.set_aside.iter().map(
            |passage| json!({ "line": passage.line, "text": spdx_model::hide_passwords(&passage.text) }),
        );
        json!({
            "file": self.name,
            "matches": Vec::from_iter(self.matches.iter().map(listed_as_json)),
            "nearest": self.nearest.as_ref().map(nearest_as_json),
            "found": Vec::from_iter(found),
            "setAside": Vec::from_iter(set_aside),
        })
        .serialize(serializer)
    }
}

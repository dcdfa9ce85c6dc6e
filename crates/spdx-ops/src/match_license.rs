//! Which listed licence or exception a text is.

use serde::{Serialize, Serializer};
use spdx_io::Sbom;
use spdx_license_text::{Listed, Nearest};
use spdx_model::{Diagnostic, Diagnostics, ExtractedLicense, ReadError};
use spdx_support::text::{printable, quote};

use crate::layout::{GREEN, RED, fit, line_to};
use crate::{Detail, Layout};

const DIFFERENCES_SHOWN: usize = 10;

/// The result of [`match_license`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LicenseMatch {
    /// What the report calls the text.
    pub name: String,
    /// Each licence or exception that it is. Several share one text.
    pub matches: Vec<Listed>,
    /// If it is none, the one that is most like it.
    pub nearest: Option<Nearest>,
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
/// When it is no text.
pub fn match_license(name: &str, bytes: impl Into<Vec<u8>>) -> Result<LicenseMatch, ReadError> {
    let source = spdx_io::read_text(bytes.into(), spdx_model::limits::INPUT_BYTES)?;
    let matches = spdx_license_text::matches(source.as_str());
    let nearest = if matches.is_empty() { spdx_license_text::nearest(source.as_str()) } else { None };
    Ok(LicenseMatch { name: name.into(), matches, nearest })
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
        let note = Diagnostic::new(spdx_model::codes::LISTED_LICENSE_TEXT, message)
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

impl LicenseMatch {
    /// The ids, or else the nearest one and the words that differ.
    pub fn render(&self, layout: &Layout) -> String {
        let (mut text, name) = (String::new(), printable(&self.name));
        match &self.nearest {
            _ if !self.matches.is_empty() => line_to!(text, "{name}: {GREEN}{}{GREEN:#}", ids(&self.matches)),
            None => line_to!(text, "{name}: {RED}no match{RED:#}, and no listed text is like it"),
            Some(nearest) => {
                line_to!(
                    text,
                    "{name}: {RED}no match{RED:#}; the nearest is {} ({}% alike)",
                    nearest.listed,
                    nearest.percent
                );
                let most = if layout.detail == Detail::All { usize::MAX } else { DIFFERENCES_SHOWN };
                for difference in nearest.differences.iter().take(most) {
                    let [expected, found] =
                        [&difference.expected, &difference.found].map(|words| fit(words, 300));
                    match (expected.is_empty(), found.is_empty()) {
                        (true, _) => {
                            line_to!(text, "  line {}: adds `{GREEN}{found}{GREEN:#}`", difference.line)
                        }
                        (_, true) => {
                            line_to!(text, "  line {}: lacks `{RED}{expected}{RED:#}`", difference.line)
                        }
                        _ => line_to!(
                            text,
                            "  line {}: has `{GREEN}{found}{GREEN:#}` for `{RED}{expected}{RED:#}`",
                            difference.line
                        ),
                    }
                }
                if nearest.differences.len() > most {
                    line_to!(
                        text,
                        "  … and {} more{}",
                        nearest.differences.len() - most,
                        layout.way_to_rest()
                    );
                }
            }
        }
        layout.finish(text)
    }
}

impl Serialize for LicenseMatch {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde_json::json;
        let listed = |entry: &Listed| json!({ "id": entry.id(), "name": entry.name(), "exception": entry.is_exception(), "deprecated": entry.is_deprecated() });
        let nearest = self.nearest.as_ref().map(|nearest| {
            let differences = nearest.differences.iter().map(|difference| json!({ "line": difference.line, "expected": difference.expected, "found": difference.found }));
            json!({ "id": nearest.listed.id(), "name": nearest.listed.name(), "percent": nearest.percent, "differences": Vec::from_iter(differences) })
        });
        json!({ "file": self.name, "matches": Vec::from_iter(self.matches.iter().map(listed)), "nearest": nearest }).serialize(serializer)
    }
}

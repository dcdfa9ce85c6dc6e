//! Verdicts as SARIF 2.1.0, within the limits of GitHub's code scanning.

use std::cmp::Reverse;
use std::path::{Component, Path};

use serde::Serialize;
use serde_json::{Value, json};
use spdx_model::{Code, Diagnostic, Severity, Source};
use spdx_support::HashMap;
use spdx_support::text::printable;

use super::{Validation, ValidationReport};

/// GitHub refuses a run with more.
const MOST_RESULTS: usize = 25_000;

/// A log in SARIF 2.1.0. Serialise it as JSON.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct Sarif(Value);

struct Found<'a> {
    validation: &'a Validation,
    artifact: &'a Artifact,
    finding: &'a Diagnostic,
}

/// The file that code scanning can show for a document.
struct Artifact {
    /// Standard input has none.
    uri: Option<String>,
    /// The path of the document within that, if it is an archive.
    member: Option<String>,
    /// False if the lines of the document are not those of the file, as when that is compressed or an envelope.
    has_lines: bool,
}

impl Artifact {
    /// A name that no file has stays as it is, as the document may have come from memory.
    fn of(validation: &Validation, root: &Path) -> Self {
        let name = Path::new(&validation.name);
        let Some(file) = name.ancestors().find(|path| path.is_file()) else {
            return Self {
                uri: (!validation.name.starts_with('<')).then(|| uri(name, root)),
                member: None,
                has_lines: true,
            };
        };
        let member = name
            .strip_prefix(file)
            .ok()
            .map(|member| member.to_string_lossy().into_owned())
            .filter(|member| !member.is_empty());
        let count_lines = |bytes: &[u8]| memchr::memchr_iter(b'\n', bytes).count();
        let is_same = |source: &Source| {
            std::fs::read(file).is_ok_and(|bytes| count_lines(&bytes) == count_lines(source.as_bytes()))
        };
        let has_lines = member.is_none() && validation.source.as_ref().is_none_or(is_same);
        let [file, root] = [file, root].map(|path| path.canonicalize().unwrap_or_else(|_| path.into()));
        Self { uri: Some(uri(&file, &root)), member, has_lines }
    }
}

impl Found<'_> {
    fn is_allowed(&self) -> bool {
        self.validation.allow.contains(&self.finding.code)
    }

    fn severity(&self) -> Severity {
        if self.is_allowed() { Severity::Note } else { self.finding.severity }
    }
}

impl ValidationReport {
    /// The findings as SARIF. The name of a document that lies under `root` is given relative to that.
    pub fn to_sarif(&self, root: &Path) -> Sarif {
        let mut all: Vec<Found<'_>> = Vec::new();
        let mut omitted = 0;
        let artifacts: Vec<Artifact> =
            self.documents.iter().map(|validation| Artifact::of(validation, root)).collect();
        for (validation, artifact) in self.documents.iter().zip(&artifacts) {
            all.extend(validation.findings.iter().map(|finding| Found { validation, artifact, finding }));
            omitted += validation.findings.omitted().map(|(_, count)| count).sum::<usize>();
        }
        if all.len() > MOST_RESULTS {
            omitted += all.len() - MOST_RESULTS;
            all.sort_by_key(|found| Reverse(found.severity()));
            all.truncate(MOST_RESULTS);
        }
        let (mut codes, mut repeats, mut results) = (Vec::new(), HashMap::default(), Vec::new());
        for found in &all {
            let code = found.finding.code;
            let rule = codes.iter().position(|known| *known == code).unwrap_or_else(|| {
                codes.push(code);
                codes.len() - 1
            });
            results.push(result(found, rule, &mut repeats));
        }
        // Either each result says whether it is suppressed, or none does.
        if all.iter().any(Found::is_allowed) {
            for result in results.iter_mut().filter(|result| result.get("suppressions").is_none()) {
                result["suppressions"] = json!([]);
            }
        }
        let mut invocation =
            json!({ "executionSuccessful": self.documents.iter().all(|document| document.is_judged) });
        if omitted > 0 {
            let text = format!("{omitted} further findings are left out.");
            invocation["toolExecutionNotifications"] =
                json!([{ "level": "warning", "message": { "text": text } }]);
        }
        let rules: Vec<Value> = codes.into_iter().map(rule).collect();
        Sarif(json!({
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "version": "2.1.0",
            "runs": [{
                "tool": { "driver": { "name": "spdx", "semanticVersion": env!("CARGO_PKG_VERSION"), "rules": rules } },
                "invocations": [invocation],
                "columnKind": "unicodeCodePoints",
                "results": results,
            }],
        }))
    }
}

fn rule(code: Code) -> Value {
    let help = match spdx_edit::remedy(code) {
        Some(spdx_edit::Remedy::Mended(how)) => format!("A repair mends this. {how}"),
        Some(spdx_edit::Remedy::Left(why)) => format!("A repair leaves this. {why}"),
        _ => code.summary().into(),
    };
    json!({
        "id": code.as_str(),
        "shortDescription": { "text": code.summary() },
        "fullDescription": { "text": code.summary() },
        "help": { "text": help },
        "defaultConfiguration": { "level": code.info().finding.unwrap_or(code.severity()).as_str() },
    })
}

fn result(found: &Found<'_>, rule: usize, repeats: &mut HashMap<u64, usize>) -> Value {
    let (finding, artifact) = (found.finding, found.artifact);
    let uri = artifact.uri.as_deref().unwrap_or_default();
    let (line, column) = match &finding.position {
        Some(position) if !position.is_cell() && artifact.has_lines => (position.line(), position.column()),
        _ => (1, 1),
    };
    let on_line = finding
        .value
        .as_deref()
        .and_then(|value| value.lines().next())
        .filter(|_| artifact.has_lines)
        .unwrap_or_default();
    // Lines move, and JSON may have only one, so a finding is known by what it is about.
    let element = finding.element.as_deref().unwrap_or_default();
    let about = finding.value.as_deref().unwrap_or(&finding.message);
    // Code scanning would open each alert again if this changed between releases.
    let mut content = spdx_values::digest::Content::default();
    for part in [uri, finding.code.as_str(), element, finding.field.unwrap_or_default(), about] {
        content.add(part);
    }
    let hash = content.number();
    let occurrence = repeats.entry(hash).or_default();
    *occurrence += 1;
    let mut result = json!({
        "ruleId": finding.code.as_str(),
        "ruleIndex": rule,
        "level": found.severity().as_str(),
        "message": { "text": message(finding, artifact) },
        "locations": [{ "physicalLocation": {
            "artifactLocation": { "uri": uri },
            "region": { "startLine": line, "startColumn": column, "endLine": line, "endColumn": column + on_line.chars().count().max(1) },
        } }],
        "partialFingerprints": { "primaryLocationLineHash": format!("{hash:016x}:{occurrence}") },
    });
    if artifact.uri.is_none() {
        result["locations"] = json!([]);
    }
    if found.is_allowed() {
        result["suppressions"] = json!([{ "kind": "external", "status": "accepted" }]);
    }
    result
}

/// Square brackets would make a link of a document's text, and braces a placeholder.
fn message(finding: &Diagnostic, artifact: &Artifact) -> String {
    let member = artifact.member.as_ref().map(|member| format!("{member}:")).unwrap_or_default();
    let unshown = finding
        .position
        .as_ref()
        .filter(|position| position.is_cell() || !artifact.has_lines || artifact.uri.is_none());
    let cell = unshown.map(|position| format!("{member}{position}: "));
    let hint = finding.hint.as_ref().map(|hint| format!(". Hint: {hint}"));
    let text = format!("{}{}{}", cell.unwrap_or_default(), finding.message, hint.unwrap_or_default());
    printable(&text).replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}

fn uri(name: &Path, root: &Path) -> String {
    const UNSAFE: &percent_encoding::AsciiSet =
        &percent_encoding::NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
    let path = name.strip_prefix(root).unwrap_or(name);
    let parts = path.components().filter(|part| !matches!(part, Component::CurDir | Component::RootDir));
    let parts: Vec<String> = parts
        .map(|part| {
            percent_encoding::utf8_percent_encode(&part.as_os_str().to_string_lossy(), UNSAFE).to_string()
        })
        .collect();
    format!("{}{}", if path.has_root() { "file:///" } else { "" }, parts.join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_relative_to_the_root_where_it_can_be() {
        let uris = ["./a b/c.spdx", "/repo/c.spdx", "/other/c#.spdx"]
            .map(|name| uri(Path::new(name), Path::new("/repo")));
        assert_eq!(uris, ["a%20b/c.spdx", "c.spdx", "file:///other/c%23.spdx"]);
    }
}

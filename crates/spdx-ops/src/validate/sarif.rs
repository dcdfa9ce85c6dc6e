//! Verdicts as SARIF 2.1.0, within the limits of GitHub's code scanning.

use std::cmp::Reverse;
use std::path::{Component, Path};

use serde::Serialize;
use serde_json::{Value, json};
use spdx_model::{Code, Diagnostic, Severity};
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
    finding: &'a Diagnostic,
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
        for validation in &self.documents {
            all.extend(validation.findings.iter().map(|finding| Found { validation, finding }));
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
            results.push(result(found, rule, &uri(&found.validation.name, root), &mut repeats));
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

fn result(found: &Found<'_>, rule: usize, uri: &str, repeats: &mut HashMap<u64, usize>) -> Value {
    let finding = found.finding;
    let (line, column) = match &finding.position {
        Some(position) if !position.is_cell() => (position.line(), position.column()),
        _ => (1, 1),
    };
    let on_line = finding.value.as_deref().and_then(|value| value.lines().next()).unwrap_or_default();
    // Lines move, and JSON may have only one, so a finding is known by what it is about.
    let element = finding.element.as_deref().unwrap_or_default();
    let about = finding.value.as_deref().unwrap_or(&finding.message);
    let hash = spdx_values::digest::fingerprint(&[
        uri,
        finding.code.as_str(),
        element,
        finding.field.unwrap_or_default(),
        about,
    ]);
    let occurrence = repeats.entry(hash).or_default();
    *occurrence += 1;
    let mut result = json!({
        "ruleId": finding.code.as_str(),
        "ruleIndex": rule,
        "level": found.severity().as_str(),
        "message": { "text": message(finding) },
        "locations": [{ "physicalLocation": {
            "artifactLocation": { "uri": uri },
            "region": { "startLine": line, "startColumn": column, "endLine": line, "endColumn": column + on_line.chars().count().max(1) },
        } }],
        "partialFingerprints": { "primaryLocationLineHash": format!("{hash:016x}:{occurrence}") },
    });
    if found.is_allowed() {
        result["suppressions"] = json!([{ "kind": "external", "status": "accepted" }]);
    }
    result
}

/// Square brackets would make a link of a document's text, and braces a placeholder.
fn message(finding: &Diagnostic) -> String {
    let cell =
        finding.position.as_ref().filter(|position| position.is_cell()).map(|cell| format!("{cell}: "));
    let hint = finding.hint.as_ref().map(|hint| format!(". Hint: {hint}"));
    let text = format!("{}{}{}", cell.unwrap_or_default(), finding.message, hint.unwrap_or_default());
    printable(&text).replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}

fn uri(name: &str, root: &Path) -> String {
    const UNSAFE: &percent_encoding::AsciiSet =
        &percent_encoding::NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
    let path = Path::new(name).strip_prefix(root).unwrap_or(Path::new(name));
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
        let uris =
            ["./a b/c.spdx", "/repo/c.spdx", "/other/c#.spdx"].map(|name| uri(name, Path::new("/repo")));
        assert_eq!(uris, ["a%20b/c.spdx", "c.spdx", "file:///other/c%23.spdx"]);
    }
}

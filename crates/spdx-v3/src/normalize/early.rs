//! Brings files from before 3.0.1 up to date. A 3.0.1 file keeps its faults, so that it stays the same RDF graph.

use spdx_model::{Diagnostic, Diagnostics, Text, codes};
use spdx_support::text::{quote, same_name};

use crate::stored::{Content, Entry, Name};
use crate::{Graph, schema};

/// Names that changed between 3.0.0 and 3.0.1, and sbom-tool's for a package URL.
const RENAMED: [(&str, &str); 6] = [
    ("imports", "import"),
    ("parameters", "parameter"),
    ("hasInputs", "hasInput"),
    ("hasOutputs", "hasOutput"),
    ("hasPrerequsite", "hasPrerequisite"),
    ("purl", "packageUrl"),
];

fn without_profile(name: &str) -> &str {
    let local = match name.split_once('_') {
        Some((prefix, local))
            if schema::PROFILES.iter().any(|profile| profile.eq_ignore_ascii_case(prefix)) =>
        {
            local
        }
        _ => name,
    };
    RENAMED.iter().find(|(old, _)| *old == local).map_or(local, |(_, new)| new)
}

/// Makes `text` the one of `names` that it was the early spelling of.
pub(super) fn repair<'n>(
    text: &mut Text,
    mut names: impl Iterator<Item = &'n str>,
    diagnostics: &mut Diagnostics,
) {
    let local = match schema::split_term(text) {
        Some((_, path)) => path.rsplit('/').next().unwrap_or(path),
        None => text.as_str(),
    };
    if let Some(name) = names.find(|name| same_name(without_profile(name), without_profile(local))) {
        let message = format!("{} is read as `{name}`", quote(text));
        diagnostics.push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(text));
        *text = text.replaced_by(name);
    }
}

/// sbom-tool writes `namespaceMap` as an object from prefix to namespace.
pub(super) fn repair_namespace_maps(graph: &mut Graph, diagnostics: &mut Diagnostics) {
    let maps = graph.nodes_of("SpdxDocument").flat_map(|document| document.nodes("namespaceMap"));
    for index in maps.filter(|map| map.class().is_none()).map(|map| map.index()).collect::<Vec<_>>() {
        let node = &mut graph.nodes[index];
        let [Entry { name: Name::Other(prefix), content }] = &node.entries[..] else { continue };
        diagnostics.push(
            Diagnostic::new(codes::HISTORICAL_SPELLING, "this pair is read as a `NamespaceMap`")
                .with_value(prefix),
        );
        let entry = |name: &str, content: Content| Entry { name: Name::new(name, || name.into()), content };
        node.entries = vec![
            entry("prefix", Content::String { text: (**prefix).clone(), is_item: false }),
            entry("namespace", content.clone()),
        ];
        node.class = schema::class("NamespaceMap");
    }
}

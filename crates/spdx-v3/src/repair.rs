//! Gives each name of a graph its one spelling, and brings files from before 3.0.1 up to date.

use spdx_format::codes;
use spdx_format::text::{quote, same_name};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Text, limits};

use crate::Graph;
use crate::context::Context;
use crate::graph::{Content, Entry, Name, Stored, TYPE};
use crate::schema::{self, Range, Resolved, TERMS};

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
    let is_profile =
        |prefix: &str| schema::PROFILES.iter().any(|profile| profile.eq_ignore_ascii_case(prefix));
    let local = name.split_once('_').filter(|parts| is_profile(parts.0)).map_or(name, |(_, rest)| rest);
    RENAMED.iter().find(|row| row.0 == local).map_or(local, |row| row.1)
}

struct Normalizer<'a> {
    context: &'a Context,
    /// A 3.0.1 file is left as it is, faults included, so that it stays the same RDF graph.
    is_early: bool,
    diagnostics: &'a mut Diagnostics,
    expanded: usize,
}

pub(crate) fn normalize(
    graph: &mut Graph,
    input_bytes: usize,
    diagnostics: &mut Diagnostics,
) -> Result<(), ReadError> {
    let is_old = |version: &Text| matches!(version.as_str(), "3.0" | "3.0.0");
    let is_early = (graph.context.is_spdx && !graph.context.is_current)
        || graph.nodes_of("CreationInfo").any(|info| info.texts("specVersion").any(is_old));
    let mut normalizer = Normalizer { context: &graph.context, is_early, diagnostics, expanded: 0 };
    for node in &mut graph.nodes {
        normalizer.node(node);
        if normalizer.expanded > limits::expanded_bytes(input_bytes) {
            return Err(Diagnostic::new(
                codes::LIMIT_EXCEEDED,
                "the prefixes of the context expand to far more than the size of the input",
            )
            .into());
        }
    }
    if is_early {
        repair_namespace_maps(graph, diagnostics);
    }
    Ok(())
}

impl Normalizer<'_> {
    fn node(&mut self, node: &mut Stored) {
        if let Some(id) = &mut node.id {
            self.respell(id, self.context.expand_prefix(id));
        }
        if let Some(mut class) = node.class_text.clone().filter(|_| node.class.is_none()) {
            self.term(&mut class);
            if schema::class(&class).is_none() {
                self.repair(&mut class, schema::class_names());
            }
            node.set_class(class);
        }
        for entry in &mut node.entries {
            self.entry(entry, node.class);
        }
    }

    #[inline]
    fn entry(&mut self, entry: &mut Entry, class: Option<&Resolved>) {
        if let Name::Other(name) = &mut entry.name {
            self.term(name);
            if schema::property(name).is_none() {
                self.repair(name, class.into_iter().flat_map(|class| &class.uses).map(|used| used.0.name));
            }
            entry.name = Name::new(name, || (**name).clone());
        }
        let Content::String { text, .. } = &mut entry.content else { return };
        match entry.name.range() {
            Some(Range::Vocabulary(vocabulary)) => self.word(text, vocabulary),
            Some(Range::Class(_)) => self.term(text),
            None if entry.name.as_str() == TYPE || self.context.takes_references(entry.name.as_str()) => {
                self.term(text)
            }
            _ => {}
        }
    }

    /// Expands what the document's own context defines, and shortens what that of SPDX has a name for.
    #[inline]
    fn term(&mut self, text: &mut Text) {
        self.respell(text, self.context.expand_term(text));
        self.update_version(text);
        self.respell(text, schema::compact(text));
    }

    #[inline]
    fn word(&mut self, text: &mut Text, vocabulary: &'static str) {
        if text.contains(':') {
            self.respell(text, self.context.expand_prefix(text));
            self.update_version(text);
            let base = schema::expand(vocabulary).unwrap_or_default();
            self.respell(
                text,
                text.strip_prefix(&base).and_then(|rest| rest.strip_prefix('/')).map(Into::into),
            );
        }
        if self.is_early && !schema::words(vocabulary).contains(&text.as_str()) {
            self.repair(text, schema::words(vocabulary).iter().copied());
        }
    }

    #[inline]
    fn update_version(&mut self, text: &mut Text) {
        if self.is_early {
            self.respell(text, schema::updated(text));
        }
    }

    fn repair<'n>(&mut self, text: &mut Text, mut names: impl Iterator<Item = &'n str>) {
        if !self.is_early {
            return;
        }
        let local =
            if text.starts_with(TERMS) { text.rsplit('/').next().unwrap_or_default() } else { text.as_str() };
        if let Some(name) = names.find(|name| same_name(without_profile(name), without_profile(local))) {
            self.diagnostics.push(
                Diagnostic::new(codes::HISTORICAL_SPELLING, format!("{} is read as `{name}`", quote(text)))
                    .with_value(text),
            );
            *text = text.replaced_by(name);
        }
    }

    #[inline]
    fn respell(&mut self, text: &mut Text, spelling: Option<String>) {
        if let Some(spelling) = spelling {
            self.expanded += spelling.len();
            *text = text.replaced_by(spelling);
        }
    }
}

/// sbom-tool writes `namespaceMap` as an object from prefix to namespace.
fn repair_namespace_maps(graph: &mut Graph, diagnostics: &mut Diagnostics) {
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

//! Gives each name and each value of a graph its one spelling, however a processor of JSON-LD wrote it.

mod early;
mod join;
mod notation;

use spdx_model::{Diagnostic, Diagnostics, ReadError, Text, codes, limits};

pub(crate) use self::join::join_repeats;
use crate::context::Context;
use crate::ids::Ids;
use crate::schema::{self, Range, Resolved, TERMS};
use crate::stored::{Content, Entry, Name, Stored, TYPE};
use crate::{Graph, class, property};

struct Normalizer<'a> {
    context: &'a Context,
    has_own_terms: bool,
    diagnostics: Diagnostics,
    /// The bytes of all new spellings.
    expanded: usize,
}

pub(crate) fn normalize(
    graph: &mut Graph,
    input_bytes: usize,

    diagnostics: &mut Diagnostics,
) -> Result<(), ReadError> {
    settle_version(graph, diagnostics);
    let context = &graph.context;
    let has_own_terms = context.has_own_terms();
    let mut normalizer = Normalizer { context, has_own_terms, diagnostics: Diagnostics::new(), expanded: 0 };
    for node in &mut graph.nodes {
        normalizer.node(node);
        if normalizer.expanded > limits::expanded_bytes(input_bytes) {
            let message = "the prefixes of the context expand to far more than the size of the input";
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).into());
        }
    }
    diagnostics.append(normalizer.diagnostics);
    let has_notation = graph.nodes.iter().any(|node| node.is_inline && node.class.is_none());
    keep_prefixes_of_imports(graph);
    if has_notation {
        notation::unwrap_values(graph);
    }
    if graph.context.is_early {
        early::repair_namespace_maps(graph, diagnostics);
    }
    graph.ids = Ids::of(&graph.nodes).into();
    join_repeats(graph, diagnostics);
    Ok(())
}

/// The IRI of an import is a literal, which is written as it was read. So its prefix has to be written too.
fn keep_prefixes_of_imports(graph: &mut Graph) {
    if !graph.context.has_own_terms() {
        return;
    }
    let iris = graph.nodes_of(class::EXTERNAL_MAP).flat_map(|map| map.texts(property::EXTERNAL_SPDX_ID));
    let prefixes: std::collections::BTreeSet<String> =
        iris.filter_map(|iri| Some(iri.split_once(':')?.0.into())).collect();
    graph.context.keep_prefixes(prefixes);
}

fn settle_version(graph: &mut Graph, diagnostics: &mut Diagnostics) {
    let is_info = |node: &crate::Node<'_>| {
        node.class().is_some_and(|class| class == class::CREATION_INFO || class.ends_with("/CreationInfo"))
    };
    let is_version = |name: &str| name == property::SPEC_VERSION || name.ends_with("/specVersion");
    let mut is_early = graph.context.is_early;
    let mut later: Option<Text> = None;
    for info in graph.nodes().filter(is_info) {
        for version in
            info.properties().filter(|(name, _)| is_version(name)).filter_map(|(_, value)| value.text())
        {
            is_early |= matches!(version.as_str(), "3.0" | "3.0.0");
            if later.is_none() && version != "3" && schema::is_later(version) {
                later = Some(version.clone());
            }
        }
    }
    let context = &mut graph.context;
    context.is_early = is_early;
    let short = |version: &str| version.split(['.', '-']).take(2).collect::<Vec<_>>().join(".");
    context.later_version = match (&later, context.later_folder.as_deref()) {
        (Some(version), _) => Some(short(version)),
        // 3.1 is the first version whose terms name only the major number.
        (None, Some("3")) => Some("3.1".into()),
        (None, folder) => folder.map(short),
    };
    if let Some(version) = &context.later_version {
        let message = format!(
            "this is SPDX {version}, for which the model and the rules of 3.0.1 stand in; what they do not know is kept"
        );
        diagnostics.push(
            Diagnostic::new(codes::UNKNOWN_VERSION, message)
                .at(later.and_then(|text| text.position()))
                .with_field(property::SPEC_VERSION),
        );
    }
}

/// The name for `iri` if it is a term of SPDX, or for a word of `vocabulary`.
fn short_name(context: &Context, iri: &str, vocabulary: Option<&str>) -> Option<String> {
    let (version, path) = schema::split_term(iri)?;
    // The terms of another version than the graph's are others, and stay as they are.
    let is_own = match version {
        "3.0.1" | "3.0" => true,
        "3.0.0" => context.is_early,
        _ => context.later_version.is_some(),
    };
    if !is_own {
        return None;
    }
    let name = match vocabulary {
        Some(vocabulary) => path
            .strip_prefix(&schema::path_of(vocabulary)?)
            .and_then(|rest| rest.strip_prefix('/'))
            .map(String::from),
        None => schema::name_of(path),
    };
    if name.is_none() && version == "3.0.0" {
        return Some(format!("{TERMS}{path}"));
    }
    name
}

/// Under the context of SPDX alone, only an unknown name or a term of SPDX itself can have another spelling.
#[inline]
fn is_spelt(entry: &Entry) -> bool {
    match (&entry.name, &entry.content) {
        (Name::Other(_), _) => false,
        (Name::Known(property), Content::String { text, .. }) => {
            !matches!(property.range, Range::Class(_) | Range::Vocabulary(_)) || !may_be_term(text)
        }
        (Name::Known(_), Content::Native { .. } | Content::Node { .. }) => true,
    }
}

#[inline]
fn may_be_term(text: &Text) -> bool {
    let bytes = text.as_bytes();
    bytes.starts_with(b"spdx:") || bytes.starts_with(b"https://spdx.org/rdf/")
}

impl Normalizer<'_> {
    fn node(&mut self, node: &mut Stored) {
        if let Some(id) = &mut node.id {
            self.id(id);
        }
        if (node.class.is_none() || self.has_own_terms)
            && let Some(mut class) = node.class_text.clone()
        {
            self.term(&mut class);
            if self.context.is_early && schema::class(&class).is_none() {
                early::repair(&mut class, schema::class_names(), &mut self.diagnostics);
            }
            node.set_class(class);
        }
        let is_usual_context = !self.has_own_terms && !self.context.is_early;
        for entry in &mut node.entries {
            if !(is_usual_context && is_spelt(entry)) {
                self.entry(entry, node.class);
            }
        }
    }

    #[inline(never)]
    fn entry(&mut self, entry: &mut Entry, class: Option<&Resolved>) {
        if let Name::Other(name) = &mut entry.name {
            self.term(name);
            if self.context.is_early && schema::property(name).is_none() {
                let names = class.into_iter().flat_map(|class| &class.uses).map(|usage| usage.property.name);
                early::repair(name, names, &mut self.diagnostics);
            }
            entry.name = Name::new(name, || (**name).clone());
        }
        let Content::String { text, .. } = &mut entry.content else { return };
        match entry.name.range() {
            Some(Range::Vocabulary(vocabulary)) => self.word(text, vocabulary),
            Some(Range::Class(_)) => self.reference(text),
            None if entry.name.as_str() == TYPE => self.term(text),
            None if self.context.takes_references(entry.name.as_str()) => self.reference(text),
            _ => {}
        }
    }

    #[inline]
    fn id(&mut self, id: &mut Text) {
        if !self.has_own_terms && !id.as_bytes().starts_with(b"spdx:") {
            return;
        }
        self.respell(id, self.context.expand_prefix(id));
        self.respell(id, self.context.resolve(id));
    }

    #[inline]
    fn reference(&mut self, text: &mut Text) {
        if !self.has_own_terms && !may_be_term(text) {
            return;
        }
        self.term(text);
        if schema::individual(text).is_none() {
            self.respell(text, self.context.resolve(text));
        }
    }

    /// Expands what the document's own context defines, and shortens what that of SPDX has a name for.
    fn term(&mut self, text: &mut Text) {
        self.respell(text, self.context.expand_term(text));
        self.respell(text, short_name(self.context, text, None));
    }

    #[inline]
    fn word(&mut self, text: &mut Text, vocabulary: &'static str) {
        if text.contains(':') {
            self.respell(text, self.context.expand_prefix(text));
            self.respell(text, short_name(self.context, text, Some(vocabulary)));
        }
        if self.context.is_early && !schema::words(vocabulary).contains(&text.as_str()) {
            early::repair(text, schema::words(vocabulary).iter().copied(), &mut self.diagnostics);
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

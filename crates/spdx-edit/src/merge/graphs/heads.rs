//! The `SpdxDocument` of each input, which becomes an annotation and a part of the one that the result has.

use spdx_model::Text;
use spdx_support::HashSet;
use spdx_v3::word::{profile_identifier_type, relationship_type};
use spdx_v3::{Graph, Node, Value, class, property};

use crate::changes::{Changes, Reason, Revision};
use crate::merge::Member;

const DESCRIBED: Reason =
    Reason::changed("value", "what the `SpdxDocument` of an input says of itself goes into an annotation");
const NOT_LITE: Reason =
    Reason::changed("input", "`profileConformance` loses `lite`, as the other inputs need not meet it");
const IMPORTED: Reason = Reason::changed("import", "an `import` of what is now defined is dropped");
const PREFIX_UNUSED: Reason =
    Reason::changed("prefix", "an entry of `namespaceMap` that no import needs is dropped");

/// What the document of the result takes over.
const TAKEN_OVER: [&str; 4] =
    [property::IMPORT, property::NAMESPACE_MAP, property::PROFILE_CONFORMANCE, property::ELEMENT];

pub(super) struct Head {
    id: Option<Text>,
    pub(super) roots: Vec<Text>,
}

/// A value for people: an agent by its name, a licence by its expression.
fn describe(owner: Node<'_>, value: Value<'_>) -> Text {
    let named = owner
        .resolve(value)
        .and_then(|node| node.name().or(node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION)));
    named.cloned().unwrap_or_else(|| value.spell())
}

impl Head {
    /// Notes what the document says of itself, and leaves it only what the result takes over.
    pub(super) fn take(member: &mut Member<Graph>, changes: &mut Changes) -> Self {
        let graph = &mut member.document;
        let Some(document) = graph.document().map(|document| document.node()) else {
            return Self { id: None, roots: implied_roots(graph) };
        };
        let mut head = Self {
            id: document.id().cloned(),
            roots: document.texts(property::ROOT_ELEMENT).cloned().collect(),
        };
        if head.roots.is_empty() {
            head.roots = implied_roots(graph);
        }
        let others: Vec<(&str, Value<'_>)> =
            document.properties().filter(|(name, _)| !TAKEN_OVER.contains(name)).collect();
        // A document that was 2.x has been described already.
        if member.lines.len() == 1 {
            member.lines.extend(head.id.iter().map(|id| format!("spdxId: {id}")));
            for &(name, value) in others
                .iter()
                .filter(|(name, _)| ![property::ROOT_ELEMENT, property::CREATION_INFO].contains(name))
            {
                member.lines.push(format!("{name}: {}", describe(document, value)));
            }
            for info in document.nodes(property::CREATION_INFO) {
                member.lines.extend(
                    info.properties().map(|(name, value)| format!("{name}: {}", describe(info, value))),
                );
            }
        }
        let (index, names): (usize, HashSet<String>) =
            (document.index(), others.iter().map(|&(name, _)| name.into()).collect());
        for name in names {
            changes.clear(DESCRIBED, graph, index, &name);
        }
        changes.revise(graph, index, property::PROFILE_CONFORMANCE, |word| match word.text() {
            Some(word) if word == profile_identifier_type::LITE => Revision::Discarded(NOT_LITE),
            _ => Revision::Stays,
        });
        head
    }

    /// Each IRI by which another document may mean this one. 2.x knows only its namespace.
    pub(super) fn aliases(&self) -> Vec<Text> {
        let usual = self
            .id
            .iter()
            .map(|id| format!("{}#SPDXRef-DOCUMENT", id.split('#').next().unwrap_or(id)).into());
        self.id.iter().cloned().chain(usual).collect()
    }
}

/// Its collections, or else the packages that nothing contains or needs.
fn implied_roots(graph: &Graph) -> Vec<Text> {
    let collections =
        graph.nodes_of(class::ELEMENT_COLLECTION).filter(|node| !node.is_a(class::SPDX_DOCUMENT));
    let roots: Vec<Text> = collections.filter_map(|node| node.id().cloned()).collect();
    if !roots.is_empty() {
        return roots;
    }
    let holds = |kind: &Text| kind == relationship_type::CONTAINS || kind == relationship_type::DEPENDS_ON;
    let used: HashSet<&Text> = graph
        .relationships()
        .filter(|link| link.kind().is_some_and(holds))
        .flat_map(|link| link.to())
        .collect();
    graph.packages().filter_map(|package| package.id()).filter(|id| !used.contains(id)).cloned().collect()
}

/// Drops the imports of what is `defined`, and the prefixes that only those needed.
pub(super) fn drop_imports(graph: &mut Graph, defined: &HashSet<Text>, changes: &mut Changes) {
    let Some(document) = graph.document().map(|document| document.node()) else { return };
    let iris: Vec<Option<&Text>> = document
        .values(property::IMPORT)
        .map(|value| document.resolve(value)?.text(property::EXTERNAL_SPDX_ID))
        .collect();
    let imports: Vec<bool> = iris.iter().map(|iri| iri.is_none_or(|iri| !defined.contains(iri))).collect();
    let namespaces: HashSet<&str> = iris
        .iter()
        .flatten()
        .filter(|iri| !defined.contains(**iri))
        .filter_map(|iri| iri.split_inclusive('#').next())
        .collect();
    let is_needed = |map: Node<'_>| {
        map.text(property::NAMESPACE).is_some_and(|namespace| namespaces.contains(namespace.as_str()))
    };
    let maps: Vec<bool> = document
        .values(property::NAMESPACE_MAP)
        .map(|value| document.resolve(value).is_some_and(is_needed))
        .collect();
    let index = document.index();
    for (name, verdicts, reason) in
        [(property::IMPORT, imports, IMPORTED), (property::NAMESPACE_MAP, maps, PREFIX_UNUSED)]
    {
        let mut verdicts = verdicts.into_iter();
        changes.revise(graph, index, name, |_| {
            if verdicts.next() == Some(true) { Revision::Stays } else { Revision::Discarded(reason) }
        });
    }
}

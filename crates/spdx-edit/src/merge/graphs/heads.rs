//! The `SpdxDocument` of each input, which becomes an annotation and a part of the one that the result has.

use spdx_format::{HashMap, HashSet};
use spdx_model::Text;
use spdx_v3::{
    Graph, Node, Value, class, property,
    word::{profile_identifier_type, relationship_type},
};

use crate::merge::Member;
use crate::signature::Author;
use crate::spell::spell_value;

/// What the document of the result takes over.
const TAKEN_OVER: [&str; 4] =
    [property::IMPORT, property::NAMESPACE_MAP, property::PROFILE_CONFORMANCE, property::ELEMENT];
/// A relationship that starts at a document is stated for up to this many of its roots.
const MOST_ROOTS: usize = 16;

pub(super) struct Head {
    id: Option<Text>,
    roots: Vec<Text>,
}

/// A value for people: an agent by its name, a licence by its expression.
fn describe(owner: Node<'_>, value: Value<'_>) -> Text {
    let named = owner
        .resolve(value)
        .and_then(|node| node.name().or(node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION)));
    named.cloned().unwrap_or_else(|| spell_value(value))
}

impl Head {
    /// Notes what the document says of itself, and leaves it only what the result takes over.
    pub(super) fn take(member: &mut Member<Graph>) -> Self {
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
        if let Some(mut document) = graph.node_mut(index) {
            for name in names {
                document.remove(&name);
            }
            // The other inputs need not meet its demands.
            document.retain(property::PROFILE_CONFORMANCE, |word| {
                word.is_none_or(|word| word != profile_identifier_type::LITE)
            });
        }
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

/// Turns each link to a document into links to its roots, and gives each document the id of the result. Returns the
/// roots of them all.
pub(super) fn redirect(
    members: &mut [Member<Graph>],
    heads: &[Head],
    id: &Text,
    author: &mut Author,
) -> Vec<Text> {
    let mut roots_of: HashMap<Text, &[Text]> = HashMap::default();
    for head in heads {
        for alias in head.aliases() {
            roots_of.entry(alias).or_insert(&head.roots);
        }
    }
    let expand = |end: &Text| match roots_of.get(end) {
        Some(roots) => roots.iter().filter(|root| !roots_of.contains_key(*root)).cloned().collect(),
        None => vec![end.clone()],
    };
    let mut roots: Vec<Text> = heads.iter().flat_map(|head| &head.roots).flat_map(expand).collect();
    for member in members {
        let graph = &mut member.document;
        let touches = |link: &spdx_v3::Relationship<'_>| {
            link.from().into_iter().chain(link.to()).any(|end| roots_of.contains_key(end))
        };
        let links: Vec<Link> = graph.relationships().filter(touches).filter_map(Link::of).collect();
        let mut removed = Vec::new();
        for link in links {
            let (froms, mut tos): (Vec<Text>, Vec<Text>) =
                (expand(&link.from), link.to.iter().flat_map(expand).collect());
            if link.kind == relationship_type::DESCRIBES && roots_of.contains_key(&link.from) {
                roots.append(&mut tos);
            }
            tos.retain(|to| froms != [to.clone()]);
            if froms.is_empty() || tos.is_empty() || froms.len() > MOST_ROOTS {
                member.lines.push(format!("It states: {}", link.text));
                removed.push(link.id);
                continue;
            }
            if let Some(mut node) = graph.node_mut(link.index) {
                node.set(property::FROM, &froms[0]).remove(property::TO).add_all(property::TO, &tos);
            }
            for from in &froms[1..] {
                author
                    .add(graph, class::RELATIONSHIP)
                    .add(property::FROM, from)
                    .add(property::RELATIONSHIP_TYPE, &link.kind)
                    .add_all(property::TO, &tos);
            }
        }
        if !removed.is_empty() {
            graph.remove_elements(removed);
        }
        graph.rename_ids(|old| roots_of.contains_key(old).then(|| id.clone()));
        if let Some(index) = graph.document().map(|document| document.node().index())
            && let Some(mut document) = graph.node_mut(index)
        {
            document.set_id(id).retain(property::ELEMENT, |element| element != Some(id));
        }
    }
    roots
}

/// A relationship, apart from its graph.
struct Link {
    index: usize,
    id: Text,
    from: Text,
    kind: Text,
    to: Vec<Text>,
    text: String,
}

impl Link {
    fn of(link: spdx_v3::Relationship<'_>) -> Option<Self> {
        let (from, kind, to): (Text, Text, Vec<Text>) =
            (link.from()?.clone(), link.kind()?.clone(), link.to().cloned().collect());
        let text = format!("{from} {kind} {} {}", to.join(" "), link.comment().map_or("", Text::as_str))
            .trim_end()
            .into();
        Some(Self { index: link.node().index(), id: link.id()?.clone(), from, kind, to, text })
    }
}

/// Drops the imports of what is `defined`, and the prefixes that only those needed. Returns how many imports went.
pub(super) fn drop_imports(graph: &mut Graph, defined: &HashSet<Text>) -> usize {
    let Some(document) = graph.document().map(|document| document.node()) else { return 0 };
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
    let (index, dropped) = (document.index(), imports.iter().filter(|stays| !**stays).count());
    if let Some(mut document) = graph.node_mut(index) {
        for (property, verdicts) in [(property::IMPORT, imports), (property::NAMESPACE_MAP, maps)] {
            let mut verdicts = verdicts.into_iter();
            document.retain(property, |_| verdicts.next() == Some(true));
        }
    }
    dropped
}

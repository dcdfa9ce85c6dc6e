//! What differs in meaning between two graphs, in every profile.

use std::borrow::Cow;
use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};

use spdx_format::compare::{
    Fact, Pairing, changes, difference, license_meaning, path_without_version, prose_meaning,
    purl_without_version, settle, time_meaning, unshared,
};
use spdx_model::{Difference, DifferenceKind, Text, limits};
use spdx_support::text::{normalize_path, start_of};
use spdx_support::{HashMap, HashSet};

use crate::schema::Range;
use crate::{Graph, Node, Package, Value};

/// What may tell that two elements of one class are the same, from sure to doubtful.
type Key = for<'g> fn(Node<'g>) -> Option<[Cow<'g, str>; 2]>;

/// What a relationship or an annotation is shown by, in order.
const HEAD: [&str; 4] = ["from", "subject", "relationshipType", "annotationType"];

fn version(node: Node<'_>) -> Cow<'_, str> {
    node.text("software_packageVersion").map(Text::as_str).unwrap_or_default().into()
}

const KEYS: [Key; 8] = [
    |node| Some([format!("{}\0{}", node.id()?, version(node)).into(), title(node)]),
    |node| Some([Package::new(node)?.purl()?.as_str().into(), title(node)]),
    |node| Some([normalize_path(node.name()?), version(node)]),
    |node| Some([node.id()?.as_str().into(), title(node)]),
    |node| Some([purl_without_version(Package::new(node)?.purl()?).into(), "".into()]),
    |node| Some([normalize_path(node.name()?), "".into()]),
    |node| Some([node.id()?.rsplit('#').next()?.into(), "".into()]),
    |node| (node.is_a("SpdxDocument") || node.id().or(node.name()).is_none()).then(Default::default),
];

/// The place of the first of the [`KEYS`] that goes by nothing but an id.
const BY_ID_ALONE: usize = 6;

fn title(node: Node<'_>) -> Cow<'_, str> {
    node.name().or(node.id()).map(Text::as_str).unwrap_or_default().into()
}

/// Whether it is known by what it says, and not by an identity of its own.
fn is_statement(node: Node<'_>) -> bool {
    node.is_a("Relationship") || node.is_a("Annotation")
}

fn is_entity(node: Node<'_>) -> bool {
    let has_iri = node.id().is_some_and(|id| !id.starts_with("_:"));
    let is_value = node.schema().is_some_and(|class| !class.is_a("Element"))
        || node.is_a("simplelicensing_LicenseExpression");
    !is_statement(node) && !is_value && !node.is_notation() && (has_iri || node.schema().is_some())
}

struct Side<'g> {
    graph: &'g Graph,
    entities: Vec<Node<'g>>,
    /// For each entity, by its index in the graph, a number that its partner shares.
    tokens: HashMap<usize, usize>,
    /// The meaning and the look of each node that is a value.
    values: RefCell<HashMap<usize, (String, String)>>,
    /// The meaning of the creation information of each of the two documents. An edit gives the document a new
    /// one, and leaves the elements with the old.
    usual_creations: Vec<String>,
    /// The versions of its packages that the other side does not have.
    versions: HashSet<&'g str>,
    /// The index of each entity by its id, for the values that name one in a plain text.
    by_id: HashMap<&'g str, usize>,
}

impl<'g> Side<'g> {
    fn new(graph: &'g Graph, other: &'g Graph) -> Self {
        let versions_of = |side: &'g Graph| {
            side.nodes().filter_map(|node| Some(node.text("software_packageVersion")?.as_str())).collect()
        };
        let [versions, others]: [HashSet<&str>; 2] = [graph, other].map(versions_of);
        let entities: Vec<Node<'g>> = graph.nodes().filter(|node| is_entity(*node)).collect();
        Self {
            graph,
            versions: versions.difference(&others).copied().collect(),
            by_id: entities.iter().filter_map(|node| Some((node.id()?.as_str(), node.index()))).collect(),
            entities,
            tokens: HashMap::default(),
            values: RefCell::default(),
            usual_creations: Vec::new(),
        }
    }

    fn creation_of_document(&self) -> Option<String> {
        let info = self.graph.document()?.node().nodes(crate::property::CREATION_INFO).next()?;
        let (meaning, _) = self.summarize(info, 0);
        Some(meaning)
    }

    fn file_in_any_release(&self, index: usize) -> Option<Cow<'g, str>> {
        let file = Some(self.entities[index]).filter(|node| node.is_a("software_File"))?;
        Some(path_without_version(file.name()?, &self.versions))
    }

    fn facts(&self, node: Node<'g>, depth: usize) -> Vec<Fact<'g>> {
        // Every element repeats the creation information of its document, which is compared once.
        let usual = if node.is_a("SpdxDocument") { &[] } else { self.usual_creations.as_slice() };
        let facts = node.entries().map(|(name, value)| {
            let field = name.map_or_else(Text::as_str, |property| property.name);
            let (meaning, shown) =
                self.value(node, field, name.ok().map(|property| property.range), value, depth);
            Fact { field: field.into(), meaning, shown }
        });
        facts
            .filter(|fact| {
                fact.field != crate::property::CREATION_INFO || !usual.iter().any(|it| *it == fact.meaning)
            })
            .collect()
    }

    fn value(
        &self,
        owner: Node<'g>,
        field: &str,
        range: Option<Range>,
        value: Value<'g>,
        depth: usize,
    ) -> (Cow<'g, str>, Cow<'g, str>) {
        if let Some(node) = owner.resolve(value) {
            return match self.tokens.get(&node.index()) {
                Some(token) => (token.to_string().into(), title(node)),
                None => {
                    let (meaning, shown) = self.summarize(node, depth + 1);
                    (meaning.into(), shown.into())
                }
            };
        }
        let text = value.text().map(Text::as_str).unwrap_or_default();
        let meaning = match (field, range) {
            ("simplelicensing_licenseExpression", _) => license_meaning(text),
            ("hashValue", _) => text.to_ascii_lowercase().into(),
            ("name", _) if owner.is_a("software_File") => path_without_version(text, &self.versions),
            // The map of custom licences has their IRIs, which change with the namespace.
            ("value", _) => {
                let token = self.by_id.get(text).and_then(|index| self.tokens.get(index));
                token.map_or_else(|| prose_meaning(text), |token| format!("\0{token}").into())
            }
            (_, Some(Range::DateTime)) => time_meaning(text),
            (_, Some(Range::Class(_))) if text.starts_with("_:") => "_:".into(),
            _ => prose_meaning(text),
        };
        (meaning, text.into())
    }

    /// A node by its content. The digest keeps this linear however nodes are shared, and a cycle ends at
    /// the placeholder.
    fn summarize(&self, node: Node<'g>, depth: usize) -> (String, String) {
        if let Some(known) = self.values.borrow().get(&node.index()) {
            return known.clone();
        }
        self.values.borrow_mut().insert(node.index(), Default::default());
        let summary =
            digest(node, if depth < limits::NESTING { self.facts(node, depth) } else { Vec::new() });
        self.values.borrow_mut().insert(node.index(), summary.clone());
        summary
    }

    /// One fact for each annotation, and for each `to` of each relationship.
    fn statements(&self) -> Vec<Fact<'g>> {
        let mut found = Vec::new();
        for node in self.graph.nodes().filter(|node| is_statement(*node)) {
            let (mut targets, mut rest): (Vec<Fact<'g>>, Vec<Fact<'g>>) =
                self.facts(node, 0).into_iter().partition(|fact| fact.field == crate::property::TO);
            let rank =
                |fact: &Fact<'_>| HEAD.iter().position(|head| *head == fact.field).unwrap_or(HEAD.len());
            rest.sort_by_key(rank);
            let extra = rest.split_off(rest.partition_point(|fact| rank(fact) < HEAD.len()));
            let ((meaning, shown), (extra_meaning, extra_shown)) = (digest(node, rest), digest(node, extra));
            let remark = if extra_shown.is_empty() { extra_shown } else { format!(" ({extra_shown})") };
            if targets.is_empty() {
                targets.push(Fact::plain("", ""));
            }
            found.extend(targets.iter().map(|to| Fact {
                field: if node.is_a("Annotation") { "annotation" } else { "relationship" }.into(),
                meaning: format!("{meaning} {extra_meaning} {}", to.meaning).into(),
                shown: format!("{}{remark}", format!("{shown} {}", to.shown).trim_end()).into(),
            }));
        }
        found
    }
}

fn digest(node: Node<'_>, mut facts: Vec<Fact<'_>>) -> (String, String) {
    let mut shown = facts.iter().take(8).map(|fact| start_of(&fact.shown, 200)).collect::<Vec<_>>().join(" ");
    shown.truncate(start_of(&shown, 400).len());
    settle(&mut facts);
    let mut hasher = DefaultHasher::new();
    node.class().hash(&mut hasher);
    for fact in &facts {
        (&fact.field, &fact.meaning).hash(&mut hasher);
    }
    (format!("#{:x}", hasher.finish()), shown)
}

impl Graph {
    /// What differs in meaning between this graph and `new`, in every profile.
    ///
    /// Order, repeats, ids, inlining, how `to` values are spread over relationships, and other spellings of
    /// one value are no difference.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        let (mut old, mut new) = (Side::new(self, new), Side::new(new, self));
        let mut pairing = Pairing::new(old.entities.len(), new.entities.len());
        for (rank, key) in KEYS.into_iter().enumerate() {
            let (before, after) = (&old.entities, &new.entities);
            if rank == BY_ID_ALONE {
                pairing
                    .pair_by(|index| old.file_in_any_release(index), |index| new.file_in_any_release(index));
            }
            pairing.pair_by(
                |index| Some((before[index].class(), key(before[index])?)),
                |index| Some((after[index].class(), key(after[index])?)),
            );
        }
        old.tokens = old.entities.iter().map(|node| node.index()).zip(0..).collect();
        let token = |(index, node): (usize, &Node<'_>)| {
            (node.index(), pairing.backward[index].unwrap_or(old.entities.len() + index))
        };
        new.tokens = new.entities.iter().enumerate().map(token).collect();
        old.usual_creations = [&old, &new].into_iter().filter_map(Side::creation_of_document).collect();
        new.usual_creations.clone_from(&old.usual_creations);

        let about = |change: DifferenceKind, node: Node<'_>| {
            let kinds = [
                ("software_Package", "package"),
                ("software_File", "file"),
                ("software_Snippet", "snippet"),
                ("SpdxDocument", "document"),
            ];
            let kind =
                kinds.iter().find(|(class, _)| node.is_a(class)).map(|(_, kind)| *kind).or(node.class());
            difference(change, kind.unwrap_or("node"), &title(node), node.id().map(Text::as_str))
        };
        let mut found = Vec::new();
        for (&before, partner) in old.entities.iter().zip(&pairing.forward) {
            match partner.map(|index| new.entities[index]) {
                None => found.push(about(DifferenceKind::Removed, before)),
                Some(after) => changes(
                    old.facts(before, 0),
                    new.facts(after, 0),
                    || about(DifferenceKind::Changed, after),
                    &mut found,
                ),
            }
        }
        found.extend(pairing.added().map(|index| about(DifferenceKind::Added, new.entities[index])));
        for (change, facts) in [DifferenceKind::Removed, DifferenceKind::Added]
            .into_iter()
            .zip(unshared(old.statements(), new.statements()))
        {
            found.extend(facts.iter().map(|fact| difference(change, &fact.field, &fact.shown, None)));
        }
        found
    }
}

//! What the document says of itself, and what it describes.

use spdx_format::elements;
use spdx_model::{Keyword, Relationship, RelationshipType, SpdxId, codes};
use spdx_support::HashSet;
use spdx_support::text::{add_paragraph, quote};
use spdx_v3::{Node, class, property};
use spdx_values::sbom_types;

use super::Downgrade;

const DATA_LICENSE: &str = "CC0-1.0";

/// The collections that become the document: the `SpdxDocument`, and an SBOM if there is only one.
pub(super) fn heads<'g>(collections: &[Node<'g>]) -> Vec<Node<'g>> {
    let (mut heads, others): (Vec<Node<'g>>, Vec<Node<'g>>) =
        collections.iter().partition(|node| node.is_a(class::SPDX_DOCUMENT));
    heads.truncate(1);
    if let [only] = others[..] {
        heads.push(only);
    }
    heads
}

impl<'g> Downgrade<'g> {
    pub(super) fn header(&mut self, heads: &[Node<'g>]) {
        self.creation(heads);
        for &head in heads {
            self.taken.all(head, &[property::ELEMENT, property::PROFILE_CONFORMANCE]);
            if let Some(name) = self.taken.text(head, property::NAME)
                && *self.document.name.get_or_insert_with(|| name.clone()) != name
            {
                self.report.changed("", "the name of the SBOM within the document goes into the comment");
                add_paragraph(&mut self.document.comment, &format!("SBOM name: {name}"));
            }
            if let Some(comment) = self.comment(head) {
                add_paragraph(&mut self.document.comment, &comment);
            }
            for kind in self.taken.texts(head, property::SOFTWARE_SBOM_TYPE) {
                self.report.fold(
                    codes::CHANGED,
                    super::artifacts::INTO_COMMENT,
                    property::SOFTWARE_SBOM_TYPE,
                );
                match sbom_types::named(&kind) {
                    Some(known) => known.add_to(&mut self.document.creation_info.comment),
                    None => add_paragraph(&mut self.document.comment, &format!("SBOM type: {kind}")),
                }
            }
        }
        self.data_license(heads.first().copied());
    }

    fn creation(&mut self, heads: &[Node<'g>]) {
        let mut candidates = heads.iter().copied().chain(self.graph.nodes_of(class::ELEMENT));
        let info = candidates.find_map(|node| node.nodes(property::CREATION_INFO).next());
        let Some(info) = info.or_else(|| self.graph.nodes_of(class::CREATION_INFO).next()) else { return };
        self.taken.set_usual_creation(info);
        self.document.creation_info.creators = self.creators(info, usize::MAX);
        self.document.creation_info.created = self.taken.text(info, property::CREATED).map(Into::into);
        self.document.creation_info.comment = self.taken.text(info, property::COMMENT);
    }

    fn data_license(&mut self, head: Option<Node<'g>>) {
        let mut stated = None;
        if let Some(head) = head
            && let Some(value) = self.taken.first(head, property::DATA_LICENSE)
        {
            stated = self.license(head, value);
        }
        match stated {
            Some(stated) if stated.eq_ignore_ascii_case(DATA_LICENSE) => {}
            Some(other) if other.keyword() != Some(Keyword::NoAssertion) => {
                self.report.dropped(
                    "",
                    format!(
                        "SPDX 2.3 allows only the data licence {DATA_LICENSE}, so only the comment names {}",
                        quote(&other)
                    ),
                );
                add_paragraph(
                    &mut self.document.comment,
                    &format!("The data licence of the SPDX 3 document is {other}."),
                );
            }
            _ => self.report.added("", format!("the data licence {DATA_LICENSE} is added")),
        }
        self.document.data_license = Some(DATA_LICENSE.into());
    }

    /// The roots of the document are described, and a collection among them stands for its own roots.
    pub(super) fn roots(&mut self, collections: &[Node<'g>]) {
        let heads = heads(collections);
        let mut pending = match heads.first().filter(|head| head.is_a(class::SPDX_DOCUMENT)) {
            Some(&document) if document.values(property::ROOT_ELEMENT).next().is_some() => vec![document],
            Some(_) => heads.clone(),
            None => collections.to_vec(),
        };
        pending.reverse();
        let mut seen: HashSet<usize> = pending.iter().map(|node| node.index()).collect();
        let mut described: HashSet<SpdxId> = self.document.described().cloned().collect();
        let mut roots = Vec::new();
        while let Some(collection) = pending.pop() {
            if self.taken.has(collection) {
                self.taken.all(collection, &[property::ROOT_ELEMENT]);
            }
            for value in collection.values(property::ROOT_ELEMENT) {
                if let Some(inner) =
                    collection.resolve(value).filter(|inner| inner.is_a(class::ELEMENT_COLLECTION))
                {
                    if seen.insert(inner.index()) {
                        pending.push(inner);
                    }
                } else if let Some(id) = self.reference(collection, value) {
                    if described.insert(id.clone()) {
                        roots.push(id);
                    }
                } else {
                    self.report.dropped("value", "a root that is no package, file or snippet is left out");
                }
            }
        }
        for &head in &heads {
            let is_described =
                |root: Node<'g>| self.ids[root.index()].as_ref().is_some_and(|id| described.contains(id));
            self.taken
                .each(head, property::ROOT_ELEMENT, |value| head.resolve(value).is_some_and(is_described));
        }
        if described.is_empty() {
            roots = elements::roots(&self.document);
            self.report.count(
                codes::ADDED,
                "element",
                roots.len(),
                "SPDX 2.3 must describe something, so it describes what nothing else contains or needs",
            );
        }
        let describe = |id: SpdxId| Relationship::new(SpdxId::document(), RelationshipType::Describes, id);
        self.document.relationships.splice(0..0, roots.into_iter().map(describe));
    }
}

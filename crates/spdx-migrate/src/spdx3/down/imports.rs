//! Imports. 2.3 can refer only to `NAMESPACE#SPDXRef-name`, in a document whose checksum it has.

use spdx_format::elements::UniqueIds;
use spdx_model::{Algorithm, ExternalDocumentRef, Text};
use spdx_support::HashMap;
use spdx_support::text::first_outside_idstring;
use spdx_v3::{Node, property};
use spdx_values::url::is_iri;

use super::Downgrade;
use super::artifacts::sound_checksum;

const DOCUMENT: &str = "SPDXRef-DOCUMENT";

struct Import<'g> {
    node: Node<'g>,
    iri: Text,
    namespace: Text,
    name: Text,
}

fn is_named(id: &str, prefix: &str) -> bool {
    id.strip_prefix(prefix).is_some_and(|name| !name.is_empty() && first_outside_idstring(name).is_none())
}

impl<'g> Import<'g> {
    fn new(node: Node<'g>) -> Option<Self> {
        let iri = node.graph().imported_iri(node)?;
        let (namespace, name) = iri.split_once('#')?;
        let fits = is_iri(&iri) && (is_named(name, "SPDXRef-") || is_named(name, "LicenseRef-"));
        fits.then_some(Self {
            node,
            namespace: iri.slice(namespace),
            name: iri.slice(name),
            iri: iri.clone(),
        })
    }
}

impl<'g> Downgrade<'g> {
    pub(super) fn imports(&mut self, head: Node<'g>) {
        let imports: Vec<Import<'g>> = head.nodes(property::IMPORT).filter_map(Import::new).collect();
        let mut prefixes: HashMap<&str, &Text> = HashMap::default();
        for map in head.nodes(property::NAMESPACE_MAP) {
            if let Some(prefix) = map.text(property::PREFIX).filter(|prefix| is_named(prefix, "DocumentRef-"))
                && let Some(namespace) = map.text(property::NAMESPACE)
            {
                prefixes.entry(namespace.trim_end_matches('#')).or_insert(prefix);
            }
        }
        let mut unique = UniqueIds::default();
        let mut places: HashMap<&str, usize> = HashMap::default();
        // The checksum belongs on the import of the document, but may stand on that of any element.
        let (documents, elements): (Vec<_>, Vec<_>) =
            imports.iter().partition(|import| import.name == DOCUMENT);
        for import in documents.into_iter().chain(elements) {
            let sums = import.node.nodes(property::VERIFIED_USING).filter_map(sound_checksum);
            if !places.contains_key(import.namespace.as_str())
                && let Some(sum) = sums.min_by_key(|sum| *sum.algorithm() != Algorithm::Sha1)
            {
                let id = unique.claim(
                    prefixes
                        .get(import.namespace.as_str())
                        .map_or("DocumentRef-external", |prefix| prefix.as_str())
                        .into(),
                );
                places.insert(import.namespace.as_str(), self.document.external_document_refs.len());
                self.document.external_document_refs.push(ExternalDocumentRef::new(
                    id,
                    &import.namespace,
                    sum,
                ));
            }
        }
        for import in &imports {
            if let Some(&place) = places.get(import.namespace.as_str()) {
                self.take_import(import, place);
            }
        }
        self.taken.all(head, &[property::IMPORT]);
        for map in self.taken.nodes(head, property::NAMESPACE_MAP) {
            let is_declared = map
                .text(property::NAMESPACE)
                .is_some_and(|namespace| places.contains_key(namespace.trim_end_matches('#')));
            if is_declared
                || map.text(property::PREFIX).is_none_or(|prefix| !prefix.starts_with("DocumentRef-"))
            {
                self.taken.first(map, property::PREFIX);
                self.taken.first(map, property::NAMESPACE);
            }
            if !is_declared {
                self.report.changed("value", "SPDX 2.3 has no prefixes for namespaces, and needs none");
            }
        }
    }

    fn take_import(&mut self, import: &Import<'g>, place: usize) {
        let reference = &self.document.external_document_refs[place];
        self.externals.insert(import.iri.clone(), format!("{}:{}", reference.id, import.name).into());
        self.taken.first(import.node, property::EXTERNAL_SPDX_ID);
        self.taken.word(
            import.node,
            property::DEFINING_ARTIFACT,
            &format!("{}#{DOCUMENT}", import.namespace),
        );
        for hash in self.taken.nodes(import.node, property::VERIFIED_USING) {
            if sound_checksum(hash) == reference.checksum {
                self.taken.text(hash, property::ALGORITHM);
                self.taken.text(hash, property::HASH_VALUE);
            }
        }
    }
}

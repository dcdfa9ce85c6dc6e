//! Single values of a graph in the words of SPDX 2, for a caller that needs no whole document.

use spdx_model::{ExternalRef, ExtractedLicense, FileType, LicenseExpression, Text};
use spdx_v3::{Graph, Node, class, property};

use super::relationships::license_role;
use super::{Downgrade, Nodes, header};

/// What a graph says, value by value. [`downgrade`](crate::downgrade) reads through the same functions, so the two agree.
pub struct GraphMeaning<'g> {
    down: Downgrade<'g>,
    nodes: Nodes<'g>,
    has_read_licenses: bool,
}

impl std::fmt::Debug for GraphMeaning<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("GraphMeaning").finish_non_exhaustive()
    }
}

impl<'g> GraphMeaning<'g> {
    /// The meaning of `graph`.
    pub fn of(graph: &'g Graph) -> Self {
        let (down, nodes) = Downgrade::start(graph);
        Self { down, nodes, has_read_licenses: false }
    }

    /// Its elements by their kinds.
    pub fn nodes(&self) -> &Nodes<'g> {
        &self.nodes
    }

    /// The concluded licence of an element.
    pub fn concluded_license(&mut self, node: Node<'g>) -> Option<LicenseExpression> {
        self.read_licenses();
        let licenses = self.down.facts_of(node).concluded.clone();
        self.down.all_of(licenses)
    }

    /// Its declared licences. Those of a package are one expression.
    pub fn declared_licenses(&mut self, node: Node<'g>) -> Vec<Text> {
        self.read_licenses();
        let licenses = self.down.facts_of(node).declared.clone();
        if !node.is_a(class::SOFTWARE_PACKAGE) {
            return licenses;
        }
        Vec::from_iter(self.down.all_of(licenses).map(|all| all.as_text().clone()))
    }

    /// The licences that an annotation lists as found in the files of a package.
    pub fn licenses_from_files(&mut self, package: Node<'g>) -> Vec<Text> {
        self.read_licenses();
        self.down.facts_of(package).from_files.clone()
    }

    /// The licences that are not on the list. One that has no text in the graph has NOASSERTION.
    pub fn custom_licenses(&mut self) -> &[ExtractedLicense] {
        self.read_licenses();
        &self.down.document.extracted_licenses
    }

    /// The comment of an element, and the comment on its licences.
    pub fn comments(&mut self, node: Node<'g>) -> (Option<Text>, Option<Text>) {
        self.read_licenses();
        let on_license = self.down.facts_of(node).license_comments.clone();
        let comments = self.down.comments(node, on_license);
        (comments.general, comments.on_license)
    }

    /// The identifiers and the external references of a package.
    pub fn references(&mut self, package: Node<'g>) -> Vec<ExternalRef> {
        self.down.references(package)
    }

    /// The types of a file.
    pub fn file_types(&mut self, file: Node<'g>) -> Vec<FileType> {
        self.down.file_types(file)
    }

    /// A licence may get a number from its place among the others, so they are all read at once.
    fn read_licenses(&mut self) {
        if std::mem::replace(&mut self.has_read_licenses, true) {
            return;
        }
        let Self { down, nodes, .. } = self;
        if let Some(&head) = header::heads(&nodes.collections).first() {
            down.name_document(head);
            down.imports(head);
        }
        down.define_licenses(&nodes.licenses, &nodes.texts);
        for &link in &nodes.links {
            if let Some(role) = link.text(property::RELATIONSHIP_TYPE).and_then(|kind| license_role(kind))
                && let Some(source) = link.nodes(property::FROM).next()
            {
                down.license_link(link, source, &Vec::from_iter(link.values(property::TO)), role);
            }
        }
        for &annotation in &nodes.annotations {
            down.take_licenses_from_files(annotation);
        }
    }
}

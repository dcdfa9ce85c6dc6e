//! The part of the mapping that is about licences.

use std::collections::BTreeSet;

use spdx_format::tables::Table;
use spdx_model::{LicenseTerm, LicenseTree, ListedException, ListedLicense, Text};
use spdx_values::license_list;

use super::mapping::Mapper;
use crate::iri;
use crate::sink::{Id, Name, Sink};

impl<S: Sink> Mapper<'_, S> {
    /// Writes the licence at `index` among the extracted ones, the quoted ones and the quoted exceptions.
    pub(super) fn license_node(&mut self, index: usize) {
        let (plan, document) = (self.plan, self.plan.document);
        if let Some(quoted) = index.checked_sub(document.extracted_licenses.len()) {
            let Some(exception) = quoted.checked_sub(document.listed_licenses.len()) else {
                return self.listed_license(&document.listed_licenses[quoted]);
            };
            let exception = &document.listed_exceptions[exception];
            return self.node("", Id::Within(iri::LICENSES, &exception.id), exception);
        }
        self.node("", plan.definition(index), &document.extracted_licenses[index]);
    }

    /// Writes a node for each of [`Self::listed`] that the document does not quote. Call it last.
    pub(super) fn used_licenses(&mut self) {
        for quoted in &self.plan.document.listed_licenses {
            self.listed.remove(quoted.id.as_str());
        }
        let sorted: BTreeSet<Box<str>> = self.listed.drain().collect();
        for id in &sorted {
            self.listed_license(&ListedLicense::new(&**id));
        }
    }

    fn listed_license(&mut self, license: &ListedLicense) {
        let class =
            if self.plan.document.version.is_legacy() { "spdx:License" } else { ListedLicense::CLASS.rdf };
        let node = self.sink.open("", class, Id::Within(iri::LICENSES, &license.id));
        license.visit(self);
        self.sink.close(node);
    }

    /// An expression that does not parse stays a literal.
    #[inline(never)]
    pub(super) fn expression(&mut self, property: Name, text: &Text) {
        if self.sink.repeat(property, text) {
            return;
        }
        let Ok(tree) = LicenseTree::parse(text) else { return self.literal(property, text) };
        self.tree(property, &tree);
        self.sink.remember(property, text);
    }

    fn tree(&mut self, property: Name, tree: &LicenseTree<'_>) {
        let (class, members) = match tree {
            LicenseTree::Term(term) => return self.term(property, *term),
            LicenseTree::And(members) => ("spdx:ConjunctiveLicenseSet", members),
            LicenseTree::Or(members) => ("spdx:DisjunctiveLicenseSet", members),
            other => return self.literal(property, &other.to_string().into()),
        };
        let node = self.sink.open(property, class, Id::Anonymous);
        for member in members {
            self.tree("spdx:member", member);
        }
        self.sink.close(node);
    }

    fn exception(&mut self, id: &str) {
        const PROPERTY: Name = "spdx:licenseException";
        if self.plan.quoted_exceptions.contains(id) {
            return self.link(PROPERTY, Id::Within(iri::LICENSES, id));
        }
        // What is not on the list might also be used as a licence, and one node cannot be both.
        let name =
            if license_list::exception(id).is_some() { Id::Within(iri::LICENSES, id) } else { Id::Anonymous };
        let node = self.sink.open(PROPERTY, ListedException::CLASS.rdf, name);
        self.sink.literal("spdx:licenseExceptionId", id, None);
        self.sink.close(node);
    }

    fn term(&mut self, property: Name, mut term: LicenseTerm<'_>) {
        let plan = self.plan;
        if !self.listed.contains(term.id) && plan.is_listed(term) {
            self.listed.insert(term.id.into());
        }
        if let Some(exception) = term.exception.take() {
            let node = self.sink.open(property, "spdx:WithExceptionOperator", Id::Anonymous);
            self.term("spdx:member", term);
            self.exception(exception);
            self.sink.close(node);
        } else if !term.or_later {
            self.link(property, plan.license(term.id));
        } else if plan.document.version.is_legacy() || term.id.ends_with('+') {
            // Before 2.0, `GPL-2.0+` is one id.
            self.link(property, plan.license(&term.to_string()));
        } else {
            let node = self.sink.open(property, "spdx:OrLaterOperator", Id::Anonymous);
            self.link("spdx:member", plan.license(term.id));
            self.sink.close(node);
        }
    }
}

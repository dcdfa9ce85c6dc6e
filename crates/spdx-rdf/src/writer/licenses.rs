//! The part of the mapping that is about licences.

use spdx_model::{ExtractedLicense, LicenseTerm, LicenseTree, ListedLicense, Text};

use super::mapping::Mapper;
use super::plan::joined;
use crate::iri;
use crate::sink::{Id, Name, Sink};

impl<S: Sink> Mapper<'_, S> {
    /// Writes the licence at `index` among the extracted, the quoted and the other listed ones.
    pub(super) fn license_node(&mut self, index: usize) {
        let (plan, document) = (self.plan, self.plan.document);
        let Some(index) = index.checked_sub(document.extracted_licenses.len()) else {
            self.sink.open("", ExtractedLicense::CLASS.rdf, plan.definition(index, &mut self.name));
            return self.fields_and_close(&document.extracted_licenses[index]);
        };
        let bare;
        let license = match index.checked_sub(document.listed_licenses.len()) {
            None => &document.listed_licenses[index],
            Some(index) => {
                bare = ListedLicense::new(plan.listed[index]);
                &bare
            }
        };
        let class = if document.version.is_legacy() { "spdx:License" } else { ListedLicense::CLASS.rdf };
        self.sink.open("", class, joined(iri::LICENSES, &license.id, &mut self.name));
        self.fields_and_close(license);
    }

    /// An expression that does not parse stays a literal.
    #[inline]
    pub(super) fn expression(&mut self, property: Name, text: &Text) {
        match self.plan.expressions.get(text.as_str()) {
            Some(Some(tree)) => self.tree(property, tree),
            _ => self.literal(property, text),
        }
    }

    fn tree(&mut self, property: Name, tree: &LicenseTree<'_>) {
        let (class, members) = match tree {
            LicenseTree::Term(term) => return self.term(property, *term),
            LicenseTree::And(members) => ("spdx:ConjunctiveLicenseSet", members),
            LicenseTree::Or(members) => ("spdx:DisjunctiveLicenseSet", members),
            other => return self.literal(property, &other.to_string().into()),
        };
        self.sink.open(property, class, Id::Anonymous);
        members.iter().for_each(|member| self.tree("spdx:member", member));
        self.sink.close();
    }

    fn term(&mut self, property: Name, mut term: LicenseTerm<'_>) {
        let plan = self.plan;
        if let Some(exception) = term.exception.take() {
            self.sink.open(property, "spdx:WithExceptionOperator", Id::Anonymous);
            self.term("spdx:member", term);
            self.sink.open(
                "spdx:licenseException",
                "spdx:LicenseException",
                joined(iri::LICENSES, exception, &mut self.name),
            );
            self.sink.literal("spdx:licenseExceptionId", exception, None);
            self.sink.close();
            self.sink.close();
        } else if !term.or_later {
            self.sink.link(property, plan.license(term.id, &mut self.name));
        } else if plan.document.version.is_legacy() || term.id.ends_with('+') {
            // Before 2.0, `GPL-2.0+` is one id.
            self.sink.link(property, plan.license(&term.to_string(), &mut self.name));
        } else {
            self.sink.open(property, "spdx:OrLaterOperator", Id::Anonymous);
            self.sink.link("spdx:member", plan.license(term.id, &mut self.name));
            self.sink.close();
        }
    }
}

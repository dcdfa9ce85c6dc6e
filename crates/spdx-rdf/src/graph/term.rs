//! A class or a property, with all that reading needs to know of it.

use spdx_format::tables::{Class, ClassId, Field, Shape};
use spdx_model::Document;

use crate::iri::{self, local_name};
use crate::kind::{NodeKind, is_implied_class};

pub(crate) struct Term {
    pub(crate) iri: String,
    /// Empty if the namespace is not one that SPDX uses.
    pub(crate) name: String,
    /// As a property, the fields that it is.
    fields: Vec<&'static Field>,
    /// As a property, what it shows its subject to be.
    pub(super) tells: Option<NodeKind>,
    /// As a class, what its nodes are.
    pub(super) kind: Option<NodeKind>,
    pub(super) is_implied_class: bool,
    /// Whether it is `rdf:type`.
    pub(super) is_type: bool,
}

impl Term {
    pub(super) fn new(iri: &str) -> Self {
        let (mut name, mut fields) = ("", Vec::new());
        if let Some(prefix) = iri::prefix_of(iri) {
            name = local_name(iri);
            find_fields(Document::CLASS, &format!("{prefix}:{name}"), &mut fields);
        }
        Self {
            iri: iri.into(),
            name: name.into(),
            fields,
            tells: NodeKind::of_property(name),
            kind: NodeKind::of_class(iri),
            is_implied_class: is_implied_class(iri),
            is_type: iri == oxrdf::vocab::rdf::TYPE.as_str(),
        }
    }

    /// The field of `class` that has this property.
    #[inline]
    pub(crate) fn field_of(&self, class: ClassId) -> Option<&'static Field> {
        self.fields.iter().copied().find(|field| field.class == class)
    }
}

fn find_fields(class: &'static Class, property: &str, found: &mut Vec<&'static Field>) {
    for field in class.fields {
        if field.rdf == property {
            found.push(field);
        }
        if let Shape::Record(inner) = field.shape {
            find_fields(inner, property, found);
        }
    }
}

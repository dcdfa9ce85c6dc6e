//! What each element means: a node, a property, or a part of a literal (7.2).

use std::borrow::Cow;

use spdx_model::{ReadError, codes};
use spdx_support::text::quote;

use super::attributes::{Attribute, ElementPlace};
use super::names::{Name, Role, is_ncname};
use super::{Element, Parser, Tag};
use crate::iri;
use crate::target::{Literal, Offset, TripleSink};

/// What an open element is.
pub(super) enum Open<T: TripleSink> {
    /// `rdf:RDF`.
    Root,
    /// A node, or a property with `rdf:parseType="Resource"`.
    Node { node: T::Node, name_bytes: usize, list_items: usize },
    /// A property whose value is still to come.
    Property { statement: Statement<T>, datatype: Option<Box<str>> },
    /// A property that has its value.
    Filled(Statement<T>),
    /// A property with `rdf:parseType="Collection"`, and the last cell of its list.
    Collection { statement: Statement<T>, last_cell: Option<T::Node> },
    /// A property with `rdf:parseType="Literal"`, and where its content starts.
    XmlLiteral { statement: Statement<T>, start: usize },
    /// An element within such a literal.
    Markup,
}

/// A triple without its object.
pub(super) struct Statement<T: TripleSink> {
    subject: T::Node,
    property: T::Term,
    is_type: bool,
    /// The node that `rdf:ID` makes of the triple itself (7.3).
    reification: Option<T::Node>,
}

impl<'a, T: TripleSink> Parser<'a, '_, T> {
    #[inline]
    pub(super) fn enter(&mut self, tag: Tag<'a>) -> Result<Open<T>, ReadError> {
        let parent = self.open.last().map(|element| &element.state);
        if matches!(parent, Some(Open::XmlLiteral { .. } | Open::Markup)) {
            return Ok(Open::Markup);
        }
        let is_root = parent.is_none();
        self.skip_text(tag.start)?;
        self.read_attributes(tag)?;
        let mut name = self.element_name(tag.name)?;
        if is_root && name.role == Role::Rdf {
            self.sort_attributes(ElementPlace::Root)?;
            return Ok(Open::Root);
        }
        let Some(Element { state: Open::Node { node, name_bytes, list_items }, .. }) = self.open.last_mut()
        else {
            return self.enter_node(tag, &name);
        };
        if name.role == Role::ListItem {
            *list_items += 1;
            name = Name {
                role: Role::Ordinary,
                term: self.target.term(&format!("{}_{list_items}", iri::RDF)),
                ..name
            };
        }
        let statement = Statement {
            subject: node.clone(),
            property: name.term,
            is_type: name.role == Role::Type,
            reification: None,
        };
        self.budget.spend(*name_bytes + name.bytes)?;
        if !matches!(name.role, Role::Ordinary | Role::Type) {
            return Err(self.error(
                codes::SYNTAX_ERROR,
                tag.start,
                format!("{} cannot be a property", quote(tag.name)),
            ));
        }
        self.enter_property(tag, statement)
    }

    #[inline]
    fn enter_node(&mut self, tag: Tag<'a>, name: &Name<T::Term>) -> Result<Open<T>, ReadError> {
        if !matches!(name.role, Role::Ordinary | Role::Type | Role::Description) {
            return Err(self.error(
                codes::SYNTAX_ERROR,
                tag.start,
                format!("{} cannot be a node", quote(tag.name)),
            ));
        }
        let stated = self.sort_attributes(ElementPlace::Node)?;
        let (node, offset, name_bytes) = match stated.node {
            Some((role, attribute)) => {
                let (offset, name_bytes) = (attribute.end, attribute.value.len() + self.scopes.base_bytes());
                (self.node_of(role, attribute)?, offset, name_bytes)
            }
            None => (self.target.anonymous(tag.start + 1), tag.start + 1, 0),
        };
        self.budget.spend(name.bytes + name_bytes * (1 + stated.others.len()))?;
        if name.role != Role::Description {
            self.target.class(&node, &name.term, offset);
        }
        for (name, attribute) in stated.others {
            self.property_attribute(&node, &name, attribute)?;
        }
        self.give_to_parent(&node, tag.start, offset);
        Ok(Open::Node { node, name_bytes, list_items: 0 })
    }

    /// Makes `node` the value of the property around it, if there is one.
    #[inline]
    fn give_to_parent(&mut self, node: &T::Node, start: usize, offset: Offset) {
        let Some(mut parent) = self.open.pop() else { return };
        parent.state = match parent.state {
            Open::Property { statement, datatype } => {
                if datatype.is_some() {
                    self.report(
                        codes::REPAIRED_SYNTAX,
                        parent.start,
                        "a property that holds a node has no `rdf:datatype`, so that is left out",
                    );
                }
                self.link(&statement, node, offset);
                Open::Filled(statement)
            }
            Open::Filled(statement) => {
                self.report(
                    codes::REPAIRED_SYNTAX,
                    start,
                    "the property around this node has a value already, and is read as stated again",
                );
                self.link(&statement, node, offset);
                Open::Filled(statement)
            }
            Open::Collection { statement, last_cell } => {
                let cell = self.target.anonymous(offset);
                self.append_cell(&statement, last_cell.as_ref(), &cell, offset);
                self.link_by("first", &cell, node, offset);
                Open::Collection { statement, last_cell: Some(cell) }
            }
            other => other,
        };
        self.open.push(parent);
    }

    #[inline]
    fn enter_property(&mut self, tag: Tag<'a>, mut statement: Statement<T>) -> Result<Open<T>, ReadError> {
        let stated = self.sort_attributes(ElementPlace::Property)?;
        let (mut parse_type, mut datatype, mut properties) = (None, None, Vec::new());
        for (name, attribute) in stated.others {
            match name.role {
                Role::Id => statement.reification = Some(self.node_of(Role::Id, attribute)?),
                Role::ParseType => parse_type = Some(attribute),
                Role::Datatype => datatype = Some(attribute),
                _ => properties.push((name, attribute)),
            }
        }
        let has_node = stated.node.is_some() || !properties.is_empty();
        if let Some(parse_type) = parse_type {
            if !has_node && datatype.is_none() {
                return Ok(self.enter_parse_type(tag, statement, &parse_type.value));
            }
            self.skip_attribute(&parse_type, "cannot stand beside the others");
        }
        if !has_node {
            let datatype = match datatype {
                Some(attribute) => Some(self.resolve(attribute.value)?.into()),
                None => None,
            };
            return Ok(Open::Property { statement, datatype });
        }
        if let Some(datatype) = datatype {
            self.skip_attribute(&datatype, "cannot stand beside the others");
        }
        let (node, offset) = match stated.node {
            Some((Role::Resource, attribute))
                if statement.is_type && statement.reification.is_none() && properties.is_empty() =>
            {
                self.add_class(&statement.subject, attribute)?;
                return Ok(Open::Filled(statement));
            }
            Some((role, attribute)) => {
                let offset = attribute.end;
                self.budget.spend((attribute.value.len() + self.scopes.base_bytes()) * properties.len())?;
                (self.node_of(role, attribute)?, offset)
            }
            None => (self.target.anonymous(tag.start + 1), tag.start + 1),
        };
        for (name, attribute) in properties {
            self.property_attribute(&node, &name, attribute)?;
        }
        self.link(&statement, &node, offset);
        Ok(Open::Filled(statement))
    }

    fn enter_parse_type(&mut self, tag: Tag<'a>, statement: Statement<T>, parse_type: &str) -> Open<T> {
        match parse_type {
            "Resource" => {
                let node = self.target.anonymous(tag.start + 1);
                self.link(&statement, &node, tag.start + 1);
                Open::Node { node, name_bytes: 0, list_items: 0 }
            }
            "Collection" => Open::Collection { statement, last_cell: None },
            // The grammar takes any other word for `Literal`.
            _ => Open::XmlLiteral { statement, start: tag.end },
        }
    }

    /// Closes an element whose end tag starts at `end`.
    #[inline]
    pub(super) fn leave(&mut self, element: Element<T>, end: usize) -> Result<(), ReadError> {
        match element.state {
            Open::Property { statement, datatype } => {
                let text = self.take_text(end)?;
                self.literal(&statement, &text, datatype.as_deref(), self.content.start)?;
            }
            Open::XmlLiteral { statement, start } => {
                // Without an element in it, the text is what its author meant. With one, the markup is.
                let text = if self.content.start == start {
                    self.take_text(end)?
                } else {
                    self.input[start..end].into()
                };
                self.literal(&statement, &text, Some(oxrdf::vocab::rdf::XML_LITERAL.as_str()), start)?;
            }
            Open::Collection { statement, last_cell } => {
                self.skip_text(end)?;
                let nil = self.target.named(oxrdf::vocab::rdf::NIL.as_str(), element.start + 1);
                self.append_cell(&statement, last_cell.as_ref(), &nil, element.start + 1);
            }
            Open::Root | Open::Node { .. } | Open::Filled(_) => self.skip_text(end)?,
            Open::Markup => {}
        }
        Ok(())
    }

    fn append_cell(
        &mut self,
        statement: &Statement<T>,
        last: Option<&T::Node>,
        cell: &T::Node,
        offset: Offset,
    ) {
        match last {
            Some(last) => self.link_by("rest", last, cell, offset),
            None => self.link(statement, cell, offset),
        }
    }

    #[inline]
    fn node_of(&mut self, role: Role, attribute: Attribute<'a>) -> Result<T::Node, ReadError> {
        if matches!(role, Role::Id | Role::NodeId) && !is_ncname(&attribute.value) {
            let message =
                format!("`{}` takes a name of XML, and {} is none", attribute.name, quote(&attribute.value));
            self.report(codes::MALFORMED_NODE_NAME, self.offset_of(&attribute), message);
        }
        if role == Role::NodeId {
            return Ok(self.target.labelled(&attribute.value, attribute.end));
        }
        if role != Role::Id {
            let iri = self.resolve(attribute.value)?;
            return Ok(self.target.named(&iri, attribute.end));
        }
        let iri = self.resolve(format!("#{}", attribute.value).into())?;
        if !self.ids.insert(iri.to_string()) {
            self.report(
                codes::MALFORMED_NODE_NAME,
                self.offset_of(&attribute),
                format!("the `rdf:ID` {} is used twice", quote(&attribute.value)),
            );
        }
        Ok(self.target.named(&iri, attribute.end))
    }

    #[inline]
    fn resolve(&mut self, reference: Cow<'a, str>) -> Result<Cow<'a, str>, ReadError> {
        let iri = self.scopes.resolve(reference);
        self.budget.spend(iri.len())?;
        Ok(iri)
    }

    fn add_class(&mut self, node: &T::Node, attribute: Attribute<'a>) -> Result<(), ReadError> {
        let iri = self.resolve(attribute.value)?;
        let class = self.target.term(&iri);
        self.target.class(node, &class, attribute.end);
        Ok(())
    }

    fn property_attribute(
        &mut self,
        node: &T::Node,
        name: &Name<T::Term>,
        attribute: Attribute<'a>,
    ) -> Result<(), ReadError> {
        if name.role == Role::Type {
            return self.add_class(node, attribute);
        }
        self.budget.spend(name.bytes)?;
        let statement = Statement {
            subject: node.clone(),
            property: name.term.clone(),
            is_type: false,
            reification: None,
        };
        self.literal(&statement, &attribute.value, None, self.offset_of(&attribute))
    }

    #[inline]
    fn literal(
        &mut self,
        statement: &Statement<T>,
        text: &str,
        datatype: Option<&str>,
        offset: usize,
    ) -> Result<(), ReadError> {
        let reified = self.reify(statement, offset);
        let language = if datatype.is_some() { "" } else { self.scopes.language() };
        self.budget.spend(language.len())?;
        let literal = Literal { text, datatype, language, offset };
        self.target.literal(&statement.subject, &statement.property, &literal);
        if let Some((node, property)) = reified {
            self.target.literal(&node, &property, &literal);
        }
        Ok(())
    }

    #[inline]
    fn link(&mut self, statement: &Statement<T>, object: &T::Node, offset: Offset) {
        self.target.link(&statement.subject, &statement.property, object, offset);
        if let Some((node, property)) = self.reify(statement, offset) {
            self.target.link(&node, &property, object, offset);
        }
    }

    /// Links by a property of RDF's own.
    fn link_by(&mut self, local_name: &str, subject: &T::Node, object: &T::Node, offset: Offset) {
        let property = self.target.term(&[iri::RDF, local_name].concat());
        self.target.link(subject, &property, object, offset);
    }

    /// Describes a triple that has an `rdf:ID` but for its object, and returns the node and the property for that.
    #[inline]
    fn reify(&mut self, statement: &Statement<T>, offset: Offset) -> Option<(T::Node, T::Term)> {
        let node = statement.reification.clone()?;
        let class = self.target.term(oxrdf::vocab::rdf::STATEMENT.as_str());
        self.target.class(&node, &class, offset);
        self.link_by("subject", &node, &statement.subject, offset);
        let property = self.target.term_as_node(&statement.property, offset);
        self.link_by("predicate", &node, &property, offset);
        Some((node, self.target.term(oxrdf::vocab::rdf::OBJECT.as_str())))
    }
}

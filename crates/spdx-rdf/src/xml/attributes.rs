//! The attributes of a tag, sorted by what they say.

use std::borrow::Cow;

use quick_xml::events::attributes::Attributes;
use spdx_model::{ReadError, codes, limits};
use spdx_support::HashSet;
use spdx_support::text::quote;

use super::names::{Name, Role};
use super::{Parser, Tag};
use crate::target::{Offset, TripleSink};

pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) value: Cow<'a, str>,
    /// Just after its value.
    pub(super) end: Offset,
}

/// What the attributes of one tag say.
pub(super) struct SortedAttributes<'a, Term> {
    /// `rdf:about` of a node, `rdf:resource` of a property, or `rdf:nodeID` of either. For a node, also `rdf:ID`.
    pub(super) node: Option<(Role, Attribute<'a>)>,
    /// Those that few tags have.
    pub(super) others: Vec<(Name<Term>, Attribute<'a>)>,
}

/// What an element is by its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ElementPlace {
    Root,
    Node,
    Property,
}

impl ElementPlace {
    fn takes_as_node(self, role: Role) -> bool {
        matches!(
            (self, role),
            (Self::Node, Role::About | Role::Id | Role::NodeId)
                | (Self::Property, Role::Resource | Role::NodeId)
        )
    }

    fn takes(self, role: Role) -> bool {
        matches!(
            (self, role),
            (Self::Node | Self::Property, Role::Ordinary | Role::Type)
                | (Self::Property, Role::Id | Role::Datatype | Role::ParseType)
        )
    }
}

impl<'a, T: TripleSink> Parser<'a, '_, T> {
    /// Puts the declarations of `tag` in force, and keeps its other attributes for [`Self::sort_attributes`].
    #[inline]
    pub(super) fn read_attributes(&mut self, tag: Tag<'a>) -> Result<(), ReadError> {
        self.attributes.clear();
        if tag.content.len() == tag.name.len() {
            return Ok(());
        }
        let mut declared: Option<HashSet<&str>> = None;
        // quick-xml's own check for repeats would refuse the tag.
        for (count, outcome) in Attributes::new(tag.content, tag.name.len()).with_checks(false).enumerate() {
            let attribute = outcome.map_err(|error| {
                self.error(
                    codes::SYNTAX_ERROR,
                    tag.start,
                    format!("an attribute of this tag is malformed: {error}"),
                )
            })?;
            if count >= limits::XML_ATTRIBUTES {
                return Err(self.too_many(tag));
            }
            let (name, Cow::Borrowed(raw)) = (attribute.key.0, attribute.value) else { continue };
            let value = self.unescaper.attribute(raw)?;
            // Every name that starts so is reserved for XML itself.
            if name.as_bytes().get(..3).is_some_and(|start| start.eq_ignore_ascii_case(b"xml")) {
                if !declared.get_or_insert_default().insert(name) {
                    self.report(
                        codes::REPAIRED_SYNTAX,
                        self.source.offset_of(name).unwrap_or(tag.start),
                        format!("{} stands twice in this tag", quote(name)),
                    );
                }
                self.declare(tag, name, value)?;
            } else {
                let end = self.source.offset_of(raw).unwrap_or(tag.start) + raw.len();
                self.attributes.push(Attribute { name, value, end });
                // Asking quick-xml for one more would cost a tenth of the whole tag.
                if end == tag.start + tag.content.len() {
                    break;
                }
            }
        }
        Ok(())
    }

    #[cold]
    fn declare(&mut self, tag: Tag<'a>, name: &'a str, value: Cow<'a, str>) -> Result<(), ReadError> {
        self.scopes.enter(self.open.len());
        let prefix = if name == "xmlns" { Some("") } else { name.strip_prefix("xmlns:") };
        if let Some(prefix) = prefix {
            self.forget_names();
            if self.scopes.declare(prefix, value) > limits::XML_ATTRIBUTES {
                return Err(self.too_many(tag));
            }
        } else if name == "xml:lang" {
            self.scopes.set_language(&value);
        } else if name == "xml:base" {
            self.budget.spend(self.scopes.base_bytes())?;
            if !self.scopes.set_base(value) {
                self.report(
                    codes::IGNORED_NOTATION,
                    tag.start,
                    "this `xml:base` is not absolute, and is left out",
                );
            }
        }
        Ok(())
    }

    fn too_many(&self, tag: Tag<'a>) -> ReadError {
        let message = format!("more than {} attributes or namespaces apply here", limits::XML_ATTRIBUTES);
        self.error(codes::LIMIT_EXCEEDED, tag.start, message)
    }

    /// The attributes that an element of `kind` takes. The rest is reported.
    #[inline(always)]
    pub(super) fn sort_attributes(
        &mut self,
        kind: ElementPlace,
    ) -> Result<SortedAttributes<'a, T::Term>, ReadError> {
        let node = match &self.attributes[..] {
            [] => None,
            [only] => match self.attribute_names.get(only.name).map(|name| name.role) {
                Some(role) if kind.takes_as_node(role) => self.attributes.pop().map(|only| (role, only)),
                _ => return self.sort_any_attributes(kind),
            },
            _ => return self.sort_any_attributes(kind),
        };
        Ok(SortedAttributes { node, others: Vec::new() })
    }

    #[inline(never)]
    fn sort_any_attributes(
        &mut self,
        kind: ElementPlace,
    ) -> Result<SortedAttributes<'a, T::Term>, ReadError> {
        let mut stated = SortedAttributes { node: None, others: Vec::new() };
        let mut attributes = std::mem::take(&mut self.attributes);
        if attributes.len() > 1 {
            self.report_repeats(&attributes);
        }
        for attribute in attributes.drain(..) {
            let name = self.attribute_name(attribute.name)?;
            if kind.takes_as_node(name.role) && stated.node.is_none() {
                stated.node = Some((name.role, attribute));
            } else if kind.takes_as_node(name.role) {
                self.skip_attribute(&attribute, "is a second name for one node");
            } else if kind.takes(name.role) {
                stated.others.push((name, attribute));
            } else if name.role == Role::Unqualified {
                self.skip_attribute(&attribute, "has no namespace");
            } else if kind == ElementPlace::Root && attribute.name.ends_with(":schemaLocation") {
                self.report(
                    codes::IGNORED_NOTATION,
                    self.offset_of(&attribute),
                    "the location of a schema is left out",
                );
            } else {
                self.skip_attribute(&attribute, "cannot stand here");
            }
        }
        self.attributes = attributes;
        Ok(stated)
    }

    fn report_repeats(&mut self, attributes: &[Attribute<'a>]) {
        let mut seen = HashSet::default();
        for attribute in attributes.iter().filter(|attribute| !seen.insert(attribute.name)) {
            self.report(
                codes::REPAIRED_SYNTAX,
                self.offset_of(attribute),
                format!("{} stands twice in this tag", quote(attribute.name)),
            );
        }
    }

    #[cold]
    pub(super) fn skip_attribute(&mut self, attribute: &Attribute<'a>, reason: &str) {
        let message = format!("the attribute {} {reason}, and is skipped", quote(attribute.name));
        self.skip(
            codes::UNKNOWN_FIELD,
            self.offset_of(attribute),
            message,
            &format!("{}: {}", attribute.name, attribute.value),
        );
    }

    pub(super) fn offset_of(&self, attribute: &Attribute<'a>) -> usize {
        self.source.offset_of(attribute.name).unwrap_or(attribute.end)
    }
}

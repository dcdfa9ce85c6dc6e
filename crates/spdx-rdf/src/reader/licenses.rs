//! From licence nodes to expressions.

use std::borrow::Cow;

use spdx_model::internal::codes;
use spdx_model::{Diagnostic, ReadError, Text, limits};

use super::Walk;
use crate::graph::{Edge, Kind, NodeId, Object};
use crate::iri::{decode, local_name};

impl<'g> Walk<'g> {
    pub(super) fn license(&mut self, edge: &'g Edge) -> Result<Text, ReadError> {
        if let Object::Literal(text) = &edge.object {
            return Ok(text.clone());
        }
        let expression = self.expression(edge, 0)?;
        Ok(self.graph.text_at_edge(&expression, edge))
    }

    /// The id of a single licence or exception.
    pub(super) fn license_name(&self, node: NodeId) -> Option<Cow<'g, str>> {
        let graph = self.graph;
        if let Some(keyword) = self.names.keyword(node) {
            return Some(keyword.as_str().into());
        }
        let external = self.names.external_name(node).filter(|_| graph.find(node, "extractedText").is_none());
        let stated = || {
            graph.find_literal(node, "licenseId").or_else(|| graph.find_literal(node, "licenseExceptionId"))
        };
        external
            .map(Cow::from)
            .or_else(|| stated().map(|id| id.trim().into()))
            .or_else(|| graph.nodes[node].iri().map(|iri| decode(local_name(iri))))
    }

    fn expression(&mut self, edge: &'g Edge, depth: usize) -> Result<Cow<'g, str>, ReadError> {
        let text: Cow<'g, str> = match &edge.object {
            Object::Literal(text) if text.trim().contains(' ') => format!("({})", text.trim()).into(),
            Object::Literal(text) => text.trim().into(),
            &Object::Node(node) => match self.graph.nodes[node].kind {
                Some(kind @ (Kind::All | Kind::Any | Kind::OrLater | Kind::With)) => {
                    self.compound(edge, node, kind, depth)?.into()
                }
                kind => self.single(edge, node, kind),
            },
        };
        self.spend(text.len(), edge)?;
        Ok(text)
    }

    fn single(&mut self, edge: &Edge, node: NodeId, kind: Option<Kind>) -> Cow<'g, str> {
        if let Some(name) = self.license_names.get(&node) {
            return name.clone();
        }
        if self.names.keyword(node).is_some() {
            self.check_term_iri(edge, node);
        }
        // Listed and extracted licences are read as records of their own.
        if kind.is_none() {
            self.is_read[node] = true;
            let graph = self.graph;
            let details = graph.edges(node).filter(|edge| {
                !matches!(graph.predicate(edge).name.as_str(), "licenseId" | "licenseExceptionId")
            });
            details.for_each(|detail| self.skip_property(detail, "licence or exception"));
        }
        let name = self.license_name(node).unwrap_or_else(|| {
            let message = "this licence has no id and no IRI, and is skipped";
            self.diagnostics
                .push(Diagnostic::new(codes::UNUSABLE_VALUE, message).at(self.graph.position(edge)));
            "".into()
        });
        self.license_names.insert(node, name.clone());
        name
    }

    fn compound(
        &mut self,
        edge: &'g Edge,
        node: NodeId,
        kind: Kind,
        depth: usize,
    ) -> Result<String, ReadError> {
        if depth > limits::LICENSE_NESTING {
            let message = format!(
                "this licence set contains itself, or nests more than {} levels deep",
                limits::LICENSE_NESTING
            );
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).at(self.graph.position(edge)).into());
        }
        let graph = self.graph;
        let is_first_reading = !std::mem::replace(&mut self.is_read[node], true);
        let (mut members, mut exception) = (Vec::new(), None);
        for part in graph.edges(node) {
            match graph.predicate(part).name.as_str() {
                "member" => members.push(self.expression(part, depth + 1)?),
                "licenseException" if kind == Kind::With => {
                    exception = Some(self.expression(part, depth + 1)?)
                }
                _ if is_first_reading => self.skip_property(part, "licence set"),
                _ => self.spend(0, part)?,
            }
        }
        members.retain(|member| !member.is_empty());
        let joined = members.join(if kind == Kind::Any { " OR " } else { " AND " });
        let is_operand = depth > 0 || matches!(kind, Kind::OrLater | Kind::With);
        let joined = if members.len() > 1 && is_operand { format!("({joined})") } else { joined };
        Ok(match exception {
            Some(exception) => format!("{joined} WITH {exception}"),
            None if kind == Kind::OrLater && !joined.ends_with('+') => joined + "+",
            None => joined,
        })
    }
}

//! From licence nodes to expressions.

use std::borrow::Cow;

use spdx_format::read::keyword_of_iri;
use spdx_model::{Diagnostic, ReadError, Text, codes, limits};
use spdx_support::text::quote;

use super::Walk;
use crate::graph::{Edge, NodeId, Object};
use crate::iri::{decode, local_name};
use crate::kind::NodeKind;

impl<'g> Walk<'g> {
    pub(super) fn license(&mut self, edge: &'g Edge) -> Result<Text, ReadError> {
        if let Object::Literal(text) = edge.object() {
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
        if let Some(external) = self.names.external_name(node)
            && graph.find(node, "extractedText").is_none()
        {
            return Some(external.into());
        }
        match self.stated_id(node) {
            Some(id) => Some(id.trim().into()),
            None => Some(decode(local_name(graph.nodes[node].iri()?))),
        }
    }

    pub(super) fn stated_id(&self, node: NodeId) -> Option<&'g Text> {
        self.graph
            .find_literal(node, "licenseId")
            .or_else(|| self.graph.find_literal(node, "licenseExceptionId"))
    }

    fn expression(&mut self, edge: &'g Edge, depth: usize) -> Result<Cow<'g, str>, ReadError> {
        let text: Cow<'g, str> = match edge.object() {
            Object::Literal(text) => match keyword_of_iri(text) {
                Some(keyword) => keyword.as_str().into(),
                None if text.trim().contains(' ') => format!("({})", text.trim()).into(),
                None => text.trim().into(),
            },
            Object::Node(node) => match self.graph.nodes[node].kind {
                Some(kind @ (NodeKind::All | NodeKind::Any | NodeKind::OrLater | NodeKind::With)) => {
                    self.compound(edge, node, kind, depth)?.into()
                }
                kind => self.single(edge, node, kind),
            },
        };
        self.spend(text.len(), edge)?;
        Ok(text)
    }

    fn single(&mut self, edge: &Edge, node: NodeId, kind: Option<NodeKind>) -> Cow<'g, str> {
        if let Some(name) = self.license_names.get(&node) {
            return name.clone();
        }
        if self.names.keyword(node).is_some() {
            self.check_term_iri(edge, node);
        }
        match kind {
            // These are read as records of their own.
            Some(NodeKind::Listed | NodeKind::Extracted | NodeKind::Exception) => {}
            _ if self.names.is_element(node) => {}
            _ => self.skip_details(node),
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

    /// Reports all but the id of a licence that has no class.
    fn skip_details(&mut self, node: NodeId) {
        let (graph, id) = (self.graph, self.stated_id(node));
        self.graph.nodes[node].mark_read();
        for edge in graph.edges(node) {
            let is_id = matches!(edge.object(), Object::Literal(text) if Some(text) == id);
            if !is_id && !self.is_statement_of_other(node, edge) {
                self.skip_property(edge, "licence");
            }
        }
    }

    fn compound(
        &mut self,
        edge: &'g Edge,
        node: NodeId,
        kind: NodeKind,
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
        let is_reported = self.faulty_sets.contains(&node);
        self.graph.nodes[node].mark_read();
        let (mut members, mut exceptions) = (Vec::new(), Vec::new());
        for part in graph.edges(node) {
            match graph.predicate(part).name.as_str() {
                "member" => members.push(self.expression(part, depth + 1)?),
                "licenseException" if kind == NodeKind::With => {
                    exceptions.push(self.expression(part, depth + 1)?)
                }
                _ if is_reported => self.spend(0, part)?,
                _ => {
                    self.faulty_sets.insert(node);
                    self.skip_property(part, "licence set");
                }
            }
        }
        members.retain(|member| !member.is_empty());
        exceptions.retain(|exception| !exception.is_empty());
        let is_operator = matches!(kind, NodeKind::OrLater | NodeKind::With);
        if is_operator {
            // A triple that is stated again says nothing new.
            members.dedup();
            exceptions.dedup();
        }
        if !is_reported && let Some(fault) = self.judge_operands(kind, members.len(), &exceptions) {
            self.faulty_sets.insert(node);
            self.diagnostics.push(fault.at(graph.position(edge)));
        }
        let mut text = members.join(if kind == NodeKind::Any { " OR " } else { " AND " });
        if members.len() > 1 && (depth > 0 || is_operator) {
            text = format!("({text})");
        }
        if let Some(exception) = exceptions.first() {
            text = format!("{text} WITH {exception}");
        } else if kind == NodeKind::OrLater && !text.is_empty() && !text.ends_with('+') {
            text.push('+');
        }
        Ok(text)
    }

    fn judge_operands(
        &self,
        kind: NodeKind,
        members: usize,
        exceptions: &[Cow<'g, str>],
    ) -> Option<Diagnostic> {
        let lone = "a licence set has two or more members, so this one is read as its only member";
        Some(match (kind, members, exceptions) {
            (_, 0, _) => {
                Diagnostic::new(codes::INCOMPLETE_LICENSE, "this licence set or operator has no member")
            }
            (NodeKind::With, _, []) => {
                Diagnostic::new(codes::INCOMPLETE_LICENSE, "this WITH has no exception")
            }
            (NodeKind::With, _, [_, second, ..]) => Diagnostic::new(
                codes::SECOND_VALUE,
                format!("WITH takes one exception, so {} is skipped", quote(second)),
            )
            .skipping(exceptions[1..].join(", ")),
            (NodeKind::All | NodeKind::Any, 1, _) if self.version.is_legacy() => {
                Diagnostic::new(codes::INCOMPLETE_LICENSE, lone)
            }
            // The official tools accept it, and FOSSology writes it.
            (NodeKind::All | NodeKind::Any, 1, _) => Diagnostic::new(codes::HISTORICAL_SPELLING, lone),
            _ => return None,
        })
    }
}

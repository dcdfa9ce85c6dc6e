//! Agents, creation information and annotations.

use spdx_model::{Agent, AgentKind, Annotation, Text, Timestamp, codes};
use spdx_v3::word::annotation_type;
use spdx_v3::word::external_identifier_type::{EMAIL, URL_SCHEME};
use spdx_v3::{class, property};
use spdx_values::digest::fingerprint;

use super::Upgrade;

impl<'a> Upgrade<'a> {
    pub(super) fn agent(&mut self, agent: &Agent) -> Text {
        let class = agent.kind().map_or(class::AGENT, AgentKind::as_str);
        match agent.name_and_url() {
            (name, Some(url)) if agent.email().is_none() && !url.contains('@') => {
                self.named_agent(class, name, Some(url))
            }
            _ => self.named_agent(class, agent.name(), agent.email()),
        }
    }

    pub(super) fn named_agent(&mut self, class: &str, name: &str, address: Option<&str>) -> Text {
        let id = self.new_id(class, &[name, address.unwrap_or_default()]);
        if id.is_first {
            let mut node = self.graph.add(class, &id.iri);
            node.add(property::CREATION_INFO, &self.creation);
            if !name.is_empty() {
                node.add(property::NAME, name);
            }
            if let Some(address) = address {
                let kind = if address.contains('@') { EMAIL } else { URL_SCHEME };
                node.add_inline(property::EXTERNAL_IDENTIFIER, class::EXTERNAL_IDENTIFIER)
                    .add(property::EXTERNAL_IDENTIFIER_TYPE, kind)
                    .add(property::IDENTIFIER, address);
            }
        }
        id.iri
    }

    pub(super) fn creation_info(
        &mut self,
        id: &str,
        creators: &[Agent],
        created: Option<&Timestamp>,
        comment: Option<&Text>,
    ) {
        // It comes before its agents, as in the specification's examples.
        let place = self.graph.nodes().len();
        self.graph
            .add(class::CREATION_INFO, id)
            .add(property::SPEC_VERSION, "3.0.1")
            .add_all(property::COMMENT, comment);
        let (tools, others): (Vec<&Agent>, Vec<&Agent>) =
            creators.iter().partition(|agent| agent.kind() == Some(AgentKind::Tool));
        let mut agents: Vec<Text> = others.iter().map(|agent| self.agent(agent)).collect();
        if agents.is_empty()
            && let Some(tool) = tools.first()
        {
            self.report
                .added("value", "`createdBy` takes no tool, so a SoftwareAgent stands for the first one");
            agents.push(self.named_agent(class::SOFTWARE_AGENT, tool.name(), tool.email()));
        }
        let tools: Vec<Text> = tools.iter().map(|tool| self.agent(tool)).collect();
        if agents.is_empty() || created.is_none() {
            self.report.missing(
                "value",
                "SPDX 3.0.1 requires a creator and a time of creation, and there is no data for one",
            );
        }
        let created = created.map(|time| self.time(time));
        if let Some(mut node) = self.graph.node_mut(place) {
            node.add_all(property::CREATED, created)
                .add_all(property::CREATED_BY, agents)
                .add_all(property::CREATED_USING, tools);
        }
    }

    pub(super) fn time(&mut self, time: &Timestamp) -> Text {
        let exact = time.to_utc().unwrap_or_else(|_| time.clone());
        if exact != *time {
            self.report.changed("value", "a time is restated in UTC and whole seconds");
        }
        exact.as_text().clone()
    }

    pub(super) fn annotation(&mut self, annotation: &'a Annotation) {
        let taken = self.taken;
        let (annotator, date) = (taken.take(&annotation.annotator), taken.take(&annotation.date));
        let (target, comment) = (taken.take(&annotation.target), taken.take(&annotation.comment));
        let term = annotation.kind.as_ref().and_then(|kind| kind.term());
        match (taken.take(&annotation.kind), term) {
            (None, _) => self.report.added("annotation", "an annotation without a type gets `other`"),
            (Some(kind), None) => {
                self.report.fold(
                    codes::DROPPED,
                    "these unknown types of annotation become `other`",
                    kind.as_str(),
                );
            }
            _ => {}
        }
        let kind = term.map_or(annotation_type::OTHER, |term| term.rdf);
        let subject = self.iri(target);
        let parts = [annotator.as_deref(), date.as_deref(), comment.as_deref(), Some(kind), Some(target)];
        let content = parts.map(Option::unwrap_or_default);
        let id = self.new_id(class::ANNOTATION, &content);
        if id.is_first {
            let creation = format!("_:creationinfo-{:016x}", fingerprint(&content));
            self.graph
                .add(class::ANNOTATION, id.iri)
                .add(property::CREATION_INFO, &creation)
                .add(property::ANNOTATION_TYPE, kind)
                .add(property::SUBJECT, subject)
                .add_all(property::STATEMENT, comment);
            self.creation_info(&creation, annotator.as_slice(), date.as_ref(), None);
        }
    }
}

//! The identity and the metadata of the BOM, and its agents.

use spdx_model::{Agent, AgentKind, Document};
use spdx_values::{sbom_types, time};

use super::losses::Loss;
use super::output::Output;
use super::values::is_email;
use crate::json_type::JsonType;
use crate::names::{Serial, name_and_address, split_tool};
use crate::{SpecVersion, dotnet, property};

impl<'a> Output<'a> {
    pub(super) fn header(&mut self) {
        let document = self.plan.document;
        let stated = self.taken.take(&document.namespace).as_deref().and_then(Serial::of_namespace);
        if stated.is_none()
            && let Some(namespace) = &document.namespace
        {
            self.property(property::NAMESPACE, namespace.as_str());
        }
        let serial = stated.unwrap_or_else(|| match &document.namespace {
            Some(namespace) => Serial::of_name(namespace),
            None => Serial::of_name(&format!(
                "{:?} {:?} {:?}",
                document.name,
                document.creation_info.created,
                document.ids().collect::<Vec<_>>()
            )),
        });
        self.text("bomFormat", "CycloneDX");
        self.text("specVersion", self.plan.version.as_str());
        self.text("serialNumber", &format!("urn:uuid:{}", serial.uuid));
        self.scalar("version", JsonType::Number, &serial.version.to_string());
        self.object(Some("metadata"), Self::metadata);
    }

    fn metadata(&mut self) {
        let (document, info) = (self.plan.document, &self.plan.document.creation_info);
        match self.taken.take(&info.created).as_ref().map(|created| time::restate(created)) {
            Some(Some(restated)) => self.text("timestamp", &restated.time),
            Some(None) => self.losses.add(Loss::Values, "malformed created", 1),
            None => {}
        }
        if self.plan.version >= SpecVersion::V1_5 {
            let types = sbom_types::in_comment(info.comment.as_deref().unwrap_or_default());
            self.objects("lifecycles", types.map(|stated| stated.lifecycle()), |out, (key, word)| {
                out.text(key, word)
            });
        }
        let creators = self.taken.take(&info.creators);
        self.creators(creators);
        if document.data_license.as_ref().is_some_and(|license| license == "CC0-1.0") {
            self.taken.take(&document.data_license);
        }
        // The lists of elements have been accounted for in the plan, and the id is only a name for the BOM itself.
        for field in
            Document::CLASS.fields.iter().filter(|field| field.section || *field == Document::FIELDS.id)
        {
            self.taken.take_field(document, field);
        }
        let others = self.taken.take(&document.external_document_refs);
        self.carry_rest(document);
        for other in others {
            self.property(property::EXTERNAL_DOCUMENT, dotnet::write_document(other));
        }
        self.carry_annotations(0);
        if self.plan.root.is_none() {
            for id in document.described().filter(|id| id.keyword() != Some(spdx_model::Keyword::NoAssertion))
            {
                self.property(property::DESCRIBES, id.as_str());
            }
        }
        self.write_properties();
        if let Some(root) = self.plan.root {
            self.component(Some("component"), root);
        }
    }

    fn creators(&mut self, creators: &'a [Agent]) {
        let (tools, mut others): (Vec<&Agent>, Vec<&Agent>) =
            creators.iter().partition(|agent| agent.kind() == Some(AgentKind::Tool));
        let bad_addresses =
            others.iter().filter(|agent| agent.email().is_some_and(|email| !is_email(email))).count();
        self.losses.add(Loss::Values, "malformed e-mail address", bad_addresses);
        if self.plan.version == SpecVersion::V1_4 {
            self.objects("tools", tools, |out, tool| out.tool(tool));
        } else if !tools.is_empty() {
            // The schema wants the items of this list to differ.
            let mut seen = spdx_support::HashSet::default();
            self.object(Some("tools"), |out| {
                out.objects(
                    "components",
                    tools.into_iter().filter(|tool| seen.insert(tool_name(tool))),
                    |out, tool| out.tool_component(tool),
                )
            });
        }
        let first = others.iter().position(|agent| agent.kind() == Some(AgentKind::Organization));
        if self.plan.version >= SpecVersion::V1_6
            && let Some(place) = first
        {
            let organization = others.remove(place);
            self.object(Some("manufacturer"), |out| out.organization(organization));
        }
        for organization in others.iter().filter(|agent| agent.kind() == Some(AgentKind::Organization)) {
            self.property(property::CREATOR_ORGANIZATION, organization.name());
        }
        self.objects("authors", others, |out, author| out.contact(author));
    }

    fn tool(&mut self, tool: &Agent) {
        let (name, version) = split_tool(tool_name(tool));
        self.text("name", name);
        if let Some(version) = version {
            self.text("version", version);
        }
    }

    fn tool_component(&mut self, tool: &Agent) {
        self.text("type", "application");
        self.tool(tool);
    }

    pub(super) fn contact(&mut self, agent: &Agent) {
        self.text("name", agent.name());
        if let Some(email) = agent.email().filter(|email| is_email(email)) {
            self.text("email", email);
        }
    }

    pub(super) fn organization(&mut self, agent: &Agent) {
        let (name, url) = name_and_address(agent);
        self.text("name", name);
        if url.is_some() {
            self.strings("url", url);
        }
        self.objects("contact", agent.email().filter(|email| is_email(email)), |out, email| {
            out.text("email", email)
        });
    }

    pub(super) fn carry_annotations(&mut self, number: usize) {
        for &place in self.plan.carried_annotations.of(number) {
            self.property(
                property::ANNOTATION,
                dotnet::write_annotation(&self.plan.document.annotations[place]),
            );
        }
    }

    pub(super) fn annotation(&mut self, place: usize) {
        let plan = self.plan;
        let annotation = &plan.document.annotations[place];
        let annotator = annotation.annotator.clone().unwrap_or_default();
        self.object(None, |out| {
            out.strings(
                "subjects",
                plan.index.number_of(&annotation.target).map(|number| plan.bom_ref(number)),
            );
            out.object(Some("annotator"), |out| match annotator.kind() {
                Some(AgentKind::Organization) => {
                    out.object(Some("organization"), |out| out.organization(&annotator))
                }
                Some(AgentKind::Tool) => out.object(Some("component"), |out| out.tool_component(&annotator)),
                _ => out.object(Some("individual"), |out| out.contact(&annotator)),
            });
            out.text("timestamp", annotation.date.as_deref().unwrap_or_default());
            out.text("text", annotation.comment.as_deref().unwrap_or_default());
        });
    }
}

/// All that follows `Tool:`.
fn tool_name(tool: &Agent) -> &str {
    tool.split_once(':').map_or("", |(_, name)| name.trim())
}

//! The identity and the metadata of the BOM, and its agents.

use spdx_format::tables::Field;
use spdx_format::time;
use spdx_model::{Agent, AgentKind, CreationInfo, Document};

use super::losses::Loss;
use super::output::Output;
use crate::names::{Serial, split_tool};
use crate::tables::property;
use crate::{SpecVersion, dotnet};

const OF_DOCUMENT: [&Field; 5] = [
    Document::FIELDS.data_license,
    Document::FIELDS.id,
    Document::FIELDS.namespace,
    Document::FIELDS.external_document_refs,
    Document::FIELDS.creation_info,
];

/// Whether every validator takes it as an address. One that does not would refuse the whole BOM.
pub(super) fn is_email(text: &str) -> bool {
    let is_label = |label: &str| {
        (1..64).contains(&label.len())
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.get(2..4) != Some("--")
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    let is_atom = |atom: &str| {
        !atom.is_empty() && atom.chars().all(|c| c.is_ascii_alphanumeric() || "+-_=%".contains(c))
    };
    text.len() < 255
        && text.split_once('@').is_some_and(|(user, host)| {
            user.len() <= 64
                && user.split('.').all(is_atom)
                && host.contains('.')
                && host.split('.').all(is_label)
        })
}

impl<'a> Output<'a> {
    pub(super) fn header(&mut self) {
        let document = self.plan.document;
        let own = document.namespace.as_deref().and_then(Serial::of_namespace);
        if own.is_none()
            && let Some(namespace) = &document.namespace
        {
            self.property(property::NAMESPACE, namespace.as_str());
        }
        let serial = own.unwrap_or_else(|| match &document.namespace {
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
        self.json.next(Some("version"));
        self.json.literal(&serial.version.to_string());
        self.object(Some("metadata"), Self::metadata);
    }

    fn metadata(&mut self) {
        let (document, info) = (self.plan.document, &self.plan.document.creation_info);
        match info.created.as_ref().map(|created| time::restate(created)) {
            Some(Some(restated)) => self.text("timestamp", &restated.time),
            Some(None) => self.losses.add(Loss::Values, "malformed created", 1),
            None => {}
        }
        self.creators(&info.creators);
        if document.data_license.as_ref().is_some_and(|license| license != "CC0-1.0") {
            self.losses.add(Loss::Values, Document::FIELDS.data_license.name, 1);
        }
        self.carry_rest(document, &OF_DOCUMENT);
        self.carry_rest(info, &[CreationInfo::FIELDS.creators, CreationInfo::FIELDS.created]);
        for other in &document.external_document_refs {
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
            let mut seen = spdx_format::HashSet::default();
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
        self.text("name", agent.name());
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

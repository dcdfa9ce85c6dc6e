//! All of a BOM but its components and its dependencies.

use spdx_format::text::quote;
use spdx_format::{HashSet, codes, elements, time};
use spdx_model::{Agent, AgentKind, Annotation, Diagnostic, SpdxId, Text};

use super::components::Place;
use super::properties::Properties;
use super::{Reading, agents, is_namespace};
use crate::dotnet;
use crate::names::Serial;
use crate::tables::property;
use crate::tree::Node;

const VERSIONS: [&str; 8] = ["1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7"];

impl Reading {
    pub(super) fn header(&mut self, bom: Node<'_, '_>) {
        self.version(bom);
        let metadata = bom.child("metadata");
        let properties = metadata.map(Properties::of).unwrap_or_default();
        let root = metadata.and_then(|metadata| self.root(metadata));
        if let Some(metadata) = metadata {
            self.creators(metadata, &properties);
        }
        self.links.resolve(&self.by_ref, &mut self.document, &mut self.report);
        for annotation in bom.list("annotations") {
            self.annotation(annotation);
        }
        self.stated(&properties);
        self.identity(bom, &properties);
        self.describe(root, &properties);
        self.created(metadata.and_then(|metadata| metadata.text("timestamp")));
        if self.document.creation_info.creators.is_empty() {
            self.report
                .added("", "SPDX requires a creator, and the BOM names none, so this converter names itself");
            self.document
                .creation_info
                .creators
                .push(concat!("Tool: spdx-", env!("CARGO_PKG_VERSION")).into());
        }
    }

    fn version(&mut self, bom: Node<'_, '_>) {
        bom.text("$schema");
        let format = bom
            .child("bomFormat")
            .filter(|format| format.peek().eq_ignore_ascii_case("CycloneDX"))
            .and_then(Node::take);
        let version = bom.text("specVersion");
        self.is_bom = format.is_some() || version.is_some();
        let name =
            version.as_ref().map_or("of no stated version".into(), |version| quote(version).replace('`', ""));
        self.report.count(
            codes::VERSION_CHANGED,
            "",
            1,
            format!("the document is moved from CycloneDX {name} to SPDX 2.3"),
        );
        if let Some(version) = version.filter(|version| !VERSIONS.contains(&version.as_str())) {
            let message = format!("CycloneDX {} is not known, and is read as 1.7", quote(&version));
            self.diagnostics.push(
                Diagnostic::new(codes::UNKNOWN_VERSION, message)
                    .with_value(&version)
                    .with_field("specVersion"),
            );
        }
    }

    fn root(&mut self, metadata: Node<'_, '_>) -> Option<SpdxId> {
        let element =
            self.component(metadata.child("component").filter(|root| !root.is_blank())?, Place::Root);
        let package = &mut self.document.packages[element.package?];
        // These two concern the root, and not the BOM.
        for (field, key) in [(&mut package.supplier, "supplier"), (&mut package.originator, "manufacture")] {
            let Some(entity) = metadata.child(key) else { continue };
            if field
                .as_ref()
                .is_none_or(|own| entity.child("name").is_some_and(|name| name.peek() == own.name()))
            {
                let stated = agents::organization(entity);
                *field = stated.filter(|stated| field.is_none() || stated.email().is_some()).or(field.take());
            }
        }
        let name = package.name.clone().unwrap_or_default();
        self.document.name =
            Some(package.version.as_ref().map_or(name.clone(), |version| format!("{name} {version}").into()));
        Some(element.id)
    }

    fn creators(&mut self, metadata: Node<'_, '_>, properties: &Properties<'_, '_>) {
        let mut creators: Vec<Agent> =
            metadata.child("manufacturer").and_then(agents::organization).into_iter().collect();
        for author in metadata.list("authors").filter_map(agents::person) {
            let is_organization = !properties
                .all(property::CREATOR_ORGANIZATION, |name| (name == author.name()).then_some(()))
                .is_empty();
            creators.push(if is_organization {
                Agent::new(AgentKind::Organization, author.name(), author.email())
            } else {
                author
            });
        }
        // It is a list of tools up to 1.4, and since then also an object of components and services.
        for tools in metadata.children("tools") {
            let listed = tools.children("tool").chain(tools.list("components")).chain(tools.list("services"));
            creators.extend(listed.chain([tools]).filter_map(agents::tool));
        }
        let mut seen = HashSet::default();
        creators.retain(|creator| seen.insert(creator.clone()));
        self.document.creation_info.creators = creators;
        for entry in metadata.list("licenses") {
            if entry.value("license").child("id").or(entry.child("expression")).unwrap_or(entry).peek()
                == "CC0-1.0"
            {
                entry.take_all();
            }
        }
    }

    fn created(&mut self, stated: Option<Text>) {
        let restated = stated.as_ref().and_then(|text| time::restate(text));
        match (&stated, &restated) {
            (Some(text), None) => self.refuse(text, "time"),
            (_, Some(restated)) if restated.is_completed => self.report.count(
                codes::ASSUMED,
                "",
                1,
                "the time of the BOM has no zone, and is taken as UTC",
            ),
            _ => {}
        }
        let time = restated.map(|restated| restated.time).unwrap_or_else(|| {
            let time = time::supply(
                &self.time_source,
                self.document.annotations.iter().filter_map(|annotation| annotation.date.clone()),
                &mut self.diagnostics,
            );
            self.report.added("", format!("SPDX requires a time of creation, so it is {time}"));
            time
        });
        self.document.creation_info.created = Some(time);
    }

    fn stated(&mut self, properties: &Properties<'_, '_>) {
        let document = &mut self.document;
        properties.first(property::VERSION, |version| version.starts_with("SPDX-2.").then_some(()));
        properties.first(property::ID, |id| (id == document.id.as_str()).then_some(()));
        properties.fill(document);
        properties.fill(&mut document.creation_info);
        document.annotations.extend(
            properties.all(property::ANNOTATION, |text| dotnet::read_annotation(&text, &document.id)),
        );
        let mut names = HashSet::default();
        document.external_document_refs = properties.all(property::EXTERNAL_DOCUMENT, |text| {
            dotnet::read_document(&text).filter(|other| names.insert(other.id.clone()))
        });
    }

    fn identity(&mut self, bom: Node<'_, '_>, properties: &Properties<'_, '_>) {
        let revision = bom
            .child("version")
            .filter(|version| version.peek().parse::<u32>().is_ok_and(|number| number > 0));
        let number = revision.and_then(Node::take).and_then(|text| text.parse().ok()).unwrap_or(1);
        let stated = bom.text("serialNumber");
        let serial = stated
            .as_ref()
            .and_then(|serial| Serial::new(serial.strip_prefix("urn:uuid:").unwrap_or(serial), number));
        if let (Some(stated), None) = (&stated, &serial) {
            self.refuse(stated, "serial number");
        }
        // A BOM that was changed after it came from SPDX has another identity.
        let is_original = |namespace: &Text| is_namespace(namespace) && (number == 1 || serial.is_none());
        let namespace = properties.first(property::NAMESPACE, |text| is_original(&text).then_some(text));
        if let (Some(namespace), Some(serial)) = (&namespace, &serial)
            && Serial::of_name(namespace).uuid != serial.uuid
        {
            self.report.dropped(
                "",
                format!("the serial number {} gives way to the namespace that the BOM states", serial.uuid),
            );
        }
        self.document.namespace =
            namespace.or(serial.map(|serial| serial.namespace().into())).or_else(|| {
                self.report
                    .added("", "the BOM has no serial number, so the namespace is made from its content");
                Some(Serial { version: number, ..Serial::of_name(self.source.as_str()) }.namespace().into())
            });
        if self.document.name.is_none() {
            self.report.added("", "the BOM has no root component, so the document is named `CycloneDX BOM`");
            self.document.name = Some("CycloneDX BOM".into());
        }
    }

    fn describe(&mut self, root: Option<SpdxId>, properties: &Properties<'_, '_>) {
        let is_known =
            |id: &SpdxId| (self.ids.contains(id) && *id != self.document.id) || id.keyword().is_some();
        let mut described =
            properties.all(property::DESCRIBES, |text| Some(SpdxId::from(text)).filter(is_known));
        described.extend(root.filter(|root| !described.contains(root)));
        if described.is_empty() {
            described = elements::roots(&self.document);
            self.report.count(codes::ADDED, "element", described.len(), "the BOM has no root component, so the document describes what nothing else contains or needs");
        }
        let describe = |id: SpdxId| {
            spdx_model::Relationship::new(SpdxId::document(), spdx_model::RelationshipType::Describes, id)
        };
        self.document.relationships.splice(0..0, described.into_iter().map(describe));
    }

    /// One that is about no component, or lacks a part, stays unread.
    fn annotation(&mut self, node: Node<'_, '_>) {
        let subjects: Vec<Node<'_, '_>> = node
            .list("subjects")
            .map(|subject| subject.value("ref"))
            .filter(|subject| self.by_ref.contains_key(subject.peek()))
            .collect();
        let date = node.child("timestamp").and_then(|time| time::restate(time.peek()));
        let (Some(date), Some(text), Some(who)) =
            (date, node.child("text").and_then(Node::read), node.child("annotator"))
        else {
            return;
        };
        if subjects.is_empty() {
            return;
        }
        let annotator = who
            .child("individual")
            .and_then(agents::person)
            .or_else(|| agents::organization(who.child("organization")?));
        let Some(annotator) =
            annotator.or_else(|| agents::tool(who.child("component").or(who.child("service"))?))
        else {
            return;
        };
        node.text("timestamp");
        node.text("text");
        for target in subjects.into_iter().filter_map(|subject| self.by_ref.get(&subject.take()?)) {
            self.document.annotations.push(Annotation::new(target, &annotator, &date.time, &text));
        }
    }
}

//! All of a BOM but its components and its dependencies.

use spdx_format::elements;
use spdx_model::{Annotation, SpdxId, Text, codes};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_values::url::is_namespace;
use spdx_values::{sbom_types, time};

use super::marked::Node;
use super::properties::Properties;
use super::{Reading, agents, refusal};
use crate::names::Serial;
use crate::{dotnet, property};

/// SPDX 2.3 has this data licence anyway.
fn mark_usual_data_license(metadata: Node<'_>) {
    for entry in metadata.list("licenses") {
        let stated = entry.inner("license").child("id").or(entry.child("expression")).unwrap_or(entry);
        if stated.peek() == "CC0-1.0" {
            stated.mark();
        }
    }
}

impl Reading {
    /// Returns the BOM-Link to this BOM.
    pub(super) fn header(&mut self, bom: Node<'_>, root: Option<&SpdxId>) -> Option<String> {
        let metadata = bom.child("metadata");
        let properties = metadata.map(Properties::of).unwrap_or_default();
        if let Some(package) = self.document.packages.iter().rfind(|package| Some(&package.id) == root) {
            let words = package.name.iter().chain(&package.version).map(Text::as_str);
            self.document.name = Some(Vec::from_iter(words).join(" ").into());
        }
        for annotation in bom.list("annotations") {
            self.annotation(annotation);
        }
        self.stated(&properties);
        if let Some(metadata) = metadata {
            self.document.creation_info.creators = agents::creators(metadata, &properties);
            self.lifecycles(metadata);
            mark_usual_data_license(metadata);
        }
        let own_link = self.identity(bom, &properties);
        self.describe(root.cloned(), &properties);
        self.created(metadata.and_then(|metadata| metadata.text("timestamp")));
        if self.document.creation_info.creators.is_empty() {
            self.report
                .added("", "SPDX requires a creator, and the BOM names none, so this converter names itself");
            self.document
                .creation_info
                .creators
                .push(concat!("Tool: spdx-", env!("CARGO_PKG_VERSION")).into());
        }
        own_link
    }

    pub(super) fn version(&mut self, bom: Node<'_>) {
        bom.text("$schema");
        if let Some(format) =
            bom.child("bomFormat").filter(|format| format.peek().eq_ignore_ascii_case("CycloneDX"))
        {
            format.mark();
        }
        let version = bom.text("specVersion");
        let name =
            version.as_ref().map_or("of no stated version".into(), |version| quote(version).replace('`', ""));
        self.report.count(
            codes::VERSION_CHANGED,
            "",
            1,
            format!("the document is moved from CycloneDX {name} to SPDX 2.3"),
        );
    }

    fn lifecycles(&mut self, metadata: Node<'_>) {
        for word in
            metadata.list("lifecycles").filter_map(|entry| entry.child("phase").or(entry.child("name")))
        {
            if let Some(stated) = sbom_types::named(word.peek()) {
                word.mark();
                stated.add_to(&mut self.document.creation_info.comment);
            }
        }
    }

    fn created(&mut self, stated: Option<Text>) {
        let restated = stated.as_ref().and_then(|text| time::restate(text));
        match (&stated, &restated) {
            (Some(text), None) => self.diagnostics.push(refusal(text, "time")),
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

    fn stated(&mut self, properties: &Properties<'_>) {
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

    /// Returns the BOM-Link to this BOM.
    fn identity(&mut self, bom: Node<'_>, properties: &Properties<'_>) -> Option<String> {
        let revision = bom
            .child("version")
            .filter(|version| version.peek().parse::<u32>().is_ok_and(|number| number > 0));
        let number = revision.and_then(Node::take).and_then(|text| text.parse().ok()).unwrap_or(1);
        let stated = bom.text("serialNumber");
        let serial = stated
            .as_ref()
            .and_then(|serial| Serial::new(serial.strip_prefix("urn:uuid:").unwrap_or(serial), number));
        if let (Some(stated), None) = (&stated, &serial) {
            self.diagnostics.push(refusal(stated, "serial number"));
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
        let own_link = serial.map(|serial| serial.namespace());
        self.document.namespace = namespace.or(own_link.as_deref().map(Text::from)).or_else(|| {
            self.report.added("", "the BOM has no serial number, so the namespace is made from its content");
            Some(
                Serial {
                    version: number,
                    ..Serial::of_name(&spdx_values::digest::Content::of(self.source.as_str()).digest())
                }
                .namespace()
                .into(),
            )
        });
        if self.document.name.is_none() {
            self.report.added("", "the BOM has no root component, so the document is named `CycloneDX BOM`");
            self.document.name = Some("CycloneDX BOM".into());
        }
        own_link
    }

    fn describe(&mut self, root: Option<SpdxId>, properties: &Properties<'_>) {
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
    fn annotation(&mut self, node: Node<'_>) {
        let subjects: Vec<Node<'_>> = node
            .list("subjects")
            .map(|subject| subject.inner("ref"))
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

//! Components, which become packages and files.

use spdx_format::attributes::Extent;
use spdx_format::codes;
use spdx_format::purl::Purl;
use spdx_format::text::{idstring, quote};
use spdx_model::{
    Algorithm, Checksum, Diagnostic, File, Package, Purpose, RelationshipType, SpdxId, Text, VerificationCode,
};

use super::marked::Node;
use super::properties::Properties;
use super::{Reading, agents, sound_checksum};
use crate::tables::{HASHES, TYPES, property};
use crate::{dotnet, names};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// It is what the BOM is about.
    Root,
    Listed,
}

/// What a component became.
pub(super) struct Element {
    pub(super) id: SpdxId,
    /// Its index among the packages, unless it is a file.
    pub(super) package: Option<usize>,
}

/// A file of SPDX needs a SHA1, and has no place for what only packages have.
fn is_file(node: Node<'_>, checksums: &[Checksum], properties: &Properties<'_>) -> bool {
    const OF_PACKAGES: [&str; 4] = ["purl", "version", "supplier", "components"];
    node.child("type").is_some_and(|kind| kind.peek() == "file")
        && checksums.iter().any(|sum| *sum.algorithm() == Algorithm::Sha1)
        && OF_PACKAGES.iter().all(|key| node.child(key).is_none_or(|own| own.is_blank()))
        && !properties.has_prefix("spdx:package:")
}

impl Reading {
    /// Components nest no deeper than the parsers allow.
    pub(super) fn component(&mut self, node: Node<'_>, place: Place) -> Element {
        let properties = Properties::of(node);
        let id = self.identify(node, &properties);
        let checksums = self.checksums(node, &properties);
        if self.extent == Extent::Whole {
            self.links.note(node, &id, &properties);
            self.document
                .annotations
                .extend(properties.all(property::ANNOTATION, |text| dotnet::read_annotation(&text, &id)));
        }
        if place == Place::Listed && is_file(node, &checksums, &properties) {
            if self.extent != Extent::Packages {
                let file = self.file(node, &id, checksums, &properties);
                self.document.files.push(file);
                self.files.push(node.value.index());
            }
            return Element { id, package: None };
        }
        // It comes before its parts, which decide whether it was analysed.
        let index = self.document.packages.len();
        self.document.packages.push(Package::default());
        self.packages.push(node.value.index());
        let mut has_files = false;
        for child in node.list("components") {
            let part = self.component(child, Place::Listed);
            has_files |= part.package.is_none();
            if self.extent == Extent::Whole {
                self.document.relate(&id, RelationshipType::Contains, part.id);
            }
        }
        let mut package = self.package(node, &id, &properties);
        package.checksums = checksums;
        analysis(&mut package, has_files, &properties);
        if package.files_analyzed == Some(true) && self.extent == Extent::Whole {
            package.license_info_from_files = self.evidence(node);
        }
        self.document.packages[index] = package;
        Element { id, package: Some(index) }
    }

    /// A table that grows hashes all its ids again, and those lie far apart in memory.
    pub(super) fn reserve(&mut self, components: usize) {
        self.ids.reserve(components);
        self.by_ref.reserve(components);
        self.document.packages.reserve(components + 1);
    }

    fn identify(&mut self, node: Node<'_>, properties: &Properties<'_>) -> SpdxId {
        let reference = node.text("bom-ref");
        let stated =
            properties.first(property::ID, |text| Some(SpdxId::from(text)).filter(|id| id.check().is_ok()));
        let wanted = stated
            .or_else(|| reference.as_ref().map(SpdxId::from).filter(|id| id.check().is_ok()))
            .unwrap_or_else(|| {
                let name = reference
                    .clone()
                    .or_else(|| node.child("name")?.read())
                    .unwrap_or_else(|| "component".into());
                name.replaced_by(["SPDXRef-", &idstring(&name)].concat()).into()
            });
        let mut id = wanted.clone();
        while !self.ids.insert(id.clone()) {
            let suffix = self.suffixes.entry(wanted.clone()).or_insert(1);
            *suffix += 1;
            id = wanted.as_text().replaced_by(format!("{wanted}-{suffix}")).into();
        }
        if let Some(reference) = reference.filter(|_| self.extent == Extent::Whole)
            && *self.by_ref.entry(reference).or_insert_with(|| id.clone()) != id
        {
            self.report.changed(
                "component",
                "a `bom-ref` that an earlier component has too is numbered, and edges go to the first",
            );
        }
        id
    }

    fn checksums(&mut self, node: Node<'_>, properties: &Properties<'_>) -> Vec<Checksum> {
        let mut checksums = Vec::new();
        for hash in node.list("hashes") {
            let name = hash.child("alg").map_or("", Node::peek);
            let known = HASHES
                .iter()
                .find(|(_, own)| *own == name)
                .map_or_else(|| Algorithm::from(name), |(algorithm, _)| algorithm.clone());
            let Some(digest) = hash.inner("content").take() else { continue };
            hash.text("alg");
            if known.term().is_none() {
                let message =
                    format!("SPDX 2.3 has no algorithm {}, so this checksum is left out", quote(name));
                let loss =
                    Diagnostic::new(codes::DROPPED, message).with_value(&digest).with_field("checksum");
                self.diagnostics.push(loss);
                continue;
            }
            match sound_checksum(known, &digest) {
                Some(sum) => checksums.push(sum),
                None => self.refuse(&digest, "checksum"),
            }
        }
        properties.each(property::CHECKSUM, |name, digest| {
            sound_checksum(name.into(), &digest).map(|sum| checksums.push(sum)).is_some()
        });
        checksums
    }

    fn name(&mut self, node: Node<'_>) -> Text {
        node.text("name").unwrap_or_else(|| {
            self.report
                .added("component", "SPDX requires a name, so a component without one is called NOASSERTION");
            self.no_assertion.clone()
        })
    }

    fn file(
        &mut self,
        node: Node<'_>,
        id: &SpdxId,
        checksums: Vec<Checksum>,
        properties: &Properties<'_>,
    ) -> File {
        node.text("type");
        let mut name = self.name(node);
        if name.starts_with('/') {
            name = name.replaced_by(format!(".{name}"));
        }
        let mut file = File::new(id, name);
        file.checksums = checksums;
        file.copyright_text = node.text("copyright");
        properties.fill(&mut file);
        if let Some(description) = node.text("description") {
            spdx_format::text::add_paragraph(&mut file.comment, &description);
        }
        if self.extent == Extent::Whole {
            let stated = self.stated_licenses(node, properties);
            file.license_concluded = self.all_of(stated.concluded);
            file.license_info = stated.declared;
            file.license_info.extend(self.evidence(node));
        }
        file
    }

    fn package(&mut self, node: Node<'_>, id: &SpdxId, properties: &Properties<'_>) -> Package {
        let mut name = self.name(node);
        if let Some(group) = node.child("group").filter(|group| !group.is_blank()) {
            let purl = node.child("purl").map(Node::peek);
            match names::join_group(group.peek(), &name, purl) {
                Some(joined) => {
                    name = name.replaced_by(joined);
                    group.take();
                }
                None if purl.and_then(Purl::split).is_some_and(|purl| purl.namespace == group.peek()) => {
                    _ = group.take()
                }
                None => {}
            }
        }
        let mut package = Package::new(id, name);
        package.version = node.text("version");
        package.copyright_text = node.text("copyright");
        package.primary_purpose = node.text("type").map(|word| self.purpose(&word));
        package.supplier = agents::supplier(node, properties);
        package.originator = agents::originator(node, properties);
        properties.fill(&mut package);
        // A summary stands in for a description that is missing.
        package.description =
            node.text("description").filter(|description| Some(description) != package.summary.as_ref());
        self.references(node, properties, &mut package);
        if self.extent == Extent::Whole {
            let stated = self.stated_licenses(node, properties);
            package.license_concluded = self.all_of(stated.concluded);
            package.license_declared = self.all_of(stated.declared);
        }
        package
    }

    fn purpose(&mut self, word: &str) -> Purpose {
        TYPES.iter().find(|(_, own)| *own == word).map(|(purpose, _)| purpose.clone()).unwrap_or_else(|| {
            self.report.fold(codes::DROPPED, "SPDX 2.3 has no such purposes, so they become OTHER", word);
            Purpose::Other
        })
    }
}

/// The default of SPDX is that the files of a package were analysed, so it has to be said when they were not.
fn analysis(package: &mut Package, has_files: bool, properties: &Properties<'_>) {
    let code = |text: Text| Some(VerificationCode::new(sound_checksum(Algorithm::Sha1, &text)?.value()));
    package.verification_code = properties.first(property::CODE, code);
    if let Some(code) = &mut package.verification_code {
        code.excluded_files = properties.all(property::EXCLUDED_FILE, Some);
    }
    let is_evident = has_files || package.verification_code.is_some();
    let stated = properties.first(property::FILES_ANALYZED, |text| {
        text.to_lowercase().parse::<bool>().ok().filter(|&stated| stated || !is_evident)
    });
    package.files_analyzed = Some(stated.unwrap_or(is_evident));
}

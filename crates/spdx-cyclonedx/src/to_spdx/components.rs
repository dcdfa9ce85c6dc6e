//! Components, which become packages and files.

use spdx_model::{
    Algorithm, Checksum, Diagnostic, Diagnostics, File, Keyword, Package, Purpose, SpdxId, Text,
    VerificationCode, codes,
};
use spdx_support::text::{add_paragraph, idstring, quote};

use super::marked::Node;
use super::properties::Properties;
use super::references::References;
use super::structure::{Component, name};
use super::{Reading, agents, refusal};
use crate::tables::{HASHES, TYPES, sound_checksum};
use crate::{dotnet, property};

impl Reading {
    /// Adds each component to the document, and returns their ids.
    pub(super) fn components<'t>(&mut self, bom: Node<'t>, components: &[Component<'t>]) -> Vec<SpdxId> {
        // A table that grows hashes all its ids again, and those lie far apart in memory.
        self.ids.reserve(components.len());
        self.by_ref.reserve(components.len());
        let mut has_files = vec![false; components.len()];
        for owner in components
            .iter()
            .filter(|part| part.parent.is_some() && part.is_file_in_spdx())
            .filter_map(|file| file.parent)
        {
            has_files[owner] = true;
        }
        let mut ids = Vec::with_capacity(components.len());
        for (component, has_files) in components.iter().zip(has_files) {
            let node = bom.other(component.value);
            let properties = Properties::of(node);
            let id = self.identify(node, &properties);
            let annotations =
                properties.all(property::ANNOTATION, |text| dotnet::read_annotation(&text, &id));
            self.document.annotations.extend(annotations);
            if component.is_file_in_spdx() {
                let file = self.file(node, &id, &properties);
                self.document.files.push(file);
            } else {
                if component.is_file {
                    self.report.changed(
                        "component",
                        "SPDX 2 requires the SHA1 of a file, so one without becomes a package",
                    );
                }
                let metadata = bom.child("metadata").filter(|_| component.is_primary);
                let mut package = self.package(node, &id, &properties, metadata);
                analysis(&mut package, has_files, &properties);
                if package.files_analyzed == Some(true) {
                    package.license_info_from_files = self.licenses.evidence(node);
                }
                self.document.packages.push(package);
            }
            if let Some(twin) = component.twin {
                bom.other(twin).mark_shared_with(node);
                self.report.changed("", "the root is listed among the components too, and is one package");
            }
            ids.push(id);
        }
        ids
    }

    fn identify(&mut self, node: Node<'_>, properties: &Properties<'_>) -> SpdxId {
        let reference = node.text("bom-ref");
        let sound = |text: Text| Some(SpdxId::from(text)).filter(|id| id.check().is_ok());
        let wanted = properties
            .first(property::ID, sound)
            .or_else(|| sound(reference.clone()?))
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
        if let Some(reference) = reference
            && *self.by_ref.entry(reference).or_insert_with(|| id.clone()) != id
        {
            self.report.changed(
                "component",
                "a `bom-ref` that an earlier component has too is numbered, and edges go to the first",
            );
        }
        id
    }

    fn missing_name(&mut self) -> Text {
        self.report
            .added("component", "SPDX requires a name, so a component without one is called NOASSERTION");
        self.no_assertion.clone()
    }

    fn file(&mut self, node: Node<'_>, id: &SpdxId, properties: &Properties<'_>) -> File {
        node.text("type");
        let mut file = File::new(id, name(node, true).unwrap_or_else(|| self.missing_name()));
        file.checksums = checksums(node, properties, &mut self.diagnostics);
        file.copyright_text = node.text("copyright");
        properties.fill(&mut file);
        if let Some(description) = node.text("description") {
            add_paragraph(&mut file.comment, &description);
        }
        let stated = self.licenses.stated(node, properties, true);
        file.license_concluded = stated.concluded;
        file.license_info = stated.found;
        file.license_info.extend(self.licenses.evidence(node));
        file
    }

    /// `metadata` is that of the BOM, if it is about this component.
    fn package(
        &mut self,
        node: Node<'_>,
        id: &SpdxId,
        properties: &Properties<'_>,
        metadata: Option<Node<'_>>,
    ) -> Package {
        let mut package = Package::new(id, name(node, false).unwrap_or_else(|| self.missing_name()));
        let unknown = |data_field: &str| {
            let is_declared = |text: Text| (text == data_field).then(|| Text::from(Keyword::NoAssertion));
            properties.first(property::UNKNOWN, is_declared)
        };
        package.version = node.text("version").or_else(|| unknown("Component Version"));
        package.copyright_text = node.text("copyright");
        package.primary_purpose = node.text("type").map(|word| self.purpose(&word));
        package.supplier = agents::supplier(node, properties, metadata);
        package.originator = agents::originator(node, properties, metadata);
        if package.supplier.is_none() {
            package.supplier = unknown("Component Producer").map(Into::into);
        }
        properties.fill(&mut package);
        let is_same_name = |name: &Text| package.file_name.as_ref().is_none_or(|known| known == name);
        package.file_name = properties
            .first(property::BSI_FILE_NAME, |name| is_same_name(&name).then_some(name))
            .or(package.file_name);
        // A summary stands in for a description that is missing.
        package.description = node.text("description").filter(|text| Some(text) != package.summary.as_ref());

        let references = References::of(node, properties);
        for kind in references.unfit_kinds() {
            let headline =
                "these URLs are no valid download location or home page in SPDX, so they stay references";
            self.report.fold(codes::CHANGED, headline, kind);
        }
        package.download_location = references.download_location.or_else(|| Some(self.no_assertion.clone()));
        package.homepage = references.homepage;
        package.external_refs = references.others;
        package.checksums = checksums(node, properties, &mut self.diagnostics);
        self.add_artifact_checksums(node, &mut package.checksums);

        let stated = self.licenses.stated(node, properties, false);
        package.license_concluded = stated.concluded.or_else(|| unknown("Component License").map(Into::into));
        package.license_declared = stated.declared;
        package
    }

    /// The checksums of a package in SPDX 2 are those of its archive.
    fn add_artifact_checksums(&mut self, node: Node<'_>, checksums: &mut Vec<Checksum>) {
        for sum in artifact_checksums(node, &mut self.diagnostics) {
            match checksums.iter().find(|known| known.algorithm() == sum.algorithm()) {
                None => {
                    self.report
                        .changed("checksum", "the hashes of a `distribution` become those of its package");
                    checksums.push(sum);
                }
                Some(known) if *known == sum => {}
                Some(_) => {
                    let message = format!(
                        "the package has another {}, so that of its `distribution` is left out",
                        sum.algorithm()
                    );
                    self.diagnostics.push(Diagnostic::new(codes::DROPPED, message).with_value(sum.value()));
                }
            }
        }
    }

    fn purpose(&mut self, word: &str) -> Purpose {
        TYPES.iter().find(|(_, name)| *name == word).map(|(purpose, _)| purpose.clone()).unwrap_or_else(
            || {
                self.report.fold(codes::DROPPED, "SPDX 2.3 has no such purposes, so they become OTHER", word);
                Purpose::Other
            },
        )
    }
}

pub(super) fn checksums(
    node: Node<'_>,
    properties: &Properties<'_>,
    losses: &mut Diagnostics,
) -> Vec<Checksum> {
    let mut checksums = hashes(node, losses);
    properties.each(property::CHECKSUM, |name, digest| {
        sound_checksum(name.into(), &digest).map(|sum| checksums.push(sum)).is_some()
    });
    checksums
}

pub(super) fn artifact_checksums(node: Node<'_>, losses: &mut Diagnostics) -> Vec<Checksum> {
    let references = node.list("externalReferences");
    let distributions = references.filter(|entry| entry.value.text_of("type") == Some("distribution"));
    distributions.flat_map(|entry| hashes(entry, losses)).collect()
}

fn hashes(owner: Node<'_>, losses: &mut Diagnostics) -> Vec<Checksum> {
    let mut checksums = Vec::new();
    for hash in owner.list("hashes") {
        let Some(digest) = hash.inner("content").take() else { continue };
        let name = hash.text("alg").unwrap_or_default();
        let listed = HASHES.iter().find(|(_, spelling)| name == *spelling);
        let algorithm =
            listed.map_or_else(|| Algorithm::from(name.as_str()), |(algorithm, _)| algorithm.clone());
        if algorithm.term().is_none() {
            let message = format!("SPDX 2.3 has no algorithm {}, so this checksum is left out", quote(&name));
            losses.push(Diagnostic::new(codes::DROPPED, message).with_value(&digest).with_field("checksum"));
            continue;
        }
        match sound_checksum(algorithm, &digest) {
            Some(sum) => checksums.push(sum),
            None => losses.push(refusal(&digest, "checksum")),
        }
    }
    checksums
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

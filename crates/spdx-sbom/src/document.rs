//! The view of a document from the draft to 2.3.

mod relationships;
mod set;

use std::cell::OnceCell;

use spdx_format::elements::{Element, ElementIndex};
use spdx_format::tables::{ClassId, Field, Record};
use spdx_model::{
    Agent, AgentKind, CreationInfo, Document, ExtractedLicense, File, Package, RelationshipType, Snippet,
    SpdxId, Text, Version,
};
use spdx_support::HashMap;
use spdx_values::sbom_types;

pub(crate) use self::set::apply;
use crate::form::{Address, FormView};
use crate::key::derived;
use crate::{ElementId, ElementKind, End, Key, Relation, Stated};

pub(crate) struct DocumentView<'a> {
    document: &'a Document,
    /// The namespace of each other document, by its `DocumentRef-` id.
    externals: OnceCell<HashMap<&'a str, &'a Text>>,
}

impl Key {
    /// The field of SPDX 2 that holds it for an element of `kind`, or the first of several.
    pub fn field(&self, kind: ElementKind) -> Option<&'static Field> {
        let (package, file, snippet) = (Package::FIELDS, File::FIELDS, Snippet::FIELDS);
        let (document, creation) = (Document::FIELDS, CreationInfo::FIELDS);
        let fields: &[&'static Field] = match self.alternatives(kind).first().unwrap_or(self) {
            Self::Id => &[package.id, file.id, snippet.id, document.id],
            Self::Name => &[package.name, file.name, snippet.name, document.name],
            Self::Version => &[package.version],
            Self::Comment => &[package.comment, file.comment, snippet.comment, document.comment],
            Self::Summary => &[package.summary],
            Self::Description => &[package.description],
            Self::SourceInfo => &[package.source_info],
            Self::Purpose => &[package.primary_purpose],
            Self::Supplier => &[package.supplier],
            Self::Originator => &[package.originator],
            Self::DownloadLocation => &[package.download_location],
            Self::Homepage => &[package.homepage],
            Self::Purl | Self::Cpe | Self::OtherIdentifiers | Self::ExternalRefs => &[package.external_refs],
            Self::Checksums | Self::Checksum(_) => &[package.checksums, file.checksums],
            // The checksums of a package are those of its archive.
            Self::ArtifactChecksums | Self::ArtifactSha512 => &[package.checksums],
            Self::ArtifactName => &[package.file_name],
            Self::VerificationCode => &[package.verification_code],
            Self::FilesAnalyzed => &[package.files_analyzed],
            Self::LicenseConcluded => {
                &[package.license_concluded, file.license_concluded, snippet.license_concluded]
            }
            Self::LicenseDeclared => &[package.license_declared],
            Self::LicensesFound => {
                &[package.license_info_from_files, file.license_info, snippet.license_info]
            }
            Self::LicenseComments => {
                &[package.license_comments, file.license_comments, snippet.license_comments]
            }
            Self::Copyright => &[package.copyright_text, file.copyright_text, snippet.copyright_text],
            Self::Attributions => {
                &[package.attribution_texts, file.attribution_texts, snippet.attribution_texts]
            }
            Self::Released => &[package.release_date],
            Self::Built => &[package.built_date],
            Self::ValidUntil => &[package.valid_until_date],
            Self::FileTypes => &[file.types],
            Self::Notice => &[file.notice],
            Self::Contributors => &[file.contributors],
            Self::Projects => &[file.artifact_of],
            Self::FileDependencies => &[file.dependencies],
            Self::Namespace => &[document.namespace],
            Self::DataLicense => &[document.data_license],
            Self::Authors | Self::Tools => &[creation.creators],
            Self::Created => &[creation.created],
            Self::CreatorComment | Self::SbomType => &[creation.comment],
            Self::LicenseListVersion => &[creation.license_list_version],
            Self::Annotations => &[document.annotations],
            Self::Describes => &[document.relationships],
            Self::Group | Self::CopyrightsFound | Self::SupportLevel | Self::Completeness | Self::Scope => {
                &[]
            }
            Self::Executable | Self::Archive | Self::Structured | Self::Property(_) | Self::Dependencies => {
                &[]
            }
            derived!() => &[],
        };
        fields.iter().copied().find(|field| match field.class {
            ClassId::Package => kind == ElementKind::Package,
            ClassId::File => kind == ElementKind::File,
            ClassId::Snippet => kind == ElementKind::Snippet,
            _ => kind == ElementKind::Document,
        })
    }
}

pub(crate) fn can_say_unknown(document: &Document, kind: ElementKind, key: &Key) -> bool {
    match key {
        Key::Version => true,
        Key::Dependencies => document.version >= Version::V2_2,
        _ => key.field(kind).is_some_and(|field| field.keywords && field.since <= document.version),
    }
}

/// Its place in the list of its kind. Elements are numbered as [`ElementIndex`] does it.
fn locate(document: &Document, element: ElementId) -> Element {
    let index = element.number.saturating_sub(1);
    match element.kind {
        ElementKind::Package => Element::Package(index),
        ElementKind::File => Element::File(index - document.packages.len()),
        ElementKind::Snippet => Element::Snippet(index - document.packages.len() - document.files.len()),
        ElementKind::Document | ElementKind::Other => Element::Document,
    }
}

fn id_of(document: &Document, element: ElementId) -> &SpdxId {
    match locate(document, element) {
        Element::Document => &document.id,
        Element::Package(index) => &document.packages[index].id,
        Element::File(index) => &document.files[index].id,
        Element::Snippet(index) => &document.snippets[index].id,
    }
}

/// The struct that has `field` of `element`.
fn record<'d>(document: &'d Document, element: ElementId, field: &Field) -> &'d dyn Record {
    match locate(document, element) {
        Element::Document if field.class == ClassId::CreationInfo => &document.creation_info,
        Element::Document => document,
        Element::Package(index) => &document.packages[index],
        Element::File(index) => &document.files[index],
        Element::Snippet(index) => &document.snippets[index],
    }
}

pub(crate) fn is_tool(agent: &Agent) -> bool {
    agent.kind() == Some(AgentKind::Tool)
}

impl<'a> DocumentView<'a> {
    pub(crate) fn new(document: &'a Document) -> Self {
        Self { document, externals: OnceCell::new() }
    }

    fn end(index: &ElementIndex<'_>, id: &SpdxId) -> End {
        let Some(number) = index.number_of(id) else {
            return id.keyword().map_or_else(|| End::Elsewhere(id.as_text().clone()), End::Keyword);
        };
        let kind = match index.element(number) {
            Element::Document => ElementKind::Document,
            Element::Package(_) => ElementKind::Package,
            Element::File(_) => ElementKind::File,
            Element::Snippet(_) => ElementKind::Snippet,
        };
        End::Element(ElementId { kind, number })
    }
}

impl FormView for DocumentView<'_> {
    fn elements(&self, kind: ElementKind) -> Vec<ElementId> {
        let first_file = 1 + self.document.packages.len();
        let first_snippet = first_file + self.document.files.len();
        let numbers = match kind {
            ElementKind::Package => 1..first_file,
            ElementKind::File => first_file..first_snippet,
            ElementKind::Snippet => first_snippet..self.count(),
            ElementKind::Document | ElementKind::Other => 0..0,
        };
        numbers.map(|number| ElementId { kind, number }).collect()
    }

    fn count(&self) -> usize {
        1 + self.document.packages.len() + self.document.files.len() + self.document.snippets.len()
    }

    fn id(&self, element: ElementId) -> Option<Text> {
        Some(id_of(self.document, element).as_text().clone())
    }

    fn get(&self, element: ElementId, key: &Key) -> Stated {
        let (document, creation) = (self.document, &self.document.creation_info);
        let Some(field) = key.field(element.kind) else {
            return if *key == Key::Dependencies { Stated::Absent } else { Stated::NoPlace };
        };
        match (key, locate(document, element)) {
            (_, Element::Package(index)) if field == Package::FIELDS.external_refs => {
                key.select_references(&document.packages[index].external_refs)
            }
            (_, Element::Package(index)) if field == Package::FIELDS.checksums => {
                key.select_checksums(&document.packages[index].checksums)
            }
            (_, Element::File(index)) if field == File::FIELDS.checksums => {
                key.select_checksums(&document.files[index].checksums)
            }
            (Key::VerificationCode, Element::Package(index)) => {
                Stated::of(document.packages[index].verification_code.as_ref().map(|code| &code.value))
            }
            (Key::Authors, _) => {
                Stated::of(creation.creators.iter().filter(|agent| !is_tool(agent)).map(Agent::as_text))
            }
            (Key::Tools, _) => {
                Stated::of(creation.creators.iter().filter(|agent| is_tool(agent)).map(Agent::as_text))
            }
            (Key::SbomType, _) => Stated::of(
                sbom_types::in_comment(creation.comment.as_deref().unwrap_or_default())
                    .map(|stated| stated.word),
            ),
            (Key::Annotations, _) => {
                let on_document =
                    document.annotations.iter().filter(|annotation| annotation.target == document.id);
                Stated::of(on_document.filter_map(|annotation| annotation.comment.as_ref()))
            }
            (Key::Describes, _) if document.described().any(|id| id.as_text().is_supplied()) => {
                Stated::Placeholder
            }
            (Key::Describes, _) => Stated::Absent,
            _ => Stated::of(
                record(document, element, field).slot(field.index).values().map(|value| value.spell()),
            ),
        }
    }

    fn relations(&self) -> Vec<Relation> {
        let index = ElementIndex::new(self.document);
        let end = |id: &SpdxId| Self::end(&index, id);
        let mut relations = Vec::with_capacity(self.document.relationships.len());
        for (place, link) in self.document.relationships.iter().enumerate() {
            let relation = Relation::stated(end(&link.from), link.kind.clone(), end(&link.to));
            relations.push(Relation { comment: link.comment.clone(), place: Some(place), ..relation });
        }
        for (snippet, element) in self.document.snippets.iter().zip(self.elements(ElementKind::Snippet)) {
            let within =
                |file| Relation::stated(end(file), RelationshipType::Contains, End::Element(element));
            relations.extend(snippet.file.as_ref().map(within));
        }
        relations
    }

    fn position(&self, place: usize) -> Option<spdx_model::Position> {
        self.document.relationships[place].from.as_text().position()
    }

    fn custom_licenses(&self) -> Vec<ExtractedLicense> {
        self.document.extracted_licenses.clone()
    }

    fn address(&self, reference: &Text) -> Option<Address> {
        let (name, id) = reference.split_once(':').filter(|(name, _)| name.starts_with("DocumentRef-"))?;
        let externals = self.externals.get_or_init(|| {
            let others = self.document.external_document_refs.iter().rev();
            others.filter_map(|other| Some((other.id.as_str(), other.namespace.as_ref()?))).collect()
        });
        let document =
            externals.get(name).map_or_else(|| reference.slice(name), |&namespace| namespace.clone());
        Some(Address { document, element: Some(reference.slice(id)) })
    }
}

fn too_early(version: Version) -> String {
    format!("SPDX {version} has no place for it, so move the document to a later version")
}

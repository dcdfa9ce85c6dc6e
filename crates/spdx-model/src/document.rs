//! The document and its creation information (clause 6).

use crate::Version::{V1_1, V1_2, V2_0, V2_1};
use crate::internal::schema::{line, prose, record, token, typed};
use crate::{
    Agent, Annotation, Checksum, ExtractedLicense, File, LicenseExpression, ListedException, ListedLicense,
    Package, Relationship, RelationshipType, Review, Snippet, SpdxId, Text, Timestamp, Version,
};

/// An SPDX document of any version from the 2010 draft to 2.3.
///
/// A field that the input lacks is `None` or empty, even where the specification requires it.
/// `==` compares spelling and order; [`Document::diff`] compares meaning.
///
/// ```
/// # use spdx_model::{CreationInfo, Document, Package};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let mut document = Document::new("app", "https://example.org/app-1", created);
/// let app = document.add_package(Package::new("SPDXRef-app", "app"));
/// document.describe(&app);
/// assert_eq!(document.described().next(), Some(&app));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Document {
    /// The version whose rules and spellings apply.
    pub version: Version,
    /// The version as written, when it names none that exists. Writers put it in place of `version`.
    pub unknown_version: Option<Text>,
    /// The licence of the document itself.
    pub data_license: Option<LicenseExpression>,
    /// The id by which relationships and annotations name the document.
    pub id: SpdxId,
    /// The name.
    pub name: Option<Text>,
    /// The URI that makes the ids of this document unique in the world.
    pub namespace: Option<Text>,
    /// The address of the document's node in 1.x RDF. It is no field of SPDX, and only RDF keeps it.
    pub legacy_uri: Option<Text>,
    /// The other documents that this one refers to.
    pub external_document_refs: Vec<ExternalDocumentRef>,
    /// A remark on the document.
    pub comment: Option<Text>,
    /// Who made the document, and when.
    pub creation_info: CreationInfo,
    /// The packages.
    pub packages: Vec<Package>,
    /// The files. Relationships say which package holds which.
    pub files: Vec<File>,
    /// The parts of files.
    pub snippets: Vec<Snippet>,
    /// The licences that are not on the SPDX License List.
    pub extracted_licenses: Vec<ExtractedLicense>,
    /// The entries of the SPDX License List that the document quotes. Only RDF can hold them.
    pub listed_licenses: Vec<ListedLicense>,
    /// The exceptions of that list that the document quotes. Only RDF can hold them.
    pub listed_exceptions: Vec<ListedException>,
    /// Every relationship, also those that a syntax states by nesting or position.
    pub relationships: Vec<Relationship>,
    /// Remarks on the document and its elements.
    pub annotations: Vec<Annotation>,
    /// Reviews, which 2.0 deprecated in favour of annotations.
    pub reviews: Vec<Review>,
}

record!(Document, "document", "spdx:SpdxDocument", label: id, skip: [version, unknown_version, legacy_uri], {
    data_license: typed("DataLicense", "dataLicense", "spdx:dataLicense").clause("6.2").required(),
    id: typed("SPDXID", "SPDXID", "").clause("6.3"),
    name: line("DocumentName", "name", "spdx:name").clause("6.4").since(V2_0).required(),
    namespace: token("DocumentNamespace", "documentNamespace", "").clause("6.5").since(V2_0).required(),
    external_document_refs: typed("ExternalDocumentRef", "externalDocumentRefs", "spdx:externalDocumentRef").clause("6.6").since(V2_0),
    comment: prose("DocumentComment", "comment", "rdfs:comment").clause("6.11").since(V1_1),
    creation_info: typed("", "creationInfo", "spdx:creationInfo"),
    packages: typed("", "packages", "").section(),
    files: typed("", "files", "").section(),
    snippets: typed("", "snippets", "").clause("9").since(V2_1).section(),
    extracted_licenses: typed("", "hasExtractedLicensingInfos", "").section(),
    listed_licenses: typed("", "", "").named("listedLicenses").section(),
    listed_exceptions: typed("", "", "").named("listedExceptions").since(V2_0).section(),
    relationships: typed("", "relationships", "").section(),
    annotations: typed("", "", "").named("annotations").clause("12").since(V2_0).section(),
    reviews: typed("", "revieweds", "spdx:reviewed").clause("13").section(),
});

impl Document {
    /// An empty 2.3 document with the required id and data licence.
    pub fn new(name: impl Into<Text>, namespace: impl Into<Text>, creation_info: CreationInfo) -> Self {
        Self {
            data_license: Some("CC0-1.0".into()),
            id: SpdxId::document(),
            name: Some(name.into()),
            namespace: Some(namespace.into()),
            creation_info,
            ..Self::default()
        }
    }

    /// Adds a package, and returns its id. SPDX requires a download location, so one without gets NOASSERTION.
    pub fn add_package(&mut self, mut package: Package) -> SpdxId {
        package.download_location.get_or_insert_with(|| crate::Keyword::NoAssertion.into());
        let id = package.id.clone();
        self.packages.push(package);
        id
    }

    /// Adds a file that `package` contains, and returns its id.
    pub fn add_file(&mut self, package: impl Into<SpdxId>, file: File) -> SpdxId {
        let id = file.id.clone();
        self.relate(package, RelationshipType::Contains, &id);
        self.files.push(file);
        id
    }

    /// Adds a relationship.
    pub fn relate(&mut self, from: impl Into<SpdxId>, kind: RelationshipType, to: impl Into<SpdxId>) {
        self.relationships.push(Relationship::new(from, kind, to));
    }

    /// States that the document describes `element`.
    pub fn describe(&mut self, element: impl Into<SpdxId>) {
        self.relate(self.id.clone(), RelationshipType::Describes, element);
    }

    /// The pairs that `kind` joins, whether stated that way round or by its inverse.
    pub fn related(&self, kind: RelationshipType) -> impl Iterator<Item = (&SpdxId, &SpdxId)> {
        let inverse = kind.inverse();
        self.relationships.iter().filter_map(move |link| {
            if link.kind == kind {
                Some((&link.from, &link.to))
            } else {
                (Some(&link.kind) == inverse.as_ref()).then_some((&link.to, &link.from))
            }
        })
    }

    /// The ids of what the document describes.
    pub fn described(&self) -> impl Iterator<Item = &SpdxId> {
        self.related(RelationshipType::Describes).filter(|(from, _)| **from == self.id).map(|(_, to)| to)
    }

    /// The ids of the document, its packages, its files and its snippets, in that order.
    pub fn ids(&self) -> impl Iterator<Item = &SpdxId> {
        std::iter::once(&self.id)
            .chain(self.packages.iter().map(|package| &package.id))
            .chain(self.files.iter().map(|file| &file.id))
            .chain(self.snippets.iter().map(|snippet| &snippet.id))
    }

    /// The licence expressions of every package, file and snippet, with repeats.
    pub fn license_expressions(&self) -> impl Iterator<Item = &LicenseExpression> {
        let packages = self.packages.iter().flat_map(|package| {
            package
                .license_concluded
                .iter()
                .chain(&package.license_declared)
                .chain(&package.license_info_from_files)
        });
        let files =
            self.files.iter().flat_map(|file| file.license_concluded.iter().chain(&file.license_info));
        let snippets =
            self.snippets.iter().flat_map(|part| part.license_concluded.iter().chain(&part.license_info));
        packages.chain(files).chain(snippets)
    }
}

/// Who made a document, and when.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct CreationInfo {
    /// The version of the SPDX License List that was used.
    pub license_list_version: Option<Text>,
    /// The people, organizations and tools.
    pub creators: Vec<Agent>,
    /// The time of creation.
    pub created: Option<Timestamp>,
    /// A remark on how the document was made.
    pub comment: Option<Text>,
}

record!(CreationInfo, "creation information", "spdx:CreationInfo", {
    license_list_version: token("LicenseListVersion", "licenseListVersion", "spdx:licenseListVersion").clause("6.7").since(V1_2),
    creators: typed("Creator", "creators", "spdx:creator").clause("6.8").required(),
    created: typed("Created", "created", "spdx:created").clause("6.9").required(),
    comment: prose("CreatorComment", "comment", "rdfs:comment").clause("6.10"),
});

impl CreationInfo {
    /// Creation information with one creator.
    pub fn new(creator: impl Into<Agent>, created: impl Into<Timestamp>) -> Self {
        Self { creators: vec![creator.into()], created: Some(created.into()), ..Self::default() }
    }
}

/// Another SPDX document, under the name by which this one refers to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct ExternalDocumentRef {
    /// The name, such as `DocumentRef-libs`.
    pub id: Text,
    /// The namespace of the other document.
    pub namespace: Option<Text>,
    /// The digest of the other document's file.
    pub checksum: Option<Checksum>,
}

record!(ExternalDocumentRef, "external document", "spdx:ExternalDocumentRef", label: id, {
    id: token("", "externalDocumentId", "spdx:externalDocumentId").clause("6.6").required(),
    namespace: token("", "spdxDocument", "spdx:spdxDocument").clause("6.6").required(),
    checksum: typed("", "checksum", "spdx:checksum").clause("6.6").required(),
});

impl ExternalDocumentRef {
    /// A reference from its parts.
    pub fn new(id: impl Into<Text>, namespace: impl Into<Text>, checksum: Checksum) -> Self {
        Self { id: id.into(), namespace: Some(namespace.into()), checksum: Some(checksum) }
    }
}

//! The workbook of the Java tools. Each table has its columns in their order, with the layouts that have them.

use spdx_format::tables::Field;
use spdx_model::{
    Annotation, CreationInfo, Document, ExternalRef, ExtractedLicense, File, Package, Project, Relationship,
    Review, Snippet,
};

use crate::columns::Content::{self, Checksums, Plain, Projects, Quoted};
use crate::columns::Layout::{V0_9_2, V0_9_3, V1_1, V1_2, V2_0, V2_1, V2_2, V2_3};
use crate::columns::{Column, value};

/// What each row of a sheet stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rows {
    /// All rows together are the document.
    Document,
    /// An item of this list of the document.
    Items(&'static Field),
    /// An external reference of a package.
    References,
}

pub(crate) struct SheetLayout {
    /// The names of the sheet, with that of the latest layout first.
    pub(crate) names: &'static [&'static str],
    pub(crate) rows: Rows,
    pub(crate) columns: &'static [Column],
}

/// What stands for [`DOCUMENT`] before layout 2.0.0.
#[rustfmt::skip]
pub(crate) static ORIGINS: SheetLayout = SheetLayout { names: &["Origins", "Analysis Information"], rows: Rows::Document, columns: &[
    Column::new("Spreadsheet Version", Content::Layout),
    Column::new("SPDX Version", Content::Version),
    value("Creator", CreationInfo::FIELDS.creators).also(&["CreatedBy"]),
    value("Created", CreationInfo::FIELDS.created),
    value("Data License", Document::FIELDS.data_license),
    value("License List Version", CreationInfo::FIELDS.license_list_version).since(V1_2),
    value("Creator Comment", CreationInfo::FIELDS.comment).also(&["Creator Comments", "AuthorComments"]),
    value("Document Comment", Document::FIELDS.comment).since(V1_1),
] };

#[rustfmt::skip]
pub(crate) static DOCUMENT: SheetLayout = SheetLayout { names: &["Document Info"], rows: Rows::Document, columns: &[
    Column::new("Spreadsheet Version", Content::Layout),
    Column::new("SPDX Version", Content::Version),
    value("Data License", Document::FIELDS.data_license),
    value("SPDX Identifier", Document::FIELDS.id),
    value("License List Version", CreationInfo::FIELDS.license_list_version),
    value("Document Name", Document::FIELDS.name),
    value("Document Namespace", Document::FIELDS.namespace),
    Column::new("Document Contents", Content::Described),
    Column::new("External Document References", Content::ExternalDocument),
    value("Document Comment", Document::FIELDS.comment),
    value("Creator", CreationInfo::FIELDS.creators),
    value("Created", CreationInfo::FIELDS.created),
    value("Creator Comment", CreationInfo::FIELDS.comment),
] };

/// The sheets that follow the document's own, in their order.
pub(crate) static LISTS: [&SheetLayout; 8] =
    [&PACKAGES, &REFERENCES, &LICENSES, &FILES, &RELATIONSHIPS, &ANNOTATIONS, &SNIPPETS, &REVIEWS];

#[rustfmt::skip]
pub(crate) static PACKAGES: SheetLayout = SheetLayout { names: &["Package Info", "Package Information"], rows: Rows::Items(Document::FIELDS.packages), columns: &[
    value("Package Name", Package::FIELDS.name).also(&["Formal Name", "DeclaredName"]).key(),
    value("SPDX Identifier", Package::FIELDS.id).since(V2_0).key(),
    value("Package Version", Package::FIELDS.version).since(V0_9_2),
    value("Package FileName", Package::FIELDS.file_name),
    value("Package Supplier", Package::FIELDS.supplier).since(V0_9_3),
    value("Package Originator", Package::FIELDS.originator).since(V0_9_3),
    value("Home Page", Package::FIELDS.homepage).since(V1_2),
    value("Package Download Location", Package::FIELDS.download_location),
    Column::new("Package Checksum", Checksums(Package::FIELDS.checksums)),
    Column::new("Package Verification Code", Content::VerificationCode),
    Column::new("Verification Code Excluded Files", Content::ExcludedFiles),
    value("Source Info", Package::FIELDS.source_info).also(&["Source Information"]),
    value("License Declared", Package::FIELDS.license_declared).also(&["Declared License"]),
    value("License Concluded", Package::FIELDS.license_concluded).also(&["Concluded License"]),
    Column::new("License Info From Files", Plain(Package::FIELDS.license_info_from_files)).also(&["All License Info From Files"]),
    value("License Comments", Package::FIELDS.license_comments).also(&["Comments on License"]),
    value("Package Copyright Text", Package::FIELDS.copyright_text).also(&["Copyright Text"]),
    value("Summary", Package::FIELDS.summary).also(&["Package Summary Description", "Summary Description"]),
    value("Description", Package::FIELDS.description).also(&["Package Detailed Description"]),
    Column::new("Attribution Text", Quoted(Package::FIELDS.attribution_texts)).since(V2_2),
    value("Files Analyzed", Package::FIELDS.files_analyzed).since(V2_1),
    value("Comments", Package::FIELDS.comment).also(&["Comment"]).since(V2_2),
    value("Primary Purpose", Package::FIELDS.primary_purpose).since(V2_3),
    value("Release Date", Package::FIELDS.release_date).since(V2_3),
    value("Built Date", Package::FIELDS.built_date).since(V2_3),
    value("Valid Until Date", Package::FIELDS.valid_until_date).since(V2_3),
] };

#[rustfmt::skip]
static REFERENCES: SheetLayout = SheetLayout { names: &["External Refs"], rows: Rows::References, columns: &[
    Column::new("Package ID", Content::Referrer).key(),
    value("Category", ExternalRef::FIELDS.category),
    value("Type", ExternalRef::FIELDS.kind),
    value("Locator", ExternalRef::FIELDS.locator),
    value("Comment", ExternalRef::FIELDS.comment),
] };

#[rustfmt::skip]
static LICENSES: SheetLayout = SheetLayout {
    names: &["Extracted License Info", "Extracted Lic Info", "Non Standard Licenses", "Licensing Information"],
    rows: Rows::Items(Document::FIELDS.extracted_licenses),
    columns: &[
        value("Identifier", ExtractedLicense::FIELDS.id).also(&["Identifier Assigned"]).key(),
        value("Extracted Text", ExtractedLicense::FIELDS.text).key(),
        value("License Name", ExtractedLicense::FIELDS.name).since(V1_1),
        Column::new("Cross Reference URLs", Plain(ExtractedLicense::FIELDS.see_also)).since(V1_1),
        value("Comment", ExtractedLicense::FIELDS.comment).since(V1_1),
    ],
};

#[rustfmt::skip]
static FILES: SheetLayout = SheetLayout { names: &["Per File Info", "File Information"], rows: Rows::Items(Document::FIELDS.files), columns: &[
    value("File Name", File::FIELDS.name).key(),
    value("SPDX Identifier", File::FIELDS.id).since(V2_0).key(),
    Column::new("Package Identifier", Content::Owners).since(V2_0),
    Column::new("File Type(s)", Plain(File::FIELDS.types)),
    Column::new("File Checksum(s)", Checksums(File::FIELDS.checksums)),
    value("License Concluded", File::FIELDS.license_concluded).also(&["Concluded License"]),
    Column::new("License Info in File", Plain(File::FIELDS.license_info)),
    value("License Comments", File::FIELDS.license_comments).also(&["Comments on License"]),
    value("File Copyright Text", File::FIELDS.copyright_text).also(&["Copyright Text"]),
    value("Notice Text", File::FIELDS.notice).also(&["File Notice Text"]).since(V1_2),
    Column::new("Artifact of Project", Projects(Project::FIELDS.name)).also(&["Artifact of Project Name"]),
    Column::new("Artifact of Homepage", Projects(Project::FIELDS.homepage)).also(&["Artifact of Project Homepage"]),
    Column::new("Artifact of URL", Projects(Project::FIELDS.uri)).also(&["Artifact of URI", "Artifact of Project URI"]),
    Column::new("File Dependencies", Quoted(File::FIELDS.dependencies)).since(V1_2).until(V1_2),
    Column::new("Contributors", Quoted(File::FIELDS.contributors)).also(&["Contribuors"]).since(V1_2),
    value("File Comment", File::FIELDS.comment).since(V1_1),
    Column::new("File Dependencies", Quoted(File::FIELDS.dependencies)).since(V2_0),
    Column::new("Attribution Text", Quoted(File::FIELDS.attribution_texts)).since(V2_2),
] };

#[rustfmt::skip]
static RELATIONSHIPS: SheetLayout = SheetLayout { names: &["Relationships"], rows: Rows::Items(Document::FIELDS.relationships), columns: &[
    value("SPDX Identifier A", Relationship::FIELDS.from).key(),
    value("Relationship", Relationship::FIELDS.kind),
    value("SPDX Identifier B", Relationship::FIELDS.to),
    value("Relationship Comment", Relationship::FIELDS.comment),
] };

#[rustfmt::skip]
static ANNOTATIONS: SheetLayout = SheetLayout { names: &["Annotations"], rows: Rows::Items(Document::FIELDS.annotations), columns: &[
    value("SPDX Identifier being Annotated", Annotation::FIELDS.target).key(),
    value("Annotation Comment", Annotation::FIELDS.comment),
    value("Annotation Date", Annotation::FIELDS.date),
    value("Annotator", Annotation::FIELDS.annotator),
    value("Annotation Type", Annotation::FIELDS.kind),
] };

#[rustfmt::skip]
static SNIPPETS: SheetLayout = SheetLayout { names: &["Snippets"], rows: Rows::Items(Document::FIELDS.snippets), columns: &[
    value("ID", Snippet::FIELDS.id).key(),
    value("Name", Snippet::FIELDS.name),
    value("From File ID", Snippet::FIELDS.file).key(),
    value("Byte Range", Snippet::FIELDS.byte_range),
    value("Line Range", Snippet::FIELDS.line_range),
    value("License Concluded", Snippet::FIELDS.license_concluded),
    Column::new("License Info in Snippet", Plain(Snippet::FIELDS.license_info)),
    value("License Comments", Snippet::FIELDS.license_comments),
    value("Snippet Copyright Text", Snippet::FIELDS.copyright_text),
    value("Comment", Snippet::FIELDS.comment),
] };

#[rustfmt::skip]
static REVIEWS: SheetLayout = SheetLayout { names: &["Reviewers", "Reviewer"], rows: Rows::Items(Document::FIELDS.reviews), columns: &[
    value("Reviewer", Review::FIELDS.reviewer).key(),
    value("Review Date", Review::FIELDS.date).also(&["Timestamp"]).key(),
    value("Reviewer Comment", Review::FIELDS.comment).key(),
] };

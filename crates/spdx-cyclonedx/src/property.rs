//! The names of the properties that stand for something which CycloneDX has no member for.

// Those of the official .NET library.

/// The id of an element or a licence, where its `bom-ref` or its name is another.
pub const ID: &str = spdx_values::references::ID_PROPERTY;
/// A comment.
pub const COMMENT: &str = "spdx:comment";
/// An annotation, as JSON.
pub const ANNOTATION: &str = "spdx:annotation";
/// The version of SPDX that the BOM was made from.
pub const VERSION: &str = "spdx:document:spdx-version";
/// The name of the document.
pub const DOCUMENT_NAME: &str = "spdx:document:name";
/// Its namespace.
pub const NAMESPACE: &str = "spdx:document:document-namespace";
/// The id of an element that it describes.
pub const DESCRIBES: &str = "spdx:document:describes";
/// Another document that it refers to, as JSON.
pub const EXTERNAL_DOCUMENT: &str = "spdx:document:external-document-ref";
/// The comment of its creators.
pub const CREATOR_COMMENT: &str = "spdx:creation-info:comment";
/// The name of an author that is an organization.
pub const CREATOR_ORGANIZATION: &str = "spdx:creation-info:creators-organization";
/// The concluded licence, where `licenses` cannot tell it.
pub const CONCLUDED: &str = "spdx:license-concluded";
/// The declared licence, likewise.
pub const DECLARED: &str = "spdx:license-declared";
/// Whether the files of a package were analysed.
pub const FILES_ANALYZED: &str = "spdx:files-analyzed";
/// A download location that is no IRI.
pub const DOWNLOAD_LOCATION: &str = "spdx:download-location";
/// A home page that is no IRI.
pub const HOMEPAGE: &str = "spdx:homepage";
/// The name of the archive of a package.
pub const FILE_NAME: &str = "spdx:package:file-name";
/// The verification code.
pub const CODE: &str = "spdx:package:verification-code:value";
/// A file that the code leaves out.
pub const EXCLUDED_FILE: &str = "spdx:package:verification-code:excluded-file";
/// The supplier, where `supplier` cannot say all of it.
pub const SUPPLIER: &str = "spdx:package:supplier";
/// The name of a supplier that is an organization.
pub const SUPPLIER_ORGANIZATION: &str = "spdx:package:supplier:organization";
/// The originator, where no member can say all of it.
pub const ORIGINATOR: &str = "spdx:package:originator";
/// The name of an `author` that is an organization.
pub const ORIGINATOR_ORGANIZATION: &str = "spdx:package:originator:organization";
/// The e-mail address of the `author`.
pub const ORIGINATOR_EMAIL: &str = "spdx:package:originator:email";
/// The start of the name of a checksum. The algorithm follows, in lower case.
pub const CHECKSUM: &str = "spdx:checksum:";
/// The start of the name of an external reference. Its category and its type follow.
pub const REFERENCE: &str = "spdx:external-reference:";

// Our own.

/// The `bom-ref` of something in `dependsOn` that the component contains.
pub const CONTAINS: &str = "spdx:relationship:contains";
/// `true` if the same holds for each component that is nested in it.
pub const CONTAINS_NESTED: &str = "spdx:relationship:contains-nested";
/// The `bom-ref` of something that it contains and also needs, or `NONE` if it needs nothing.
pub const DEPENDS_ON: &str = "spdx:relationship:depends-on";
/// What a repair has to say.
pub const REPAIR: &str = "spdx:repair";

// Those of BSI TR-03183, of the official taxonomy, and of scanners.

/// The name of the file in which a component is deployed.
pub const BSI_FILE_NAME: &str = "bsi:component:filename";
/// Whether that file can be run.
pub const BSI_EXECUTABLE: &str = "bsi:component:executable";
/// Whether it is an archive.
pub const BSI_ARCHIVE: &str = "bsi:component:archive";
/// Whether its parts can be told apart.
pub const BSI_STRUCTURED: &str = "bsi:component:structured";
/// The name of a data field of CISA's whose value is not known.
pub const UNKNOWN: &str = "cdx:cisa:unknown-information";
/// The name of one whose value is not told.
pub const WITHHELD: &str = "cdx:cisa:withheld-information";
/// `true` if the maker of a component is not known.
pub const UNKNOWN_PROVENANCE: &str = "cdx:cisa:unknown-provenance";
/// An identifier that has no member of its own.
pub const IDENTIFIER: &str = "cdx:cisa:component-identifier";
/// A further CPE, as syft states it.
pub const SYFT_CPE: &str = "syft:cpe23";

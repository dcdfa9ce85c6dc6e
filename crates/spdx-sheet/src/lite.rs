//! The SPDX Lite sheet of OpenChain Japan. People move its columns, so only their headers count.

use spdx_model::{CreationInfo, Document, ExtractedLicense, Package};

use crate::columns::{Column, Content, value};

pub(crate) const NAME: Column = value("Package Name", Package::FIELDS.name).also(&["パッケージ名"]);

/// The columns of the table of packages. It may also have any column of Java's sheet of packages.
#[rustfmt::skip]
pub(crate) static COLUMNS: &[Column] = &[
    NAME,
    Column::new("No.", Content::Numbering).also(&["Tag", "Item", "項"]),
    value("Creator", CreationInfo::FIELDS.creators),
    value("Created", CreationInfo::FIELDS.created),
    value("Package SPDX Identifier", Package::FIELDS.id),
    value("Version", Package::FIELDS.version),
    value("Supplier", Package::FIELDS.supplier),
    value("Download Location", Package::FIELDS.download_location),
    Column::new("Package Comment", Content::Remark),
    Column::new("External Reference", Content::References).also(&["External Reference field", "ExternalRef"]),
    value("License Identifier", ExtractedLicense::FIELDS.id),
    value("Extracted Text", ExtractedLicense::FIELDS.text),
    value("License Name", ExtractedLicense::FIELDS.name),
    value("License Comment", ExtractedLicense::FIELDS.comment),
];

/// The labels that have their value to the right. So may any header of Java's sheet of the document.
pub(crate) static LABELS: &[Column] = &[value("SPDX Document Namespace", Document::FIELDS.namespace)];

/// A column that is a part of the package comment.
pub(crate) struct Remark {
    pub(crate) headers: &'static [&'static str],
    /// What stands before the value, as in the group's own tag-value files.
    pub(crate) label: Option<&'static str>,
}

#[rustfmt::skip]
pub(crate) static REMARKS: &[Remark] = &[
    Remark { headers: &["Package Comment", "パッケージに関するコメント", "Any other sub-tags"], label: None },
    Remark { headers: &["ModificationRecord", "Modification", "改変の有無"], label: Some("ModificationRecord") },
    Remark { headers: &["CompileOptions"], label: Some("CompileOptions") },
    Remark { headers: &["LinkMethodology", "Static or Dynamic link"], label: Some("LinkMethodology") },
];

/// The sheet that the template has for reference.
pub(crate) const LICENSE_LIST: &str = "SPDX License List";

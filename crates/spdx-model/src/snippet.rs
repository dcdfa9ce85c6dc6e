//! Snippets (clause 9).

use std::ops::RangeInclusive;

use crate::Version::{V2_1, V2_2};
use crate::internal::schema::{line, prose, record, typed};
use crate::text_type::text_type;
use crate::{LicenseExpression, SpdxId, Text, ValueError};

/// A part of a file that has its own origin or licence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Snippet {
    /// The id. A reader makes one up when the input has none.
    pub id: SpdxId,
    /// The file that it is part of.
    pub file: Option<SpdxId>,
    /// Its bytes in that file.
    pub byte_range: Option<SnippetRange>,
    /// Its lines in that file.
    pub line_range: Option<SnippetRange>,
    /// The licence that the author of the document believes applies.
    pub license_concluded: Option<LicenseExpression>,
    /// Every licence found in it.
    pub license_info: Vec<LicenseExpression>,
    /// How the licence was concluded.
    pub license_comments: Option<Text>,
    /// Its copyright notices, or a keyword.
    pub copyright_text: Option<Text>,
    /// Any other remark.
    pub comment: Option<Text>,
    /// The name.
    pub name: Option<Text>,
    /// Acknowledgements that users may have to pass on.
    pub attribution_texts: Vec<Text>,
}

record!(Snippet, "snippet", "spdx:Snippet", label: id, {
    id: typed("SnippetSPDXID", "SPDXID", "").clause("9.1"),
    file: typed("SnippetFromFileSPDXID", "snippetFromFile", "spdx:snippetFromFile").clause("9.2").since(V2_1).required().reference(),
    byte_range: typed("SnippetByteRange", "", "").named("byteRange").clause("9.3").since(V2_1).required(),
    line_range: typed("SnippetLineRange", "", "").named("lineRange").clause("9.4"),
    license_concluded: typed("SnippetLicenseConcluded", "licenseConcluded", "spdx:licenseConcluded").clause("9.5").required_until(V2_2).keywords(),
    license_info: typed("LicenseInfoInSnippet", "licenseInfoInSnippets", "spdx:licenseInfoInSnippet").clause("9.6").keywords(),
    license_comments: prose("SnippetLicenseComments", "licenseComments", "spdx:licenseComments").clause("9.7"),
    copyright_text: prose("SnippetCopyrightText", "copyrightText", "spdx:copyrightText").clause("9.8").required_until(V2_2).keywords(),
    comment: prose("SnippetComment", "comment", "rdfs:comment").clause("9.9"),
    name: line("SnippetName", "name", "spdx:name").clause("9.10"),
    attribution_texts: prose("SnippetAttributionText", "attributionTexts", "spdx:attributionText").clause("9.11").since(V2_2),
});

impl Snippet {
    /// A snippet of `bytes` in `file`.
    pub fn new(id: impl Into<SpdxId>, file: impl Into<SpdxId>, bytes: RangeInclusive<u64>) -> Self {
        Self { id: id.into(), file: Some(file.into()), byte_range: Some(bytes.into()), ..Self::default() }
    }
}

text_type! {
    /// A range of bytes or lines, written `310:420`. It counts from 1 and includes its end.
    SnippetRange, Range
}

impl SnippetRange {
    /// The start and the end as written.
    pub fn ends(&self) -> (&str, &str) {
        self.split_once(':').map_or((self, ""), |(start, end)| (start.trim(), end.trim()))
    }

    /// The text of a range whose syntax states its two [`ends`](Self::ends) apart.
    pub fn join([start, end]: [&str; 2]) -> String {
        if end.is_empty() { start.into() } else { format!("{start}:{end}") }
    }

    /// The range as numbers.
    ///
    /// # Errors
    /// Unless it is two whole numbers with a colon between.
    pub fn parse(&self) -> Result<RangeInclusive<u64>, ValueError> {
        let (start, end) = self.ends();
        match (start.parse(), end.parse()) {
            (Ok(start), Ok(end)) => Ok(start..=end),
            _ => Err(ValueError::new("a range is two whole numbers, as in `310:420`", 0)),
        }
    }
}

impl From<RangeInclusive<u64>> for SnippetRange {
    fn from(range: RangeInclusive<u64>) -> Self {
        format!("{}:{}", range.start(), range.end()).into()
    }
}

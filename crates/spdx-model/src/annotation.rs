//! Annotations (clause 12) and the reviews that came before them (clause 13).

use crate::Version::V2_0;
use crate::internal::schema::{prose, record, typed};
use crate::internal::vocabulary::vocabulary;
use crate::{Agent, SpdxId, Text, Timestamp};

/// A dated, signed remark on an element or on the document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Annotation {
    /// Who made it.
    pub annotator: Option<Agent>,
    /// When it was made.
    pub date: Option<Timestamp>,
    /// Whether it is a review.
    pub kind: Option<AnnotationType>,
    /// What it is about.
    pub target: SpdxId,
    /// What it says.
    pub comment: Option<Text>,
}

record!(Annotation, "annotation", "spdx:Annotation", label: target, {
    annotator: typed("Annotator", "annotator", "spdx:annotator").clause("12.1").required(),
    date: typed("AnnotationDate", "annotationDate", "spdx:annotationDate").clause("12.2").required(),
    kind: typed("AnnotationType", "annotationType", "spdx:annotationType").clause("12.3").required(),
    target: typed("SPDXREF", "", "").named("SPDXREF").clause("12.4").reference(),
    comment: prose("AnnotationComment", "comment", "rdfs:comment").clause("12.5").required(),
});

impl Annotation {
    /// An annotation of type `OTHER`.
    pub fn new(
        target: impl Into<SpdxId>,
        annotator: impl Into<Agent>,
        date: impl Into<Timestamp>,
        comment: impl Into<Text>,
    ) -> Self {
        Self {
            annotator: Some(annotator.into()),
            date: Some(date.into()),
            kind: Some(AnnotationType::Other),
            target: target.into(),
            comment: Some(comment.into()),
        }
    }
}

vocabulary! {
    /// The kind of an [`Annotation`].
    AnnotationType, "annotationType_" {
        Review = "REVIEW", "review", V2_0;
        Other = "OTHER", "other", V2_0;
    }
}

/// A review of the whole document. Deprecated since 2.0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Review {
    /// Who reviewed it.
    pub reviewer: Option<Agent>,
    /// When.
    pub date: Option<Timestamp>,
    /// What they said.
    pub comment: Option<Text>,
}

record!(Review, "review", "spdx:Review", {
    reviewer: typed("Reviewer", "reviewer", "spdx:reviewer").clause("13.1").required_until(crate::Version::V1_2),
    date: typed("ReviewDate", "reviewDate", "spdx:reviewDate").clause("13.2").required(),
    comment: prose("ReviewComment", "comment", "rdfs:comment").clause("13.3"),
});

impl Review {
    /// A review without a comment.
    pub fn new(reviewer: impl Into<Agent>, date: impl Into<Timestamp>) -> Self {
        Self { reviewer: Some(reviewer.into()), date: Some(date.into()), comment: None }
    }
}

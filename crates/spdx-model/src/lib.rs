#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod agent;
mod annotation;
mod change;
mod checksum;
pub mod codes;
mod diagnostic;
mod diff;
mod difference;
mod document;
mod edge;
mod expression;
mod file;
mod id;
mod index;
#[doc(hidden)]
pub mod internal;
mod license;
pub mod limits;
mod makers;
mod outcome;
mod package;
mod parse;
mod password;
mod purl;
mod relationship;
mod remove;
mod rename;
#[cfg(feature = "serde")]
mod serialize;
mod ships;
mod snippet;
mod source;

mod text;
mod text_type;
mod timestamp;
mod value_error;
mod version;
mod walk;

pub use agent::{Agent, AgentKind};
pub use annotation::{Annotation, AnnotationType, Review};
pub use change::Change;
pub use checksum::{Algorithm, Checksum, VerificationCode};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity};
pub use difference::{Difference, DifferenceKind};
pub use document::{CreationInfo, Document, ExternalDocumentRef};
pub use edge::{Direction, Edge, EdgeClass, EdgeKind};
pub use expression::{LicenseExpression, LicenseTerm, LicenseTree};
pub use file::{File, FileType, Project};
pub use id::SpdxId;
pub use index::{DocumentIndex, ElementRef};
pub use license::{CrossRef, ExtractedLicense, ListedException, ListedLicense};
pub use makers::{IdMaker, make_namespace};
pub use outcome::{Parsed, ReadError, ReadErrorKind, WriteError, Written};
pub use package::{ExternalRef, Package, Purpose, ReferenceCategory};
pub use password::{has_password, hide_passwords};
pub use purl::Purl;
pub use relationship::{Relationship, RelationshipType};
pub use ships::what_ships;
pub use snippet::{Snippet, SnippetRange};
pub use source::{Position, Source};
pub use text::{Keyword, Text};
pub use timestamp::{TimeSource, Timestamp};
pub use value_error::ValueError;
pub use version::Version;
pub use walk::{Step, Walk};

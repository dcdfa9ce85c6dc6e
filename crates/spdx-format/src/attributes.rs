//! What an edit can change, in terms that hold for every form of document.

use spdx_model::{Agent, Algorithm, File, Keyword, Package, Text};

use crate::tables::{Field, Shape};

/// What one column of a listing holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    /// A field of SPDX 2.3.
    Field(&'static Field),
    /// The package URL.
    Purl,
    /// The CPE.
    Cpe,
    /// The digest by one algorithm.
    Checksum(&'static Algorithm),
    /// The creators that are no tools.
    Authors,
    /// The creators that are tools.
    Tools,
    /// The elements that the document is about.
    Describes,
    /// Something that the SPDX 2.3 view of SPDX 3 and CycloneDX does not show as it is.
    Native(Native),
}

/// An attribute that has to be read from the document in its own form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Native {
    /// The stage at which the SBOM was made.
    SbomType,
    /// Whether the dependencies of a package are all there.
    Completeness,
    /// The name of the file in which a package is distributed.
    ArtifactName,
    /// The SHA-512 of that file.
    ArtifactSha512,
    /// Whether that file can be run.
    Executable,
    /// Whether that file is an archive.
    Archive,
    /// Whether the parts of that file can be told apart.
    Structured,
    /// How far a package is supported.
    SupportLevel,
}

/// How much of SPDX 3 or CycloneDX is looked at as SPDX 2.3. Most edits need little, which is far quicker to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All that 2.3 can say.
    Whole,
    /// The packages, with the attributes that are [`Attribute::is_own`].
    Packages,
    /// The files, with those attributes.
    Files,
}

impl Attribute {
    /// Whether an element has it by itself, whatever relationships and licences the document has.
    pub fn is_own(self) -> bool {
        let from_links =
            [Package::FIELDS.files_analyzed, Package::FIELDS.license_comments, File::FIELDS.license_comments];
        match self {
            Self::Field(field) => !matches!(field.shape, Shape::License) && !from_links.contains(&field),
            Self::Purl | Self::Cpe | Self::Checksum(_) | Self::Native(_) => true,
            Self::Authors | Self::Tools | Self::Describes => false,
        }
    }
}

/// The document, or one of its elements. The number is an index into its list, its graph or its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The document itself.
    Document,
    /// A package.
    Package(usize),
    /// A file.
    File(usize),
}

impl Subject {
    /// Its number, unless it is the document.
    pub fn place(self) -> Option<usize> {
        match self {
            Self::Document => None,
            Self::Package(place) | Self::File(place) => Some(place),
        }
    }
}

/// New values for one attribute of one subject.
#[derive(Clone, Debug)]
pub struct Assignment {
    /// What changes.
    pub subject: Subject,
    /// Which part of it.
    pub attribute: Attribute,
    /// What reports call that part.
    pub column: &'static str,
    /// Sound values, as a listing spells them. None at all unsets the attribute.
    pub values: Vec<Text>,
    /// For [`Attribute::Describes`], the elements that the values name.
    pub elements: Vec<Subject>,
    /// Whether it only fills a gap, and so must not replace a value.
    pub is_fill: bool,
}

/// A value that a fill has left alone. The listing does not show it, as SPDX 2.3 cannot have it in that place.
#[derive(Clone, Debug)]
pub struct Occupant {
    /// The element that has it.
    pub element: Text,
    /// The column that was to be filled.
    pub column: &'static str,
    /// The value, for people.
    pub value: Text,
}

/// Whether a fill may replace `text`.
pub fn says_nothing(text: &str) -> bool {
    text.trim().is_empty()
        || Keyword::of(text) == Some(Keyword::NoAssertion)
        || text.ends_with(": NOASSERTION")
}

impl Assignment {
    /// The value of an attribute that takes one.
    pub fn value(&self) -> Option<&Text> {
        self.values.first()
    }

    /// Whether the value is NOASSERTION.
    pub fn is_unknown(&self) -> bool {
        self.value().and_then(Text::keyword) == Some(Keyword::NoAssertion)
    }
}

/// A change to what a package depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rewiring {
    /// The package at this place depends on the element.
    Add(usize, Subject),
    /// It no longer does.
    Remove(usize, Subject),
    /// It says NONE, NOASSERTION, or neither.
    Declare(usize, Option<Keyword>),
}

/// A form of document has no place for a value. The text says why, or what to do.
#[derive(Clone, Debug)]
pub struct NoPlace {
    /// The column of the value.
    pub column: &'static str,
    /// The cause.
    pub reason: String,
}

impl NoPlace {
    /// The refusal of `assignment`.
    pub fn new(assignment: &Assignment, reason: impl Into<String>) -> Self {
        Self { column: assignment.column, reason: reason.into() }
    }
}

/// The name of an agent, and a URL that stands in brackets where an e-mail address usually does.
pub fn name_and_url(agent: &Agent) -> (&str, Option<&str>) {
    match agent.name().strip_suffix(')').and_then(|open| open.rsplit_once('(')) {
        Some((name, url)) if url.contains("://") && !name.trim().is_empty() => {
            (name.trim_end(), Some(url.trim()))
        }
        _ => (agent.name(), None),
    }
}

/// The algorithm and the digest of a checksum that is spelt `SHA256: 1a2b`.
pub fn split_checksum(text: &str) -> (Algorithm, &str) {
    let (algorithm, digest) = text.split_once(':').unwrap_or_default();
    (algorithm.trim().into(), digest.trim())
}

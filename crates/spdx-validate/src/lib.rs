#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod codes;
#[cfg(feature = "cyclonedx")]
mod cyclonedx;
mod findings;
mod licenses;
mod ntia;
mod spdx2;
mod spdx3;

#[cfg(feature = "cyclonedx")]
#[doc(hidden)]
pub use cyclonedx::code_of;
pub use ntia::Requirement;
pub use spdx_model as model;
use spdx_model::{Code, Diagnostics, Document, Version};
pub use spdx_v3 as v3;
use spdx_v3::Graph;
#[doc(hidden)]
pub use spdx3::identifiers::{is_uri_reference, locator_type};

/// A set of demands beyond those of SPDX itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// The NTIA minimum elements: an author, a time and dependency relationships, at least one package, and for each
    /// package a name, a version, a supplier and an identifier.
    Ntia,
}

impl Profile {
    /// The code of the findings that say where a document misses the profile.
    pub fn code(self) -> Code {
        codes::NTIA_MISSING
    }

    /// How far a document from the draft to 2.3 meets each demand.
    pub fn requirements(self, document: &Document) -> Vec<Requirement> {
        self.requirements_as_read(document, &Diagnostics::new())
    }

    /// As [`Self::requirements`]. What the diagnostics of its reader show to be made up meets no demand.
    pub fn requirements_as_read(self, document: &Document, read: &Diagnostics) -> Vec<Requirement> {
        ntia::Facts::of_document(document, read).requirements()
    }

    /// How far an SPDX 3 graph meets each demand.
    pub fn graph_requirements(self, graph: &Graph) -> Vec<Requirement> {
        ntia::Facts::of_graph(graph).requirements()
    }
}

/// Checks documents against the rules of the version that they declare.
///
/// A broken "shall" is an error. A broken "should", a deprecated licence id, or a point on which the
/// official tools disagree is a warning.
#[derive(Clone, Debug, Default)]
pub struct Validator {
    profiles: Vec<Profile>,
    threads: usize,
    is_rdf: bool,
}

impl Validator {
    /// A validator with no profile, which starts no thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also checks `profile`.
    #[must_use]
    pub fn profile(mut self, profile: Profile) -> Self {
        self.profiles.push(profile);
        self
    }

    /// Says that documents were read from RDF, whose vocabulary of 1.0 takes more times and locations than tag-value.
    #[must_use]
    pub fn read_from_rdf(mut self) -> Self {
        self.is_rdf = true;
        self
    }

    /// Allows up to `threads` threads. The findings are the same.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Every finding for a document from the draft to 2.3, in the order of the input.
    ///
    /// What its reader had to repair or skip is a finding too: pass the reader's diagnostics as `read`,
    /// or an empty list for a document that was built by hand.
    pub fn validate(&self, document: &Document, read: Diagnostics) -> Diagnostics {
        let mut found = spdx2::validate(document, self.threads);
        if self.is_rdf && document.version == Version::V1_0 {
            found.retain(|finding| !spdx2::is_sound_in_first_rdf(finding));
        }
        if self.profiles.contains(&Profile::Ntia) {
            let mut missing = findings::Findings::default();
            ntia::Facts::of_document(document, &read).report(&mut missing);
            found.append(missing.finish());
        }
        findings::merge(read, found)
    }

    /// Every finding for an SPDX 3 graph, as [`Self::validate`] gives them.
    pub fn validate_graph(&self, graph: &Graph, read: Diagnostics) -> Diagnostics {
        findings::merge(read, spdx3::validate(graph, &self.profiles, self.threads))
    }
}

fn is_absolute_uri(text: &str) -> bool {
    spdx_format::url::is_plain_address(text) || oxiri::Iri::parse(text).is_ok()
}

/// The codes of this crate's rules. [`Code::all`] has those of reading, which also appear as findings.
pub fn codes() -> impl DoubleEndedIterator<Item = Code> + Clone {
    codes::ALL.iter().copied()
}

/// The version of the SPDX License List that is built in.
pub fn license_list_version() -> &'static str {
    spdx_format::license_list::version()
}

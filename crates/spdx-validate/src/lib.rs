#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod codes;
#[cfg(feature = "cyclonedx")]
mod cyclonedx;
mod findings;
mod licenses;
mod profile;
mod spdx2;
mod spdx3;

#[cfg(feature = "cyclonedx")]
#[doc(hidden)]
pub use cyclonedx::code_of;
pub use profile::{Assessed, Assessment, Level, Profile, Requirement, Syntax, Unchecked};
pub use spdx_model as model;
use spdx_model::{Code, Diagnostics, Document, Version};
pub use spdx_v3 as v3;
use spdx_v3::Graph;
#[doc(hidden)]
pub use spdx3::identifiers::{is_uri_reference, locator_type};

use crate::profile::document::DocumentFinder;
use crate::profile::graph::GraphFinder;
use crate::profile::survey;

/// Checks documents against the rules of the version that they declare.
///
/// A broken "shall" is an error. A broken "should", a deprecated licence id, or a point on which the
/// official tools disagree is a warning.
#[derive(Clone, Debug, Default)]
pub struct Validator {
    profiles: Vec<Profile>,
    threads: usize,
    is_rdf: bool,
    syntax: Option<Syntax>,
    file_name: Option<String>,
}

impl Validator {
    /// A validator with no profile, which starts no thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also checks `profile`.
    #[must_use]
    pub fn profile(mut self, profile: Profile) -> Self {
        if !self.profiles.contains(&profile) {
            self.profiles.push(profile);
        }
        self
    }

    /// Says which syntax documents were read from, for the profiles that admit only some.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = Some(syntax);
        self
    }

    /// Says what the file of a document is called, for the profiles that prescribe its ending.
    #[must_use]
    pub fn file_name(mut self, name: &str) -> Self {
        let name = name.to_lowercase();
        let plain = [".gz", ".zst", ".xz", ".bz2"].iter().find_map(|ending| name.strip_suffix(ending));
        self.file_name = Some(plain.unwrap_or(&name).into());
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
        found.append(self.assess(document, &read).findings);
        findings::merge(read, found)
    }

    /// Every finding for an SPDX 3 graph, as [`Self::validate`] gives them.
    pub fn validate_graph(&self, graph: &Graph, read: Diagnostics) -> Diagnostics {
        let mut found = spdx3::validate(graph, self.threads);
        found.append(self.assess_graph(graph).findings);
        findings::merge(read, found)
    }

    /// How far a document from the draft to 2.3 meets each profile. It checks no rule of SPDX itself.
    ///
    /// What `read` shows to be made up by the reader meets no demand.
    pub fn assess(&self, document: &Document, read: &Diagnostics) -> Assessed {
        if self.profiles.is_empty() {
            return Assessed::default();
        }
        survey::assess(&DocumentFinder::new(document, read), self)
    }

    /// As [`Self::assess`], for an SPDX 3 graph.
    pub fn assess_graph(&self, graph: &Graph) -> Assessed {
        if self.profiles.is_empty() {
            return Assessed::default();
        }
        survey::assess(&GraphFinder::new(graph), self)
    }
}

fn is_absolute_uri(text: &str) -> bool {
    spdx_format::url::is_plain_address(text) || oxiri::Iri::parse(text).is_ok()
}

/// The codes of this crate's rules. [`Code::all`] has those of reading, which also appear as findings.
pub fn codes() -> impl DoubleEndedIterator<Item = Code> + Clone {
    let of_profiles = Profile::all().map(Profile::code).filter(|code| !codes::ALL.contains(code));
    codes::ALL.iter().copied().chain(of_profiles)
}

/// The version of the SPDX License List that is built in.
pub fn license_list_version() -> &'static str {
    spdx_format::license_list::version()
}

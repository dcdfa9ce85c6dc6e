#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod findings;
mod licenses;
mod profile;
mod spdx2;
mod spdx3;

pub use profile::{Assessed, Assessment, Level, Profile, Requirement, Syntax, Unchecked};
pub use spdx_model as model;
use spdx_model::{Diagnostics, Version, codes};
use spdx_sbom::{SbomRef, View};
pub use spdx_v3 as v3;

pub use spdx3::identifiers::{is_uri_reference, locator_type};

/// Checks documents against the rules of the version that they declare.
///
/// A broken "shall" is an error. A broken "should", a deprecated licence id, or a point on which the
/// official tools disagree is a warning.
#[derive(Clone, Debug, Default)]
pub struct Validator {
    profiles: Vec<Profile>,
    threads: usize,
    is_rdf: bool,
    wants_only_errors: bool,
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

    /// Every finding for a document, a graph or a BOM, in the order of the input. In a BOM, a breach of its JSON schema is
    /// an error, and what the schema cannot see is a warning.
    ///
    /// What its reader had to repair or skip is a finding too: pass the reader's diagnostics as `read`,
    /// or an empty list for a document that was built by hand.
    pub fn validate<'a>(&self, sbom: impl Into<SbomRef<'a>>, read: Diagnostics) -> Diagnostics {
        let sbom = sbom.into();
        let mut found = match sbom {
            SbomRef::Document(document) => spdx2::validate(document, self),
            SbomRef::Graph(graph) => spdx3::validate(graph, self.threads),
            #[allow(unreachable_patterns, reason = "without the feature `cyclonedx`, no form is left")]
            _ => sbom.bom_findings(self.wants_only_errors),
        };
        if self.is_rdf && sbom.version() == Version::V1_0 {
            found.retain(|finding| !spdx2::is_sound_in_first_rdf(finding));
        }
        found.append(self.assess(sbom, &read).findings);
        findings::merge(read, found)
    }

    /// Only the errors of [`Self::validate`]. It leaves out the costly checks that can give none.
    pub fn errors<'a>(&self, sbom: impl Into<SbomRef<'a>>) -> Diagnostics {
        Self { wants_only_errors: true, ..self.clone() }.validate(sbom, Diagnostics::new()).into_errors()
    }

    /// How far it meets each profile. This checks no rule of the format itself.
    ///
    /// What a reader or a repair had to supply meets no demand.
    pub fn assess<'a>(&self, sbom: impl Into<SbomRef<'a>>, read: &Diagnostics) -> Assessed {
        if self.profiles.is_empty() {
            Assessed::default()
        } else {
            profile::assess(&View::new(sbom), read, self)
        }
    }
}

/// The version of the SPDX License List that is built in.
pub fn license_list_version() -> &'static str {
    spdx_values::license_list::version()
}

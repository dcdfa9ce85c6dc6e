//! Writing an in-toto Statement.

use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use spdx_model::{ValueError, Version, WriteError};
use spdx_verify::{Scanner, VerifyError};

use crate::{DigestAlgorithm, DigestSet, ResourceUri, TypeUri};

/// The type of predicate that stands for an SPDX document.
pub const SPDX_PREDICATE: &str = "https://spdx.dev/Document";
const STATEMENT_V1: &str = "https://in-toto.io/Statement/v1";
pub(crate) const STATEMENT_TYPES: [&str; 2] = [STATEMENT_V1, "https://in-toto.io/Statement/v0.1"];

/// An artifact that a statement is about.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Subject {
    /// What it is called. Names play no part in matching.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Where it can be had.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uri: Option<ResourceUri>,
    /// What identifies it.
    pub digest: DigestSet,
}

impl Subject {
    /// A subject from its parts.
    pub fn new(name: impl Into<String>, digest: DigestSet) -> Self {
        Self { name: Some(name.into()), uri: None, digest }
    }

    /// The subject for a file, by `sha256`, or for a folder, by `dirHash`.
    ///
    /// # Errors
    /// When `path` cannot be read.
    pub fn from_path(path: impl AsRef<Path>, scanner: &Scanner) -> Result<Self, VerifyError> {
        let path = path.as_ref();
        let algorithm = if path.is_dir() { DigestAlgorithm::DIR_HASH } else { DigestAlgorithm::SHA256 };
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        Ok(Self::new(name, DigestSet::compute(path, &[algorithm], scanner)?))
    }
}

/// A v1 Statement whose predicate is an SPDX document, ready to be signed.
#[derive(Clone, Debug, Serialize)]
pub struct Statement {
    #[serde(rename = "_type")]
    kind: &'static str,
    subject: Vec<Subject>,
    #[serde(rename = "predicateType")]
    predicate_type: TypeUri,
    predicate: Box<RawValue>,
}

impl Statement {
    /// A statement that `json`, an SPDX document of `version`, is about `subjects`.
    ///
    /// # Errors
    /// When `json` is not one JSON object.
    pub fn new(subjects: Vec<Subject>, json: &str, version: Version) -> Result<Self, ValueError> {
        let predicate =
            RawValue::from_string(json.trim().into()).ok().filter(|raw| raw.get().starts_with('{'));
        Ok(Self {
            kind: STATEMENT_V1,
            subject: subjects,
            predicate_type: TypeUri(format!(
                "{SPDX_PREDICATE}/{}",
                if version >= Version::V3_0_1 { "v3" } else { "v2.3" }
            )),
            predicate: predicate.ok_or_else(|| ValueError::new("the predicate is not one JSON object", 0))?,
        })
    }

    /// Sets another type, such as `https://spdx.dev/Document`, which cosign's `spdxjson` stands for.
    #[must_use]
    pub fn predicate_type(mut self, predicate_type: TypeUri) -> Self {
        self.predicate_type = predicate_type;
        self
    }

    /// Writes the statement as JSON.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, output: impl Write) -> Result<(), WriteError> {
        let mut output = std::io::BufWriter::new(output);
        serde_json::to_writer_pretty(&mut output, self).map_err(std::io::Error::from)?;
        output.write_all(b"\n")?;
        Ok(output.flush()?)
    }
}

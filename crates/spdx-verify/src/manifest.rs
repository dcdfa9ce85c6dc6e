//! What a document claims about one package, in a form that every version can be put in.

use std::borrow::Cow;

use spdx_format::elements::{ElementIndex, Groups};
use spdx_model::{Algorithm, Checksum, Document, Text};
use spdx_support::HashSet;
use spdx_support::text::normalize_path;

use crate::CodeRule;

/// The claims about one package, or about the files that belong to none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Manifest {
    /// The id of the package.
    pub id: Option<Text>,
    /// The name of the package.
    pub name: Option<Text>,
    /// Its verification code.
    pub code: Option<StatedCode>,
    /// Its other verification codes. SPDX 3 allows one for each algorithm.
    pub further_codes: Vec<StatedCode>,
    /// The digests of its archive.
    pub checksums: Vec<Checksum>,
    /// Its files.
    pub files: Vec<ListedFile>,
    /// In words, each further claim about it that could not be read. None of those can be checked.
    pub unread: Vec<String>,
}

/// A verification code, with how it should have been made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StatedCode {
    /// The code.
    pub value: Text,
    /// The rule of the document's version.
    pub rule: CodeRule,
    /// The hash function, for the files and for the code alike.
    pub algorithm: Algorithm,
    /// The files that do not count.
    pub excluded_files: Vec<Text>,
}

impl StatedCode {
    /// A code that excludes no file.
    pub fn new(value: impl Into<Text>, rule: CodeRule, algorithm: Algorithm) -> Self {
        Self { value: value.into(), rule, algorithm, excluded_files: Vec::new() }
    }

    #[cfg(feature = "files")]
    pub(crate) fn excluded_paths(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.excluded_files.iter().map(|name| normalize_path(name.trim()))
    }
}

/// A file as a document lists it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedFile {
    /// Its path.
    pub name: Text,
    /// Its digests.
    pub checksums: Vec<Checksum>,
}

impl ListedFile {
    /// A file from its parts.
    pub fn new(name: impl Into<Text>, checksums: Vec<Checksum>) -> Self {
        Self { name: name.into(), checksums }
    }
}

impl Manifest {
    /// One manifest for each package of `document`, in order, and then one for any files outside them all.
    pub fn all_in(document: &Document) -> Vec<Self> {
        let mut pairs = ElementIndex::new(document).contained_files();
        let mut seen = HashSet::default();
        pairs.retain(|&pair| seen.insert(pair));
        let mut is_loose = vec![true; document.files.len()];
        for &(_, file) in &pairs {
            is_loose[file] = false;
        }
        let contents = Groups::new(document.packages.len(), pairs);
        let listed = |file: usize| {
            let file = &document.files[file];
            ListedFile::new(file.name.clone().unwrap_or_default(), file.checksums.clone())
        };

        let mut manifests = Vec::new();
        for (number, package) in document.packages.iter().enumerate() {
            manifests.push(Self {
                id: Some(package.id.as_text().clone()),
                name: package.name.clone(),
                code: package.verification_code.as_ref().map(|code| StatedCode {
                    excluded_files: code.excluded_files.clone(),
                    ..StatedCode::new(&code.value, CodeRule::of(document.version), Algorithm::Sha1)
                }),
                further_codes: Vec::new(),
                checksums: package.checksums.clone(),
                files: contents.of(number).iter().map(|&file| listed(file)).collect(),
                unread: Vec::new(),
            });
        }
        let files: Vec<ListedFile> = (0..is_loose.len()).filter(|&file| is_loose[file]).map(listed).collect();
        if !files.is_empty() {
            manifests.push(Self { files, ..Self::default() });
        }
        manifests
    }

    /// All its verification codes.
    pub fn codes(&self) -> impl Iterator<Item = &StatedCode> {
        self.code.iter().chain(&self.further_codes)
    }

    /// The path and the digest of each listed file that counts for [`Self::code`], if each has that digest.
    pub fn code_inputs(&self) -> Option<Vec<(&str, &str)>> {
        match &self.code {
            Some(code) => self.inputs_of(&code.algorithm, &code.excluded_files),
            None => self.inputs_of(&Algorithm::Sha1, &[]),
        }
    }

    pub(crate) fn inputs_of(&self, algorithm: &Algorithm, excluded: &[Text]) -> Option<Vec<(&str, &str)>> {
        let excluded: HashSet<Cow<'_, str>> =
            excluded.iter().map(|name| normalize_path(name.trim())).collect();
        let mut inputs = Vec::with_capacity(self.files.len());
        for file in &self.files {
            if excluded.is_empty() || !excluded.contains(&normalize_path(&file.name)) {
                let checksum = file.checksums.iter().find(|checksum| checksum.algorithm() == algorithm)?;
                inputs.push((file.name.as_str(), checksum.value().as_str()));
            }
        }
        Some(inputs)
    }
}

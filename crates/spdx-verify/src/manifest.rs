//! What a document claims about one package, in a form that every version can be put in.

use spdx_model::internal::{ElementIndex, Groups, HashSet, normalize_path};
use spdx_model::{Algorithm, Checksum, Document, Text};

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
    /// The digests of its archive.
    pub checksums: Vec<Checksum>,
    /// Its files.
    pub files: Vec<ListedFile>,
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
        let mut seen = HashSet::default();
        let mut is_loose = vec![true; document.files.len()];
        let index = ElementIndex::new(document);
        let pairs = index
            .contained_files()
            .filter(|&pair| seen.insert(pair))
            .inspect(|&(_, file)| is_loose[file] = false);
        let groups = Groups::new(document.packages.len(), pairs);
        // Files that share an id are contained together.
        let mut twins: spdx_model::internal::HashMap<usize, Vec<usize>> = Default::default();
        let first_file = 1 + document.packages.len();
        for file in index
            .duplicates
            .iter()
            .filter_map(|number| number.checked_sub(first_file))
            .filter(|&file| file < is_loose.len())
            .collect::<Vec<_>>()
        {
            if let Some(spdx_model::internal::Element::File(first)) = index.find(&document.files[file].id) {
                is_loose[file] = is_loose[first];
                twins.entry(first).or_default().push(file);
            }
        }
        let listed = |file: usize| {
            ListedFile::new(
                document.files[file].name.clone().unwrap_or_default(),
                document.files[file].checksums.clone(),
            )
        };
        let with_twins =
            |&file: &usize| std::iter::once(file).chain(twins.get(&file).into_iter().flatten().copied());
        let packages = document.packages.iter().enumerate().map(|(number, package)| Self {
            id: Some(package.id.as_text().clone()),
            name: package.name.clone(),
            code: package.verification_code.as_ref().map(|code| StatedCode {
                excluded_files: code.excluded_files.clone(),
                ..StatedCode::new(&code.value, CodeRule::of(document.version), Algorithm::Sha1)
            }),
            checksums: package.checksums.clone(),
            files: groups.of(number).iter().flat_map(with_twins).map(listed).collect(),
        });
        let loose = Self {
            files: (0..is_loose.len()).filter(|&file| is_loose[file]).map(listed).collect(),
            ..Self::default()
        };
        packages.chain((!loose.files.is_empty()).then_some(loose)).collect()
    }

    /// The path and the digest of each listed file that counts for the code, if each has that digest.
    pub fn code_inputs(&self) -> Option<Vec<(&str, &str)>> {
        let algorithm = self.code.as_ref().map_or(&Algorithm::Sha1, |code| &code.algorithm);
        let excluded = self.excluded();
        let counted = self
            .files
            .iter()
            .filter(|file| excluded.is_empty() || !excluded.contains(&normalize_path(&file.name)));
        counted
            .map(|file| {
                Some((
                    &*file.name,
                    &**file.checksums.iter().find(|checksum| checksum.algorithm() == algorithm)?.value(),
                ))
            })
            .collect()
    }

    pub(crate) fn excluded(&self) -> HashSet<std::borrow::Cow<'_, str>> {
        self.code.iter().flat_map(|code| &code.excluded_files).map(|name| normalize_path(name)).collect()
    }
}

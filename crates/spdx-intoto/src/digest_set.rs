//! Sets of digests, and when two of them match.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use spdx_model::ValueError;
use spdx_support::text::{quote, same_name};
use spdx_verify::{HashFunction, Scanner, Tree, VerifyError};

/// The hash functions that in-toto has no name for.
const UNNAMED: [&str; 6] = ["md2", "md4", "blake2b256", "blake2b384", "blake3", "adler32"];

/// A predefined algorithm of a [`DigestSet`]. It parses from its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DigestAlgorithm(Hashed);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Hashed {
    Bytes(HashFunction),
    GoModule,
    Directory,
}

impl DigestAlgorithm {
    /// `sha256`.
    pub const SHA256: Self = Self(Hashed::Bytes(HashFunction::SHA256));
    /// `goModuleH1`: as [`Self::DIR_HASH`], with the folder's own name, `name@version`, before each path.
    pub const GO_MODULE_H1: Self = Self(Hashed::GoModule);
    /// `dirHash`: one digest over the paths and contents of the files in a folder or an archive.
    pub const DIR_HASH: Self = Self(Hashed::Directory);

    /// Every predefined algorithm that can be computed.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        let named = HashFunction::all().filter(|function| !UNNAMED.contains(&function.as_str()));
        named.map(|function| Self(Hashed::Bytes(function))).chain([Self::GO_MODULE_H1, Self::DIR_HASH])
    }

    /// The key in a [`DigestSet`].
    pub fn as_str(self) -> &'static str {
        match self.0 {
            Hashed::Bytes(function) => function.as_str(),
            Hashed::GoModule => "goModuleH1",
            Hashed::Directory => "dirHash",
        }
    }

    /// The hash function, unless this is a digest of a tree.
    pub fn function(self) -> Option<HashFunction> {
        if let Hashed::Bytes(function) = self.0 { Some(function) } else { None }
    }

    /// The algorithm that a key names. `dirHash` was once `dirHash1`.
    fn of_key(key: &str) -> Option<Self> {
        Self::all()
            .find(|algorithm| algorithm.as_str() == key)
            .or((key == "dirHash1").then_some(Self::DIR_HASH))
    }
}

impl FromStr for DigestAlgorithm {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        let function: Option<HashFunction> = name.parse().ok();
        let is_meant = |algorithm: &Self| {
            same_name(algorithm.as_str(), name) || (function.is_some() && algorithm.function() == function)
        };
        Self::all().find(is_meant).or_else(|| Self::of_key(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::as_str).collect();
            ValueError::new(
                format!("{} is not among the algorithms of in-toto: {}", quote(name), names.join(", ")),
                0,
            )
        })
    }
}

spdx_model::display_as_str!(DigestAlgorithm);

/// The algorithms that a consumer trusts. The default is every predefined one but `md5` and `sha1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accepted(Vec<DigestAlgorithm>);

impl Default for Accepted {
    fn default() -> Self {
        DigestAlgorithm::all().filter(|algorithm| !matches!(algorithm.as_str(), "md5" | "sha1")).collect()
    }
}

impl FromIterator<DigestAlgorithm> for Accepted {
    fn from_iter<I: IntoIterator<Item = DigestAlgorithm>>(algorithms: I) -> Self {
        Self(algorithms.into_iter().collect())
    }
}

impl Accepted {
    /// Whether `algorithm` is trusted.
    pub fn contains(&self, algorithm: DigestAlgorithm) -> bool {
        self.0.contains(&algorithm)
    }
}

/// Digests of one artifact, by the name of their algorithm. Unknown algorithms are kept and ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "BTreeMap<String, String>")]
pub struct DigestSet(pub(crate) BTreeMap<String, String>);

impl DigestSet {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The digests of a file, a folder or an archive. A hash function takes a file as a whole.
    ///
    /// # Errors
    /// When `path` cannot be read, or is not of the kind that an algorithm needs.
    pub fn compute(
        path: impl AsRef<Path>,
        algorithms: &[DigestAlgorithm],
        scanner: &Scanner,
    ) -> Result<Self, VerifyError> {
        let path = path.as_ref();
        let refuse = |reason: &str| VerifyError::reading(path, io::Error::other(reason));
        let mut set = Self::new();
        let functions: Vec<HashFunction> =
            algorithms.iter().filter_map(|algorithm| algorithm.function()).collect();
        if !functions.is_empty() {
            if path.is_dir() {
                return Err(refuse("it is a folder, which only dirHash and goModuleH1 take"));
            }
            set.0.extend(
                functions.iter().map(HashFunction::to_string).zip(scanner.digest_file(path, &functions)?),
            );
        }
        if functions.len() < algorithms.len() {
            let tree = scanner.scan(path, &[HashFunction::SHA256])?;
            if tree.is_single_file() {
                return Err(refuse("dirHash and goModuleH1 take a folder or an archive"));
            }
            for &algorithm in algorithms.iter().filter(|algorithm| algorithm.function().is_none()) {
                let prefix = if algorithm == DigestAlgorithm::GO_MODULE_H1 && path.is_dir() {
                    module_prefix(path)?
                } else {
                    Vec::new()
                };
                let digest =
                    hash_tree(&tree, &prefix).ok_or_else(|| refuse("a name in it holds a line break"))?;
                set.0.insert(algorithm.to_string(), digest);
            }
        }
        Ok(set)
    }

    /// Adds a digest.
    ///
    /// # Errors
    /// When the algorithm is a predefined one and the digest is not lower-case hexadecimal.
    pub fn insert(
        &mut self,
        algorithm: impl Into<String>,
        digest: impl Into<String>,
    ) -> Result<(), ValueError> {
        let (algorithm, digest): (String, String) = (algorithm.into(), digest.into());
        let is_hex = !digest.is_empty()
            && digest.len().is_multiple_of(2)
            && digest.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        if !is_hex && DigestAlgorithm::of_key(&algorithm).is_some() {
            return Err(ValueError::new(
                format!("the {algorithm} digest {} is not lower-case hexadecimal", quote(&digest)),
                0,
            ));
        }
        self.0.insert(algorithm, digest);
        Ok(())
    }

    /// The digest under the key `algorithm`.
    pub fn get(&self, algorithm: &str) -> Option<&str> {
        self.0.get(algorithm).map(String::as_str)
    }

    /// Each key with its digest, in the order of the keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(algorithm, digest)| (algorithm.as_str(), digest.as_str()))
    }

    /// Whether any accepted algorithm gives the same digest in both, even if another does not.
    pub fn matches(&self, other: &Self, accepted: &Accepted) -> bool {
        self.accepted(accepted).any(|ours| other.accepted(accepted).any(|theirs| ours == theirs))
    }

    pub(crate) fn accepted<'a>(
        &'a self,
        accepted: &'a Accepted,
    ) -> impl Iterator<Item = (DigestAlgorithm, &'a str)> {
        self.iter()
            .filter_map(|(key, digest)| Some((DigestAlgorithm::of_key(key)?, digest)))
            .filter(|(algorithm, _)| accepted.contains(*algorithm))
    }
}

impl TryFrom<BTreeMap<String, String>> for DigestSet {
    type Error = ValueError;

    fn try_from(digests: BTreeMap<String, String>) -> Result<Self, ValueError> {
        let mut set = Self::new();
        for (algorithm, digest) in digests {
            set.insert(algorithm, digest)?;
        }
        Ok(set)
    }
}

/// A module's name may have several parts, as in `example.org/lib@v1.0.0`. So a relative path counts as it
/// was given, as in the specification's recipe, and any other by its last part.
fn module_prefix(path: &Path) -> Result<Vec<u8>, VerifyError> {
    use std::path::Component;
    let parts: Vec<Component<'_>> = path.components().filter(|part| *part != Component::CurDir).collect();
    let mut prefix = if !parts.is_empty() && parts.iter().all(|part| matches!(part, Component::Normal(_))) {
        parts.iter().map(|part| part.as_os_str().as_encoded_bytes()).collect::<Vec<_>>().join(&b'/')
    } else {
        let real = path.canonicalize().map_err(|error| VerifyError::reading(path, error))?;
        real.file_name().unwrap_or_default().as_encoded_bytes().into()
    };
    prefix.push(b'/');
    Ok(prefix)
}

fn hash_tree(tree: &Tree, prefix: &[u8]) -> Option<String> {
    let mut listing = Vec::new();
    for file in tree.files() {
        let path = Some(file.path_bytes()).filter(|path| !path.contains(&b'\n'))?;
        listing.extend([file.digests()[0].as_bytes(), b"  ", prefix, path, b"\n"].concat());
    }
    Some(HashFunction::SHA256.digest(&listing))
}

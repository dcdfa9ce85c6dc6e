//! The files that a job reads, which none of its outputs may destroy.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use file_id::FileId;
use spdx_support::{HashMap, HashSet};

use crate::gather::{Candidate, Gathered};

/// The inputs of a job. They are known by their identity on disk, so a link to one or another spelling of its path is that
/// input too.
#[derive(Debug, Default)]
pub struct InputFiles {
    paths: Vec<PathBuf>,
    /// It is made when an output exists already, which most do not.
    by_identity: OnceLock<HashMap<FileId, usize>>,
}

/// `None` for a pipe or a device, which has no content to lose.
fn identity(path: &Path) -> Option<FileId> {
    file_id::get_file_id(path).ok().filter(|_| path.is_file())
}

impl InputFiles {
    /// A folder among `paths` stands for every file within it, and `-` for the file that standard input comes from.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        let spelt_out = |path: PathBuf| if path.as_os_str() == "-" { "/dev/stdin".into() } else { path };
        Self {
            paths: paths.into_iter().map(Into::into).map(spelt_out).collect(),
            by_identity: OnceLock::new(),
        }
    }

    /// The files among `candidates` that reading has not found to be something other than documents. So a notice may replace
    /// the last one in the same folder.
    pub fn of_gathered(candidates: &[Candidate], gathered: &[Gathered]) -> Self {
        let mut skipped = HashSet::default();
        for file in gathered {
            if let Gathered::Skipped { path, .. } = file {
                skipped.insert(path);
            }
        }
        Self::new(candidates.iter().map(|candidate| &candidate.path).filter(|path| !skipped.contains(path)))
    }

    /// The input that writing to `output` would replace.
    pub fn find(&self, output: &Path) -> Option<&Path> {
        let output_identity = identity(output)?;
        let index = || {
            self.paths.iter().zip(0..).filter_map(|(path, place)| Some((identity(path)?, place))).collect()
        };
        if let Some(&place) = self.by_identity.get_or_init(index).get(&output_identity) {
            return Some(&self.paths[place]);
        }
        let real_output = output.canonicalize().ok()?;
        let holds_output = |path: &&PathBuf| {
            path.is_dir() && path.canonicalize().is_ok_and(|real| real_output.starts_with(real))
        };
        self.paths.iter().find(holds_output).map(PathBuf::as_path)
    }
}

//! Finds the licence files of a package in an installed or vendored tree.

mod layouts;

use std::path::{Path, PathBuf};

use spdx_model::{Diagnostic, Text, ValueError, codes};
use spdx_support::HashMap;
use spdx_support::text::quote;
use walkdir::WalkDir;

use self::layouts::{Package, Records, layouts_of};
use super::entry::Entry;
use super::gaps::Findings;
use crate::match_license::MOST_BYTES;

/// The folders at the top of a running system that hold no packages, and may have no end.
const VIRTUAL: [&str; 3] = ["/proc", "/sys", "/dev"];

/// A file that has such an ending is code, whatever its name.
const CODE: [&str; 18] = [
    "c", "cjs", "cpp", "go", "h", "java", "js", "json", "map", "mjs", "py", "pyc", "rb", "rs", "sh", "toml",
    "ts", "yml",
];

/// A licence, copyright or NOTICE file of a package.
pub(super) struct SourceFile {
    /// From the top of its tree, with `/` between the parts.
    pub(super) path: Text,
    pub(super) text: Text,
    pub(super) is_notice: bool,
}

/// The trees that the user has named.
#[derive(Default)]
pub(super) struct Sources {
    /// Without any link in them.
    roots: Vec<PathBuf>,
    /// Each folder and each link within them, by its name as [`loosely`] spells that.
    folders: HashMap<String, Vec<PathBuf>>,
    records: Records,
}

/// A name or a path without what installers change: case, Go's `!` before a capital, and `_` or `.` for `-`.
fn loosely(name: &str) -> String {
    name.to_lowercase().replace('!', "").replace(['_', '.'], "-").replace('\\', "/")
}

/// Whether a file of this name is a NOTICE, if it is that or a licence file.
fn is_notice(name: &str) -> Option<bool> {
    let name = name.to_lowercase();
    let has = |wanted: &[&str]| name.split(|c: char| !c.is_alphabetic()).any(|word| wanted.contains(&word));
    let is_code = name.rsplit_once('.').is_some_and(|(_, ending)| CODE.contains(&ending));
    let is_license =
        has(&["license", "licence", "licenses", "licences", "unlicense", "copying", "copyright"]);
    (!is_code && (is_license || has(&["notice", "notices"]))).then_some(!is_license)
}

impl Sources {
    pub(super) fn new(trees: &[PathBuf]) -> Result<Self, ValueError> {
        let mut sources = Self::default();
        for tree in trees {
            let refusal = |cause: &dyn std::fmt::Display| {
                ValueError::new(format!("cannot take sources from {}: {cause}", tree.display()), 0)
            };
            let root = tree.canonicalize().map_err(|error| refusal(&error))?;
            std::fs::read_dir(&root).map_err(|error| refusal(&error))?;
            let is_wanted = |entry: &walkdir::DirEntry| {
                !entry.file_type().is_file()
                    && entry.file_name() != ".git"
                    && !VIRTUAL.iter().any(|folder| entry.path() == Path::new(folder))
            };
            // A folder that cannot be read shows as the gaps of its packages.
            for entry in WalkDir::new(&root).sort_by_file_name().into_iter().filter_entry(is_wanted).flatten()
            {
                sources
                    .folders
                    .entry(loosely(&entry.file_name().to_string_lossy()))
                    .or_default()
                    .push(entry.into_path());
            }
            sources.roots.push(root);
        }
        Ok(sources)
    }

    /// Where `path` really is, if that is within the trees.
    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok().filter(|real| self.roots.iter().any(|root| real.starts_with(root)))
    }

    /// The text of a regular file within the trees. Every file is read through this.
    fn read(&self, path: &Path, most_bytes: u64) -> Result<Text, String> {
        let real = self.resolve(path).ok_or("it leads out of the sources, or to nothing")?;
        let metadata = real.metadata().map_err(|error| error.to_string())?;
        if !metadata.is_file() || metadata.len() > most_bytes {
            return Err("it is no regular file, or too large for a licence".into());
        }
        let bytes = std::fs::read(real).map_err(|error| error.to_string())?;
        let source =
            spdx_io::read_text(bytes, most_bytes).map_err(|error| error.diagnostic().message.clone())?;
        Ok(source.as_str().into())
    }

    /// The files of each folder that holds `package`, as far as the tree agrees on its name and its version.
    fn candidates(&self, package: &Package) -> impl Iterator<Item = Vec<(PathBuf, bool)>> {
        layouts_of(package).flat_map(move |(tail, layout)| {
            let tail = format!("/{}", loosely(&tail));
            let named = self.folders.get(tail.rsplit('/').next().unwrap_or_default()).into_iter().flatten();
            let placed = named.filter(move |folder| loosely(&folder.to_string_lossy()).ends_with(&tail));
            let tops = self.roots.iter().filter(move |_| layout.may_be_top());
            let held = placed.chain(tops).filter(move |folder| layout.holds(self, folder, package));
            held.map(|folder| self.files_in(folder))
        })
    }

    /// The licence files at the top of `folder` and in its folder for licences, each with whether it is a NOTICE.
    fn files_in(&self, folder: &Path) -> Vec<(PathBuf, bool)> {
        let mut files = Vec::new();
        if self.resolve(folder).is_none() {
            return files;
        }
        let is_entered = |entry: &walkdir::DirEntry| {
            entry.depth() != 1
                || !entry.file_type().is_dir()
                || ["licenses", "license_files"]
                    .iter()
                    .any(|name| entry.file_name().eq_ignore_ascii_case(name))
        };
        for entry in WalkDir::new(folder)
            .min_depth(0)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_entered)
            .flatten()
        {
            let name = entry.file_name().to_string_lossy();
            let is_plain_text = entry.depth() > 1 && name.ends_with(".txt");
            if let Some(is_notice) =
                is_notice(&name).or(is_plain_text.then_some(false)).filter(|_| !entry.path().is_dir())
            {
                files.push((entry.into_path(), is_notice));
            }
        }
        files
    }

    fn shown(&self, path: &Path) -> Text {
        let within = self.roots.iter().find_map(|root| path.strip_prefix(root).ok()).unwrap_or(path);
        within.to_string_lossy().replace('\\', "/").into()
    }

    /// The own files of `entry`. One that cannot be read is a gap.
    pub(super) fn files_of(&self, entry: &Entry, findings: &mut Findings) -> Vec<SourceFile> {
        if self.roots.is_empty() {
            return Vec::new();
        }
        let (package, mut files) = (Package::of(entry), Vec::new());
        for (path, is_notice) in self.candidates(&package).find(|files| !files.is_empty()).unwrap_or_default()
        {
            match self.read(&path, MOST_BYTES) {
                Ok(text) if text.trim().is_empty() => {}
                Ok(text) => {
                    let common = layouts::common_licenses(&path, &text);
                    files.push(SourceFile { path: self.shown(&path), text, is_notice });
                    for path in common {
                        files.extend(self.read(&path, MOST_BYTES).map(|text| SourceFile {
                            path: self.shown(&path),
                            text,
                            is_notice: false,
                        }));
                    }
                }
                Err(cause) => {
                    let message = format!("{} is not read: {cause}", quote(&self.shown(&path)));
                    findings.gap(entry, Diagnostic::new(codes::UNREAD_STATEMENT, message));
                }
            }
        }
        files
    }
}

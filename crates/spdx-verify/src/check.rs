//! Holds the claims of a document against software, or against each other.

mod alignment;
mod digests;
mod files;

use std::path::{Path, PathBuf};

use spdx_model::{Checksum, Text};
use spdx_support::text::normalize_path;

use self::alignment::{align, count_found};
use self::digests::check_checksums;
use self::files::Comparison;
use crate::code::with_normal_paths;
use crate::scan::{Origin, relative_path};
use crate::{
    Check, CheckKind, HashFunction, Manifest, Outcome, Report, Scanner, StatedCode, Tree, VerifyError,
};

/// Checks [`Manifest`]s.
#[derive(Clone, Debug, Default)]
pub struct Verifier {
    scanner: Scanner,
    package: Option<String>,
    accepted: Option<Vec<HashFunction>>,
    excluded: Vec<String>,
    document: Option<PathBuf>,
}

impl Verifier {
    /// A verifier with the default [`Scanner`], which trusts every hash function that a document uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how files are found and hashed.
    #[must_use]
    pub fn scanner(mut self, scanner: Scanner) -> Self {
        self.scanner = scanner;
        self
    }

    /// Chooses the package by its id or its name.
    #[must_use]
    pub fn package(mut self, package: impl Into<String>) -> Self {
        self.package = Some(package.into());
        self
    }

    /// Trusts only these hash functions.
    #[must_use]
    pub fn accept(mut self, functions: impl IntoIterator<Item = HashFunction>) -> Self {
        self.accepted = Some(functions.into_iter().collect());
        self
    }

    /// Leaves out a file that is not part of the package, such as a signature, by its path in the package.
    /// Leaving out a file that the document lists does not vouch for it.
    #[must_use]
    pub fn exclude(mut self, path: impl Into<String>) -> Self {
        self.excluded.push(path.into());
        self
    }

    /// Says where the document is. If it lies among the files and does not list itself, it is left out.
    #[must_use]
    pub fn document(mut self, path: impl Into<PathBuf>) -> Self {
        self.document = Some(path.into());
        self
    }

    /// Checks each verification code against the checksums that the document lists.
    ///
    /// # Errors
    /// When the chosen package is not there.
    pub fn check_listed(&self, manifests: &[Manifest]) -> Result<Report, VerifyError> {
        let mut report = Report::default();
        for manifest in self.chosen(manifests)? {
            let mut checks: Vec<Check> =
                manifest.codes().map(|code| self.check_listed_code(manifest, code)).collect();
            if !checks.is_empty() && checks.iter().all(|check| check.outcome == Outcome::Unchecked) {
                // A code that is not accepted is waived only beside one that is.
                for check in &mut checks {
                    check.is_waived = false;
                }
                report.unvouched.extend(manifest.files.iter().map(|file| file.name.to_string()));
            }
            report.checks.extend(checks);
            report.checks.extend(unread_checks(manifest));
        }
        Ok(report)
    }

    fn check_listed_code(&self, manifest: &Manifest, code: &StatedCode) -> Check {
        let package = label(manifest);
        if self.function(&code.algorithm).is_none() {
            return self.check_code(&package, code, &[]);
        }
        let Some(inputs) = manifest.inputs_of(&code.algorithm, &code.excluded_files) else {
            return Check::unchecked(
                CheckKind::Code,
                package,
                format!("a listed file has no {}", code.algorithm),
            );
        };
        let check = with_normal_paths(&inputs, |inputs| self.check_code(&package, code, inputs));
        if manifest.files.is_empty() && check.outcome == Outcome::Changed {
            return Check::unchecked(CheckKind::Code, package, "the document lists none of its files");
        }
        check
    }

    /// Checks a folder, an archive or a file against the chosen package, or the only one that can be meant.
    ///
    /// # Errors
    /// When the package is not clear, or anything at `path` cannot be read.
    pub fn check_path(&self, manifests: &[Manifest], path: impl AsRef<Path>) -> Result<Report, VerifyError> {
        let path = path.as_ref();
        let is_folder = std::fs::metadata(path).map_err(|error| VerifyError::reading(path, error))?.is_dir();
        let mut report = Report::default();
        let Some(manifest) = self.only_candidate(manifests, is_folder)? else { return Ok(report) };
        if !is_folder && !manifest.checksums.is_empty() {
            report.checks = self.check_package_file(manifest, path)?;
        } else if !manifest.checksums.is_empty() {
            let reason = "it is that of an archive, and this is a folder";
            report.checks.push(Check::waived(CheckKind::Package, label(manifest), reason));
        }
        report.checks.extend(unread_checks(manifest));
        if manifest.code.is_none() && manifest.files.is_empty() {
            return Ok(report);
        }
        let of_files = manifest.files.iter().flat_map(|file| &file.checksums).map(Checksum::algorithm);
        let functions = self.functions(of_files.chain(manifest.codes().map(|code| &code.algorithm)));
        match self.tree(manifest, path, &functions)? {
            Some(tree) => {
                let document = self.find_document(path, &tree, &functions);
                Comparison { verifier: self, manifest, names: align(manifest, &tree), tree: &tree, document }
                    .run(&mut report);
            }
            None => {
                let reason = "the files within this kind of file cannot be read";
                let mut check = Check::unchecked(CheckKind::Code, label(manifest), reason);
                // The checksum of the whole archive stands for all that is in it.
                check.is_waived = report.checks.iter().any(|check| check.outcome == Outcome::Match);
                report.checks.push(check);
            }
        }
        Ok(report)
    }

    fn check_package_file(&self, manifest: &Manifest, path: &Path) -> Result<Vec<Check>, VerifyError> {
        let functions = self.functions(manifest.checksums.iter().map(Checksum::algorithm));
        let file = Tree::of_one("", &functions, self.scanner.digest_file(path, &functions)?);
        Ok(check_checksums(self, CheckKind::Package, &label(manifest), &manifest.checksums, |function| {
            file.digest(0, function)
        }))
    }

    /// The files at `path`. `None` for a package's own file that cannot be looked into.
    fn tree(
        &self,
        manifest: &Manifest,
        path: &Path,
        functions: &[HashFunction],
    ) -> Result<Option<Tree>, VerifyError> {
        let scanned = self.scanner.scan(path, functions);
        let is_opaque = match &scanned {
            Ok(tree) => tree.origin == Origin::File,
            Err(error) => error.is_unsupported_archive(),
        };
        if let Some(name) = listed_name(manifest, path) {
            let holds_nothing_listed = |tree: &Tree| {
                tree.origin == Origin::Archive && count_found(manifest, &align(manifest, tree)) == 0
            };
            // The document lists this very file, and not what is in it.
            if is_opaque || scanned.as_ref().is_ok_and(holds_nothing_listed) {
                return Ok(Some(Tree::of_one(&name, functions, self.scanner.digest_file(path, functions)?)));
            }
        }
        if is_opaque && !manifest.checksums.is_empty() { Ok(None) } else { scanned.map(Some) }
    }

    /// The document among the files: in a folder by its place, and in an archive by its name and content.
    fn find_document(&self, root: &Path, tree: &Tree, functions: &[HashFunction]) -> Option<usize> {
        let document = self.document.as_ref()?.canonicalize().ok()?;
        if tree.origin == Origin::Folder {
            let within = relative_path(document.strip_prefix(root.canonicalize().ok()?).ok()?);
            return tree.files().iter().position(|file| file.path_bytes() == within);
        }
        let name = document.file_name()?.to_string_lossy();
        let digests = Scanner::new().digest_file(&document, functions).ok()?;
        tree.files()
            .iter()
            .position(|file| file.digests() == digests && file.path().rsplit('/').next() == Some(&name))
    }

    /// The packages that have the chosen id, or else that end of an id, or else that name.
    fn chosen<'a>(&self, manifests: &'a [Manifest]) -> Result<Vec<&'a Manifest>, VerifyError> {
        let Some(wanted) = &self.package else { return Ok(manifests.iter().collect()) };
        let keys: [fn(&Manifest) -> Option<&str>; 3] = [
            |manifest| manifest.id.as_deref(),
            |manifest| manifest.id.as_ref()?.rsplit('#').next(),
            |manifest| manifest.name.as_deref(),
        ];
        for key in keys {
            let found: Vec<&Manifest> =
                manifests.iter().filter(|manifest| key(manifest) == Some(wanted)).collect();
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Err(VerifyError::NoSuchPackage(wanted.clone()))
    }

    fn only_candidate<'a>(
        &self,
        manifests: &'a [Manifest],
        is_folder: bool,
    ) -> Result<Option<&'a Manifest>, VerifyError> {
        let mut candidates = self.chosen(manifests)?;
        candidates.retain(|manifest| {
            manifest.code.is_some()
                || !manifest.files.is_empty()
                || !manifest.unread.is_empty()
                || (!is_folder && !manifest.checksums.is_empty())
        });
        if candidates.iter().any(|manifest| manifest.id.is_some()) {
            candidates.retain(|manifest| manifest.id.is_some());
        }
        if candidates.len() > 1 {
            return Err(VerifyError::SeveralPackages(candidates.into_iter().map(label).collect()));
        }
        Ok(candidates.pop())
    }
}

/// The path under which the document lists a file that has the name of `path`.
fn listed_name(manifest: &Manifest, path: &Path) -> Option<String> {
    let file_name = path.file_name()?.to_string_lossy();
    let mut names = manifest.files.iter().map(|file| normalize_path(&file.name));
    names.find(|name| name.rsplit('/').next() == Some(&file_name)).map(String::from)
}

fn unread_checks(manifest: &Manifest) -> impl Iterator<Item = Check> {
    manifest.unread.iter().map(|reason| Check::unchecked(CheckKind::Input, label(manifest), reason))
}

fn label(manifest: &Manifest) -> String {
    match (&manifest.id, &manifest.name) {
        (Some(id), Some(name)) => format!("{id} ({name})"),
        (id, name) => id.as_ref().or(name.as_ref()).map(Text::to_string).unwrap_or_default(),
    }
}

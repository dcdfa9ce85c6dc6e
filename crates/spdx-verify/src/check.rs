//! Holds the claims of a document against software, or against each other.

mod alignment;

use std::borrow::Cow;
use std::path::Path;

use spdx_model::internal::{HashMap, HashSet, normalize_path};
use spdx_model::{Checksum, Text};

use self::alignment::Alignment;
use crate::scan::Origin;
use crate::{
    Check, CheckKind, HashFunction, Manifest, Outcome, Report, Scanner, StatedCode, Tree, TreeFile,
    VerifyError,
};

/// Checks [`Manifest`]s.
#[derive(Clone, Debug, Default)]
pub struct Verifier {
    scanner: Scanner,
    package: Option<String>,
    accepted: Option<Vec<HashFunction>>,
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

    /// Checks each verification code against the checksums that the document lists.
    ///
    /// # Errors
    /// When the chosen package is not there.
    pub fn check_listed(&self, manifests: &[Manifest]) -> Result<Report, VerifyError> {
        let checks = self.chosen(manifests)?.into_iter().filter_map(|manifest| {
            let (code, name) = (manifest.code.as_ref()?, label(manifest));
            let Some(inputs) = manifest.code_inputs() else {
                return Some(Check::unchecked(
                    CheckKind::Code,
                    name,
                    format!("a listed file has no {}", code.algorithm),
                ));
            };
            let check = self.check_code(manifest, code, &inputs);
            let lacks_files = manifest.files.is_empty() && check.outcome == Outcome::Changed;
            Some(if lacks_files {
                Check::unchecked(CheckKind::Code, name, "the document lists none of its files")
            } else {
                check
            })
        });
        Ok(Report { checks: checks.collect(), skipped: Vec::new() })
    }

    /// Checks a folder, an archive or a file against the chosen package, or the only one that can be meant.
    ///
    /// # Errors
    /// When the package is not clear, or anything at `path` cannot be read.
    pub fn check_path(&self, manifests: &[Manifest], path: impl AsRef<Path>) -> Result<Report, VerifyError> {
        let path = path.as_ref();
        let is_folder = std::fs::metadata(path).map_err(|error| VerifyError::reading(path, error))?.is_dir();
        let Some(manifest) = self.only_candidate(manifests, is_folder)? else { return Ok(Report::default()) };
        let mut report = Report::default();
        if !is_folder && !manifest.checksums.is_empty() {
            let functions = self.functions(&manifest.checksums, None);
            let digests = self.scanner.digest_file(path, &functions)?;
            self.check_checksums(
                CheckKind::Package,
                &label(manifest),
                &manifest.checksums,
                &functions,
                &digests,
                &mut report,
            );
        }
        if manifest.code.is_none() && manifest.files.is_empty() {
            return Ok(report);
        }
        let functions =
            self.functions(manifest.files.iter().flat_map(|file| &file.checksums), manifest.code.as_ref());
        let mut tree = self.scanner.scan(path, &functions)?;
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        let as_listed = manifest
            .files
            .iter()
            .map(|file| normalize_path(&file.name))
            .find(|name| name.rsplit('/').next() == Some(&own_name));
        let is_opaque = tree.origin == Origin::File
            || (tree.origin == Origin::Archive && Alignment::best(manifest, &tree).shared == 0);
        if let Some(name) = as_listed.filter(|_| is_opaque) {
            // The document lists this very file, and not what is in it.
            tree = Tree::of_one(&name, &functions, self.scanner.digest_file(path, &functions)?);
        } else if tree.origin == Origin::File && !report.checks.is_empty() {
            report.checks.push(Check::unchecked(
                CheckKind::Code,
                label(manifest),
                "the files within this kind of file cannot be read",
            ));
            return Ok(report);
        }
        self.check_tree(manifest, &tree, &functions, &mut report);
        Ok(report)
    }

    fn check_tree(&self, manifest: &Manifest, tree: &Tree, functions: &[HashFunction], report: &mut Report) {
        let alignment = Alignment::best(manifest, tree);
        let excluded = manifest.excluded();
        let is_excluded = |name: &str| {
            excluded.contains(name) || excluded.contains(name.get(alignment.top..).unwrap_or(name))
        };
        let present: Vec<(String, &TreeFile)> =
            tree.files().iter().map(|file| (alignment.name(&file.path()), file)).collect();
        if let Some(code) = &manifest.code {
            let place =
                functions.iter().position(|&function| Some(function) == HashFunction::of(&code.algorithm));
            let counted =
                present.iter().filter(|(name, file)| !is_excluded(name) && !excluded.contains(&file.path()));
            let inputs: Vec<(&str, &str)> =
                counted.filter_map(|(name, file)| Some((&**name, &*file.digests()[place?]))).collect();
            report.checks.push(self.check_code(manifest, code, &inputs));
        }
        let by_name: HashMap<&str, &TreeFile> = present.iter().map(|(name, file)| (&**name, *file)).collect();
        let mut listed: HashSet<Cow<'_, str>> = HashSet::default();
        for file in &manifest.files {
            let name = normalize_path(&file.name);
            match by_name.get(&*name) {
                _ if is_excluded(&name) => {}
                Some(found) => self.check_checksums(
                    CheckKind::File,
                    &file.name,
                    &file.checksums,
                    functions,
                    found.digests(),
                    report,
                ),
                None => report.checks.push(Check::new(CheckKind::File, &*file.name, Outcome::Missing)),
            }
            listed.insert(name);
        }
        // A document that lists no file at all does not claim that there are none.
        let unlisted = present.iter().filter(|(name, file)| {
            !listed.is_empty()
                && !listed.contains(&**name)
                && !is_excluded(name)
                && !excluded.contains(&file.path())
        });
        report.checks.extend(
            unlisted.map(|(name, _)| Check::new(CheckKind::File, format!("./{name}"), Outcome::NotListed)),
        );
        report.skipped = tree.skipped().into();
    }

    /// Adds one check for all the digests that can be compared, and one for each that cannot.
    fn check_checksums(
        &self,
        kind: CheckKind,
        name: &str,
        stated: &[Checksum],
        functions: &[HashFunction],
        digests: &[String],
        report: &mut Report,
    ) {
        let (mut compared, mut unknown) = (Vec::new(), Vec::new());
        for checksum in stated {
            let function = HashFunction::of(checksum.algorithm());
            match functions.iter().position(|&known| Some(known) == function) {
                Some(place) => compared.push(Check::compare(
                    kind,
                    name,
                    checksum.algorithm().as_str(),
                    checksum.value(),
                    &digests[place],
                )),
                None if function.is_none() => unknown.push(Check::unchecked(
                    kind,
                    name,
                    format!("{} cannot be computed", checksum.algorithm()),
                )),
                None => {}
            }
        }
        let none = (compared.is_empty() && unknown.is_empty())
            .then(|| Check::unchecked(kind, name, "it has no checksum of an accepted algorithm"));
        report
            .checks
            .extend(compared.into_iter().min_by_key(|check| check.outcome == Outcome::Match).or(none));
        report.checks.append(&mut unknown);
    }

    fn check_code(&self, manifest: &Manifest, code: &StatedCode, inputs: &[(&str, &str)]) -> Check {
        let Some(function) = HashFunction::of(&code.algorithm).filter(|&function| self.accepts(function))
        else {
            return Check::unchecked(
                CheckKind::Code,
                label(manifest),
                format!("{} is not accepted or cannot be computed", code.algorithm),
            );
        };
        let hash = |bytes: &[u8]| function.digest(bytes);
        let matching = code.rule.matching_with(&code.value, inputs, &hash);
        let actual = if matching.is_some() {
            code.value.to_ascii_lowercase()
        } else {
            code.rule.compute_with(inputs, &hash)
        };
        let check =
            Check::compare(CheckKind::Code, label(manifest), code.algorithm.as_str(), &code.value, &actual);
        Check { variant: matching.filter(|&rule| rule != code.rule), ..check }
    }

    fn accepts(&self, function: HashFunction) -> bool {
        self.accepted.as_ref().is_none_or(|accepted| accepted.contains(&function))
    }

    fn functions<'a>(
        &self,
        checksums: impl IntoIterator<Item = &'a Checksum>,
        code: Option<&'a StatedCode>,
    ) -> Vec<HashFunction> {
        let algorithms: HashSet<_> =
            checksums.into_iter().map(Checksum::algorithm).chain(code.map(|code| &code.algorithm)).collect();
        algorithms
            .into_iter()
            .filter_map(HashFunction::of)
            .filter(|&function| self.accepts(function))
            .collect()
    }

    fn chosen<'a>(&self, manifests: &'a [Manifest]) -> Result<Vec<&'a Manifest>, VerifyError> {
        let Some(wanted) = &self.package else { return Ok(manifests.iter().collect()) };
        let tests: [&dyn Fn(&Manifest) -> bool; 3] = [
            &|manifest| manifest.id.as_deref() == Some(wanted),
            &|manifest| manifest.id.as_ref().is_some_and(|id| id.rsplit('#').next() == Some(wanted)),
            &|manifest| manifest.name.as_deref() == Some(wanted),
        ];
        let mut found =
            tests.iter().map(|test| manifests.iter().filter(|manifest| test(manifest)).collect::<Vec<_>>());
        found.find(|found| !found.is_empty()).ok_or_else(|| VerifyError::NoSuchPackage(wanted.clone()))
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

fn label(manifest: &Manifest) -> String {
    match (&manifest.id, &manifest.name) {
        (Some(id), Some(name)) => format!("{id} ({name})"),
        (id, name) => id.as_ref().or(name.as_ref()).map(Text::to_string).unwrap_or_default(),
    }
}

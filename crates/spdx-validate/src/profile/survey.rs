//! Asks a document of any form for the facts that some profiles need, in one pass over its packages.

use spdx_model::{Text, Version};

use super::facts::{Answer, DocumentFact, OF_PACKAGE, PackageFact};
use super::table::{Envelope, Form, Need, Reach, Row};
use super::{Assessed, judge};
use crate::Validator;

/// Finds the facts in one form of document.
pub(crate) trait Finder: Sync {
    const FORM: Form;
    type Package: Sync;

    fn version(&self) -> Version;
    fn bom_version(&self) -> Option<&str> {
        None
    }
    /// What findings call the document.
    fn id(&self) -> Option<Text>;
    fn packages(&self) -> &[Self::Package];
    fn label(&self, package: &Self::Package) -> Label;
    /// The narrowest reach that has the package.
    fn reach(&self, package: &Self::Package) -> Reach;
    fn of_document(&self, fact: DocumentFact) -> Answer;
    fn of_package(&self, package: &Self::Package, fact: PackageFact) -> Answer;
}

/// What findings call a package.
pub(crate) struct Label {
    pub(crate) id: Option<Text>,
    pub(crate) name: Option<Text>,
}

/// The answers for one package. A fact that no profile asks for is missing.
pub(super) struct Surveyed {
    pub(super) reach: Reach,
    answers: [Answer; OF_PACKAGE.len()],
}

impl Surveyed {
    pub(super) fn best_of(&self, facts: &[PackageFact]) -> Answer {
        Answer::best(facts.iter().map(|&fact| self.answers[fact as usize]))
    }
}

pub(super) fn applies<F: Finder>(row: &Row) -> bool {
    row.forms.contains(&F::FORM)
}

pub(crate) fn assess<F: Finder>(finder: &F, validator: &Validator) -> Assessed {
    const PACKAGES_PER_RUN: usize = 2000;
    let mut wanted: Vec<PackageFact> = Vec::new();
    for row in
        validator.profiles.iter().flat_map(|profile| profile.table().rows).filter(|row| applies::<F>(row))
    {
        if let Need::Packages(_, facts) = row.need {
            wanted.extend(facts);
        }
    }
    wanted.sort_by_key(|&fact| fact as usize);
    wanted.dedup();
    let survey = |package: &F::Package| {
        let mut answers = [Answer::Missing; OF_PACKAGE.len()];
        for &fact in &wanted {
            answers[fact as usize] = finder.of_package(package, fact);
        }
        Surveyed { reach: finder.reach(package), answers }
    };
    let runs: Vec<_> = finder.packages().chunks(PACKAGES_PER_RUN).collect();
    let runs = spdx_format::threads::map_each(&runs, validator.threads, |run| {
        Vec::from_iter(run.iter().map(survey))
    });
    let packages: Vec<Surveyed> = runs.into_iter().flatten().collect();
    let envelope = Envelope {
        form: F::FORM,
        version: finder.version(),
        bom_version: finder.bom_version(),
        syntax: validator.syntax,
        file_name: validator.file_name.as_deref(),
    };
    let mut assessed = Assessed::default();
    for &profile in &validator.profiles {
        let assessment = judge::assess(profile, finder, envelope, &packages, &mut assessed.findings);
        assessed.assessments.push(assessment);
    }
    assessed
}

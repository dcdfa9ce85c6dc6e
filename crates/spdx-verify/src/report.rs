//! The result of checking software against a document.

/// Every check that was made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The checks.
    pub checks: Vec<Check>,
    /// The paths of the symbolic links, pipes and devices that were left out.
    pub skipped: Vec<String>,
    /// The listed files that nothing vouched for: no checksum of their own, no verification code and no
    /// checksum of their archive could be compared.
    pub unvouched: Vec<String>,
}

/// What a [`Report`] comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing differs, and every claim was checked or waived.
    Match,
    /// Something is changed, missing or not listed.
    Mismatch,
    /// Nothing could be checked, which is never a pass.
    NothingChecked,
    /// Nothing differs, but some claim could not be checked. That is no pass either.
    Incomplete,
}

spdx_model::display_as_str!(Verdict);

impl Verdict {
    /// `match`, `mismatch`, `nothing-checked` or `incomplete`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Mismatch => "mismatch",
            Self::NothingChecked => "nothing-checked",
            Self::Incomplete => "incomplete",
        }
    }
}

impl Report {
    /// What the checks come to.
    pub fn verdict(&self) -> Verdict {
        if self.checks.iter().any(|check| !matches!(check.outcome, Outcome::Match | Outcome::Unchecked)) {
            Verdict::Mismatch
        } else if !self.checks.iter().any(|check| check.outcome == Outcome::Match) {
            Verdict::NothingChecked
        } else if self.checks.iter().any(Check::stands_in_the_way) {
            Verdict::Incomplete
        } else {
            Verdict::Match
        }
    }
}

/// One claim held against the facts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The kind of claim.
    pub kind: CheckKind,
    /// The file, or else the package.
    pub name: String,
    /// How it came out.
    pub outcome: Outcome,
    /// The hash function that `expected` and `actual` are by.
    pub algorithm: Option<String>,
    /// What the document says.
    pub expected: Option<String>,
    /// What was computed.
    pub actual: Option<String>,
    /// The rule by which a verification code matched, if it is not that of the document's version.
    pub variant: Option<crate::CodeRule>,
    /// Why it could not be checked.
    pub reason: Option<String>,
    /// Whether it was not checked and need not be: the options leave it out, or another check stands for it.
    pub is_waived: bool,
}

impl Check {
    /// Whether it is unchecked and not waived, so that the verdict cannot be a match.
    pub fn stands_in_the_way(&self) -> bool {
        self.outcome == Outcome::Unchecked && !self.is_waived
    }

    /// A check with no details.
    pub fn new(kind: CheckKind, name: impl Into<String>, outcome: Outcome) -> Self {
        Self {
            kind,
            name: name.into(),
            outcome,
            algorithm: None,
            expected: None,
            actual: None,
            variant: None,
            reason: None,
            is_waived: false,
        }
    }

    /// A claim that could not be checked.
    pub fn unchecked(kind: CheckKind, name: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..Self::new(kind, name, Outcome::Unchecked) }
    }

    /// Something that need not be checked.
    pub fn waived(kind: CheckKind, name: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { is_waived: true, ..Self::unchecked(kind, name, reason) }
    }

    /// Compares two digests, in either case.
    pub fn compare(
        kind: CheckKind,
        name: impl Into<String>,
        algorithm: &str,
        expected: &str,
        actual: &str,
    ) -> Self {
        Self {
            algorithm: Some(algorithm.into()),
            expected: Some(expected.into()),
            actual: Some(actual.into()),
            ..Self::new(
                kind,
                name,
                if expected.eq_ignore_ascii_case(actual) { Outcome::Match } else { Outcome::Changed },
            )
        }
    }
}

/// What a [`Check`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CheckKind {
    /// The verification code of a package.
    Code,
    /// The checksums of a package's archive.
    Package,
    /// A file.
    File,
    /// A subject of an attestation.
    Attested,
    /// A part of the input as a whole: a line of a bundle, or a value that reading left out.
    Input,
}

spdx_model::display_as_str!(CheckKind);

impl CheckKind {
    /// `verification-code`, `package`, `file`, `subject` or `input`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Code => "verification-code",
            Self::Package => "package",
            Self::File => "file",
            Self::Attested => "subject",
            Self::Input => "input",
        }
    }
}

/// How a [`Check`] came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It is as the document says.
    Match,
    /// A digest differs.
    Changed,
    /// The document lists it, and it is not there.
    Missing,
    /// It is there, and the document does not list it.
    NotListed,
    /// It could not be checked.
    Unchecked,
}

spdx_model::display_as_str!(Outcome);

impl Outcome {
    /// `match`, `changed`, `missing`, `not-listed` or `unchecked`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Changed => "changed",
            Self::Missing => "missing",
            Self::NotListed => "not-listed",
            Self::Unchecked => "unchecked",
        }
    }
}

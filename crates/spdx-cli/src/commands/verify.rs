//! `spdx verify`

use std::path::PathBuf;

use anyhow::bail;
use clap::Args;
use serde::Serialize;
use spdx_format::text::{plural, printable};
use spdx_intoto::{Accepted, DigestAlgorithm};
use spdx_io::{Input, Sbom};
use spdx_verify::{
    Check, CheckKind, CodeRule, HashFunction, Manifest, Outcome, Report, Scanner, Verdict, Verifier,
    VerifyError,
};

use super::{Scanning, skipped_note};
use crate::render::{Detail, GREEN, RED, YELLOW, line_to};
use crate::session::{Session, Status, is_standard};

/// Check software against the document that describes it
///
/// Checks the verification code and the checksums of a package, and names each file that is changed,
/// missing or not listed. Without PATH, checks each code against the checksums in the document. For an
/// attestation and a file, checks the file against the subjects only; no signature is checked.
#[derive(Args)]
#[command(after_help = "\
Examples:
  spdx verify sbom.spdx.json src/
  spdx verify sbom.spdx zlib-1.3.tar.gz --package SPDXRef-zlib

Exit status:
  0  it matches
  1  something differs, nothing vouches for a listed file, or there was nothing to check
  2  the document or PATH could not be read, or the package is not clear")]
pub(crate) struct Verify {
    /// The document or attestation; - is standard input
    document: PathBuf,
    /// A folder, a tar or zip archive, or a single file
    path: Option<PathBuf>,
    /// The package, by its id or name [default: the only one that can be meant]
    #[arg(long, value_name = "ID")]
    package: Option<String>,
    /// Trust only these algorithms [default: all; for subjects, all but md5 and sha1]
    #[arg(long, value_name = "ALGORITHM", value_delimiter = ',', value_parser = algorithm_name)]
    accept: Vec<String>,
    /// Leave out a file that is not part of the package, by its path within PATH
    #[arg(long, value_name = "FILE", requires = "path")]
    exclude: Vec<String>,
    /// Print every check as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scanning: Scanning,
}

fn algorithm_name(name: &str) -> Result<String, spdx_model::ValueError> {
    name.parse::<DigestAlgorithm>()
        .map(drop)
        .or_else(|_| name.parse::<HashFunction>().map(drop))
        .map(|()| name.into())
}

#[derive(Serialize)]
struct JsonReport<'a> {
    verdict: &'a str,
    checks: Vec<JsonCheck<'a>>,
    skipped: &'a [String],
    unvouched: &'a [String],
}

#[derive(Serialize)]
struct JsonCheck<'a> {
    kind: &'a str,
    name: &'a str,
    outcome: &'a str,
    algorithm: Option<&'a str>,
    expected: Option<&'a str>,
    actual: Option<&'a str>,
    variant: Option<&'a str>,
    reason: Option<&'a str>,
}

impl Verify {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let input = session.read(&self.document)?;
        let report = match self.scanning.run(session, |scanner| self.check(input, scanner)) {
            Err(VerifyError::SeveralPackages(names)) => {
                session.say(&names.iter().map(|name| format!("  {}\n", printable(name))).collect::<String>());
                bail!("the {} packages above could be meant: choose one with --package", names.len());
            }
            other => other?,
        };
        if self.json {
            let checks = report.checks.iter().map(|check| JsonCheck {
                kind: check.kind.as_str(),
                name: &check.name,
                outcome: check.outcome.as_str(),
                algorithm: check.algorithm.as_deref(),
                expected: check.expected.as_deref(),
                actual: check.actual.as_deref(),
                variant: check.variant.map(CodeRule::as_str),
                reason: check.reason.as_deref(),
            });
            session.print_json(&JsonReport {
                verdict: report.verdict().as_str(),
                checks: checks.collect(),
                skipped: &report.skipped,
                unvouched: &report.unvouched,
            })?;
        } else {
            session.remark(&skipped_note(&report.skipped));
            session.print(&listing(&report, session.detail() == Detail::All))?;
        }
        Ok(if report.verdict() == Verdict::Match { Status::Done } else { Status::No })
    }

    fn check(&self, input: &Input, scanner: Scanner) -> Result<Report, VerifyError> {
        if let Some((attestation, path)) = input.attestation.as_ref().zip(self.path.as_ref())
            && (!path.is_dir() || attestation.describes_tree())
        {
            let accepted = if self.accept.is_empty() {
                Accepted::default()
            } else {
                self.accept.iter().filter_map(|name| name.parse().ok()).collect()
            };
            return attestation.check_subjects(path, &accepted, &scanner);
        }
        let mut verifier = self.package.iter().fold(Verifier::new().scanner(scanner), Verifier::package);
        for path in &self.exclude {
            verifier = verifier.exclude(path);
        }
        if !is_standard(&self.document) {
            verifier = verifier.document(&self.document);
        }
        if !self.accept.is_empty() {
            verifier = verifier.accept(self.accept.iter().filter_map(|name| name.parse().ok()));
        }
        let check = |document: &Sbom| {
            let manifests = match document {
                Sbom::Document(document) => Manifest::all_in(document),
                Sbom::Graph(graph) => spdx_migrate::manifests(graph),
                _ => Vec::new(),
            };
            match &self.path {
                Some(path) => verifier.check_path(&manifests, path),
                None => verifier.check_listed(&manifests),
            }
        };
        let mut outcome = check(&input.document);
        // The order of a bundle means nothing: a path may fit any of its documents, and without one all count.
        for other in input.attestation.iter().flat_map(|attestation| &attestation.others) {
            let Ok(other) = spdx_io::from_bytes(other.predicate.as_str()) else { continue };
            match (&mut outcome, check(&other.document)) {
                (Ok(report), Ok(more)) if self.path.is_none() => {
                    report.checks.extend(more.checks);
                    report.unvouched.extend(more.unvouched);
                }
                (Ok(report), _) if report.verdict() == Verdict::Match => {}
                (_, Ok(next)) if next.verdict() == Verdict::Match => outcome = Ok(next),
                (Err(_), next) => outcome = next,
                (Ok(_), _) => {}
            }
        }
        outcome
    }
}

fn listing(report: &Report, shows_all: bool) -> String {
    let mut text = String::new();
    for check in report
        .checks
        .iter()
        .filter(|check| shows_all || check.kind != CheckKind::File || check.outcome != Outcome::Match)
    {
        let style = match check.outcome {
            Outcome::Match => GREEN,
            Outcome::Unchecked => YELLOW,
            _ => RED,
        };
        line_to!(
            text,
            "{style}{:<10}{style:#} {}",
            check.outcome.as_str().replace('-', " "),
            printable(&describe(check))
        );
    }
    let outcomes =
        [Outcome::Match, Outcome::Changed, Outcome::Missing, Outcome::NotListed, Outcome::Unchecked];
    let counted = outcomes.map(|outcome| {
        (
            report.checks.iter().filter(|check| check.outcome == outcome).count(),
            outcome.as_str().replace('-', " "),
        )
    });
    let counts: Vec<String> = counted
        .iter()
        .filter(|pair| pair.0 > 0)
        .map(|(count, outcome)| format!("{count} {outcome}"))
        .collect();
    match report.verdict() {
        Verdict::Match => line_to!(
            text,
            "{GREEN}verified{GREEN:#} in {}: {}",
            plural(report.checks.len(), "check"),
            counts.join(", ")
        ),
        Verdict::Mismatch => line_to!(
            text,
            "{RED}not verified{RED:#} in {}: {}",
            plural(report.checks.len(), "check"),
            counts.join(", ")
        ),
        Verdict::Incomplete => line_to!(
            text,
            "{RED}not verified{RED:#}: nothing vouches for {}",
            plural(report.unvouched.len(), "listed file")
        ),
        _ => line_to!(text, "{RED}not verified{RED:#}: there is nothing to check"),
    }
    text
}

fn describe(check: &Check) -> String {
    let what = match check.kind {
        CheckKind::Code => "verification code of ",
        CheckKind::Package => "checksum of ",
        CheckKind::Attested => "subject ",
        _ => "",
    };
    let digests = match (check.outcome, &check.algorithm, &check.expected, &check.actual) {
        (Outcome::Changed, Some(algorithm), Some(expected), Some(actual)) => {
            format!(": {algorithm} is {actual}, and the document says {expected}")
        }
        _ => String::new(),
    };
    let variant =
        check.variant.map(|variant| format!(", by the variant `{}`", variant.as_str())).unwrap_or_default();
    format!(
        "{what}{}{digests}{variant}{}",
        check.name,
        check.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default()
    )
}

//! Whether the licences of what ships are acceptable.

mod judge;
mod policy;

use spdx_io::Input;
use spdx_model::{Diagnostic, Diagnostics, EdgeClass, Severity, Text, ValueError, codes, limits};
use spdx_sbom::{ElementId, ElementKind, End, Key, Located, Paths, SbomSet};
use spdx_support::text::{plural, quote};
use spdx_support::{HashMap, HashSet};

use self::judge::{Judge, Objection, Verdict};
pub use self::policy::{Exception, Policy};
use crate::Layout;
use crate::layout::{GREEN, RED, line_to};
use crate::list::condition::Filter;
use crate::list::pattern::Pattern;
use crate::list::rows::Rows;
use crate::list::{Condition, ListKind};
use crate::product::{is_scanned_folder, missing_parts, owners};
use crate::show::Named;
use crate::skipped::Skipped;
use crate::validate::{Validation, ValidationReport};

/// Of a longer path, a finding names only the ends.
const HOPS_SHOWN: usize = 8;

/// The options of [`check_licenses`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckLicensesOptions {
    /// What is acceptable.
    pub policy: Policy,
    /// Only the packages that meet all of these are judged.
    pub conditions: Vec<Condition>,
}

/// The result of [`check_licenses`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LicenseCheck {
    /// The findings on each document, in the shape that a validation has.
    pub report: ValidationReport,
    /// How many packages were judged. Files that are in no package count as one.
    pub packages: usize,
    /// How many of them fail.
    pub failed: usize,
}

/// Judges the licences of all that ships in documents of any form, each given with its name.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: lid\nPackageLicenseDeclared: MIT OR GPL-3.0-only\n")?;
/// let mut options = spdx_ops::CheckLicensesOptions::default();
/// options.policy.deny.push("GPL-*".into());
/// assert!(spdx_ops::check_licenses(&[("in.spdx", &input)], &options)?.report.valid);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the policy names a licence that does not exist, a condition a column that does not, or there is nothing to judge.
pub fn check_licenses(
    inputs: &[(&str, &Input)],
    options: &CheckLicensesOptions,
) -> Result<LicenseCheck, ValueError> {
    let filter = Filter::new(ListKind::Packages, &options.conditions)?;
    let set = SbomSet::new(inputs.iter().map(|(name, input)| (*name, &input.document)));
    let exceptions = options
        .policy
        .exceptions
        .iter()
        .map(|exception| (Pattern::new(exception.purl.trim()), exception, false));
    let mut gate = Gate {
        set: &set,
        judge: Judge::new(&options.policy, &set)?,
        paths: set.paths(EdgeClass::Needed),
        exceptions: exceptions.collect(),
        findings: Diagnostics::new(),
        packages: 0,
        failed: HashSet::default(),
    };
    let mut all = Vec::new();
    for (place, (_, input)) in inputs.iter().enumerate() {
        let rows = Rows::new(&set, place, ListKind::Packages);
        let selected = || filter.select(&rows).into_iter().map(|row| rows.elements[row]).collect();
        gate.judge_input(place, input, (!options.conditions.is_empty()).then(selected));
        all.push(std::mem::take(&mut gate.findings));
    }
    if gate.packages == 0 && !inputs.is_empty() && all.iter().all(Diagnostics::is_empty) {
        return Err(ValueError::new("no package that ships is selected, so there is nothing to judge", 0));
    }
    for (_, exception, _) in gate.exceptions.iter().filter(|(_, _, is_used)| !is_used) {
        let message = format!("the exception for {} matches no package that ships", quote(&exception.purl));
        if let Some(first) = all.first_mut() {
            first.push(Diagnostic::new(codes::UNUSED_EXCEPTION, message));
        }
    }
    let verdicts = inputs
        .iter()
        .zip(all)
        .map(|((name, input), findings)| Validation::of_licenses(name, input, findings));
    Ok(LicenseCheck {
        report: ValidationReport::new(verdicts.collect()),
        packages: gate.packages,
        failed: gate.failed.len(),
    })
}

struct Gate<'a> {
    set: &'a SbomSet<'a>,
    judge: Judge<'a>,
    paths: Paths<'a>,
    /// Each with whether it has matched a package.
    exceptions: Vec<(Pattern, &'a Exception, bool)>,
    /// Those of the input that is being judged.
    findings: Diagnostics,
    packages: usize,
    failed: HashSet<Located>,
}

impl<'a> Gate<'a> {
    fn judge_input(&mut self, input: usize, read: &Input, selected: Option<Vec<ElementId>>) {
        let (set, view, is_whole) = (self.set, &self.set.views()[input], selected.is_none());
        let (at, skipped) =
            (|element| Located { input, element }, Skipped::of(read, view, &["licen", "extractedtext"]));
        let ships = |element| set.ships(at(element));
        let mut packages = selected.unwrap_or_else(|| view.packages());
        if packages.len() > 1 {
            packages.retain(|&package| !is_scanned_folder(view, package));
        }
        let exceptions: HashMap<ElementId, Option<&Exception>> =
            packages.iter().map(|&package| (package, self.exception_for(at(package)))).collect();
        for package in packages.into_iter().filter(|&package| ships(package)) {
            self.packages += 1;
            let mut licenses = skipped.with_stated(view, package, &Key::LicenseConcluded);
            if licenses.is_empty() {
                licenses = skipped.with_stated(view, package, &Key::LicenseDeclared);
            }
            if licenses.is_empty() {
                self.report(self.judge.of_missing(), at(package), None, None, exceptions[&package]);
            }
            for license in &licenses {
                let verdict = self.judge.of_expression(input, license);
                self.report(verdict, at(package), None, Some(license), exceptions[&package]);
            }
        }
        let (mut reported, mut has_loose_files) = (HashSet::default(), false);
        for part in [ElementKind::File, ElementKind::Snippet]
            .into_iter()
            .flat_map(|kind| view.elements(kind))
            .filter(|&part| ships(part))
        {
            for license in skipped.with_stated(view, part, &Key::LicenseConcluded) {
                has_loose_files |= is_whole && exceptions.is_empty();
                let verdict @ Some(_) = self.judge.of_expression(input, &license) else { continue };
                let mut holders = owners(view, part, ships);
                holders.retain(|owner| exceptions.contains_key(owner));
                holders.extend((holders.is_empty() && is_whole).then_some(ElementId::DOCUMENT));
                for holder in holders.into_iter().filter(|&holder| reported.insert((holder, license.clone())))
                {
                    self.report(
                        verdict.clone(),
                        at(holder),
                        Some(part),
                        Some(&license),
                        exceptions.get(&holder).copied().flatten(),
                    );
                }
            }
        }
        self.packages += usize::from(has_loose_files);
        let missing = missing_parts(set, input)
            .into_iter()
            .filter(|part| ships(part.user) && (is_whole || exceptions.contains_key(&part.user)));
        let missing = missing.map(|part| {
            let message = format!(
                "{} ships, and its document {} is not among the inputs",
                quote(&part.reference),
                quote(&part.document)
            );
            Diagnostic::new(codes::MISSING_DOCUMENT, message).with_value(&part.reference)
        });
        for mut doubt in missing.chain(skipped.gaps) {
            doubt.severity =
                if self.judge.of_missing().is_some() { Severity::Error } else { Severity::Warning };
            self.findings.push(doubt);
        }
        self.findings.sort();
    }

    fn exception_for(&mut self, package: Located) -> Option<&'a Exception> {
        let mut first = None;
        for (pattern, exception, is_used) in &mut self.exceptions {
            if self.set.get(package, &Key::Purl).values().iter().any(|purl| pattern.matches_purl(purl)) {
                *is_used |= self.set.ships(package);
                first = first.or(Some(*exception));
            }
        }
        first
    }

    /// Reports any objection to the `license` of a package, or of one `file` of it.
    fn report(
        &mut self,
        verdict: Verdict,
        package: Located,
        file: Option<ElementId>,
        license: Option<&Text>,
        exception: Option<&Exception>,
    ) {
        let Some((objection, term)) = verdict else { return };
        let (code, what) = match objection {
            Objection::Denied => (codes::LICENSE_DENIED, "is denied"),
            Objection::NotAllowed => (codes::LICENSE_NOT_ALLOWED, "is not allowed"),
            Objection::Unknown => (codes::LICENSE_NOT_KNOWN, "is not known"),
        };
        let code = if exception.is_some() { codes::LICENSE_EXCEPTED } else { code };
        self.failed.extend(exception.is_none().then_some(package));
        if self.findings.count_of(code) >= limits::DIAGNOSTICS_PER_CODE {
            return self.findings.omit(code, code.severity(), 1);
        }
        let view = &self.set.views()[package.input];
        let of_file =
            file.map(|file| format!("the file {} of ", quote(&view.name(file)))).unwrap_or_default();
        let subject = format!("{of_file}{}", quote(&Named::brief(view, package.element).title()));
        let mut message = match license {
            None => format!("{subject} has no licence"),
            Some(license) if term.is_empty() || *license == term.as_str() => {
                format!("{subject} is under {}, which {what}", quote(license))
            }
            Some(license) => format!("{subject} is under {}, and {} {what}", quote(license), quote(&term)),
        };
        if let Some(exception) = exception {
            message += &format!("; the policy excepts it: {}", exception.reason);
        }
        let mut finding =
            Diagnostic::new(code, message).with_element(&view.id_of_end(&End::Element(package.element)));
        finding.hint = self.path_to(package);
        self.findings.push(license.into_iter().fold(finding, Diagnostic::with_value));
    }

    fn path_to(&self, package: Located) -> Option<String> {
        let edges = self.paths.to(package, 1).pop()?;
        let mut hops: Vec<Option<Located>> = [edges.first()?.edge.from]
            .into_iter()
            .chain(edges.iter().map(|step| step.edge.to))
            .map(Some)
            .collect();
        if hops.len() > HOPS_SHOWN {
            hops.splice(HOPS_SHOWN / 2..hops.len() - HOPS_SHOWN / 2, [None]);
        }
        let title = |hop: Option<Located>| {
            hop.map_or("…".into(), |at| Named::brief(&self.set.views()[at.input], at.element).title())
        };
        Some(format!("it comes in by {}", Vec::from_iter(hops.into_iter().map(title)).join(" > ")))
    }
}

impl LicenseCheck {
    /// The findings, and then the verdict.
    pub fn render(&self, layout: &Layout) -> String {
        let mut text: String = self
            .report
            .documents
            .iter()
            .map(|document| layout.diagnostics(&document.name, &document.findings))
            .collect();
        let packages = plural(self.packages, "package");
        match self.failed {
            _ if self.report.valid => line_to!(
                text,
                "{GREEN}passes{GREEN:#}: the licences of the {packages} in the product are acceptable"
            ),
            0 => line_to!(text, "{RED}fails{RED:#}: the inputs do not tell the licences of all that ships"),
            failed => {
                line_to!(text, "{RED}fails{RED:#}: {failed} of {packages} in the product cannot pass")
            }
        }
        layout.finish(text)
    }
}

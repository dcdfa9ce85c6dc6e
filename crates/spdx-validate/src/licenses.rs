//! Licence expressions against the SPDX License List, for every version.

use std::sync::LazyLock;

use spdx::identifiers::{EXCEPTIONS, LICENSES};
use spdx_model::internal::{HashMap, first_outside_idstring, nearest, quote};
use spdx_model::{Code, Keyword, LicenseTerm, LicenseTree, Severity, Version};

use crate::codes;

/// Ids are case-insensitive (D.2), so these go by the id in lower case. Each says whether it is deprecated.
static LISTED: LazyLock<HashMap<String, bool>> = LazyLock::new(|| {
    let real = LICENSES.iter().filter(|license| license.name != "NOASSERTION");
    real.map(|license| (license.name.to_ascii_lowercase(), license.flags & spdx::flags::IS_DEPRECATED != 0))
        .collect()
});
static LISTED_EXCEPTIONS: LazyLock<HashMap<String, bool>> = LazyLock::new(|| {
    EXCEPTIONS
        .iter()
        .map(|exception| {
            (exception.name.to_ascii_lowercase(), exception.flags & spdx::flags::IS_DEPRECATED != 0)
        })
        .collect()
});

/// What is wrong with an expression, wherever it stands.
pub(crate) struct Fault {
    pub(crate) code: Code,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) hint: Option<String>,
}

pub(crate) fn fault(code: Code, message: String, hint: Option<String>) -> Fault {
    Fault { code, severity: code.severity(), message, hint }
}

/// Judges expressions. Looking for a near miss is slow, so it does so only for the first few.
pub(crate) struct Judge {
    version: Version,
    suggestions_left: usize,
}

impl Judge {
    pub(crate) fn new(version: Version) -> Self {
        Self { version, suggestions_left: 1000 }
    }

    /// The faults of `tree`, which was parsed from `text`. `custom` judges what the document must define.
    pub(crate) fn faults(
        &mut self,
        text: &str,
        tree: &LicenseTree<'_>,
        custom: impl Fn(&str) -> Option<Option<Fault>>,
    ) -> Vec<Fault> {
        let mut faults: Vec<Fault> = self.operators(text, tree).into_iter().collect();
        let mut seen = spdx_model::internal::HashSet::default();
        for term in tree.terms().filter(|term| seen.insert(*term)) {
            if Keyword::of(term.id).is_some() {
                let is_whole = text.trim() == term.id;
                let mut found = fault(
                    codes::KEYWORD_IN_EXPRESSION,
                    format!("{} is not part of the grammar of expressions", term.id),
                    None,
                );
                if self.version >= Version::V3_0_1 {
                    found.severity = Severity::Warning;
                    found.hint = Some(
                        "refer to `expandedlicensing_NoneLicense` or `expandedlicensing_NoAssertionLicense`"
                            .into(),
                    );
                }
                faults.extend(Some(found).filter(|_| !is_whole || self.version >= Version::V3_0_1));
            } else {
                faults.extend(custom(term.id).unwrap_or_else(|| self.listed(term)));
            }
            faults.extend(term.exception.and_then(|exception| self.exception(exception)));
        }
        faults
    }

    fn operators(&self, text: &str, tree: &LicenseTree<'_>) -> Option<Fault> {
        let is_operator =
            |word: &&str| ["AND", "OR", "WITH"].iter().any(|operator| operator.eq_ignore_ascii_case(word));
        let odd = text.split(|c: char| c.is_whitespace() || c == '(' || c == ')').filter(is_operator).find(
            |word| {
                let is_lower = word.bytes().all(|byte| byte.is_ascii_lowercase());
                // The Java tools wrote upper case in 1.x, and RDF has no operators at all.
                !word.bytes().all(|byte| byte.is_ascii_uppercase())
                    && !(is_lower && (self.version.is_legacy() || self.version >= Version::V3_0_1))
            },
        )?;
        Some(fault(
            codes::OPERATOR_SPELLING,
            format!("the operator `{odd}` should be in upper case"),
            Some(format!("write {}", quote(&tree.to_string()))),
        ))
    }

    fn listed(&mut self, term: LicenseTerm<'_>) -> Option<Fault> {
        match LISTED.get(&term.id.to_ascii_lowercase()) {
            // The ids that are deprecated today were the right ones before 2.0.
            Some(true) if !self.version.is_legacy() => {
                let successor = format!("{}-{}", term.id, if term.or_later { "or-later" } else { "only" });
                let hint = LISTED
                    .contains_key(&successor.to_ascii_lowercase())
                    .then(|| format!("today's id is `{successor}`"));
                Some(fault(
                    codes::DEPRECATED_LICENSE,
                    format!("the licence id {} is deprecated", quote(term.id)),
                    hint,
                ))
            }
            Some(_) => None,
            None => {
                let hint = match LISTED_EXCEPTIONS.contains_key(&term.id.to_ascii_lowercase()) {
                    true => Some("it is an exception, which follows a licence and WITH".into()),
                    false => self.suggest(term.id, LICENSES.iter().map(|license| license.name)),
                };
                let hint = hint.or_else(|| Some("define any other licence with a `LicenseRef-` id".into()));
                Some(fault(
                    codes::UNKNOWN_LICENSE,
                    format!(
                        "{} is not on the SPDX License List {}",
                        quote(term.id),
                        crate::license_list_version()
                    ),
                    hint,
                ))
            }
        }
    }

    fn exception(&mut self, id: &str) -> Option<Fault> {
        let is_addition = id
            .rsplit(':')
            .next()
            .and_then(|name| name.strip_prefix("AdditionRef-"))
            .is_some_and(|name| first_outside_idstring(name).is_none());
        match LISTED_EXCEPTIONS.get(&id.to_ascii_lowercase()) {
            _ if self.version.is_legacy() => Some(fault(
                codes::NOT_IN_VERSION,
                format!("WITH came with SPDX 2.0, and this is {}", self.version),
                None,
            )),
            Some(true) => Some(fault(
                codes::DEPRECATED_LICENSE,
                format!("the exception id {} is deprecated", quote(id)),
                None,
            )),
            Some(false) => None,
            None if is_addition && self.version >= Version::V3_0_1 => None,
            None => {
                let hint = self.suggest(id, EXCEPTIONS.iter().map(|exception| exception.name));
                Some(fault(
                    codes::UNKNOWN_LICENSE,
                    format!(
                        "{} is no exception on the SPDX License List {}",
                        quote(id),
                        crate::license_list_version()
                    ),
                    hint,
                ))
            }
        }
    }

    fn suggest<'n>(&mut self, id: &str, mut names: impl Iterator<Item = &'n str> + Clone) -> Option<String> {
        self.suggestions_left = self.suggestions_left.checked_sub(1)?;
        // `Apache2` and `GPLv3` differ from an id only in what is left out here.
        let core =
            |id: &str| id.to_ascii_lowercase().trim_end_matches(".0").replace(['-', '_', '.', 'v'], "");
        let (all, wanted) = (names.clone(), core(id));
        names
            .find(|name| core(name) == wanted)
            .or_else(|| nearest(id, all))
            .map(|name| format!("did you mean `{name}`?"))
    }
}

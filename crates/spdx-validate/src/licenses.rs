//! Licence expressions against the SPDX License List, for every version.

use spdx_model::{Code, Keyword, LicenseTerm, LicenseTree, Severity, Version};
use spdx_support::HashMap;
use spdx_support::text::{first_outside_idstring, quote};
use spdx_values::license_list;

use crate::codes;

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

/// Where a licence id gets its meaning from.
pub(crate) enum Origin {
    /// It should be on the SPDX License List.
    List,
    /// The document defines or imports it.
    Defined,
    /// The document should define it, and does not.
    Undefined(Fault),
}

/// Judges expressions. Looking for a near miss is slow, so it does so only for the first few.
pub(crate) struct Judge {
    version: Version,
    suggestions_left: usize,
    /// One unknown id may stand in hundreds of expressions.
    hints: HashMap<String, String>,
}

impl Judge {
    pub(crate) fn new(version: Version) -> Self {
        Self { version, suggestions_left: 1000, hints: HashMap::default() }
    }

    /// The faults of `tree`, which was parsed from `text`.
    pub(crate) fn faults(
        &mut self,
        text: &str,
        tree: &LicenseTree<'_>,
        origin_of: impl Fn(&str) -> Origin,
    ) -> Vec<Fault> {
        let mut faults: Vec<Fault> = self.operators(text, tree).into_iter().collect();
        let mut seen = spdx_support::HashSet::default();
        for term in tree.terms().filter(|term| seen.insert(*term)) {
            if Keyword::of(term.id).is_some() {
                faults.extend(self.keyword(term.id, text));
            } else {
                faults.extend(self.license(term, &origin_of));
            }
            if let Some(exception) = term.exception {
                faults.extend(self.exception(exception));
            }
        }
        faults
    }

    fn keyword(&self, keyword: &str, expression: &str) -> Option<Fault> {
        let message = format!("{keyword} is not part of the grammar of expressions");
        if self.version >= Version::V3_0_1 {
            let hint = "refer to `expandedlicensing_NoneLicense` or `expandedlicensing_NoAssertionLicense`";
            let found = fault(codes::KEYWORD_IN_EXPRESSION, message, Some(hint.into()));
            return Some(Fault { severity: Severity::Warning, ..found });
        }
        (expression.trim() != keyword).then(|| fault(codes::KEYWORD_IN_EXPRESSION, message, None))
    }

    fn license(&mut self, term: LicenseTerm<'_>, origin_of: impl Fn(&str) -> Origin) -> Option<Fault> {
        let mut origin = Origin::List;
        // 1.0 has no `+` operator, and allows `+` in the id of an extracted licence.
        if term.or_later && self.version.is_legacy() {
            origin = origin_of(&format!("{}+", term.id));
        }
        if matches!(origin, Origin::List) {
            origin = origin_of(term.id);
        }
        match origin {
            Origin::List => self.listed(term),
            Origin::Defined => None,
            Origin::Undefined(fault) => Some(fault),
        }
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
        match license_list::license(term.id) {
            // The ids that are deprecated today were the right ones before 2.0.
            Some(entry) if entry.is_deprecated && !self.version.is_legacy() => {
                let successor = format!("{}-{}", term.id, if term.or_later { "or-later" } else { "only" });
                let hint =
                    license_list::license(&successor).map(|entry| format!("today's id is `{}`", entry.id));
                Some(fault(
                    codes::DEPRECATED_LICENSE,
                    format!("the licence id {} is deprecated", quote(term.id)),
                    hint,
                ))
            }
            Some(_) => None,
            None => {
                if !self.hints.contains_key(term.id) && self.may_suggest() {
                    self.hints.insert(term.id.into(), license_list::hint_for(term.id));
                }
                let hint = self.hints.get(term.id).cloned();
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
        match license_list::exception(id) {
            _ if self.version.is_legacy() => Some(fault(
                codes::NOT_IN_VERSION,
                format!("WITH came with SPDX 2.0, and this is {}", self.version),
                None,
            )),
            Some(entry) if entry.is_deprecated => Some(fault(
                codes::DEPRECATED_LICENSE,
                format!("the exception id {} is deprecated", quote(id)),
                None,
            )),
            Some(_) => None,
            None if is_addition && self.version >= Version::V3_0_1 => None,
            None => {
                let hint = self.may_suggest().then(|| license_list::hint_for_exception(id)).flatten();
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

    fn may_suggest(&mut self) -> bool {
        self.suggestions_left = self.suggestions_left.saturating_sub(1);
        self.suggestions_left > 0
    }
}

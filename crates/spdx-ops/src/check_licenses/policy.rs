//! Which licences a product may have.

use serde::Deserialize;
use spdx_model::{Diagnostic, Diagnostics, LicenseTerm, LicenseTree, ReadError, ValueError, codes};
use spdx_support::text::quote;
use spdx_values::license_list;

use crate::list::pattern::Pattern;

/// The licences that are acceptable, and the packages that are exempt.
///
/// ```
/// let text = "allow = ['MIT', 'BSD-*']\n[[exceptions]]\npurl = 'pkg:npm/lid@*'\nreason = 'We hold a licence.'";
/// assert_eq!(spdx_ops::check_licenses::Policy::read(text)?.allow.len(), 2);
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Policy {
    /// If there are any, only these are acceptable. Each is an id with any `+` and `WITH`, or a glob.
    pub allow: Vec<String>,
    /// These are never acceptable.
    pub deny: Vec<String>,
    /// Whether a licence that is missing, or not known, is acceptable.
    #[serde(alias = "allow_unknown")]
    pub allow_unknown: bool,
    /// The packages that pass whatever their licences.
    #[serde(alias = "exception")]
    pub exceptions: Vec<Exception>,
}

/// Some packages that a [`Policy`] lets pass.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exception {
    /// A glob for their purls.
    pub purl: String,
    /// Why.
    pub reason: String,
}

impl Policy {
    /// Reads one from TOML.
    ///
    /// # Errors
    /// When it is no TOML, has no rule, has a key that no policy has, or names a licence that does not exist.
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        let source = spdx_format::input::decode(bytes.into(), &mut Diagnostics::new())?;
        let fault = |message: String, offset: Option<usize>| {
            ReadError::from(
                Diagnostic::new(codes::INVALID_POLICY, message)
                    .at(offset.map(|offset| source.position(offset))),
            )
        };
        let policy: Self = toml::from_str(source.as_str())
            .map_err(|error| fault(error.message().into(), error.span().map(|span| span.start)))?;
        let has_entries = policy.allow.len() + policy.deny.len() + policy.exceptions.len() > 0;
        if !has_entries && !policy.allow_unknown {
            return Err(fault("this policy is empty, so it would accept any licence".into(), None));
        }
        for entry in policy.allow.iter().chain(&policy.deny) {
            Entry::new(entry)
                .map_err(|error| fault(error.to_string(), source.as_str().find(entry.as_str())))?;
        }
        if let Some(bare) = policy.exceptions.iter().find(|exception| exception.reason.trim().is_empty()) {
            return Err(fault(
                format!("the exception for {} has no reason", quote(&bare.purl)),
                source.as_str().find(&bare.purl),
            ));
        }
        Ok(policy)
    }
}

/// One item of `allow` or `deny`.
pub(super) enum Entry<'a> {
    Term(LicenseTerm<'a>),
    Glob(Pattern),
}

/// Each way to write the licence of `term`, without its exception.
fn spellings(term: LicenseTerm<'_>) -> [String; 3] {
    let parts = term.in_parts();
    let current = format!("{}-{}", parts.id, if parts.or_later { "or-later" } else { "only" });
    let plus = if parts.or_later { "+" } else { "" };
    [
        term.id.into(),
        format!("{}{plus}", parts.id),
        license_list::license(&current).map_or(parts.id, |entry| entry.id).into(),
    ]
}

impl<'a> Entry<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, ValueError> {
        let refusal = |cause: String| Err(ValueError::new(format!("{} {cause}", quote(text)), 0));
        if text.contains(['*', '?', '[']) {
            let (glob, license) =
                (Pattern::new(text.trim()), Pattern::new(text.split_whitespace().next().unwrap_or(text)));
            let is_listed = license_list::licenses()
                .chain(license_list::exceptions())
                .any(|entry| license.matches(entry.id));
            let may_be_custom = glob.text.starts_with('*') || glob.text.starts_with("licenseref");
            return if is_listed || may_be_custom {
                Ok(Self::Glob(glob))
            } else {
                refusal("matches no id of the SPDX License List".into())
            };
        }
        let Ok(LicenseTree::Term(term)) = LicenseTree::parse(text.trim()) else {
            return refusal("is not one licence: give each id on its own".into());
        };
        if !term.id.to_lowercase().starts_with("licenseref-") && license_list::license(term.id).is_none() {
            return refusal(format!("is not on the SPDX License List; {}", license_list::hint_for(term.id)));
        }
        match term.exception.filter(|id| license_list::exception(id).is_none()) {
            Some(id) => refusal(format!(
                "has an exception that is not on the list{}",
                license_list::hint_for_exception(id).map(|hint| format!("; {hint}")).unwrap_or_default()
            )),
            None => Ok(Self::Term(term)),
        }
    }

    fn glob_matches(glob: &Pattern, term: LicenseTerm<'_>) -> bool {
        let exception = term.in_parts().exception;
        spellings(term).iter().any(|id| {
            glob.matches(id)
                || exception.is_some_and(|exception| glob.matches(&format!("{id} WITH {exception}")))
        })
    }

    pub(super) fn allows(&self, term: LicenseTerm<'_>) -> bool {
        match self {
            Self::Term(accepted) => term.is_satisfied_by(*accepted),
            Self::Glob(glob) => Self::glob_matches(glob, term),
        }
    }

    /// A licence is denied in each of its spellings, and with or without `+`.
    pub(super) fn denies(&self, term: LicenseTerm<'_>) -> bool {
        match self {
            Self::Term(denied) => {
                let is_given = |wanted: &str| {
                    term.in_parts().exception.is_some_and(|given| given.eq_ignore_ascii_case(wanted))
                };
                term.is(denied.id) && denied.in_parts().exception.is_none_or(is_given)
            }
            Self::Glob(glob) => Self::glob_matches(glob, term),
        }
    }

    /// Whether it denies a custom licence of this name, such as `GPLv3+`.
    pub(super) fn denies_name(&self, name: &str) -> bool {
        matches!(self, Self::Glob(glob) if glob.matches(name))
    }
}

#[cfg(test)]
mod tests {
    use super::Policy;

    #[test]
    fn a_policy_without_a_rule_is_refused_however_it_is_written() {
        for text in ["# allow = ['MIT']\n", "allow = []\n"] {
            assert!(Policy::read(text).is_err_and(|error| error.to_string().contains("is empty")), "{text}");
        }
        assert!(Policy::read("allow-unknown = true\n").is_ok());
    }
}

//! Whether a term is a given licence, and whether a set of licences satisfies an expression.

use super::{LicenseTerm, LicenseTree};

/// The deprecated ids that are no GNU licence, and for which the list names one other.
pub const RENAMED_LICENSES: [(&str, &str); 3] =
    [("BSD-2-Clause-NetBSD", "BSD-2-Clause"), ("StandardML-NJ", "SMLNJ"), ("bzip2-1.0.5", "bzip2-1.0.6")];

/// A deprecated id that stands for a licence with an exception.
struct Combined {
    id: &'static str,
    license: &'static str,
    exception: &'static str,
}

#[rustfmt::skip]
const COMBINED: [Combined; 9] = [
    Combined { id: "GPL-2.0-with-autoconf-exception", license: "GPL-2.0", exception: "Autoconf-exception-2.0" },
    Combined { id: "GPL-2.0-with-bison-exception", license: "GPL-2.0", exception: "Bison-exception-2.2" },
    Combined { id: "GPL-2.0-with-classpath-exception", license: "GPL-2.0", exception: "Classpath-exception-2.0" },
    Combined { id: "GPL-2.0-with-font-exception", license: "GPL-2.0", exception: "Font-exception-2.0" },
    Combined { id: "GPL-2.0-with-GCC-exception", license: "GPL-2.0", exception: "GCC-exception-2.0" },
    Combined { id: "GPL-3.0-with-autoconf-exception", license: "GPL-3.0", exception: "Autoconf-exception-3.0" },
    Combined { id: "GPL-3.0-with-GCC-exception", license: "GPL-3.0", exception: "GCC-exception-3.1" },
    Combined { id: "eCos-2.0", license: "GPL-2.0-or-later", exception: "eCos-exception-2.0" },
    Combined { id: "wxWindows", license: "LGPL-2.0-or-later", exception: "WxWindows-exception-3.1" },
];

fn strip_suffix_in_any_case<'a>(text: &'a str, suffix: &str) -> Option<&'a str> {
    let (stem, end) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(stem)
}

/// `GPL-2.0` as `GPL` and `[2, 0]`.
fn family_and_version(id: &str) -> Option<(&str, Vec<u32>)> {
    let (family, version) = id.rsplit_once('-')?;
    Some((family, version.split('.').map(|number| number.parse().ok()).collect::<Option<_>>()?))
}

impl<'a> LicenseTerm<'a> {
    /// The same term, with an id that names the licence alone. Its `+` and its exception say the rest.
    ///
    /// ```
    /// # use spdx_model::LicenseTerm;
    /// let parts = |id| LicenseTerm::new(id).in_parts().to_string();
    /// assert_eq!(parts("GPL-2.0-or-later"), "GPL-2.0+");
    /// assert_eq!(parts("GPL-3.0-with-GCC-exception"), "GPL-3.0 WITH GCC-exception-3.1");
    /// ```
    #[must_use]
    pub fn in_parts(mut self) -> Self {
        if self.is_custom() {
            return self;
        }
        if let Some(combined) = COMBINED.iter().find(|combined| combined.id.eq_ignore_ascii_case(self.id)) {
            self.id = combined.license;
            self.exception = self.exception.or(Some(combined.exception));
        }
        if let Some((_, new)) = RENAMED_LICENSES.iter().find(|(old, _)| old.eq_ignore_ascii_case(self.id)) {
            self.id = new;
        }
        if let Some(id) = strip_suffix_in_any_case(self.id, "-or-later") {
            (self.id, self.or_later) = (id, true);
        }
        self.id = strip_suffix_in_any_case(self.id, "-only").unwrap_or(self.id);
        self
    }

    /// Whether it is the licence `id`, whatever its case, its `+`, its exception or a deprecated spelling.
    ///
    /// ```
    /// # use spdx_model::LicenseTerm;
    /// for spelling in ["gpl-2.0", "GPL-2.0-or-later", "GPL-2.0-with-classpath-exception"] {
    ///     assert!(LicenseTerm::new(spelling).is("GPL-2.0-only"));
    /// }
    /// assert!(!LicenseTerm::new("LGPL-2.0-only").is("GPL-2.0-only"));
    /// ```
    pub fn is(&self, id: &str) -> bool {
        let other = LicenseTerm::new(id.strip_suffix('+').unwrap_or(id));
        self.in_parts().id.eq_ignore_ascii_case(other.in_parts().id)
    }

    /// Whether someone who accepts `accepted` may use what is under this term.
    ///
    /// A term with `+` also offers each later version. An exception only grants more, so the licence alone is enough for
    /// a term that has one. But who accepts a licence only with an exception, or only with `+`, does not accept it without.
    pub fn is_satisfied_by(&self, accepted: LicenseTerm<'_>) -> bool {
        let (offered, accepted) = (self.in_parts(), accepted.in_parts());
        let is_later_version = || {
            let versions = family_and_version(offered.id).zip(family_and_version(accepted.id));
            versions.is_some_and(|((family, first), (other, later))| {
                family.eq_ignore_ascii_case(other) && first < later
            })
        };
        let has_license =
            offered.id.eq_ignore_ascii_case(accepted.id) || (offered.or_later && is_later_version());
        let has_exception =
            |wanted: &str| offered.exception.is_some_and(|given| given.eq_ignore_ascii_case(wanted));
        has_license
            && (offered.or_later || !accepted.or_later)
            && accepted.exception.is_none_or(has_exception)
    }
}

impl<'a> LicenseTree<'a> {
    /// Whether some choice among its `OR`s has only terms that `accepts`.
    pub fn has_choice(&self, accepts: &mut impl FnMut(LicenseTerm<'a>) -> bool) -> bool {
        match self {
            Self::Term(term) => accepts(*term),
            Self::And(members) => members.iter().all(|member| member.has_choice(accepts)),
            Self::Or(members) => members.iter().any(|member| member.has_choice(accepts)),
        }
    }

    /// Whether someone who accepts the `licenses` may use what is under this expression. Each is an id, with any `+`
    /// and `WITH`. [`LicenseTerm::is_satisfied_by`] has the rules.
    ///
    /// ```
    /// # use spdx_model::LicenseTree;
    /// assert!(LicenseTree::parse("mit OR GPL-3.0-only")?.is_satisfied_by(["MIT"]));
    /// assert!(!LicenseTree::parse("MIT AND GPL-3.0-only")?.is_satisfied_by(["MIT"]));
    /// # Ok::<(), spdx_model::ValueError>(())
    /// ```
    pub fn is_satisfied_by(&self, licenses: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        let licenses: Vec<_> = licenses.into_iter().collect();
        let mut accepted = Vec::new();
        for license in &licenses {
            if let Ok(LicenseTree::Term(term)) = LicenseTree::parse(license.as_ref()) {
                accepted.push(term);
            }
        }
        self.has_choice(&mut |term| accepted.iter().any(|&license| term.is_satisfied_by(license)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plus_and_an_exception_only_ever_offer_more() {
        let cases = [
            ("GPL-2.0+", "GPL-2.0-only", true),
            ("GPL-2.0-or-later", "GPL-3.0-only", true),
            ("GPL-2.0-only", "GPL-3.0-only", false),
            ("GPL-3.0-or-later", "GPL-2.0-only", false),
            ("LGPL-2.1+", "GPL-3.0-only", false),
            ("GPL-2.0", "GPL-2.0-or-later", false),
            ("GPL-2.0-with-classpath-exception", "GPL-2.0-only WITH Classpath-exception-2.0", true),
            ("Apache-2.0 WITH LLVM-exception", "apache-2.0", true),
            ("GPL-2.0-only", "GPL-2.0-only WITH Classpath-exception-2.0", false),
            ("LicenseRef-read-only", "LicenseRef-read", false),
        ];
        for (offered, accepted, is_satisfied) in cases {
            assert_eq!(
                LicenseTree::parse(offered).unwrap().is_satisfied_by([accepted]),
                is_satisfied,
                "{offered}"
            );
        }
    }
}

//! The globs by which users select things.

use percent_encoding::percent_decode_str;
use spdx_model::Text;
use spdx_sbom::{ElementId, Key, View};
use spdx_values::purl::{Purl, canonical, identity};

/// A glob that ignores case: `*` is any text, `?` any character, and `[a-c]` one of some.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// In lower case. A value that is equal to it matches too, whatever signs it has.
    pub(crate) text: String,
    glob: Option<glob::Pattern>,
    /// The pattern in the canonical spelling of a purl, if it is one and has another.
    as_purl: Option<Box<Pattern>>,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Self {
        let respelt = Purl::split(text)
            .map_or_else(|| percent_decode_str(text).decode_utf8_lossy().into(), |purl| canonical(&purl));
        Self { as_purl: (respelt != text).then(|| Box::new(Self::plain(&respelt))), ..Self::plain(text) }
    }

    fn plain(text: &str) -> Self {
        let text = text.to_lowercase();
        let mut simple = text.clone();
        // Two stars would be about the parts of a path.
        while simple.contains("**") {
            simple = simple.replace("**", "*");
        }
        Self {
            glob: glob::Pattern::new(&simple).ok().filter(|_| text.contains(['*', '?', '['])),
            text,
            as_purl: None,
        }
    }

    /// The texts that every match has in it, in lower case.
    pub(crate) fn literals(&self) -> impl Iterator<Item = &str> {
        let before_brackets = self.text.split('[').next().unwrap_or_default();
        before_brackets.split(['*', '?']).filter(|part| !part.is_empty())
    }

    pub(crate) fn matches(&self, value: &str) -> bool {
        let value = value.to_lowercase();
        value == self.text
            || self
                .glob
                .as_ref()
                .is_some_and(|glob| self.literals().all(|part| value.contains(part)) && glob.matches(&value))
    }

    /// As [`Self::matches`], in any spelling of the purl, and with or without its version and its qualifiers.
    pub(crate) fn matches_purl(&self, purl: &str) -> bool {
        if self.matches(purl) {
            return true;
        }
        let Some(parts) = Purl::split(purl) else { return false };
        let (whole, identity) = (canonical(&parts), identity(&parts));
        let release = whole.split(['?', '#']).next().unwrap_or_default();
        [&whole, release, &identity]
            .iter()
            .any(|spelling| self.as_purl.as_deref().unwrap_or(self).matches(spelling))
            || (purl.contains('%') && self.matches(&percent_decode_str(purl).decode_utf8_lossy()))
    }

    /// Whether it matches the name of `package`, with or without its group.
    pub(crate) fn matches_name(&self, view: &View<'_>, package: ElementId) -> bool {
        let name = view.name(package);
        if self.matches(&name) || name.rsplit_once([':', '/']).is_some_and(|(_, short)| self.matches(short)) {
            return true;
        }
        let purl = view.get(package, &Key::Purl);
        let short = purl
            .first()
            .and_then(|purl| Purl::split(purl))
            .map(|purl| percent_decode_str(purl.name).decode_utf8_lossy());
        // Some scanners join the group and the name by a dot.
        let short = short.filter(|short| name.ends_with(&**short)).unwrap_or(name.as_str().into());
        let with_group = |group: &Text| {
            [':', '/']
                .iter()
                .any(|sign| self.text.contains(*sign) && self.matches(&format!("{group}{sign}{short}")))
        };
        (short.len() < name.len() && self.matches(&short))
            || (self.text.contains([':', '/'])
                && view.get(package, &Key::Group).first().is_some_and(with_group))
    }
}

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn a_star_crosses_slashes_and_a_bracket_may_be_meant_as_it_is() {
        assert!(Pattern::new("PKG:npm/**").matches("pkg:npm/%40a/B@1"));
        assert!(Pattern::new("requests[socks]").matches("Requests[socks]"));
        assert!(Pattern::new("lib[xz]?").matches("libz1") && !Pattern::new("lib").matches("libz"));
    }

    #[test]
    fn a_scope_matches_in_either_spelling() {
        assert!(Pattern::new("pkg:npm/@a/*").matches_purl("pkg:npm/%40a/b@1"));
        assert!(Pattern::new("pkg:npm/%40a/*").matches_purl("pkg:npm/@a/b@1"));
        assert!(Pattern::new("pkg:pypi/pot_lid@1").matches_purl("pkg:pypi/Pot-Lid@1?x=y"));
    }
}

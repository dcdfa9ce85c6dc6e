//! The globs by which users select things.

/// A glob that ignores case: `*` is any text, `?` any character, and `[a-c]` one of some.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// In lower case. A value that is equal to it matches too, whatever signs it has.
    pub(crate) text: String,
    glob: Option<glob::Pattern>,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Self {
        let text = text.to_lowercase();
        let mut simple = text.clone();
        // Two stars would be about the parts of a path.
        while simple.contains("**") {
            simple = simple.replace("**", "*");
        }
        Self { glob: glob::Pattern::new(&simple).ok().filter(|_| text.contains(['*', '?', '['])), text }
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

    /// As [`Self::matches`], whether or not the signs of the purl are percent-encoded.
    pub(crate) fn matches_purl(&self, purl: &str) -> bool {
        let decoded = percent_encoding::percent_decode_str(purl).decode_utf8_lossy();
        self.matches(purl)
            || (decoded != purl && self.matches(&decoded))
            || (self.text.contains('%') && self.matches(&purl.replace("/@", "/%40")))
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
    }
}

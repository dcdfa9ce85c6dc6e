//! The six types of SBOM that CISA names. SPDX 2 states one in the comment of the creators.

/// What starts the line that states a type in SPDX 2.
pub const LABEL: &str = "SBOM Type: ";

/// One type of SBOM.
#[derive(Debug)]
pub struct SbomType {
    /// Its word in SPDX 3.
    pub word: &'static str,
    /// Its name in a comment.
    pub name: &'static str,
    /// Its phase in CycloneDX, if there is one for it alone.
    pub phase: Option<&'static str>,
}

/// Every type.
pub static ALL: [SbomType; 6] = [
    SbomType { word: "design", name: "Design", phase: Some("design") },
    SbomType { word: "source", name: "Source", phase: Some("pre-build") },
    SbomType { word: "build", name: "Build", phase: Some("build") },
    SbomType { word: "analyzed", name: "Analyzed", phase: Some("post-build") },
    SbomType { word: "deployed", name: "Deployed", phase: Some("operations") },
    SbomType { word: "runtime", name: "Runtime", phase: None },
];

/// The type that `word` is, in any case.
pub fn named(word: &str) -> Option<&'static SbomType> {
    ALL.iter().find(|own| own.word.eq_ignore_ascii_case(word))
}

/// The type that a line states with [`LABEL`].
pub fn of_line(line: &str) -> Option<&'static SbomType> {
    let (label, rest) = line.trim().split_at_checked(LABEL.len())?;
    named(rest.trim()).filter(|_| label.eq_ignore_ascii_case(LABEL))
}

/// The types that a comment states: those with a label, or else each that is a word of it.
pub fn in_comment(comment: &str) -> Vec<&'static SbomType> {
    let labelled: Vec<_> = comment.lines().filter_map(of_line).collect();
    if !labelled.is_empty() {
        return labelled;
    }
    // A part of a URL, or of a term such as `open-source`, is no word.
    let words = || comment.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()));
    ALL.iter().filter(|own| words().any(|word| own.word.eq_ignore_ascii_case(word))).collect()
}

#[cfg(test)]
mod tests {
    fn words(comment: &str) -> Vec<&str> {
        super::in_comment(comment).iter().map(|own| own.word).collect()
    }

    #[test]
    fn a_label_wins_and_only_whole_words_count() {
        assert_eq!(words("From source.\nsbom type: build"), ["build"]);
        assert_eq!(words("Made at RUNTIME."), ["runtime"]);
        assert!(words("An open-source builder, see https://example.org/design").is_empty());
    }
}

//! The six types of SBOM that CISA names. SPDX 2 states one in the comment of the creators.

use spdx_model::Text;
use spdx_support::text::add_paragraph;

/// What starts the line that states a type in SPDX 2.
const LABEL: &str = "SBOM Type: ";

/// One type of SBOM.
#[derive(Debug, PartialEq, Eq)]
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

impl SbomType {
    /// The member of an item of `lifecycles` that states it in CycloneDX, and the value of that.
    pub fn lifecycle(&self) -> (&'static str, &'static str) {
        self.phase.map_or(("name", self.word), |phase| ("phase", phase))
    }

    /// Adds the line that states it to a comment, unless that has one.
    pub fn add_to(&self, comment: &mut Option<Text>) {
        if !in_comment(comment.as_deref().unwrap_or_default()).any(|stated| stated == self) {
            add_paragraph(comment, &format!("{LABEL}{}", self.name));
        }
    }
}

/// The type that has `word` as its word or its phase, in any case.
pub fn named(word: &str) -> Option<&'static SbomType> {
    ALL.iter().find(|known| known.word.eq_ignore_ascii_case(word) || known.phase == Some(word))
}

/// The type that a line such as `SBOM Type: Build` states.
pub fn of_line(line: &str) -> Option<&'static SbomType> {
    let (label, rest) = line.trim().split_at_checked(LABEL.len())?;
    named(rest.trim()).filter(|_| label.eq_ignore_ascii_case(LABEL))
}

/// The types that the lines of a comment state. A word in a sentence, as in `the open source office`, states none.
pub fn in_comment(comment: &str) -> impl Iterator<Item = &'static SbomType> {
    comment.lines().filter_map(of_line)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_label_states_a_type() {
        let types = super::in_comment("From source.\nsbom type: build");
        assert_eq!(Vec::from_iter(types.map(|stated| stated.word)), ["build"]);
    }
}

//! The checks that several profiles make of what the view says.

use spdx_model::{Agent, AgentKind, Algorithm, Diagnostics, EdgeKind, Keyword, Text};
use spdx_sbom::{ElementId, ElementKind, End, Form, Key, Relation, Stated, View};
use spdx_values::{sbom_types, time};

/// How well a demand is met, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Answer {
    Missing,
    /// The document says that the value is not known.
    Unknown,
    Stated,
}

/// One element, with what it says of the key of a row.
pub(super) struct Question<'q> {
    pub(super) view: &'q View<'q>,
    pub(super) read: &'q Diagnostics,
    pub(super) element: ElementId,
    pub(super) stated: &'q Stated,
}

pub(super) type Check = fn(&Question<'_>) -> Answer;

impl From<bool> for Answer {
    fn from(is_met: bool) -> Self {
        if is_met { Self::Stated } else { Self::Missing }
    }
}

impl From<&Stated> for Answer {
    fn from(stated: &Stated) -> Self {
        match stated {
            Stated::NoPlace | Stated::Absent | Stated::Placeholder => Self::Missing,
            Stated::Unknown(_) => Self::Unknown,
            Stated::Values(_) => Self::Stated,
        }
    }
}

impl Question<'_> {
    /// What the same element says of another key.
    pub(super) fn get(&self, key: &Key) -> Stated {
        self.view.get(self.element, key)
    }

    pub(super) fn agents(&self) -> impl Iterator<Item = Agent> {
        self.stated.values().iter().map(Agent::from)
    }

    /// Whether any value passes `test`. An unknown value stays that.
    pub(super) fn any(&self, test: impl Fn(&Text) -> bool) -> Answer {
        if self.stated.is_known() { self.stated.values().iter().any(test).into() } else { self.stated.into() }
    }
}

pub(super) fn is_stated(question: &Question<'_>) -> Answer {
    question.stated.into()
}

/// For a name or a version, NONE is no value.
pub(super) fn is_named(question: &Question<'_>) -> Answer {
    question.any(|text| Agent::from(text).name() != Keyword::None.as_str())
}

pub(super) fn is_time(question: &Question<'_>) -> Answer {
    question.stated.first().is_some_and(|text| time::restate(text).is_some()).into()
}

/// Whether the name of each tool goes on with a version, as `scan-1.2` and `scan v1` do.
pub(super) fn have_versions(question: &Question<'_>) -> Answer {
    question.agents().map(|tool| tool_version(tool.name())).min().unwrap_or(Answer::Missing)
}

fn tool_version(tool: &str) -> Answer {
    let starts_version =
        |word: &str| word.trim_start_matches(['v', 'V']).starts_with(|c: char| c.is_ascii_digit());
    let mut later_words = tool.split(['-', ' ', '@', '/', '(', ':', '_']).skip(1);
    if later_words.clone().any(starts_version) {
        Answer::Stated
    } else if later_words
        .any(|word| ["unknown", "NOASSERTION"].iter().any(|known| known.eq_ignore_ascii_case(word)))
    {
        Answer::Unknown
    } else {
        Answer::Missing
    }
}

/// SPDX 2 has no field for the type, so any word for one in the comment of the creators counts.
pub(super) fn has_sbom_type(question: &Question<'_>) -> Answer {
    let comment =
        question.get(&Key::CreatorComment).first().map(|text| text.to_lowercase()).unwrap_or_default();
    let comment = comment.replace("open source", "").replace("open-source", "");
    let has_word = comment.split(|c: char| !c.is_alphabetic()).any(|word| sbom_types::named(word).is_some());
    Answer::from(question.stated).max(has_word.into())
}

pub(super) fn has_package(question: &Question<'_>) -> Answer {
    (!question.view.packages().is_empty()).into()
}

pub(super) fn describes_package(question: &Question<'_>) -> Answer {
    let is_stated = question.get(&Key::Describes).is_known();
    (is_stated && question.view.described().iter().any(|root| root.kind() == ElementKind::Package)).into()
}

/// An identifier, or the id that the input gave it within the document.
pub(super) fn is_identified(question: &Question<'_>) -> Answer {
    Answer::from(question.stated).max(question.get(&Key::Id).is_known().into())
}

/// If it has hashes, one is SHA-2 or SHA-3 of at least 256 bits.
pub(super) fn has_strong_hash(question: &Question<'_>) -> Answer {
    use Algorithm::{Sha3_256, Sha3_384, Sha3_512, Sha256, Sha384, Sha512};
    let is_strong = |sum: &Text| {
        matches!(
            sum.split(':').next().unwrap_or_default().into(),
            Sha256 | Sha384 | Sha512 | Sha3_256 | Sha3_384 | Sha3_512
        )
    };
    let (of_package, of_artifact) = (question.get(&Key::Checksums), question.get(&Key::ArtifactChecksums));
    let mut hashes = of_package.values().iter().chain(of_artifact.values()).peekable();
    (hashes.peek().is_none() || hashes.any(is_strong)).into()
}

/// Whether it says that one package needs or contains another, or nothing. Files say nothing of dependencies.
pub(super) fn is_composition(link: &Relation) -> bool {
    let is_package = |end: &End| end.element().is_none_or(|element| element.kind() == ElementKind::Package);
    link.from != link.to
        && is_package(&link.from)
        && (link.is_dependency() || (link.edge == Some(EdgeKind::Contains) && is_package(&link.to)))
}

/// It says what it needs or contains, be that nothing.
pub(super) fn states_parts(question: &Question<'_>) -> Answer {
    let parts = question.view.onward(question.element).filter(|link| is_composition(link));
    let answers = parts.map(|link| {
        if link.to == End::Keyword(Keyword::NoAssertion) { Answer::Unknown } else { Answer::Stated }
    });
    answers.max().unwrap_or_else(|| question.stated.into())
}

pub(super) fn is_organization(agent: &Agent) -> bool {
    agent.kind() == Some(AgentKind::Organization)
}

pub(super) const SPDX: &[Form] = &[Form::Spdx2, Form::Spdx3];
pub(super) const SPDX_2: &[Form] = &[Form::Spdx2];
pub(super) const SPDX_3: &[Form] = &[Form::Spdx3];
pub(super) const CYCLONEDX: &[Form] = &[Form::CycloneDx];
pub(super) const BEYOND_SPDX_2: &[Form] = &[Form::Spdx3, Form::CycloneDx];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digit_within_the_name_of_a_tool_is_no_version() {
        let answers = ["scan-1.2", "sbom4python", "scan (v3)", "scan-unknown", "scan:1.0"].map(tool_version);
        assert_eq!(
            answers,
            [Answer::Stated, Answer::Missing, Answer::Stated, Answer::Unknown, Answer::Stated]
        );
    }
}

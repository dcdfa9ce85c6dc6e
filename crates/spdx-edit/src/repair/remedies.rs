//! What a repair does about each code of validation.

use spdx_model::{Code, codes};

/// What [`repair`](crate::repair()) does about one kind of finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// It is mended in this way.
    Mended(&'static str),
    /// It is left, for this reason.
    Left(&'static str),
    /// Reading has dealt with it, so it is not in what is written.
    Rewritten,
}

use Remedy::{Left, Mended};

#[rustfmt::skip]
const REMEDIES: &[(Code, Remedy)] = &[
    (codes::MISSING_FIELD, Mended("A value that may be NOASSERTION becomes that, and so does the text of a licence. A namespace is made from the content. An annotation without its author or time goes into a comment. A name, a creator, a time of creation or a byte range is not made up.")),
    (codes::EXPECTED_FIELD, Mended("A verification code is computed from the listed SHA1s. Before 2.3, licences from files become NOASSERTION.")),
    (codes::TOO_MANY_VALUES, Mended("The first value stays, and the others go into the comment.")),
    (codes::NOT_IN_VERSION, Mended("The value goes into the comment, and a newer type becomes OTHER. To keep it in its field, ask for a later version.")),
    (codes::DEPRECATED_FIELD, Mended("A review becomes an annotation, a project a package, and a file dependency a relationship.")),
    (codes::DRAFT_DOCUMENT, Mended("The document is moved to 2.3.")),
    (codes::WRONG_DATA_LICENSE, Mended("It becomes the prescribed one, and the comment names the old one.")),
    (codes::WRONG_DOCUMENT_ID, Mended("It becomes `SPDXRef-DOCUMENT`, with all its uses.")),
    (codes::MALFORMED_NAMESPACE, Mended("It is percent-encoded, and a UUID becomes a URN. Any other is made from the content.")),
    (codes::ODD_LIST_VERSION, Mended("It is cut to two numbers, or goes into the comment.")),
    (codes::DUPLICATE_ID, Mended("An identical copy is dropped. Otherwise the later one is renamed, and the uses stay with the first.")),
    (codes::UNRESOLVED_REFERENCE, Mended("A relationship goes into the comment of its other end, and an annotation onto the document. In SPDX 3 the IRI is imported. The file of a snippet is not made up.")),
    (codes::WRONG_TARGET, Mended("In SPDX 3 an optional value goes into the comment. A required one needs data.")),
    (codes::CONTRADICTED_NONE, Mended("The relationship to NONE goes into the comment.")),
    (codes::NOTHING_DESCRIBED, Mended("The document describes what nothing else contains or needs, or NOASSERTION if it has no element.")),
    (codes::LEGACY_STRUCTURE, Left("1.x cannot say it. Ask for a later version.")),
    (codes::TOOL_AS_PARTY, Mended("It goes into the comment, and the field becomes NOASSERTION.")),
    (codes::LEGACY_AGENT_SYNTAX, Left("Every tool reads it, and quoting would change the name.")),
    (codes::MALFORMED_LOCATION, Mended("It is percent-encoded, and `git@host:path` gets `git+`. Any other goes into the comment, and the field becomes NOASSERTION.")),
    (codes::PASSWORD_IN_URL, Mended("It is removed, and is neither kept nor printed.")),
(codes::CREDENTIALS_IN_LOCATION, Mended("They are removed, and are neither kept nor printed.")),
    (codes::MALFORMED_URL, Mended("It is percent-encoded, or goes into the comment.")),
    (codes::UNENCODED_URL, Mended("It is percent-encoded.")),
    (codes::SEVERAL_LINES, Mended("The lines of an agent are joined. Every tool reads those of any other field, so they stay.")),
    (codes::FILES_NOT_ANALYZED, Mended("`filesAnalyzed` is true just if the package has files. Without files, its verification code and licences from files go into the comment. If files are only CONTAINED_BY it, it CONTAINS them.")),
    (codes::UPPER_CASE_DIGEST, Mended("It becomes lower case.")),
    (codes::CODE_MISMATCH, Left("Only the files themselves can show whether the code or the list is wrong.")),
    (codes::MALFORMED_LOCATOR, Mended("It is percent-encoded, or escaped if it is a CPE. The keys of a purl's qualifiers become lower case. A locator that still cannot be parsed goes into the comment.")),
    (codes::UNLISTED_REFERENCE_TYPE, Mended("It gets the category that lists its type, or OTHER.")),
    (codes::MISSING_SHA1, Left("It needs the file. Leaving out the files gives a valid document.")),
    (codes::ABSOLUTE_FILE_NAME, Mended("It gets `.` before it.")),
    (codes::IMPOSSIBLE_RANGE, Mended("A range of lines goes into the comment. A range of bytes needs data.")),
    (codes::MALFORMED_LICENSE_ID, Mended("It is renamed with all its uses.")),
    (codes::UNKNOWN_LICENSE, Mended("An id in another case, or the exact full name of a listed licence, becomes that id. Any other name becomes a `LicenseRef-` that quotes it.")),
    (codes::DEPRECATED_LICENSE, Left("It is still valid. On request it is updated, where the list names one sure successor.")),
    (codes::UNDEFINED_LICENSE, Mended("Before SPDX 3 it is defined, with NOASSERTION as its text.")),
    (codes::OPERATOR_SPELLING, Mended("It becomes upper case.")),
    (codes::KEYWORD_IN_EXPRESSION, Mended("Beside a licence it becomes a `LicenseRef-` of that name.")),
    (codes::MISPLACED_EXPRESSION, Mended("In 1.x, and among the licences from the files of a package, the set is split into its licences, and the comment keeps it.")),
    (codes::WRONG_CLASS, Left("Only the author knows which class is meant.")),
    (codes::WRONG_PROPERTY, Mended("It goes into the comment.")),
    (codes::WRONG_VALUE, Mended("A number, a boolean or a version in another notation is restated. Any other optional value goes into the comment.")),
    (codes::MALFORMED_IRI, Mended("It is percent-encoded, or put into the namespace of the document, with all its uses.")),
    (codes::SEVERAL_DOCUMENTS, Mended("Each later one becomes a `Bundle`.")),
    (codes::CLASS_RULE, Left("It needs data, and the official tools accept it.")),
    (codes::PROFILE_NOT_MET, Left("It needs data, and the official tools accept it.")),
    (codes::UNDECLARED_LISTED_LICENSE, Left("The SPDX License List defines it, and the official tools accept it.")),
    (codes::LISTED_LICENSE_TEXT, Left("It is valid, and a text does not tell between ids such as `-only` and `-or-later`.")),
    (codes::UNREACHED_COMPONENT, Left("Only the author knows what needs it.")),
    (codes::MALFORMED_ID, Mended("It is renamed with all its uses.")),
    (codes::MALFORMED_DATE, Mended("It goes to UTC and whole seconds. A time without a zone is taken as UTC, and a day as its midnight. Any other optional time goes into the comment.")),
    (codes::MALFORMED_LICENSE, Mended("The exact full name of a listed licence becomes its id. Any other text becomes a `LicenseRef-` that quotes it. Beside a known licence, only the malformed operand does.")),
    (codes::MALFORMED_CHECKSUM, Mended("A prefix such as `sha256:` is taken off. Any other digest goes into the comment.")),
    (codes::MALFORMED_AGENT, Mended("A kind in another spelling is restated. An agent of no kind goes into the comment, unless it is the only creator.")),
    (codes::MALFORMED_RANGE, Mended("A range of lines goes into the comment. A range of bytes needs data.")),
    (codes::UNKNOWN_TERM, Mended("It becomes OTHER, and the comment keeps it. A checksum by an unknown algorithm goes into the comment.")),
    (codes::DOUBTFUL_CELL, Left("Only the author knows what was typed.")),
    (codes::UNKNOWN_VERSION, Mended("It becomes the version that it is read as. SPDX 3.1 stays as it is.")),
];

/// What a repair does about findings of `code`. `None` if validation has no such findings.
pub fn remedy(code: Code) -> Option<Remedy> {
    if spdx_validate::Profile::all().any(|profile| profile.code() == code) {
        return Some(Remedy::Left("It needs data, which an edit can supply."));
    }
    match REMEDIES.iter().find(|(listed, _)| *listed == code) {
        Some((_, remedy)) => Some(*remedy),
        None => code.info().finding.map(|_| Remedy::Rewritten),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_rule_has_a_repair_or_a_reason() {
        let lacking: Vec<_> =
            spdx_model::codes::RULES.iter().copied().filter(|code| super::remedy(*code).is_none()).collect();
        assert!(lacking.is_empty(), "{lacking:?}");
    }
}

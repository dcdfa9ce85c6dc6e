//! Every code that a [`Diagnostic`](crate::Diagnostic) can have, as a constant.
//!
//! ```
//! use spdx_model::{Diagnostic, codes};
//!
//! let diagnostic = Diagnostic::new(codes::EMPTY_INPUT, "the input is empty");
//! assert!(diagnostic.code == codes::EMPTY_INPUT && diagnostic.code == "empty-input");
//! ```

mod rules;

pub use self::rules::*;
use crate::Code;

impl Code {
    /// Every code.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        OF_JOBS.iter().chain(RULES).copied()
    }
}

/// Declares a constant for each code, and a list of them all. The doc comment is the code's summary.
macro_rules! declare_codes {
    ($(#[$about:meta])* $list:ident, $(#[doc = $summary:literal] $constant:ident = $name:literal, $effect:ident $(, $finding:ident)?;)*) => {
        $(#[doc = $summary]
        pub const $constant: $crate::Code = $crate::Code::new(&$crate::internal::CodeInfo {
            name: $name,
            summary: $summary,
            effect: $crate::internal::Effect::$effect,
            finding: (None::<$crate::Severity>, $(Some($crate::Severity::$finding),)? None::<$crate::Severity>).1,
        });)*
        $(#[$about])*
        pub const $list: &[$crate::Code] = &[$($constant),*];
    };
}
use declare_codes;

declare_codes! {
    /// The codes of reading, writing and every job but validation.
    OF_JOBS,
    /// The input could not be read.
    IO_ERROR = "io-error", Error, Error;
    /// The input holds nothing.
    EMPTY_INPUT = "empty-input", Error, Error;
    /// The input is not an SPDX document in a syntax that is read.
    NOT_SPDX = "not-spdx", Error, Error;
    /// The input breaks the rules of its syntax.
    SYNTAX_ERROR = "syntax-error", Error, Error;
    /// The input ends too early, or a `<text>` block is never closed.
    CUT_OFF = "cut-off", Error, Error;
    /// The input is beyond a limit on size, nesting or expansion.
    LIMIT_EXCEEDED = "limit-exceeded", Error, Error;
    /// The input holds several documents, and the job takes one.
SEVERAL_IN_ONE_FILE = "several-in-one-file", Error, Error;
/// The input is not UTF-8 and does not say what it is, so it was read in the most likely encoding.
    NOT_UTF8 = "not-utf8", Warning, Warning;
    /// The input was read in the encoding that its byte order mark or its XML declaration names.
    STATED_ENCODING = "stated-encoding", Note, Note;
    /// Bytes that are no text in the input's encoding, or half a surrogate pair, were replaced.
    UNDECODABLE = "undecodable", Loss, Error;
    /// The input declares another encoding, but is valid UTF-8 and was read as that.
    DOUBTFUL_ENCODING = "doubtful-encoding", Warning, Warning;
    /// The last line has no line end, so the input may have been cut off.
    NO_FINAL_LINE_END = "no-final-line-end", Note, Note;
    /// A log line, a Markdown fence or a comment that the syntax does not have was skipped around the document.
    SURROUNDING_TEXT = "surrounding-text", Warning, Error;
    /// The document was taken out of other JSON, such as the answer of an API.
    UNWRAPPED = "unwrapped", Note, Warning;
    /// Something that is not about the software was left out, such as a language tag, `$schema` or a repeated attestation.
    IGNORED_NOTATION = "ignored-notation", Note, Note;
    /// An in-toto Statement has no `_type`, or one that is not known.
    UNKNOWN_STATEMENT = "unknown-statement", Warning, Warning;
    /// The document was taken out of an attestation, whose signature was not checked.
    SIGNATURE_UNCHECKED = "signature-unchecked", Note, Note;
    /// A tag or key that SPDX does not define was skipped.
    UNKNOWN_FIELD = "unknown-field", Loss, Error;
    /// A property that SPDX does not define for its RDF node was skipped. In SPDX 3 or a BOM it is in no list.
    UNKNOWN_PROPERTY = "unknown-property", Loss, Warning;
    /// A class that SPDX does not define, or that does not fit its RDF node, was skipped. In SPDX 3 its element is in no list.
    UNKNOWN_CLASS = "unknown-class", Loss, Warning;
    /// Two RDF nodes define one licence id differently, and their uses can no longer be told apart.
    MERGED_LICENSE = "merged-license", Loss, Warning;
    /// A licence set or an operator in RDF lacks a member.
    INCOMPLETE_LICENSE = "incomplete-license", Warning, Error;
    /// The RDF of a 1.x document lacks `describesPackage`, `referencesFile` or `hasFile`. What they would say is implied.
    MISSING_LINK = "missing-link", Note, Error;
    /// A 1.x document states ids or relationships, which came with 2.0. They are kept.
    LATER_SYNTAX = "later-syntax", Note, Error;
    /// A field stands before the tag that opens its element, where other tools do not find it.
    FIELD_ORDER = "field-order", Warning, Warning;
    /// An RDF node that is no element, and belongs to none, was skipped.
    UNATTACHED_NODE = "unattached-node", Loss, Warning;
    /// Text that is not part of any field, or a second document in one input, was skipped.
    STRAY_TEXT = "stray-text", Loss, Error;
    /// A field was skipped because no element that it could belong to is open.
    MISPLACED_FIELD = "misplaced-field", Loss, Error;
    /// A field that takes one value has a second, different one. The first is kept.
    SECOND_VALUE = "second-value", Loss, Error;
    /// A field that takes one value states it twice.
    REPEATED_FIELD = "repeated-field", Note, Error;
    /// A value that the model has no place for, such as an object where text belongs, was skipped.
    UNUSABLE_VALUE = "unusable-value", Loss, Error;
    /// An empty value was read as absent.
    EMPTY_VALUE = "empty-value", Note, Warning;
    /// A `null` was read as absent.
    NULL_VALUE = "null-value", Warning, Error;
    /// A value of the wrong JSON type, such as one item in place of a list, was read as meant.
    WRONG_TYPE = "wrong-type", Warning, Error;
    /// A misspelt tag, key or term was read as meant.
    NONSTANDARD_SPELLING = "nonstandard-spelling", Warning, Error;
    /// A spelling from an earlier version or an old tool was read as meant.
    HISTORICAL_SPELLING = "historical-spelling", Note, Warning;
    /// A slip in the syntax, such as a missing colon, was repaired.
    REPAIRED_SYNTAX = "repaired-syntax", Warning, Error;
    /// An SPDX term in RDF is not a full IRI, and was read as meant.
    INCOMPLETE_IRI = "incomplete-iri", Warning, Warning;
    /// Several objects of JSON-LD have one id, and were read as one node.
    JOINED_NODE = "joined-node", Note, Warning;
    /// The JSON-LD is sound, but not in the one shape that the JSON schema of SPDX 3 allows.
    SCHEMA_SHAPE = "schema-shape", Note, Error;
    /// An `rdf:ID` or an `rdf:nodeID` is not an XML name, or an `rdf:ID` is used twice. It is read as it is.
    MALFORMED_NODE_NAME = "malformed-node-name", Warning, Warning;
    /// The document states no version, so its content decided.
    MISSING_VERSION = "missing-version", Warning, Error;
    /// The document states a version that does not exist, so the nearest one applies.
    UNKNOWN_VERSION = "unknown-version", Warning, Error;
    /// An element has no id, or an annotation no target, and was given one.
    MISSING_ID = "missing-id", Warning, Error;
    /// An SPDX Lite sheet lacks a value that SPDX requires, and one was supplied.
    SUPPLIED_VALUE = "supplied-value", Warning, Error;
    /// A cell of a spreadsheet may not mean what it is read as, such as the number 3.1 for a typed 3.10.
    DOUBTFUL_CELL = "doubtful-cell", Warning, Warning;
    /// A JSON-LD context is missing or unknown. It was not fetched; that of SPDX 3.0.1 applies.
    UNKNOWN_CONTEXT = "unknown-context", Warning, Error;
    /// An id is not `SPDXRef-` followed by letters, digits, `.` and `-`.
    MALFORMED_ID = "malformed-id", Warning;
    /// A time is not a real one in the form `YYYY-MM-DDThh:mm:ssZ`.
    MALFORMED_DATE = "malformed-date", Warning;
    /// A licence expression does not follow the grammar.
    MALFORMED_LICENSE = "malformed-license", Warning;
    /// A checksum or verification code is not hexadecimal, or has the wrong length.
    MALFORMED_CHECKSUM = "malformed-checksum", Warning;
    /// A creator, supplier or other agent lacks its kind or its name.
    MALFORMED_AGENT = "malformed-agent", Warning;
    /// A snippet's range is not two whole numbers.
    MALFORMED_RANGE = "malformed-range", Warning;
    /// An algorithm, type, category or purpose is not one that SPDX defines.
    UNKNOWN_TERM = "unknown-term", Warning;
    /// A password or a token was taken out of a URL, so that it is not passed on.
PASSWORD_REMOVED = "password-removed", Loss;
/// The output syntax cannot hold a text as it is, so it was changed.
    ALTERED_TEXT = "altered-text", Loss;
    /// Two elements share an id, which RDF cannot say, so the later one was renamed.
    RENAMED_ID = "renamed-id", Loss;
    /// The output syntax has no place for something.
    NOT_REPRESENTABLE = "not-representable", Loss;
    /// Text that is quoted from the SPDX License List was left out. The id stands for it.
    QUOTED_TEXT = "quoted-text", Note;
    /// A name of an RDF node was escaped or left out. No field of the document changes.
    NODE_NAME = "node-name", Note;
    /// The output lacks something that its schema requires, because the input does.
    SCHEMA_GAP = "schema-gap", Warning;
    /// The document was moved to another version.
    VERSION_CHANGED = "version-changed", Note;
    /// Migration added something that the target version requires.
    ADDED = "added", Note;
    /// A value was changed, or restated in the terms of the target version.
    CHANGED = "changed", Note;
    /// Migration dropped something that the target version cannot say.
    DROPPED = "dropped", Loss;
    /// The target version requires something that the document has no data for.
    STILL_MISSING = "still-missing", Warning;
    /// The input can be read in more than one way, and one was chosen.
    ASSUMED = "assumed", Warning;
    /// A file in a folder or an archive is not SPDX, or is a document that is there already, and was skipped.
    SKIPPED_INPUT = "skipped-input", Note;
    /// No input is the document that a declaration names, or defines the element that an import names.
    DOCUMENT_NOT_FOUND = "document-not-found", Note;
    /// Several inputs could be the document that a declaration names.
    AMBIGUOUS_DOCUMENT = "ambiguous-document", Warning;
    /// The checksum that a declaration states is not that of the document which it names.
    STALE_CHECKSUM = "stale-checksum", Warning;
    /// A link names an element or a licence that the other document does not define.
    BROKEN_LINK = "broken-link", Warning;
    /// Two packages that are united disagree on a field. The first value stays, and the comment has the other.
    CONFLICT = "conflict", Warning;
    /// A time had to be supplied, and neither `SOURCE_DATE_EPOCH` nor the input has one, so it is the start of 1970.
    NO_TIME = "no-time", Warning;
    /// A verification code was not recomputed for the target version, as it does not fit the checksums.
    CODE_KEPT = "code-kept", Warning;
    /// Reading had to skip something, and an edit keeps it in the comment of the document.
KEPT_IN_COMMENT = "kept-in-comment", Warning;
/// A row of the table of an edit matches no package or file.
    UNMATCHED_ROW = "unmatched-row", Warning;
        /// The table of an edit has a column that no listing has. It is passed over.
UNKNOWN_COLUMN = "unknown-column", Note;
/// A signature covered something that has changed, and is removed.
    SIGNATURE_REMOVED = "signature-removed", Loss;
    /// A dependency that ran through a removed element is now stated directly.
    MADE_DIRECT = "made-direct", Note;
    /// A package of a notice has no licence.
    NO_LICENSE = "no-license", Warning;
    /// A package of a notice has no copyright line.
    NO_COPYRIGHT = "no-copyright", Warning;
    /// A licence of a notice has no text.
    NO_LICENSE_TEXT = "no-license-text", Warning;
    /// Something ships whose document is not among the inputs.
    MISSING_DOCUMENT = "missing-document", Warning;
    /// A package's own licence file has a licence that its document does not state.
    OTHER_LICENSE = "other-license", Warning;
    /// A copyright, a licence or a licence file could not be read, so the answer lacks it.
    UNREAD_STATEMENT = "unread-statement", Warning;
    /// A copyright is only the blank of a licence's template, and is left out of a notice.
    BLANK_COPYRIGHT = "blank-copyright", Note;
    /// A text is far longer than any licence, and is not matched.
    TEXT_TOO_LONG = "text-too-long", Error;
    /// A package ships under a licence that the policy denies.
    LICENSE_DENIED = "license-denied", Error;
    /// A package ships under a licence that the policy does not allow.
    LICENSE_NOT_ALLOWED = "license-not-allowed", Error;
    /// A package ships without a licence, or under one that is not known.
    LICENSE_NOT_KNOWN = "license-not-known", Error;
    /// A package would fail, and passes by an exception of the policy.
    LICENSE_EXCEPTED = "license-excepted", Note;
    /// An exception of the policy matches no package that ships.
    UNUSED_EXCEPTION = "unused-exception", Warning;
    /// A policy is no TOML, has an unknown key, or names a licence that does not exist.
    INVALID_POLICY = "invalid-policy", Error;
    /// A version cannot be compared with the bound of a condition, so its package is listed in doubt.
    UNORDERED_VERSION = "unordered-version", Warning;
    /// A text was taken out of a value as asked.
    REDACTED = "redacted", Note;
    /// The name of a package that was removed still stands in the document.
    NAME_REMAINS = "name-remains", Warning;
    /// An edit cannot be made as it is asked for.
    INVALID_EDIT = "invalid-edit", Error;
}

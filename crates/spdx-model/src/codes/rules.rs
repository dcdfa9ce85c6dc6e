//! The code of each rule of validation.

super::declare_codes! {
    /// The codes of the rules of validation.
    RULES,
    /// A field or property that the version requires is absent.
    MISSING_FIELD = "missing-field", Error;
    /// A field is absent that the prose requires, and the schemas or official tools do not.
    EXPECTED_FIELD = "expected-field", Warning;
    /// A field or property has more values than the version allows.
    TOO_MANY_VALUES = "too-many-values", Error;
    /// A field, a term or a kind of expression came with a later version than the one declared.
    NOT_IN_VERSION = "not-in-version", Error;
    /// A field is deprecated in the declared version.
    DEPRECATED_FIELD = "deprecated-field", Warning;
    /// The 2010 draft was never final, so only its values are checked.
    DRAFT_DOCUMENT = "draft-document", Warning;
    /// The data licence is not the one that the version prescribes.
    WRONG_DATA_LICENSE = "wrong-data-license", Error;
    /// The id of the document is not `SPDXRef-DOCUMENT`.
    WRONG_DOCUMENT_ID = "wrong-document-id", Error;
    /// A namespace is not an absolute URI without `#`.
    MALFORMED_NAMESPACE = "malformed-namespace", Error;
    /// The version of the licence list is not `M.N`.
    ODD_LIST_VERSION = "odd-list-version", Warning;
    /// Two elements, licences or external documents have one id.
    DUPLICATE_ID = "duplicate-id", Error;
    /// A reference names nothing that the document defines or imports.
    UNRESOLVED_REFERENCE = "unresolved-reference", Error;
    /// A reference names an element of the wrong kind.
    WRONG_TARGET = "wrong-target", Error;
    /// A relationship to NONE says that there is none of its type, and another states one.
    CONTRADICTED_NONE = "contradicted-none", Warning;
    /// The document describes nothing.
    NOTHING_DESCRIBED = "nothing-described", Error;
    /// A 1.x document does not have exactly one package with at least one file.
    LEGACY_STRUCTURE = "legacy-structure", Error;
    /// A supplier or an originator is a tool.
    TOOL_AS_PARTY = "tool-as-party", Error;
    /// A name or an e-mail address does not follow the agent syntax of 1.0.
    LEGACY_AGENT_SYNTAX = "legacy-agent-syntax", Warning;
    /// A download location is neither a URL nor a place in version control.
    MALFORMED_LOCATION = "malformed-location", Error;
    /// A download location has a user name or a password in its host.
    CREDENTIALS_IN_LOCATION = "credentials-in-location", Error;
    /// A URL in any other value has a password or a token.
PASSWORD_IN_URL = "password-in-url", Warning;
/// A home page or a cross-reference is not a URL.
    MALFORMED_URL = "malformed-url", Error;
    /// A URL holds a character that has to be percent-encoded.
    UNENCODED_URL = "unencoded-url", Warning;
    /// A field that takes a single line has several.
    SEVERAL_LINES = "several-lines", Warning;
    /// A package whose files were not analysed has files, a verification code or licences from files.
    FILES_NOT_ANALYZED = "files-not-analyzed", Error;
    /// A checksum or a verification code has upper-case digits.
    UPPER_CASE_DIGEST = "upper-case-digest", Error;
    /// A verification code disagrees with the checksums that the document lists.
    CODE_MISMATCH = "code-mismatch", Warning;
    /// The locator of an external reference does not have the form of its type.
    MALFORMED_LOCATOR = "malformed-locator", Error;
    /// The type of an external reference is not listed for its category.
    UNLISTED_REFERENCE_TYPE = "unlisted-reference-type", Warning;
    /// A file has no SHA1 checksum.
    MISSING_SHA1 = "missing-sha1", Error;
    /// The name of a file is not relative to the root of its package.
    ABSOLUTE_FILE_NAME = "absolute-file-name", Warning;
    /// A range starts before 1, or ends before it starts.
    IMPOSSIBLE_RANGE = "impossible-range", Error;
    /// The id of an extracted licence is not `LicenseRef-` followed by letters, digits, `.` and `-`.
    MALFORMED_LICENSE_ID = "malformed-license-id", Error;
    /// A licence or an exception is not on the SPDX License List.
    UNKNOWN_LICENSE = "unknown-license", Error;
    /// A licence or an exception is deprecated on the SPDX License List.
    DEPRECATED_LICENSE = "deprecated-license", Warning;
    /// A `LicenseRef-` is used and never defined.
    UNDEFINED_LICENSE = "undefined-license", Error;
    /// An operator is not in the case that the version prescribes, or a set lacks its brackets.
    OPERATOR_SPELLING = "operator-spelling", Warning;
    /// `NONE` or `NOASSERTION` stands as an operand or, in SPDX 3, as an expression.
    KEYWORD_IN_EXPRESSION = "keyword-in-expression", Error;
    /// A field that takes one licence has an expression, or a 1.x set has fewer than two members.
    MISPLACED_EXPRESSION = "misplaced-expression", Error;
    /// An NTIA minimum element is absent.
    NTIA_MISSING = "ntia-missing", Error;
    /// An SPDX 3 node has no class, or one that is unknown or abstract.
    WRONG_CLASS = "wrong-class", Error;
    /// An SPDX 3 node has a property that its class does not.
    WRONG_PROPERTY = "wrong-property", Error;
    /// An SPDX 3 value is not of the type, or does not have the form, that its property takes.
    WRONG_VALUE = "wrong-value", Error;
    /// An SPDX 3 element has no id, or one that is not an IRI.
    MALFORMED_IRI = "malformed-iri", Error;
    /// A file has more than one `SpdxDocument`.
    SEVERAL_DOCUMENTS = "several-documents", Error;
    /// An SPDX 3 node breaks a rule in the description of its class, which the official tools do not check.
    CLASS_RULE = "class-rule", Warning;
    /// An SPDX 3 document does not meet a demand of a profile that it claims. The official tools do not check those.
    PROFILE_NOT_MET = "profile-not-met", Warning;
    /// A listed licence is referred to, and neither defined nor imported.
    UNDECLARED_LISTED_LICENSE = "undeclared-listed-license", Warning;
    /// The text of a `LicenseRef-` is that of a listed licence. It is looked for only on request.
    LISTED_LICENSE_TEXT = "listed-license-text", Note;
    /// In CycloneDX, no chain of dependencies leads from the root to a component.
    UNREACHED_COMPONENT = "unreached-component", Warning;
    /// A minimum element of CISA 2026 is absent.
    CISA_MISSING = "cisa-2026-missing", Error;
    /// An attribute that the third edition of Framing Software Component Transparency expects is absent.
    FSCT3_MISSING = "fsct3-missing", Error;
    /// A demand of BSI TR-03183-2 is not met.
    BSI_MISSING = "bsi-missing", Error;
    /// A demand of the OpenChain Telco SBOM Guide is not met.
    TELCO_MISSING = "telco-missing", Error;
    /// A demand of SPDX Lite is not met.
    LITE_MISSING = "lite-missing", Error;
}

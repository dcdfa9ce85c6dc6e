//! The rules of the JSON schemas of CycloneDX. `cargo xtask bom-tables` writes this file.
//!
//! A rule has the version in which it last changed. The schemas are by the OWASP Foundation, under Apache-2.0.

use super::Check::*;
use super::Form;
use super::Rule;
use crate::json_type::JsonType::*;

/// The rule of a whole BOM, for 1.4 to 1.7.
pub(super) static BOMS: [&Rule; 4] = [&BOM_1_4, &BOM_1_5, &BOM_1_6, &BOM_1_7];

/// Every key, sorted.
pub(super) static KEYS: &[&str] = &["$schema", "abstract", "accessMode", "acknowledgement", "activationDate", "activity", "activityEnergyCost", "additionalContext", "address", "advisories", "affects", "affirmation", "aggregate", "alg", "algorithm", "algorithmFamily", "algorithmProperties", "algorithmRef", "algorithms", "aliases", "altIds", "analysis", "ancestors", "annotations", "annotator", "applicationNumber", "approach", "architectureFamily", "assemblies", "asserter", "assertionType", "assessor", "assessors", "assetType", "attachment", "attestations", "attributedTo", "auth", "authenticated", "author", "authors", "benefits", "bom-ref", "bomFormat", "callstack", "certificateExtension", "certificateExtensions", "certificateFileExtension", "certificateFormat", "certificatePath", "certificateProperties", "certificateState", "certificationLevel", "chain", "cipherSuites", "citations", "claims", "classicalSecurityLevel", "classification", "co2CostEquivalent", "co2CostOffset", "collection", "column", "commands", "comment", "commits", "committer", "commonExtensionName", "commonExtensionValue", "component", "components", "compositions", "concludedValue", "conditions", "confidence", "confidenceInterval", "conformance", "considerations", "contact", "content", "contentType", "contents", "copyright", "counterClaims", "counterEvidence", "country", "cpe", "created", "creationDate", "credits", "crv", "cryptoFunctions", "cryptoProperties", "cryptoRefArray", "curve", "custodians", "customExtensionName", "customExtensionValue", "cwes", "data", "dataType", "datasets", "deactivationDate", "declarations", "definitions", "dependencies", "dependsOn", "descendants", "description", "descriptions", "destination", "destructionDate", "detail", "diff", "distributionConstraints", "e", "ellipticCurve", "email", "encoding", "encr", "endpoints", "energyConsumptions", "energyProvided", "energyProviders", "energySource", "environment", "environmentVars", "environmentalConsiderations", "esn", "ethicalConsiderations", "event", "evidence", "excludes", "executed", "executionEnvironment", "expiration", "expirationDate", "expires", "expression", "expressionDetails", "expressions", "externalReference", "externalReferences", "fairnessAssessments", "familyId", "featuredImage", "field", "filingDate", "fingerprint", "firstIssued", "flow", "format", "formulation", "frames", "fullFilename", "function", "governance", "grantDate", "graphics", "group", "groupAtRisk", "harms", "hashes", "id", "identifier", "identifiers", "identity", "ikev2TransformTypes", "image", "implementationPlatform", "individual", "individuals", "inputs", "integ", "isExternal", "issuerName", "jurisdiction", "justification", "ke", "keyId", "keyLength", "kty", "lastRenewal", "lastUpdated", "levels", "license", "licenseIdentifier", "licenseTypes", "licensee", "licenses", "licensing", "licensor", "lifecycles", "line", "locale", "locality", "location", "lowerBound", "managedDataType", "manufacture", "manufacturer", "map", "mechanism", "members", "message", "metadata", "method", "methods", "mime-type", "mitigationStrategies", "mitigationStrategy", "mode", "modelArchitecture", "modelCard", "modelParameters", "modified", "module", "mountPath", "n", "name", "nistQuantumSecurityLevel", "notValidAfter", "notValidBefore", "note", "notes", "occurrences", "offset", "oid", "omniborId", "openCre", "organization", "organizations", "outputs", "owner", "owners", "package", "padding", "parameterSetIdentifier", "parameters", "parent", "patch", "patches", "patentAssertions", "patentAssignee", "patentExpirationDate", "patentLegalStatus", "patentNumber", "patentRefs", "patents", "path", "pedigree", "performanceMetrics", "performanceTradeoffs", "persistent", "phase", "phone", "pointers", "postOfficeBoxNumber", "postalCode", "predicate", "prf", "primitive", "priorityApplication", "process", "proofOfConcept", "properties", "propertyName", "protocolProperties", "provider", "provides", "publicKey", "publicationNumber", "published", "publisher", "purchaseOrder", "purchaser", "purl", "quantitativeAnalysis", "range", "ratings", "rationale", "reason", "reasoning", "recommendation", "ref", "references", "region", "rejected", "relatedCryptoMaterialProperties", "relatedCryptographicAssets", "releaseNotes", "remote", "reproductionSteps", "requirement", "requirements", "resolves", "resource", "resourceReferences", "response", "reviewer", "revocationDate", "role", "runtimeTopology", "scope", "score", "securedBy", "sensitiveData", "serialNumber", "service", "services", "severity", "signatories", "signature", "signatureAlgorithmRef", "signers", "size", "sizeAllocated", "slice", "socialImage", "source", "specVersion", "standards", "state", "statement", "status", "steps", "stewards", "streetAddress", "subjectName", "subjectPublicKeyRef", "subjects", "summary", "supplier", "supportingMaterial", "swhid", "swid", "symbol", "tagId", "tagVersion", "tags", "target", "targets", "task", "taskDependencies", "taskTypes", "tasks", "technicalLimitations", "technique", "text", "thirdParty", "timeActivated", "timeEnd", "timeReceived", "timeStart", "timestamp", "title", "tlp", "tlsGroups", "tlsSignatureSchemes", "tools", "trigger", "trustZone", "type", "uid", "unit", "updateDate", "updated", "upperBound", "url", "useCases", "users", "value", "variants", "vector", "vendor", "version", "versionRange", "versions", "volume", "volumeRequest", "vulnerabilities", "workaround", "workflows", "workspaces", "x", "x-trust-boundary", "y"];

static TEXT: Rule = Rule(&[Is(String)]);
static ADVISORY_1_4: Rule = Rule(&[Is(Object), Required(&["url"]), Only(&[
    ("title", &TEXT),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static AFFECTED_STATUS_1_4: Rule = Rule(&[Is(String), Words(&["affected", "unaffected", "unknown"])]);
static AGGREGATE_TYPE_1_4: Rule = Rule(&[Is(String), Words(&["complete", "incomplete", "incomplete_first_party_only", "incomplete_third_party_only", "not_specified", "unknown"])]);
static ATTACHMENT_1_4: Rule = Rule(&[Is(Object), Required(&["content"]), Only(&[
    ("content", &TEXT),
    ("contentType", &TEXT),
    ("encoding", &Rule(&[Is(String), Words(&["base64"])])),
])]);
static BOM_1_4: Rule = Rule(&[Is(Object), Required(&["bomFormat", "specVersion", "version"]), Only(&[
    ("$schema", &Rule(&[Is(String), Words(&["http://cyclonedx.org/schema/bom-1.4.schema.json"])])),
    ("bomFormat", &Rule(&[Is(String), Words(&["CycloneDX"])])),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_4), Unique])),
    ("compositions", &Rule(&[Is(List), Items(&COMPOSITIONS_1_4), Unique])),
    ("dependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_4), Unique])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_4)])),
    ("metadata", &METADATA_1_4),
    ("serialNumber", &Rule(&[Is(String), Has(Form::SerialNumber)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_4), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("specVersion", &TEXT),
    ("version", &Rule(&[Is(Number), Whole])),
    ("vulnerabilities", &Rule(&[Is(List), Items(&VULNERABILITY_1_4), Unique])),
])]);
static COMMIT_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("author", &IDENTIFIABLE_ACTION_1_4),
    ("committer", &IDENTIFIABLE_ACTION_1_4),
    ("message", &TEXT),
    ("uid", &TEXT),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static COMPONENT_1_4: Rule = Rule(&[Is(Object), Required(&["type", "name"]), Only(&[
    ("author", &TEXT),
    ("bom-ref", &REF_TYPE_1_4),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_4), Unique])),
    ("copyright", &TEXT),
    ("cpe", &TEXT),
    ("description", &TEXT),
    ("evidence", &COMPONENT_EVIDENCE_1_4),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_4)])),
    ("group", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("licenses", &Rule(&[Is(List), Items(&LICENSE_CHOICE_1_4)])),
    ("mime-type", &Rule(&[Is(String), Has(Form::MediaType)])),
    ("modified", &Rule(&[Is(Bool)])),
    ("name", &TEXT),
    ("pedigree", &Rule(&[Is(Object), Only(&[
    ("ancestors", &Rule(&[Is(List), Items(&COMPONENT_1_4)])),
    ("commits", &Rule(&[Is(List), Items(&COMMIT_1_4)])),
    ("descendants", &Rule(&[Is(List), Items(&COMPONENT_1_4)])),
    ("notes", &TEXT),
    ("patches", &Rule(&[Is(List), Items(&PATCH_1_4)])),
    ("variants", &Rule(&[Is(List), Items(&COMPONENT_1_4)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("publisher", &TEXT),
    ("purl", &TEXT),
    ("releaseNotes", &RELEASE_NOTES_1_4),
    ("scope", &Rule(&[Is(String), Words(&["excluded", "optional", "required"])])),
    ("signature", &SIGNATURE_1_4),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_4),
    ("swid", &SWID_1_4),
    ("type", &Rule(&[Is(String), Words(&["application", "container", "device", "file", "firmware", "framework", "library", "operating-system"])])),
    ("version", &TEXT),
])]);
static COMPONENT_EVIDENCE_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("copyright", &Rule(&[Is(List), Items(&COPYRIGHT_1_4)])),
    ("licenses", &Rule(&[Is(List), Items(&LICENSE_CHOICE_1_4)])),
])]);
static COMPOSITIONS_1_4: Rule = Rule(&[Is(Object), Required(&["aggregate"]), Only(&[
    ("aggregate", &AGGREGATE_TYPE_1_4),
    ("assemblies", &Rule(&[Is(List), Items(&TEXT), Unique])),
    ("dependencies", &Rule(&[Is(List), Items(&TEXT), Unique])),
    ("signature", &SIGNATURE_1_4),
])]);
static COPYRIGHT_1_4: Rule = Rule(&[Is(Object), Required(&["text"]), Only(&[
    ("text", &TEXT),
])]);
static CWE_1_4: Rule = Rule(&[Is(Number), Whole, AtLeast(1.0)]);
static DATA_CLASSIFICATION_1_4: Rule = Rule(&[Is(Object), Required(&["flow", "classification"]), Only(&[
    ("classification", &TEXT),
    ("flow", &DATA_FLOW_1_4),
])]);
static DATA_FLOW_1_4: Rule = Rule(&[Is(String), Words(&["bi-directional", "inbound", "outbound", "unknown"])]);
static DEPENDENCY_1_4: Rule = Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("dependsOn", &Rule(&[Is(List), Items(&REF_TYPE_1_4), Unique])),
    ("ref", &REF_TYPE_1_4),
])]);
static DIFF_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static EXTERNAL_REFERENCE_1_4: Rule = Rule(&[Is(Object), Required(&["url", "type"]), Only(&[
    ("comment", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("type", &Rule(&[Is(String), Words(&["advisories", "bom", "build-meta", "build-system", "chat", "distribution", "documentation", "issue-tracker", "license", "mailing-list", "other", "release-notes", "social", "support", "vcs", "website"])])),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static HASH_1_4: Rule = Rule(&[Is(Object), Required(&["alg", "content"]), Only(&[
    ("alg", &HASH_ALG_1_4),
    ("content", &HASH_CONTENT_1_4),
])]);
static HASH_ALG_1_4: Rule = Rule(&[Is(String), Words(&["BLAKE2b-256", "BLAKE2b-384", "BLAKE2b-512", "BLAKE3", "MD5", "SHA-1", "SHA-256", "SHA-384", "SHA-512", "SHA3-256", "SHA3-384", "SHA3-512"])]);
static HASH_CONTENT_1_4: Rule = Rule(&[Is(String), Has(Form::Digest)]);
static IDENTIFIABLE_ACTION_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("email", &Rule(&[Is(String), Has(Form::Email)])),
    ("name", &TEXT),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static IMPACT_ANALYSIS_JUSTIFICATION_1_4: Rule = Rule(&[Is(String), Words(&["code_not_present", "code_not_reachable", "protected_at_perimeter", "protected_at_runtime", "protected_by_compiler", "protected_by_mitigating_control", "requires_configuration", "requires_dependency", "requires_environment"])]);
static IMPACT_ANALYSIS_STATE_1_4: Rule = Rule(&[Is(String), Words(&["exploitable", "false_positive", "in_triage", "not_affected", "resolved", "resolved_with_pedigree"])]);
static ISSUE_1_4: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("description", &TEXT),
    ("id", &TEXT),
    ("name", &TEXT),
    ("references", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
    ("source", &Rule(&[Is(Object), Only(&[
    ("name", &TEXT),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])])),
    ("type", &Rule(&[Is(String), Words(&["defect", "enhancement", "security"])])),
])]);
static JSF_KEY_TYPE_1_4: Rule = Rule(&[Is(String), Words(&["EC", "OKP", "RSA"])]);
static JSF_PUBLIC_KEY_1_4: Rule = Rule(&[Is(Object), Required(&["kty"]), AllOf(&[&Rule(&[If { test: &Rule(&[Members(&[
    ("kty", &Rule(&[Equals("EC")])),
])]), then: &Rule(&[Required(&["kty", "crv", "x", "y"]), Only(&[
    ("crv", &Rule(&[Is(String), Words(&["P-256", "P-384", "P-521"])])),
    ("kty", &JSF_KEY_TYPE_1_4),
    ("x", &TEXT),
    ("y", &TEXT),
])]), otherwise: &Rule(&[]) }]), &Rule(&[If { test: &Rule(&[Members(&[
    ("kty", &Rule(&[Equals("OKP")])),
])]), then: &Rule(&[Required(&["kty", "crv", "x"]), Only(&[
    ("crv", &Rule(&[Is(String), Words(&["Ed25519", "Ed448"])])),
    ("kty", &JSF_KEY_TYPE_1_4),
    ("x", &TEXT),
])]), otherwise: &Rule(&[]) }]), &Rule(&[If { test: &Rule(&[Members(&[
    ("kty", &Rule(&[Equals("RSA")])),
])]), then: &Rule(&[Required(&["kty", "n", "e"]), Only(&[
    ("e", &TEXT),
    ("kty", &JSF_KEY_TYPE_1_4),
    ("n", &TEXT),
])]), otherwise: &Rule(&[]) }])]), Members(&[
    ("kty", &JSF_KEY_TYPE_1_4),
])]);
static JSF_SIGNATURE_1_4: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Only(&[
    ("signers", &Rule(&[Is(List), Items(&JSF_SIGNER_1_4)])),
])]), &Rule(&[Only(&[
    ("chain", &Rule(&[Is(List), Items(&JSF_SIGNER_1_4)])),
])]), &JSF_SIGNER_1_4])]);
static JSF_SIGNER_1_4: Rule = Rule(&[Is(Object), Required(&["algorithm", "value"]), Only(&[
    ("algorithm", &Rule(&[OneOf(&[&Rule(&[Is(String), Words(&["ES256", "ES384", "ES512", "Ed25519", "Ed448", "HS256", "HS384", "HS512", "PS256", "PS384", "PS512", "RS256", "RS384", "RS512"])]), &Rule(&[Is(String), Has(Form::Uri)])])])),
    ("certificatePath", &Rule(&[Is(List), Items(&TEXT)])),
    ("excludes", &Rule(&[Is(List), Items(&TEXT)])),
    ("keyId", &TEXT),
    ("publicKey", &JSF_PUBLIC_KEY_1_4),
    ("value", &TEXT),
])]);
static LICENSE_1_4: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["id"])]), &Rule(&[Required(&["name"])])]), Only(&[
    ("id", &SPDX_1_4),
    ("name", &TEXT),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static LICENSE_CHOICE_1_4: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["license"])]), &Rule(&[Required(&["expression"])])]), Only(&[
    ("expression", &TEXT),
    ("license", &LICENSE_1_4),
])]);
static LOCALE_TYPE_1_4: Rule = Rule(&[Is(String), Has(Form::Locale)]);
static METADATA_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_4)])),
    ("component", &COMPONENT_1_4),
    ("licenses", &Rule(&[Is(List), Items(&LICENSE_CHOICE_1_4)])),
    ("manufacture", &ORGANIZATIONAL_ENTITY_1_4),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_4),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("tools", &Rule(&[Is(List), Items(&TOOL_1_4)])),
])]);
static NOTE_1_4: Rule = Rule(&[Is(Object), Required(&["text"]), Only(&[
    ("locale", &LOCALE_TYPE_1_4),
    ("text", &ATTACHMENT_1_4),
])]);
static ORGANIZATIONAL_CONTACT_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("email", &Rule(&[Is(String), Has(Form::Email)])),
    ("name", &TEXT),
    ("phone", &TEXT),
])]);
static ORGANIZATIONAL_ENTITY_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("contact", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_4)])),
    ("name", &TEXT),
    ("url", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
])]);
static PATCH_1_4: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("diff", &DIFF_1_4),
    ("resolves", &Rule(&[Is(List), Items(&ISSUE_1_4)])),
    ("type", &Rule(&[Is(String), Words(&["backport", "cherry-pick", "monkey", "unofficial"])])),
])]);
static PROPERTY_1_4: Rule = Rule(&[Is(Object), Members(&[
    ("name", &TEXT),
    ("value", &TEXT),
])]);
static RANGE_1_4: Rule = Rule(&[Is(String), LongestText(1024), ShortestText(1)]);
static RATING_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("justification", &TEXT),
    ("method", &SCORE_METHOD_1_4),
    ("score", &Rule(&[Is(Number)])),
    ("severity", &SEVERITY_1_4),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("vector", &TEXT),
])]);
static REF_TYPE_1_4: Rule = Rule(&[AllOf(&[&TEXT])]);
static RELEASE_NOTES_1_4: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("aliases", &Rule(&[Is(List), Items(&TEXT)])),
    ("description", &TEXT),
    ("featuredImage", &Rule(&[Is(String), Has(Form::IriReference)])),
    ("notes", &Rule(&[Is(List), Items(&NOTE_1_4)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resolves", &Rule(&[Is(List), Items(&ISSUE_1_4)])),
    ("socialImage", &Rule(&[Is(String), Has(Form::IriReference)])),
    ("tags", &Rule(&[Is(List), Items(&TEXT)])),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("title", &TEXT),
    ("type", &RELEASE_TYPE_1_4),
])]);
static RELEASE_TYPE_1_4: Rule = Rule(&[AllOf(&[&TEXT])]);
static SCORE_METHOD_1_4: Rule = Rule(&[Is(String), Words(&["CVSSv2", "CVSSv3", "CVSSv31", "OWASP", "other"])]);
static SERVICE_1_4: Rule = Rule(&[Is(Object), Required(&["name"]), Only(&[
    ("authenticated", &Rule(&[Is(Bool)])),
    ("bom-ref", &REF_TYPE_1_4),
    ("data", &Rule(&[Is(List), Items(&DATA_CLASSIFICATION_1_4)])),
    ("description", &TEXT),
    ("endpoints", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_4)])),
    ("group", &TEXT),
    ("licenses", &Rule(&[Is(List), Items(&LICENSE_CHOICE_1_4)])),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("provider", &ORGANIZATIONAL_ENTITY_1_4),
    ("releaseNotes", &RELEASE_NOTES_1_4),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_4), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("version", &TEXT),
    ("x-trust-boundary", &Rule(&[Is(Bool)])),
])]);
static SEVERITY_1_4: Rule = Rule(&[Is(String), Words(&["critical", "high", "info", "low", "medium", "none", "unknown"])]);
static SIGNATURE_1_4: Rule = Rule(&[AllOf(&[&JSF_SIGNATURE_1_4])]);
static SPDX_1_4: Rule = Rule(&[Is(String), Words(&["0BSD", "389-exception", "3D-Slicer-1.0", "AAL", "ADSL", "AFL-1.1", "AFL-1.2", "AFL-2.0", "AFL-2.1", "AFL-3.0", "AGPL-1.0", "AGPL-1.0-only", "AGPL-1.0-or-later", "AGPL-3.0", "AGPL-3.0-only", "AGPL-3.0-or-later", "ALGLIB-Documentation", "AMD-newlib", "AMDPLPA", "AML", "AML-glslang", "AMPAS", "ANTLR-PD", "ANTLR-PD-fallback", "APAFML", "APL-1.0", "APSL-1.0", "APSL-1.1", "APSL-1.2", "APSL-2.0", "ASWF-Digital-Assets-1.0", "ASWF-Digital-Assets-1.1", "Abstyles", "AdaCore-doc", "Adobe-2006", "Adobe-Display-PostScript", "Adobe-Glyph", "Adobe-Utopia", "Advanced-Cryptics-Dictionary", "Afmparse", "Aladdin", "Apache-1.0", "Apache-1.1", "Apache-2.0", "App-s2p", "Arphic-1999", "Artistic-1.0", "Artistic-1.0-Perl", "Artistic-1.0-cl8", "Artistic-2.0", "Artistic-dist", "Aspell-RU", "Asterisk-exception", "Asterisk-linking-protocols-exception", "Autoconf-exception-2.0", "Autoconf-exception-3.0", "Autoconf-exception-generic", "Autoconf-exception-generic-3.0", "Autoconf-exception-macro", "BOLA-1.1", "BSD-1-Clause", "BSD-2-Clause", "BSD-2-Clause-Darwin", "BSD-2-Clause-FreeBSD", "BSD-2-Clause-NetBSD", "BSD-2-Clause-Patent", "BSD-2-Clause-Views", "BSD-2-Clause-first-lines", "BSD-2-Clause-pkgconf-disclaimer", "BSD-3-Clause", "BSD-3-Clause-Attribution", "BSD-3-Clause-Clear", "BSD-3-Clause-HP", "BSD-3-Clause-LBNL", "BSD-3-Clause-Modification", "BSD-3-Clause-No-Military-License", "BSD-3-Clause-No-Nuclear-License", "BSD-3-Clause-No-Nuclear-License-2014", "BSD-3-Clause-No-Nuclear-Warranty", "BSD-3-Clause-Open-MPI", "BSD-3-Clause-Sun", "BSD-3-Clause-Tso", "BSD-3-Clause-acpica", "BSD-3-Clause-flex", "BSD-4-Clause", "BSD-4-Clause-Shortened", "BSD-4-Clause-UC", "BSD-4.3RENO", "BSD-4.3TAHOE", "BSD-Advertising-Acknowledgement", "BSD-Attribution-HPND-disclaimer", "BSD-Inferno-Nettverk", "BSD-Mark-Modifications", "BSD-Protection", "BSD-Source-Code", "BSD-Source-beginning-file", "BSD-Systemics", "BSD-Systemics-W3Works", "BSL-1.0", "BUSL-1.1", "Baekmuk", "Bahyph", "Barr", "Beerware", "Bison-exception-1.24", "Bison-exception-2.2", "BitTorrent-1.0", "BitTorrent-1.1", "Bitstream-Charter", "Bitstream-Vera", "BlueOak-1.0.0", "Boehm-GC", "Boehm-GC-without-fee", "Bootloader-exception", "Borceux", "Brian-Gladman-2-Clause", "Brian-Gladman-3-Clause", "Buddy", "C-UDA-1.0", "CAL-1.0", "CAL-1.0-Combined-Work-Exception", "CAPEC-tou", "CATOSL-1.1", "CC-BY-1.0", "CC-BY-2.0", "CC-BY-2.5", "CC-BY-2.5-AU", "CC-BY-3.0", "CC-BY-3.0-AT", "CC-BY-3.0-AU", "CC-BY-3.0-DE", "CC-BY-3.0-IGO", "CC-BY-3.0-NL", "CC-BY-3.0-US", "CC-BY-4.0", "CC-BY-NC-1.0", "CC-BY-NC-2.0", "CC-BY-NC-2.5", "CC-BY-NC-3.0", "CC-BY-NC-3.0-DE", "CC-BY-NC-4.0", "CC-BY-NC-ND-1.0", "CC-BY-NC-ND-2.0", "CC-BY-NC-ND-2.5", "CC-BY-NC-ND-3.0", "CC-BY-NC-ND-3.0-DE", "CC-BY-NC-ND-3.0-IGO", "CC-BY-NC-ND-4.0", "CC-BY-NC-SA-1.0", "CC-BY-NC-SA-2.0", "CC-BY-NC-SA-2.0-DE", "CC-BY-NC-SA-2.0-FR", "CC-BY-NC-SA-2.0-UK", "CC-BY-NC-SA-2.5", "CC-BY-NC-SA-3.0", "CC-BY-NC-SA-3.0-DE", "CC-BY-NC-SA-3.0-IGO", "CC-BY-NC-SA-4.0", "CC-BY-ND-1.0", "CC-BY-ND-2.0", "CC-BY-ND-2.5", "CC-BY-ND-3.0", "CC-BY-ND-3.0-DE", "CC-BY-ND-4.0", "CC-BY-SA-1.0", "CC-BY-SA-2.0", "CC-BY-SA-2.0-UK", "CC-BY-SA-2.1-JP", "CC-BY-SA-2.5", "CC-BY-SA-3.0", "CC-BY-SA-3.0-AT", "CC-BY-SA-3.0-DE", "CC-BY-SA-3.0-IGO", "CC-BY-SA-4.0", "CC-PDDC", "CC-PDM-1.0", "CC-SA-1.0", "CC0-1.0", "CDDL-1.0", "CDDL-1.1", "CDL-1.0", "CDLA-Permissive-1.0", "CDLA-Permissive-2.0", "CDLA-Sharing-1.0", "CECILL-1.0", "CECILL-1.1", "CECILL-2.0", "CECILL-2.1", "CECILL-B", "CECILL-C", "CERN-OHL-1.1", "CERN-OHL-1.2", "CERN-OHL-P-2.0", "CERN-OHL-S-2.0", "CERN-OHL-W-2.0", "CFITSIO", "CGAL-linking-exception", "CLISP-exception-2.0", "CMU-Mach", "CMU-Mach-nodoc", "CNRI-Jython", "CNRI-Python", "CNRI-Python-GPL-Compatible", "COIL-1.0", "CPAL-1.0", "CPL-1.0", "CPOL-1.02", "CUA-OPL-1.0", "Caldera", "Caldera-no-preamble", "Catharon", "ClArtistic", "Classpath-exception-2.0", "Classpath-exception-2.0-short", "Clips", "Community-Spec-1.0", "Condor-1.1", "Cornell-Lossless-JPEG", "Cronyx", "Crossword", "CryptoSwift", "CrystalStacker", "Cube", "D-FSL-1.0", "DEC-3-Clause", "DL-DE-BY-2.0", "DL-DE-ZERO-2.0", "DOC", "DRL-1.0", "DRL-1.1", "DSDP", "DigiRule-FOSS-exception", "Digia-Qt-LGPL-exception-1.1", "DocBook-DTD", "DocBook-Schema", "DocBook-Stylesheet", "DocBook-XML", "Dotseqn", "ECL-1.0", "ECL-2.0", "EFL-1.0", "EFL-2.0", "EPICS", "EPL-1.0", "EPL-2.0", "ESA-PL-permissive-2.4", "ESA-PL-strong-copyleft-2.4", "ESA-PL-weak-copyleft-2.4", "EUDatagrid", "EUPL-1.0", "EUPL-1.1", "EUPL-1.2", "Elastic-2.0", "Entessa", "ErlPL-1.1", "Eurosym", "FBM", "FDK-AAC", "FLTK-exception", "FSFAP", "FSFAP-no-warranty-disclaimer", "FSFUL", "FSFULLR", "FSFULLRSD", "FSFULLRWD", "FSL-1.1-ALv2", "FSL-1.1-MIT", "FTL", "Fair", "Fawkes-Runtime-exception", "Ferguson-Twofish", "Font-exception-2.0", "Frameworx-1.0", "FreeBSD-DOC", "FreeImage", "Furuseth", "GCC-exception-2.0", "GCC-exception-2.0-note", "GCC-exception-3.1", "GCR-docs", "GD", "GFDL-1.1", "GFDL-1.1-invariants-only", "GFDL-1.1-invariants-or-later", "GFDL-1.1-no-invariants-only", "GFDL-1.1-no-invariants-or-later", "GFDL-1.1-only", "GFDL-1.1-or-later", "GFDL-1.2", "GFDL-1.2-invariants-only", "GFDL-1.2-invariants-or-later", "GFDL-1.2-no-invariants-only", "GFDL-1.2-no-invariants-or-later", "GFDL-1.2-only", "GFDL-1.2-or-later", "GFDL-1.3", "GFDL-1.3-invariants-only", "GFDL-1.3-invariants-or-later", "GFDL-1.3-no-invariants-only", "GFDL-1.3-no-invariants-or-later", "GFDL-1.3-only", "GFDL-1.3-or-later", "GL2PS", "GLWTPL", "GNAT-exception", "GNOME-examples-exception", "GNU-compiler-exception", "GPL-1.0", "GPL-1.0+", "GPL-1.0-only", "GPL-1.0-or-later", "GPL-2.0", "GPL-2.0+", "GPL-2.0-only", "GPL-2.0-or-later", "GPL-2.0-with-GCC-exception", "GPL-2.0-with-autoconf-exception", "GPL-2.0-with-bison-exception", "GPL-2.0-with-classpath-exception", "GPL-2.0-with-font-exception", "GPL-3.0", "GPL-3.0+", "GPL-3.0-389-ds-base-exception", "GPL-3.0-interface-exception", "GPL-3.0-linking-exception", "GPL-3.0-linking-source-exception", "GPL-3.0-only", "GPL-3.0-or-later", "GPL-3.0-with-GCC-exception", "GPL-3.0-with-autoconf-exception", "GPL-CC-1.0", "GStreamer-exception-2005", "GStreamer-exception-2008", "Game-Programming-Gems", "Giftware", "Glide", "Glulxe", "Gmsh-exception", "Graphics-Gems", "Gutmann", "HDF5", "HIDAPI", "HP-1986", "HP-1989", "HPND", "HPND-DEC", "HPND-Fenneberg-Livingston", "HPND-INRIA-IMAG", "HPND-Intel", "HPND-Kevlin-Henney", "HPND-MIT-disclaimer", "HPND-Markus-Kuhn", "HPND-Netrek", "HPND-Pbmplus", "HPND-SMC", "HPND-UC", "HPND-UC-export-US", "HPND-doc", "HPND-doc-sell", "HPND-export-US", "HPND-export-US-acknowledgement", "HPND-export-US-modify", "HPND-export2-US", "HPND-merchantability-variant", "HPND-sell-MIT-disclaimer-xserver", "HPND-sell-regexpr", "HPND-sell-variant", "HPND-sell-variant-MIT-disclaimer", "HPND-sell-variant-MIT-disclaimer-rev", "HPND-sell-variant-critical-systems", "HTMLTIDY", "HaskellReport", "Hippocratic-2.1", "IBM-pibs", "ICU", "IEC-Code-Components-EULA", "IJG", "IJG-short", "IPA", "IPL-1.0", "ISC", "ISC-Veillard", "ISO-permission", "ImageMagick", "Imlib2", "Independent-modules-exception", "Info-ZIP", "Inner-Net-2.0", "InnoSetup", "Intel", "Intel-ACPI", "Interbase-1.0", "JPL-image", "JPNIC", "JSON", "Jam", "JasPer-2.0", "Kastrup", "Kazlib", "KiCad-libraries-exception", "Knuth-CTAN", "LAL-1.2", "LAL-1.3", "LGPL-2.0", "LGPL-2.0+", "LGPL-2.0-only", "LGPL-2.0-or-later", "LGPL-2.1", "LGPL-2.1+", "LGPL-2.1-only", "LGPL-2.1-or-later", "LGPL-3.0", "LGPL-3.0+", "LGPL-3.0-linking-exception", "LGPL-3.0-only", "LGPL-3.0-or-later", "LGPLLR", "LLGPL", "LLVM-exception", "LOOP", "LPD-document", "LPL-1.0", "LPL-1.02", "LPPL-1.0", "LPPL-1.1", "LPPL-1.2", "LPPL-1.3a", "LPPL-1.3c", "LZMA-SDK-9.11-to-9.20", "LZMA-SDK-9.22", "LZMA-exception", "Latex2e", "Latex2e-translated-notice", "Leptonica", "LiLiQ-P-1.1", "LiLiQ-R-1.1", "LiLiQ-Rplus-1.1", "Libpng", "Libtool-exception", "Linux-OpenIB", "Linux-man-pages-1-para", "Linux-man-pages-copyleft", "Linux-man-pages-copyleft-2-para", "Linux-man-pages-copyleft-var", "Linux-syscall-note", "Lucida-Bitmap-Fonts", "MIPS", "MIT", "MIT-0", "MIT-CMU", "MIT-Click", "MIT-Festival", "MIT-Khronos-old", "MIT-Modern-Variant", "MIT-STK", "MIT-Wu", "MIT-advertising", "MIT-enna", "MIT-feh", "MIT-open-group", "MIT-testregex", "MITNFA", "MMIXware", "MMPL-1.0.1", "MPEG-SSG", "MPL-1.0", "MPL-1.1", "MPL-2.0", "MPL-2.0-no-copyleft-exception", "MS-LPL", "MS-PL", "MS-RL", "MTLL", "Mackerras-3-Clause", "Mackerras-3-Clause-acknowledgment", "MakeIndex", "Martin-Birgmeier", "McPhee-slideshow", "Minpack", "MirOS", "Motosoto", "MulanPSL-1.0", "MulanPSL-2.0", "Multics", "Mup", "NAIST-2003", "NASA-1.3", "NBPL-1.0", "NCBI-PD", "NCGL-UK-2.0", "NCL", "NCSA", "NGPL", "NICTA-1.0", "NIST-PD", "NIST-PD-TNT", "NIST-PD-fallback", "NIST-Software", "NLOD-1.0", "NLOD-2.0", "NLPL", "NOSL", "NPL-1.0", "NPL-1.1", "NPOSL-3.0", "NRL", "NTIA-PD", "NTP", "NTP-0", "Naumen", "Net-SNMP", "NetCDF", "Newsletr", "Nokia", "Nokia-Qt-exception-1.1", "Noweb", "Nunit", "O-UDA-1.0", "OAR", "OCCT-PL", "OCCT-exception-1.0", "OCLC-2.0", "OCaml-LGPL-linking-exception", "ODC-By-1.0", "ODbL-1.0", "OFFIS", "OFL-1.0", "OFL-1.0-RFN", "OFL-1.0-no-RFN", "OFL-1.1", "OFL-1.1-RFN", "OFL-1.1-no-RFN", "OGC-1.0", "OGDL-Taiwan-1.0", "OGL-Canada-2.0", "OGL-UK-1.0", "OGL-UK-2.0", "OGL-UK-3.0", "OGTSL", "OLDAP-1.1", "OLDAP-1.2", "OLDAP-1.3", "OLDAP-1.4", "OLDAP-2.0", "OLDAP-2.0.1", "OLDAP-2.1", "OLDAP-2.2", "OLDAP-2.2.1", "OLDAP-2.2.2", "OLDAP-2.3", "OLDAP-2.4", "OLDAP-2.5", "OLDAP-2.6", "OLDAP-2.7", "OLDAP-2.8", "OLFL-1.3", "OML", "OPL-1.0", "OPL-UK-3.0", "OPUBL-1.0", "OSC-1.0", "OSET-PL-2.1", "OSL-1.0", "OSL-1.1", "OSL-2.0", "OSL-2.1", "OSL-3.0", "OSSP", "OpenJDK-assembly-exception-1.0", "OpenMDW-1.0", "OpenPBS-2.3", "OpenSSL", "OpenSSL-standalone", "OpenVision", "PADL", "PCRE2-exception", "PDDL-1.0", "PHP-3.0", "PHP-3.01", "PPL", "PS-or-PDF-font-exception-20170817", "PSF-2.0", "ParaType-Free-Font-1.3", "Parity-6.0.0", "Parity-7.0.0", "Pixar", "Plexus", "PolyForm-Noncommercial-1.0.0", "PolyForm-Small-Business-1.0.0", "PostgreSQL", "Python-2.0", "Python-2.0.1", "QPL-1.0", "QPL-1.0-INRIA-2004", "QPL-1.0-INRIA-2004-exception", "Qhull", "Qt-GPL-exception-1.0", "Qt-LGPL-exception-1.1", "Qwt-exception-1.0", "RHeCos-1.1", "RPL-1.1", "RPL-1.5", "RPSL-1.0", "RRDtool-FLOSS-exception-2.0", "RSA-MD", "RSCPL", "Rdisc", "Ruby", "Ruby-pty", "SANE-exception", "SAX-PD", "SAX-PD-2.0", "SCEA", "SGI-B-1.0", "SGI-B-1.1", "SGI-B-2.0", "SGI-OpenGL", "SGMLUG-PM", "SGP4", "SHL-0.5", "SHL-0.51", "SHL-2.0", "SHL-2.1", "SISSL", "SISSL-1.2", "SL", "SMAIL-GPL", "SMLNJ", "SMPPL", "SNIA", "SOFA", "SPL-1.0", "SSH-OpenSSH", "SSH-short", "SSLeay-standalone", "SSPL-1.0", "SUL-1.0", "SWI-exception", "SWL", "Saxpath", "SchemeReport", "Sendmail", "Sendmail-8.23", "Sendmail-Open-Source-1.1", "SimPL-2.0", "Simple-Library-Usage-exception", "Sleepycat", "Soundex", "Spencer-86", "Spencer-94", "Spencer-99", "StandardML-NJ", "SugarCRM-1.1.3", "Sun-PPP", "Sun-PPP-2000", "SunPro", "Swift-exception", "Symlinks", "TAPR-OHL-1.0", "TCL", "TCP-wrappers", "TGPPL-1.0", "TMate", "TORQUE-1.1", "TOSL", "TPDL", "TPL-1.0", "TTWL", "TTYP0", "TU-Berlin-1.0", "TU-Berlin-2.0", "TekHVC", "TermReadKey", "Texinfo-exception", "ThirdEye", "TrustedQSL", "UBDL-exception", "UCAR", "UCL-1.0", "UMich-Merit", "UPL-1.0", "URT-RLE", "Ubuntu-font-1.0", "UnRAR", "Unicode-3.0", "Unicode-DFS-2015", "Unicode-DFS-2016", "Unicode-TOU", "Universal-FOSS-exception-1.0", "UnixCrypt", "Unlicense", "Unlicense-libtelnet", "Unlicense-libwhirlpool", "VOSTROM", "VSL-1.0", "Vim", "Vixie-Cron", "W3C", "W3C-19980720", "W3C-20150513", "WTFNMFPL", "WTFPL", "Watcom-1.0", "Widget-Workshop", "WordNet", "Wsuipa", "WxWindows-exception-3.1", "X11", "X11-distribute-modifications-variant", "X11-no-permit-persons", "X11-swapped", "XFree86-1.1", "XSkat", "Xdebug-1.03", "Xerox", "Xfig", "Xnet", "YPL-1.0", "YPL-1.1", "ZPL-1.1", "ZPL-2.0", "ZPL-2.1", "Zed", "Zeeff", "Zend-2.0", "Zimbra-1.3", "Zimbra-1.4", "Zlib", "any-OSI", "any-OSI-perl-modules", "bcrypt-Solar-Designer", "blessing", "bzip2-1.0.5", "bzip2-1.0.6", "check-cvs", "checkmk", "copyleft-next-0.3.0", "copyleft-next-0.3.1", "cryptsetup-OpenSSL-exception", "curl", "cve-tou", "diffmark", "dtoa", "dvipdfm", "eCos-2.0", "eCos-exception-2.0", "eGenix", "erlang-otp-linking-exception", "etalab-2.0", "fmt-exception", "freertos-exception-2.0", "fwlw", "gSOAP-1.3b", "generic-xts", "gnu-javamail-exception", "gnuplot", "gtkbook", "harbour-exception", "hdparm", "hyphen-bulgarian", "i2p-gpl-java-exception", "iMatix", "jove", "kvirc-openssl-exception", "libpng-1.6.35", "libpng-2.0", "libpri-OpenH323-exception", "libselinux-1.0", "libtiff", "libutil-David-Nugent", "lsof", "magaz", "mailprio", "man2html", "metamail", "mif-exception", "mpi-permissive", "mpich2", "mplus", "mxml-exception", "ngrep", "openvpn-openssl-exception", "pkgconf", "pnmstitch", "polyparse-exception", "psfrag", "psutils", "python-ldap", "radvd", "romic-exception", "rsync-linking-exception", "snprintf", "softSurfer", "sqlitestudio-OpenSSL-exception", "ssh-keyscan", "stunnel-exception", "swrule", "threeparttable", "u-boot-exception-2.0", "ulem", "vsftpd-openssl-exception", "w3m", "wwl", "wxWindows", "x11vnc-openssl-exception", "xinetd", "xkeyboard-config-Zinoviev", "xlock", "xpp", "xzoom", "zlib-acknowledgement"])]);
static SWID_1_4: Rule = Rule(&[Is(Object), Required(&["tagId", "name"]), Only(&[
    ("name", &TEXT),
    ("patch", &Rule(&[Is(Bool)])),
    ("tagId", &TEXT),
    ("tagVersion", &Rule(&[Is(Number), Whole])),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
    ("version", &TEXT),
])]);
static TOOL_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_4)])),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("name", &TEXT),
    ("vendor", &TEXT),
    ("version", &TEXT),
])]);
static VERSION_1_4: Rule = Rule(&[Is(String), LongestText(1024), ShortestText(1)]);
static VULNERABILITY_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("advisories", &Rule(&[Is(List), Items(&ADVISORY_1_4)])),
    ("affects", &Rule(&[Is(List), Items(&Rule(&[Required(&["ref"]), Only(&[
    ("ref", &REF_TYPE_1_4),
    ("versions", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&Rule(&[Required(&["version"])]), &Rule(&[Required(&["range"])])]), Only(&[
    ("range", &RANGE_1_4),
    ("status", &AFFECTED_STATUS_1_4),
    ("version", &VERSION_1_4),
])]))])),
])])), Unique])),
    ("analysis", &Rule(&[Is(Object), Only(&[
    ("detail", &TEXT),
    ("justification", &IMPACT_ANALYSIS_JUSTIFICATION_1_4),
    ("response", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["can_not_fix", "rollback", "update", "will_not_fix", "workaround_available"])]))])),
    ("state", &IMPACT_ANALYSIS_STATE_1_4),
])])),
    ("bom-ref", &REF_TYPE_1_4),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("credits", &Rule(&[Is(Object), Only(&[
    ("individuals", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_4)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_4)])),
])])),
    ("cwes", &Rule(&[Is(List), Items(&CWE_1_4)])),
    ("description", &TEXT),
    ("detail", &TEXT),
    ("id", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("published", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("ratings", &Rule(&[Is(List), Items(&RATING_1_4)])),
    ("recommendation", &TEXT),
    ("references", &Rule(&[Is(List), Items(&Rule(&[Required(&["id", "source"]), Only(&[
    ("id", &TEXT),
    ("source", &VULNERABILITY_SOURCE_1_4),
])]))])),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("tools", &Rule(&[Is(List), Items(&TOOL_1_4)])),
    ("updated", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static VULNERABILITY_SOURCE_1_4: Rule = Rule(&[Is(Object), Only(&[
    ("name", &TEXT),
    ("url", &TEXT),
])]);
static AGGREGATE_TYPE_1_5: Rule = Rule(&[Is(String), Words(&["complete", "incomplete", "incomplete_first_party_only", "incomplete_first_party_opensource_only", "incomplete_first_party_proprietary_only", "incomplete_third_party_only", "incomplete_third_party_opensource_only", "incomplete_third_party_proprietary_only", "not_specified", "unknown"])]);
static ANNOTATIONS_1_5: Rule = Rule(&[Is(Object), Required(&["subjects", "annotator", "timestamp", "text"]), Only(&[
    ("annotator", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])]), &Rule(&[Required(&["component"])]), &Rule(&[Required(&["service"])])]), Only(&[
    ("component", &COMPONENT_1_5),
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_5),
    ("service", &SERVICE_1_5),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("signature", &SIGNATURE_1_4),
    ("subjects", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
    ("text", &TEXT),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static BOM_1_5: Rule = Rule(&[Is(Object), Required(&["bomFormat", "specVersion"]), Only(&[
    ("$schema", &Rule(&[Is(String), Words(&["http://cyclonedx.org/schema/bom-1.5.schema.json"])])),
    ("annotations", &Rule(&[Is(List), Items(&ANNOTATIONS_1_5), Unique])),
    ("bomFormat", &Rule(&[Is(String), Words(&["CycloneDX"])])),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_5), Unique])),
    ("compositions", &Rule(&[Is(List), Items(&COMPOSITIONS_1_5), Unique])),
    ("dependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_5), Unique])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_5)])),
    ("formulation", &Rule(&[Is(List), Items(&FORMULA_1_5), Unique])),
    ("metadata", &METADATA_1_5),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("serialNumber", &Rule(&[Is(String), Has(Form::SerialNumber)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_5), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("specVersion", &TEXT),
    ("version", &Rule(&[Is(Number), Whole, AtLeast(1.0)])),
    ("vulnerabilities", &Rule(&[Is(List), Items(&VULNERABILITY_1_5), Unique])),
])]);
static BOM_LINK_1_5: Rule = Rule(&[AnyOf(&[&BOM_LINK_DOCUMENT_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])]);
static BOM_LINK_DOCUMENT_TYPE_1_5: Rule = Rule(&[Is(String), Has(Form::IriReference), Has(Form::LinkToBom)]);
static BOM_LINK_ELEMENT_TYPE_1_5: Rule = Rule(&[Is(String), Has(Form::IriReference), Has(Form::LinkToElement)]);
static COMMAND_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("executed", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
])]);
static COMPONENT_1_5: Rule = Rule(&[Is(Object), Required(&["type", "name"]), Only(&[
    ("author", &TEXT),
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_5), Unique])),
    ("copyright", &TEXT),
    ("cpe", &TEXT),
    ("data", &Rule(&[Is(List), Items(&COMPONENT_DATA_1_5)])),
    ("description", &TEXT),
    ("evidence", &COMPONENT_EVIDENCE_1_5),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_5)])),
    ("group", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("licenses", &LICENSE_CHOICE_1_5),
    ("mime-type", &Rule(&[Is(String), Has(Form::MediaType)])),
    ("modelCard", &MODEL_CARD_1_5),
    ("modified", &Rule(&[Is(Bool)])),
    ("name", &TEXT),
    ("pedigree", &Rule(&[Is(Object), Only(&[
    ("ancestors", &Rule(&[Is(List), Items(&COMPONENT_1_5)])),
    ("commits", &Rule(&[Is(List), Items(&COMMIT_1_4)])),
    ("descendants", &Rule(&[Is(List), Items(&COMPONENT_1_5)])),
    ("notes", &TEXT),
    ("patches", &Rule(&[Is(List), Items(&PATCH_1_4)])),
    ("variants", &Rule(&[Is(List), Items(&COMPONENT_1_5)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("publisher", &TEXT),
    ("purl", &TEXT),
    ("releaseNotes", &RELEASE_NOTES_1_4),
    ("scope", &Rule(&[Is(String), Words(&["excluded", "optional", "required"])])),
    ("signature", &SIGNATURE_1_4),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_5),
    ("swid", &SWID_1_4),
    ("type", &Rule(&[Is(String), Words(&["application", "container", "data", "device", "device-driver", "file", "firmware", "framework", "library", "machine-learning-model", "operating-system", "platform"])])),
    ("version", &TEXT),
])]);
static COMPONENT_DATA_1_5: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("contents", &Rule(&[Is(Object), Only(&[
    ("attachment", &ATTACHMENT_1_4),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])])),
    ("description", &TEXT),
    ("governance", &DATA_GOVERNANCE_1_5),
    ("graphics", &GRAPHICS_COLLECTION_1_5),
    ("name", &TEXT),
    ("sensitiveData", &Rule(&[Is(List), Items(&TEXT)])),
    ("type", &Rule(&[Is(String), Words(&["configuration", "dataset", "definition", "other", "source-code"])])),
])]);
static COMPONENT_EVIDENCE_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("callstack", &Rule(&[Is(Object), Only(&[
    ("frames", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["module"]), Only(&[
    ("column", &Rule(&[Is(Number), Whole])),
    ("fullFilename", &TEXT),
    ("function", &TEXT),
    ("line", &Rule(&[Is(Number), Whole])),
    ("module", &TEXT),
    ("package", &TEXT),
    ("parameters", &Rule(&[Is(List), Items(&TEXT)])),
])]))])),
])])),
    ("copyright", &Rule(&[Is(List), Items(&COPYRIGHT_1_4)])),
    ("identity", &Rule(&[Is(Object), Required(&["field"]), Only(&[
    ("confidence", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
    ("field", &Rule(&[Is(String), Words(&["cpe", "group", "hash", "name", "purl", "swid", "version"])])),
    ("methods", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["technique", "confidence"]), Only(&[
    ("confidence", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
    ("technique", &Rule(&[Is(String), Words(&["ast-fingerprint", "attestation", "binary-analysis", "dynamic-analysis", "filename", "hash-comparison", "instrumentation", "manifest-analysis", "other", "source-code-analysis"])])),
    ("value", &TEXT),
])]))])),
    ("tools", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
])])),
    ("licenses", &LICENSE_CHOICE_1_5),
    ("occurrences", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["location"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("location", &TEXT),
])]))])),
])]);
static COMPOSITIONS_1_5: Rule = Rule(&[Is(Object), Required(&["aggregate"]), Only(&[
    ("aggregate", &AGGREGATE_TYPE_1_5),
    ("assemblies", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
    ("bom-ref", &REF_TYPE_1_5),
    ("dependencies", &Rule(&[Is(List), Items(&TEXT), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("vulnerabilities", &Rule(&[Is(List), Items(&TEXT), Unique])),
])]);
static CONDITION_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("description", &TEXT),
    ("expression", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
])]);
static DATA_CLASSIFICATION_1_5: Rule = Rule(&[AllOf(&[&TEXT])]);
static DATA_FLOW_DIRECTION_1_5: Rule = Rule(&[Is(String), Words(&["bi-directional", "inbound", "outbound", "unknown"])]);
static DATA_GOVERNANCE_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("custodians", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_5)])),
    ("owners", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_5)])),
    ("stewards", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_5)])),
])]);
static DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_5: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["contact"])])]), Only(&[
    ("contact", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_5),
])]);
static DEPENDENCY_1_5: Rule = Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("dependsOn", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5), Unique])),
    ("ref", &REF_LINK_TYPE_1_5),
])]);
static EVENT_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("description", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("timeReceived", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("uid", &TEXT),
])]);
static EXTERNAL_REFERENCE_1_5: Rule = Rule(&[Is(Object), Required(&["url", "type"]), Only(&[
    ("comment", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("type", &Rule(&[Is(String), Words(&["adversary-model", "advisories", "attestation", "bom", "build-meta", "build-system", "certification-report", "chat", "codified-infrastructure", "component-analysis-report", "configuration", "distribution", "distribution-intake", "documentation", "dynamic-analysis-report", "evidence", "exploitability-statement", "formulation", "issue-tracker", "license", "log", "mailing-list", "maturity-report", "model-card", "other", "pentest-report", "poam", "quality-metrics", "release-notes", "risk-assessment", "runtime-analysis-report", "security-contact", "social", "static-analysis-report", "support", "threat-model", "vcs", "vulnerability-assertion", "website"])])),
    ("url", &Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_1_5])])),
])]);
static FAIRNESS_ASSESSMENT_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("benefits", &TEXT),
    ("groupAtRisk", &TEXT),
    ("harms", &TEXT),
    ("mitigationStrategy", &TEXT),
])]);
static FORMULA_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_5), Unique])),
    ("workflows", &Rule(&[Is(List), Items(&WORKFLOW_1_5), Unique])),
])]);
static GRAPHIC_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("image", &ATTACHMENT_1_4),
    ("name", &TEXT),
])]);
static GRAPHICS_COLLECTION_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("collection", &Rule(&[Is(List), Items(&GRAPHIC_1_5)])),
    ("description", &TEXT),
])]);
static INPUT_OUTPUT_M_L_PARAMETERS_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("format", &TEXT),
])]);
static INPUT_TYPE_1_5: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["parameters"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_4, &TEXT])])), Unique])),
    ("parameters", &Rule(&[Is(List), Items(&PARAMETER_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_5),
])]);
static LICENSE_1_5: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["id"])]), &Rule(&[Required(&["name"])])]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("id", &SPDX_1_4),
    ("licensing", &Rule(&[Is(Object), Only(&[
    ("altIds", &Rule(&[Is(List), Items(&TEXT)])),
    ("expiration", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("lastRenewal", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("licenseTypes", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["academic", "appliance", "client-access", "concurrent-user", "core-points", "custom-metric", "device", "evaluation", "named-user", "node-locked", "oem", "other", "perpetual", "processor-points", "subscription", "user"])]))])),
    ("licensee", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_5),
])])),
    ("licensor", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_5),
])])),
    ("purchaseOrder", &TEXT),
    ("purchaser", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_5),
])])),
])])),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static LICENSE_CHOICE_1_5: Rule = Rule(&[Is(List), OneOf(&[&Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["license"]), Only(&[
    ("license", &LICENSE_1_5),
])]))]), &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["expression"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("expression", &TEXT),
])])), MostItems(1), FewestItems(1)])])]);
static METADATA_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("component", &COMPONENT_1_5),
    ("licenses", &LICENSE_CHOICE_1_5),
    ("lifecycles", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["phase"]), Only(&[
    ("phase", &Rule(&[Is(String), Words(&["build", "decommission", "design", "discovery", "operations", "post-build", "pre-build"])])),
])]), &Rule(&[Required(&["name"]), Only(&[
    ("description", &TEXT),
    ("name", &TEXT),
])])])]))])),
    ("manufacture", &ORGANIZATIONAL_ENTITY_1_5),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_5),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_5), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_5), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_5)])])])),
])]);
static MODEL_CARD_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("considerations", &Rule(&[Is(Object), Only(&[
    ("ethicalConsiderations", &Rule(&[Is(List), Items(&RISK_1_5)])),
    ("fairnessAssessments", &Rule(&[Is(List), Items(&FAIRNESS_ASSESSMENT_1_5)])),
    ("performanceTradeoffs", &Rule(&[Is(List), Items(&TEXT)])),
    ("technicalLimitations", &Rule(&[Is(List), Items(&TEXT)])),
    ("useCases", &Rule(&[Is(List), Items(&TEXT)])),
    ("users", &Rule(&[Is(List), Items(&TEXT)])),
])])),
    ("modelParameters", &Rule(&[Is(Object), Only(&[
    ("approach", &Rule(&[Is(Object), Only(&[
    ("type", &Rule(&[Is(String), Words(&["reinforcement-learning", "self-supervised", "semi-supervised", "supervised", "unsupervised"])])),
])])),
    ("architectureFamily", &TEXT),
    ("datasets", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&COMPONENT_DATA_1_5, &Rule(&[Is(Object), Only(&[
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])])])]))])),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("modelArchitecture", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("task", &TEXT),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("quantitativeAnalysis", &Rule(&[Is(Object), Only(&[
    ("graphics", &GRAPHICS_COLLECTION_1_5),
    ("performanceMetrics", &Rule(&[Is(List), Items(&PERFORMANCE_METRIC_1_5)])),
])])),
])]);
static ORGANIZATIONAL_CONTACT_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("email", &Rule(&[Is(String), Has(Form::Email)])),
    ("name", &TEXT),
    ("phone", &TEXT),
])]);
static ORGANIZATIONAL_ENTITY_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("contact", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("name", &TEXT),
    ("url", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
])]);
static OUTPUT_TYPE_1_5: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_4, &TEXT])])), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_5),
    ("type", &Rule(&[Is(String), Words(&["artifact", "attestation", "evidence", "log", "metrics", "other"])])),
])]);
static PARAMETER_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("dataType", &TEXT),
    ("name", &TEXT),
    ("value", &TEXT),
])]);
static PERFORMANCE_METRIC_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("confidenceInterval", &Rule(&[Is(Object), Only(&[
    ("lowerBound", &TEXT),
    ("upperBound", &TEXT),
])])),
    ("slice", &TEXT),
    ("type", &TEXT),
    ("value", &TEXT),
])]);
static RATING_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("justification", &TEXT),
    ("method", &SCORE_METHOD_1_5),
    ("score", &Rule(&[Is(Number)])),
    ("severity", &SEVERITY_1_4),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("vector", &TEXT),
])]);
static REF_LINK_TYPE_1_5: Rule = Rule(&[AllOf(&[&REF_TYPE_1_5])]);
static REF_TYPE_1_5: Rule = Rule(&[Is(String), ShortestText(1)]);
static RESOURCE_REFERENCE_CHOICE_1_5: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["ref"])]), &Rule(&[Required(&["externalReference"])])]), Only(&[
    ("externalReference", &EXTERNAL_REFERENCE_1_5),
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])]);
static RISK_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("mitigationStrategy", &TEXT),
    ("name", &TEXT),
])]);
static SCORE_METHOD_1_5: Rule = Rule(&[Is(String), Words(&["CVSSv2", "CVSSv3", "CVSSv31", "CVSSv4", "OWASP", "SSVC", "other"])]);
static SERVICE_1_5: Rule = Rule(&[Is(Object), Required(&["name"]), Only(&[
    ("authenticated", &Rule(&[Is(Bool)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("data", &Rule(&[Is(List), Items(&SERVICE_DATA_1_5)])),
    ("description", &TEXT),
    ("endpoints", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_5)])),
    ("group", &TEXT),
    ("licenses", &LICENSE_CHOICE_1_5),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("provider", &ORGANIZATIONAL_ENTITY_1_5),
    ("releaseNotes", &RELEASE_NOTES_1_4),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_5), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("trustZone", &TEXT),
    ("version", &TEXT),
    ("x-trust-boundary", &Rule(&[Is(Bool)])),
])]);
static SERVICE_DATA_1_5: Rule = Rule(&[Is(Object), Required(&["flow", "classification"]), Only(&[
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("description", &TEXT),
    ("destination", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_ELEMENT_TYPE_1_5])]))])),
    ("flow", &DATA_FLOW_DIRECTION_1_5),
    ("governance", &DATA_GOVERNANCE_1_5),
    ("name", &TEXT),
    ("source", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_ELEMENT_TYPE_1_5])]))])),
])]);
static STEP_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("commands", &Rule(&[Is(List), Items(&COMMAND_1_5)])),
    ("description", &TEXT),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
])]);
static TASK_1_5: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_5), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_5), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_5), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_5), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_5),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_5), Unique])),
])]);
static TASK_TYPE_1_5: Rule = Rule(&[Is(String), Words(&["build", "clean", "clone", "copy", "deliver", "deploy", "lint", "merge", "other", "release", "scan", "test"])]);
static TOOL_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_5)])),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("name", &TEXT),
    ("vendor", &TEXT),
    ("version", &TEXT),
])]);
static TRIGGER_1_5: Rule = Rule(&[Is(Object), Required(&["type", "bom-ref", "uid"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("conditions", &Rule(&[Is(List), Items(&CONDITION_1_5), Unique])),
    ("description", &TEXT),
    ("event", &EVENT_1_5),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_5), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_5), Unique])),
    ("timeActivated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("type", &Rule(&[Is(String), Words(&["api", "manual", "scheduled", "webhook"])])),
    ("uid", &TEXT),
])]);
static VOLUME_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("mode", &Rule(&[Is(String), Words(&["block", "filesystem"])])),
    ("name", &TEXT),
    ("path", &TEXT),
    ("persistent", &Rule(&[Is(Bool)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("remote", &Rule(&[Is(Bool)])),
    ("sizeAllocated", &TEXT),
    ("uid", &TEXT),
])]);
static VULNERABILITY_1_5: Rule = Rule(&[Is(Object), Only(&[
    ("advisories", &Rule(&[Is(List), Items(&ADVISORY_1_4)])),
    ("affects", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
    ("versions", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["version"])]), &Rule(&[Required(&["range"])])]), Only(&[
    ("range", &RANGE_1_4),
    ("status", &AFFECTED_STATUS_1_4),
    ("version", &VERSION_1_4),
])]))])),
])])), Unique])),
    ("analysis", &Rule(&[Is(Object), Only(&[
    ("detail", &TEXT),
    ("firstIssued", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("justification", &IMPACT_ANALYSIS_JUSTIFICATION_1_4),
    ("lastUpdated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("response", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["can_not_fix", "rollback", "update", "will_not_fix", "workaround_available"])]))])),
    ("state", &IMPACT_ANALYSIS_STATE_1_4),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("credits", &Rule(&[Is(Object), Only(&[
    ("individuals", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_5)])),
])])),
    ("cwes", &Rule(&[Is(List), Items(&CWE_1_4)])),
    ("description", &TEXT),
    ("detail", &TEXT),
    ("id", &TEXT),
    ("proofOfConcept", &Rule(&[Is(Object), Members(&[
    ("environment", &TEXT),
    ("reproductionSteps", &TEXT),
    ("supportingMaterial", &Rule(&[Is(List), Items(&ATTACHMENT_1_4)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("published", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("ratings", &Rule(&[Is(List), Items(&RATING_1_5)])),
    ("recommendation", &TEXT),
    ("references", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["id", "source"]), Only(&[
    ("id", &TEXT),
    ("source", &VULNERABILITY_SOURCE_1_4),
])]))])),
    ("rejected", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_5), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_5), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_5)])])])),
    ("updated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("workaround", &TEXT),
])]);
static WORKFLOW_1_5: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_5), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_5), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_5), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_5), Unique])),
    ("taskDependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_5), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("tasks", &Rule(&[Is(List), Items(&TASK_1_5), Unique])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_5),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_5), Unique])),
])]);
static WORKSPACE_1_5: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid"]), Only(&[
    ("accessMode", &Rule(&[Is(String), Words(&["read-only", "read-write", "read-write-once", "write-once", "write-only"])])),
    ("aliases", &Rule(&[Is(List), Items(&TEXT)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("managedDataType", &TEXT),
    ("mountPath", &TEXT),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_4)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_5), Unique])),
    ("uid", &TEXT),
    ("volume", &VOLUME_1_5),
    ("volumeRequest", &TEXT),
])]);
static ANNOTATIONS_1_6: Rule = Rule(&[Is(Object), Required(&["subjects", "annotator", "timestamp", "text"]), Only(&[
    ("annotator", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])]), &Rule(&[Required(&["component"])]), &Rule(&[Required(&["service"])])]), Only(&[
    ("component", &COMPONENT_1_6),
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("service", &SERVICE_1_6),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("signature", &SIGNATURE_1_4),
    ("subjects", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
    ("text", &TEXT),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static BOM_1_6: Rule = Rule(&[Is(Object), Required(&["bomFormat", "specVersion"]), Only(&[
    ("$schema", &TEXT),
    ("annotations", &Rule(&[Is(List), Items(&ANNOTATIONS_1_6), Unique])),
    ("bomFormat", &Rule(&[Is(String), Words(&["CycloneDX"])])),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6), Unique])),
    ("compositions", &Rule(&[Is(List), Items(&COMPOSITIONS_1_5), Unique])),
    ("declarations", &Rule(&[Is(Object), Only(&[
    ("affirmation", &Rule(&[Is(Object), Only(&[
    ("signatories", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["signature"])]), &Rule(&[Required(&["externalReference", "organization"])])]), Only(&[
    ("externalReference", &EXTERNAL_REFERENCE_1_6),
    ("name", &TEXT),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("role", &TEXT),
    ("signature", &SIGNATURE_1_4),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("statement", &TEXT),
])])),
    ("assessors", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("thirdParty", &Rule(&[Is(Bool)])),
])]))])),
    ("attestations", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("assessor", &REF_LINK_TYPE_1_5),
    ("map", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("claims", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("confidence", &Rule(&[Is(Object), Only(&[
    ("rationale", &TEXT),
    ("score", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
])])),
    ("conformance", &Rule(&[Is(Object), Only(&[
    ("mitigationStrategies", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("rationale", &TEXT),
    ("score", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
])])),
    ("counterClaims", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("requirement", &REF_LINK_TYPE_1_5),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("summary", &TEXT),
])]))])),
    ("claims", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("counterEvidence", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("evidence", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("mitigationStrategies", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("predicate", &TEXT),
    ("reasoning", &TEXT),
    ("signature", &SIGNATURE_1_4),
    ("target", &REF_LINK_TYPE_1_5),
])]))])),
    ("evidence", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("author", &ORGANIZATIONAL_CONTACT_1_5),
    ("bom-ref", &REF_TYPE_1_5),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("data", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("contents", &Rule(&[Is(Object), Only(&[
    ("attachment", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])])),
    ("governance", &DATA_GOVERNANCE_1_6),
    ("name", &TEXT),
    ("sensitiveData", &Rule(&[Is(List), Items(&TEXT)])),
])]))])),
    ("description", &TEXT),
    ("expires", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("propertyName", &TEXT),
    ("reviewer", &ORGANIZATIONAL_CONTACT_1_5),
    ("signature", &SIGNATURE_1_4),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("targets", &Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_6)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6)])),
])])),
])])),
    ("definitions", &Rule(&[Is(Object), Only(&[
    ("standards", &Rule(&[Is(List), Items(&STANDARD_1_6)])),
])])),
    ("dependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("formulation", &Rule(&[Is(List), Items(&FORMULA_1_6), Unique])),
    ("metadata", &METADATA_1_6),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("serialNumber", &Rule(&[Is(String), Has(Form::SerialNumber)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("specVersion", &TEXT),
    ("version", &Rule(&[Is(Number), Whole, AtLeast(1.0)])),
    ("vulnerabilities", &Rule(&[Is(List), Items(&VULNERABILITY_1_6), Unique])),
])]);
static CIPHER_SUITE_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("algorithms", &Rule(&[Is(List), Items(&REF_TYPE_1_5)])),
    ("identifiers", &Rule(&[Is(List), Items(&TEXT)])),
    ("name", &TEXT),
])]);
static CO2_MEASURE_1_6: Rule = Rule(&[Is(Object), Required(&["value", "unit"]), Only(&[
    ("unit", &Rule(&[Is(String), Words(&["tCO2eq"])])),
    ("value", &Rule(&[Is(Number)])),
])]);
static COMMAND_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("executed", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static COMPONENT_1_6: Rule = Rule(&[Is(Object), Required(&["type", "name"]), Only(&[
    ("author", &TEXT),
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6), Unique])),
    ("copyright", &TEXT),
    ("cpe", &TEXT),
    ("cryptoProperties", &CRYPTO_PROPERTIES_1_6),
    ("data", &Rule(&[Is(List), Items(&COMPONENT_DATA_1_6)])),
    ("description", &TEXT),
    ("evidence", &COMPONENT_EVIDENCE_1_6),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("group", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("licenses", &LICENSE_CHOICE_1_6),
    ("manufacturer", &ORGANIZATIONAL_ENTITY_1_6),
    ("mime-type", &Rule(&[Is(String), Has(Form::MediaType)])),
    ("modelCard", &MODEL_CARD_1_6),
    ("modified", &Rule(&[Is(Bool)])),
    ("name", &TEXT),
    ("omniborId", &Rule(&[Is(List), Items(&TEXT)])),
    ("pedigree", &Rule(&[Is(Object), Only(&[
    ("ancestors", &Rule(&[Is(List), Items(&COMPONENT_1_6)])),
    ("commits", &Rule(&[Is(List), Items(&COMMIT_1_4)])),
    ("descendants", &Rule(&[Is(List), Items(&COMPONENT_1_6)])),
    ("notes", &TEXT),
    ("patches", &Rule(&[Is(List), Items(&PATCH_1_4)])),
    ("variants", &Rule(&[Is(List), Items(&COMPONENT_1_6)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("publisher", &TEXT),
    ("purl", &TEXT),
    ("releaseNotes", &RELEASE_NOTES_1_6),
    ("scope", &Rule(&[Is(String), Words(&["excluded", "optional", "required"])])),
    ("signature", &SIGNATURE_1_4),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_6),
    ("swhid", &Rule(&[Is(List), Items(&TEXT)])),
    ("swid", &SWID_1_4),
    ("tags", &TAGS_1_6),
    ("type", &Rule(&[Is(String), Words(&["application", "container", "cryptographic-asset", "data", "device", "device-driver", "file", "firmware", "framework", "library", "machine-learning-model", "operating-system", "platform"])])),
    ("version", &VERSION_1_6),
])]);
static COMPONENT_DATA_1_6: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("contents", &Rule(&[Is(Object), Only(&[
    ("attachment", &ATTACHMENT_1_4),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])])),
    ("description", &TEXT),
    ("governance", &DATA_GOVERNANCE_1_6),
    ("graphics", &GRAPHICS_COLLECTION_1_5),
    ("name", &TEXT),
    ("sensitiveData", &Rule(&[Is(List), Items(&TEXT)])),
    ("type", &Rule(&[Is(String), Words(&["configuration", "dataset", "definition", "other", "source-code"])])),
])]);
static COMPONENT_EVIDENCE_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("callstack", &Rule(&[Is(Object), Only(&[
    ("frames", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["module"]), Only(&[
    ("column", &Rule(&[Is(Number), Whole])),
    ("fullFilename", &TEXT),
    ("function", &TEXT),
    ("line", &Rule(&[Is(Number), Whole])),
    ("module", &TEXT),
    ("package", &TEXT),
    ("parameters", &Rule(&[Is(List), Items(&TEXT)])),
])]))])),
])])),
    ("copyright", &Rule(&[Is(List), Items(&COPYRIGHT_1_4)])),
    ("identity", &Rule(&[OneOf(&[&Rule(&[Is(List), Items(&COMPONENT_IDENTITY_EVIDENCE_1_6)]), &COMPONENT_IDENTITY_EVIDENCE_1_6])])),
    ("licenses", &LICENSE_CHOICE_1_6),
    ("occurrences", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["location"]), Only(&[
    ("additionalContext", &TEXT),
    ("bom-ref", &REF_TYPE_1_5),
    ("line", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("location", &TEXT),
    ("offset", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("symbol", &TEXT),
])]))])),
])]);
static COMPONENT_IDENTITY_EVIDENCE_1_6: Rule = Rule(&[Is(Object), Required(&["field"]), Only(&[
    ("concludedValue", &TEXT),
    ("confidence", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
    ("field", &Rule(&[Is(String), Words(&["cpe", "group", "hash", "name", "omniborId", "purl", "swhid", "swid", "version"])])),
    ("methods", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["technique", "confidence"]), Only(&[
    ("confidence", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
    ("technique", &Rule(&[Is(String), Words(&["ast-fingerprint", "attestation", "binary-analysis", "dynamic-analysis", "filename", "hash-comparison", "instrumentation", "manifest-analysis", "other", "source-code-analysis"])])),
    ("value", &TEXT),
])]))])),
    ("tools", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
])]);
static CONDITION_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("description", &TEXT),
    ("expression", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static CRYPTO_PROPERTIES_1_6: Rule = Rule(&[Is(Object), Required(&["assetType"]), Only(&[
    ("algorithmProperties", &Rule(&[Is(Object), Only(&[
    ("certificationLevel", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["cc-eal1", "cc-eal1+", "cc-eal2", "cc-eal2+", "cc-eal3", "cc-eal3+", "cc-eal4", "cc-eal4+", "cc-eal5", "cc-eal5+", "cc-eal6", "cc-eal6+", "cc-eal7", "cc-eal7+", "fips140-1-l1", "fips140-1-l2", "fips140-1-l3", "fips140-1-l4", "fips140-2-l1", "fips140-2-l2", "fips140-2-l3", "fips140-2-l4", "fips140-3-l1", "fips140-3-l2", "fips140-3-l3", "fips140-3-l4", "none", "other", "unknown"])]))])),
    ("classicalSecurityLevel", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("cryptoFunctions", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["decapsulate", "decrypt", "digest", "encapsulate", "encrypt", "generate", "keyderive", "keygen", "other", "sign", "tag", "unknown", "verify"])]))])),
    ("curve", &TEXT),
    ("executionEnvironment", &Rule(&[Is(String), Words(&["hardware", "other", "software-encrypted-ram", "software-plain-ram", "software-tee", "unknown"])])),
    ("implementationPlatform", &Rule(&[Is(String), Words(&["armv7-a", "armv7-m", "armv8-a", "armv8-m", "armv9-a", "armv9-m", "generic", "other", "ppc64", "ppc64le", "s390x", "unknown", "x86_32", "x86_64"])])),
    ("mode", &Rule(&[Is(String), Words(&["cbc", "ccm", "cfb", "ctr", "ecb", "gcm", "ofb", "other", "unknown"])])),
    ("nistQuantumSecurityLevel", &Rule(&[Is(Number), Whole, AtMost(6.0), AtLeast(0.0)])),
    ("padding", &Rule(&[Is(String), Words(&["oaep", "other", "pkcs1v15", "pkcs5", "pkcs7", "raw", "unknown"])])),
    ("parameterSetIdentifier", &TEXT),
    ("primitive", &Rule(&[Is(String), Words(&["ae", "block-cipher", "combiner", "drbg", "hash", "kdf", "kem", "key-agree", "mac", "other", "pke", "signature", "stream-cipher", "unknown", "xof"])])),
])])),
    ("assetType", &Rule(&[Is(String), Words(&["algorithm", "certificate", "protocol", "related-crypto-material"])])),
    ("certificateProperties", &Rule(&[Is(Object), Only(&[
    ("certificateExtension", &TEXT),
    ("certificateFormat", &TEXT),
    ("issuerName", &TEXT),
    ("notValidAfter", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("notValidBefore", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("signatureAlgorithmRef", &REF_TYPE_1_5),
    ("subjectName", &TEXT),
    ("subjectPublicKeyRef", &REF_TYPE_1_5),
])])),
    ("oid", &TEXT),
    ("protocolProperties", &Rule(&[Is(Object), Only(&[
    ("cipherSuites", &Rule(&[Is(List), Items(&CIPHER_SUITE_1_6)])),
    ("cryptoRefArray", &CRYPTO_REF_ARRAY_1_6),
    ("ikev2TransformTypes", &Rule(&[Is(Object), Only(&[
    ("auth", &CRYPTO_REF_ARRAY_1_6),
    ("encr", &CRYPTO_REF_ARRAY_1_6),
    ("esn", &Rule(&[Is(Bool)])),
    ("integ", &CRYPTO_REF_ARRAY_1_6),
    ("ke", &CRYPTO_REF_ARRAY_1_6),
    ("prf", &CRYPTO_REF_ARRAY_1_6),
])])),
    ("type", &Rule(&[Is(String), Words(&["ike", "ipsec", "other", "ssh", "sstp", "tls", "unknown", "wpa"])])),
    ("version", &TEXT),
])])),
    ("relatedCryptoMaterialProperties", &Rule(&[Is(Object), Only(&[
    ("activationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("algorithmRef", &REF_TYPE_1_5),
    ("creationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("expirationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("format", &TEXT),
    ("id", &TEXT),
    ("securedBy", &SECURED_BY_1_6),
    ("size", &Rule(&[Is(Number), Whole])),
    ("state", &Rule(&[Is(String), Words(&["active", "compromised", "deactivated", "destroyed", "pre-activation", "suspended"])])),
    ("type", &Rule(&[Is(String), Words(&["additional-data", "ciphertext", "credential", "digest", "initialization-vector", "key", "nonce", "other", "password", "private-key", "public-key", "salt", "secret-key", "seed", "shared-secret", "signature", "tag", "token", "unknown"])])),
    ("updateDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("value", &TEXT),
])])),
])]);
static CRYPTO_REF_ARRAY_1_6: Rule = Rule(&[Is(List), Items(&REF_TYPE_1_5)]);
static DATA_GOVERNANCE_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("custodians", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_6)])),
    ("owners", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_6)])),
    ("stewards", &Rule(&[Is(List), Items(&DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_6)])),
])]);
static DATA_GOVERNANCE_RESPONSIBLE_PARTY_1_6: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["contact"])])]), Only(&[
    ("contact", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])]);
static DEPENDENCY_1_6: Rule = Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("dependsOn", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5), Unique])),
    ("provides", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5), Unique])),
    ("ref", &REF_LINK_TYPE_1_5),
])]);
static ENERGY_CONSUMPTION_1_6: Rule = Rule(&[Is(Object), Required(&["activity", "energyProviders", "activityEnergyCost"]), Only(&[
    ("activity", &Rule(&[Is(String), Words(&["data-collection", "data-preparation", "deployment", "design", "fine-tuning", "inference", "other", "training", "validation"])])),
    ("activityEnergyCost", &ENERGY_MEASURE_1_6),
    ("co2CostEquivalent", &CO2_MEASURE_1_6),
    ("co2CostOffset", &CO2_MEASURE_1_6),
    ("energyProviders", &Rule(&[Is(List), Items(&ENERGY_PROVIDER_1_6)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static ENERGY_MEASURE_1_6: Rule = Rule(&[Is(Object), Required(&["value", "unit"]), Only(&[
    ("unit", &Rule(&[Is(String), Words(&["kWh"])])),
    ("value", &Rule(&[Is(Number)])),
])]);
static ENERGY_PROVIDER_1_6: Rule = Rule(&[Is(Object), Required(&["organization", "energySource", "energyProvided"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("energyProvided", &ENERGY_MEASURE_1_6),
    ("energySource", &Rule(&[Is(String), Words(&["biofuel", "coal", "geothermal", "hydropower", "natural-gas", "nuclear", "oil", "other", "solar", "unknown", "wind"])])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])]);
static ENVIRONMENTAL_CONSIDERATIONS_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("energyConsumptions", &Rule(&[Is(List), Items(&ENERGY_CONSUMPTION_1_6)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static EVENT_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("description", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("timeReceived", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("uid", &TEXT),
])]);
static EXTERNAL_REFERENCE_1_6: Rule = Rule(&[Is(Object), Required(&["url", "type"]), Only(&[
    ("comment", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("type", &Rule(&[Is(String), Words(&["adversary-model", "advisories", "attestation", "bom", "build-meta", "build-system", "certification-report", "chat", "codified-infrastructure", "component-analysis-report", "configuration", "digital-signature", "distribution", "distribution-intake", "documentation", "dynamic-analysis-report", "electronic-signature", "evidence", "exploitability-statement", "formulation", "issue-tracker", "license", "log", "mailing-list", "maturity-report", "model-card", "other", "pentest-report", "poam", "quality-metrics", "release-notes", "rfc-9116", "risk-assessment", "runtime-analysis-report", "security-contact", "social", "source-distribution", "static-analysis-report", "support", "threat-model", "vcs", "vulnerability-assertion", "website"])])),
    ("url", &Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_1_5])])),
])]);
static FORMULA_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6), Unique])),
    ("workflows", &Rule(&[Is(List), Items(&WORKFLOW_1_6), Unique])),
])]);
static INPUT_TYPE_1_6: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["parameters"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_6, &TEXT])])), Unique])),
    ("parameters", &Rule(&[Is(List), Items(&PARAMETER_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_6),
])]);
static LICENSE_1_6: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["id"])]), &Rule(&[Required(&["name"])])]), Only(&[
    ("acknowledgement", &LICENSE_ACKNOWLEDGEMENT_ENUMERATION_1_6),
    ("bom-ref", &REF_TYPE_1_5),
    ("id", &SPDX_1_4),
    ("licensing", &Rule(&[Is(Object), Only(&[
    ("altIds", &Rule(&[Is(List), Items(&TEXT)])),
    ("expiration", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("lastRenewal", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("licenseTypes", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["academic", "appliance", "client-access", "concurrent-user", "core-points", "custom-metric", "device", "evaluation", "named-user", "node-locked", "oem", "other", "perpetual", "processor-points", "subscription", "user"])]))])),
    ("licensee", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
    ("licensor", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
    ("purchaseOrder", &TEXT),
    ("purchaser", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
])])),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static LICENSE_ACKNOWLEDGEMENT_ENUMERATION_1_6: Rule = Rule(&[Is(String), Words(&["concluded", "declared"])]);
static LICENSE_CHOICE_1_6: Rule = Rule(&[Is(List), OneOf(&[&Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["license"]), Only(&[
    ("license", &LICENSE_1_6),
])]))]), &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["expression"]), Only(&[
    ("acknowledgement", &LICENSE_ACKNOWLEDGEMENT_ENUMERATION_1_6),
    ("bom-ref", &REF_TYPE_1_5),
    ("expression", &TEXT),
])])), MostItems(1), FewestItems(1)])])]);
static METADATA_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("component", &COMPONENT_1_6),
    ("licenses", &LICENSE_CHOICE_1_6),
    ("lifecycles", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["phase"]), Only(&[
    ("phase", &Rule(&[Is(String), Words(&["build", "decommission", "design", "discovery", "operations", "post-build", "pre-build"])])),
])]), &Rule(&[Required(&["name"]), Only(&[
    ("description", &TEXT),
    ("name", &TEXT),
])])])]))])),
    ("manufacture", &ORGANIZATIONAL_ENTITY_1_6),
    ("manufacturer", &ORGANIZATIONAL_ENTITY_1_6),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_6),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_6)])])])),
])]);
static MODEL_CARD_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("considerations", &Rule(&[Is(Object), Only(&[
    ("environmentalConsiderations", &ENVIRONMENTAL_CONSIDERATIONS_1_6),
    ("ethicalConsiderations", &Rule(&[Is(List), Items(&RISK_1_5)])),
    ("fairnessAssessments", &Rule(&[Is(List), Items(&FAIRNESS_ASSESSMENT_1_5)])),
    ("performanceTradeoffs", &Rule(&[Is(List), Items(&TEXT)])),
    ("technicalLimitations", &Rule(&[Is(List), Items(&TEXT)])),
    ("useCases", &Rule(&[Is(List), Items(&TEXT)])),
    ("users", &Rule(&[Is(List), Items(&TEXT)])),
])])),
    ("modelParameters", &Rule(&[Is(Object), Only(&[
    ("approach", &Rule(&[Is(Object), Only(&[
    ("type", &Rule(&[Is(String), Words(&["reinforcement-learning", "self-supervised", "semi-supervised", "supervised", "unsupervised"])])),
])])),
    ("architectureFamily", &TEXT),
    ("datasets", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&COMPONENT_DATA_1_6, &Rule(&[Is(Object), Only(&[
    ("ref", &Rule(&[Is(String), AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])])])]))])),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("modelArchitecture", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("task", &TEXT),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("quantitativeAnalysis", &Rule(&[Is(Object), Only(&[
    ("graphics", &GRAPHICS_COLLECTION_1_5),
    ("performanceMetrics", &Rule(&[Is(List), Items(&PERFORMANCE_METRIC_1_5)])),
])])),
])]);
static ORGANIZATIONAL_ENTITY_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("address", &POSTAL_ADDRESS_1_6),
    ("bom-ref", &REF_TYPE_1_5),
    ("contact", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("name", &TEXT),
    ("url", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
])]);
static OUTPUT_TYPE_1_6: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_6, &TEXT])])), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_6),
    ("type", &Rule(&[Is(String), Words(&["artifact", "attestation", "evidence", "log", "metrics", "other"])])),
])]);
static POSTAL_ADDRESS_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("country", &TEXT),
    ("locality", &TEXT),
    ("postOfficeBoxNumber", &TEXT),
    ("postalCode", &TEXT),
    ("region", &TEXT),
    ("streetAddress", &TEXT),
])]);
static PROPERTY_1_6: Rule = Rule(&[Is(Object), Required(&["name"]), Only(&[
    ("name", &TEXT),
    ("value", &TEXT),
])]);
static RELEASE_NOTES_1_6: Rule = Rule(&[Is(Object), Required(&["type"]), Only(&[
    ("aliases", &Rule(&[Is(List), Items(&TEXT)])),
    ("description", &TEXT),
    ("featuredImage", &Rule(&[Is(String), Has(Form::IriReference)])),
    ("notes", &Rule(&[Is(List), Items(&NOTE_1_4)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resolves", &Rule(&[Is(List), Items(&ISSUE_1_4)])),
    ("socialImage", &Rule(&[Is(String), Has(Form::IriReference)])),
    ("tags", &TAGS_1_6),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("title", &TEXT),
    ("type", &RELEASE_TYPE_1_4),
])]);
static RESOURCE_REFERENCE_CHOICE_1_6: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["ref"])]), &Rule(&[Required(&["externalReference"])])]), Only(&[
    ("externalReference", &EXTERNAL_REFERENCE_1_6),
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])]);
static SECURED_BY_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("algorithmRef", &REF_TYPE_1_5),
    ("mechanism", &TEXT),
])]);
static SERVICE_1_6: Rule = Rule(&[Is(Object), Required(&["name"]), Only(&[
    ("authenticated", &Rule(&[Is(Bool)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("data", &Rule(&[Is(List), Items(&SERVICE_DATA_1_6)])),
    ("description", &TEXT),
    ("endpoints", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("group", &TEXT),
    ("licenses", &LICENSE_CHOICE_1_6),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("provider", &ORGANIZATIONAL_ENTITY_1_6),
    ("releaseNotes", &RELEASE_NOTES_1_6),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("tags", &TAGS_1_6),
    ("trustZone", &TEXT),
    ("version", &VERSION_1_6),
    ("x-trust-boundary", &Rule(&[Is(Bool)])),
])]);
static SERVICE_DATA_1_6: Rule = Rule(&[Is(Object), Required(&["flow", "classification"]), Only(&[
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("description", &TEXT),
    ("destination", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_ELEMENT_TYPE_1_5])]))])),
    ("flow", &DATA_FLOW_DIRECTION_1_5),
    ("governance", &DATA_GOVERNANCE_1_6),
    ("name", &TEXT),
    ("source", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_ELEMENT_TYPE_1_5])]))])),
])]);
static STANDARD_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("levels", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("identifier", &TEXT),
    ("requirements", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("title", &TEXT),
])]))])),
    ("name", &TEXT),
    ("owner", &TEXT),
    ("requirements", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("descriptions", &Rule(&[Is(List), Items(&TEXT)])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("identifier", &TEXT),
    ("openCre", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::Requirement)]))])),
    ("parent", &REF_LINK_TYPE_1_5),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("text", &TEXT),
    ("title", &TEXT),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("version", &TEXT),
])]);
static STEP_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("commands", &Rule(&[Is(List), Items(&COMMAND_1_6)])),
    ("description", &TEXT),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static TAGS_1_6: Rule = Rule(&[Is(List), Items(&TEXT)]);
static TASK_1_6: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_6), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_6), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_6), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_6), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_6),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_6), Unique])),
])]);
static TOOL_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_6)])),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_4)])),
    ("name", &TEXT),
    ("vendor", &TEXT),
    ("version", &VERSION_1_6),
])]);
static TRIGGER_1_6: Rule = Rule(&[Is(Object), Required(&["type", "bom-ref", "uid"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("conditions", &Rule(&[Is(List), Items(&CONDITION_1_6), Unique])),
    ("description", &TEXT),
    ("event", &EVENT_1_6),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_6), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_6), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_6), Unique])),
    ("timeActivated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("type", &Rule(&[Is(String), Words(&["api", "manual", "scheduled", "webhook"])])),
    ("uid", &TEXT),
])]);
static VERSION_1_6: Rule = Rule(&[Is(String), LongestText(1024)]);
static VERSION_RANGE_1_6: Rule = Rule(&[Is(String), LongestText(4096), ShortestText(1)]);
static VOLUME_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("mode", &Rule(&[Is(String), Words(&["block", "filesystem"])])),
    ("name", &TEXT),
    ("path", &TEXT),
    ("persistent", &Rule(&[Is(Bool)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("remote", &Rule(&[Is(Bool)])),
    ("sizeAllocated", &TEXT),
    ("uid", &TEXT),
])]);
static VULNERABILITY_1_6: Rule = Rule(&[Is(Object), Only(&[
    ("advisories", &Rule(&[Is(List), Items(&ADVISORY_1_4)])),
    ("affects", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
    ("versions", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["version"])]), &Rule(&[Required(&["range"])])]), Only(&[
    ("range", &VERSION_RANGE_1_6),
    ("status", &AFFECTED_STATUS_1_4),
    ("version", &VERSION_1_6),
])]))])),
])])), Unique])),
    ("analysis", &Rule(&[Is(Object), Only(&[
    ("detail", &TEXT),
    ("firstIssued", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("justification", &IMPACT_ANALYSIS_JUSTIFICATION_1_4),
    ("lastUpdated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("response", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["can_not_fix", "rollback", "update", "will_not_fix", "workaround_available"])]))])),
    ("state", &IMPACT_ANALYSIS_STATE_1_4),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("credits", &Rule(&[Is(Object), Only(&[
    ("individuals", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_6)])),
])])),
    ("cwes", &Rule(&[Is(List), Items(&CWE_1_4)])),
    ("description", &TEXT),
    ("detail", &TEXT),
    ("id", &TEXT),
    ("proofOfConcept", &Rule(&[Is(Object), Members(&[
    ("environment", &TEXT),
    ("reproductionSteps", &TEXT),
    ("supportingMaterial", &Rule(&[Is(List), Items(&ATTACHMENT_1_4)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("published", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("ratings", &Rule(&[Is(List), Items(&RATING_1_5)])),
    ("recommendation", &TEXT),
    ("references", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["id", "source"]), Only(&[
    ("id", &TEXT),
    ("source", &VULNERABILITY_SOURCE_1_4),
])]))])),
    ("rejected", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_6), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_6), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_6)])])])),
    ("updated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("workaround", &TEXT),
])]);
static WORKFLOW_1_6: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_6), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_6), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_6), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_6), Unique])),
    ("taskDependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("tasks", &Rule(&[Is(List), Items(&TASK_1_6), Unique])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_6),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_6), Unique])),
])]);
static WORKSPACE_1_6: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid"]), Only(&[
    ("accessMode", &Rule(&[Is(String), Words(&["read-only", "read-write", "read-write-once", "write-once", "write-only"])])),
    ("aliases", &Rule(&[Is(List), Items(&TEXT)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("managedDataType", &TEXT),
    ("mountPath", &TEXT),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_6), Unique])),
    ("uid", &TEXT),
    ("volume", &VOLUME_1_6),
    ("volumeRequest", &TEXT),
])]);
static ALGORITHM_FAMILIES_ENUM_1_7: Rule = Rule(&[Is(String), Words(&["3DES", "3GPP-XOR", "A5/1", "A5/2", "AES", "ARIA", "Argon2", "Ascon", "BLAKE2", "BLAKE3", "BLS", "Blowfish", "CAMELLIA", "CAST5", "CAST6", "CMAC", "CMEA", "CTR_DRBG", "ChaCha", "ChaCha20", "DES", "DSA", "ECDH", "ECDSA", "ECIES", "EdDSA", "ElGamal", "FFDH", "Fortuna", "GOST", "HC", "HKDF", "HMAC", "HMAC_DRBG", "HPKE", "Hash_DRBG", "IDEA", "IKE-PRF", "J-PAKE", "LMS", "MD2", "MD4", "MD5", "MILENAGE", "ML-DSA", "ML-KEM", "MQV", "OPAQUE", "PBES1", "PBES2", "PBKDF1", "PBKDF2", "PBMAC1", "Poly1305", "RABBIT", "RC2", "RC4", "RC5", "RC6", "RIPEMD", "RSAES-OAEP", "RSAES-PKCS1", "RSASSA-PKCS1", "RSASSA-PSS", "SEED", "SHA-1", "SHA-2", "SHA-3", "SLH-DSA", "SM2", "SM3", "SM4", "SM9", "SNOW3G", "SP800-108", "SPAKE2", "SPAKE2PLUS", "SRP", "Salsa20", "Serpent", "SipHash", "Skipjack", "TUAK", "Twofish", "UMAC", "Whirlpool", "X3DH", "XMSS", "Yarrow", "ZUC", "bcrypt", "scrypt", "yescrypt"])]);
static ANNOTATIONS_1_7: Rule = Rule(&[Is(Object), Required(&["subjects", "annotator", "timestamp", "text"]), Only(&[
    ("annotator", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])]), &Rule(&[Required(&["component"])]), &Rule(&[Required(&["service"])])]), Only(&[
    ("component", &COMPONENT_1_7),
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("service", &SERVICE_1_7),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("signature", &SIGNATURE_1_4),
    ("subjects", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])), Unique])),
    ("text", &TEXT),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static BOM_1_7: Rule = Rule(&[Is(Object), Required(&["bomFormat", "specVersion"]), Only(&[
    ("$schema", &TEXT),
    ("annotations", &Rule(&[Is(List), Items(&ANNOTATIONS_1_7), Unique])),
    ("bomFormat", &Rule(&[Is(String), Words(&["CycloneDX"])])),
    ("citations", &Rule(&[Is(List), Items(&CITATION_1_7), Unique])),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7), Unique])),
    ("compositions", &Rule(&[Is(List), Items(&COMPOSITIONS_1_5), Unique])),
    ("declarations", &Rule(&[Is(Object), Only(&[
    ("affirmation", &Rule(&[Is(Object), Only(&[
    ("signatories", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["signature"])]), &Rule(&[Required(&["externalReference", "organization"])])]), Only(&[
    ("externalReference", &EXTERNAL_REFERENCE_1_7),
    ("name", &TEXT),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("role", &TEXT),
    ("signature", &SIGNATURE_1_4),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("statement", &TEXT),
])])),
    ("assessors", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
    ("thirdParty", &Rule(&[Is(Bool)])),
])]))])),
    ("attestations", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("assessor", &REF_LINK_TYPE_1_5),
    ("map", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("claims", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("confidence", &Rule(&[Is(Object), Only(&[
    ("rationale", &TEXT),
    ("score", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
])])),
    ("conformance", &Rule(&[Is(Object), Only(&[
    ("mitigationStrategies", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("rationale", &TEXT),
    ("score", &Rule(&[Is(Number), AtMost(1.0), AtLeast(0.0)])),
])])),
    ("counterClaims", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("requirement", &REF_LINK_TYPE_1_5),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("summary", &TEXT),
])]))])),
    ("claims", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("counterEvidence", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("evidence", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("mitigationStrategies", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("predicate", &TEXT),
    ("reasoning", &TEXT),
    ("signature", &SIGNATURE_1_4),
    ("target", &REF_LINK_TYPE_1_5),
])]))])),
    ("evidence", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("author", &ORGANIZATIONAL_CONTACT_1_5),
    ("bom-ref", &REF_TYPE_1_5),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("data", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("classification", &DATA_CLASSIFICATION_1_5),
    ("contents", &Rule(&[Is(Object), Only(&[
    ("attachment", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])])),
    ("governance", &DATA_GOVERNANCE_1_6),
    ("name", &TEXT),
    ("sensitiveData", &Rule(&[Is(List), Items(&TEXT)])),
])]))])),
    ("description", &TEXT),
    ("expires", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("propertyName", &TEXT),
    ("reviewer", &ORGANIZATIONAL_CONTACT_1_5),
    ("signature", &SIGNATURE_1_4),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("targets", &Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_6)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7)])),
])])),
])])),
    ("definitions", &Rule(&[Is(Object), Only(&[
    ("patents", &Rule(&[Is(List), Items(&Rule(&[AnyOf(&[&PATENT_1_7, &PATENT_FAMILY_1_7])]))])),
    ("standards", &Rule(&[Is(List), Items(&STANDARD_1_7)])),
])])),
    ("dependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("formulation", &Rule(&[Is(List), Items(&FORMULA_1_7), Unique])),
    ("metadata", &METADATA_1_7),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("serialNumber", &Rule(&[Is(String), Has(Form::SerialNumber)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("specVersion", &TEXT),
    ("version", &Rule(&[Is(Number), Whole, AtLeast(1.0)])),
    ("vulnerabilities", &Rule(&[Is(List), Items(&VULNERABILITY_1_7), Unique])),
])]);
static CIPHER_SUITE_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithms", &Rule(&[Is(List), Items(&REF_TYPE_1_5)])),
    ("identifiers", &Rule(&[Is(List), Items(&TEXT)])),
    ("name", &TEXT),
    ("tlsGroups", &Rule(&[Is(List), Items(&TEXT)])),
    ("tlsSignatureSchemes", &Rule(&[Is(List), Items(&TEXT)])),
])]);
static CITATION_1_7: Rule = Rule(&[Is(Object), Required(&["timestamp"]), AnyOf(&[&Rule(&[Required(&["attributedTo"])]), &Rule(&[Required(&["process"])])]), OneOf(&[&Rule(&[Required(&["pointers"])]), &Rule(&[Required(&["expressions"])])]), Only(&[
    ("attributedTo", &REF_LINK_TYPE_1_5),
    ("bom-ref", &REF_TYPE_1_5),
    ("expressions", &Rule(&[Is(List), Items(&TEXT), FewestItems(1)])),
    ("note", &TEXT),
    ("pointers", &Rule(&[Is(List), Items(&TEXT), FewestItems(1)])),
    ("process", &REF_LINK_TYPE_1_5),
    ("signature", &SIGNATURE_1_4),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
])]);
static COMPONENT_1_7: Rule = Rule(&[Is(Object), Required(&["type", "name"]), AllOf(&[&Rule(&[Not(&Rule(&[Required(&["version", "versionRange"])]))]), &Rule(&[If { test: &Rule(&[Members(&[
    ("isExternal", &Rule(&[Equals("false")])),
])]), then: &Rule(&[Not(&Rule(&[Required(&["versionRange"])]))]), otherwise: &Rule(&[]) }])]), Only(&[
    ("author", &TEXT),
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7), Unique])),
    ("copyright", &TEXT),
    ("cpe", &TEXT),
    ("cryptoProperties", &CRYPTO_PROPERTIES_1_7),
    ("data", &Rule(&[Is(List), Items(&COMPONENT_DATA_1_6)])),
    ("description", &TEXT),
    ("evidence", &COMPONENT_EVIDENCE_1_7),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("group", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_7)])),
    ("isExternal", &Rule(&[Is(Bool)])),
    ("licenses", &LICENSE_CHOICE_1_7),
    ("manufacturer", &ORGANIZATIONAL_ENTITY_1_6),
    ("mime-type", &Rule(&[Is(String), Has(Form::MediaType)])),
    ("modelCard", &MODEL_CARD_1_7),
    ("modified", &Rule(&[Is(Bool)])),
    ("name", &TEXT),
    ("omniborId", &Rule(&[Is(List), Items(&TEXT)])),
    ("patentAssertions", &PATENT_ASSERTIONS_1_7),
    ("pedigree", &Rule(&[Is(Object), Only(&[
    ("ancestors", &Rule(&[Is(List), Items(&COMPONENT_1_7)])),
    ("commits", &Rule(&[Is(List), Items(&COMMIT_1_4)])),
    ("descendants", &Rule(&[Is(List), Items(&COMPONENT_1_7)])),
    ("notes", &TEXT),
    ("patches", &Rule(&[Is(List), Items(&PATCH_1_4)])),
    ("variants", &Rule(&[Is(List), Items(&COMPONENT_1_7)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("publisher", &TEXT),
    ("purl", &TEXT),
    ("releaseNotes", &RELEASE_NOTES_1_6),
    ("scope", &Rule(&[Is(String), Words(&["excluded", "optional", "required"])])),
    ("signature", &SIGNATURE_1_4),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_6),
    ("swhid", &Rule(&[Is(List), Items(&TEXT)])),
    ("swid", &SWID_1_4),
    ("tags", &TAGS_1_6),
    ("type", &Rule(&[Is(String), Words(&["application", "container", "cryptographic-asset", "data", "device", "device-driver", "file", "firmware", "framework", "library", "machine-learning-model", "operating-system", "platform"])])),
    ("version", &VERSION_1_6),
    ("versionRange", &VERSION_RANGE_1_6),
])]);
static COMPONENT_EVIDENCE_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("callstack", &Rule(&[Is(Object), Only(&[
    ("frames", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["module"]), Only(&[
    ("column", &Rule(&[Is(Number), Whole])),
    ("fullFilename", &TEXT),
    ("function", &TEXT),
    ("line", &Rule(&[Is(Number), Whole])),
    ("module", &TEXT),
    ("package", &TEXT),
    ("parameters", &Rule(&[Is(List), Items(&TEXT)])),
])]))])),
])])),
    ("copyright", &Rule(&[Is(List), Items(&COPYRIGHT_1_4)])),
    ("identity", &Rule(&[OneOf(&[&Rule(&[Is(List), Items(&COMPONENT_IDENTITY_EVIDENCE_1_6)]), &COMPONENT_IDENTITY_EVIDENCE_1_6])])),
    ("licenses", &LICENSE_CHOICE_1_7),
    ("occurrences", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["location"]), Only(&[
    ("additionalContext", &TEXT),
    ("bom-ref", &REF_TYPE_1_5),
    ("line", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("location", &TEXT),
    ("offset", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("symbol", &TEXT),
])]))])),
])]);
static CRYPTO_PROPERTIES_1_7: Rule = Rule(&[Is(Object), Required(&["assetType"]), Only(&[
    ("algorithmProperties", &Rule(&[Is(Object), Only(&[
    ("algorithmFamily", &ALGORITHM_FAMILIES_ENUM_1_7),
    ("certificationLevel", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["cc-eal1", "cc-eal1+", "cc-eal2", "cc-eal2+", "cc-eal3", "cc-eal3+", "cc-eal4", "cc-eal4+", "cc-eal5", "cc-eal5+", "cc-eal6", "cc-eal6+", "cc-eal7", "cc-eal7+", "fips140-1-l1", "fips140-1-l2", "fips140-1-l3", "fips140-1-l4", "fips140-2-l1", "fips140-2-l2", "fips140-2-l3", "fips140-2-l4", "fips140-3-l1", "fips140-3-l2", "fips140-3-l3", "fips140-3-l4", "none", "other", "unknown"])]))])),
    ("classicalSecurityLevel", &Rule(&[Is(Number), Whole, AtLeast(0.0)])),
    ("cryptoFunctions", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["decapsulate", "decrypt", "digest", "encapsulate", "encrypt", "generate", "keyderive", "keygen", "other", "sign", "tag", "unknown", "verify"])]))])),
    ("curve", &TEXT),
    ("ellipticCurve", &ELLIPTIC_CURVES_ENUM_1_7),
    ("executionEnvironment", &Rule(&[Is(String), Words(&["hardware", "other", "software-encrypted-ram", "software-plain-ram", "software-tee", "unknown"])])),
    ("implementationPlatform", &Rule(&[Is(String), Words(&["armv7-a", "armv7-m", "armv8-a", "armv8-m", "armv9-a", "armv9-m", "generic", "other", "ppc64", "ppc64le", "s390x", "unknown", "x86_32", "x86_64"])])),
    ("mode", &Rule(&[Is(String), Words(&["cbc", "ccm", "cfb", "ctr", "ecb", "gcm", "ofb", "other", "unknown"])])),
    ("nistQuantumSecurityLevel", &Rule(&[Is(Number), Whole, AtMost(6.0), AtLeast(0.0)])),
    ("padding", &Rule(&[Is(String), Words(&["oaep", "other", "pkcs1v15", "pkcs5", "pkcs7", "raw", "unknown"])])),
    ("parameterSetIdentifier", &TEXT),
    ("primitive", &Rule(&[Is(String), Words(&["ae", "block-cipher", "combiner", "drbg", "hash", "kdf", "kem", "key-agree", "key-wrap", "mac", "other", "pke", "signature", "stream-cipher", "unknown", "xof"])])),
])])),
    ("assetType", &Rule(&[Is(String), Words(&["algorithm", "certificate", "protocol", "related-crypto-material"])])),
    ("certificateProperties", &Rule(&[Is(Object), Only(&[
    ("activationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("certificateExtension", &TEXT),
    ("certificateExtensions", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["commonExtensionName", "commonExtensionValue"]), Only(&[
    ("commonExtensionName", &Rule(&[Is(String), Words(&["authorityInformationAccess", "authorityKeyIdentifier", "basicConstraints", "certificatePolicies", "crlDistributionPoints", "extendedKeyUsage", "keyUsage", "signedCertificateTimestamp", "subjectAlternativeName", "subjectKeyIdentifier"])])),
    ("commonExtensionValue", &TEXT),
])]), &Rule(&[Required(&["customExtensionName"]), Only(&[
    ("customExtensionName", &TEXT),
    ("customExtensionValue", &TEXT),
])])])]))])),
    ("certificateFileExtension", &TEXT),
    ("certificateFormat", &TEXT),
    ("certificateState", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["state"]), Only(&[
    ("reason", &TEXT),
    ("state", &Rule(&[Is(String), Words(&["active", "deactivated", "destroyed", "pre-activation", "revoked", "suspended"])])),
])]), &Rule(&[Required(&["name"]), Only(&[
    ("description", &TEXT),
    ("name", &TEXT),
    ("reason", &TEXT),
])])])]))])),
    ("creationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("deactivationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("destructionDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("fingerprint", &HASH_1_7),
    ("issuerName", &TEXT),
    ("notValidAfter", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("notValidBefore", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("relatedCryptographicAssets", &RELATED_CRYPTOGRAPHIC_ASSETS_1_7),
    ("revocationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("serialNumber", &TEXT),
    ("signatureAlgorithmRef", &REF_TYPE_1_5),
    ("subjectName", &TEXT),
    ("subjectPublicKeyRef", &REF_TYPE_1_5),
])])),
    ("oid", &TEXT),
    ("protocolProperties", &Rule(&[Is(Object), Only(&[
    ("cipherSuites", &Rule(&[Is(List), Items(&CIPHER_SUITE_1_7)])),
    ("cryptoRefArray", &CRYPTO_REF_ARRAY_1_6),
    ("ikev2TransformTypes", &Rule(&[Is(Object), Only(&[
    ("auth", &Rule(&[AnyOf(&[&Rule(&[Is(List), Items(&IKE_V2_AUTH_1_7)]), &CRYPTO_REF_ARRAY_1_6])])),
    ("encr", &Rule(&[AnyOf(&[&Rule(&[Is(List), Items(&IKE_V2_ENC_1_7)]), &CRYPTO_REF_ARRAY_1_6])])),
    ("esn", &Rule(&[Is(Bool)])),
    ("integ", &Rule(&[AnyOf(&[&Rule(&[Is(List), Items(&IKE_V2_INTEG_1_7)]), &CRYPTO_REF_ARRAY_1_6])])),
    ("ke", &Rule(&[AnyOf(&[&Rule(&[Is(List), Items(&IKE_V2_KE_1_7)]), &CRYPTO_REF_ARRAY_1_6])])),
    ("prf", &Rule(&[AnyOf(&[&Rule(&[Is(List), Items(&IKE_V2_PRF_1_7)]), &CRYPTO_REF_ARRAY_1_6])])),
])])),
    ("relatedCryptographicAssets", &RELATED_CRYPTOGRAPHIC_ASSETS_1_7),
    ("type", &Rule(&[Is(String), Words(&["5g-aka", "dtls", "eap-aka", "eap-aka-prime", "ike", "ipsec", "other", "prins", "quic", "ssh", "sstp", "tls", "unknown", "wpa"])])),
    ("version", &TEXT),
])])),
    ("relatedCryptoMaterialProperties", &Rule(&[Is(Object), Only(&[
    ("activationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("algorithmRef", &REF_TYPE_1_5),
    ("creationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("expirationDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("fingerprint", &HASH_1_7),
    ("format", &TEXT),
    ("id", &TEXT),
    ("relatedCryptographicAssets", &RELATED_CRYPTOGRAPHIC_ASSETS_1_7),
    ("securedBy", &SECURED_BY_1_6),
    ("size", &Rule(&[Is(Number), Whole])),
    ("state", &Rule(&[Is(String), Words(&["active", "compromised", "deactivated", "destroyed", "pre-activation", "suspended"])])),
    ("type", &Rule(&[Is(String), Words(&["additional-data", "ciphertext", "credential", "digest", "initialization-vector", "key", "nonce", "other", "password", "private-key", "public-key", "salt", "secret-key", "seed", "shared-secret", "signature", "tag", "token", "unknown"])])),
    ("updateDate", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("value", &TEXT),
])])),
])]);
static ELLIPTIC_CURVES_ENUM_1_7: Rule = Rule(&[Is(String), Words(&["anssi/FRP256v1", "bls/BLS12-377", "bls/BLS12-381", "bls/BLS12-446", "bls/BLS12-455", "bls/BLS12-638", "bls/BLS24-477", "bls/Bandersnatch", "bn/bn158", "bn/bn190", "bn/bn222", "bn/bn254", "bn/bn286", "bn/bn318", "bn/bn350", "bn/bn382", "bn/bn414", "bn/bn446", "bn/bn478", "bn/bn510", "bn/bn542", "bn/bn574", "bn/bn606", "bn/bn638", "brainpool/brainpoolP160r1", "brainpool/brainpoolP160t1", "brainpool/brainpoolP192r1", "brainpool/brainpoolP192t1", "brainpool/brainpoolP224r1", "brainpool/brainpoolP224t1", "brainpool/brainpoolP256r1", "brainpool/brainpoolP256t1", "brainpool/brainpoolP320r1", "brainpool/brainpoolP320t1", "brainpool/brainpoolP384r1", "brainpool/brainpoolP384t1", "brainpool/brainpoolP512r1", "brainpool/brainpoolP512t1", "gost/gost256", "gost/gost512", "gost/id-GostR3410-2001-CryptoPro-A-ParamSet", "gost/id-GostR3410-2001-CryptoPro-B-ParamSet", "gost/id-GostR3410-2001-CryptoPro-C-ParamSet", "gost/id-tc26-gost-3410-12-512-paramSetA", "gost/id-tc26-gost-3410-12-512-paramSetB", "gost/id-tc26-gost-3410-2012-256-paramSetA", "gost/id-tc26-gost-3410-2012-512-paramSetC", "mnt/mnt1", "mnt/mnt2/1", "mnt/mnt2/2", "mnt/mnt3/1", "mnt/mnt3/2", "mnt/mnt3/3", "mnt/mnt4", "mnt/mnt5/1", "mnt/mnt5/2", "mnt/mnt5/3", "nist/B-163", "nist/B-233", "nist/B-283", "nist/B-409", "nist/B-571", "nist/K-163", "nist/K-233", "nist/K-283", "nist/K-409", "nist/K-571", "nist/P-192", "nist/P-224", "nist/P-256", "nist/P-384", "nist/P-521", "nums/ed-254-mont", "nums/ed-255-mers", "nums/ed-256-mont", "nums/ed-382-mont", "nums/ed-383-mers", "nums/ed-384-mont", "nums/ed-510-mont", "nums/ed-511-mers", "nums/ed-512-mont", "nums/numsp256d1", "nums/numsp256t1", "nums/numsp384d1", "nums/numsp384t1", "nums/numsp512d1", "nums/numsp512t1", "nums/w-254-mont", "nums/w-255-mers", "nums/w-256-mont", "nums/w-382-mont", "nums/w-383-mers", "nums/w-384-mont", "nums/w-510-mont", "nums/w-511-mers", "nums/w-512-mont", "oakley/192-bit Random ECP Group", "oakley/224-bit Random ECP Group", "oakley/256-bit Random ECP Group", "oakley/384-bit Random ECP Group", "oakley/521-bit Random ECP Group", "oakley/Oakley Group 3", "oakley/Oakley Group 4", "oscaa/SM2", "other/BADA55-R-256", "other/BADA55-VPR-224", "other/BADA55-VPR2-224", "other/BADA55-VR-224", "other/BADA55-VR-256", "other/BADA55-VR-384", "other/Curve1174", "other/Curve22103", "other/Curve25519", "other/Curve383187", "other/Curve41417", "other/Curve4417", "other/Curve448", "other/Curve67254", "other/E-222", "other/E-382", "other/E-521", "other/Ed25519", "other/Ed448", "other/Ed448-Goldilocks", "other/FourQ", "other/Fp224BN", "other/Fp254BNa", "other/Fp254BNb", "other/Fp254n2BNa", "other/Fp256BN", "other/Fp384BN", "other/Fp512BN", "other/JubJub", "other/M-221", "other/M-383", "other/M-511", "other/MDC201601", "other/Pallas", "other/Tom-256", "other/Tom-384", "other/Tom-521", "other/Tweedledee", "other/Tweedledum", "other/Vesta", "other/ssc-160", "other/ssc-192", "other/ssc-224", "other/ssc-256", "other/ssc-288", "other/ssc-320", "other/ssc-384", "other/ssc-512", "secg/secp112r1", "secg/secp112r2", "secg/secp128r1", "secg/secp128r2", "secg/secp160k1", "secg/secp160r1", "secg/secp160r2", "secg/secp192k1", "secg/secp192r1", "secg/secp224k1", "secg/secp224r1", "secg/secp256k1", "secg/secp256r1", "secg/secp384r1", "secg/secp521r1", "secg/sect113r1", "secg/sect113r2", "secg/sect131r1", "secg/sect131r2", "secg/sect163k1", "secg/sect163r1", "secg/sect163r2", "secg/sect193r1", "secg/sect193r2", "secg/sect233k1", "secg/sect233r1", "secg/sect239k1", "secg/sect283k1", "secg/sect283r1", "secg/sect409k1", "secg/sect409r1", "secg/sect571k1", "secg/sect571r1", "wtls/wap-wsg-idm-ecid-wtls1", "wtls/wap-wsg-idm-ecid-wtls10", "wtls/wap-wsg-idm-ecid-wtls11", "wtls/wap-wsg-idm-ecid-wtls12", "wtls/wap-wsg-idm-ecid-wtls3", "wtls/wap-wsg-idm-ecid-wtls4", "wtls/wap-wsg-idm-ecid-wtls5", "wtls/wap-wsg-idm-ecid-wtls6", "wtls/wap-wsg-idm-ecid-wtls7", "wtls/wap-wsg-idm-ecid-wtls8", "wtls/wap-wsg-idm-ecid-wtls9", "x962/c2onb191v4", "x962/c2onb191v5", "x962/c2onb239v4", "x962/c2onb239v5", "x962/c2pnb163v1", "x962/c2pnb163v2", "x962/c2pnb163v3", "x962/c2pnb176w1", "x962/c2pnb208w1", "x962/c2pnb272w1", "x962/c2pnb304w1", "x962/c2pnb368w1", "x962/c2tnb191v1", "x962/c2tnb191v2", "x962/c2tnb191v3", "x962/c2tnb239v1", "x962/c2tnb239v2", "x962/c2tnb239v3", "x962/c2tnb359v1", "x962/c2tnb431r1", "x962/prime192v1", "x962/prime192v2", "x962/prime192v3", "x962/prime239v1", "x962/prime239v2", "x962/prime239v3", "x962/prime256v1", "x963/ansip160k1", "x963/ansip160r1", "x963/ansip160r2", "x963/ansip192k1", "x963/ansip224k1", "x963/ansip224r1", "x963/ansip256k1", "x963/ansip384r1", "x963/ansip521r1", "x963/ansit163k1", "x963/ansit163r1", "x963/ansit163r2", "x963/ansit193r1", "x963/ansit193r2", "x963/ansit233k1", "x963/ansit233r1", "x963/ansit239k1", "x963/ansit283k1", "x963/ansit283r1", "x963/ansit409k1", "x963/ansit409r1", "x963/ansit571k1", "x963/ansit571r1"])]);
static ENERGY_CONSUMPTION_1_7: Rule = Rule(&[Is(Object), Required(&["activity", "energyProviders", "activityEnergyCost"]), Only(&[
    ("activity", &Rule(&[Is(String), Words(&["data-collection", "data-preparation", "deployment", "design", "fine-tuning", "inference", "other", "training", "validation"])])),
    ("activityEnergyCost", &ENERGY_MEASURE_1_6),
    ("co2CostEquivalent", &CO2_MEASURE_1_6),
    ("co2CostOffset", &CO2_MEASURE_1_6),
    ("energyProviders", &Rule(&[Is(List), Items(&ENERGY_PROVIDER_1_7)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static ENERGY_PROVIDER_1_7: Rule = Rule(&[Is(Object), Required(&["organization", "energySource", "energyProvided"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("energyProvided", &ENERGY_MEASURE_1_6),
    ("energySource", &Rule(&[Is(String), Words(&["biofuel", "coal", "geothermal", "hydropower", "natural-gas", "nuclear", "oil", "other", "solar", "unknown", "wind"])])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])]);
static ENVIRONMENTAL_CONSIDERATIONS_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("energyConsumptions", &Rule(&[Is(List), Items(&ENERGY_CONSUMPTION_1_7)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])]);
static EVENT_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("description", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("timeReceived", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("uid", &TEXT),
])]);
static EXTERNAL_REFERENCE_1_7: Rule = Rule(&[Is(Object), Required(&["url", "type"]), Only(&[
    ("comment", &TEXT),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_7)])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("type", &Rule(&[Is(String), Words(&["adversary-model", "advisories", "attestation", "bom", "build-meta", "build-system", "certification-report", "chat", "citation", "codified-infrastructure", "component-analysis-report", "configuration", "digital-signature", "distribution", "distribution-intake", "documentation", "dynamic-analysis-report", "electronic-signature", "evidence", "exploitability-statement", "formulation", "issue-tracker", "license", "log", "mailing-list", "maturity-report", "model-card", "other", "patent", "patent-assertion", "patent-family", "pentest-report", "poam", "quality-metrics", "release-notes", "rfc-9116", "risk-assessment", "runtime-analysis-report", "security-contact", "social", "source-distribution", "static-analysis-report", "support", "threat-model", "vcs", "vulnerability-assertion", "website"])])),
    ("url", &Rule(&[AnyOf(&[&Rule(&[Is(String), Has(Form::IriReference)]), &BOM_LINK_1_5])])),
])]);
static FORMULA_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7), Unique])),
    ("workflows", &Rule(&[Is(List), Items(&WORKFLOW_1_7), Unique])),
])]);
static HASH_1_7: Rule = Rule(&[Is(Object), Required(&["alg", "content"]), Only(&[
    ("alg", &HASH_ALG_1_7),
    ("content", &HASH_CONTENT_1_4),
])]);
static HASH_ALG_1_7: Rule = Rule(&[Is(String), Words(&["BLAKE2b-256", "BLAKE2b-384", "BLAKE2b-512", "BLAKE3", "MD5", "SHA-1", "SHA-256", "SHA-384", "SHA-512", "SHA3-256", "SHA3-384", "SHA3-512", "Streebog-256", "Streebog-512"])]);
static IKE_V2_AUTH_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithm", &REF_TYPE_1_5),
    ("name", &TEXT),
])]);
static IKE_V2_ENC_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithm", &REF_TYPE_1_5),
    ("keyLength", &Rule(&[Is(Number), Whole])),
    ("name", &TEXT),
])]);
static IKE_V2_INTEG_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithm", &REF_TYPE_1_5),
    ("name", &TEXT),
])]);
static IKE_V2_KE_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithm", &REF_TYPE_1_5),
    ("group", &Rule(&[Is(Number), Whole])),
])]);
static IKE_V2_PRF_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("algorithm", &REF_TYPE_1_5),
    ("name", &TEXT),
])]);
static INPUT_TYPE_1_7: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["parameters"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_6, &TEXT])])), Unique])),
    ("parameters", &Rule(&[Is(List), Items(&PARAMETER_1_5), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_7),
])]);
static LICENSE_1_7: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["id"])]), &Rule(&[Required(&["name"])])]), Only(&[
    ("acknowledgement", &LICENSE_ACKNOWLEDGEMENT_ENUMERATION_1_6),
    ("bom-ref", &REF_TYPE_1_5),
    ("id", &SPDX_1_4),
    ("licensing", &LICENSING_1_7),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]);
static LICENSE_CHOICE_1_7: Rule = Rule(&[Is(List), Items(&Rule(&[OneOf(&[&Rule(&[Is(Object), Required(&["license"]), Only(&[
    ("license", &LICENSE_1_7),
])]), &Rule(&[Is(Object), Required(&["expression"]), Only(&[
    ("acknowledgement", &LICENSE_ACKNOWLEDGEMENT_ENUMERATION_1_6),
    ("bom-ref", &REF_TYPE_1_5),
    ("expression", &TEXT),
    ("expressionDetails", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["licenseIdentifier"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("licenseIdentifier", &TEXT),
    ("text", &ATTACHMENT_1_4),
    ("url", &Rule(&[Is(String), Has(Form::IriReference)])),
])]))])),
    ("licensing", &LICENSING_1_7),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
])])])]))]);
static LICENSING_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("altIds", &Rule(&[Is(List), Items(&TEXT)])),
    ("expiration", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("lastRenewal", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("licenseTypes", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["academic", "appliance", "client-access", "concurrent-user", "core-points", "custom-metric", "device", "evaluation", "named-user", "node-locked", "oem", "other", "perpetual", "processor-points", "subscription", "user"])]))])),
    ("licensee", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
    ("licensor", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
    ("purchaseOrder", &TEXT),
    ("purchaser", &Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["organization"])]), &Rule(&[Required(&["individual"])])]), Only(&[
    ("individual", &ORGANIZATIONAL_CONTACT_1_5),
    ("organization", &ORGANIZATIONAL_ENTITY_1_6),
])])),
])]);
static METADATA_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("authors", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("component", &COMPONENT_1_7),
    ("distributionConstraints", &Rule(&[Is(Object), Only(&[
    ("tlp", &TLP_CLASSIFICATION_1_7),
])])),
    ("licenses", &LICENSE_CHOICE_1_7),
    ("lifecycles", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["phase"]), Only(&[
    ("phase", &Rule(&[Is(String), Words(&["build", "decommission", "design", "discovery", "operations", "post-build", "pre-build"])])),
])]), &Rule(&[Required(&["name"]), Only(&[
    ("description", &TEXT),
    ("name", &TEXT),
])])])]))])),
    ("manufacture", &ORGANIZATIONAL_ENTITY_1_6),
    ("manufacturer", &ORGANIZATIONAL_ENTITY_1_6),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("supplier", &ORGANIZATIONAL_ENTITY_1_6),
    ("timestamp", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_7)])])])),
])]);
static MODEL_CARD_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("considerations", &Rule(&[Is(Object), Only(&[
    ("environmentalConsiderations", &ENVIRONMENTAL_CONSIDERATIONS_1_7),
    ("ethicalConsiderations", &Rule(&[Is(List), Items(&RISK_1_5)])),
    ("fairnessAssessments", &Rule(&[Is(List), Items(&FAIRNESS_ASSESSMENT_1_5)])),
    ("performanceTradeoffs", &Rule(&[Is(List), Items(&TEXT)])),
    ("technicalLimitations", &Rule(&[Is(List), Items(&TEXT)])),
    ("useCases", &Rule(&[Is(List), Items(&TEXT)])),
    ("users", &Rule(&[Is(List), Items(&TEXT)])),
])])),
    ("modelParameters", &Rule(&[Is(Object), Only(&[
    ("approach", &Rule(&[Is(Object), Only(&[
    ("type", &Rule(&[Is(String), Words(&["reinforcement-learning", "self-supervised", "semi-supervised", "supervised", "unsupervised"])])),
])])),
    ("architectureFamily", &TEXT),
    ("datasets", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&COMPONENT_DATA_1_6, &Rule(&[Is(Object), Only(&[
    ("ref", &Rule(&[Is(String), AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])])])]))])),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("modelArchitecture", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&INPUT_OUTPUT_M_L_PARAMETERS_1_5)])),
    ("task", &TEXT),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("quantitativeAnalysis", &Rule(&[Is(Object), Only(&[
    ("graphics", &GRAPHICS_COLLECTION_1_5),
    ("performanceMetrics", &Rule(&[Is(List), Items(&PERFORMANCE_METRIC_1_5)])),
])])),
])]);
static OUTPUT_TYPE_1_7: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["resource"])]), &Rule(&[Required(&["environmentVars"])]), &Rule(&[Required(&["data"])])]), Only(&[
    ("data", &ATTACHMENT_1_4),
    ("environmentVars", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&PROPERTY_1_6, &TEXT])])), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resource", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("source", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("target", &RESOURCE_REFERENCE_CHOICE_1_7),
    ("type", &Rule(&[Is(String), Words(&["artifact", "attestation", "evidence", "log", "metrics", "other"])])),
])]);
static PATENT_1_7: Rule = Rule(&[Is(Object), Required(&["patentNumber", "jurisdiction", "patentLegalStatus"]), Only(&[
    ("abstract", &TEXT),
    ("applicationNumber", &PATENT_APPLICATION_NUMBER_1_7),
    ("bom-ref", &REF_TYPE_1_5),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("filingDate", &Rule(&[Is(String), Has(Form::Date)])),
    ("grantDate", &Rule(&[Is(String), Has(Form::Date)])),
    ("jurisdiction", &PATENT_JURISDICTION_1_7),
    ("patentAssignee", &Rule(&[Is(List), Items(&Rule(&[OneOf(&[&ORGANIZATIONAL_CONTACT_1_5, &ORGANIZATIONAL_ENTITY_1_6])]))])),
    ("patentExpirationDate", &Rule(&[Is(String), Has(Form::Date)])),
    ("patentLegalStatus", &Rule(&[Is(String), Words(&["abandoned", "expired", "granted", "in-force", "invalidated", "lapsed", "opposed", "pending", "reinstated", "revoked", "suspended", "terminated", "withdrawn"])])),
    ("patentNumber", &Rule(&[Is(String), Has(Form::PatentNumber)])),
    ("priorityApplication", &PRIORITY_APPLICATION_1_7),
    ("publicationNumber", &Rule(&[Is(String), Has(Form::PatentNumber)])),
    ("title", &TEXT),
])]);
static PATENT_APPLICATION_NUMBER_1_7: Rule = Rule(&[Is(String), Has(Form::PatentNumber)]);
static PATENT_ASSERTIONS_1_7: Rule = Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["assertionType", "asserter"]), Only(&[
    ("asserter", &Rule(&[OneOf(&[&ORGANIZATIONAL_ENTITY_1_6, &ORGANIZATIONAL_CONTACT_1_5, &REF_LINK_TYPE_1_5])])),
    ("assertionType", &Rule(&[Is(String), Words(&["exclusive-rights", "license", "non-assertion", "ownership", "prior-art", "research-or-evaluation", "standards-inclusion", "third-party-claim"])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("notes", &TEXT),
    ("patentRefs", &Rule(&[Is(List), Items(&REF_TYPE_1_5)])),
])]))]);
static PATENT_FAMILY_1_7: Rule = Rule(&[Is(Object), Required(&["familyId"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("familyId", &TEXT),
    ("members", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("priorityApplication", &PRIORITY_APPLICATION_1_7),
])]);
static PATENT_FILING_DATE_1_7: Rule = Rule(&[Is(String), Has(Form::Date)]);
static PATENT_JURISDICTION_1_7: Rule = Rule(&[Is(String), Has(Form::Country)]);
static PRIORITY_APPLICATION_1_7: Rule = Rule(&[Is(Object), Required(&["applicationNumber", "jurisdiction", "filingDate"]), Only(&[
    ("applicationNumber", &PATENT_APPLICATION_NUMBER_1_7),
    ("filingDate", &PATENT_FILING_DATE_1_7),
    ("jurisdiction", &PATENT_JURISDICTION_1_7),
])]);
static RELATED_CRYPTOGRAPHIC_ASSET_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("ref", &REF_TYPE_1_5),
    ("type", &TEXT),
])]);
static RELATED_CRYPTOGRAPHIC_ASSETS_1_7: Rule = Rule(&[Is(List), Items(&RELATED_CRYPTOGRAPHIC_ASSET_1_7)]);
static RESOURCE_REFERENCE_CHOICE_1_7: Rule = Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["ref"])]), &Rule(&[Required(&["externalReference"])])]), Only(&[
    ("externalReference", &EXTERNAL_REFERENCE_1_7),
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
])]);
static SERVICE_1_7: Rule = Rule(&[Is(Object), Required(&["name"]), Only(&[
    ("authenticated", &Rule(&[Is(Bool)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("data", &Rule(&[Is(List), Items(&SERVICE_DATA_1_6)])),
    ("description", &TEXT),
    ("endpoints", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::IriReference)]))])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("group", &TEXT),
    ("licenses", &LICENSE_CHOICE_1_7),
    ("name", &TEXT),
    ("patentAssertions", &PATENT_ASSERTIONS_1_7),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("provider", &ORGANIZATIONAL_ENTITY_1_6),
    ("releaseNotes", &RELEASE_NOTES_1_6),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7), Unique])),
    ("signature", &SIGNATURE_1_4),
    ("tags", &TAGS_1_6),
    ("trustZone", &TEXT),
    ("version", &VERSION_1_6),
    ("x-trust-boundary", &Rule(&[Is(Bool)])),
])]);
static STANDARD_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("levels", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("identifier", &TEXT),
    ("requirements", &Rule(&[Is(List), Items(&REF_LINK_TYPE_1_5)])),
    ("title", &TEXT),
])]))])),
    ("name", &TEXT),
    ("owner", &TEXT),
    ("requirements", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("descriptions", &Rule(&[Is(List), Items(&TEXT)])),
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("identifier", &TEXT),
    ("openCre", &Rule(&[Is(List), Items(&Rule(&[Is(String), Has(Form::Requirement)]))])),
    ("parent", &REF_LINK_TYPE_1_5),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("text", &TEXT),
    ("title", &TEXT),
])]))])),
    ("signature", &SIGNATURE_1_4),
    ("version", &TEXT),
])]);
static TASK_1_7: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_7), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_7), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_7), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_6), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_7),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_7), Unique])),
])]);
static TLP_CLASSIFICATION_1_7: Rule = Rule(&[Is(String), Words(&["AMBER", "AMBER_AND_STRICT", "CLEAR", "GREEN", "RED"])]);
static TOOL_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("externalReferences", &Rule(&[Is(List), Items(&EXTERNAL_REFERENCE_1_7)])),
    ("hashes", &Rule(&[Is(List), Items(&HASH_1_7)])),
    ("name", &TEXT),
    ("vendor", &TEXT),
    ("version", &VERSION_1_6),
])]);
static TRIGGER_1_7: Rule = Rule(&[Is(Object), Required(&["type", "bom-ref", "uid"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("conditions", &Rule(&[Is(List), Items(&CONDITION_1_6), Unique])),
    ("description", &TEXT),
    ("event", &EVENT_1_7),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_7), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_7), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_7), Unique])),
    ("timeActivated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("type", &Rule(&[Is(String), Words(&["api", "manual", "scheduled", "webhook"])])),
    ("uid", &TEXT),
])]);
static VULNERABILITY_1_7: Rule = Rule(&[Is(Object), Only(&[
    ("advisories", &Rule(&[Is(List), Items(&ADVISORY_1_4)])),
    ("affects", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["ref"]), Only(&[
    ("ref", &Rule(&[AnyOf(&[&REF_LINK_TYPE_1_5, &BOM_LINK_ELEMENT_TYPE_1_5])])),
    ("versions", &Rule(&[Is(List), Items(&Rule(&[Is(Object), OneOf(&[&Rule(&[Required(&["version"])]), &Rule(&[Required(&["range"])])]), Only(&[
    ("range", &VERSION_RANGE_1_6),
    ("status", &AFFECTED_STATUS_1_4),
    ("version", &VERSION_1_6),
])]))])),
])])), Unique])),
    ("analysis", &Rule(&[Is(Object), Only(&[
    ("detail", &TEXT),
    ("firstIssued", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("justification", &IMPACT_ANALYSIS_JUSTIFICATION_1_4),
    ("lastUpdated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("response", &Rule(&[Is(List), Items(&Rule(&[Is(String), Words(&["can_not_fix", "rollback", "update", "will_not_fix", "workaround_available"])]))])),
    ("state", &IMPACT_ANALYSIS_STATE_1_4),
])])),
    ("bom-ref", &REF_TYPE_1_5),
    ("created", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("credits", &Rule(&[Is(Object), Only(&[
    ("individuals", &Rule(&[Is(List), Items(&ORGANIZATIONAL_CONTACT_1_5)])),
    ("organizations", &Rule(&[Is(List), Items(&ORGANIZATIONAL_ENTITY_1_6)])),
])])),
    ("cwes", &Rule(&[Is(List), Items(&CWE_1_4)])),
    ("description", &TEXT),
    ("detail", &TEXT),
    ("id", &TEXT),
    ("proofOfConcept", &Rule(&[Is(Object), Members(&[
    ("environment", &TEXT),
    ("reproductionSteps", &TEXT),
    ("supportingMaterial", &Rule(&[Is(List), Items(&ATTACHMENT_1_4)])),
])])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("published", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("ratings", &Rule(&[Is(List), Items(&RATING_1_5)])),
    ("recommendation", &TEXT),
    ("references", &Rule(&[Is(List), Items(&Rule(&[Is(Object), Required(&["id", "source"]), Only(&[
    ("id", &TEXT),
    ("source", &VULNERABILITY_SOURCE_1_4),
])]))])),
    ("rejected", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("source", &VULNERABILITY_SOURCE_1_4),
    ("tools", &Rule(&[OneOf(&[&Rule(&[Is(Object), Only(&[
    ("components", &Rule(&[Is(List), Items(&COMPONENT_1_7), Unique])),
    ("services", &Rule(&[Is(List), Items(&SERVICE_1_7), Unique])),
])]), &Rule(&[Is(List), Items(&TOOL_1_7)])])])),
    ("updated", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("workaround", &TEXT),
])]);
static WORKFLOW_1_7: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid", "taskTypes"]), Only(&[
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("inputs", &Rule(&[Is(List), Items(&INPUT_TYPE_1_7), Unique])),
    ("name", &TEXT),
    ("outputs", &Rule(&[Is(List), Items(&OUTPUT_TYPE_1_7), Unique])),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_7), Unique])),
    ("runtimeTopology", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("steps", &Rule(&[Is(List), Items(&STEP_1_6), Unique])),
    ("taskDependencies", &Rule(&[Is(List), Items(&DEPENDENCY_1_6), Unique])),
    ("taskTypes", &Rule(&[Is(List), Items(&TASK_TYPE_1_5)])),
    ("tasks", &Rule(&[Is(List), Items(&TASK_1_7), Unique])),
    ("timeEnd", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("timeStart", &Rule(&[Is(String), Has(Form::DateTime)])),
    ("trigger", &TRIGGER_1_7),
    ("uid", &TEXT),
    ("workspaces", &Rule(&[Is(List), Items(&WORKSPACE_1_7), Unique])),
])]);
static WORKSPACE_1_7: Rule = Rule(&[Is(Object), Required(&["bom-ref", "uid"]), Only(&[
    ("accessMode", &Rule(&[Is(String), Words(&["read-only", "read-write", "read-write-once", "write-once", "write-only"])])),
    ("aliases", &Rule(&[Is(List), Items(&TEXT)])),
    ("bom-ref", &REF_TYPE_1_5),
    ("description", &TEXT),
    ("managedDataType", &TEXT),
    ("mountPath", &TEXT),
    ("name", &TEXT),
    ("properties", &Rule(&[Is(List), Items(&PROPERTY_1_6)])),
    ("resourceReferences", &Rule(&[Is(List), Items(&RESOURCE_REFERENCE_CHOICE_1_7), Unique])),
    ("uid", &TEXT),
    ("volume", &VOLUME_1_6),
    ("volumeRequest", &TEXT),
])]);

//! The names of SPDX 3.0.1. `cargo xtask tables` writes this file: do not edit it.

/// The name of each class.
#[rustfmt::skip]
pub mod class {
    /// `ai_AIPackage`
    pub const AI_AI_PACKAGE: &str = "ai_AIPackage";
    /// `ai_EnergyConsumption`
    pub const AI_ENERGY_CONSUMPTION: &str = "ai_EnergyConsumption";
    /// `ai_EnergyConsumptionDescription`
    pub const AI_ENERGY_CONSUMPTION_DESCRIPTION: &str = "ai_EnergyConsumptionDescription";
    /// `build_Build`
    pub const BUILD_BUILD: &str = "build_Build";
    /// `Agent`
    pub const AGENT: &str = "Agent";
    /// `Annotation`
    pub const ANNOTATION: &str = "Annotation";
    /// `Artifact`
    pub const ARTIFACT: &str = "Artifact";
    /// `Bom`
    pub const BOM: &str = "Bom";
    /// `Bundle`
    pub const BUNDLE: &str = "Bundle";
    /// `CreationInfo`
    pub const CREATION_INFO: &str = "CreationInfo";
    /// `DictionaryEntry`
    pub const DICTIONARY_ENTRY: &str = "DictionaryEntry";
    /// `Element`
    pub const ELEMENT: &str = "Element";
    /// `ElementCollection`
    pub const ELEMENT_COLLECTION: &str = "ElementCollection";
    /// `ExternalIdentifier`
    pub const EXTERNAL_IDENTIFIER: &str = "ExternalIdentifier";
    /// `ExternalMap`
    pub const EXTERNAL_MAP: &str = "ExternalMap";
    /// `ExternalRef`
    pub const EXTERNAL_REF: &str = "ExternalRef";
    /// `Hash`
    pub const HASH: &str = "Hash";
    /// `IndividualElement`
    pub const INDIVIDUAL_ELEMENT: &str = "IndividualElement";
    /// `IntegrityMethod`
    pub const INTEGRITY_METHOD: &str = "IntegrityMethod";
    /// `LifecycleScopedRelationship`
    pub const LIFECYCLE_SCOPED_RELATIONSHIP: &str = "LifecycleScopedRelationship";
    /// `NamespaceMap`
    pub const NAMESPACE_MAP: &str = "NamespaceMap";
    /// `Organization`
    pub const ORGANIZATION: &str = "Organization";
    /// `PackageVerificationCode`
    pub const PACKAGE_VERIFICATION_CODE: &str = "PackageVerificationCode";
    /// `Person`
    pub const PERSON: &str = "Person";
    /// `PositiveIntegerRange`
    pub const POSITIVE_INTEGER_RANGE: &str = "PositiveIntegerRange";
    /// `Relationship`
    pub const RELATIONSHIP: &str = "Relationship";
    /// `SoftwareAgent`
    pub const SOFTWARE_AGENT: &str = "SoftwareAgent";
    /// `SpdxDocument`
    pub const SPDX_DOCUMENT: &str = "SpdxDocument";
    /// `Tool`
    pub const TOOL: &str = "Tool";
    /// `dataset_DatasetPackage`
    pub const DATASET_DATASET_PACKAGE: &str = "dataset_DatasetPackage";
    /// `expandedlicensing_ConjunctiveLicenseSet`
    pub const EXPANDEDLICENSING_CONJUNCTIVE_LICENSE_SET: &str = "expandedlicensing_ConjunctiveLicenseSet";
    /// `expandedlicensing_CustomLicense`
    pub const EXPANDEDLICENSING_CUSTOM_LICENSE: &str = "expandedlicensing_CustomLicense";
    /// `expandedlicensing_CustomLicenseAddition`
    pub const EXPANDEDLICENSING_CUSTOM_LICENSE_ADDITION: &str = "expandedlicensing_CustomLicenseAddition";
    /// `expandedlicensing_DisjunctiveLicenseSet`
    pub const EXPANDEDLICENSING_DISJUNCTIVE_LICENSE_SET: &str = "expandedlicensing_DisjunctiveLicenseSet";
    /// `expandedlicensing_ExtendableLicense`
    pub const EXPANDEDLICENSING_EXTENDABLE_LICENSE: &str = "expandedlicensing_ExtendableLicense";
    /// `expandedlicensing_IndividualLicensingInfo`
    pub const EXPANDEDLICENSING_INDIVIDUAL_LICENSING_INFO: &str = "expandedlicensing_IndividualLicensingInfo";
    /// `expandedlicensing_License`
    pub const EXPANDEDLICENSING_LICENSE: &str = "expandedlicensing_License";
    /// `expandedlicensing_LicenseAddition`
    pub const EXPANDEDLICENSING_LICENSE_ADDITION: &str = "expandedlicensing_LicenseAddition";
    /// `expandedlicensing_ListedLicense`
    pub const EXPANDEDLICENSING_LISTED_LICENSE: &str = "expandedlicensing_ListedLicense";
    /// `expandedlicensing_ListedLicenseException`
    pub const EXPANDEDLICENSING_LISTED_LICENSE_EXCEPTION: &str = "expandedlicensing_ListedLicenseException";
    /// `expandedlicensing_OrLaterOperator`
    pub const EXPANDEDLICENSING_OR_LATER_OPERATOR: &str = "expandedlicensing_OrLaterOperator";
    /// `expandedlicensing_WithAdditionOperator`
    pub const EXPANDEDLICENSING_WITH_ADDITION_OPERATOR: &str = "expandedlicensing_WithAdditionOperator";
    /// `extension_CdxPropertiesExtension`
    pub const EXTENSION_CDX_PROPERTIES_EXTENSION: &str = "extension_CdxPropertiesExtension";
    /// `extension_CdxPropertyEntry`
    pub const EXTENSION_CDX_PROPERTY_ENTRY: &str = "extension_CdxPropertyEntry";
    /// `extension_Extension`
    pub const EXTENSION_EXTENSION: &str = "extension_Extension";
    /// `security_CvssV2VulnAssessmentRelationship`
    pub const SECURITY_CVSS_V2_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_CvssV2VulnAssessmentRelationship";
    /// `security_CvssV3VulnAssessmentRelationship`
    pub const SECURITY_CVSS_V3_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_CvssV3VulnAssessmentRelationship";
    /// `security_CvssV4VulnAssessmentRelationship`
    pub const SECURITY_CVSS_V4_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_CvssV4VulnAssessmentRelationship";
    /// `security_EpssVulnAssessmentRelationship`
    pub const SECURITY_EPSS_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_EpssVulnAssessmentRelationship";
    /// `security_ExploitCatalogVulnAssessmentRelationship`
    pub const SECURITY_EXPLOIT_CATALOG_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_ExploitCatalogVulnAssessmentRelationship";
    /// `security_SsvcVulnAssessmentRelationship`
    pub const SECURITY_SSVC_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_SsvcVulnAssessmentRelationship";
    /// `security_VexAffectedVulnAssessmentRelationship`
    pub const SECURITY_VEX_AFFECTED_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VexAffectedVulnAssessmentRelationship";
    /// `security_VexFixedVulnAssessmentRelationship`
    pub const SECURITY_VEX_FIXED_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VexFixedVulnAssessmentRelationship";
    /// `security_VexNotAffectedVulnAssessmentRelationship`
    pub const SECURITY_VEX_NOT_AFFECTED_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VexNotAffectedVulnAssessmentRelationship";
    /// `security_VexUnderInvestigationVulnAssessmentRelationship`
    pub const SECURITY_VEX_UNDER_INVESTIGATION_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VexUnderInvestigationVulnAssessmentRelationship";
    /// `security_VexVulnAssessmentRelationship`
    pub const SECURITY_VEX_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VexVulnAssessmentRelationship";
    /// `security_VulnAssessmentRelationship`
    pub const SECURITY_VULN_ASSESSMENT_RELATIONSHIP: &str = "security_VulnAssessmentRelationship";
    /// `security_Vulnerability`
    pub const SECURITY_VULNERABILITY: &str = "security_Vulnerability";
    /// `simplelicensing_AnyLicenseInfo`
    pub const SIMPLELICENSING_ANY_LICENSE_INFO: &str = "simplelicensing_AnyLicenseInfo";
    /// `simplelicensing_LicenseExpression`
    pub const SIMPLELICENSING_LICENSE_EXPRESSION: &str = "simplelicensing_LicenseExpression";
    /// `simplelicensing_SimpleLicensingText`
    pub const SIMPLELICENSING_SIMPLE_LICENSING_TEXT: &str = "simplelicensing_SimpleLicensingText";
    /// `software_ContentIdentifier`
    pub const SOFTWARE_CONTENT_IDENTIFIER: &str = "software_ContentIdentifier";
    /// `software_File`
    pub const SOFTWARE_FILE: &str = "software_File";
    /// `software_Package`
    pub const SOFTWARE_PACKAGE: &str = "software_Package";
    /// `software_Sbom`
    pub const SOFTWARE_SBOM: &str = "software_Sbom";
    /// `software_Snippet`
    pub const SOFTWARE_SNIPPET: &str = "software_Snippet";
    /// `software_SoftwareArtifact`
    pub const SOFTWARE_SOFTWARE_ARTIFACT: &str = "software_SoftwareArtifact";
}

/// The name of each property.
#[rustfmt::skip]
pub mod property {
    /// `ai_autonomyType`
    pub const AI_AUTONOMY_TYPE: &str = "ai_autonomyType";
    /// `ai_domain`
    pub const AI_DOMAIN: &str = "ai_domain";
    /// `ai_energyConsumption`
    pub const AI_ENERGY_CONSUMPTION: &str = "ai_energyConsumption";
    /// `ai_energyQuantity`
    pub const AI_ENERGY_QUANTITY: &str = "ai_energyQuantity";
    /// `ai_energyUnit`
    pub const AI_ENERGY_UNIT: &str = "ai_energyUnit";
    /// `ai_finetuningEnergyConsumption`
    pub const AI_FINETUNING_ENERGY_CONSUMPTION: &str = "ai_finetuningEnergyConsumption";
    /// `ai_hyperparameter`
    pub const AI_HYPERPARAMETER: &str = "ai_hyperparameter";
    /// `ai_inferenceEnergyConsumption`
    pub const AI_INFERENCE_ENERGY_CONSUMPTION: &str = "ai_inferenceEnergyConsumption";
    /// `ai_informationAboutApplication`
    pub const AI_INFORMATION_ABOUT_APPLICATION: &str = "ai_informationAboutApplication";
    /// `ai_informationAboutTraining`
    pub const AI_INFORMATION_ABOUT_TRAINING: &str = "ai_informationAboutTraining";
    /// `ai_limitation`
    pub const AI_LIMITATION: &str = "ai_limitation";
    /// `ai_metric`
    pub const AI_METRIC: &str = "ai_metric";
    /// `ai_metricDecisionThreshold`
    pub const AI_METRIC_DECISION_THRESHOLD: &str = "ai_metricDecisionThreshold";
    /// `ai_modelDataPreprocessing`
    pub const AI_MODEL_DATA_PREPROCESSING: &str = "ai_modelDataPreprocessing";
    /// `ai_modelExplainability`
    pub const AI_MODEL_EXPLAINABILITY: &str = "ai_modelExplainability";
    /// `ai_safetyRiskAssessment`
    pub const AI_SAFETY_RISK_ASSESSMENT: &str = "ai_safetyRiskAssessment";
    /// `ai_standardCompliance`
    pub const AI_STANDARD_COMPLIANCE: &str = "ai_standardCompliance";
    /// `ai_trainingEnergyConsumption`
    pub const AI_TRAINING_ENERGY_CONSUMPTION: &str = "ai_trainingEnergyConsumption";
    /// `ai_typeOfModel`
    pub const AI_TYPE_OF_MODEL: &str = "ai_typeOfModel";
    /// `ai_useSensitivePersonalInformation`
    pub const AI_USE_SENSITIVE_PERSONAL_INFORMATION: &str = "ai_useSensitivePersonalInformation";
    /// `algorithm`
    pub const ALGORITHM: &str = "algorithm";
    /// `annotationType`
    pub const ANNOTATION_TYPE: &str = "annotationType";
    /// `beginIntegerRange`
    pub const BEGIN_INTEGER_RANGE: &str = "beginIntegerRange";
    /// `build_buildEndTime`
    pub const BUILD_BUILD_END_TIME: &str = "build_buildEndTime";
    /// `build_buildId`
    pub const BUILD_BUILD_ID: &str = "build_buildId";
    /// `build_buildStartTime`
    pub const BUILD_BUILD_START_TIME: &str = "build_buildStartTime";
    /// `build_buildType`
    pub const BUILD_BUILD_TYPE: &str = "build_buildType";
    /// `build_configSourceDigest`
    pub const BUILD_CONFIG_SOURCE_DIGEST: &str = "build_configSourceDigest";
    /// `build_configSourceEntrypoint`
    pub const BUILD_CONFIG_SOURCE_ENTRYPOINT: &str = "build_configSourceEntrypoint";
    /// `build_configSourceUri`
    pub const BUILD_CONFIG_SOURCE_URI: &str = "build_configSourceUri";
    /// `build_environment`
    pub const BUILD_ENVIRONMENT: &str = "build_environment";
    /// `build_parameter`
    pub const BUILD_PARAMETER: &str = "build_parameter";
    /// `builtTime`
    pub const BUILT_TIME: &str = "builtTime";
    /// `comment`
    pub const COMMENT: &str = "comment";
    /// `completeness`
    pub const COMPLETENESS: &str = "completeness";
    /// `contentType`
    pub const CONTENT_TYPE: &str = "contentType";
    /// `context`
    pub const CONTEXT: &str = "context";
    /// `created`
    pub const CREATED: &str = "created";
    /// `createdBy`
    pub const CREATED_BY: &str = "createdBy";
    /// `createdUsing`
    pub const CREATED_USING: &str = "createdUsing";
    /// `creationInfo`
    pub const CREATION_INFO: &str = "creationInfo";
    /// `dataLicense`
    pub const DATA_LICENSE: &str = "dataLicense";
    /// `dataset_anonymizationMethodUsed`
    pub const DATASET_ANONYMIZATION_METHOD_USED: &str = "dataset_anonymizationMethodUsed";
    /// `dataset_confidentialityLevel`
    pub const DATASET_CONFIDENTIALITY_LEVEL: &str = "dataset_confidentialityLevel";
    /// `dataset_dataCollectionProcess`
    pub const DATASET_DATA_COLLECTION_PROCESS: &str = "dataset_dataCollectionProcess";
    /// `dataset_dataPreprocessing`
    pub const DATASET_DATA_PREPROCESSING: &str = "dataset_dataPreprocessing";
    /// `dataset_datasetAvailability`
    pub const DATASET_DATASET_AVAILABILITY: &str = "dataset_datasetAvailability";
    /// `dataset_datasetNoise`
    pub const DATASET_DATASET_NOISE: &str = "dataset_datasetNoise";
    /// `dataset_datasetSize`
    pub const DATASET_DATASET_SIZE: &str = "dataset_datasetSize";
    /// `dataset_datasetType`
    pub const DATASET_DATASET_TYPE: &str = "dataset_datasetType";
    /// `dataset_datasetUpdateMechanism`
    pub const DATASET_DATASET_UPDATE_MECHANISM: &str = "dataset_datasetUpdateMechanism";
    /// `dataset_hasSensitivePersonalInformation`
    pub const DATASET_HAS_SENSITIVE_PERSONAL_INFORMATION: &str = "dataset_hasSensitivePersonalInformation";
    /// `dataset_intendedUse`
    pub const DATASET_INTENDED_USE: &str = "dataset_intendedUse";
    /// `dataset_knownBias`
    pub const DATASET_KNOWN_BIAS: &str = "dataset_knownBias";
    /// `dataset_sensor`
    pub const DATASET_SENSOR: &str = "dataset_sensor";
    /// `definingArtifact`
    pub const DEFINING_ARTIFACT: &str = "definingArtifact";
    /// `description`
    pub const DESCRIPTION: &str = "description";
    /// `element`
    pub const ELEMENT: &str = "element";
    /// `endIntegerRange`
    pub const END_INTEGER_RANGE: &str = "endIntegerRange";
    /// `endTime`
    pub const END_TIME: &str = "endTime";
    /// `expandedlicensing_additionText`
    pub const EXPANDEDLICENSING_ADDITION_TEXT: &str = "expandedlicensing_additionText";
    /// `expandedlicensing_deprecatedVersion`
    pub const EXPANDEDLICENSING_DEPRECATED_VERSION: &str = "expandedlicensing_deprecatedVersion";
    /// `expandedlicensing_isDeprecatedAdditionId`
    pub const EXPANDEDLICENSING_IS_DEPRECATED_ADDITION_ID: &str = "expandedlicensing_isDeprecatedAdditionId";
    /// `expandedlicensing_isDeprecatedLicenseId`
    pub const EXPANDEDLICENSING_IS_DEPRECATED_LICENSE_ID: &str = "expandedlicensing_isDeprecatedLicenseId";
    /// `expandedlicensing_isFsfLibre`
    pub const EXPANDEDLICENSING_IS_FSF_LIBRE: &str = "expandedlicensing_isFsfLibre";
    /// `expandedlicensing_isOsiApproved`
    pub const EXPANDEDLICENSING_IS_OSI_APPROVED: &str = "expandedlicensing_isOsiApproved";
    /// `expandedlicensing_licenseXml`
    pub const EXPANDEDLICENSING_LICENSE_XML: &str = "expandedlicensing_licenseXml";
    /// `expandedlicensing_listVersionAdded`
    pub const EXPANDEDLICENSING_LIST_VERSION_ADDED: &str = "expandedlicensing_listVersionAdded";
    /// `expandedlicensing_member`
    pub const EXPANDEDLICENSING_MEMBER: &str = "expandedlicensing_member";
    /// `expandedlicensing_obsoletedBy`
    pub const EXPANDEDLICENSING_OBSOLETED_BY: &str = "expandedlicensing_obsoletedBy";
    /// `expandedlicensing_seeAlso`
    pub const EXPANDEDLICENSING_SEE_ALSO: &str = "expandedlicensing_seeAlso";
    /// `expandedlicensing_standardAdditionTemplate`
    pub const EXPANDEDLICENSING_STANDARD_ADDITION_TEMPLATE: &str = "expandedlicensing_standardAdditionTemplate";
    /// `expandedlicensing_standardLicenseHeader`
    pub const EXPANDEDLICENSING_STANDARD_LICENSE_HEADER: &str = "expandedlicensing_standardLicenseHeader";
    /// `expandedlicensing_standardLicenseTemplate`
    pub const EXPANDEDLICENSING_STANDARD_LICENSE_TEMPLATE: &str = "expandedlicensing_standardLicenseTemplate";
    /// `expandedlicensing_subjectAddition`
    pub const EXPANDEDLICENSING_SUBJECT_ADDITION: &str = "expandedlicensing_subjectAddition";
    /// `expandedlicensing_subjectExtendableLicense`
    pub const EXPANDEDLICENSING_SUBJECT_EXTENDABLE_LICENSE: &str = "expandedlicensing_subjectExtendableLicense";
    /// `expandedlicensing_subjectLicense`
    pub const EXPANDEDLICENSING_SUBJECT_LICENSE: &str = "expandedlicensing_subjectLicense";
    /// `extension`
    pub const EXTENSION: &str = "extension";
    /// `extension_cdxPropName`
    pub const EXTENSION_CDX_PROP_NAME: &str = "extension_cdxPropName";
    /// `extension_cdxPropValue`
    pub const EXTENSION_CDX_PROP_VALUE: &str = "extension_cdxPropValue";
    /// `extension_cdxProperty`
    pub const EXTENSION_CDX_PROPERTY: &str = "extension_cdxProperty";
    /// `externalIdentifier`
    pub const EXTERNAL_IDENTIFIER: &str = "externalIdentifier";
    /// `externalIdentifierType`
    pub const EXTERNAL_IDENTIFIER_TYPE: &str = "externalIdentifierType";
    /// `externalRef`
    pub const EXTERNAL_REF: &str = "externalRef";
    /// `externalRefType`
    pub const EXTERNAL_REF_TYPE: &str = "externalRefType";
    /// `externalSpdxId`
    pub const EXTERNAL_SPDX_ID: &str = "externalSpdxId";
    /// `from`
    pub const FROM: &str = "from";
    /// `hashValue`
    pub const HASH_VALUE: &str = "hashValue";
    /// `identifier`
    pub const IDENTIFIER: &str = "identifier";
    /// `identifierLocator`
    pub const IDENTIFIER_LOCATOR: &str = "identifierLocator";
    /// `import`
    pub const IMPORT: &str = "import";
    /// `issuingAuthority`
    pub const ISSUING_AUTHORITY: &str = "issuingAuthority";
    /// `key`
    pub const KEY: &str = "key";
    /// `locationHint`
    pub const LOCATION_HINT: &str = "locationHint";
    /// `locator`
    pub const LOCATOR: &str = "locator";
    /// `name`
    pub const NAME: &str = "name";
    /// `namespace`
    pub const NAMESPACE: &str = "namespace";
    /// `namespaceMap`
    pub const NAMESPACE_MAP: &str = "namespaceMap";
    /// `originatedBy`
    pub const ORIGINATED_BY: &str = "originatedBy";
    /// `packageVerificationCodeExcludedFile`
    pub const PACKAGE_VERIFICATION_CODE_EXCLUDED_FILE: &str = "packageVerificationCodeExcludedFile";
    /// `prefix`
    pub const PREFIX: &str = "prefix";
    /// `profileConformance`
    pub const PROFILE_CONFORMANCE: &str = "profileConformance";
    /// `relationshipType`
    pub const RELATIONSHIP_TYPE: &str = "relationshipType";
    /// `releaseTime`
    pub const RELEASE_TIME: &str = "releaseTime";
    /// `rootElement`
    pub const ROOT_ELEMENT: &str = "rootElement";
    /// `scope`
    pub const SCOPE: &str = "scope";
    /// `security_actionStatement`
    pub const SECURITY_ACTION_STATEMENT: &str = "security_actionStatement";
    /// `security_actionStatementTime`
    pub const SECURITY_ACTION_STATEMENT_TIME: &str = "security_actionStatementTime";
    /// `security_assessedElement`
    pub const SECURITY_ASSESSED_ELEMENT: &str = "security_assessedElement";
    /// `security_catalogType`
    pub const SECURITY_CATALOG_TYPE: &str = "security_catalogType";
    /// `security_decisionType`
    pub const SECURITY_DECISION_TYPE: &str = "security_decisionType";
    /// `security_exploited`
    pub const SECURITY_EXPLOITED: &str = "security_exploited";
    /// `security_impactStatement`
    pub const SECURITY_IMPACT_STATEMENT: &str = "security_impactStatement";
    /// `security_impactStatementTime`
    pub const SECURITY_IMPACT_STATEMENT_TIME: &str = "security_impactStatementTime";
    /// `security_justificationType`
    pub const SECURITY_JUSTIFICATION_TYPE: &str = "security_justificationType";
    /// `security_locator`
    pub const SECURITY_LOCATOR: &str = "security_locator";
    /// `security_modifiedTime`
    pub const SECURITY_MODIFIED_TIME: &str = "security_modifiedTime";
    /// `security_percentile`
    pub const SECURITY_PERCENTILE: &str = "security_percentile";
    /// `security_probability`
    pub const SECURITY_PROBABILITY: &str = "security_probability";
    /// `security_publishedTime`
    pub const SECURITY_PUBLISHED_TIME: &str = "security_publishedTime";
    /// `security_score`
    pub const SECURITY_SCORE: &str = "security_score";
    /// `security_severity`
    pub const SECURITY_SEVERITY: &str = "security_severity";
    /// `security_statusNotes`
    pub const SECURITY_STATUS_NOTES: &str = "security_statusNotes";
    /// `security_vectorString`
    pub const SECURITY_VECTOR_STRING: &str = "security_vectorString";
    /// `security_vexVersion`
    pub const SECURITY_VEX_VERSION: &str = "security_vexVersion";
    /// `security_withdrawnTime`
    pub const SECURITY_WITHDRAWN_TIME: &str = "security_withdrawnTime";
    /// `simplelicensing_customIdToUri`
    pub const SIMPLELICENSING_CUSTOM_ID_TO_URI: &str = "simplelicensing_customIdToUri";
    /// `simplelicensing_licenseExpression`
    pub const SIMPLELICENSING_LICENSE_EXPRESSION: &str = "simplelicensing_licenseExpression";
    /// `simplelicensing_licenseListVersion`
    pub const SIMPLELICENSING_LICENSE_LIST_VERSION: &str = "simplelicensing_licenseListVersion";
    /// `simplelicensing_licenseText`
    pub const SIMPLELICENSING_LICENSE_TEXT: &str = "simplelicensing_licenseText";
    /// `software_additionalPurpose`
    pub const SOFTWARE_ADDITIONAL_PURPOSE: &str = "software_additionalPurpose";
    /// `software_attributionText`
    pub const SOFTWARE_ATTRIBUTION_TEXT: &str = "software_attributionText";
    /// `software_byteRange`
    pub const SOFTWARE_BYTE_RANGE: &str = "software_byteRange";
    /// `software_contentIdentifier`
    pub const SOFTWARE_CONTENT_IDENTIFIER: &str = "software_contentIdentifier";
    /// `software_contentIdentifierType`
    pub const SOFTWARE_CONTENT_IDENTIFIER_TYPE: &str = "software_contentIdentifierType";
    /// `software_contentIdentifierValue`
    pub const SOFTWARE_CONTENT_IDENTIFIER_VALUE: &str = "software_contentIdentifierValue";
    /// `software_copyrightText`
    pub const SOFTWARE_COPYRIGHT_TEXT: &str = "software_copyrightText";
    /// `software_downloadLocation`
    pub const SOFTWARE_DOWNLOAD_LOCATION: &str = "software_downloadLocation";
    /// `software_fileKind`
    pub const SOFTWARE_FILE_KIND: &str = "software_fileKind";
    /// `software_homePage`
    pub const SOFTWARE_HOME_PAGE: &str = "software_homePage";
    /// `software_lineRange`
    pub const SOFTWARE_LINE_RANGE: &str = "software_lineRange";
    /// `software_packageUrl`
    pub const SOFTWARE_PACKAGE_URL: &str = "software_packageUrl";
    /// `software_packageVersion`
    pub const SOFTWARE_PACKAGE_VERSION: &str = "software_packageVersion";
    /// `software_primaryPurpose`
    pub const SOFTWARE_PRIMARY_PURPOSE: &str = "software_primaryPurpose";
    /// `software_sbomType`
    pub const SOFTWARE_SBOM_TYPE: &str = "software_sbomType";
    /// `software_snippetFromFile`
    pub const SOFTWARE_SNIPPET_FROM_FILE: &str = "software_snippetFromFile";
    /// `software_sourceInfo`
    pub const SOFTWARE_SOURCE_INFO: &str = "software_sourceInfo";
    /// `specVersion`
    pub const SPEC_VERSION: &str = "specVersion";
    /// `standardName`
    pub const STANDARD_NAME: &str = "standardName";
    /// `startTime`
    pub const START_TIME: &str = "startTime";
    /// `statement`
    pub const STATEMENT: &str = "statement";
    /// `subject`
    pub const SUBJECT: &str = "subject";
    /// `summary`
    pub const SUMMARY: &str = "summary";
    /// `suppliedBy`
    pub const SUPPLIED_BY: &str = "suppliedBy";
    /// `supportLevel`
    pub const SUPPORT_LEVEL: &str = "supportLevel";
    /// `to`
    pub const TO: &str = "to";
    /// `validUntilTime`
    pub const VALID_UNTIL_TIME: &str = "validUntilTime";
    /// `value`
    pub const VALUE: &str = "value";
    /// `verifiedUsing`
    pub const VERIFIED_USING: &str = "verifiedUsing";
}

/// The name of each element that SPDX itself defines.
#[rustfmt::skip]
pub mod individual {
    /// `NoAssertionElement`
    pub const NO_ASSERTION_ELEMENT: &str = "NoAssertionElement";
    /// `NoneElement`
    pub const NONE_ELEMENT: &str = "NoneElement";
    /// `SpdxOrganization`
    pub const SPDX_ORGANIZATION: &str = "SpdxOrganization";
    /// `expandedlicensing_NoAssertionLicense`
    pub const EXPANDEDLICENSING_NO_ASSERTION_LICENSE: &str = "expandedlicensing_NoAssertionLicense";
    /// `expandedlicensing_NoneLicense`
    pub const EXPANDEDLICENSING_NONE_LICENSE: &str = "expandedlicensing_NoneLicense";
}

/// The words of each vocabulary.
#[rustfmt::skip]
pub mod word {
    /// The words of `ai_EnergyUnitType`.
    pub mod ai_energy_unit_type {
        /// `kilowattHour`
        pub const KILOWATT_HOUR: &str = "kilowattHour";
        /// `megajoule`
        pub const MEGAJOULE: &str = "megajoule";
        /// `other`
        pub const OTHER: &str = "other";
    }
    /// The words of `ai_SafetyRiskAssessmentType`.
    pub mod ai_safety_risk_assessment_type {
        /// `high`
        pub const HIGH: &str = "high";
        /// `low`
        pub const LOW: &str = "low";
        /// `medium`
        pub const MEDIUM: &str = "medium";
        /// `serious`
        pub const SERIOUS: &str = "serious";
    }
    /// The words of `AnnotationType`.
    pub mod annotation_type {
        /// `other`
        pub const OTHER: &str = "other";
        /// `review`
        pub const REVIEW: &str = "review";
    }
    /// The words of `ExternalIdentifierType`.
    pub mod external_identifier_type {
        /// `cpe22`
        pub const CPE22: &str = "cpe22";
        /// `cpe23`
        pub const CPE23: &str = "cpe23";
        /// `cve`
        pub const CVE: &str = "cve";
        /// `email`
        pub const EMAIL: &str = "email";
        /// `gitoid`
        pub const GITOID: &str = "gitoid";
        /// `other`
        pub const OTHER: &str = "other";
        /// `packageUrl`
        pub const PACKAGE_URL: &str = "packageUrl";
        /// `securityOther`
        pub const SECURITY_OTHER: &str = "securityOther";
        /// `swhid`
        pub const SWHID: &str = "swhid";
        /// `swid`
        pub const SWID: &str = "swid";
        /// `urlScheme`
        pub const URL_SCHEME: &str = "urlScheme";
    }
    /// The words of `ExternalRefType`.
    pub mod external_ref_type {
        /// `altDownloadLocation`
        pub const ALT_DOWNLOAD_LOCATION: &str = "altDownloadLocation";
        /// `altWebPage`
        pub const ALT_WEB_PAGE: &str = "altWebPage";
        /// `binaryArtifact`
        pub const BINARY_ARTIFACT: &str = "binaryArtifact";
        /// `bower`
        pub const BOWER: &str = "bower";
        /// `buildMeta`
        pub const BUILD_META: &str = "buildMeta";
        /// `buildSystem`
        pub const BUILD_SYSTEM: &str = "buildSystem";
        /// `certificationReport`
        pub const CERTIFICATION_REPORT: &str = "certificationReport";
        /// `chat`
        pub const CHAT: &str = "chat";
        /// `componentAnalysisReport`
        pub const COMPONENT_ANALYSIS_REPORT: &str = "componentAnalysisReport";
        /// `cwe`
        pub const CWE: &str = "cwe";
        /// `documentation`
        pub const DOCUMENTATION: &str = "documentation";
        /// `dynamicAnalysisReport`
        pub const DYNAMIC_ANALYSIS_REPORT: &str = "dynamicAnalysisReport";
        /// `eolNotice`
        pub const EOL_NOTICE: &str = "eolNotice";
        /// `exportControlAssessment`
        pub const EXPORT_CONTROL_ASSESSMENT: &str = "exportControlAssessment";
        /// `funding`
        pub const FUNDING: &str = "funding";
        /// `issueTracker`
        pub const ISSUE_TRACKER: &str = "issueTracker";
        /// `license`
        pub const LICENSE: &str = "license";
        /// `mailingList`
        pub const MAILING_LIST: &str = "mailingList";
        /// `mavenCentral`
        pub const MAVEN_CENTRAL: &str = "mavenCentral";
        /// `metrics`
        pub const METRICS: &str = "metrics";
        /// `npm`
        pub const NPM: &str = "npm";
        /// `nuget`
        pub const NUGET: &str = "nuget";
        /// `other`
        pub const OTHER: &str = "other";
        /// `privacyAssessment`
        pub const PRIVACY_ASSESSMENT: &str = "privacyAssessment";
        /// `productMetadata`
        pub const PRODUCT_METADATA: &str = "productMetadata";
        /// `purchaseOrder`
        pub const PURCHASE_ORDER: &str = "purchaseOrder";
        /// `qualityAssessmentReport`
        pub const QUALITY_ASSESSMENT_REPORT: &str = "qualityAssessmentReport";
        /// `releaseHistory`
        pub const RELEASE_HISTORY: &str = "releaseHistory";
        /// `releaseNotes`
        pub const RELEASE_NOTES: &str = "releaseNotes";
        /// `riskAssessment`
        pub const RISK_ASSESSMENT: &str = "riskAssessment";
        /// `runtimeAnalysisReport`
        pub const RUNTIME_ANALYSIS_REPORT: &str = "runtimeAnalysisReport";
        /// `secureSoftwareAttestation`
        pub const SECURE_SOFTWARE_ATTESTATION: &str = "secureSoftwareAttestation";
        /// `securityAdversaryModel`
        pub const SECURITY_ADVERSARY_MODEL: &str = "securityAdversaryModel";
        /// `securityAdvisory`
        pub const SECURITY_ADVISORY: &str = "securityAdvisory";
        /// `securityFix`
        pub const SECURITY_FIX: &str = "securityFix";
        /// `securityOther`
        pub const SECURITY_OTHER: &str = "securityOther";
        /// `securityPenTestReport`
        pub const SECURITY_PEN_TEST_REPORT: &str = "securityPenTestReport";
        /// `securityPolicy`
        pub const SECURITY_POLICY: &str = "securityPolicy";
        /// `securityThreatModel`
        pub const SECURITY_THREAT_MODEL: &str = "securityThreatModel";
        /// `socialMedia`
        pub const SOCIAL_MEDIA: &str = "socialMedia";
        /// `sourceArtifact`
        pub const SOURCE_ARTIFACT: &str = "sourceArtifact";
        /// `staticAnalysisReport`
        pub const STATIC_ANALYSIS_REPORT: &str = "staticAnalysisReport";
        /// `support`
        pub const SUPPORT: &str = "support";
        /// `vcs`
        pub const VCS: &str = "vcs";
        /// `vulnerabilityDisclosureReport`
        pub const VULNERABILITY_DISCLOSURE_REPORT: &str = "vulnerabilityDisclosureReport";
        /// `vulnerabilityExploitabilityAssessment`
        pub const VULNERABILITY_EXPLOITABILITY_ASSESSMENT: &str = "vulnerabilityExploitabilityAssessment";
    }
    /// The words of `HashAlgorithm`.
    pub mod hash_algorithm {
        /// `adler32`
        pub const ADLER32: &str = "adler32";
        /// `blake2b256`
        pub const BLAKE2B256: &str = "blake2b256";
        /// `blake2b384`
        pub const BLAKE2B384: &str = "blake2b384";
        /// `blake2b512`
        pub const BLAKE2B512: &str = "blake2b512";
        /// `blake3`
        pub const BLAKE3: &str = "blake3";
        /// `crystalsDilithium`
        pub const CRYSTALS_DILITHIUM: &str = "crystalsDilithium";
        /// `crystalsKyber`
        pub const CRYSTALS_KYBER: &str = "crystalsKyber";
        /// `falcon`
        pub const FALCON: &str = "falcon";
        /// `md2`
        pub const MD2: &str = "md2";
        /// `md4`
        pub const MD4: &str = "md4";
        /// `md5`
        pub const MD5: &str = "md5";
        /// `md6`
        pub const MD6: &str = "md6";
        /// `other`
        pub const OTHER: &str = "other";
        /// `sha1`
        pub const SHA1: &str = "sha1";
        /// `sha224`
        pub const SHA224: &str = "sha224";
        /// `sha256`
        pub const SHA256: &str = "sha256";
        /// `sha384`
        pub const SHA384: &str = "sha384";
        /// `sha3_224`
        pub const SHA3_224: &str = "sha3_224";
        /// `sha3_256`
        pub const SHA3_256: &str = "sha3_256";
        /// `sha3_384`
        pub const SHA3_384: &str = "sha3_384";
        /// `sha3_512`
        pub const SHA3_512: &str = "sha3_512";
        /// `sha512`
        pub const SHA512: &str = "sha512";
    }
    /// The words of `LifecycleScopeType`.
    pub mod lifecycle_scope_type {
        /// `build`
        pub const BUILD: &str = "build";
        /// `design`
        pub const DESIGN: &str = "design";
        /// `development`
        pub const DEVELOPMENT: &str = "development";
        /// `other`
        pub const OTHER: &str = "other";
        /// `runtime`
        pub const RUNTIME: &str = "runtime";
        /// `test`
        pub const TEST: &str = "test";
    }
    /// The words of `PresenceType`.
    pub mod presence_type {
        /// `no`
        pub const NO: &str = "no";
        /// `noAssertion`
        pub const NO_ASSERTION: &str = "noAssertion";
        /// `yes`
        pub const YES: &str = "yes";
    }
    /// The words of `ProfileIdentifierType`.
    pub mod profile_identifier_type {
        /// `ai`
        pub const AI: &str = "ai";
        /// `build`
        pub const BUILD: &str = "build";
        /// `core`
        pub const CORE: &str = "core";
        /// `dataset`
        pub const DATASET: &str = "dataset";
        /// `expandedLicensing`
        pub const EXPANDED_LICENSING: &str = "expandedLicensing";
        /// `extension`
        pub const EXTENSION: &str = "extension";
        /// `lite`
        pub const LITE: &str = "lite";
        /// `security`
        pub const SECURITY: &str = "security";
        /// `simpleLicensing`
        pub const SIMPLE_LICENSING: &str = "simpleLicensing";
        /// `software`
        pub const SOFTWARE: &str = "software";
    }
    /// The words of `RelationshipCompleteness`.
    pub mod relationship_completeness {
        /// `complete`
        pub const COMPLETE: &str = "complete";
        /// `incomplete`
        pub const INCOMPLETE: &str = "incomplete";
        /// `noAssertion`
        pub const NO_ASSERTION: &str = "noAssertion";
    }
    /// The words of `RelationshipType`.
    pub mod relationship_type {
        /// `affects`
        pub const AFFECTS: &str = "affects";
        /// `amendedBy`
        pub const AMENDED_BY: &str = "amendedBy";
        /// `ancestorOf`
        pub const ANCESTOR_OF: &str = "ancestorOf";
        /// `availableFrom`
        pub const AVAILABLE_FROM: &str = "availableFrom";
        /// `configures`
        pub const CONFIGURES: &str = "configures";
        /// `contains`
        pub const CONTAINS: &str = "contains";
        /// `coordinatedBy`
        pub const COORDINATED_BY: &str = "coordinatedBy";
        /// `copiedTo`
        pub const COPIED_TO: &str = "copiedTo";
        /// `delegatedTo`
        pub const DELEGATED_TO: &str = "delegatedTo";
        /// `dependsOn`
        pub const DEPENDS_ON: &str = "dependsOn";
        /// `descendantOf`
        pub const DESCENDANT_OF: &str = "descendantOf";
        /// `describes`
        pub const DESCRIBES: &str = "describes";
        /// `doesNotAffect`
        pub const DOES_NOT_AFFECT: &str = "doesNotAffect";
        /// `expandsTo`
        pub const EXPANDS_TO: &str = "expandsTo";
        /// `exploitCreatedBy`
        pub const EXPLOIT_CREATED_BY: &str = "exploitCreatedBy";
        /// `fixedBy`
        pub const FIXED_BY: &str = "fixedBy";
        /// `fixedIn`
        pub const FIXED_IN: &str = "fixedIn";
        /// `foundBy`
        pub const FOUND_BY: &str = "foundBy";
        /// `generates`
        pub const GENERATES: &str = "generates";
        /// `hasAddedFile`
        pub const HAS_ADDED_FILE: &str = "hasAddedFile";
        /// `hasAssessmentFor`
        pub const HAS_ASSESSMENT_FOR: &str = "hasAssessmentFor";
        /// `hasAssociatedVulnerability`
        pub const HAS_ASSOCIATED_VULNERABILITY: &str = "hasAssociatedVulnerability";
        /// `hasConcludedLicense`
        pub const HAS_CONCLUDED_LICENSE: &str = "hasConcludedLicense";
        /// `hasDataFile`
        pub const HAS_DATA_FILE: &str = "hasDataFile";
        /// `hasDeclaredLicense`
        pub const HAS_DECLARED_LICENSE: &str = "hasDeclaredLicense";
        /// `hasDeletedFile`
        pub const HAS_DELETED_FILE: &str = "hasDeletedFile";
        /// `hasDependencyManifest`
        pub const HAS_DEPENDENCY_MANIFEST: &str = "hasDependencyManifest";
        /// `hasDistributionArtifact`
        pub const HAS_DISTRIBUTION_ARTIFACT: &str = "hasDistributionArtifact";
        /// `hasDocumentation`
        pub const HAS_DOCUMENTATION: &str = "hasDocumentation";
        /// `hasDynamicLink`
        pub const HAS_DYNAMIC_LINK: &str = "hasDynamicLink";
        /// `hasEvidence`
        pub const HAS_EVIDENCE: &str = "hasEvidence";
        /// `hasExample`
        pub const HAS_EXAMPLE: &str = "hasExample";
        /// `hasHost`
        pub const HAS_HOST: &str = "hasHost";
        /// `hasInput`
        pub const HAS_INPUT: &str = "hasInput";
        /// `hasMetadata`
        pub const HAS_METADATA: &str = "hasMetadata";
        /// `hasOptionalComponent`
        pub const HAS_OPTIONAL_COMPONENT: &str = "hasOptionalComponent";
        /// `hasOptionalDependency`
        pub const HAS_OPTIONAL_DEPENDENCY: &str = "hasOptionalDependency";
        /// `hasOutput`
        pub const HAS_OUTPUT: &str = "hasOutput";
        /// `hasPrerequisite`
        pub const HAS_PREREQUISITE: &str = "hasPrerequisite";
        /// `hasProvidedDependency`
        pub const HAS_PROVIDED_DEPENDENCY: &str = "hasProvidedDependency";
        /// `hasRequirement`
        pub const HAS_REQUIREMENT: &str = "hasRequirement";
        /// `hasSpecification`
        pub const HAS_SPECIFICATION: &str = "hasSpecification";
        /// `hasStaticLink`
        pub const HAS_STATIC_LINK: &str = "hasStaticLink";
        /// `hasTest`
        pub const HAS_TEST: &str = "hasTest";
        /// `hasTestCase`
        pub const HAS_TEST_CASE: &str = "hasTestCase";
        /// `hasVariant`
        pub const HAS_VARIANT: &str = "hasVariant";
        /// `invokedBy`
        pub const INVOKED_BY: &str = "invokedBy";
        /// `modifiedBy`
        pub const MODIFIED_BY: &str = "modifiedBy";
        /// `other`
        pub const OTHER: &str = "other";
        /// `packagedBy`
        pub const PACKAGED_BY: &str = "packagedBy";
        /// `patchedBy`
        pub const PATCHED_BY: &str = "patchedBy";
        /// `publishedBy`
        pub const PUBLISHED_BY: &str = "publishedBy";
        /// `reportedBy`
        pub const REPORTED_BY: &str = "reportedBy";
        /// `republishedBy`
        pub const REPUBLISHED_BY: &str = "republishedBy";
        /// `serializedInArtifact`
        pub const SERIALIZED_IN_ARTIFACT: &str = "serializedInArtifact";
        /// `testedOn`
        pub const TESTED_ON: &str = "testedOn";
        /// `trainedOn`
        pub const TRAINED_ON: &str = "trainedOn";
        /// `underInvestigationFor`
        pub const UNDER_INVESTIGATION_FOR: &str = "underInvestigationFor";
        /// `usesTool`
        pub const USES_TOOL: &str = "usesTool";
    }
    /// The words of `SupportType`.
    pub mod support_type {
        /// `deployed`
        pub const DEPLOYED: &str = "deployed";
        /// `development`
        pub const DEVELOPMENT: &str = "development";
        /// `endOfSupport`
        pub const END_OF_SUPPORT: &str = "endOfSupport";
        /// `limitedSupport`
        pub const LIMITED_SUPPORT: &str = "limitedSupport";
        /// `noAssertion`
        pub const NO_ASSERTION: &str = "noAssertion";
        /// `noSupport`
        pub const NO_SUPPORT: &str = "noSupport";
        /// `support`
        pub const SUPPORT: &str = "support";
    }
    /// The words of `dataset_ConfidentialityLevelType`.
    pub mod dataset_confidentiality_level_type {
        /// `amber`
        pub const AMBER: &str = "amber";
        /// `clear`
        pub const CLEAR: &str = "clear";
        /// `green`
        pub const GREEN: &str = "green";
        /// `red`
        pub const RED: &str = "red";
    }
    /// The words of `dataset_DatasetAvailabilityType`.
    pub mod dataset_dataset_availability_type {
        /// `clickthrough`
        pub const CLICKTHROUGH: &str = "clickthrough";
        /// `directDownload`
        pub const DIRECT_DOWNLOAD: &str = "directDownload";
        /// `query`
        pub const QUERY: &str = "query";
        /// `registration`
        pub const REGISTRATION: &str = "registration";
        /// `scrapingScript`
        pub const SCRAPING_SCRIPT: &str = "scrapingScript";
    }
    /// The words of `dataset_DatasetType`.
    pub mod dataset_dataset_type {
        /// `audio`
        pub const AUDIO: &str = "audio";
        /// `categorical`
        pub const CATEGORICAL: &str = "categorical";
        /// `graph`
        pub const GRAPH: &str = "graph";
        /// `image`
        pub const IMAGE: &str = "image";
        /// `noAssertion`
        pub const NO_ASSERTION: &str = "noAssertion";
        /// `numeric`
        pub const NUMERIC: &str = "numeric";
        /// `other`
        pub const OTHER: &str = "other";
        /// `sensor`
        pub const SENSOR: &str = "sensor";
        /// `structured`
        pub const STRUCTURED: &str = "structured";
        /// `syntactic`
        pub const SYNTACTIC: &str = "syntactic";
        /// `text`
        pub const TEXT: &str = "text";
        /// `timeseries`
        pub const TIMESERIES: &str = "timeseries";
        /// `timestamp`
        pub const TIMESTAMP: &str = "timestamp";
        /// `video`
        pub const VIDEO: &str = "video";
    }
    /// The words of `security_CvssSeverityType`.
    pub mod security_cvss_severity_type {
        /// `critical`
        pub const CRITICAL: &str = "critical";
        /// `high`
        pub const HIGH: &str = "high";
        /// `low`
        pub const LOW: &str = "low";
        /// `medium`
        pub const MEDIUM: &str = "medium";
        /// `none`
        pub const NONE: &str = "none";
    }
    /// The words of `security_ExploitCatalogType`.
    pub mod security_exploit_catalog_type {
        /// `kev`
        pub const KEV: &str = "kev";
        /// `other`
        pub const OTHER: &str = "other";
    }
    /// The words of `security_SsvcDecisionType`.
    pub mod security_ssvc_decision_type {
        /// `act`
        pub const ACT: &str = "act";
        /// `attend`
        pub const ATTEND: &str = "attend";
        /// `track`
        pub const TRACK: &str = "track";
        /// `trackStar`
        pub const TRACK_STAR: &str = "trackStar";
    }
    /// The words of `security_VexJustificationType`.
    pub mod security_vex_justification_type {
        /// `componentNotPresent`
        pub const COMPONENT_NOT_PRESENT: &str = "componentNotPresent";
        /// `inlineMitigationsAlreadyExist`
        pub const INLINE_MITIGATIONS_ALREADY_EXIST: &str = "inlineMitigationsAlreadyExist";
        /// `vulnerableCodeCannotBeControlledByAdversary`
        pub const VULNERABLE_CODE_CANNOT_BE_CONTROLLED_BY_ADVERSARY: &str = "vulnerableCodeCannotBeControlledByAdversary";
        /// `vulnerableCodeNotInExecutePath`
        pub const VULNERABLE_CODE_NOT_IN_EXECUTE_PATH: &str = "vulnerableCodeNotInExecutePath";
        /// `vulnerableCodeNotPresent`
        pub const VULNERABLE_CODE_NOT_PRESENT: &str = "vulnerableCodeNotPresent";
    }
    /// The words of `software_ContentIdentifierType`.
    pub mod software_content_identifier_type {
        /// `gitoid`
        pub const GITOID: &str = "gitoid";
        /// `swhid`
        pub const SWHID: &str = "swhid";
    }
    /// The words of `software_FileKindType`.
    pub mod software_file_kind_type {
        /// `directory`
        pub const DIRECTORY: &str = "directory";
        /// `file`
        pub const FILE: &str = "file";
    }
    /// The words of `software_SbomType`.
    pub mod software_sbom_type {
        /// `analyzed`
        pub const ANALYZED: &str = "analyzed";
        /// `build`
        pub const BUILD: &str = "build";
        /// `deployed`
        pub const DEPLOYED: &str = "deployed";
        /// `design`
        pub const DESIGN: &str = "design";
        /// `runtime`
        pub const RUNTIME: &str = "runtime";
        /// `source`
        pub const SOURCE: &str = "source";
    }
    /// The words of `software_SoftwarePurpose`.
    pub mod software_software_purpose {
        /// `application`
        pub const APPLICATION: &str = "application";
        /// `archive`
        pub const ARCHIVE: &str = "archive";
        /// `bom`
        pub const BOM: &str = "bom";
        /// `configuration`
        pub const CONFIGURATION: &str = "configuration";
        /// `container`
        pub const CONTAINER: &str = "container";
        /// `data`
        pub const DATA: &str = "data";
        /// `device`
        pub const DEVICE: &str = "device";
        /// `deviceDriver`
        pub const DEVICE_DRIVER: &str = "deviceDriver";
        /// `diskImage`
        pub const DISK_IMAGE: &str = "diskImage";
        /// `documentation`
        pub const DOCUMENTATION: &str = "documentation";
        /// `evidence`
        pub const EVIDENCE: &str = "evidence";
        /// `executable`
        pub const EXECUTABLE: &str = "executable";
        /// `file`
        pub const FILE: &str = "file";
        /// `filesystemImage`
        pub const FILESYSTEM_IMAGE: &str = "filesystemImage";
        /// `firmware`
        pub const FIRMWARE: &str = "firmware";
        /// `framework`
        pub const FRAMEWORK: &str = "framework";
        /// `install`
        pub const INSTALL: &str = "install";
        /// `library`
        pub const LIBRARY: &str = "library";
        /// `manifest`
        pub const MANIFEST: &str = "manifest";
        /// `model`
        pub const MODEL: &str = "model";
        /// `module`
        pub const MODULE: &str = "module";
        /// `operatingSystem`
        pub const OPERATING_SYSTEM: &str = "operatingSystem";
        /// `other`
        pub const OTHER: &str = "other";
        /// `patch`
        pub const PATCH: &str = "patch";
        /// `platform`
        pub const PLATFORM: &str = "platform";
        /// `requirement`
        pub const REQUIREMENT: &str = "requirement";
        /// `source`
        pub const SOURCE: &str = "source";
        /// `specification`
        pub const SPECIFICATION: &str = "specification";
        /// `test`
        pub const TEST: &str = "test";
    }
}

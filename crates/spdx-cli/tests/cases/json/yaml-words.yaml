spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: d
documentNamespace: https://example.org/d
creationInfo: {creators: ["Tool: t-1"], created: "2026-03-01T09:30:00Z"}
documentDescribes: [SPDXRef-p]
packages:
  - SPDXID: SPDXRef-p
    name: p
    downloadLocation: NONE
    filesAnalyzed: no
    summary: !!str null
    versionInfo: !semver 1.2
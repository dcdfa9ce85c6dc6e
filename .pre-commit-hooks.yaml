- id: spdx-validate
  name: spdx validate
  description: Check SPDX and CycloneDX documents. Give further flags, such as a profile, in `args`.
  entry: spdx validate
  language: system
  files: '(?i)(\.(spdx|spdx\.(json|ya?ml|xml|rdf|rdf\.xml)|spdx3\.json|cdx\.(json|xml))|(^|/)bom\.(json|xml))$'

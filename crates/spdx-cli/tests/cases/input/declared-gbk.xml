<?xml version="1.0" encoding="GBK"?>
<Document>
  <spdxVersion>SPDX-2.3</spdxVersion><dataLicense>CC0-1.0</dataLicense><SPDXID>SPDXRef-DOCUMENT</SPDXID>
  <name>d</name><documentNamespace>https://example.org/d</documentNamespace>
  <creationInfo><creators>Tool: t-1</creators><created>2026-03-01T09:30:00Z</created></creationInfo>
  <documentDescribes>SPDXRef-p</documentDescribes>
  <packages>
    <SPDXID>SPDXRef-p</SPDXID><name>è</name>
    <downloadLocation>NONE</downloadLocation><filesAnalyzed>false</filesAnalyzed>
  </packages>
</Document>

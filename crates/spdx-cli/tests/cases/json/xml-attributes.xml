<Document>
  <spdxVersion>SPDX-2.3</spdxVersion><dataLicense>CC0-1.0</dataLicense><SPDXID>SPDXRef-DOCUMENT</SPDXID>
  <name>d</name><documentNamespace>https://example.org/d</documentNamespace>
  <creationInfo><creators>Tool: t-1</creators><created>2026-03-01T09:30:00Z</created></creationInfo>
  <documentDescribes>SPDXRef-p</documentDescribes>
  <packages versionInfo="1.4" xmlns:x="urn:x">
    <x:name>other</x:name>
    <SPDXID>SPDXRef-p</SPDXID>
    <name short="q" xml:lang="en">p</name>
    <downloadLocation>NONE</downloadLocation><filesAnalyzed>0</filesAnalyzed>
  </packages>
</Document>

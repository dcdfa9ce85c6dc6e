<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://spdx.org/ont#">
  <SPDXDoc>
    <SPDXVersion>SPDX-1.0</SPDXVersion>
    <CreatedBy>Company: Example Tools</CreatedBy>
    <CreatedBy>Tool: example-scan-0.1</CreatedBy>
    <Created>2010-09-01T09:30:00Z</Created>
    <ReviewedBy>Person: Asa Lind (asa@example.org) 2010-09-02T10:00:00Z</ReviewedBy>
    <Describes>
      <Package>
        <DeclaredName>kettle 0.1</DeclaredName>
        <MachineName>kettle-0.1.tar.gz</MachineName>
        <SHA1>1111111111111111111111111111111111111111</SHA1>
        <URL rdf:resource="http://spdx.org/rdf/unknown"/>
        <SourceInfo>Built from the trunk.</SourceInfo>
        <DeclaredLicense>ASL-2.0</DeclaredLicense>
        <DetectedLicense>ASL-2.0</DetectedLicense>
        <DetectedLicense>FullLicense-1</DetectedLicense>
        <DeclaredCopyright>Copyright 2010 Example Tools</DeclaredCopyright>
        <ShortDesc>Boils water.</ShortDesc>
        <Description>Boils water,
and whistles.</Description>
      </Package>
    </Describes>
    <Describes>
      <License>
        <LicenseID>FullLicense-1</LicenseID>
        <LicenseText>Use it as you like,
Note: but offer tea.</LicenseText>
      </License>
    </Describes>
    <Describes>
      <File>
        <Name>src/boil.c</Name>
        <Type>source</Type>
        <License>GPL+</License>
        <License>FullLicense-1</License>
        <License rdf:parseType="Resource">
          <DisjunctiveLicense>MIT</DisjunctiveLicense>
          <DisjunctiveLicense>Python</DisjunctiveLicense>
        </License>
        <Copyright>Copyright 2010 Asa Lind</Copyright>
        <SHA1>4444444444444444444444444444444444444444</SHA1>
      </File>
    </Describes>
    <Describes>
      <File>
        <Name>logo.png</Name>
        <Type>binary</Type>
        <License>NotSpecified</License>
        <Copyright>unknown</Copyright>
        <SHA1>5555555555555555555555555555555555555555</SHA1>
      </File>
    </Describes>
    <Describes>
      <File>
        <Name>old.tar</Name>
        <Type>archive</Type>
        <License>Unknown</License>
        <Copyright>unknown</Copyright>
        <SHA1>6666666666666666666666666666666666666666</SHA1>
      </File>
    </Describes>
  </SPDXDoc>
</rdf:RDF>

<bom xmlns="http://cyclonedx.org/schema/bom/1.2" xmlns:x="urn:x" version="2" serialNumber="urn:uuid:00000000-0000-4000-8000-000000000001">
  <metadata><timestamp>2026-01-01T00:00:00Z</timestamp><tools><tool><name>scan</name><version>1</version></tool></tools></metadata>
  <components>
    <component type="library" bom-ref="a"><name>a &amp; b</name><licenses><license><id>MIT</id></license></licenses><x:mine>1</x:mine></component>
    <component type="library" bom-ref="c"><name>c</name></component>
  </components>
  <dependencies><dependency ref="a"><dependency ref="c"/></dependency></dependencies>
</bom>

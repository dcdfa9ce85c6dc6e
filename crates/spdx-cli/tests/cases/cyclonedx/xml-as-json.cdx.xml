<bom xmlns="http://cyclonedx.org/schema/bom/1.3" xmlns:c="http://cyclonedx.org/schema/bom/1.3">
  <c:components>
    <c:component type="library" bom-ref="a">
      <name>a</name><version>1.10</version>
      <evidence><copyright><text>Ann</text><text>Bo</text></copyright></evidence>
      <properties><property name="layer">base</property></properties>
    </c:component>
  </c:components>
  <services>
    <service bom-ref="s">
      <name>s</name><authenticated>1</authenticated><data><classification flow="inbound">public</classification></data>
    </service>
  </services>
  <dependencies><dependency ref="a"><dependency ref="s"><dependency ref="a"/></dependency></dependency></dependencies>
</bom>

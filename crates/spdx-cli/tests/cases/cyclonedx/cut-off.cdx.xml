<bom xmlns="http://cyclonedx.org/schema/bom/1.6"><components><component><name>a</name></component>

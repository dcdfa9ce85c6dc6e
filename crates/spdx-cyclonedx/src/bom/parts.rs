//! The parts of a BOM that profiles ask about, and that an edit changes.

use spdx_format::HashMap;

use super::Bom;
use crate::tables::property;
use crate::tree::Value;

/// The property that has the name of the SPDX document.
pub const DOCUMENT_NAME: &str = property::DOCUMENT_NAME;
/// The property that has its namespace.
pub const NAMESPACE: &str = property::NAMESPACE;
/// The property that has an element which it describes.
pub const DESCRIBES: &str = property::DESCRIBES;
/// The property of BSI TR-03183 that has the name of a component's file.
pub const FILE_NAME: &str = "bsi:component:filename";
/// The property that names a field whose value is not known.
pub const UNKNOWN: &str = "cdx:cisa:unknown-information";
/// The property that names a field whose value is not told.
pub const WITHHELD: &str = "cdx:cisa:withheld-information";
/// The property that is `true` if the maker of a component is not known.
pub const UNKNOWN_PROVENANCE: &str = "cdx:cisa:unknown-provenance";
/// What [`UNKNOWN`] calls the version.
pub const VERSION_FIELD: &str = "Component Version";
/// What [`UNKNOWN`] calls the maker.
pub const PRODUCER_FIELD: &str = "Component Producer";
/// What [`UNKNOWN`] calls the licence.
pub const LICENSE_FIELD: &str = "Component License";
/// What [`UNKNOWN`] calls the hash.
pub const HASH_FIELD: &str = "Component Hash Value";

/// A property of BSI TR-03183 that says yes or no.
#[derive(Debug)]
pub struct Flag {
    /// The name of the property.
    pub name: &'static str,
    /// Its value for yes.
    pub yes: &'static str,
    /// Its value for no.
    pub no: &'static str,
}

/// Whether a component can be run.
pub const EXECUTABLE: Flag =
    Flag { name: "bsi:component:executable", yes: "executable", no: "non-executable" };
/// Whether a component is an archive.
pub const ARCHIVE: Flag = Flag { name: "bsi:component:archive", yes: "archive", no: "no archive" };
/// Whether the parts of a component can be told apart.
pub const STRUCTURED: Flag = Flag { name: "bsi:component:structured", yes: "structured", no: "unstructured" };

impl<'t> Value<'t> {
    /// Whether there is no text in it, at any depth.
    pub fn is_blank(self) -> bool {
        self.all().all(|own| own.text().trim().is_empty())
    }

    /// The values of the properties that are called `name`.
    pub fn properties(self, name: &str) -> impl Iterator<Item = &'t str> {
        let named = self.items("properties").filter(move |own| own.text_of("name") == Some(name));
        named.filter_map(|own| own.text_of("value"))
    }

    /// What a component says of `flag`.
    pub fn flag(self, flag: &Flag) -> Option<bool> {
        let value = self.properties(flag.name).find(|value| [flag.yes, flag.no].contains(value))?;
        Some(value == flag.yes)
    }

    /// The external references of the type `kind`.
    pub fn references(self, kind: &str) -> impl Iterator<Item = Self> {
        self.items("externalReferences").filter(move |own| own.text_of("type") == Some(kind))
    }

    /// The SHA-512 that a component states for the file in which it is distributed.
    pub fn distribution_sha512(self) -> Option<&'t str> {
        let mut hashes = self.references("distribution").flat_map(|own| own.items("hashes"));
        hashes.find(|hash| hash.text_of("alg") == Some("SHA-512"))?.text_of("content")
    }
}

impl Bom {
    /// The whole BOM.
    #[doc(hidden)]
    pub fn root(&self) -> Value<'_> {
        self.tree.root()
    }
}

/// The component that `bom` is about.
pub fn subject(bom: Value<'_>) -> Option<Value<'_>> {
    bom.get("metadata")?.get("component").filter(|subject| subject.children().next().is_some())
}

/// The listed component that repeats the [`subject`].
pub fn twin(bom: Value<'_>) -> Option<Value<'_>> {
    let subject = subject(bom).filter(|subject| subject.get("bom-ref").is_some())?;
    let keys = ["bom-ref", "name", "version"];
    bom.items("components").find(|own| keys.iter().all(|key| own.text_of(key) == subject.text_of(key)))
}

/// Every component at any depth, with the [`subject`] first.
pub fn components(bom: Value<'_>) -> Vec<Value<'_>> {
    let mut all: Vec<Value<'_>> = subject(bom).into_iter().collect();
    all.extend(subject(bom).iter().flat_map(|subject| subject.components()));
    all.extend(bom.components());
    all
}

/// How complete `bom` says that the dependencies of each `bom-ref` are.
pub fn aggregates<'t>(bom: Value<'t>) -> HashMap<&'t str, &'t str> {
    let mut found = HashMap::default();
    for composition in bom.items("compositions") {
        let Some(aggregate) = composition.text_of("aggregate").filter(|word| *word != "not_specified") else {
            continue;
        };
        for reference in composition.items("dependencies").chain(composition.items("assemblies")) {
            found.entry(reference.text()).or_insert(aggregate);
        }
    }
    found
}

/// Whether a component has a publisher, which the SPDX view shows as its supplier, and no supplier.
pub fn lacks_supplier(component: Value<'_>) -> bool {
    component.get("publisher").is_some() && component.get("supplier").is_none_or(Value::is_blank)
}

/// Whether a component is a file, and has nothing that only a package has.
pub fn is_file(component: Value<'_>) -> bool {
    component.text_of("type") == Some("file")
        && ["purl", "version", "supplier", "components"].iter().all(|key| component.get(key).is_none())
}

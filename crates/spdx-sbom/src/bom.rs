//! The view of a CycloneDX BOM.

mod dependencies;
mod draft;
mod header;
mod licenses;
mod removal;
mod set;
mod values;

use std::cell::OnceCell;

use percent_encoding::percent_decode_str;
use spdx_cyclonedx::names::BOM_LINK;
use spdx_cyclonedx::tables::{HASHES, TYPES, property_for};
use spdx_cyclonedx::{Bom, Component, EdgeTarget, Licensing, Meaning, Value, property, read_annotation};
use spdx_model::{
    Checksum, Direction, ExtractedLicense, Keyword, LicenseExpression, RelationshipType, SpdxId, Text,
    Version,
};
use spdx_support::HashMap;
use spdx_values::sbom_types;

pub(crate) use self::set::apply;
use crate::document::is_tool;
use crate::form::{Address, FormView};
use crate::key::derived;
use crate::{ElementId, ElementKind, End, Key, Relation, Stated};

pub(crate) struct BomView<'a> {
    bom: &'a Bom,
    meaning: Meaning<'a>,
    licenses: OnceCell<(Vec<Licensing>, Vec<ExtractedLicense>)>,
    aggregates: OnceCell<HashMap<&'a str, &'a str>>,
}

/// A property of BSI TR-03183 that says yes or no.
struct Flag {
    name: &'static str,
    yes: &'static str,
    no: &'static str,
}

impl Flag {
    fn of(key: &Key) -> Self {
        match key {
            Key::Executable => {
                Self { name: property::BSI_EXECUTABLE, yes: "executable", no: "non-executable" }
            }
            Key::Archive => Self { name: property::BSI_ARCHIVE, yes: "archive", no: "no archive" },
            _ => Self { name: property::BSI_STRUCTURED, yes: "structured", no: "unstructured" },
        }
    }

    fn read(&self, component: Value<'_>) -> Option<&'static str> {
        let word = component
            .properties(self.name)
            .map(Value::text)
            .find(|word| [self.yes, self.no].contains(word))?;
        Some(if word == self.yes { "true" } else { "false" })
    }
}

/// What the official taxonomy calls `key` where it says that the value is unknown or withheld.
fn data_field(key: &Key) -> Option<&'static str> {
    Some(match key {
        Key::Version => "Component Version",
        Key::Supplier => "Component Producer",
        Key::LicenseConcluded => "Component License",
        Key::Checksums | Key::Checksum(_) => "Component Hash Value",
        Key::Purl => "Component Identifiers",
        Key::Dependencies => "Component Dependency Relationship",
        Key::SbomType => "SBOM Generation Context",
        _ => return None,
    })
}

pub(crate) fn can_say_unknown(key: &Key) -> bool {
    data_field(key).is_some()
        || matches!(key, Key::Originator | Key::LicenseDeclared | Key::Copyright | Key::Completeness)
}

/// Whether a property that is called `name` is one that `pattern` asks for.
fn is_named(name: &str, pattern: &str) -> bool {
    pattern.strip_suffix('*').map_or(name == pattern, |start| name.starts_with(start))
}

/// The number of an element is one more than that of its component.
fn element_of(number: usize, component: &Component<'_>) -> ElementId {
    ElementId {
        kind: if component.is_file { ElementKind::File } else { ElementKind::Package },
        number: number + 1,
    }
}

/// What a component or the metadata says of a key that stands in its properties.
fn of_properties(owner: Value<'_>, kind: ElementKind, key: &Key) -> Stated {
    let Key::Property(pattern) = key else {
        let name = key.field(kind).and_then(property_for);
        return name.map_or(Stated::NoPlace, |name| Stated::of(owner.properties(name).map(Value::to_text)));
    };
    let named = owner
        .items("properties")
        .filter_map(|entry| Some((entry.text_of("name")?, entry.get("value")?.to_text())));
    let spell = |(name, value): (&str, Text)| {
        if pattern.ends_with('*') { value.replaced_by(format!("{name}={value}")) } else { value }
    };
    Stated::of(named.filter(|(name, _)| is_named(name, pattern)).map(spell))
}

/// A licence that the BOM only names is its own, although its id had to be supplied.
fn of_licenses(licenses: &[LicenseExpression]) -> Stated {
    let as_own = |text: &Text| {
        if text.is_supplied() { Text::derived(text.as_str(), text.position()) } else { text.clone() }
    };
    Stated::of(licenses.iter().map(|license| as_own(license.as_text())))
}

fn unchecked_hashes(component: Value<'_>) -> Vec<Checksum> {
    let checksum = |hash: Value<'_>| {
        let name = hash.text_of("alg")?;
        let algorithm = HASHES
            .iter()
            .find(|(_, spelling)| *spelling == name)
            .map_or_else(|| name.into(), |(algorithm, _)| algorithm.clone());
        Some(Checksum::new(algorithm, hash.get("content").filter(|digest| !digest.is_blank())?.to_text()))
    };
    component.items("hashes").filter_map(checksum).collect()
}

fn declared_unknown(owner: Value<'_>, key: &Key) -> Stated {
    let mut marks = owner.properties(property::UNKNOWN).chain(owner.properties(property::WITHHELD));
    if data_field(key).is_some_and(|name| marks.any(|mark| mark.text() == name)) {
        Stated::unknown()
    } else {
        Stated::NoPlace
    }
}

impl<'a> BomView<'a> {
    pub(crate) fn new(bom: &'a Bom) -> Self {
        Self { bom, meaning: Meaning::of(bom.root()), licenses: OnceCell::new(), aggregates: OnceCell::new() }
    }

    fn licenses(&self) -> &(Vec<Licensing>, Vec<ExtractedLicense>) {
        self.licenses.get_or_init(|| self.meaning.licenses())
    }

    fn aggregate(&self, component: Value<'a>) -> Option<&'a str> {
        self.aggregates.get_or_init(|| self.meaning.aggregates()).get(component.text_of("bom-ref")?).copied()
    }

    #[expect(clippy::too_many_lines, reason = "it is a table, with an arm for each key")]
    fn of_component(&self, element: ElementId, component: &Component<'a>, key: &Key) -> Stated {
        let (object, licensing) = (component.value, || &self.licenses().0[element.number - 1]);
        let member = |name: &str| Stated::of(object.get(name).map(Value::to_text));
        let named = |name: &str| Stated::of(object.properties(name).map(Value::to_text));
        // What SPDX would not take is stated all the same.
        let url = |kind: &str| {
            let references =
                object.items("externalReferences").filter(|entry| entry.text_of("type") == Some(kind));
            Stated::of(references.filter_map(|entry| entry.get("url")).map(Value::to_text))
        };
        let has_more_references = || {
            object
                .items("properties")
                .any(|entry| entry.get("name").is_some_and(|name| name.starts_with(property::REFERENCE)))
        };
        match key {
            Key::Id => member("bom-ref"),
            Key::Name => Stated::of(component.name()),
            Key::Group => member("group"),
            Key::Version => member("version"),
            Key::Description => member("description"),
            Key::Copyright => {
                // An invalid BOM may state it twice, or as a list.
                let stated = object.children().filter(|member| member.has_key("copyright"));
                Stated::of(stated.flat_map(Value::all).map(Value::to_text))
            }
            Key::Scope => member("scope"),
            Key::Purpose => Stated::of(object.text_of("type").map(|word| {
                TYPES.iter().find(|(_, name)| *name == word).map_or(word, |(purpose, _)| purpose.as_str())
            })),
            Key::Supplier => Stated::of(self.meaning.supplier(component)).or(|| {
                Stated::of(object.get("supplier").and_then(|entity| entity.get("name")).map(Value::to_text))
            }),
            Key::Originator => Stated::of(self.meaning.originator(component)).or(|| {
                Stated::of(
                    object
                        .properties(property::UNKNOWN_PROVENANCE)
                        .find(|mark| mark.text() == "true")
                        .map(|_| Keyword::NoAssertion),
                )
            }),
            Key::DownloadLocation => Stated::of(component.references().download_location)
                .or(|| named(property::DOWNLOAD_LOCATION))
                .or(|| url("distribution")),
            Key::Homepage => Stated::of(component.references().homepage)
                .or(|| named(property::HOMEPAGE))
                .or(|| url("website")),
            Key::Purl if !has_more_references() => member("purl"),
            Key::Purl | Key::Cpe | Key::ExternalRefs => key.select_references(&component.references().others),
            Key::OtherIdentifiers => {
                key.select_references(&component.references().others).or(|| named(property::IDENTIFIER))
            }
            Key::Checksums | Key::Checksum(_) => key
                .select_checksums(&component.checksums())
                .or(|| key.select_checksums(&unchecked_hashes(object))),
            Key::ArtifactChecksums | Key::ArtifactSha512 => {
                key.select_checksums(&component.artifact_checksums())
            }
            Key::ArtifactName => named(property::BSI_FILE_NAME).or(|| named(property::FILE_NAME)),
            Key::Executable | Key::Archive | Key::Structured => Stated::of(Flag::of(key).read(object)),
            Key::VerificationCode => named(property::CODE),
            Key::FilesAnalyzed => named(property::FILES_ANALYZED),
            Key::LicenseConcluded => of_licenses(licensing().concluded.as_slice()),
            Key::LicenseDeclared => of_licenses(licensing().declared.as_slice()),
            Key::LicensesFound => of_licenses(&licensing().found),
            Key::CopyrightsFound => {
                let found =
                    object.get("evidence").into_iter().flat_map(|evidence| evidence.items("copyright"));
                Stated::of(found.filter_map(|entry| entry.get("text")).map(Value::to_text))
            }
            Key::Completeness => Stated::of(self.aggregate(object).map(|word| match word {
                "complete" => "complete",
                "unknown" => Keyword::NoAssertion.as_str(),
                _ => "incomplete",
            })),
            Key::Dependencies if self.aggregate(object).is_some_and(|word| word != "complete") => {
                Stated::unknown()
            }
            Key::Dependencies => Stated::Absent,
            Key::Comment
            | Key::Summary
            | Key::SourceInfo
            | Key::LicenseComments
            | Key::Released
            | Key::Built
            | Key::ValidUntil
            | Key::FileTypes
            | Key::Notice
            | Key::Contributors
            | Key::Property(_) => of_properties(object, element.kind, key),
            Key::Namespace
            | Key::DataLicense
            | Key::Authors
            | Key::Tools
            | Key::Created
            | Key::CreatorComment
            | Key::LicenseListVersion
            | Key::SbomType
            | Key::Annotations
            | Key::Describes => Stated::NoPlace,
            Key::Attributions | Key::SupportLevel | Key::Projects | Key::FileDependencies | derived!() => {
                Stated::NoPlace
            }
        }
    }

    fn of_whole(&self, key: &Key) -> Stated {
        let root = self.bom.root();
        let Some(metadata) = root.get("metadata") else {
            return Stated::of(self.bom.link().filter(|_| *key == Key::Namespace));
        };
        let stated = match key {
            Key::Name => of_properties(metadata, ElementKind::Document, key).or(|| {
                let primary = self.meaning.components().iter().find(|component| component.is_primary);
                let words = primary.map(|primary| {
                    primary.name().into_iter().chain(primary.value.get("version").map(Value::to_text))
                });
                Stated::of(words.map(|words| Vec::from_iter(words).join(" ")))
            }),
            // A BOM that was changed after it came from SPDX has another identity.
            Key::Namespace => {
                let is_original = root.text_of("version").is_none_or(|version| version == "1");
                Stated::of(metadata.properties(property::NAMESPACE).find(|_| is_original).map(Value::to_text))
                    .or(|| Stated::of(self.bom.link()))
            }
            Key::DataLicense => {
                let entries = metadata.items("licenses").map(|entry| entry.get("license").unwrap_or(entry));
                Stated::of(entries.filter_map(|entry| {
                    ["id", "expression", "name"].iter().find_map(|name| entry.text_of(name))
                }))
            }
            Key::Authors => Stated::of(self.meaning.creators().into_iter().filter(|agent| !is_tool(agent))),
            Key::Tools => Stated::of(self.meaning.creators().into_iter().filter(is_tool)),
            Key::Created => Stated::of(metadata.get("timestamp").map(Value::to_text)),
            Key::SbomType => {
                let words = metadata
                    .items("lifecycles")
                    .filter_map(|entry| entry.text_of("phase").or(entry.text_of("name")));
                Stated::of(words.map(|word| sbom_types::named(word).map_or(word, |known| known.word)))
            }
            Key::Annotations => {
                let annotations = metadata
                    .properties(property::ANNOTATION)
                    .filter_map(|json| read_annotation(&json.to_text(), &SpdxId::document()));
                Stated::of(annotations.filter_map(|annotation| annotation.comment))
            }
            Key::Describes => Stated::Absent,
            _ => of_properties(metadata, ElementKind::Document, key),
        };
        stated.or(|| declared_unknown(metadata, key))
    }

    /// The primary component, after those that a property says an SPDX document described.
    fn described(&self) -> Vec<ElementId> {
        let ids = self
            .bom
            .root()
            .get("metadata")
            .into_iter()
            .flat_map(|metadata| metadata.properties(property::DESCRIBES));
        let ids: spdx_support::HashSet<&str> = ids.map(Value::text).collect();
        let is_described = |component: &Component<'a>| {
            let id = || component.value.properties(property::ID).next().or(component.value.get("bom-ref"));
            component.is_primary || (!ids.is_empty() && id().is_some_and(|id| ids.contains(id.text())))
        };
        let numbered = self.meaning.components().iter().enumerate();
        numbered
            .filter(|(_, component)| is_described(component))
            .map(|(number, component)| element_of(number, component))
            .collect()
    }
}

impl FormView for BomView<'_> {
    fn elements(&self, kind: ElementKind) -> Vec<ElementId> {
        let all = self
            .meaning
            .components()
            .iter()
            .enumerate()
            .map(|(number, component)| element_of(number, component));
        all.filter(|element| element.kind == kind).collect()
    }

    fn count(&self) -> usize {
        self.meaning.components().len() + 1
    }

    fn id(&self, element: ElementId) -> Option<Text> {
        let reference =
            self.meaning.components().get(element.number.checked_sub(1)?)?.value.get("bom-ref")?;
        Some(reference.to_text()).filter(|id| !id.is_empty())
    }

    fn get(&self, element: ElementId, key: &Key) -> Stated {
        let Some(number) = element.number.checked_sub(1) else { return self.of_whole(key) };
        let mut component = self.meaning.components()[number];
        let stated =
            self.of_component(element, &component, key).or(|| declared_unknown(component.value, key));
        let Some(twin) = component.twin else { return stated };
        component.value = twin;
        stated.or(|| self.of_component(element, &component, key))
    }

    fn relations(&self) -> Vec<Relation> {
        let end = |number: usize| End::Element(element_of(number, &self.meaning.components()[number]));
        let describe = |root| {
            Relation::stated(
                End::Element(ElementId::DOCUMENT),
                RelationshipType::Describes,
                End::Element(root),
            )
        };
        let mut relations: Vec<Relation> = self.described().into_iter().map(describe).collect();
        let mut types = HashMap::default();
        for edge in self.meaning.edges() {
            let to = match edge.to {
                EdgeTarget::Component(number) => end(number),
                EdgeTarget::Nothing => End::Keyword(Keyword::None),
                EdgeTarget::Link(reference) | EdgeTarget::Other(reference) => End::Elsewhere(reference),
            };
            let from = edge.from.map_or(End::Keyword(Keyword::NoAssertion), end);
            let stated = types.entry(edge.kind).or_insert_with(|| edge.kind.relationship(Version::V2_3));
            let (kind, direction) = stated.clone().unwrap_or((RelationshipType::Other, Direction::Forwards));
            relations.push(Relation {
                from,
                edge: Some(edge.kind),
                to,
                kind,
                direction,
                comment: None,
                place: None,
            });
        }
        relations
    }

    fn custom_licenses(&self) -> Vec<ExtractedLicense> {
        self.licenses().1.clone()
    }

    fn attached_licenses(&self, element: ElementId) -> Vec<ExtractedLicense> {
        let component = element.number.checked_sub(1).map(|number| &self.meaning.components()[number]);
        component.map(Component::attached_licenses).unwrap_or_default()
    }

    fn address(&self, reference: &Text) -> Option<Address> {
        let (link, fragment) = reference
            .split_once('#')
            .map_or((reference.as_str(), None), |(link, fragment)| (link, Some(fragment)));
        let element =
            fragment.map(|fragment| reference.replaced_by(percent_decode_str(fragment).decode_utf8_lossy()));
        link.starts_with(BOM_LINK).then(|| Address { document: reference.slice(link), element })
    }
}

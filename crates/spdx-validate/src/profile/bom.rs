//! The facts of a CycloneDX BOM.

use spdx_cyclonedx::{Bom, BomValue as Value, parts};
use spdx_format::{HashMap, HashMapExt, HashSet};
use spdx_model::{LicenseTree, Text, Version};

use super::facts::{Answer, DocumentFact as D, PackageFact as P, file_name};
use super::survey::{Finder, Label};
use super::table::{Form, Reach};

const STRONG: [&str; 6] = ["SHA-256", "SHA-384", "SHA-512", "SHA3-256", "SHA3-384", "SHA3-512"];

/// A component that is more than a file.
pub(crate) struct Component<'t> {
    value: Value<'t>,
    reference: &'t str,
    reach: Reach,
    is_nested: bool,
    /// How many dependencies its entry in the graph has, if it has one.
    dependencies: Option<usize>,
    is_used: bool,
    aggregate: Option<&'t str>,
}

/// What the graph says of one `bom-ref`.
#[derive(Clone, Copy, Default)]
struct Uses {
    dependencies: Option<usize>,
    is_used: bool,
    /// Whether the primary component uses it.
    is_direct: bool,
}

pub(crate) struct BomFinder<'t> {
    bom: &'t Bom,
    metadata: Option<Value<'t>>,
    /// The listed component that repeats the primary one. What either says counts.
    twin: Option<Value<'t>>,
    components: Vec<Component<'t>>,
}

impl<'t> BomFinder<'t> {
    pub(crate) fn new(bom: &'t Bom) -> Self {
        let (root, all) = (bom.root(), parts::components(bom.root()));
        let (subject, twin) = (parts::subject(root), parts::twin(root));
        let primary = subject.and_then(|subject| subject.text_of("bom-ref"));
        let mut uses: HashMap<&str, Uses> = HashMap::with_capacity(all.len());
        for entry in root.items("dependencies") {
            let (reference, mut count) = (entry.text_of("ref").unwrap_or_default(), 0);
            for part in entry.items("dependsOn").map(Value::text).filter(|part| *part != reference) {
                count += 1;
                let of_part = uses.entry(part).or_default();
                of_part.is_used = true;
                of_part.is_direct |= Some(reference) == primary;
            }
            *uses.entry(reference).or_default().dependencies.get_or_insert(0) += count;
        }
        let nested: HashSet<usize> =
            all.iter().flat_map(|own| own.items("components")).map(Value::index).collect();
        let aggregates = parts::aggregates(root);
        let mut components = Vec::with_capacity(all.len());
        for value in all {
            let is_subject = subject.is_some_and(|subject| subject.index() == value.index());
            if twin.is_some_and(|twin| twin.index() == value.index())
                || (parts::is_file(value) && !is_subject)
            {
                continue;
            }
            let reference = value.text_of("bom-ref").unwrap_or_default();
            let Uses { dependencies, is_used, is_direct } = uses.get(reference).copied().unwrap_or_default();
            let reach = match (is_subject, is_direct) {
                (true, _) => Reach::Primary,
                (false, true) => Reach::Direct,
                (false, false) => Reach::All,
            };
            components.push(Component {
                value,
                reference,
                reach,
                is_nested: nested.contains(&value.index()),
                dependencies: dependencies.filter(|_| !reference.is_empty()),
                is_used,
                aggregate: aggregates.get(reference).copied(),
            });
        }
        Self { bom, metadata: root.get("metadata"), twin, components }
    }

    fn meta(&self, key: &str) -> Option<Value<'t>> {
        self.metadata?.get(key)
    }

    fn has_author(&self) -> bool {
        let authors = self.metadata.into_iter().flat_map(|metadata| metadata.items("authors"));
        authors.chain(self.meta("manufacturer")).any(|own| party(Some(own)) == Answer::Stated)
    }

    /// It is a list up to 1.4, and since then also an object of components and services.
    fn tools(&self) -> impl Iterator<Item = Value<'t>> {
        let listed = self.metadata.into_iter().flat_map(|metadata| metadata.items("tools"));
        let grouped = self
            .meta("tools")
            .into_iter()
            .flat_map(|tools| tools.items("components").chain(tools.items("services")));
        listed.chain(grouped).filter(|tool| Answer::of_name(tool.text_of("name")) == Answer::Stated)
    }

    /// The facts that the graph and the metadata state.
    fn around(&self, component: &Component<'t>, fact: P) -> Answer {
        let is_primary = component.reach == Reach::Primary;
        let has_edge = || {
            component.dependencies > Some(0)
                || component.value.items("components").any(|part| !parts::is_file(part))
        };
        match fact {
            P::Id => Answer::of(!component.reference.is_empty()),
            P::Described => Answer::of(is_primary),
            P::Used => Answer::of(component.is_used || component.is_nested),
            P::Edge => Answer::of(has_edge()),
            P::Parts if component.dependencies.is_some() || has_edge() => Answer::Stated,
            P::Parts if component.aggregate.is_some_and(|word| word != "complete") => Answer::Unknown,
            P::Completeness => Answer::of(component.aggregate.is_some()),
            P::Supplier if is_primary => party(self.meta("supplier")),
            P::Originator if is_primary => party(self.meta("manufacture")),
            _ => Answer::Missing,
        }
    }
}

fn party(entity: Option<Value<'_>>) -> Answer {
    let Some(entity) = entity else { return Answer::Missing };
    Answer::of_name(entity.text_of("name"))
        .max(Answer::of(has_contact(entity) || entity.text_of("email").is_some()))
}

fn has_contact(entity: Value<'_>) -> bool {
    entity.items("url").any(|url| url.text().contains("://"))
        || entity.items("contact").any(|own| own.text_of("email").is_some())
}

/// `answer`, or else whether a property says that `field` is unknown or withheld.
fn or_declared(answer: Answer, component: Value<'_>, field: &str) -> Answer {
    let is_declared = || {
        component
            .properties(parts::UNKNOWN)
            .chain(component.properties(parts::WITHHELD))
            .any(|own| own == field)
    };
    if answer == Answer::Missing && is_declared() { Answer::Unknown } else { answer }
}

/// The `id`, `name` or `expression` of each licence that is concluded, or of each that is not.
fn licenses<'t>(component: Value<'t>, is_concluded: bool) -> impl Iterator<Item = &'t str> {
    let entries = component.items("licenses").map(|entry| entry.get("license").unwrap_or(entry));
    let wanted =
        entries.filter(move |own| (own.text_of("acknowledgement") == Some("concluded")) == is_concluded);
    wanted.filter_map(|own| ["id", "expression", "name"].iter().find_map(|key| own.text_of(key)))
}

fn is_of_ids(license: &str) -> bool {
    let is_id = |term: spdx_model::LicenseTerm<'_>| {
        term.is_custom() || spdx_format::license_list::license(term.id).is_some()
    };
    LicenseTree::parse(license).is_ok_and(|tree| tree.terms().all(is_id))
}

/// The facts that a component states itself.
fn within(component: Value<'_>, fact: P) -> Answer {
    let algorithms = || {
        let files = component.references("distribution").flat_map(|own| own.items("hashes"));
        component.items("hashes").chain(files).filter_map(|hash| hash.text_of("alg"))
    };
    let license = |is_concluded: bool| {
        Answer::best(licenses(component, is_concluded).map(|own| Answer::of_value(Some(own))))
    };
    match fact {
        P::Name => Answer::of_name(component.text_of("name")),
        P::Version => {
            or_declared(Answer::of_name(component.text_of("version")), component, parts::VERSION_FIELD)
        }
        P::Supplier => party(component.get("supplier")),
        P::Originator => {
            let makers =
                component.items("authors").chain(component.get("manufacturer")).map(|own| party(Some(own)));
            let is_unknown = component.properties(parts::UNKNOWN_PROVENANCE).any(|own| own == "true");
            let answer = Answer::best(makers.chain(is_unknown.then_some(Answer::Unknown)));
            or_declared(
                answer.max(Answer::of_name(component.text_of("author"))),
                component,
                parts::PRODUCER_FIELD,
            )
        }
        P::OriginatorContact => Answer::of(component.get("manufacturer").is_some_and(has_contact)),
        P::Identifier => Answer::of(
            ["purl", "cpe"].iter().any(|key| component.text_of(key).is_some())
                || component.get("swid").is_some()
                || component.items("swhid").chain(component.items("omniborId")).next().is_some(),
        ),
        P::Purl => Answer::of(component.text_of("purl").is_some()),
        P::Hash => or_declared(Answer::of(algorithms().next().is_some()), component, parts::HASH_FIELD),
        P::NoWeakHashAlone => {
            Answer::of(algorithms().next().is_none() || algorithms().any(|own| STRONG.contains(&own)))
        }
        P::Concluded => license(true),
        P::Declared => or_declared(license(false), component, parts::LICENSE_FIELD),
        P::ConcludedExpression => Answer::of(licenses(component, true).any(is_of_ids)),
        P::Copyright => Answer::of_value(component.text_of("copyright")),
        P::ArtifactName => file_name(component.properties(parts::FILE_NAME).next()),
        P::ArtifactSha512 => Answer::of(component.distribution_sha512().is_some()),
        P::Executable => Answer::of(component.flag(&parts::EXECUTABLE).is_some()),
        P::Archive => Answer::of(component.flag(&parts::ARCHIVE).is_some()),
        P::Structured => Answer::of(component.flag(&parts::STRUCTURED).is_some()),
        _ => Answer::Missing,
    }
}

impl<'t> Finder for BomFinder<'t> {
    const FORM: Form = Form::Bom;
    type Package = Component<'t>;

    fn version(&self) -> Version {
        Version::V2_3
    }

    fn bom_version(&self) -> Option<&str> {
        self.bom.version()
    }

    fn id(&self) -> Option<Text> {
        Some(Text::derived("metadata", Some(self.metadata.unwrap_or(self.bom.root()).position())))
    }

    fn packages(&self) -> &[Component<'t>] {
        &self.components
    }

    fn label(&self, component: &Component<'t>) -> Label {
        let text = |key: &str| component.value.get(key).map(Value::to_text).filter(|text| !text.is_empty());
        Label { id: text("bom-ref"), name: text("name") }
    }

    fn reach(&self, component: &Component<'t>) -> Reach {
        component.reach
    }

    fn of_document(&self, fact: D) -> Answer {
        let root = self.bom.root();
        let time = self.meta("timestamp").map(Value::text);
        match fact {
            D::Creator => Answer::of(self.has_author() || self.tools().next().is_some()),
            D::Author => Answer::of(self.has_author()),
            D::Organization => party(self.meta("manufacturer")),
            D::AuthorContact => Answer::of(self.meta("manufacturer").is_some_and(has_contact)),
            D::Time => Answer::of_time(time),
            D::TimeInUtc => {
                Answer::of(time.is_none_or(|time| time.ends_with('Z') || time.ends_with("+00:00")))
            }
            D::Tool => Answer::of(self.tools().next().is_some()),
            D::ToolVersion => {
                Answer::worst(self.tools().map(|tool| Answer::of_name(tool.text_of("version"))))
            }
            D::SbomType => {
                Answer::of(self.metadata.is_some_and(|own| own.items("lifecycles").next().is_some()))
            }
            D::Identity => {
                Answer::of(root.text_of("serialNumber").is_some() && root.text_of("version").is_some())
            }
            D::Signature => Answer::of(root.get("signature").is_some_and(|own| {
                own.text_of("value").is_some()
                    || own.items("signers").chain(own.items("chain")).next().is_some()
            })),
            D::Relationship => Answer::of(
                root.items("dependencies").next().is_some()
                    || self.components.iter().any(|own| own.is_nested),
            ),
            D::Package => Answer::of(!self.components.is_empty()),
            D::Primary => Answer::of(parts::subject(root).is_some()),
            D::NoVulnerability => Answer::of(root.items("vulnerabilities").next().is_none()),
            _ => Answer::Missing,
        }
    }

    fn of_package(&self, component: &Component<'t>, fact: P) -> Answer {
        let own = within(component.value, fact).max(self.around(component, fact));
        match self.twin.filter(|_| component.reach == Reach::Primary) {
            Some(twin) => own.max(within(twin, fact)),
            None => own,
        }
    }
}

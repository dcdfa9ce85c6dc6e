//! The NTIA minimum elements (K.2).

use spdx_format::text::quote;
use spdx_format::{HashSet, codes as reading};
use spdx_model::{Diagnostics, Document, Text, Timestamp};
use spdx_v3::{Graph, Node};

use crate::codes;
use crate::findings::Findings;

/// How far a document meets one demand of a [`Profile`](crate::Profile).
///
/// It displays as `supplier: 12 of 40 packages`, or as `author: yes` for a demand on the whole document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirement {
    /// What is demanded, such as `supplier`.
    pub name: &'static str,
    /// Whether the demand is met everywhere.
    pub is_met: bool,
    /// For a demand on each package, how many meet it.
    pub count: Option<usize>,
    /// For a demand on each package, how many there are.
    pub total: Option<usize>,
}

impl std::fmt::Display for Requirement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.count.zip(self.total) {
            Some((count, total)) => {
                write!(f, "{}: {count} of {}", self.name, spdx_format::text::plural(total, "package"))
            }
            None => write!(f, "{}: {}", self.name, if self.is_met { "yes" } else { "no" }),
        }
    }
}

const OF_DOCUMENT: [&str; 4] = ["author", "time of creation", "dependency relationship", "package"];
const OF_PACKAGE: [&str; 4] = ["name", "version", "supplier", "identifier"];
/// The types of reference that identify a package.
const IDENTIFIERS: [&str; 6] = ["purl", "cpe22Type", "cpe23Type", "swid", "swh", "gitoid"];

/// Whether one demanded field is there.
struct Presence {
    field: &'static str,
    is_there: bool,
}

impl Presence {
    fn new(field: &'static str, is_there: bool) -> Self {
        Self { field, is_there }
    }

    fn of_time(time: Option<&str>) -> Self {
        let is_unknown = |time: &str| Timestamp::from(time).unix_seconds() == Ok(0);
        Self::new("created", time.is_some_and(|time| !is_unknown(time)))
    }

    fn of_value(field: &'static str, value: Option<&str>) -> Self {
        Self::new(field, value.is_some_and(|value| !matches!(value.trim(), "" | "NONE" | "NOASSERTION")))
    }
}

struct Component<'a> {
    id: Option<&'a Text>,
    name: Option<&'a Text>,
    /// In the order of [`OF_PACKAGE`].
    fields: [Presence; 4],
}

/// What the profile asks about, from a document of any version.
pub(crate) struct Facts<'a> {
    id: Option<&'a Text>,
    /// In the order of [`OF_DOCUMENT`].
    fields: [Presence; 4],
    packages: Vec<Component<'a>>,
}

impl<'a> Facts<'a> {
    pub(crate) fn of_document(document: &'a Document, read: &Diagnostics) -> Self {
        let info = &document.creation_info;
        let made_up = || {
            read.iter()
                .filter(|found| found.code == reading::MISSING_ID || found.code == reading::SUPPLIED_VALUE)
        };
        let is_stated = |field: &str| made_up().all(|found| found.field != Some(field));
        let new_ids: HashSet<&Text> = made_up()
            .filter(|found| found.field == Some("SPDXID"))
            .filter_map(|found| found.element.as_ref())
            .collect();
        let has_identifier = |package: &spdx_model::Package| {
            let has_id = !package.id.is_empty() && !new_ids.contains(package.id.as_text());
            has_id || package.external_refs.iter().any(|other| IDENTIFIERS.contains(&other.kind.as_str()))
        };
        let component = |package: &'a spdx_model::Package| Component {
            id: Some(package.id.as_text()),
            name: package.name.as_ref(),
            fields: [
                Presence::of_value("name", package.name.as_deref()),
                Presence::of_value("versionInfo", package.version.as_deref()),
                Presence::of_value("supplier", package.supplier.as_ref().map(|agent| agent.name())),
                Presence::new("SPDXID", has_identifier(package)),
            ],
        };
        Self {
            id: Some(document.id.as_text()),
            fields: [
                Presence::new(
                    "creators",
                    is_stated("creators")
                        && info
                            .creators
                            .iter()
                            .any(|agent| Presence::of_value("", Some(agent.name())).is_there),
                ),
                Presence::of_time(info.created.as_deref().filter(|_| is_stated("created"))),
                Presence::new("relationships", !document.relationships.is_empty()),
                Presence::new("packages", !document.packages.is_empty()),
            ],
            packages: document.packages.iter().map(component).collect(),
        }
    }

    pub(crate) fn of_graph(graph: &'a Graph) -> Self {
        let root = graph.document().map(|document| document.node());
        let info = root
            .and_then(|root| root.nodes("creationInfo").next())
            .or_else(|| graph.nodes_of("CreationInfo").next());
        let stated = |property: &'static str| {
            Presence::new(property, info.is_some_and(|info| info.values(property).next().is_some()))
        };
        let has_relationship =
            graph.relationships().any(|link| !link.kind().is_some_and(|kind| kind.ends_with("License")));
        let has_root = graph
            .nodes_of("ElementCollection")
            .any(|collection| collection.values("rootElement").next().is_some());
        let component = |package: spdx_v3::Package<'a>| {
            let supplier = package.supplier().map_or(package.node().text("suppliedBy"), |agent| agent.name());
            Component {
                id: package.id(),
                name: package.name(),
                fields: [
                    Presence::of_value("name", package.name().map(Text::as_str)),
                    Presence::of_value("software_packageVersion", package.version().map(Text::as_str)),
                    Presence::of_value("suppliedBy", supplier.map(Text::as_str)),
                    Presence::of_value("spdxId", package.id().map(Text::as_str)),
                ],
            }
        };
        let packages: Vec<Component<'a>> = graph.packages().map(component).collect();
        Self {
            id: root.and_then(Node::id),
            fields: [
                stated("createdBy"),
                Presence::of_time(info.and_then(|info| info.text("created")).map(Text::as_str)),
                Presence::new("relationshipType", has_relationship || has_root),
                Presence::new("element", !packages.is_empty()),
            ],
            packages,
        }
    }

    pub(crate) fn requirements(&self) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        for (name, presence) in OF_DOCUMENT.into_iter().zip(&self.fields) {
            requirements.push(Requirement { name, is_met: presence.is_there, count: None, total: None });
        }
        let total = self.packages.len();
        for (index, name) in OF_PACKAGE.into_iter().enumerate() {
            let count = self.packages.iter().filter(|package| package.fields[index].is_there).count();
            requirements.push(Requirement {
                name,
                is_met: count == total,
                count: Some(count),
                total: Some(total),
            });
        }
        requirements
    }

    pub(crate) fn report(&self, findings: &mut Findings) {
        findings.about(self.id);
        for (name, presence) in OF_DOCUMENT.into_iter().zip(&self.fields) {
            if !presence.is_there {
                findings
                    .add_named(codes::NTIA_MISSING, presence.field, format!("the document has no {name}"))
                    .clause("K.2")
                    .advise("the NTIA minimum elements require it");
            }
        }
        for package in &self.packages {
            findings.about(package.id);
            for (name, presence) in OF_PACKAGE.into_iter().zip(&package.fields) {
                if !presence.is_there {
                    let title = package
                        .name
                        .map_or("the package".into(), |name| format!("the package {}", quote(name)));
                    findings
                        .add_named(codes::NTIA_MISSING, presence.field, format!("{title} has no {name}"))
                        .clause("K.2")
                        .near(package.name)
                        .advise("the NTIA minimum elements require it, and NOASSERTION does not count");
                }
            }
        }
    }
}

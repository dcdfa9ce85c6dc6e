//! What a document is, on one screen.

mod screen;
mod top;

use std::collections::BTreeMap;

use serde::Serialize;
use spdx_io::{Format, Input, View};
use spdx_model::{Document, ElementRef, Package};

/// The result of [`show`].
#[derive(Clone, Debug, Serialize)]
pub struct Overview {
    name: Option<String>,
    version: String,
    #[serde(serialize_with = "serialize_format")]
    format: Format,
    attested: bool,
    namespace: Option<String>,
    created: Option<String>,
    creators: Vec<String>,
    described: Vec<Named>,
    counts: BTreeMap<&'static str, usize>,
    licenses: Vec<LicenseCount>,
    tree: Vec<Row>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Named {
    pub(crate) id: String,
    name: Option<String>,
    version: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
struct LicenseCount {
    license: String,
    count: usize,
}

#[derive(Clone, Debug, Serialize)]
struct Row {
    #[serde(flatten)]
    package: Named,
    depth: usize,
    repeat: bool,
    #[serde(skip)]
    is_last: bool,
}

fn serialize_format<S: serde::Serializer>(format: &Format, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(format.as_str())
}

impl Named {
    pub(crate) fn of_element(element: ElementRef<'_>) -> Self {
        let other = || Self { id: element.id().to_string(), name: element.name().map(shown), version: None };
        element.as_package().map_or_else(other, Self::new)
    }

    pub(crate) fn new(package: &Package) -> Self {
        Self {
            id: package.id.to_string(),
            name: package.name.as_deref().map(shown),
            version: package.version.as_deref().map(shown),
        }
    }

    pub(crate) fn title(&self) -> String {
        let name = self.name.as_ref().unwrap_or(&self.id);
        match &self.version {
            Some(version) => format!("{name} {version}"),
            None => name.clone(),
        }
    }
}

/// A value as a report may show it.
pub(crate) fn shown(text: &str) -> String {
    spdx_model::hide_passwords(text).into_owned()
}

/// The version, format, creators, described packages, counts, licences and dependency tree of a document.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// assert!(spdx_ops::show(&input).render(&spdx_ops::Layout::default()).contains("1 package"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn show(input: &Input) -> Overview {
    let document = input.document.as_document();
    let summary = document.summary();
    let info = &document.creation_info;
    let tree = summary.tree.iter().map(|row| Row {
        package: Named::new(row.package),
        depth: row.depth,
        repeat: row.is_repeat,
        is_last: row.is_last,
    });
    Overview {
        name: document.name.as_deref().map(shown),
        version: input.document.version_name().into(),
        format: input.format,
        #[cfg(feature = "attestations")]
        attested: input.attestation.is_some(),
        #[cfg(not(feature = "attestations"))]
        attested: false,
        namespace: document.namespace.as_deref().map(shown),
        created: info.created.as_deref().map(shown),
        creators: info.creators.iter().map(|creator| shown(creator)).collect(),
        described: summary.described.iter().map(|package| Named::new(package)).collect(),
        counts: counts(input, &document),
        tree: tree.collect(),
        licenses: summary
            .licenses
            .into_iter()
            .map(|(license, count)| LicenseCount { license: shown(&license), count })
            .collect(),
    }
}

fn counts(input: &Input, document: &Document) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::from([
        ("packages", document.packages.len()),
        ("files", document.files.len()),
        ("snippets", document.snippets.len()),
        ("extractedLicenses", document.extracted_licenses.len()),
        ("relationships", document.relationships.len()),
        ("annotations", document.annotations.len() + document.reviews.len()),
    ]);
    // A graph is counted as it is, and not as 2.3 would have it.
    if let View::Graph(graph) = input.document.view() {
        let classes = [
            ("elements", "Element"),
            ("files", "software_File"),
            ("relationships", "Relationship"),
            ("annotations", "Annotation"),
            ("vulnerabilities", "security_Vulnerability"),
        ];
        counts.extend(classes.map(|(name, class)| (name, graph.nodes_of(class).count())));
    }
    counts
}

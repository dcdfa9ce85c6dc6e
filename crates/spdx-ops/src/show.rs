//! What a document is, on one screen.

mod screen;
mod top;
mod tree;

use std::collections::BTreeMap;

use serde::Serialize;
use spdx_io::{Format, Input, SbomRef};
use spdx_sbom::{ElementId, ElementKind, End, Key, View};

use crate::list::licenses::licenses;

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
    #[serde(skip)]
    element: ElementId,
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

impl Overview {
    /// The package in each row of its tree.
    pub fn tree_elements(&self) -> impl Iterator<Item = ElementId> {
        self.tree.iter().map(|row| row.package.element)
    }
}

impl Named {
    pub(crate) fn new(view: &View<'_>, element: ElementId) -> Self {
        let id = shown(&view.id_of_end(&End::Element(element)));
        Self {
            element,
            id,
            name: first(view, element, &Key::Name),
            version: first(view, element, &Key::Version),
        }
    }

    /// As [`Self::new`], for what may stand in a report very many times. A long name is cut.
    pub(crate) fn brief(view: &View<'_>, element: ElementId) -> Self {
        let start =
            |text: &spdx_model::Text| spdx_support::text::start_without_passwords(text, 300).to_string();
        let first = |key| view.get(element, key).into_texts().first().map(start);
        Self {
            element,
            id: start(&view.id_of_end(&End::Element(element))),
            name: first(&Key::Name),
            version: first(&Key::Version),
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

fn first(view: &View<'_>, element: ElementId, key: &Key) -> Option<String> {
    view.get(element, key).into_texts().first().map(|text| shown(text))
}

/// The version, format, creators, described packages, counts, licences and dependency tree of a document.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// assert!(spdx_ops::show(&input).render(&spdx_ops::Layout::default()).contains("1 package"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn show(input: &Input) -> Overview {
    let view = input.document.view();
    let described = view.described().into_iter().filter(|root| root.kind() == ElementKind::Package);
    let used = licenses(&view, &[Key::License]).into_iter().filter(|used| !used.users.is_empty());
    Overview {
        name: first(&view, ElementId::DOCUMENT, &Key::Name),
        version: match view.sbom() {
            SbomRef::Bom(bom) => shown(bom.version().unwrap_or(bom.rules().as_str())),
            SbomRef::Document(_) | SbomRef::Graph(_) => input.document.version_name().into(),
        },
        format: input.format,
        #[cfg(feature = "attestations")]
        attested: input.attestation.is_some(),
        #[cfg(not(feature = "attestations"))]
        attested: false,
        namespace: first(&view, ElementId::DOCUMENT, &Key::Namespace),
        created: first(&view, ElementId::DOCUMENT, &Key::Created),
        creators: view
            .get(ElementId::DOCUMENT, &Key::Creators)
            .into_texts()
            .iter()
            .map(|creator| shown(creator))
            .collect(),
        described: described.map(|package| Named::new(&view, package)).collect(),
        counts: counts(&view),
        tree: tree::rows(&view),
        licenses: used
            .map(|used| LicenseCount { license: shown(&used.license.id), count: used.users.len() })
            .collect(),
    }
}

fn counts(view: &View<'_>) -> BTreeMap<&'static str, usize> {
    let kinds = [
        ("packages", ElementKind::Package),
        ("files", ElementKind::File),
        ("snippets", ElementKind::Snippet),
    ];
    let mut counts = BTreeMap::from(kinds.map(|(name, kind)| (name, view.elements(kind).len())));
    counts.insert("extractedLicenses", view.custom_licenses().len());
    match view.sbom() {
        SbomRef::Document(document) => {
            counts.extend([
                ("relationships", document.relationships.len()),
                ("annotations", document.annotations.len() + document.reviews.len()),
            ]);
        }
        SbomRef::Graph(graph) => {
            let classes = [
                ("elements", "Element"),
                ("relationships", "Relationship"),
                ("annotations", "Annotation"),
                ("vulnerabilities", "security_Vulnerability"),
            ];
            counts.extend(classes.map(|(name, class)| (name, graph.nodes_of(class).count())));
        }
        SbomRef::Bom(bom) => {
            counts.insert("relationships", view.relations().len());
            counts.extend(
                ["annotations", "vulnerabilities"].map(|name| (name, bom.root().items(name).count())),
            );
        }
    }
    counts
}

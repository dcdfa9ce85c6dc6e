//! The cells that stand between a document and a yes, for a front end that lets people type them in.

use serde::Serialize;
use spdx_io::Sbom;
use spdx_model::{Severity, hide_passwords};
use spdx_sbom::{ElementId, ElementKind, Key, View};
use spdx_support::HashSet;

use crate::list::ListKind;
use crate::list::columns::Column;
use crate::show::Named;
use crate::validate::Validation;

/// A column that some elements of one kind lack, or have a wrong value in.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Need {
    /// `document`, `packages` or `files`.
    pub kind: &'static str,
    /// The column to set.
    pub column: String,
    /// Whether it takes one value on each line.
    pub is_list: bool,
    /// Whether each element has a value of its own, so that no one value can fill them all.
    pub is_individual: bool,
    /// The elements.
    pub cells: Vec<NeededCell>,
}

/// One element of a [`Need`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NeededCell {
    /// The element. It serialises as its number.
    #[serde(serialize_with = "serialize_number")]
    pub element: ElementId,
    /// Its name and its version.
    pub title: String,
    /// What it has now. Setting a list replaces all of that, so a box starts with it.
    pub value: String,
}

fn serialize_number<S: serde::Serializer>(element: &ElementId, serializer: S) -> Result<S::Ok, S::Error> {
    element.number().serialize(serializer)
}

fn is_individual(key: &Key) -> bool {
    matches!(
        key,
        Key::Name
            | Key::Version
            | Key::Purl
            | Key::Cpe
            | Key::Identifier
            | Key::ExternalRefs
            | Key::Checksums
            | Key::Checksum(_)
            | Key::Hash
            | Key::Integrity
            | Key::VerificationCode
            | Key::ArtifactName
            | Key::ArtifactSha512
    )
}

/// What the profiles of `validation` miss in `sbom`, and the errors in it that a value would mend.
pub fn needs(sbom: &Sbom, validation: &Validation) -> Vec<Need> {
    let view = sbom.view();
    let requirements = validation.assessments.iter().flat_map(|assessment| &assessment.requirements);
    let of_profiles = requirements.flat_map(|requirement| {
        requirement.elements.iter().filter_map(|&element| Some((element, requirement.column?)))
    });
    let is_for_author =
        |code| validation.for_author.iter().any(|left| left.code == code) && !validation.is_of_profile(code);
    let errors = validation
        .findings
        .iter()
        .filter(|finding| finding.severity == Severity::Error && is_for_author(finding.code));
    let of_rules = errors.filter_map(|finding| {
        let element = finding.element.as_ref().map_or(Some(ElementId::DOCUMENT), |id| view.find(id))?;
        Some((element, finding.field?))
    });
    let (mut all, mut seen) = (Vec::new(), HashSet::default());
    for (element, name) in of_rules.chain(of_profiles).filter(|cell| seen.insert(*cell)) {
        add(&mut all, &view, element, name);
    }
    all.sort_by_key(|need| need.kind != "document");
    all
}

fn add(all: &mut Vec<Need>, view: &View<'_>, element: ElementId, name: &str) {
    let (list, kind) = match element.kind() {
        ElementKind::Document => (ListKind::Document, "document"),
        ElementKind::Package => (ListKind::Packages, "packages"),
        ElementKind::File => (ListKind::Files, "files"),
        ElementKind::Snippet | ElementKind::Other => return,
    };
    let Some(column) = Column::find(list, name) else { return };
    let Some(key) = column.key().filter(|key| key.is_settable()) else { return };
    let place =
        all.iter().position(|need| need.kind == kind && need.column == column.name).unwrap_or_else(|| {
            all.push(Need {
                kind,
                column: column.name.to_string(),
                is_list: key.is_list(),
                is_individual: is_individual(key),
                cells: Vec::new(),
            });
            all.len() - 1
        });
    let stated = view.get(element, key);
    let value = if key.is_list() {
        stated.values().join("\n")
    } else {
        stated.first().map(ToString::to_string).unwrap_or_default()
    };
    all[place].cells.push(NeededCell {
        element,
        title: Named::brief(view, element).title(),
        value: hide_passwords(&value).into(),
    });
}

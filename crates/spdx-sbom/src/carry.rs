//! What SPDX 3 and CycloneDX can both say, and SPDX 2.3 cannot. It goes around the conversions, which lead through 2.3.

use spdx_format::report::Report;
use spdx_model::{Algorithm, Diagnostics, Text, codes};

use crate::{Assignment, ElementId, ElementKind, Form, Key, Sbom, Stated, View};

/// The keys that no conversion takes along.
static LEFT_BEHIND: [Key; 4] = [Key::Executable, Key::Archive, Key::Structured, Key::Completeness];
/// Those that one takes along, but puts elsewhere than BSI TR-03183 wants them.
static DISPLACED: [Key; 2] = [Key::ArtifactName, Key::ArtifactSha512];

/// The values that were taken out of a graph or a BOM before its conversion to the other form.
#[derive(Debug, Default)]
pub struct Carried {
    cells: Vec<Cell>,
    /// Taking them out of a BOM takes its signatures out, which its conversion would have reported.
    signatures: usize,
}

#[derive(Debug)]
struct Cell {
    /// The place of the package among all packages, which the conversion to SPDX 2.3 keeps.
    package: usize,
    key: Key,
    values: Vec<Text>,
}

/// A file of a BOM that has no SHA1 is a package in SPDX 2.
fn packages_in_2(view: &View<'_>) -> Vec<ElementId> {
    let mut packages = view.packages();
    if view.form() == Form::CycloneDx {
        let lacks_sha1 = |file: &ElementId| !view.get(*file, &Key::Checksum(Algorithm::Sha1)).is_known();
        packages.extend(view.elements(ElementKind::File).into_iter().filter(lacks_sha1));
        packages.sort_by_key(|element| element.number);
    }
    packages
}

impl Carried {
    /// Takes the values out of `sbom`, so that its conversion does not report them as lost.
    pub fn take(sbom: &mut Sbom) -> Self {
        if matches!(sbom, Sbom::Document(_)) {
            return Self::default();
        }
        let view = sbom.view();
        let (mut cells, mut unsets) = (Vec::new(), Vec::new());
        for (package, element) in packages_in_2(&view).into_iter().enumerate() {
            let has_artifact = view.get(element, &Key::ArtifactName).is_known();
            for key in
                DISPLACED.iter().chain(&LEFT_BEHIND).filter(|key| has_artifact || **key == Key::Completeness)
            {
                let Stated::Values(values) = view.get(element, key) else { continue };
                // An empty list of dependencies would come to mean NONE without the doubt about it.
                if LEFT_BEHIND.contains(key) && values[0] != "incomplete" {
                    unsets.push(Assignment { element, key: key.clone(), values: Vec::new() });
                }
                cells.push(Cell { package, key: key.clone(), values });
            }
        }
        drop(view);
        // A name alone comes through SPDX 2.3 as it is.
        if cells.iter().all(|cell| cell.key == Key::ArtifactName) {
            return Self::default();
        }
        let changes = sbom.assign(unsets).unwrap_or_default();
        Self {
            cells,
            signatures: changes.iter().filter(|change| change.code == codes::SIGNATURE_REMOVED).count(),
        }
    }

    /// Whether there is nothing to carry.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Gives the values to the result of the conversion, and reports those that it has no place for. `ids` are those of
    /// the packages on their way through SPDX 2.3.
    pub fn put(self, sbom: &mut Sbom, ids: &[Text]) -> Diagnostics {
        let mut report = Report::default();
        report.count(
            codes::DROPPED,
            "signature",
            self.signatures,
            "a signature does not hold for another form, and is left out",
        );
        for key in DISPLACED.iter().chain(&LEFT_BEHIND) {
            let view = sbom.view();
            let assignment = |cell: &Cell| {
                let element = view.find(ids.get(cell.package)?)?;
                // CycloneDX has the digest of an artifact only beside its URL. Without one, the package has it already.
                let has_place = *key != Key::ArtifactSha512
                    || matches!(sbom, Sbom::Graph(_))
                    || view.get(element, &Key::DownloadLocation).is_known();
                has_place.then(|| Assignment { element, key: key.clone(), values: cell.values.clone() })
            };
            let assignments: Vec<Assignment> =
                self.cells.iter().filter(|cell| cell.key == *key).filter_map(assignment).collect();
            drop(view);
            let count = assignments.len();
            if count > 0
                && let Err(refusal) = sbom.assign(assignments)
            {
                report.count(codes::DROPPED, "package", count, refusal.to_string());
            }
        }
        report.finish()
    }
}

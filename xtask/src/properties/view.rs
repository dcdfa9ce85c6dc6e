//! The properties of the view: all forms give the same answers, and what is set is what is then read.

mod edits;
mod forms;

use anyhow::Result;
use fastrand::Rng;
use spdx_io::Sbom;

/// Checks them all with `tries` edits, and returns how many answers and edits were compared.
pub(crate) fn hold(sbom: &Sbom, tries: usize, rng: &mut Rng) -> Result<usize> {
    Ok(forms::give_the_same_answers(sbom)?
        + edits::what_is_set_is_read(sbom, tries, rng)?
        + edits::a_removal_changes_nothing_else(sbom, tries.div_ceil(4), rng)?
        + edits::following_a_hint_meets_the_requirement(sbom)?)
}

#[cfg(test)]
mod tests {
    use spdx_io::model::{Package, RelationshipType};
    use spdx_io::{Format, Writer};

    use super::*;

    /// A real document, with more packages that have random edges of every type.
    fn tangled(rng: &mut Rng) -> Sbom {
        let path = crate::root().join("testdata/supplied.spdx");
        let mut document = spdx_io::from_path(path).unwrap().document.into_document().document;
        for number in 0..8 {
            let package = Package::new(format!("SPDXRef-p{number}"), format!("p{number}"));
            document.add_package(package.with_download_location("NONE").with_files_analyzed(false));
        }
        let types: Vec<RelationshipType> =
            RelationshipType::all().filter(|kind| kind.edge().is_some()).collect();
        for _ in 0..12 {
            let [from, to] = [0, 1].map(|_| rng.choice(&document.packages).unwrap().id.clone());
            if from != to {
                document.relate(from, rng.choice(&types).unwrap().clone(), to);
            }
        }
        document.into()
    }

    #[test]
    fn the_properties_of_the_view_hold_in_every_form() {
        let mut rng = Rng::with_seed(1);
        let every_field =
            spdx_io::from_path(crate::root().join("testdata/every-field-2.3.spdx")).unwrap().document;
        for sbom in Vec::from_iter((0..12).map(|_| tangled(&mut rng))).into_iter().chain([every_field]) {
            for format in [Format::Json, Format::JsonLd, Format::CycloneDx] {
                let converted =
                    spdx_io::from_bytes(Writer::new(format).write_string(sbom.clone()).unwrap().text)
                        .unwrap();
                assert!(hold(&converted.document, 60, &mut rng).unwrap() > 60);
            }
        }
    }
}

//! All that a document says of one element.

use serde::Serialize;
use spdx_io::Sbom;
use spdx_model::Text;
use spdx_sbom::{ElementId, ElementKind, Key, Located, SbomSet};
use spdx_support::HashSet;

use crate::list::columns::Column;
use crate::list::rows::Rows;
use crate::list::{Cell, ListKind};
use crate::show::shown;
use crate::why::{Reason, reasons_for};

/// The result of [`details`].
#[derive(Clone, Debug, Serialize)]
pub struct Details {
    #[serde(serialize_with = "serialize_fields")]
    fields: Vec<(&'static str, Cell)>,
    reason: Option<Reason>,
    licenses: Vec<CustomLicense>,
}

#[derive(Clone, Debug, Serialize)]
struct CustomLicense {
    id: String,
    name: Option<String>,
    text: Option<String>,
}

fn serialize_fields<S: serde::Serializer>(
    fields: &[(&'static str, Cell)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(fields.iter().map(|(name, cell)| (name, cell)))
}

/// Every column of a package or a file, why it is there, and the custom licences that it has.
pub fn details(sbom: &Sbom, element: ElementId) -> Details {
    let set = SbomSet::new([("", sbom)]);
    let kind = if element.kind() == ElementKind::Package { ListKind::Packages } else { ListKind::Files };
    let mut rows = Rows::new(&set, 0, kind);
    rows.elements = vec![element];
    let cell = |name| Some((name, rows.cell(0, &Column::find(kind, name)?).without_passwords()));
    let expressions = [Key::LicenseConcluded, Key::LicenseDeclared, Key::LicensesFound]
        .map(|key| rows.view().get(element, &key).into_texts());
    let ids: HashSet<&str> =
        expressions.iter().flatten().flat_map(|expression| expression.split([' ', '(', ')'])).collect();
    let known =
        |value: &Option<Text>| value.as_ref().filter(|text| text.keyword().is_none()).map(|text| shown(text));
    let used = rows.view().custom_licenses().iter().filter(|license| ids.contains(license.id.as_str()));
    Details {
        fields: kind.columns().into_iter().filter_map(cell).collect(),
        reason: (kind == ListKind::Packages)
            .then(|| reasons_for(&set, [Located { input: 0, element }]).pop())
            .flatten(),
        licenses: used
            .map(|license| CustomLicense {
                id: shown(&license.id),
                name: known(&license.name),
                text: known(&license.text),
            })
            .collect(),
    }
}

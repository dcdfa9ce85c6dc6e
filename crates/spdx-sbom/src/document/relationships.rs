//! Changes the relationships of a document, and removes elements from it.

use spdx_format::tables::Item;
use spdx_model::{Change, Document, Keyword, LicenseTree, Relationship, RelationshipType, SpdxId, Version};
use spdx_support::HashSet;
use spdx_support::text::quote;

use super::{id_of, too_early};
use crate::form::{NewEdge, Plan};
use crate::{ElementId, End, Refusal};

pub(super) fn apply(document: &mut Document, plan: &Plan, changes: &mut Vec<Change>) -> Result<(), Refusal> {
    let added = plan.added_edges.iter().map(|edge| relationship(document, edge));
    let added = added.collect::<Result<Vec<_>, _>>()?;
    let cut: HashSet<usize> = plan.cut_edges.iter().filter_map(|link| link.place).collect();
    let mut places = 0..;
    document.relationships.retain(|_| places.next().is_none_or(|place| !cut.contains(&place)));
    document.relationships.extend(added);
    if let Some(described) = &plan.described {
        describe(document, described)?;
    }
    if plan.removed.is_empty() { Ok(()) } else { remove(document, &plan.removed, changes) }
}

fn relationship(document: &Document, edge: &NewEdge) -> Result<Relationship, Refusal> {
    let version = document.version;
    let id = |end: &End| match end {
        End::Element(element) => id_of(document, *element).clone(),
        End::Keyword(keyword) => (*keyword).into(),
        End::Elsewhere(reference) => reference.clone().into(),
    };
    let (from, to) = (id(&edge.from), id(&edge.to));
    let has_keyword = from.keyword().or(to.keyword()).is_some();
    let stated = edge.kind.relationship(version).filter(|_| !has_keyword || version >= Version::V2_2);
    let Some((kind, direction)) = stated.filter(|_| !version.is_legacy()) else {
        return Err(Refusal::new(format!(
            "it needs the relationship `{from} {} {to}`, and {}",
            edge.kind,
            too_early(version)
        )));
    };
    let (left, right) = direction.apply(from, to);
    Ok(Relationship::new(left, kind, right))
}

fn describe(document: &mut Document, elements: &[ElementId]) -> Result<(), Refusal> {
    // A copy of an id is no longer one that a reader supplied.
    let mut wanted: Vec<SpdxId> =
        elements.iter().map(|&element| id_of(document, element).as_str().into()).collect();
    if wanted.is_empty() {
        if document.version < Version::V2_2 {
            return Err(Refusal::new(format!(
                "in SPDX {} a document has to describe a package or a file",
                document.version
            )));
        }
        wanted.push(Keyword::NoAssertion.into());
    }
    let (document_id, staying) = (document.id.clone(), HashSet::from_iter(&wanted));
    document.relationships.retain(|link| match link.forwards() {
        (from, RelationshipType::Describes, to) if *from == document_id => {
            staying.contains(to) && !to.as_text().is_supplied()
        }
        _ => true,
    });
    let mut described: HashSet<SpdxId> = document.described().cloned().collect();
    for id in wanted.iter().filter(|id| described.insert((*id).clone())) {
        document.describe(id);
    }
    Ok(())
}

fn remove(document: &mut Document, elements: &[ElementId], changes: &mut Vec<Change>) -> Result<(), Refusal> {
    let ids: HashSet<SpdxId> = elements.iter().map(|&element| id_of(document, element).clone()).collect();
    let numbers: HashSet<usize> = elements.iter().map(|element| element.number).collect();
    if let Some((_, id)) =
        document.ids().enumerate().find(|(number, id)| ids.contains(*id) && !numbers.contains(number))
    {
        return Err(Refusal::new(format!(
            "another element has the id {} too, so repair the document first",
            quote(id)
        )));
    }
    for annotation in document.annotations.iter().filter(|annotation| ids.contains(&annotation.target)) {
        changes.push(Change::new(
            Some(annotation.target.as_text().clone()),
            "annotation",
            Some(annotation.value().spell()),
            None,
        ));
    }
    let used_before = used_licenses(document);
    document.remove_elements(ids);
    if document.version.is_legacy() && (document.packages.is_empty() || document.files.is_empty()) {
        return Err(Refusal::new(format!("SPDX {} requires a package with files", document.version)));
    }
    let used = used_licenses(document);
    let mut stays = |id: &spdx_model::Text| {
        let key = id.to_lowercase();
        let is_orphan = used_before.contains(&key) && !used.contains(&key);
        changes.extend(is_orphan.then(|| Change::new(Some(id.clone()), "licence", Some(id.clone()), None)));
        !is_orphan
    };
    document.extracted_licenses.retain(|license| stays(&license.id));
    document.listed_licenses.retain(|license| stays(&license.id));
    Ok(())
}

fn used_licenses(document: &Document) -> HashSet<String> {
    let expressions: HashSet<&str> =
        document.license_expressions().map(|expression| expression.as_str()).collect();
    let trees: Vec<LicenseTree<'_>> =
        expressions.into_iter().filter_map(|text| LicenseTree::parse(text).ok()).collect();
    trees.iter().flat_map(LicenseTree::terms).map(|term| term.id.to_lowercase()).collect()
}

//! Restates reviews, `artifactOf` and file dependencies in the terms that replaced them.

use spdx_format::elements::UniqueIds;
use spdx_format::report::Report;
use spdx_model::{
    Annotation, AnnotationType, Document, ExternalRef, Keyword, Package, Project, ReferenceCategory,
    Relationship, RelationshipType, SpdxId, Version,
};
use spdx_support::HashMap;
use spdx_support::text::normalize_path;

pub(crate) fn reviews_to_annotations(document: &mut Document, _: Version, report: &mut Report) {
    for review in std::mem::take(&mut document.reviews) {
        report.changed("review", "a review becomes an annotation of type REVIEW on the document");
        if review.comment.is_none() {
            report.added("review", "an annotation requires a comment, so it is NOASSERTION");
        }
        let mut annotation = Annotation::new(
            &document.id,
            "",
            "",
            review.comment.unwrap_or_else(|| Keyword::NoAssertion.into()),
        );
        annotation.annotator = review.reviewer;
        annotation.date = review.date;
        annotation.kind = Some(AnnotationType::Review);
        document.annotations.push(annotation);
    }
}

pub(crate) fn projects_to_packages(document: &mut Document, _: Version, report: &mut Report) {
    if document.files.iter().all(|file| file.artifact_of.is_empty()) {
        return;
    }
    let mut unique = UniqueIds::new(document.ids().map(SpdxId::as_str));
    let mut made: HashMap<Project, SpdxId> = HashMap::default();
    for file in &mut document.files {
        for project in std::mem::take(&mut file.artifact_of) {
            report.changed("value", "`artifactOf` becomes a package that the file is GENERATED_FROM");
            let number = made.len();
            let id = made.entry(project).or_insert_with_key(|project| {
                let package = package_of(project, unique.claim(format!("SPDXRef-fromDoap-{number}")));
                document.packages.push_mut(package).id.clone()
            });
            document.relationships.push(Relationship::new(&file.id, RelationshipType::GeneratedFrom, &*id));
        }
    }
}

fn package_of(project: &Project, id: String) -> Package {
    let unknown = Keyword::NoAssertion;
    let mut package = Package::new(id, project.name.clone().unwrap_or_else(|| unknown.into()))
        .with_files_analyzed(false)
        .with_download_location(unknown)
        .with_license_concluded(unknown)
        .with_license_declared(unknown)
        .with_copyright_text(unknown);
    package.homepage =
        project.homepage.clone().map(|page| if page == "UNKNOWN" { unknown.into() } else { page });
    package
        .external_refs
        .extend(project.uri.iter().map(|uri| ExternalRef::new(ReferenceCategory::Other, "doap", uri)));
    package
}

pub(crate) fn dependencies_to_relationships(document: &mut Document, _: Version, report: &mut Report) {
    if document.files.iter().all(|file| file.dependencies.is_empty()) {
        return;
    }
    let named = document
        .files
        .iter()
        .rev()
        .filter_map(|file| Some((normalize_path(file.name.as_ref()?).into_owned(), file.id.clone())));
    let ids: HashMap<String, SpdxId> = named.collect();
    for file in &mut document.files {
        file.dependencies.retain(|name| {
            let Some(id) = ids.get(&*normalize_path(name)) else {
                report
                    .missing("value", "a file dependency names no file of the document, and stays as it is");
                return true;
            };
            report.changed("value", "a file dependency becomes DEPENDS_ON");
            document.relationships.push(Relationship::new(&file.id, RelationshipType::DependsOn, id));
            false
        });
    }
}

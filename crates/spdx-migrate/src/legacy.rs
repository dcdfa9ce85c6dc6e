//! Down to 1.x, which has one package, no ids and no relationships.

use spdx_format::elements::{Element, ElementIndex, UniqueIds, generated_id};
use spdx_format::report::Report;
use spdx_model::{
    AnnotationType, Document, ExtractedLicense, LicenseExpression, LicenseTerm, LicenseTree, Package,
    Project, RelationshipType, Review, SpdxId, Text, Version, codes,
};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

pub(crate) fn reduce(document: &mut Document, target: Version, report: &mut Report) {
    let has_ids = !document.version.is_legacy();
    annotations_to_reviews(document, report);
    let Reduction { package, is_kept, projects, dependencies } = Reduction::of(document, target, report);
    for (file, project) in projects {
        document.files[file].artifact_of.push(project);
    }
    for (file, name) in dependencies {
        document.files[file].dependencies.push(name);
    }
    let (mut kept, mut number) = (is_kept.into_iter(), 0..);
    report.retain(
        &mut document.files,
        "file",
        &format!("SPDX {target} has no files outside its one package"),
        |_| kept.next() == Some(true),
    );
    let name = package.and_then(|index| document.packages[index].name.clone()).unwrap_or_default();
    let message = format!("SPDX {target} holds one package, so only {} is kept", quote(&name));
    report.retain(&mut document.packages, "package", &message, |_| number.next() == package);
    if package.is_none() {
        report.added(
            "",
            format!(
                "SPDX {target} requires a package, so one is made for the files, named after the document"
            ),
        );
        document
            .packages
            .push(Package::new("", document.name.clone().unwrap_or_else(|| "NOASSERTION".into())));
    }
    if document.files.is_empty() {
        report.missing("", format!("SPDX {target} requires at least one file, and the package has none"));
    }

    if has_ids {
        let message = format!("SPDX {target} has no ids, so they are left out");
        report.count(codes::CHANGED, "element", document.ids().count(), message);
    }
    let id = SpdxId::from(generated_id("Package", 0));
    (document.id, document.packages[0].id) = (SpdxId::document(), id.clone());
    document.relationships.clear();
    document.describe(&id);
    for (index, mut file) in std::mem::take(&mut document.files).into_iter().enumerate() {
        file.id = generated_id("File", index).into();
        document.add_file(&id, file);
    }
}

fn annotations_to_reviews(document: &mut Document, report: &mut Report) {
    let is_review = |annotation: &mut spdx_model::Annotation| {
        annotation.kind == Some(AnnotationType::Review) && annotation.target == document.id
    };
    for annotation in document.annotations.extract_if(.., is_review) {
        report.changed("annotation", "an annotation of type REVIEW on the document becomes a review");
        let review: &mut Review = document.reviews.push_mut(Review::default());
        (review.reviewer, review.date, review.comment) =
            (annotation.annotator, annotation.date, annotation.comment);
    }
}

/// What is left of the relationships.
struct Reduction {
    package: Option<usize>,
    is_kept: Vec<bool>,
    projects: Vec<(usize, Project)>,
    dependencies: Vec<(usize, Text)>,
}

impl Reduction {
    fn of(document: &Document, target: Version, report: &mut Report) -> Self {
        let index = ElementIndex::new(document);
        let described = document
            .described()
            .find_map(|id| if let Element::Package(number) = index.find(id)? { Some(number) } else { None });
        let package = described.or((!document.packages.is_empty()).then_some(0));
        let contained: HashSet<&SpdxId> = index
            .contained_files()
            .into_iter()
            .filter(|&(owner, _)| Some(owner) == package)
            .map(|(_, file)| &document.files[file].id)
            .collect();
        let is_kept: Vec<bool> =
            document.files.iter().map(|file| package.is_none() || contained.contains(&file.id)).collect();
        let (mut projects, mut dependencies) = (Vec::new(), Vec::new());
        for link in &document.relationships {
            let (from, kind, to) = link.forwards();
            match (index.find(from), kind, index.find(to)) {
                (Some(Element::Document), RelationshipType::Describes, Some(Element::Package(number)))
                | (Some(Element::Package(number)), RelationshipType::Contains, Some(Element::File(_)))
                    if Some(number) == package => {}
                (Some(Element::Package(number)), RelationshipType::Generates, Some(Element::File(file)))
                    if Some(number) != package && is_kept[file] =>
                {
                    let mut project = Project::default();
                    project.name = document.packages[number].name.clone();
                    project.homepage =
                        document.packages[number].homepage.clone().filter(|page| page.keyword().is_none());
                    projects.push((file, project));
                    report.changed("relationship", "a file's GENERATED_FROM becomes `artifactOf`");
                }
                (Some(Element::File(file)), RelationshipType::DependsOn, Some(Element::File(other)))
                    if is_kept[file] && is_kept[other] && target == Version::V1_2 =>
                {
                    dependencies.extend(document.files[other].name.clone().map(|name| (file, name)));
                    report.changed("relationship", "a file's DEPENDS_ON becomes a file dependency");
                }
                _ => {
                    report.fold(
                        codes::DROPPED,
                        &format!("SPDX {target} has no relationships"),
                        link.kind.as_str(),
                    );
                    continue;
                }
            }
            report.count(
                codes::DROPPED,
                "comment",
                link.comment.iter().count(),
                format!("SPDX {target} has no place for the comment of a relationship"),
            );
        }
        Self { package, is_kept, projects, dependencies }
    }
}

/// 1.x has no `WITH` and no `DocumentRef-`, and lists single licences as those found in a file.
pub(crate) fn simplify_licenses(document: &mut Document, target: Version, report: &mut Report) {
    let unique = UniqueIds::new(document.extracted_licenses.iter().map(|license| license.id.as_str()));
    let mut names = LegacyIds {
        unique,
        made: HashMap::default(),
        licenses: &mut document.extracted_licenses,
        target,
        report,
    };
    for package in &mut document.packages {
        for expression in package.license_concluded.iter_mut().chain(&mut package.license_declared) {
            names.simplify(expression);
        }
        names.split(&mut package.license_info_from_files);
    }
    for file in &mut document.files {
        if let Some(expression) = &mut file.license_concluded {
            names.simplify(expression);
        }
        names.split(&mut file.license_info);
    }
}

struct LegacyIds<'a> {
    unique: UniqueIds,
    made: HashMap<String, String>,
    licenses: &'a mut Vec<ExtractedLicense>,
    target: Version,
    report: &'a mut Report,
}

impl LegacyIds<'_> {
    fn simplify(&mut self, expression: &mut LicenseExpression) {
        let is_newer =
            |term: LicenseTerm<'_>| term.exception.is_some() || term.id.starts_with("DocumentRef-");
        if let Some(tree) = expression.parse().ok().filter(|tree| tree.terms().any(is_newer)) {
            *expression = self.spell(&tree).into();
        }
    }

    fn spell(&mut self, tree: &LicenseTree<'_>) -> String {
        let mut join = |members: &[LicenseTree<'_>], operator: &str| {
            format!(
                "({})",
                members.iter().map(|member| self.spell(member)).collect::<Vec<_>>().join(operator)
            )
        };
        match tree {
            LicenseTree::And(members) => join(members, " AND "),
            LicenseTree::Or(members) => join(members, " OR "),
            LicenseTree::Term(term) if term.exception.is_none() && !term.id.starts_with("DocumentRef-") => {
                term.to_string()
            }
            other => self.define(other.to_string()),
        }
    }

    fn define(&mut self, term: String) -> String {
        self.report.changed("use", format!("SPDX {} has no WITH and no DocumentRef, so such a licence becomes a LicenseRef that quotes it", self.target));
        let define = |term: &String| {
            let id = self.unique.claim(format!("LicenseRef-{}", self.licenses.len() + 1));
            self.licenses.push(ExtractedLicense::new(&*id, &**term));
            id
        };
        self.made.entry(term).or_insert_with_key(define).clone()
    }

    fn split(&mut self, list: &mut Vec<LicenseExpression>) {
        for mut expression in std::mem::take(list) {
            self.simplify(&mut expression);
            match expression.parse() {
                Ok(set @ (LicenseTree::And(_) | LicenseTree::Or(_))) => {
                    list.extend(set.terms().map(|term| term.to_string().into()));
                    self.report.dropped("expression", format!("SPDX {} lists single licences as found, so the operators between them are left out", self.target));
                }
                _ => list.push(expression.clone()),
            }
        }
    }
}

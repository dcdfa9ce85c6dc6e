//! Merging documents of one version from 2.0 to 2.3.

mod dedupe;
mod names;
mod uses;

use spdx_format::text::idstring;
use spdx_format::threads::map_each_mut;
use spdx_format::{HashSet, codes, elements};
use spdx_model::{
    Annotation, CreationInfo, Document, Keyword, Package, RelationshipType, SpdxId, Text, Version,
};

use self::names::Names;
use self::uses::Resolver;
use super::{Job, Member, Root};
use crate::signature::TOOL;

pub(super) fn merge(mut members: Vec<Member<Document>>, version: Version, job: &mut Job<'_>) -> Document {
    let mut whole = Document::new(
        job.options.name.as_str(),
        job.namespace.as_str(),
        CreationInfo::new(TOOL, job.time.clone()),
    );
    whole.version = version;
    whole.creation_info.license_list_version = latest_list(&members);
    for member in members.iter_mut().filter(|member| {
        member.document.ids().nth(1).is_some() && member.document.described().next().is_none()
    }) {
        job.report.added(
            "input",
            "an input that describes nothing is taken to describe what nothing else in it contains or needs",
        );
        for root in elements::roots(&member.document) {
            member.document.describe(root);
        }
    }
    let names = Names::assign(&mut members, &mut whole, job);
    let mut resolver = Resolver::new(&members, names);
    let links_within = map_each_mut(&mut members, job.options.threads, |index, member| {
        resolver.rename_within(index, &mut member.document)
    });
    whole
        .packages
        .reserve_exact(members.iter().map(|member| member.document.packages.len()).sum::<usize>() + 1);
    whole.files.reserve_exact(members.iter().map(|member| member.document.files.len()).sum());
    whole.relationships.reserve(members.iter().map(|member| member.document.relationships.len()).sum());
    let mut roots = Vec::new();
    for (index, mut member) in members.into_iter().enumerate() {
        roots.extend(resolver.roots(index, 0));
        resolver.move_into(index, &mut member, &links_within[index], &mut whole);
        whole.annotations.push(Annotation::new(&whole.id, TOOL, job.time.clone(), member.lines.join("\n")));
    }
    let mut names = resolver.finish(&mut whole, &mut job.report);
    drop_repeated_quotes(&mut whole);
    if job.options.dedupe {
        dedupe::unite(&mut whole, &mut roots, job);
    }
    let mut seen = HashSet::default();
    roots.retain(|root: &SpdxId| root.keyword().is_none() && seen.insert(root.clone()));
    if let Some(root) = &job.options.root {
        let id = names.claim_element(&format!("SPDXRef-{}", idstring(&root.name)));
        roots = vec![add_root(&mut whole, id.into(), root, &roots)];
    }
    if roots.is_empty() && version >= Version::V2_2 {
        roots.push(Keyword::NoAssertion.into());
    }
    // A DESCRIBES that has a comment is there already.
    let stated: HashSet<SpdxId> = whole.described().cloned().collect();
    let describe =
        |root: SpdxId| spdx_model::Relationship::new(SpdxId::document(), RelationshipType::Describes, root);
    whole.relationships.splice(0..0, roots.into_iter().filter(|root| !stated.contains(root)).map(describe));
    if job.options.root.is_some() {
        job.report.count(codes::ADDED, "", 1, "the root package is added as asked");
    }
    whole
}

fn latest_list(members: &[Member<Document>]) -> Option<Text> {
    let numbers = |version: &Text| {
        let (major, minor) = version.split_once('.')?;
        Some((major.parse::<u32>().ok()?, minor.parse::<u32>().ok()?))
    };
    let versions =
        members.iter().filter_map(|member| member.document.creation_info.license_list_version.as_ref());
    versions.filter(|version| numbers(version).is_some()).max_by_key(|version| numbers(version)).cloned()
}

fn drop_repeated_quotes(whole: &mut Document) {
    let mut seen = HashSet::default();
    whole.listed_licenses.retain(|license| seen.insert(license.id.clone()));
    whole.listed_exceptions.retain(|exception| seen.insert(exception.id.clone()));
}

fn add_root(whole: &mut Document, id: SpdxId, root: &Root, parts: &[SpdxId]) -> SpdxId {
    let unknown = Keyword::NoAssertion;
    let mut package = Package::new(&id, root.name.as_str()).with_download_location(unknown);
    package.version = root.version.as_deref().map(Into::into);
    if whole.version < Version::V2_3 {
        package = package
            .with_license_concluded(unknown)
            .with_license_declared(unknown)
            .with_copyright_text(unknown);
    }
    if whole.version >= Version::V2_1 {
        let parts: HashSet<&SpdxId> = parts.iter().collect();
        package.files_analyzed = Some(whole.files.iter().any(|file| parts.contains(&file.id)));
    }
    let mut commented = HashSet::default();
    for link in whole
        .relationships
        .iter_mut()
        .filter(|link| link.kind == RelationshipType::Describes && link.from == whole.id)
    {
        (link.from, link.kind) = (id.clone(), RelationshipType::Contains);
        commented.insert(link.to.clone());
    }
    for part in parts.iter().filter(|part| !commented.contains(*part)) {
        whole.relate(&id, RelationshipType::Contains, part);
    }
    whole.packages.insert(0, package);
    id
}

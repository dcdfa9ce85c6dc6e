//! Merging documents of one version from 2.0 to 2.3.

mod dedupe;
mod dependencies;
mod names;
mod uses;

use spdx_format::elements;
use spdx_model::{
    Annotation, CreationInfo, Document, Keyword, Package, Relationship, RelationshipType, SpdxId, Text,
    Version, codes,
};
use spdx_support::text::idstring;
use spdx_support::threads::map_each;
use spdx_support::{HashMap, HashSet};
use spdx_values::license_list;

use self::names::NewIds;
use self::uses::Resolver;
use super::{Job, Member, ROOT_ADDED, Root};
use crate::changes::{Cause, Changes, Reason, Retention};
use crate::signature::TOOL;

const ROOTS_IMPLIED: Reason = Reason::Counted(Cause {
    code: codes::ADDED,
    noun: "input",
    message: "an input that describes nothing is taken to describe what nothing else in it contains or needs",
});
const QUOTED_TWICE: Reason = Reason::Counted(Cause {
    code: codes::QUOTED_TEXT,
    noun: "id",
    message: "of what several inputs quote under `listedLicenses` or `listedExceptions`, the first stays",
});
const OTHER_EXCEPTION: Reason = Reason::dropped(
    "exception",
    "an entry of `listedExceptions` that is not on the SPDX License List differs between the inputs, and the first stays",
);
const UNDER_ROOT: Reason =
    Reason::changed("relationship", "what the inputs describe is contained in the root package");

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
        job.changes.count(ROOTS_IMPLIED, 1);
        for root in elements::roots(&member.document) {
            member.document.describe(root);
        }
    }
    dependencies::keep_apart(&mut members, &mut job.changes);
    let names = NewIds::assign(&mut members, &mut whole, job);
    let mut resolver = Resolver::new(&members, names, &mut job.changes);
    let links_within = map_each(members.iter_mut().enumerate(), job.options.threads, |(index, member)| {
        resolver.rename_within(index, &mut member.document)
    });
    whole
        .packages
        .reserve_exact(members.iter().map(|member| member.document.packages.len()).sum::<usize>() + 1);
    whole.files.reserve_exact(members.iter().map(|member| member.document.files.len()).sum());
    whole.relationships.reserve(members.iter().map(|member| member.document.relationships.len()).sum());
    let mut roots = Vec::new();
    for (index, mut member) in members.into_iter().enumerate() {
        roots.extend_from_slice(&resolver.roots(index, 0));
        resolver.move_into(index, &mut member, &links_within[index], &mut whole);
        whole.annotations.push(Annotation::new(&whole.id, TOOL, job.time.clone(), member.lines.join("\n")));
    }
    let mut names = resolver.finish(&mut whole);
    drop_repeated_quotes(&mut whole, &mut job.changes);
    if job.options.dedupe {
        let renames = dedupe::unite(&mut whole, &mut job.changes);
        roots = roots.into_iter().map(|root| renames.get(&root).cloned().unwrap_or(root)).collect();
    }
    let mut seen = HashSet::default();
    let mut roots: Vec<SpdxId> = roots.into_iter().filter(|root| seen.insert(root.clone())).collect();
    if let Some(root) = &job.options.root {
        let id = names.claim_element(&format!("SPDXRef-{}", idstring(&root.name)));
        roots = vec![add_root(
            &mut whole,
            id.into(),
            root,
            job.options.supplier_of_root(),
            &roots,
            &mut job.changes,
        )];
        job.changes.count(ROOT_ADDED, 1);
    }
    if roots.is_empty() && version >= Version::V2_2 {
        roots.push(Keyword::NoAssertion.into());
    }
    // A DESCRIBES that has a comment is there already.
    let stated: HashSet<SpdxId> = whole.described().cloned().collect();
    let describe = |root: SpdxId| Relationship::new(SpdxId::document(), RelationshipType::Describes, root);
    whole.relationships.splice(0..0, roots.into_iter().filter(|root| !stated.contains(root)).map(describe));
    job.changes.write_comments(&mut whole);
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

/// A licence that is not on the list, and that two inputs quote differently, has become an extracted one.
fn drop_repeated_quotes(whole: &mut Document, changes: &mut Changes) {
    let mut seen = HashSet::default();
    changes.sift("", &mut whole.listed_licenses, |license, _| {
        if seen.insert(license.id.clone()) { Retention::Stays } else { Retention::Discarded(QUOTED_TWICE) }
    });
    let mut texts: HashMap<Text, Option<Text>> = HashMap::default();
    changes.sift("", &mut whole.listed_exceptions, |exception, _| match texts.get(&exception.id) {
        None => {
            texts.insert(exception.id.clone(), exception.text.clone());
            Retention::Stays
        }
        Some(text) if *text == exception.text || license_list::exception(&exception.id).is_some() => {
            Retention::Discarded(QUOTED_TWICE)
        }
        Some(_) => Retention::Discarded(OTHER_EXCEPTION),
    });
}

fn add_root(
    whole: &mut Document,
    id: SpdxId,
    root: &Root,
    supplier: Option<spdx_model::Agent>,
    parts: &[SpdxId],
    changes: &mut Changes,
) -> SpdxId {
    let unknown = Keyword::NoAssertion;
    let mut package = Package::new(&id, root.name.as_str()).with_download_location(unknown);
    package.version = root.version.as_deref().map(Into::into);
    package.supplier = supplier;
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
        let mut contains = Relationship::new(&id, RelationshipType::Contains, &link.to);
        contains.comment = link.comment.clone();
        changes.replace(UNDER_ROOT, "", link, contains);
        commented.insert(link.to.clone());
    }
    for part in parts.iter().filter(|part| !commented.contains(*part)) {
        whole.relate(&id, RelationshipType::Contains, part);
    }
    whole.packages.insert(0, package);
    id
}

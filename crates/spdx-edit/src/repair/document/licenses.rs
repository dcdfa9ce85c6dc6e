//! Extracted licences, and the expressions that use them.

use spdx_format::elements::UniqueIds;
use spdx_format::tables::{Field, Record};
use spdx_model::{
    Document, ExtractedLicense, File, Keyword, LicenseExpression, LicenseTree, ListedLicense, Package,
    Snippet, Text, codes,
};
use spdx_support::text::is_license_id;
use spdx_support::{HashMap, HashSet};
use spdx_values::locations::check_url;

use crate::changes::{Changes, Retention};
use crate::repair::licenses::{LicenseMender, PREFIX};
use crate::values::with_prefix;

pub(super) fn repair(document: &mut Document, documents: HashMap<Text, Text>, changes: &mut Changes) {
    let mut mender = definitions(document, changes);
    mender.documents = documents;
    let mut uses = Uses { mender, changes, is_legacy: document.version.is_legacy() };
    for package in &mut document.packages {
        uses.changes.about(package.id.as_text());
        uses.one(Package::FIELDS.license_concluded, &mut package.license_concluded);
        uses.one(Package::FIELDS.license_declared, &mut package.license_declared);
        uses.list(Package::FIELDS.license_info_from_files, &mut package.license_info_from_files);
    }
    for file in &mut document.files {
        uses.changes.about(file.id.as_text());
        uses.one(File::FIELDS.license_concluded, &mut file.license_concluded);
        uses.list(File::FIELDS.license_info, &mut file.license_info);
    }
    for snippet in &mut document.snippets {
        uses.changes.about(snippet.id.as_text());
        uses.one(Snippet::FIELDS.license_concluded, &mut snippet.license_concluded);
        uses.list(Snippet::FIELDS.license_info, &mut snippet.license_info);
    }
    define(document, uses.mender.made, changes);
}

fn definitions(document: &mut Document, changes: &mut Changes) -> LicenseMender {
    super::ids::drop_copies(&mut document.extracted_licenses, changes);
    let (version, fields) = (document.version, ExtractedLicense::FIELDS);
    let ids = document.extracted_licenses.iter().map(|license| license.id.as_str());
    let mut mender =
        LicenseMender::new(version, UniqueIds::ignoring_case(ids.filter(|id| is_license_id(id, version))));
    let (mut seen, mut renames) = (HashSet::default(), Vec::new());
    for license in &mut document.extracted_licenses {
        let old = license.id.clone();
        let is_sound = is_license_id(&old, version);
        if !is_sound || !seen.insert(old.to_lowercase()) {
            let new = old.replaced_by(mender.unique.claim(with_prefix(PREFIX, &old.replace('+', "-plus"))));
            let code = if is_sound { codes::DUPLICATE_ID } else { codes::MALFORMED_LICENSE_ID };
            changes.about(&new);
            changes.replace(code, fields.id.name, &mut license.id, new);
        }
        changes.about(&license.id);
        if license.text.as_ref().is_none_or(|text| text.trim().is_empty()) {
            changes.supply(
                codes::MISSING_FIELD,
                fields.text.name,
                &mut license.text,
                Keyword::NoAssertion.as_str(),
            );
        }
        changes.sift(fields.see_also.name, &mut license.see_also, |url, changes| {
            if super::packages::restate_url(url, fields.see_also, changes) {
                Retention::Stays
            } else {
                Retention::evicted(codes::MALFORMED_URL)
            }
        });
        mender.defined.entry(old.to_string()).or_insert_with(|| license.id.clone());
        renames.push((old, license.id.clone()));
    }
    // A use in another case means the first definition, unless one is spelt just as it is.
    for (old, new) in renames {
        mender.defined.entry(old.to_lowercase()).or_insert(new);
    }
    mender
}

/// Adds the new licences. FOSSology calls licences of its own listed, and then the document has their text.
fn define(document: &mut Document, made: Vec<ExtractedLicense>, changes: &mut Changes) {
    let places: HashMap<Text, usize> =
        document.listed_licenses.iter().map(|listed| listed.id.clone()).zip(0..).collect();
    let mut moved = HashSet::default();
    for mut license in made {
        if let Some(&place) = license.text.as_ref().and_then(|name| places.get(name)) {
            let listed = &document.listed_licenses[place];
            changes.about(&license.id);
            take_over(listed, &mut license, changes);
            moved.insert(listed.id.clone());
        }
        changes.about(&license.id);
        changes.added(
            codes::UNDEFINED_LICENSE,
            ExtractedLicense::FIELDS.text.name,
            &license.text.clone().unwrap_or_default(),
        );
        document.extracted_licenses.push(license);
    }
    changes.about(document.id.as_text());
    changes.sift(Document::FIELDS.listed_licenses.name, &mut document.listed_licenses, |listed, _| {
        if moved.contains(&listed.id) {
            Retention::discarded(codes::UNKNOWN_LICENSE)
        } else {
            Retention::Stays
        }
    });
}

/// Gives a new licence all that the document quotes of it. What it has no field for goes into its comment.
fn take_over(listed: &ListedLicense, license: &mut ExtractedLicense, changes: &mut Changes) {
    let mut rest = listed.clone();
    let (urls, others) =
        std::mem::take(&mut rest.see_also).into_iter().partition(|url| check_url(url).is_ok());
    (license.see_also, rest.see_also) = (urls, others);
    license.text = std::mem::take(&mut rest.text).or(license.text.clone());
    license.name = std::mem::take(&mut rest.name).or(license.name.clone());
    license.comment = std::mem::take(&mut rest.comment);
    for field in &ListedLicense::CLASS.fields[1..] {
        changes.cut(codes::UNKNOWN_LICENSE, field.name, rest.slot_mut(field.index), 0, Some("false"));
    }
}

struct Uses<'a> {
    mender: LicenseMender,
    changes: &'a mut Changes,
    is_legacy: bool,
}

impl Uses<'_> {
    fn one(&mut self, field: &'static Field, value: &mut Option<LicenseExpression>) {
        if let Some(expression) = value {
            self.mend(field, expression);
        }
    }

    fn mend(&mut self, field: &'static Field, expression: &mut LicenseExpression) {
        if let Some(mended) = self.mender.mend(expression.as_text()) {
            self.changes.restate(mended.code, field.name, expression, &mended.text);
        }
        if self.is_legacy
            && let Ok(tree) = expression.parse()
            && let collapsed = collapse(tree.clone())
            && collapsed != tree
        {
            let new = collapsed.to_string();
            self.changes.restate(codes::MISPLACED_EXPRESSION, field.name, expression, &new);
        }
    }

    fn list(&mut self, field: &'static Field, list: &mut Vec<LicenseExpression>) {
        for expression in list.iter_mut() {
            self.mend(field, expression);
        }
        // tools-java refuses a set among the licences from files in every version.
        if !self.is_legacy && field != Package::FIELDS.license_info_from_files {
            return;
        }
        let mut singles: Vec<Text> = Vec::new();
        self.changes.sift(field.name, list, |expression, _| match expression.parse() {
            Ok(set @ (LicenseTree::And(_) | LicenseTree::Or(_))) => {
                singles.extend(set.terms().map(|term| expression.as_text().replaced_by(term.to_string())));
                Retention::evicted(codes::MISPLACED_EXPRESSION)
            }
            _ => Retention::Stays,
        });
        for single in singles {
            self.changes.supply(codes::MISPLACED_EXPRESSION, field.name, list, single);
        }
    }
}

/// A set of 1.x has two or more different members, so one that repeats a single member is that member.
fn collapse(tree: LicenseTree<'_>) -> LicenseTree<'_> {
    let (join, members): (fn(_) -> _, _) = match tree {
        LicenseTree::And(members) => (LicenseTree::And, members),
        LicenseTree::Or(members) => (LicenseTree::Or, members),
        term => return term,
    };
    let mut members: Vec<LicenseTree<'_>> = members.into_iter().map(collapse).collect();
    if members.iter().all(|member| *member == members[0]) { members.swap_remove(0) } else { join(members) }
}

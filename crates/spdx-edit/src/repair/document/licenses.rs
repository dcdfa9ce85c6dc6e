//! Extracted licences, and the expressions that use them.

use spdx_format::elements::UniqueIds;
use spdx_format::tables::Field;
use spdx_format::text::is_license_id;
use spdx_format::{HashMap, HashSet};
use spdx_model::{
    Document, ExtractedLicense, File, Keyword, LicenseExpression, LicenseTree, Package, Snippet, Text,
};
use spdx_validate::codes;

use crate::repair::Log;
use crate::repair::licenses::{LicenseMender, PREFIX};
use crate::repair::values::with_prefix;

pub(super) fn repair(document: &mut Document, documents: HashMap<Text, Text>, log: &mut Log) {
    let mut mender = definitions(document, log);
    mender.documents = documents;
    let mut uses = Uses { mender, log, is_legacy: document.version.is_legacy() };
    for package in &mut document.packages {
        uses.log.about(package.id.as_text());
        uses.one(Package::FIELDS.license_concluded, &mut package.license_concluded);
        uses.one(Package::FIELDS.license_declared, &mut package.license_declared);
        uses.list(Package::FIELDS.license_info_from_files, &mut package.license_info_from_files);
    }
    for file in &mut document.files {
        uses.log.about(file.id.as_text());
        uses.one(File::FIELDS.license_concluded, &mut file.license_concluded);
        uses.list(File::FIELDS.license_info, &mut file.license_info);
    }
    for snippet in &mut document.snippets {
        uses.log.about(snippet.id.as_text());
        uses.one(Snippet::FIELDS.license_concluded, &mut snippet.license_concluded);
        uses.list(Snippet::FIELDS.license_info, &mut snippet.license_info);
    }
    define(document, uses.mender.made, log);
}

fn definitions(document: &mut Document, log: &mut Log) -> LicenseMender {
    super::ids::drop_copies(&mut document.extracted_licenses, log);
    let (version, fields) = (document.version, ExtractedLicense::FIELDS);
    let ids = document.extracted_licenses.iter().map(|license| license.id.as_str());
    let mut mender =
        LicenseMender::new(version, UniqueIds::ignoring_case(ids.filter(|id| is_license_id(id, version))));
    let (mut seen, mut renames) = (HashSet::default(), Vec::new());
    for license in &mut document.extracted_licenses {
        let old = license.id.clone();
        let is_sound = is_license_id(&old, version);
        if !is_sound || !seen.insert(old.to_lowercase()) {
            license.id =
                old.replaced_by(mender.unique.claim(with_prefix(PREFIX, &old.replace('+', "-plus"))));
            log.about(&license.id);
            log.note(
                if is_sound { codes::DUPLICATE_ID } else { codes::MALFORMED_LICENSE_ID },
                fields.id.name,
                Some(&old),
                Some(&license.id),
            );
        }
        log.about(&license.id);
        if license.text.as_ref().is_none_or(|text| text.trim().is_empty()) {
            license.text =
                Some(log.supply(codes::MISSING_FIELD, fields.text.name, Keyword::NoAssertion.as_str()));
        }
        let urls = std::mem::take(&mut license.see_also);
        license.see_also =
            urls.into_iter().filter_map(|url| super::packages::url(url, fields.see_also, log)).collect();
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
fn define(document: &mut Document, made: Vec<ExtractedLicense>, log: &mut Log) {
    let places: HashMap<Text, usize> =
        document.listed_licenses.iter().map(|listed| listed.id.clone()).zip(0..).collect();
    let mut moved = HashSet::default();
    for mut license in made {
        if let Some(&place) = license.text.as_ref().and_then(|name| places.get(name)) {
            let listed = &document.listed_licenses[place];
            license.text = listed.text.clone().or(license.text);
            license.name = listed.name.clone().or(license.name);
            license.comment = listed.comment.clone();
            license.see_also = listed
                .see_also
                .iter()
                .filter(|url| spdx_format::locations::check_url(url).is_ok())
                .cloned()
                .collect();
            moved.insert(listed.id.clone());
        }
        log.about(&license.id);
        log.note(codes::UNDEFINED_LICENSE, ExtractedLicense::FIELDS.text.name, None, license.text.as_ref());
        document.extracted_licenses.push(license);
    }
    document.listed_licenses.retain(|listed| !moved.contains(&listed.id));
}

struct Uses<'a> {
    mender: LicenseMender,
    log: &'a mut Log,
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
            self.log.note(mended.code, field.name, Some(expression.as_text()), Some(&mended.text));
            *expression = mended.text.into();
        }
        // A set of 1.x has two or more different members.
        if self.is_legacy
            && let Ok(LicenseTree::And(members) | LicenseTree::Or(members)) = expression.parse()
            && members.iter().all(|member| *member == members[0])
        {
            *expression = self
                .log
                .restate(
                    codes::MISPLACED_EXPRESSION,
                    field.name,
                    expression.as_text(),
                    &members[0].to_string(),
                )
                .into();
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
        for expression in std::mem::take(list) {
            match expression.parse() {
                Ok(set @ (LicenseTree::And(_) | LicenseTree::Or(_))) => {
                    let singles: Vec<String> = set.terms().map(|term| term.to_string()).collect();
                    self.log.evict(
                        codes::MISPLACED_EXPRESSION,
                        field.name,
                        expression.as_text(),
                        Some(&singles.join(", ")),
                    );
                    list.extend(singles.into_iter().map(Into::into));
                }
                _ => list.push(expression.clone()),
            }
        }
    }
}

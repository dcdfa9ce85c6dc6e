//! Packages, with their archives and their references.

use spdx_model::{
    Algorithm, ExternalRef, Package, Purpose, ReferenceCategory, Text, VerificationCode, codes,
};
use spdx_support::text::add_paragraph;
use spdx_v3::word::{hash_algorithm, software_file_kind_type, software_software_purpose};
use spdx_v3::{Node, class, property};
use spdx_values::locations::{Fault, check_download_location, check_url};
use spdx_values::locators;
use spdx_values::references::listed_reference_type;

use super::Downgrade;
use super::artifacts::{Comments, INTO_COMMENT, sound_checksum};
use crate::spdx3::tables::{EMPTY_CODE, HOLDERS, Holder, REFERENCE_MARK};

/// A field that takes any URI in 3.0.1, and fewer in 2.3.
pub(super) struct Address {
    pub(super) property: &'static str,
    pub(super) label: &'static str,
    pub(super) check: fn(&str) -> Result<(), Fault>,
}

const DOWNLOAD: Address = Address {
    property: property::SOFTWARE_DOWNLOAD_LOCATION,
    label: "Download location",
    check: check_download_location,
};
const HOME_PAGE: Address =
    Address { property: property::SOFTWARE_HOME_PAGE, label: "Home page", check: check_url };

impl<'g> Downgrade<'g> {
    pub(super) fn package(&mut self, node: Node<'g>) {
        let facts = self.take_facts(node);
        let Comments { general, on_license } = self.comments(node, facts.license_comments);
        let mut package = Package::default();
        package.id = self.id_of(node);
        package.name = self.taken.text(node, property::NAME);
        package.version = self.taken.text(node, property::SOFTWARE_PACKAGE_VERSION);
        package.source_info = self.taken.text(node, property::SOFTWARE_SOURCE_INFO);
        package.copyright_text = self.taken.text(node, property::SOFTWARE_COPYRIGHT_TEXT);
        package.summary = self.taken.text(node, property::SUMMARY);
        package.description = self.taken.text(node, property::DESCRIPTION);
        package.comment = general;
        package.license_comments = on_license;
        package.release_date = self.taken.text(node, property::RELEASE_TIME).map(Into::into);
        package.built_date = self.taken.text(node, property::BUILT_TIME).map(Into::into);
        package.valid_until_date = self.taken.text(node, property::VALID_UNTIL_TIME).map(Into::into);
        for (address, field) in
            [(&DOWNLOAD, &mut package.download_location), (&HOME_PAGE, &mut package.homepage)]
        {
            if let Some(uri) = self.taken.text(node, address.property) {
                *field = if uri.keyword().is_some() {
                    Some(uri)
                } else {
                    self.address(address, uri, &mut package.comment)
                };
            }
        }
        package.supplier = self.party(node, property::SUPPLIED_BY);
        package.originator = self.party(node, property::ORIGINATED_BY);
        package.attribution_texts = self.taken.texts(node, property::SOFTWARE_ATTRIBUTION_TEXT);
        package.primary_purpose = self.purpose(node);
        self.integrity(node, &mut package);
        self.archive(node, &mut package);
        package.external_refs = self.references(node);
        package.license_concluded = self.all_of(facts.concluded);
        package.license_declared = self.all_of(facts.declared);
        package.files_analyzed =
            Some(facts.has_files || package.verification_code.is_some() || !facts.from_files.is_empty());
        package.license_info_from_files = facts.from_files.into_iter().map(Into::into).collect();
        self.document.packages.push(package);
    }

    /// `uri` if its field takes it. Otherwise it goes into `comment`.
    pub(super) fn address(
        &mut self,
        address: &Address,
        uri: Text,
        comment: &mut Option<Text>,
    ) -> Option<Text> {
        if (address.check)(&without_spaces(&uri)).is_ok() {
            return Some(self.encode_spaces(uri));
        }
        self.report.fold(codes::CHANGED, INTO_COMMENT, address.property);
        add_paragraph(comment, &format!("{}: {uri}", address.label));
        None
    }

    fn encode_spaces(&mut self, locator: Text) -> Text {
        if !locator.contains(char::is_whitespace) {
            return locator;
        }
        self.report
            .changed("value", "a URL or a locator holds no white space in SPDX 2.3, so it becomes `%20`");
        locator.replaced_by(without_spaces(&locator))
    }

    fn purpose(&mut self, node: Node<'g>) -> Option<Purpose> {
        match Purpose::from(self.taken.text(node, property::SOFTWARE_PRIMARY_PURPOSE)?) {
            Purpose::Unknown(word) => {
                self.report.fold(
                    codes::DROPPED,
                    "SPDX 2.3 has no such purposes, so they become OTHER",
                    &word,
                );
                Some(Purpose::Other)
            }
            known => Some(known),
        }
    }

    fn integrity(&mut self, node: Node<'g>, package: &mut Package) {
        let mut hashes = Vec::new();
        for method in self.taken.nodes(node, property::VERIFIED_USING) {
            if !method.is_a(class::PACKAGE_VERIFICATION_CODE) {
                hashes.push(method);
            } else if package.verification_code.is_none()
                && let Some(value) = code_value(method)
            {
                self.taken.text(method, property::ALGORITHM);
                self.taken.text(method, property::HASH_VALUE);
                let code = package.verification_code.insert(VerificationCode::new(value));
                code.excluded_files =
                    self.taken.texts(method, property::PACKAGE_VERIFICATION_CODE_EXCLUDED_FILE);
            }
        }
        package.checksums = self.checksums(hashes, &mut package.comment);
    }

    fn archive(&mut self, node: Node<'g>, package: &mut Package) {
        let Some(file) = self.archives.get(&node.index()).map(|archive| archive.file) else { return };
        self.report
            .changed("file", "the distribution artifact of a package becomes its file name and checksums");
        package.file_name = self.taken.text(file, property::NAME);
        self.taken.word(file, property::SOFTWARE_FILE_KIND, software_file_kind_type::FILE);
        for word in [software_software_purpose::ARCHIVE, software_software_purpose::FILE] {
            self.taken.word(file, property::SOFTWARE_PRIMARY_PURPOSE, word);
        }
        let methods = self.taken.nodes(file, property::VERIFIED_USING);
        for sum in self.checksums(methods, &mut package.comment) {
            match package.checksums.iter().find(|known| known.algorithm() == sum.algorithm()) {
                None => package.checksums.push(sum),
                Some(known) if *known == sum => {}
                Some(_) => self.report.dropped("checksum", "a package and its distribution artifact disagree, so the `hashValue` of the artifact is left out"),
            }
        }
    }

    pub(super) fn references(&mut self, node: Node<'g>) -> Vec<ExternalRef> {
        let mut references = Vec::new();
        for purl in self.taken.texts(node, property::SOFTWARE_PACKAGE_URL) {
            references.push(ExternalRef::new(ReferenceCategory::PackageManager, "purl", purl));
        }
        for holder in &HOLDERS {
            for inner in self.taken.nodes(node, holder.property) {
                self.references_in(holder, inner, &mut references);
            }
        }
        for reference in &mut references {
            reference.locator = self.encode_spaces(std::mem::take(&mut reference.locator));
            if reference.category != ReferenceCategory::Other
                && locators::fault(&reference.kind, &reference.locator).is_some()
            {
                self.report.fold(codes::CHANGED, "these references do not have the form that SPDX 2.3 gives their type, so their category is OTHER", &reference.kind);
                reference.category = ReferenceCategory::Other;
            }
        }
        references
    }

    fn references_in(&mut self, holder: &Holder, node: Node<'g>, references: &mut Vec<ExternalRef>) {
        if node.text(holder.locator).is_none() {
            return;
        }
        let word = self.taken.text(node, holder.kind).unwrap_or_else(|| "other".into());
        let mut pattern = ExternalRef::new(ReferenceCategory::Other, &word, "");
        if let Some((kind, _)) =
            HOLDERS.iter().flat_map(|holder| holder.types).find(|(_, listed)| word == *listed)
            && let Some((category, _)) = listed_reference_type(kind)
        {
            pattern = ExternalRef::new(category.clone(), *kind, "");
        }
        let comment = self.taken.text(node, property::COMMENT);
        if let Some(marked) = comment.as_ref().and_then(|comment| comment.strip_prefix(REFERENCE_MARK)) {
            let (line, rest) = marked.split_once('\n').unwrap_or((marked, ""));
            let (category, kind) = line.split_once(' ').unwrap_or(("OTHER", line));
            pattern = ExternalRef::new(category.into(), kind, "");
            if !rest.is_empty() {
                pattern.comment = Some(rest.into());
            }
        } else {
            pattern.comment = comment;
        }
        for locator in self.taken.texts(node, holder.locator) {
            references.push_mut(pattern.clone()).locator = locator;
        }
    }
}

fn without_spaces(locator: &str) -> String {
    locator.trim().replace(char::is_whitespace, "%20")
}

/// The value of a code that 2.3 can state, which is one by SHA-1.
fn code_value(method: Node<'_>) -> Option<Text> {
    if method.text(property::HASH_VALUE)? == "0" && method.text(property::ALGORITHM)? == hash_algorithm::SHA1
    {
        return Some(EMPTY_CODE.into());
    }
    let sum = sound_checksum(method).filter(|sum| *sum.algorithm() == Algorithm::Sha1)?;
    Some(sum.value().clone())
}

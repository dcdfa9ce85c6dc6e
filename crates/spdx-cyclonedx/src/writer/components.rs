//! Packages and files as components, and their dependencies.

use spdx_format::elements::Element;
use spdx_model::{Agent, AgentKind, Checksum, File, Package};
use spdx_support::HashSet;
use spdx_values::groups::split_group;

use super::losses::Loss;
use super::output::Output;
use super::values::is_email;
use crate::tables::{HASHES, TYPES};
use crate::{SpecVersion, property};

impl<'a> Output<'a> {
    pub(super) fn component(&mut self, key: Option<&str>, number: usize) {
        self.object(key, |out| out.members(number));
    }

    fn members(&mut self, number: usize) {
        let plan = self.plan;
        self.text("bom-ref", plan.bom_ref(number));
        match plan.index.element(number) {
            Element::Package(index) => self.package(&plan.document.packages[index], number),
            Element::File(index) => self.file(&plan.document.files[index], number),
            Element::Document | Element::Snippet(_) => {}
        }
        if let Some(scope) = plan.scopes[number] {
            self.text("scope", scope.as_str());
        }
        if plan.index.record(number).label().is_none_or(|id| id != plan.bom_ref(number)) {
            self.losses.add(Loss::Values, "repeated SPDXID", 1);
        }
        self.carry_annotations(number);
        self.holdings(number);
        self.write_properties();
        self.objects("components", plan.files.of(number), |out, &file| out.members(file));
    }

    fn package(&mut self, package: &'a Package, number: usize) {
        let fields = Package::FIELDS;
        self.taken.take(&package.id);
        let kind = TYPES.iter().find(|(purpose, _)| Some(purpose) == package.primary_purpose.as_ref());
        if let (Some(purpose), None) = (self.taken.take(&package.primary_purpose), kind) {
            self.losses.add(Loss::Purposes, purpose.term().map_or("unknown", |term| term.tag), 1);
        }
        // Scanners skip some other types, and never this one.
        self.text("type", kind.map_or("library", |(_, word)| word));
        let name = self.taken.take(&package.name).as_deref().unwrap_or(self.plan.bom_ref(number));
        match package.purl().and_then(|purl| split_group(name, purl)) {
            Some((group, name)) => {
                self.text("group", group);
                self.text("name", name);
            }
            None => self.text("name", name),
        }
        if let Some(version) =
            self.asserted(fields.version, self.taken.take(&package.version).as_deref(), None)
        {
            self.text("version", version);
        }
        if let Some(description) = self
            .asserted(fields.description, self.taken.take(&package.description).as_deref(), None)
            .or(package.summary.as_deref().filter(|summary| spdx_model::Keyword::of(summary).is_none()))
        {
            self.text("description", description);
        }
        self.parties(package);
        self.hashes(self.taken.take(&package.checksums).as_slice());
        self.licenses(
            number,
            self.taken.take(&package.license_concluded).as_ref(),
            self.taken.take(&package.license_declared).as_ref(),
        );
        self.evidence(number, self.taken.take(&package.license_info_from_files).as_slice());
        if let Some(copyright) =
            self.asserted(fields.copyright_text, self.taken.take(&package.copyright_text).as_deref(), None)
        {
            self.text("copyright", copyright);
        }
        self.references(package);
        if let Some(code) = &package.verification_code {
            self.property(property::CODE, self.taken.take(&code.value).as_str());
            for file in self.taken.take(&code.excluded_files) {
                self.property(property::EXCLUDED_FILE, file.as_str());
            }
        }
        let is_analyzed = self.taken.take(&package.files_analyzed).unwrap_or(true);
        if is_analyzed != (package.verification_code.is_some() || !self.plan.files.of(number).is_empty()) {
            self.property(property::FILES_ANALYZED, is_analyzed.to_string());
        }
        self.carry_rest(package);
    }

    fn file(&mut self, file: &'a File, number: usize) {
        self.taken.take(&file.id);
        self.text("type", "file");
        self.text("name", self.taken.take(&file.name).as_deref().unwrap_or(self.plan.bom_ref(number)));
        self.hashes(self.taken.take(&file.checksums).as_slice());
        self.licenses(number, self.taken.take(&file.license_concluded).as_ref(), None);
        self.evidence(number, self.taken.take(&file.license_info).as_slice());
        if let Some(copyright) =
            self.asserted(File::FIELDS.copyright_text, self.taken.take(&file.copyright_text).as_deref(), None)
        {
            self.text("copyright", copyright);
        }
        self.carry_rest(file);
    }

    /// A property has the whole value wherever reading the field would give another.
    fn parties(&mut self, package: &'a Package) {
        let is_exact =
            |agent: &Agent, kind: AgentKind| agent.kind() == Some(kind) && agent.email().is_none_or(is_email);
        if self
            .asserted(Package::FIELDS.supplier, self.taken.take(&package.supplier).as_deref(), None)
            .is_some()
            && let Some(supplier) = &package.supplier
        {
            self.object(Some("supplier"), |out| out.organization(supplier));
            if !is_exact(supplier, AgentKind::Organization) {
                self.property(property::SUPPLIER, supplier.as_str());
            }
        }
        if self
            .asserted(Package::FIELDS.originator, self.taken.take(&package.originator).as_deref(), None)
            .is_some()
            && let Some(originator) = &package.originator
        {
            let is_kept = if self.plan.version < SpecVersion::V1_6 {
                self.text("author", originator.name());
                is_exact(originator, AgentKind::Person) && originator.email().is_none()
            } else if originator.kind() == Some(AgentKind::Organization) {
                self.object(Some("manufacturer"), |out| out.organization(originator));
                is_exact(originator, AgentKind::Organization)
            } else {
                self.objects("authors", [originator], |out, author| out.contact(author));
                is_exact(originator, AgentKind::Person)
            };
            if !is_kept {
                self.property(property::ORIGINATOR, originator.as_str());
            }
        }
    }

    fn hashes(&mut self, checksums: &'a [Checksum]) {
        let name_of = |sum: &Checksum| {
            let fits = [32, 40, 64, 96, 128].contains(&sum.value().len()) && sum.check().is_ok();
            HASHES.iter().find(|(algorithm, _)| fits && algorithm == sum.algorithm()).map(|(_, name)| *name)
        };
        let mut others = Vec::new();
        let hashes = checksums.iter().filter_map(|sum| {
            let name = name_of(sum);
            if name.is_none() {
                others.push(sum);
            }
            Some((name?, sum))
        });
        self.objects("hashes", hashes, |out, (name, sum)| {
            out.text("alg", name);
            out.text("content", sum.value());
        });
        for sum in others {
            self.property(
                format!("{}{}", property::CHECKSUM, sum.algorithm().as_str().to_lowercase()),
                sum.value().as_str(),
            );
        }
    }

    /// Says which edges of a component stand for CONTAINS.
    fn holdings(&mut self, number: usize) {
        let (plan, parts) = (self.plan, self.plan.parts.of(number));
        if parts.is_empty() {
            return;
        }
        if !plan.files.of(number).is_empty() {
            self.property(property::CONTAINS_NESTED, "true");
        }
        let needs: HashSet<&usize> = plan.needs.of(number).iter().collect();
        let mut seen = HashSet::default();
        for &part in parts.iter().filter(|part| seen.insert(*part)) {
            if plan.owners[part] != Some(number) {
                self.property(property::CONTAINS, plan.bom_ref(part));
            }
            if needs.contains(&part) {
                self.property(property::DEPENDS_ON, plan.bom_ref(part));
            }
        }
        if needs.is_empty() && plan.states_needs[number] {
            self.property(property::DEPENDS_ON, spdx_model::Keyword::None.as_str());
        }
    }

    pub(super) fn dependency(&mut self, number: usize) {
        let plan = self.plan;
        let mut seen = HashSet::default();
        self.object(None, |out| {
            out.text("ref", plan.bom_ref(number));
            out.strings(
                "dependsOn",
                plan.needs
                    .of(number)
                    .iter()
                    .chain(plan.parts.of(number))
                    .filter(|&&other| seen.insert(other))
                    .map(|&other| plan.bom_ref(other)),
            );
        });
    }
}

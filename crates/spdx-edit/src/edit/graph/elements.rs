//! Sets the attributes of a package or a file of a graph.

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Subject, split_checksum};
use spdx_format::tables::Field;
use spdx_model::{Algorithm, Keyword, LicenseTree, Purpose, Text};
use spdx_v3::word::{
    external_identifier_type as identifier, relationship_type as kind, software_software_purpose as purpose,
};
use spdx_v3::{Node, NodeMut, Value, class, individual, property};

use super::{Editor, no_place};
use crate::edit::values::cpe_type;

/// The fields of 2.3 whose values are those of a property as they are.
const PLAIN: [(&str, &str); 12] = [
    ("name", property::NAME),
    ("fileName", property::NAME),
    ("versionInfo", property::SOFTWARE_PACKAGE_VERSION),
    ("sourceInfo", property::SOFTWARE_SOURCE_INFO),
    ("copyrightText", property::SOFTWARE_COPYRIGHT_TEXT),
    ("attributionTexts", property::SOFTWARE_ATTRIBUTION_TEXT),
    ("summary", property::SUMMARY),
    ("description", property::DESCRIPTION),
    ("comment", property::COMMENT),
    ("releaseDate", property::RELEASE_TIME),
    ("builtDate", property::BUILT_TIME),
    ("validUntilDate", property::VALID_UNTIL_TIME),
];

/// Whether `value` is a part whose `property` is one of `words`.
fn is_part(value: Value<'_>, property: &str, words: &[&str]) -> bool {
    matches!(value, Value::Node(part) if part.text(property).is_some_and(|own| words.contains(&own.as_str())))
}

impl Editor<'_> {
    pub(super) fn assign_to_element(&mut self, index: usize, assignment: &Assignment) -> Result<(), NoPlace> {
        match assignment.attribute {
            Attribute::Field(field) => return self.assign_field(index, field, assignment),
            Attribute::Purl | Attribute::Cpe => self.set_identifier(index, assignment),
            Attribute::Checksum(algorithm) => self.set_own_hashes(index, Some(algorithm), assignment),
            Attribute::Native(Native::ArtifactName) => self.set_artifact(index, assignment),
            Attribute::Native(Native::Completeness) => self.set_completeness(index, assignment),
            Attribute::Native(Native::SupportLevel) => {
                self.set(index, property::SUPPORT_LEVEL, &assignment.values, assignment)
            }
            Attribute::Native(native) => return self.describe_artifact(index, native, assignment),
            Attribute::Authors | Attribute::Tools | Attribute::Describes => return Err(no_place(assignment)),
        }
        Ok(())
    }

    fn assign_field(
        &mut self,
        index: usize,
        field: &'static Field,
        assignment: &Assignment,
    ) -> Result<(), NoPlace> {
        let values = &assignment.values[..];
        match field.name {
            "name" | "fileName" if values.is_empty() => {
                return Err(NoPlace::new(assignment, "SPDX 3 requires it"));
            }
            "supplier" | "originator" => {
                let name =
                    if field.name == "supplier" { property::SUPPLIED_BY } else { property::ORIGINATED_BY };
                self.set_agents(index, name, &[], assignment);
            }
            "downloadLocation" | "homepage" => {
                let name = if field.name == "homepage" {
                    property::SOFTWARE_HOME_PAGE
                } else {
                    property::SOFTWARE_DOWNLOAD_LOCATION
                };
                match assignment.value().and_then(Text::keyword) {
                    Some(Keyword::None) => {
                        return Err(NoPlace::new(assignment, "in SPDX 3 it takes no NONE"));
                    }
                    // It says NOASSERTION by being absent.
                    Some(_) => self.set(index, name, &[], assignment),
                    None => self.set(index, name, values, assignment),
                }
            }
            "primaryPackagePurpose" => {
                let words: Vec<Text> = values
                    .iter()
                    .filter_map(|own| Some(Purpose::from(own.as_str()).term()?.rdf.into()))
                    .collect();
                self.set(index, property::SOFTWARE_PRIMARY_PURPOSE, &words, assignment);
            }
            "packageFileName" => self.set_artifact(index, assignment),
            "checksums" => self.set_own_hashes(index, None, assignment),
            "licenseConcluded" => self.set_licenses(index, kind::HAS_CONCLUDED_LICENSE, assignment),
            "licenseDeclared" | "licenseInfoInFiles" => {
                self.set_licenses(index, kind::HAS_DECLARED_LICENSE, assignment)
            }
            _ => {
                let (_, name) =
                    PLAIN.iter().find(|(own, _)| *own == field.name).ok_or_else(|| no_place(assignment))?;
                self.set(index, name, values, assignment);
            }
        }
        Ok(())
    }

    fn set_identifier(&mut self, index: usize, assignment: &Assignment) {
        let is_purl = assignment.attribute == Attribute::Purl;
        let kinds: &[&str] =
            if is_purl { &[identifier::PACKAGE_URL] } else { &[identifier::CPE22, identifier::CPE23] };
        let is_replaced = |name: &str, value: Value<'_>| {
            (is_purl && name == property::SOFTWARE_PACKAGE_URL)
                || is_part(value, property::EXTERNAL_IDENTIFIER_TYPE, kinds)
        };
        if self.is_occupied(index, is_replaced, assignment) {
            return;
        }
        let fill = |node: &mut NodeMut<'_>| match assignment.value() {
            Some(purl) if is_purl => _ = node.add(property::SOFTWARE_PACKAGE_URL, purl),
            Some(cpe) => {
                node.add_inline(property::EXTERNAL_IDENTIFIER, class::EXTERNAL_IDENTIFIER)
                    .add(property::EXTERNAL_IDENTIFIER_TYPE, cpe_type(cpe).trim_end_matches("Type"))
                    .add(property::IDENTIFIER, cpe);
            }
            None => {}
        };
        self.changes.assign_values(
            assignment.column,
            self.graph,
            index,
            is_replaced,
            &assignment.values,
            fill,
        );
    }

    /// A listing shows the hashes of a package's file as its own, so those that are replaced there change too.
    fn set_own_hashes(&mut self, index: usize, only: Option<&Algorithm>, assignment: &Assignment) {
        let file = self.artifact(index).filter(|_| matches!(assignment.subject, Subject::Package(_)));
        let file = file.filter(|file| file.values(property::VERIFIED_USING).any(|hash| is_hash(hash, only)));
        let owners = Vec::from_iter(std::iter::once(index).chain(file.map(Node::index)));
        if owners.iter().any(|&owner| self.is_occupied(owner, |_, value| is_hash(value, only), assignment)) {
            return;
        }
        for owner in owners {
            self.set_hashes(owner, only, assignment);
        }
    }

    /// Replaces the hashes by `only` that algorithm, or else all.
    fn set_hashes(&mut self, index: usize, only: Option<&Algorithm>, assignment: &Assignment) {
        let fill = |node: &mut NodeMut<'_>| {
            for value in &assignment.values {
                let (algorithm, digest) =
                    only.map_or_else(|| split_checksum(value), |only| (only.clone(), value.as_str()));
                node.add_inline(property::VERIFIED_USING, class::HASH)
                    .add_all(property::ALGORITHM, algorithm.term().map(|term| term.rdf))
                    .add(property::HASH_VALUE, digest);
            }
        };
        self.changes.assign_values(
            assignment.column,
            self.graph,
            index,
            |_, value| is_hash(value, only),
            &assignment.values,
            fill,
        );
    }

    fn artifact(&self, package: usize) -> Option<Node<'_>> {
        self.links().artifact(self.graph.node(package)?)
    }

    fn set_artifact(&mut self, package: usize, assignment: &Assignment) {
        match (self.artifact(package).map(Node::index), assignment.value()) {
            (Some(file), Some(_)) => self.set(file, property::NAME, &assignment.values, assignment),
            (Some(_), None) => self.replace_links(package, kind::HAS_DISTRIBUTION_ARTIFACT, assignment),
            (None, Some(name)) => {
                let file = self
                    .author
                    .add(&mut self.added, class::SOFTWARE_FILE)
                    .add(property::NAME, name)
                    .id()
                    .cloned();
                self.relate(&self.id(package), kind::HAS_DISTRIBUTION_ARTIFACT, file.as_slice());
                self.added(assignment.column, name);
            }
            (None, None) => {}
        }
    }

    fn describe_artifact(
        &mut self,
        package: usize,
        native: Native,
        assignment: &Assignment,
    ) -> Result<(), NoPlace> {
        let is_true = assignment.value().map(|own| own == "true");
        let (words, new): (&[&str], _) = match native {
            Native::Executable => {
                (&[purpose::EXECUTABLE], (is_true == Some(true)).then_some(purpose::EXECUTABLE))
            }
            Native::Archive => (&[purpose::ARCHIVE], (is_true == Some(true)).then_some(purpose::ARCHIVE)),
            Native::Structured => (
                &[purpose::CONTAINER, purpose::FIRMWARE],
                is_true.map(|own| if own { purpose::CONTAINER } else { purpose::FIRMWARE }),
            ),
            _ => (&[], assignment.value().map(Text::as_str)),
        };
        let Some(file) = self.artifact(package).map(Node::index) else {
            let refusal = NoPlace::new(
                assignment,
                "in SPDX 3 it belongs to the package's file, so set `artifactName` too",
            );
            return if new.is_some() { Err(refusal) } else { Ok(()) };
        };
        if native == Native::ArtifactSha512 {
            self.set_hashes(file, Some(&Algorithm::Sha512), assignment);
            return Ok(());
        }
        let name = property::SOFTWARE_ADDITIONAL_PURPOSE;
        let is_replaced = |own: &str, value: Value<'_>| {
            own == name && value.text().is_some_and(|word| words.contains(&word.as_str()))
        };
        let shown = new.map(Text::from);
        self.changes.assign_values(
            assignment.column,
            self.graph,
            file,
            is_replaced,
            shown.as_slice(),
            |node| _ = node.add_all(name, new),
        );
        Ok(())
    }

    /// Lists that the relationships of one type from the element at `index` give way to the values of `assignment`.
    fn replace_links(&mut self, index: usize, kind: &str, assignment: &Assignment) {
        let Some(node) = self.graph.node(index) else { return };
        let old: Vec<Node<'_>> = self.links().from(node, &[kind]).collect();
        self.changes.relink(assignment.column, &old, &assignment.values);
        self.replaced.extend(old.iter().map(|link| link.index()));
    }

    fn set_licenses(&mut self, index: usize, kind: &str, assignment: &Assignment) {
        let Some(node) = self.graph.node(index) else { return };
        let links: Vec<usize> = self.links().from(node, &[kind]).map(Node::index).collect();
        for link in links {
            if self.is_occupied(link, |name, _| name == property::TO, assignment) {
                return;
            }
        }
        self.replace_links(index, kind, assignment);
        let licenses: Vec<Text> = assignment.values.iter().map(|own| self.license(own)).collect();
        if !licenses.is_empty() {
            self.relate(&self.id(index), kind, &licenses);
        }
    }

    /// The id of a node for `expression`.
    pub(super) fn license(&mut self, expression: &Text) -> Text {
        match expression.keyword() {
            Some(Keyword::None) => return individual::EXPANDEDLICENSING_NONE_LICENSE.into(),
            Some(_) => return individual::EXPANDEDLICENSING_NO_ASSERTION_LICENSE.into(),
            None => {}
        }
        if let Some(id) = self.shared.get(expression) {
            return id.clone();
        }
        let tree = LicenseTree::parse(expression).ok();
        let mut custom: Vec<&str> = tree
            .iter()
            .flat_map(LicenseTree::terms)
            .filter(|term| term.is_custom())
            .map(|term| term.id)
            .collect();
        custom.sort_unstable();
        custom.dedup();
        let texts: Vec<Text> = custom.iter().map(|id| self.custom_license(id)).collect();
        let mut node = self.author.add(&mut self.added, class::SIMPLELICENSING_LICENSE_EXPRESSION);
        node.add(property::SIMPLELICENSING_LICENSE_EXPRESSION, expression)
            .add(property::SIMPLELICENSING_LICENSE_LIST_VERSION, spdx_format::license_list::version());
        for (key, iri) in custom.into_iter().zip(texts) {
            node.add_inline(property::SIMPLELICENSING_CUSTOM_ID_TO_URI, class::DICTIONARY_ENTRY)
                .add(property::KEY, key)
                .add(property::VALUE, iri);
        }
        let id = node.id().cloned().unwrap_or_default();
        self.shared.insert(expression.clone(), id.clone());
        id
    }

    /// The IRI of the text that the graph has for a `LicenseRef-`, or of a new one that is not known.
    fn custom_license(&mut self, id: &str) -> Text {
        let key = Text::from(format!("text of {id}"));
        if !self.shared.contains_key(&key) {
            let entries = self
                .graph
                .nodes_of(class::DICTIONARY_ENTRY)
                .filter(|own| own.text(property::KEY).is_some_and(|key| key == id));
            let texts =
                self.graph.nodes_of(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT).filter_map(Node::id);
            let named = texts.filter(|iri| iri.rsplit(['#', '/']).next() == Some(id));
            let known = entries.filter_map(|own| own.text(property::VALUE)).chain(named).next().cloned();
            let iri = known.or_else(|| {
                self.added("extractedText", Keyword::NoAssertion);
                let mut node = self.author.add(&mut self.added, class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT);
                node.add(property::SIMPLELICENSING_LICENSE_TEXT, Keyword::NoAssertion).id().cloned()
            });
            self.shared.insert(key.clone(), iri.unwrap_or_default());
        }
        self.shared[&key].clone()
    }
}

fn is_hash(value: Value<'_>, only: Option<&Algorithm>) -> bool {
    let word = only.and_then(Algorithm::term).map(|term| term.rdf);
    matches!(value, Value::Node(part) if part.is_a(class::HASH))
        && word.is_none_or(|word| is_part(value, property::ALGORITHM, &[word]))
}

//! From licence elements, simple or expanded, to expressions.

use spdx_format::elements::UniqueIds;
use spdx_format::write::spell_license;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{ExtractedLicense, Keyword, Text, Version, limits};
use spdx_v3::{Node, Value};

use super::{Builder, last_part};
use crate::identity::idstring;
use crate::spdx3::tables::{NO_ASSERTION_ELEMENT, NO_ASSERTION_LICENSE, NONE_ELEMENT, NONE_LICENSE};

#[derive(Default)]
pub(super) struct Licenses {
    /// The expression of each node, or `None` while it is being made or if it has none.
    of_node: HashMap<usize, Option<Text>>,
    /// The `LicenseRef` for each expression that 2.3 cannot parse.
    quoted: HashMap<Text, Text>,
    unique: UniqueIds,
    depth: usize,
}

pub(super) fn join(members: &[Text], operator: &str) -> String {
    let is_set = |member: &str| members.len() > 1 && (member.contains(" AND ") || member.contains(" OR "));
    members
        .iter()
        .map(|member| if is_set(member) { format!("({member})") } else { member.to_string() })
        .collect::<Vec<_>>()
        .join(operator)
}

impl<'g> Builder<'g> {
    pub(super) fn custom_licenses(&mut self) {
        let entries = self
            .graph
            .nodes_of("simplelicensing_LicenseExpression")
            .flat_map(|node| node.nodes("simplelicensing_customIdToUri"));
        let keys: HashMap<&Text, &Text> =
            entries.filter_map(|entry| Some((entry.text("value")?, entry.text("key")?))).collect();
        // The Java tools map a LicenseRef to an IRI that they then do not use. Only the name shows what is
        // meant.
        let fold =
            |name: &str| name.trim_start_matches("LicenseRef-").to_lowercase().replace([' ', '-', '_'], "");
        let mut dangling: Vec<&str> = keys
            .iter()
            .filter(|(iri, _)| self.graph.get(iri).is_none())
            .map(|(_, key)| key.as_str())
            .collect();
        dangling.sort_unstable();
        let dangling: HashMap<String, &str> = dangling.into_iter().map(|key| (fold(key), key)).collect();
        for node in self.graph.nodes().filter(|node| {
            node.is_a("simplelicensing_SimpleLicensingText") || node.is_a("expandedlicensing_CustomLicense")
        }) {
            let own = node.id().map_or("", |id| last_part(id));
            let by_name = node.name().and_then(|name| dangling.get(&fold(name)).copied());
            let names = [
                node.id().and_then(|id| keys.get(id)).map(|key| key.as_str()),
                Some(own),
                by_name,
                node.name().map(Text::as_str),
            ];
            let wanted = names
                .into_iter()
                .flatten()
                .find(|name| name.starts_with("LicenseRef-") && !name.contains(' '));
            let id = Text::from(
                self.licenses
                    .unique
                    .claim(wanted.map_or_else(|| format!("LicenseRef-{}", idstring(own)), Into::into)),
            );
            let mut license = ExtractedLicense::default();
            license.id = id.clone();
            self.taken.fill(
                node,
                [
                    (&mut license.text, "simplelicensing_licenseText"),
                    (&mut license.name, "name"),
                    (&mut license.comment, "comment"),
                ],
            );
            license.see_also = self.taken.texts(node, "expandedlicensing_seeAlso");
            license
                .see_also
                .extend(node.nodes("externalRef").flat_map(|reference| reference.texts("locator")).cloned());
            self.taken.whole(node, &["externalRef"]);
            self.document.extracted_licenses.push(license);
            self.licenses.of_node.insert(node.index(), Some(id));
        }
    }

    /// The expression for the value of a licence relationship.
    pub(super) fn license(&mut self, owner: Node<'g>, value: Value<'g>) -> Option<Text> {
        let Some(expression) = self.expression(owner, value) else {
            self.report.dropped(
                "reference",
                "a licence that is not defined, contains itself or is too large has no expression",
            );
            return None;
        };
        if !expression.contains("AdditionRef-") {
            return Some(expression);
        }
        self.report.dropped(
            "reference",
            "SPDX 2.3 has no AdditionRef, so an expression with one becomes a LicenseRef that quotes it",
        );
        let define = |expression: &Text| {
            let id = Text::from(self.licenses.unique.claim("LicenseRef-with-addition".into()));
            self.document.extracted_licenses.push(ExtractedLicense::new(&id, expression));
            id
        };
        Some(self.licenses.quoted.entry(expression).or_insert_with_key(define).clone())
    }

    fn expression(&mut self, owner: Node<'g>, value: Value<'g>) -> Option<Text> {
        let Some(node) = owner.resolve(value) else { return self.undefined(value.text()?) };
        if let Some(known) = self.licenses.of_node.get(&node.index()) {
            return known.clone();
        }
        self.licenses.of_node.insert(node.index(), None);
        self.licenses.depth += 1;
        let expression = if self.licenses.depth > limits::LICENSE_NESTING { None } else { self.spell(node) };
        self.licenses.depth -= 1;
        self.licenses.of_node.insert(node.index(), expression.clone());
        expression
    }

    /// Individuals and listed licences need no node.
    fn undefined(&self, iri: &Text) -> Option<Text> {
        let listed = iri
            .trim_start_matches("https://")
            .trim_start_matches("http://")
            .strip_prefix("spdx.org/licenses/");
        match (iri.as_str(), iri.rsplit_once("/terms/Licensing/").map(|(_, rest)| rest)) {
            (NONE_LICENSE | NONE_ELEMENT, _) | (_, Some("None")) => Some(Keyword::None.into()),
            (NO_ASSERTION_LICENSE | NO_ASSERTION_ELEMENT, _) | (_, Some("NoAssertion")) => {
                Some(Keyword::NoAssertion.into())
            }
            _ => listed
                .map(|id| iri.slice(id.trim_end_matches(".html")))
                .or_else(|| Some(self.externals.get(iri.as_str())?.as_text().clone())),
        }
    }

    fn spell(&mut self, node: Node<'g>) -> Option<Text> {
        let mut part = |property: &str| {
            self.taken.whole(node, &[property]);
            let (mut parts, mut size) = (Vec::new(), 0);
            for value in node.values(property) {
                size += parts.push_mut(self.expression(node, value)?).len();
                (size <= limits::LICENSE_BYTES).then_some(())?;
            }
            Some(parts).filter(|parts: &Vec<Text>| !parts.is_empty())
        };
        Some(match node.class()?.trim_start_matches("expandedlicensing_") {
            "ConjunctiveLicenseSet" => join(&part("expandedlicensing_member")?, " AND ").into(),
            "DisjunctiveLicenseSet" => join(&part("expandedlicensing_member")?, " OR ").into(),
            "OrLaterOperator" => format!("{}+", part("expandedlicensing_subjectLicense")?[0]).into(),
            "WithAdditionOperator" => format!(
                "{} WITH {}",
                part("expandedlicensing_subjectExtendableLicense")?[0],
                part("expandedlicensing_subjectAddition")?[0]
            )
            .into(),
            "CustomLicenseAddition" => {
                format!("AdditionRef-{}", idstring(last_part(node.id()?).trim_start_matches("AdditionRef-")))
                    .into()
            }
            "simplelicensing_LicenseExpression" => self.simple(node)?,
            // A listed licence is known by its IRI. sbom-tool names a licence by a bare element.
            _ => {
                self.taken.whole(node, &["name"]);
                self.undefined(node.id()?).or_else(|| node.name().cloned())?
            }
        })
    }

    fn simple(&mut self, node: Node<'g>) -> Option<Text> {
        self.taken.whole(node, &["simplelicensing_customIdToUri"]);
        if let Some(version) = node.text("simplelicensing_licenseListVersion") {
            let short = version.strip_suffix(".0").filter(|rest| rest.contains('.')).unwrap_or(version);
            if self.document.creation_info.license_list_version.get_or_insert_with(|| version.slice(short))
                == short
            {
                self.taken.whole(node, &["simplelicensing_licenseListVersion"]);
            }
        }
        let text = self.taken.text(node, "simplelicensing_licenseExpression")?;
        Some(text.replaced_by(spell_license(text.trim(), Version::V2_3)))
    }

    pub(super) fn undefined_licenses(&mut self) {
        let defined: HashSet<&str> =
            self.document.extracted_licenses.iter().map(|license| license.id.as_str()).collect();
        let distinct: HashSet<_> = self.document.license_expressions().collect();
        let trees: Vec<_> = distinct.into_iter().filter_map(|expression| expression.parse().ok()).collect();
        let lacking: HashSet<&str> = trees
            .iter()
            .flat_map(|tree| tree.terms())
            .map(|term| term.id)
            .filter(|id| id.starts_with("LicenseRef-") && !defined.contains(id))
            .collect();
        self.report.count(
            codes::STILL_MISSING,
            "licence",
            lacking.len(),
            "SPDX 2.3 requires the text of each LicenseRef, and there is no data for it",
        );
    }
}

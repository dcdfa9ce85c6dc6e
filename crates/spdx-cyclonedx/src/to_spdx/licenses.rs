//! Licences. No id is guessed from a name.

use encoding_rs::{Encoding, UTF_8};
use spdx_format::elements::UniqueIds;
use spdx_format::report::Report;
use spdx_model::{
    Document, ExtractedLicense, Keyword, LicenseExpression, LicenseTerm, LicenseTree, Text, Version, codes,
};
use spdx_support::text::is_license_id;
use spdx_support::{HashMap, HashSet};
use spdx_values::expressions::{Operator, id_for_name, join, rewrite, with_id};
use spdx_values::license_list;
use spdx_values::locations::{check_url, encode};

use super::marked::Node;
use super::properties::Properties;
use crate::property;

/// The licences that are not on the list.
pub(super) struct Licenses {
    all: Vec<ExtractedLicense>,
    unique: UniqueIds,
    /// The place of each that the BOM calls by an id, by that id in lower case.
    by_id: HashMap<String, usize>,
    /// The place of each by its id, name, text and URL.
    by_content: HashMap<[Option<Text>; 4], usize>,
    /// What each text without details has been read as.
    expressions: HashMap<Text, Option<Text>>,
    /// The licences of other documents.
    external: HashSet<String>,
    report: Report,
}

impl Default for Licenses {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            unique: UniqueIds::ignoring_case([]),
            by_id: HashMap::default(),
            by_content: HashMap::default(),
            expressions: HashMap::default(),
            external: HashSet::default(),
            report: Report::default(),
        }
    }
}

/// What a BOM says of one licence.
#[derive(Default)]
struct Details {
    id: Option<Text>,
    name: Option<Text>,
    text: Option<Text>,
    url: Option<Text>,
    comment: Option<Text>,
}

/// The licences of one component.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Licensing {
    /// Those that are marked as concluded.
    pub concluded: Option<LicenseExpression>,
    /// The others of a package.
    pub declared: Option<LicenseExpression>,
    /// The others of a file, and those of the `evidence`.
    pub found: Vec<LicenseExpression>,
}

fn is_custom_id(text: &str) -> bool {
    is_license_id(text, Version::V2_3)
}

fn is_sound(term: LicenseTerm<'_>) -> bool {
    (term.is_custom() || license_list::license(term.id).is_some())
        && term.exception.is_none_or(|id| license_list::exception(id).is_some())
}

/// The texts and the URLs that `component` gives for listed licences. SPDX has no place for those.
pub(super) fn attached(component: Node<'_>) -> Vec<ExtractedLicense> {
    let owners = [Some(component), component.child("evidence")].into_iter().flatten();
    let entries = owners.flat_map(|owner| owner.list("licenses"));
    let mut all = Vec::new();
    for node in entries.flat_map(|entry| entry.list("expressionDetails").chain([entry.inner("license")])) {
        let id = ["id", "name", "licenseIdentifier"].into_iter().find_map(|key| node.text(key));
        let is_listed = |id: &Text| {
            LicenseTree::parse(id)
                .is_ok_and(|tree| tree.terms().all(|term| !term.is_custom() && is_sound(term)))
        };
        if let Some(id) = id.filter(|id| node.child("text").or(node.child("url")).is_some() && is_listed(id))
        {
            let Details { text, url, .. } = Licenses::default().details(node);
            let mut license = ExtractedLicense::default();
            (license.id, license.text, license.see_also) = (id, text, Vec::from_iter(url));
            all.push(license);
        }
    }
    all
}

impl Licenses {
    /// One licence for each distinct content. An id may be used before its text is given, and without it afterwards.
    fn define(&mut self, details: Details) -> Text {
        let key = [details.id.clone(), details.name.clone(), details.text.clone(), details.url.clone()];
        let fits = |old: &Option<Text>, new: &Option<Text>| old.is_none() || new.is_none() || old == new;
        let same_id = details.id.as_ref().and_then(|id| self.by_id.get(&id.to_lowercase()).copied());
        let same_id = same_id.filter(|&place| {
            fits(&self.all[place].text, &details.text) && fits(&self.all[place].name, &details.name)
        });
        let place = self.by_content.get(&key).copied().or(same_id).unwrap_or_else(|| {
            let id = match &details.id {
                Some(id) if is_custom_id(id) => id.replaced_by(self.unique.claim(id.to_string())),
                id => {
                    let name = id.as_deref().or(details.name.as_deref()).or(details.url.as_deref());
                    Text::supplied(self.unique.claim(id_for_name(name.unwrap_or_default())), None)
                }
            };
            let mut license = ExtractedLicense::default();
            license.id = id;
            self.all.push(license);
            self.all.len() - 1
        });
        self.by_content.insert(key, place);
        if let Some(id) = &details.id {
            self.by_id.entry(id.to_lowercase()).or_insert(place);
        }
        let license = &mut self.all[place];
        license.text = license.text.take().or(details.text);
        license.name = license.name.take().or(details.name);
        if let Some(comment) = details.comment
            && !license.comment.as_ref().is_some_and(|known| known.contains(comment.as_str()))
        {
            spdx_support::text::add_paragraph(&mut license.comment, &comment);
        }
        license.see_also.extend(details.url.filter(|url| !license.see_also.contains(url)));
        license.id.clone()
    }

    /// `text` as a valid expression, if it is one of listed licences and custom ids. `own` has the ids that it defines.
    fn expression(&mut self, text: &Text, defined: &HashMap<String, Text>) -> Option<Text> {
        if defined.is_empty()
            && let Some(known) = self.expressions.get(text)
        {
            return known.clone();
        }
        let expression = match LicenseTree::parse(text) {
            _ if Keyword::of(text.trim()).is_some() => Some(text.trim().into()),
            Ok(tree) if tree.terms().all(is_sound) => {
                Some(rewrite(&tree, &mut |term| with_id(term, &self.id(term.id, defined))).into())
            }
            _ => None,
        };
        if defined.is_empty() {
            self.expressions.insert(text.clone(), expression.clone());
        }
        expression
    }

    /// An expression in which each term that is not known becomes a licence of that name. The operators stay.
    fn with_unknown_ids(&mut self, text: &Text, defined: &HashMap<String, Text>) -> Option<Text> {
        let tree = LicenseTree::parse(text).ok().filter(|tree| tree.terms().nth(1).is_some())?;
        let expression = rewrite(&tree, &mut |term| {
            if is_sound(term) {
                return with_id(term, &self.id(term.id, defined));
            }
            self.define(Details { name: Some(text.replaced_by(term.to_string())), ..Details::default() })
                .into()
        });
        Some(expression.into())
    }

    fn id(&mut self, id: &str, defined: &HashMap<String, Text>) -> Text {
        if let Some(entry) = license_list::license(id) {
            return entry.id.into();
        }
        if id.starts_with("DocumentRef-") {
            self.external.insert(id.into());
            return id.into();
        }
        defined
            .get(&id.to_lowercase())
            .cloned()
            .unwrap_or_else(|| self.define(Details { id: Some(id.into()), ..Details::default() }))
    }

    pub(super) fn into_definitions(self) -> Vec<ExtractedLicense> {
        self.all
    }

    pub(super) fn finish(mut self, document: &mut Document, report: &mut Report) {
        report.append(std::mem::take(&mut self.report));
        let is_declared = |id: &String| {
            id.split_once(":LicenseRef-")
                .is_some_and(|(name, _)| document.external_document_refs.iter().any(|other| other.id == name))
        };
        let mut undeclared: Vec<String> = self.external.drain().filter(|id| !is_declared(id)).collect();
        undeclared.sort_unstable();
        let renames: Vec<(String, Text)> = undeclared
            .into_iter()
            .map(|id| (id.clone(), self.define(Details { name: Some(id.into()), ..Details::default() })))
            .collect();
        document.rename_licenses(renames);
        for license in self.all.iter_mut().filter(|license| license.text.is_none()) {
            report.added(
                "licence",
                "SPDX requires the text of a licence, so its name, its URL or NOASSERTION stands in",
            );
            license.text = license
                .name
                .as_ref()
                .or(license.see_also.first())
                .cloned()
                .or_else(|| Some(Keyword::NoAssertion.into()));
        }
        document.extracted_licenses = self.all;
    }
    /// A licence that does not say that it is concluded is the declared one: most producers only copy a manifest.
    pub(super) fn stated(&mut self, node: Node<'_>, properties: &Properties<'_>, is_file: bool) -> Licensing {
        let (mut concluded, mut declared, mut unmarked) = (Vec::new(), Vec::new(), Vec::new());
        for entry in node.list("licenses") {
            let Some(license) = self.license(entry) else { continue };
            let mark = entry.inner("license").child("acknowledgement");
            match mark.map(Node::peek) {
                Some("concluded") => concluded.push(license),
                Some("declared") => declared.push(license),
                _ => {
                    unmarked.push(license);
                    continue;
                }
            }
            mark.and_then(Node::take);
        }
        for (name, list) in [(property::CONCLUDED, &mut concluded), (property::DECLARED, &mut declared)] {
            if list.is_empty()
                && let Some(text) = properties.first(name, Some)
            {
                let license = self.expression_or_name(text, &HashMap::default());
                unmarked.retain(|other: &LicenseExpression| *other != license);
                list.push(license);
            }
        }
        declared.append(&mut unmarked);
        let concluded = self.all_of(concluded);
        if is_file {
            return Licensing { concluded, declared: None, found: declared };
        }
        Licensing { concluded, declared: self.all_of(declared), found: Vec::new() }
    }

    pub(super) fn evidence(&mut self, node: Node<'_>) -> Vec<LicenseExpression> {
        let Some(evidence) = node.child("evidence") else { return Vec::new() };
        evidence.list("licenses").filter_map(|entry| self.license(entry)).collect()
    }

    /// CycloneDX does not say what several licences mean. AND claims no choice that was not granted.
    fn all_of(&mut self, mut licenses: Vec<LicenseExpression>) -> Option<LicenseExpression> {
        if licenses.len() > 1 {
            let mut seen = HashSet::default();
            licenses.retain(|license| seen.insert(license.clone()));
        }
        if licenses.len() < 2 {
            return licenses.pop();
        }
        self.report.count(
            codes::ASSUMED,
            "component",
            1,
            "CycloneDX does not say what a list of licences means, so they are joined by AND",
        );
        for license in licenses.iter_mut().filter(|license| license.keyword().is_some()) {
            *license =
                self.define(Details { name: Some(license.as_text().clone()), ..Details::default() }).into();
        }
        Some(join(Operator::And, &licenses).into())
    }

    fn expression_or_name(&mut self, text: Text, defined: &HashMap<String, Text>) -> LicenseExpression {
        let known = self.expression(&text, defined);
        known
            .or_else(|| self.with_unknown_ids(&text, defined))
            .unwrap_or_else(|| self.define(Details { name: Some(text), ..Details::default() }))
            .into()
    }

    fn license(&mut self, entry: Node<'_>) -> Option<LicenseExpression> {
        let Some(expression) = entry.text("expression") else { return self.single(entry.inner("license")) };
        let mut defined = HashMap::default();
        for node in entry.list("expressionDetails") {
            let Some(id) = node.text("licenseIdentifier") else {
                continue;
            };
            if license_list::license(&id).is_some() {
                self.skip_quoted(node);
                continue;
            }
            let key = id.to_lowercase();
            let details = Details { id: Some(id), ..self.details(node) };
            defined.insert(key, self.define(details));
        }
        Some(self.expression_or_name(expression, &defined))
    }

    fn single(&mut self, node: Node<'_>) -> Option<LicenseExpression> {
        let name = node.text("id").or_else(|| node.text("name"));
        let properties = Properties::of(node);
        let stated_id = properties.first(property::ID, |id| is_custom_id(&id).then_some(id));
        if stated_id.is_none()
            && let Some(name) = name.as_ref().filter(|name| !is_custom_id(name))
            && let Some(known) = self.expression(name, &HashMap::default())
        {
            self.skip_quoted(node);
            return Some(known.into());
        }
        let mut details = self.details(node);
        (details.id, details.name) = if stated_id.is_none() && name.as_deref().is_some_and(is_custom_id) {
            (name, None)
        } else {
            (stated_id, name)
        };
        details.comment = properties.first(property::COMMENT, Some);
        let says_something =
            [&details.id, &details.name, &details.text, &details.url].iter().any(|part| part.is_some());
        says_something.then(|| self.define(details).into())
    }

    /// The id stands for the text and the URL of a listed licence.
    fn skip_quoted(&mut self, node: Node<'_>) {
        if let Some(url) = node.child("url") {
            url.take();
            self.report.count(
                codes::QUOTED_TEXT,
                "licence",
                1,
                "the `url` of a listed licence is left out, and the id is kept",
            );
        }
    }

    fn details(&mut self, node: Node<'_>) -> Details {
        let url = node.child("url").filter(|url| check_url(&encode(url.peek())).is_ok()).and_then(Node::take);
        Details {
            text: node.child("text").and_then(|text| self.attachment(text)),
            url: url.map(|url| url.replaced_by(encode(&url))),
            ..Details::default()
        }
    }

    fn attachment(&mut self, node: Node<'_>) -> Option<Text> {
        let content = node.inner("content").take()?;
        let media_type = node.text("contentType").unwrap_or_default().to_lowercase();
        let label = media_type.split_once("charset=").and_then(|(_, rest)| rest.split(';').next());
        let charset = label.and_then(|label| Encoding::for_label(label.trim().trim_matches('"').as_bytes()));
        let Some(encoding) = node.child("encoding").filter(|encoding| encoding.peek() == "base64") else {
            return Some(content);
        };
        encoding.take();
        let decoded = crate::names::decode_base64(&content).and_then(|bytes| {
            let (text, _, is_malformed) = charset.unwrap_or(UTF_8).decode(&bytes);
            (!is_malformed).then(|| text.into_owned())
        });
        if decoded.is_none() {
            self.report.changed(
                "licence",
                "a text that is not in base64 and in its charset, although it says so, is kept as it is written",
            );
        }
        Some(
            decoded
                .filter(|text| !text.trim().is_empty())
                .map_or(content.clone(), |text| content.replaced_by(text)),
        )
    }
}

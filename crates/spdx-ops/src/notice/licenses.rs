//! Finds the text of each licence that a notice needs, and keeps each text once.

use spdx_format::HashMap;
use spdx_format::elements::UniqueIds;
use spdx_format::expressions::rewrite;
use spdx_io::Sbom;
use spdx_license_text::Listed;
use spdx_model::{Document, ExtractedLicense, LicenseTree, Text};

use super::Section;

pub(super) struct Sections<'a> {
    inputs: &'a [(&'a str, &'a Sbom)],
    all: Vec<Section>,
    /// The place of each section, by its text without white space.
    by_text: HashMap<String, usize>,
    by_listed: HashMap<Listed, usize>,
    /// Two texts may have come under one id.
    custom_ids: UniqueIds,
    /// The custom licences of all inputs, by namespace and id in lower case. It is made when one refers to another.
    of_others: Option<HashMap<(Text, String), ExtractedLicense>>,
}

/// The sections as the expressions of one input see them.
pub(super) struct Texts<'s, 'a> {
    sections: &'s mut Sections<'a>,
    input: usize,
    document: &'s Document,
    defined: HashMap<String, &'s ExtractedLicense>,
    /// Each expression as the notice spells it, with the sections that it needs.
    resolved: HashMap<Text, (Text, Vec<usize>)>,
    /// The id in the notice and the section of each custom id, in lower case.
    custom: HashMap<String, (String, usize)>,
}

impl<'a> Sections<'a> {
    pub(super) fn new(inputs: &'a [(&'a str, &'a Sbom)]) -> Self {
        let (all, by_text, by_listed) = Default::default();
        Self { inputs, all, by_text, by_listed, custom_ids: UniqueIds::ignoring_case([]), of_others: None }
    }

    pub(super) fn of_input<'s>(&'s mut self, input: usize, document: &'s Document) -> Texts<'s, 'a> {
        let defined =
            document.extracted_licenses.iter().rev().map(|own| (own.id.to_lowercase(), own)).collect();
        Texts {
            sections: self,
            input,
            document,
            defined,
            resolved: HashMap::default(),
            custom: HashMap::default(),
        }
    }

    pub(super) fn finish(self) -> Vec<Section> {
        self.all
    }

    fn of_other(&mut self, namespace: &Text, id: &str) -> Option<ExtractedLicense> {
        let index = || {
            let mut all = HashMap::default();
            for document in self.inputs.iter().map(|(_, sbom)| sbom.as_document()) {
                let namespace = document.namespace.clone().unwrap_or_default();
                all.extend(
                    document
                        .extracted_licenses
                        .iter()
                        .map(|own| ((namespace.clone(), own.id.to_lowercase()), own.clone())),
                );
            }
            all
        };
        self.of_others.get_or_insert_with(index).get(&(namespace.clone(), id.to_lowercase())).cloned()
    }
}

/// The text of a custom licence, unless that is only something which stands in for it.
fn text_of(license: &ExtractedLicense) -> Option<&str> {
    let text = license.text.as_ref().filter(|text| text.keyword().is_none())?.trim();
    let is_name = license.name.as_deref() == Some(text)
        || license.id.trim_start_matches("LicenseRef-") == text
        || license.id == text;
    let is_one_word = !text.contains(char::is_whitespace) && text.is_ascii();
    Some(text).filter(|_| !is_name && !is_one_word)
}

/// The name of a custom licence, with the one word that it may have in place of a text.
fn name_of(license: &ExtractedLicense) -> Option<String> {
    let [name, text] = [&license.name, &license.text]
        .map(|value| value.as_ref().filter(|own| own.keyword().is_none()).map(|own| own.trim()));
    let word = text.filter(|&text| text_of(license).is_none() && Some(text) != name && license.id != text);
    match (name, word) {
        (Some(name), Some(word)) => Some(format!("{name}: {word}")),
        _ => name.or(word).map(String::from),
    }
}

impl Texts<'_, '_> {
    /// `expression` as the notice spells it. The sections that it needs are added to `needed`.
    pub(super) fn resolve(&mut self, expression: &Text, needed: &mut Vec<usize>) -> &Text {
        if !self.resolved.contains_key(expression) {
            let mut places = Vec::new();
            let mut spell = |id: &str| {
                let (id, place) = self.section(id, expression);
                places.push(place);
                id
            };
            let spelt = match LicenseTree::parse(expression) {
                Ok(tree) => rewrite(&tree, &mut |term| {
                    let id = spell(term.id) + if term.or_later { "+" } else { "" };
                    term.exception.map_or(id.clone(), |exception| format!("{id} WITH {}", spell(exception)))
                }),
                Err(_) => spell(expression.trim()),
            };
            self.resolved.insert(expression.clone(), (spelt.into(), places));
        }
        let (spelt, places) = &self.resolved[expression];
        // Most files of a package have the licence of the one before.
        if !needed.ends_with(places) {
            needed.extend(places);
        }
        spelt
    }

    /// What the notice calls the licence `id`, and the place of its section.
    fn section(&mut self, id: &str, source: &Text) -> (String, usize) {
        if let Some(listed) = Listed::get(id) {
            if !self.sections.by_listed.contains_key(&listed) {
                let place = self.place_for(
                    Some(listed.name()),
                    Some(listed.text_without_notice()),
                    listed.id(),
                    source,
                );
                self.sections.all[place].ids.push(listed.id().into());
                self.sections.by_listed.insert(listed, place);
            }
            return (listed.id().into(), self.sections.by_listed[&listed]);
        }
        if let Some(known) = self.custom.get(&id.to_lowercase()) {
            return known.clone();
        }
        let license = self.definition(id);
        let name = license.as_ref().and_then(name_of);
        let place =
            self.place_for(name.as_deref(), license.as_ref().and_then(text_of).map(String::from), id, source);
        let ids = &mut self.sections.all[place].ids;
        let known = ids.iter().find(|own| Listed::get(own).is_none()).cloned();
        let own = known.unwrap_or_else(|| ids.push_mut(self.sections.custom_ids.claim(id.into())).clone());
        self.custom.insert(id.to_lowercase(), (own.clone(), place));
        (own, place)
    }

    fn definition(&mut self, id: &str) -> Option<ExtractedLicense> {
        let Some((other, id)) = id.split_once(':') else {
            return self.defined.get(&id.to_lowercase()).map(|&own| own.clone());
        };
        let declared = self.document.external_document_refs.iter().find(|own| own.id == other)?;
        self.sections.of_other(declared.namespace.as_ref()?, id)
    }

    /// A licence without a text is known by its name, or else by its id.
    fn place_for(&mut self, name: Option<&str>, text: Option<String>, id: &str, source: &Text) -> usize {
        let key = text
            .as_ref()
            .map_or_else(|| format!(" {}", name.unwrap_or(id)), |text| text.split_whitespace().collect());
        *self.sections.by_text.entry(key).or_insert_with(|| {
            let (name, source) = (name.map(String::from), source.clone());
            self.sections.all.push(Section {
                ids: Vec::new(),
                name,
                text,
                users: Vec::new(),
                input: self.input,
                source,
            });
            self.sections.all.len() - 1
        })
    }
}

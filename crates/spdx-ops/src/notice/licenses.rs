//! Finds the text of each licence that a notice needs, and keeps each text once.

use spdx_format::elements::UniqueIds;
use spdx_license_text::Listed;
use spdx_model::{ExtractedLicense, LicenseTree, Text};
use spdx_sbom::SbomSet;
use spdx_support::HashMap;
use spdx_values::expressions::rewrite;

use super::Section;

pub(super) struct Sections<'a> {
    set: &'a SbomSet<'a>,
    all: Vec<Section>,
    /// The place of each section, by its text without white space.
    by_text: HashMap<String, usize>,
    by_listed: HashMap<Listed, usize>,
    /// Two texts may have come under one id.
    custom_ids: UniqueIds,
    /// The custom licences, by their input and their id in lower case.
    defined: HashMap<(usize, String), &'a ExtractedLicense>,
    /// Each expression of each input as the notice spells it, with the sections that it needs.
    resolved: HashMap<(usize, Text), (Text, Vec<usize>)>,
    /// The id in the notice and the section of each custom id of each input, in lower case.
    custom: HashMap<(usize, String), (String, usize)>,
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
        .map(|value| value.as_ref().filter(|value| value.keyword().is_none()).map(|value| value.trim()));
    let word = text.filter(|&text| text_of(license).is_none() && Some(text) != name && license.id != text);
    match (name, word) {
        (Some(name), Some(word)) => Some(format!("{name}: {word}")),
        _ => name.or(word).map(String::from),
    }
}

impl<'a> Sections<'a> {
    pub(super) fn new(set: &'a SbomSet<'a>) -> Self {
        let mut defined = HashMap::default();
        for (input, view) in set.views().iter().enumerate() {
            defined.extend(
                view.custom_licenses()
                    .iter()
                    .rev()
                    .map(|license| ((input, license.id.to_lowercase()), license)),
            );
        }
        let (all, by_text, by_listed, resolved, custom) = Default::default();
        Self {
            set,
            all,
            by_text,
            by_listed,
            custom_ids: UniqueIds::ignoring_case([]),
            defined,
            resolved,
            custom,
        }
    }

    pub(super) fn finish(self) -> Vec<Section> {
        self.all
    }

    /// An `expression` of an input as the notice spells it. The sections that it needs are added to `needed`.
    pub(super) fn resolve(&mut self, input: usize, expression: &Text, needed: &mut Vec<usize>) -> &Text {
        let key = (input, expression.clone());
        if !self.resolved.contains_key(&key) {
            let mut places = Vec::new();
            let mut spell = |id: &str| {
                let (id, place) = self.section(input, id, expression);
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
            self.resolved.insert(key.clone(), (spelt.into(), places));
        }
        let (spelt, places) = &self.resolved[&key];
        // Most files of a package have the licence of the one before.
        if !needed.ends_with(places) {
            needed.extend(places);
        }
        spelt
    }

    /// What the notice calls the licence `id`, and the place of its section.
    fn section(&mut self, input: usize, id: &str, source: &Text) -> (String, usize) {
        if let Some(listed) = Listed::get(id) {
            if !self.by_listed.contains_key(&listed) {
                let place = self.place_for(
                    Some(listed.name()),
                    Some(listed.text_without_notice()),
                    listed.id(),
                    (input, source),
                );
                self.all[place].ids.push(listed.id().into());
                self.by_listed.insert(listed, place);
            }
            return (listed.id().into(), self.by_listed[&listed]);
        }
        if let Some(known) = self.custom.get(&(input, id.to_lowercase())) {
            return known.clone();
        }
        let license = self.definition(input, id);
        let name = license.and_then(name_of);
        let place =
            self.place_for(name.as_deref(), license.and_then(text_of).map(String::from), id, (input, source));
        let ids = &mut self.all[place].ids;
        let known = ids.iter().find(|known_id| Listed::get(known_id).is_none()).cloned();
        let unique = known.unwrap_or_else(|| ids.push_mut(self.custom_ids.claim(id.into())).clone());
        self.custom.insert((input, id.to_lowercase()), (unique.clone(), place));
        (unique, place)
    }

    fn definition(&self, input: usize, id: &str) -> Option<&'a ExtractedLicense> {
        let (input, id) = if id.contains(':') {
            self.set.document_of(input, &id.into())?
        } else {
            (input, Some(id.into()))
        };
        self.defined.get(&(input, id?.to_lowercase())).copied()
    }

    /// A licence without a text is known by its name, or else by its id.
    fn place_for(
        &mut self,
        name: Option<&str>,
        text: Option<String>,
        id: &str,
        (input, source): (usize, &Text),
    ) -> usize {
        let key = text
            .as_ref()
            .map_or_else(|| format!(" {}", name.unwrap_or(id)), |text| text.split_whitespace().collect());
        *self.by_text.entry(key).or_insert_with(|| {
            let (name, source) = (name.map(String::from), source.clone());
            self.all.push(Section { ids: Vec::new(), name, text, users: Vec::new(), input, source });
            self.all.len() - 1
        })
    }
}

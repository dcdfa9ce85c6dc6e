//! Finds the text of each licence that a notice needs, and keeps each text once.

use std::rc::Rc;

use spdx_format::elements::UniqueIds;
use spdx_license_text::{Listed, identify, nearest};
use spdx_model::{Diagnostic, Keyword, LicenseTerm, LicenseTree, Text, codes};
use spdx_sbom::SbomSet;
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};
use spdx_values::expressions::rewrite;

use super::copyrights;
use super::entry::{Entry, Need, Role};
use super::gaps::Findings;
use super::section::Section;
use super::sources::SourceFile;
use crate::custom_license::{Definitions, stated, text_of};

/// A text that is this much like a listed one, in percent, is a package's own wording of that licence.
const OWN_WORDING: usize = 85;

/// A package's own text of its licence.
struct OwnText {
    section: usize,
    copyrights: Vec<Text>,
}

pub(super) struct Sections<'a> {
    set: &'a SbomSet<'a>,
    definitions: Definitions<'a>,
    all: Vec<Section>,
    /// The place of each section, by its text without white space and copyright lines.
    by_text: HashMap<Vec<u8>, usize>,
    by_listed: HashMap<Listed, usize>,
    own_texts: HashMap<Text, Rc<OwnText>>,
    /// The listed licences that the text of a section has in it, where that has been asked.
    identified: HashMap<usize, Vec<Listed>>,
    /// Two texts may have come under one id.
    custom_ids: UniqueIds,
    /// Each expression of each input as the notice spells it, with what it needs.
    resolved: HashMap<(usize, Text), (Text, Vec<Need>)>,
    /// The id in the notice and the section of each custom id of each input, in lower case.
    custom: HashMap<(usize, String), (String, usize)>,
}

fn squashed(text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    bytes.retain(|&byte| byte > b' ');
    bytes
}

impl<'a> Sections<'a> {
    pub(super) fn new(set: &'a SbomSet<'a>) -> Self {
        let (all, by_text, by_listed, own_texts, identified, resolved, custom) = Default::default();
        let (definitions, custom_ids) = (Definitions::new(set), UniqueIds::ignoring_case([]));
        Self {
            set,
            definitions,
            all,
            by_text,
            by_listed,
            own_texts,
            identified,
            custom_ids,
            resolved,
            custom,
        }
    }

    /// An `expression` of an input as the notice spells it, and what it needs.
    pub(super) fn resolve(&mut self, input: usize, expression: &Text) -> &(Text, Vec<Need>) {
        let key = (input, expression.clone());
        if !self.resolved.contains_key(&key) {
            let mut needs = Vec::new();
            let mut spell = |id: &str| self.spell(input, id, expression, &mut needs);
            let spelt = match LicenseTree::parse(expression) {
                Ok(tree) => rewrite(&tree, &mut |term| {
                    let id = spell(term.id) + if term.or_later { "+" } else { "" };
                    term.exception.map_or(id.clone(), |exception| format!("{id} WITH {}", spell(exception)))
                }),
                Err(_) => spell(expression.trim()),
            };
            self.resolved.insert(key.clone(), (spelt.into(), needs));
        }
        &self.resolved[&key]
    }

    /// What the notice calls the licence `id`. What that needs is added to `needs`.
    fn spell(&mut self, input: usize, id: &str, source: &Text, needs: &mut Vec<Need>) -> String {
        if let Some(keyword) = Keyword::of(id) {
            needs.extend((keyword == Keyword::NoAssertion).then_some(Need::Unknown));
            return id.into();
        }
        let Some(listed) = Listed::get(id) else {
            let (id, place) = self.of_custom(input, id, source);
            needs.push(Need::Custom(place));
            return id;
        };
        // For such an id the list has only the exception, after a line that asks to insert the licence.
        let parts = LicenseTerm::new(listed.id()).in_parts();
        match parts.exception.and_then(Listed::get).zip(Listed::get(parts.id)) {
            Some((exception, license)) => needs.extend([license, exception].map(Need::Listed)),
            None => needs.push(Need::Listed(listed)),
        }
        listed.id().into()
    }

    /// The section that has `key`, which `make` gives if there is none.
    fn place_for(&mut self, key: Vec<u8>, make: impl FnOnce() -> Section) -> usize {
        *self.by_text.entry(key).or_insert_with(|| {
            self.all.push(make());
            self.all.len() - 1
        })
    }

    fn of_custom(&mut self, input: usize, id: &str, source: &Text) -> (String, usize) {
        if let Some(known) = self.custom.get(&(input, id.to_lowercase())) {
            return known.clone();
        }
        let license = self.definitions.get(input, id);
        let (name, text) = (license.and_then(|license| stated(&license.name)), license.and_then(text_of));
        let stand_in = license
            .and_then(|license| stated(&license.text))
            .filter(|line| text.is_none() && Some(*line) != name && *line != id);
        // A licence without a text is known by its name, or else by its id.
        let key = text.map_or_else(
            || format!(" {} {}", name.unwrap_or(id), stand_in.unwrap_or_default()).into(),
            squashed,
        );
        let [name, text, stand_in] = [name, text, stand_in].map(|value| value.map(String::from));
        let place = self.place_for(key, || Section {
            name,
            text,
            stand_in,
            input,
            source: source.clone(),
            ..Section::default()
        });
        let section = &mut self.all[place];
        section.origins.add(&file_name(self.set.name(input)));
        for url in license.iter().flat_map(|license| {
            license.see_also.iter().chain(license.cross_refs.iter().map(|link| &link.url))
        }) {
            section.urls.add(url);
        }
        let known = section.ids.texts.iter().find(|known| Listed::get(known).is_none()).map(Text::to_string);
        let unique = known.unwrap_or_else(|| self.custom_ids.claim(id.into()));
        section.ids.add(&unique.as_str().into());
        self.custom.insert((input, id.to_lowercase()), (unique.clone(), place));
        (unique, place)
    }

    fn of_listed(&mut self, listed: Listed) -> usize {
        if let Some(&place) = self.by_listed.get(&listed) {
            return place;
        }
        let text = listed.text_without_notice();
        let place = self.place_for(squashed(&text), Section::default);
        let section = &mut self.all[place];
        section.text = Some(text);
        section.name.get_or_insert_with(|| listed.name().into());
        section.ids.add(&listed.id().into());
        section.origins.add(&format!("the SPDX License List {}", spdx_license_text::list_version()).into());
        self.by_listed.insert(listed, place);
        place
    }

    /// Gives `entry` the copyrights in its own `text`, and returns the section of that. Texts that differ only in their
    /// copyright lines share one, which then has none.
    fn of_own_text(&mut self, entry: &mut Entry, text: &Text, origin: &Text) -> usize {
        if !self.own_texts.contains_key(text) {
            let (mut bare, mut copyrights, mut end) = (String::new(), Vec::new(), 0);
            for lines in copyrights::in_license(text)
                .into_iter()
                .filter(|lines| !copyrights::is_placeholder(&text[lines.clone()]))
            {
                bare += &text[end..lines.start];
                // One empty line is enough where the statement stood.
                end = lines.end + usize::from(bare.ends_with("\n\n") && text[lines.end..].starts_with('\n'));
                copyrights.push(text.slice(text[lines].trim()));
            }
            bare += &text[end..];
            let section = self.place_for(squashed(&bare), || Section {
                text: Some(text.to_string()),
                ..Section::default()
            });
            if self.all[section].text.as_deref() != Some(text)
                && !self.all[section].ids.texts.iter().any(|id| id.contains("Ref-"))
            {
                self.all[section].text = Some(bare);
            }
            self.own_texts.insert(text.clone(), Rc::new(OwnText { section, copyrights }));
        }
        let stated = &self.own_texts[text];
        for statement in &stated.copyrights {
            entry.copyrights.add(statement);
        }
        self.all[stated.section].origins.add(origin);
        entry.sections.push(stated.section);
        stated.section
    }

    /// The listed licences whose whole texts stand in a section.
    fn identify(&mut self, place: usize) -> Vec<Listed> {
        let text = self.all[place].text.as_deref().unwrap_or_default();
        let found = self.identified.entry(place).or_insert_with(|| {
            let whole = identify(text).found.into_iter().filter(|found| !found.is_header);
            let mut found: Vec<Listed> = whole.filter_map(|found| found.listed.first().copied()).collect();
            if found.is_empty() {
                found.extend(
                    nearest(text)
                        .filter(|nearest| nearest.percent >= OWN_WORDING)
                        .map(|nearest| nearest.listed),
                );
            }
            found
        });
        found.clone()
    }

    /// Adds the own `files` of `entry`, and returns the listed licences whose texts they have.
    fn add_files(
        &mut self,
        entry: &mut Entry,
        files: Vec<SourceFile>,
        findings: &mut Findings,
    ) -> Vec<Listed> {
        let listed =
            |(need, _): &(Need, Role)| if let Need::Listed(listed) = need { Some(*listed) } else { None };
        let stated: Vec<Listed> = entry.needs.iter().filter_map(listed).collect();
        // A custom licence may be anything.
        let is_all_listed = !stated.is_empty() && stated.len() == entry.needs.len();
        let (mut covered, mut strangers, mut agrees) = (Vec::new(), Vec::new(), false);
        for file in files {
            if file.is_notice {
                for lines in copyrights::in_license(&file.text) {
                    entry.copyrights.add(&file.text.slice(file.text[lines].trim()));
                }
                entry
                    .attributions
                    .add(&format!("From {}:\n\n{}", file.path, file.text.trim_matches('\n')).into());
                continue;
            }
            entry.license_files.add(&file.path);
            let place = self.of_own_text(entry, &file.text, &file.path);
            let found = self.identify(place);
            for &license in &found {
                let meant: Vec<Listed> =
                    stated.iter().copied().filter(|other| other.has_text_of(license)).collect();
                agrees |= !meant.is_empty();
                strangers.extend((meant.is_empty() && is_all_listed).then(|| (file.path.clone(), license)));
                for known in if meant.is_empty() { vec![license] } else { meant } {
                    self.all[place].ids.add(&known.id().into());
                }
            }
            let name = if let [only] = found[..] {
                only.name().into()
            } else {
                format!("Licence file of {}", entry.name)
            };
            self.all[place].name.get_or_insert(name);
            covered.extend(found);
        }
        strangers.dedup_by(|later, first| later.0 == first.0 || !agrees);
        for (path, license) in strangers {
            let message = format!(
                "{} has the text of {license}, which the document does not state for {}",
                quote(&path),
                quote(&entry.title())
            );
            let finding = Diagnostic::new(codes::OTHER_LICENSE, message);
            if agrees { findings.remark(entry, finding) } else { findings.gap(entry, finding) }
        }
        covered
    }

    /// Gives `entry` its sections. A package's own text takes the place of the list's.
    pub(super) fn assign(&mut self, entry: &mut Entry, files: Vec<SourceFile>, findings: &mut Findings) {
        let mut covered = self.add_files(entry, files, findings);
        for (id, text) in std::mem::take(&mut entry.attached) {
            let place = self.of_own_text(entry, &text, &file_name(self.set.name(entry.input)));
            let listed = Listed::get(&id);
            self.all[place].ids.add(&listed.map_or(id, |listed| listed.id().into()));
            self.all[place].name = self.all[place].name.take().or(listed.map(|listed| listed.name().into()));
            // A much shorter text only refers to the licence.
            covered.extend(listed.filter(|listed| 5 * text.len() > 4 * listed.text().len()));
        }
        for place in 0..entry.needs.len() {
            let section = match entry.needs[place] {
                (Need::Listed(listed), role)
                    if role.needs_text() && !covered.iter().any(|found| found.has_text_of(listed)) =>
                {
                    self.of_listed(listed)
                }
                (Need::Custom(section), _) if self.all[section].text.is_some() => section,
                // Scanners make a custom licence of each name that they do not know, and the package's own file has its text.
                (Need::Custom(section), role)
                    if role.needs_text() && entry.license_files.texts.is_empty() =>
                {
                    section
                }
                (Need::Custom(section), _) => {
                    for url in &self.all[section].urls.texts {
                        entry.license_urls.add(url);
                    }
                    continue;
                }
                (Need::Listed(_) | Need::Unknown, _) => continue,
            };
            entry.sections.push(section);
        }
    }

    /// The sections that have users, in the order of their ids. Each entry learns their new places.
    pub(super) fn finish(mut self, entries: &mut [Entry]) -> Vec<Section> {
        for (place, entry) in entries.iter_mut().enumerate() {
            for section in HashSet::from_iter(std::mem::take(&mut entry.sections)) {
                self.all[section].users.push(place);
            }
        }
        self.all.retain(|section| !section.users.is_empty());
        self.all.sort_by_cached_key(|section| {
            section.ids.texts.first().map_or_else(|| section.title(), Text::to_string).to_lowercase()
        });
        for (place, section) in self.all.iter().enumerate() {
            for &user in &section.users {
                entries[user].sections.push(place);
            }
        }
        self.all
    }
}

/// A notice goes to customers, so it names an input without the folders of the machine that made it.
fn file_name(input: &str) -> Text {
    format!("the document {}", input.rsplit(['/', '\\']).next().unwrap_or(input)).into()
}

//! Gathers what a notice says of each package.

use spdx_model::{Keyword, Text};
use spdx_sbom::{ElementId, ElementKind, End, Key, Located, SbomSet, View};
use spdx_support::{HashMap, HashSet};

use super::licenses::Sections;
use super::{Entry, Section};

pub(super) struct Collector<'a> {
    set: &'a SbomSet<'a>,
    entries: Vec<Entry>,
    /// The entries by name, in lower case, and version.
    places: HashMap<(String, Option<Text>), Vec<usize>>,
    left_out: HashSet<(String, Option<Text>)>,
    sections: Sections<'a>,
}

/// The values of `key`, without NONE.
fn stated(view: &View<'_>, element: ElementId, key: &Key) -> impl Iterator<Item = Text> + use<> {
    view.get(element, key).into_texts().into_iter().filter(|text| text.keyword().is_none())
}

fn name_and_version(view: &View<'_>, package: ElementId) -> (String, Option<Text>) {
    (view.name(package).to_lowercase(), view.get(package, &Key::Version).first().cloned())
}

/// Whether a line is the blank of a licence's template, which scanners take for somebody's copyright.
fn is_placeholder(line: &str) -> bool {
    const BLANKS: [&str; 12] = [
        "year",
        "yyyy",
        "19yy",
        "19xx",
        "date",
        "owner",
        "copyright holder",
        "copyright owner",
        "name of",
        "fullname",
        "full name",
        "author",
    ];
    let is_blank = |inside: &str| {
        let inside = inside.trim_start_matches(['{', ' ']).to_lowercase();
        !inside.split(['>', ']', '}']).next().unwrap_or_default().contains('@')
            && BLANKS.iter().any(|blank| inside.starts_with(blank))
    };
    line.split(['<', '[', '{']).skip(1).any(is_blank)
        || ["YEAR", "YYYY", "yyyy", "19yy"].iter().any(|blank| line.contains(blank))
}

impl Entry {
    fn add_statements(&mut self, view: &View<'_>, element: ElementId) {
        for text in stated(view, element, &Key::Copyright) {
            for line in text
                .lines()
                .map(str::trim)
                .filter(|line| !line.is_empty() && Keyword::of(line).is_none() && !is_placeholder(line))
            {
                self.copyrights.add(&text.slice(line));
            }
        }
        for text in stated(view, element, &Key::Notice).chain(stated(view, element, &Key::Attributions)) {
            self.attributions.add(&text);
        }
    }

    fn add_licenses_of_files(
        &mut self,
        licenses: impl Iterator<Item = Text>,
        input: usize,
        sections: &mut Sections<'_>,
    ) {
        for license in licenses {
            self.licenses_of_files.add(sections.resolve(input, &license, &mut self.sections));
        }
    }
}

impl<'a> Collector<'a> {
    pub(super) fn new(set: &'a SbomSet<'a>) -> Self {
        Self {
            set,
            entries: Vec::new(),
            places: HashMap::default(),
            left_out: HashSet::default(),
            sections: Sections::new(set),
        }
    }

    /// Two packages of one name and version are one, unless their purls differ.
    fn entry_for(&mut self, input: usize, package: ElementId) -> usize {
        let view = &self.set.views()[input];
        let purl = view.get(package, &Key::Purl).first().cloned();
        let bare = |purl: &Text| purl.split(['?', '#']).next().unwrap_or_default().to_lowercase();
        let key = name_and_version(view, package);
        let version = key.1.clone();
        let places = self.places.entry(key).or_default();
        let is_same = |entry: &Entry| {
            entry
                .purl
                .as_ref()
                .zip(purl.as_ref())
                .is_none_or(|(first, second)| first == second || bare(first) == bare(second))
        };
        let place = places
            .iter()
            .rev()
            .take(64)
            .copied()
            .find(|&place| is_same(&self.entries[place]))
            .unwrap_or_else(|| {
                let id = view.id_of_end(&End::Element(package));
                self.entries.push(Entry { name: view.name(package), version, input, id, ..Entry::default() });
                *places.push_mut(self.entries.len() - 1)
            });
        self.entries[place].purl = self.entries[place].purl.take().or(purl);
        place
    }

    fn add_package(&mut self, input: usize, package: ElementId) -> usize {
        let (view, place) = (&self.set.views()[input], self.entry_for(input, package));
        let entry = &mut self.entries[place];
        for license in stated(view, package, &Key::License) {
            entry.licenses.add(self.sections.resolve(input, &license, &mut entry.sections));
        }
        entry.add_statements(view, package);
        entry.has_no_copyright |=
            view.get(package, &Key::Copyright).first().and_then(Text::keyword) == Some(Keyword::None);
        if let Some(source) = stated(view, package, &Key::DownloadLocation)
            .next()
            .or_else(|| stated(view, package, &Key::Homepage).next())
        {
            entry.sources.add(&source);
        }
        place
    }

    /// Adds the `selected` packages of an input. Without a selection it adds all, and the files that are in none.
    pub(super) fn add(&mut self, input: usize, selected: Option<Vec<ElementId>>) {
        let (set, view, is_whole) = (self.set, &self.set.views()[input], selected.is_none());
        let ships = |element| set.ships(Located { input, element });
        let packages = selected.unwrap_or_else(|| view.packages());
        // A package that does not ship gets an entry too, once a file of it turns out to.
        let mut entries: HashMap<ElementId, Option<usize>> = HashMap::default();
        for &package in &packages {
            entries.insert(package, ships(package).then(|| self.add_package(input, package)));
            self.left_out.extend((!ships(package)).then(|| name_and_version(view, package)));
        }
        let name = view.get(ElementId::DOCUMENT, &Key::Name).first().cloned();
        let name = format!("Other files of {}", name.as_deref().unwrap_or("the product"));
        let mut others = Entry {
            name: name.into(),
            input,
            id: view.id(ElementId::DOCUMENT).unwrap_or_default(),
            ..Entry::default()
        };
        let mut has_licensed_files = HashSet::default();
        for part in [view.elements(ElementKind::File), view.elements(ElementKind::Snippet)]
            .concat()
            .into_iter()
            .filter(|&part| ships(part))
        {
            let file =
                if part.kind() == ElementKind::Snippet { view.owners(part).next() } else { Some(part) };
            let mut owners: Vec<ElementId> = file.into_iter().flat_map(|file| view.owners(file)).collect();
            if owners.iter().any(|&owner| ships(owner)) {
                owners.retain(|&owner| ships(owner));
            }
            if owners.is_empty() && is_whole {
                others.add_statements(view, part);
                others.add_licenses_of_files(stated(view, part, &Key::License), input, &mut self.sections);
            }
            for owner in owners {
                let Some(place) = entries.get_mut(&owner) else { continue };
                let place = *place.get_or_insert_with(|| self.entry_for(input, owner));
                let entry = &mut self.entries[place];
                entry.add_statements(view, part);
                entry.add_licenses_of_files(stated(view, part, &Key::License), input, &mut self.sections);
                has_licensed_files.extend((!entry.licenses_of_files.texts.is_empty()).then_some(owner));
            }
        }
        // The summary of a package counts where its files are not listed.
        for package in packages.into_iter().filter(|package| !has_licensed_files.contains(package)) {
            if let Some(place) = entries[&package] {
                self.entries[place].add_licenses_of_files(
                    stated(view, package, &Key::LicensesFound),
                    input,
                    &mut self.sections,
                );
            }
        }
        if [&others.copyrights, &others.attributions, &others.licenses_of_files]
            .iter()
            .any(|list| !list.texts.is_empty())
        {
            self.entries.push(others);
        }
    }

    /// The entries and the sections in the order of their names, and how many packages are left out.
    pub(super) fn finish(mut self) -> (Vec<Entry>, Vec<Section>, usize) {
        self.entries.sort_by_cached_key(|entry| (entry.name.to_lowercase(), entry.version.clone()));
        let mut sections = self.sections.finish();
        for (place, entry) in self.entries.iter_mut().enumerate() {
            for section in std::mem::take(&mut entry.sections) {
                if sections[section].users.last() != Some(&place) {
                    sections[section].users.push(place);
                }
            }
        }
        sections.sort_by_cached_key(|section| section.ids[0].to_lowercase());
        (self.entries, sections, self.left_out.iter().filter(|key| !self.places.contains_key(*key)).count())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_blank_is_no_copyright_and_an_address_is_no_blank() {
        for line in [
            "Copyright (c) <year> <copyright holders>",
            "Copyright [yyyy] [name of copyright owner]",
            "Copyright (C) YEAR by AUTHOR",
            "(c) 2020 {{fullname}}",
        ] {
            assert!(super::is_placeholder(line), "{line}");
        }
        assert!(!super::is_placeholder("Copyright 2020 Asa Lind <author@example.org>"));
    }
}

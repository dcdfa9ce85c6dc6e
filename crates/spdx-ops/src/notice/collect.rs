//! Gathers what a notice says of each package.

use spdx_format::elements::{Element, ElementIndex};

use spdx_format::{HashMap, HashSet};
use spdx_io::Sbom;
use spdx_model::{Document, File, Keyword, LicenseExpression, Package, Relationship, SpdxId, Text};

use super::licenses::{Sections, Texts};
use super::{Entry, Section};

pub(super) struct Collector<'a> {
    entries: Vec<Entry>,
    /// The entries by name, in lower case, and version.
    places: HashMap<(String, Option<Text>), Vec<usize>>,
    left_out: HashSet<(String, Option<Text>)>,
    sections: Sections<'a>,
}

fn stated(text: Option<&Text>) -> Option<&Text> {
    text.filter(|own| !own.trim().is_empty() && own.keyword().is_none())
}

fn key_of(package: &Package) -> (String, Option<Text>) {
    (package.name.as_deref().unwrap_or(&package.id).to_lowercase(), stated(package.version.as_ref()).cloned())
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

/// The ids of what is there only to build, test or develop something else.
fn unshipped(document: &Document) -> HashSet<&SpdxId> {
    let edges = document.relationships.iter().filter_map(Relationship::edge);
    let tools: Vec<&SpdxId> = edges.filter(|edge| !edge.kind.ships()).map(|edge| edge.to).collect();
    if tools.is_empty() {
        return HashSet::default();
    }
    let mut doubtful: HashSet<&SpdxId> =
        document.walk_from(tools, |_| true).steps().iter().map(|step| step.element.id()).collect();
    // Whatever no tool leads to ships, and so does all that this needs.
    let roots: Vec<&SpdxId> =
        document.ids().filter(|id| !doubtful.contains(id)).chain(document.described()).collect();
    for step in document.walk_from(roots, |edge| edge.kind.ships()).steps() {
        doubtful.remove(step.element.id());
    }
    doubtful
}

impl Entry {
    fn add_copyright(&mut self, text: Option<&Text>) {
        let Some(text) = stated(text) else { return };
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && Keyword::of(line).is_none())
        {
            let is_known = self.copyrights.texts.last().is_some_and(|last| last == line)
                || self.copyrights.seen.contains(line);
            if !is_known && !is_placeholder(line) {
                self.copyrights.add(&text.slice(line));
            }
        }
    }

    fn add_attributions<'t>(&mut self, texts: impl IntoIterator<Item = &'t Text>) {
        for text in texts.into_iter().filter_map(|text| stated(Some(text))) {
            self.attributions.add(text);
        }
    }

    fn add_licenses_of_files(
        &mut self,
        concluded: Option<&LicenseExpression>,
        found: &[LicenseExpression],
        texts: &mut Texts<'_, '_>,
    ) {
        let concluded = concluded.filter(|own| own.keyword() != Some(Keyword::NoAssertion));
        for license in
            concluded.map_or(found, std::slice::from_ref).iter().filter_map(|own| stated(Some(own.as_text())))
        {
            self.licenses_of_files.add(texts.resolve(license, &mut self.sections));
        }
    }

    fn add_file(&mut self, file: &File, texts: &mut Texts<'_, '_>) {
        self.add_copyright(file.copyright_text.as_ref());
        self.add_attributions(file.notice.iter().chain(&file.attribution_texts));
        self.add_licenses_of_files(file.license_concluded.as_ref(), &file.license_info, texts);
    }

    fn add_package(&mut self, package: &Package, texts: &mut Texts<'_, '_>) {
        if let Some(license) = stated(package.license().map(LicenseExpression::as_text)) {
            self.licenses.add(texts.resolve(license, &mut self.sections));
        }
        self.purl = self.purl.take().or(package.purl().cloned());
        self.add_copyright(package.copyright_text.as_ref());
        self.has_no_copyright |=
            package.copyright_text.as_ref().and_then(Text::keyword) == Some(Keyword::None);
        self.add_attributions(&package.attribution_texts);
        if let Some(source) = stated(package.download_location.as_ref()).or(stated(package.homepage.as_ref()))
        {
            self.sources.add(source);
        }
    }
}

impl<'a> Collector<'a> {
    pub(super) fn new(documents: &'a [(&'a str, &'a Sbom)]) -> Self {
        Self {
            entries: Vec::new(),
            places: HashMap::default(),
            left_out: HashSet::default(),
            sections: Sections::new(documents),
        }
    }

    /// Two packages of one name and version are one, unless their purls differ.
    fn entry_for(&mut self, input: usize, package: &Package) -> usize {
        let bare = |purl: &Text| purl.split(['?', '#']).next().unwrap_or_default().to_lowercase();
        let places = self.places.entry(key_of(package)).or_default();
        let is_same = |entry: &Entry| {
            entry
                .purl
                .as_ref()
                .zip(package.purl())
                .is_none_or(|(own, other)| own == other || bare(own) == bare(other))
        };
        places.iter().rev().take(64).copied().find(|&place| is_same(&self.entries[place])).unwrap_or_else(
            || {
                let (id, version) = (package.id.as_text().clone(), stated(package.version.as_ref()).cloned());
                let (name, purl) =
                    (package.name.clone().unwrap_or_else(|| id.clone()), package.purl().cloned());
                self.entries.push(Entry { name, version, purl, input, id, ..Entry::default() });
                *places.push_mut(self.entries.len() - 1)
            },
        )
    }

    /// Adds the `selected` packages of a document, and if it `is_whole` the files that are in none.
    pub(super) fn add(&mut self, input: usize, document: &Document, selected: &[usize], is_whole: bool) {
        let (unshipped, index) = (unshipped(document), ElementIndex::new(document));
        let mut entries: Vec<Option<usize>> = vec![None; document.packages.len()];
        for &place in selected {
            let package = &document.packages[place];
            if unshipped.contains(&package.id) {
                self.left_out.insert(key_of(package));
            } else {
                entries[place] = Some(self.entry_for(input, package));
            }
        }
        let mut texts = self.sections.of_input(input, document);
        for (package, entry) in
            document.packages.iter().zip(&entries).filter_map(|(package, entry)| Some((package, (*entry)?)))
        {
            self.entries[entry].add_package(package, &mut texts);
        }
        let snippets = snippets_by_file(document);
        let mut add_file = |entry: &mut Entry, file: &File| {
            entry.add_file(file, &mut texts);
            for snippet in snippets.get(&file.id).into_iter().flatten() {
                entry.add_copyright(snippet.copyright_text.as_ref());
                entry.add_attributions(&snippet.attribution_texts);
                entry.add_licenses_of_files(
                    snippet.license_concluded.as_ref(),
                    &snippet.license_info,
                    &mut texts,
                );
            }
        };
        let (mut is_owned, mut has_files) =
            (vec![false; document.files.len()], vec![false; document.packages.len()]);
        for (owner, part) in document.related(spdx_model::RelationshipType::Contains) {
            let (Some(Element::Package(package)), Some(Element::File(file))) =
                (index.find(owner), index.find(part))
            else {
                continue;
            };
            (is_owned[file], has_files[package]) = (true, true);
            if let Some(entry) = entries[package] {
                add_file(&mut self.entries[entry], &document.files[file]);
            }
        }
        let name = format!("Other files of {}", document.name.as_deref().unwrap_or("the product"));
        let mut others =
            Entry { name: name.into(), input, id: document.id.as_text().clone(), ..Entry::default() };
        for (file, _) in document
            .files
            .iter()
            .zip(is_owned)
            .filter(|(file, is_owned)| is_whole && !is_owned && !unshipped.contains(&file.id))
        {
            add_file(&mut others, file);
        }
        // The summary of a package counts where its files are not listed.
        for (place, entry) in entries.iter().enumerate().filter_map(|(place, entry)| Some((place, (*entry)?)))
        {
            let entry = &mut self.entries[entry];
            if !has_files[place] || entry.licenses_of_files.texts.is_empty() {
                entry.add_licenses_of_files(
                    None,
                    &document.packages[place].license_info_from_files,
                    &mut texts,
                );
            }
        }
        if [&others.copyrights, &others.attributions, &others.licenses_of_files]
            .iter()
            .any(|own| !own.texts.is_empty())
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

fn snippets_by_file(document: &Document) -> HashMap<&SpdxId, Vec<&spdx_model::Snippet>> {
    let mut snippets: HashMap<&SpdxId, Vec<&spdx_model::Snippet>> = HashMap::default();
    for snippet in &document.snippets {
        snippets.entry(snippet.file.as_ref().unwrap_or(&snippet.id)).or_default().push(snippet);
    }
    snippets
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

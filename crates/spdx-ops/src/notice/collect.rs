//! Gathers what the inputs say of each package that ships.

use spdx_io::Input;
use spdx_model::{Keyword, Text};
use spdx_sbom::{ElementId, ElementKind, End, Key, Located, SbomSet, View};
use spdx_support::{HashMap, HashSet};

use super::Notice;
use super::entry::{Entry, Role};
use super::gaps::Findings;
use super::licenses::Sections;
use super::sources::Sources;
use crate::product::{is_path, is_scanned_folder, missing_parts, owners};
use crate::skipped::Skipped;

/// A skipped field whose name has one of these in it is a gap.
const TOPICS: [&str; 5] = ["copyright", "licen", "notice", "attribution", "extractedtext"];

pub(super) struct Collector<'a> {
    set: &'a SbomSet<'a>,
    entries: Vec<Entry>,
    /// The entries by name, in lower case, and version.
    places: HashMap<(String, Option<Text>), Vec<usize>>,
    left_out: HashSet<(String, Option<Text>)>,
    /// The references that lead out of the inputs.
    missing: HashSet<Text>,
    sections: Sections<'a>,
    findings: Findings,
}

/// One input, for reading statements from.
struct Reading<'a> {
    input: usize,
    view: &'a View<'a>,
    skipped: Skipped,
}

fn name_and_version(view: &View<'_>, package: ElementId) -> (String, Option<Text>) {
    (view.name(package).to_lowercase(), view.get(package, &Key::Version).first().cloned())
}

/// The name of a package, without the folders before it if it is a path.
fn name_of(view: &View<'_>, package: ElementId) -> Text {
    let name = view.name(package);
    let last = name.rsplit(['/', '\\']).find(|part| !part.is_empty()).filter(|_| is_path(&name));
    last.map_or(name.clone(), |last| name.slice(last))
}

/// What the inputs call the product.
pub(super) fn product(set: &SbomSet<'_>) -> Option<String> {
    let roots: Vec<&Located> =
        set.roots().iter().filter(|root| root.element.kind() == ElementKind::Package).collect();
    if let [root] = roots[..] {
        let view = &set.views()[root.input];
        let (name, version) = (name_of(view, root.element), view.get(root.element, &Key::Version));
        // The version of an image may be its digest.
        let version =
            version.first().filter(|version| version.len() < 32).map(|version| format!(" {version}"));
        if name.contains(char::is_alphanumeric) {
            return Some(format!("{name}{}", version.unwrap_or_default()));
        }
    }
    let [only] = set.views() else { return None };
    only.get(ElementId::DOCUMENT, &Key::Name).first().filter(|name| !is_path(name)).map(Text::to_string)
}

impl Reading<'_> {
    fn stated(&self, element: ElementId, key: &Key) -> Vec<Text> {
        self.skipped.with_stated(self.view, element, key)
    }

    /// Adds to `entry` what a package, a file or a snippet says beside its licences.
    fn add_statements(&self, entry: &mut Entry, element: ElementId) {
        for text in self.stated(element, &Key::Copyright) {
            entry.copyrights.add(&text);
        }
        for text in self.stated(element, &Key::CopyrightsFound) {
            entry.copyrights_found.add(&text);
        }
        for text in [Key::Notice, Key::Attributions].iter().flat_map(|key| self.stated(element, key)) {
            entry.attributions.add(&text);
        }
        for license in self.view.attached_licenses(element) {
            for url in &license.see_also {
                entry.license_urls.add(url);
            }
            entry.attached.extend(license.text.map(|text| (license.id, text)));
        }
    }

    fn add_licenses(&self, entry: &mut Entry, licenses: &[Text], role: Role, sections: &mut Sections<'_>) {
        for license in licenses {
            let (spelt, needs) = sections.resolve(self.input, license);
            if entry.licenses[role as usize].add(spelt) {
                entry.needs.extend(needs.iter().map(|&need| (need, role)));
            }
        }
    }

    /// Adds a file or a snippet. False if it has no licence.
    fn add_part(&self, entry: &mut Entry, part: ElementId, sections: &mut Sections<'_>) -> bool {
        self.add_statements(entry, part);
        let [concluded, found] =
            [Key::LicenseConcluded, Key::LicensesFound].map(|key| self.stated(part, &key));
        self.add_licenses(entry, &concluded, Role::OfFiles, sections);
        if found != concluded {
            self.add_licenses(
                entry,
                &found,
                if concluded.is_empty() { Role::Found } else { Role::Overruled },
                sections,
            );
        }
        concluded.len() + found.len() > 0
    }

    fn add_package(&self, entry: &mut Entry, package: ElementId, sections: &mut Sections<'_>) {
        let [concluded, declared] =
            [Key::LicenseConcluded, Key::LicenseDeclared].map(|key| self.stated(package, &key));
        self.add_licenses(entry, &concluded, Role::Applies, sections);
        self.add_licenses(
            entry,
            &declared,
            if concluded.is_empty() { Role::Applies } else { Role::Declared },
            sections,
        );
        self.add_statements(entry, package);
        entry.has_no_copyright |=
            self.view.get(package, &Key::Copyright).first().and_then(Text::keyword) == Some(Keyword::None);
        let mut addresses =
            [Key::DownloadLocation, Key::Homepage].into_iter().flat_map(|key| self.stated(package, &key));
        if let Some(address) = addresses.next() {
            entry.downloads.add(&address);
        }
    }

    /// The entry for what is in no package.
    fn others(&self) -> Entry {
        let name =
            self.view.get(ElementId::DOCUMENT, &Key::Name).first().filter(|name| !is_path(name)).cloned();
        let name = format!("Other files of {}", name.as_deref().unwrap_or("the product")).into();
        let id = self.view.id(ElementId::DOCUMENT).unwrap_or_default();
        let mut entry = Entry { name, input: self.input, id, ..Entry::default() };
        for text in &self.skipped.loose {
            entry.copyrights.add(text);
        }
        entry
    }
}

impl<'a> Collector<'a> {
    pub(super) fn new(set: &'a SbomSet<'a>) -> Self {
        let (entries, places, left_out, missing) = Default::default();
        Self {
            set,
            entries,
            places,
            left_out,
            missing,
            sections: Sections::new(set),
            findings: Findings::new(set),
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
        let known = places.iter().rev().take(64).copied().find(|&place| is_same(&self.entries[place]));
        let place = known.unwrap_or_else(|| {
            let id = view.id_of_end(&End::Element(package));
            self.entries.push(Entry { name: name_of(view, package), version, input, id, ..Entry::default() });
            *places.push_mut(self.entries.len() - 1)
        });
        self.entries[place].purl = self.entries[place].purl.take().or(purl);
        place
    }

    /// Adds the `selected` packages of an input. Without a selection it adds all, and the files that are in none.
    pub(super) fn add(&mut self, input: usize, selected: Option<Vec<ElementId>>, read: Option<&Input>) {
        let (set, view, is_whole) = (self.set, &self.set.views()[input], selected.is_none());
        let mut reading = Reading {
            input,
            view,
            skipped: read.map(|read| Skipped::of(read, view, &TOPICS)).unwrap_or_default(),
        };
        self.findings.gaps[input].1.extend(std::mem::take(&mut reading.skipped.gaps));
        let ships = |element| set.ships(Located { input, element });
        let mut packages = selected.unwrap_or_else(|| view.packages());
        let (mut others, has_several) = (reading.others(), packages.len() > 1);
        let folders: Vec<ElementId> =
            packages.extract_if(.., |package| has_several && is_scanned_folder(view, *package)).collect();
        for &folder in &folders {
            reading.add_statements(&mut others, folder);
            reading.add_licenses(
                &mut others,
                &reading.stated(folder, &Key::LicensesFound),
                Role::Found,
                &mut self.sections,
            );
        }
        // A package that does not ship gets an entry too, once a file of it turns out to.
        let mut entries: HashMap<ElementId, Option<usize>> = HashMap::default();
        for &package in &packages {
            let place = ships(package).then(|| self.entry_for(input, package));
            match place {
                Some(place) => reading.add_package(&mut self.entries[place], package, &mut self.sections),
                None => _ = self.left_out.insert(name_and_version(view, package)),
            }
            entries.insert(package, place);
        }
        let mut has_licensed_files = HashSet::default();
        let parts = [view.elements(ElementKind::File), view.elements(ElementKind::Snippet)].concat();
        for part in parts.into_iter().filter(|&part| ships(part)) {
            let owners = owners(view, part, ships);
            if is_whole && owners.iter().all(|owner| !entries.contains_key(owner)) {
                reading.add_part(&mut others, part, &mut self.sections);
            }
            for owner in owners {
                let Some(place) = entries.get_mut(&owner) else { continue };
                let place = *place.get_or_insert_with(|| self.entry_for(input, owner));
                let has_license = reading.add_part(&mut self.entries[place], part, &mut self.sections);
                has_licensed_files.extend(has_license.then_some(owner));
            }
        }
        // The summary of a package counts where its files are not listed.
        for (package, place) in packages.iter().filter_map(|package| Some((package, entries[package]?))) {
            let role = if has_licensed_files.contains(package) { Role::Overruled } else { Role::Found };
            let found = reading.stated(*package, &Key::LicensesFound);
            reading.add_licenses(&mut self.entries[place], &found, role, &mut self.sections);
        }
        if !others.lacks_copyright() || !others.needs.is_empty() || !others.attributions.texts.is_empty() {
            self.entries.push(others);
        }
        self.add_missing(input, |user| ships(user) && (is_whole || entries.contains_key(&user)));
    }

    /// Adds an entry for each part or need that only a document beyond the inputs describes.
    fn add_missing(&mut self, input: usize, is_in_notice: impl Fn(ElementId) -> bool) {
        for part in missing_parts(self.set, input) {
            if is_in_notice(part.user) && self.missing.insert(part.reference.clone()) {
                let (name, id, document) = (part.reference.clone(), part.reference, part.document);
                self.entries.push(Entry {
                    name,
                    missing_document: Some(document),
                    input,
                    id,
                    ..Entry::default()
                });
            }
        }
    }

    pub(super) fn finish(mut self, heading: String, sources: &Sources) -> Notice {
        self.entries.sort_by_cached_key(|entry| (entry.name.to_lowercase(), entry.version.clone()));
        for entry in &mut self.entries {
            self.findings.split_copyrights(entry);
            let files = sources.files_of(entry, &mut self.findings);
            self.sections.assign(entry, files, &mut self.findings);
            self.findings.check_entry(entry);
        }
        let sections = self.sections.finish(&mut self.entries);
        self.findings.check_sections(&sections);
        let left_out = self.left_out.iter().filter(|key| !self.places.contains_key(*key)).count();
        let Findings { gaps, remarks } = self.findings;
        Notice {
            packages: self.entries.len(),
            left_out,
            gaps,
            remarks,
            heading,
            entries: self.entries,
            sections,
        }
    }
}

//! What differs in meaning between two documents.

mod facts;

use std::borrow::Cow;

use facts::{facts_of, summarize};

use crate::internal::compare::{Fact, Pairing, changes, difference, purl_without_version, unshared};
use crate::internal::{HashMap, HashSet, Record, Value, normalize_path, stated_version};
use crate::{Document, ExtractedLicense, File, Package, Snippet, Text};

/// How an element differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// Only the new document has it.
    Added,
    /// Only the old document has it.
    Removed,
    /// Both have it, and a field differs.
    Changed,
}

crate::display_as_str!(Change);

impl Change {
    /// `added`, `removed` or `changed`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        }
    }
}

/// One difference between two documents.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// How the element differs.
    pub change: Change,
    /// The kind of element, such as `package`.
    pub kind: String,
    /// The element, as people know it.
    pub name: String,
    /// Its id in the new document, or in the old one if it was removed.
    pub id: Option<String>,
    /// The field that changed, by its name in SPDX JSON.
    pub field: Option<String>,
    /// The value that only the old document has.
    pub old: Option<String>,
    /// The value that only the new document has.
    pub new: Option<String>,
}

/// What may tell that two elements are the same one. Each list goes from sure to doubtful.
type Key<T> = for<'a> fn(&'a T) -> Option<[Cow<'a, str>; 2]>;

fn key<'a>(first: impl Into<Cow<'a, str>>, second: Option<&'a str>) -> Option<[Cow<'a, str>; 2]> {
    Some([first.into(), second.unwrap_or_default().into()])
}

// An id alone comes last: tools that number their elements reuse ids for other things.
const PACKAGE_KEYS: &[Key<Package>] = &[
    |package| key(package.id.as_str(), package.name.as_deref()).filter(|_| !is_numbered(&package.id)),
    |package| key(package.purl()?.as_str(), package.name.as_deref()),
    |package| key(package.name.as_deref()?, package.version.as_deref()),
    |package| key(purl_without_version(package.purl()?), None),
    |package| key(package.name.as_deref()?, None),
    |package| key(package.id.as_str(), None),
];
const FILE_KEYS: &[Key<File>] = &[
    |file| key(normalize_path(file.name.as_deref()?), Some(&file.id)),
    |file| key(normalize_path(file.name.as_deref()?), Some(file.checksums.first()?.value())),
    |file| key(normalize_path(file.name.as_deref()?), None),
    |file| key(file.id.as_str(), None),
];
const SNIPPET_KEYS: &[Key<Snippet>] = &[
    |snippet| key(snippet.id.as_str(), None),
    |snippet| key(snippet.byte_range.as_deref()?, snippet.name.as_deref()),
];
const LICENSE_KEYS: &[Key<ExtractedLicense>] =
    &[|license| key(license.id.as_str(), license.text.as_deref()), |license| key(license.id.as_str(), None)];

fn without_copies(licenses: &[ExtractedLicense]) -> Vec<ExtractedLicense> {
    let mut seen = HashSet::default();
    licenses.iter().filter(|license| seen.insert(Value::Record(*license).content())).cloned().collect()
}

fn is_numbered(id: &str) -> bool {
    id.strip_prefix("SPDXRef-").is_some_and(|name| name.trim_start_matches("Package-").parse::<u64>().is_ok())
}

fn pair<T>(old: &[T], new: &[T], keys: &[Key<T>], first: impl FnOnce(&mut Pairing)) -> Pairing {
    let mut pairing = Pairing::new(old.len(), new.len());
    first(&mut pairing);
    for key in keys {
        pairing.pair_by(|index| key(&old[index]), |index| key(&new[index]));
    }
    pairing
}

/// One of the two documents.
struct Side<'a> {
    document: &'a Document,
    /// For each id, a token that its partner shares, and the name that people know it by.
    elements: HashMap<&'a str, (String, &'a str)>,
}

fn name_of(record: &dyn Record) -> &str {
    let name = ["fileName", "licenseId", "name"]
        .iter()
        .find_map(|field| record.slot(record.class().index_of(field)?).get(0));
    name.map(|name| name.as_str()).or(record.label().map(Text::as_str)).unwrap_or_default()
}

impl<'a> Side<'a> {
    fn new(document: &'a Document) -> Self {
        let elements = HashMap::from_iter([(document.id.as_str(), (String::new(), "the document"))]);
        Self { document, elements }
    }

    fn learn<T: Record>(&mut self, list: &'a [T], token: impl Fn(usize) -> String) {
        for (index, element) in list.iter().enumerate() {
            let id = element.label().map(Text::as_str).unwrap_or_default();
            self.elements
                .entry(id)
                .or_insert_with(|| (format!("{} {}", element.class().name, token(index)), name_of(element)));
        }
    }

    /// The meaning of a reference, and how to show it.
    fn resolve(&self, id: &'a str) -> (&str, &'a str) {
        self.elements.get(id).map_or((id, id), |(token, name)| (token, name))
    }

    fn header(&self) -> Vec<Fact<'a>> {
        let mut facts = facts_of(self.document, self);
        facts.push(Fact::plain("spdxVersion", stated_version(self.document)));
        facts
    }

    /// What has no identity of its own, and so can only come or go.
    fn statements(&self) -> Vec<Fact<'a>> {
        let document = self.document;
        let relationships = document.relationships.iter().map(|link| {
            let (from, kind, to) = link.forwards();
            let (from, to) = (self.resolve(from), self.resolve(to));
            let comment =
                link.comment.as_ref().map(|comment| format!(" ({})", comment.trim())).unwrap_or_default();
            Fact {
                field: "relationship".into(),
                meaning: format!("{}\0{kind}\0{}\0{}", from.0, to.0, comment.replace("\r\n", "\n")).into(),
                shown: format!("{} {kind} {}{comment}", from.1, to.1).into(),
            }
        });
        let annotations =
            document.annotations.iter().map(|annotation| summarize("annotation", annotation, self));
        let reviews = document.reviews.iter().map(|review| summarize("review", review, self));
        relationships.chain(annotations).chain(reviews).collect()
    }
}

struct Comparison<'a> {
    old: Side<'a>,
    new: Side<'a>,
    found: Vec<Difference>,
}

impl<'a> Comparison<'a> {
    fn link<T: Record>(&mut self, old: &'a [T], new: &'a [T], pairing: Pairing) -> Pairing {
        self.old.learn(old, |index| index.to_string());
        self.new.learn(new, |index| {
            pairing.backward[index].map_or_else(|| format!("new {index}"), |old| old.to_string())
        });
        pairing
    }

    fn compare<T: Record>(&mut self, old: &'a [T], new: &'a [T], pairing: &Pairing) {
        let about = |change: Change, element: &T| {
            difference(change, element.class().name, name_of(element), element.label().map(Text::as_str))
        };
        for (before, partner) in old.iter().zip(&pairing.forward) {
            match partner.map(|index| &new[index]) {
                None => self.found.push(about(Change::Removed, before)),
                Some(after) => {
                    let (old, new) = (facts_of(before, &self.old), facts_of(after, &self.new));
                    changes(old, new, || about(Change::Changed, after), &mut self.found);
                }
            }
        }
        self.found.extend(pairing.added().map(|index| about(Change::Added, &new[index])));
    }
}

impl Document {
    /// What differs in meaning between this document and `new`.
    ///
    /// Order, repeats, ids, a relationship stated in reverse and other spellings of one value are no
    /// difference. Nor are [`listed_licenses`](Self::listed_licenses), which only quote the licence list.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        let old_licenses = without_copies(&self.extracted_licenses);
        let new_licenses = without_copies(&new.extracted_licenses);
        let mut both = Comparison { old: Side::new(self), new: Side::new(new), found: Vec::new() };
        let packages = pair(&self.packages, &new.packages, PACKAGE_KEYS, |pairing| {
            let exact = |package: &'_ Package| {
                Some((package.id.clone(), package.name.clone(), package.version.clone()))
            };
            pairing.pair_by(|index| exact(&self.packages[index]), |index| exact(&new.packages[index]));
        });
        let packages = both.link(&self.packages, &new.packages, packages);
        let files = both.link(
            &self.files,
            &new.files,
            pair(&self.files, &new.files, FILE_KEYS, |pairing| {
                // 1.x has no ids, and scanners that leave folders out repeat names.
                let exact =
                    |file: &'_ File| Some((file.id.clone(), file.name.clone(), file.checksums.clone()));
                pairing.pair_by(|index| exact(&self.files[index]), |index| exact(&new.files[index]));
            }),
        );
        let snippets = both.link(
            &self.snippets,
            &new.snippets,
            pair(&self.snippets, &new.snippets, SNIPPET_KEYS, |_| ()),
        );
        let licenses = pair(&old_licenses, &new_licenses, LICENSE_KEYS, |_| ());

        let header = || {
            difference(Change::Changed, "document", new.name.as_deref().unwrap_or_default(), Some(&new.id))
        };
        changes(both.old.header(), both.new.header(), header, &mut both.found);
        both.compare(&self.packages, &new.packages, &packages);
        both.compare(&self.files, &new.files, &files);
        both.compare(&self.snippets, &new.snippets, &snippets);
        both.compare(&old_licenses, &new_licenses, &licenses);
        let statements = unshared(both.old.statements(), both.new.statements());
        for (change, facts) in [Change::Removed, Change::Added].into_iter().zip(statements) {
            both.found.extend(facts.iter().map(|fact| difference(change, &fact.field, &fact.shown, None)));
        }
        both.found
    }
}

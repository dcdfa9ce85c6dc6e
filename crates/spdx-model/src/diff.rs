//! What differs in meaning between two documents.

mod facts;
mod pairs;

use facts::{facts_of, summarize};

use crate::internal::compare::{Fact, Pairing, changes, difference, unshared};
use crate::internal::{ClassId, HashMap, HashSet, Record, Value, stated_version};
use crate::{Difference, DifferenceKind, Document, ExtractedLicense, File, Package, Snippet, Text};

fn without_copies(licenses: &[ExtractedLicense]) -> Vec<ExtractedLicense> {
    let mut seen = HashSet::default();
    licenses.iter().filter(|license| seen.insert(Value::Record(*license).content())).cloned().collect()
}

/// Whether it has an id in it, which may stand for different things in the two documents.
fn refers_to_others(record: &dyn Record) -> bool {
    match record.class().id {
        ClassId::File => !record.slot(File::FIELDS.dependencies.index).is_empty(),
        other => other == ClassId::Snippet,
    }
}

/// One of the two documents.
struct Side<'a> {
    document: &'a Document,
    elements: HashMap<&'a str, Known<'a>>,
    /// The versions of its packages that the other side does not have.
    versions: HashSet<&'a str>,
}

/// An element of one side.
struct Known<'a> {
    class: ClassId,
    /// A text that its partner shares.
    token: String,
    name: &'a str,
}

/// What a reference means, and how to show it.
struct Target<'s, 'a> {
    token: &'s str,
    name: &'a str,
}

/// What people know a record by.
fn name_of(record: &dyn Record) -> &str {
    let names = [File::FIELDS.name, Package::FIELDS.name, Snippet::FIELDS.name];
    let name = names
        .into_iter()
        .find(|field| field.class == record.class().id)
        .and_then(|field| record.slot(field.index).get(0));
    name.map(Value::as_str).or(record.label().map(Text::as_str)).unwrap_or_default()
}

impl<'a> Side<'a> {
    fn new(document: &'a Document, other: &'a Document) -> Self {
        let [versions, others]: [HashSet<&str>; 2] = [document, other]
            .map(|side| side.packages.iter().filter_map(|package| package.version.as_deref()).collect());
        let versions = versions.difference(&others).copied().collect();
        let itself = Known { class: ClassId::Document, token: String::new(), name: "the document" };
        Self { document, elements: HashMap::from_iter([(document.id.as_str(), itself)]), versions }
    }

    fn learn<T: Record>(&mut self, list: &'a [T], token: impl Fn(usize) -> String) {
        for (index, element) in list.iter().enumerate() {
            let (id, class) = (element.label().map(Text::as_str).unwrap_or_default(), element.class());
            self.elements.entry(id).or_insert_with(|| Known {
                class: class.id,
                token: format!("{} {}", class.name, token(index)),
                name: name_of(element),
            });
        }
    }

    fn resolve(&self, id: &'a str) -> Target<'_, 'a> {
        match self.elements.get(id) {
            Some(known) => Target { token: &known.token, name: known.name },
            None => Target { token: id, name: id },
        }
    }

    fn file_name(&self, id: &str) -> Option<&'a str> {
        self.elements.get(id).filter(|known| known.class == ClassId::File).map(|known| known.name)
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
                meaning: format!("{}\0{kind}\0{}\0{}", from.token, to.token, comment.replace("\r\n", "\n"))
                    .into(),
                shown: format!("{} {kind} {}{comment}", from.name, to.name).into(),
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

    fn compare<T: Record + PartialEq>(&mut self, old: &'a [T], new: &'a [T], pairing: &Pairing) {
        let about = |change: DifferenceKind, element: &T| {
            difference(change, element.class().name, name_of(element), element.label().map(Text::as_str))
        };
        for (before, partner) in old.iter().zip(&pairing.forward) {
            match partner.map(|index| &new[index]) {
                None => self.found.push(about(DifferenceKind::Removed, before)),
                Some(after) if before == after && !refers_to_others(before) => {}
                Some(after) => {
                    let (old, new) = (facts_of(before, &self.old), facts_of(after, &self.new));
                    changes(old, new, || about(DifferenceKind::Changed, after), &mut self.found);
                }
            }
        }
        self.found.extend(pairing.added().map(|index| about(DifferenceKind::Added, &new[index])));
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
        let mut both = Comparison { old: Side::new(self, new), new: Side::new(new, self), found: Vec::new() };
        let packages =
            both.link(&self.packages, &new.packages, pairs::packages(&self.packages, &new.packages));
        let files = pairs::files(&self.files, &new.files, [&both.old.versions, &both.new.versions]);
        let files = both.link(&self.files, &new.files, files);
        let snippets =
            both.link(&self.snippets, &new.snippets, pairs::snippets(&self.snippets, &new.snippets));
        let licenses = pairs::licenses(&old_licenses, &new_licenses);

        let header = || {
            difference(
                DifferenceKind::Changed,
                "document",
                new.name.as_deref().unwrap_or_default(),
                Some(&new.id),
            )
        };
        changes(both.old.header(), both.new.header(), header, &mut both.found);
        both.compare(&self.packages, &new.packages, &packages);
        both.compare(&self.files, &new.files, &files);
        both.compare(&self.snippets, &new.snippets, &snippets);
        both.compare(&old_licenses, &new_licenses, &licenses);
        let statements = unshared(both.old.statements(), both.new.statements());
        for (change, facts) in [DifferenceKind::Removed, DifferenceKind::Added].into_iter().zip(statements) {
            both.found.extend(facts.iter().map(|fact| difference(change, &fact.field, &fact.shown, None)));
        }
        both.found
    }
}

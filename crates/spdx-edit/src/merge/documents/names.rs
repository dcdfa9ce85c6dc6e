//! The id that each element and each licence has in the result.

use spdx_format::elements::UniqueIds;
use spdx_format::tables::Record;
use spdx_model::{Document, ExtractedLicense, Keyword, SpdxId, Text};
use spdx_support::threads::map_each;
use spdx_support::{HashMap, HashSet};
use spdx_values::expressions::id_for_name;
use spdx_values::license_list;

use crate::changes::{Changes, Reason, Retention};
use crate::merge::{Job, Member};

const ID_CLASHES: Reason =
    Reason::changed("element", "an id that an earlier input has too gets the number of its own input");
const LICENSE_CLASHES: Reason =
    Reason::changed("licence", "a licence id that an earlier input gives to another text gets a number");
const QUOTE_CLASHES: Reason = Reason::changed(
    "licence",
    "an entry of `listedLicenses` that is not on the SPDX License List, and has another text in an earlier input, becomes a `LicenseRef-`",
);

pub(super) struct NewIds {
    /// For each member, the new id of each of its elements.
    pub(super) elements: Vec<HashMap<Text, Text>>,
    /// For each member, the new id of each of its licences, by the old one in lower case.
    pub(super) licenses: Vec<HashMap<String, Text>>,
    /// Each id that the inputs have, with the first member that has it. The document's own belongs to none.
    firsts: HashMap<Text, Option<usize>>,
    /// The ids from [`Self::claim_element`].
    claimed: HashSet<Text>,
    unique_licenses: UniqueIds,
}

/// The elements of one member.
struct Numbered {
    /// The new id of each, by the old one.
    new_ids: HashMap<Text, Text>,
    /// Those whose id, with the number after it, is the id of another element.
    blocked: Vec<Text>,
}

impl NewIds {
    /// The first that has an id keeps it. The licences are moved into `whole`, each once.
    pub(super) fn assign(members: &mut [Member<Document>], whole: &mut Document, job: &mut Job<'_>) -> Self {
        let all_licenses = members.iter().flat_map(|member| &member.document.extracted_licenses);
        let mut names = Self {
            elements: Vec::new(),
            licenses: Vec::new(),
            firsts: HashMap::from_iter([(whole.id.as_text().clone(), None)]),
            claimed: HashSet::default(),
            unique_licenses: UniqueIds::ignoring_case(all_licenses.map(|license| license.id.as_str())),
        };
        let clashes = names.name_elements(members, job.options.threads);
        job.changes.count(ID_CLASHES, clashes);
        names.move_licenses(members, whole, &mut job.changes);
        names.separate_quotes(members, whole, &mut job.changes);
        names
    }

    /// An id that clashes gets the number of its member. No two members can so come to the same id, which lets them
    /// be numbered all at once. It returns how many clash.
    fn name_elements(&mut self, members: &[Member<Document>], threads: usize) -> usize {
        let mut kept: Vec<Vec<bool>> = Vec::new();
        for (index, member) in members.iter().enumerate() {
            let keeps = |id: &Text| *self.firsts.entry(id.clone()).or_insert(Some(index)) == Some(index);
            kept.push(element_ids(&member.document).map(keeps).collect());
        }
        let all = map_each(kept.iter_mut().enumerate(), threads, |(index, kept)| {
            self.number(index, &members[index].document, kept)
        });
        let mut blocked = Vec::new();
        for numbered in all {
            self.elements.push(numbered.new_ids);
            blocked.push(numbered.blocked);
        }
        for (member, ids) in blocked.iter().enumerate() {
            for id in ids {
                self.element(member, id);
            }
        }
        kept.iter().flatten().filter(|&&is_kept| !is_kept).count()
    }

    /// `kept` says of each element whether it keeps its id.
    fn number(&self, member: usize, document: &Document, kept: &[bool]) -> Numbered {
        let suffix = format!("-{}", member + 1);
        let mut new_ids = HashMap::with_capacity_and_hasher(kept.len(), Default::default());
        let mut blocked = Vec::new();
        for (id, &is_kept) in element_ids(document).zip(kept) {
            if is_kept {
                new_ids.insert(id.clone(), id.clone());
                continue;
            }
            let new = Text::from([id.as_str(), &suffix].concat());
            if self.firsts.contains_key(&new) {
                blocked.push(id.clone());
            } else {
                new_ids.insert(id.clone(), new);
            }
        }
        Numbered { new_ids, blocked }
    }

    fn is_taken(&self, id: &str) -> bool {
        self.firsts.contains_key(id) || self.claimed.contains(id) || self.is_numbered(id)
    }

    /// Whether `id` came from [`Self::number`].
    fn is_numbered(&self, id: &str) -> bool {
        let Some((old, number)) = id.rsplit_once('-') else { return false };
        let Ok(number @ 1..) = number.parse::<usize>() else { return false };
        let Some(new_ids) = self.elements.get(number - 1) else { return false };
        new_ids.get(old).is_some_and(|new| new == id)
    }

    /// `wanted`, or with a number after it if that is taken.
    pub(super) fn claim_element(&mut self, wanted: &str) -> Text {
        let mut id = Text::from(wanted);
        let mut number = 1;
        while self.is_taken(&id) {
            number += 1;
            id = format!("{wanted}-{number}").into();
        }
        self.claimed.insert(id.clone());
        id
    }

    /// An id that a member uses and does not define must not come to mean the element of another.
    pub(super) fn element(&mut self, member: usize, id: &Text) -> Text {
        if let Some(new) = self.elements[member].get(id) {
            return new.clone();
        }
        let new = if self.is_taken(id) {
            self.claim_element(&format!("{id}-{}", member + 1))
        } else {
            self.claim_element(id)
        };
        self.elements[member].insert(id.clone(), new.clone());
        new
    }

    /// The same holds for licences. `None` for an id that is no custom one.
    pub(super) fn license(&mut self, member: usize, id: &str) -> Option<Text> {
        let key = id.to_lowercase();
        if key.starts_with("licenseref-") && !self.licenses[member].contains_key(&key) {
            self.licenses[member].insert(key.clone(), self.unique_licenses.claim(id.into()).into());
        }
        self.licenses[member].get(&key).cloned()
    }

    fn move_licenses(
        &mut self,
        members: &mut [Member<Document>],
        whole: &mut Document,
        changes: &mut Changes,
    ) {
        let mut places: HashMap<(String, String), usize> = HashMap::default();
        let mut used: HashSet<String> = HashSet::default();
        // For each licence of the result, the later definitions of it.
        let mut repeats: Vec<Vec<ExtractedLicense>> = Vec::new();
        for member in members {
            let mut renamed: HashMap<String, Text> = HashMap::default();
            for mut license in std::mem::take(&mut member.document.extracted_licenses) {
                let key = license.id.to_lowercase();
                let place = *places.entry((key.clone(), content(&license))).or_insert(repeats.len());
                if let Some(repeats) = repeats.get_mut(place) {
                    repeats.push(license);
                } else {
                    if !used.insert(key.clone()) {
                        let new = self.unique_licenses.claim(license.id.to_string());
                        changes.restate(LICENSE_CLASHES, "", &mut license.id, &new);
                    }
                    whole.extracted_licenses.push(license);
                    repeats.push(Vec::new());
                }
                renamed.entry(key).or_insert_with(|| whole.extracted_licenses[place].id.clone());
            }
            self.licenses.push(renamed);
        }
        for (first, repeats) in whole.extracted_licenses.iter_mut().zip(&repeats) {
            let others: Vec<&dyn Record> = repeats.iter().map(|license| license as &dyn Record).collect();
            changes.unite(first, &others);
        }
    }

    /// FOSSology calls licences of its own listed, so two inputs may mean different texts by one such id.
    fn separate_quotes(
        &mut self,
        members: &mut [Member<Document>],
        whole: &mut Document,
        changes: &mut Changes,
    ) {
        let mut texts: HashMap<Text, Text> = HashMap::default();
        for (member, new_ids) in members.iter_mut().zip(&mut self.licenses) {
            changes.sift("", &mut member.document.listed_licenses, |listed, _| {
                let Some(text) = listed.text.as_ref().filter(|_| license_list::license(&listed.id).is_none())
                else {
                    return Retention::Stays;
                };
                if texts.entry(listed.id.clone()).or_insert_with(|| text.clone()).trim() == text.trim() {
                    return Retention::Stays;
                }
                let mut license =
                    ExtractedLicense::new(self.unique_licenses.claim(id_for_name(&listed.id)), text);
                license.name = listed.name.clone().or(Some(listed.id.clone()));
                license.comment = listed.comment.clone();
                license.see_also = listed.see_also.clone();
                new_ids.insert(listed.id.to_lowercase(), license.id.clone());
                whole.extracted_licenses.push(license);
                Retention::Discarded(QUOTE_CLASHES)
            });
        }
    }
}

/// The ids of the packages, the files and the snippets.
fn element_ids(document: &Document) -> impl Iterator<Item = &Text> {
    document.ids().skip(1).map(SpdxId::as_text)
}

/// What has to agree beside the id. Without a real text, only the name says which licence it is.
fn content(license: &ExtractedLicense) -> String {
    match license.text.as_deref().map(spdx_format::compare::prose_meaning) {
        Some(text) if Keyword::of(&text).is_none() => text.into(),
        _ => format!("\0{:?}", license.name),
    }
}

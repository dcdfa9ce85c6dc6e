//! The id that each element and each licence has in the result.

use spdx_format::elements::UniqueIds;
use spdx_format::report::Report;
use spdx_format::text::add_paragraph;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{Document, ExtractedLicense, Keyword, SpdxId, Text};

use crate::merge::Member;

pub(super) struct Names {
    /// For each member, the new id of each of its elements.
    pub(super) elements: Vec<HashMap<Text, Text>>,
    /// For each member, the new id of each of its licences, by the old one in lower case.
    pub(super) licenses: Vec<HashMap<String, Text>>,
    taken: HashSet<Text>,
    unique_licenses: UniqueIds,
}

impl Names {
    /// The first that has an id keeps it. The licences are moved into `whole`, each once.
    pub(super) fn assign(
        members: &mut [Member<Document>],
        whole: &mut Document,
        report: &mut Report,
    ) -> Self {
        let all_licenses = members.iter().flat_map(|member| &member.document.extracted_licenses);
        let mut names = Self {
            elements: Vec::new(),
            licenses: Vec::new(),
            taken: HashSet::from_iter([whole.id.as_text().clone()]),
            unique_licenses: UniqueIds::ignoring_case(all_licenses.map(|license| license.id.as_str())),
        };
        let mut clashes: Vec<(usize, &Text)> = Vec::new();
        for (index, member) in members.iter().enumerate() {
            let mut own =
                HashMap::with_capacity_and_hasher(member.document.ids().count(), Default::default());
            for id in member.document.ids().skip(1).map(SpdxId::as_text) {
                if own.insert(id.clone(), id.clone()).is_none() && !names.taken.insert(id.clone()) {
                    clashes.push((index, id));
                }
            }
            names.elements.push(own);
        }
        report.count(
            codes::CHANGED,
            "element",
            clashes.len(),
            "an id that an earlier input has too gets the number of its own input",
        );
        for (index, id) in clashes {
            let new = names.claim_element(&format!("{id}-{}", index + 1));
            names.elements[index].insert(id.clone(), new);
        }
        names.move_licenses(members, whole, report);
        names
    }

    /// `wanted`, or with a number after it if that is taken.
    pub(super) fn claim_element(&mut self, wanted: &str) -> Text {
        let mut id = Text::from(wanted);
        let mut number = 1;
        while !self.taken.insert(id.clone()) {
            number += 1;
            id = format!("{wanted}-{number}").into();
        }
        id
    }

    /// An id that a member uses and does not define must not come to mean the element of another.
    pub(super) fn element(&mut self, member: usize, id: &Text) -> Text {
        if let Some(new) = self.elements[member].get(id) {
            return new.clone();
        }
        let new = if self.taken.contains(id) {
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
        if id.starts_with("LicenseRef-") && !self.licenses[member].contains_key(&key) {
            self.licenses[member].insert(key.clone(), self.unique_licenses.claim(id.into()).into());
        }
        self.licenses[member].get(&key).cloned()
    }

    fn move_licenses(&mut self, members: &mut [Member<Document>], whole: &mut Document, report: &mut Report) {
        let mut places: HashMap<(String, String), usize> = HashMap::default();
        let mut used: HashSet<String> = HashSet::default();
        for member in members {
            let mut own: HashMap<String, Text> = HashMap::default();
            for mut license in std::mem::take(&mut member.document.extracted_licenses) {
                let key = license.id.to_lowercase();
                let place =
                    *places.entry((key.clone(), content(&license))).or_insert(whole.extracted_licenses.len());
                if let Some(first) = whole.extracted_licenses.get_mut(place) {
                    join(first, license);
                } else {
                    if !used.insert(key.clone()) {
                        license.id = self.unique_licenses.claim(license.id.to_string()).into();
                        report.changed(
                            "licence",
                            "a licence id that an earlier input gives to another text gets a number",
                        );
                    }
                    whole.extracted_licenses.push(license);
                }
                own.entry(key).or_insert_with(|| whole.extracted_licenses[place].id.clone());
            }
            self.licenses.push(own);
        }
    }
}

/// What has to agree beside the id. Without a real text, only the name says which licence it is.
fn content(license: &ExtractedLicense) -> String {
    match license.text.as_deref().map(spdx_format::compare::prose_meaning) {
        Some(text) if Keyword::of(&text).is_none() => text.into(),
        _ => format!("\0{:?}", license.name),
    }
}

fn join(first: &mut ExtractedLicense, other: ExtractedLicense) {
    let other_name = other.name.filter(|name| name.keyword().is_none() && first.name.as_ref() != Some(name));
    let mut remarks: Vec<Text> = other.comment.into_iter().collect();
    match other_name {
        Some(name) if first.name.as_ref().is_none_or(|own| own.keyword().is_some()) => {
            first.name = Some(name)
        }
        Some(name) => remarks.push(format!("Another input states name: {name}").into()),
        None => {}
    }
    for remark in remarks {
        if !first.comment.as_ref().is_some_and(|comment| comment.contains(remark.as_str())) {
            add_paragraph(&mut first.comment, &remark);
        }
    }
    super::dedupe::join_lists(&mut first.see_also, other.see_also);
    super::dedupe::join_lists(&mut first.cross_refs, other.cross_refs);
}

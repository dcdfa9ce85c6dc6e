//! Holds licence expressions against a policy.

use spdx_license_text::identify;
use spdx_model::{Keyword, LicenseTerm, LicenseTree, Text, ValueError};
use spdx_sbom::SbomSet;
use spdx_support::HashMap;
use spdx_values::license_list;

use super::policy::{Entry, Policy};
use crate::custom_license::{Definitions, stated, text_of};
use crate::match_license::MOST_BYTES;

/// Why a licence is not acceptable, from the least to the most certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Objection {
    Unknown,
    NotAllowed,
    Denied,
}

/// An objection, with the licence that it is to.
pub(super) type Verdict = Option<(Objection, String)>;

pub(super) struct Judge<'a> {
    allow: Vec<Entry<'a>>,
    deny: Vec<Entry<'a>>,
    allows_unknown: bool,
    definitions: Definitions<'a>,
    verdicts: HashMap<(usize, Text), Verdict>,
    /// The listed licences in each custom text, and whether it has nothing else.
    texts: HashMap<&'a str, (Vec<&'static str>, bool)>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(policy: &'a Policy, set: &'a SbomSet<'a>) -> Result<Self, ValueError> {
        let entries =
            |list: &'a [String]| list.iter().map(|text| Entry::new(text)).collect::<Result<Vec<_>, _>>();
        let (mut allow, deny) = (entries(&policy.allow)?, entries(&policy.deny)?);
        // A denied licence does not come in as the later version that `+` offers. The entry stays, so that the list is not empty.
        for entry in &mut allow {
            if matches!(entry, Entry::Term(term) if deny.iter().any(|denied| denied.denies(*term))) {
                *entry = Entry::Term(LicenseTerm::new(""));
            }
        }
        let (verdicts, texts) = Default::default();
        Ok(Self {
            allow,
            deny,
            allows_unknown: policy.allow_unknown,
            definitions: Definitions::new(set),
            verdicts,
            texts,
        })
    }

    /// The objection to a licence that is missing.
    pub(super) fn of_missing(&self) -> Verdict {
        (!self.allows_unknown).then(|| (Objection::Unknown, String::new()))
    }

    /// `None` if some choice among the `OR`s of `expression` is wholly acceptable.
    pub(super) fn of_expression(&mut self, input: usize, expression: &Text) -> Verdict {
        let key = (input, expression.clone());
        if let Some(known) = self.verdicts.get(&key) {
            return known.clone();
        }
        let verdict = match LicenseTree::parse(expression) {
            Ok(tree) => self.of_tree(input, &tree),
            Err(_) => self.of_term(input, LicenseTerm::new(expression.trim())),
        };
        self.verdicts.insert(key, verdict.clone());
        verdict
    }

    fn of_tree(&mut self, input: usize, tree: &LicenseTree<'_>) -> Verdict {
        match tree {
            LicenseTree::Term(term) => self.of_term(input, *term),
            LicenseTree::And(members) => {
                members.iter().filter_map(|member| self.of_tree(input, member)).max()
            }
            LicenseTree::Or(members) => members.iter().map(|member| self.of_tree(input, member)).min()?,
            other => Some((Objection::Unknown, other.to_string())),
        }
    }

    fn of_listed(&self, term: LicenseTerm<'_>) -> Option<Objection> {
        if self.deny.iter().any(|entry| entry.denies(term)) {
            Some(Objection::Denied)
        } else if !self.allow.is_empty() && !self.allow.iter().any(|entry| entry.allows(term)) {
            Some(Objection::NotAllowed)
        } else {
            // An addition that is not on the list may take rights away.
            let is_unknown = term.exception.is_some_and(|id| license_list::exception(id).is_none());
            (is_unknown && !self.allows_unknown).then_some(Objection::Unknown)
        }
    }

    fn of_term(&mut self, input: usize, term: LicenseTerm<'_>) -> Verdict {
        if Keyword::of(term.id).is_some() {
            return self.of_missing();
        }
        if license_list::license(term.id).is_some() {
            return self.of_listed(term).map(|objection| (objection, term.to_string()));
        }
        let license = self.definitions.get(input, term.id);
        let bare = term.id.rsplit("LicenseRef-").next().unwrap_or(term.id);
        let name = license.and_then(|license| stated(&license.name)).unwrap_or(bare);
        if self
            .deny
            .iter()
            .any(|entry| entry.denies(term) || entry.denies_name(name) || entry.denies_name(bare))
        {
            return Some((
                Objection::Denied,
                if name == bare { term.to_string() } else { format!("{term} ({name})") },
            ));
        }
        let (mut ids, mut is_known) =
            license.and_then(text_of).map(|text| self.listed_in(text)).unwrap_or_default();
        // The id of a custom licence is anybody's choice, so only its name counts.
        let is_named = !term.is_custom() || license.is_some_and(|license| stated(&license.name).is_some());
        if let Some(named) = license_list::license_named(name)
            .or_else(|| license_list::license(name))
            .filter(|_| is_named && !is_known)
        {
            ids.push(named.id);
            is_known = true;
        }
        let as_listed = |id: &'static str| {
            let mut listed = term;
            listed.id = id;
            Some((self.of_listed(listed)?, format!("{term}, which has the terms of {id}")))
        };
        let worst = ids.into_iter().filter_map(as_listed).max();
        match worst {
            Some((Objection::Denied, _)) => worst,
            _ if self.allow.iter().any(|entry| entry.allows(term)) => None,
            None if !is_known && !self.allows_unknown => Some((Objection::Unknown, term.to_string())),
            _ => worst,
        }
    }

    fn listed_in(&mut self, text: &'a str) -> (Vec<&'static str>, bool) {
        let find = || {
            let contents = identify(spdx_support::text::start_of(text, MOST_BYTES as usize));
            let ids: Vec<_> =
                contents.found.iter().filter_map(|found| Some(found.listed.first()?.id())).collect();
            let is_all = !ids.is_empty() && contents.other.is_empty() && text.len() as u64 <= MOST_BYTES;
            (ids.into_iter().filter(|id| license_list::license(id).is_some()).collect(), is_all)
        };
        self.texts.entry(text).or_insert_with(find).clone()
    }
}

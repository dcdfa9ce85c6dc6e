//! Edits a BOM as CycloneDX, and keeps the rest of it.

mod components;
mod draft;
mod graph;
mod header;
mod licenses;
mod removal;

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Occupant, Rewiring};
use spdx_format::elements::UniqueIds;
use spdx_format::{HashMap, HashSet};
use spdx_model::{Agent, AgentKind};

use self::draft::{Draft, object};
pub use self::header::Identity;
use super::{Bom, parts};
use crate::SpecVersion;
use crate::fault::Alteration;
use crate::revision::{Part, Revision};
use crate::tree::{JsonType, Value};

impl Bom {
    /// Makes `assignments` and `rewirings`, whose places are indices in the tree, and returns each change. The values
    /// that keep a fill out go into `occupants`.
    ///
    /// # Errors
    /// When its version has no place for a value. The BOM is then of no use.
    #[doc(hidden)]
    pub fn assign(
        &mut self,
        assignments: &[Assignment],
        rewirings: &[Rewiring],
        occupants: &mut Vec<Occupant>,
    ) -> Result<Vec<Alteration>, NoPlace> {
        let (version, mut outcome) = (self.rules(), Ok(()));
        let log = self.alter(|revision, root, log| {
            let mut whole = Draft::new(root);
            let (mut own, mut others) = (Vec::new(), Vec::new());
            for assignment in assignments {
                let Some(place) = assignment.subject.place() else {
                    own.push(assignment);
                    continue;
                };
                match components::occupant(root.at(place), assignment, version) {
                    Some(occupant) => occupants.push(occupant),
                    None => others.push(assignment),
                }
            }
            outcome = if own.is_empty() {
                assign_components(&mut whole, others, rewirings, version, revision, log)
            } else {
                header::assign(&mut whole, &own, version, revision, log)
            };
            whole.commit(revision);
        });
        outcome.map(|()| log)
    }

    /// Restates each licence id and expression for which `update` has another.
    #[doc(hidden)]
    pub fn update_licenses(
        &mut self,
        mut update: impl FnMut(&str) -> Option<String>,
    ) -> Vec<crate::Amendment> {
        self.revise(|revision, root| {
            for entry in root.all().filter(|own| own.has_key("licenses") && own.kind() == JsonType::Object) {
                let Some(stated) = entry.get("expression").or_else(|| entry.get("license")?.get("id")) else {
                    continue;
                };
                if let Some(new) = update(stated.text()) {
                    revision.restate(crate::FaultKind::UnknownLicense, stated, Part::string(new));
                }
            }
        })
    }

    /// Lets `change` revise the tree. It logs its own changes, and the signatures that they break follow.
    fn alter(
        &mut self,
        change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>, &mut Vec<Alteration>),
    ) -> Vec<Alteration> {
        let mut log = Vec::new();
        for amendment in self.revise(|revision, root| change(revision, root, &mut log)) {
            let field = amendment.place.field.unwrap_or("value");
            let (element, position) = (amendment.place.element, amendment.place.position);
            log.push(Alteration { element, field, old: amendment.old, new: amendment.new, position });
        }
        log
    }
}

fn assign_components<'t>(
    whole: &mut Draft<'t>,
    mut assignments: Vec<&Assignment>,
    rewirings: &[Rewiring],
    version: SpecVersion,
    revision: &mut Revision<'t>,
    log: &mut Vec<Alteration>,
) -> Result<(), NoPlace> {
    let root = whole.value;
    // The hash of a distribution needs its URL, which the same edit may give.
    assignments
        .sort_by_key(|own| (own.subject.place(), own.attribute == Attribute::Native(Native::ArtifactSha512)));
    let primary: Vec<Value<'t>> = parts::subject(root).into_iter().chain(parts::twin(root)).collect();
    for group in assignments.chunk_by(|a, b| a.subject == b.subject) {
        let component = root.at(group[0].subject.place().unwrap_or_default());
        let is_primary = primary.iter().any(|own| own.index() == component.index());
        for &copy in if is_primary { &primary[..] } else { std::slice::from_ref(&component) } {
            let mut draft = Draft::new(copy);
            for assignment in group {
                components::assign(&mut draft, assignment, version)?;
                draft.report(assignment.column, log);
            }
            draft.commit(revision);
        }
        if is_primary && let Some(metadata) = root.get("metadata") {
            header::drop_parties(Draft::new(metadata), group, revision, log);
        }
    }
    let completeness =
        assignments.iter().filter(|own| own.attribute == Attribute::Native(Native::Completeness));
    let completeness: Vec<(usize, Option<&str>)> = completeness
        .filter_map(|own| Some((own.subject.place()?, own.value().map(|word| word.as_str()))))
        .collect();
    let references = name_components(root, rewirings, &completeness, revision, log);
    graph::rewire(whole, rewirings, &completeness, &references, log);
    Ok(())
}

/// The `bom-ref` of each component that an edge is about. One that has none gets one.
fn name_components<'t>(
    root: Value<'t>,
    rewirings: &[Rewiring],
    completeness: &[(usize, Option<&str>)],
    revision: &mut Revision<'t>,
    log: &mut Vec<Alteration>,
) -> HashMap<usize, String> {
    let mut places: Vec<usize> = completeness.iter().map(|(place, _)| *place).collect();
    for rewiring in rewirings {
        match *rewiring {
            Rewiring::Add(user, part) | Rewiring::Remove(user, part) => {
                places.extend(part.place().into_iter().chain([user]))
            }
            Rewiring::Declare(user, _) => places.push(user),
        }
    }
    let (mut references, mut seen, mut unique) = (HashMap::default(), HashSet::default(), None);
    for component in places.into_iter().filter(|place| seen.insert(*place)).map(|place| root.at(place)) {
        let reference = component.text_of("bom-ref").map(String::from).unwrap_or_else(|| {
            let taken = || UniqueIds::new(root.all().filter(|own| own.has_key("bom-ref")).map(Value::text));
            let name = component.text_of("purl").or(component.text_of("name")).unwrap_or("component");
            let (new, mut draft) =
                (unique.get_or_insert_with(taken).claim(name.into()), Draft::new(component));
            draft.set_text("bom-ref", Some(&new));
            draft.report("bom-ref", log);
            draft.commit(revision);
            new
        });
        references.insert(component.index(), reference);
    }
    references
}

/// An organization, or anyone where CycloneDX takes only that.
fn entity<'t>(agent: &Agent) -> Part<'t> {
    let (name, url) = spdx_format::attributes::name_and_url(agent);
    let mut members = vec![("name", Part::string(name))];
    members.extend(url.map(|url| ("url", Part::List(vec![Part::string(url)]))));
    members.extend(agent.email().map(|email| ("contact", Part::List(vec![object(&[("email", email)])]))));
    Part::Object(members)
}

fn contact<'t>(agent: &Agent) -> Part<'t> {
    object(&[("name", agent.name())]).with("email", agent.email().map(Part::string))
}

fn is_organization(agent: &Agent) -> bool {
    agent.kind() == Some(AgentKind::Organization)
}

fn number<'t>(number: u32) -> Part<'t> {
    Part::Scalar(JsonType::Number, number.to_string())
}

fn no_place(assignment: &Assignment, version: SpecVersion) -> NoPlace {
    NoPlace::new(assignment, format!("CycloneDX {} has no place for it", version.as_str()))
}

/// Refuses an address that would make consumers refuse the BOM.
fn check_emails(assignment: &Assignment) -> Result<(), NoPlace> {
    let is_sound = |agent: Agent| agent.email().is_none_or(|email| crate::schema::Form::Email.accepts(email));
    if assignment.values.iter().map(Agent::from).all(is_sound) {
        return Ok(());
    }
    Err(NoPlace::new(assignment, "CycloneDX does not take this e-mail address"))
}

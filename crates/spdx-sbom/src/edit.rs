//! Setting values. The changes are worked out and listed on the view, and each form only has to store them.

use spdx_model::{Agent, AgentKind, Change, Document, EdgeClass, EdgeKind, Keyword, Text};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};
use spdx_values::purl;

use crate::form::{NewEdge, NewValues, Plan};
use crate::{
    ElementId, ElementKind, End, Form, Key, Refusal, Relation, Sbom, Stated, View, document, placeholders,
};

/// New values for one key of one element.
#[derive(Clone, Debug)]
pub struct Assignment {
    /// What changes.
    pub element: ElementId,
    /// Which part of it.
    pub key: Key,
    /// The values, as [`View::get`] would give them. None at all unsets the key.
    pub values: Vec<Text>,
}

impl Sbom {
    /// Gives `key` of `element` these values, and returns each change. The SBOM stays in its own form.
    ///
    /// # Errors
    /// As for [`Self::assign`].
    pub fn set(
        &mut self,
        element: ElementId,
        key: Key,
        values: impl IntoIterator<Item = impl Into<Text>>,
    ) -> Result<Vec<Change>, Refusal> {
        self.assign(vec![Assignment { element, key, values: values.into_iter().map(Into::into).collect() }])
    }

    /// Makes many assignments at once, which is far quicker than one by one. Of two for one cell, the later counts.
    ///
    /// # Errors
    /// When a value is not valid, the form has no place for it, or a valid document would become invalid. Some of the
    /// changes may have been made by then.
    pub fn assign(&mut self, assignments: Vec<Assignment>) -> Result<Vec<Change>, Refusal> {
        let view = self.view();
        let mut planner = Planner::new(&view);
        for assignment in planner.expand(assignments)? {
            planner.add(assignment)?;
        }
        let Planner { plan, mut changes, settled, .. } = planner;
        drop(view);
        self.apply(&plan, &mut changes)?;
        if !settled.is_empty() {
            self.settle_placeholders(|field, id| settled.contains(&(field, id.into())));
        }
        Ok(changes)
    }

    pub(crate) fn apply(&mut self, plan: &Plan, changes: &mut Vec<Change>) -> Result<(), Refusal> {
        match self {
            Self::Document(document) => document::apply(document, plan, changes),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => crate::graph::apply(graph, plan, changes),
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => crate::bom::apply(bom, plan, changes),
        }
    }

    /// Takes the marks of a repair off the placeholders that `is_settled` accepts, by their field and their id. That follows
    /// from a change which is listed.
    pub(crate) fn settle_placeholders(&mut self, is_settled: impl Fn(&str, &str) -> bool) {
        self.rewrite_texts(&|text| {
            let has_settled = placeholders::read(text).any(|(field, id)| is_settled(field, id));
            has_settled.then(|| placeholders::without(text, &is_settled))
        });
    }
}

struct Planner<'v, 'a> {
    view: &'v View<'a>,
    plan: Plan,
    changes: Vec<Change>,
    /// The field and the id of each placeholder that the user has now stated, even as NOASSERTION.
    settled: HashSet<(&'static str, String)>,
    /// The packages and the files by their names and their purls.
    by_name: Option<HashMap<Text, Vec<ElementId>>>,
    added: HashSet<NewEdge>,
}

/// Several values as one, at the place of the first.
fn joined(texts: &[Text]) -> Option<Text> {
    match texts {
        [] | [_] => texts.first().cloned(),
        [first, ..] => Some(first.replaced_by(texts.join(", "))),
    }
}

impl<'v, 'a> Planner<'v, 'a> {
    fn new(view: &'v View<'a>) -> Self {
        Self {
            view,
            plan: Plan::default(),
            changes: Vec::new(),
            settled: HashSet::default(),
            by_name: None,
            added: HashSet::default(),
        }
    }

    /// Checks the values, and puts the keys that stand for others in terms of those. One assignment is left for each cell.
    fn expand(&self, assignments: Vec<Assignment>) -> Result<Vec<Assignment>, Refusal> {
        let mut checked: HashMap<(Key, Text), Text> = HashMap::default();
        let mut expanded = Vec::with_capacity(assignments.len());
        for Assignment { element, key, mut values } in assignments {
            for value in &mut values {
                *value = match checked.entry((key.clone(), value.clone())) {
                    std::collections::hash_map::Entry::Occupied(known) => known.get().clone(),
                    std::collections::hash_map::Entry::Vacant(place) => {
                        place.insert(key.check(element.kind, value)?).clone()
                    }
                };
            }
            let mut add = |key: &Key, values| expanded.push(Assignment { element, key: key.clone(), values });
            match key.alternatives(element.kind) {
                [] if key == Key::Creators => {
                    let (tools, authors) = values
                        .into_iter()
                        .partition(|agent| Agent::from(agent).kind() == Some(AgentKind::Tool));
                    add(&Key::Authors, authors);
                    add(&Key::Tools, tools);
                }
                [] => add(&key, values),
                all if values.is_empty() => {
                    all.iter().filter(|key| key.is_settable()).for_each(|key| add(key, Vec::new()))
                }
                _ if self.view.get(element, &key).values() == values => {}
                _ if key == Key::Identifier && values[0].starts_with("cpe:") => add(&Key::Cpe, values),
                [first, ..] => add(first, values),
            }
        }
        let mut seen = HashSet::default();
        let mut cells: Vec<Assignment> =
            expanded.into_iter().rev().filter(|cell| seen.insert((cell.element, cell.key.clone()))).collect();
        cells.reverse();
        let followers: Vec<Assignment> = cells.iter().flat_map(|cell| self.followers(cell)).collect();
        cells.extend(followers.into_iter().filter(|cell| !seen.contains(&(cell.element, cell.key.clone()))));
        Ok(cells)
    }

    /// Scanners go by the purl and the CPE, so those that hold the old version get the new one.
    fn followers(&self, cell: &Assignment) -> Vec<Assignment> {
        let Some(new) = cell.values.first().filter(|new| cell.key == Key::Version && new.keyword().is_none())
        else {
            return Vec::new();
        };
        let current = self.view.get(cell.element, &Key::Version);
        let Some(old) = current.first() else { return Vec::new() };
        let follow = |key: Key, with_version: fn(&str, &str, &str) -> Option<String>| {
            let identifiers = self.view.get(cell.element, &key).into_texts();
            let values =
                identifiers.into_iter().map(|text| with_version(&text, old, new).map_or(text, Text::from));
            Assignment { element: cell.element, key, values: values.collect() }
        };
        vec![follow(Key::Purl, purl::with_version), follow(Key::Cpe, spdx_values::locators::cpe_with_version)]
    }

    fn add(&mut self, Assignment { element, key, mut values }: Assignment) -> Result<(), Refusal> {
        let view = self.view;
        let refusal =
            |reason: &str| Refusal { column: key.column(element.kind), value: None, reason: reason.into() };
        if !key.is_settable() {
            return Err(refusal("it can only be read"));
        }
        let stated = view.get(element, &key);
        if stated == Stated::Placeholder {
            let id = view.id(element).map(|id| placeholders::id_of(&id).to_owned());
            self.settled.extend(key.field(element.kind).map(|field| field.name).zip(id));
        } else if values.is_empty() && !matches!(stated, Stated::Values(_) | Stated::Unknown(_)) {
            return Ok(());
        }
        // The column shows the first of several identifiers, so that is the one which a new value replaces.
        if matches!(key, Key::Purl | Key::Cpe) && values.len() == 1 && values[0].keyword().is_none() {
            let others = stated.values().iter().skip(1).filter(|other| **other != values[0]);
            values.extend(Vec::from_iter(others.cloned()));
        }
        let is_same = stated != Stated::Placeholder && stated.clone().into_texts() == values;
        // A graph has a proper place for these, and stating them again puts them there.
        if is_same && !(matches!(key, Key::SbomType | Key::Purl) && view.form() == Form::Spdx3) {
            return Ok(());
        }
        let says_nothing = values.first().and_then(Text::keyword) == Some(Keyword::NoAssertion)
            && !view.can_say_unknown(element.kind, &key);
        if says_nothing && view.form() != Form::Spdx2 && !stated.is_known() && stated != Stated::NoPlace {
            // This form says NOASSERTION by leaving the value out.
            return Ok(());
        }
        if !is_same {
            self.list(element, &key, stated, if says_nothing { &[] } else { &values });
        }
        match key {
            Key::Dependencies | Key::Dependents => self.rewire(element, &key, &values)?,
            Key::Describes if values.is_empty() && view.form() != Form::CycloneDx => {
                return Err(refusal("a document has to describe something"));
            }
            Key::Describes => {
                let ends = values.iter().map(|value| self.element_named(value, &key, element.kind));
                self.plan.described = Some(ends.collect::<Result<_, _>>()?);
            }
            Key::Scope if view.form() != Form::CycloneDx => self.rescope(element, values.first()),
            _ => self.plan.values.push(NewValues { element, key, values }),
        }
        Ok(())
    }

    fn list(&mut self, element: ElementId, key: &Key, old: Stated, new: &[Text]) {
        let label = self
            .view
            .id(element)
            .or_else(|| (element != ElementId::DOCUMENT).then(|| self.view.name(element)));
        let spell = |texts: &[Text]| match (key, joined(texts)) {
            (Key::Property(name), Some(text)) if !name.ends_with('*') => {
                Some(text.replaced_by(format!("{name}={text}")))
            }
            (_, text) => text,
        };
        let column = match key {
            // A repair and a finding name it so too.
            Key::Namespace if self.view.form() != Form::CycloneDx => Document::FIELDS.namespace.name,
            _ => key.column(element.kind).unwrap_or("value"),
        };
        self.changes.push(Change::new(label, column, spell(&old.into_texts()), spell(new)));
    }

    /// The one package or file that has `name` as its id, its name or its purl.
    fn element_named(&mut self, name: &Text, key: &Key, kind: ElementKind) -> Result<ElementId, Refusal> {
        let view = self.view;
        if let Some(element) = view.find(name) {
            return Ok(element);
        }
        let by_name = self.by_name.get_or_insert_with(|| {
            let mut all: HashMap<Text, Vec<ElementId>> = HashMap::default();
            for element in [view.packages(), view.elements(ElementKind::File)].concat() {
                for name in [Key::Name, Key::Purl].iter().flat_map(|key| view.get(element, key).into_texts())
                {
                    all.entry(name).or_default().push(element);
                }
            }
            all
        });
        let fault = match by_name.get(name).map(Vec::as_slice) {
            Some([first, others @ ..]) if others.iter().all(|other| other == first) => return Ok(*first),
            Some(_) => "names several elements, so give an id",
            None => "is the id, the name or the purl of no package or file",
        };
        Err(Refusal {
            column: key.column(kind),
            value: Some(name.clone()),
            reason: format!("{} {fault}", quote(name)),
        })
    }

    /// Makes `names` the dependencies or the dependents of `element`. An edge that stays keeps its kind.
    fn rewire(&mut self, element: ElementId, key: &Key, names: &[Text]) -> Result<(), Refusal> {
        let view = self.view;
        let is_onward = *key == Key::Dependencies;
        if names.iter().any(|name| name.keyword().is_some()) && (names.len() > 1 || !is_onward) {
            let reason = "NONE and NOASSERTION stand alone, and only for `dependencies`".into();
            return Err(Refusal { column: key.column(element.kind), value: names.first().cloned(), reason });
        }
        let present: Vec<(&Relation, &End)> = if is_onward {
            view.onward(element).filter(|link| link.is_dependency()).map(|link| (link, &link.to)).collect()
        } else {
            let users =
                view.backward(element).filter(|link| link.is_dependency()).map(|link| (link, &link.from));
            users.filter(|(_, user)| !matches!(user, End::Keyword(_))).collect()
        };
        // A name that a present end has means that, even if other elements have it too.
        let mut present_by_name: HashMap<Text, Vec<End>> = HashMap::default();
        for (_, end) in &present {
            present_by_name.entry(view.name_of_end(end)).or_default().push((*end).clone());
        }
        let mut wanted = Vec::new();
        for name in names {
            match (present_by_name.get(name), name.keyword()) {
                (Some(ends), _) => wanted.extend(ends.iter().cloned()),
                (None, Some(keyword)) => wanted.push(End::Keyword(keyword)),
                (None, None) => wanted.push(End::Element(self.element_named(name, key, element.kind)?)),
            }
        }
        let staying: HashSet<&End> = wanted.iter().collect();
        self.plan.cut_edges.extend(
            present.iter().filter(|(_, end)| !staying.contains(end)).map(|(link, _)| (*link).clone()),
        );
        let known: HashSet<&End> = present.iter().map(|(_, end)| *end).collect();
        let own_end = End::Element(element);
        for other in wanted.iter().filter(|end| !known.contains(end) && **end != own_end) {
            let (from, to) =
                if is_onward { (own_end.clone(), other.clone()) } else { (other.clone(), own_end.clone()) };
            // An element that gains a dependency no longer has none.
            let contradicted =
                from.element().filter(|_| !is_onward).into_iter().flat_map(|user| view.onward(user));
            let contradicted =
                contradicted.filter(|link| link.is_dependency() && link.to == End::Keyword(Keyword::None));
            self.plan.cut_edges.extend(contradicted.cloned());
            self.connect(NewEdge { from, kind: EdgeKind::DependsOn, to });
        }
        Ok(())
    }

    fn connect(&mut self, edge: NewEdge) {
        if self.added.insert(edge.clone()) {
            self.plan.added_edges.push(edge);
        }
    }

    /// SPDX has no scope, so the dependencies on `element` get the kind that stands for it.
    fn rescope(&mut self, element: ElementId, scope: Option<&Text>) {
        let kind = match scope.map(Text::as_str) {
            Some("excluded") => EdgeKind::Development,
            Some("optional") => EdgeKind::Optional,
            Some(_) => EdgeKind::Runtime,
            None => EdgeKind::DependsOn,
        };
        let view = self.view;
        let uses: Vec<&Relation> = view.backward(element).filter(|link| link.is_dependency()).collect();
        if uses.is_empty() {
            self.connect(NewEdge {
                from: End::Keyword(Keyword::NoAssertion),
                kind,
                to: End::Element(element),
            });
        }
        for link in uses {
            let is_aside = |kind: EdgeKind| kind.class() == EdgeClass::Aside;
            if link.edge.is_some_and(|old| old == kind || (is_aside(old) && is_aside(kind))) {
                continue;
            }
            self.plan.cut_edges.push(link.clone());
            if scope.is_some() || !matches!(link.from, End::Keyword(_)) {
                self.connect(NewEdge { from: link.from.clone(), kind, to: link.to.clone() });
            }
        }
    }
}

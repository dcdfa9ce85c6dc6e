//! Removing elements. Whatever ran through them becomes direct, and no other element starts or stops to ship.

use spdx_model::{Change, EdgeKind, Keyword, RelationshipType, Text, codes};
use spdx_support::HashSet;
use spdx_support::text::quote;

use crate::form::{NewEdge, Plan};
use crate::{ElementId, ElementKind, End, Form, Refusal, Relation, Sbom, View, placeholders};

/// Making paths direct may take this many steps, and some more for each edge of the document.
const MOST_STEPS: usize = 1_000_000;
const STEPS_PER_EDGE: usize = 16;

/// What an element that stays was like before a removal.
struct Survivor {
    ships: bool,
    /// Whether something that is removed had an edge to it.
    has_lost_user: bool,
}

impl Sbom {
    /// Removes packages or files, with their relationships and with the files that only they have. Returns each change.
    ///
    /// # Errors
    /// When the document would become invalid, or cannot say without them whether another element ships. Some of the
    /// changes may have been made by then.
    pub fn remove(&mut self, elements: &[ElementId]) -> Result<Vec<Change>, Refusal> {
        let view = self.view();
        let removed = with_own_files(&view, elements);
        let mut plan = Plan { added_edges: bridges(&view, &removed)?, ..Plan::default() };
        plan.removed = removed.iter().copied().collect();
        plan.removed.sort_unstable();
        plan.shortened = shortened(&view, &plan);
        let mut changes = list(&view, &plan, &removed);
        let survivors = survivors(&view, &removed);
        // A document with one package need not say that it describes that.
        let was_described = !view.described().is_empty()
            || (view.form() == Form::Spdx2
                && view.packages().iter().all(|package| removed.contains(package)));
        let has_placeholders = !view.placeholders().is_empty();
        let ids: HashSet<String> = plan
            .removed
            .iter()
            .filter_map(|&gone| Some(placeholders::id_of(&view.id(gone)?).into()))
            .collect();
        drop(view);

        self.apply(&plan, &mut changes)?;
        self.keep_shipping(&survivors, &mut changes)?;
        if was_described && self.form() != Form::CycloneDx {
            self.describe_something(&mut changes)?;
        }
        if has_placeholders {
            self.settle_placeholders(|_, id| ids.contains(id));
        }
        Ok(changes)
    }

    /// Where no edge is left that tells how an element is used, one from NOASSERTION does.
    fn keep_shipping(&mut self, survivors: &[Survivor], changes: &mut Vec<Change>) -> Result<(), Refusal> {
        let turned = |view: &View<'_>| -> Vec<(ElementId, &Survivor)> {
            let pairs = packages_and_files(view).into_iter().zip(survivors);
            pairs.filter(|(element, before)| view.ships(*element) != before.ships).collect()
        };
        let view = self.view();
        let turned_elements = turned(&view);
        if turned_elements.is_empty() {
            return Ok(());
        }
        let mut plan = Plan::default();
        for (element, before) in turned_elements.into_iter().filter(|(_, before)| before.has_lost_user) {
            let (kind, scope) = if before.ships {
                (EdgeKind::Runtime, "required")
            } else {
                (EdgeKind::Development, "excluded")
            };
            plan.added_edges.push(NewEdge {
                from: End::Keyword(Keyword::NoAssertion),
                kind,
                to: End::Element(element),
            });
            changes.push(Change::new(
                Some(view.id_of_end(&End::Element(element))),
                "scope",
                None,
                Some(scope.into()),
            ));
        }
        drop(view);
        self.apply(&plan, changes)?;
        let view = self.view();
        match turned(&view).first() {
            Some((element, _)) => Err(Refusal::new(format!(
                "without it the document cannot say whether {} ships, so remove that too",
                quote(&view.name(*element))
            ))),
            None => Ok(()),
        }
    }

    /// An SPDX document whose subject is gone is about what nothing uses.
    fn describe_something(&mut self, changes: &mut Vec<Change>) -> Result<(), Refusal> {
        let view = self.view();
        if !view.described().is_empty() {
            return Ok(());
        }
        let mut roots = view.roots();
        if roots.is_empty() {
            roots.extend(packages_and_files(&view).into_iter().find(|&element| view.ships(element)));
        }
        let ids: Vec<Text> = roots.iter().filter_map(|&root| view.id(root)).collect();
        let shown = if ids.is_empty() { Keyword::NoAssertion.into() } else { ids.join(", ").into() };
        changes.push(Change::new(view.id(ElementId::DOCUMENT), "describes", None, Some(shown)));
        drop(view);
        self.apply(&Plan { described: Some(roots), ..Plan::default() }, changes)
    }
}

/// A removal keeps the order of these.
fn packages_and_files(view: &View<'_>) -> Vec<ElementId> {
    [view.packages(), view.elements(ElementKind::File)].concat()
}

fn survivors(view: &View<'_>, removed: &HashSet<ElementId>) -> Vec<Survivor> {
    let is_lost = |link: &Relation| {
        link.from.element().is_some_and(|user| removed.contains(&user) || user.kind == ElementKind::Other)
    };
    let staying = packages_and_files(view).into_iter().filter(|element| !removed.contains(element));
    staying
        .map(|element| Survivor {
            ships: view.ships(element),
            has_lost_user: view.backward(element).any(is_lost),
        })
        .collect()
}

/// Whether `link` says that its target is one of the files of its start. Scanners relate a package by OTHER to the file
/// in which they found it.
fn is_holding(link: &Relation) -> bool {
    matches!(link.edge, Some(EdgeKind::Contains | EdgeKind::DistributedWith))
        || link.kind == RelationshipType::Other
}

/// `elements`, with the files and the snippets that only those have.
fn with_own_files(view: &View<'_>, elements: &[ElementId]) -> HashSet<ElementId> {
    let mut removed: HashSet<ElementId> = elements.iter().copied().collect();
    let held = |owner: ElementId| {
        let parts = view.onward(owner).filter(|link| is_holding(link)).filter_map(|link| link.to.element());
        parts.filter(|part| matches!(part.kind, ElementKind::File | ElementKind::Snippet))
    };
    let mut files = Vec::new();
    let mut pending = elements.to_vec();
    while let Some(owner) = pending.pop() {
        for file in held(owner).filter(|&file| removed.insert(file)) {
            files.push(file);
            pending.push(file);
        }
    }
    // A file that something else uses stays, and so does what that holds.
    let is_use = |link: &Relation| link.edge.is_some() || link.is_description() || is_holding(link);
    let is_shared = |file: &ElementId| {
        let mut users = view.backward(*file).filter(|link| is_use(link));
        file.kind == ElementKind::File
            && users.any(|link| link.from.element().is_none_or(|user| !removed.contains(&user)))
    };
    let mut shared: Vec<ElementId> = files.iter().copied().filter(is_shared).collect();
    let chosen: HashSet<&ElementId> = elements.iter().collect();
    while let Some(file) = shared.pop() {
        if !chosen.contains(&file) && removed.remove(&file) {
            shared.extend(held(file));
        }
    }
    removed
}

/// The kind of the one edge that says what `first` and then `second` say together. The first limit on a path holds for all
/// that lies behind it.
fn in_a_row(first: EdgeKind, second: EdgeKind) -> EdgeKind {
    let rank = |kind: EdgeKind| {
        (kind.class(), matches!(kind, EdgeKind::Optional | EdgeKind::Provided), kind != EdgeKind::Contains)
    };
    match if rank(second) > rank(first) { second } else { first } {
        EdgeKind::Includes => EdgeKind::Contains,
        EdgeKind::DerivedFrom => EdgeKind::GeneratedFrom,
        EdgeKind::DynamicLink => EdgeKind::DependsOn,
        other => other,
    }
}

/// A direct edge for each path whose inner elements are all removed, unless there is such an edge already.
fn bridges(view: &View<'_>, removed: &HashSet<ElementId>) -> Result<Vec<NewEdge>, Refusal> {
    let is_removed = |end: &End| end.element().is_some_and(|element| removed.contains(&element));
    let as_edge =
        |link: &Relation| Some(NewEdge { from: link.from.clone(), kind: link.edge?, to: link.to.clone() });
    let mut seen: HashSet<NewEdge> = view.relations().iter().filter_map(as_edge).collect();
    let into_removed = view
        .relations()
        .iter()
        .rev()
        .filter(|link| link.from.element().is_some() && !is_removed(&link.from) && is_removed(&link.to));
    let mut pending: Vec<NewEdge> = into_removed.filter_map(as_edge).collect();
    let mut steps_left = MOST_STEPS + STEPS_PER_EDGE * seen.len();
    let mut direct = Vec::new();
    while let Some(path) = pending.pop() {
        for next in path.to.element().into_iter().flat_map(|inner| view.onward(inner)) {
            let too_many = || {
                Refusal::new(
                    "so many dependencies run through these elements that they cannot all be made direct",
                )
            };
            steps_left = steps_left.checked_sub(1).ok_or_else(too_many)?;
            // A file that others share stays theirs, and what has no dependencies adds none.
            let is_held_file =
                is_holding(next) && next.to.element().is_some_and(|part| part.kind != ElementKind::Package);
            let Some(kind) = next.edge.filter(|_| !is_held_file && !matches!(next.to, End::Keyword(_)))
            else {
                continue;
            };
            let longer =
                NewEdge { from: path.from.clone(), kind: in_a_row(path.kind, kind), to: next.to.clone() };
            if longer.from != longer.to && seen.insert(longer.clone()) {
                if is_removed(&longer.to) { pending.push(longer) } else { direct.push(longer) }
            }
        }
    }
    Ok(direct)
}

/// The changes that `plan` is.
fn list(view: &View<'_>, plan: &Plan, removed: &HashSet<ElementId>) -> Vec<Change> {
    let id = |end: &End| view.id_of_end(end);
    let mut changes = Vec::new();
    for &element in &plan.removed {
        changes.push(Change::new(
            Some(id(&End::Element(element))),
            element.kind.noun(),
            Some(view.name(element)),
            None,
        ));
    }
    let is_removed = |end: &End| end.element().is_some_and(|element| removed.contains(&element));
    for link in view.relations().iter().filter(|link| is_removed(&link.from) || is_removed(&link.to)) {
        let (left, right) = link.direction.apply(id(&link.from), id(&link.to));
        let comment = link.comment.as_ref().map(|comment| format!(" {comment}")).unwrap_or_default();
        let position = link.place.and_then(|place| view.form.position(place));
        let old = Text::derived(format!("{left} {} {right}{comment}", link.kind), position);
        changes.push(Change::new(Some(left), "relationship", Some(old), None));
    }
    for edge in &plan.added_edges {
        let new = format!("{} {} {}", id(&edge.from), edge.kind, id(&edge.to));
        changes.push(
            Change::new(Some(id(&edge.from)), "relationship", None, Some(new.into()))
                .mending(codes::MADE_DIRECT),
        );
    }
    changes
}

/// The elements that would lose a part or a dependency by `plan`, so that their lists are complete no more.
fn shortened(view: &View<'_>, plan: &Plan) -> Vec<ElementId> {
    let removed: HashSet<&ElementId> = plan.removed.iter().collect();
    let uses = plan.removed.iter().flat_map(|&gone| view.backward(gone)).filter(|link| link.edge.is_some());
    let mut users: Vec<ElementId> =
        uses.filter_map(|link| link.from.element()).filter(|user| !removed.contains(user)).collect();
    users.sort_unstable();
    users.dedup();

    users
}

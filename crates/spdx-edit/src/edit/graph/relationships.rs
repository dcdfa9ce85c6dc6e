//! Changes the dependencies of a graph, and keeps those that ran through what is removed.

use spdx_format::attributes::{Assignment, NoPlace, Rewiring, Subject};
use spdx_format::bridges::{Bond, DIRECT, Edge, TOO_MANY, bridges};
use spdx_format::{HashMap, HashSet};
use spdx_model::{Keyword, Text};
use spdx_v3::word::{lifecycle_scope_type, relationship_completeness, relationship_type as kind};
use spdx_v3::{Links, Node, Value, class, individual, property};

use super::Editor;
use crate::edit::cannot_remove;

fn individual_for(keyword: Keyword) -> Text {
    if keyword == Keyword::None { individual::NONE_ELEMENT } else { individual::NO_ASSERTION_ELEMENT }.into()
}

/// The type and the scope of a dependency that holds only at times.
type Limit = (Text, Option<Text>);

fn limit_of(link: Node<'_>) -> Option<Limit> {
    let own = link.text(property::RELATIONSHIP_TYPE)?;
    let scope = link.text(property::SCOPE).filter(|scope| *scope != lifecycle_scope_type::RUNTIME);
    let is_limited =
        scope.is_some() || own == kind::HAS_OPTIONAL_DEPENDENCY || own == kind::HAS_PROVIDED_DEPENDENCY;
    is_limited.then(|| (own.clone(), scope.cloned()))
}

impl Editor<'_> {
    pub(super) fn rewire(&mut self, rewirings: &[Rewiring]) {
        // What each package loses and gains, in the order in which they come up.
        let mut wishes: Vec<(usize, HashSet<Text>, Vec<Text>)> = Vec::new();
        let mut places: HashMap<usize, usize> = HashMap::default();
        for &rewiring in rewirings {
            let (Rewiring::Add(user, _) | Rewiring::Remove(user, _) | Rewiring::Declare(user, _)) = rewiring;
            let place = *places.entry(user).or_insert_with(|| {
                wishes.push((user, HashSet::default(), Vec::new()));
                wishes.len() - 1
            });
            let (_, gone, new) = &mut wishes[place];
            let id = |part: Subject| self.id(part.place().unwrap_or_default());
            match rewiring {
                Rewiring::Add(_, part) => {
                    gone.insert(individual_for(Keyword::None));
                    new.push(id(part));
                }
                Rewiring::Remove(_, part) => _ = gone.insert(id(part)),
                Rewiring::Declare(_, keyword) => {
                    gone.extend([Keyword::None, Keyword::NoAssertion].map(individual_for));
                    new.extend(keyword.map(individual_for));
                }
            }
        }
        for (user, gone, new) in wishes {
            self.changes.about(&self.id(user));
            self.cut(user, &gone);
            if !new.is_empty() {
                self.relate(&self.id(user), kind::DEPENDS_ON, &new);
                self.added("dependencies", new.join(", "));
            }
        }
    }

    /// Takes `gone` out of the dependencies of the package at `user`.
    fn cut(&mut self, user: usize, gone: &HashSet<Text>) {
        let links =
            self.graph.node(user).into_iter().flat_map(|node| self.links().from(node, &Links::DEPENDENCIES));
        let links: Vec<(usize, bool)> =
            links.map(|link| (link.index(), link.texts(property::TO).all(|to| gone.contains(to)))).collect();
        for (link, is_emptied) in links {
            let is_gone = |name: &str, value: Value<'_>| {
                name == property::TO && value.text().is_some_and(|to| gone.contains(to))
            };
            self.changes.assign_values("dependencies", self.graph, link, is_gone, &[], |_| {});
            self.replaced.extend(is_emptied.then_some(link));
        }
    }

    pub(super) fn set_completeness(&mut self, package: usize, assignment: &Assignment) {
        let links = self.graph.node(package).into_iter().flat_map(|node| self.links().parts(node));
        let links: Vec<usize> = links.map(Node::index).filter(|link| !self.replaced.contains(link)).collect();
        // To call no dependencies complete says that there are none.
        if let Some(word) = assignment.value().filter(|_| links.is_empty()) {
            let to = individual_for(if word == relationship_completeness::COMPLETE {
                Keyword::None
            } else {
                Keyword::NoAssertion
            });
            self.relate(&self.id(package), kind::DEPENDS_ON, std::slice::from_ref(&to))
                .add(property::COMPLETENESS, word);
            self.added("dependencies", to);
            self.added(assignment.column, word);
        }
        for link in links {
            self.set(link, property::COMPLETENESS, &assignment.values, assignment);
        }
    }

    /// Adds the direct dependencies that stand for those through `subjects`. Returns the nodes that have to go.
    pub(super) fn bridge(&mut self, subjects: &[Subject]) -> Result<Vec<usize>, NoPlace> {
        if subjects.is_empty() {
            return Ok(Vec::new());
        }
        let is_removed = self.with_own_files(subjects);
        let (mut edges, mut limits): (Vec<Edge>, Vec<Limit>) = (Vec::new(), Vec::new());
        for user in self.graph.nodes_of(class::ELEMENT) {
            for link in self.links().parts(user) {
                let bond = match limit_of(link) {
                    _ if link.text(property::RELATIONSHIP_TYPE).is_some_and(|own| own == kind::CONTAINS) => {
                        Bond::Contains
                    }
                    Some(limit) => {
                        Bond::NeedsAtTimes(limits.iter().position(|own| *own == limit).unwrap_or_else(|| {
                            limits.push(limit);
                            limits.len() - 1
                        }))
                    }
                    None => Bond::Needs,
                };
                // A file that others share stays theirs.
                let parts = link.nodes(property::TO).filter(|part| {
                    bond != Bond::Contains || !is_removed[user.index()] || !part.is_a(class::SOFTWARE_FILE)
                });
                edges.extend(parts.map(|part| Edge { from: user.index(), to: part.index(), bond }));
            }
        }
        for Edge { from, to, bond } in bridges(&edges, &is_removed).ok_or_else(|| cannot_remove(TOO_MANY))? {
            let (kind, scope) = match bond {
                Bond::Contains => (kind::CONTAINS.into(), None),
                Bond::Needs => (kind::DEPENDS_ON.into(), None),
                Bond::NeedsAtTimes(limit) => limits[limit].clone(),
            };
            let (from, to) = (self.id(from), self.id(to));
            let class =
                if scope.is_some() { class::LIFECYCLE_SCOPED_RELATIONSHIP } else { class::RELATIONSHIP };
            let mut link = self.author.add(&mut self.added, class);
            link.add(property::FROM, &from)
                .add(property::RELATIONSHIP_TYPE, &kind)
                .add(property::TO, &to)
                .add_all(property::SCOPE, scope);
            self.changes.about(&from);
            self.added(DIRECT, format!("{from} {kind} {to}"));
        }
        self.join();
        Ok((0..is_removed.len()).filter(|&index| is_removed[index]).collect())
    }

    /// Marks `subjects`, and the files that only they contain or are distributed in.
    fn with_own_files(&self, subjects: &[Subject]) -> Vec<bool> {
        let mut is_removed = vec![false; self.graph.nodes().len()];
        for place in subjects.iter().filter_map(|subject| subject.place()) {
            is_removed[place] = true;
        }
        let files_of = |user: Node<'_>, kinds: &[&str]| -> Vec<usize> {
            let parts = self.links().from(user, kinds).flat_map(|link| link.nodes(property::TO));
            parts.filter(|part| part.is_a(class::SOFTWARE_FILE)).map(Node::index).collect()
        };
        let holding = [kind::CONTAINS, kind::HAS_DISTRIBUTION_ARTIFACT];
        let removed = self.graph.nodes().filter(|node| is_removed[node.index()]);
        let mut own: HashSet<usize> = removed.flat_map(|node| files_of(node, &holding)).collect();
        let others = self
            .graph
            .nodes_of(class::ELEMENT)
            .filter(|node| !is_removed[node.index()] && !own.contains(&node.index()));
        let using = [&holding[..], &Links::DEPENDENCIES].concat();
        for shared in Vec::from_iter(others.flat_map(|node| {
            files_of(node, &using).into_iter().chain(node.nodes(property::ROOT_ELEMENT).map(Node::index))
        })) {
            own.remove(&shared);
        }
        for file in own {
            is_removed[file] = true;
        }
        is_removed
    }
}

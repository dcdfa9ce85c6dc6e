//! A document at a glance.

use std::collections::VecDeque;

use crate::internal::{Element, ElementIndex, Groups, HashMap, HashMapExt, HashSet};
use crate::{Document, Keyword, LicenseExpression, Package, Relationship};

/// What a document is about: see [`Document::summary`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary<'a> {
    /// The packages that it describes.
    pub described: Vec<&'a Package>,
    /// Each licence with the number of packages, files and snippets under it, the most frequent first.
    ///
    /// An element counts under its concluded licence, or else its declared or found ones.
    pub licenses: Vec<(String, usize)>,
    /// The packages in depth-first order of what they depend on, link to, contain or are generated from.
    pub tree: Vec<TreeRow<'a>>,
}

/// One line of a dependency tree.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TreeRow<'a> {
    /// The package.
    pub package: &'a Package,
    /// How many packages are above it.
    pub depth: usize,
    /// Whether it is the last one under its parent.
    pub is_last: bool,
    /// Whether its dependencies are left out because another row has them.
    pub is_repeat: bool,
}

impl Document {
    /// The described packages, the licences by frequency, and the dependency tree.
    pub fn summary(&self) -> Summary<'_> {
        let index = ElementIndex::new(self);
        let package =
            |id: &str| if let Element::Package(number) = index.find(id)? { Some(number) } else { None };
        let mut seen = HashSet::default();
        let described: Vec<usize> =
            self.described().filter_map(|id| package(id)).filter(|&root| seen.insert(root)).collect();
        let mut seen = HashSet::default();
        let edges = self.relationships.iter().filter_map(Relationship::edge);
        let edges = edges.filter_map(|edge| Some((package(edge.from)?, package(edge.to)?)));
        let edges: Vec<(usize, usize)> = edges.filter(|&edge| seen.insert(edge)).collect();
        let used: HashSet<usize> = edges.iter().map(|&(_, used)| used).collect();
        let unused = (0..self.packages.len()).filter(|number| !used.contains(number));
        let roots = described.iter().copied().chain(unused).chain(0..self.packages.len());
        Summary {
            described: described.iter().map(|&number| &self.packages[number]).collect(),
            licenses: self.license_frequencies(),
            tree: self.tree(roots, &Groups::new(self.packages.len(), edges)),
        }
    }

    fn tree(&self, roots: impl Iterator<Item = usize>, children: &Groups) -> Vec<TreeRow<'_>> {
        // A package unfolds where it is nearest to a root, so that a tree cut off at some depth still shows it.
        let mut unfolds_under: Vec<Option<usize>> = vec![None; self.packages.len()];
        let mut rows = Vec::new();
        for root in roots {
            if unfolds_under[root].is_some() {
                continue;
            }
            unfolds_under[root] = Some(usize::MAX);
            let mut nearest = VecDeque::from([root]);
            while let Some(parent) = nearest.pop_front() {
                for &child in children.of(parent) {
                    if unfolds_under[child].is_none() {
                        unfolds_under[child] = Some(parent);
                        nearest.push_back(child);
                    }
                }
            }
            let mut pending = vec![(root, 0, true, true)];
            while let Some((number, depth, is_last, unfolds)) = pending.pop() {
                let below = children.of(number);
                let is_repeat = !unfolds && !below.is_empty();
                rows.push(TreeRow { package: &self.packages[number], depth, is_last, is_repeat });
                if unfolds {
                    pending.extend(below.iter().rev().enumerate().map(|(rank, &child)| {
                        (child, depth + 1, rank == 0, unfolds_under[child] == Some(number))
                    }));
                }
            }
        }
        rows
    }

    fn license_frequencies(&self) -> Vec<(String, usize)> {
        let packages = self
            .packages
            .iter()
            .map(|package| (&package.license_concluded, package.license_declared.as_slice()));
        let files = self.files.iter().map(|file| (&file.license_concluded, &file.license_info[..]));
        let snippets =
            self.snippets.iter().map(|snippet| (&snippet.license_concluded, &snippet.license_info[..]));
        let mut counts: HashMap<String, usize> = HashMap::new();
        for (concluded, others) in packages.chain(files).chain(snippets) {
            let is_stated =
                |expression: &LicenseExpression| expression.keyword() != Some(Keyword::NoAssertion);
            let chosen =
                if concluded.as_ref().is_some_and(is_stated) { concluded.as_slice() } else { others };
            let mut names: Vec<String> = Vec::new();
            for expression in chosen {
                match expression.parse() {
                    Ok(tree) => names.extend(tree.terms().map(|term| term.to_string())),
                    Err(_) => names.push(expression.to_string()),
                }
            }
            if chosen.is_empty() {
                names.push(Keyword::NoAssertion.to_string());
            }
            names.sort_unstable();
            names.dedup();
            for name in names {
                *counts.entry(name).or_default() += 1;
            }
        }
        let mut counts: Vec<(String, usize)> = counts.into_iter().collect();
        counts.sort_unstable_by(|(name, count), (other, other_count)| {
            other_count.cmp(count).then_with(|| name.cmp(other))
        });
        counts
    }
}

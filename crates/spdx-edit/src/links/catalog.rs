//! Which part of a set a declaration means.

use std::cell::RefCell;
use std::path::{Component, Path, PathBuf};

use spdx_model::{Checksum, ExternalDocumentRef, Text};
use spdx_sbom::Sbom;
use spdx_support::HashMap;

use crate::Part;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Part(usize),
    /// Each of these could be meant.
    Several(Vec<usize>),
    Nothing,
}

pub(crate) struct Catalog<'a> {
    pub(crate) parts: &'a [Part],
    /// For each part, the first that is the same document.
    pub(crate) originals: Vec<usize>,
    by_namespace: HashMap<Text, Vec<usize>>,
    by_earlier_namespace: HashMap<Text, Vec<usize>>,
    /// The first few different documents that have each namespace.
    distinct: HashMap<Text, Vec<usize>>,
    by_path: HashMap<PathBuf, usize>,
    /// The parts that have each digest, by namespace and algorithm. It is made when a namespace is shared.
    by_digest: RefCell<HashMap<(Text, String), Digests>>,
    digests: RefCell<HashMap<(usize, String), Vec<String>>>,
}

type Digests = HashMap<String, usize>;

/// One spelling for each path, without asking the file system.
fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        match component {
            Component::ParentDir => _ = normal.pop(),
            other => normal.push(other),
        }
    }
    normal
}

impl<'a> Catalog<'a> {
    pub(crate) fn new(parts: &'a [Part]) -> Self {
        let mut by_namespace: HashMap<Text, Vec<usize>> = HashMap::default();
        for (index, part) in parts.iter().enumerate() {
            if let Some(namespace) = part.namespace() {
                by_namespace.entry(namespace).or_default().push(index);
            }
        }
        let originals = originals(parts, &by_namespace);
        // A document that was repaired or edited stands in for the one that it was, unless that is there too.
        let mut by_earlier_namespace: HashMap<Text, Vec<usize>> = HashMap::default();
        for (index, part) in parts.iter().enumerate() {
            for namespace in part.document.view().earlier_namespaces() {
                if !by_namespace.contains_key(&namespace) {
                    by_earlier_namespace.entry(namespace).or_default().push(index);
                }
            }
        }
        by_namespace.extend(by_earlier_namespace.clone());
        let by_path = parts.iter().enumerate().map(|(index, part)| (normalize(&part.path), index)).collect();
        let mut distinct = HashMap::default();
        for (namespace, named) in &by_namespace {
            let firsts = named.iter().copied().filter(|&part| originals[part] == part);
            distinct.insert(namespace.clone(), firsts.take(8).collect());
        }
        Self {
            parts,
            distinct,
            originals,
            by_namespace,
            by_earlier_namespace,
            by_path,
            by_digest: RefCell::default(),
            digests: RefCell::default(),
        }
    }

    /// What an IRI is called now, if it is within the earlier namespace of one part.
    pub(crate) fn renamed_iri(&self, iri: &str) -> Option<Text> {
        let (earlier, fragment) = iri.split_once('#').unwrap_or((iri, "SPDXRef-DOCUMENT"));
        let &[part] = self.by_earlier_namespace.get(earlier)?.as_slice() else { return None };
        Some(format!("{}#{fragment}", self.parts[part].namespace()?).into())
    }

    /// By namespace, and else by path. Among those that share a namespace, the checksum decides.
    pub(crate) fn find(&self, from: usize, declaration: &ExternalDocumentRef) -> Found {
        let Some(written) = &declaration.namespace else { return Found::Nothing };
        let namespace = written.slice(written.trim_end_matches('#'));
        let named = self.by_namespace.get(&namespace).map_or(&[][..], Vec::as_slice);
        if named.len() > 1
            && let Some(part) =
                declaration.checksum.as_ref().and_then(|sum| self.with_digest(&namespace, named, sum))
        {
            return Found::Part(part);
        }
        let all = self.distinct.get(&namespace).map_or(&[][..], Vec::as_slice);
        let distinct: Vec<usize> =
            all.iter().copied().filter(|&part| all.len() == 1 || part != self.originals[from]).collect();
        match (&distinct[..], self.at_path(from, written)) {
            (&[only], _) | (_, Some(only)) => Found::Part(only),
            ([], None) => Found::Nothing,
            _ => Found::Several(distinct),
        }
    }

    fn with_digest(&self, namespace: &Text, parts: &[usize], checksum: &Checksum) -> Option<usize> {
        let index = || {
            parts
                .iter()
                .rev()
                .flat_map(|&part| {
                    self.parts[part].digests(checksum).into_iter().map(move |digest| (digest, part))
                })
                .collect()
        };
        let mut all = self.by_digest.borrow_mut();
        all.entry((namespace.clone(), checksum.algorithm().to_string()))
            .or_insert_with(index)
            .get(&checksum.value().to_ascii_lowercase())
            .copied()
    }

    fn at_path(&self, from: usize, written: &str) -> Option<usize> {
        // A repair turns a path into a URN.
        let path = ["file://", "file:", "urn:x-spdx:"]
            .iter()
            .find_map(|scheme| written.strip_prefix(scheme))
            .unwrap_or(written);
        let decoded = percent_encoding::percent_decode_str(path).decode_utf8_lossy();
        let folder = self.parts[from].path.parent()?;
        [path, &decoded]
            .iter()
            .find_map(|path| self.by_path.get(&normalize(&folder.join(path.replace('\\', "/")))).copied())
    }

    /// The real digest of `part`, if `stated` is not that. One by an algorithm that is not known is not judged.
    pub(crate) fn contradiction(&self, part: usize, stated: &Checksum) -> Option<String> {
        let mut all = self.digests.borrow_mut();
        let real = all
            .entry((part, stated.algorithm().to_string()))
            .or_insert_with(|| self.parts[part].digests(stated));
        if real.iter().any(|digest| digest.eq_ignore_ascii_case(stated.value())) {
            return None;
        }
        real.first().cloned()
    }
}

/// A document is given twice if its text is the same, or if it says the same under the same ids in another syntax.
fn originals(parts: &[Part], by_namespace: &HashMap<Text, Vec<usize>>) -> Vec<usize> {
    const COMPARED: usize = 8;
    let mut by_text: HashMap<&str, usize> = HashMap::default();
    let mut originals: Vec<usize> = (0..parts.len()).collect();
    for (index, part) in parts.iter().enumerate() {
        // Hashing a long text takes time, and one with a namespace of its own can have no twin.
        let is_alone = part.namespace().is_some_and(|namespace| by_namespace[&namespace].len() == 1);
        if !is_alone && !part.source.as_str().is_empty() {
            originals[index] = *by_text.entry(part.source.as_str()).or_insert(index);
        }
    }
    for group in by_namespace.values() {
        for (rank, &later) in group.iter().enumerate() {
            let is_original = |&&part: &&usize| originals[part] == part;
            if originals[later] == later
                && let Some(&first) = group[..rank.min(COMPARED)]
                    .iter()
                    .filter(is_original)
                    .find(|&&first| says_the_same(&parts[first], &parts[later]))
            {
                originals[later] = first;
            }
        }
    }
    (0..parts.len()).map(|index| originals[originals[index]]).collect()
}

fn says_the_same(first: &Part, second: &Part) -> bool {
    let same_ids = match (&first.document, &second.document) {
        (Sbom::Graph(first), Sbom::Graph(second)) => first
            .nodes_of(spdx_v3::class::ELEMENT)
            .all(|node| node.id().is_some_and(|id| second.get(id).is_some())),
        (Sbom::Document(first), Sbom::Document(second)) => {
            first.name == second.name
                && first.creation_info.created == second.creation_info.created
                && first.ids().collect::<spdx_support::HashSet<_>>() == second.ids().collect()
        }
        (Sbom::Bom(_), Sbom::Bom(_)) => true,
        _ => false,
    };
    same_ids && first.document.diff(&second.document).is_empty()
}

//! Uniting the packages of a graph that are the same thing.

use spdx_format::text::add_paragraph;
use spdx_format::{HashMap, codes};
use spdx_model::Text;
use spdx_v3::schema::{self, ONE};
use spdx_v3::{Graph, Package, class, property};

use super::iris::content;
use crate::merge::Job;
use crate::merge::same::{Identity, conflict, firsts};

fn identity(package: Package<'_>) -> Identity<'_> {
    Identity {
        purl: package.purl().map(Text::as_str),
        name: package.name().map(Text::as_str),
        version: package.version().map(Text::as_str),
        digests: package
            .hashes()
            .filter_map(|hash| Some((hash.algorithm()?.to_string(), hash.value()?.to_ascii_lowercase())))
            .collect(),
        code: package.verification_codes().find_map(|code| Some(code.value()?.to_ascii_lowercase())),
    }
}

pub(super) fn unite(graph: &mut Graph, roots: &mut [Text], job: &mut Job<'_>) {
    // The subclasses of a package have properties that a plain one could not take.
    let packages: Vec<Package<'_>> = graph
        .packages()
        .filter(|package| package.id().is_some() && package.node().class() == Some(class::SOFTWARE_PACKAGE))
        .collect();
    let firsts = firsts(packages.iter().copied().map(identity).collect());
    let mut renames: HashMap<Text, Text> = HashMap::default();
    let mut known = HashMap::default();
    let mut comments: HashMap<usize, Option<Text>> = HashMap::default();
    let mut removals: Vec<(usize, &'static str)> = Vec::new();
    for (other, &first) in
        packages.iter().zip(&firsts).filter(|(other, first)| other.id() != packages[**first].id())
    {
        let (first, other) = (packages[first].node(), other.node());
        let id = first.id().cloned().unwrap_or_default();
        renames.insert(other.id().cloned().unwrap_or_default(), id.clone());
        let comment = comments.entry(first.index()).or_insert_with(|| first.text(property::COMMENT).cloned());
        let own = known.entry(first.index()).or_insert_with(|| content(first));
        removals.extend([(other.index(), property::CREATION_INFO), (other.index(), property::COMMENT)]);
        for (name, theirs) in content(other) {
            let Some(usage) = schema::property(&name)
                .and_then(|property| other.schema()?.usage(property))
                .filter(|usage| usage.most == ONE)
            else {
                continue;
            };
            if name == property::COMMENT {
                if !comment.as_ref().is_some_and(|own| own.contains(theirs[0].as_str())) {
                    add_paragraph(comment, &theirs[0]);
                }
                continue;
            }
            let ours = own.entry(name).or_insert_with(|| theirs.clone());
            if *ours != theirs {
                let (diagnostic, paragraph) = conflict(&id, usage.property.name, &ours[0], &theirs[0]);
                job.diagnostics.push(diagnostic);
                add_paragraph(comment, &paragraph);
                removals.push((other.index(), usage.property.name));
            }
        }
    }
    job.report.count(
        codes::CHANGED,
        "package",
        renames.len(),
        "a package that is the same thing as an earlier one is united with it",
    );
    for (index, name) in removals {
        if let Some(mut node) = graph.node_mut(index) {
            node.remove(name);
        }
    }
    for (index, comment) in comments {
        if let Some(mut node) = graph.node_mut(index) {
            node.remove(property::COMMENT).add_all(property::COMMENT, comment);
        }
    }
    for root in roots {
        if let Some(new) = renames.get(root) {
            *root = new.clone();
        }
    }
    graph.rename_ids(|id| renames.get(id).cloned());
    graph.join_repeats();
}

//! Merging graphs of SPDX 3, in which an IRI means the same everywhere.

mod dedupe;
mod heads;
mod iris;
mod links;

use spdx_model::Text;
use spdx_support::HashSet;
use spdx_v3::word::relationship_type;
use spdx_v3::{ElementMaker, Graph, class, property};

use self::heads::Head;
use super::{Job, Member, ROOT_ADDED};

pub(super) fn merge(mut members: Vec<Member<Graph>>, job: &mut Job<'_>) -> Graph {
    let id = Text::from(format!("{}#SPDXRef-DOCUMENT", job.namespace));
    let mut whole = Graph::with_capacity(
        members.iter().map(|member| member.document.nodes().len() + 1).sum::<usize>() + 8,
    );
    let mut author = ElementMaker::signed(
        &mut whole,
        format!("{}#merge", job.namespace),
        crate::signature::TOOL_NAME,
        job.time.as_text(),
    );
    author.add_as(&mut whole, class::SPDX_DOCUMENT, &id).add(property::NAME, job.options.name.as_str());

    iris::settle(&mut members, &mut job.changes);
    let heads: Vec<Head> = members.iter_mut().map(|member| Head::take(member, &mut job.changes)).collect();
    let mut roots = links::redirect(&mut members, &heads, &id, &mut author, &mut job.changes);
    let defined: HashSet<Text> = members
        .iter()
        .flat_map(|member| member.document.nodes())
        .filter_map(|node| node.id().cloned())
        .chain(heads.iter().flat_map(Head::aliases))
        .collect();
    for mut member in members {
        heads::drop_imports(&mut member.document, &defined, &mut job.changes);
        whole.append(member.document);
        author.annotate(&mut whole, &id, &member.lines.join("\n"));
    }
    whole.join_repeats();
    if job.options.dedupe {
        let renames = dedupe::unite(&mut whole, &mut job.changes);
        roots = roots.into_iter().map(|root| renames.get(&root).cloned().unwrap_or(root)).collect();
    }
    let mut seen = HashSet::default();
    let mut roots: Vec<Text> = roots.into_iter().filter(|root| seen.insert(root.clone())).collect();
    if let Some(root) = &job.options.root {
        let parts = artifacts_among(&whole, roots);
        let supplier = job.options.supplier_of_root().map(|agent| author.add_agent(&mut whole, &agent));
        let mut package = author.add(&mut whole, class::SOFTWARE_PACKAGE);
        package
            .add_all(property::SUPPLIED_BY, supplier)
            .add(property::NAME, root.name.as_str())
            .add_all(property::SOFTWARE_PACKAGE_VERSION, root.version.as_deref());
        roots = package.id().cloned().into_iter().collect();
        if !parts.is_empty() {
            author
                .add(&mut whole, class::RELATIONSHIP)
                .add_all(property::FROM, &roots)
                .add(property::RELATIONSHIP_TYPE, relationship_type::CONTAINS)
                .add_all(property::TO, parts);
        }
        job.changes.count(ROOT_ADDED, 1);
    }
    if let Some(mut document) = whole.get_mut(&id) {
        document.add_all(property::ROOT_ELEMENT, roots);
    }
    job.changes.write_graph_comments(&mut whole);
    whole
}

/// A package contains no SBOM, but what that is about.
fn artifacts_among(graph: &Graph, mut pending: Vec<Text>) -> Vec<Text> {
    let (mut artifacts, mut seen) = (Vec::new(), HashSet::default());
    pending.reverse();
    while let Some(id) = pending.pop() {
        if !seen.insert(id.clone()) {
            continue;
        }
        match graph.get(&id).filter(|node| node.is_a(class::ELEMENT_COLLECTION)) {
            Some(collection) => pending.extend(collection.texts(property::ROOT_ELEMENT).cloned()),
            None => artifacts.push(id),
        }
    }
    artifacts
}

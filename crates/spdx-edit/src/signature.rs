//! The annotations by which this tool says what it did.

use spdx_format::attributes::name_and_url;
use spdx_format::time;
use spdx_io::{Sbom, View};
use spdx_model::{Agent, AgentKind, Diagnostics, Document, Text, TimeSource, Timestamp};
use spdx_v3::{Graph, class, property, word::annotation_type};

const TOOL_NAME: &str = concat!("spdx-", env!("CARGO_PKG_VERSION"));
pub(crate) const TOOL: &str = concat!("Tool: spdx-", env!("CARGO_PKG_VERSION"));

/// The time at which a job acts on `inputs`. Without a clock it is the latest of theirs, where the end of a package's
/// support is no time at which anything happened.
pub(crate) fn time_of<'a>(
    source: &TimeSource,
    inputs: impl IntoIterator<Item = &'a Sbom>,
    diagnostics: &mut Diagnostics,
) -> Timestamp {
    if let Some(now) = time::now(source) {
        return now;
    }
    let mut times: Vec<Timestamp> = Vec::new();
    for sbom in inputs {
        match sbom.view() {
            View::Document(document) => times.extend(times_of(document)),
            View::Bom(bom) => times.extend(times_of(bom.document())),
            View::Graph(graph) => {
                let infos = graph.nodes_of(class::CREATION_INFO);
                times.extend(infos.flat_map(|info| info.texts(property::CREATED)).map(Timestamp::from));
            }
        }
    }
    time::supply(source, times, diagnostics)
}

fn times_of(document: &Document) -> impl Iterator<Item = Timestamp> {
    let annotations = document.annotations.iter().map(|annotation| &annotation.date);
    let reviews = document.reviews.iter().map(|review| &review.date);
    annotations.chain(reviews).chain([&document.creation_info.created]).flatten().cloned()
}

/// Makes new elements of a graph, under ids that start alike.
pub(crate) struct Author {
    stem: String,
    creation: Text,
    count: usize,
}

impl Author {
    /// Adds the tool and its creation information. No id of `graph` may start with `stem`.
    pub(crate) fn new(graph: &mut Graph, stem: String, time: &Timestamp) -> Self {
        let creation = Text::from(format!("_:{}", stem.rsplit(['#', '/', ':']).next().unwrap_or_default()));
        let agent = format!("{stem}-agent");
        graph
            .add(class::CREATION_INFO, &creation)
            .add(property::SPEC_VERSION, "3.0.1")
            .add(property::CREATED, time.as_text())
            .add(property::CREATED_BY, &agent);
        graph
            .add(class::SOFTWARE_AGENT, agent)
            .add(property::CREATION_INFO, &creation)
            .add(property::NAME, TOOL_NAME);
        Self { stem, creation, count: 0 }
    }

    /// One whose elements share the `creation` information that the graph has already.
    pub(crate) fn within(stem: String, creation: Text) -> Self {
        Self { stem, creation, count: 0 }
    }

    /// Adds an element with a new id.
    pub(crate) fn add<'g>(&mut self, graph: &'g mut Graph, class: &str) -> spdx_v3::NodeMut<'g> {
        self.count += 1;
        self.add_as(graph, class, &format!("{}-{}", self.stem, self.count))
    }

    pub(crate) fn add_as<'g>(&self, graph: &'g mut Graph, class: &str, id: &str) -> spdx_v3::NodeMut<'g> {
        let mut node = graph.add(class, id);
        node.add(property::CREATION_INFO, &self.creation);
        node
    }

    /// Adds an agent, and returns its id.
    pub(crate) fn add_agent(&mut self, graph: &mut Graph, agent: &Agent) -> Option<Text> {
        let mut node = self.add(graph, agent.kind().map_or(class::ORGANIZATION, AgentKind::as_str));
        node.add(property::NAME, name_and_url(agent).0).add_addresses(agent);
        node.id().cloned()
    }

    pub(crate) fn annotate(&mut self, graph: &mut Graph, subject: &Text, statement: &str) {
        self.add(graph, class::ANNOTATION)
            .add(property::ANNOTATION_TYPE, annotation_type::OTHER)
            .add(property::SUBJECT, subject)
            .add(property::STATEMENT, statement);
    }
}

//! The annotations by which this tool says what it did.

use spdx_format::time;
use spdx_io::{Sbom, View};
use spdx_model::{Diagnostics, Text, TimeSource, Timestamp};
use spdx_v3::{Graph, class, property, word::annotation_type};

const TOOL_NAME: &str = concat!("spdx-", env!("CARGO_PKG_VERSION"));
pub(crate) const TOOL: &str = concat!("Tool: spdx-", env!("CARGO_PKG_VERSION"));

/// The time of an edit of `inputs`. The end of a package's support is no time at which anything happened.
pub(crate) fn time_of<'a>(
    source: &TimeSource,
    inputs: impl IntoIterator<Item = &'a Sbom>,
    diagnostics: &mut Diagnostics,
) -> Timestamp {
    let mut times: Vec<Timestamp> = Vec::new();
    for sbom in inputs {
        match sbom.view() {
            View::Document(document) => {
                times.extend(document.creation_info.created.clone());
                times.extend(document.annotations.iter().filter_map(|annotation| annotation.date.clone()));
                times.extend(document.reviews.iter().filter_map(|review| review.date.clone()));
            }
            View::Graph(graph) => {
                let infos = graph.nodes_of(class::CREATION_INFO);
                times.extend(infos.flat_map(|info| info.texts(property::CREATED)).map(Timestamp::from));
            }
        }
    }
    time::supply(source, times, diagnostics)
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

    pub(crate) fn annotate(&mut self, graph: &mut Graph, subject: &Text, statement: &str) {
        self.add(graph, class::ANNOTATION)
            .add(property::ANNOTATION_TYPE, annotation_type::OTHER)
            .add(property::SUBJECT, subject)
            .add(property::STATEMENT, statement);
    }
}

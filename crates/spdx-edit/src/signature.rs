//! The annotations by which this tool says what it did.

use spdx_model::{Diagnostics, Document, TimeSource, Timestamp};
use spdx_sbom::Sbom;
use spdx_v3::{class, property};
use spdx_values::time;

pub(crate) const TOOL_NAME: &str = concat!("spdx-", env!("CARGO_PKG_VERSION"));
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
        match sbom {
            Sbom::Document(document) => times.extend(times_of(document)),
            Sbom::Bom(bom) => times.extend(times_of(bom.document())),
            Sbom::Graph(graph) => {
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

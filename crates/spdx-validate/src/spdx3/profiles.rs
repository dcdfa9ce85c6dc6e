//! What each profile demands of a document that claims it in `profileConformance`.

use spdx_model::Text;
use spdx_support::{HashMap, HashSet};
use spdx_v3::word::{profile_identifier_type as profile, relationship_type as kind};
use spdx_v3::{Graph, Node, class, property};

use crate::codes;
use crate::findings::Findings;

/// What a profile demands of every node of a class.
struct ClassRequirement {
    profile: &'static str,
    class: &'static str,
    /// It has at least one property of each of these lists.
    properties: &'static [&'static [&'static str]],
    /// It is the `from` of exactly one relationship of each of these types.
    relationships: &'static [&'static str],
}

const BOTH_LICENSES: &[&str] = &[kind::HAS_CONCLUDED_LICENSE, kind::HAS_DECLARED_LICENSE];
const MEMBERS: &[&[&str]] = &[&[property::ELEMENT], &[property::ROOT_ELEMENT]];

/// The Licensing profile has a demand too, but no word by which a document could claim it.
const REQUIREMENTS: &[ClassRequirement] = &[
    ClassRequirement {
        profile: profile::AI,
        class: class::AI_AI_PACKAGE,
        properties: &[],
        relationships: BOTH_LICENSES,
    },
    ClassRequirement {
        profile: profile::DATASET,
        class: class::DATASET_DATASET_PACKAGE,
        properties: &[],
        relationships: BOTH_LICENSES,
    },
    ClassRequirement {
        profile: profile::LITE,
        class: class::SOFTWARE_PACKAGE,
        properties: &[
            &[property::SOFTWARE_COPYRIGHT_TEXT],
            &[property::SOFTWARE_PACKAGE_VERSION],
            &[property::SUPPLIED_BY],
            &[property::SOFTWARE_DOWNLOAD_LOCATION, property::SOFTWARE_PACKAGE_URL],
        ],
        relationships: BOTH_LICENSES,
    },
    ClassRequirement {
        profile: profile::LITE,
        class: class::SPDX_DOCUMENT,
        properties: MEMBERS,
        relationships: &[],
    },
    ClassRequirement {
        profile: profile::LITE,
        class: class::SOFTWARE_SBOM,
        properties: MEMBERS,
        relationships: &[],
    },
    ClassRequirement {
        profile: profile::LITE,
        class: class::AGENT,
        properties: &[&[property::NAME]],
        relationships: &[],
    },
];

/// How many relationships of each type start at each id.
type Counts<'g> = HashMap<(&'g str, &'g str), usize>;

pub(super) fn check(graph: &Graph, findings: &mut Findings) {
    let claimed: HashSet<&str> = graph
        .nodes_of(class::ELEMENT_COLLECTION)
        .flat_map(|collection| collection.texts(property::PROFILE_CONFORMANCE))
        .map(Text::as_str)
        .collect();
    let demands: Vec<&ClassRequirement> =
        REQUIREMENTS.iter().filter(|demand| claimed.contains(demand.profile)).collect();
    if demands.is_empty() {
        return;
    }
    let mut counts = Counts::default();
    for link in graph.relationships() {
        if let Some(from) = link.from()
            && let Some(kind) = link.kind()
        {
            *counts.entry((from, kind)).or_default() += 1;
        }
    }
    for demand in demands {
        for node in graph.nodes_of(demand.class) {
            check_node(node, demand, &counts, findings);
        }
    }
}

fn check_node(node: Node<'_>, demand: &ClassRequirement, counts: &Counts<'_>, findings: &mut Findings) {
    findings.about(node.id());
    let mut report = |field: &'static str, wanted: String| {
        let message = format!("the profile `{}` requires {wanted}", demand.profile);
        findings
            .add_named(codes::PROFILE_NOT_MET, field, message)
            .clause(demand.class)
            .at(node.position())
            .advise("supply it, or take the profile out of `profileConformance`");
    };
    for choices in demand.properties {
        if choices.iter().all(|property| node.values(property).next().is_none()) {
            report(choices[0], format!("`{}`", choices.join("` or `")));
        }
    }
    for &kind in demand.relationships {
        let count = node.id().and_then(|id| counts.get(&(id.as_str(), kind))).copied().unwrap_or(0);
        if count != 1 {
            report(kind, format!("exactly one `{kind}`, and this has {count}"));
        }
    }
}

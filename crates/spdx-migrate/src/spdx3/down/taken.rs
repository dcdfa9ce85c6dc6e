//! Keeps account of what a downgrade has used, so that nothing is left out silently.

use spdx_format::text::quote;
use spdx_model::Text;
use spdx_v3::{Graph, Node};

use crate::report::Report;

pub(super) struct Taken<'g> {
    graph: &'g Graph,
    /// For each node that was used, a bit for each property of its class that was.
    used: Vec<Option<u64>>,
    usual_creation: Option<Node<'g>>,
}

fn bit(node: Node<'_>, property: &str) -> u64 {
    let place = node.schema().and_then(|class| class.uses.iter().position(|own| own.0.name == property));
    place.and_then(|place| 1_u64.checked_shl(place as u32)).unwrap_or(0)
}

impl<'g> Taken<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, used: vec![None; graph.nodes().len()], usual_creation: None }
    }

    /// 2.3 has one creation information, and elements that share it lose nothing.
    pub(super) fn set_usual_creation(&mut self, info: Node<'g>) {
        self.usual_creation = Some(info);
    }

    /// Marks a node as used, with all values of `properties`.
    pub(super) fn whole(&mut self, node: Node<'g>, properties: &[&str]) {
        *self.used[node.index()].get_or_insert(0) |=
            properties.iter().fold(0, |bits, property| bits | bit(node, property));
    }

    /// The one value of `property`. It counts as used only if there is no second.
    pub(super) fn text(&mut self, node: Node<'g>, property: &str) -> Option<Text> {
        let mut texts = node.texts(property);
        let first = texts.next();
        let is_sole = first.is_some() && texts.next().is_none();
        self.whole(node, &[property][..usize::from(is_sole)]);
        first.filter(|text| !text.is_empty()).cloned()
    }

    /// Sets each field to the [`Self::text`] of its property.
    pub(super) fn fill<const N: usize>(&mut self, node: Node<'g>, fields: [(&mut Option<Text>, &str); N]) {
        for (field, property) in fields {
            *field = self.text(node, property);
        }
    }

    pub(super) fn texts(&mut self, node: Node<'g>, property: &str) -> Vec<Text> {
        let texts: Vec<Text> = node.texts(property).cloned().collect();
        self.whole(node, &[property][..usize::from(!texts.is_empty())]);
        texts
    }

    pub(super) fn report_rest(self, report: &mut Report) {
        let usual = self.usual_creation.and_then(Node::id);
        for node in self.graph.nodes() {
            let class = || quote(node.class().unwrap_or("node"));
            let Some(bits) = self.used[node.index()] else {
                if node.is_a("Element")
                    || (node.schema().is_none() && node.id().is_some() && !node.is_notation())
                {
                    report.dropped("element", format!("SPDX 2.3 has no place for {}", class()));
                }
                continue;
            };
            for (property, value) in node.properties().filter(|(property, _)| bits & bit(node, property) == 0)
            {
                if property != "creationInfo"
                    || (value.text() != usual && !self.is_usual(node.resolve(value)))
                {
                    report.dropped(
                        "value",
                        format!("SPDX 2.3 has no place for {} of {}", quote(property), class()),
                    );
                }
            }
        }
    }

    fn is_usual(&self, info: Option<Node<'g>>) -> bool {
        let same = |(own, usual): (Node<'g>, Node<'g>)| {
            ["created", "createdBy", "createdUsing", "comment"]
                .iter()
                .all(|property| own.texts(property).eq(usual.texts(property)))
        };
        info.zip(self.usual_creation).is_some_and(same)
    }
}

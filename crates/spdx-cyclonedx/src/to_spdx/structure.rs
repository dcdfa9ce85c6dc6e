//! Which components a BOM has, and which of them are files.

use spdx_model::{Algorithm, Text};
use spdx_values::purl::Purl;

use super::marked::{Marks, Node};
use super::properties::Properties;
use crate::tree::Value;

/// A component of a BOM, at any depth.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Component<'t> {
    /// Its object.
    pub value: Value<'t>,
    /// Another object that is the same component. The primary one is often listed among the others too.
    pub twin: Option<Value<'t>>,
    /// The number of the component that it is nested in.
    pub parent: Option<usize>,
    /// Whether the BOM is about it.
    pub is_primary: bool,
    /// Whether it is a file, and has nothing that only a package has. Any other component is a package.
    pub is_file: bool,
}

/// Every component, each before those that are nested in it. The primary one comes after those that are listed.
pub(super) fn components(bom: Value<'_>) -> Vec<Component<'_>> {
    let (primary, twin) = primary_and_twin(bom);
    let is_primary =
        |listed: Value<'_>| primary.iter().chain(&twin).any(|copy| copy.index() == listed.index());
    let mut all = Vec::new();
    for listed in nested_in(bom).filter(|listed| !is_primary(*listed)) {
        add(listed, None, &mut all);
    }
    if let Some(value) = primary {
        let number = all.len();
        all.push(Component { value, twin, parent: None, is_primary: true, is_file: false });
        for part in nested_in(value) {
            add(part, Some(number), &mut all);
        }
    }
    all
}

fn nested_in(owner: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    Marks::NONE.node(owner).list("components").map(|node| node.value)
}

/// Components nest no deeper than the parsers allow.
fn add<'t>(value: Value<'t>, parent: Option<usize>, all: &mut Vec<Component<'t>>) {
    let number = all.len();
    let is_file = is_file(Marks::NONE.node(value));
    all.push(Component { value, twin: None, parent, is_primary: false, is_file });
    for part in nested_in(value) {
        add(part, Some(number), all);
    }
}

fn is_file(component: Node<'_>) -> bool {
    const OF_PACKAGES: [&str; 4] = ["purl", "version", "supplier", "components"];
    component.child("type").is_some_and(|kind| kind.peek() == "file")
        && OF_PACKAGES.iter().all(|key| component.child(key).is_none_or(Node::is_blank))
        && !Properties::of(component).has_prefix("spdx:package:")
}

impl Component<'_> {
    /// Whether it becomes a file in SPDX 2, which requires a SHA1 of that.
    pub fn is_file_in_spdx(&self) -> bool {
        self.is_file && self.checksums().iter().any(|sum| *sum.algorithm() == Algorithm::Sha1)
    }
}

/// The primary component, and the one that repeats it among the others. The one that says more comes first.
fn primary_and_twin(bom: Value<'_>) -> (Option<Value<'_>>, Option<Value<'_>>) {
    let stated = Marks::NONE.node(bom).child("metadata").and_then(|metadata| metadata.child("component"));
    let Some(primary) = stated.map(|node| node.value).filter(|primary| !primary.is_blank()) else {
        return (None, None);
    };
    let is_twin = |listed: &Value<'_>| {
        ["bom-ref", "name", "version"].iter().all(|key| listed.text_of(key) == primary.text_of(key))
    };
    let Some(twin) = primary.get("bom-ref").and_then(|_| bom.items("components").find(is_twin)) else {
        return (Some(primary), None);
    };
    let has_parts = |component: Value<'_>| nested_in(component).next().is_some();
    if has_parts(primary) && has_parts(twin) {
        return (Some(primary), None);
    }
    let weight = |component: Value<'_>| (has_parts(component), component.all().count());
    if weight(twin) > weight(primary) { (Some(twin), Some(primary)) } else { (Some(primary), Some(twin)) }
}

/// The name of a package starts with its group, and that of a file is a relative path.
pub(super) fn name(node: Node<'_>, is_file: bool) -> Option<Text> {
    let name = node.text("name")?;
    if is_file {
        return Some(if name.starts_with('/') { name.replaced_by(format!(".{name}")) } else { name });
    }
    let Some(group) = node.child("group").filter(|group| !group.is_blank()) else { return Some(name) };
    let purl = node.child("purl").map(Node::peek);
    let joined = spdx_values::groups::join_group(group.peek(), &name, purl);
    if joined.is_some() || purl.and_then(Purl::split).is_some_and(|purl| purl.namespace == group.peek()) {
        group.mark();
    }
    Some(joined.map_or_else(|| name.clone(), |joined| name.replaced_by(joined)))
}

//! What differs between the trees of two BOMs. The order of members and of items is no difference.

use spdx_format::compare::{Fact, Pairing, changes, difference, purl_without_version};
use spdx_model::{Difference, DifferenceKind};

use super::Bom;
use crate::json_type::JsonType;
use crate::tree::{LABEL_BYTES, Value, label};

/// The lists whose items have an identity of their own, and what one of them is called.
const LISTS: [(&str, &str); 3] =
    [("services", "service"), ("vulnerabilities", "vulnerability"), ("dependencies", "dependency")];

/// The members of a component that the SPDX view has, too.
const IN_VIEW: [&str; 7] = ["name", "version", "purl", "cpe", "hashes", "description", "copyright"];

impl Bom {
    /// What differs between this BOM and `new`. What SPDX can say comes first, in its terms. All else is named by
    /// its keys in CycloneDX.
    pub fn diff(&self, new: &Self) -> Vec<Difference> {
        let mut of_trees = of_trees(self.tree.root(), new.tree.root());
        if of_trees.is_empty() {
            return of_trees;
        }
        let mut found = self.document().diff(new.document());
        // A namespace that was made from the content differs whenever anything does.
        if [self, new].iter().all(|bom| bom.tree.root().get("serialNumber").is_none()) {
            found.retain(|difference| difference.field.as_deref() != Some("documentNamespace"));
        }
        if !found.is_empty() {
            let is_in_view = |difference: &Difference| {
                difference.field.as_deref().is_none_or(|field| IN_VIEW.contains(&field))
            };
            of_trees.retain(|difference| difference.kind != "component" || !is_in_view(difference));
        }
        found.extend(of_trees);
        found
    }
}

fn of_trees(old: Value<'_>, new: Value<'_>) -> Vec<Difference> {
    let mut found = Vec::new();
    let of_bom = |bom| {
        let mut all = facts(bom);
        all.retain(|fact| fact.field != "$schema");
        all
    };
    changes(of_bom(old), of_bom(new), || difference(DifferenceKind::Changed, "BOM", "", None), &mut found);
    compare("component", &components(old), &components(new), &mut found);
    for (key, kind) in LISTS {
        compare(kind, &Vec::from_iter(old.items(key)), &Vec::from_iter(new.items(key)), &mut found);
    }
    found
}

fn components(bom: Value<'_>) -> Vec<Value<'_>> {
    let root = bom.get("metadata").and_then(|metadata| metadata.get("component"));
    root.into_iter().chain(root.into_iter().flat_map(Value::components)).chain(bom.components()).collect()
}

fn name_of(item: Value<'_>) -> Option<&str> {
    ["name", "id", "ref"].into_iter().find_map(|key| item.text_of(key))
}

fn compare(kind: &str, old: &[Value<'_>], new: &[Value<'_>], found: &mut Vec<Difference>) {
    let mut pairing = Pairing::new(old.len(), new.len());
    pairing.pair_by(|index| Some(meaning(old[index])), |index| Some(meaning(new[index])));
    let is_same: Vec<bool> = pairing.forward.iter().map(Option::is_some).collect();
    let keys: [fn(Value<'_>) -> Option<&str>; 4] = [
        |item| item.text_of("bom-ref"),
        |item| item.text_of("purl"),
        |item| item.text_of("purl").map(purl_without_version),
        name_of,
    ];
    for key in keys {
        pairing.pair_by(|index| key(old[index]), |index| key(new[index]));
    }
    let about = |change, item: Value<'_>| {
        difference(change, kind, label(name_of(item).unwrap_or_default()), item.text_of("bom-ref").map(label))
    };
    for ((&before, partner), _) in
        old.iter().zip(&pairing.forward).zip(is_same).filter(|(_, is_same)| !is_same)
    {
        match partner.map(|index| new[index]) {
            Some(after) => {
                changes(facts(before), facts(after), || about(DifferenceKind::Changed, after), found)
            }
            None => found.push(about(DifferenceKind::Removed, before)),
        }
    }
    found.extend(pairing.added().map(|index| about(DifferenceKind::Added, new[index])));
}

/// Each value of `object`, and each item of its lists, by its path. What is compared on its own is only named.
fn facts(object: Value<'_>) -> Vec<Fact<'static>> {
    let mut found = Vec::new();
    if object.kind() != JsonType::Object {
        found.push(Fact::plain("value", object.spell()));
        return found;
    }
    for member in object.children() {
        let is_list = member.kind() == JsonType::List;
        let is_apart = member.has_key("components") || LISTS.iter().any(|(key, _)| member.has_key(key));
        if object.index() == 0 && is_apart && is_list {
            continue;
        }
        if member.has_key("components") && is_list {
            let name = |part| {
                Value::text_of(part, "bom-ref").or_else(|| name_of(part)).unwrap_or_default().to_owned()
            };
            found.extend(member.children().map(|part| Fact::plain("components", name(part))));
        } else {
            add_facts(member.key().into(), member, &mut found);
        }
    }
    found
}

fn add_facts(path: String, value: Value<'_>, found: &mut Vec<Fact<'static>>) {
    let fact = |part: Value<'_>| Fact {
        field: path.clone().into(),
        meaning: spell_meaning(part).into(),
        shown: part.spell().into(),
    };
    match value.kind() {
        // A long path is not repeated for each value below it.
        _ if path.len() > LABEL_BYTES => {
            let meaning = format!("{path} {}", spell_meaning(value)).into();
            found.push(Fact { field: label(&path).to_owned().into(), meaning, shown: value.spell().into() });
        }
        JsonType::Object if path == "metadata.component" => {
            found.push(Fact::plain(path, name_of(value).unwrap_or_default().to_owned()));
        }
        JsonType::Object => {
            for member in value.children() {
                add_facts(format!("{path}.{}", member.key()), member, found);
            }
        }
        JsonType::List => found.extend(value.children().map(fact)),
        _ => found.push(fact(value)),
    }
}

/// As [`Value::canonical`], whatever the order of the items of its lists. Only the frames of a call stack have one.
fn meaning(value: Value<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    add_meaning(value, &mut bytes);
    bytes
}

/// 0xFE ends a key and 0xFF a value, as no text has those bytes in it.
fn add_meaning(value: Value<'_>, bytes: &mut Vec<u8>) {
    bytes.push(value.kind() as u8);
    if value.kind() == JsonType::String {
        bytes.extend_from_slice(value.text().as_bytes());
    } else if !value.kind().is_container() || value.has_key("frames") {
        bytes.extend_from_slice(value.canonical().as_bytes());
    } else {
        let (start, mut parts) = (bytes.len(), Vec::new());
        for child in value.children() {
            let first = bytes.len() - start;
            if value.kind() == JsonType::Object {
                bytes.extend_from_slice(child.key_bytes());
            }
            bytes.push(0xFE);
            add_meaning(child, bytes);
            parts.push(first..bytes.len() - start);
        }
        if !parts.is_sorted_by_key(|part| &bytes[start..][part.clone()]) {
            let unsorted = bytes.split_off(start);
            parts.sort_unstable_by_key(|part| &unsorted[part.clone()]);
            for part in parts {
                bytes.extend_from_slice(&unsorted[part]);
            }
        }
    }
    bytes.push(0xFF);
}

/// [`meaning`] as a text.
fn spell_meaning(value: Value<'_>) -> String {
    meaning(value).escape_ascii().to_string()
}

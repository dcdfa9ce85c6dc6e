//! The `bom-ref`s of the inputs of a merge, and the links between them.

use percent_encoding::percent_decode_str;
use spdx_cyclonedx::names::BOM_LINK;
use spdx_cyclonedx::{Bom, Meaning, NewValue, Value};
use spdx_format::elements::UniqueIds;
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_sbom::{ElementId, Key, View};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use super::Input;
use crate::changes::Reason;
use crate::merge::Job;

const CLASHES: Reason =
    Reason::changed("id", "a `bom-ref` that an earlier input has gets the number of its input");
const GIVEN: Reason = Reason::changed("component", "a component that an edge has to name gets a `bom-ref`");
const LINKED: Reason =
    Reason::changed("link", "a BOM-Link to an input becomes a reference to what it leads to");
pub(super) const UNSIGNED: Reason =
    Reason::dropped("signature", "a `signature` over what has changed no longer holds, and is removed");

/// An edge by the `bom-ref`s of its ends.
pub(super) type Edge = (String, String);

/// Gives each use of an old `bom-ref` the new one.
pub(super) fn rename(bom: &mut Bom, renames: &HashMap<String, String>, job: &mut Job<'_>) {
    if renames.is_empty() {
        return;
    }
    let unsigned = bom.revise(|revision, root| {
        for value in root.references() {
            if let Some(new) = renames.get(value.text()) {
                revision.replace(value, Some(NewValue::string(new)));
            }
        }
    });
    job.changes.count(UNSIGNED, unsigned.len());
}

fn links_to_boms(component: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let entries = component.items("externalReferences").filter(|entry| entry.text_of("type") == Some("bom"));
    entries.filter_map(|entry| entry.get("url")).filter(|url| url.starts_with(BOM_LINK))
}

/// Records the identity of each input, renames what clashes, and finds the roots.
pub(super) fn make_unique(inputs: &mut [Input], job: &mut Job<'_>) {
    let names_in = |input: &Input| -> Vec<String> {
        let mut seen = HashSet::default();
        let names = input
            .bom
            .root()
            .references()
            .map(Value::text)
            .filter(|name| !name.starts_with(BOM_LINK) && *name != "NONE");
        names.filter(|name| seen.insert(*name)).map(String::from).collect()
    };
    // A reference that leads nowhere counts too, so that it does not come to mean something of another input.
    let names: Vec<Vec<String>> = inputs.iter().map(names_in).collect();
    let mut unique = UniqueIds::new(names.iter().flatten().map(String::as_str));
    let mut taken = HashSet::default();
    for (number, (input, names)) in inputs.iter_mut().zip(&names).enumerate() {
        let clashing = names.iter().filter(|name| !taken.insert(*name));
        let renames: HashMap<String, String> =
            clashing.map(|name| (name.clone(), unique.claim(format!("{name}-{}", number + 1)))).collect();
        job.changes.count(CLASHES, renames.len());
        let view = View::new(&input.bom);
        for (label, key) in [("Name", Key::Name), ("Namespace", Key::Namespace), ("Made at", Key::Created)] {
            input
                .lines
                .extend(view.get(ElementId::DOCUMENT, &key).first().map(|value| format!("{label}: {value}")));
        }
        // The elements of a view are in the order of the components.
        let mut elements = [view.packages(), view.elements(spdx_sbom::ElementKind::File)].concat();
        elements.sort_unstable_by_key(|element| element.number());
        let roots: HashSet<ElementId> = view.roots().into_iter().collect();
        drop(view);
        rename(&mut input.bom, &renames, job);
        let mut given = 0;
        let unsigned = input.bom.revise(|revision, root| {
            for (component, element) in Meaning::of(root).components().iter().zip(&elements) {
                let mut reference = component.value.text_of("bom-ref").map(String::from);
                if reference.is_none()
                    && (roots.contains(element) || links_to_boms(component.value).next().is_some())
                {
                    reference = Some(unique.claim(component.name().map_or("component".into(), String::from)));
                    revision.set(component.value, "bom-ref", reference.as_ref().map(NewValue::string));
                    given += 1;
                }
                input.roots.extend(reference.filter(|_| roots.contains(element)));
            }
        });
        job.changes.count(GIVEN, given);
        job.changes.count(UNSIGNED, unsigned.len());
        input.renames = renames;
    }
}

/// Which of the inputs each BOM-Link without a fragment leads to.
fn numbers_by_link(inputs: &[Input]) -> HashMap<String, usize> {
    let mut by_link = HashMap::default();
    // A BOM that was repaired or edited stands in for the one that it was, unless that is there too.
    for (number, input) in inputs.iter().enumerate().rev() {
        by_link
            .extend(View::new(&input.bom).earlier_namespaces().into_iter().map(|link| (link.into(), number)));
    }
    by_link.extend(
        inputs.iter().enumerate().rev().filter_map(|(number, input)| Some((input.bom.link()?, number))),
    );
    by_link
}

/// Makes a plain reference of each BOM-Link to an input. Returns an edge for each component that names an input as its BOM.
pub(super) fn follow_links(
    inputs: &mut [Input],
    of_parts: &mut [Diagnostics],
    job: &mut Job<'_>,
) -> Vec<Edge> {
    if !inputs.iter().any(|input| input.bom.root().all().any(|value| value.starts_with(BOM_LINK))) {
        return Vec::new();
    }
    let by_link = numbers_by_link(inputs);
    let defined: Vec<std::cell::OnceCell<HashSet<&str>>> = vec![Default::default(); inputs.len()];
    let resolve = |link: Value<'_>| -> Result<Vec<String>, Box<Diagnostic>> {
        let (bom, fragment) =
            link.text().split_once('#').map_or((link.text(), None), |(bom, fragment)| (bom, Some(fragment)));
        let fault =
            |code, message: String| Box::new(Diagnostic::new(code, message).with_value(&link.to_text()));
        let absent = || {
            fault(
                codes::DOCUMENT_NOT_FOUND,
                format!("no input has the serial number and the version of {}", quote(bom)),
            )
        };
        let number = *by_link.get(&bom.to_lowercase()).ok_or_else(absent)?;
        let Some(old) = fragment.map(|fragment| percent_decode_str(fragment).decode_utf8_lossy()) else {
            return Ok(inputs[number].roots.clone());
        };
        let new = inputs[number].renames.get(&*old).map_or(&*old, String::as_str);
        let bom_refs = || {
            inputs[number]
                .bom
                .root()
                .references()
                .filter(|value| value.has_key("bom-ref"))
                .map(Value::text)
                .collect()
        };
        let is_defined = defined[number].get_or_init(bom_refs).contains(new);
        is_defined.then(|| vec![new.into()]).ok_or_else(|| {
            fault(codes::BROKEN_LINK, format!("{} has no `bom-ref` {}", quote(bom), quote(&old)))
        })
    };
    let (mut edges, mut all_renames) = (Vec::new(), Vec::new());
    for input in inputs.iter() {
        let mut targets = |link: Value<'_>| {
            resolve(link).map_err(|fault| of_parts[input.place].push(*fault)).unwrap_or_default()
        };
        let mut renames = HashMap::default();
        for link in input
            .bom
            .root()
            .references()
            .filter(|value| value.starts_with(BOM_LINK) && !value.has_key("bom-ref"))
        {
            if let [only] = &targets(link)[..] {
                renames.insert(link.text().to_owned(), only.clone());
            }
        }
        for component in Meaning::of(input.bom.root()).components() {
            let user = component.value.text_of("bom-ref").unwrap_or_default();
            edges.extend(
                links_to_boms(component.value).flat_map(&mut targets).map(|part| (user.to_owned(), part)),
            );
        }
        all_renames.push(renames);
    }
    for (input, renames) in inputs.iter_mut().zip(all_renames) {
        job.changes.count(LINKED, renames.len());
        rename(&mut input.bom, &renames, job);
    }
    job.changes.count(LINKED, edges.len());
    edges
}

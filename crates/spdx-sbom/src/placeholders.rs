//! The lines by which a repair says which NOASSERTION is its own, and so is no statement of the author.
//!
//! Each line of its annotation reads `Placeholder for FIELD: ID ID`.

const START: &str = "Placeholder for ";

/// The line for the `field` of each of `ids`.
pub fn line(field: &str, ids: &[&str]) -> String {
    format!("{START}{field}: {}", ids.join(" "))
}

/// Whether `statement` has any such line.
pub fn are_in(statement: &str) -> bool {
    statement.contains(START)
}

fn split(line: &str) -> Option<(&str, &str)> {
    line.strip_prefix(START)?.split_once(": ")
}

/// Each field and id that `statement` names.
pub fn read(statement: &str) -> impl Iterator<Item = (&str, &str)> {
    statement.lines().filter_map(split).flat_map(|(field, ids)| ids.split(' ').map(move |id| (field, id)))
}

/// `statement` without the fields and ids that `is_settled` accepts.
pub fn without(statement: &str, is_settled: impl Fn(&str, &str) -> bool) -> String {
    let mut lines = Vec::new();
    for old in statement.lines() {
        let Some((field, ids)) = split(old) else {
            lines.push(old.to_owned());
            continue;
        };
        let left: Vec<&str> = ids.split(' ').filter(|id| !is_settled(field, id)).collect();
        if !left.is_empty() {
            lines.push(line(field, &left));
        }
    }
    lines.join("\n")
}

/// The id by which such a line names the element that has `iri` in SPDX 3.
pub fn id_of(iri: &str) -> &str {
    iri.rsplit_once('#').map_or(iri, |(_, fragment)| fragment)
}

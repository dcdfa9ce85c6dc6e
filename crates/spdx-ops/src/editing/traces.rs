//! What is left of the names of removed packages.

use std::cell::RefCell;

use aho_corasick::AhoCorasick;
use spdx_cyclonedx::{read_annotation, write_annotation};
use spdx_io::Sbom;
use spdx_model::{Change, Diagnostic, Diagnostics, SpdxId, Text, codes};
use spdx_sbom::{EARLIER_NAMESPACE, ElementId, ElementKind, View};
use spdx_support::text::{plural, quote};
use spdx_support::{HashMap, HashSet};

/// What starts a record that this tool makes of a whole input.
const RECORDS: [&str; 2] = ["Merged from ", "About the input "];

/// What starts a line in which this tool keeps something from before a change.
const LINES: [&str; 3] = ["Original ", "Skipped ", EARLIER_NAMESPACE];

const GONE: &str = "(about a package that was removed)";

/// The names and the ids of packages that are about to be removed, unless one that stays has them too.
pub(super) struct Traces {
    names: Vec<String>,
    searcher: AhoCorasick,
}

impl Traces {
    pub(super) fn of(view: &View<'_>, removed: &[ElementId]) -> Option<Self> {
        let removed: HashSet<&ElementId> =
            removed.iter().filter(|element| element.kind() == ElementKind::Package).collect();
        let names_of = |package: &ElementId| {
            [Some(view.name(*package)), view.id(*package)]
                .into_iter()
                .flatten()
                .map(|name| name.to_ascii_lowercase())
        };
        let (going, staying): (Vec<ElementId>, Vec<ElementId>) =
            view.packages().into_iter().partition(|package| removed.contains(package));
        let mut seen: HashSet<String> = staying.iter().flat_map(names_of).collect();
        let names: Vec<String> = going
            .iter()
            .flat_map(names_of)
            .filter(|name| name.contains(char::is_alphabetic) && seen.insert(name.clone()))
            .collect();
        let searcher = AhoCorasick::builder()
            .ascii_case_insensitive(true)
            .build(&names)
            .ok()
            .filter(|_| !names.is_empty())?;
        Some(Self { names, searcher })
    }

    /// The place of the first name that stands in `text` as a whole word.
    fn name_in(&self, text: &str) -> Option<usize> {
        let is_word = |hit: &aho_corasick::Match| {
            !text[..hit.start()].ends_with(char::is_alphanumeric)
                && !text[hit.end()..].starts_with(char::is_alphanumeric)
        };
        self.searcher.find_overlapping_iter(text).find(is_word).map(|hit| hit.pattern().as_usize())
    }

    /// `text` without what this tool has written of those packages.
    fn cleaned(&self, text: &str) -> Option<String> {
        self.name_in(text)?;
        if let Some(mut annotation) =
            text.starts_with('{').then(|| read_annotation(text, &SpdxId::document())).flatten()
        {
            annotation.comment = Some(self.cleaned(annotation.comment.as_deref()?)?.into());
            return Some(write_annotation(&annotation));
        }
        let is_record = RECORDS.iter().any(|start| text.starts_with(start));
        let mut titles = text
            .lines()
            .filter(|line| ["Name: ", "Namespace: ", RECORDS[1]].iter().any(|start| line.starts_with(start)));
        // The record of the package's own document also tells where that was built, and by whom.
        if is_record && titles.any(|line| self.name_in(line).is_some()) {
            return Some(format!("{}an input {GONE}", RECORDS[0]));
        }
        let is_trace = |line: &str| {
            (is_record || LINES.iter().any(|start| line.starts_with(start))) && self.name_in(line).is_some()
        };
        let lines = text.lines().map(|line| if is_trace(line) { GONE } else { line });
        text.lines().any(is_trace).then(|| Vec::from_iter(lines).join("\n"))
    }

    /// Takes the traces that this tool has made out of `sbom`, and returns each change.
    pub(super) fn remove_from(&self, sbom: &mut Sbom) -> Vec<Change> {
        sbom.rewrite_texts(&|text| self.cleaned(text))
    }

    /// A warning for each name that still stands in `sbom`.
    pub(super) fn left_in(&self, sbom: &Sbom) -> Diagnostics {
        // Rewriting a copy tells the element and the field of each text.
        let met = RefCell::new(HashMap::<String, usize>::default());
        let places = sbom.clone().rewrite_texts(&|text| {
            met.borrow_mut().insert(text.into(), self.name_in(text)?);
            Some(text.into())
        });
        let (met, mut by_name) = (met.into_inner(), vec![Vec::new(); self.names.len()]);
        for place in &places {
            if let Some(&name) = place.new.as_ref().and_then(|text: &Text| met.get(text.as_str())) {
                by_name[name].push(place);
            }
        }
        let warning = |(name, places): (&String, Vec<&Change>)| {
            let first = places.first()?;
            let message = format!(
                "{} still stands in {}, first in `{}`",
                quote(name),
                plural(places.len(), "place"),
                first.field
            );
            let mut warning = Diagnostic::new(codes::NAME_REMAINS, message).at(first.position.clone());
            warning.element = first.element.clone();
            Some(warning.with_hint("a redaction takes it out everywhere"))
        };
        self.names.iter().zip(by_name).filter_map(warning).collect()
    }
}

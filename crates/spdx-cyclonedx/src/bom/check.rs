//! Judges a BOM. A breach of its schema is an error, and what the schema cannot see is a warning.

use std::cell::LazyCell;

use spdx_format::elements::Groups;
use spdx_model::{Code, Diagnostic, Diagnostics, LicenseTree, Severity, codes};
use spdx_support::text::{did_you_mean, plural, quote};
use spdx_support::{HashMap, HashMapExt, HashSet, HashSetExt};
use spdx_values::{license_list, locators, purl};

use super::Bom;
use crate::json_type::JsonType;
use crate::schema::{Cause, Rule, known_key};
use crate::schema_check::{Breach, breaches};
use crate::tree::Value;
use crate::version::OLDER;

/// A message names a list of words up to this length.
const MOST_WORDS: usize = 16;

/// A finding that has not been given its place yet.
pub(super) struct Finding<'t> {
    pub(super) code: Code,
    pub(super) value: Value<'t>,
    message: String,
    hint: Option<String>,
}

impl<'t> Finding<'t> {
    fn new(code: Code, value: Value<'t>, message: String) -> Self {
        Self { code, value, message, hint: None }
    }
}

impl Bom {
    /// Every finding, by the rules of [`Self::rules`]. A breach of the schema is an error.
    pub fn findings(&self) -> Diagnostics {
        self.findings_with(doubts(self.tree.root()).into_iter().chain(unreached(self.tree.root())))
    }

    /// Only the errors among [`Self::findings`], which are quicker to find.
    pub fn errors(&self) -> Diagnostics {
        let repeats = self.is_xml().then(|| doubts(self.tree.root()));
        self.findings_with(repeats.into_iter().flatten()).into_errors()
    }

    fn is_xml(&self) -> bool {
        self.tree.source().as_str().trim_start().starts_with('<')
    }

    /// The breaches of the schema and then `doubts`, each with its place.
    fn findings_with<'t>(&'t self, doubts: impl Iterator<Item = Finding<'t>>) -> Diagnostics {
        let (root, parents) = (self.tree.root(), LazyCell::new(|| self.tree.parents()));
        let place = |finding: Finding<'_>, severity: Severity| {
            let Finding { code, value, message, hint } = finding;
            let mut diagnostic = Diagnostic::new(code, message).at(value.position());
            diagnostic.severity = severity;
            diagnostic.element = parents.element(value);
            diagnostic.field = known_key(value.key());
            diagnostic.value = (!value.text().is_empty()).then(|| value.to_text());
            diagnostic.hint = hint;
            diagnostic
        };
        let mut findings = Diagnostics::new();
        if let Some(version) = root.get("specVersion").filter(|version| OLDER.contains(&version.text())) {
            let message = format!("CycloneDX {} is checked by the rules of 1.4", version.text());
            findings.push(place(Finding::new(codes::ASSUMED, version, message), Severity::Note));
        }
        for breach in breaches(root, Rule::of_bom(self.rules())) {
            let severity = if is_newer_license(&breach) { Severity::Warning } else { Severity::Error };
            let mut finding = place(describe(&breach), severity);
            if let Cause::Missing(key) = breach.cause {
                finding.field = Some(key);
            }
            findings.push(finding);
        }
        // JSON's schema cannot see a repeated key, while XML's allows such an element only once.
        let is_xml = self.is_xml();
        for finding in doubts {
            let severity = if is_xml && finding.code == codes::REPEATED_FIELD {
                Severity::Error
            } else {
                Severity::Warning
            };
            findings.push(place(finding, severity));
        }
        findings
    }

    /// What is wrong at the first place at which it breaks its schema, if there is one.
    pub fn first_breach(&self) -> Option<String> {
        let found = breaches(self.tree.root(), Rule::of_bom(self.rules()));
        found.first().map(|breach| describe(breach).message)
    }

    /// A warning for each member that its version of CycloneDX does not have.
    pub fn unknowns(&self) -> Diagnostics {
        let mut diagnostics = Diagnostics::new();
        for breach in breaches(self.tree.root(), Rule::of_bom(self.rules())) {
            if breach.code() == codes::UNKNOWN_FIELD {
                let Finding { value, message, hint, .. } = describe(&breach);
                let mut warning = Diagnostic::new(codes::UNKNOWN_PROPERTY, message).at(value.position());
                warning.hint = hint;
                diagnostics.push(warning);
            }
        }
        diagnostics
    }
}

fn is_newer_license(breach: &Breach<'_>) -> bool {
    let id = breach.value.text();
    breach.code() == codes::UNKNOWN_LICENSE && license_list::license(id).is_some_and(|entry| entry.id == id)
}

fn describe<'t>(breach: &Breach<'t>) -> Finding<'t> {
    let value = breach.value;
    let key = if value.index() == 0 { "the BOM".into() } else { quote(value.key()) };
    let text = quote(value.text());
    let message = match breach.cause {
        Cause::Type(wanted) => format!("{key} takes {} here, and has {}", wanted.name(), value.kind().name()),
        Cause::Fraction => format!("{key} takes a whole number, and has {text}"),
        Cause::Missing(name) => format!("{key} lacks `{name}`"),
        Cause::Unknown(_) => format!("this version of CycloneDX has no {key} here"),
        Cause::Word(_) if is_newer_license(breach) => {
            format!("{text} is on the SPDX License List, but is newer than the schema")
        }
        Cause::Word(_) => format!("{text} is not among the words that {key} takes"),
        Cause::Form(form) => format!("{key} takes {}, and has {text}", form.name()),
        Cause::Shorter(least) => format!("{key} needs at least {}", plural(least, "character")),
        Cause::Longer(most) => format!("{key} takes at most {}", plural(most, "character")),
        Cause::Below(least) => format!("{key} is at least {least}, and not {text}"),
        Cause::Above(most) => format!("{key} is at most {most}, and not {text}"),
        Cause::Fewer(least) => format!("{key} needs at least {}", plural(least, "item")),
        Cause::Surplus(most) => format!("{key} takes at most {} of this kind", plural(most, "item")),
        Cause::Repeat => format!("this item of {key} equals an earlier one"),
        Cause::Excluded => format!("{key} cannot stand beside the other members of its object"),
    };
    Finding { code: breach.code(), value, message, hint: hint(breach) }
}

fn hint(breach: &Breach<'_>) -> Option<String> {
    match breach.cause {
        Cause::Word(_) if is_newer_license(breach) => {
            Some("state it as `name`, for consumers that check the schema".into())
        }
        Cause::Word(_) if breach.code() == codes::UNKNOWN_LICENSE => {
            Some(match license_list::license(breach.value.text()) {
                Some(entry) => format!("the schema spells it `{}`", entry.id),
                None => "a licence that is not on the SPDX License List has a `name`, and no `id`".into(),
            })
        }
        Cause::Word(words) if words.len() <= MOST_WORDS => Some(format!("it takes {}", words.join(", "))),
        Cause::Word(words) => did_you_mean(breach.value.text(), words.iter().copied()),
        Cause::Unknown(members) => did_you_mean(breach.value.key(), members.iter().map(|(key, _)| *key)),
        _ => None,
    }
}

/// Each value that names a `bom-ref`.
fn references(root: Value<'_>) -> Vec<Value<'_>> {
    let mut found = Vec::new();
    for entry in root.items("dependencies") {
        found.extend(
            entry.get("ref").into_iter().chain(entry.items("dependsOn")).chain(entry.items("provides")),
        );
    }
    for composition in root.items("compositions") {
        found.extend(
            ["assemblies", "dependencies", "vulnerabilities"]
                .into_iter()
                .flat_map(|key| composition.items(key)),
        );
    }
    let affected = root.items("vulnerabilities").flat_map(|vulnerability| vulnerability.items("affects"));
    found.extend(affected.filter_map(|target| target.get("ref")));
    found.extend(root.items("annotations").flat_map(|annotation| annotation.items("subjects")));
    found
}

/// The faults of single values that the schema cannot see.
pub(super) fn doubts(root: Value<'_>) -> Vec<Finding<'_>> {
    let (mut found, mut expressions) = (Vec::new(), HashMap::default());
    let mut defined = HashSet::with_capacity(root.items("components").count());
    for value in root.all() {
        let (code, message) = match value.kind() {
            JsonType::Object => {
                found.extend(repeated_keys(value));
                continue;
            }
            JsonType::String if value.has_key("bom-ref") => {
                let is_new = defined.insert(value.text());
                (codes::DUPLICATE_ID, (!is_new).then(|| "is the `bom-ref` of something else too".into()))
            }
            JsonType::String if value.has_key("purl") => {
                let fault = locators::fault("purl", value.text()).or_else(|| purl::doubt(value.text()));
                (codes::MALFORMED_LOCATOR, fault.map(|fault| format!("is not a valid package URL: {fault}")))
            }
            JsonType::String if value.has_key("cpe") => {
                let fault = locators::fault(spdx_values::references::cpe_type(value.text()), value.text());
                (codes::MALFORMED_LOCATOR, fault.map(|fault| format!("is not a valid CPE: {fault}")))
            }
            JsonType::String if value.has_key("expression") => {
                let fault = expressions.entry(value.text()).or_insert_with(|| expression_fault(value.text()));
                (
                    codes::MALFORMED_LICENSE,
                    fault.as_ref().map(|fault| format!("is not a valid licence expression: {fault}")),
                )
            }
            _ => continue,
        };
        found.extend(
            message.map(|message: String| {
                Finding::new(code, value, format!("{} {message}", quote(value.text())))
            }),
        );
    }
    for value in references(root).into_iter().filter(|value| value.kind() == JsonType::String) {
        if !defined.contains(value.text()) && !value.text().starts_with(crate::names::BOM_LINK) {
            let message = format!("nothing in the BOM has the `bom-ref` {}", quote(value.text()));
            found.push(Finding::new(codes::UNRESOLVED_REFERENCE, value, message));
        }
    }
    found
}

/// Programs disagree on which of two members with one key counts. No valid object has more than are looked at here.
fn repeated_keys(object: Value<'_>) -> impl Iterator<Item = Finding<'_>> {
    let members = object.children().take(64);
    // Keys are compared only once another has had the same length and first letter, as far as 64 bits can tell.
    let mut outlines = 0_u64;
    let is_repeat = move |member: &Value<'_>| {
        let key = member.key_bytes();
        let bit = 1 << ((5 * key.len() + key.first().copied().map_or(0, usize::from)) % 64);
        let is_alike = outlines & bit != 0;
        outlines |= bit;
        is_alike && object.get(member.key()).is_some_and(|first| first.index() != member.index())
    };
    members.filter(is_repeat).map(|member| {
        Finding::new(codes::REPEATED_FIELD, member, format!("{} is stated twice", quote(member.key())))
    })
}

fn expression_fault(text: &str) -> Option<String> {
    let tree = match LicenseTree::parse(text) {
        Ok(tree) => tree,
        Err(error) => return Some(error.to_string()),
    };
    let is_unknown = |id: &&str| {
        !id.contains("Ref-") && license_list::license(id).is_none() && license_list::exception(id).is_none()
    };
    let unknown = tree.terms().flat_map(|term| [Some(term.id), term.exception]).flatten().find(is_unknown)?;
    Some(format!("{} is not on the SPDX License List", quote(unknown)))
}

/// The components to which no chain of dependencies or of nesting leads from the root.
fn unreached<'t>(bom: Value<'t>) -> Vec<Finding<'t>> {
    let Some(root) = bom.get("metadata").and_then(|metadata| metadata.get("component")) else {
        return Vec::new();
    };
    let mut numbers: HashMap<&str, usize> = HashMap::with_capacity(bom.items("components").count());
    let mut number_of = |reference: &'t str| {
        let next = numbers.len();
        *numbers.entry(reference).or_insert(next)
    };
    let mut edges = Vec::new();
    for entry in bom.items("dependencies") {
        let user = number_of(entry.text_of("ref").unwrap_or_default());
        edges.extend(entry.items("dependsOn").map(|needed| (user, number_of(needed.text()))));
    }
    let mut top_level = Vec::new();
    for component in bom.items("components").chain([root]) {
        let reference = component.text_of("bom-ref").map(&mut number_of);
        top_level.push((component, reference));
        nest(component, reference, &mut number_of, &mut edges);
    }
    let starts = root.components().into_iter().chain([root]).filter_map(|start| start.text_of("bom-ref"));
    let mut pending: Vec<usize> = starts.map(number_of).collect();
    let (edges, mut is_reached) = (Groups::new(numbers.len(), edges), vec![false; numbers.len()]);
    while let Some(number) = pending.pop() {
        if !std::mem::replace(&mut is_reached[number], true) {
            pending.extend(edges.of(number));
        }
    }
    top_level.pop();
    top_level.retain(|(_, reference)| reference.is_none_or(|number| !is_reached[number]));
    let describe = |(component, _)| Finding {
        hint: Some("add it to `dependsOn` of whatever needs or contains it".into()),
        ..Finding::new(
            codes::UNREACHED_COMPONENT,
            component,
            "no chain of `dependencies` leads from the root to this component".into(),
        )
    };
    top_level.into_iter().map(describe).collect()
}

/// Adds an edge from each component within `owner` to each of its parts.
fn nest<'t>(
    owner: Value<'t>,
    owner_number: Option<usize>,
    number_of: &mut impl FnMut(&'t str) -> usize,
    edges: &mut Vec<(usize, usize)>,
) {
    for part in owner.items("components") {
        let number = part.text_of("bom-ref").map(&mut *number_of);
        edges.extend(owner_number.zip(number));
        nest(part, number, number_of, edges);
    }
}

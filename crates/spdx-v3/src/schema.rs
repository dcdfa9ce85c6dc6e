//! The classes, properties and vocabularies of SPDX 3.0.1, under the names of its JSON-LD context.
//! It is for the crates of this workspace, and has no stability promise.

mod generated;

use std::sync::LazyLock;

use generated::{CLASSES, INDIVIDUALS, PROPERTIES, VOCABULARIES};
use spdx_format::HashMap;

pub(crate) const TERMS: &str = "https://spdx.org/rdf/3.0.1/terms/";
pub(crate) const CONTEXT: &str = "https://spdx.org/rdf/3.0.1/spdx-context.jsonld";
pub(crate) const PROFILES: [&str; 9] = [
    "Core",
    "AI",
    "Build",
    "Dataset",
    "ExpandedLicensing",
    "Extension",
    "Security",
    "SimpleLicensing",
    "Software",
];

/// At most one value.
pub const ONE: usize = 1;
/// Any number of values.
pub const MANY: usize = usize::MAX;

/// A class.
#[derive(Debug)]
pub struct Class {
    /// Its name.
    pub name: &'static str,
    /// The class that it extends.
    pub parent: Option<&'static str>,
    /// Whether only its subclasses may have instances.
    pub is_abstract: bool,
    /// The properties that it adds, each with the least and the most values.
    uses: &'static [(&'static str, usize, usize)],
}

/// A property.
#[derive(Debug)]
pub struct Property {
    /// Its name.
    pub name: &'static str,
    /// What its values are.
    pub range: Range,
}

/// What the values of a property are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    /// Any text.
    String,
    /// `type/subtype`.
    MediaType,
    /// A semantic version.
    SemVer,
    /// A URI, as a literal.
    Uri,
    /// A time in UTC, to the second.
    DateTime,
    /// True or false.
    Boolean,
    /// A decimal number.
    Decimal,
    /// 1 or more.
    PositiveInteger,
    /// 0 or more.
    NonNegativeInteger,
    /// A node of this class.
    Class(&'static str),
    /// A word of this vocabulary.
    Vocabulary(&'static str),
}

/// A class with all that it inherits.
#[derive(Debug)]
pub struct Resolved {
    /// The class itself.
    pub class: &'static Class,
    /// Each property, with the least and the most values.
    pub uses: Vec<(&'static Property, usize, usize)>,
    lineage: Vec<&'static str>,
}

impl Resolved {
    /// Whether it is `class` or extends it.
    #[inline]
    pub fn is_a(&self, class: &str) -> bool {
        self.lineage.contains(&class)
    }

    /// The most values that `property` may have here, if the class has it.
    #[inline]
    pub fn most(&self, property: &Property) -> Option<usize> {
        self.uses.iter().find(|own| std::ptr::eq(own.0, property)).map(|own| own.2)
    }
}

static BY_PROPERTY: LazyLock<HashMap<&str, &Property>> =
    LazyLock::new(|| PROPERTIES.iter().map(|property| (property.name, property)).collect());

static BY_CLASS: LazyLock<HashMap<&str, Resolved>> = LazyLock::new(|| {
    let resolve = |class: &'static Class| {
        let parent = |class: &&Class| CLASSES.iter().find(|other| Some(other.name) == class.parent);
        let lineage = || std::iter::successors(Some(class), parent);
        let mut uses: Vec<(&Property, usize, usize)> = Vec::new();
        for &(name, least, most) in lineage().flat_map(|class| class.uses) {
            match uses.iter_mut().find(|own| own.0.name == name) {
                Some(own) => (own.1, own.2) = (own.1.max(least), own.2.min(most)),
                None => uses.extend(property(name).map(|property| (property, least, most))),
            }
        }
        Resolved { class, uses, lineage: lineage().map(|class| class.name).collect() }
    };
    CLASSES.iter().map(|class| (class.name, resolve(class))).collect()
});

/// The class of this name.
#[inline]
pub fn class(name: &str) -> Option<&'static Resolved> {
    BY_CLASS.get(name)
}

/// The names of all classes.
pub fn class_names<'a>() -> impl Iterator<Item = &'a str> {
    CLASSES.iter().map(|class| class.name)
}

/// The property of this name.
#[inline]
pub fn property(name: &str) -> Option<&'static Property> {
    BY_PROPERTY.get(name).copied()
}

/// The words of a vocabulary.
pub fn words(vocabulary: &str) -> &'static [&'static str] {
    VOCABULARIES.iter().find(|row| row.0 == vocabulary).map_or(&[], |row| row.1)
}

/// The class of a named individual, such as `NoneElement`.
pub fn individual(name: &str) -> Option<&'static Resolved> {
    INDIVIDUALS.iter().find(|row| row.0 == name).and_then(|row| class(row.1))
}

fn is_term(name: &str) -> bool {
    class(name).is_some() || property(name).is_some() || individual(name).is_some() || !words(name).is_empty()
}

/// The IRI that the context gives `name`.
pub(crate) fn expand(name: &str) -> Option<String> {
    let named = |(prefix, local)| {
        Some((*PROFILES.iter().find(|profile| profile.eq_ignore_ascii_case(prefix))?, local))
    };
    let (profile, local) = name.split_once('_').and_then(named).unwrap_or(("Core", name));
    is_term(name).then(|| format!("{TERMS}{profile}/{local}"))
}

/// The IRI of 3.0.1 for a term of 3.0.0.
pub(crate) fn updated(iri: &str) -> Option<String> {
    let early = ["https://spdx.org/rdf/3.0.0/terms/", "https://spdx.org/rdf/3.0/terms/"];
    early.iter().find_map(|old| iri.strip_prefix(old)).map(|rest| format!("{TERMS}{rest}"))
}

/// The name that the context has for `iri`.
pub(crate) fn compact(iri: &str) -> Option<String> {
    let (profile, local) = iri.strip_prefix(TERMS)?.split_once('/')?;
    let name = if profile == "Core" { local.into() } else { format!("{}_{local}", profile.to_lowercase()) };
    Some(name).filter(|name| expand(name).as_deref() == Some(iri))
}

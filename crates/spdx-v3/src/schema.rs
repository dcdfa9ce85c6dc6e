//! The classes, properties and vocabularies of SPDX 3.0.1, under the names of its JSON-LD context.
//! It is for the crates of this workspace, and has no stability promise.

mod generated;

use std::sync::LazyLock;

use generated::{CLASSES, INDIVIDUALS, PROPERTIES, VOCABULARIES};
use spdx_support::names::NameMap;

pub(crate) const TERMS: &str = "https://spdx.org/rdf/3.0.1/terms/";
pub(crate) const CONTEXT: &str = "https://spdx.org/rdf/3.0.1/spdx-context.jsonld";
/// The name of each profile, as it stands in IRIs.
pub const PROFILES: [&str; 9] = [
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
    /// The properties that it adds.
    uses: &'static [Usage<&'static str>],
}

/// How a class uses a property.
#[derive(Clone, Copy, Debug)]
pub struct Usage<P = &'static Property> {
    /// The property.
    pub property: P,
    /// The fewest values.
    pub least: usize,
    /// The most values.
    pub most: usize,
}

const fn usage(property: &'static str, least: usize, most: usize) -> Usage<&'static str> {
    Usage { property, least, most }
}

/// Some properties.
#[derive(Clone, Copy, Debug, Default)]
pub struct PropertySet([u64; PROPERTY_COUNT.div_ceil(64)]);

const PROPERTY_COUNT: usize = PROPERTIES.len();

impl PropertySet {
    /// Adds a property, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, property: &Property) -> bool {
        let is_new = !self.contains(property);
        self.0[property.number / 64] |= 1 << (property.number % 64);
        is_new
    }

    /// Whether it has the property.
    #[inline]
    pub fn contains(&self, property: &Property) -> bool {
        self.0[property.number / 64] & (1 << (property.number % 64)) != 0
    }
}

/// A property.
#[derive(Debug)]
pub struct Property {
    /// Its place among all properties.
    number: usize,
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
    /// Each property that it has.
    pub uses: Vec<Usage>,
    /// Those of them that need a value.
    pub required: Vec<Usage>,
    /// Whether it is `Element` or extends it.
    pub is_element: bool,
    /// For each property by its number, how this class uses it.
    by_number: Vec<Option<Usage>>,
    lineage: Vec<&'static str>,
}

impl Resolved {
    /// Whether it is `class` or extends it.
    #[inline]
    pub fn is_a(&self, class: &str) -> bool {
        self.lineage.contains(&class)
    }

    /// How it uses `property`, if it has it.
    #[inline]
    pub fn usage(&self, property: &Property) -> Option<Usage> {
        self.by_number[property.number]
    }

    fn new(class: &'static Class) -> Self {
        let parent = |class: &&Class| CLASSES.iter().find(|other| Some(other.name) == class.parent);
        let lineage: Vec<&Class> = std::iter::successors(Some(class), parent).collect();
        let mut uses: Vec<Usage> = Vec::new();
        for usage in lineage.iter().flat_map(|class| class.uses) {
            if let Some(known) = uses.iter_mut().find(|known| known.property.name == usage.property) {
                known.least = known.least.max(usage.least);
                known.most = known.most.min(usage.most);
            } else if let Some(property) = property(usage.property) {
                uses.push(Usage { property, least: usage.least, most: usage.most });
            }
        }
        let mut by_number = vec![None; PROPERTY_COUNT];
        for &usage in &uses {
            by_number[usage.property.number] = Some(usage);
        }
        let lineage: Vec<&str> = lineage.iter().map(|class| class.name).collect();
        let required = uses.iter().copied().filter(|usage| usage.least > 0).collect();
        Self {
            class,
            uses,
            required,
            is_element: lineage.contains(&crate::class::ELEMENT),
            by_number,
            lineage,
        }
    }
}

impl Range {
    /// The IRI of the datatype of its literals.
    pub fn datatype(self) -> Option<&'static str> {
        Some(match self {
            Self::String | Self::MediaType | Self::SemVer => "http://www.w3.org/2001/XMLSchema#string",
            Self::Uri => "http://www.w3.org/2001/XMLSchema#anyURI",
            Self::DateTime => "http://www.w3.org/2001/XMLSchema#dateTimeStamp",
            Self::Boolean => "http://www.w3.org/2001/XMLSchema#boolean",
            Self::Decimal => "http://www.w3.org/2001/XMLSchema#decimal",
            Self::PositiveInteger => "http://www.w3.org/2001/XMLSchema#positiveInteger",
            Self::NonNegativeInteger => "http://www.w3.org/2001/XMLSchema#nonNegativeInteger",
            Self::Class(_) | Self::Vocabulary(_) => return None,
        })
    }
}

static BY_PROPERTY: LazyLock<NameMap<'_, &Property>> =
    LazyLock::new(|| PROPERTIES.iter().map(|property| (property.name, property)).collect());

static BY_CLASS: LazyLock<NameMap<'_, Resolved>> =
    LazyLock::new(|| CLASSES.iter().map(|class| (class.name, Resolved::new(class))).collect());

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
#[inline(always)]
pub fn property(name: &str) -> Option<&'static Property> {
    BY_PROPERTY.get(name).copied()
}

/// The words of a vocabulary.
pub fn words(vocabulary: &str) -> &'static [&'static str] {
    static BY_NAME: LazyLock<NameMap<'_, &[&str]>> = LazyLock::new(|| VOCABULARIES.iter().copied().collect());
    BY_NAME.get(vocabulary).copied().unwrap_or_default()
}

/// The class of a named individual, such as `NoneElement`.
pub fn individual(name: &str) -> Option<&'static Resolved> {
    INDIVIDUALS.iter().find(|(listed, _)| *listed == name).and_then(|(_, listed)| class(listed))
}

fn is_term(name: &str) -> bool {
    class(name).is_some() || property(name).is_some() || individual(name).is_some() || !words(name).is_empty()
}

/// What follows the namespace of the terms in the IRI of `name`, such as `Core/name`.
pub(crate) fn path_of(name: &str) -> Option<String> {
    if !is_term(name) {
        return None;
    }
    if let Some((prefix, local)) = name.split_once('_')
        && let Some(profile) = PROFILES.iter().find(|profile| profile.eq_ignore_ascii_case(prefix))
    {
        return Some(format!("{profile}/{local}"));
    }
    Some(format!("Core/{name}"))
}

/// The name whose [`path_of`] is `path`.
pub(crate) fn name_of(path: &str) -> Option<String> {
    let (profile, local) = path.split_once('/')?;
    let name = if profile == "Core" { local.into() } else { format!("{}_{local}", profile.to_lowercase()) };
    (path_of(&name)? == path).then_some(name)
}

/// The version and the path in the IRI of a term of any SPDX 3.
pub fn split_term(iri: &str) -> Option<(&str, &str)> {
    let (version, path) = iri.strip_prefix("https://spdx.org/rdf/")?.split_once("/terms/")?;
    (version == "3" || version.starts_with("3.")).then_some((version, path))
}

/// An extension may have any class or property, under an IRI of its own. The name of a profile is no scheme of one.
pub fn is_extension(name: &str) -> bool {
    let Some((scheme, _)) = name.split_once(':') else { return false };
    let is_profile = PROFILES.iter().any(|profile| profile.eq_ignore_ascii_case(scheme));
    !is_profile && split_term(name).is_none()
}

/// Whether a version of SPDX 3 is later than those of 3.0. The terms of 3.1 may say only `3`.
pub(crate) fn is_later(version: &str) -> bool {
    let mut numbers = version.split(['.', '-']);
    numbers.next() == Some("3")
        && numbers.next().is_none_or(|minor| minor.parse::<u32>().is_ok_and(|minor| minor > 0))
}

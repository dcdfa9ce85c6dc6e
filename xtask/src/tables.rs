//! Makes the tables of `spdx-v3` from the SHACL model of SPDX 3.0.1. It takes names and numbers, and no prose.

mod names;

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use oxrdf::Term;

use self::names::{ConstantNames, constant};

const TERMS: &str = "https://spdx.org/rdf/3.0.1/terms/";

/// Each subject with the local name of each predicate and its object.
struct Model(HashMap<String, Vec<(String, String)>>);

impl Model {
    fn read(path: &Path) -> Result<Self> {
        let text =
            std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        let plain = |term: Term| match term {
            Term::NamedNode(node) => node.into_string(),
            Term::Literal(literal) => literal.value().into(),
            other => other.to_string(),
        };
        let mut model = Self(HashMap::new());
        for triple in oxttl::TurtleParser::new().for_slice(&text) {
            let triple = triple?;
            let predicate = local(triple.predicate.as_str()).to_owned();
            model.0.entry(plain(triple.subject.into())).or_default().push((predicate, plain(triple.object)));
        }
        Ok(model)
    }

    fn all<'a>(&'a self, subject: &str, predicate: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.0
            .get(subject)
            .into_iter()
            .flatten()
            .filter(move |(name, _)| name == predicate)
            .map(|(_, object)| object.as_str())
    }

    fn one<'a>(&'a self, subject: &str, predicate: &'a str) -> Option<&'a str> {
        self.all(subject, predicate).next()
    }

    fn of_type(&self, class: &str) -> Vec<&str> {
        let subjects = self.0.keys().filter(|subject| subject.starts_with(TERMS));
        let mut found: Vec<&str> = subjects
            .filter(|subject| self.all(subject, "type").any(|stated| stated.ends_with(class)))
            .map(String::as_str)
            .collect();
        found.sort_unstable();
        found
    }

    /// The words of a class, if it is a vocabulary.
    fn words(&self, class: &str) -> Vec<&str> {
        self.of_type(class).into_iter().filter_map(|iri| iri.strip_prefix(class)?.strip_prefix('/')).collect()
    }

    fn range(&self, shape: &str) -> Result<String> {
        if let Some(class) = self.one(shape, "class") {
            let kind = if self.words(class).is_empty() { "Class" } else { "Vocabulary" };
            return Ok(format!("{kind}({:?})", term(class)));
        }
        let datatype = local(self.one(shape, "datatype").context("a property has no range")?);
        Ok(match (datatype, self.one(shape, "pattern")) {
            ("string", None) => "String",
            ("string", Some(pattern)) if pattern.contains('/') => "MediaType",
            ("string", Some(_)) => "SemVer",
            ("anyURI", _) => "Uri",
            ("dateTimeStamp", _) => "DateTime",
            ("boolean", _) => "Boolean",
            ("decimal", _) => "Decimal",
            ("positiveInteger", _) => "PositiveInteger",
            ("nonNegativeInteger", _) => "NonNegativeInteger",
            _ => bail!("the datatype {datatype} is new"),
        }
        .into())
    }
}

fn local(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap_or(iri)
}

/// The name that the JSON-LD context gives an IRI.
fn term(iri: &str) -> String {
    match iri.trim_start_matches(TERMS).split_once('/') {
        Some(("Core", name)) => name.into(),
        Some((profile, name)) => format!("{}_{name}", profile.to_lowercase()),
        None => iri.into(),
    }
}

pub(crate) fn run(model: &Path, check: bool) -> Result<()> {
    let model = Model::read(model)?;
    let (mut classes, mut vocabularies, mut individuals) = (String::new(), String::new(), String::new());
    let mut names = ConstantNames::default();
    let mut ranges: BTreeMap<String, String> = BTreeMap::new();
    for class in model.of_type("owl#Class") {
        let (name, words) = (term(class), model.words(class));
        if !words.is_empty() {
            writeln!(vocabularies, "    ({name:?}, &{words:?}),")?;
            names.add_vocabulary(&name, &words);
            continue;
        }
        let (mut uses, mut is_abstract) = (Vec::new(), false);
        for shape in model.all(class, "property") {
            let path = model.one(shape, "path").context("a shape has no path")?;
            if !path.starts_with(TERMS) {
                is_abstract = true;
                continue;
            }
            let range = model.range(shape)?;
            ensure!(*ranges.entry(term(path)).or_insert(range.clone()) == range, "{path} has two ranges");
            let most = if model.one(shape, "maxCount").is_some() { "ONE" } else { "MANY" };
            uses.push(format!(
                "usage({:?}, {}, {most})",
                term(path),
                model.one(shape, "minCount").unwrap_or("0")
            ));
        }
        uses.sort();
        let parent = model.one(class, "subClassOf").map(term);
        writeln!(
            classes,
            "    Class {{ name: {name:?}, parent: {parent:?}, is_abstract: {is_abstract}, uses: &[{}] }},",
            uses.join(", ")
        )?;
        names.classes += &constant(&name, "    ");
        if name != "CreationInfo" {
            for individual in model.of_type(class) {
                writeln!(individuals, "    ({:?}, {name:?}),", term(individual))?;
                names.individuals += &constant(&term(individual), "    ");
            }
        }
    }
    let properties: String = ranges
        .iter()
        .enumerate()
        .map(|(number, (name, range))| {
            format!("    Property {{ number: {number}, name: {name:?}, range: Range::{range} }},\n")
        })
        .collect();
    let mut text = String::from(
        "//! The model of SPDX 3.0.1. `cargo xtask tables` writes this file: do not edit it.\n\nuse super::{Class, MANY, ONE, Property, Range, usage};\n",
    );
    for (name, row, rows) in [
        ("CLASSES", "Class", classes),
        ("PROPERTIES", "Property", properties),
        ("VOCABULARIES", "(&str, &[&str])", vocabularies),
        ("INDIVIDUALS", "(&str, &str)", individuals),
    ] {
        write!(text, "\n#[rustfmt::skip]\npub(super) static {name}: &[{row}] = &[\n{rows}];\n")?;
    }
    names.properties = ranges.keys().map(|name| constant(name, "    ")).collect();
    let folder = crate::root().join("crates/spdx-v3/src");
    crate::publish(&folder.join("names.rs"), &names.source(), check)?;
    crate::publish(&folder.join("schema/generated.rs"), &text, check)
}

//! Puts a marker of its own into each value that can hold one. A word of a vocabulary and a keyword cannot.

use spdx_format::tables::{ClassId, Equivalence, Field, Record, Shape, Value};
use spdx_io::Sbom;
use spdx_model::{Agent, Keyword, Text};
use spdx_v3::Graph;
use spdx_v3::schema::Range;

use crate::properties::boms;

/// Finds the markers in a text: a word, a time, the end of a digest, or a number.
pub(super) const MARKER: &str = r"zq[0-9]+x|19[0-9]{2}-01-01T[0-9:]{8}Z|fee[0-9]{6}eef|77[0-9]{6}77";

/// What other values refer to, or what says how to read them.
const STRUCTURE: [&str; 12] = [
    "licenseId",
    "externalDocumentId",
    "spdxDocument",
    "referenceType",
    "fileDependencies",
    "licenseListVersion",
    "documentNamespace",
    "externalSpdxId",
    "prefix",
    "namespace",
    "key",
    "value",
];

/// What makes two packages twins.
const IDENTITY: [&str; 13] = [
    "name",
    "versionInfo",
    "referenceLocator",
    "checksumValue",
    "packageVerificationCodeValue",
    "software_packageVersion",
    "software_packageUrl",
    "identifier",
    "hashValue",
    "fileName",
    "version",
    "purl",
    "content",
];

/// The values that keep what they have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spare {
    Nothing,
    Identity,
}

/// One marker, and where it was put.
pub(super) struct Mark {
    pub(super) marker: String,
    /// The id of the nearest record that has one.
    pub(super) element: Option<Text>,
    /// The names of its field, in each syntax.
    pub(super) field: Vec<String>,
    /// The records around it, from the outside in.
    pub(super) holders: Vec<Holder>,
}

/// A record that holds markers.
#[derive(Clone)]
pub(super) struct Holder {
    pub(super) number: usize,
    /// What a diagnostic may call it: its class, or the field that has it.
    pub(super) names: Vec<String>,
}

/// The kinds of text that a marker must pass as.
#[derive(Clone, Copy)]
enum Disguise {
    Words,
    Suffix,
    Digest,
    Number,
    Range,
    Time,
    Agent,
    License,
}

#[derive(Default)]
pub(super) struct Planter {
    pub(super) marks: Vec<Mark>,
    holders: Vec<Holder>,
    records: usize,
    element: Option<Text>,
}

impl Planter {
    /// A copy of `sbom` with markers.
    pub(super) fn plant(&mut self, sbom: &Sbom, spare: Spare) -> anyhow::Result<Sbom> {
        Ok(match sbom {
            Sbom::Document(document) => {
                let mut marked = (**document).clone();
                self.in_record(&mut marked, spare);
                marked.into()
            }
            Sbom::Graph(graph) => self.in_graph(graph, spare).into(),
            Sbom::Bom(bom) => {
                let mut json = boms::to_json(bom)?;
                self.in_json(&mut json, &mut Vec::new(), spare);
                boms::from_json(&json)?
            }
        })
    }

    /// `keys` lead to `value`.
    fn in_json(&mut self, value: &mut serde_json::Value, keys: &mut Vec<String>, spare: Spare) {
        let paths = paths(keys);
        match value {
            serde_json::Value::String(text) => {
                let key = keys.last().map_or("", String::as_str);
                if let Some(disguise) =
                    disguise_of_key(key, text).filter(|_| !is_spared(key, spare) || key == "value")
                {
                    *text = self.mark(&text.as_str().into(), disguise, &[&paths[0], &paths[1], key]).into();
                }
            }
            serde_json::Value::Array(items) => {
                for item in items {
                    self.in_json(item, keys, spare);
                }
            }
            serde_json::Value::Object(members) => {
                self.enter(paths.map(|path| format!("`{path}`")).into());
                // These properties say how to read their values.
                let is_ours = members
                    .get("name")
                    .and_then(|name| name.as_str())
                    .is_some_and(|name| name.starts_with("spdx:"));
                for (key, member) in members.iter_mut().filter(|_| !is_ours) {
                    keys.push(key.clone());
                    self.in_json(member, keys, spare);
                    keys.pop();
                }
                self.holders.pop();
            }
            _ => {}
        }
    }

    fn in_record(&mut self, record: &mut dyn Record, spare: Spare) {
        let outer = self.element.clone();
        self.element = record.label().cloned().or(outer.clone());
        for field in record.class().fields.iter().filter(|field| !field.is_quoted()) {
            let slot = record.slot_mut(field.index);
            if let Shape::Record(class) = field.shape {
                for item in 0..slot.len() {
                    self.enter([class.name, field.name, field.tag].map(String::from).into());
                    if let Some(inner) = slot.record_mut(item) {
                        self.in_record(inner, spare);
                    }
                    self.holders.pop();
                }
            } else if let Some(disguise) = disguise_of_field(field).filter(|_| !is_spared(field.name, spare))
            {
                let old: Vec<Text> =
                    (0..slot.len()).filter_map(|at| slot.get(at)).map(Value::spell).collect();
                slot.truncate(0);
                for text in old {
                    slot.push(self.mark(&text, disguise, &[field.name, field.tag]));
                }
            }
        }
        self.element = outer;
    }

    fn in_graph(&mut self, graph: &Graph, spare: Spare) -> Graph {
        let mut marked = graph.clone();
        // A part comes after the node that it is written in, which passes its holders on.
        let mut around: Vec<(Vec<Holder>, Option<Text>)> = vec![Default::default(); graph.nodes().len()];
        for node in graph.nodes() {
            (self.holders, self.element) = std::mem::take(&mut around[node.index()]);
            self.element = node.id().cloned().or(self.element.take());
            let kind = node.text(spdx_v3::property::RELATIONSHIP_TYPE).map(Text::as_str);
            self.enter(node.class().into_iter().chain(kind).map(String::from).collect());
            let mut new: Vec<(&str, Text)> = Vec::new();
            for (property, value) in node.entries() {
                let name = property.map_or_else(Text::as_str, |property| property.name);
                let disguise = property.ok().and_then(|property| disguise_of_property(name, property.range));
                match (value, disguise) {
                    (spdx_v3::Value::Node(part), _) => {
                        let mut holders = self.holders.clone();
                        self.records += 1;
                        holders.push(Holder { number: self.records, names: vec![name.into()] });
                        around[part.index()] = (holders, self.element.clone());
                    }
                    (spdx_v3::Value::Text(text) | spdx_v3::Value::Native(text), Some(disguise))
                        if !is_spared(name, spare) =>
                    {
                        new.push((name, self.mark(text, disguise, &[name])));
                    }
                    _ => {}
                }
            }
            let Some(mut node) = marked.node_mut(node.index()) else { continue };
            for (name, _) in &new {
                node.remove(name);
            }
            for (name, text) in new {
                node.add(name, text);
            }
        }
        self.holders.clear();
        marked
    }

    fn enter(&mut self, names: Vec<String>) {
        self.records += 1;
        self.holders.push(Holder { number: self.records, names });
    }

    /// `old` with a new marker, in the form that its field demands.
    fn mark(&mut self, old: &Text, disguise: Disguise, field: &[&str]) -> Text {
        if Keyword::of(old).is_some() {
            return old.clone();
        }
        let number = self.marks.len();
        let word = format!("zq{number}x");
        let (marker, text) = match disguise {
            Disguise::Words => (word.clone(), format!("the {word}")),
            Disguise::Suffix => (word.clone(), format!("{old}{word}")),
            Disguise::License => (word.clone(), format!("LicenseRef-{word}")),
            Disguise::Agent => {
                let kind = Agent::from(old).kind().map(|kind| format!("{}: ", kind.as_str()));
                (word.clone(), format!("{}{word}", kind.unwrap_or_default()))
            }
            Disguise::Digest => {
                let end = format!("fee{number:06}eef");
                let Some(start) = old.len().checked_sub(end.len()).and_then(|kept| old.get(..kept)) else {
                    return old.clone();
                };
                (end.clone(), format!("{start}{end}"))
            }
            Disguise::Number => (format!("77{number:06}77"), format!("77{number:06}77")),
            Disguise::Range => (format!("77{number:06}77"), format!("1:77{number:06}77")),
            Disguise::Time => {
                let (year, second) = (1971 + number / 86_400, number % 86_400);
                let time =
                    format!("{year}-01-01T{:02}:{:02}:{:02}Z", second / 3600, second / 60 % 60, second % 60);
                (time.clone(), time)
            }
        };
        self.marks.push(Mark {
            marker,
            element: self.element.clone(),
            field: field.iter().map(ToString::to_string).collect(),
            holders: self.holders.clone(),
        });
        text.into()
    }
}

fn is_spared(name: &str, spare: Spare) -> bool {
    STRUCTURE.contains(&name) || (spare == Spare::Identity && IDENTITY.contains(&name))
}

fn disguise_of_field(field: &Field) -> Option<Disguise> {
    match field.shape {
        Shape::Token if field.sense == Equivalence::Digest => Some(Disguise::Digest),
        Shape::Token if field.class == ClassId::CrossRef && field.name == "timestamp" => Some(Disguise::Time),
        Shape::Token => Some(Disguise::Suffix),
        Shape::Line | Shape::Prose => Some(Disguise::Words),
        Shape::Integer => Some(Disguise::Number),
        Shape::Range => Some(Disguise::Range),
        Shape::Timestamp => Some(Disguise::Time),
        Shape::Agent => Some(Disguise::Agent),
        Shape::License => Some(Disguise::License),
        Shape::Id | Shape::Reference | Shape::Bool | Shape::Term(_) | Shape::Record(_) => None,
    }
}

fn disguise_of_property(name: &str, range: Range) -> Option<Disguise> {
    match (name, range) {
        ("hashValue", _) => Some(Disguise::Digest),
        ("simplelicensing_licenseExpression", _) => Some(Disguise::License),
        ("identifier" | "locator", _) | (_, Range::Uri | Range::MediaType) => Some(Disguise::Suffix),
        (_, Range::String) => Some(Disguise::Words),
        (_, Range::DateTime) => Some(Disguise::Time),
        (_, Range::Decimal | Range::PositiveInteger | Range::NonNegativeInteger) => Some(Disguise::Number),
        (_, Range::SemVer | Range::Boolean | Range::Class(_) | Range::Vocabulary(_)) => None,
    }
}

/// A key of CycloneDX that is not named here takes a word of a vocabulary, a reference, or a form of its own.
fn disguise_of_key(key: &str, text: &str) -> Option<Disguise> {
    const WORDS: [&str; 20] = [
        "name",
        "version",
        "group",
        "description",
        "copyright",
        "comment",
        "value",
        "text",
        "notes",
        "detail",
        "tags",
        "phone",
        "author",
        "publisher",
        "vendor",
        "location",
        "purchaseOrder",
        "concludedValue",
        "recommendation",
        "title",
    ];
    match key {
        "content" if text.bytes().all(|byte| byte.is_ascii_hexdigit()) => Some(Disguise::Digest),
        "url" | "endpoints" | "purl" | "email" | "cpe" => Some(Disguise::Suffix),
        "timestamp" | "created" | "published" | "updated" => Some(Disguise::Time),
        "expression" => Some(Disguise::License),
        _ => (key == "content" || WORDS.contains(&key)).then_some(Disguise::Words),
    }
}

/// What a report may call the value at `keys`: its path as it is read, and as a move to an older version has it.
fn paths(keys: &[String]) -> [String; 2] {
    let mut folded = keys.to_vec();
    folded.dedup();
    let moved = folded.join(".").replace("tools.components", "tools").replace("tools.services", "tools");
    [keys.join("."), moved.replace("licenses.expressionDetails", "licenses.license.expressionDetails")]
}

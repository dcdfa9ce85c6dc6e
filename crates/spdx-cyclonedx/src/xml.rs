//! XML as the equal JSON. XML does not say what is a list, a number or a boolean, so the JSON schema does.

mod elements;

use spdx_format::report::Report;
use spdx_model::{Diagnostics, ReadError, Source, codes};
use spdx_support::text::trim;

use self::elements::Element;
use crate::SpecVersion;
use crate::json_type::JsonType;
use crate::schema::Rule;
use crate::tree::{Builder, Span, Tree};

/// The names of XML whose key is neither the same, nor the same in camel case, nor its plural.
#[rustfmt::skip]
const KEYS: [(&str, &str); 5] = [
    ("cryptoRef", "cryptoRefArray"),
    ("dependency", "dependsOn"),
    ("details", "expressionDetails"),
    ("individual", "contact"),
    ("responses", "response"),
];

/// The elements that the schema lets repeat without a list around them, although their names are plurals.
const UNWRAPPED: [&str; 3] = ["alias", "details", "energyProviders"];

/// The elements that only say which of several kinds a value is, where JSON has the value alone.
const KINDS: [&str; 3] = ["organization", "individual", "contact"];

/// The keys that the text of an element may stand for.
const TEXT_KEYS: [&str; 5] = ["content", "value", "expression", "classification", "text"];

const FOREIGN: &str = "these parts of the XML are no CycloneDX, and are left out";

pub(crate) fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Result<Tree, ReadError> {
    let mut root = elements::parse(source, diagnostics)?;
    let mut report = Report::default();
    drop_foreign(&mut root, &mut report);

    let stated = root.children.first().filter(|first| first.name == "specVersion");
    let rule = Rule::of_bom(SpecVersion::of_rules(stated.map(|version| &*version.text)));
    let mut converter = Converter { tree: Builder::new(source.clone()), report };
    converter.tree.open(Span::default(), JsonType::Object, root.offset);
    if stated.is_some() {
        converter.leaf("bomFormat", JsonType::String, "CycloneDX", root.offset);
    }
    for list in root.children.iter_mut().filter(|child| child.name == "dependencies") {
        flatten_dependencies(list);
    }
    converter.members(&root, Some(rule));
    // The XML schema has this default, which the JSON schema of 1.4 wants to be stated.
    if root.children.iter().all(|child| child.name != "version") {
        converter.leaf("version", JsonType::Number, "1", root.offset);
    }
    diagnostics.append(converter.report.finish());
    Ok(converter.tree.finish())
}

fn drop_foreign(element: &mut Element<'_>, report: &mut Report) {
    element.children.retain_mut(|child| {
        if child.is_foreign {
            report.fold(codes::DROPPED, FOREIGN, child.name);
        } else {
            drop_foreign(child, report);
        }
        !child.is_foreign
    });
}

/// XML may nest dependencies to any depth. JSON has an entry for each that has some of its own.
fn flatten_dependencies(list: &mut Element<'_>) {
    let mut next = 0;
    while let Some(entry) = list.children.get_mut(next) {
        let mut nested = Vec::new();
        for inner in
            entry.children.iter_mut().filter(|inner| inner.children.iter().any(|child| !child.is_attribute))
        {
            let children = std::mem::take(&mut inner.children);
            let attributes = children.iter().filter(|child| child.is_attribute);
            inner.children = attributes
                .map(|attribute| Element { text: attribute.text.clone(), children: Vec::new(), ..*attribute })
                .collect();
            nested.push(Element { name: inner.name, offset: inner.offset, children, ..Element::default() });
        }
        list.children.extend(nested);
        next += 1;
    }
    // A component that is needed in several places may have its dependencies stated in each.
    let mut seen = spdx_support::HashSet::default();
    list.children.retain(|entry| {
        let mut spelling = String::new();
        spell(entry, &mut spelling);
        seen.insert(spelling)
    });
}

/// XML can hold no NUL, so that ends each part.
fn spell(element: &Element<'_>, spelling: &mut String) {
    spelling.extend([element.name, "\0", &element.text, "\0"]);
    for child in &element.children {
        spell(child, spelling);
    }
    spelling.push('\0');
}

/// The key of an element called `name` within an object of `rule`.
fn key_of(name: &str, rule: Option<&'static Rule>) -> String {
    let Some(rule) = rule.filter(|rule| rule.member(name).is_none()) else { return name.into() };
    let mut words = name.split('-');
    let mut camel = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        camel.extend(letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters));
    }
    let listed = KEYS.iter().filter(|(element, _)| *element == name).map(|(_, key)| key.to_string());
    listed
        .chain([camel, format!("{name}s")])
        .find(|key| rule.member(key).is_some())
        .unwrap_or_else(|| name.into())
}

/// Whether `element` only stands around the items of a list, and is not an item itself.
fn is_wrapper(element: &Element<'_>, item: Option<&'static Rule>) -> bool {
    let is_member = |child: &Element<'_>| item.is_some_and(|item| item.member(child.name).is_some());
    let has_flows = element.name == "data" && item.is_some_and(|item| item.member("flow").is_some());
    // The schema allows any attribute on a list.
    let may_stand_in_list =
        |child: &Element<'_>| !child.is_attribute || (element.name.ends_with('s') && !is_member(child));
    element.text.is_empty()
        && !element.is_attribute
        && !UNWRAPPED.contains(&element.name)
        && element.children.iter().all(may_stand_in_list)
        && (element.name.ends_with('s')
            || element.name == "copyright"
            || has_flows
            || !element.children.iter().any(is_member))
}

struct Converter {
    tree: Builder,
    report: Report,
}

impl Converter {
    fn leaf(&mut self, key: &str, kind: JsonType, text: &str, offset: usize) {
        let key = self.tree.span(key);
        self.tree.leaf(key, kind, text, offset);
    }

    fn members(&mut self, element: &Element<'_>, rule: Option<&'static Rule>) {
        let mut children: Vec<&Element<'_>> = element.children.iter().collect();
        children.sort_by_key(|child| (child.name.len(), child.name));
        let mut groups: Vec<_> = children.chunk_by(|a, b| a.name == b.name).collect();
        // The children lie in one list, so their addresses give their order.
        groups.sort_unstable_by_key(|group| std::ptr::from_ref(group[0]));
        for group in groups {
            let name = group[0].name;
            let (span, inner) = match rule.and_then(|rule| rule.member(name)) {
                Some(inner) => (self.tree.span(name), Some(inner)),
                None => {
                    let key = key_of(name, rule);
                    (
                        self.tree.span(if key == name { name } else { &key }),
                        rule.and_then(|rule| rule.member(&key)),
                    )
                }
            };
            self.member(span, group, inner);
        }
        if !element.text.is_empty() {
            let key = TEXT_KEYS.into_iter().find(|key| rule.is_some_and(|rule| rule.member(key).is_some()));
            self.leaf(key.unwrap_or("#text"), JsonType::String, trim(&element.text), element.offset);
        }
    }

    /// `group` is all children of one name.
    fn member(&mut self, key: Span, group: &[&Element<'_>], rule: Option<&'static Rule>) {
        // Where both are allowed, one element with the members of the object is that object.
        let is_object = |rule: &Rule| {
            let has_members = group[0].children.iter().any(|child| rule.member(child.name).is_some());
            rule.allows(JsonType::Object) && group.len() == 1 && has_members
        };
        let is_list = rule.map_or(group.len() > 1, |rule| rule.allows(JsonType::List) && !is_object(rule));
        if !is_list {
            for element in group {
                self.value(key, element, rule);
            }
            return;
        }
        let item = rule.and_then(Rule::item);
        self.tree.open(key, JsonType::List, group[0].offset);
        for element in group {
            if rule.is_none() || !is_wrapper(element, item) {
                self.value(key, element, item);
                continue;
            }
            for child in &element.children {
                if child.is_attribute {
                    self.report.fold(codes::DROPPED, FOREIGN, child.name);
                } else {
                    self.item(key, element.name, child, item);
                }
            }
        }
        self.tree.close();
    }

    fn item(&mut self, key: Span, wrapper: &str, element: &Element<'_>, rule: Option<&'static Rule>) {
        match (wrapper, element.name) {
            // JSON has an object around these, whose one key is their name.
            ("licenses", "license") | ("copyright", "text") | ("datasets", "ref") => {
                self.tree.open(key, JsonType::Object, element.offset);
                let name = self.tree.span(element.name);
                self.value(name, element, rule.and_then(|rule| rule.member(element.name)));
                self.tree.close();
            }
            ("licenses", "expression" | "expression-detailed") => {
                let latest = Rule::of_bom(SpecVersion::V1_7).at(&["components", "licenses"]);
                self.value(key, element, latest.and_then(Rule::item));
            }
            // JSON has the direction of a flow beside its classification, and XML within it.
            ("data", "dataflow") => {
                self.tree.open(key, JsonType::Object, element.offset);
                for child in &element.children {
                    if child.name == "classification" {
                        self.members(child, rule);
                    } else {
                        let name = self.tree.span(child.name);
                        self.member(name, &[child], rule.and_then(|rule| rule.member(child.name)));
                    }
                }
                self.tree.close();
            }
            _ => self.value(key, element, rule),
        }
    }

    fn value(&mut self, key: Span, element: &Element<'_>, rule: Option<&'static Rule>) {
        let allows = |kind: JsonType| rule.is_some_and(|rule| rule.allows(kind));
        let is_kind = |only: &Element<'_>| match only.name {
            "ref" => allows(JsonType::String),
            name => {
                KINDS.contains(&name)
                    && rule.is_some_and(|rule| {
                        rule.member(&key_of(name, Some(rule))).is_none() || element.name == "asserter"
                    })
            }
        };
        match &element.children[..] {
            [only] if element.text.is_empty() && is_kind(only) => self.value(key, only, rule),
            [] if allows(JsonType::String) || !allows(JsonType::Object) => self.scalar(key, element, rule),
            _ => {
                self.tree.open(key, JsonType::Object, element.offset);
                self.members(element, rule);
                self.tree.close_and_index();
            }
        }
    }

    fn scalar(&mut self, key: Span, element: &Element<'_>, rule: Option<&'static Rule>) {
        let allows = |kind: JsonType| rule.is_some_and(|rule| rule.allows(kind));
        let (text, offset) = (trim(&element.text), element.offset);
        match text {
            "true" | "1" if allows(JsonType::Bool) => self.tree.leaf(key, JsonType::Bool, "true", offset),
            "false" | "0" if allows(JsonType::Bool) => self.tree.leaf(key, JsonType::Bool, "false", offset),
            _ => match allows(JsonType::Number).then(|| crate::names::json_number(text)).flatten() {
                Some(number) => self.tree.leaf(key, JsonType::Number, &number, offset),
                None => self.tree.leaf(key, JsonType::String, text, offset),
            },
        }
    }
}

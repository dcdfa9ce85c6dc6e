//! Writes the tables of `spdx-cyclonedx` from the official JSON schemas.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use serde_json::Value;

const VERSIONS: [&str; 4] = ["1.4", "1.5", "1.6", "1.7"];

/// Keywords that demand nothing, or that are handled with another.
const PASSED: [&str; 16] = [
    "title",
    "description",
    "examples",
    "default",
    "deprecated",
    "$comment",
    "$id",
    "$schema",
    "meta:enum",
    "definitions",
    "additionalProperties",
    "additionalItems",
    "then",
    "else",
    "type",
    "required",
];

/// Each format and each pattern, with the variant of `Form` that checks it.
#[rustfmt::skip]
const FORMS: [(&str, &str); 14] = [
    ("date-time", "DateTime"),
    ("date", "Date"),
    ("idn-email", "Email"),
    ("iri-reference", "IriReference"),
    ("uri", "Uri"),
    ("^([a-fA-F0-9]{32}|[a-fA-F0-9]{40}|[a-fA-F0-9]{64}|[a-fA-F0-9]{96}|[a-fA-F0-9]{128})$", "Digest"),
    ("^urn:uuid:[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$", "SerialNumber"),
    ("^urn:cdx:[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}/[1-9][0-9]*$", "LinkToBom"),
    ("^urn:cdx:[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}/[1-9][0-9]*#.+$", "LinkToElement"),
    ("^[-+a-z0-9.]+/[-+a-z0-9.]+$", "MediaType"),
    ("^([a-z]{2})(-[A-Z]{2})?$", "Locale"),
    ("^[A-Z]{2}$", "Country"),
    ("^CRE:[0-9]+-[0-9]+$", "Requirement"),
    (r"^[A-Za-z0-9][A-Za-z0-9\-/.()\s]{0,28}[A-Za-z0-9]$", "PatentNumber"),
];

const TYPES: [(&str, &str); 6] = [
    ("object", "Is(Object)"),
    ("array", "Is(List)"),
    ("string", "Is(String)"),
    ("number", "Is(Number)"),
    ("integer", "Is(Number), Whole"),
    ("boolean", "Is(Bool)"),
];

/// A rule that has a name. In `code`, each rule that it uses stands as `<NAME>`.
#[derive(Default, PartialEq)]
struct Definition {
    code: String,
    uses: BTreeSet<String>,
}

/// Reads the schema of one version.
struct Translator<'a> {
    folder: &'a Path,
    definitions: BTreeMap<String, Definition>,
    keys: &'a mut BTreeSet<String>,
}

pub(crate) fn run(folder: &Path, check: bool) -> Result<()> {
    let (mut statics, mut roots, mut keys) = (String::new(), Vec::new(), BTreeSet::new());
    let (mut before, mut names) = (BTreeMap::new(), BTreeMap::<String, String>::new());
    for version in VERSIONS {
        let mut translator = Translator { folder, definitions: BTreeMap::new(), keys: &mut keys };
        translator.define(&format!("bom-{version}.schema.json"), "")?;
        let definitions = translator.definitions;
        let changed = changed(&definitions, &before);
        for name in &changed {
            names.insert(name.clone(), format!("{name}_{}", version.replace('.', "_")));
        }
        for name in &changed {
            let mut code = definitions[name].code.clone();
            for used in &definitions[name].uses {
                code = code.replace(&format!("<{used}>"), &names[used]);
            }
            writeln!(statics, "static {}: Rule = {code};", names[name])?;
        }
        roots.push(format!("&{}", names["BOM"]));
        before = definitions;
    }
    let text = format!(
        "//! The rules of the JSON schemas of CycloneDX. `cargo xtask bom-tables` writes this file.\n//!\n\
         //! A rule has the version in which it last changed. The schemas are by the OWASP Foundation, under Apache-2.0.\n\n\
         use super::Check::*;\nuse super::Form;\nuse super::Rule;\nuse crate::json_type::JsonType::*;\n\n\
         /// The rule of a whole BOM, for 1.4 to 1.7.\npub(super) static BOMS: [&Rule; 4] = [{}];\n\n\
         /// Every key, sorted.\npub(super) static KEYS: &[&str] = &{:?};\n\n\
         static TEXT: Rule = Rule(&[Is(String)]);\n{statics}",
        roots.join(", "),
        Vec::from_iter(keys)
    );
    crate::publish(&crate::root().join("crates/spdx-cyclonedx/src/schema/generated.rs"), &text, check)
}

/// The definitions that differ from those of the version before, or use one that does.
fn changed(now: &BTreeMap<String, Definition>, before: &BTreeMap<String, Definition>) -> BTreeSet<String> {
    let mut changed = BTreeSet::new();
    loop {
        let count = changed.len();
        for (name, definition) in now {
            if before.get(name) != Some(definition) || !definition.uses.is_disjoint(&changed) {
                changed.insert(name.clone());
            }
        }
        if changed.len() == count {
            return changed;
        }
    }
}

/// `hash-alg` as `HASH_ALG`, and `licenseChoice` as `LICENSE_CHOICE`.
fn constant(name: &str) -> String {
    let mut constant = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() {
            constant.push('_');
        }
        constant.push(if letter.is_ascii_alphanumeric() { letter.to_ascii_uppercase() } else { '_' });
    }
    constant
}

fn strings(list: &Value) -> Result<Vec<&str>> {
    list.as_array().into_iter().flatten().map(|item| item.as_str().context("a word is no string")).collect()
}

impl Translator<'_> {
    /// Returns the name of what `pointer` finds in `file`.
    fn define(&mut self, file: &str, pointer: &str) -> Result<String> {
        let stem = file.split(['-', '.']).next().unwrap_or_default();
        let name = match pointer.rsplit_once('/') {
            None => constant(stem),
            Some((_, own)) if stem == "jsf" => format!("JSF_{}", constant(own)),
            Some((_, definition)) => constant(definition),
        };
        if !self.definitions.contains_key(&name) {
            // It may use itself.
            self.definitions.insert(name.clone(), Definition::default());
            let path = self.folder.join(file);
            let text =
                std::fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
            let whole: Value = serde_json::from_str(&text)?;
            let schema = whole.pointer(pointer).with_context(|| format!("{file} has no {pointer}"))?;
            let mut uses = BTreeSet::new();
            let code = match self.rule(schema, file, &mut uses)? {
                code if code.starts_with("Rule(") => code,
                other => format!("Rule(&[AllOf(&[&{other}])])"),
            };
            self.definitions.insert(name.clone(), Definition { code, uses });
        }
        Ok(name)
    }

    fn rule(&mut self, schema: &Value, file: &str, uses: &mut BTreeSet<String>) -> Result<String> {
        // In draft 7, whatever stands beside a reference has no effect.
        if let Some(reference) = schema["$ref"].as_str() {
            let (other, pointer) = reference.split_once('#').unwrap_or((reference, ""));
            let name = self.define(if other.is_empty() { file } else { other }, pointer)?;
            uses.insert(name.clone());
            return Ok(format!("<{name}>"));
        }
        if schema["additionalProperties"] == false && schema.get("properties").is_none() {
            bail!("{file} has an object that may have no members");
        }
        let mut checks: Vec<String> = Vec::new();
        if let Some(kind) = schema.get("type") {
            checks.push(TYPES.iter().find(|(name, _)| kind == name).context("an unknown type")?.1.into());
        }
        if let Some(names) = schema.get("required") {
            checks.push(format!("Required(&{:?})", strings(names)?));
        }
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            if !PASSED.contains(&keyword.as_str()) && (keyword != "uniqueItems" || *value == true) {
                checks.push(self.check(keyword, schema, file, uses)?);
            }
        }
        Ok(if checks == ["Is(String)"] { "TEXT".into() } else { format!("Rule(&[{}])", checks.join(", ")) })
    }

    fn check(
        &mut self,
        keyword: &str,
        schema: &Value,
        file: &str,
        uses: &mut BTreeSet<String>,
    ) -> Result<String> {
        let value = &schema[keyword];
        if keyword == "properties" {
            self.keys.extend(value.as_object().into_iter().flatten().map(|(key, _)| key.clone()));
        }
        let mut rule = |inner: &Value| Ok(format!("&{}", self.rule(inner, file, uses)?));
        let items = || value.as_array().into_iter().flatten();
        Ok(match keyword {
            "properties" => {
                let mut members = String::new();
                for (key, inner) in value.as_object().into_iter().flatten() {
                    write!(members, "\n    ({key:?}, {}),", rule(inner)?)?;
                }
                let name = if schema["additionalProperties"] == false { "Only" } else { "Members" };
                format!("{name}(&[{members}\n])")
            }
            // The one tuple of these schemas has one item, and `maxItems` forbids more.
            "items" if value.is_array() && schema["maxItems"] == 1 => format!("Items({})", rule(&value[0])?),
            "items" if !value.is_array() => format!("Items({})", rule(value)?),
            "oneOf" | "anyOf" | "allOf" => {
                let branches = items().map(rule).collect::<Result<Vec<_>>>()?;
                format!("{}{}(&[{}])", keyword[..1].to_uppercase(), &keyword[1..], branches.join(", "))
            }
            "not" => format!("Not({})", rule(value)?),
            "if" => format!(
                "If {{ test: {}, then: {}, otherwise: {} }}",
                rule(value)?,
                rule(&schema["then"])?,
                rule(&schema["else"])?
            ),
            "enum" => format!("Words(&{:?})", Vec::from_iter(BTreeSet::from_iter(strings(value)?))),
            "const" => {
                format!("Equals({:?})", value.as_str().map_or_else(|| value.to_string(), String::from))
            }
            "format" | "pattern" => {
                let form = FORMS
                    .iter()
                    .find(|(name, _)| value == name)
                    .with_context(|| format!("no check for {value}"))?;
                format!("Has(Form::{})", form.1)
            }
            "uniqueItems" => "Unique".into(),
            "minimum" => format!("AtLeast({:?})", value.as_f64().context("no number")?),
            "maximum" => format!("AtMost({:?})", value.as_f64().context("no number")?),
            "minLength" => format!("ShortestText({value})"),
            "maxLength" => format!("LongestText({value})"),
            "minItems" => format!("FewestItems({value})"),
            "maxItems" => format!("MostItems({value})"),
            _ => bail!("{file} has the keyword `{keyword}`, which has no check"),
        })
    }
}

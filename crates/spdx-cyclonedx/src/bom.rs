//! A BOM as it is, and not as SPDX.

mod check;
mod diff;
mod migrate;
mod repair;

use std::borrow::Cow;
use std::io::Write;
use std::sync::OnceLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use spdx_format::json::mend_surrogates;
use spdx_model::{
    Change, Diagnostic, Diagnostics, Document, Parsed, ReadError, Source, TimeSource, WriteError, codes,
};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use crate::SpecVersion;
use crate::json_type::JsonType;
use crate::names::Serial;
use crate::revision::{NewValue, Revision, revise};
use crate::to_spdx::{Mapping, Meaning};
use crate::tree::{self, Tree, Value};
use crate::version::OLDER;

/// A CycloneDX BOM with all that it says. [`Reader::read_bom`](crate::Reader::read_bom) gives one.
///
/// ```
/// use spdx_cyclonedx::{NewValue, Reader};
///
/// let text = r#"{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{"type": "library", "name": "zlib"}]}"#;
/// let mut bom = Reader::new().read_bom(text)?.document;
/// bom.revise(|revision, root| {
///     for component in root.items("components") {
///         revision.set(component, "version", Some(NewValue::string("1.3.1")));
///     }
/// });
/// assert_eq!(bom.root().items("components").next().unwrap().text_of("version"), Some("1.3.1"));
/// # Ok::<(), spdx_cyclonedx::model::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bom {
    tree: Tree,
    time_source: TimeSource,
    mapping: OnceLock<Mapping>,
}

impl Bom {
    pub(crate) fn read(source: Source, time_source: TimeSource) -> Result<Parsed<Self>, ReadError> {
        source.require_content()?;
        if source.as_str().len() > tree::MOST_BYTES {
            let message = format!("a BOM may have up to {} bytes", tree::MOST_BYTES);
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).into());
        }
        let mut diagnostics = Diagnostics::new();
        let tree = if source.as_str().trim_start().starts_with('<') {
            parse_xml(&source.with_line_feeds(), &mut diagnostics)?
        } else {
            tree::parse(&mend_surrogates(source, &mut diagnostics), &mut diagnostics)?
        };
        let root = tree.root();
        let is_named =
            root.text_of("bomFormat").is_some_and(|format| format.eq_ignore_ascii_case("CycloneDX"));
        if !is_named && root.text_of("specVersion").is_none() {
            let message = "this is not a CycloneDX document: it has no `bomFormat` and no `specVersion`";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(tree.source().position(0)).into());
        }
        let is_known = |version: &str| OLDER.contains(&version) || version.parse::<SpecVersion>().is_ok();
        if let Some(version) = root.get("specVersion").filter(|version| !is_known(version.text())) {
            let message = format!("CycloneDX {} is not known, and is read as 1.7", quote(version.text()));
            let unknown = Diagnostic::new(codes::UNKNOWN_VERSION, message).with_value(&version.to_text());
            diagnostics.push(unknown.with_field("specVersion"));
        }
        Ok(Parsed::new(Self { tree, time_source, mapping: OnceLock::new() }, diagnostics))
    }

    /// A new BOM, whose `root` may be made of parts of any others.
    pub fn assemble(root: &NewValue<'_>) -> Self {
        let mut builder = tree::Builder::new(Source::from(String::new()));
        builder.reserve(root.count());
        root.copy_into(&mut builder, tree::Span::default(), &mut HashMap::default());
        Self { tree: builder.finish(), time_source: TimeSource::default(), mapping: OnceLock::new() }
    }

    /// Puts what `rewrite` gives in the place of the content of each attachment in base64, and returns each change.
    pub fn rewrite_attachments(&mut self, rewrite: &dyn Fn(&str) -> Option<String>) -> Vec<Change> {
        self.revise(|revision, root| {
            let encoded = root.all().filter(|value| value.text_of("encoding") == Some("base64"));
            for content in encoded.filter_map(|attachment| attachment.get("content")) {
                let bytes = crate::names::decode_base64(content.text()).unwrap_or_default();
                if let Some(new) = rewrite(&encoding_rs::UTF_8.decode(&bytes).0) {
                    revision.restate(codes::CHANGED, content, NewValue::string(BASE64_STANDARD.encode(new)));
                }
            }
        })
    }

    /// Keeps each reference once in each list that has it.
    pub fn drop_repeated_references(&mut self) {
        self.revise(|revision, root| {
            for list in root.all().filter(|value| value.kind() == JsonType::List) {
                let is_of_references = crate::tables::is_reference_key(list.key()) || list.has_key("affects");
                // The entries of `dependencies` differ in their `ref`.
                let has_entries =
                    list.has_key("dependencies") && list.children().any(|item| item.get("ref").is_some());
                let mut seen = HashSet::default();
                for item in list
                    .children()
                    .filter(|item| is_of_references && !has_entries && item.get("bom-ref").is_none())
                {
                    let spelling: Cow<'_, str> = if item.kind() == JsonType::String {
                        item.text().into()
                    } else {
                        item.spell().into()
                    };
                    if !seen.insert(spelling) {
                        revision.replace(item, None);
                    }
                }
            }
        });
    }

    /// The version of CycloneDX that it states, such as `1.6`.
    pub fn version(&self) -> Option<&str> {
        self.tree.root().text_of("specVersion")
    }

    /// The version whose schema applies. That is 1.4 for an older BOM, and 1.7 for one of an unknown version.
    pub fn rules(&self) -> SpecVersion {
        SpecVersion::of_rules(self.version())
    }

    /// The BOM-Link that names it, such as `urn:cdx:UUID/1`, if it has a serial number.
    pub fn link(&self) -> Option<String> {
        let root = self.tree.root();
        let uuid = root.text_of("serialNumber")?.strip_prefix("urn:uuid:")?;
        let version = root.text_of("version").and_then(|version| version.parse().ok());
        Some(Serial::new(uuid, version.unwrap_or(1))?.namespace())
    }

    /// The whole of it, as JSON has it.
    pub fn root(&self) -> Value<'_> {
        self.tree.root()
    }

    /// Lets `change` say what is to change in the tree, whose root it is given, and then changes that. Returns what the
    /// revision has recorded, with the removal of each signature that no longer holds.
    pub fn revise(&mut self, change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>)) -> Vec<Change> {
        revise(self.tree_mut(), change)
    }

    /// Gives the metadata a property called `name` for each of `values`. Returns the removal of any signature.
    pub fn add_properties(&mut self, name: &str, values: &[String]) -> Vec<Change> {
        self.revise(|revision, root| {
            let mut metadata = root.get("metadata").map_or(NewValue::Object(Vec::new()), NewValue::Kept);
            let mut properties = metadata.items("properties");
            properties
                .extend(values.iter().map(|value| NewValue::object(&[("name", name), ("value", value)])));
            metadata.set("properties", Some(NewValue::List(properties)));
            revision.set(root, "metadata", Some(metadata));
        })
    }

    /// What SPDX 2.3 can say of it.
    pub fn document(&self) -> &Document {
        &self.mapping().document
    }

    /// What SPDX 2.3 can say of it, with the report of what that adds, changes and drops.
    pub fn into_document(self) -> Parsed {
        self.into_mapping().into_parsed()
    }

    /// What it is in SPDX 2.3, with the links that only a merge can follow. That is made when it is first asked for.
    pub fn mapping(&self) -> &Mapping {
        self.mapping.get_or_init(|| Mapping::new(&self.tree, &self.time_source))
    }

    /// As [`Self::mapping`], to keep.
    pub fn into_mapping(self) -> Mapping {
        self.mapping.into_inner().unwrap_or_else(|| Mapping::new(&self.tree, &self.time_source))
    }

    /// Writes it as JSON, in the version that it has.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, mut output: impl Write) -> Result<(), WriteError> {
        Ok(tree::print(self.tree.root(), &mut output)?)
    }

    /// Removes the components that are files, with the edges to and from them, and says how many.
    pub fn keep_packages(&mut self) -> Diagnostics {
        let mut count = 0;
        let changes = self.revise(|revision, root| {
            let mut references = HashSet::default();
            for file in Meaning::of(root).components().iter().filter(|component| component.is_file) {
                count += 1;
                references.extend(file.value.text_of("bom-ref"));
                revision.replace(file.value, None);
            }
            for entry in root.items("dependencies") {
                if entry.text_of("ref").is_some_and(|user| references.contains(user)) {
                    revision.replace(entry, None);
                }
                for edge in entry.items("dependsOn").filter(|edge| references.contains(edge.text())) {
                    revision.replace(edge, None);
                }
            }
        });
        let mut report = spdx_format::report::Report::default();
        report.count(codes::CHANGED, "file", count, "files are left out, with their dependencies");
        migrate::report_signatures(&changes, &mut report);
        report.finish()
    }

    fn tree_mut(&mut self) -> &mut Tree {
        self.mapping.take();
        &mut self.tree
    }
}

#[cfg(feature = "xml")]
use crate::xml::parse as parse_xml;

#[cfg(not(feature = "xml"))]
fn parse_xml(_: &Source, _: &mut Diagnostics) -> Result<Tree, ReadError> {
    Err(Diagnostic::new(codes::NOT_SPDX, "this program was built without CycloneDX in XML").into())
}

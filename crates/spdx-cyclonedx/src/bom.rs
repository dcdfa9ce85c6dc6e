//! A BOM as it is, and not as SPDX.

mod check;
mod diff;
mod edit;
mod migrate;
pub mod parts;
mod repair;

use std::io::Write;
use std::sync::OnceLock;

use spdx_format::attributes::Extent;
use spdx_format::json::mend_surrogates;
use spdx_format::text::quote;
use spdx_format::{HashSet, codes};
use spdx_model::{Diagnostic, Diagnostics, Document, Parsed, ReadError, Source, TimeSource, WriteError};

pub use self::edit::Identity;
use crate::SpecVersion;
use crate::fault::{Amendment, FaultKind};
use crate::names::Serial;
use crate::reader::Mapping;
use crate::revision::{Part, Revision, revise};
use crate::tables::property;
use crate::tree::{self, JsonType, Tree, Value};
use crate::version::OLDER;

/// A CycloneDX BOM with all that it says. [`Reader::read_bom`](crate::Reader::read_bom) gives one.
///
/// Its SPDX view is made when it is first asked for.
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

    /// Whether any string passes `test`.
    pub fn any_text(&self, test: impl Fn(&str) -> bool) -> bool {
        self.tree.root().all().any(|value| test(value.text()))
    }

    /// Puts what `rewrite` gives in the place of each string. The old strings are secrets, so no amendment has them.
    #[doc(hidden)]
    pub fn rewrite_secrets(&mut self, rewrite: &dyn Fn(&str) -> Option<String>) -> Vec<Amendment> {
        let mut amendments = self.revise(|revision, root| {
            for value in root.all().filter(|value| value.kind() == JsonType::String) {
                if let Some(new) = rewrite(value.text()) {
                    revision.restate(FaultKind::Credentials, value, Part::string(new));
                }
            }
        });
        for amendment in amendments.iter_mut().filter(|amendment| amendment.kind == FaultKind::Credentials) {
            amendment.old = None;
        }
        amendments
    }

    /// What SPDX 2.3 can say of it.
    pub fn document(&self) -> &Document {
        &self.mapping().document
    }

    /// What SPDX 2.3 can say of it, with the report of what that adds, changes and drops.
    pub fn into_document(self) -> Parsed {
        self.into_mapping().into_parsed()
    }

    /// Whether a property gives its view a namespace of more than `bytes`.
    #[doc(hidden)]
    pub fn states_namespace_beyond(&self, bytes: usize) -> bool {
        const NAMES: [&str; 2] = [property::NAMESPACE, property::EXTERNAL_DOCUMENT];
        let properties =
            self.tree.root().get("metadata").into_iter().flat_map(|metadata| metadata.items("properties"));
        let stating = properties.filter(|own| own.text_of("name").is_some_and(|name| NAMES.contains(&name)));
        stating.filter_map(|own| own.text_of("value")).any(|value| value.len() > bytes)
    }

    #[doc(hidden)]
    pub fn mapping(&self) -> &Mapping {
        self.mapping.get_or_init(|| Mapping::new(&self.tree, &self.time_source, Extent::Whole))
    }

    /// As much of [`Self::mapping`] as `extent` asks for, without a report.
    #[doc(hidden)]
    pub fn outline(&self, extent: Extent) -> Mapping {
        Mapping::new(&self.tree, &self.time_source, extent)
    }

    #[doc(hidden)]
    pub fn into_mapping(self) -> Mapping {
        self.mapping
            .into_inner()
            .unwrap_or_else(|| Mapping::new(&self.tree, &self.time_source, Extent::Whole))
    }

    /// Writes it as JSON, in the version that it has.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, output: impl Write) -> Result<(), WriteError> {
        self.write_on(1, output)
    }

    #[doc(hidden)]
    pub fn write_on(&self, threads: usize, mut output: impl Write) -> Result<(), WriteError> {
        Ok(tree::print(self.tree.root(), threads, &mut output)?)
    }

    /// Removes the components that are files in SPDX, with the edges to and from them, and says how many.
    pub fn keep_packages(&mut self) -> Diagnostics {
        let mut files = self.mapping().files.clone();
        files.sort_unstable();
        let amendments = self.revise(|revision, root| {
            let mut references = HashSet::default();
            for file in root.all().filter(|value| files.binary_search(&value.index()).is_ok()) {
                references.extend(file.text_of("bom-ref"));
                revision.remove_copy(FaultKind::WrongValue, file);
            }
            for entry in root.items("dependencies") {
                let is_of_file = entry.text_of("ref").is_some_and(|own| references.contains(own));
                let edges = entry.items("dependsOn").filter(|edge| references.contains(edge.text()));
                for value in is_of_file.then_some(entry).into_iter().chain(edges) {
                    revision.remove_copy(FaultKind::WrongValue, value);
                }
            }
        });
        let mut report = spdx_format::report::Report::default();
        report.count(codes::CHANGED, "file", files.len(), "files are left out, with their dependencies");
        migrate::report_signatures(&amendments, &mut report);
        report.finish()
    }

    fn revise(&mut self, change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>)) -> Vec<Amendment> {
        revise(self.tree_mut(), change)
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

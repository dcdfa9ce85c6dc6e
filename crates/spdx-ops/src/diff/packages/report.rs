//! The packages that differ between two releases, as data and as a table.

use serde::{Serialize, Serializer};
use spdx_model::Difference;

use crate::list::Listing;
use crate::markup::markdown_table;
use crate::{Cell, Layout};

/// What happened to a package between two releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum PackageChangeKind {
    /// Only the new release has it.
    Added,
    /// Only the old release has it.
    Removed,
    /// It has a later version.
    Upgraded,
    /// It has an earlier version.
    Downgraded,
    /// It has another version, which is neither later nor earlier.
    Changed,
    /// It has the same version under another licence.
    Relicensed,
}

impl PackageChangeKind {
    /// The word for it, such as `upgraded`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Upgraded => "upgraded",
            Self::Downgraded => "downgraded",
            Self::Changed => "changed",
            Self::Relicensed => "relicensed",
        }
    }
}

impl Serialize for PackageChangeKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// A package as one release has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PackageState {
    /// Its id in that release.
    pub id: String,
    /// Its version.
    pub version: Option<String>,
    /// Its concluded licence, or else its declared one.
    pub license: Option<String>,
    /// Its package URL.
    pub purl: Option<String>,
}

/// One package that differs between two releases.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PackageChange {
    /// What happened to it.
    pub change: PackageChangeKind,
    /// Its name.
    pub name: String,
    /// What it was, unless it is added.
    pub old: Option<PackageState>,
    /// What it is, unless it is removed.
    pub new: Option<PackageState>,
    /// Whether its licence differs, whatever else does.
    pub license_changed: bool,
}

/// The result of [`diff_packages`](crate::diff::diff_packages).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PackageComparison {
    /// Each package that differs, by the kind of change and then by name.
    pub changes: Vec<PackageChange>,
    /// What reading had to skip of the packages of only one release.
    pub uncompared: Vec<Difference>,
}

impl PackageChange {
    /// The change, the name, the version and the licence, as a table shows them.
    pub fn cells(&self) -> [String; 4] {
        let both = |value: fn(&PackageState) -> &Option<String>, differs: bool| {
            let [old, new] =
                [&self.old, &self.new].map(|state| state.as_ref().and_then(|state| value(state).as_deref()));
            if differs {
                format!("{} -> {}", old.unwrap_or("(none)"), new.unwrap_or("(none)"))
            } else {
                new.or(old).unwrap_or_default().into()
            }
        };
        let version = both(|state| &state.version, self.has_other_version());
        [
            self.change.as_str().into(),
            self.name.clone(),
            version,
            both(|state| &state.license, self.license_changed),
        ]
    }

    fn has_other_version(&self) -> bool {
        matches!(
            self.change,
            PackageChangeKind::Upgraded | PackageChangeKind::Downgraded | PackageChangeKind::Changed
        )
    }

    /// In the shape that a full comparison has.
    fn difference(&self) -> JsonDifference<'_> {
        let (change, field) = match self.change {
            PackageChangeKind::Added | PackageChangeKind::Removed => (self.change.as_str(), None),
            PackageChangeKind::Relicensed => ("changed", Some("license")),
            _ => ("changed", Some("versionInfo")),
        };
        let [old, new] = [&self.old, &self.new].map(|state| {
            let state = state.as_ref().filter(|_| field.is_some())?;
            if self.has_other_version() { state.version.as_deref() } else { state.license.as_deref() }
        });
        let id = self.new.as_ref().or(self.old.as_ref()).map(|state| state.id.as_str());
        JsonDifference { change, kind: "package", name: &self.name, id, field, old, new }
    }
}

impl PackageComparison {
    /// Whether no package differs.
    pub fn is_same(&self) -> bool {
        self.changes.is_empty() && self.uncompared.is_empty()
    }

    /// One line, such as `1 added, 0 removed, 2 upgraded, 0 downgraded, 1 with another licence`.
    pub fn totals(&self) -> String {
        use PackageChangeKind::{Added, Changed, Downgraded, Removed, Upgraded};
        let count =
            |kind: PackageChangeKind| self.changes.iter().filter(|change| change.change == kind).count();
        let mut parts = Vec::from(
            [Added, Removed, Upgraded, Downgraded].map(|kind| format!("{} {}", count(kind), kind.as_str())),
        );
        if count(Changed) > 0 {
            parts.push(format!("{} with another version", count(Changed)));
        }
        parts.push(format!(
            "{} with another licence",
            self.changes.iter().filter(|change| change.license_changed).count()
        ));
        if !self.uncompared.is_empty() {
            parts.push(format!(
                "{} that could not be compared",
                spdx_support::text::plural(self.uncompared.len(), "value")
            ));
        }
        parts.join(", ")
    }

    /// The totals, and a row for each package.
    pub fn render(&self, layout: &Layout) -> String {
        let rows =
            self.changes.iter().map(|change| change.cells().map(|text| Cell::Text(text.into())).into());
        let listing = Listing {
            elements: Vec::new(),
            remarks: Vec::new(),
            columns: ["change", "package", "version", "licence"].map(String::from).into(),
            rows: rows.collect(),
        };
        let table = if self.changes.is_empty() { String::new() } else { listing.render(layout) };
        format!("{}\n{}", self.totals(), table.split_once('\n').unwrap_or_default().1)
    }

    /// As [`Self::render`], in Markdown.
    pub fn to_markdown(&self) -> String {
        let rows = self.changes.iter().map(|change| change.cells().map(|cell| cell.replace(" -> ", " → ")));
        let table = if self.changes.is_empty() {
            String::new()
        } else {
            format!("\n{}", markdown_table(["Change", "Package", "Version", "Licence"], rows))
        };
        format!("**{}**\n{table}", self.totals())
    }
}

#[derive(Serialize)]
struct JsonDifference<'a> {
    change: &'static str,
    kind: &'static str,
    name: &'a str,
    id: Option<&'a str>,
    field: Option<&'static str>,
    old: Option<&'a str>,
    new: Option<&'a str>,
}

#[derive(Serialize)]
struct JsonComparison<'a> {
    same: bool,
    differences: Vec<JsonDifference<'a>>,
    packages: &'a [PackageChange],
    uncompared: &'a [Difference],
}

impl Serialize for PackageComparison {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let differences = self.changes.iter().map(PackageChange::difference).collect();
        JsonComparison {
            same: self.is_same(),
            differences,
            packages: &self.changes,
            uncompared: &self.uncompared,
        }
        .serialize(serializer)
    }
}

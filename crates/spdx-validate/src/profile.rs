//! Profiles: the demands that customers and authorities make beyond those of a format.
//!
//! A profile is one [`ProfileTable`](table::ProfileTable), in a file of its own. Each row is a key of the view and a [check](checks).

mod bsi;
mod checks;
mod cisa;
mod fsct3;
mod judge;
mod lite;
mod ntia;
mod table;

mod telco;

use std::fmt;
use std::str::FromStr;

use spdx_model::{Code, Diagnostics, Text, ValueError};
use spdx_support::text::plural;

pub(crate) use self::judge::assess;
use self::table::ProfileTable;

/// A set of demands beyond those of the format. To meet one is no proof of compliance with any law.
///
/// ```
/// # use spdx_validate::Profile;
/// let profile: Profile = "cisa-2026".parse()?;
/// assert_eq!(profile.code(), "cisa-2026-missing");
/// # Ok::<(), spdx_model::ValueError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// The NTIA minimum elements of 2021.
    Ntia,
    /// The CISA minimum elements of 2026, which replace those of NTIA.
    Cisa2026,
    /// The minimum that the third edition of CISA's Framing Software Component Transparency expects.
    Fsct3,
    /// BSI TR-03183-2, version 2.1.0.
    Bsi,
    /// The OpenChain Telco SBOM Guide 1.2.
    Telco,
    /// SPDX Lite, of 2.3 or of 3.0.1.
    Lite,
}

/// In the order of [`Profile`].
static TABLES: [&ProfileTable; 6] =
    [&ntia::TABLE, &cisa::TABLE, &fsct3::TABLE, &bsi::TABLE, &telco::TABLE, &lite::TABLE];

impl Profile {
    /// Every profile.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        TABLES.iter().map(|table| table.profile)
    }

    fn table(self) -> &'static ProfileTable {
        TABLES[self as usize]
    }

    /// The name that selects it, such as `ntia`.
    pub fn as_str(self) -> &'static str {
        self.table().name
    }

    /// What a sentence calls it, such as `the NTIA minimum elements`.
    pub fn title(self) -> &'static str {
        self.table().title
    }

    /// The code of the findings that say where a document misses the profile.
    pub fn code(self) -> Code {
        self.table().code
    }
}

spdx_model::display_as_str!(Profile);

impl FromStr for Profile {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        Self::all().find(|profile| profile.as_str().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::as_str).collect();
            ValueError::new(format!("the profiles are {}", names.join(", ")), 0)
        })
    }
}

/// How much a profile wants something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// To miss it is an error, and fails the profile.
    Must,
    /// To miss it is a warning.
    Should,
}

impl Level {
    /// `must` or `should`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Must => "must",
            Self::Should => "should",
        }
    }
}

/// How far a document meets one demand of a [`Profile`].
///
/// It displays as `supplier: 12 of 40 packages`, or as `author: yes` for a demand on the whole document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirement {
    /// What is demanded, such as `supplier`.
    pub name: &'static str,
    /// Whether the demand is met everywhere.
    pub is_met: bool,
    /// For a demand on each package, how many meet it.
    pub count: Option<usize>,
    /// For a demand on each package, how many there are.
    pub total: Option<usize>,
    /// How much the profile wants it.
    pub level: Level,
    /// Where the source of the profile demands it.
    pub clause: &'static str,
    /// How many elements declare the value unknown. The profile decides whether that meets the demand.
    pub unknown: usize,
    /// The column of a listing that an edit can fill to meet it.
    pub column: Option<&'static str>,
    /// The id of each element that misses it, with its position. A very long list is cut.
    pub missing: Vec<Text>,
    /// Every element that misses it, in the view of the document.
    pub elements: Vec<spdx_sbom::ElementId>,
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.level == Level::Should { " (should)" } else { "" };
        write!(f, "{}{level}: ", self.name)?;
        match self.count.zip(self.total) {
            Some((count, total)) => write!(f, "{count} of {}", plural(total, "package")),
            None => f.write_str(if self.is_met { "yes" } else { "no" }),
        }
    }
}

/// A demand of a [`Profile`] that the document alone cannot show to be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unchecked {
    /// What is demanded.
    pub name: &'static str,
    /// How much the profile wants it.
    pub level: Level,
    /// Where the source of the profile demands it.
    pub clause: &'static str,
}

/// How far a document meets one [`Profile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assessment {
    /// The profile.
    pub profile: Profile,
    /// The demands that were checked.
    pub requirements: Vec<Requirement>,
    /// The demands that a person has to check.
    pub unchecked: Vec<Unchecked>,
}

impl Assessment {
    /// Whether each "must" that can be checked is met.
    pub fn is_met(&self) -> bool {
        self.requirements.iter().all(|row| row.is_met || row.level == Level::Should)
    }
}

/// How far a document meets each profile of a [`Validator`](crate::Validator).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Assessed {
    /// One for each profile.
    pub assessments: Vec<Assessment>,
    /// One for each element that misses a demand.
    pub findings: Diagnostics,
}

/// The kind of syntax that a document was read from, for the profiles that admit only some.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// Tag-value.
    TagValue,
    /// JSON, or JSON-LD.
    Json,
    /// XML, or RDF/XML.
    Xml,
    /// Any other, such as YAML.
    Other,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_profile_has_its_own_table() {
        for profile in Profile::all() {
            assert_eq!(profile.table().profile, profile);
            assert_eq!(profile.as_str().parse(), Ok(profile));
        }
    }
}

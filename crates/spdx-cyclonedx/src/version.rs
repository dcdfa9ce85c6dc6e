//! The versions of CycloneDX that are written.

use std::str::FromStr;

use spdx_model::ValueError;

/// The versions that are only read.
pub(crate) const OLDER: [&str; 4] = ["1.0", "1.1", "1.2", "1.3"];

/// A version of CycloneDX that can be written. It displays as, and parses from, its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SpecVersion {
    /// 1.4.
    V1_4,
    /// 1.5.
    V1_5,
    /// 1.6, the latest that every current consumer takes.
    #[default]
    V1_6,
    /// 1.7.
    V1_7,
}

impl SpecVersion {
    /// Every version, oldest first.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        [Self::V1_4, Self::V1_5, Self::V1_6, Self::V1_7].into_iter()
    }

    /// The version whose schema judges a BOM that states `version`.
    pub(crate) fn of_rules(version: Option<&str>) -> Self {
        match version {
            Some(older) if OLDER.contains(&older) => Self::V1_4,
            _ => version.and_then(|version| version.parse().ok()).unwrap_or(Self::V1_7),
        }
    }

    /// The number, such as `1.6`.
    pub fn as_str(self) -> &'static str {
        ["1.4", "1.5", "1.6", "1.7"][self as usize]
    }
}

impl FromStr for SpecVersion {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::all()
            .find(|version| version.as_str() == text)
            .ok_or_else(|| ValueError::new("CycloneDX is written as 1.4, 1.5, 1.6 or 1.7", 0))
    }
}

spdx_model::display_as_str!(SpecVersion);

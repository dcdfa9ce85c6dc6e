//! The versions of the specification.

use std::str::FromStr;

use crate::ValueError;

/// A version of SPDX. Later versions compare greater. Displays as `2.3`, and parses from that or `SPDX-2.3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Version {
    /// The draft of August 2010, which also calls itself `SPDX-1.0`.
    Draft,
    /// SPDX 1.0.
    V1_0,
    /// SPDX 1.1.
    V1_1,
    /// SPDX 1.2.
    V1_2,
    /// SPDX 2.0.
    V2_0,
    /// SPDX 2.1.
    V2_1,
    /// SPDX 2.2.
    V2_2,
    /// SPDX 2.3.
    #[default]
    V2_3,
    /// SPDX 3.0.1, which the crate `spdx-v3` holds. No [`Document`](crate::Document) has this version.
    V3_0_1,
}

const NAMES: [(Version, &str); 9] = [
    (Version::Draft, "draft"),
    (Version::V1_0, "1.0"),
    (Version::V1_1, "1.1"),
    (Version::V1_2, "1.2"),
    (Version::V2_0, "2.0"),
    (Version::V2_1, "2.1"),
    (Version::V2_2, "2.2"),
    (Version::V2_3, "2.3"),
    (Version::V3_0_1, "3.0.1"),
];

impl Version {
    /// Every version, oldest first.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        NAMES.into_iter().map(|(version, _)| version)
    }

    /// The number, such as `2.3`, or `draft`.
    pub const fn as_str(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// Whether this is older than 2.0, which brought ids and relationships.
    pub fn is_legacy(self) -> bool {
        self < Self::V2_0
    }
}

impl FromStr for Version {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let number = text.strip_prefix("SPDX-").unwrap_or(text);
        Self::all()
            .find(|version| version.as_str() == number)
            .ok_or_else(|| ValueError::new("the versions are 1.0, 1.1, 1.2, 2.0, 2.1, 2.2, 2.3 and 3.0.1", 0))
    }
}

crate::display_as_str!(Version);
crate::text_type::serde_as_string!(Version, |text| text.parse());

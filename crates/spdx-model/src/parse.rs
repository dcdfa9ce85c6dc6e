//! `FromStr` and `TryFrom` check a value, whereas `From` keeps any text as it is written.

use std::str::FromStr;
use std::time::{Duration, SystemTime};

use crate::{Agent, Checksum, LicenseExpression, Purl, SnippetRange, SpdxId, Timestamp, ValueError};

macro_rules! from_str_by {
    ($($type:ident::$check:ident),*) => {$(
        impl FromStr for $type {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                let value = Self::from(text);
                value.$check()?;
                Ok(value)
            }
        }
    )*};
}

from_str_by!(Agent::check, LicenseExpression::parse, SnippetRange::parse, SpdxId::check, Timestamp::check);

/// Takes the form of tag-value, such as `SHA1: da39a3ee5e6b4b0d3255bfef95601890afd80709`.
impl FromStr for Checksum {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let Some((algorithm, digest)) = text.split_once(':') else {
            return Err(ValueError::new("a checksum is written as `ALGORITHM: DIGEST`", 0));
        };
        let checksum = Self::new(algorithm.trim().parse()?, digest.trim());
        checksum.check()?;
        Ok(checksum)
    }
}

impl<'a> TryFrom<&'a str> for Purl<'a> {
    type Error = ValueError;

    fn try_from(text: &'a str) -> Result<Self, ValueError> {
        let purl = Self::split(text).filter(|purl| !purl.kind.is_empty() && !purl.name.is_empty());
        purl.ok_or_else(|| ValueError::new("a purl is written as `pkg:type/namespace/name@version`", 0))
    }
}

impl TryFrom<&Timestamp> for SystemTime {
    type Error = ValueError;

    fn try_from(time: &Timestamp) -> Result<Self, ValueError> {
        let seconds = time.unix_seconds()?;
        let distance = Duration::from_secs(seconds.unsigned_abs());
        let time = if seconds < 0 {
            Self::UNIX_EPOCH.checked_sub(distance)
        } else {
            Self::UNIX_EPOCH.checked_add(distance)
        };
        time.ok_or_else(|| ValueError::new("this system has no such time", 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RelationshipType;

    #[test]
    fn parsing_refuses_what_from_would_keep() {
        assert!("SPDXRef-a".parse::<SpdxId>().is_ok() && "SPDXRef-a_b".parse::<SpdxId>().is_err());
        assert!(
            "MIT OR ISC".parse::<LicenseExpression>().is_ok()
                && "MIT OR".parse::<LicenseExpression>().is_err()
        );
        assert!("Person: Ann".parse::<Agent>().is_ok() && "Ann".parse::<Agent>().is_err());
        assert!(
            "ADLER32: 00000001".parse::<Checksum>().is_ok() && "SHA1: 00000001".parse::<Checksum>().is_err()
        );
        assert_eq!("dependsOn".parse(), Ok(RelationshipType::DependsOn));
        assert!("LIKES".parse::<RelationshipType>().is_err());
        assert!(Purl::try_from("pkg:npm/a@1").is_ok() && Purl::try_from("npm/a@1").is_err());
        let time: Timestamp = "1970-01-01T00:01:00Z".parse().unwrap();
        assert_eq!(SystemTime::try_from(&time), Ok(SystemTime::UNIX_EPOCH + Duration::from_secs(60)));
    }
}

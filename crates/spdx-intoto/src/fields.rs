//! The field types of in-toto that are strings.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use spdx_model::ValueError;

macro_rules! checked_string {
    ($(#[$doc:meta])* $name:ident, $check:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(try_from = "String")]
        pub struct $name(pub(crate) String);

        impl $name {
            /// The value as written.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl TryFrom<String> for $name {
            type Error = ValueError;

            fn try_from(text: String) -> Result<Self, ValueError> {
                $check(&text).map(|()| Self(text))
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                text.to_owned().try_into()
            }
        }

        spdx_model::display_as_str!($name);
    };
}

checked_string! {
    /// The URI of an artifact, by RFC 3986, with its scheme and authority in lower case.
    ResourceUri, check_uri
}

checked_string! {
    /// The URI that names a type, by RFC 3986, with its scheme and authority in lower case.
    TypeUri, check_uri
}

checked_string! {
    /// A moment by RFC 3339, in UTC with `Z`. It may have fractions of a second.
    Timestamp, check_timestamp
}

fn check_uri(text: &str) -> Result<(), ValueError> {
    if let Some(offset) = text.find(|c: char| !c.is_ascii()) {
        return Err(ValueError::new("a URI holds only ASCII", offset));
    }
    let uri =
        oxiri::Iri::parse(text).map_err(|error| ValueError::new(format!("this is not a URI: {error}"), 0))?;
    // The digits of an escape are upper case when normalized.
    let mut pieces = uri
        .authority()
        .unwrap_or_default()
        .split('%')
        .enumerate()
        .map(|(index, piece)| piece.get(index.min(1) * 2..).unwrap_or_default());
    let has_upper = |part: &str| part.contains(|c: char| c.is_ascii_uppercase());
    if has_upper(uri.scheme()) || pieces.any(has_upper) {
        return Err(ValueError::new("the scheme and the authority must be in lower case", 0));
    }
    Ok(())
}

fn check_timestamp(text: &str) -> Result<(), ValueError> {
    let is_fraction = |rest: &str| {
        rest.strip_suffix('Z')
            .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let whole = text
        .split_once('.')
        .filter(|(_, rest)| is_fraction(rest))
        .map_or(text.into(), |(seconds, _)| format!("{seconds}Z"));
    spdx_model::Timestamp::from(whole).check()
}

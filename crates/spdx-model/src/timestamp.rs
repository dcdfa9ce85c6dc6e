//! Dates and times.

use crate::ValueError;
use crate::text::text_type;

text_type! {
    /// A moment, which SPDX writes as `2026-01-31T12:00:00Z`.
    ///
    /// ```
    /// # use spdx_model::Timestamp;
    /// let loose = Timestamp::from("2026-01-31T13:00:00.25+01:00");
    /// assert!(loose.check().is_err());
    /// assert_eq!(loose.to_utc()?, "2026-01-31T12:00:00Z");
    /// # Ok::<(), spdx_model::ValueError>(())
    /// ```
    Timestamp, Timestamp
}

const FORM: &str = "a time is written as YYYY-MM-DDThh:mm:ssZ";

impl Timestamp {
    /// Checks that it is a real date and time in exactly the form that SPDX requires.
    ///
    /// # Errors
    /// Also for fractions of a second and for offsets from UTC, which the other methods accept.
    pub fn check(&self) -> Result<(), ValueError> {
        const PATTERN: &[u8] = b"0000-00-00T00:00:00Z";
        let fits = |&(byte, &wanted): &(u8, &u8)| {
            if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted }
        };
        let fitting = self.bytes().zip(PATTERN).take_while(fits).count();
        if fitting != PATTERN.len() || self.len() != PATTERN.len() {
            return Err(ValueError::new(FORM, fitting));
        }
        self.instant().map(drop).map_err(|_| ValueError::new("there is no such date or time", 0))
    }

    /// The seconds since the start of 1970.
    ///
    /// # Errors
    /// Unless it is a real date and time with an offset, as in RFC 3339.
    pub fn unix_seconds(&self) -> Result<i64, ValueError> {
        self.instant().map(|instant| instant.as_second())
    }

    /// The same second in the form that SPDX requires.
    ///
    /// # Errors
    /// Unless it is a real date and time with an offset, as in RFC 3339.
    pub fn to_utc(&self) -> Result<Self, ValueError> {
        self.instant().map(|instant| self.0.replaced_by(format!("{instant:.0}")).into())
    }

    pub(crate) fn instant(&self) -> Result<jiff::Timestamp, ValueError> {
        self.parse().map_err(|_| ValueError::new(FORM, 0))
    }
}

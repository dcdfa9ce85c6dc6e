//! Dates and times.

use std::time::SystemTime;

use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::ValueError;
use crate::text_type::text_type;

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

/// The second in which `time` is. A time outside the years 0 to 9999 gives a value that fails [`Timestamp::check`].
///
/// ```
/// # use std::time::{Duration, SystemTime};
/// # use spdx_model::Timestamp;
/// assert_eq!(Timestamp::from(SystemTime::UNIX_EPOCH + Duration::from_millis(1500)), "1970-01-01T00:00:01Z");
/// assert_eq!(Timestamp::from(SystemTime::UNIX_EPOCH - Duration::from_millis(500)), "1969-12-31T23:59:59Z");
/// ```
impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        let nanoseconds = match time.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        };
        let seconds = i64::try_from(nanoseconds.div_euclid(1_000_000_000)).ok();
        seconds.and_then(Self::from_unix_seconds).unwrap_or_else(|| format!("{time:?}").into())
    }
}

/// Where a job takes a time from, when it has to supply one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeSource {
    /// The environment variable `SOURCE_DATE_EPOCH`. Without that, a merge, an edit and a repair take the time at which
    /// they act from the clock, and a time that an input lacks is supplied as by [`Self::Input`].
    #[default]
    Environment,
    /// The latest time in the input, or else the start of 1970.
    Input,
    /// This time.
    Fixed(Timestamp),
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
        // jiff's timestamps end a day before the year 9999 does, and its civil times do not.
        match self.trim_end_matches('Z').parse::<DateTime>() {
            Ok(_) => Ok(()),
            Err(_) => Err(ValueError::new("there is no such date or time", 0)),
        }
    }

    /// The moment that many seconds after the start of 1970, if it is in the years 0 to 9999.
    pub fn from_unix_seconds(seconds: i64) -> Option<Self> {
        let time = Self::from(jiff::Timestamp::from_second(seconds).ok()?.to_string());
        time.check().is_ok().then_some(time)
    }

    /// The seconds since the start of 1970.
    ///
    /// # Errors
    /// Unless it is a real date and time with an offset, as in RFC 3339.
    pub fn unix_seconds(&self) -> Result<i64, ValueError> {
        let since_epoch = self.in_utc()?.duration_since(DateTime::constant(1970, 1, 1, 0, 0, 0, 0));
        Ok(since_epoch.as_secs())
    }

    /// The same second in the form that SPDX requires.
    ///
    /// # Errors
    /// Unless it is a real date and time with an offset, as in RFC 3339.
    pub fn to_utc(&self) -> Result<Self, ValueError> {
        Ok(self.0.replaced_by(format!("{:.0}Z", self.in_utc()?)).into())
    }

    pub(crate) fn in_utc(&self) -> Result<DateTime, ValueError> {
        let time = match self.parse::<jiff::Timestamp>() {
            Ok(instant) => Some(Offset::UTC.to_datetime(instant)),
            Err(_) => self
                .strip_suffix('Z')
                .filter(|time| time.starts_with("9999-12-3") && time.contains('T'))
                .and_then(|time| time.parse().ok()),
        };
        time.ok_or_else(|| ValueError::new(FORM, 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_second_of_9999_is_a_time() {
        let last = Timestamp::from("9999-12-31T23:59:59Z");
        assert_eq!((last.check(), last.unix_seconds()), (Ok(()), Ok(253_402_300_799)));
        assert_eq!(Timestamp::from("9999-12-31T23:59:59.999Z").to_utc(), Ok(last));
    }
}

//! Times that are supplied or restated.

use spdx_model::{Diagnostic, Diagnostics, TimeSource, Timestamp, codes};

/// What stands in for a time that is not known.
pub const UNKNOWN: &str = "1970-01-01T00:00:00Z";

/// Whether `time` is [`UNKNOWN`], in any spelling.
pub fn is_unknown(time: &str) -> bool {
    Timestamp::from(time).unix_seconds() == Ok(0)
}

/// The time that `source` states, by itself or in the environment.
fn given(source: &TimeSource) -> Option<Timestamp> {
    let seconds = match source {
        TimeSource::Environment => std::env::var("SOURCE_DATE_EPOCH").ok()?.trim().parse().ok()?,
        TimeSource::Fixed(time) => time.unix_seconds().ok()?,
        _ => return None,
    };
    Timestamp::from_unix_seconds(seconds)
}

/// The time at which a job acts: that of `source`, or else of the clock. `None` if `source` allows only the times of
/// the input, or the platform has no clock.
pub fn now(source: &TimeSource) -> Option<Timestamp> {
    let has_clock = *source == TimeSource::Environment && !cfg!(target_family = "wasm");
    given(source).or_else(|| has_clock.then(|| std::time::SystemTime::now().into()))
}

/// A time that an input lacks: that of `source`, else the latest of `known`, else [`UNKNOWN`]. It never comes from the
/// clock, so the same input gives the same bytes.
pub fn supply(
    source: &TimeSource,
    known: impl IntoIterator<Item = Timestamp>,
    diagnostics: &mut Diagnostics,
) -> Timestamp {
    let latest = || known.into_iter().filter_map(|time| time.unix_seconds().ok()).max();
    given(source).or_else(|| Timestamp::from_unix_seconds(latest()?)).unwrap_or_else(|| {
        let message = "the input states no time, so 1970-01-01T00:00:00Z stands in";
        diagnostics.push(
            Diagnostic::new(codes::NO_TIME, message)
                .with_hint("set SOURCE_DATE_EPOCH to the seconds since 1970"),
        );
        UNKNOWN.into()
    })
}

/// A time in the form that SPDX requires.
#[derive(Debug, PartialEq, Eq)]
pub struct Restated {
    /// The time, in UTC and whole seconds.
    pub time: Timestamp,
    /// Whether the input lacked a zone or a time of day, so that UTC or midnight is taken.
    pub is_completed: bool,
}

/// Reads a time that starts with the year, the month and the day. Any other order is ambiguous.
pub fn restate(text: &str) -> Option<Restated> {
    let text = text.trim();
    let (day, rest) = text.split_at_checked("2026-01-31".len())?;
    let clock =
        rest.strip_prefix(['T', 't', ' ']).or(rest.is_empty().then_some("00:00:00"))?.replace(' ', "");
    let in_utc = |clock: &str| {
        let time = Timestamp::from(format!("{}T{clock}", day.replace('/', "-"))).to_utc().ok()?;
        time.check().is_ok().then_some(time)
    };
    // Go writes `+0000 UTC`, and some tools put a `Z` after any time.
    let unnamed = ["UTC", "GMT", "Z"].iter().find_map(|zone| clock.strip_suffix(zone));
    let stated = in_utc(&clock).or_else(|| in_utc(unnamed?)).or_else(|| in_utc(&format!("{}Z", unnamed?)));
    match stated {
        Some(time) => Some(Restated { time, is_completed: false }),
        None => Some(Restated { time: in_utc(&format!("{clock}Z"))?, is_completed: true }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_unambiguous_is_restated() {
        for text in [
            "2026-01-31T13:00:00.9+01:00",
            "2026-01-31 12:00:00 +0000 UTC",
            "2026-01-31T12:00:00+00:00Z",
            "2026-01-31 12:00:00 UTC",
        ] {
            assert_eq!(
                restate(text),
                Some(Restated { time: "2026-01-31T12:00:00Z".into(), is_completed: false }),
                "{text}"
            );
        }
        assert_eq!(
            restate("2026/01/31"),
            Some(Restated { time: "2026-01-31T00:00:00Z".into(), is_completed: true })
        );
        for text in ["03/04/2026", "2026-02-30T00:00:00Z", "2026-01-31 12:00:00 CET", "soon"] {
            assert_eq!(restate(text), None, "{text}");
        }
    }
}

//! Dates as cells hold them, and as people type them. The clock of a workbook is taken as UTC.

use calamine::{ExcelDateTime, ExcelDateTimeType};
use jiff::civil::{Date, Time};
use spdx_model::Timestamp;
use spdx_values::time::restate;

/// A date cell holds a fraction of a day, which is seldom a whole second.
fn rounded(time: Timestamp, is_late_in_second: bool) -> String {
    let next = || Timestamp::from_unix_seconds(time.unix_seconds().ok()? + 1);
    if is_late_in_second && let Some(next) = next() {
        return next.to_string();
    }
    time.to_string()
}

pub(crate) fn of_excel(time: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    if time.is_duration() || time.as_f64() < 1.0 {
        let minutes = (time.as_f64() * 24.0 * 60.0).round() as i64;
        return format!("{}:{:02}", minutes / 60, minutes % 60);
    }
    rounded(format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z").into(), milli >= 500)
}

pub(crate) fn of_iso(text: &str) -> String {
    let is_late_in_second = text.split_once('.').is_some_and(|(_, fraction)| fraction >= "5");
    restate(text).map_or(text.into(), |restated| rounded(restated.time, is_late_in_second))
}

/// What a cell that is not in the form of SPDX means as a time.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Typed {
    Clear(Timestamp),
    /// The day may come before the month, or after it.
    Ambiguous {
        day_first: Timestamp,
        month_first: Timestamp,
    },
    Unknown,
}

/// The day from which a workbook counts dates.
#[derive(Clone, Copy, Default)]
pub(crate) enum Epoch {
    #[default]
    Of1900,
    Of1904,
    Other,
}

/// A date that has lost its format is a number of days. Only one from 1970 to 2099 is taken for a date, as others
/// are more likely a year or a slip.
pub(crate) fn of_number(text: &str, epoch: Epoch) -> Typed {
    let days_since_1900 = match epoch {
        Epoch::Of1900 => text.parse::<f64>(),
        Epoch::Of1904 => text.parse::<f64>().map(|days| days + 1462.0),
        Epoch::Other => return Typed::Unknown,
    };
    match days_since_1900 {
        Ok(days @ 25_569.0..73_050.0) => {
            Typed::Clear(of_excel(&ExcelDateTime::new(days, ExcelDateTimeType::DateTime, false)).into())
        }
        _ => Typed::Unknown,
    }
}

pub(crate) fn of_text(text: &str) -> Typed {
    match restate(text) {
        Some(restated) => Typed::Clear(restated.time),
        None => in_any_order(&text.to_lowercase()).unwrap_or(Typed::Unknown),
    }
}

fn in_any_order(text: &str) -> Option<Typed> {
    let clock_start = match text.find(':') {
        Some(colon) => text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len(),
        None => text.len(),
    };
    let (date, clock) = text.split_at(clock_start);
    let clock = read_clock(clock)?;
    let at = |year: &str, month: &str, day: &str| {
        // People shorten the name of a month as they like.
        let month = month.get(..3).filter(|name| name.starts_with(char::is_alphabetic)).unwrap_or(month);
        let date = format!("{year} {month} {day}");
        let date = ["%Y %m %d", "%Y %b %d"].iter().find_map(|form| Date::strptime(form, &date).ok())?;
        let time = Timestamp::from(format!("{date}T{clock:.0}Z"));
        (year.len() == 4 && time.check().is_ok()).then_some(time)
    };
    let parts: Vec<&str> =
        date.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect();
    let [first, second, third] = parts[..] else { return None };
    if let Some(time) = at(first, second, third) {
        return Some(Typed::Clear(time));
    }
    match (at(third, second, first), at(third, first, second)) {
        (Some(day_first), Some(month_first)) if day_first != month_first => {
            Some(Typed::Ambiguous { day_first, month_first })
        }
        (day_first, month_first) => day_first.or(month_first).map(Typed::Clear),
    }
}

/// A time of day such as `6:31:46.180 pm`. Nothing is midnight.
fn read_clock(text: &str) -> Option<Time> {
    if text.is_empty() {
        return Some(Time::midnight());
    }
    let text = ["z", "utc", "gmt"].iter().find_map(|zone| text.strip_suffix(zone)).unwrap_or(text).trim_end();
    let forms = ["%H:%M", "%H:%M:%S%.f", "%I:%M %p", "%I:%M:%S%.f %p"];
    forms.iter().find_map(|form| Time::strptime(form, text).ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_read_only_if_it_has_one_meaning() {
        let clear = [
            ("2019/9/20 7:05", "2019-09-20T07:05:00Z"),
            ("06/26/2020, 06:31:46.180 PM", "2020-06-26T18:31:46Z"),
            ("26.6.2020 12:10 AM", "2020-06-26T00:10:00Z"),
            ("March 4, 2024", "2024-03-04T00:00:00Z"),
            ("4 Mar 2024", "2024-03-04T00:00:00Z"),
            ("04/04/2024", "2024-04-04T00:00:00Z"),
            ("2024年3月4日", "2024-03-04T00:00:00Z"),
        ];
        for (typed, meant) in clear {
            assert_eq!(of_text(typed), Typed::Clear(meant.into()), "{typed}");
        }
        assert!(matches!(of_text("03/04/2024"), Typed::Ambiguous { .. }));
        for typed in ["13/04/24", "31/02/2024", "26.6.2020 10:00 JST", "26.6.2020 10:00:00+09:00", "soon"] {
            assert_eq!(of_text(typed), Typed::Unknown, "{typed}");
        }
    }

    #[test]
    fn a_date_cell_is_rounded_to_the_second() {
        assert_eq!(of_iso("2010-12-31T23:59:59.999999"), "2011-01-01T00:00:00Z");
        assert_eq!(of_number("45292.49999999", Epoch::Of1900), Typed::Clear("2024-01-01T12:00:00Z".into()));
        assert_eq!(of_number("43830.5", Epoch::Of1904), Typed::Clear("2024-01-01T12:00:00Z".into()));
        assert_eq!(of_number("2024", Epoch::Of1900), Typed::Unknown);
    }
}

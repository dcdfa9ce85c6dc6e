//! What a spreadsheet program does to a value that looks like a number or a date.

use spdx_format::cells::{CellKind, PlainCell};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

fn number(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// The numbers of a date or a time, with a month by its name too. A year counts by its last two digits.
fn parts(text: &str) -> Option<Vec<u32>> {
    let part = |word: &str| match MONTHS.iter().position(|month| word.eq_ignore_ascii_case(month)) {
        Some(month) => Some(month as u32 + 1),
        None => word
            .parse::<u32>()
            .ok()
            .map(|number| if (1900..2100).contains(&number) { number % 100 } else { number }),
    };
    text.trim_end_matches('Z').split(['.', '-', '/', ' ', ':', 'T']).map(part).collect()
}

/// Whether it has a form that only a spreadsheet gives a version, such as `2/1/2003`, `1-Feb` or `1.2E+13`.
fn is_formatted(text: &str) -> bool {
    let has_month =
        text.split(['.', '-', ' ']).any(|word| MONTHS.iter().any(|month| word.eq_ignore_ascii_case(month)));
    let is_date = (text.contains('/') || has_month) && parts(text).is_some_and(|parts| parts.len() > 1);
    is_date || (number(text).is_some() && (text.contains("E+") || text.contains(',')))
}

/// Whether it is written as a day is, such as `01.02.2003` or `2003-01-02`.
fn is_day(text: &str) -> bool {
    let lengths: Vec<usize> =
        text.split(['T', ' ']).next().unwrap_or_default().split(['.', '-']).map(str::len).collect();
    matches!(lengths[..], [2, 2, 2 | 4] | [4, 2, 2] | [1 | 2, 1 | 2, 4])
}

/// Whether `cell` may be what a spreadsheet made of `value`.
pub(super) fn may_come_from(cell: &PlainCell, value: &str) -> bool {
    let text = cell.text.as_str();
    if let (Some(new), Some(old)) = (number(text), number(value)) {
        return new == old
            || (text.contains("E+") && (new - old).abs() <= old.abs() / 100.0)
            || (old.abs() >= 1e15 && (new - old).abs() < old.abs() / 1e14);
    }
    // `1.234.567` is a number where points stand between thousands.
    if number(text).is_some() && value.replace('.', "") == text {
        return true;
    }
    // A date becomes its count of days since 1900 when its column is formatted as text afterwards.
    let is_count_of_days = text.parse().is_ok_and(|days: u32| (10_000..60_000).contains(&days));
    if is_count_of_days && parts(value).is_some_and(|old| matches!(old[..], [_, _] | [_, _, _])) {
        return true;
    }
    let (Some(mut new), Some(old)) = (parts(text), parts(value)) else { return false };
    let is_date = cell.kind == CellKind::Date || is_formatted(text) || (is_day(text) && !is_day(value));
    // A day without a year gets the present one, so the date may have one number more.
    is_date
        && old.len() > 1
        && old.iter().all(|old_part| {
            new.iter().position(|part| part == old_part).map(|place| new.swap_remove(place)).is_some()
        })
}

/// Whether `cell` is not to be trusted as a new text for a field that has `current`.
pub(super) fn is_doubtful(cell: &PlainCell, current: &str, is_version: bool) -> bool {
    matches!(cell.kind, CellKind::Number | CellKind::Date | CellKind::Error)
        || ["#NAME?", "#VALUE!", "#N/A", "#REF!", "#DIV/0!"].contains(&cell.text.as_str())
        || may_come_from(cell, current)
        || (is_version && is_formatted(&cell.text))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_damage(cell: &str, current: &str) -> bool {
        is_doubtful(&PlainCell { row: 0, column: 0, kind: CellKind::Text, text: cell.into() }, current, true)
    }

    #[test]
    fn numbers_and_dates_are_seen_through() {
        let damaged = [
            ("1.1", "1.10"),
            ("2", "2.0"),
            ("1,1", "1.1"),
            ("01.02.2003", "1.2.3"),
            ("01.02.26", "1.2"),
            ("1-Feb", "1-2"),
            ("2.02E+13", "20230102030405"),
            ("1/2/2003", ""),
            ("2003-01-02", "3.1.2"),
            ("1234567", "1.234.567"),
            ("37653", "1.2.3"),
        ];
        for (cell, current) in damaged {
            assert!(is_damage(cell, current), "{cell}");
        }
        for (cell, current) in [("1.2", "1.1"), ("1.3.2", "1.2.3"), ("2024-01-02", "2024-02-01"), ("1.1", "")]
        {
            assert!(!is_damage(cell, current), "{cell}");
        }
    }
}

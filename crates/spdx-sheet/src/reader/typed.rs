//! What a cell means. A spreadsheet program turns what people type into numbers, dates and formulas.

use spdx_format::tables::{Field, Shape};
use spdx_model::{Diagnostic, Diagnostics, Text, Timestamp, codes};
use spdx_support::text::quote;

use crate::book::{Cell, CellKind};
use crate::dates::{self, Typed};
use crate::lists::{CUT_PREFIX, CUT_SUFFIX};

/// The value of `field` that the cell holds.
pub(super) fn value(cell: &Cell, field: &'static Field, diagnostics: &mut Diagnostics) -> Option<Text> {
    let first = diagnostics.len();
    let value = match (field.shape, cell.kind) {
        (Shape::Bool, _) => Some(truth(cell)),
        (Shape::Timestamp, CellKind::Date) => Some(cell.text.clone()),
        (Shape::Timestamp, CellKind::Number) => {
            Some(time(cell, dates::of_number(&cell.text, cell.epoch), diagnostics))
        }
        (Shape::Timestamp, CellKind::Text) => Some(time(cell, time_of_text(&cell.text), diagnostics)),
        _ => text(cell, diagnostics),
    };
    diagnostics.locate(first, field.name, None);
    value
}

/// The cell as text, with a warning if that may not be what was typed.
pub(super) fn text(cell: &Cell, diagnostics: &mut Diagnostics) -> Option<Text> {
    let text = &cell.text;
    let doubt = |message: String| Diagnostic::new(codes::DOUBTFUL_CELL, message).with_value(text);
    if let Some(target) = cell.link.as_deref().filter(|target| !shows(text, target)) {
        let message =
            format!("{} is read, and the target {} of its hyperlink is skipped", quote(text), quote(target));
        let loss = Diagnostic::new(codes::UNKNOWN_PROPERTY, message).with_value(text).skipping(target);
        diagnostics.push(loss.with_hint("to read the target, type it into the cell"));
    }
    let retype = "format the cell as text, and type it again";
    match cell.kind {
        CellKind::Error => {
            let message =
                format!("{} is an error or a formula without a result, and is skipped", quote(text));
            diagnostics.push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(text));
            return None;
        }
        CellKind::Number => {
            let longer = if text.contains('.') { format!("{text}0") } else { format!("{text}.0") };
            let message = format!("this cell holds the number {text}, which may have been typed as {longer}");
            diagnostics.push(doubt(message).with_hint(retype));
        }
        CellKind::Date => {
            let message = format!(
                "this cell holds the date or time {text}, which may have been typed as something else"
            );
            diagnostics.push(doubt(message).with_hint(retype));
        }
        CellKind::Text if text.starts_with(CUT_PREFIX) || text.ends_with(CUT_SUFFIX) => {
            diagnostics
                .push(doubt("this text was cut to fit its cell, and the rest is not in the workbook".into()));
        }
        CellKind::Text | CellKind::Bool => {}
    }
    Some(text.clone())
}

/// Whether `text` says where a hyperlink leads. Programs make such links as people type, and complete them.
fn shows(text: &str, target: &str) -> bool {
    let address =
        target.strip_prefix("mailto:").or_else(|| Some(target.split_once("://")?.1)).unwrap_or(target);
    text.to_lowercase().contains(address.trim_end_matches('/').to_lowercase().as_str())
}

fn truth(cell: &Cell) -> Text {
    let word = cell.text.trim().trim_start_matches('=').trim_end_matches("()").to_ascii_lowercase();
    match word.as_str() {
        "true" | "yes" | "1" => cell.text.replaced_by("true"),
        "false" | "no" | "0" => cell.text.replaced_by("false"),
        _ => cell.text.clone(),
    }
}

/// What a text means as a time. One in the form of RFC 3339 stays as it is, as in every other syntax.
pub(crate) fn time_of_text(text: &str) -> Typed {
    let time = Timestamp::from(text.trim());
    if time.check().is_ok() || time.to_utc().is_ok() { Typed::Unknown } else { dates::of_text(text) }
}

fn time(cell: &Cell, typed: Typed, diagnostics: &mut Diagnostics) -> Text {
    let text = &cell.text;
    match typed {
        Typed::Clear(time) => {
            let message = format!("{} is read as {time}", quote(text));
            diagnostics.push(Diagnostic::new(codes::NONSTANDARD_SPELLING, message).with_value(text));
            return text.replaced_by(time.as_str());
        }
        Typed::Ambiguous { day_first, month_first } => {
            let message =
                format!("{} may be {day_first} or {month_first}, so it stays as it is", quote(text));
            let doubt = Diagnostic::new(codes::DOUBTFUL_CELL, message).with_value(text);
            diagnostics.push(doubt.with_hint("type the year, the month and the day in that order"));
        }
        Typed::Unknown => {}
    }
    text.clone()
}

/// The version of SPDX. People type it without `SPDX-`, which makes it a number.
pub(super) fn version(cell: &Cell, diagnostics: &mut Diagnostics) -> Text {
    let number = cell.text.trim();
    if number.parse::<f32>().is_err() {
        return cell.text.clone();
    }
    let meant = if number.contains('.') { format!("SPDX-{number}") } else { format!("SPDX-{number}.0") };
    let note = Diagnostic::new(codes::HISTORICAL_SPELLING, format!("{} is read as `{meant}`", quote(number)));
    diagnostics.push(note.with_value(&cell.text).with_field("spdxVersion"));
    cell.text.replaced_by(meant)
}

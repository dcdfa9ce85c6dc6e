//! Diagnostics as a compiler shows them. Every text from outside passes through `printable`.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use spdx_format::HashMap;
use spdx_format::text::{plural, printable};
use spdx_model::{Diagnostic, Diagnostics, Position, Severity};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::session::Unreadable;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const RED: Style = AnsiColor::Red.on_default().bold();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default().bold();
pub(crate) const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
const BLUE: Style = AnsiColor::Blue.on_default().bold();

/// Repeats may differ in what matters, so a few of each kind are shown before the count.
const SHOWN_OF_A_KIND: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    None,
    Folded,
    All,
}

/// Adds a line to a `String`.
macro_rules! line_to {
    ($text:expr, $($argument:tt)*) => {{
        use std::fmt::Write;
        _ = writeln!($text, $($argument)*);
    }};
}
pub(crate) use line_to;

/// The columns of the terminal, or a usual number if there is none.
pub(crate) fn width() -> usize {
    static WIDTH: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| {
        terminal_size::terminal_size().map_or(120, |(width, _)| usize::from(width.0).max(30))
    });
    *WIDTH
}

/// `text` made printable, and cut to `columns`.
pub(crate) fn fit(text: &str, columns: usize) -> String {
    let text = printable(&text[..text.floor_char_boundary(columns.saturating_mul(4) + 4)]).into_owned();
    if text.width() <= columns {
        return text;
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= columns
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

pub(crate) fn failure(error: &anyhow::Error) -> String {
    let mut text = String::new();
    match error.downcast_ref::<Unreadable>() {
        Some(Unreadable(name, error)) => one(&mut text, name, error.diagnostic()),
        // Our own errors already name their cause.
        None if error.is::<spdx_verify::VerifyError>() => {
            line_to!(text, "{RED}error{RED:#}: {}", printable(&error.to_string()))
        }
        None => line_to!(text, "{RED}error{RED:#}: {}", printable(&format!("{error:#}"))),
    }
    text
}

pub(crate) fn diagnostics(name: &str, list: &Diagnostics, detail: Detail) -> String {
    let mut text = String::new();
    if detail == Detail::None {
        return text;
    }
    // What has no place is already a count of its own kind.
    let kind = |diagnostic: &Diagnostic| {
        (diagnostic.position.is_some() || diagnostic.element.is_some()).then_some((
            diagnostic.code,
            diagnostic.severity,
            diagnostic.field,
        ))
    };
    let mut totals = HashMap::default();
    list.iter().filter_map(kind).for_each(|kind| totals.entry(kind).or_insert((0, 0)).0 += 1);
    for diagnostic in list {
        let mut alone = (1, 0);
        let (total, shown) = kind(diagnostic).and_then(|kind| totals.get_mut(&kind)).unwrap_or(&mut alone);
        *shown += 1;
        let most = if detail == Detail::All {
            usize::MAX
        } else if diagnostic.severity == Severity::Note {
            1
        } else {
            SHOWN_OF_A_KIND
        };
        if *shown <= most {
            one(&mut text, name, diagnostic);
        }
        if *shown == most && *total > most {
            line_to!(
                text,
                "      {BLUE}={BLUE:#} {BOLD}and {} more{BOLD:#} like this, {total} in all; -v shows them",
                *total - most
            );
        }
    }
    for (code, count) in list.omitted() {
        line_to!(
            text,
            "{}: {BLUE}note{BLUE:#}: {} of `{code}` beyond the limit",
            printable(name),
            plural(count, "further diagnostic")
        );
    }
    text
}

fn one(text: &mut String, name: &str, diagnostic: &Diagnostic) {
    let style = match diagnostic.severity {
        Severity::Error => RED,
        Severity::Warning => YELLOW,
        _ => BLUE,
    };
    let place = diagnostic.position.as_ref().map(|position| format!(":{position}")).unwrap_or_default();
    line_to!(
        text,
        "{BOLD}{}{place}:{BOLD:#} {style}{}[{}]{style:#}: {}",
        printable(name),
        diagnostic.severity,
        diagnostic.code,
        printable(&diagnostic.message)
    );
    if let Some(position) = &diagnostic.position {
        excerpt(text, position, diagnostic.value.as_deref(), style);
    }
    let mut context = String::new();
    for (label, part) in [
        ("element", diagnostic.element.as_deref()),
        ("field", diagnostic.field),
        ("clause", diagnostic.clause),
    ] {
        part.into_iter().for_each(|part| _ = write!(context, ", {label} {}", fit(part, 200)));
    }
    if let Some(context) = context.strip_prefix(", ") {
        line_to!(text, "      {BLUE}={BLUE:#} {DIM}{context}{DIM:#}");
    }
    if let Some(hint) = &diagnostic.hint {
        line_to!(text, "      {BLUE}={BLUE:#} {BOLD}hint{BOLD:#}: {}", printable(hint));
    }
}

/// The source line, clipped to the terminal around the place, and a mark under the value.
fn excerpt(text: &mut String, position: &Position, value: Option<&str>, style: Style) {
    let number = format!("{:>5}", position.line());
    let room = width().min(140) - number.len() - 3;
    let (before, after) = position.excerpt(room + 1);
    let (before, after) = (before.trim_start().replace('\t', " "), after.replace('\t', " "));
    let lead = room.saturating_sub(after.width()).max(room / 3);
    let mut before = printable(&before).into_owned();
    if before.width() > lead {
        before = fit(&before.chars().rev().collect::<String>(), lead).chars().rev().collect();
    }
    let after = fit(&after, room - before.width());
    let shared: usize = value
        .unwrap_or_default()
        .chars()
        .zip(after.chars())
        .take_while(|(a, b)| a == b)
        .filter_map(|(c, _)| c.width())
        .sum();
    line_to!(text, "{BLUE}{number} |{BLUE:#} {before}{after}");
    line_to!(
        text,
        "{BLUE}{} |{BLUE:#} {}{style}{}{style:#}",
        " ".repeat(number.len()),
        " ".repeat(before.width()),
        "^".repeat(shared.max(1))
    );
}

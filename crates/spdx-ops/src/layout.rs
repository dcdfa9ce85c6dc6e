//! How reports look as text. Every text from outside passes through `printable`.

use anstyle::{AnsiColor, Style};
use spdx_model::Code;
use spdx_support::text::{printable, start_without_passwords};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const RED: Style = AnsiColor::Red.on_default().bold();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default().bold();
pub(crate) const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const BLUE: Style = AnsiColor::Blue.on_default().bold();

/// How much a report shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// No diagnostics.
    None,
    /// A few of each kind, and a count of the rest.
    #[default]
    Folded,
    /// Everything.
    All,
}

/// The options for rendering a report as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The columns that a line may take. Fewer than 30 count as 30.
    pub width: usize,
    /// The lines of a screen.
    pub height: usize,
    /// Whether a diagnostic shows its line of the input.
    pub shows_source: bool,
    /// How much to show.
    pub detail: Detail,
    /// Whether the text has the escape codes for colours.
    pub is_coloured: bool,
    /// What the reader can use to get [`Detail::All`], such as a flag.
    pub way_to_all: Option<&'static str>,
    /// What the reader can use to get the report as data.
    pub way_to_data: Option<&'static str>,
    /// What the reader can use to repair a document.
    pub way_to_repair: &'static str,
    /// Hints in the terms of a front end. Each replaces any hint of a diagnostic with that code.
    pub hints: Vec<(Code, &'static str)>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            width: 120,
            height: 40,
            shows_source: true,
            detail: Detail::Folded,
            is_coloured: false,
            way_to_all: None,
            way_to_data: None,
            way_to_repair: "a repair",
            hints: Vec::new(),
        }
    }
}

impl Layout {
    /// A line that says why a job failed.
    pub fn error(&self, message: &str) -> String {
        self.finish(format!("{RED}error{RED:#}: {}\n", printable(message)))
    }

    pub(crate) fn columns(&self) -> usize {
        self.width.max(30)
    }

    /// What follows the count of rows that are not shown.
    pub(crate) fn way_to_rest(&self) -> String {
        let way = if self.detail == Detail::All { self.way_to_data } else { self.way_to_all };
        way.map(|way| format!("; {way} shows them")).unwrap_or_default()
    }

    /// Reports are made with colours, which are taken out here if they are not wanted.
    pub(crate) fn finish(&self, text: String) -> String {
        if self.is_coloured { text } else { anstream::adapter::strip_str(&text).to_string() }
    }
}

/// Adds a line to a `String`.
macro_rules! line_to {
    ($text:expr, $($argument:tt)*) => {{
        use std::fmt::Write;
        _ = writeln!($text, $($argument)*);
    }};
}
pub(crate) use line_to;

/// `text` made printable, and cut to `columns`.
pub(crate) fn fit(text: &str, columns: usize) -> String {
    let text = printable(&start_without_passwords(text, columns.saturating_mul(4) + 4)).into_owned();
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

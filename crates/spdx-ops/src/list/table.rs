//! A listing as a table that fits the terminal.

use unicode_width::UnicodeWidthStr;

use super::Listing;
use crate::layout::{BOLD, fit, line_to};
use crate::{Detail, Layout};

const GAP: &str = "  ";
/// No column is cut to less, even if the table is then too wide.
const NARROWEST: usize = 6;
/// Where nothing is cut, a longer cell pushes the rest of its row along, and does not pad all other rows.
const WIDEST: usize = 200;

impl Listing {
    /// The table. Its widest columns are cut so that it fits, unless the detail is [`Detail::All`].
    pub fn render(&self, layout: &Layout) -> String {
        let most = if layout.detail == Detail::All { usize::MAX / 8 } else { layout.columns() };
        let header: Vec<String> = self.columns.iter().map(|name| name.to_uppercase()).collect();
        let rows: Vec<Vec<String>> = self
            .rows
            .iter()
            .map(|row| row.iter().map(|cell| fit(&cell.to_text(", "), most)).collect())
            .collect();
        let width_of =
            |column: usize| rows.iter().chain([&header]).map(|row| row[column].width()).max().unwrap_or(0);
        let mut widths: Vec<usize> = (0..header.len()).map(width_of).collect();
        if layout.detail == Detail::All {
            widths = widths.into_iter().map(|width| width.min(WIDEST)).collect();
        }
        let room = most.saturating_sub(GAP.len() * widths.len().saturating_sub(1));
        while widths.iter().sum::<usize>() > room
            && let Some(widest) = widths.iter_mut().filter(|width| **width > NARROWEST).max()
        {
            *widest -= 1;
        }
        let mut text = String::new();
        line_to!(text, "{BOLD}{}{BOLD:#}", line(&header, &widths, layout.detail));
        for row in &rows {
            line_to!(text, "{}", line(row, &widths, layout.detail));
        }
        layout.finish(text)
    }
}

fn line(cells: &[String], widths: &[usize], detail: Detail) -> String {
    let mut line = String::new();
    for (cell, &width) in cells.iter().zip(widths) {
        let shown = if detail == Detail::All { cell.clone() } else { fit(cell, width) };
        line.extend([&shown, &" ".repeat(width.saturating_sub(shown.width())), GAP]);
    }
    line.trim_end().into()
}

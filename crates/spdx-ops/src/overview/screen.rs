//! An overview as text.

use spdx_format::text::plural;

use super::{Named, Overview, Row};
use crate::layout::{BOLD, DIM, fit, line_to};
use crate::{Detail, Layout};

const TREE_ROWS: usize = 16;
const LIST_ROWS: usize = 6;
const LABEL_COLUMNS: usize = 11;

struct Counted {
    key: &'static str,
    noun: &'static str,
    shows_zero: bool,
}

const COUNTED: [Counted; 7] = [
    Counted { key: "packages", noun: "package", shows_zero: true },
    Counted { key: "files", noun: "file", shows_zero: true },
    Counted { key: "snippets", noun: "snippet", shows_zero: false },
    Counted { key: "extractedLicenses", noun: "extracted licence", shows_zero: false },
    Counted { key: "relationships", noun: "relationship", shows_zero: false },
    Counted { key: "annotations", noun: "annotation", shows_zero: false },
    Counted { key: "vulnerabilities", noun: "vulnerability record", shows_zero: false },
];

struct Screen<'a> {
    text: String,
    layout: &'a Layout,
    width: usize,
}

impl Overview {
    /// The overview on one screen, or whole with [`Detail::All`].
    pub fn render(&self, layout: &Layout) -> String {
        let width = if layout.detail == Detail::All { 10_000 } else { layout.columns() };
        let mut screen = Screen { text: String::new(), layout, width };
        let wrapping = if self.attested { ", in an attestation" } else { "" };
        screen.field("Name", self.name.as_slice());
        screen.field("Version", &[format!("SPDX {} in {}{wrapping}", self.version, self.format.title())]);
        screen.field("Namespace", self.namespace.as_slice());
        screen.field("Created", self.created.as_slice());
        screen.field("Creators", &self.creators);
        screen.field("Describes", &self.described.iter().map(Named::title).collect::<Vec<_>>());
        screen.field("Holds", &self.count_lines(width));
        screen.field("Licences", &self.license_lines());
        screen.tree(&self.tree);
        layout.finish(screen.text)
    }

    fn count_lines(&self, width: usize) -> Vec<String> {
        let mut counts = Vec::new();
        for counted in &COUNTED {
            let count = self.counts.get(counted.key).copied().unwrap_or(0);
            if count > 0 || counted.shows_zero {
                counts.push(plural(count, counted.noun));
            }
        }
        let per_line = ((width - LABEL_COLUMNS) / 20).max(1);
        counts.chunks(per_line).map(|line| line.join(", ")).collect()
    }

    fn license_lines(&self) -> Vec<String> {
        let digits = self.licenses.first().map_or(0, |first| first.count.to_string().len());
        self.licenses.iter().map(|entry| format!("{:>digits$}  {}", entry.count, entry.license)).collect()
    }
}

impl Screen<'_> {
    fn field(&mut self, mut label: &str, values: &[String]) {
        let is_whole = self.layout.detail == Detail::All || values.len() <= LIST_ROWS + 1;
        let (shown, rest) = values.split_at(if is_whole { values.len() } else { LIST_ROWS });
        for value in shown {
            self.line(label, value);
            label = "";
        }
        if !rest.is_empty() {
            self.line(label, &format!("… and {} more", rest.len()));
        }
    }

    fn line(&mut self, label: &str, value: &str) {
        line_to!(self.text, "{BOLD}{label:<10}{BOLD:#} {}", fit(value, self.width - LABEL_COLUMNS));
    }

    /// Shows as many levels as fit, and at least two.
    fn tree(&mut self, tree: &[Row]) {
        const DEEPEST: usize = 40;
        if tree.is_empty() {
            return;
        }
        let most = if self.layout.detail == Detail::All { usize::MAX } else { TREE_ROWS };
        let rows_within = |depth: usize| tree.iter().filter(move |row| row.depth <= depth);
        let depth = (2..DEEPEST).take_while(|&depth| rows_within(depth).count() <= most).last().unwrap_or(1);
        let shown: Vec<&Row> = rows_within(depth).take(most).collect();
        self.text.push('\n');
        let mut rails = Vec::new();
        for row in &shown {
            rails.truncate(row.depth.saturating_sub(1));
            let mut lead = rails.concat();
            if row.depth > 0 {
                lead += if row.is_last { "└─ " } else { "├─ " };
                rails.push(if row.is_last { "   " } else { "│  " });
            }
            let title = row.package.title() + if row.repeat { " (repeated)" } else { "" };
            let room = self.width.saturating_sub(3 * row.depth).max(10);
            line_to!(self.text, "{DIM}{lead}{DIM:#}{}", fit(&title, room));
        }
        if shown.len() < tree.len() {
            line_to!(
                self.text,
                "{DIM}… and {} more{}{DIM:#}",
                tree.len() - shown.len(),
                self.layout.way_to_rest()
            );
        }
    }
}

//! An overview as text.

use spdx_support::text::plural;

use super::top::choose;
use super::{Named, Overview, Row};
use crate::layout::{BOLD, DIM, fit, line_to};
use crate::{Detail, Layout};

/// The tree gets this many lines even on a screen that is full without it.
const FEWEST_TREE_ROWS: usize = 10;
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
        let version = match self.format {
            crate::Format::CycloneDx => format!("CycloneDX {}", self.version),
            crate::Format::Xlsx => format!("SPDX {} in a {}", self.version, self.format.title()),
            _ => format!("SPDX {} in {}", self.version, self.format.title()),
        };
        screen.field("Version", &[version + wrapping]);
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

    /// Fills the rest of the screen with the top of the tree.
    fn tree(&mut self, tree: &[Row]) {
        if tree.is_empty() {
            return;
        }
        let left = self.layout.height.saturating_sub(self.text.lines().count() + 3);
        let most = if self.layout.detail == Detail::All { usize::MAX } else { left.max(FEWEST_TREE_ROWS) };
        let shown = choose(tree, most);
        self.text.push('\n');
        let mut rails = Vec::new();
        for choice in &shown {
            let row = &tree[choice.row];
            rails.truncate(row.depth.saturating_sub(1));
            let mut lead = rails.concat();
            if row.depth > 0 {
                lead += if row.is_last { "└─ " } else { "├─ " };
                rails.push(if row.is_last { "   " } else { "│  " });
            }
            let remark = match choice.hidden_children {
                0 if row.repeat => " (repeated)".into(),
                0 => String::new(),
                count => format!(" (+{count})"),
            };
            let room = self.width.saturating_sub(3 * row.depth + remark.len()).max(10);
            line_to!(self.text, "{DIM}{lead}{DIM:#}{}{DIM}{remark}{DIM:#}", fit(&row.package.title(), room));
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

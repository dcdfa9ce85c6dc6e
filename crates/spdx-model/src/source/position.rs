//! Places in an input, as lines and columns.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::CellMap;
use crate::internal::start_of;
use crate::password::{LONGEST_PASSWORD, next_password};

/// The text of one input.
pub(crate) struct Input {
    pub(crate) text: String,
    pub(super) marks: OnceLock<Vec<Mark>>,
    /// Empty unless the input is a spreadsheet.
    pub(super) cells: CellMap,
}

/// The line and column at every `STRIDE`th byte. With these a position costs the same in a file of
/// a million lines and in a file of one huge line.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    line: usize,
    column: usize,
}

const STRIDE: usize = 1024;

impl Mark {
    const START: Self = Self { line: 1, column: 1 };

    fn after(self, bytes: &[u8]) -> Self {
        let characters = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match memchr::memrchr(b'\n', bytes) {
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', bytes).count(),
                column: 1 + characters(&bytes[last + 1..]),
            },
            None => Self { line: self.line, column: self.column + characters(bytes) },
        }
    }
}

/// A place in an input. Displays as `line:column`, or in a spreadsheet as `sheet!C5`.
#[derive(Clone)]
pub struct Position {
    pub(crate) input: Arc<Input>,
    pub(crate) offset: usize,
}

impl Position {
    /// The line, or the row of a spreadsheet, counted from 1.
    pub fn line(&self) -> usize {
        self.mark().line
    }

    /// Whether it is a cell of a spreadsheet.
    pub fn is_cell(&self) -> bool {
        !self.input.cells.sheets.is_empty()
    }

    /// The column in characters, or the column of a spreadsheet, counted from 1.
    pub fn column(&self) -> usize {
        self.mark().column
    }

    /// Both [`Self::line`] and [`Self::column`], for the cost of one.
    pub fn line_and_column(&self) -> (usize, usize) {
        let Mark { line, column } = self.mark();
        (line, column)
    }

    /// The name of the sheet, if the input is a spreadsheet.
    pub fn sheet(&self) -> Option<&str> {
        let cells = &self.input.cells;
        cells.sheets.get(cells.find(self.offset)?.sheet as usize).map(String::as_str)
    }

    /// The bytes of decoded text before this place.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The text of this line before and from this place, each at most `reach` characters long. The password of a URL
    /// is left out.
    pub fn excerpt(&self, reach: usize) -> (String, String) {
        // A password may start or end far beyond what is shown.
        let margin = reach.saturating_mul(4).saturating_add(LONGEST_PASSWORD);
        let text = &self.input.text;
        let before = &text[start_of(text, self.offset.saturating_sub(margin)).len()..self.offset];
        let after = start_of(&text[self.offset..], margin);
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();

        let mut line = [before, after].concat();
        let mut place = before.len();
        let mut searched = 0;
        while let Some(password) = next_password(&line, searched) {
            place -= password.end.min(place).saturating_sub(password.start);
            searched = password.start;
            line.replace_range(password, "");
        }
        let (before, after) = line.split_at(place);
        let surplus = before.chars().count().saturating_sub(reach);
        (before.chars().skip(surplus).collect(), after.chars().take(reach).collect())
    }

    fn mark(&self) -> Mark {
        if let Some(cell) = self.input.cells.find(self.offset) {
            return Mark { line: cell.row as usize + 1, column: cell.column as usize + 1 };
        }
        let bytes = self.input.text.as_bytes();
        let marks = self.input.marks.get_or_init(|| {
            let later = bytes.chunks(STRIDE).scan(Mark::START, |mark, chunk| {
                *mark = mark.after(chunk);
                Some(*mark)
            });
            std::iter::once(Mark::START).chain(later).collect()
        });
        let block = self.offset / STRIDE;
        marks[block].after(&bytes[block * STRIDE..self.offset])
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(sheet), Some(cell)) = (self.sheet(), self.input.cells.find(self.offset)) {
            return write!(f, "{}!{cell}", crate::internal::printable(sheet));
        }
        let Mark { line, column } = self.mark();
        write!(f, "{line}:{column}")
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use crate::Source;

    #[test]
    fn lines_and_columns_count_characters_across_marks() {
        let source = Source::from(format!("\u{feff}a\n{}x\nlast", "é".repeat(2000)));
        let position = source.position(source.as_str().find('x').unwrap());
        assert_eq!(position.to_string(), "2:2001");
        assert_eq!(position.excerpt(3), ("ééé".into(), "x".into()));
        assert_eq!(source.position(usize::MAX).to_string(), "3:5");
    }

    #[test]
    fn an_excerpt_has_no_part_of_a_password() {
        let source = Source::from("https://ann:secret@example.org/a");
        assert_eq!(source.position(0).excerpt(15), (String::new(), "https://example".into()));
        assert_eq!(source.position(14).excerpt(4), ("s://".into(), "exam".into()));
    }

    #[test]
    fn a_narrowed_source_keeps_positions() {
        let source = Source::from("one\ntwo three");
        let inner = source.narrow(&source.as_str()[4..]);
        assert_eq!(inner.text(&inner.as_str()[4..]).position().unwrap().to_string(), "2:5");
    }
}

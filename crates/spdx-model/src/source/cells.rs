//! Places in a spreadsheet.

/// Where a cell is in its workbook. Each number counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellAddress {
    /// The index of the sheet.
    pub sheet: u32,
    /// The row.
    pub row: u32,
    /// The column.
    pub column: u32,
}

impl CellAddress {
    /// The letters of the column, such as `AB`.
    pub fn letters(self) -> String {
        let mut letters = String::new();
        let mut rest = u64::from(self.column) + 1;
        while rest > 0 {
            rest -= 1;
            letters.insert(0, char::from(b'A' + (rest % 26) as u8));
            rest /= 26;
        }
        letters
    }
}

/// The address within the sheet, such as `AB12`.
impl std::fmt::Display for CellAddress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.letters(), u64::from(self.row) + 1)
    }
}

/// A workbook is read through one text that has all its cells in a row. This says which part is which cell.
#[derive(Debug, Default)]
pub struct CellMap {
    /// The names of the sheets.
    pub sheets: Vec<String>,
    /// The offset at which each cell starts, in rising order.
    pub starts: Vec<(usize, CellAddress)>,
}

impl CellMap {
    pub(super) fn find(&self, offset: usize) -> Option<CellAddress> {
        let index = self.starts.partition_point(|(start, _)| *start <= offset).checked_sub(1)?;
        Some(self.starts[index].1)
    }
}

//! The packages, files, licences or relationships of documents, as rows.

pub(crate) mod columns;
pub(crate) mod condition;
pub(crate) mod licenses;
pub(crate) mod pattern;
pub(crate) mod rows;
mod table;

use std::io::{self, Write};
use std::str::FromStr;

use serde::ser::{Serialize, SerializeMap, Serializer};
use spdx_io::Sbom;
use spdx_model::{Diagnostics, Text, ValueError, has_password, hide_passwords};
use spdx_sbom::{ElementId, ElementKind, Key, SbomSet};

use self::columns::{Column, columns_of};
pub use self::condition::Condition;
use self::condition::Filter;
use self::rows::Rows;

/// What a listing has a row for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListKind {
    /// Each package.
    #[default]
    Packages,
    /// Each file.
    Files,
    /// Each licence, with the elements that use it.
    Licenses,
    /// Each relationship.
    Relationships,
    /// The document itself, in one row.
    Document,
}

impl FromStr for ListKind {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        match name {
            "packages" => Ok(Self::Packages),
            "files" => Ok(Self::Files),
            "licenses" | "licences" => Ok(Self::Licenses),
            "relationships" => Ok(Self::Relationships),
            "document" => Ok(Self::Document),
            _ => Err(ValueError::new(
                "a list is of packages, files, licenses, relationships or the document",
                0,
            )),
        }
    }
}

impl ListKind {
    /// The name of every column that it has, but for those that are called `property:NAME`.
    pub fn columns(self) -> Vec<&'static str> {
        columns_of(self).into_iter().map(|(name, _)| name).collect()
    }

    /// The kind of its elements, unless its rows are no elements.
    pub fn element_kind(self) -> Option<ElementKind> {
        match self {
            Self::Packages => Some(ElementKind::Package),
            Self::Files => Some(ElementKind::File),
            Self::Document => Some(ElementKind::Document),
            Self::Licenses | Self::Relationships => None,
        }
    }

    fn usual_columns(self) -> &'static [&'static str] {
        match self {
            Self::Packages => &["name", "version", "license", "supplier", "purl"],
            Self::Files => &["name", "license", "package", "sha1"],
            Self::Licenses => &["license", "count", "users"],
            Self::Relationships => &["from", "fromName", "type", "to", "toName"],
            Self::Document => &["name", "author", "tool", "created", "sbomType"],
        }
    }
}

/// The options of [`list`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ListOptions {
    /// What to list.
    pub kind: ListKind,
    /// The columns, from [`ListKind::columns`]. Without any, the usual ones, and `document` for several documents.
    pub columns: Vec<String>,
    /// Only the rows that meet all of these are listed.
    pub conditions: Vec<Condition>,
    /// Only the elements that an [overview](crate::show()) counts under this licence are listed. NOASSERTION stands for none.
    pub license: Option<String>,
    /// Whether the usual columns have `document` even for one, whose listing is to be joined with others.
    pub names_document: bool,
}

impl ListOptions {
    /// Whether a column or a condition is `ships`. Its answer takes all documents at once, as one may use another.
    pub fn asks_what_ships(&self) -> bool {
        let is_ships = |name: &String| {
            Column::find(self.kind, name).is_some_and(|column| column.key() == Some(&Key::Ships))
        };
        self.columns.iter().any(is_ships)
            || Filter::new(self.kind, &self.conditions).is_ok_and(|filter| filter.asks_what_ships())
    }
}

/// One value of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// The element has no such value.
    Absent,
    /// A text.
    Text(Text),
    /// The values of a field that may repeat.
    List(Vec<Text>),
    /// True or false.
    Bool(bool),
    /// A count.
    Count(usize),
}

/// The result of [`list`]. It serialises to a list with an object for each row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// The rows, each with a cell for each column.
    pub rows: Vec<Vec<Cell>>,
    /// The element of each row in the view of its document, if the rows are elements.
    pub elements: Vec<ElementId>,
    /// A remark for each row that is listed because its version cannot be compared, after the name of its document.
    pub remarks: Vec<(String, Diagnostics)>,
}

/// Lists documents of any version, each given with its name. A cell has what its document states.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageVersion: 1.3\n")?;
/// let mut options = spdx_ops::ListOptions::default();
/// options.conditions.push("name=z*".parse()?);
/// assert_eq!(spdx_ops::list(&[("zlib.spdx", &input.document)], &options)?.rows.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// When a column does not exist.
pub fn list(documents: &[(&str, &Sbom)], options: &ListOptions) -> Result<Listing, ValueError> {
    let mut names: Vec<&str> = options.columns.iter().map(|name| name.trim()).collect();
    if names.is_empty() {
        if documents.len() > 1 || options.names_document {
            names.push("document");
        }
        names.extend(options.kind.usual_columns());
    }
    let mut columns: Vec<Column> = Vec::new();
    for name in names {
        let column = Column::named(options.kind, name)?;
        if !columns.contains(&column) {
            columns.push(column);
        }
    }
    let filter = Filter::new(options.kind, &options.conditions)?;
    let set = SbomSet::new(documents.iter().copied());
    let (mut cells, mut elements, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    for input in 0..documents.len() {
        let rows = Rows::new(&set, input, options.kind);
        let mut selected = filter.select(&rows);
        if let Some(id) = &options.license {
            selected.retain(|&row| {
                rows.elements.get(row).is_some_and(|&element| licenses::is_under(rows.view(), element, id))
            });
        }
        elements.extend(selected.iter().filter_map(|&row| rows.elements.get(row)));
        remarks.extend(
            Some((set.name(input).into(), filter.doubts(&rows, &selected)))
                .filter(|(_, doubts)| !doubts.is_empty()),
        );
        for row in selected {
            cells.push(columns.iter().map(|column| rows.cell(row, column).without_passwords()).collect());
        }
    }
    Ok(Listing {
        columns: columns.into_iter().map(|column| column.name.into_owned()).collect(),
        rows: cells,
        elements,
        remarks,
    })
}

impl Cell {
    pub(crate) fn without_passwords(mut self) -> Self {
        let texts = match &mut self {
            Self::Text(text) => std::slice::from_mut(text),
            Self::List(texts) => texts,
            Self::Absent | Self::Bool(_) | Self::Count(_) => &mut [],
        };
        for text in texts.iter_mut().filter(|text| has_password(text)) {
            *text = text.replaced_by(hide_passwords(text));
        }
        self
    }

    /// Whether `text` is this cell as it comes back from CSV, where white space and the case of `TRUE` may differ.
    pub(crate) fn is_spelt(&self, text: &str) -> bool {
        match self {
            Self::Text(cell) if cell == text => true,
            Self::Bool(_) => self.to_text("").eq_ignore_ascii_case(text),
            _ => self.to_text("\n").split_whitespace().eq(text.split_whitespace()),
        }
    }

    pub(crate) fn to_text(&self, separator: &str) -> String {
        match self {
            Self::Absent => String::new(),
            Self::Text(text) => text.to_string(),
            Self::List(texts) => texts.join(separator),
            Self::Bool(truth) => truth.to_string(),
            Self::Count(count) => count.to_string(),
        }
    }
}

impl Listing {
    /// Gives each cell a text of its own. Until then a cell keeps the whole text of its document in memory.
    pub fn detach(&mut self) {
        let copy = |text: &mut Text| *text = text.as_str().into();
        for cell in self.rows.iter_mut().flatten() {
            match cell {
                Cell::Text(text) => copy(text),
                Cell::List(texts) => texts.iter_mut().for_each(copy),
                Cell::Absent | Cell::Bool(_) | Cell::Count(_) => {}
            }
        }
    }

    /// Writes CSV with a header row. A cell that a spreadsheet would take for a formula gets `'` before it.
    ///
    /// # Errors
    ///
    /// When `output` fails.
    pub fn write_csv(&self, mut output: impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        for row in &self.rows {
            for cell in row {
                match cell {
                    Cell::Text(text) if !is_formula(text) => writer.write_field(text.as_bytes())?,
                    _ => writer.write_field(without_formula(cell.to_text("\n")))?,
                }
            }
            writer.write_record(None::<&str>)?;
        }
        let bytes = writer.into_inner().map_err(|error| error.into_error())?;
        // Without the mark, Excel reads the file in the code page of the machine.
        if !bytes.is_ascii() {
            output.write_all("\u{feff}".as_bytes())?;
        }
        output.write_all(&bytes)?;
        output.flush()
    }
}

fn is_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}

fn without_formula(text: String) -> String {
    if is_formula(&text) { format!("'{text}") } else { text }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent => serializer.serialize_none(),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(texts) => serializer.collect_seq(texts.iter().map(Text::as_str)),
            Self::Bool(truth) => truth.serialize(serializer),
            Self::Count(count) => count.serialize(serializer),
        }
    }
}

struct JsonRow<'a> {
    columns: &'a [String],
    cells: &'a [Cell],
}

impl Serialize for JsonRow<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.columns.len()))?;
        for (name, cell) in self.columns.iter().zip(self.cells) {
            map.serialize_entry(name, cell)?;
        }
        map.end()
    }
}

impl Serialize for Listing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows.iter().map(|cells| JsonRow { columns: &self.columns, cells }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_of_the_csv_starts_a_formula() {
        let rows = ["=1+1", " @x", "-2", "a,\"é\""].map(|text| vec![Cell::Text(text.into())]).into();
        let mut bytes = Vec::new();
        Listing { columns: vec!["name".into()], rows, elements: Vec::new(), remarks: Vec::new() }
            .write_csv(&mut bytes)
            .unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), "\u{feff}name\n'=1+1\n' @x\n'-2\n\"a,\"\"é\"\"\"\n");
    }
}

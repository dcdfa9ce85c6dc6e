//! The packages, files, licences or relationships of documents, as rows.

mod columns;
mod table;

use std::io::{self, Write};
use std::str::FromStr;

use serde::ser::{Serialize, SerializeMap, Serializer};
use spdx_format::text::{did_you_mean, quote};
use spdx_io::Sbom;
use spdx_model::{Text, ValueError};

use self::columns::{Column, columns_of, rows_of};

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
}

impl FromStr for ListKind {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        match name {
            "packages" => Ok(Self::Packages),
            "files" => Ok(Self::Files),
            "licenses" | "licences" => Ok(Self::Licenses),
            "relationships" => Ok(Self::Relationships),
            _ => Err(ValueError::new("a list is of packages, files, licenses or relationships", 0)),
        }
    }
}

impl ListKind {
    /// The name of every column that it has.
    pub fn columns(self) -> Vec<&'static str> {
        columns_of(self).iter().map(|column| column.name).collect()
    }

    fn usual_columns(self) -> &'static [&'static str] {
        match self {
            Self::Packages => &["name", "version", "license", "supplier", "purl"],
            Self::Files => &["name", "license", "package", "sha1"],
            Self::Licenses => &["license", "count", "users"],
            Self::Relationships => &["from", "type", "to"],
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
    pub columns: Vec<&'static str>,
    /// The rows, each with a cell for each column.
    pub rows: Vec<Vec<Cell>>,
}

/// Lists documents of any version, each given with its name. SPDX 3 is listed as 2.3 has it.
///
/// # Errors
///
/// When a column does not exist.
pub fn list(documents: &[(&str, &Sbom)], options: &ListOptions) -> Result<Listing, ValueError> {
    let mut names: Vec<&str> = options.columns.iter().map(|name| name.trim()).collect();
    if names.is_empty() {
        if documents.len() > 1 {
            names.push("document");
        }
        names.extend(options.kind.usual_columns());
    }
    let all = columns_of(options.kind);
    let mut columns: Vec<Column> = Vec::new();
    for name in names {
        let Some(column) = all.iter().find(|column| column.name.eq_ignore_ascii_case(name)) else {
            let known = options.kind.columns();
            let hint = did_you_mean(name, known.iter().copied())
                .map(|hint| format!(" ({hint})"))
                .unwrap_or_default();
            return Err(ValueError::new(
                format!("there is no column {}{hint}; the columns are {}", quote(name), known.join(", ")),
                0,
            ));
        };
        if columns.iter().all(|earlier| earlier.name != column.name) {
            columns.push(*column);
        }
    }
    let rows = documents
        .iter()
        .flat_map(|(name, sbom)| rows_of(name, &sbom.as_document(), options.kind, &columns))
        .collect();
    Ok(Listing { columns: columns.iter().map(|column| column.name).collect(), rows })
}

impl Cell {
    fn to_text(&self, separator: &str) -> String {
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
    /// Writes CSV with a header row. A cell that a spreadsheet would take for a formula gets `'` before it.
    ///
    /// # Errors
    ///
    /// When `output` fails.
    pub fn write_csv(&self, mut output: impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(&self.columns)?;
        for row in &self.rows {
            writer.write_record(row.iter().map(|cell| without_formula(cell.to_text("\n"))))?;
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

fn without_formula(text: String) -> String {
    if text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text
    }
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
    columns: &'a [&'static str],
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
        Listing { columns: vec!["name"], rows }.write_csv(&mut bytes).unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), "\u{feff}name\n'=1+1\n' @x\n'-2\n\"a,\"\"é\"\"\"\n");
    }
}

//! The parts of an xlsx file (ECMA-376), written a sheet at a time.

use std::io::{self, BufWriter, Cursor, Write};

use spdx_format::read::CellAddress;
use spdx_format::text::escape_with;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::cells::Entry;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// The places of the formats among the `cellXfs` of [`STYLES`].
const HEADER_STYLE: usize = 1;
const TEXT_STYLE: usize = 2;
const DATE_STYLE: usize = 3;

/// The number format 49 is `@`. With it, a version that someone edits stays text.
const STYLES: &str = r#"<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFDDE5F0"/></patternFill></fill></fills>
<borders count="2"><border/><border><left/><right/><top/><bottom style="thin"/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="2" borderId="1" xfId="0" applyFont="1" applyFill="1" applyBorder="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
<alignment horizontal="left" vertical="top" wrapText="1"/></xf>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
<alignment horizontal="left" vertical="top"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

const LINE_POINTS: usize = 15;
/// The number that Excel gives the first day of 1970.
const DAY_OF_EPOCH: f64 = 25_569.0;
const SECONDS_PER_DAY: f64 = 86_400.0;

pub(super) struct Sheet<'a> {
    pub(super) name: &'static str,
    pub(super) headers: Vec<&'static str>,
    /// In characters.
    pub(super) widths: Vec<usize>,
    /// The lines of text of each row below the header.
    pub(super) lines: Vec<usize>,
    /// By row, and then by column.
    pub(super) cells: Vec<Cell<'a>>,
}

pub(super) struct Cell<'a> {
    /// It counts from the first row below the header.
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) entry: Entry<'a>,
}

/// A workbook that has been compressed as far as it is written.
pub(super) struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    names: Vec<&'static str>,
}

impl Workbook {
    pub(super) fn new() -> Self {
        Self { zip: ZipWriter::new(Cursor::default()), names: Vec::new() }
    }

    pub(super) fn add(&mut self, sheet: &Sheet<'_>) -> io::Result<()> {
        self.names.push(sheet.name);
        self.start(&format!("xl/worksheets/sheet{}.xml", self.names.len()))?;
        let mut output = BufWriter::with_capacity(1 << 16, &mut self.zip);
        sheet.write(&mut output)?;
        output.into_inner().map(drop).map_err(io::Error::from)
    }

    pub(super) fn finish(mut self) -> io::Result<Vec<u8>> {
        let (mut sheets, mut relations, mut types) = (String::new(), String::new(), String::new());
        for (number, name) in (1..).zip(&self.names) {
            let part = format!("worksheets/sheet{number}.xml");
            sheets += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="sheet{number}"/>"#);
            relations += &relation(&format!("sheet{number}"), "worksheet", &part);
            types += &content_type(&part, "worksheet");
        }
        relations += &relation("styles", "styles", "styles.xml");
        types += &(content_type("styles.xml", "styles") + &content_type("workbook.xml", "sheet.main"));
        let list = |relations: &str| {
            format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{relations}</Relationships>"#)
        };
        let of_lists = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
        let views = "<bookViews><workbookView/></bookViews>";
        let parts = [
            (
                "xl/workbook.xml",
                format!(
                    r#"<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}">{views}<sheets>{sheets}</sheets></workbook>"#
                ),
            ),
            ("xl/styles.xml", format!(r#"<styleSheet xmlns="{MAIN}">{STYLES}</styleSheet>"#)),
            ("xl/_rels/workbook.xml.rels", list(&relations)),
            ("_rels/.rels", list(&relation("book", "officeDocument", "xl/workbook.xml"))),
            (
                "[Content_Types].xml",
                format!(r#"<Types xmlns="{PACKAGE}/content-types">{of_lists}{types}</Types>"#),
            ),
        ];
        for (name, content) in parts {
            self.start(name)?;
            self.zip.write_all(content.as_bytes())?;
        }
        Ok(self.zip.finish()?.into_inner())
    }

    fn start(&mut self, name: &str) -> io::Result<()> {
        // The start of 1980, and never the clock.
        self.zip
            .start_file(name, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
        writeln!(self.zip, "{DECLARATION}")
    }
}

fn relation(id: &str, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
}

fn content_type(part: &str, kind: &str) -> String {
    format!(r#"<Override PartName="/xl/{part}" ContentType="{TYPES}.{kind}+xml"/>"#)
}

impl Sheet<'_> {
    fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let letters_of = |column: u32| CellAddress { sheet: 0, row: 0, column }.letters();
        let letters: Vec<String> = (0..self.headers.len() as u32).map(letters_of).collect();
        let range = format!("A1:{}{}", letters[letters.len() - 1], self.lines.len() + 1);
        let frozen = r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#;
        write!(output, r#"<worksheet xmlns="{MAIN}"><dimension ref="{range}"/>"#)?;
        write!(
            output,
            r#"<sheetViews><sheetView workbookViewId="0">{frozen}</sheetView></sheetViews><cols>"#
        )?;
        for (number, width) in (1..).zip(&self.widths) {
            write!(output, r#"<col min="{number}" max="{number}" width="{width}" customWidth="1"/>"#)?;
        }
        write!(output, r#"</cols><sheetData><row r="1">"#)?;
        for (column, header) in letters.iter().zip(&self.headers) {
            write!(output, r#"<c r="{column}1" s="{HEADER_STYLE}""#)?;
            write_text(output, header)?;
        }
        for cells in self.cells.chunk_by(|left, right| left.row == right.row) {
            let (row, lines) = (cells[0].row + 2, self.lines[cells[0].row as usize]);
            write!(output, r#"</row><row r="{row}""#)?;
            if lines > 1 {
                write!(output, r#" ht="{}" customHeight="1""#, lines * LINE_POINTS)?;
            }
            output.write_all(b">")?;
            for cell in cells {
                let style = if matches!(cell.entry, Entry::Date(_)) { DATE_STYLE } else { TEXT_STYLE };
                write!(output, r#"<c r="{}{row}" s="{style}""#, letters[cell.column as usize])?;
                match &cell.entry {
                    Entry::Text(text) => write_text(output, text)?,
                    Entry::Date(time) => {
                        write!(output, "><v>{}</v></c>", DAY_OF_EPOCH + *time as f64 / SECONDS_PER_DAY)?
                    }
                    Entry::Absent | Entry::Blank => output.write_all(b"/>")?,
                }
            }
        }
        write!(output, r#"</row></sheetData><autoFilter ref="{range}"/></worksheet>"#)
    }
}

/// Ends a cell with its text. A text of this type is never a formula.
fn write_text(output: &mut impl Write, text: &str) -> io::Result<()> {
    // 0xEF starts U+FFFE and U+FFFF.
    let is_special =
        |byte: u8| (byte < b' ') | (byte == b'<') | (byte == b'>') | (byte == b'&') | (byte == 0xEF);
    output.write_all(br#" t="inlineStr"><is><t xml:space="preserve">"#)?;
    for (number, piece) in text.split("_x").enumerate() {
        // `_x000D_` stands for a control character, so the mark of a text that looks like one is escaped itself.
        let looks_escaped =
            piece.get(..4).is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        if number > 0 {
            output.write_all(if looks_escaped { b"_x005F_x" } else { b"_x" })?;
        }
        let escaped = escape_with(piece, is_special, |c, escaped| match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}' => {
                *escaped += &format!("_x{:04X}_", u32::from(c))
            }
            c => escaped.push(c),
        });
        output.write_all(escaped.as_bytes())?;
    }
    output.write_all(b"</t></is></c>")
}

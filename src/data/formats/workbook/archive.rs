//! Measures a zipped workbook before it is opened, since a small one can stand for a huge table.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use memchr::memmem::Finder;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::or_damaged;
use crate::data::input::{Input, too_compressed};
use crate::diagnostic::{Problem, limits};

const BUFFER_SIZE: usize = 1 << 18;

#[derive(Default)]
pub(super) struct CellCounts {
    /// What opening an ods file would lay out at once.
    pub open_document: usize,
    /// The fullest sheet of an xlsx file has at least this many.
    pub fullest_xlsx_sheet: usize,
}

/// Counts a workbook's cells, and fails if it inflates past the limit. The parts are really
/// inflated, since a zip file can lie about their sizes. A file that is no zip has counts of zero.
pub(super) fn count_cells(input: &Input<'_>, bytes: &[u8]) -> Result<CellCounts, Problem> {
    let mut counts = CellCounts::default();
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(counts);
    };

    let mut allowance = limits::inflated(bytes.len() as u64);
    for index in 0..archive.len() {
        let Ok(part) = archive.by_index(index) else {
            continue;
        };
        let size = or_damaged(measure_part(part.take(allowance + 1)), input)?;
        if size.bytes > allowance {
            return Err(too_compressed(&input.name));
        }
        allowance -= size.bytes;
        counts.fullest_xlsx_sheet = counts.fullest_xlsx_sheet.max(size.xlsx_cells);
    }

    if let Ok(content) = archive.by_name("content.xml") {
        counts.open_document = open_document_cells(BufReader::new(content));
    }
    Ok(counts)
}

#[derive(Debug, Default, PartialEq)]
struct PartSize {
    bytes: u64,
    xlsx_cells: usize,
}

/// Cells are counted by their closing tags, which empty ones lack. A tag that straddles two reads
/// is missed, which is harmless in a lower bound.
fn measure_part(part: impl Read) -> io::Result<PartSize> {
    let mut reader = BufReader::with_capacity(BUFFER_SIZE, part);
    let closing_tag = Finder::new("</c>");
    let mut size = PartSize::default();
    loop {
        let chunk = reader.fill_buf()?;
        let length = chunk.len();
        if length == 0 {
            return Ok(size);
        }
        size.bytes += length as u64;
        size.xlsx_cells += closing_tag.find_iter(chunk).count();
        reader.consume(length);
    }
}

/// The cells up to the last filled row and column of each sheet, with repeats written out.
fn open_document_cells(content: impl BufRead) -> usize {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut in_earlier_sheets: usize = 0;
    let mut sheet = SheetExtent::default();
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
            Ok(Event::Eof) | Err(_) => return in_earlier_sheets.saturating_add(sheet.cells()),
            Ok(_) => continue,
        };
        match tag.name().as_ref() {
            "table:table" => {
                in_earlier_sheets = in_earlier_sheets.saturating_add(sheet.cells());
                sheet = SheetExtent::default();
            }
            "table:table-row" => sheet.start_row(&tag),
            "table:table-cell" | "table:covered-table-cell" => sheet.add_cell(&tag),
            _ => {}
        }
    }
}

/// How far the tags of an OpenDocument sheet have come, and how far its filled cells reach.
#[derive(Default)]
struct SheetExtent {
    row: usize,
    column: usize,
    filled_rows: usize,
    filled_columns: usize,
}

impl SheetExtent {
    fn start_row(&mut self, tag: &BytesStart<'_>) {
        let rows = repeat_count(tag, "table:number-rows-repeated");
        self.row = self.row.saturating_add(rows);
        self.column = 0;
    }

    fn add_cell(&mut self, tag: &BytesStart<'_>) {
        let columns = repeat_count(tag, "table:number-columns-repeated");
        self.column = self.column.saturating_add(columns);
        if has_value_or_formula(tag) {
            self.filled_rows = self.row;
            self.filled_columns = self.filled_columns.max(self.column);
        }
    }

    fn cells(&self) -> usize {
        self.filled_rows.saturating_mul(self.filled_columns)
    }
}

/// How many rows or cells a tag stands for.
fn repeat_count(tag: &BytesStart<'_>, attribute_name: &str) -> usize {
    match tag.try_get_attribute(attribute_name) {
        Ok(Some(attribute)) => attribute.value.parse().unwrap_or(1),
        _ => 1,
    }
}

fn has_value_or_formula(cell: &BytesStart<'_>) -> bool {
    cell.attributes().flatten().any(|attribute| {
        let name = attribute.key.into_inner();
        name.starts_with("office:") || name == "table:formula"
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cells_with_contents_count() {
        let row = r#"<row><c r="A1"><v>1</v></c><c r="B1" s="2"/><c r="C1"><v>2</v></c></row>"#;
        let size = measure_part(row.repeat(3).as_bytes()).unwrap();
        let expected = PartSize {
            bytes: 3 * row.len() as u64,
            xlsx_cells: 6,
        };
        assert_eq!(size, expected);
    }

    #[test]
    fn repeats_count_unless_they_are_trailing_blanks() {
        let filled = wide_rows(6000, r#"office:value="1""#);
        let blank = wide_rows(1_000_000, "");
        let sheet = format!("<table:table>{filled}{blank}</table:table>");
        assert_eq!(open_document_cells(sheet.repeat(2).as_bytes()), 192_000_000);
    }

    /// `count` rows of 16,000 cells with these attributes.
    fn wide_rows(count: usize, attributes: &str) -> String {
        let cell =
            format!(r#"<table:table-cell table:number-columns-repeated="16000" {attributes}/>"#);
        format!(r#"<table:table-row table:number-rows-repeated="{count}">{cell}</table:table-row>"#)
    }
}

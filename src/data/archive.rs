//! Measures a zipped workbook before it is opened, since a small one can stand for a huge table.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::input::{Input, too_compressed};
use crate::diagnostic::Problem;
use crate::diagnostic::limits;

#[derive(Default)]
pub(super) struct CellCounts {
    /// What opening an ODS file would lay out at once.
    pub laid_out: usize,
    /// The fullest sheet of an xlsx file has at least this many.
    pub in_fullest_sheet: usize,
}

/// The parts are inflated and counted, since a zip file can lie about their sizes.
pub(super) fn count_cells(input: &Input<'_>, bytes: &[u8]) -> Result<CellCounts, Problem> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(CellCounts::default());
    };
    let (mut left, mut in_fullest_sheet) = (limits::inflated(bytes.len() as u64), 0);
    for index in 0..archive.len() {
        let measured = archive
            .by_index(index)
            .map_or(Ok((0, 0)), |part| size_and_cells(part.take(left + 1)));
        let (size, cells) = measured.map_err(|error| input.damaged("a workbook", &error))?;
        left = left
            .checked_sub(size)
            .ok_or_else(|| too_compressed(&input.name))?;
        in_fullest_sheet = in_fullest_sheet.max(cells);
    }
    let laid_out = archive
        .by_name("content.xml")
        .map_or(0, |content| open_document_cells(BufReader::new(content)));
    Ok(CellCounts {
        laid_out,
        in_fullest_sheet,
    })
}

/// A cell whose closing tag straddles two reads is missed, which is harmless in a lower bound.
fn size_and_cells(part: impl Read) -> io::Result<(u64, usize)> {
    let (mut part, cell_end) = (
        BufReader::with_capacity(1 << 18, part),
        memchr::memmem::Finder::new("</c>"),
    );
    let (mut size, mut cells): (u64, usize) = (0, 0);
    loop {
        let chunk = part.fill_buf()?;
        let length = chunk.len();
        if length == 0 {
            return Ok((size, cells));
        }
        (size, cells) = (
            size + length as u64,
            cells + cell_end.find_iter(chunk).count(),
        );
        part.consume(length);
    }
}

/// The cells up to the last filled row and column of each sheet, with repeats written out.
fn open_document_cells(content: impl BufRead) -> usize {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut earlier_sheets, mut place, mut extent): (usize, [usize; 2], [usize; 2]) =
        Default::default();
    loop {
        buffer.clear();
        let total = earlier_sheets.saturating_add(extent[0].saturating_mul(extent[1]));
        let tag = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
            Ok(Event::Eof) | Err(_) => return total,
            Ok(_) => continue,
        };
        match tag.name().as_ref() {
            "table:table" => (earlier_sheets, place, extent) = (total, [0; 2], [0; 2]),
            "table:table-row" => {
                place = [
                    place[0].saturating_add(repeats(&tag, "table:number-rows-repeated")),
                    0,
                ]
            }
            "table:table-cell" | "table:covered-table-cell" => {
                place[1] = place[1].saturating_add(repeats(&tag, "table:number-columns-repeated"));
                let mut names = tag
                    .attributes()
                    .flatten()
                    .map(|attribute| attribute.key.into_inner());
                if names.any(|name| name.starts_with("office:") || name == "table:formula") {
                    extent = [place[0], extent[1].max(place[1])];
                }
            }
            _ => {}
        }
    }
}

fn repeats(tag: &BytesStart<'_>, name: &str) -> usize {
    tag.try_get_attribute(name)
        .ok()
        .flatten()
        .and_then(|attribute| attribute.value.parse().ok())
        .unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::{open_document_cells, size_and_cells};

    #[test]
    fn only_cells_with_contents_count() {
        let row = r#"<row><c r="A1"><v>1</v></c><c r="B1" s="2"/><c r="C1"><v>2</v></c></row>"#;
        assert_eq!(
            size_and_cells(row.repeat(3).as_bytes()).ok(),
            Some((3 * row.len() as u64, 6))
        );
    }

    #[test]
    fn repeats_count_unless_they_are_trailing_blanks() {
        let row = |times: usize, cell: &str| {
            let cell =
                format!(r#"<table:table-cell table:number-columns-repeated="16000" {cell}/>"#);
            format!(
                r#"<table:table-row table:number-rows-repeated="{times}">{cell}</table:table-row>"#
            )
        };
        let sheet = format!(
            "<table:table>{}{}</table:table>",
            row(6000, r#"office:value="1""#),
            row(1_000_000, "")
        );
        assert_eq!(open_document_cells(sheet.repeat(2).as_bytes()), 192_000_000);
    }
}

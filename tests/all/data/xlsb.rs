//! Binary workbooks. The Python libraries that write the other samples cannot write one, so the
//! test builds its own, with just the records of [MS-XLSB] that a reader needs.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{Case, column};

/// The types of records.
const ROW_START: u8 = 0x00;
const TEXT_CELL: u8 = 0x06;
const WORKBOOK_END: u8 = 0x84;
const SHEET_NAMES_END: u8 = 0x90;
const CELLS_START: u8 = 0x91;
const CELLS_END: u8 = 0x92;
const SHEET_EXTENT: u8 = 0x94;
const SHEET_NAME: u8 = 0x9c;

#[test]
fn a_stray_cell_in_the_far_corner_is_harmless() {
    let last_row = 1_048_575;
    let last_column = 16_383;
    let cells = [
        text_cell(0, 0, "x"),
        text_cell(0, 1, "y"),
        text_cell(1, 0, "1"),
        text_cell(1, 1, "2"),
        text_cell(2, 0, "3"),
        text_cell(2, 1, "4"),
        text_cell(last_row, last_column, "7"),
    ];
    let case = Case::reading("t.xlsb", "", "x x; y y; point").with_file("t.xlsb", workbook(&cells));

    let table = case.stats_table();

    assert_eq!(column(&table, "x"), [1, 3]);
    assert_eq!(column(&table, "y"), [2, 4]);
}

/// A workbook with these cells in its one sheet.
fn workbook(cells: &[Vec<u8>]) -> Vec<u8> {
    let relationships = br#"<Relationship Id="r" Target="worksheets/s.bin"/>"#;

    // Eight bytes that do not matter here, the id of the relationship, and the name.
    let sheet_name = [vec![0; 8], wide_string("r"), wide_string("rows")].concat();
    let book = [
        record(SHEET_NAME, &sheet_name),
        record(SHEET_NAMES_END, &[]),
        record(WORKBOOK_END, &[]),
    ];
    let sheet = [
        record(SHEET_EXTENT, &[0; 16]),
        record(CELLS_START, &[]),
        cells.concat(),
        record(CELLS_END, &[]),
    ];

    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in [
        ("xl/_rels/workbook.bin.rels", relationships.to_vec()),
        ("xl/workbook.bin", book.concat()),
        ("xl/worksheets/s.bin", sheet.concat()),
    ] {
        archive
            .start_file(path, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The records that put text in a cell. Rows and columns count from 0.
fn text_cell(row: u32, column: u32, text: &str) -> Vec<u8> {
    let style = [0; 4];
    let cell = [&column.to_le_bytes()[..], &style, &wide_string(text)].concat();
    [
        record(ROW_START, &row.to_le_bytes()),
        record(TEXT_CELL, &cell),
    ]
    .concat()
}

/// A type, a length of less than 128, and a body.
fn record(record_type: u8, body: &[u8]) -> Vec<u8> {
    // The type is written seven bits to a byte, and a high bit says that another byte follows.
    let mut bytes = vec![record_type];
    if record_type >= 0x80 {
        bytes.push(1);
    }
    bytes.push(body.len() as u8);
    bytes.extend(body);
    bytes
}

/// ASCII text as its length and its UTF-16.
fn wide_string(text: &str) -> Vec<u8> {
    let mut bytes = (text.len() as u32).to_le_bytes().to_vec();
    bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    bytes
}

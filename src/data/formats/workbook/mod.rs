//! Excel and OpenDocument workbooks, read with calamine.
//!
//! The file is measured before it is opened (`archive`). One worksheet's cells are then held as
//! text (`packed`), and its header is found as in a CSV file. A row's number is its line.

mod archive;
mod packed;

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Cell, Data, DataRef, Dimensions, Reader, SheetType, Sheets, XlsxError};

use self::packed::PackedCells;
use super::guard;
use crate::base::{calendar, number};
use crate::data::input::Input;
use crate::data::sheet::header::{self, HEAD_ROWS, Row};
use crate::data::sheet::{DecimalHint, Request, Sheet};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, limits};
use crate::spec::Literal;

/// What messages call the format.
const FORMAT: &str = "a workbook";

/// A time is stored as a fraction of a day, so in hours it has noise past this many digits.
const HOUR_DIGITS: usize = 12;

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let bytes = input.bytes()?;
    let counts = archive::count_cells(input, &bytes)?;
    check_cell_count(counts.open_document)?;

    let worksheet = guard::catch_panic(input, FORMAT, || {
        let mut workbook = Workbook::open(input, &bytes, counts.fullest_xlsx_sheet)?;
        match &request.spec.sheet {
            Some(choice) => workbook.chosen_sheet(choice),
            None => workbook.first_sheet_with_table(),
        }
    })?;

    let skip = request.spec.skip.map_or(0, |skip| skip.0);
    let mut rows = worksheet.cells.rows_from(skip)?;
    let first_rows: Vec<Row> = rows.by_ref().take(HEAD_ROWS).collect();
    let head = header::read(&input.name, &first_rows, DecimalHint::default(), request);

    let mut sheet = head.sheet;
    for row in first_rows.into_iter().skip(head.first_data_row).chain(rows) {
        sheet.add_text_row(&row);
    }
    if let Some(note) = worksheet.note {
        sheet.problems.push(note);
    }
    sheet.finish(&input.name)
}

struct Workbook<'a> {
    sheets: Sheets<Cursor<&'a [u8]>>,
    input: &'a Input<'a>,
    file_size: usize,
    cells_in_fullest_sheet: usize,
}

/// The worksheet that the table is read from.
struct Worksheet {
    cells: PackedCells,
    /// Present if it was a guess among several.
    note: Option<Problem>,
}

impl<'a> Workbook<'a> {
    fn open(
        input: &'a Input<'a>,
        bytes: &'a [u8],
        cells_in_fullest_sheet: usize,
    ) -> Result<Workbook<'a>, Problem> {
        let sheets = calamine::open_workbook_auto_from_rs(Cursor::new(bytes));
        Ok(Workbook {
            sheets: or_damaged(sheets, input)?,
            input,
            file_size: bytes.len(),
            cells_in_fullest_sheet,
        })
    }

    /// The sheet that the spec gives, by name or else by number from 1.
    fn chosen_sheet(&mut self, choice: &Literal) -> Result<Worksheet, Problem> {
        let names = self.sheets.sheet_names();
        let by_name = names.iter().find(|name| name.trim() == choice.trim());
        let number = choice.parse::<usize>().ok();
        let by_number = number.and_then(|number| names.get(number.checked_sub(1)?));

        let Some(name) = by_name.or(by_number) else {
            let message = format!("`{}` has no sheet {}", self.input.name, quoted(choice));
            let help = wording::suggestion(choice, "sheets", names.iter().map(String::as_str));
            let error = Problem::error(Code::UnknownValue, message).help(help);
            return Err(error.at(choice.span));
        };
        Ok(Worksheet {
            cells: self.read_cells(name)?,
            note: None,
        })
    }

    /// The first sheet with more than one row, or else an empty one.
    fn first_sheet_with_table(&mut self) -> Result<Worksheet, Problem> {
        let names = self.sheets.sheet_names();
        for name in &names {
            let cells = self.read_cells(name)?;
            if cells.row_count() > 1 {
                let note = guessed_sheet_note(&self.input.name, name, &names);
                return Ok(Worksheet { cells, note });
            }
        }
        Ok(Worksheet {
            cells: PackedCells::new(&self.input.name, self.file_size),
            note: None,
        })
    }

    /// Reads cell by cell where the format allows, since one stray cell far from the table would
    /// make a huge range. A chart sheet has no cells.
    fn read_cells(&mut self, name: &str) -> Result<PackedCells, Problem> {
        let input = self.input;
        let mut cells = PackedCells::new(&input.name, self.file_size);
        if self.is_chart(name) {
            return Ok(cells);
        }

        match &mut self.sheets {
            Sheets::Xlsx(workbook) => {
                let mut reader = match workbook.worksheet_cells_reader(name) {
                    Err(XlsxError::NotAWorksheet(_)) => return Ok(cells),
                    result => or_damaged(result, input)?,
                };
                // A sheet's declared extent can be mostly empty, and the fullest sheet can be
                // another, so it is refused unread only if both are too large.
                let declared = cell_count(reader.dimensions());
                check_cell_count(declared.min(self.cells_in_fullest_sheet))?;
                while let Some(cell) = or_damaged(reader.next_cell(), input)? {
                    add_cell(&mut cells, &cell)?;
                }
            }
            Sheets::Xlsb(workbook) => {
                let mut reader = or_damaged(workbook.worksheet_cells_reader(name), input)?;
                while let Some(cell) = or_damaged(reader.next_cell(), input)? {
                    add_cell(&mut cells, &cell)?;
                }
            }
            workbook => {
                let range = or_damaged(workbook.worksheet_range(name), input)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    cells.add(top + row as u32, left + column as u32, &cell_text(value))?;
                }
            }
        }
        Ok(cells)
    }

    fn is_chart(&self, name: &str) -> bool {
        let mut sheets = self.sheets.sheets_metadata().iter();
        sheets.any(|sheet| sheet.name == name && sheet.typ == SheetType::ChartSheet)
    }
}

/// A note of which sheet was read, if the workbook has others.
fn guessed_sheet_note(file: &str, chosen: &str, names: &[String]) -> Option<Problem> {
    if names.len() <= 1 {
        return None;
    }
    let others = names
        .iter()
        .map(String::as_str)
        .filter(|&name| name != chosen);
    let message = format!("the sheet {} of `{file}` is read", quoted(chosen));
    let help = format!("`sheet` chooses another: {}", wording::listed(others));
    Some(Problem::note(Code::AmbiguousValue, message).help(help))
}

fn add_cell(cells: &mut PackedCells, cell: &Cell<DataRef<'_>>) -> Result<(), Problem> {
    let (row, column) = cell.get_position();
    let value = Data::from(cell.get_value().clone());
    cells.add(row, column, &cell_text(&value))
}

/// A cell as a CSV file would have it.
fn cell_text(value: &Data) -> String {
    match value {
        Data::Float(value) => number::plain(*value),
        // A time with no day, or a duration, is in hours.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let hours = time.as_f64() * 24.0;
            number::plain(number::significant(hours, HOUR_DIGITS))
        }
        Data::DateTime(moment) => {
            let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
            let seconds = f64::from(hour) * 3600.0
                + f64::from(minute) * 60.0
                + f64::from(second)
                + f64::from(milli) / 1000.0;
            match calendar::day(year.into(), month.into(), day.into()) {
                Some(midnight) => calendar::iso(midnight + seconds),
                None => "#NUM!".to_owned(),
            }
        }
        other => other.to_string().trim().to_owned(),
    }
}

/// How many cells there are from one corner to the other, filled or not.
fn cell_count(Dimensions { start, end }: Dimensions) -> usize {
    let rows = end.0.saturating_sub(start.0) as usize + 1;
    let columns = end.1.saturating_sub(start.1) as usize + 1;
    rows.saturating_mul(columns)
}

fn check_cell_count(cells: usize) -> Result<(), Problem> {
    limits::SHEET_CELLS
        .check(cells)
        .map_err(|problem| problem.help("save the table as CSV or Parquet"))
}

/// Makes a library's error the error for a damaged workbook.
fn or_damaged<T>(result: Result<T, impl Display>, input: &Input<'_>) -> Result<T, Problem> {
    result.map_err(|error| input.damaged(FORMAT, error))
}
